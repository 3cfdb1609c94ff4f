"""Conceptual errors that students hand in, worked from the givens: each is named wherever it can be seen."""

import math
from types import SimpleNamespace

import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from exercises import load_bank, make_problem
from grader import grade
from solvers.life import ILLUSTRATIVE, STANDARD_SELECT, STANDARD_ULTIMATE
from tests.exercises.decrement_answers import assert_diagnosed, marked, variant


def integral(function, end):
    return quad(function, 0, end)[0]


def survivals_multiplied(g):
    return 1 - ((1 - g.q1) * (1 - g.q2) * (1 - g.q3)) ** (g.q2 / (g.q1 + g.q2 + g.q3))


def summed_force(g):
    return integral(lambda t: g.q3 / (1 - t * (g.q1 + g.q2 + g.q3)), 1)


def others_leave_first(g):
    first, second = ((1 - 1 / (2 * b)) / a for a, b in ((g.omega1, g.omega2), (g.omega2, g.omega1)))
    return second / (1 - first)


def over_attained_annuity(g):
    basis = STANDARD_ULTIMATE.at(g.i)
    return g.benefit * (basis.annuity_due(g.x) / basis.annuity_due(g.x + g.t) - 1)


def expenses_on_net_premium(g):
    q = (g.net_premium * (1 + g.i) - g.v1) / (g.benefit - g.v1)
    return ((g.gross_premium - g.expense_rate * g.net_premium) * (1 + g.i) - q * g.benefit) / (1 - q)


def effective_growth(g):
    return g.benefit * g.mu / (g.mu + g.delta - g.growth) * ((1 + g.growth) ** g.t - 1)


def expense_profit(g, interest, deaths):
    saved = g.policies * g.premium * (g.expense_rate - g.expense_rate_actual)
    return saved * (1 + interest) + deaths * (g.claim_expense - g.claim_expense_actual)


def other_deaths_in_any_order(g):
    order = ["mie", "mei", "ime", "iem", "emi", "eim"][g.order - 1]
    before = order[: order.index("e")]
    return expense_profit(g, g.i_actual if "i" in before else g.i, g.policies * g.q if "m" in before else g.deaths)


def pure_endowment_squared(g):
    basis, age, end = ILLUSTRATIVE.at(g.i), g.x + g.t, g.x + g.n
    reach = basis.pure_endowment(age, g.n - g.t)
    second = basis.insurance(age, moment=2) + reach**2 * (1 - basis.insurance(end, moment=2))
    at_issue = basis.insurance(g.x, g.n) + basis.pure_endowment(g.x, g.n)
    return (g.benefit / (1 - at_issue)) ** 2 * (second - (basis.insurance(age, g.n - g.t) + reach) ** 2)


def over_joint_survival(g):
    return 2 * g.n / ((g.omega - g.x - g.n) * (g.omega - g.y - g.n))


def y_dies_second(g):
    return integral(lambda t: -math.expm1(-g.mu_x * t) / (g.omega - g.y), g.n)


def y_need_not_be_alive(g):
    return integral(lambda t: g.mu_x * math.exp(-(g.mu_x + g.delta) * t), g.n) / (g.mu_y + g.delta)


def first_recovery(g):
    out0, out1 = g.mu01 + g.mu02, g.mu10 + g.mu12
    return integral(lambda t: g.mu01 * math.exp(-out0 * t) * g.mu10 / out1 * -math.expm1(-out1 * (g.n - t)), g.n)


def active_without_round_trips(g):
    late = (1 - g.q_active) / (1 - g.q_active / 2) * (1 - g.disablement) / (1 - g.disablement / 2)
    return g.active * (1 - g.q_active) * (1 - g.disablement) + g.disabled * g.recovery * (1 - g.q_disabled / 2) * late


def rate_without_round_trips(g):
    return 1 - active_without_round_trips(g) / (g.active * (1 - g.q_active))


def practical_rates_added(g):
    recovered = g.disabled * g.recovery * (1 - g.q_disabled / 2) * (1 - g.q_active) / (1 - g.q_active / 2)
    return 1 - g.q_active - (1 - g.q_active) * (1 - g.disablement) - recovered / g.active


