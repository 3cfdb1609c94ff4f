"""Values a series of payments that depend on a lifetime. Every insurance, annuity and policy is made of these."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from solvers import checks
from solvers.errors import InputError
from solvers.interest import CONTINUOUS
from solvers.life.grid import INSTANT, Array, count, nodes, panels, quadrature, whole_years
from solvers.life.schedules import Schedule, scheduled
from solvers.life.status import NEGLIGIBLE, NO_BREAKS, Status

Timing = Literal["advance", "arrears", "death"]

_LARGEST_EXPONENT = 600.0


@dataclass(frozen=True, slots=True)
class Stream:
    """Payments between `start` and `end`, on dates counted from `start`. Their amount is the product of `factors`.

    With the timing "advance" or "arrears", the amount is a yearly rate, paid while the status lasts. With "death", it
    is paid at the end of the period in which the status fails. In the methods, `force` is the force of interest, values
    are discounted to the time `since`, and `status` is the lifetime as seen from that time.
    """

    timing: Timing
    factors: tuple[Schedule, ...]
    start: float
    end: float
    frequency: float = 1

    @property
    def is_level(self) -> bool:
        return not any(isinstance(factor, tuple) or callable(factor) for factor in self.factors)

    def times(self, factor: Schedule) -> "Stream":
        return Stream(self.timing, (*self.factors, factor), self.start, self.end, self.frequency)

    def amounts(self, times: Array) -> Array | float:
        product: Array | float = 1.0
        for factor in self.factors:
            product = product * scheduled(factor, times, self.timing != "advance")
        return product

    def amount_at(self, time: float) -> float:
        return float(np.sum(self.amounts(np.array([time], dtype=np.float64))))

    def dates(self, since: float, until: float) -> Array:
        """Return the payment dates in [since, until) if paid in advance, or else in (since, until].

        A continuous stream has no dates.
        """
        if self.frequency == CONTINUOUS:
            return NO_BREAKS
        first = (max(since, self.start) - self.start) * self.frequency
        last = (min(until, self.end) - self.start) * self.frequency
        slack = INSTANT * self.frequency
        if self.timing == "advance":
            periods = count(math.ceil(first - slack), math.ceil(last - slack))
        else:
            periods = count(math.floor(first + slack) + 1, math.floor(last + slack) + 1)
        return self._times_of(periods)

    def _times_of(self, periods: Array) -> Array:
        if self.frequency != 1:
            periods /= self.frequency
        return periods + self.start if self.start else periods

    def settlement(self, deaths: Array) -> Array:
        """Return the time at which a death at each of these times is paid."""
        if self.frequency == CONTINUOUS:
            return deaths
        periods = np.maximum(np.ceil((deaths - self.start) * self.frequency - INSTANT / 100), 1)
        return self.start + periods / self.frequency

    def reach(self, status: Status, force: float, since: float = 0, until: float = math.inf) -> float:
        """Return the time at which to stop summing: the end, or sooner if the later payments are negligible."""
        end, depth = min(self.end, until), NEGLIGIBLE
        while True:
            span = min(status.horizon(depth), depth / force if force > 0 else math.inf)
            stop = status.bounded(min(end, since + span))
            if -force * (stop - since) > _LARGEST_EXPONENT or depth > _LARGEST_EXPONENT:
                raise InputError(checks.TOO_LARGE)
            if stop == end or (force >= 0 and self.is_level) or self._is_spent(status, force, since, span):
                return stop
            depth *= 1.5

    def _is_spent(self, status: Status, force: float, since: float, span: float) -> bool:
        years = np.linspace(0, span, 9)
        amounts = np.abs(self.amounts(since + years))
        weights = amounts * status.survival_curve(years) * np.exp(-force * years)
        return bool(weights[-1] <= 1e-15 * weights.max())

    def flows(
        self, status: Status, force: float, since: float = 0, until: float = math.inf, cuts: Array | None = None
    ) -> tuple[Array, Array]:
        """Split the stream into pieces. Return the time of each, in order, and its expected present value.

        A piece is one payment, the deaths of one period, or one point of an integral. If `cuts` is given, no piece
        straddles an anniversary or one of those times.
        """
        start, stop = max(self.start, since), self.reach(status, force, since, until)
        if stop <= start:
            return NO_BREAKS, NO_BREAKS
        if self.frequency == CONTINUOUS:
            years = NO_BREAKS if cuts is None and self.is_level else whole_years(start, stop)
            breaks = [status.breaks() + since, years, NO_BREAKS if cuts is None else cuts]
            times, weights = nodes(panels(start, stop, breaks))
            paid, curve = times, status.density_curve if self.timing == "death" else status.survival_curve
            weights = weights * curve(times - since)
        elif self.timing == "death":
            first = math.floor((start - self.start + INSTANT) * self.frequency)
            last = max(math.ceil((stop - self.start - INSTANT) * self.frequency), first + 1)
            edges = self._times_of(count(first, last + 1))
            paid = edges[1:].copy()
            edges[0], edges[-1] = start, stop
            if cuts is not None and len(cuts):
                finer = np.union1d(edges, cuts[(cuts > start) & (cuts < stop)])
                edges, paid = finer, paid[edges.searchsorted(finer[1:]) - 1]
            alive = status.survival_curve(edges - since if since else edges)
            times, weights = edges[:-1], alive[:-1] - alive[1:]
        else:
            times = paid = self.dates(start, stop)
            weights = status.survival_curve(np.maximum(times - since, 0) if since else times) / self.frequency
        return times, weights * np.exp(-force * (paid - since if since else paid)) * self.amounts(paid)

    def value(self, status: Status, force: float, since: float = 0, until: float = math.inf) -> float:
        """Return the expected present value of the payments and deaths from `since` to `until`."""
        return checks.finite(self.flows(status, force, since, until)[1].sum())

    def realised(self, deaths: Array, force: float, since: float = 0) -> Array:
        """Return the present value of the payments from `since`, if the status fails at each of these times."""
        start = max(self.start, since)
        if self.timing == "death":
            covered = (deaths >= start) & (deaths <= self.end)
            paid = self.settlement(np.minimum(np.maximum(deaths, start), self.end))
            return np.where(covered, np.exp(-force * (paid - since)) * self.amounts(paid), 0.0)
        if self.frequency != CONTINUOUS:
            dates = self.dates(start, float(deaths.max()))
            payments = np.exp(-force * (dates - since)) * self.amounts(dates) / self.frequency
            return np.concatenate([[0.0], np.cumsum(payments)])[np.searchsorted(dates, deaths)]
        stops = np.maximum(np.minimum(deaths, self.end), start)
        edges = np.unique(np.concatenate([[start], whole_years(start, float(stops.max())), stops]))
        times, weights = quadrature(edges[:-1], edges[1:])
        pieces = (weights * np.exp(-force * (times - since)) * self.amounts(times)).sum(axis=1)
        return np.concatenate([[0.0], np.cumsum(pieces)])[np.searchsorted(edges, stops)]


def smooth_pieces(streams: Iterable[Stream], status: Status, since: float, stop: float) -> Array:
    """Return times from `since` to `stop` between which no payment falls due and no amount or force jumps."""
    breaks = [status.breaks() + since, whole_years(since, stop)]
    for stream in streams:
        breaks += [stream.dates(since, stop), np.array([stream.start, stream.end])]
    return panels(since, stop, breaks)
