"""The two-life exercises against the general solvers, which integrate where the solutions use closed forms."""

import json
import math
from pathlib import Path

import numpy as np
import pytest

from exercises import UserError, Wording, load_bank, make_problem
from grader import grade
from solvers.interest import Interest
from solvers.life import (
    CONTINUOUS,
    ILLUSTRATIVE,
    STANDARD_ULTIMATE,
    ConstantForce,
    DeMoivre,
    JointLife,
    LastSurvivor,
    order_probability,
)
from solvers.multistate import Annuity, Contract, MultiStateModel, TransitionBenefit
from tests.exercises.second_route import assert_agrees


def constant_forces(g):
    basis = ConstantForce(g.mu_x).at(Interest.from_force(g.delta))
    return basis, ConstantForce(g.mu_x).life(0), ConstantForce(g.mu_y).life(0)


def years_of_death(mortality, x, y):
    """Every pair of years of death, numbered from 1, with its probability."""
    years = np.arange(1, 121)
    one, other = (-np.diff([mortality.survival(age, k) for k in range(121)]) for age in (x, y))
    return np.minimum.outer(years, years), np.maximum.outer(years, years), np.outer(one, other)


def survival_of_a_couple(g):
    first, second, chance = years_of_death(ILLUSTRATIVE, g.x, g.y)
    return {
        "both_alive": chance[first > g.n].sum(),
        "someone_alive": chance[second > g.n].sum(),
        "one_alive": chance[(first <= g.n) & (second > g.n)].sum(),
        "first_death": chance[first <= g.m].sum(),
    }


def deferred_deaths(g):
    last = ILLUSTRATIVE.last_survivor(g.x, g.y)
    first, second, chance = years_of_death(ILLUSTRATIVE, g.x, g.y)
    return {
        "first_death": chance[(first > g.defer) & (first <= g.defer + g.n)].sum(),
        "second_death": chance[(second > g.defer) & (second <= g.defer + g.n)].sum(),
        "given_a_survivor": last.after(g.defer).failure(g.n),
        "why": "one_may_be_dead",
    }


def expectations_and_forces(g):
    both, either = DeMoivre(g.omega).joint(g.x, g.y), DeMoivre(g.omega).last_survivor(g.x, g.y)
    return {
        "survival": lambda t: both.survival(t),
        "first_death": both.expectation(),
        "second_death": either.expectation(),
        "joint_force": both.force(g.n),
        "last_force": either.force(g.n),
    }


def order_of_deaths(g):
    x, y = ConstantForce(g.mu_x).life(0), DeMoivre(g.omega).life(g.y)
    return {
        "y_first": order_probability(y, x, term=g.n),
        "x_first": order_probability(x, y, term=g.n),
        "x_second": order_probability(x, y, order=2, term=g.n),
        "x_outlives": order_probability(x, y, order=2),
    }


def continuous_contracts(g):
    basis, x, y = constant_forces(g)
    both, cover = basis.annuity_continuous(JointLife(x, y)), basis.insurance(LastSurvivor(x, y), frequency=CONTINUOUS)
    return {
        "joint_annuity": both,
        "joint_term": basis.insurance(JointLife(x, y), g.n, frequency=CONTINUOUS),
        "last_annuity": basis.annuity_continuous(LastSurvivor(x, y)),
        "last_insurance": cover,
        "premium": g.benefit * cover / both,
    }


def contingent_insurances(g):
    basis, x, y = constant_forces(g)
    first, second = (basis.contingent_insurance(x, y, order=order, frequency=CONTINUOUS) for order in (1, 2))
    return {
        "first": first,
        "first_term": basis.contingent_insurance(x, y, g.n, frequency=CONTINUOUS),
        "second": second,
        "premium": (g.benefit_first * first + g.benefit_second * second) / basis.annuity_continuous(x),
    }


def values_from_a_joint_table(g):
    basis, both, either = ILLUSTRATIVE.at(g.i), ILLUSTRATIVE.joint(g.x, g.y), ILLUSTRATIVE.last_survivor(g.x, g.y)
    return {
        "last_annuity": basis.annuity_due(either),
        "last_insurance": basis.insurance(either, benefit=g.benefit),
        "temporary": basis.annuity_due(both, g.n),
        "woolhouse": basis.annuity_due(both, frequency=g.m, method="woolhouse3"),
    }


def reversionary_annuities(g):
    """As a contract on four states, paid in the one where only (y) lives."""
    model = MultiStateModel({("0", "1"): g.mu_y, ("0", "2"): g.mu_x, ("1", "3"): g.mu_x, ("2", "3"): g.mu_y})

    def contract(benefit):
        return Contract(model, term=math.inf, force_of_interest=g.delta, benefits=[benefit], premiums=[Annuity("0")])

    pension = contract(Annuity("2"))
    on_widowhood = TransitionBenefit("0", "2", pension.benefit_value("2"), end=g.n)
    return {
        "whole_life": pension.benefit_value("0"),
        "paid_within": contract(Annuity("2", end=g.n)).benefit_value("0"),
        "death_within": contract(on_widowhood).benefit_value("0"),
        "premium": contract(Annuity("2", g.pension)).priced("0").premium,
    }


def covariance_of_the_statuses(g):
    first, second, chance = years_of_death(STANDARD_ULTIMATE, g.x, g.y)
    values = (1 + g.i) ** -np.array([first.ravel(), second.ravel()], dtype=float)
    moments = np.cov(values, aweights=chance.ravel(), ddof=0)
    return {
        "mean": values[1] @ chance.ravel(),
        "covariance": moments[0, 1],
        "variance": moments[1, 1],
        "correlation": moments[0, 1] / math.sqrt(moments[0, 0] * moments[1, 1]),
    }


