import math

import pytest

from solvers import InputError
from solvers.life import (
    ILLUSTRATIVE,
    STANDARD_SELECT,
    STANDARD_ULTIMATE,
    ConstantForce,
    DeMoivre,
    Gompertz,
    Interest,
    JointLife,
    LifeTable,
    Makeham,
    SelectTable,
)

LIFE = ILLUSTRATIVE.at(0.06)
EXCERPT = LifeTable([100, 90, 70], 60)


@pytest.mark.parametrize(
    ("attempt", "reason"),
    [
        (lambda: ILLUSTRATIVE.at(-1), "above -100%"),
        (lambda: ILLUSTRATIVE.at(math.nan), "finite"),
        (lambda: ILLUSTRATIVE.at("5%"), "must be a number"),
        (lambda: Interest.from_discount(1), "below 100%"),
        (lambda: LIFE.insurance(131), "Age 131 is outside the table"),
        (lambda: LIFE.insurance(-1), "age must be at least 0"),
        (lambda: STANDARD_ULTIMATE.survivors(19), "from age 20 to 130"),
        (lambda: STANDARD_ULTIMATE.survivors(200), "from age 20 to 130"),
        (lambda: STANDARD_SELECT.life(19, 5), "Age 19 is outside"),
        (lambda: DeMoivre(100).life(100), "limiting age is 100"),
        (lambda: Gompertz(1e-4, 1.1).life(1e5), "Nobody is alive"),
        (lambda: Makeham(0, 1e-4, 0.9), "growth c must be above 1"),
        (lambda: ConstantForce(-0.1), "above 0"),
        (lambda: LifeTable([100, 90, 95], 60), "increase from 90 at age 61 to 95 at 62"),
        (lambda: LifeTable([100, math.nan]), "finite"),
        (lambda: LifeTable([100]), "two ages"),
        (lambda: LifeTable({60: 100, 61: 90}), "as a list"),
        (lambda: LifeTable([100, 90], fractional="linear"), "one of"),
        (lambda: LifeTable.from_death_probabilities([0.1, 1.2]), "at most 1"),
        (lambda: LifeTable([100, 50, 0, 0]).life(2), "Nobody is alive"),
        (lambda: EXCERPT.at(0.05).insurance(60), "stops at age 62"),
        (lambda: EXCERPT.at(0).annuity_due(60), "stops at age 62"),
        (lambda: EXCERPT.at(0.05).annuity_due(60, 4), "stops at age 62"),
        (lambda: EXCERPT.life(60).expectation(), "stops at age 62"),
        (lambda: SelectTable(EXCERPT, {59: [0.1]}).life(58), "outside the select table"),
        (lambda: LIFE.insurance(40, -5), "term must be at least 0"),
        (lambda: LIFE.endowment_insurance(40, None), "term must be a number"),
        (lambda: LIFE.insurance(40, frequency=2.5), "whole number"),
        (lambda: LIFE.insurance(40, frequency=10**9), "lower frequency"),
        (lambda: LIFE.insurance(40, moment=0), "moment"),
        (lambda: LIFE.insurance(40, method="udd"), "one of"),
        (lambda: LIFE.insurance(40, benefit=[]), "empty"),
        (lambda: LIFE.insurance(40, benefit=lambda t: math.nan), "finite"),
        (lambda: LIFE.insurance(40, benefit=[1, 2], method="uniform"), "level"),
        (lambda: LIFE.annuity_due(40, 2.5, method="woolhouse2"), "whole years"),
        (lambda: ConstantForce(0.02).at(-0.05).annuity_due(40), "infinite"),
        (lambda: ConstantForce(0.02).at(0.05).annuity_due(40, payment=lambda t: 1.1**t), "infinite"),
        (lambda: JointLife(60, 70), "model.life"),
        (lambda: LIFE.contingent_insurance(60, 70, order=3), "1 or 2"),
        (lambda: LIFE.reversionary_annuity(60, 70, death_within=2.5), "payment date"),
    ],
)
def test_refused_with_the_reason(attempt, reason):
    with pytest.raises(InputError, match=reason):
        attempt()
