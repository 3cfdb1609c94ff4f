"""A whole curve agrees with the same values computed one at a time."""

import math
import random

import pytest
from pytest import approx

from solvers import InputError
from solvers.life import CONTINUOUS, ILLUSTRATIVE, STANDARD_SELECT, STANDARD_ULTIMATE, ConstantForce, DeMoivre
from solvers.policy import Policy
from tests.solvers.policy.test_properties import ENDOWMENT, WHOLE_LIFE, random_policy
from tests.sweeps import sweep


@pytest.mark.parametrize("seed", sweep(range(40), quick=8))
def test_a_reserve_curve_is_the_reserve_at_each_time(seed):
    draw = random.Random(seed)
    policy = random_policy(draw)
    end = policy.term or 10
    for times in ([3, 0, 1, 3], [end, 0, 2.5, 1 / 12, 3 - 1e-6, 3, 3 + 1e-6, draw.uniform(0, end), 0.1 * 3 * 10]):
        for valued in (policy, policy.full_preliminary_term()):
            assert valued.reserve_curve(times) == approx([valued.reserve(t) for t in times], rel=1e-9, abs=1e-7)


@pytest.mark.parametrize("frequency", [1, 4, CONTINUOUS])
@pytest.mark.parametrize("term", [None, 20])
def test_curves_of_insurances_and_annuities(frequency, term):
    basis, times = STANDARD_SELECT.at(0.05), [0, 1, 2, 19, 20] if frequency == 1 else [0, 0.25, 1.5, 19.75, 20]
    later = [{"term": term and term - t, "duration": t, "frequency": frequency} for t in times]
    assert basis.annuity_curve(40, times, term, frequency=frequency) == approx(
        [basis.annuity_due(40, **options) for options in later], rel=1e-10
    )
    assert basis.insurance_curve(40, times, term, frequency=frequency, moment=2) == approx(
        [basis.insurance(40, moment=2, **options) for options in later], rel=1e-10
    )


@pytest.mark.parametrize("interest", [0.05, 0, -0.02])
def test_times_that_hardly_anyone_reaches(interest):
    level = 1 / (1 - math.exp(-0.3) / (1 + interest))  # under a constant force, the annuity does not depend on age
    assert ConstantForce(0.3).at(interest).annuity_curve(0, range(0, 900, 7)) == approx(level, rel=1e-9)


def test_a_maturity_that_nobody_reaches():
    policy = Policy(DeMoivre(100).at(0.05), 90, term=10, death_benefit=1, maturity_benefit=5)
    assert policy.reserve_curve([9, 10]) == approx([1 / 1.05 - policy.net_premium, 5])


def test_no_times():
    assert len(WHOLE_LIFE.reserve_curve([])) == len(ILLUSTRATIVE.at(0.06).insurance_curve(40, [])) == 0


@pytest.mark.parametrize(
    ("curve", "times", "message"),
    [
        (ENDOWMENT.reserve_curve, [1, 21], "past the term"),
        (ENDOWMENT.reserve_curve, [-1], "at least 0"),
        (ENDOWMENT.reserve_curve, [math.nan], "finite"),
        (ENDOWMENT.reserve_curve, ["1"], "must be a number"),
        (ENDOWMENT.reserve_curve, 10, "as a list"),
        (WHOLE_LIFE.reserve_curve, [0, 200], "Nobody survives 200"),
        (lambda times: STANDARD_ULTIMATE.at(0.05).annuity_curve(40, times, 5), [6], "past the term"),
    ],
)
def test_bad_times(curve, times, message):
    with pytest.raises(InputError, match=message):
        curve(times)
