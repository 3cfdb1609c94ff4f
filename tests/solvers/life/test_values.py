"""Values against closed forms, plain sums and SciPy's quadrature."""

import math
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from solvers.life import (
    CONTINUOUS,
    ILLUSTRATIVE,
    STANDARD_SELECT,
    STANDARD_ULTIMATE,
    ConstantForce,
    DeMoivre,
    Gompertz,
    Interest,
    JointLife,
    LastSurvivor,
    LifeTable,
    SelectTable,
    order_probability,
)

ROOT = Path(__file__).parents[3]
RATES = [0.1, 0.2, 0.35, 0.6, 1]
STATUSES = {
    "makeham": STANDARD_ULTIMATE.life(20),
    "oldest": STANDARD_ULTIMATE.life(125.5),
    "select": STANDARD_SELECT.life(60, 0.5),
    "child": ILLUSTRATIVE.life(2.25),
    "gompertz": Gompertz(3e-4, 1.07).life(30),
    "de moivre": DeMoivre(100.3).life(61),
    "constant": ConstantForce(0.2).life(0),
    **{
        name: LifeTable.from_death_probabilities(RATES, 90, name).life(90.4)
        for name in ("uniform", "constant_force", "balducci")
    },
    "joint": JointLife(STANDARD_SELECT.life(50), DeMoivre(90).life(45.5)),
    "last": LastSurvivor(ILLUSTRATIVE.life(100), ConstantForce(0.1).life(0)),
    "last, later": ILLUSTRATIVE.last_survivor(60, 70).after(12.5),
}
every_status = pytest.mark.parametrize("status", STATUSES.values(), ids=STATUSES)


def integral(function, end, points=()):
    return quad(function, 0, end, points=[p for p in points if 0 < p < end] or None, limit=400, epsabs=1e-12)[0]


@pytest.mark.parametrize("rate", [0.06, 1e-7, 0, -0.03])
@pytest.mark.parametrize("m", [1, 12])
def test_interest_against_plain_sums(rate, m):
    interest = Interest(rate)
    factors = (1 + rate) ** -(np.arange(10 * m + 1) / m)
    assert interest.annuity_due(10, m) == approx(factors[:-1].sum() / m)
    assert interest.annuity_immediate(10, m) == approx(factors[1:].sum() / m)
    assert Interest.from_nominal(interest.nominal_rate(m), m).rate == approx(rate)
    assert Interest.from_discount(interest.discount_rate).rate == approx(rate)
    assert interest.beta(m) == approx((1 + rate) * (np.arange(m) / m) @ factors[:m] / m, abs=1e-10)


@every_status
@pytest.mark.parametrize("rate", [0.05, 0, -0.02])
@pytest.mark.parametrize("m", [1, 4, CONTINUOUS])
def test_insurance_is_one_less_discount_times_annuity(status, rate, m):
    basis = ILLUSTRATIVE.at(rate)
    d = basis.interest.nominal_discount(m)
    assert basis.insurance(status, frequency=m) == approx(1 - d * basis.annuity_due(status, frequency=m), rel=1e-10)
    assert basis.endowment_insurance(status, 3, frequency=m) == approx(
        1 - d * basis.annuity_due(status, 3, frequency=m)
    )
    parts = basis.insurance(status, 2, frequency=m) + basis.insurance(status, deferred=2, frequency=m)
    assert parts == approx(basis.insurance(status, frequency=m), rel=1e-10)


@every_status
def test_continuous_values_against_scipy(status):
    end, breaks = status.horizon(40), status.breaks()
    annuity = integral(lambda t: 1.04**-t * status.survival(t), end, breaks)
    assert ILLUSTRATIVE.at(0.04).annuity_continuous(status) == approx(annuity, rel=1e-8)
    assert status.expectation() == approx(integral(status.survival, end, breaks), rel=1e-8)
    assert status.survival(2.5) == approx(math.exp(-integral(status.force, 2.5, breaks)), rel=1e-8)


@every_status
@pytest.mark.parametrize("m", [1, 4, CONTINUOUS])
def test_annuity_variance_follows_from_the_insurance(status, m):
    basis = ILLUSTRATIVE.at(0.05)
    insurance = basis.insurance(status, frequency=m, moment=2) - basis.insurance(status, frequency=m) ** 2
    annuity = basis.annuity_due(status, frequency=m, moment=2) - basis.annuity_due(status, frequency=m) ** 2
    assert annuity == approx(insurance / basis.interest.nominal_discount(m) ** 2, rel=1e-7, abs=1e-11)


def test_varying_amounts_against_plain_sums():
    basis, alive = DeMoivre(100).at(0.05), lambda t: 1 - t / 60
    increasing = sum(k * 1.05**-k / 60 for k in range(1, 11))
    assert basis.insurance(40, 10, benefit=range(1, 11)) == approx(increasing)
    assert basis.insurance(40, 10, benefit=math.ceil) == approx(increasing)
    assert basis.insurance(40, 10, benefit=math.ceil, frequency=CONTINUOUS) == approx(
        increasing * 0.05 / math.log(1.05)
    )
    assert basis.insurance(40, 2, benefit=[3, 5], moment=2) == approx((9 / 1.05**2 + 25 / 1.05**4) / 60)
    assert basis.annuity_due(40, 3, payment=[1, 2]) == approx(1 + 2 * alive(1) / 1.05 + 2 * alive(2) / 1.05**2)
    assert basis.annuity_immediate(40, 2, payment=[1, 2]) == approx(alive(1) / 1.05 + 2 * alive(2) / 1.05**2)
    assert basis.annuity_immediate(40, 1, deferred=0.5) == approx(alive(1.5) / 1.05**1.5)


