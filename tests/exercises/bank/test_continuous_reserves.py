"""Continuous and interim reserves, against the general `Policy` solver."""

import math
from types import SimpleNamespace

import pytest

from exercises import Chart, UserError, Wording, load_bank, make_problem
from grader import grade
from solvers.life import CONTINUOUS, STANDARD_SELECT, STANDARD_ULTIMATE, ConstantForce, Interest
from solvers.policy import Expenses, Policy
from tests.exercises.second_route import assert_agrees, is_told
from tests.exercises.typed_on_draws import drawn, refused, result
from tests.sweeps import seeds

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
    assert not any(make_problem(BANK["7.17"], seed).work.spreadsheet for seed in seeds(30))


@pytest.mark.parametrize("decimals", [4, 5])
def test_a_book_that_prints_only_annuities_gives_correct_answers(decimals):
    for seed in (None, *seeds(30)):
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
        ("0.04V + 2375 - (100000 - V)mu", "mistake"),
    ],
)
def test_thieles_equation_as_students_write_it(typed, verdict):
    assert grade(make_problem(BANK["7.16"]), {"equation": typed}, "en")["equation"].verdict == verdict


def test_rolling_forward_from_the_last_premium_with_the_printed_figures_is_correct():
    for seed in (None, *seeds(40)):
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


def r(value):
    return round(value, 5)


def term_by_hand(g):
    force = g.mu + g.delta

    def annuity(years, force=force):
        return r((1 - r(math.exp(-force * years))) / force)

    def cover(years):
        return r(r(g.mu / force) * (1 - r(math.exp(-force * years))))

    premium = round(g.benefit * cover(g.n) / annuity(g.pay_years), 2)
    yield "premium", premium
    for part, death in (("loss1", g.death1), ("loss2", g.death2)):
        paid = annuity(min(death, g.pay_years) - g.t1, g.delta)
        yield part, g.benefit * r(math.exp(-g.delta * (death - g.t1))) - premium * paid
    for part, t in (("v1", g.t1), ("v2", g.t2)):
        yield part, g.benefit * cover(g.n - t) - premium * annuity(max(g.pay_years - t, 0))
        yield part, (premium * annuity(min(t, g.pay_years)) - g.benefit * cover(t)) / r(math.exp(-force * t))


def growing_benefit_by_hand(g):
    force, slower = g.mu + g.delta, g.mu + g.delta - g.growth
    cover, annuity, reach = r(g.mu / slower), r(1 / force), r(math.exp(-force * g.t))
    premium = round(g.benefit * cover / annuity, 2)
    claims = r(cover * (1 - r(math.exp(-slower * g.t))))
    yield "premium", premium
    yield "v", g.benefit * r(cover * r(math.exp(g.growth * g.t))) - premium * annuity
    yield "v", (premium * r(annuity * (1 - reach)) - g.benefit * claims) / reach


def benefit_at_death_by_hand(g):
    basis, sooner = STANDARD_SELECT.at(g.i), r(g.i / r(math.log(1 + g.i)))
    a, a_then = (round(basis.annuity_due(g.x, duration=t), 4) for t in (0, g.t))
    A, A_then = (r(sooner * r(basis.insurance(g.x, duration=t))) for t in (0, g.t))
    premium, reach = round(g.benefit * A / a, 2), r(basis.pure_endowment(g.x, g.t))
    yield "premium", premium
    yield "premium", g.benefit * sooner * (r(1 / a) - r(g.i / (1 + g.i)))
    yield "v", g.benefit * A_then - premium * a_then
    yield "v", g.benefit * sooner * (1 - r(a_then / a))
    yield "v", (premium * r(a - reach * a_then) - g.benefit * r(A - reach * A_then)) / reach


def makeham(age):
    return 0.00022 + 0.0000027 * 1.124**age


def euler(g, steps, force=makeham, kept=lambda value: value):
    value = g.benefit
    for k in range(1, steps + 1):
        mu = kept(force(g.x + g.n - k * g.h))
        value = round((value - g.h * (g.premium - g.benefit * mu)) / kept(1 + g.h * (g.delta + mu)), 2)
    return value


def euler_parts(g):
    return ("v_one_step", 1), ("v_euler", round((g.n - g.t) / g.h))


