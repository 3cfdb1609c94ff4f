"""Describes a future lifetime, so that one life and a pair of lives can be valued by the same code."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from solvers import checks
from solvers.errors import InputError
from solvers.life.grid import INSTANT, Array, count, nodes, panels

NEGLIGIBLE = 45.0
"""A sum over a whole life stops once the probability of survival, or the discount, is below exp(-NEGLIGIBLE)."""

NO_BREAKS: Array = np.empty(0)
_SMALLEST_SURVIVAL = 1e-200
_FOR_EVER = 1e6


class Status(ABC):
    """A future lifetime T, counted in years from now: that of one life, or of a group that fails at some death.

    Get one from `model.life(age)`. A new kind of status defines `survival_curve`, `density_curve` and `horizon`, and
    `breaks` if its density is not smooth.

    >>> from solvers.life import DeMoivre
    >>> DeMoivre(100).life(60).survival(10)
    0.75
    """

    @abstractmethod
    def survival_curve(self, times: Array) -> Array:
        """Return an array with the probability of lasting beyond each time, P(T > t). The input is not checked.

        Args:
            times: A NumPy array of numbers of years t.

        >>> import numpy as np
        >>> from solvers.life import DeMoivre
        >>> DeMoivre(100).life(60).survival_curve(np.array([10, 20])).tolist()
        [0.75, 0.5]
        """

    @abstractmethod
    def density_curve(self, times: Array) -> Array:
        """Return an array with the density of T at each time, t_p_x μ_(x+t). The input is not checked.

        Args:
            times: A NumPy array of numbers of years t.

        >>> import numpy as np
        >>> from solvers.life import DeMoivre
        >>> DeMoivre(100).life(60).density_curve(np.array([10, 50])).tolist()
        [0.025, 0.0]
        """

    @abstractmethod
    def horizon(self, depth: float) -> float:
        """Return a time t by which P(T > t) is at most exp(-depth), or infinity if the model does not go that far.

        Args:
            depth: How small the probability of survival must be, as minus its logarithm.

        >>> from solvers.life import ConstantForce
        >>> ConstantForce(0.5).life(60).horizon(10)
        20.0
        """

    def breaks(self) -> Array:
        """Return an array of the times at which the density of T jumps or bends. Integrals are cut there.

        >>> from solvers.life import DeMoivre
        >>> DeMoivre(100).life(60).breaks().tolist()
        [40.0]
        """
        return NO_BREAKS

    def survival(self, years: float = 1) -> float:
        """Return the probability that the status lasts t more years, t_p_x.

        Args:
            years: The number of years t.

        >>> from solvers.life import DeMoivre
        >>> DeMoivre(100).joint(60, 80).survival(10)  # 0.75 · 0.5
        0.375
        """
        return float(self.survival_curve(np.array(checks.number(years, "The number of years", 0))))

    def failure(self, years: float = 1, *, deferred: float = 0) -> float:
        """Return the probability that the status lasts u years and then fails within the next t, u|t_q_x.

        Args:
            years: The number of years t.
            deferred: The number of years u.

        >>> from solvers.life import DeMoivre
        >>> DeMoivre(100).life(60).failure(10, deferred=20)  # 10 / 40
        0.25
        """
        start = checks.number(deferred, "The deferred period", 0)
        alive = self.survival_curve(np.array([start, start + checks.number(years, "The number of years", 0)]))
        return float(alive[0] - alive[1])

    def force(self, time: float = 0) -> float:
        """Return the force of failure in t years, μ_(x+t).

        Args:
            time: The number of years t from now.

        >>> from solvers.life import DeMoivre
        >>> DeMoivre(100).life(60).force(20)  # 1 / (100 - 80)
        0.05
        """
        return float(self.density_curve(np.array(checks.number(time, "The time", 0)))) / self._reached(time)

    def estimated_force(self, time: float = 0) -> float:
        """Return the force in t years as it is estimated from a table, -(ln p_(x+t-1) + ln p_(x+t)) / 2.

        Args:
            time: The number of years t from now. The model must cover the year before that time.

        >>> from solvers.life import LifeTable
        >>> round(LifeTable([100, 80, 50], first_age=90).life(91).estimated_force(), 4)  # ln(100 / 50) / 2
        0.3466
        """
        if checks.number(time, "The time", 0) < 1:
            raise InputError("The force cannot be estimated here: this status has no survival rate a year earlier.")
        return math.log(self._reached(time - 1) / self._reached(time + 1)) / 2

    def expectation(self, term: float | None = None, *, curtate: bool = False, moment: int = 1) -> float:
        """Return the expected future lifetime: the complete one, E[T], or the curtate one, e_x = E[K].

        Args:
            term: If given, the lifetime is capped at this many years.
            curtate: Whether to count only the whole years lived, K.
            moment: 1 for the mean, 2 for the expected square, and so on.

        >>> from solvers.life import DeMoivre
        >>> life = DeMoivre(100).life(60)
        >>> round(life.expectation(), 4), round(life.expectation(curtate=True), 4)
        (20.0, 19.5)
        """
        power = check_moment(moment)
        end = self.bounded(min(check_term(term), self.horizon(NEGLIGIBLE)))
        if curtate:
            years = count(1, math.floor(end) + 1)
            return float((years**power - (years - 1) ** power) @ self.survival_curve(years))
        times, weights = nodes(panels(0, end, [self.breaks()]))
        return float((weights * power * times ** (power - 1)) @ self.survival_curve(times))

    def after(self, years: float) -> "Status":
        """Return the status as it will be in t years, knowing only that it has not failed: T - t given T > t.

        Args:
            years: The number of years t.

        >>> from solvers.life import DeMoivre
        >>> DeMoivre(100).life(60).after(20).survival(10)  # from age 80 to age 90
        0.5
        """
        if checks.number(years, "The duration", 0) == 0:
            return self
        return _Survivor(self, years, self._reached(years))

    def bounded(self, end: float) -> float:
        """Return `end` unchanged, or raise an `InputError` if it is infinite, because a sum must stop somewhere.

        Args:
            end: The time at which a sum over this status is to stop.

        >>> from solvers.life import DeMoivre
        >>> DeMoivre(100).life(60).bounded(40)
        40
        """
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
    """Return the term in years, which is infinite if none is given."""
    return math.inf if term is None else checks.number(term, "The term", 0)


def check_duration(time: float, term: float) -> float:
    if checks.number(time, "The duration", 0) > term + INSTANT:
        raise InputError(f"Duration {time:g} is past the term of {term:g} years.")
    return float(min(time, term))


def check_durations(times: Iterable[float], term: float) -> Array:
    return np.array([check_duration(time, term) for time in checks.listed(times, "The times")])


def check_moment(moment: int) -> int:
    return checks.whole(moment, "The moment", 1, 10)
