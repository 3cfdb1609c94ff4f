"""The sickness model of example 2.9 in plain numbers: its long Euler runs, and where each mistake leads."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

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

    def _slopes(self, time: float, healthy: float, sick: float) -> Pair:
        falls_ill, dies = self.forces(time)
        net = (healthy - self.recovery * sick) * falls_ill
        return -net - healthy * dies, net - sick * dies

    def euler_steps(self, forces_at: float = 0) -> Iterator[Pair]:
        """The values after each step; `forces_at` is 0 for the forces at a step's start, 1 for those at its end."""
        healthy, sick, h = 1.0, 0.0, 1 / self.steps_per_year
        for k in range(self.years * self.steps_per_year):
            d_healthy, d_sick = self._slopes((k + forces_at) * h, healthy, sick)
            healthy, sick = healthy + h * d_healthy, sick + h * d_sick
            yield healthy, sick

    def euler(self, forces_at: float = 0) -> Pair:
        return list(self.euler_steps(forces_at))[-1]

    def implicit(self) -> Pair:
        """With the slopes at each step's end, which makes the step a linear system."""
        healthy, sick, h = 1.0, 0.0, 1 / self.steps_per_year
        for k in range(1, self.years * self.steps_per_year + 1):
            falls_ill, dies = self.forces(k * h)
            alive, heals = (healthy + sick) / (1 + h * dies), self.recovery * falls_ill
            sick = (sick + h * falls_ill * alive) / (1 + h * (falls_ill + heals + dies))
            healthy = alive - sick
        return healthy, sick

    def one_after_the_other(self) -> Pair:
        """With the slope for the sick taken from the probability of being healthy at the step's end."""
        healthy, sick, h = 1.0, 0.0, 1 / self.steps_per_year
        for k in range(self.years * self.steps_per_year):
            healthy += h * self._slopes(k * h, healthy, sick)[0]
            sick += h * self._slopes(k * h, healthy, sick)[1]
        return healthy, sick

    def single_step(self) -> Pair:
        d_healthy, d_sick = self._slopes(0, 1, 0)
        return 1 + self.years * d_healthy, self.years * d_sick

    def without_ageing(self) -> Pair:
        falls_ill, dies = self.forces(0)
        return replace(self, sickness=(falls_ill, 0, 0), death=(dies, 0, 0)).euler()

    def accurate(self) -> Pair:
        """By Runge-Kutta of order 4: the general solver would bring SciPy into every draw."""
        y0, y1, h = 1.0, 0.0, 1 / _FINE_STEPS_PER_YEAR
        for k in range(self.years * _FINE_STEPS_PER_YEAR):
            a0, a1 = self._slopes(k * h, y0, y1)
            b0, b1 = self._slopes((k + 0.5) * h, y0 + h / 2 * a0, y1 + h / 2 * a1)
            c0, c1 = self._slopes((k + 0.5) * h, y0 + h / 2 * b0, y1 + h / 2 * b1)
            d0, d1 = self._slopes((k + 1) * h, y0 + h * c0, y1 + h * c1)
            y0, y1 = y0 + h / 6 * (a0 + 2 * b0 + 2 * c0 + d0), y1 + h / 6 * (a1 + 2 * b1 + 2 * c1 + d1)
        return y0, y1
