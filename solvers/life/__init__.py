"""Survival models, and the insurances and annuities on one life or two.

>>> life = ILLUSTRATIVE.at(interest=0.06)
>>> round(life.insurance(40), 5), round(life.annuity_due(40, term=10), 4)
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
