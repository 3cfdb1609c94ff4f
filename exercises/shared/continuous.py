"""Sentences, mistakes and figures common to the exercises on continuous reserves."""

from exercises import FACTOR, FORCE, Expr, Mistake, Text, Work, ln
from exercises.shared.mistakes.valuation import PAID_AT_YEAR_END

AT_DEATH = Text("<<benefit>> au moment du décès", "<<benefit>> at the moment of death")
PAID_CONTINUOUSLY = Text("Prime continue", "Continuous premium")
PAID_UP = Text("Il n'y a plus de prime à recevoir.", "No premium is left to come.")
UNIFORM_DEATHS = Text(
    "Les décès sont répartis uniformément sur chaque année d'âge (DUD).",
    "Deaths are uniformly distributed over each year of age (UDD).",
)
PREMIUM_RATE = Text(
    "Calculez le taux annuel de la prime nette, selon le principe d'équivalence.",
    "Find the annual rate of the net premium, by the equivalence principle.",
)


def force_of_interest(w: Work, interest: Expr) -> Expr:
    w.require(
        interest > 0, Text("Le taux d'intérêt (i) doit être positif.", "The rate of interest (i) must be above 0.")
    )
    why = Text(
        "La force d'intérêt est le taux continu équivalent au taux effectif.",
        "The force of interest is the continuous rate equivalent to the effective one.",
    )
    return w.step(r"\delta", ln(1 + interest), FORCE, why)


def at_moment_of_death(
    w: Work, symbol: str, yearly: Expr, interest: Expr, force: Expr, if_skipped: Mistake = PAID_AT_YEAR_END
) -> Expr:
    """An insurance paid at death, from the one paid at the year end, under uniform deaths."""
    why = Text(
        r"Sous l'hypothèse DUD, payer au décès plutôt qu'en fin d'année multiplie la valeur par $i/\delta$.",
        r"Under UDD, paying at death rather than at the year end multiplies the value by $i/\delta$.",
    )
    return w.step(symbol, interest / force * yearly, FACTOR, why, mistakes={if_skipped: yearly})
