"""Computes survival probabilities, and the values of insurances and annuities on one life or two.

Choose a survival model, add a rate of interest with `at`, then ask the resulting `Basis` for values.

>>> from solvers.life import ILLUSTRATIVE
>>> basis = ILLUSTRATIVE.at(interest=0.06)
>>> round(basis.insurance(40), 5), round(basis.annuity_due(40, term=10), 4)
(0.16132, 7.6966)
"""

from solvers.interest import CONTINUOUS, Interest
from solvers.life.basis import Basis
from solvers.life.laws import ConstantForce, DeMoivre, Gompertz, Makeham
from solvers.life.model import LifeTable, SurvivalModel
from solvers.life.named import ILLUSTRATIVE, STANDARD_SELECT, STANDARD_ULTIMATE
from solvers.life.select import SelectLaw, SelectTable
from solvers.life.status import Status
from solvers.life.two_lives import JointLife, LastSurvivor, order_probability

__all__ = [
    "CONTINUOUS",
    "ILLUSTRATIVE",
    "STANDARD_SELECT",
    "STANDARD_ULTIMATE",
    "Basis",
    "ConstantForce",
    "DeMoivre",
    "Gompertz",
    "Interest",
    "JointLife",
    "LastSurvivor",
    "LifeTable",
    "Makeham",
    "SelectLaw",
    "SelectTable",
    "Status",
    "SurvivalModel",
    "order_probability",
]
