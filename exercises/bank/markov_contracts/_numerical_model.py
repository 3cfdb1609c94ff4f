"""Computes the disability model's probabilities and reserves as plain numbers, for printed figures and charts."""

import math
from dataclasses import dataclass

from exercises import Givens


def living_probabilities(g: Givens, source: int, start: float, end: float, slope: float = 0) -> tuple[float, float]:
    """Return the probabilities of being active and disabled at `end`, for a life in the state `source` at `start`.

    The force of disablement rises by `slope` a year. The forward equations are summed as a power series, so that
    printing a statement does not import SciPy.
    """
    mu01, mu02, mu10, mu12 = (force.value for force in (g.mu01, g.mu02, g.mu10, g.mu12))
    pieces = 1 + int((mu01 + slope * end + mu02 + mu10 + mu12) * (end - start))
    h = (end - start) / pieces
    active, disabled = 1.0 - source, float(source)
    for piece in range(pieces):
        force = mu01 + slope * (start + piece * h)
        previous, term0, term1 = 0.0, active, disabled
        for order in range(1, 28):
            net = force * term0 + slope * h * previous - mu10 * term1
            previous, term0, term1 = term0, (-net - mu02 * term0) * h / order, (net - mu12 * term1) * h / order
            active, disabled = active + term0, disabled + term1
    return active, disabled


@dataclass(frozen=True)
class PermanentContract:
    """A contract on the model without recovery.

    `active_cost` and `disabled_cost` are the benefits expected a year in each state.
    """

    g: Givens
    active_cost: float
    disabled_cost: float

    def _values(self, time: float) -> tuple[float, float, float]:
        """Return the premium annuity at `time`, and the value of the benefits for an active and a disabled life."""
        g, left = self.g, self.g.n - time
        alpha, beta = (g.mu01 + g.mu02 + g.delta).value, (g.mu12 + g.delta).value
        a00, a11 = (-math.expm1(-force * left) / force if force else left for force in (alpha, beta))
        a01 = g.mu01.value * (a00 - a11) / (beta - alpha)
        maturity = g.maturity.value * math.exp(-alpha * left)
        return a00, self.active_cost * a00 + self.disabled_cost * a01 + maturity, self.disabled_cost * a11

    @property
    def premium(self) -> float:
        annuity, benefits, _ = self._values(0)
        return benefits / annuity

    def active_reserve(self, time: float) -> float:
        annuity, benefits, _ = self._values(time)
        return benefits - self.premium * annuity

    def disabled_reserve(self, time: float) -> float:
        return self._values(time)[2]
