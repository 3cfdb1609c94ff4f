"""The sentences, mistakes and steps that several exercises on yearly premiums and reserves have in common."""

from collections.abc import Sequence

from exercises import FACTOR, Expr, Mistake, Text, Work, bind
from exercises.engine.work import Mistakes
from exercises.shared.interest import discount_rate
from exercises.shared.life_tables import ANNUITY, INSURANCE, TableExcerpt
from exercises.shared.losses import FACTOR_NOT_SQUARED, FUTURE_LOSS
from exercises.shared.mistakes.reserves import PREMIUMS_NOT_RANDOM, VARIANCES_ADDED
from exercises.shared.mistakes.valuation import ANNUITY_IMMEDIATE, INTEREST_FOR_DISCOUNT
from exercises.shared.notation import annuity_due, insurance
from exercises.shared.reserves import NET_PREMIUMS
from exercises.shared.rounding import as_rounded

PREMIUM_AFTER_THE_LAST = Mistake("premium_after_the_last", Text(
    "Vous avez compté au moins une prime de trop. La dernière est payée au début de la dernière année de primes : "
    "il n'y en a aucune ensuite.",
    "You counted at least one premium too many. The last is paid at the start of the last premium year: there is "
    "none after it.",
))
IF_DEAD = Text("<<benefit>> si décès", "<<benefit>> on death")
NET_PREMIUMS_TO_MATURITY = NET_PREMIUMS.format(
    years=Text(", jusqu'au décès ou à l'échéance", ", until death or maturity")
)
LIMITED_NET_PREMIUMS = NET_PREMIUMS.format(
    years=Text(
        " tant que l'assuré est en vie, pendant au plus <<pay_years>> ans",
        " while the insured is alive, for at most <<pay_years>> years",
    )
)
YEARLY_LOSS = FUTURE_LOSS + Text(
    "Celles-ci comprennent toute prime due ce jour-là.", "These include any premium due that day."
)
_LINEAR = Text(
    "La prestation vaut $bZ$ et les primes $P(1 - Z)/d$. La perte est donc $(b + P/d)Z - P/d$ : la constante ne "
    "change pas la variance, et le coefficient en sort au carré.",
    "The benefit is worth $bZ$ and the premiums $P(1 - Z)/d$. So the loss is $(b + P/d)Z - P/d$: the constant does "
    "not change the variance, and the coefficient comes out squared.",
)
FUND = Text(
    "La réserve du début d'année et la prime portent intérêt un an et forment le fonds $F$ de fin d'année.",
    "The opening reserve and the premium earn a year's interest and make the year-end fund $F$.",
)
_NO_SURVIVOR = Text(
    "Les taux q doivent être inférieurs à 1 : sans survivant, il n’y a pas de réserve.",
    "The rates q must be below 1: with no survivor there is no reserve.",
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


def require_survivors(w: Work, death_rates: Sequence[Expr]) -> None:
    w.require(max(death_rates) < 1, _NO_SURVIVOR)


def annuity_for(
    w: Work, table: TableExcerpt, age: int, years: int, deferral: Expr, mistakes: Mistakes | None = None
) -> Expr:
    """Write the step to a temporary annuity-due. `deferral` is the pure endowment over the same years."""
    value = table[ANNUITY, age] - deferral * table[ANNUITY, age + years]
    why, wrong = bind(_TEMPORARY, age=age, years=years), {ANNUITY_IMMEDIATE: value - 1 + deferral, **(mistakes or {})}
    return w.step(annuity_due(age, years), value, FACTOR, why, mistakes=wrong)


def insurance_for(
    w: Work, table: TableExcerpt, age: int, years: int, deferral: Expr, mistakes: Mistakes | None = None
) -> Expr:
    """Write the step to a term insurance. `deferral` is the pure endowment over the same years."""
    value = table[INSURANCE, age] - deferral * table[INSURANCE, age + years]
    return w.step(insurance(age, years), value, FACTOR, bind(_TERM, age=age, years=years), mistakes=mistakes)


def annuity_certain(v: Expr, years: int) -> Expr:
    """Return the value of 1 paid at the start of each of `years` years, with no mortality."""
    return (1 - v**years) / (1 - v) if v.value != 1 else years * v


def loss_variance(
    w: Work, benefit: Expr, premium: Expr, interest: Expr, spread: Expr, rounded: Expr, insurance: Expr
) -> Expr:
    """Answer the part "variance" with the variance of the loss.

    `spread` is the variance of Z, and `rounded` is the same from rounded figures, for the routes. `insurance` is the
    value at issue of a benefit of 1.
    """
    discount = discount_rate(w, interest)
    factor = benefit + premium / discount
    mistakes = {
        PREMIUMS_NOT_RANDOM: benefit**2 * spread,
        FACTOR_NOT_SQUARED: factor * spread,
        INTEREST_FOR_DISCOUNT: (benefit + premium / interest) ** 2 * spread,
    }
    routes = [factor**2 * rounded, (benefit / (1 - insurance)) ** 2 * rounded]
    variance = w.answer("variance", factor**2 * spread, _LINEAR, mistakes=mistakes, routes=routes)
    annuity = (1 - insurance) * (1 + interest) / interest
    w.also(
        variance,
        mistakes={VARIANCES_ADDED: (benefit**2 + (premium / discount) ** 2) * spread},
        routes=[(benefit / (as_rounded(w, discount) * annuity)) ** 2 * rounded],
    )
    return variance
