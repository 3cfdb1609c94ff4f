"""The loss on the yearly term insurance of example 7.2, once the time of death is known.

The givens are `x`, `benefit`, `n`, `pay_years`, `t1` and `delta`.
"""

from exercises import COUNT, FACTOR, Expr, Givens, Mistake, Text, Work, bind, floor
from exercises.shared.losses import REALISED_LOSS
from exercises.shared.mistakes.reserves import PAID_UNTIL_DEATH, TIME_FROM_ISSUE
from exercises.shared.mistakes.valuation import BENEFIT_TOO_EARLY
from exercises.shared.notation import symbol
from exercises.shared.table_steps import annuity_certain

PAID_AT_DEATH = Mistake(
    "paid_at_death",
    Text(
        "Vous avez actualisé la prestation depuis le moment du décès. Elle est versée à la fin de l'année du décès.",
        "You discounted the benefit from the moment of death. It is paid at the end of the year of death.",
    ),
)
DISCOUNTED_TO_ISSUE = Mistake(
    "discounted_to_issue",
    Text(
        "Vous avez actualisé la prestation jusqu'à l'émission. La perte s'évalue à la date de son indice : les durées "
        "se comptent à partir de cette date.",
        "You discounted the benefit back to issue. The loss is valued at the date of its subscript: count time from "
        "that date.",
    ),
)

_WHOLE_YEARS = Text(
    "On note $K_{<<x + t>>}$ le nombre d'années entières vécues après le temps <<t>>, soit après <<x + t>> ans. "
    "L'année du décès se termine un an plus tard.",
    "Let $K_{<<x + t>>}$ be the number of whole years lived after time <<t>>, that is after age <<x + t>>. The year of "
    "death ends one year later.",
)
_PREMIUMS_PAID = Text(
    "La date du décès étant connue, les primes forment une rente certaine : une au temps <<t>>, puis une par année "
    "jusqu'au décès ou jusqu'à la dernière prime.",
    "The date of death is known, so the premiums are an annuity-certain: one at time <<t>>, then one a year until "
    "death or the last premium.",
)


def yearly_loss(g: Givens, w: Work, part: str, t: int, death: Expr, premium: Expr, v: Expr) -> Expr:
    lived = w.step(symbol("K", g.x + t), floor(death - t), COUNT, bind(_WHOLE_YEARS, t=t))
    received: Expr | float = 0
    if (count := min(int(lived.value) + 1, g.pay_years - t)) > 0:
        certain = (1 - v**count) / (1 - v) if g.delta.value else count
        received = premium * w.step(rf"\ddot{{a}}_{{\angl{{{count}}}}}", certain, FACTOR, bind(_PREMIUMS_PAID, t=t))
    why = bind(REALISED_LOSS, t=t)
    if death > g.n:
        return w.answer(part, 0 - received, why)
    mistakes = {
        PAID_AT_DEATH: g.benefit * v ** (death - t) - received,
        BENEFIT_TOO_EARLY: g.benefit * v**lived - received,
    }
    paid = g.benefit * v ** (lived + 1)
    loss = w.answer(part, paid - received, why, mistakes=mistakes)
    w.also(loss, mistakes={DISCOUNTED_TO_ISSUE: paid * v**t - received})
    if t == g.t1:
        at_issue = paid * v**t - premium * annuity_certain(v, min(int(death.value) + 1, g.pay_years))
        w.also(loss, mistakes={TIME_FROM_ISSUE: at_issue})
    if death > g.pay_years:
        w.also(loss, mistakes={PAID_UNTIL_DEATH: paid - premium * annuity_certain(v, int(lived.value) + 1)})
    return loss
