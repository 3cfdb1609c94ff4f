"""Projects the numbers of active and disabled lives year by year, in the three models of Philippe Chuard (1993)."""

from solvers.disability.models import PracticalModel, RationalModelA, RationalModelB
from solvers.disability.prevalence import disabled_mortality_from_prevalence
from solvers.disability.published import chuard_1993

__all__ = [
    "PracticalModel",
    "RationalModelA",
    "RationalModelB",
    "chuard_1993",
    "disabled_mortality_from_prevalence",
]
