"""Sentences and formulas for deaths that are spread uniformly over each year of age (UDD)."""

import math

from exercises import Expr, Text, Work, computed
from exercises.shared.mistakes.valuation import PAID_AT_MID_YEAR

UNIFORM_DEATHS = Text(
    "Les décès sont répartis uniformément sur chaque année d'âge (DUD).",
    "Deaths are uniformly distributed over each year of age (UDD).",
)

PAID_SOONER = Text(
    r"Sous l'hypothèse DUD, payer au décès plutôt qu'en fin d'année multiplie la valeur par $i/\delta$.",
    r"Under UDD, paying at death rather than at the year end multiplies the value by $i/\delta$.",
)


def excuse_mid_year(w: Work, interest: Expr) -> None:
    """Accept the factor √(1 + i) for i/δ at usual rates, where their gap of δ²/24 is lost in five-decimal rounding."""
    if interest < 0.1:
        w.immaterial(PAID_AT_MID_YEAR)


def annuity_under_udd(yearly: Expr, interest: Expr, m: float, deferral: Expr | float = 0) -> Expr:
    """Return the annuity paid `m` times a year under UDD, as one value with no printed formula, for use in a mistake.

    For a temporary annuity, give its pure endowment as `deferral`.
    """

    def value(yearly: float, i: float, deferral: float) -> float:
        delta = math.log1p(i)
        if abs(delta) < 1e-6:
            return yearly - (1 - 1 / m) / 2 * (1 - deferral)
        nominal, in_advance = (delta if math.isinf(m) else k * math.expm1(delta / k) for k in (m, -m))
        return (i**2 / (1 + i) * yearly - (i - nominal) * (1 - deferral)) / (nominal * in_advance)

    return computed(value, yearly, interest, deferral)
