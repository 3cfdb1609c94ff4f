"""Finds yearly premiums and reserves from a life table, and lists the other correct routes that students take."""

from exercises import Expr, Work
from exercises.shared.life_tables import ANNUITY, INSURANCE, SURVIVORS, TableExcerpt
from exercises.shared.mistakes.valuation import ANNUITY_IMMEDIATE
from exercises.shared.phrases import EQUIVALENCE
from exercises.shared.rounding import MOST_ALLOWED, Keep, five_decimals

# A route that divides by less magnifies the table's rounding so much that allowing for it would accept anything.
_SMALLEST_DIVISOR = 0.05


def premium_rates(insurance: Expr, annuity: Expr, interest: Expr, keep: Keep) -> list[Expr]:
    """Return the formulas for the net premium of a whole life or endowment insurance of 1.

    The first uses both the insurance and the annuity, and the others use only one. `keep` rounds each factor.
    """
    discount = keep(interest / (1 + interest))
    rates = [keep(insurance / annuity), keep(1 / annuity) - discount]
    if 1 - insurance > _SMALLEST_DIVISOR:
        rates.append(keep(keep(discount * insurance) / (1 - insurance)))
    return rates


def add_premium_routes(w: Work, premium: Expr, benefit: Expr, insurance: Expr, annuity: Expr, interest: Expr) -> None:
    """Let the tolerance of `premium` allow for each formula of `premium_rates`."""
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
    most: float = MOST_ALLOWED,
) -> None:
    """Let the tolerance of a net `reserve` allow for its other formulas, with factors kept to five decimals.

    `first_annuity` is the annuity at issue, and `attained` holds the insurance and the annuity at the reserve's date.
    """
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
    """Return the whole life insurance and annuity, `time` years after issue at `age`."""
    return table[INSURANCE, age, time], table[ANNUITY, age, time]


def whole_life_premium(w: Work, table: TableExcerpt, age: int, benefit: Expr, interest: Expr) -> Expr:
    """Answer the part "premium" with the net level premium of a whole life insurance."""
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
    """Return the retrospective route to a reserve, or an empty list if the route would magnify rounding too much.

    Premiums are paid for life unless `pay_years` is given. The table must have the column `SURVIVORS`.
    """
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
    """Return the textbook formulas for the net reserve of a whole life insurance with premiums for life."""
    insurance, insurance_then = table[INSURANCE, age, 0], table[INSURANCE, age, time]
    routes = [
        benefit * insurance_then - premium * table[ANNUITY, age, time],
        benefit * (1 - table[ANNUITY, age, time] / table[ANNUITY, age, 0]),
        *retrospective(table, age, time, benefit, premium, interest),
    ]
    if 1 - insurance > _SMALLEST_DIVISOR:
        routes.append(benefit * (insurance_then - insurance) / (1 - insurance))
    return routes
