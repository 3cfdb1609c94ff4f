"""Thiele's equation for a continuous endowment insurance, solved backwards from maturity by Euler's method.

The givens are `x`, `n`, `benefit`, `premium`, `delta`, the step `h` and the time `t` to reach.
"""

import math
from collections.abc import Callable
from functools import cache

from exercises import FORCE, MONEY, Expr, Givens, Mistake, Text, Work, bind, computed, number
from exercises.shared.life_tables import ULTIMATE
from exercises.shared.mistakes.reserves import MATURITY_FORGOTTEN, RESERVE_NOT_RELEASED
from exercises.shared.notation import mu, reserve
from exercises.shared.rounding import as_rounded

MOST_STEPS_BY_HAND = 6
# Rounding a step's divisor to five decimals moves the reserve by up to half of this share of the benefit.
_ROUNDING_OF_A_STEP = 1e-5

STEP_OF_A_YEAR = Mistake("step_forgotten", Text(
    "Vous n'avez pas multiplié par le pas $h$. La prime et les forces sont des taux annuels.",
    "You did not multiply by the step $h$. The premium and the forces are annual rates.",
))
LATER_END = Mistake("derivative_at_later_end", Text(
    "Vous avez évalué la dérivée à la fin du pas, où la réserve est connue. L'énoncé la demande au début : la "
    "réserve cherchée figure alors des deux côtés, et il faut l'isoler.",
    "You took the derivative at the end of the step, where the reserve is known. The statement asks for it at the "
    "start: the reserve sought is then on both sides, and must be solved for.",
))
LATER_FORCE = Mistake("force_at_end_of_step", Text(
    "Vous avez pris la force de mortalité de la fin du pas. L'énoncé la demande au début, comme la réserve.",
    "You took the force of mortality at the end of the step. The statement asks for it at the start, like the "
    "reserve.",
))
NO_MORTALITY = Mistake("thiele_without_mortality", Text(
    "Vous avez reculé avec l'intérêt et la prime seuls. L'équation de Thiele retranche aussi le coût des décès, "
    r"$\mu\,(b - V)$.",
    "You went back with interest and the premium alone. Thiele's equation also takes off the cost of deaths, "
    r"$\mu\,(b - V)$.",
))
EXACT_FOR_EULER = Mistake("prospective_for_euler", Text(
    "Vous avez donné la réserve exacte, celle de la formule prospective. On demande ici son approximation par la "
    "méthode d'Euler, au pas $h$.",
    "You gave the exact reserve, that of the prospective formula. What is asked for here is its approximation by "
    "Euler's method, with the step $h$.",
))
EULER_FOR_EXACT = Mistake("euler_for_prospective", Text(
    "Vous avez donné la valeur de la méthode d'Euler. On demande ici la réserve prospective, à partir de la rente "
    "continue.",
    "You gave the value by Euler's method. What is asked for here is the prospective reserve, from the continuous "
    "annuity.",
))
_AT_EVERY_STEP = (NO_MORTALITY, LATER_FORCE, RESERVE_NOT_RELEASED)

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

_Back = Callable[[float, float], float]
"""Takes the reserve at the end of a step and the age at its start, and returns the reserve at its start."""


def _force(age: float) -> Expr:
    return 0.00022 + 0.0000027 * number(1.124) ** age


def _ways_back(g: Givens) -> dict[Mistake | None, _Back]:
    """Return the functions that go back one step: the right one under None, and one for each repeated mistake."""
    h, benefit, premium, delta = (given.value for given in (g.h, g.benefit, g.premium, g.delta))

    def force(age: float) -> float:
        return float(0.00022 + 0.0000027 * 1.124**age)

    def solved(later: float, dying: float, releasing: float) -> float:
        return float((later - h * (premium - benefit * dying)) / (1 + h * (delta + releasing)))

    return {
        None: lambda later, age: solved(later, force(age), force(age)),
        LATER_END: lambda later, age: later - h * (delta * later + premium - force(age + h) * (benefit - later)),
        LATER_FORCE: lambda later, age: solved(later, force(age + h), force(age + h)),
        NO_MORTALITY: lambda later, _: solved(later, 0, 0),
        RESERVE_NOT_RELEASED: lambda later, age: solved(later, force(age), 0),
    }


def _repeated(g: Givens, back: _Back, steps: range, later: Expr) -> Expr:
    def through(value: float) -> float:
        for k in steps:
            value = back(value, g.x + g.n - k * g.h.value)
        return value

    return computed(through, later)


