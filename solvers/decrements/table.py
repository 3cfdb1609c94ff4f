"""A multiple-decrement table: a group followed from one whole age to the next."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Generic

from solvers import checks
from solvers.decrements.associated import Assumption, dependent_rates
from solvers.decrements.causes import Cause, amounts, require_causes, select
from solvers.errors import InputError


@dataclass(frozen=True)
class DecrementTable(Generic[Cause]):
    """`radix` lives at `first_age`, and for each cause the number who leave in each year of age.

    A `cause` argument is one name, a list of names, or None for all causes together.
    """

    counts: Mapping[Cause, Sequence[float]]
    radix: float
    first_age: int = 0

    def __post_init__(self) -> None:
        object.__setattr__(self, "first_age", checks.whole(self.first_age, "The first age"))
        object.__setattr__(self, "counts", MappingProxyType(_columns(self.counts, "count", self.first_age, math.inf)))
        if checks.number(self.radix, "The radix", 0) == 0:
            raise InputError("The radix must be above 0: it is the number of lives at the first age.")
        left = self.radix
        for age, exits in enumerate(map(sum, zip(*self.counts.values(), strict=True)), self.first_age):
            if exits > left + checks.ROUNDING * self.radix:
                raise InputError(f"At age {age}, {exits:g} lives leave but only {left:g} are present.")
            left -= exits

    @classmethod
    def from_rates(
        cls, rates: Mapping[Cause, Sequence[float]], radix: float = 100_000, first_age: int = 0
    ) -> "DecrementTable[Cause]":
        """The table with these dependent rates, one for each cause and age."""
        left, first_age = checks.number(radix, "The radix", 0), checks.whole(first_age, "The first age")
        rows = _rows(rates, first_age)
        counts: dict[Cause, list[float]] = {cause: [] for cause in rates}
        for age, row in enumerate(rows, first_age):
            total = sum(row.values())
            if total > 1 + checks.ROUNDING:
                raise InputError(f"The rates at age {age} add up to {total:.12g}, which is more than 1.")
            for cause, rate in row.items():
                counts[cause].append(left * rate)
            left *= max(0.0, 1 - total)
        return cls(counts, radix, first_age)

    @classmethod
    def from_single_rates(
        cls,
        rates: Mapping[Cause, Sequence[float]],
        assumption: Assumption | str,
        radix: float = 100_000,
        first_age: int = 0,
        *,
        moments: Mapping[Cause, float] | None = None,
    ) -> "DecrementTable[Cause]":
        """The table whose associated single decrements have these rates; see `dependent_rates`."""
        first_age = checks.whole(first_age, "The first age")
        rows = [dependent_rates(row, assumption, moments=moments) for row in _rows(rates, first_age)]
        return cls.from_rates({cause: [min(1.0, row[cause]) for row in rows] for cause in rates}, radix, first_age)

    @property
    def end_age(self) -> int:
        """The age reached at the end of the table's last year."""
        return self.first_age + len(next(iter(self.counts.values())))

    def lives(self, age: int) -> float:
        """The number still in the group at `age`."""
        year = self._year(age)
        left = self.radix - math.fsum(count for counts in self.counts.values() for count in counts[:year])
        return left if left > 1e-15 * self.radix else 0.0  # below that is what subtraction leaves of an empty group

    def exits(self, age: int, term: int = 1, cause: Cause | Collection[Cause] | None = None) -> float:
        """The number who leave by `cause` in the `term` years from `age`."""
        start, end = self._year(age), self._year(age + checks.whole(term, "The term"))
        return math.fsum(count for name in select(cause, self.counts) for count in self.counts[name][start:end])

    def survival(self, age: int, term: int = 1) -> float:
        """The probability that a life of `age` is still in the group `term` years later."""
        present = self._present(age)
        return self.lives(age + checks.whole(term, "The term")) / present

    def probability(
        self, age: int, term: int = 1, cause: Cause | Collection[Cause] | None = None, *, deferred: int = 0
    ) -> float:
        """The probability that a life of `age` stays `deferred` years, then leaves by `cause` within `term` years."""
        present = self._present(age)
        return min(1.0, self.exits(age + checks.whole(deferred, "The deferral"), term, cause) / present)

    def rates(self, age: int) -> dict[Cause, float]:
        """The one-year dependent rates at `age`, ready for `single_rates`."""
        return {cause: self.probability(age, 1, cause) for cause in self.counts}

    def insurance(
        self, age: int, benefits: Mapping[Cause, float], *, interest: float, term: int | None = None, deferred: int = 0
    ) -> float:
        """The expected present value of a benefit paid at the end of the year of exit.

        A cause left out pays nothing. Without a term, cover runs to the end of the table.
        """
        paid, present, interest = amounts(benefits, self.counts), self._present(age), _checked_interest(interest)
        value = sum(
            amount * self.exits(age + year, 1, cause) * _discount(interest, year + 1)
            for year in self._years(age, term, deferred)
            for cause, amount in paid.items()
        )
        return checks.finite(value / present)

    def annuity_due(self, age: int, *, interest: float, term: int | None = None, deferred: int = 0) -> float:
        """The expected present value of 1 at the start of each year in the group, by default each year of the table."""
        present, interest = self._present(age), _checked_interest(interest)
        value = sum(self.lives(age + year) * _discount(interest, year) for year in self._years(age, term, deferred))
        return checks.finite(value / present)

    def _year(self, age: int) -> int:
        if not self.first_age <= checks.whole(age, "The age") <= self.end_age:
            raise InputError(f"The table runs from age {self.first_age} to age {self.end_age}; it has no age {age}.")
        return int(age) - self.first_age

    def _years(self, age: int, term: int | None, deferred: int) -> range:
        start = checks.whole(deferred, "The deferral")
        self._year(age + start)
        return range(start, self.end_age - int(age) if term is None else start + checks.whole(term, "The term"))

    def _present(self, age: int) -> float:
        if (lives := self.lives(age)) == 0:
            raise InputError(f"Nobody is left in the table at age {age}.")
        return lives


def _columns(
    by_cause: Mapping[Cause, Sequence[float]], noun: str, first_age: int, high: float
) -> dict[Cause, tuple[float, ...]]:
    require_causes(by_cause, f"The {noun}s")
    columns = {
        cause: checks.column(values, f"The {noun} of cause {cause!r}", first_age, high)
        for cause, values in by_cause.items()
    }
    checks.same_ages({cause: len(values) for cause, values in columns.items()})
    return columns


def _rows(rates: Mapping[Cause, Sequence[float]], first_age: int) -> list[dict[Cause, float]]:
    columns = _columns(rates, "rate", first_age, high=1)
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _checked_interest(interest: float) -> float:
    return checks.above(interest, "The interest rate", -1)


def _discount(interest: float, years: int) -> float:
    try:
        return (1.0 + interest) ** -years
    except OverflowError:
        return math.inf
