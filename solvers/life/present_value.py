"""Treats the present value of a contract as a random variable, to give its variance, distribution and quantiles."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers import checks
from solvers.errors import InputError
from solvers.interest import CONTINUOUS
from solvers.life.grid import INSTANT, Array, nodes
from solvers.life.status import Status, check_moment
from solvers.life.streams import Stream, smooth_pieces
from solvers.roots import first_enough

_HALVINGS = 40
_JUST_AFTER = 10 * INSTANT


@dataclass(frozen=True)
class PresentValue:
    """The present value L of a contract's future payments, which depends on the time of death.

    Get one from `policy.loss(time)`.

    Args:
        streams: The payments. Outgo is positive and income is negative.
        status: The lifetime, as seen from the time `since`.
        force: The force of interest δ.
        since: The time of the valuation, in years since issue.
        term: The time at which the contract ends.

    >>> from solvers.life import LifeTable
    >>> from solvers.policy import Policy
    >>> policy = Policy(LifeTable([100, 80, 40, 0], 90).at(0), 90, death_benefit=1100)
    >>> [round(policy.loss().if_death_at(time)) for time in (0.5, 1.5, 2.5)]  # 1100 less premiums of 500
    [600, 100, -400]
    """

    streams: tuple[Stream, ...]
    status: Status
    force: float
    since: float = 0
    term: float = math.inf

    def if_death_at(self, time: float) -> float:
        """Return the value that L takes if death comes at this time.

        Args:
            time: The time of death, in years since issue. It may be past the term.

        >>> from solvers.life import LifeTable
        >>> from solvers.policy import Policy
        >>> policy = Policy(LifeTable([100, 80, 40, 0], 90).at(0), 90, death_benefit=1100)
        >>> round(policy.loss().if_death_at(1.5), 2)  # 1100 less two premiums of 500
        100.0
        """
        if checks.number(time, "The time of death") <= self.since:
            raise InputError(f"The death at {time:g} must come after the valuation at {self.since:g}.")
        return checks.finite(self._realised(np.array([time], dtype=np.float64))[0])

    def moment(self, order: int) -> float:
        """Return the moment E[L^k].

        Args:
            order: The power k, from 1 to 10.

        >>> from solvers.life import LifeTable
        >>> from solvers.policy import Policy
        >>> policy = Policy(LifeTable([100, 80, 40, 0], 90).at(0), 90, death_benefit=1100)
        >>> round(policy.loss().moment(2))  # 0.2 · 600² + 0.4 · 100² + 0.4 · 400²
        140000
        """
        values, probabilities = self._weighted
        return checks.finite(values ** check_moment(order) @ probabilities)

    @property
    def mean(self) -> float:
        """Return the expected value E[L]. For the loss on a policy, this is the reserve.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> from solvers.policy import Policy
        >>> policy = Policy(STANDARD_ULTIMATE.at(0.05), 45, death_benefit=1000)
        >>> round(policy.loss(20).mean, 2)
        239.47
        """
        return self.moment(1)

    @property
    def variance(self) -> float:
        """Return the variance, Var[L].

        >>> from solvers.life import LifeTable
        >>> from solvers.policy import Policy
        >>> policy = Policy(LifeTable([100, 80, 40, 0], 90).at(0), 90, death_benefit=1100)
        >>> round(policy.loss(1).variance)  # 600 or 100, with equal chances
        62500
        """
        values, probabilities = self._weighted
        return checks.finite((values - self.mean) ** 2 @ probabilities)

    @property
    def standard_deviation(self) -> float:
        """Return the standard deviation, which is the square root of Var[L].

        >>> from solvers.life import LifeTable
        >>> from solvers.policy import Policy
        >>> policy = Policy(LifeTable([100, 80, 40, 0], 90).at(0), 90, death_benefit=1100)
        >>> round(policy.loss(1).standard_deviation)  # 600 or 100, with equal chances
        250
        """
        return math.sqrt(self.variance)

    def outcomes(self) -> list[tuple[float, float]]:
        """Return each possible value of L with its probability, in order of the time of death.

        A contract with a continuous payment has no such list, and is refused.

        >>> from solvers.life import LifeTable
        >>> from solvers.policy import Policy
        >>> policy = Policy(LifeTable([100, 80, 40, 0], 90).at(0), 90, death_benefit=1100)
        >>> [(round(value), round(probability, 4)) for value, probability in policy.loss().outcomes()]
        [(600, 0.2), (100, 0.4), (-400, 0.4)]
        """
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
        """Return the probability P(L ≤ amount).

        Between two payment dates or anniversaries, L is assumed to move one way only as death comes later.

        Args:
            amount: The amount that L must not exceed.

        >>> from solvers.life import LifeTable
        >>> from solvers.policy import Policy
        >>> policy = Policy(LifeTable([100, 80, 40, 0], 90).at(0), 90, death_benefit=1100)
        >>> round(policy.loss().probability_at_most(0), 4)  # only a death in the third year gives a profit
        0.4
        """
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
        """Return the smallest amount a for which P(L ≤ a) is at least this probability.

        Args:
            probability: A probability strictly between 0 and 1.

        >>> from solvers.life import LifeTable
        >>> from solvers.policy import Policy
        >>> policy = Policy(LifeTable([100, 80, 40, 0], 90).at(0), 90, death_benefit=1100)
        >>> round(policy.loss().quantile(0.5))  # the loss is -400, 100 or 600, with chances 0.4, 0.4 and 0.2
        100
        """
        if not 0 < checks.number(probability, "The probability") < 1:
            raise InputError(f"The probability must be strictly between 0 and 1, not {probability:g}.")
        known = np.unique(np.concatenate([*self._pieces[2:], self._survivor[:1]]))
        # The search is first among the values at the dates, so that an atom is found exactly.
        place = bisect_left(known, probability, hi=len(known) - 1, key=self.probability_at_most)
        below, above = float(known[max(place - 1, 0)]), float(known[place])
        return first_enough(lambda amount: self.probability_at_most(amount) >= probability, below, above, _HALVINGS)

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
        """Return the value for a life that outlasts every payment, and the probability of doing so."""
        end = self._edges[-1:]
        return float(self._realised(end + _JUST_AFTER)[0]), float(self._alive(end)[0])

    @cached_property
    def _pieces(self) -> tuple[Array, Array, Array, Array]:
        """Return the start and end of each smooth piece, and the value for a death just inside each of those ends."""
        starts, ends = self._edges[:-1], self._edges[1:]
        inside = np.minimum(_JUST_AFTER, (ends - starts) / 2)
        return starts, ends, self._realised(starts + inside), self._realised(ends - inside)

    @cached_property
    def _weighted(self) -> tuple[Array, Array]:
        times, weights = nodes(self._edges)
        value, probability = self._survivor
        densities = self.status.density_curve(times - self.since)
        return np.append(self._realised(times), value), np.append(weights * densities, probability)
