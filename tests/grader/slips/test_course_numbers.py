"""A forecast only spares a solve, so it must agree with the solve that it spares."""

import math
from collections import Counter
from dataclasses import replace

import pytest

from exercises import AGE, FACTOR, MONEY, YEARS, Column, Given, Part, UserError, load_bank, make_problem
from exercises.engine.keys import NumberKey
from grader import grade
from grader.slips.course_numbers import Forecast
from grader.slips.numbers_at_hand import NumbersAtHand
from grader.slips.tape import Tape
from tests.exercises.engine.sample import WHY, with_solution


def forecast_of(problem, part):
    declared, step = problem.exercise.givens, problem.keys[part].step
    whole = {
        name: value
        for name, value in problem.givens.items()
        if declared[name].kind in (AGE, YEARS) and not isinstance(value, list)
    }
    tape = Tape(NumbersAtHand(problem.work, problem.key_maker.from_printed), step.result, step.expression, {})
    return whole, Forecast(problem.exercise, part, tape, whole)


def solved_again(problem, part, **misread):
    other = make_problem(problem.exercise, None, {**problem.givens, **misread})
    return other.keys[part].step.result.at(other.key_maker.from_printed)


@pytest.mark.sweep
def test_forecasts_agree_with_solving_again_across_the_bank():
    agrees = Counter()
    for exercise in load_bank():
        problem = make_problem(exercise, 3)
        for part in (part for part, key in problem.keys.items() if isinstance(key, NumberKey)):
            whole, forecast = forecast_of(problem, part)
            for name, value in whole.items():
                if (foreseen := forecast(((name, value + 1),))) is not None:
                    try:
                        agrees[math.isclose(foreseen, solved_again(problem, part, **{name: value + 1}))] += 1
                    except UserError:
                        continue
    assert agrees[True] > 200 and agrees[False] <= agrees[True] / 100


def test_a_term_that_changes_the_number_of_steps_is_not_foreseen():
    problem = make_problem(load_bank()["2.9"], 3)
    whole, forecast = forecast_of(problem, "p00")
    assert forecast((("n", whole["n"] + 1),)) is None


def test_a_table_that_ends_at_the_course_s_age_does_not_stop_the_search():
    def solve(g, w):
        rates = {age: 0.1 + age / 997 for age in range(52)}
        column = Column(lambda age: f"A_{{{age}}}", rates.__getitem__, FACTOR, 5)
        w.answer("only", g.benefit * w.excerpt("Table", [g.x, g.x + 1], [column])[column, g.x], WHY)

    exercise = with_solution(solve, Part("only", MONEY, "P", WHY))
    problem = make_problem(replace(exercise, givens={**exercise.givens, "x": Given(50, AGE, 50)}))
    typed = f"{problem.keys['only'].answer * 1.01713:.2f}"
    assert grade(problem, {"only": typed}, "en")["only"].verdict == "wrong"
