"""The parts that several exercises on Chuard's models ask."""

from exercises import LIVES, PROBABILITY, Part, Text
from exercises.bank.disability._statements import lives

# A half-year correction moves a rate for the whole group by a few millionths.
RATE_DECIMALS = 7
# With fewer decimals, a wrong half-year rate and a rounded probability too often give the same digits.
_FLOW_DECIMALS = 3

# The fall is asked for because a tolerance on the whole number of active lives would hide the smaller paths.
ACTIVE_FALL = Part("active_fall", LIVES, r"\Delta^a", Text(
    "De combien le nombre total d'actifs diminue-t-il entre <<x>> et <<x + 1>> ans ?",
    "By how much does the total number of active lives fall between ages <<x>> and <<x + 1>>?",
), decimals=_FLOW_DECIMALS)
BECAME_DISABLED = Part("became_disabled", LIVES, lives("ai"), Text(
    "Combien des actifs de <<x>> ans sont en vie et invalides à <<x + 1>> ans ?",
    "How many of the lives active at age <<x>> are alive and disabled at <<x + 1>>?",
), decimals=_FLOW_DECIMALS)
RECOVERED = Part("recovered", LIVES, lives("ia"), Text(
    "Combien des invalides de <<x>> ans sont en vie et actifs à <<x + 1>> ans ?",
    "How many of the lives disabled at age <<x>> are alive and active at <<x + 1>>?",
))
ALL_DISABLED = Part("disabled", LIVES, lives("i"), Text(
    "Calculez le nombre total d'invalides à <<x + 1>> ans.",
    "Find the total number of disabled lives at age <<x + 1>>.",
))
GENERAL_MORTALITY = Part("general_mortality", PROBABILITY, "q_{<<x>>}", Text(
    "Calculez le taux de mortalité général à <<x>> ans, actifs et invalides réunis.",
    "Find the general mortality rate at age <<x>>, for active and disabled lives together.",
), decimals=RATE_DECIMALS)
