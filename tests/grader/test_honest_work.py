"""Right methods are followed through, and rounding is never called a misconception."""

import math

import pytest

from exercises import FACTOR, MONEY, PROBABILITY, Mistake, Part, Text, exp, load_bank, make_problem
from grader import Rules, grade
from grader.changed_keys import with_key
from tests.exercises.engine.sample import WHY, with_solution

BANK = load_bank()
RIVAL = Mistake("rival", Text("Autre méthode.", "Another method."))
SURVIVAL = math.exp(-0.0049)


def told(exercise, seed=None, rules=None, **typed):
    problem = make_problem(BANK[exercise] if isinstance(exercise, str) else exercise, seed)
    return grade(problem, typed, "en", rules or Rules())[list(typed)[-1]]


def two_ways(g, w):
    """The second answer is 3000 by the solution, which skips the first, and 3 times the first by a route."""
    first = w.answer("first", g.benefit, WHY)
    w.answer("second", 150 * g.fee, WHY, routes=[3 * first])


def test_an_answer_is_followed_through_along_a_route():
    exercise = with_solution(two_ways, Part("first", MONEY, "A", WHY), Part("second", MONEY, "B", WHY))
    result = told(exercise, rules=Rules(follow_through=0.25), first="1100", second="3300")
    assert (result.verdict, result.credit) == ("follow_through", 0.25)
    assert told(exercise, first="1100", second="3310").verdict == "wrong"


def cost_of_deaths(rival=None):
    """1,000,000 (1 - p) is 4888.01. With p = 0.9951, to four decimals, it is 4900."""

    def solve(g, w):
        benefit = w.answer("benefit", 1000 * g.benefit, WHY)
        survival = w.step("p", exp(-g.q), PROBABILITY, WHY)
        w.answer("cost", benefit * (1 - survival), WHY, mistakes={RIVAL: rival} if rival else None)

    return with_solution(solve, Part("benefit", MONEY, "b", WHY), Part("cost", MONEY, "C", WHY))


def test_rounding_to_four_decimals_is_imprecise_and_says_so():
    result = told(cost_of_deaths(), cost=f"{1e6 * (1 - round(SURVIVAL, 4)):.2f}")
    assert (result.verdict, result.credit, result.mistake) == ("imprecise", 0.5, "")
    assert "rounded too early" in result.message
    assert told(cost_of_deaths(), cost="4876.00").verdict == "wrong"  # as far off, but the other way


def test_a_mistake_that_rounding_gives_too_is_only_offered():
    result = told(cost_of_deaths(rival=4900), cost="4900.00")
    assert (result.verdict, result.mistake) == ("imprecise", "")
    assert "rounded too early" in result.message and "Another method." in result.message


def test_the_very_digits_of_a_mistake_outweigh_rounding_that_comes_near():
    result = told(cost_of_deaths(rival=4901.37), cost="4901.37")
    assert (result.verdict, result.credit, result.mistake) == ("mistake", 0, "rival")
    assert "Another method." in result.message and "may have rounded too early" in result.message


def test_rounding_on_top_of_a_wrong_answer_earns_a_share_of_a_share():
    result = told(cost_of_deaths(), rules=Rules(follow_through=0.5), benefit="1200000", cost="5880.00")
    assert (result.verdict, result.credit) == ("imprecise", 0.25)
    assert result.message.startswith("This starts from your result in (a).")


def test_todays_answer_is_not_a_rounding_of_another_key_that_was_issued():
    problem = with_key(make_problem(cost_of_deaths()), "cost", 4700, 2)
    assert grade(problem, {"cost": "4900.00"}, "en")["cost"].credit == 0


def test_the_closest_of_two_mistakes_is_named():
    near = Mistake("near", WHY)

    def solve(g, w):
        w.answer("only", g.benefit, WHY, mistakes={RIVAL: 1200.3, near: 1200.1})

    exercise = with_solution(solve, Part("only", MONEY, "P", WHY))
    assert [told(exercise, only=typed).mistake for typed in ("1200.30", "1200.10", "1200.05")] == [
        "rival",
        "near",
        "near",
    ]


@pytest.mark.parametrize(
    ("exercise", "part", "typed", "verdict", "said"),
    [
        ("7.4", "v1", "8.9", "wrong", "more digits are needed"),  # 8.9307
        ("7.4", "v1", "9", "wrong", "more digits are needed"),
        ("7.4", "v1", "8.8", "wrong", "not the answer expected"),
        ("2.8", "stay_a", "0.61", "wrong", "more digits are needed"),  # exp(-0.5)
        ("2.8", "stay_a", "0.607", "imprecise", "too few digits"),
        ("2.11", "q1", "0.199", "imprecise", "too few digits"),  # 0.2 (1 - exp(-5))
        ("2.11", "q1", "0.19900", "imprecise", "rounded too early"),
        ("2.11", "q1", "19.900%", "imprecise", "rounded too early"),
    ],
)
def test_right_digits_that_are_too_few(exercise, part, typed, verdict, said):
    result = told(exercise, **{part: typed})
    assert (result.verdict, result.credit > 0) == (verdict, verdict == "imprecise")
    assert said in result.message


@pytest.mark.parametrize(
    ("exercise", "part", "typed", "said"),
    [
        ("L9", "variance", "-0.22630", "A variance is never negative."),
        ("L9", "correlation", "1.377", "A correlation lies between"),
        ("L9", "mean", "1.377", "An insurance of 1 is worth between 0 and 1."),
        ("R1", "deviation", "-17", "A standard deviation is never negative."),
        ("R1", "premium", "-1.77", "A premium is never negative."),
        ("L5", "last_annuity", "-1.377", "An annuity never has a negative value."),
        ("2.11", "q1", "1.377", "A probability lies between 0 and 1."),
        ("2.11", "expectation", "-2", "A duration is never negative."),
        ("7.18", "extended_years", "7.77", "a whole number"),
    ],
)
def test_an_impossible_value_is_said_to_be(exercise, part, typed, said):
    assert said in told(exercise, **{part: typed}).message


def test_a_letter_used_for_something_else_sets_no_bound():
    exercise = with_solution(lambda g, w: w.answer("only", g.fee, WHY), Part("only", FACTOR, "A_1", WHY))
    assert told(exercise, only="33.333").message == "That is not the answer expected."
