"""Yearly premiums and reserves from the whole life columns of a table: the steps, and the other honest routes."""

from collections.abc import Callable

from exercises import FACTOR, Expr, Mistake, Text, Work, bind
from exercises.engine.kinds import Kind
from exercises.engine.work import Mistakes
from exercises.shared import notation
from exercises.shared.basics import EQUIVALENCE
from exercises.shared.life_tables import ANNUITY, INSURANCE, SURVIVORS, TableExcerpt
from exercises.shared.mistakes.reserves import PREMIUMS_NOT_RANDOM
from exercises.shared.mistakes.valuation import ANNUITY_IMMEDIATE, INTEREST_FOR_DISCOUNT
from exercises.shared.reserves import discount_rate
from exercises.shared.rounding import as_rounded

SQUARED_MONEY = Kind("factor", 0, 0)
# A route that divides by less magnifies the table's rounding so much that allowing for it would accept anything.
_SMALLEST_DIVISOR = 0.05

WHOLE_LIFE = Text(
    "Une assurance vie entière émise à <<x>> ans verse une prestation $b$ de <<benefit>> à la fin de l'année du décès.",
    "A whole life insurance issued at age <<x>> pays a benefit $b$ of <<benefit>> at the end of the year of death.",
)
NET_PREMIUMS_FOR_LIFE = Text(
    "La prime nivelée $P$, fixée selon le principe d'équivalence et sans frais, est payable au début de chaque année, "
    "la vie durant.",
    "The level premium $P$, set by the equivalence principle with no expenses, is due at the start of each year, "
    "for life.",
)
FIND_PREMIUM = Text("Calculez la prime nivelée nette.", "Find the net level premium.")
PAID_UP = Text(
    "Il ne reste aucune prime à recevoir : la réserve est la valeur présente actuarielle de la seule prestation.",
    "No premium is left to come, so the reserve is the actuarial present value of the benefit alone.",
)
FUTURE_LOSS = Text(
    "Pour un contrat en vigueur au temps $t$, la perte ${}_tL$ est la valeur à cette date de la prestation, moins "
    "celle des primes futures, y compris la prime due ce jour-là.",
    "For a policy in force at time $t$, the loss ${}_tL$ is the value at that date of the benefit, less that of the "
    "future premiums, including any due that day.",
)
VARIANCE = r"\mathrm{Var}({}_{<<t>>}L)"
FIND_VARIANCE = Text("Calculez la variance de la perte ${}_{<<t>>}L$.", "Find the variance of the loss ${}_{<<t>>}L$.")

FACTOR_NOT_SQUARED = Mistake(
    "factor_not_squared",
    Text(
        r"Vous n'avez pas élevé le coefficient au carré : $\mathrm{Var}(cZ) = c^2\,\mathrm{Var}(Z)$.",
        r"You did not square the coefficient: $\mathrm{Var}(cZ) = c^2\,\mathrm{Var}(Z)$.",
    ),
)

_LINEAR = Text(
    "La prestation vaut $bZ$ et les primes $P(1 - Z)/d$. La perte est donc $(b + P/d)Z - P/d$ : la constante ne "
    "change pas la variance, et le coefficient en sort au carré.",
    "The benefit is worth $bZ$ and the premiums $P(1 - Z)/d$. So the loss is $(b + P/d)Z - P/d$: the constant does "
    "not change the variance, and the coefficient comes out squared.",
)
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


def find_reserve(time: str) -> Text:
    """The prompt for the reserve at a time that a field gives, such as "t1"."""
    return Text(f"Calculez la réserve au temps <<{time}>>.", f"Find the reserve at time <<{time}>>.")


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


def rounded_spread(w: Work, second_moment: Expr, mean: Expr) -> Expr:
    """The variance of Z, for a student who keeps the table's decimals throughout. It is a small difference."""
    return as_rounded(w, as_rounded(w, second_moment) - as_rounded(w, mean) ** 2)


def loss_variance(
    w: Work, benefit: Expr, premium: Expr, interest: Expr, spread: Expr, rounded: Expr, insurance: Expr
) -> Expr:
    """The answer to the part "variance".

    `spread` is the variance of Z, and `rounded` the same for the routes; `insurance` is the value of 1 at issue.
    """
    discount = discount_rate(w, interest)
    factor = benefit + premium / discount
    mistakes = {
        PREMIUMS_NOT_RANDOM: benefit**2 * spread,
        FACTOR_NOT_SQUARED: factor * spread,
        INTEREST_FOR_DISCOUNT: (benefit + premium / interest) ** 2 * spread,
    }
    routes = [factor**2 * rounded, (benefit / (1 - insurance)) ** 2 * rounded]
    return w.answer("variance", factor**2 * spread, _LINEAR, mistakes=mistakes, routes=routes)
