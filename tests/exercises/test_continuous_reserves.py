"""Continuous and interim reserves, against the general `Policy` solver."""

import math
from types import SimpleNamespace

import pytest

from exercises import Chart, UserError, Wording, load_bank, make_problem
from grader import grade
from solvers.life import CONTINUOUS, STANDARD_SELECT, STANDARD_ULTIMATE, ConstantForce, Interest
from solvers.policy import Expenses, Policy
from tests.exercises.second_route import assert_agrees

BANK = load_bank()
FULLY_CONTINUOUS = {"benefit_frequency": CONTINUOUS, "premium_frequency": CONTINUOUS}


def constant_forces(g):
    return ConstantForce(g.mu).at(Interest.from_force(g.delta))


def term_policy(g):
    terms = {"term": g.n, "death_benefit": g.benefit, "premium_term": g.pay_years}
    return Policy(constant_forces(g), 0, **terms, **FULLY_CONTINUOUS)


def term_with_constant_force(g):
    policy = term_policy(g)
    loss = policy.loss(g.t1)
    return {
        "premium": policy.net_premium,
        "loss1": loss.if_death_at(g.death1),
        "loss2": loss.if_death_at(g.death2),
        "v1": policy.reserve(g.t1, "retrospective"),
        "v2": policy.reserve(g.t2),
        "probability": loss.probability_at_most(g.threshold),
    }


def growing_policy(g):
    # The term is long enough to stand for life, and short enough for the benefit not to overflow.
    term = 25 / (g.mu + g.delta - g.growth)
    return Policy(
        constant_forces(g), 0, term=term, death_benefit=lambda t: g.benefit * math.exp(g.growth * t), **FULLY_CONTINUOUS
    )


def growing_benefit(g):
    policy = growing_policy(g)
    return {"premium": policy.net_premium, "v": policy.reserve(g.t, "retrospective")}


def policy_paid_at_death(g):
    return Policy(STANDARD_SELECT.table(g.x).at(g.i), g.x, death_benefit=g.benefit, benefit_frequency=CONTINUOUS)


def benefit_at_death(g):
    policy = policy_paid_at_death(g)
    return {"premium": policy.net_premium, "v": policy.reserve(g.t)}


def continuous_whole_life(g):
    return Policy(STANDARD_ULTIMATE.table(g.x).at(g.i), g.x, death_benefit=g.benefit, **FULLY_CONTINUOUS)


def whole_life_variance(g):
    policy = continuous_whole_life(g)
    variance = policy.loss(g.t).variance
    return {"premium": policy.net_premium, "v": policy.reserve(g.t), "variance": variance, "deviation": variance**0.5}


def thiele_equation(g):
    def slope(V, mu):
        policy = Policy(
            ConstantForce(mu).at(Interest.from_force(g.delta)),
            0,
            death_benefit=g.benefit,
            premium=g.premium,
            expenses=Expenses(of_premium=g.expense_rate, claim=g.claim_expense),
            **FULLY_CONTINUOUS,
        )
        return policy.reserve_slope(g.t, V)

    return {"equation": slope, "slope": slope(g.v, g.mu)}


def endowment_by_euler(g):
    basis = STANDARD_SELECT.at(Interest.from_force(g.delta))
    sums = {"death_benefit": g.benefit, "maturity_benefit": g.benefit}
    policy = Policy(basis, g.x, term=g.n, premium=g.premium, **sums, **FULLY_CONTINUOUS)
    # These two are exact, so they also show how good Woolhouse's formula is.
    return {
        "annuity": policy.premium_annuity(g.t),
        "v": policy.reserve(g.t),
        "v_one_step": policy.euler_reserve(g.n - g.h, g.h),
        "v_euler": policy.euler_reserve(g.t, g.h),
    }


def quarterly_policy(g):
    return Policy(
        STANDARD_SELECT.at(g.i),
        g.x,
        term=g.n,
        death_benefit=g.benefit,
        benefit_frequency=12,
        premium=4 * g.premium,
        premium_term=g.pay_years,
        premium_frequency=4,
        expenses=Expenses(of_premium=g.expense_rate),
    )