def dependent_lives(g):
    model = MultiStateModel({tuple(pair): getattr(g, f"mu{pair}") for pair in ("01", "02", "03", "13", "23")})

    def value(benefit):
        return Contract(model, term=math.inf, force_of_interest=g.delta, benefits=[benefit]).benefit_value("0")

    return {
        "both_alive": model.probability("0", "0", g.n),
        "y_alone": model.probability("0", "2", g.n),
        "reversionary": value(Annuity("2")),
        "second_death": value(TransitionBenefit(None, "3", g.benefit)),
    }


ROUTES = {
    "L1": survival_of_a_couple,
    "L2": deferred_deaths,
    "L3": expectations_and_forces,
    "L4": order_of_deaths,
    "L5": continuous_contracts,
    "L6": contingent_insurances,
    "L7": values_from_a_joint_table,
    "L8": reversionary_annuities,
    "L9": covariance_of_the_statuses,
    "L10": dependent_lives,
}


@pytest.mark.parametrize("exercise_id", ROUTES)
def test_a_second_route_agrees(exercise_id):
    assert_agrees(exercise_id, ROUTES[exercise_id])


@pytest.mark.parametrize(
    ("exercise_id", "givens"),
    [
        ("L1", {"x": 60, "y": 60, "m": 20}),
        ("L1", {"x": 30, "y": 80}),
        ("L2", {"x": 65, "y": 65, "defer": 1, "n": 1}),
        ("L3", {"x": 60, "y": 60, "n": 39}),
        ("L4", {"n": 40}),
        ("L5", {"mu_x": 0.03, "mu_y": 0.03, "delta": 0}),
        ("L6", {"mu_x": 0.01, "mu_y": 0.08}),
        ("L7", {"x": 70, "y": 70, "n": 1}),
        ("L8", {"mu_x": 0.03, "mu_y": 0.03, "n": 120}),
        ("L9", {"x": 70, "y": 70}),
        ("L10", {"mu23": 0.055}),  # the survivor's force equals the total force out of state 0
        ("L10", {"mu03": 0, "mu13": 0.03, "mu23": 0.02}),
    ],
)
def test_edge_cases_set_by_hand(exercise_id, givens):
    assert_agrees(exercise_id, ROUTES[exercise_id], seeds=[None], givens=givens)


@pytest.mark.parametrize(
    ("exercise_id", "givens", "reason"),
    [
        ("L1", {"x": 100}, "The table runs"),
        ("L3", {"y": 61}, "y must not exceed x"),
        ("L3", {"n": 40}, "limiting age"),
        ("L4", {"n": 41}, "limiting age"),
        ("L5", {"mu_x": 0}, "must be between"),
        ("L7", {"x": 80}, "younger"),
        ("L9", {"x": 10}, "The table runs"),
    ],
)
def test_senseless_givens_are_refused(exercise_id, givens, reason):
    with pytest.raises(UserError, match=reason):
        make_problem(load_bank()[exercise_id], givens=givens)


def test_the_formula_sheets_joint_failure_is_diagnosed():
    x, y = ILLUSTRATIVE.survival(65, 10), ILLUSTRATIVE.survival(60, 10)
    typed = {"first_death": f"{(1 - x) * y + x * (1 - y):.5f}"}
    assert grade(make_problem(load_bank()["L1"]), typed, "en")["first_death"].mistake == "both_deaths_left_out"


@pytest.mark.parametrize(
    ("x", "part", "figure"),
    [(50, "last_annuity", "adue last survivor 50,60"), (60, "last_insurance", "A last survivor 60,70")],
)
def test_published_values_are_marked_correct(x, part, figure):
    records = json.loads((Path(__file__).parents[1] / "data" / "published.json").read_text(encoding="utf-8"))
    published = next(record["answer"] for record in records if record["id"] == "ilt-last-survivor")
    problem = make_problem(load_bank()["L7"], givens={"x": x, "y": x + 10, "benefit": 100_000})
    typed = published[figure] * (100_000 if part == "last_insurance" else 1)
    assert grade(problem, {part: f"{typed:.4f}"}, "en")[part].verdict == "correct"


def assert_correct_alone(problem, part, value):
    typed = f"{value:.{problem.keys[part].decimals}f}"
    assert grade(problem, {part: typed}, "en")[part].verdict == "correct", (problem.seed, typed)


def test_the_last_survivor_force_from_terms_rounded_to_five_decimals_is_correct():
    for seed in range(1, 41):
        problem = make_problem(load_bank()["L3"], seed)
        t, a, b = problem.givens["n"], *(problem.givens["omega"] - problem.givens[life] for life in "xy")
        density = round(t / b * round(1 / a, 5), 5) + round(t / a * round(1 / b, 5), 5)
        assert_correct_alone(problem, "last_force", density / round(1 - t * t / (a * b), 5))


def test_the_covariance_from_products_rounded_to_five_decimals_is_correct():
    for seed in range(1, 41):
        problem = make_problem(load_bank()["L9"], seed)
        x, y, basis = problem.givens["x"], problem.givens["y"], STANDARD_ULTIMATE.at(problem.givens["i"])
        on_x, on_y, first = (round(basis.insurance(status), 5) for status in (x, y, STANDARD_ULTIMATE.joint(x, y)))
        assert_correct_alone(problem, "covariance", round(on_x * on_y, 5) - round(first * (on_x + on_y - first), 5))


def test_the_slip_of_the_formula_sheet_is_not_blamed_on_the_notes():
    solution = Wording(make_problem(load_bank()["L1"]), "en").solution()
    assert solution[-1].startswith("**On the formula sheet.**")
