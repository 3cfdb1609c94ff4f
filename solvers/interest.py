"""Compound interest at a constant rate."""

import math
from dataclasses import dataclass

from solvers import checks
from solvers.errors import InputError

__all__ = ["CONTINUOUS", "Interest"]

CONTINUOUS = math.inf
"""The frequency of a payment made continuously, or at the moment of death."""

_LARGEST_EXPONENT = 700.0


def check_frequency(frequency: float) -> float:
    if frequency != CONTINUOUS and checks.number(frequency, "The frequency", 1) % 1:
        raise InputError(f"The frequency must be a whole number of payments a year or CONTINUOUS, not {frequency}.")
    return frequency


def _growth(exponent: float) -> float:
    """exp(exponent) - 1."""
    if exponent > _LARGEST_EXPONENT:
        raise InputError("At this rate of interest the value is too large to compute.")
    return math.expm1(exponent)


@dataclass(frozen=True)
class Interest:
    """An effective yearly rate: `Interest(0.05)`."""

    rate: float

    def __post_init__(self) -> None:
        if checks.number(self.rate, "The interest rate") <= -1:
            raise InputError(f"The interest rate must be above -100%, not {100 * self.rate:g}%.")

    @classmethod
    def from_force(cls, force: float) -> "Interest":
        return cls(_growth(checks.number(force, "The force of interest")))

    @classmethod
    def from_discount(cls, discount_rate: float) -> "Interest":
        if checks.number(discount_rate, "The discount rate") >= 1:
            raise InputError(f"The discount rate must be below 100%, not {100 * discount_rate:g}%.")
        return cls(discount_rate / (1 - discount_rate))

    @classmethod
    def from_nominal(cls, rate: float, frequency: float) -> "Interest":
        if check_frequency(frequency) == CONTINUOUS:
            return cls.from_force(rate)
        return cls.from_force(frequency * cls(checks.number(rate, "The nominal rate") / frequency).force)

    @property
    def force(self) -> float:
        """δ."""
        return math.log1p(self.rate)

    @property
    def discount_rate(self) -> float:
        """d."""
        return self.rate / (1 + self.rate)

    def discount(self, years: float = 1) -> float:
        """v to the power `years`; negative years accumulate."""
        exponent = -self.force * checks.number(years, "The number of years")
        return 1 + _growth(exponent) if exponent > 0 else math.exp(exponent)

    def nominal_rate(self, frequency: float) -> float:
        """i^(m)."""
        if check_frequency(frequency) == CONTINUOUS:
            return self.force
        return frequency * math.expm1(self.force / frequency)

    def nominal_discount(self, frequency: float) -> float:
        """d^(m)."""
        return self.nominal_rate(frequency) * math.exp(-self.force / frequency)

    def annuity_due(self, term: float, frequency: float = 1) -> float:
        """The annuity-certain of 1 a year, paid in advance."""
        term, nominal = checks.number(term, "The term", 0), self.nominal_discount(frequency)
        return -_growth(-self.force * term) / nominal if nominal else term

    def annuity_immediate(self, term: float, frequency: float = 1) -> float:
        """The annuity-certain of 1 a year, paid in arrears."""
        return self.annuity_due(term, frequency) * math.exp(-self.force / frequency)

    def claim_acceleration(self, frequency: float) -> float:
        """i / i^(m), or i / δ: under uniform deaths, what paying claims before the year end adds to their value."""
        nominal = self.nominal_rate(frequency)
        return self.rate / nominal if nominal else 1.0

    def alpha(self, frequency: float) -> float:
        """α(m) = i d / (i^(m) d^(m))."""
        return self.claim_acceleration(frequency) * self.annuity_due(1, frequency)

    def beta(self, frequency: float) -> float:
        """β(m) = (i - i^(m)) / (i^(m) d^(m))."""
        nominal = self.nominal_rate(frequency)
        if abs(self.force) < 1e-5:  # the quotient tends to 0 / 0: take its series
            return (1 - 1 / frequency) / 2 + self.force * (1 - 1 / frequency**2) / 6
        return (self.rate - nominal) / (nominal * self.nominal_discount(frequency))
