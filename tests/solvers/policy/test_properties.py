"""Identities on seeded random contracts, closed forms, and bad input."""

import math
import random
from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest
from pytest import approx

from solvers import InputError
from solvers.life import (
    CONTINUOUS,
    ILLUSTRATIVE,
    STANDARD_SELECT,
    STANDARD_ULTIMATE,
    ConstantForce,
    DeMoivre,
    Interest,
    LifeTable,
)
from solvers.policy import Expenses, Policy, PolicyYear, asset_shares, profit_by_source
from tests.sweeps import sweep

MODELS = [ILLUSTRATIVE, STANDARD_SELECT, DeMoivre(104.5), ConstantForce(0.3), ILLUSTRATIVE.table(20, "balducci")]
BASIS = STANDARD_ULTIMATE.at(0.05)
WHOLE_LIFE = Policy(BASIS, 40, death_benefit=1000)
ENDOWMENT = Policy(BASIS, 40, term=20, death_benefit=1000, maturity_benefit=1000)


def random_policy(draw, yearly=False):
    def schedule(size):
        growth = draw.uniform(-0.03, 0.03)
        return draw.choice(
            [size, [draw.uniform(0.5, 1.5) * size for _ in range(4)], lambda t: size * (1 + growth) ** t]
        )

    def frequency():
        return 1 if yearly else draw.choice([1, 1, 2, 12 if term else 3, CONTINUOUS])

    model, term = draw.choice(MODELS), draw.choice([None, 6, 9, 15] if yearly else [None, 5, 7.5, 6.3, 12])
    age = draw.choice([25, 47.3, 60]) if term else draw.choice([80, 85.5])
    return Policy(
        model.at(draw.choice([-0.01, 0, 0.03, 0.08])),
        draw.choice([age, age, model.joint(age, age + 4), model.last_survivor(age, age + 4)]),
        term=term,
        death_benefit=schedule(1000),
        benefit_frequency=frequency(),
        maturity_benefit=draw.choice([0, 700]) if term else 0,
        annuity=0 if yearly else draw.choice([0, schedule(50)]),
        annuity_start=draw.choice([0, 2.5]),
        annuity_frequency=frequency(),
        premium_term=draw.choice([None, 3]),
        premium_pattern=schedule(1),
        premium_frequency=frequency(),
        expenses=Expenses(initial=20, per_policy=schedule(3), of_premium=schedule(0.05), claim=schedule(10)),
    )


@pytest.mark.parametrize("seed", sweep(range(30), quick=6))
def test_the_four_reserve_methods_agree(seed):
    draw = random.Random(seed)
    policy = random_policy(draw)
    time = draw.choice([0, 1, 2.5, 3, draw.uniform(0, 5), policy.term or 4])
    expected = approx(policy.reserve(time), rel=1e-7, abs=1e-5)
    for method in ("retrospective", "recursive", "thiele"):
        assert policy.reserve(time, method) == expected, method
    assert policy.loss(time).mean == expected
    assert policy.reserves()[:5] == approx([0, *(policy.reserve(t) for t in range(1, 5))], abs=1e-7)


@pytest.mark.parametrize("seed", range(15))
def test_asset_shares_on_the_basis_are_the_reserves(seed):
    policy = random_policy(random.Random(seed), yearly=True)
    reserves = policy.reserves()
    assert asset_shares(policy.year(k) for k in range(6)) == approx(reserves[:7], abs=1e-7)
    assert policy.year(2).roll_back(reserves[3]) == approx(reserves[2])
    assert reserves[-1] == approx(policy.reserve(len(reserves) - 1))
    modified = policy.full_preliminary_term()
    assert [modified.reserve(0), modified.reserve(1)] == approx([0, 0], abs=1e-8)


def test_the_expense_premium_is_what_the_premium_paid_leaves_over_the_net_one():
    expenses = Expenses(per_policy=40)
    policy = Policy(ConstantForce(0.05).at(0.04), 50, death_benefit=200_000, premium=11_800, expenses=expenses)
    net = 200_000 * -math.expm1(-0.05) / 1.04  # with a constant force, each year pays for itself
    assert policy.expense_premium == approx(11_800 - net)
    assert policy.gross_premium == approx(net + 40)
    assert replace(policy, premium=0).expense_premium == approx(-net)


