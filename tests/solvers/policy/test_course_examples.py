"""The general policy reproduces the exact answers of chapter 7."""

import json
import math
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest

from solvers.life import CONTINUOUS, ILLUSTRATIVE, STANDARD_SELECT, STANDARD_ULTIMATE, ConstantForce, Interest
from solvers.policy import Expenses, Policy, PolicyYear, asset_shares, profit_by_source

ANSWERS = json.loads((Path(__file__).parents[2] / "data" / "answers.json").read_text(encoding="utf-8"))
FULLY_CONTINUOUS = {"premium_frequency": CONTINUOUS, "benefit_frequency": CONTINUOUS}
SOLUTIONS = {}


def example(number):
    return lambda solve: SOLUTIONS.setdefault(number, solve)


@example("7.1")
def _(g):
    policy = Policy(STANDARD_ULTIMATE.at(g.i), g.x, death_benefit=g.benefit, premium_term=g.pay_years)
    return policy.net_premium, policy.reserve(g.t1), policy.reserve(g.t2)


@example("7.2")
def _(g):
    basis = ILLUSTRATIVE.at(Interest.from_force(g.delta))
    policy = Policy(basis, g.x, term=g.n, death_benefit=g.benefit, premium_term=g.pay_years)
    losses = policy.loss(g.t1).if_death_at(g.death1), policy.loss(g.t2).if_death_at(g.death2)
    return policy.net_premium, *losses, policy.reserve(g.t1), policy.reserve(g.t2)


@example("7.3")
def _(g):
    benefit, pattern = [g.benefit_early] * g.change + [g.benefit_late], [g.multiple] * g.change + [1]
    policy = Policy(ILLUSTRATIVE.at(g.i), g.x, death_benefit=benefit, premium_pattern=pattern)
    return policy.net_premium, policy.reserve(g.t1), policy.reserve(g.t2)


@example("7.4")
def _(g):
    return asset_shares(PolicyYear(premium=g.premium, benefit=g.benefit, interest=g.i, mortality=q) for q in g.q)[1:]


@example("7.5")
def _(g):
    first = PolicyYear(premium=g.premium, benefit=g.benefit, interest=g.i, mortality=g.q[0])
    _, paid, following = asset_shares([first, replace(first, premium=0, mortality=g.q[1])], g.v_start)
    return paid, following, following / g.benefit


@example("7.6")
def _(g):
    return [Policy(STANDARD_ULTIMATE.at(g.i), g.x, death_benefit=g.benefit).reserve(g.t)]


@example("7.7")
def _(g):
    expenses = Expenses(per_policy=[g.expense_first, g.expense_later])
    policy = Policy(STANDARD_ULTIMATE.at(g.i), g.x, death_benefit=g.benefit, expenses=expenses)
    return policy.gross_premium, *policy.reserves()[1:3]


@example("7.8")
def _(g):
    policy = Policy(ILLUSTRATIVE.at(g.i), g.x, death_benefit=g.benefit)
    return policy.net_premium, policy.reserve(1), policy.interpolated_reserve(g.s)


@example("7.9")
def _(g):
    basis = ConstantForce(g.mu).at(Interest.from_force(g.delta))
    policy = Policy(basis, 50, term=g.n, death_benefit=g.benefit, premium_term=g.pay_years, **FULLY_CONTINUOUS)
    loss = policy.loss(g.t1)
    losses = loss.if_death_at(g.death1), loss.if_death_at(g.death2)
    return policy.net_premium, *losses, loss.mean, policy.reserve(g.t2), loss.probability_at_most(g.threshold)


@example("7.10")
def _(g):
    basis = ConstantForce(g.mu).at(Interest.from_force(g.delta))
    policy = Policy(basis, 65, death_benefit=lambda t: g.benefit * math.exp(g.growth * t), **FULLY_CONTINUOUS)
    return policy.net_premium, policy.reserve(g.t)


@example("7.11")
def _(g):
    policy = Policy(STANDARD_SELECT.table(g.x).at(g.i), g.x, death_benefit=g.benefit, benefit_frequency=CONTINUOUS)
    return policy.net_premium, policy.reserve(g.t)


@example("7.12")
def _(g):
    year = PolicyYear(premium=g.premium, benefit=g.benefit)
    expected = replace(year, interest=g.i, mortality=g.q, expense_rate=g.expense_rate, claim_expense=g.claim_expense)
    actual = replace(
        year,
        interest=g.i_actual,
        mortality=g.deaths / g.policies,
        expense_rate=g.expense_rate_actual,
        claim_expense=g.claim_expense_actual,
    )
    profits = profit_by_source(expected, actual, g.v_start, g.v_end, policies=g.policies)
    return sum(profits.values()), profits["mortality"], profits["interest"], profits["expenses"]


