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
from tests.exercises.written_work import assert_diagnosed, assert_follows_through, exp, refused_work, written
from tests.sweeps import seeds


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
    records = json.loads((Path(__file__).parents[2] / "data" / "published.json").read_text(encoding="utf-8"))
    published = next(record["answer"] for record in records if record["id"] == "ilt-last-survivor")
    problem = make_problem(load_bank()["L7"], givens={"x": x, "y": x + 10, "benefit": 100_000})
    typed = published[figure] * (100_000 if part == "last_insurance" else 1)
    assert grade(problem, {part: f"{typed:.4f}"}, "en")[part].verdict == "correct"


def assert_correct_alone(problem, part, value):
    typed = f"{value:.{problem.keys[part].decimals}f}"
    assert grade(problem, {part: typed}, "en")[part].verdict == "correct", (problem.seed, typed)


def test_the_last_survivor_force_from_terms_rounded_to_five_decimals_is_correct():
    for seed in seeds(40):
        problem = make_problem(load_bank()["L3"], seed)
        t, a, b = problem.givens["n"], *(problem.givens["omega"] - problem.givens[life] for life in "xy")
        density = round(t / b * round(1 / a, 5), 5) + round(t / a * round(1 / b, 5), 5)
        assert_correct_alone(problem, "last_force", density / round(1 - t * t / (a * b), 5))


def test_the_covariance_from_products_rounded_to_five_decimals_is_correct():
    for seed in seeds(40):
        problem = make_problem(load_bank()["L9"], seed)
        x, y, basis = problem.givens["x"], problem.givens["y"], STANDARD_ULTIMATE.at(problem.givens["i"])
        on_x, on_y, first = (round(basis.insurance(status), 5) for status in (x, y, STANDARD_ULTIMATE.joint(x, y)))
        assert_correct_alone(problem, "covariance", round(on_x * on_y, 5) - round(first * (on_x + on_y - first), 5))


def test_the_slip_of_the_formula_sheet_is_not_blamed_on_the_notes():
    solution = Wording(make_problem(load_bank()["L1"]), "en").solution()
    assert solution[-1].startswith("**On the formula sheet.**")


def lives(g, years):
    return (written(ILLUSTRATIVE.survival(age, years)) for age in (g.x, g.y))


def couple_by_hand(g):
    x, y = lives(g, g.n)
    yield from (("both_alive", x * y), ("someone_alive", 1 - (1 - x) * (1 - y)), ("one_alive", x + y - 2 * (x * y)))
    x, y = lives(g, g.m)
    yield "first_death", (1 - x) + (1 - y) - (1 - x) * (1 - y)


def deferred_by_hand(g):
    (x, y), (x_end, y_end) = lives(g, g.defer), lives(g, g.defer + g.n)
    yield "first_death", x * y * (1 - x_end / x * (y_end / y))
    start, end = (1 - x) * (1 - y), (1 - x_end) * (1 - y_end)
    yield "second_death", end - start
    yield "second_death", (x - x_end) * (y - y_end) + (x - x_end) * (1 - y) + (y - y_end) * (1 - x)
    yield from (("given_a_survivor", (end - start) / (1 - start)), ("given_a_survivor", 1 - (1 - end) / (1 - start)))


def de_moivre_by_hand(g):
    a, b = written(g.omega - g.x), written(g.omega - g.y)
    yield from (("first_death", a - a / 2 - a**2 / (2 * b) + a**2 / (3 * b)), ("second_death", b / 2 + a**2 / (6 * b)))
    yield "joint_force", 1 / (a - g.n) + 1 / (b - g.n)


def order_by_hand(g):
    left, lives = written(g.omega - g.y), exp(-g.mu_x * g.n)
    y_first = (1 - lives) / (g.mu_x * left)
    x_second = ((1 - lives) / g.mu_x - g.n * lives) / left
    yield from (("y_first", y_first), ("x_second", x_second), ("x_first", 1 - lives - x_second))
    yield "x_second", y_first - g.n / left * lives


def three_annuities(g):
    return (1 / (force + g.delta) for force in (g.mu_x, g.mu_y, g.mu_x + g.mu_y))