@pytest.mark.parametrize("seed", range(15))
def test_a_given_premium_reaches_all_that_rests_on_it(seed):
    draw = random.Random(seed)
    priced = random_policy(draw, yearly=True)
    policy = replace(priced, premium=priced.gross_premium * draw.uniform(0.2, 0.9))
    free = replace(policy, premium=0, expenses=Expenses())
    for time in range(3):
        # With no premium and no expense the reserve is the benefits' value, so the difference is the expenses'.
        income = policy.premium * policy.premium_annuity(time)
        expenses = policy.reserve(time, "recursive") + income - free.reserve(time)
        assert policy.expense_reserve(time) == approx(expenses - policy.expense_premium * policy.premium_annuity(time))
        reserve = approx(policy.reserve(time))
        assert priced.reserve(time) != reserve
        assert policy.reserves()[time] == reserve and policy.loss(time).mean == reserve
        assert policy.year(time).roll_back(policy.reserve(time + 1)) == reserve
        assert policy.cash_value(time) == approx(max(0, policy.reserve(time)))


@pytest.mark.parametrize("seed", range(25))
def test_sources_of_profit_add_up_in_every_order(seed):
    draw = random.Random(seed)
    limits = {
        "interest": 0.1,
        "mortality": 0.1,
        "lapse": 0.3,
        "expense_rate": 0.5,
        "expense_fixed": 30,
        "claim_expense": 90,
        "cash_value": 500,
    }
    expected, actual = (
        PolicyYear(premium=100, benefit=2000, **{name: draw.uniform(0, top) for name, top in limits.items()})
        for _ in range(2)
    )
    start = draw.uniform(0, 900)
    end = expected.roll_forward(start)
    total = 50 * (1 - actual.mortality - actual.lapse) * (actual.roll_forward(start) - end)
    for order in permutations(["mortality", "interest", "expenses", "lapses"]):
        profits = profit_by_source(expected, actual, start, end, policies=50, order=order)
        assert tuple(profits) == order
        assert sum(profits.values()) == approx(total)


@pytest.mark.parametrize("m", [1, 12, CONTINUOUS])
def test_variance_of_an_endowment_loss(m):
    policy = replace(ENDOWMENT, premium_frequency=m, benefit_frequency=m)
    first, second = (BASIS.endowment_insurance(45, 15, frequency=m, moment=k) for k in (1, 2))
    factor = 1000 + policy.net_premium / BASIS.interest.nominal_discount(m)
    assert policy.loss(5).variance == approx(factor**2 * (second - first**2), rel=1e-8)


def test_distribution_of_a_discrete_loss():
    basis = LifeTable([100, 90, 70], 60).at(0.25)
    loss = Policy(basis, 60, term=2, death_benefit=100, premium=10).loss()
    assert np.array(loss.outcomes()) == approx(np.array([(70, 0.1), (46, 0.2), (-18, 0.7)]))
    assert [loss.probability_at_most(amount) for amount in (-20, 0, 50, 80)] == approx([0, 0.7, 0.9, 1])
    assert [loss.quantile(p) for p in (0.5, 0.8, 0.95)] == approx([-18, 46, 70])
    assert loss.if_death_at(30) == approx(-18)


def test_quantile_of_a_continuous_loss():
    basis = ConstantForce(0.04).at(Interest.from_force(0.06))
    loss = Policy(basis, 30, death_benefit=1, premium_frequency=CONTINUOUS, benefit_frequency=CONTINUOUS).loss()
    assert loss.quantile(0.9) == approx((1 + 4 / 6) * 0.9**1.5 - 4 / 6)


