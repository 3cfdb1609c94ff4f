"""Converts between single and dependent rates when exits are uniform in each single-decrement table.

The causes in `moments` act at one moment only, and are sorted by time.
"""

from collections.abc import Mapping

import numpy as np

from solvers import checks
from solvers.decrements.causes import Cause
from solvers.errors import InputError

_NEWTON_STEPS = 100


def dependent_rates(single: Mapping[Cause, float], moments: Mapping[Cause, float], until: float) -> dict[Cause, float]:
    gradual = {cause: rate for cause, rate in single.items() if cause not in moments}
    rates = dict.fromkeys(single, 0.0)
    start, spared = 0.0, 1.0  # `spared` is the share that the fixed-time causes have let through so far

    def run_to(end: float) -> None:
        for cause, rate in gradual.items():
            rivals = [other for name, other in gradual.items() if name != cause]
            rates[cause] += spared * rate * _exposure(rivals, start, end)

    for cause, moment in moments.items():
        if moment <= until:
            run_to(moment)
            rates[cause] = spared * single[cause] * float(np.prod([1 - moment * rate for rate in gradual.values()]))
            start, spared = moment, spared * (1 - single[cause])
    run_to(until)
    return rates


def single_rates(dependent: Mapping[Cause, float], moments: Mapping[Cause, float], until: float) -> dict[Cause, float]:
    """Invert `dependent_rates` by Newton's method: beyond two causes there is no closed form."""

    def joint(single: Mapping[Cause, float]) -> np.ndarray:
        return np.array(list(dependent_rates(single, moments, 1.0).values()))

    single, target = dict(dependent), np.array(list(dependent.values()))
    for _ in range(_NEWTON_STEPS):
        gap = target - joint(single)
        if np.all(np.abs(gap) <= 1e-15 * target):
            break
        # The result is linear in each single rate, so a difference between 0 and 1 is the exact derivative.
        slopes = np.column_stack([joint({**single, cause: 1.0}) - joint({**single, cause: 0.0}) for cause in single])
        step = np.linalg.lstsq(slopes, gap)[0]
        single = {
            cause: min(1.0, max(0.0, rate + float(change))) if dependent[cause] else 0.0
            for (cause, rate), change in zip(single.items(), step, strict=True)
        }
    if np.abs(target - joint(single)).max() > 10 * checks.ROUNDING:
        raise InputError("No single rates give these dependent rates with exits uniform in each single table.")
    return {cause: rate * (moments[cause] <= until if cause in moments else until) for cause, rate in single.items()}


def _exposure(rivals: list[float], start: float, end: float) -> float:
    """Return the integral, from `start` to `end`, of the product of (1 - t * rate) over the other causes' rates."""
    coefficients = [1.0]
    for rate in rivals:
        coefficients = [own - rate * lower for own, lower in zip([*coefficients, 0], [0, *coefficients], strict=True)]
    return sum(value * (end**power - start**power) / power for power, value in enumerate(coefficients, 1))