@pytest.mark.parametrize(
    ("exercise_id", "part", "mistake", "value"),
    [
        ("2.12", "claim2", "one_row_too_many", lambda g: (sum(g.deaths) + sum(g.illnesses)) / g.l0),
        ("2.18", "q2_single", "others_leave_first", others_leave_first),
        (
            "2.22",
            "q2_single",
            "conversion_reversed",
            lambda g: integral(lambda t: g.q2 * (1 - t * g.q1) * (1 - t * g.q3), 1),
        ),
        ("2.22", "q2_single", "dependent_rates_multiplied", survivals_multiplied),
        ("2.22", "q3_single", "force_for_single_rate", summed_force),
        ("7.6", "v", "over_attained_annuity", over_attained_annuity),
        ("7.8", "premium", "natural_premium_for_level", lambda g: g.benefit * ILLUSTRATIVE.at(g.i).insurance(g.x, 1)),
        ("7.10", "v", "growth_as_effective_rate", effective_growth),
        (
            "7.12",
            "expenses",
            "claim_expense_on_other_deaths",
            lambda g: expense_profit(g, g.i_actual, g.policies * g.q),
        ),
        ("7.14", "share1", "expenses_on_net_premium", expenses_on_net_premium),
        ("R2", "variance", "pure_endowment_squared", pure_endowment_squared),
        ("R5", "expenses", "claim_expense_on_other_deaths", other_deaths_in_any_order),
        ("L3", "last_force", "density_over_joint_survival", over_joint_survival),
        ("L4", "x_second", "lives_swapped", y_dies_second),
        ("L8", "death_within", "other_life_ignored", y_need_not_be_alive),
        ("M2", "two_active", "no_stay_after", first_recovery),
        ("D3", "active_fall", "round_trips_left_out", lambda g: g.active - active_without_round_trips(g)),
        ("D4", "from_a", "single_rates_added", practical_rates_added),
        ("D4", "from_b_active", "round_trips_left_out", rate_without_round_trips),
        ("D5", "practical", "round_trips_left_out", rate_without_round_trips),
    ],
)
def test_an_error_earns_nothing_and_is_named(exercise_id, part, mistake, value):
    assert_diagnosed(exercise_id, part, mistake, value)


def spread_premiums(g):
    return f"{g.delta}*V0 + {2 * g.premium} - {g.mu01}*(V1 - V0) - {g.mu02}*({g.benefit} - V0)"


@pytest.mark.parametrize(
    ("exercise_id", "part", "mistake", "formula"),
    [
        ("2.11", "density", "own_cause_not_survived", lambda g: f"{g.mu1}*exp(-{g.mu2}*t)"),
        ("2.19", "survival", "force_in_exponent", lambda g: f"exp(-({g.k1} + {g.k2})*t^{g.power})"),
        ("E2", "density", "own_cause_not_survived", lambda g: f"exp(-{g.mu2}*t)/({g.omega} - t)"),
        ("L3", "survival", "age_for_years_left", lambda g: f"(1 - t/{g.x})*(1 - t/{g.y})"),
        ("M5", "active_equation", "premiums_spread_over_the_year", spread_premiums),
    ],
)
def test_a_wrong_formula_is_named(exercise_id, part, mistake, formula):
    problem, g = variant(exercise_id, 1)
    assert grade(problem, {part: formula(g)}, "en")[part].mistake == mistake


def first_year_rates_added(g):
    rates = zip(g.q1_single, g.q2_single, strict=True)
    first, second = (g.benefit1 * a * (1 - b / 2) + g.benefit2 * b * (1 - a / 2) for a, b in rates)
    return first / (1 + g.i) + (1 - g.q1_single[0] - g.q2_single[0]) * second / (1 + g.i) ** 2


def rates_weighted(g):
    life = STANDARD_SELECT.life(g.x)
    return (1 - g.s) * life.failure(1) + g.s * (1 - life.survival(2) / life.survival(1))


