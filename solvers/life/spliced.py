"""Joins a table for the young ages to a law for the older ones, which is how the Illustrative Life Table is built."""

from dataclasses import dataclass

import numpy as np

from solvers.life.grid import Array
from solvers.life.laws import Law
from solvers.life.model import LifeTable, UltimateModel, attained_age
from solvers.life.status import Status


@dataclass(frozen=True)
class TableThenLaw(UltimateModel):
    """A table for the young ages, continued by a law whose first age and survivors are the table's last."""

    young: LifeTable
    law: Law

    def __post_init__(self) -> None:
        object.__setattr__(self, "first_age", self.young.first_age)
        object.__setattr__(self, "last_age", self.law.last_age)

    @property
    def radix(self) -> float:
        return self.young.radix

    def life(self, age: float, duration: float = 0) -> Status:
        # A year past the join, no value (not even the estimated force) looks at the table.
        past_table = self.law.first_age + 1 <= attained_age(age, duration) <= self.law.last_age
        return self.law.life(age, duration) if past_table else super().life(age, duration)

    def survivors(self, age: float, duration: float = 0) -> float:
        attained = attained_age(age, duration)
        self.check_age(attained)
        return (self.young if attained < self.law.first_age else self.law).survivors(attained)

    def survival_from(self, age: float, times: Array) -> Array:
        wait = self.law.first_age - age
        if wait <= 0:
            return self.law.survival_from(age, times)
        later = self.law.survival_from(self.law.first_age, np.maximum(times - wait, 0))
        return self.young.survival_from(age, np.minimum(times, wait)) * later

    def density_from(self, age: float, times: Array) -> Array:
        wait = self.law.first_age - age
        if wait <= 0:
            return self.law.density_from(age, times)
        reached = self.young.survival_from(age, np.array(wait))
        later = reached * self.law.density_from(self.law.first_age, np.maximum(times - wait, 0))
        return np.where(times < wait, self.young.density_from(age, np.minimum(times, wait)), later)

    def horizon_from(self, age: float, depth: float) -> float:
        start = max(age, self.law.first_age)
        return start - age + self.law.horizon_from(start, depth)

    def break_ages(self) -> Array:
        return np.concatenate([self.young.break_ages(), self.law.break_ages()])
