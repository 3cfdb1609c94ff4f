"""Thiele's equation for a continuous endowment insurance, solved backwards from maturity by Euler's method.

The givens are `x`, `n`, `benefit`, `premium`, `delta`, the step `h` and the time `t` to reach.
"""

from collections.abc import Callable

from exercises import FORCE, MONEY, Expr, Givens, Mistake, Text, Work, bind, computed, number
from exercises.shared.mistakes.reserves import MATURITY_FORGOTTEN
from exercises.shared.notation import mu, reserve

MOST_STEPS_BY_HAND = 6

STEP_OF_A_YEAR = Mistake(
    "step_forgotten",
    Text(
        "Vous n'avez pas multiplié par le pas $h$. La prime et les forces sont des taux annuels.",
        "You did not multiply by the step $h$. The premium and the forces are annual rates.",
    ),
)
LATER_END = Mistake(
    "derivative_at_later_end",
    Text(
        "Vous avez évalué la dérivée à la fin du pas, où la réserve est connue. L'énoncé la demande au début : la "
        "réserve cherchée figure alors des deux côtés, et il faut l'isoler.",
        "You took the derivative at the end of the step, where the reserve is known. The statement asks for it at the "
        "start: the reserve sought is then on both sides, and must be solved for.",
    ),
)

_MAKEHAM = Text(
    "La force de mortalité se prend au début du pas. La période de sélection est passée.",
    "The force of mortality is taken at the start of the step. The select period is over.",
)
_INFLOW = Text(
    "Pendant ce pas, les primes moins les prestations espérées apportent $F_<<k>>$.",
    "Over this step, the premiums less the expected benefits bring in $F_<<k>>$.",
)
_FIRST_STEP = Text(
    "À l'échéance, la réserve est la prestation $b$. Sur un pas, l'équation de Thiele dit qu'elle croît de "
    r"$h\,[\delta V + P - \mu\,(b - V)]$, où $V$ est la réserve du début du pas. On isole $V$.",
    "At maturity the reserve is the benefit $b$. Over one step, Thiele's equation has it grow by "
    r"$h\,[\delta V + P - \mu\,(b - V)]$, where $V$ is the reserve at the start of the step. Solve for $V$.",
)
_NEXT_STEP = Text("On recule d'un pas de plus, par la même formule.", "Go back one more step, by the same formula.")
_OTHER_STEPS = Text(
    "On répète ce calcul, une ligne de tableur par pas, jusqu'au temps <<t>>.",
    "Repeat that calculation, one spreadsheet row a step, back to time <<t>>.",
)


def _force(age: float) -> Expr:
    return 0.00022 + 0.0000027 * number(1.124) ** age


def _step_back(g: Givens, w: Work, k: int, later: Expr) -> tuple[Expr, dict[Mistake, Expr]]:
    """The reserve k steps before maturity, and its mistakes: a student who makes one makes it at every step."""
    age = round(g.x + g.n - k * g.h.value, 9)
    force = w.step(mu(age), _force(age), FORCE, _MAKEHAM)
    inflow = w.step(f"F_{k}", g.h * (g.premium - g.benefit * force), MONEY, bind(_INFLOW, k=k))
    growth = 1 + g.h * (g.delta + force)
    slope_later = g.delta * later + g.premium - _force(age + g.h.value) * (g.benefit - later)
    mistakes = {LATER_END: later - g.h * slope_later}
    if k == 1:
        mistakes[MATURITY_FORGOTTEN] = -inflow / growth
    if g.h.value != 1:
        mistakes[STEP_OF_A_YEAR] = (later - g.premium + g.benefit * force) / (1 + g.delta + force)
    return (later - inflow) / growth, mistakes


def _remaining_steps(g: Givens, steps: int, *, at_later_end: bool) -> Callable[[float], float]:
    h, benefit, premium, delta = (given.value for given in (g.h, g.benefit, g.premium, g.delta))

    def from_first(later: float) -> float:
        for k in range(2, steps + 1):
            force = 0.00022 + 0.0000027 * 1.124 ** (g.x + g.n - (k - at_later_end) * h)
            if at_later_end:
                later -= h * (delta * later + premium - force * (benefit - later))
            else:
                later = (later - h * (premium - benefit * force)) / (1 + h * (delta + force))
        return later

    return from_first


def reserve_by_euler(g: Givens, w: Work, steps: int) -> Expr:
    """The answers to the parts "v_one_step" and "v_euler"."""
    formula, mistakes = _step_back(g, w, 1, g.benefit)
    value = w.answer("v_one_step", formula, _FIRST_STEP, mistakes=mistakes)
    if steps == 1:
        return w.answer("v_euler", value, Text("Un seul pas suffit.", "One step is enough."))
    if steps > MOST_STEPS_BY_HAND:
        w.needs_spreadsheet()
        right, wrong = (computed(_remaining_steps(g, steps, at_later_end=late), value) for late in (False, True))
        return w.answer("v_euler", right, _OTHER_STEPS, mistakes={LATER_END: wrong})
    for k in range(2, steps):
        formula, mistakes = _step_back(g, w, k, value)
        value = w.step(reserve(g.n - k * g.h.value), formula, MONEY, _NEXT_STEP, mistakes=mistakes)
    formula, mistakes = _step_back(g, w, steps, value)
    return w.answer("v_euler", formula, _NEXT_STEP, mistakes=mistakes)
