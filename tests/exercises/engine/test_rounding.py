import math

import pytest

from exercises import FACTOR, MONEY, Mistake, Part, computed, load_bank, make_problem
from exercises.engine.work import replay
from grader import grade
from grader.changed_keys import with_key
from tests.exercises.engine.sample import WHY, with_solution

ONLY = Part("only", MONEY, "P", WHY)


def every_nudge(work, step):
    """The definition with no short cut: each rounded quantity is replayed through the whole solution."""
    result, rounded = step.result, [*work.figures, *(other.result for other in work.steps)]
    replays = [replay(work.steps, {q: q.number + q.half_unit}) for q in rounded if q.half_unit and q is not result]
    effects = [
        sum(abs(way.at(changes) - way.value) for changes in replays) + abs(way.value - result.number)
        for way in (result, *step.routes)
    ]
    kept = {figure: round(figure.number, figure.decimals) for figure in work.figures}
    for other in work.steps[: work.steps.index(step)]:
        value, quantity = other.expression.at(kept), other.result
        decimals = quantity.decimals if other.part else quantity.kind.asked_decimals(value)
        kept[quantity] = value if other.variables else round(value, decimals)
    return max(*effects, abs(step.expression.at(kept) - result.number))


@pytest.mark.sweep
def test_skipping_the_nudges_that_cannot_reach_changes_no_key_of_the_bank():
    routes = 0
    for exercise in load_bank():
        forwards, backwards = make_problem(exercise), make_problem(exercise)
        steps = [n for n, step in enumerate(forwards.work.steps) if step.part and not step.variables]
        expected = [every_nudge(forwards.work, forwards.work.steps[n]) for n in steps]
        # Replays are shared and filled on demand, so the order of asking must not matter.
        for problem, order in ((forwards, 1), (backwards, -1)):
            found = [problem.step_key(problem.work.steps[n]).rounding for n in steps[::order]]
            assert found == expected[::order], exercise.id
        routes += sum(len(step.routes) for step in forwards.work.steps)
    assert routes


def test_a_route_feels_what_reaches_it_through_a_step_and_nothing_else():
    def solve(g, w):
        direct, other = w.printed("a", 1 / 3, FACTOR, 4), w.printed("b", 1 / 3, FACTOR, 2)
        w.printed("c", 1 / 3, FACTOR, 1)
        exact = w.step("d", 30 * other, FACTOR, WHY)
        w.answer("only", 300 * direct, WHY, routes=[10 * exact])

    # Half a unit of b, 30 times and 10 times over. Neither a nor c is on the route.
    assert make_problem(with_solution(solve, ONLY)).keys["only"].rounding == pytest.approx(300 * 0.005)


def test_only_a_wrong_answer_to_an_issued_key_replays_the_solution():
    calls = []

    def solve(g, w):
        root = computed(lambda a: calls.append(a) or math.sqrt(a), w.printed("a", 10 / 9, FACTOR, 2))
        w.answer("only", 100 * root, WHY, mistakes={Mistake("doubled", WHY): 200 * root})

    problem = with_key(make_problem(with_solution(solve, ONLY)), "only", 105.409, 0.05)
    assert grade(problem, {"only": "105.41"}, "en")["only"].verdict == "correct"
    assert len(calls) == 1
    assert grade(problem, {"only": "210.82"}, "en")["only"].mistake == "doubled"
