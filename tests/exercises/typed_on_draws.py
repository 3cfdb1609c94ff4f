"""Grades values worked out apart from the solution, on an exercise's first draws."""

from types import SimpleNamespace

from exercises import load_bank, make_problem
from grader import grade


def drawn(exercise_id):
    for seed in range(1, 41):
        problem = make_problem(load_bank()[exercise_id], seed)
        yield problem, SimpleNamespace(**problem.givens)


def result(problem, part, value):
    return grade(problem, {part: f"{value:.{problem.keys[part].decimals}f}"}, "en")[part]


def refused(exercise_id, by_hand):
    return [
        (problem.seed, k, part)
        for problem, g in drawn(exercise_id)
        for k, (part, value) in enumerate(by_hand(g))
        if result(problem, part, value).verdict != "correct"
    ]
