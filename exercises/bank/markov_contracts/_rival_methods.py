"""Solves Thiele's system by the methods that students use instead of the Euler steps asked for, to diagnose them."""

from exercises import Givens, Mistake
from exercises.shared.mistakes.states import EXACT_FOR_EULER, IMPLICIT_EULER_STEP, UPDATED_TOO_SOON

Pair = tuple[float, float]
STEP = 0.5


def rival_methods(g: Givens) -> dict[Mistake, tuple[float, float, float]]:
    """Return, for each method, the active reserve half a year before maturity, then both reserves a year before.

    In each state, V' = decay V - move V_other - cost. A step back ends just before the premium.
    """
    decay = (g.delta + g.mu01 + g.mu02).value, (g.delta + g.mu10 + g.mu12).value
    cost = (g.mu02 * g.benefit).value, (g.annuity + g.mu12 * g.benefit).value
    move, premium = (g.mu01.value, g.mu10.value), g.premium.value

    def slopes(active: float, disabled: float, paying: bool = True) -> Pair:
        return (decay[0] * active - move[0] * disabled - paying * cost[0],
            decay[1] * disabled - move[1] * active - paying * cost[1])

    def exact(active: float, disabled: float) -> Pair:
        """Sum the Taylor series of the solution."""
        term = active, disabled
        for order in range(1, 28):
            slope = slopes(*term, paying=order == 1)
            term = -STEP * slope[0] / order, -STEP * slope[1] / order
            active, disabled = active + term[0], disabled + term[1]
        return active - premium, disabled

    def implicit(active: float, disabled: float) -> Pair:
        own0, own1 = (1 + STEP * force for force in decay)
        other0, other1 = (STEP * force for force in move)
        known0, known1 = active + STEP * cost[0], disabled + STEP * cost[1]
        after = (known0 * own1 + known1 * other0) / (own0 * own1 - other0 * other1)
        return after - premium, (known1 + other1 * after) / own1

    def one_after_the_other(active: float, disabled: float) -> Pair:
        active -= STEP * slopes(active, disabled)[0] + premium
        return active, disabled - STEP * slopes(active, disabled)[1]

    methods = {EXACT_FOR_EULER: exact, IMPLICIT_EULER_STEP: implicit, UPDATED_TOO_SOON: one_after_the_other}
    reserves = {}
    for mistake, step_back in methods.items():
        midway = step_back(g.maturity.value, 0)
        reserves[mistake] = midway[0], *step_back(*midway)
    return reserves
