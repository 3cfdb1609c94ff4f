"""The timeline, the part, the mistakes and the step that the exercises on continuous policies have in common."""

from functools import partial

from exercises import FACTOR, MONEY, Expr, Mistake, Part, Text, Work, sqrt
from exercises.shared.mistakes.valuation import DELTA_OVER_I, PAID_AT_MID_YEAR, PAID_AT_YEAR_END
from exercises.shared.reserve_figures import cash_flows
from exercises.shared.uniform_deaths import PAID_SOONER, excuse_mid_year

ANNUITY_WITHOUT_MORTALITY = Mistake("annuity_without_mortality", Text(
    "Vous avez actualisé les primes à l'intérêt seul. Elles cessent au décès : la force de mortalité s'ajoute à "
    r"$\delta$.",
    "You discounted the premiums for interest alone. They stop at death, so the force of mortality adds to "
    r"$\delta$.",
))
RESERVE_VALUED_AT_ISSUE = Mistake("reserve_valued_at_issue", Text(
    "Vous avez ramené les paiements futurs à l'émission. La réserve s'évalue à sa propre date, pour un assuré "
    "alors en vie : l'actualisation et la survie se comptent à partir de là.",
    "You brought the future payments back to issue. The reserve is valued at its own date, for a life then alive: "
    "discounting and survival are counted from there.",
))
AT_DEATH = Text("<<benefit>> au moment du décès", "<<benefit>> at the moment of death")
PREMIUM_RATE_PART = Part("premium", MONEY, "P", Text(
    "Calculez le taux annuel de la prime nette, selon le principe d'équivalence.",
    "Find the annual rate of the net premium, by the equivalence principle.",
))

continuous_flows = partial(cash_flows, benefit=AT_DEATH, premium=Text("Prime continue", "Continuous premium"))
"""`cash_flows` for a benefit paid at the moment of death and a premium paid continuously."""


def at_moment_of_death(
    w: Work, symbol: str, yearly: Expr, interest: Expr, force: Expr, if_skipped: Mistake = PAID_AT_YEAR_END
) -> Expr:
    """Write the step from an insurance paid at the year end to one paid at the moment of death, under UDD."""
    w.require(
        interest > 0, Text("Le taux d'intérêt (i) doit être positif.", "The rate of interest (i) must be above 0.")
    )
    cover = w.step(symbol, interest / force * yearly, FACTOR, PAID_SOONER, mistakes={if_skipped: yearly})
    w.also(cover, mistakes={DELTA_OVER_I: force / interest * yearly, PAID_AT_MID_YEAR: sqrt(1 + interest) * yearly})
    excuse_mid_year(w, interest)
    return cover