def test_long_tails_are_summed_to_the_end():
    assert ConstantForce(0.04).at(Interest.from_force(-0.03)).annuity_continuous(0) == approx(100, rel=1e-10)
    assert ConstantForce(1e-6).at(Interest.from_force(0.05)).annuity_continuous(0) == approx(1 / 0.050001, rel=1e-10)
    assert ConstantForce(0.02).life(0).expectation(moment=2) == approx(2 / 0.02**2)
    assert DeMoivre(100).life(90).expectation(curtate=True, moment=2) == approx(sum(k * k for k in range(10)) / 10)


@pytest.mark.parametrize("verb", ["insurance", "annuity_due", "annuity_immediate"])
@pytest.mark.parametrize("m", [12, CONTINUOUS])
@pytest.mark.parametrize("period", [{}, {"term": 15, "deferred": 5}])
def test_approximations(verb, m, period):
    def value(model, method="exact"):
        return getattr(model.at(0.05), verb)(60, frequency=m, method=method, **period)

    assert value(STANDARD_ULTIMATE, "uniform") == approx(value(STANDARD_ULTIMATE.table(60)), rel=1e-10)
    exact = value(STANDARD_ULTIMATE)
    assert value(STANDARD_ULTIMATE, "woolhouse3") == approx(exact, abs=1e-6)
    assert value(STANDARD_ULTIMATE, "woolhouse3_estimated") == approx(exact, abs=5e-6)
    assert 1e-5 < abs(value(STANDARD_ULTIMATE, "woolhouse2") - exact) < 1e-2


def test_fractional_assumptions():
    def half_year(assumption):
        return LifeTable([100, 80], 50, assumption).survival(50, 0.5)

    assert [half_year(name) for name in ("uniform", "constant_force", "balducci")] == approx([0.9, 0.8**0.5, 0.8 / 0.9])


def test_select_table():
    model = SelectTable(LifeTable([1000, 900, 700, 0], 62), {60: [0.01, 0.02], 61: [0.03, 0.04]})
    assert model.survivors(61) == approx(900 / 0.97 / 0.96)
    assert model.survival(60, 2, duration=1) == approx(0.98 * 0.9)
    assert model.at(0).annuity_due(61) == approx(1 + 0.97 + 0.97 * 0.96 * (1 + 7 / 9))


def test_two_lives_with_constant_forces():
    x, y = ConstantForce(0.03).life(0), ConstantForce(0.05).life(0)
    basis, now = ILLUSTRATIVE.at(Interest.from_force(0.04)), {"frequency": CONTINUOUS}
    assert order_probability(x, y) == approx(3 / 8)
    assert order_probability(x, y, order=2, term=10) == approx(-math.expm1(-0.3) + 3 / 8 * math.expm1(-0.8))
    assert basis.contingent_insurance(x, y, **now) == approx(3 / 12)
    assert basis.contingent_insurance(x, y, order=2, moment=2, **now) == approx(3 / 11 - 3 / 16)
    assert basis.reversionary_annuity(x, y, **now) == approx(1 / 0.09 - 1 / 0.12)
    assert basis.reversionary_annuity(x, y, death_within=10, **now) == approx(-math.expm1(-1.2) / 4 / 0.09)
    temporary = integral(lambda t: math.exp(-0.09 * t) * -math.expm1(-0.03 * t), 10)
    assert basis.reversionary_annuity(x, y, 10, **now) == approx(temporary)
    assert basis.covariance(x, y, basis.insurance, **now) == approx((3 / 7 - 8 / 12) * (5 / 9 - 8 / 12))


@pytest.mark.parametrize("m", [1, 12, CONTINUOUS])
@pytest.mark.parametrize("term", [None, 10])
def test_contingent_insurances_add_up(m, term):
    basis = ILLUSTRATIVE.at(0.06)
    for order, status in enumerate([ILLUSTRATIVE.joint(60, 75), ILLUSTRATIVE.last_survivor(60, 75)], 1):
        both = sum(basis.contingent_insurance(*ages, term, order=order, frequency=m) for ages in [(60, 75), (75, 60)])
        assert both == approx(basis.insurance(status, term, frequency=m), rel=1e-10)


def test_last_survivor_does_not_factor():
    basis, couple = ILLUSTRATIVE.at(0.06), ILLUSTRATIVE.last_survivor(60, 70)
    each = [basis.annuity_due(status, deferred=10) for status in (60, 70, ILLUSTRATIVE.joint(60, 70))]
    deferred = basis.annuity_due(couple, deferred=10)
    assert deferred == approx(each[0] + each[1] - each[2])
    assert deferred == approx(basis.pure_endowment(couple, 10) * basis.annuity_due(couple, duration=10))
    assert deferred < 0.95 * basis.pure_endowment(couple, 10) * basis.annuity_due(ILLUSTRATIVE.last_survivor(70, 80))


def test_values_need_no_scipy():
    code = (
        "import sys, solvers.policy; from solvers.life import *; life = STANDARD_SELECT.at(0.03);"
        "life.annuity_continuous(40); life.insurance(40, frequency=12); assert 'scipy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True, cwd=ROOT)
