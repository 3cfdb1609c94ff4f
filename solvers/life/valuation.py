"""Values the payments that remain under a contract, at one time or at many times in a single pass.

A chart of a reserve needs about eighty values, and each value is a sum over the same future payments. Adding the
payments up once, from the last to the first, gives all eighty for about the cost of one.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers import checks
from solvers.life.grid import INSTANT, Array
from solvers.life.status import NO_BREAKS, Status
from solvers.life.streams import Stream

# The single pass leaves out what is negligible as seen from issue, so it is not used for a time that weighs less.
_LEAST_WEIGHT = math.exp(-16)


@dataclass(frozen=True)
class Valuation:
    """The payment streams of a contract, with the status at issue, the force of interest and the term."""

    streams: tuple[Stream, ...]
    status: Status
    force: float
    term: float

    def value(self, since: float = 0, until: float = math.inf, survivors: Status | None = None) -> float:
        """Return the value at `since`, for a policy then in force, of the payments and deaths before `until`."""
        if since >= self.term - INSTANT:
            return self._due(self.term, until)
        status = survivors or self.status.after(since)
        return sum((stream.value(status, self.force, since, until) for stream in self.streams), 0.0)

    def curve(self, times: Array) -> Array:
        """Return `value` at each of the times, which may come in any order."""
        remaining, alive = self.remaining(times), self.status.survival_curve(times)
        with np.errstate(all="ignore"):  # a weight that is zero or overflows is dealt with below
            weights = alive * np.exp(-self.force * times)
            values: Array = remaining / weights
        for index in np.flatnonzero(~(np.minimum(alive, weights) > _LEAST_WEIGHT)):
            values[index] = self.value(float(times[index]))
        checks.finite(values.sum())
        return values

    def remaining(self, times: Array) -> Array:
        """Return, for each time, the value at issue of everything that falls due from that time on."""
        totals = np.zeros(len(times))
        for starts, tails in self._tails(times) if (times % 1).any() else self._yearly_tails:
            totals += tails[starts.searchsorted(times - INSTANT)]
        return totals

    @property
    def value_at_issue(self) -> float:
        return checks.finite(sum(tails[0] for _, tails in self._yearly_tails))

    @cached_property
    def _yearly_tails(self) -> list[tuple[Array, Array]]:
        return self._tails(NO_BREAKS)

    def _tails(self, cuts: Array) -> list[tuple[Array, Array]]:
        """Return, for each stream, its times and the value at issue of everything from each time on, then 0."""
        result = []
        for stream in self.streams:
            times, values = stream.flows(self.status, self.force, cuts=cuts)
            tails = np.zeros(len(values) + 1)
            np.add.accumulate(values[::-1], out=tails[:-1][::-1])
            result.append((times, tails))
        return result

    def _due(self, start: float, end: float) -> float:
        """Return the total of the payments due on dates in [start, end), without discounting."""
        total = 0.0
        for stream in self.streams:
            if stream.timing == "advance" and len(dates := stream.dates(start, end)):
                total += float(np.sum(stream.amounts(dates) * np.ones(len(dates)))) / stream.frequency
        return total
