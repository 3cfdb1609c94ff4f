"""What every survival model can do."""

import math
import operator
from abc import abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, get_args

import numpy as np

from solvers import checks
from solvers.errors import InputError
from solvers.interest import Interest
from solvers.life.basis import Basis
from solvers.life.grid import INSTANT, Array, count
from solvers.life.mortality import Mortality
from solvers.life.status import NEGLIGIBLE, NO_BREAKS, Status

Fractional = Literal["uniform", "constant_force", "balducci"]


class SurvivalModel(Mortality):
    """A law or a table. Everywhere, `age` with `duration` is the life [age]+duration."""

    def at(self, interest: float | Interest) -> Basis:
        """This mortality with an effective yearly rate, or with an `Interest`."""
        return Basis(self, interest if isinstance(interest, Interest) else Interest(interest))

    def table(self, age: int, fractional: Fractional = "uniform") -> "LifeTable":
        """The table of a life that enters at `age`: exact at whole ages, with an assumption between them."""
        life = self.life(age)
        years = count(0, math.ceil(life.bounded(life.horizon(NEGLIGIBLE))))
        survivors = self.survivors(age) * life.survival_curve(years)
        return LifeTable([*survivors.tolist(), 0.0], age, fractional)


class UltimateModel(SurvivalModel):
    """A model in which mortality depends on the attained age alone."""

    first_age: float
    last_age: float

    @property
    @abstractmethod
    def radix(self) -> float:
        """The survivors at the first age."""

    @abstractmethod
    def check_age(self, age: float) -> None:
        """Refuse an age at which no life can be valued."""

    @abstractmethod
    def survival_from(self, age: float, times: Array) -> Array: ...

    @abstractmethod
    def density_from(self, age: float, times: Array) -> Array: ...

    @abstractmethod
    def horizon_from(self, age: float, depth: float) -> float: ...

    def break_ages(self) -> Array:
        return NO_BREAKS

    def life(self, age: float, duration: float = 0) -> Status:
        attained = attained_age(age, duration)
        self.check_age(attained)
        return _Life(self, attained)

    def survivors(self, age: float, duration: float = 0) -> float:
        attained = attained_age(age, duration)
        check_age_range(attained, self.first_age, self.last_age)
        if attained == self.first_age:
            return float(self.radix)
        return self.radix * float(self.survival_from(self.first_age, np.array(attained - self.first_age)))


