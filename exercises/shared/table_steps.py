"""Yearly premiums and reserves from the whole life columns of a table: the steps, and the other honest routes."""

from collections.abc import Callable

from exercises import FACTOR, Expr, Text, Work, bind
from exercises.engine.work import Mistakes
from exercises.shared import notation
from exercises.shared.basics import EQUIVALENCE
from exercises.shared.life_tables import ANNUITY, INSURANCE, SURVIVORS, TableExcerpt
from exercises.shared.mistakes.valuation import ANNUITY_IMMEDIATE
from exercises.shared.rounding import as_rounded

# A route that divides by less magnifies the table's rounding so much that allowing for it would accept anything.
_SMALLEST_DIVISOR = 0.05
_HALF_A_FIFTH_DECIMAL = 5e-6
_MOST_ALLOWED = 4e-3  # of the answer: with the table's own rounding, a tolerance then stays under about 0.5%

Keep = Callable[[Expr], Expr]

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


def five_decimals(w: Work, answer: Expr, weight: float, most: float = _MOST_ALLOWED) -> Keep:
    """How a route keeps its factors: `as_rounded`, unless that could move `answer` by more than the share `most`.

    `weight` is what the answer moves by when each of those factors moves by 1.
    """
    if abs(weight) * _HALF_A_FIFTH_DECIMAL > min(most, _MOST_ALLOWED) * abs(answer.value):
        return lambda factor: factor
    return lambda factor: as_rounded(w, factor)


def premium_rates(insurance: Expr, annuity: Expr, interest: Expr, keep: Keep) -> list[Expr]:
    """The net premium for a benefit of 1, whole life or endowment: from both values, then from each alone."""
    discount = keep(interest / (1 + interest))
    rates = [keep(insurance / annuity), keep(1 / annuity) - discount]
    if 1 - insurance > _SMALLEST_DIVISOR:
        rates.append(keep(keep(discount * insurance) / (1 - insurance)))
    return rates


def add_premium_routes(w: Work, premium: Expr, benefit: Expr, insurance: Expr, annuity: Expr, interest: Expr) -> None:
    keep = five_decimals(w, premium, 2 * benefit.value)
    w.also(premium, routes=[benefit * rate for rate in premium_rates(insurance, annuity, interest, keep)])


def add_reserve_routes(
    w: Work,
    reserve: Expr,
    benefit: Expr,
    premium: Expr,
    interest: Expr,
    first_annuity: Expr,
    attained: tuple[Expr, Expr],
    most: float = _MOST_ALLOWED,
) -> None:
    """More ways to a net reserve, from factors kept to five decimals. `attained` is an insurance and its annuity."""
    insurance, annuity = attained
    # An error in a premium rate is multiplied by the annuity, and a route may round up to three rates.
    once, twice, thrice = (five_decimals(w, reserve, k * benefit.value * annuity.value, most) for k in (1, 2, 3))
    discount, rate_then = interest / (1 + interest), insurance / annuity
    routes = [
        benefit * (1 - five_decimals(w, reserve, benefit.value, most)(annuity / first_annuity)),
        benefit - (premium + benefit * once(discount)) * annuity,
        (benefit * once(rate_then) - premium) * annuity,
        benefit * (insurance - (twice(1 / first_annuity) - twice(discount)) * annuity),
        benefit * (thrice(rate_then) - thrice(1 / first_annuity) + thrice(discount)) * annuity,
    ]
    w.also(reserve, routes=routes)


def whole_life_values(table: TableExcerpt, age: int, time: int = 0) -> tuple[Expr, Expr]:
    return table[INSURANCE, age, time], table[ANNUITY, age, time]


def annuity_certain(v: Expr, years: int) -> Expr:
    """Payable in advance."""
    return (1 - v**years) / (1 - v) if v.value != 1 else years * v


def whole_life_premium(w: Work, table: TableExcerpt, age: int, benefit: Expr, interest: Expr) -> Expr:
    """The answer to the part "premium"."""
    cost, annuity = benefit * table[INSURANCE, age], table[ANNUITY, age]
    premium = w.answer("premium", cost / annuity, EQUIVALENCE, mistakes={ANNUITY_IMMEDIATE: cost / (annuity - 1)})
    add_premium_routes(w, premium, benefit, table[INSURANCE, age], annuity, interest)
    return premium


def retrospective(
    table: TableExcerpt,
    age: int,
    time: int,
    benefit: Expr,
    premium: Expr,
    interest: Expr,
    pay_years: int | None = None,
    rounded: Keep = lambda factor: factor,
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
