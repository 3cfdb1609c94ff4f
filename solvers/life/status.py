"""A status: anything that survives for a random time, be it one life or several."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from solvers import checks
from solvers.errors import InputError
from solvers.life.grid import INSTANT, Array, count, nodes, panels

NEGLIGIBLE = 45.0
"""Sums over a whole life stop where what is left weighs exp(-NEGLIGIBLE)."""

NO_BREAKS: Array = np.empty(0)
_SMALLEST_SURVIVAL = 1e-200
_FOR_EVER = 1e6


class Status(ABC):
    """A future lifetime T, counted in years from now. Get one from `model.life(age)`.

    A new kind of status defines the two curves, `horizon`, and `breaks` if it has any.
    """

    @abstractmethod
    def survival_curve(self, times: Array) -> Array:
        """P(T > t) at each time."""

    @abstractmethod
    def density_curve(self, times: Array) -> Array:
        """The density of T at each time."""

    @abstractmethod
    def horizon(self, depth: float) -> float:
        """A time by which survival is at most exp(-depth); infinite if the model does not go that far."""

    def breaks(self) -> Array:
        """The times at which the density jumps or bends."""
        return NO_BREAKS

    def survival(self, years: float = 1) -> float:
        """The probability of lasting `years` more."""
        return float(self.survival_curve(np.array(checks.number(years, "The number of years", 0))))

    def failure(self, years: float = 1, *, deferred: float = 0) -> float:
        """The probability of lasting `deferred` years, then failing within the next `years`."""
        start = checks.number(deferred, "The deferred period", 0)
        alive = self.survival_curve(np.array([start, start + checks.number(years, "The number of years", 0)]))
        return float(alive[0] - alive[1])

    def force(self, time: float = 0) -> float:
        """The force of failure `time` years from now."""
        return float(self.density_curve(np.array(checks.number(time, "The time", 0)))) / self._reached(time)

    def estimated_force(self, time: float = 0) -> float:
        """The force as estimated from a table: minus half the log of surviving the year before and the year after."""
        if checks.number(time, "The time", 0) < 1:
            raise InputError("The force cannot be estimated here: this status has no survival rate a year earlier.")
        return math.log(self._reached(time - 1) / self._reached(time + 1)) / 2

    def expectation(self, term: float | None = None, *, curtate: bool = False, moment: int = 1) -> float:
        """E[T], or E[K] if `curtate`, with the lifetime capped at `term`; `moment=2` gives the mean square."""
        power = check_moment(moment)
        end = self.bounded(min(check_term(term), self.horizon(NEGLIGIBLE)))
        if curtate:
            years = count(1, math.floor(end) + 1)
            return float((years**power - (years - 1) ** power) @ self.survival_curve(years))
        times, weights = nodes(panels(0, end, [self.breaks()]))
        return float((weights * power * times ** (power - 1)) @ self.survival_curve(times))

    def after(self, years: float) -> "Status":
        """The status `years` from now, knowing only that it has not failed."""
        if checks.number(years, "The duration", 0) == 0:
            return self
        return _Survivor(self, years, self._reached(years))

    def bounded(self, end: float) -> float:
        """`end`, refused if a sum up to it would never stop."""
        if end == math.inf:
            self.survival(_FOR_EVER)  # a table that stops short says so itself
            raise InputError("This status may never fail: give a term.")
        return end

    def _reached(self, time: float) -> float:
        alive = self.survival(time)
        if alive < _SMALLEST_SURVIVAL:
            raise InputError(f"Nobody survives {time:g} years on this mortality basis.")
        return alive


@dataclass(frozen=True)
class _Survivor(Status):
    status: Status
    elapsed: float
    probability: float

    def survival_curve(self, times: Array) -> Array:
        return self.status.survival_curve(times + self.elapsed) / self.probability

    def density_curve(self, times: Array) -> Array:
        return self.status.density_curve(times + self.elapsed) / self.probability

    def horizon(self, depth: float) -> float:
        return self.status.horizon(depth - math.log(self.probability)) - self.elapsed

    def breaks(self) -> Array:
        return self.status.breaks() - self.elapsed

    def estimated_force(self, time: float = 0) -> float:
        return self.status.estimated_force(checks.number(time, "The time", 0) + self.elapsed)


def check_term(term: float | None) -> float:
    """The term in years; infinite when there is none."""
    return math.inf if term is None else checks.number(term, "The term", 0)


def check_duration(time: float, term: float) -> float:
    if checks.number(time, "The duration", 0) > term + INSTANT:
        raise InputError(f"Duration {time:g} is past the term of {term:g} years.")
    return float(min(time, term))


def check_durations(times: Iterable[float], term: float) -> Array:
    if isinstance(times, str) or not isinstance(times, Iterable):
        raise InputError(f"The times must be given as a list, such as [0, 1, 2], not {times!r}.")
    return np.array([check_duration(time, term) for time in times])


def check_moment(moment: int) -> int:
    return checks.whole(moment, "The moment", 1, 10)