@dataclass(frozen=True)
class LifeTable(UltimateModel):
    """Survivors l_x at each whole age from `first_age`, with an assumption between whole ages.

    A table that ends with survivors left says nothing of later ages, and refuses a value that needs them.
    In a year that nobody survives, deaths are uniform whatever the assumption: the others are undefined there.
    """

    column: Sequence[float]
    first_age: float = 0
    fractional: Fractional = "uniform"

    def __post_init__(self) -> None:
        column = checks.column(self.column, "The number of survivors", checks.whole(self.first_age, "The first age"))
        if self.fractional not in get_args(Fractional):
            raise InputError(f"The assumption must be one of {get_args(Fractional)}, not {self.fractional!r}.")
        if len(column) < 2:
            raise InputError("A table needs survivors at two ages at least.")
        checks.above(column[0], "The number of survivors at the first age")
        if sorted(column, reverse=True) != list(column):
            row = list(map(operator.lt, column, column[1:])).index(True)
            age, before, after = self.first_age + row, column[row], column[row + 1]
            raise InputError(f"Survivors increase from {before:.10g} at age {age:g} to {after:.10g} at {age + 1:g}.")
        object.__setattr__(self, "column", column[: column.index(0) + 1] if column[-1] == 0 else column)
        object.__setattr__(self, "last_age", self.first_age + len(self.column) - 1)

    @classmethod
    def from_death_probabilities(
        cls, rates: Iterable[float], first_age: float = 0, fractional: Fractional = "uniform", radix: float = 100_000
    ) -> "LifeTable":
        """The table with these q_x. End with 1 to close it."""
        column = [checks.number(radix, "The radix")]
        for rate in checks.column(rates, "The death probability", checks.whole(first_age, "The first age"), 1):
            column.append(column[-1] * (1 - rate))
        return cls(column, first_age, fractional)

    @property
    def radix(self) -> float:
        return self.column[0]

    def check_age(self, age: float) -> None:
        check_age_range(age, self.first_age, self.last_age)
        if age == self.last_age and self.column[-1] == 0:
            raise InputError(f"Nobody is alive at age {age:g} in this table.")

    def survival_from(self, age: float, times: Array) -> Array:
        return self._survivors_at(age + times) / self._survivors_aged(age)

    def density_from(self, age: float, times: Array) -> Array:
        ages = age + times
        start, rate, fraction = self._year_of(ages)
        deaths = np.where((ages < self.last_age) | (rate < 1), start * rate, 0.0)
        if self.fractional != "uniform":
            partial = np.where(rate < 1, rate, 0.0)
            force = partial / (1 - (1 - fraction) * partial) if self.fractional == "balducci" else -np.log1p(-partial)
            deaths = np.where(rate < 1, force * self._survivors_at(ages), deaths)
        return deaths / self._survivors_aged(age)

    def horizon_from(self, age: float, depth: float) -> float:
        return math.inf if self.column[-1] else self.last_age - age

    def break_ages(self) -> Array:
        return self._ages

    @cached_property
    def _ages(self) -> Array:
        return count(int(self.first_age), int(self.last_age) + 1)

    @cached_property
    def _array(self) -> Array:
        return np.fromiter(self.column, np.float64, len(self.column))

    def _check_covered(self, ages: Array) -> None:
        if self.column[-1] and (ages > self.last_age + INSTANT).any():
            raise InputError(
                f"The table stops at age {self.last_age:g} with survivors left, and this value needs later ages. "
                "Give a shorter term, or close the table with no survivors."
            )

    def _year_of(self, ages: Array) -> tuple[Array, Array, Array]:
        """For each age: the survivors at its last birthday, that year's q, and the fraction of the year gone by."""
        self._check_covered(ages)
        years = np.minimum(ages, self.last_age) - self.first_age
        index = np.minimum(years.astype(np.intp), len(self.column) - 2)
        start = self._array[index]
        return start, 1 - self._array[index + 1] / start, years - index

    def _survivors_aged(self, age: float) -> float:
        return float(self._survivors_at(np.array(age))) if age % 1 else self.column[int(age - self.first_age)]

    def _survivors_at(self, ages: Array) -> Array:
        if self.fractional == "uniform":
            self._check_covered(ages)
            return np.interp(ages, self._ages, self._array)
        start, rate, fraction = self._year_of(ages)
        lasting = np.where(rate < 1, 1 - rate, 1.0)
        share = lasting / (lasting + fraction * rate) if self.fractional == "balducci" else lasting**fraction
        return start * np.where(rate < 1, share, 1 - fraction)


@dataclass(frozen=True)
class _Life(Status):
    model: UltimateModel
    age: float

    def survival_curve(self, times: Array) -> Array:
        return self.model.survival_from(self.age, times)

    def density_curve(self, times: Array) -> Array:
        return self.model.density_from(self.age, times)

    def horizon(self, depth: float) -> float:
        return self.model.horizon_from(self.age, depth)

    def breaks(self) -> Array:
        return self.model.break_ages() - self.age

    def estimated_force(self, time: float = 0) -> float:
        if checks.number(time, "The time", 0) >= 1:
            return super().estimated_force(time)
        return self.model.life(self.age + time - 1).estimated_force(1)


def attained_age(age: float, duration: float) -> float:
    return checks.number(age, "The age", 0) + checks.number(duration, "The duration", 0)


def check_age_range(age: float, first: float, last: float) -> None:
    if not first <= age <= last:
        covered = f"from age {first:g}" + (f" to {last:g}" if last < math.inf else "")
        raise InputError(f"Age {age:g} is outside the table, which runs {covered}.")
