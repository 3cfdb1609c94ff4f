"""Yearly premiums and reserves from the whole life columns of a table: the steps, and the other honest routes."""

from collections.abc import Callable

from exercises import FACTOR, Expr, Text, Work, bind
from exercises.engine.work import Mistakes
from exercises.shared import notation
from exercises.shared.basics import EQUIVALENCE
from exercises.shared.life_tables import ANNUITY, INSURANCE, SURVIVORS, TableExcerpt
from exercises.shared.mistakes.valuation import ANNUITY_IMMEDIATE

# A route that divides by less magnifies the table's rounding so much that allowing for it would accept anything.
_SMALLEST_DIVISOR = 0.05


_TEMPORARY = Text(
    "La rente de <<age>> à <<age + years>> ans est la rente viagère, moins les paiements faits à partir de "
    "<<age + years>> ans. Le facteur $E$ les ramène à <<age>> ans, avec intérêt et survie.",
    "The annuity from age <<age>> to <<age + years>> is the whole life annuity, less the payments from age "
    "<<age + years>> on. The factor $E$ brings those back to age <<age>>, with interest and survival.",
)
_TERM = Text(
    "L'assurance temporaire de <<age>> à <<age + years>> ans est l'assurance vie entière, moins la couverture qui "
    "commence à <<age + years>> ans.",
    "The term insurance from age <<age>> to <<age + years>> is the whole life insurance, less the cover that starts "
    "at age <<age + years>>.",
)


def annuity_for(
    w: Work, table: TableExcerpt, age: int, years: int, deferral: Expr, mistakes: Mistakes | None = None
) -> Expr:
    """The step to a temporary annuity-due. `deferral` is the pure endowment over those years."""
    value = table[ANNUITY, age] - deferral * table[ANNUITY, age + years]
    why, wrong = bind(_TEMPORARY, age=age, years=years), {ANNUITY_IMMEDIATE: value - 1 + deferral, **(mistakes or {})}
    return w.step(notation.annuity_due(age, years), value, FACTOR, why, mistakes=wrong)


def insurance_for(
    w: Work, table: TableExcerpt, age: int, years: int, deferral: Expr, mistakes: Mistakes | None = None
) -> Expr:
    """The step to a term insurance."""
    value = table[INSURANCE, age] - deferral * table[INSURANCE, age + years]
    return w.step(notation.insurance(age, years), value, FACTOR, bind(_TERM, age=age, years=years), mistakes=mistakes)


def whole_life_premium(w: Work, table: TableExcerpt, age: int, benefit: Expr) -> Expr:
    """The answer to the part "premium"."""
    cost, annuity = benefit * table[INSURANCE, age], table[ANNUITY, age]
    return w.answer("premium", cost / annuity, EQUIVALENCE, mistakes={ANNUITY_IMMEDIATE: cost / (annuity - 1)})


def retrospective(
    table: TableExcerpt,
    age: int,
    time: int,
    benefit: Expr,
    premium: Expr,
    interest: Expr,
    pay_years: int | None = None,
    rounded: Callable[[Expr], Expr] = lambda factor: factor,
) -> list[Expr]:
    """The route to a reserve from the past, with premiums for life unless `pay_years` says. It reads `SURVIVORS`."""
    paid = min(time, pay_years or time)
    deferral = {
        years: rounded(table[SURVIVORS, age, years] / table[SURVIVORS, age, 0] / (1 + interest) ** years)
        for years in {paid, time}
    }
    received = premium * (table[ANNUITY, age, 0] - deferral[paid] * table[ANNUITY, age, paid])
    claimed = benefit * rounded(table[INSURANCE, age, 0] - deferral[time] * table[INSURANCE, age, time])
    return [(received - claimed) / deferral[time]] if deferral[time] > _SMALLEST_DIVISOR else []


def whole_life_routes(
    table: TableExcerpt, age: int, time: int, benefit: Expr, premium: Expr, interest: Expr
) -> list[Expr]:
    """The textbook formulas for the net reserve of a whole life insurance with premiums for life."""
    insurance, insurance_then = table[INSURANCE, age, 0], table[INSURANCE, age, time]
    routes = [
        benefit * insurance_then - premium * table[ANNUITY, age, time],
        benefit * (1 - table[ANNUITY, age, time] / table[ANNUITY, age, 0]),
        *retrospective(table, age, time, benefit, premium, interest),
    ]
    if 1 - insurance > _SMALLEST_DIVISOR:
        routes.append(benefit * (insurance_then - insurance) / (1 - insurance))
    return routes
