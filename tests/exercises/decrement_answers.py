"""Types values worked out from the givens, for the exercises on decrements and on disability."""

from functools import cache
from types import SimpleNamespace

from exercises import load_bank, make_problem
from grader import grade
from tests.sweeps import seeds

SEEDS = seeds(40)


def five(value):
    return round(value, 5)


@cache
def variant(exercise_id, seed):
    problem = make_problem(load_bank()[exercise_id], seed)
    return problem, SimpleNamespace(**problem.givens)


def marked(problem, values):
    """Each value is typed with the decimals asked."""
    typed = {part: f"{value:.{problem.keys[part].decimals}f}" for part, value in values.items()}
    results = grade(problem, typed, "en")
    return {part: results[part] for part in typed}


def assert_accepted(exercise_id, work):
    """`work(g)` yields the answers of one honest student after another."""
    for seed in SEEDS:
        problem, g = variant(exercise_id, seed)
        for values in work(g):
            for part, result in marked(problem, values).items():
                assert result.verdict in ("correct", "follow_through"), (seed, part, values)


def assert_diagnosed(exercise_id, part, mistake, value):
    """No variant gives credit. A few may not name the mistake, when another gives the same digits."""
    variants = [variant(exercise_id, seed) for seed in SEEDS]
    results = [marked(problem, {part: value(g)})[part] for problem, g in variants]
    assert not {result.verdict for result in results} & {"correct", "follow_through"}
    assert sum(result.mistake == mistake for result in results) >= 0.7 * len(results)