def survivors_left_out(g):
    force = g.mu + g.delta
    premium = g.benefit * g.mu * math.expm1(-force * g.n) / math.expm1(-force * g.pay_years)

    def loss(t):
        return (
            g.benefit * math.exp(-g.delta * t) + premium * math.expm1(-g.delta * min(t, g.pay_years - g.t1)) / g.delta
        )

    return math.exp(-g.mu * brentq(lambda t: loss(t) - g.threshold, 0, g.n - g.t1)) - math.exp(-g.mu * (g.n - g.t1))


def deviations_of_the_lives(g):
    basis, v = STANDARD_ULTIMATE.at(g.i), 1 / (1 + g.i)
    x, y = (STANDARD_ULTIMATE.life(age) for age in (g.x, g.y))
    first = 1 - (1 - v) * sum(v**k * x.survival(k) * y.survival(k) for k in range(130 - g.y))
    spreads = (basis.insurance(age, moment=2) - basis.insurance(age) ** 2 for age in (g.x, g.y))
    return (basis.insurance(g.x) - first) * (basis.insurance(g.y) - first) / math.sqrt(math.prod(spreads))


def mid_year_premium(g):
    basis = STANDARD_SELECT.at(g.i)
    return g.benefit * math.sqrt(1 + g.i) * basis.insurance(g.x) / basis.annuity_due(g.x)


@pytest.mark.parametrize(
    ("exercise_id", "givens", "part", "mistake", "value"),
    [
        (
            "2.18",
            {"omega1": 31, "omega2": 77},
            "q2",
            "own_rate_in_correction",
            lambda g: (1 - 0.5 / g.omega2) / g.omega2,
        ),
        (
            "2.21",
            {"q1_single": [0.04, 0.05], "q2_single": [0.03, 0.05]},
            "premium",
            "single_rates_added",
            first_year_rates_added,
        ),
        ("7.9", {}, "probability", "survivors_of_the_term_left_out", survivors_left_out),
        ("7.11", {"i": 0.25, "x": 70, "benefit": 250_000}, "premium", "paid_at_mid_year", mid_year_premium),
        (
            "A1",
            {"i": 0.25, "x": 72},
            "whole_life",
            "paid_at_mid_year",
            lambda g: math.sqrt(1 + g.i) * STANDARD_ULTIMATE.at(g.i).insurance(g.x),
        ),
        ("A3", {"x": 85, "s": 0.5}, "fractional", "yearly_rates_weighted", rates_weighted),
        (
            "L4",
            {"y": 65, "omega": 105},
            "y_first",
            "age_for_years_left",
            lambda g: -math.expm1(-g.mu_x * g.n) / (g.mu_x * g.y),
        ),
        ("L9", {}, "correlation", "deviations_of_the_lives", deviations_of_the_lives),
    ],
)
def test_an_error_is_named_on_numbers_that_show_it(exercise_id, givens, part, mistake, value):
    problem = make_problem(load_bank()[exercise_id], 1, givens)
    result = marked(problem, {part: value(SimpleNamespace(**problem.givens))})[part]
    assert (result.mistake, result.credit) == (mistake, 0)


def test_claims_paid_at_the_quarter_end_are_named_when_they_show():
    problem = make_problem(load_bank()["7.21"], 1, {"x": 90, "i": 0.25, "months1": 5, "months2": 4.5})
    g = SimpleNamespace(**problem.givens)
    basis, life = STANDARD_SELECT.at(g.i), STANDARD_SELECT.life(g.x)
    premiums = (
        4 * g.premium * (1 - g.expense_rate) * basis.annuity_due(g.x, g.pay_years - 0.5, frequency=4, duration=0.5)
    )
    following = g.benefit * basis.insurance(g.x, g.n - 0.5, frequency=12, duration=0.5) - premiums
    stays = life.survival(0.5) / life.survival(4.5 / 12)
    value = ((1 - stays) * g.benefit + stays * following) / (1 + g.i) ** (1.5 / 12)
    assert marked(problem, {"v2": value})["v2"].mistake == "deaths_paid_at_quarter_end"