@example("7.13")
def _(g):
    year = PolicyYear(premium=g.premium, benefit=g.benefit, claim_expense=g.claim_expense)
    experience = zip(g.expense_rate, g.i, g.q, strict=True)
    return asset_shares(replace(year, expense_rate=e, interest=i, mortality=q) for e, i, q in experience)[1:]


@example("7.14")
def _(g):
    year = PolicyYear(premium=g.net_premium, benefit=g.benefit, interest=g.i).solve("mortality", 0, g.v1)
    return year.mortality, replace(year, premium=g.gross_premium, expense_rate=g.expense_rate).roll_forward(0)


@example("7.15")
def _(g):
    first = PolicyYear(
        benefit=g.benefit, interest=g.i, mortality=g.q[0], expense_rate=g.rate_first, expense_fixed=g.fixed_first
    ).solve("premium", 0, g.share1)
    second = replace(first, mortality=g.q[1], expense_rate=g.rate_later, expense_fixed=g.fixed_later)
    return first.premium, second.roll_forward(g.share1)


@example("7.16")
def _(g):
    basis = ConstantForce(g.mu).at(Interest.from_force(g.delta))
    expenses = Expenses(of_premium=g.expense_rate, claim=g.claim_expense)
    policy = Policy(basis, 40, death_benefit=g.benefit, premium=g.premium, expenses=expenses, **FULLY_CONTINUOUS)
    return [policy.reserve_slope(10, g.v)]


@example("7.17")
def _(g):
    basis = STANDARD_SELECT.at(Interest.from_force(g.delta))
    policy = Policy(
        basis, g.x, term=g.n, death_benefit=g.benefit, maturity_benefit=g.benefit, premium=g.premium, **FULLY_CONTINUOUS
    )
    annuity = basis.annuity_continuous(g.x, g.n - g.t, duration=g.t, method="woolhouse3")
    return annuity, policy.reserve(g.t), policy.euler_reserve(g.n - g.h, g.h), policy.euler_reserve(g.t, g.h)


@example("7.18")
def _(g):
    policy = Policy(ILLUSTRATIVE.at(g.i), g.x, death_benefit=g.benefit)
    cash = policy.cash_value(g.t, share=g.surrender_rate, charge=g.surrender_charge, available_from=2)
    return (
        policy.net_premium,
        policy.reserve(g.t),
        cash,
        policy.paid_up(g.t, cash),
        policy.extended_term(g.t, cash).years,
    )


@example("7.19")
def _(g):
    year = PolicyYear(
        premium=g.premium,
        benefit=g.benefit,
        mortality=g.q_death,
        lapse=g.q_lapse,
        cash_value=g.cash_value,
        expense_rate=g.expense_rate,
        expense_fixed=g.expense_fixed,
    )
    return [year.solve("interest", g.share_start, g.share_end).interest]


def quarterly(g):
    return Policy(
        STANDARD_SELECT.at(g.i),
        g.x,
        term=g.n,
        death_benefit=g.benefit,
        benefit_frequency=12,
        premium=4 * g.premium,
        premium_frequency=4,
        premium_term=g.pay_years,
        expenses=Expenses(of_premium=g.expense_rate),
    )


@example("7.20")
def _(g):
    return [quarterly(g).reserve(time) for time in (g.t1, g.t2, g.t3)]


@example("7.21")
def _(g):
    policy = quarterly(g)
    return policy.reserve(g.months1 / 12), policy.reserve(g.months2 / 12), policy.interpolated_reserve(g.months2 / 12)


def loaded(g):
    expenses = Expenses(of_premium=[g.rate_first, g.rate_later], per_policy=[g.fixed_first, g.fixed_later])
    return Policy(STANDARD_SELECT.at(g.i), g.x, death_benefit=g.benefit, expenses=expenses)


@example("7.22")
def _(g):
    policy = loaded(g)
    premiums = policy.net_premium, policy.gross_premium, policy.expense_premium
    return *premiums, policy.net_reserve(g.t), policy.reserve(g.t), policy.expense_reserve(g.t)


@example("7.23")
def _(g):
    policy = loaded(g)
    modified = policy.full_preliminary_term()
    reserves = policy.net_reserve(1), policy.reserve(1), modified.reserve(1), modified.reserve(g.t)
    return modified.first_premium, modified.renewal_premium, *reserves


@pytest.mark.parametrize("number", [number for number in ANSWERS if number.startswith("7.")])
def test_course_example(number):
    record = ANSWERS[number]
    expected = [part["answer"] for part in record["parts"] if not isinstance(part["answer"], str)]
    found = list(SOLUTIONS[number](SimpleNamespace(**record["givens"])))
    assert found == pytest.approx(expected, rel=1e-7, abs=1e-9)
