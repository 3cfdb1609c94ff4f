"""Defines the survival models that a user works with: their base classes, and the life table.

The two belong together because any model can be turned into a life table, and a life table is itself a model.
"""

import math
import operator
from abc import abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest
from typing import Literal, Self, get_args

import numpy as np

from solvers import checks, frames
from solvers.errors import InputError
from solvers.interest import Interest
from solvers.life.basis import Basis
from solvers.life.grid import INSTANT, Array, count
from solvers.life.mortality import Mortality
from solvers.life.status import NEGLIGIBLE, NO_BREAKS, Status

Fractional = Literal["uniform", "constant_force", "balducci"]

_OLDEST_LISTED = 200


class SurvivalModel(Mortality):
    """The base class of every mortality law and life table. A new model defines `life` and `survivors`.

    >>> from solvers.life import STANDARD_ULTIMATE, SurvivalModel
    >>> isinstance(STANDARD_ULTIMATE, SurvivalModel)
    True
    """

    def at(self, interest: float | Interest) -> Basis:
        """Return the `Basis` that joins this mortality to a rate of interest, to value insurances and annuities.

        Args:
            interest: The effective yearly rate i, as a decimal, or an `Interest`.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> round(STANDARD_ULTIMATE.at(0.05).annuity_due(65), 4)
        13.5498
        """
        return Basis(self, interest if isinstance(interest, Interest) else Interest(interest))

    def table(self, age: int, fractional: Fractional = "uniform") -> "LifeTable":
        """Return the `LifeTable` of a life that enters at `age`. It agrees with this model at whole ages.

        Args:
            age: The first age of the table. In a select model, it is the age at selection.
            fractional: The assumption between whole ages: "uniform" (uniform deaths), "constant_force" or "balducci".

        >>> from solvers.life import DeMoivre
        >>> [round(survivors) for survivors in DeMoivre(100).table(97).column]
        [3000, 2000, 1000, 0]
        """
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
        """Return the number of survivors at the first age.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> STANDARD_ULTIMATE.radix
        100000
        """

    def check_age(self, age: float) -> None:
        """Raise an `InputError` if this model cannot value a life of this age. Otherwise, return nothing.

        Args:
            age: The attained age.

        >>> from solvers.life import DeMoivre
        >>> DeMoivre(100).check_age(100)
        Traceback (most recent call last):
        solvers.errors.InputError: Nobody is alive at age 100: the limiting age is 100.
        """
        self._check_range(age)

    @abstractmethod
    def survival_from(self, age: float, times: Array) -> Array:
        """Return an array with the probability of surviving to each time, t_p_x. The input is not checked.

        Args:
            age: The attained age x.
            times: A NumPy array of numbers of years t.

        >>> import numpy as np
        >>> from solvers.life import DeMoivre
        >>> DeMoivre(100).survival_from(60, np.array([10, 20])).tolist()
        [0.75, 0.5]
        """

    @abstractmethod
    def density_from(self, age: float, times: Array) -> Array:
        """Return an array with the density of death at each time, t_p_x μ_(x+t). The input is not checked.

        Args:
            age: The attained age x.
            times: A NumPy array of numbers of years t.

        >>> import numpy as np
        >>> from solvers.life import DeMoivre
        >>> DeMoivre(100).density_from(60, np.array([10, 50])).tolist()
        [0.025, 0.0]
        """

    @abstractmethod
    def horizon_from(self, age: float, depth: float) -> float:
        """Return a number of years t by which t_p_x is at most exp(-depth). Sums over a whole life stop there.

        The result is infinite for a table that ends with survivors left.

        Args:
            age: The attained age x.
            depth: How small the probability of survival must be, as minus its logarithm.

        >>> from solvers.life import ConstantForce
        >>> ConstantForce(0.5).horizon_from(60, depth=10)
        20.0
        """

    def break_ages(self) -> Array:
        """Return an array of the ages at which the force of mortality jumps or bends. Integrals are cut there.

        >>> from solvers.life import LifeTable
        >>> LifeTable([100, 80, 0], first_age=90).break_ages().tolist()
        [90.0, 91.0, 92.0]
        """
        return NO_BREAKS

    def life(self, age: float, duration: float = 0) -> Status:
        attained = attained_age(age, duration)
        self.check_age(attained)
        return _Life(self, attained)

    def survivors(self, age: float, duration: float = 0) -> float:
        attained = attained_age(age, duration)
        self._check_range(attained)
        if attained == self.first_age:
            return float(self.radix)
        return self.radix * float(self.survival_from(self.first_age, np.array(attained - self.first_age)))

    def _check_range(self, age: float) -> None:
        if not self.first_age <= age <= self.last_age:
            until = f" to {self.last_age:g}" if self.last_age < math.inf else ""
            raise InputError(f"Age {age:g} is outside the table, which runs from age {self.first_age:g}{until}.")

    def _listed_ages(self) -> range:
        end = self.first_age + self.horizon_from(self.first_age, NEGLIGIBLE)
        return range(math.ceil(self.first_age), math.ceil(min(end, self.last_age + INSTANT, _OLDEST_LISTED)))