def continuous_by_hand(g):
    x, y, both = three_annuities(g)
    reach, cover = exp(-(g.mu_x + g.mu_y + g.delta) * g.n), g.mu_x * x + g.mu_y * y - (g.mu_x + g.mu_y) * both
    yield "joint_term", 1 - g.delta * (both * (1 - reach)) - reach
    yield from (
        ("last_insurance", cover),
        ("last_annuity", (1 - cover) / g.delta),
        ("premium", g.benefit * cover / both),
    )


def contingent_by_hand(g):
    x, _, both = three_annuities(g)
    first = g.mu_x * both
    yield from (("second", g.mu_x * x - first), ("second", g.mu_y * both * (g.mu_x * x)))
    yield "premium", (g.benefit_second * (g.mu_x * x) + (g.benefit_first - g.benefit_second) * first) / x


def joint_table(g, later=0):
    basis, x, y = ILLUSTRATIVE.at(float(g.i)), g.x + later, g.y + later
    return [round(basis.annuity_due(status), 4) for status in (x, y, ILLUSTRATIVE.joint(x, y))]


def joint_table_by_hand(g):
    (x, y, both), d = joint_table(g), g.i / (1 + g.i)
    yield "last_insurance", g.benefit * ((1 - d * x) + (1 - d * y) - (1 - d * both))
    x, y = lives(g, g.n)
    yield "temporary", both - (1 / (1 + g.i)) ** g.n * x * y * joint_table(g, g.n)[2]
    tabled = sum(written(ILLUSTRATIVE.force(age)) for age in (g.x, g.y))
    estimated = sum(written(-math.log(ILLUSTRATIVE.survival(age - 1, 2)) / 2) for age in (g.x, g.y))
    for force in (tabled, estimated):
        third = written((g.m**2 - 1) / (12 * g.m**2)) * (written(math.log1p(g.i)) + force)
        yield "woolhouse", both - written((g.m - 1) / (2 * g.m)) - third


def reversionary_by_hand(g):
    _, y, both = three_annuities(g)
    y_reaches, both_reach = exp(-(g.mu_y + g.delta) * g.n), exp(-(g.mu_x + g.mu_y + g.delta) * g.n)
    together = (1 - both_reach) / (g.mu_x + g.mu_y + g.delta)
    paid = (1 - y_reaches) / (g.mu_y + g.delta) - together
    yield from (("whole_life", g.mu_x * both * y), ("paid_within", paid), ("premium", g.pension * (y / both - 1)))
    yield from (("death_within", g.mu_x * together * y), ("death_within", paid + (y_reaches - both_reach) * y))


def moments(g, moment):
    basis = STANDARD_ULTIMATE.at(float(g.i))
    return [basis.insurance(status, moment=moment) for status in (g.x, g.y, STANDARD_ULTIMATE.joint(g.x, g.y))]


def covariance_by_hand(g):
    (x, y, first), (x2, y2, first2) = (map(written, moments(g, moment)) for moment in (1, 2))
    covariance, variance = (x - first) * (y - first), x2 + y2 - first2 - (x + y - first) ** 2
    yield from (("covariance", covariance), ("variance", variance))
    for product in (covariance, x * y - first * (x + y - first)):
        yield "correlation", float(product) / float(variance**0.5) / float((first2 - first**2) ** 0.5)


def dependent_by_hand(g):
    out = g.mu01 + g.mu02 + g.mu03
    yield "y_alone", g.mu02 / (out - g.mu23) * (exp(-g.mu23 * g.n) - exp(-out * g.n))
    yield "y_alone", exp(-g.mu23 * g.n) * (1 - exp((g.mu23 - out) * g.n)) / (out - g.mu23) * g.mu02
    to1, to2, to3 = (force / (out + g.delta) for force in (g.mu01, g.mu02, g.mu03))
    yield "reversionary", to2 / (g.mu23 + g.delta)
    yield "second_death", g.benefit * (to3 + to1 * (g.mu13 / (g.mu13 + g.delta)) + to2 * (g.mu23 / (g.mu23 + g.delta)))


def deferred_rivals(g):
    first, second, chance = years_of_death(ILLUSTRATIVE, g.x, g.y)
    yield "first_death", "statuses_swapped", deferred_deaths(g)["second_death"]
    yield "second_death", "statuses_swapped", deferred_deaths(g)["first_death"]
    yield "given_a_survivor", "conditioned_on_both", deferred_deaths(g)["second_death"] / chance[first > g.defer].sum()
    yield "second_death", "early_exits_counted", chance[second <= g.defer + g.n].sum()


