"""Statuses made of two independent lives, and the order of their deaths."""

import math
from dataclasses import dataclass

import numpy as np

from solvers.errors import InputError
from solvers.life.grid import Array, nodes, panels
from solvers.life.status import NEGLIGIBLE, Status, check_term


@dataclass(frozen=True)
class _Pair(Status):
    first: Status
    second: Status

    def __post_init__(self) -> None:
        for life in (self.first, self.second):
            if not isinstance(life, Status):
                raise InputError(f"Each of the two lives must be a status such as model.life(60), not {life!r}.")

    def breaks(self) -> Array:
        return np.concatenate([self.first.breaks(), self.second.breaks()])


@dataclass(frozen=True)
class JointLife(_Pair):
    """Fails at the first death."""

    def survival_curve(self, times: Array) -> Array:
        return self.first.survival_curve(times) * self.second.survival_curve(times)

    def density_curve(self, times: Array) -> Array:
        return death_density(self.first, self.second, 1, times) + death_density(self.second, self.first, 1, times)

    def horizon(self, depth: float) -> float:
        return min(self.first.horizon(depth), self.second.horizon(depth))

    def estimated_force(self, time: float = 0) -> float:
        return self.first.estimated_force(time) + self.second.estimated_force(time)


@dataclass(frozen=True)
class LastSurvivor(_Pair):
    """Fails at the second death.

    Having lasted t years does not make it the status of two lives t years older: one of them may be dead.
    """

    def survival_curve(self, times: Array) -> Array:
        first, second = self.first.survival_curve(times), self.second.survival_curve(times)
        return first + second - first * second

    def density_curve(self, times: Array) -> Array:
        return death_density(self.first, self.second, 2, times) + death_density(self.second, self.first, 2, times)

    def horizon(self, depth: float) -> float:
        return max(self.first.horizon(depth + math.log(2)), self.second.horizon(depth + math.log(2)))

    def breaks(self) -> Array:
        return _both_scales(self.first, self.second)


def _both_scales(first: Status, second: Status) -> Array:
    """Breaks fine enough for the shorter lifetime, when an integral runs over the longer."""
    joint = JointLife(first, second)
    end = joint.horizon(NEGLIGIBLE)
    return joint.breaks() if end == math.inf else panels(0, end, [joint.breaks()])


def death_density(life: Status, other: Status, order: int, times: Array) -> Array:
    """The density of `life` dying at each time, as the first (order 1) or the second (order 2) of the two."""
    other_alive = other.survival_curve(times)
    return life.density_curve(times) * (other_alive if order == 1 else 1 - other_alive)


def ordered_deaths(life: Status, other: Status, order: int, end: float, dates: Array) -> tuple[Array, Array]:
    """Times up to `end`, none across a date, each weighted by the probability that `life` dies then in that order."""
    if order not in (1, 2):
        raise InputError(f"The order of the death must be 1 or 2, not {order!r}.")
    times, weights = nodes(panels(0, end, [_both_scales(life, other), dates]))
    return times, weights * death_density(life, other, order, times)


def order_probability(life: Status, other: Status, *, order: int = 1, term: float | None = None) -> float:
    """The probability that `life` dies within the term, before `other` (order 1) or after (order 2)."""
    joint = JointLife(life, other)
    end = life.bounded(min(check_term(term), (joint if order == 1 else life).horizon(NEGLIGIBLE)))
    return float(ordered_deaths(life, other, order, end, joint.breaks())[1].sum())
