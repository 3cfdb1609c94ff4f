"""Defines the mortality laws: survival models whose force of mortality is a formula of age."""

import math
from dataclasses import dataclass

import numpy as np

from solvers import checks
from solvers.errors import InputError
from solvers.life.grid import Array
from solvers.life.model import UltimateModel

_LARGEST_EXPONENT = 300.0


@dataclass(frozen=True, kw_only=True)
class Law(UltimateModel):
    """The base class of the laws. It holds the ages at which lives can be valued, and the survivors at the first."""

    first_age: float = 0
    last_age: float = math.inf
    first_survivors: float = 100_000

    def __post_init__(self) -> None:
        checks.number(self.first_age, "The first age", 0)
        if self.last_age != math.inf:
            checks.number(self.last_age, "The last age", self.first_age)
        checks.above(self.first_survivors, "The number of survivors at the first age")

    @property
    def radix(self) -> float:
        return self.first_survivors


@dataclass(frozen=True)
class ConstantForce(Law):
    """The law in which the force of mortality is the same at every age, so that t_p_x = exp(-μ t).

    Args:
        rate: The force of mortality μ.
        first_age: The youngest age at which a life can be valued.
        last_age: The oldest age at which a life can be valued. Its future still follows the law beyond that age.
        first_survivors: The number of survivors at `first_age`.

    >>> from solvers.life import ConstantForce
    >>> round(ConstantForce(0.02).survival(40, 50), 5)  # exp(-1)
    0.36788
    """

    rate: float

    def __post_init__(self) -> None:
        super().__post_init__()
        checks.above(self.rate, "The force of mortality")

    def survival_from(self, age: float, times: Array) -> Array:
        return np.exp(-self.rate * times)

    def density_from(self, age: float, times: Array) -> Array:
        return self.rate * self.survival_from(age, times)

    def horizon_from(self, age: float, depth: float) -> float:
        return depth / self.rate


@dataclass(frozen=True)
class DeMoivre(Law):
    """The law in which deaths are spread evenly up to a limiting age, so that μ_x = 1 / (ω - x).

    Args:
        limiting_age: The age ω that nobody reaches.
        first_age: The youngest age at which a life can be valued.
        last_age: The oldest age at which a life can be valued. Its future still follows the law beyond that age.
        first_survivors: The number of survivors at `first_age`.

    >>> from solvers.life import DeMoivre
    >>> DeMoivre(100).survival(60, 10)  # 30 / 40
    0.75
    """

    limiting_age: float

    def __post_init__(self) -> None:
        super().__post_init__()
        checks.above(self.limiting_age, "The limiting age", self.first_age)

    def check_age(self, age: float) -> None:
        super().check_age(age)
        if age >= self.limiting_age:
            raise InputError(f"Nobody is alive at age {age:g}: the limiting age is {self.limiting_age:g}.")

    def survival_from(self, age: float, times: Array) -> Array:
        return np.maximum(1 - times / (self.limiting_age - age), 0)

    def density_from(self, age: float, times: Array) -> Array:
        return np.where(times < self.limiting_age - age, 1 / (self.limiting_age - age), 0.0)

    def horizon_from(self, age: float, depth: float) -> float:
        return self.limiting_age - age

    def break_ages(self) -> Array:
        return np.array([self.limiting_age], dtype=np.float64)


@dataclass(frozen=True)
class Makeham(Law):
    """The law in which the force of mortality is a constant plus a term that grows with age, μ_x = A + B c^x.

    Args:
        constant: The part A that does not depend on age.
        scale: The size B of the growing part at age 0.
        growth: The factor c, above 1, by which that part grows each year.
        first_age: The youngest age at which a life can be valued.
        last_age: The oldest age at which a life can be valued. Its future still follows the law beyond that age.
        first_survivors: The number of survivors at `first_age`.

    >>> from solvers.life import Makeham
    >>> round(Makeham(0.00022, 2.7e-6, 1.124).death_probability(65), 6)
    0.005915
    """

    constant: float
    scale: float
    growth: float

    def __post_init__(self) -> None:
        super().__post_init__()
        checks.number(self.constant, "The constant A", 0)
        checks.above(self.scale, "The scale B")
        checks.above(self.growth, "The growth c", 1)

    def check_age(self, age: float) -> None:
        super().check_age(age)
        if age * math.log(self.growth) + max(math.log(self.scale), -100) > math.log(1e6):
            raise InputError(f"Nobody is alive at age {age:g} under this law.")

    def survival_from(self, age: float, times: Array) -> Array:
        rate = math.log(self.growth)
        ageing = np.expm1(np.minimum(rate * times, _LARGEST_EXPONENT))
        return np.exp(-self.scale * math.exp(rate * age) / rate * ageing - self.constant * times)

    def density_from(self, age: float, times: Array) -> Array:
        return self.survival_from(age, times) * self.force_at(age + times)

    def force_at(self, ages: Array) -> Array:
        """Return an array with the force of mortality μ_x at each age. The input is not checked.

        Args:
            ages: A NumPy array of ages.

        >>> import numpy as np
        >>> from solvers.life import Makeham
        >>> Makeham(0.01, 0.001, 2).force_at(np.array([0, 3])).round(6).tolist()
        [0.011, 0.018]
        """
        ageing: Array = np.exp(np.minimum(math.log(self.growth) * ages, _LARGEST_EXPONENT))
        return self.constant + self.scale * ageing

    def horizon_from(self, age: float, depth: float) -> float:
        rate = math.log(self.growth)
        by_ageing = math.log1p(depth * rate / (self.scale * math.exp(rate * age))) / rate
        return min(by_ageing, depth / self.constant) if self.constant else by_ageing


class Gompertz(Makeham):
    """The law in which the force of mortality grows by the same factor each year, μ_x = B c^x.

    Args:
        scale: The force B at age 0.
        growth: The yearly factor c, above 1.
        ages_and_survivors: Any of `first_age`, `last_age` and `first_survivors`, as in `Makeham`.

    >>> from solvers.life import Gompertz
    >>> round(Gompertz(0.001, 1.1).force(2), 6)
    0.00121
    """

    def __init__(self, scale: float, growth: float, **ages_and_survivors: float) -> None:
        super().__init__(0.0, scale, growth, **ages_and_survivors)