def quarterly_premiums(g):
    policy = quarterly_policy(g)
    return {part: policy.reserve(t, "recursive") for part, t in (("v1", g.t1), ("v2", g.t2), ("v3", g.t3))}


def between_premium_dates(g):
    policy = quarterly_policy(g)
    return {
        "v1": policy.reserve(g.months1 / 12),
        "v2": policy.reserve(g.months2 / 12),
        "v2_linear": policy.interpolated_reserve(g.months2 / 12),
    }


ROUTES = {
    "7.9": term_with_constant_force,
    "7.10": growing_benefit,
    "7.11": benefit_at_death,
    "7.16": thiele_equation,
    "7.17": endowment_by_euler,
    "7.20": quarterly_premiums,
    "7.21": between_premium_dates,
    "R4": whole_life_variance,
}
WOOLHOUSE_ERROR = 1e-6


@pytest.mark.parametrize("exercise_id", ROUTES)
def test_the_policy_solver_agrees(exercise_id):
    assert_agrees(exercise_id, ROUTES[exercise_id], rel=WOOLHOUSE_ERROR if exercise_id == "7.17" else 1e-7)


@pytest.mark.parametrize(
    ("exercise_id", "givens"),
    [
        ("7.9", {"threshold": 8000}),
        ("7.9", {"threshold": 500}),
        ("7.9", {"death1": 25, "death2": 5.01}),
        ("7.9", {"t1": 0, "t2": 20}),
        ("7.9", {"t1": 12, "t2": 3, "death2": 13, "threshold": 8000}),
        ("7.9", {"t1": 10, "t2": 10, "death2": 19.9}),
        ("7.9", {"pay_years": 20}),
        ("7.10", {"growth": 0}),
        ("7.10", {"t": 0}),
        ("7.11", {"t": 0}),
        ("7.11", {"t": 1}),
        ("7.11", {"x": 20, "t": 2}),
        ("7.17", {"t": 19, "h": 1}),
        ("7.17", {"t": 2, "h": 3}),
        ("7.20", {"t1": 0, "t2": 5, "t3": 10}),
        ("7.20", {"t1": 1.25, "t2": 4.75, "t3": 4.75, "pay_years": 10}),
        ("7.21", {"months1": 33, "months2": 35.25}),
        ("7.21", {"months1": 1, "months2": 2}),
        ("7.21", {"months1": 59, "months2": 61.5}),
        ("7.21", {"months1": 0, "months2": 119.5}),
        ("R4", {"x": 20, "t": 1}),
    ],
    ids=str,
)
def test_edge_cases_set_by_hand(exercise_id, givens):
    problem = make_problem(BANK[exercise_id], givens=givens)
    expected = ROUTES[exercise_id](SimpleNamespace(**problem.givens))
    assert {part: key.answer for part, key in problem.keys.items()} == pytest.approx(expected, rel=1e-6, abs=1e-6)
    for part, key in problem.keys.items():
        assert grade(problem, {part: Wording(problem, "fr").shown(key)}, "fr")[part].verdict == "correct"
    assert Wording(problem, "en").solution()


@pytest.mark.parametrize(
    ("exercise_id", "givens", "reason"),
    [
        ("7.9", {"pay_years": 21}, "pay_years ≤ n"),
        ("7.9", {"death2": 4}, "after t1"),
        ("7.9", {"threshold": 10_000}, "between 0 and the benefit"),
        ("7.10", {"growth": 0.06}, "no finite value"),
        ("7.11", {"x": 15}, "age 15"),
        ("7.11", {"i": 0}, "above 0"),
        ("7.17", {"t": 20}, "before maturity"),
        ("7.17", {"t": 1}, "select period"),
        ("7.17", {"h": 0.3}, "whole number of steps"),
        ("7.20", {"t1": 2.8}, "multiples of 0.25"),
        ("7.20", {"t3": 10.25}, "past the term"),
        ("7.20", {"x": 105}, "age 115"),
        ("7.21", {"months2": 33}, "inside a quarter"),
        ("7.21", {"months1": 120}, "before the end"),
        ("R4", {"x": 100}, "age 115"),
    ],
    ids=str,
)
def test_senseless_givens_are_refused(exercise_id, givens, reason):
    with pytest.raises(UserError, match=reason):
        make_problem(BANK[exercise_id], givens=givens)