def endowment_by_hand(g):
    basis, ages = STANDARD_ULTIMATE.at(Interest.from_force(g.delta)), (g.x + g.t, g.x + g.n)
    now, then = (r(basis.annuity_due(x)) for x in ages)
    first, last = (r(g.delta + makeham(x)) for x in ages)
    reach = r(r(math.exp(-g.delta * (g.n - g.t))) * r(STANDARD_ULTIMATE.survival(ages[0], g.n - g.t)))
    temporary = r(now - r(reach * then)) - r((1 - reach) / 2) - r(r(first - reach * last) / 12)
    for annuity in (temporary, r(now - 0.5 - first / 12) - r(reach * r(then - 0.5 - last / 12))):
        yield "annuity", annuity
        yield "v", g.benefit * r(1 - g.delta * annuity) - g.premium * annuity
    for part, steps in euler_parts(g):
        yield part, euler(g, steps, kept=r)


def quarter_values(g, t):
    basis = STANDARD_SELECT.at(g.i)
    annuity = basis.annuity_due(g.x, max(g.pay_years - t, 0), frequency=4, duration=t)
    return round(basis.insurance(g.x, g.n - t, frequency=12, duration=t), 6), r(annuity)


def quarterly_by_hand(g):
    for part, t in (("v1", g.t1), ("v2", g.t2), ("v3", g.t3)):
        cover, annuity = quarter_values(g, t)
        yield part, g.benefit * cover + 4 * g.expense_rate * g.premium * annuity - 4 * g.premium * annuity


def between_dates_by_hand(g):
    def dies(start, stop):
        later, earlier = (round(STANDARD_SELECT.survivors(g.x, k / 12), 3) for k in (stop, start))
        return round(1 - later / earlier, 7)  # as the statement asks

    start, kept = g.months1 // 3 * 3, g.premium * (1 - g.expense_rate)
    values = (quarter_values(g, months / 12) for months in (start, start + 3))
    before, following = (g.benefit * cover - 4 * kept * annuity for cover, annuity in values)
    for part, months in (("v1", g.months1), ("v2", g.months2)):
        value = following
        for end in range(start + 3, math.floor(months), -1):
            q = r(dies(since := max(end - 1, months), end))
            value = (q * g.benefit + (1 - q) * value) * r((1 + g.i) ** ((since - end) / 12))
        yield part, value
        value = before + kept
        for k in range(start, math.ceil(months)):
            q = dies(k, until := min(k + 1, months))
            claims = q * g.benefit * r((1 + g.i) ** ((until - k - 1) / 12))
            value = (value * r((1 + g.i) ** ((until - k) / 12)) - claims) / (1 - q)
        yield part, value
    share = r((g.months2 - start) / 3)
    yield "v2_linear", (1 - share) * (before + kept) + share * following


def whole_life_by_hand(g):
    basis, delta = STANDARD_ULTIMATE.at(g.i), r(math.log(1 + g.i))
    A, A_then = (r(r(g.i / delta) * r(basis.insurance(x))) for x in (g.x, g.x + g.t))
    a, a_then = r((1 - A) / delta), r((1 - A_then) / delta)
    second = r(r((2 * g.i + g.i**2) / (2 * delta)) * r(basis.insurance(g.x + g.t, moment=2)))
    premium, spread = round(g.benefit * A / a, 2), second - r(A_then**2)
    yield "premium", premium
    yield "premium", g.benefit * (r(1 / a) - delta)
    yield "v", g.benefit * A_then - premium * a_then
    yield "v", g.benefit * (1 - r(a_then / a))
    yield "v", g.benefit * (A_then - A) / (1 - A)
    for scale in (g.benefit + premium / delta, g.benefit / (1 - A)):
        yield "variance", scale**2 * spread
        yield "deviation", scale * math.sqrt(spread)


BY_HAND = {
    "7.9": term_by_hand,
    "7.10": growing_benefit_by_hand,
    "7.11": benefit_at_death_by_hand,
    "7.17": endowment_by_hand,
    "7.20": quarterly_by_hand,
    "7.21": between_dates_by_hand,
    "R4": whole_life_by_hand,
}


@pytest.mark.parametrize("exercise_id", BY_HAND)
def test_each_route_at_five_decimals_is_correct(exercise_id):
    assert refused(exercise_id, BY_HAND[exercise_id]) == []


def term_rivals(g):
    policy, force = term_policy(g), g.mu + g.delta
    premium, years = policy.net_premium, g.death2 - g.t1
    benefit = g.benefit * math.exp(-g.delta * years)
    yield "loss2", benefit + premium * math.expm1(-force * years) / force, "life_annuity_in_realised_loss"
    yield "loss2", g.benefit - premium * years, "payments_added_as_they_stand"
    yield "v2", math.exp(-force * g.t2) * policy.reserve(g.t2), "reserve_valued_at_issue"
    yield "probability", (g.threshold / g.benefit) ** (g.mu / g.delta), "threshold_on_benefit_alone"


