import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from solvers import InputError, checks
from solvers.chains import MarkovChain
from solvers.decrements import DecrementModel, DecrementTable
from solvers.life import ConstantForce, LifeTable, SelectTable
from solvers.multistate import Annuity, Contract, MultiStateModel

ONE_FIGURE = {
    "law": ConstantForce,
    "life table": lambda figure: LifeTable.from_death_probabilities([0.1, figure]),
    "decrement model": lambda figure: DecrementModel({"death": figure}),
    "decrement table": lambda figure: DecrementTable.from_rates({"death": [0.1, figure]}),
    "chain": lambda figure: MarkovChain.from_transitions({("a", "d"): figure}),
    "multi-state model": lambda figure: MultiStateModel({("a", "d"): figure}),
}
NONSENSE = [True, "0.1", None, 1j, Decimal("0.1"), math.nan, math.inf, -0.1, 1e305, 10**400]


@pytest.mark.parametrize("build", ONE_FIGURE.values(), ids=ONE_FIGURE)
def test_every_solver_takes_and_refuses_the_same_figures(build):
    for figure in (0.5, 1, Fraction(1, 2), np.float32(0.5), np.int64(1)):
        build(figure)
    for figure in NONSENSE:
        with pytest.raises(InputError, match=r"^The .* (must be|is too large)"):
            build(figure)


@pytest.mark.parametrize(
    ("attempt", "reason"),
    [
        (lambda: checks.number(1.00000001, "The rate", 0, 1), r"The rate must be at most 1, not 1\.00000001\."),
        (lambda: checks.whole(2.0000001, "The age"), r"The age must be a whole number, not 2\.0000001\."),
        (lambda: LifeTable.from_death_probabilities([0.1, 1.2], 60), "death probability at age 61 must be at most 1"),
        (lambda: LifeTable([100.0, math.nan, 50.0], 60), "survivors at age 61 must be a finite number"),
        (lambda: LifeTable([100, 90], 60.5), "first age must be a whole number"),
        (lambda: SelectTable(LifeTable([9, 8, 7], 60), {59: [0.1, -0.1]}), r"of \[59\] at age 60 must be at least 0"),
        (lambda: SelectTable(LifeTable([9, 8, 7], 60), {59: [1]}), "below 1"),
        (lambda: DecrementTable({1: [1]}, 10).annuity_due(0, interest=-1, term=0), "above -1"),
        (lambda: Contract(MultiStateModel({("a", "d"): 1}), term=1, force_of_interest=0, premium=1e16), "at most"),
        (lambda: Annuity("a", -1e16), "at least"),
    ],
)
def test_a_refusal_names_the_figure(attempt, reason):
    with pytest.raises(InputError, match=reason):
        attempt()
