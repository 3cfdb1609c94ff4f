"""Where methods other than the one asked for take the two reserves of Thiele's system, in plain numbers."""

from dataclasses import dataclass

from exercises import Givens, Mistake
from exercises.shared.mistakes.states import EXACT_FOR_EULER, IMPLICIT_EULER_STEP, UPDATED_TOO_SOON

Pair = tuple[float, float]
STEP = 0.5


@dataclass(frozen=True)
class _System:
    """V' = decay V - move V_other - cost, in each state. A step back ends just before the premium."""

    decay: Pair
    move: Pair
    cost: Pair
    premium: float

    def slopes(self, active: float, disabled: float, paying: bool = True) -> Pair:
        return (self.decay[0] * active - self.move[0] * disabled - paying * self.cost[0],
            self.decay[1] * disabled - self.move[1] * active - paying * self.cost[1])

    def exact(self, active: float, disabled: float) -> Pair:
        """By the Taylor series of the solution."""
        term = active, disabled
        for order in range(1, 28):
            slopes = self.slopes(*term, paying=order == 1)
            term = -STEP * slopes[0] / order, -STEP * slopes[1] / order
            active, disabled = active + term[0], disabled + term[1]
        return active - self.premium, disabled

    def implicit(self, active: float, disabled: float) -> Pair:
        own0, own1 = (1 + STEP * decay for decay in self.decay)
        other0, other1 = (STEP * move for move in self.move)
        known0, known1 = active + STEP * self.cost[0], disabled + STEP * self.cost[1]
        after = (known0 * own1 + known1 * other0) / (own0 * own1 - other0 * other1)
        return after - self.premium, (known1 + other1 * after) / own1

    def one_after_the_other(self, active: float, disabled: float) -> Pair:
        active -= STEP * self.slopes(active, disabled)[0] + self.premium
        return active, disabled - STEP * self.slopes(active, disabled)[1]


def other_methods(g: Givens) -> dict[Mistake, tuple[float, float, float]]:
    """The active reserve half a year before maturity, then the active and the disabled one a year before."""
    system = _System(
        ((g.delta + g.mu01 + g.mu02).value, (g.delta + g.mu10 + g.mu12).value), (g.mu01.value, g.mu10.value),
        ((g.mu02 * g.benefit).value, (g.annuity + g.mu12 * g.benefit).value), g.premium.value)
    methods = {EXACT_FOR_EULER: system.exact, IMPLICIT_EULER_STEP: system.implicit,
        UPDATED_TOO_SOON: system.one_after_the_other}
    reserves = {}
    for mistake, step_back in methods.items():
        midway = step_back(g.maturity.value, 0)
        reserves[mistake] = midway[0], *step_back(*midway)
    return reserves
