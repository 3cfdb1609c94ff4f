"""Two lives work wherever one does, and so does a user's own table."""

import math
from dataclasses import astuple

import pytest
from pytest import approx

from solvers.life import CONTINUOUS, Gompertz, JointLife, LifeTable, order_probability
from solvers.policy import Expenses, Policy, asset_shares

GROWTH, X, Y = 1.1, 55, 62
LAW = Gompertz(4e-5, GROWTH)
BASIS = LAW.at(0.04)
# Under Gompertz's law the joint life is one older life, since c^x + c^y = c^w.
W = math.log(GROWTH**X + GROWTH**Y, GROWTH)


def policy(insured, **options):
    expenses = Expenses(initial=30, per_policy=2, of_premium=[0.4, 0.05], claim=10)
    return Policy(BASIS, insured, term=20, death_benefit=1000, maturity_benefit=500, expenses=expenses, **options)


LINEAR = {
    "pure endowment": lambda life: BASIS.pure_endowment(life, 10, moment=2),
    "insurance": lambda life: BASIS.insurance(life, 15, deferred=2, frequency=12, benefit=[1, 2, 3, 4]),
    "second moment": lambda life: BASIS.endowment_insurance(life, 15, frequency=CONTINUOUS, moment=2),
    "annuity-due": lambda life: BASIS.annuity_due(life, frequency=4, method="uniform"),
    "annuity-immediate": lambda life: BASIS.annuity_immediate(life, 20, deferred=5, frequency=12, method="woolhouse3"),
    "annuity's moment": lambda life: BASIS.annuity_continuous(life, payment=lambda t: 1.01**t, moment=2),
    "expectation": lambda life: BASIS.status(life).expectation(curtate=True, moment=2),
    "benefits": lambda life: policy(life, annuity=10, annuity_start=5).benefit_value(),
    "premium annuity": lambda life: policy(life, premium_frequency=12).premium_annuity(),
    "reserve at issue": lambda life: policy(life, premium=30).reserve(0, "thiele"),
}
OTHERS = {
    "estimated force": lambda life: BASIS.annuity_due(life, frequency=12, method="woolhouse3_estimated"),
    "later": lambda life: BASIS.insurance(life, duration=3),
    "third life": lambda life: [BASIS.contingent_insurance(life, 50), BASIS.reversionary_annuity(life, 50)],
    "order": lambda life: order_probability(BASIS.status(life), LAW.life(70), order=2),
    "premiums": lambda life: [policy(life).net_premium, policy(life).gross_premium],
    "reserves": lambda life: [*policy(life).reserves()[1:], policy(life).expense_reserve(4.5)],
    "between dates": lambda life: [policy(life).interpolated_reserve(4.5), policy(life).reserve_slope(4.5)],
    "Euler": lambda life: policy(life).euler_reserve(18, 0.25),
    "loss": lambda life: [policy(life).loss(5).standard_deviation, policy(life).loss(5).quantile(0.9)],
    "preliminary term": lambda life: policy(life).full_preliminary_term().reserve(5),
    "asset shares": lambda life: asset_shares(policy(life).year(k) for k in range(5)),
    "paid up": lambda life: policy(life).paid_up(10, policy(life).cash_value(10)),
    "extended term": lambda life: astuple(policy(life).extended_term(10, 100)),
}


@pytest.mark.parametrize("value", (LINEAR | OTHERS).values(), ids=LINEAR | OTHERS)
def test_a_joint_life_is_one_older_life(value):
    assert value(JointLife(LAW.life(X), LAW.life(Y))) == approx(value(W), rel=1e-7)


@pytest.mark.parametrize("value", LINEAR.values(), ids=LINEAR)
def test_the_last_survivor_is_both_lives_less_the_joint_life(value):
    assert value(LAW.last_survivor(X, Y)) == approx(value(X) + value(Y) - value(W), rel=1e-7)


def test_a_last_survivor_policy_is_altered_at_its_own_net_rates():
    couple = LAW.last_survivor(X, Y)

    def term_cover(years):
        deaths = (couple.failure(deferred=10 + k) / 1.04 ** (k + 1) for k in range(years))
        return 1000 * sum(deaths) / couple.survival(10)

    cover = policy(couple).extended_term(10, (term_cover(3) + term_cover(4)) / 2)
    assert astuple(cover) == approx((3, 0.5, 0))
    maturity = 500 * couple.survival(20) / couple.survival(10) / 1.04**10
    assert policy(couple).paid_up(10, (term_cover(10) + maturity) / 4) == approx(250)


@pytest.mark.parametrize(
    "table", [LifeTable([1000, 900, 540, 0], 90), LifeTable.from_death_probabilities([0.1, 0.4, 1], 90)]
)
def test_a_policy_on_a_users_own_table(table):
    own, v, deaths = Policy(table.at(0.05), 90, death_benefit=100), 1 / 1.05, [0.1, 0.36, 0.54]
    premium = 100 * sum(q * v ** (k + 1) for k, q in enumerate(deaths)) / (1 + 0.9 * v + 0.54 * v**2)
    losses = [100 * v ** (k + 1) - premium * sum(v**j for j in range(k + 1)) for k in range(3)]
    assert own.net_premium == approx(premium)
    assert own.reserve(2) == approx(100 * v - premium)
    assert own.loss().standard_deviation ** 2 == approx(
        sum(q * loss**2 for q, loss in zip(deaths, losses, strict=True))
    )