def growing_benefit_rivals(g):
    level = g.benefit * math.exp(g.growth * g.t) * g.mu
    yield "v", (level - growing_policy(g).net_premium) / (g.mu + g.delta), "growth_stopped"


def benefit_at_death_rivals(g):
    basis = STANDARD_SELECT.table(g.x).at(g.i)
    policy = Policy(basis, g.x, death_benefit=g.benefit, **FULLY_CONTINUOUS)
    yield "premium", policy.net_premium, "continuous_for_annual"
    yield "v", policy.reserve(g.t), "continuous_for_annual"


def thiele_rivals(g):
    free = SimpleNamespace(**{**vars(g), "claim_expense": 0, "expense_rate": 0})
    yield "slope", thiele_equation(free)["slope"], "thiele_without_expenses"


def endowment_rivals(g):
    basis, exact = STANDARD_ULTIMATE.at(Interest.from_force(g.delta)), endowment_by_euler(g)
    reach = basis.pure_endowment(g.x + g.t, g.n - g.t)
    two_terms = basis.annuity_due(g.x + g.t, g.n - g.t) - (1 - reach) / 2
    yield "annuity", two_terms, "third_term_left_out"
    yield "v", g.benefit - (g.benefit * g.delta + g.premium) * two_terms, "third_term_left_out"
    yield "v", exact["v_euler"], "euler_for_prospective"
    yield "v_euler", exact["v"], "prospective_for_euler"
    for part, steps in euler_parts(g):
        yield part, euler(g, steps, lambda _: 0), "thiele_without_mortality"


def between_dates_rivals(g):
    policy, kept = quarterly_policy(g), g.premium * (1 - g.expense_rate)
    past_the_jump = policy.interpolated_reserve(g.months2 / 12) + g.months2 % 3 / 3 * kept
    yield "v2_linear", past_the_jump, "interpolated_to_next_premium"


def whole_life_rivals(g):
    yearly = Policy(STANDARD_ULTIMATE.at(g.i), g.x, death_benefit=g.benefit)
    yield "v", yearly.reserve(g.t), "yearly_policy_valued"
    yield "variance", yearly.loss(g.t).variance, "yearly_policy_valued"
    yield "variance", continuous_whole_life(g).loss(0).variance, "variance_at_issue"


RIVALS = {
    "7.9": term_rivals,
    "7.10": growing_benefit_rivals,
    "7.11": benefit_at_death_rivals,
    "7.16": thiele_rivals,
    "7.17": endowment_rivals,
    "7.21": between_dates_rivals,
    "R4": whole_life_rivals,
}


@pytest.mark.parametrize("exercise_id", RIVALS)
def test_a_rival_method_is_refused_and_named(exercise_id):
    named = {}
    for problem, g in drawn(exercise_id):
        for part, value, mistake in RIVALS[exercise_id](g):
            found = result(problem, part, value)
            # Hasty rounding can land on the same value, and the grader then gives both causes.
            assert found.verdict in ("mistake", "imprecise"), (problem.seed, part, mistake)
            named.setdefault((part, mistake), []).append(
                found.verdict == "mistake" and is_told(problem, found, mistake)
            )
    assert {rival: sum(hits) for rival, hits in named.items() if sum(hits) < 0.9 * len(hits)} == {}


@pytest.mark.parametrize(
    ("part", "typed", "mistake"),
    [
        ("annuity", "2.7107", "third_term_left_out"),
        ("v_one_step", "269859.15", "thiele_without_mortality"),
        ("v_one_step", "270000.31", "force_at_end_of_step"),
        ("v", "214698.74", "yearly_identity_for_continuous"),
    ],
)
def test_a_near_miss_by_a_wrong_method_is_diagnosed(part, typed, mistake):
    givens = {"x": 49, "n": 15, "benefit": 300_000, "delta": 0.065, "premium": 12_600, "h": 1, "t": 12}
    found = grade(make_problem(BANK["7.17"], givens=givens), {part: typed}, "en")[part]
    assert (found.credit, found.mistake) == (0, mistake)


def test_four_decimals_between_premium_dates_are_not_simply_called_interpolation():
    contract = {"x": 71, "n": 10, "benefit": 600_000, "pay_years": 6, "expense_rate": 0.06, "i": 0.04, "premium": 4570}
    problem = make_problem(BANK["7.21"], givens={**contract, "months1": 5, "months2": 5.5})
    assert "round" in grade(problem, {"v2": "6266.70"}, "en")["v2"].message
