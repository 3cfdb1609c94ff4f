"""Defines select models, in which mortality is lighter for some years after a life is accepted for insurance."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType

import numpy as np

from solvers import checks
from solvers.errors import InputError
from solvers.life.grid import Array
from solvers.life.laws import Makeham
from solvers.life.model import LifeTable, SurvivalModel, attained_age
from solvers.life.status import Status


@dataclass(frozen=True)
class SelectLaw(SurvivalModel):
    """A law whose force is reduced during the select period: μ_[x]+s = factor^(period - s) · μ_(x+s).

    Args:
        ultimate: The `Makeham` or `Gompertz` law that applies after the select period.
        period: The length of the select period, in years.
        factor: A number up to 1. The force is multiplied by it once for each select year that remains.

    >>> from solvers.life import Gompertz, SelectLaw
    >>> round(SelectLaw(Gompertz(0.001, 1.1), period=2, factor=0.5).force(0, duration=1), 6)  # 0.5 · 0.0011
    0.00055
    """

    ultimate: Makeham
    period: float
    factor: float

    def __post_init__(self) -> None:
        if not isinstance(self.ultimate, Makeham):
            raise InputError("The ultimate law must be Makeham or Gompertz; for a table, use SelectTable.")
        checks.number(self.period, "The select period", 0, 50)
        checks.above(self.factor, "The select factor", 0.001, 1)

    def life(self, age: float, duration: float = 0) -> Status:
        attained = attained_age(age, duration)
        self.ultimate.check_age(age)
        if duration >= self.period:
            return self.ultimate.life(attained)
        self.ultimate.check_age(attained)
        return _SelectLife(self.ultimate, attained, self.period - duration, self.factor)

    def survivors(self, age: float, duration: float = 0) -> float:
        life = self.life(age, duration)
        if duration >= self.period:
            return self.ultimate.survivors(age, duration)
        # Select and ultimate survivors meet at the end of the select period.
        meeting = self.ultimate.survivors(age) * self.ultimate.survival(age, self.period)
        return meeting / life.survival(self.period - duration)

    def _listed_ages(self) -> list[int]:
        return [age for age in self.ultimate._listed_ages() if age + self.period <= self.ultimate.last_age]

    def _lives(self, ages: Iterable[float]) -> list[dict[str, float]]:
        return [{"age": age, "duration": years} for age in ages for years in range(math.ceil(self.period) or 1)]


def _integrated_exponential(rate: float, times: Array) -> Array:
    return np.expm1(rate * times) / rate if rate else times


@dataclass(frozen=True)
class _SelectLife(Status):
    law: Makeham
    age: float
    years_left: float
    factor: float

    def survival_curve(self, times: Array) -> Array:
        law, fading, lightest = self.law, -math.log(self.factor), self.factor**self.years_left
        select = np.minimum(times, self.years_left)
        accidents = lightest * law.constant * _integrated_exponential(fading, select)
        ageing_now = lightest * law.scale * law.growth**self.age
        ageing = ageing_now * _integrated_exponential(fading + math.log(law.growth), select)
        survival: Array = np.exp(-accidents - ageing) * law.survival_from(self.age + self.years_left, times - select)
        return survival

    def density_curve(self, times: Array) -> Array:
        lightening = self.factor ** np.maximum(self.years_left - times, 0)
        return self.survival_curve(times) * lightening * self.law.force_at(self.age + times)

    def horizon(self, depth: float) -> float:
        return self.years_left + self.law.horizon_from(self.age + self.years_left, depth)

    def breaks(self) -> Array:
        return np.array([self.years_left], dtype=np.float64)


@dataclass(frozen=True)
class SelectTable(SurvivalModel):
    """A life table with its own death probabilities for the first years after selection.

    Args:
        ultimate: The `LifeTable` that applies after the select period.
        rates: For each age at selection x, the list q_[x], q_[x]+1, ... of the select period.

    >>> from solvers.life import LifeTable, SelectTable
    >>> table = SelectTable(LifeTable([100, 80, 40, 0], first_age=90), {90: [0.1]})
    >>> round(table.survival(90, 2), 4)  # 0.9 · 40 / 80
    0.45
    """

    ultimate: LifeTable
    rates: Mapping[int, Sequence[float]]

    def __post_init__(self) -> None:
        if not isinstance(self.ultimate, LifeTable) or not isinstance(self.rates, Mapping) or not self.rates:
            raise InputError("A select table needs a LifeTable and a mapping from each age at selection to its rates.")
        rates = {}
        for age, given in self.rates.items():
            selected = checks.whole(age, "The age at selection")
            row = rates[age] = checks.column(given, f"The death probability of [{selected}]", selected, 1)
            if 1 in row:
                raise InputError(f"The row for age {age} needs death probabilities below 1.")
            self.ultimate.check_age(age + len(row))
        object.__setattr__(self, "rates", MappingProxyType(rates))

    def life(self, age: float, duration: float = 0) -> Status:
        return self._row(age).life(age, duration)

    def survivors(self, age: float, duration: float = 0) -> float:
        return self._row(age).survivors(age, duration)

    def _listed_ages(self) -> list[int]:
        return sorted(self.rates)

    def _lives(self, ages: Iterable[float]) -> list[dict[str, float]]:
        return [{"age": age, "duration": years} for age in ages for years in range(len(self._rates_of(age)) or 1)]

    def _rates_of(self, age: float) -> Sequence[float]:
        if checks.number(age, "The age") not in self.rates:
            raise InputError(f"Age {age:g} is outside the select table, whose ages are {sorted(self.rates)}.")
        return self.rates[int(age)]

    def _row(self, age: float) -> LifeTable:
        rates = self._rates_of(age)
        column = list(self.ultimate.column[int(age + len(rates) - self.ultimate.first_age) :])
        for rate in reversed(rates):
            column.insert(0, column[0] / (1 - rate))
        return LifeTable(column, age, self.ultimate.fractional)
