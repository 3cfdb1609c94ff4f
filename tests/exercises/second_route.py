"""Holds an exercise's answers to a route that shares no step with it."""

import math
import random
from types import SimpleNamespace

import pytest

from exercises import Wording, load_bank, make_problem
from exercises.engine.keys import FormulaKey
from grader.reading import read

SEEDS = (None, *range(1, 9))


def assert_same_formula(key, expected, rel):
    """`expected` takes the variables by name. The key is read back from its text, at points of this test's own."""
    variables = key.step.variables
    formula = read(key.answer, "en", [variable.name for variable in variables])[0]
    chance = random.Random(0)
    for _ in range(3):
        point = {variable.name: chance.uniform(variable.low, variable.high) for variable in variables}
        assert formula.at(point) == pytest.approx(float(expected(**point)), rel=rel)


def assert_agrees(exercise_id, route, rel=1e-7, seeds=SEEDS, givens=None):
    """`route(g)` takes the plain givens and returns every answer by part; a formula's is a function."""
    for seed in seeds:
        problem = make_problem(load_bank()[exercise_id], seed, givens)
        expected = route(SimpleNamespace(**problem.givens))
        assert expected.keys() == problem.keys.keys()
        for part, key in problem.keys.items():
            if isinstance(key, FormulaKey):
                assert_same_formula(key, expected[part], rel)
            elif isinstance(key.answer, str):
                assert key.answer == expected[part]
            else:
                close = math.isclose(key.answer, expected[part], rel_tol=rel, abs_tol=0 if key.answer else 1e-6)
                assert close, f"{exercise_id} {part}, seed {seed}: {key.answer} is not {expected[part]}"


def is_told(problem, result, mistake_id):
    """Whether the student reads this mistake's lesson, alone or beside another that gives the same value."""
    lessons = {m.lesson for step in problem.work.steps for m in step.mistakes if m.id == mistake_id}
    return result.mistake == mistake_id or any(Wording(problem, "en").markdown(x) in result.message for x in lessons)