def charts(problem):
    return [block for block in Wording(problem, "en").solution() if isinstance(block, Chart)]


def test_the_curve_drawn_is_the_loss():
    problem = make_problem(BANK["7.9"])
    loss = term_policy(SimpleNamespace(**problem.givens)).loss(5)
    for death in (7, 15, 22):
        assert charts(problem)[0].series[0].function(death) == pytest.approx(loss.if_death_at(death))


@pytest.mark.parametrize(
    ("exercise_id", "policy"),
    [("7.9", term_policy), ("7.10", growing_policy), ("7.11", policy_paid_at_death), ("R4", continuous_whole_life)],
)
def test_the_curve_drawn_is_the_reserve(exercise_id, policy):
    problem = make_problem(BANK[exercise_id], 1)
    *_, chart = charts(problem)
    solved = policy(SimpleNamespace(**problem.givens))
    for time in (1, 7, 16):
        assert chart.series[0].function(time) == pytest.approx(solved.reserve(time), rel=1e-6)


def test_only_the_courses_euler_steps_need_a_spreadsheet():
    assert make_problem(BANK["7.17"]).work.spreadsheet
    assert not any(make_problem(BANK["7.17"], seed).work.spreadsheet for seed in range(1, 31))


@pytest.mark.parametrize("decimals", [4, 5])
def test_a_book_that_prints_only_annuities_gives_correct_answers(decimals):
    for seed in (None, *range(1, 31)):
        problem = make_problem(BANK["7.11"], seed)
        g = SimpleNamespace(**problem.givens)
        book = [round(STANDARD_SELECT.at(g.i).annuity_due(g.x, duration=t), decimals) for t in (0, g.t)]
        covers = [g.benefit * g.i / math.log(1 + g.i) * (1 - g.i / (1 + g.i) * annuity) for annuity in book]
        premium = covers[0] / book[0]
        for part, value in (("premium", premium), ("v", covers[1] - premium * book[1])):
            assert grade(problem, {part: f"{value:.4f}"}, "en")[part].verdict == "correct"


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        ("0.04V + 2500 - 125 - (100000 + 200 - V)mu", "correct"),
        ("(0.04 + μ)V + 0.95*2500 - 100200μ", "correct"),
        ("0.04V + 2500 - (100200 - V)mu", "mistake"),
        ("0.04V + 2375 - 100200mu", "mistake"),
        ("0.04V + 2375 - (100000 - V)mu", "wrong"),
    ],
)
def test_thieles_equation_as_students_write_it(typed, verdict):
    assert grade(make_problem(BANK["7.16"]), {"equation": typed}, "en")["equation"].verdict == verdict


def test_rolling_forward_from_the_last_premium_with_the_printed_figures_is_correct():
    for seed in (None, *range(1, 41)):
        problem = make_problem(BANK["7.21"], seed)
        g = SimpleNamespace(**problem.givens)
        start, basis, kept = g.months1 // 3 * 3, STANDARD_SELECT.at(g.i), g.premium * (1 - g.expense_rate)
        t = start / 12
        cover = round(basis.insurance(g.x, g.n - t, frequency=12, duration=t), 6)
        annuity = round(basis.annuity_due(g.x, g.pay_years - t, frequency=4, duration=t), 5)
        value = g.benefit * cover - 4 * kept * annuity + kept
        for month in range(start, g.months1):
            before, after = (round(STANDARD_SELECT.survivors(g.x, k / 12), 3) for k in (month, month + 1))
            value = (before * value * (1 + g.i) ** (1 / 12) - (before - after) * g.benefit) / after
        assert grade(problem, {"v1": f"{value:.2f}"}, "en")["v1"].verdict == "correct"


