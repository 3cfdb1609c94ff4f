"""The future loss on a policy: its value on a known death, and its variance."""

from exercises import MONEY, Expr, Mistake, Part, Text, Work, sqrt
from exercises.engine.kinds import Kind
from exercises.shared.interest import discount_rate
from exercises.shared.mistakes.reserves import PREMIUMS_NOT_RANDOM, VARIANCES_ADDED
from exercises.shared.mistakes.valuation import INTEREST_FOR_DISCOUNT
from exercises.shared.notation import symbol
from exercises.shared.rounding import as_rounded

FUTURE_LOSS = Text(
    "Pour un contrat en vigueur au temps $t$, la perte ${}_tL$ est la valeur présente, à cette date, de la prestation "
    "future moins celle des primes futures.",
    "For a policy in force at time $t$, the loss ${}_tL$ is the present value at that date of the future benefit, less "
    "that of the future premiums.",
)
YEARLY_LOSS = FUTURE_LOSS + Text(
    "Celles-ci comprennent toute prime due ce jour-là.", "These include any premium due that day."
)
SPREAD = Text("Écart type de la perte", "Standard deviation of the loss")
_SQUARED_MONEY = Kind("factor", 0, 0)
VARIANCE_PART = Part(
    "variance",
    _SQUARED_MONEY,
    r"\mathrm{Var}({}_{<<t>>}L)",
    Text("Calculez la variance de la perte ${}_{<<t>>}L$.", "Find the variance of the loss ${}_{<<t>>}L$."),
)
DEVIATION_PART = Part(
    "deviation",
    MONEY,
    r"\sigma({}_{<<t>>}L)",
    Text("Calculez l'écart type de la perte ${}_{<<t>>}L$.", "Find the standard deviation of the loss ${}_{<<t>>}L$."),
)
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
REALISED_LOSS = Text(
    "La perte est la prestation, si le décès est couvert, moins les primes reçues, le tout actualisé au temps <<t>>. "
    "Aucune probabilité n'intervient.",
    "The loss is the benefit, if the death is covered, less the premiums received, all discounted to time <<t>>. No "
    "probability enters.",
)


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
    variance = w.answer("variance", factor**2 * spread, _LINEAR, mistakes=mistakes, routes=routes)
    annuity = (1 - insurance) * (1 + interest) / interest
    w.also(
        variance,
        mistakes={VARIANCES_ADDED: (benefit**2 + (premium / discount) ** 2) * spread},
        routes=[(benefit / (as_rounded(w, discount) * annuity)) ** 2 * rounded],
    )
    return variance


def answer_deviation(w: Work, variance: Expr) -> None:
    why = Text(
        "L'écart type, racine carrée de la variance, est en dollars : il se compare à la réserve.",
        "The standard deviation, the square root of the variance, is in dollars and can be set beside the reserve.",
    )
    w.answer(DEVIATION_PART.id, sqrt(variance), why)


def loss_part(k: int, time: str, death_symbol: str = "") -> Part:
    """The part `loss<k>`, for the death at `death<k>`, valued at the time that a field such as "t1" gives."""
    loss = symbol("L", before=f"<<{time}>>")
    death = f"${death_symbol} = <<death{k}>>$" if death_symbol else f"<<death{k}>>"
    prompt = Text(
        f"Le décès survient {death} ans après l'émission. Calculez la perte réalisée ${loss}$.",
        f"Death occurs {death} years after issue. Find the realised loss ${loss}$.",
    )
    return Part(f"loss{k}", MONEY, loss, prompt, may_be_zero=True)
