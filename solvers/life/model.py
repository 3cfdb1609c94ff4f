"""What every survival model can do."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from solvers import checks
from solvers.errors import InputError
from solvers.interest import Interest
from solvers.life.basis import Basis
from solvers.life.grid import Array, count
from solvers.life.status import NEGLIGIBLE, NO_BREAKS, Status
from solvers.life.two_lives import JointLife, LastSurvivor

if TYPE_CHECKING:
    from solvers.life.tables import Fractional, LifeTable


class SurvivalModel(ABC):
    """A law or a table. Everywhere, `age` with `duration` is the life [age]+duration."""

    @abstractmethod
    def life(self, age: float, duration: float = 0) -> Status:
        """The future lifetime of a life that entered at `age`, `duration` years ago."""

    @abstractmethod
    def survivors(self, age: float, duration: float = 0) -> float:
        """l_x, or l_[x]+s in a select model."""

    def at(self, interest: float | Interest) -> Basis:
        """This mortality with an effective yearly rate, or with an `Interest`."""
        return Basis(self, interest if isinstance(interest, Interest) else Interest(interest))

    def survival(self, age: float, years: float = 1, *, duration: float = 0) -> float:
        """t_p_x."""
        return self.life(age, duration).survival(years)

    def death_probability(self, age: float, years: float = 1, *, deferred: float = 0, duration: float = 0) -> float:
        """u|t_q_x."""
        return self.life(age, duration).failure(years, deferred=deferred)

    def force(self, age: float, duration: float = 0) -> float:
        """μ_x."""
        return self.life(age, duration).force()

    def joint(self, first_age: float, second_age: float) -> JointLife:
        """Two independent lives of this model, until the first death."""
        return JointLife(self.life(first_age), self.life(second_age))

    def last_survivor(self, first_age: float, second_age: float) -> LastSurvivor:
        """Two independent lives of this model, until the second death."""
        return LastSurvivor(self.life(first_age), self.life(second_age))

    def table(self, age: int, fractional: "Fractional" = "uniform") -> "LifeTable":
        """The table of a life that enters at `age`: exact at whole ages, with an assumption between them."""
        from solvers.life.tables import LifeTable  # a table is itself a model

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
