"""Mistakes about the part of the year that follows a change of state, in Chuard's models."""

from exercises import Mistake, Text

FULL_YEAR_EXPOSURE = Mistake(
    "full_year_exposure",
    Text(
        "Vous avez appliqué le taux d'une année entière à ceux qui changent d'état. Ils ne passent que la seconde "
        "moitié de l'année dans leur nouvel état.",
        "You applied a whole year's rate to those who change state. They spend only the second half of the year in "
        "their new state.",
    ),
)
HALF_RATE = Mistake(
    "half_rate",
    Text(
        "Vous avez pris $q/2$ pour le taux de la seconde moitié de l'année. Sous l'hypothèse DUD, ces sorties se "
        "rapportent à ceux qui restent au milieu de l'année : il faut diviser par $1 - q/2$.",
        "You took $q/2$ as the rate for the second half of the year. Under UDD those exits are a share of the lives "
        "left at mid-year: divide by $1 - q/2$.",
    ),
)
ONE_CHANGE_ONLY = Mistake(
    "one_change_only",
    Text(
        "Vous avez raisonné comme dans le modèle A. Dans le modèle B, celui qui vient de changer d'état peut en "
        "changer de nouveau avant la fin de l'année.",
        "You reasoned as in model A. In model B a life who has just changed state may change again before the year "
        "ends.",
    ),
)
