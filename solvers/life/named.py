"""Defines the three survival models that the textbooks and the exercises use."""

from solvers.life.laws import Makeham
from solvers.life.model import LifeTable
from solvers.life.select import SelectLaw
from solvers.life.spliced import TableThenLaw

_LAST_AGE = 130

# Dickson, Hardy and Waters, Actuarial Mathematics for Life Contingent Risks.
STANDARD_ULTIMATE = Makeham(0.00022, 2.7e-6, 1.124, first_age=20, last_age=_LAST_AGE)
"""The Standard Ultimate Survival Model: μ_x = 0.00022 + 0.0000027 · 1.124^x, with l_20 = 100 000.

>>> from solvers.life import STANDARD_ULTIMATE
>>> round(STANDARD_ULTIMATE.survivors(65), 1)
94579.7
"""
STANDARD_SELECT = SelectLaw(STANDARD_ULTIMATE, period=2, factor=0.9)
"""The Standard Select Survival Model: the standard ultimate force, times 0.9^(2 - s) in the first two years.

>>> from solvers.life import STANDARD_SELECT, STANDARD_ULTIMATE
>>> round(STANDARD_SELECT.force(50) / STANDARD_ULTIMATE.force(50), 4)
0.81
"""

# Bowers and others, Actuarial Mathematics: tabulated to age 13, then 1000 μ = 0.7 + 0.05 · 10^(0.04 x).
_CHILDHOOD = LifeTable(
    (
        *(100_000, 97957.83, 97826.2628, 97706.5528, 97596.7404, 97495.0348, 97399.7822),
        *(97309.5023, 97222.8579, 97138.6629, 97055.8813, 96973.6264, 96891.16, 96807.8758),
    )
)
_ADULTHOOD = Makeham(
    0.0007, 0.00005, 10**0.04, first_age=_CHILDHOOD.last_age, last_age=_LAST_AGE, first_survivors=_CHILDHOOD.column[-1]
)
ILLUSTRATIVE = TableThenLaw(_CHILDHOOD, _ADULTHOOD)
"""The Illustrative Life Table, with l_0 = 100 000. Its published values use 6% interest.

>>> from solvers.life import ILLUSTRATIVE
>>> round(ILLUSTRATIVE.at(0.06).insurance(40), 5)
0.16132
"""