@pytest.mark.parametrize("derivative_at", ["start", "end"])
def test_euler_converges_at_first_order(derivative_at):
    policy = replace(ENDOWMENT, benefit_frequency=CONTINUOUS, premium_term=15)
    coarse, fine = (policy.euler_reserve(10, step, derivative_at) - policy.reserve(10) for step in (0.1, 0.05))
    assert coarse / fine == approx(2, rel=0.02)


def test_slope_is_the_derivative_of_the_reserve():
    difference = (ENDOWMENT.reserve(5.3001) - ENDOWMENT.reserve(5.2999)) / 0.0002
    assert ENDOWMENT.reserve_slope(5.3) == approx(difference)


def test_reserve_when_one_of_two_lives_is_known_to_be_dead():
    policy = Policy(BASIS, STANDARD_ULTIMATE.last_survivor(60, 70), death_benefit=1)
    widowed = BASIS.insurance(70) - policy.net_premium * BASIS.annuity_due(70)
    assert policy.reserve(10, survivors=STANDARD_ULTIMATE.life(70)) == approx(widowed)


def test_alterations_of_an_endowment():
    cash = ENDOWMENT.cash_value(10)
    assert ENDOWMENT.paid_up(10, cash) == approx(cash / BASIS.endowment_insurance(50, 10))
    cover = ENDOWMENT.extended_term(10, cash)
    assert cover.years == 10
    assert 1000 * BASIS.insurance(50, 10) + cover.pure_endowment * BASIS.pure_endowment(50, 10) == approx(cash)
    assert ENDOWMENT.cash_value(1, available_from=2) == ENDOWMENT.cash_value(1, charge=500) == 0
    halfway = WHOLE_LIFE.extended_term(10, 500 * (BASIS.insurance(50, 7) + BASIS.insurance(50, 8)))
    assert (halfway.years, halfway.fraction) == approx((7, 0.5))


@pytest.mark.parametrize(
    ("attempt", "reason"),
    [
        (lambda: ENDOWMENT.reserve(21), "Duration 21 is past the term of 20"),
        (lambda: ENDOWMENT.reserve(-1), "at least 0"),
        (lambda: ENDOWMENT.reserve(5, "backward"), "one of"),
        (lambda: WHOLE_LIFE.reserve(200), "Nobody survives"),
        (lambda: Policy(BASIS, 10), "outside the table"),
        (lambda: Policy(STANDARD_ULTIMATE, 40), "needs a basis"),
        (lambda: replace(ENDOWMENT, premium_term=25), "premium term must be at most 20"),
        (lambda: replace(WHOLE_LIFE, maturity_benefit=1), "needs a term"),
        (lambda: replace(WHOLE_LIFE, death_benefit=math.inf), "finite"),
        (lambda: replace(WHOLE_LIFE, premium_term=0).net_premium, "No premium can pay"),
        (lambda: replace(WHOLE_LIFE, expenses=Expenses(of_premium=1)).gross_premium, "No premium can pay"),
        (lambda: replace(WHOLE_LIFE, premium_term=1).full_preliminary_term(), "after the first year"),
        (lambda: replace(WHOLE_LIFE, premium_frequency=12).year(0), "yearly premiums"),
        (lambda: ENDOWMENT.euler_reserve(10, 0.3), "does not divide"),
        (lambda: WHOLE_LIFE.euler_reserve(10, 0.5), "needs a term"),
        (lambda: WHOLE_LIFE.loss(10).if_death_at(8), "must come after"),
        (lambda: WHOLE_LIFE.extended_term(10, 999), "for life"),
        (lambda: PolicyYear(mortality=0.6, lapse=0.6), "more than all"),
        (lambda: PolicyYear(interest=-1), "above -100%"),
        (lambda: PolicyYear(mortality=1).roll_forward(0), "No policy is left"),
        (lambda: PolicyYear().solve("benefit", 0, 1), "no effect"),
        (lambda: profit_by_source(PolicyYear(), PolicyYear(interest=0.1), 1, 1, order=["mortality"]), "in interest"),
    ],
)
def test_refused_with_the_reason(attempt, reason):
    with pytest.raises(InputError, match=reason):
        attempt()
