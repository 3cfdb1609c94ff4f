"""Converts between the ways of quoting a constant rate of interest, and values payments that are certain."""

import math
from dataclasses import dataclass

from solvers import checks
from solvers.errors import InputError

__all__ = ["CONTINUOUS", "Interest"]

CONTINUOUS = math.inf
"""The frequency of a payment that is made continuously, or at the moment of death.

>>> from solvers.life import CONTINUOUS, Interest
>>> round(Interest(0.05).nominal_rate(CONTINUOUS), 5)  # ln 1.05
0.04879
"""

_LARGEST_EXPONENT = 700.0


def check_frequency(frequency: float) -> float:
    if frequency != CONTINUOUS and checks.number(frequency, "The frequency", 1) % 1:
        raise InputError(f"The frequency must be a whole number of payments a year or CONTINUOUS, not {frequency}.")
    return frequency


def _growth(exponent: float) -> float:
    """Return exp(exponent) - 1, refusing a result that is too large."""
    if exponent > _LARGEST_EXPONENT:
        raise InputError("At this rate of interest the value is too large to compute.")
    return math.expm1(exponent)


@dataclass(frozen=True)
class Interest:
    """Compound interest at a constant rate.

    Args:
        rate: The effective yearly rate i, as a decimal. It must be above -1.

    >>> from solvers.life import Interest
    >>> round(Interest(0.25).discount(2), 4)  # 1 / 1.25²
    0.64
    """

    rate: float

    def __post_init__(self) -> None:
        if checks.number(self.rate, "The interest rate") <= -1:
            raise InputError(f"The interest rate must be above -100%, not {100 * self.rate:g}%.")

    @classmethod
    def from_force(cls, force: float) -> "Interest":
        """Return the interest that has this force, so that i = exp(δ) - 1.

        Args:
            force: The force of interest δ.

        >>> from solvers.life import Interest
        >>> round(Interest.from_force(0.05).rate, 5)
        0.05127
        """
        return cls(_growth(checks.number(force, "The force of interest")))

    @classmethod
    def from_discount(cls, discount_rate: float) -> "Interest":
        """Return the interest that has this rate of discount, so that i = d / (1 - d).

        Args:
            discount_rate: The effective yearly rate of discount d, below 1.

        >>> from solvers.life import Interest
        >>> round(Interest.from_discount(0.2).rate, 4)
        0.25
        """
        if checks.number(discount_rate, "The discount rate") >= 1:
            raise InputError(f"The discount rate must be below 100%, not {100 * discount_rate:g}%.")
        return cls(discount_rate / (1 - discount_rate))

    @classmethod
    def from_nominal(cls, rate: float, frequency: float) -> "Interest":
        """Return the interest that has this nominal rate, so that i = (1 + i^(m) / m)^m - 1.

        Args:
            rate: The nominal yearly rate i^(m).
            frequency: The number m of times a year that interest is compounded, or `CONTINUOUS`.

        >>> from solvers.life import Interest
        >>> round(Interest.from_nominal(0.06, 2).rate, 4)  # 1.03² - 1
        0.0609
        """
        if check_frequency(frequency) == CONTINUOUS:
            return cls.from_force(rate)
        return cls.from_force(frequency * cls(checks.number(rate, "The nominal rate") / frequency).force)

    @property
    def force(self) -> float:
        """Return the force of interest, δ = ln(1 + i).

        >>> from solvers.life import Interest
        >>> round(Interest(0.05).force, 5)
        0.04879
        """
        return math.log1p(self.rate)

    @property
    def discount_rate(self) -> float:
        """Return the effective yearly rate of discount, d = i / (1 + i).

        >>> from solvers.life import Interest
        >>> Interest(0.25).discount_rate
        0.2
        """
        return self.rate / (1 + self.rate)

    def discount(self, years: float = 1) -> float:
        """Return the present value of 1 paid in t years, v^t.

        Args:
            years: The number of years t. A negative number gives an accumulated value.

        >>> from solvers.life import Interest
        >>> round(Interest(0.05).discount(10), 5)
        0.61391
        """
        exponent = -self.force * checks.number(years, "The number of years")
        return 1 + _growth(exponent) if exponent > 0 else math.exp(exponent)

    def nominal_rate(self, frequency: float) -> float:
        """Return the nominal rate of interest compounded m times a year, i^(m) = m ((1 + i)^(1/m) - 1).

        Args:
            frequency: The number m of periods in a year, or `CONTINUOUS`.

        >>> from solvers.life import Interest
        >>> round(Interest(0.21).nominal_rate(2), 4)  # 10% each half-year
        0.2
        """
        if check_frequency(frequency) == CONTINUOUS:
            return self.force
        return frequency * math.expm1(self.force / frequency)

    def nominal_discount(self, frequency: float) -> float:
        """Return the nominal rate of discount compounded m times a year, d^(m) = m (1 - v^(1/m)).

        Args:
            frequency: The number m of periods in a year, or `CONTINUOUS`.

        >>> from solvers.life import Interest
        >>> round(Interest(0.21).nominal_discount(2), 4)  # 2 (1 - 1 / 1.1)
        0.1818
        """
        return self.nominal_rate(frequency) * math.exp(-self.force / frequency)

    def annuity_due(self, term: float, frequency: float = 1) -> float:
        """Return the present value of 1 a year paid for certain at the start of each period, ä_n = (1 - v^n) / d^(m).

        Args:
            term: The number of years n.
            frequency: The number m of periods in a year, or `CONTINUOUS`.

        >>> from solvers.life import Interest
        >>> round(Interest(0.25).annuity_due(3), 4)  # 1 + 0.8 + 0.64
        2.44
        """
        term, nominal = checks.number(term, "The term", 0), self.nominal_discount(frequency)
        return -_growth(-self.force * term) / nominal if nominal else term

    def annuity_immediate(self, term: float, frequency: float = 1) -> float:
        """Return the present value of 1 a year paid for certain at the end of each period, a_n = (1 - v^n) / i^(m).

        Args:
            term: The number of years n.
            frequency: The number m of periods in a year, or `CONTINUOUS`.

        >>> from solvers.life import Interest
        >>> round(Interest(0.25).annuity_immediate(2), 4)  # 0.8 + 0.64
        1.44
        """
        return self.annuity_due(term, frequency) * math.exp(-self.force / frequency)

    def claim_acceleration(self, frequency: float) -> float:
        """Return i / i^(m), or i / δ for claims paid at the moment of death.

        Under uniform deaths, this factor turns the value of a yearly insurance, A_x, into A^(m)_x.

        Args:
            frequency: The number m of periods in a year, or `CONTINUOUS`.

        >>> from solvers.life import Interest
        >>> round(Interest(0.21).claim_acceleration(2), 4)  # 0.21 / 0.2
        1.05
        """
        nominal = self.nominal_rate(frequency)
        return self.rate / nominal if nominal else 1.0

    def alpha(self, frequency: float) -> float:
        """Return α(m) = i d / (i^(m) d^(m)). Under uniform deaths, ä^(m)_x = α(m) ä_x - β(m).

        Args:
            frequency: The number m of periods in a year, or `CONTINUOUS`.

        >>> from solvers.life import Interest
        >>> round(Interest(0.05).alpha(12), 5)
        1.0002
        """
        return self.claim_acceleration(frequency) * self.annuity_due(1, frequency)

    def beta(self, frequency: float) -> float:
        """Return β(m) = (i - i^(m)) / (i^(m) d^(m)). Under uniform deaths, ä^(m)_x = α(m) ä_x - β(m).

        Args:
            frequency: The number m of periods in a year, or `CONTINUOUS`.

        >>> from solvers.life import Interest
        >>> round(Interest(0.05).beta(12), 5)
        0.46651
        """
        nominal = self.nominal_rate(frequency)
        if abs(self.force) < 1e-5:  # the quotient tends to 0 / 0: take its series
            return (1 - 1 / frequency) / 2 + self.force * (1 - 1 / frequency**2) / 6
        return (self.rate - nominal) / (nominal * self.nominal_discount(frequency))
