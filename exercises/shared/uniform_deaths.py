"""Deaths spread uniformly over each year of age, and the insurance paid at the moment of death."""

from exercises import FACTOR, Expr, Mistake, Text, Work
from exercises.shared.mistakes.valuation import PAID_AT_YEAR_END

UNIFORM_DEATHS = Text(
    "Les décès sont répartis uniformément sur chaque année d'âge (DUD).",
    "Deaths are uniformly distributed over each year of age (UDD).",
)

PAID_SOONER = Text(
    r"Sous l'hypothèse DUD, payer au décès plutôt qu'en fin d'année multiplie la valeur par $i/\delta$.",
    r"Under UDD, paying at death rather than at the year end multiplies the value by $i/\delta$.",
)


def at_moment_of_death(
    w: Work, symbol: str, yearly: Expr, interest: Expr, force: Expr, if_skipped: Mistake = PAID_AT_YEAR_END
) -> Expr:
    """An insurance paid at death, from the one paid at the year end, under uniform deaths."""
    w.require(
        interest > 0, Text("Le taux d'intérêt (i) doit être positif.", "The rate of interest (i) must be above 0.")
    )
    return w.step(symbol, interest / force * yearly, FACTOR, PAID_SOONER, mistakes={if_skipped: yearly})
