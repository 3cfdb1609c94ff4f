"""Deaths spread uniformly over each year of age, and the insurance paid at the moment of death."""

import math

from exercises import FACTOR, Expr, Mistake, Text, Work, computed, sqrt
from exercises.shared.mistakes.valuation import DELTA_OVER_I, PAID_AT_MID_YEAR, PAID_AT_YEAR_END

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
    cover = w.step(symbol, interest / force * yearly, FACTOR, PAID_SOONER, mistakes={if_skipped: yearly})
    w.also(cover, mistakes={DELTA_OVER_I: force / interest * yearly, PAID_AT_MID_YEAR: sqrt(1 + interest) * yearly})
    excuse_mid_year(w, interest)
    return cover


def excuse_mid_year(w: Work, interest: Expr) -> None:
    """The two factors differ by δ²/24: at usual rates, less than working at five decimals can move the answer."""
    if interest < 0.1:
        w.immaterial(PAID_AT_MID_YEAR)


def annuity_under_udd(yearly: Expr, interest: Expr, m: float, deferral: Expr | float = 0) -> Expr:
    """The annuity paid m times a year, in one go, for a mistake. A temporary one needs its pure endowment."""

    def value(yearly: float, i: float, deferral: float) -> float:
        delta = math.log1p(i)
        if abs(delta) < 1e-6:
            return yearly - (1 - 1 / m) / 2 * (1 - deferral)
        nominal, in_advance = (delta if math.isinf(m) else k * math.expm1(delta / k) for k in (m, -m))
        return (i**2 / (1 + i) * yearly - (i - nominal) * (1 - deferral)) / (nominal * in_advance)

    return computed(value, yearly, interest, deferral)
