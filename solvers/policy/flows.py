"""Computes a reserve by the methods other than the prospective one: retrospective, recursive, Thiele and Euler."""

import math
from itertools import pairwise

import numpy as np

from solvers import checks
from solvers.errors import InputError
from solvers.interest import CONTINUOUS
from solvers.life.grid import INSTANT, Array, whole_years
from solvers.life.status import Status
from solvers.life.streams import smooth_pieces
from solvers.life.valuation import Valuation

_MOST_STEPS = 200_000
_LAST_MOMENT = 1e-3


class CashFlows(Valuation):
    """The payments of a policy, with each way of computing their reserve. Outgo is positive, and income negative."""

    def retrospective(self, time: float) -> float:
        self.status.after(time)  # refuses a time that nobody reaches
        endowment = self._endowment(self.status, time)
        return checks.finite(-self.value(0, time) / endowment if endowment else math.inf)

    def recursive(self, time: float) -> float:
        """Return the reserve by working back from the end, one anniversary at a time."""
        stop, reserve = self._closing(time)
        dates = [time, *whole_years(time + INSTANT, stop - INSTANT).tolist(), stop]
        for start, end in reversed(list(pairwise(dates))):
            if end > start:
                reserve = self.value(start, end) + self._endowment(self.status.after(start), end - start) * reserve
        return reserve

    def slope(self, time: float, reserve: float) -> float:
        """Return the rate at which the reserve changes between two payment dates, by Thiele's equation."""
        growth, outgo = self._thiele_terms(time)
        return growth * reserve - outgo

    def thiele(self, time: float) -> float:
        """Return the reserve by solving Thiele's equation backwards, with a jump at each payment date."""
        from scipy.integrate import solve_ivp

        stop, reserve = self._closing(time)
        if self.status.survival(stop) == 0:  # the force is infinite there, so the equation starts a moment earlier
            stop = max(stop - _LAST_MOMENT, time)
            reserve = self.value(stop)
        if stop <= time:
            return reserve
        edges = smooth_pieces(self.streams, self.status.after(time), time, stop).tolist()
        for start, end in reversed(list(pairwise(edges))):
            # Amounts and forces jump at the edges, so they are read just inside.
            inside = min(10 * INSTANT, (end - start) / 2)

            def slope(now: float, value: Array, low: float = start + inside, high: float = end - inside) -> list[float]:
                return [self.slope(min(max(now, low), high), value[0])]

            span, first_step = (end, start), end - start
            path = solve_ivp(slope, span, [reserve], method="DOP853", rtol=1e-10, atol=1e-10, first_step=first_step)
            if not path.success:
                raise InputError(f"Thiele's equation could not be solved near time {end:g}: {path.message}")
            reserve = checks.finite(path.y[0, -1]) + self._due(start, end)
        return reserve

    def euler(self, time: float, step: float, at_start: bool) -> float:
        """Return the reserve by Euler's method back from the term, taking the derivative at one end of each step."""
        steps = (self.term - time) / step
        if steps > _MOST_STEPS:
            raise InputError(f"Euler's method needs a term, and at most {_MOST_STEPS:,} steps to it.")
        if abs(steps - round(steps)) > 1e-6:
            raise InputError(f"A step of {step:g} does not divide the {self.term - time:g} years left to the term.")
        reserve = self.value(self.term)
        for end, start in pairwise(np.linspace(self.term, time, round(steps) + 1).tolist()):
            growth, outgo = self._thiele_terms(start if at_start else end, after=at_start)
            if at_start:
                reserve = (reserve + step * outgo) / (1 + step * growth)
            else:
                reserve -= step * (growth * reserve - outgo)
            reserve = checks.finite(reserve + self._due(start, end))
        return reserve

    def due_at(self, time: float) -> float:
        """Return the outgo less the income that falls due at exactly this time."""
        return self._due(time, time + 3 * INSTANT)

    def _thiele_terms(self, time: float, after: bool = True) -> tuple[float, float]:
        """Return δ + μ and the rate of outgo, just after `time` or just before it."""
        side = time + (2 * INSTANT if after and time < self.term else -2 * INSTANT)
        mortality, outgo, now = self.status.force(side), 0.0, np.array([side])
        for stream in (stream for stream in self.streams if stream.start <= side < stream.end):
            if stream.timing == "death":
                paid = stream.settlement(now)
                outgo += mortality * float((stream.amounts(paid) * np.exp(-self.force * (paid - now)))[0])
            elif stream.frequency == CONTINUOUS:
                outgo += stream.amount_at(side)
        return self.force + mortality, outgo

    def _closing(self, time: float) -> tuple[float, float]:
        """Return the time from which a backward method starts, and the reserve at that time."""
        if time >= self.term - INSTANT:
            return time, self.value(self.term)
        status = self.status.after(time)
        stop = max([time, *(stream.reach(status, self.force, time, self.term) for stream in self.streams)])
        return stop, self.value(stop) if stop == self.term else 0.0

    def _endowment(self, status: Status, years: float) -> float:
        return status.survival(years) * math.exp(-self.force * years)
