"""Evaluates and integrates the force of one cause, whether it is a number, a function of time or De Moivre's law."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass

from solvers import checks
from solvers.errors import InputError

# Forces often step at whole years, so integrals are cut there for as long as a life can last.
_YEARLY_CUTS = 150


def next_cut(time: float, breaks: Sequence[float]) -> float:
    """Return the next time after `time` at which to split an integral, because a force may jump there."""
    regular = math.floor(time) + 1.0 if time < _YEARLY_CUTS else 2 * time
    return min([regular, *(moment for moment in breaks if moment > time)])


def integral(function: Callable[[float], float], start: float, end: float) -> float:
    from scipy.integrate import quad

    value, error = quad(function, start, end, epsabs=1e-14, epsrel=1e-11, limit=200, full_output=True)[:2]
    if not (math.isfinite(value) and error <= 1e-8 * max(1.0, abs(value))):
        raise InputError(
            f"The forces cannot be integrated from time {start:g} to {end:g}. "
            "If one jumps within a year, list the time in `breaks`; if one is unbounded at a limit, use DeMoivre."
        )
    return float(value)


@dataclass(frozen=True)
class DeMoivre:
    """De Moivre's force μ(t) = 1 / (limit - t), for use in a `DecrementModel`. Call it with a time t to get μ(t).

    A cause with this force, acting alone, spreads its exits evenly over `limit` years.

    Args:
        limit: The number of years left to the limiting age, ω - x. It is not the limiting age itself.

    >>> from solvers.decrements import DeMoivre
    >>> DeMoivre(60)(10)  # 1 / 50
    0.02
    """

    limit: float

    def __post_init__(self) -> None:
        if checks.number(self.limit, "De Moivre's limit", 0) == 0:
            raise InputError("De Moivre's limit must be above 0: it is the number of years left to the limiting age.")

    def __call__(self, time: float) -> float:
        if checks.number(time, "The time", 0) >= self.limit:
            raise InputError(f"De Moivre's force exists only before its limit of {self.limit:g}, not at {time:g}.")
        return 1 / (self.limit - time)


Force = float | Callable[[float], float]


def force_at(force: Force, time: float, cause: Hashable) -> float:
    if not callable(force):
        return force
    try:
        value = force(time)
    except ArithmeticError as error:
        raise InputError(f"The force of cause {cause!r} cannot be computed at time {time:g}: {error}.") from error
    if isinstance(value, float) and 0 <= value < math.inf:  # the usual case, met thousands of times in an integral
        return float(value)
    return checks.number(value, f"The force of cause {cause!r} at time {time:g}", 0)


def integrated_force(force: Force, start: float, end: float, cause: Hashable, breaks: Sequence[float]) -> float:
    """Return the integral of the force between two finite times. It is infinite once De Moivre's limit is reached."""
    if not callable(force):
        return force * (end - start)
    if isinstance(force, DeMoivre):
        return math.inf if end >= force.limit else math.log1p((end - start) / (force.limit - end))
    total = 0.0
    while start < end:
        cut = min(next_cut(start, breaks), end)
        total += integral(lambda time: force_at(force, time, cause), start, cut)
        if math.exp(-total) == 0:  # nobody is left, and a growing force would soon overflow
            return math.inf
        start = cut
    return total