def drawn(exercise_id):
    for seed in range(1, 31):
        problem = make_problem(BANK[exercise_id], seed)
        yield problem, SimpleNamespace(**problem.givens)


def result(problem, part, value):
    return grade(problem, {part: f"{value:.{problem.keys[part].decimals}f}"}, "en")[part]


def test_exact_and_interpolated_reserves_do_not_pass_for_each_other():
    for problem, g in drawn("7.21"):
        policy = quarterly_policy(g)
        assert result(problem, "v1", policy.interpolated_reserve(g.months1 / 12)).mistake == "interpolated_for_exact"
        assert result(problem, "v2", policy.interpolated_reserve(g.months2 / 12)).verdict in ("mistake", "wrong")
        assert result(problem, "v2_linear", policy.reserve(g.months2 / 12)).mistake == "exact_for_interpolated"


def test_five_decimals_or_uniform_deaths_within_the_month_give_a_correct_exact_reserve():
    for problem, g in drawn("7.21"):
        end = math.ceil(g.months2)
        following = quarterly_policy(g).reserve(end / 12)
        first, middle, last = (STANDARD_SELECT.survivors(g.x, k / 12) for k in (end - 1, g.months2, end))
        for dies in (round(1 - last / middle, 5), (first - last) / (first + last)):
            value = (dies * g.benefit + (1 - dies) * following) / (1 + g.i) ** (1 / 24)
            assert result(problem, "v2", value).verdict == "correct"


def test_the_exact_reserve_does_not_pass_for_eulers():
    for problem, g in drawn("7.17"):
        sums = {"death_benefit": g.benefit, "maturity_benefit": g.benefit}
        basis = STANDARD_SELECT.at(Interest.from_force(g.delta))
        policy = Policy(basis, g.x, term=g.n, premium=g.premium, **sums, **FULLY_CONTINUOUS)
        assert result(problem, "v_one_step", policy.reserve(g.n - g.h)).verdict != "correct"
        assert result(problem, "v_euler", policy.reserve(g.t)).verdict != "correct"


def test_the_derivative_taken_at_the_end_of_every_step_is_diagnosed():
    course = make_problem(BANK["7.17"], givens={"h": 1})
    for problem, g in [*drawn("7.17"), (course, SimpleNamespace(**course.givens))]:
        value = g.benefit
        for k in range(round((g.n - g.t) / g.h)):
            force = STANDARD_ULTIMATE.force(g.x + g.n - k * g.h)
            value -= g.h * (g.delta * value + g.premium - force * (g.benefit - value))
        assert result(problem, "v_euler", value).mistake == "derivative_at_later_end"


def test_a_slope_without_the_claim_expense_is_diagnosed():
    for problem, g in drawn("7.16"):
        slope = thiele_equation(SimpleNamespace(**{**vars(g), "claim_expense": 0}))["slope"]
        assert result(problem, "slope", slope).mistake == "claim_expense_forgotten"


def test_a_variance_from_moments_kept_to_five_decimals_is_correct():
    for problem, g in drawn("R4"):
        basis, delta = STANDARD_ULTIMATE.at(g.i), math.log(1 + g.i)
        at_issue, mean = (round(g.i / delta * round(basis.insurance(x), 5), 5) for x in (g.x, g.x + g.t))
        second = round(((1 + g.i) ** 2 - 1) / (2 * delta) * round(basis.insurance(g.x + g.t, moment=2), 5), 5)
        variance = (g.benefit / (1 - at_issue)) ** 2 * round(second - mean**2, 5)
        assert result(problem, "variance", variance).verdict == "correct"
        assert Wording(problem, "en").form(problem.keys["variance"]) == "to the nearest unit"