def de_moivre_rivals(g):
    x, y = (ConstantForce(1 / (g.omega - age)).life(0) for age in (g.x, g.y))
    yield "first_death", "de_moivre_force_held", JointLife(x, y).expectation()
    yield "second_death", "de_moivre_force_held", LastSurvivor(x, y).expectation()


def order_rivals(g):
    x, y = ConstantForce(g.mu_x).life(0), ConstantForce(1 / (g.omega - g.y)).life(0)
    yield "y_first", "de_moivre_force_held", order_probability(y, x, term=g.n)
    yield "x_second", "de_moivre_force_held", order_probability(x, y, order=2, term=g.n)
    yield "x_second", "orders_equally_likely", x.failure(g.n) * g.n / (g.omega - g.y) / 2


def continuous_rivals(g):
    basis, x, y = constant_forces(g)
    yield "joint_term", "survivors_paid_too", 1 - g.delta * basis.annuity_continuous(JointLife(x, y), g.n)


def contingent_rivals(g):
    basis, x, y = constant_forces(g)
    yield "second", "any_second_death", basis.insurance(LastSurvivor(x, y), frequency=CONTINUOUS)
    yield "first", "probability_times_value", order_probability(x, y) * basis.insurance(x, frequency=CONTINUOUS)


def joint_table_rivals(g):
    both, i, m = joint_table(g)[2], g.i, g.m
    i_m, d_m = m * ((1 + i) ** (1 / m) - 1), m * (1 - (1 + i) ** (-1 / m))
    yield "woolhouse", "udd_for_woolhouse", i * i / (1 + i) / (i_m * d_m) * both - (i - i_m) / (i_m * d_m)
    yield "woolhouse", "third_term_left_out", both - (m - 1) / (2 * m)


def reversionary_rivals(g):
    basis, x, y = constant_forces(g)
    either, both = (basis.annuity_continuous(status(x, y)) for status in (LastSurvivor, JointLife))
    yield "whole_life", "either_survivor_paid", either - both


def covariance_rivals(g):
    x, y, first = (second - mean**2 for mean, second in zip(moments(g, 1), moments(g, 2), strict=True))
    yield "variance", "variances_combined", x + y - first


def dependent_rivals(g):
    out = g.mu01 + g.mu02 + g.mu03
    yield "second_death", "statuses_swapped", g.benefit * out / (out + g.delta)
    yield "y_alone", "independence_assumed", -math.expm1(-g.mu02 * g.n) * math.exp(-g.mu01 * g.n)


BY_HAND = {
    "L1": couple_by_hand,
    "L2": deferred_by_hand,
    "L3": de_moivre_by_hand,
    "L4": order_by_hand,
    "L5": continuous_by_hand,
    "L6": contingent_by_hand,
    "L7": joint_table_by_hand,
    "L8": reversionary_by_hand,
    "L9": covariance_by_hand,
    "L10": dependent_by_hand,
}
RIVALS = {
    "L2": deferred_rivals,
    "L3": de_moivre_rivals,
    "L4": order_rivals,
    "L5": continuous_rivals,
    "L6": contingent_rivals,
    "L7": joint_table_rivals,
    "L8": reversionary_rivals,
    "L9": covariance_rivals,
    "L10": dependent_rivals,
}


def test_the_second_death_scaled_from_the_students_own_first_follows_through():
    assert_follows_through("L6", {"first": 0.3, "second": 0.3 * 0.03 / 0.09})


@pytest.mark.parametrize("exercise_id", ["L3", "L4"])
def test_the_letter_of_a_benefit_is_not_a_lifetime(exercise_id):
    assert "b" not in [step.result.symbol for step in make_problem(load_bank()[exercise_id]).work.steps]


@pytest.mark.parametrize("exercise_id", BY_HAND)
def test_work_at_five_decimals_is_correct(exercise_id):
    assert refused_work(exercise_id, BY_HAND[exercise_id]) == []


@pytest.mark.parametrize("exercise_id", RIVALS)
def test_wrong_methods_are_diagnosed(exercise_id):
    assert_diagnosed(exercise_id, RIVALS[exercise_id])
