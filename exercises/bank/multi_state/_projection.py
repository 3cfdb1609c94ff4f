"""Solves the sickness model of exercise 2.9 in plain numbers, by Euler's method and by each mistaken method."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

Pair = tuple[float, float]
Makeham = tuple[float, float, float]
_FINE_STEPS_PER_YEAR = 4


@dataclass(frozen=True)
class Projection:
    """Follows the probabilities of being healthy and sick, for a life healthy at `age`."""

    age: float
    years: int
    steps_per_year: int
    recovery: float
    sickness: Makeham
    death: Makeham

    def forces(self, time: float) -> Pair:
        (a1, b1, c1), (a2, b2, c2) = self.sickness, self.death
        return a1 + b1 * math.exp(c1 * (self.age + time)), a2 + b2 * math.exp(c2 * (self.age + time))

    def _forces_each(self, steps_per_year: int) -> list[Pair]:
        """Return the forces at each step's start, and at the end of the last step."""
        h = 1 / steps_per_year
        return [self.forces(k * h) for k in range(self.years * steps_per_year + 1)]

    @cached_property
    def _grid(self) -> list[Pair]:
        return self._forces_each(self.steps_per_year)

    def _slopes(self, forces: Pair, healthy: float, sick: float) -> Pair:
        falls_ill, dies = forces
        net = (healthy - self.recovery * sick) * falls_ill
        return -net - healthy * dies, net - sick * dies

    def euler_steps(self, grid: Sequence[Pair] = ()) -> Iterator[Pair]:
        """Yield the two probabilities after each step. `grid` replaces the forces at the start of each step."""
        healthy, sick, h = 1.0, 0.0, 1 / self.steps_per_year
        for forces in grid or self._grid[:-1]:
            d_healthy, d_sick = self._slopes(forces, healthy, sick)
            healthy, sick = healthy + h * d_healthy, sick + h * d_sick
            yield healthy, sick

    def with_forces_at_the_end(self) -> Pair:
        return list(self.euler_steps(self._grid[1:]))[-1]

    def without_recovery(self) -> Pair:
        return list(replace(self, recovery=0).euler_steps(self._grid[:-1]))[-1]

    def without_ageing(self) -> Pair:
        return list(self.euler_steps(self._grid[:1] * (len(self._grid) - 1)))[-1]

    def implicit(self) -> Pair:
        """Return the final probabilities when each step takes its slopes at its end, and so solves a linear system."""
        healthy, sick, h = 1.0, 0.0, 1 / self.steps_per_year
        for falls_ill, dies in self._grid[1:]:
            alive, heals = (healthy + sick) / (1 + h * dies), self.recovery * falls_ill
            sick = (sick + h * falls_ill * alive) / (1 + h * (falls_ill + heals + dies))
            healthy = alive - sick
        return healthy, sick

    def one_after_the_other(self) -> Pair:
        """Return the final probabilities when each step updates the healthy first, and uses that value for the sick."""
        healthy, sick, h = 1.0, 0.0, 1 / self.steps_per_year
        for forces in self._grid[:-1]:
            healthy += h * self._slopes(forces, healthy, sick)[0]
            sick += h * self._slopes(forces, healthy, sick)[1]
        return healthy, sick

    def single_step(self) -> Pair:
        d_healthy, d_sick = self._slopes(self._grid[0], 1, 0)
        return 1 + self.years * d_healthy, self.years * d_sick

    def accurate(self) -> Pair:
        """Return the final probabilities by fourth-order Runge-Kutta. The general solver would import SciPy to draw."""
        y0, y1, h = 1.0, 0.0, 1 / _FINE_STEPS_PER_YEAR
        grid = self._forces_each(2 * _FINE_STEPS_PER_YEAR)
        for start, middle, end in zip(grid[::2], grid[1::2], grid[2::2], strict=False):
            a0, a1 = self._slopes(start, y0, y1)
            b0, b1 = self._slopes(middle, y0 + h / 2 * a0, y1 + h / 2 * a1)
            c0, c1 = self._slopes(middle, y0 + h / 2 * b0, y1 + h / 2 * b1)
            d0, d1 = self._slopes(end, y0 + h * c0, y1 + h * c1)
            y0, y1 = y0 + h / 6 * (a0 + 2 * b0 + 2 * c0 + d0), y1 + h / 6 * (a1 + 2 * b1 + 2 * c1 + d1)
        return y0, y1