def _exact_before_maturity(g: Givens, years: float) -> Expr:
    @cache  # an integral, wanted only when an answer is wrong or a draw is checked
    def annuity() -> float:
        return ULTIMATE.basis(g.delta).annuity_due(g.x + g.n - years, years, frequency=math.inf)

    exact: Expr = g.benefit - (g.benefit * g.delta + g.premium) * computed(annuity)
    return exact


def _step_back(g: Givens, w: Work, k: int, later: Expr, part: str = "") -> Expr:
    """Write the steps to the reserve `k` Euler steps before maturity, as the answer to `part` if one is named."""
    age = round(g.x + g.n - k * g.h.value, 9)
    force = w.step(mu(age), _force(age), FORCE, _MAKEHAM)
    # Rounding over several steps, or a short one, hides a missing term of one force. NO_MORTALITY still fails.
    w.immaterial(force, parts=["v_euler"] if g.h >= 1 else [])
    inflow = w.step(f"F_{k}", g.h * (g.premium - g.benefit * force), MONEY, bind(_INFLOW, k=k))
    growth = 1 + g.h * (g.delta + force)
    slope_later = g.delta * later + g.premium - _force(age + g.h.value) * (g.benefit - later)
    mistakes = {LATER_END: later - g.h * slope_later}
    if k == 1:
        mistakes[MATURITY_FORGOTTEN] = -inflow / growth
    if g.h.value != 1:
        mistakes[STEP_OF_A_YEAR] = (later - g.premium + g.benefit * force) / (1 + g.delta + force)
    formula, why = (later - inflow) / growth, _FIRST_STEP if k == 1 else _NEXT_STEP
    if part:
        value = w.answer(part, formula, why, mistakes=mistakes)
    else:
        value = w.step(reserve(g.n - k * g.h.value), formula, MONEY, why, mistakes=mistakes)
    ways = _ways_back(g)
    w.also(value, mistakes={m: _repeated(g, ways[m], range(k, k + 1), later) for m in _AT_EVERY_STEP})
    return value


def _by_hand(g: Givens, w: Work, steps: range, later: Expr) -> Expr:
    """Return the route of a student who keeps five decimals of each force and each divisor."""
    for k in steps:
        force = as_rounded(w, _force(g.x + g.n - k * g.h.value))
        later = (later - g.h * (g.premium - g.benefit * force)) / as_rounded(w, 1 + g.h * (g.delta + force))
    return later


def reserve_by_euler(g: Givens, w: Work, steps: int, prospective: Expr) -> None:
    """Answer the parts "v_one_step" and "v_euler". Giving the `prospective` reserve for either is a named mistake."""
    ways, every, rest = _ways_back(g), range(1, steps + 1), range(2, steps + 1)
    first = value = _step_back(g, w, 1, g.benefit, "v_one_step")
    if steps == 1:
        value = w.answer("v_euler", first, Text("Un seul pas suffit.", "One step is enough."))
    elif steps > MOST_STEPS_BY_HAND:
        w.needs_spreadsheet()
        ends = {mistake: _repeated(g, back, rest, first) for mistake, back in ways.items()}
        value = w.answer("v_euler", ends[None], _OTHER_STEPS, mistakes={LATER_END: ends[LATER_END]})
        w.also(value, mistakes={mistake: ends[mistake] for mistake in _AT_EVERY_STEP})
    else:
        for k in rest:
            value = _step_back(g, w, k, value, "v_euler" if k == steps else "")

    w.also(prospective, mistakes={EULER_FOR_EXACT: _repeated(g, ways[None], every, g.benefit)})
    w.also(first, mistakes={EXACT_FOR_EULER: _exact_before_maturity(g, g.h.value)},
        routes=[_by_hand(g, w, every[:1], g.benefit)])
    w.also(value, mistakes={EXACT_FOR_EULER: number(prospective.value)},
        routes=[_by_hand(g, w, every, g.benefit)] if steps <= MOST_STEPS_BY_HAND else [])
    # At young ages, the force grows so little over a step that rounding hides which end it was taken at.
    for part, result, taken in (("v_one_step", first, every[:1]), ("v_euler", value, every)):
        gap = _repeated(g, ways[LATER_FORCE], taken, g.benefit) - result
        if gap < _ROUNDING_OF_A_STEP * min(len(taken), MOST_STEPS_BY_HAND) * g.benefit:
            w.immaterial(LATER_FORCE, parts=[part])
