"""The present value of payments as a random variable."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers import checks
from solvers.errors import InputError
from solvers.interest import CONTINUOUS
from solvers.life.grid import INSTANT, Array, nodes
from solvers.life.status import Status, check_moment
from solvers.life.streams import Stream, smooth_pieces

_HALVINGS = 40
_JUST_AFTER = 10 * INSTANT


@dataclass(frozen=True)
class PresentValue:
    """The value at the time `since` of the streams' later payments, as a function of the time of death."""

    streams: tuple[Stream, ...]
    status: Status
    force: float
    since: float = 0
    term: float = math.inf

    def if_death_at(self, time: float) -> float:
        """The value realised if death comes at `time`, counted from issue. It may be past the term."""
        if checks.number(time, "The time of death") <= self.since:
            raise InputError(f"The death at {time:g} must come after the valuation at {self.since:g}.")
        return checks.finite(self._realised(np.array([time], dtype=np.float64))[0])

    def moment(self, order: int) -> float:
        values, probabilities = self._weighted
        return checks.finite(values ** check_moment(order) @ probabilities)

    @property
    def mean(self) -> float:
        return self.moment(1)

    @property
    def variance(self) -> float:
        values, probabilities = self._weighted
        return checks.finite((values - self.mean) ** 2 @ probabilities)

    @property
    def standard_deviation(self) -> float:
        return math.sqrt(self.variance)

    def outcomes(self) -> list[tuple[float, float]]:
        """Each possible value with its probability, by time of death, when no payment is continuous."""
        if any(stream.frequency == CONTINUOUS for stream in self.streams):
            raise InputError("Continuous payments have no list of outcomes: use probability_at_most or quantile.")
        starts, ends, values, _ = self._pieces
        pairs = zip(values.tolist(), (self._alive(starts) - self._alive(ends)).tolist(), strict=True)
        outcomes: dict[float, float] = {}
        for value, probability in (*pairs, self._survivor):
            if probability > 0:
                outcomes[value] = outcomes.get(value, 0) + probability
        return list(outcomes.items())

    def probability_at_most(self, amount: float) -> float:
        """P(value <= amount). The value is taken as monotone between two dates or anniversaries."""
        checks.number(amount, "The amount")
        starts, ends, first, last = self._pieces
        early, late = first <= amount, last <= amount
        crossing = early != late
        low, high = starts[crossing], ends[crossing]
        for _ in range(_HALVINGS if crossing.any() else 0):
            middle = (low + high) / 2
            before = (self._realised(middle) <= amount) == early[crossing]
            low, high = np.where(before, middle, low), np.where(before, high, middle)
        switch = ends.copy()
        switch[crossing] = low
        alive = self._alive(switch)
        dying = early @ (self._alive(starts) - alive) + late @ (alive - self._alive(ends))
        value, probability = self._survivor
        return min(float(dying) + probability * (value <= amount), 1.0)

    def quantile(self, probability: float) -> float:
        """The least amount that the value stays within with this probability."""
        if not 0 < checks.number(probability, "The probability") < 1:
            raise InputError(f"The probability must be strictly between 0 and 1, not {probability:g}.")
        known = np.unique(np.concatenate([*self._pieces[2:], self._survivor[:1]]))
        low, high = -1, len(known) - 1
        while high - low > 1:  # first among the values at the dates, so that an atom is found exactly
            middle = (low + high) // 2
            low, high = (low, middle) if self.probability_at_most(known[middle]) >= probability else (middle, high)
        below, above = float(known[max(low, 0)]), float(known[high])
        for _ in range(_HALVINGS):
            amount = (below + above) / 2
            below, above = (below, amount) if self.probability_at_most(amount) >= probability else (amount, above)
        return above

    def _realised(self, deaths: Array) -> Array:
        return sum((stream.realised(deaths, self.force, self.since) for stream in self.streams), np.zeros(len(deaths)))

    def _alive(self, times: Array) -> Array:
        return self.status.survival_curve(times - self.since)

    @cached_property
    def _edges(self) -> Array:
        # A square is discounted twice over, which lengthens its tail when interest is negative.
        force = min(self.force, 2 * self.force)
        reaches = [stream.reach(self.status, force, self.since, self.term) for stream in self.streams]
        return smooth_pieces(self.streams, self.status, self.since, max([self.since, *reaches]))

    @cached_property
    def _survivor(self) -> tuple[float, float]:
        """The value for a life that outlasts every payment, and its probability."""
        end = self._edges[-1:]
        return float(self._realised(end + _JUST_AFTER)[0]), float(self._alive(end)[0])

    @cached_property
    def _pieces(self) -> tuple[Array, Array, Array, Array]:
        """The start and end of each smooth piece, and the value for a death just inside each."""
        starts, ends = self._edges[:-1], self._edges[1:]
        inside = np.minimum(_JUST_AFTER, (ends - starts) / 2)
        return starts, ends, self._realised(starts + inside), self._realised(ends - inside)

    @cached_property
    def _weighted(self) -> tuple[Array, Array]:
        times, weights = nodes(self._edges)
        value, probability = self._survivor
        densities = self.status.density_curve(times - self.since)
        return np.append(self._realised(times), value), np.append(weights * densities, probability)
