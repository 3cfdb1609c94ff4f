"""Combines two independent lives into one status, and gives the probability that they die in a given order."""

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
    """The status xy of two independent lives, which fails at the first death: t_p_xy = t_p_x · t_p_y.

    Args:
        first: The status of one life, such as `model.life(60)`.
        second: The status of the other life, which may follow another model.

    >>> from solvers.life import DeMoivre, JointLife
    >>> JointLife(DeMoivre(100).life(60), DeMoivre(90).life(70)).survival(10)  # 0.75 · 0.5
    0.375
    """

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
    """The status of two independent lives that fails at the second death. It lasts with t_p_x + t_p_y - t_p_xy.

    After t years, this status differs from that of two lives t years older, because one of the two may be dead.

    Args:
        first: The status of one life, such as `model.life(60)`.
        second: The status of the other life, which may follow another model.

    >>> from solvers.life import DeMoivre, LastSurvivor
    >>> LastSurvivor(DeMoivre(100).life(60), DeMoivre(90).life(70)).survival(10)  # 1 - 0.25 · 0.5
    0.875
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
    """Return breaks close enough together for the shorter lifetime, when an integral runs over the longer one."""
    joint = JointLife(first, second)
    end = joint.horizon(NEGLIGIBLE)
    return joint.breaks() if end == math.inf else panels(0, end, [joint.breaks()])


def death_density(life: Status, other: Status, order: int, times: Array) -> Array:
    """Return the density of `life` dying at each time, as the first (order 1) or the second (order 2) of the two."""
    other_alive = other.survival_curve(times)
    return life.density_curve(times) * (other_alive if order == 1 else 1 - other_alive)


def ordered_deaths(life: Status, other: Status, order: int, end: float, dates: Array) -> tuple[Array, Array]:
    """Return times up to `end`, and weights that integrate over the death of `life` in that order.

    The integral is cut at each of the `dates`, where the amount paid may jump.
    """
    if order not in (1, 2):
        raise InputError(f"The order of the death must be 1 or 2, not {order!r}.")
    times, weights = nodes(panels(0, end, [_both_scales(life, other), dates]))
    return times, weights * death_density(life, other, order, times)


def order_probability(life: Status, other: Status, *, order: int = 1, term: float | None = None) -> float:
    """Return the probability that x dies within n years and before y, n_q¹_xy, or after y, n_q²_xy.

    Args:
        life: The status of x.
        other: The status of y, which is independent of x.
        order: 1 if x must die before y, or 2 if x must die after y.
        term: The number of years n. If omitted, x may die at any time.

    >>> from solvers.life import ConstantForce, order_probability
    >>> round(order_probability(ConstantForce(0.03).life(60), ConstantForce(0.01).life(60)), 4)  # 0.03 / 0.04
    0.75
    """
    joint = JointLife(life, other)
    end = life.bounded(min(check_term(term), (joint if order == 1 else life).horizon(NEGLIGIBLE)))
    return float(ordered_deaths(life, other, order, end, joint.breaks())[1].sum())
