"""Sentences, parts and steps about the future loss on a policy: its value on a given death, and its variance."""

from exercises import MONEY, Expr, Mistake, Part, Text, Work, sqrt
from exercises.engine.kinds import Kind
from exercises.shared.notation import symbol
from exercises.shared.rounding import as_rounded

FUTURE_LOSS = Text(
    "Pour un contrat en vigueur au temps $t$, la perte ${}_tL$ est la valeur présente, à cette date, de la prestation "
    "future moins celle des primes futures.",
    "For a policy in force at time $t$, the loss ${}_tL$ is the present value at that date of the future benefit, less "
    "that of the future premiums.",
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
REALISED_LOSS = Text(
    "La perte est la prestation, si le décès est couvert, moins les primes reçues, le tout actualisé au temps <<t>>. "
    "Aucune probabilité n'intervient.",
    "The loss is the benefit, if the death is covered, less the premiums received, all discounted to time <<t>>. No "
    "probability enters.",
)


def rounded_spread(w: Work, second_moment: Expr, mean: Expr) -> Expr:
    """Return the variance of Z as found by a student who keeps only the table's decimals.

    The variance is a small difference, so this rounding matters to the tolerance.
    """
    return as_rounded(w, as_rounded(w, second_moment) - as_rounded(w, mean) ** 2)


def answer_deviation(w: Work, variance: Expr) -> None:
    why = Text(
        "L'écart type, racine carrée de la variance, est en dollars : il se compare à la réserve.",
        "The standard deviation, the square root of the variance, is in dollars and can be set beside the reserve.",
    )
    w.answer(DEVIATION_PART.id, sqrt(variance), why)


def loss_part(k: int, time: str, death_symbol: str = "") -> Part:
    """Return the part `loss<k>`, which asks for the loss if death occurs at the given `death<k>`.

    `time` names the given that holds the date of valuation, such as "t1".
    """
    loss = symbol("L", before=f"<<{time}>>")
    death = f"${death_symbol} = <<death{k}>>$" if death_symbol else f"<<death{k}>>"
    prompt = Text(
        f"Le décès survient {death} ans après l'émission. Calculez la perte réalisée ${loss}$.",
        f"Death occurs {death} years after issue. Find the realised loss ${loss}$.",
    )
    return Part(f"loss{k}", MONEY, loss, prompt, may_be_zero=True)
