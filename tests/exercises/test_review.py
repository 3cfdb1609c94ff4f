"""The review exercises against the life solver."""

import math

import pytest

from exercises import UserError, load_bank, make_problem
from grader import grade
from solvers.life import CONTINUOUS, ILLUSTRATIVE, STANDARD_SELECT, STANDARD_ULTIMATE
from solvers.policy import Policy
from tests.exercises.second_route import assert_agrees


def uniform_deaths(g):
    """Summed and integrated over a table whose deaths are uniform, with no α, β or i/δ."""
    basis = STANDARD_ULTIMATE.table(g.x).at(g.i)
    return {
        "whole_life": basis.insurance(g.x, frequency=CONTINUOUS),
        "endowment": basis.endowment_insurance(g.x, g.n, frequency=CONTINUOUS),
        "annuity": basis.annuity_due(g.x, frequency=g.m),
        "temporary": basis.annuity_due(g.x, g.n, frequency=g.m),
    }


def woolhouse(g):
    basis = ILLUSTRATIVE.at(g.i)
    return {
        "two_terms": basis.annuity_due(g.x, frequency=g.m, method="woolhouse2"),
        "force": -(math.log(ILLUSTRATIVE.survival(g.x - 1, 1)) + math.log(ILLUSTRATIVE.survival(g.x, 1))) / 2,
        "three_terms": basis.annuity_due(g.x, frequency=g.m, method="woolhouse3_estimated"),
        "temporary": basis.annuity_due(g.x, g.n, frequency=g.m, method="woolhouse3_estimated"),
    }


def select_table(g):
    anne, bruno = STANDARD_SELECT.life(g.x), STANDARD_SELECT.life(g.x - 1, 1)
    return {
        "survives": anne.survival(g.n),
        "selected_last_year": bruno.failure(2),
        "deferred": anne.failure(2, deferred=g.defer),
        "fractional": STANDARD_SELECT.table(g.x).life(g.x + g.s).failure(1),
    }


def recursions_and_deferred_annuities(g):
    basis = STANDARD_ULTIMATE.at(g.i)
    return {
        "annuity": basis.annuity_due(g.x),
        "insurance": basis.insurance(g.x),
        "deferred": basis.annuity_due(g.x, deferred=g.n),
        "premium": Policy(basis, g.x, annuity=g.pension, annuity_start=g.n, premium_term=g.n).net_premium,
    }


ROUTES = {"A1": uniform_deaths, "A2": woolhouse, "A3": select_table, "A4": recursions_and_deferred_annuities}


@pytest.mark.parametrize("exercise_id", ROUTES)
def test_a_second_route_agrees(exercise_id):
    assert_agrees(exercise_id, ROUTES[exercise_id])


@pytest.mark.parametrize("seed", range(1, 6))
def test_three_terms_come_close_to_the_exact_annuity(seed):
    problem = make_problem(load_bank()["A2"], seed)
    x, n, m, i = (problem.givens[name] for name in "xnmi")
    for part, term in (("three_terms", None), ("temporary", n)):
        exact = ILLUSTRATIVE.at(i).annuity_due(x, term, frequency=m)
        assert problem.keys[part].answer == pytest.approx(exact, abs=1e-4)


@pytest.mark.parametrize(
    ("exercise_id", "givens"),
    [
        ("A1", {"x": 20, "n": 1, "m": 365, "i": 0.001}),
        ("A2", {"x": 30, "n": 1, "i": 0}),
        ("A3", {"x": 21, "n": 2, "defer": 1, "s": 0.99}),
        ("A4", {"x": 20, "n": 2, "i": 0}),
    ],
)
def test_edge_cases_set_by_hand(exercise_id, givens):
    assert_agrees(exercise_id, ROUTES[exercise_id], seeds=[None], givens=givens)


@pytest.mark.parametrize(
    ("exercise_id", "givens", "reason"),
    [
        ("A1", {"i": 0}, "must be between"),
        ("A2", {"x": 0}, "The table runs"),
        ("A3", {"x": 20}, "The table runs"),
        ("A4", {"n": 70}, "The table runs"),
    ],
)
def test_senseless_givens_are_refused(exercise_id, givens, reason):
    with pytest.raises(UserError, match=reason):
        make_problem(load_bank()[exercise_id], givens=givens)


def test_a_fractional_age_from_rates_rounded_to_five_decimals_is_correct():
    for seed in range(1, 41):
        problem = make_problem(load_bank()["A3"], seed)
        life, s = STANDARD_SELECT.life(problem.givens["x"]), problem.givens["s"]
        first, second = (round(1 - life.survival(k + 1) / life.survival(k), 5) for k in (0, 1))
        typed = f"{1 - round((1 - first) / (1 - s * first), 5) * round(1 - s * second, 5):.6f}"
        assert grade(problem, {"fractional": typed}, "en")["fractional"].verdict == "correct", seed
