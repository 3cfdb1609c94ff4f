"""Active and disabled lives, year by year: the three models of Philippe Chuard (1993)."""

from solvers.disability.models import DisabilityModel, PracticalModel, RationalModelA, RationalModelB
from solvers.disability.prevalence import disabled_mortality_from_prevalence
from solvers.disability.published import PublishedModels, chuard_1993
from solvers.disability.year import Year

__all__ = [
    "DisabilityModel",
    "PracticalModel",
    "PublishedModels",
    "RationalModelA",
    "RationalModelB",
    "Year",
    "chuard_1993",
    "disabled_mortality_from_prevalence",
]