@dataclass(frozen=True)
class LifeTable(UltimateModel):
    """A table of survivors l_x at whole ages, with an assumption for the ages in between.

    A table that ends with survivors left says nothing of later ages, and refuses a value that needs them. In a year
    that nobody survives, deaths are always uniform, because the other assumptions are undefined there.

    Args:
        column: The survivors l_x at each whole age. End with 0 to close the table.
        first_age: The age of the first figure.
        fractional: The assumption between whole ages: "uniform" (uniform deaths), "constant_force" or "balducci".

    >>> from solvers.life import LifeTable
    >>> LifeTable([100, 80, 40, 0], first_age=90).survival(90, 1.5)  # 60 / 100
    0.6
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
        """Return the table that has these yearly probabilities of death, so that l_(x+1) = l_x (1 - q_x).

        Args:
            rates: The probability q_x at each whole age. End with 1 to close the table.
            first_age: The age of the first rate.
            fractional: The assumption between whole ages: "uniform" (uniform deaths), "constant_force" or "balducci".
            radix: The number of survivors at the first age.

        >>> from solvers.life import LifeTable
        >>> LifeTable.from_death_probabilities([0.2, 0.5, 1], first_age=90, radix=100).column
        (100.0, 80.0, 40.0, 0.0)
        """
        column = [checks.number(radix, "The radix")]
        for rate in checks.column(rates, "The death probability", checks.whole(first_age, "The first age"), 1):
            column.append(column[-1] * (1 - rate))
        return cls(column, first_age, fractional)

    @classmethod
    def from_frame(cls, frame: "frames.DataFrame", fractional: Fractional = "uniform", radix: float = 100_000) -> Self:
        """Return the table held in a pandas DataFrame, such as one from `to_frame` or `pandas.read_csv`.

        If the death probabilities leave fewer than one life in 10^15 at the end, the table is closed there.

        Args:
            frame: One row for each whole age, in any order. The ages are in a column or an index named `age`. The
                figures are in a column `survivors` (l_x) or `death_probability` (q_x, as a decimal). If both columns
                are there, they must agree. Other columns are ignored.
            fractional: The assumption between whole ages: "uniform" (uniform deaths), "constant_force" or "balducci".
            radix: The number of survivors at the first age, used when there is no column `survivors`.

        >>> import pandas as pd
        >>> from solvers.life import LifeTable
        >>> frame = pd.DataFrame({"age": [90, 91, 92], "death_probability": [0.2, 0.5, 1]})
        >>> LifeTable.from_frame(frame).survival(90, 2)
        0.4
        """
        age, given = frames.by_age(frames.with_columns(frame, ["age"], ["survivors", "death_probability"]))
        if not given:
            raise InputError(f"The table needs a column 'survivors' or 'death_probability'; it has {list(frame)}.")
        if "death_probability" not in given:
            return cls(given["survivors"], age, fractional)
        rates, survivors = given["death_probability"], given.get("survivors", (radix,))
        if max(rates) > 1:
            raise InputError(f"A death probability of {max(rates):g} is above 1: write 5% as 0.05, and 5‰ as 0.005.")
        column = list(cls.from_death_probabilities(rates, age, radix=survivors[0]).column)
        for row, (stated, implied) in enumerate(zip_longest(survivors, column[: len(survivors)], fillvalue=0)):
            if abs(stated - implied) > 1e-9 * survivors[max(row - 1, 0)]:
                raise InputError(
                    f"At age {age + row}, 'survivors' is {stated:.10g} but 'death_probability' leads to "
                    f"{implied:.10g}. Keep only the column to use."
                )
        if column[-1] < 1e-15 * column[0]:  # the rows of a law stop where its survivors are negligible
            column[-1] = 0
        return cls(column, age, fractional)

    @property
    def radix(self) -> float:
        return self.column[0]

    def check_age(self, age: float) -> None:
        self._check_range(age)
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

    def _listed_ages(self) -> range:
        return range(int(self.first_age), int(self.last_age))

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
        """Return, for each age, the survivors at the last birthday, that year's q, and the share of the year gone."""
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
