"""Computes probabilities of exit and present values from a table of the exits by cause at each whole age."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, Generic

from solvers import checks, frames
from solvers.decrements.associated import Assumption, dependent_rates
from solvers.decrements.causes import Cause, amounts, require_causes, select
from solvers.errors import InputError


@dataclass(frozen=True)
class DecrementTable(Generic[Cause]):
    """A multiple-decrement table: a group of lives, and the number d^(j) who leave for each cause j at each age.

    Args:
        counts: For each cause, the number who leave in each year of age from `first_age` on. A cause is named by a
            string or an integer.
        radix: The number of lives at the first age.
        first_age: The age at the start of the first year.

    >>> from solvers.decrements import DecrementTable
    >>> table = DecrementTable({"death": [10, 18], "lapse": [90, 72]}, radix=1000, first_age=45)
    >>> table.lives(46)  # 1000 - 10 - 90
    900.0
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
        """Return the table that has these dependent rates, so that dₓ^(j) = lₓ^(τ) qₓ^(j).

        Args:
            rates: For each cause, the one-year rate qₓ^(j) at each age, when all causes compete.
            radix: The number of lives at the first age.
            first_age: The age at the start of the first year.

        >>> from solvers.decrements import DecrementTable
        >>> table = DecrementTable.from_rates({"death": [0.01, 0.02], "lapse": [0.09, 0.08]}, radix=1000, first_age=45)
        >>> round(table.exits(46, cause="death"), 4)  # 900 * 0.02
        18.0
        """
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
        """Return the table whose causes would have these rates if each acted alone.

        Args:
            rates: For each cause, the one-year single rate q'ₓ^(j) at each age.
            assumption: How exits are spread within a year: "uniform_single" (evenly in each single-decrement table),
                "uniform_joint" (evenly in the joint table) or "constant_force".
            radix: The number of lives at the first age.
            first_age: The age at the start of the first year.
            moments: For each cause that acts at one moment of the year only, that moment, as in `dependent_rates`.

        >>> from solvers.decrements import DecrementTable
        >>> table = DecrementTable.from_single_rates({"death": [0.01], "lapse": [0.02]}, "uniform_single")
        >>> round(table.exits(0, cause="death"), 4)  # 100_000 * 0.01 * (1 - 0.02 / 2)
        990.0
        """
        first_age = checks.whole(first_age, "The first age")
        rows = [dependent_rates(row, assumption, moments=moments) for row in _rows(rates, first_age)]
        return cls.from_rates({cause: [min(1.0, row[cause]) for row in rows] for cause in rates}, radix, first_age)

    @classmethod
    def from_frame(cls, frame: "frames.DataFrame", radix: float | None = None) -> "DecrementTable[Any]":
        """Return the table held in a pandas DataFrame that has one row for each age and cause, in any order.

        The table is built from the column `exits` when the radix is known, and otherwise from the column `probability`.
        Any of `lives`, `exits` and `probability` that is given must agree with the result.

        Args:
            frame: A DataFrame with `age` and `cause`, as columns or as a named index, and with `exits` (dₓ^(j)) or
                `probability` (qₓ^(j)). It may have `lives` (lₓ^(τ)). Other columns are ignored.
            radix: The number of lives at the first age. By default it is read from `lives`. A table of probabilities
                with no `lives` starts from 100 000.

        >>> import pandas as pd
        >>> from solvers.decrements import DecrementTable
        >>> frame = pd.DataFrame({"age": [45, 45], "cause": ["death", "lapse"], "exits": [10, 90]})
        >>> DecrementTable.from_frame(frame, radix=1000).survival(45)
        0.9
        """
        frame = frames.with_columns(frame, ["age", "cause"], ["lives", "exits", "probability"])
        require_causes(causes := dict.fromkeys(frame["cause"].tolist()), "The causes")
        read = {c: frames.by_age(frame[frame["cause"] == c].drop(columns="cause"), f"Cause {c!r}") for c in causes}
        first_age, first = min(read.values(), key=lambda item: item[0])
        if late := [cause for cause, (age, _) in read.items() if age > first_age]:
            raise InputError(f"Cause {late[0]!r} has no row for age {first_age}.")
        if radix is None and "lives" in first:
            radix = first["lives"][0]
        if "exits" in first and radix is not None:
            table = cls({cause: given["exits"] for cause, (_, given) in read.items()}, radix, first_age)
        elif "probability" in first:
            rates = {cause: given["probability"] for cause, (_, given) in read.items()}
            table = cls.from_rates(rates, 100_000 if radix is None else radix, first_age)
        else:
            raise InputError("The table needs a column 'probability', or a column 'exits' with 'lives' or a radix.")
        for cause, (_, given) in read.items():
            table._check_agreement(cause, given)
        return table

    def to_frame(self) -> "frames.DataFrame":
        """Return the table as a pandas DataFrame, with one row for each age and cause.

        The columns are `age`, `cause`, `lives` (lₓ^(τ)), `exits` (dₓ^(j)) and `probability` (qₓ^(j)). At an age where
        nobody is left, the probability is given as 0.

        >>> from solvers.decrements import DecrementTable
        >>> table = DecrementTable({"death": [10, 18], "lapse": [90, 72]}, radix=1000, first_age=45)
        >>> table.to_frame().round(4)
           age  cause   lives  exits  probability
        0   45  death  1000.0   10.0         0.01
        1   45  lapse  1000.0   90.0         0.09
        2   46  death   900.0   18.0         0.02
        3   46  lapse   900.0   72.0         0.08
        """
        ages = range(self.first_age, self.end_age)
        lives = [[self.lives(age)] * len(self.counts) for age in ages]
        exits = list(zip(*self.counts.values(), strict=True))
        frame = frames.tidy({"age": ages, "cause": list(self.counts)}, lives=lives, exits=exits)
        return frame.assign(probability=(frame["exits"] / frame["lives"]).clip(upper=1).where(frame["lives"] > 0, 0.0))

    @property
    def end_age(self) -> int:
        """The age reached at the end of the table's last year.

        >>> from solvers.decrements import DecrementTable
        >>> table = DecrementTable({"death": [10, 18], "lapse": [90, 72]}, radix=1000, first_age=45)
        >>> table.end_age
        47
        """
        return self.first_age + len(next(iter(self.counts.values())))

    def lives(self, age: int) -> float:
        """Return lₓ^(τ), the number of lives still in the group at age x.

        Args:
            age: The age x, a whole number from `first_age` to `end_age`.

        >>> from solvers.decrements import DecrementTable
        >>> table = DecrementTable({"death": [10, 18], "lapse": [90, 72]}, radix=1000, first_age=45)
        >>> table.lives(47)  # 1000 - 100 - 90
        810.0
        """
        year = self._year(age)
        left = self.radix - math.fsum(count for counts in self.counts.values() for count in counts[:year])
        return left if left > 1e-15 * self.radix else 0.0  # anything smaller is rounding error in an empty group

    def exits(self, age: int, term: int = 1, cause: Cause | Collection[Cause] | None = None) -> float:
        """Return ₙdₓ^(j), the number of lives who leave by cause j between ages x and x + n.

        Args:
            age: The age x, a whole number.
            term: The whole number of years n.
            cause: The name of a cause j, a list of names, or None for all causes together (τ).

        >>> from solvers.decrements import DecrementTable
        >>> table = DecrementTable({"death": [10, 18], "lapse": [90, 72]}, radix=1000, first_age=45)
        >>> table.exits(45, 2, "death")  # 10 + 18
        28.0
        """
        start, end = self._year(age), self._year(age + checks.whole(term, "The term"))
        return math.fsum(count for name in select(cause, self.counts) for count in self.counts[name][start:end])

    def survival(self, age: int, term: int = 1) -> float:
        """Return ₙpₓ^(τ), the probability that a life aged x is still in the group n years later.

        Args:
            age: The age x, a whole number.
            term: The whole number of years n.

        >>> from solvers.decrements import DecrementTable
        >>> table = DecrementTable({"death": [10, 18], "lapse": [90, 72]}, radix=1000, first_age=45)
        >>> round(table.survival(45, 2), 4)  # 810 / 1000
        0.81
        """
        present = self._present(age)
        return self.lives(age + checks.whole(term, "The term")) / present

    def probability(
        self, age: int, term: int = 1, cause: Cause | Collection[Cause] | None = None, *, deferred: int = 0
    ) -> float:
        """Return ᵤ|ₙqₓ^(j), the probability that a life aged x stays u years, then leaves by cause j within n years.

        Args:
            age: The age x, a whole number.
            term: The whole number of years n.
            cause: The name of a cause j, a list of names, or None for all causes together (τ).
            deferred: The whole number of years u.

        >>> from solvers.decrements import DecrementTable
        >>> table = DecrementTable({"death": [10, 18], "lapse": [90, 72]}, radix=1000, first_age=45)
        >>> round(table.probability(45, 1, "lapse", deferred=1), 4)  # 72 / 1000
        0.072
        """
        present = self._present(age)
        return min(1.0, self.exits(age + checks.whole(deferred, "The deferral"), term, cause) / present)

    def rates(self, age: int) -> dict[Cause, float]:
        """Return the one-year dependent rate qₓ^(j) of each cause j, as the dictionary that `single_rates` takes.

        Args:
            age: The age x, a whole number.

        >>> from solvers.decrements import DecrementTable
        >>> table = DecrementTable({"death": [10, 18], "lapse": [90, 72]}, radix=1000, first_age=45)
        >>> table.rates(46)  # 18 / 900, 72 / 900
        {'death': 0.02, 'lapse': 0.08}
        """
        return {cause: self.probability(age, 1, cause) for cause in self.counts}

    def insurance(
        self, age: int, benefits: Mapping[Cause, float], *, interest: float, term: int | None = None, deferred: int = 0
    ) -> float:
        """Return the expected present value of a benefit paid at the end of the year of exit.

        This is the sum of b^(j) vᵏ⁺¹ ₖ|qₓ^(j) over the causes j and the years of cover k.

        Args:
            age: The age x, a whole number.
            benefits: The amount b^(j) paid on exit by each cause. A cause left out pays nothing.
            interest: The effective yearly rate of interest.
            term: The whole number of years of cover. By default, cover runs to the end of the table.
            deferred: The whole number of years before cover starts.

        >>> from solvers.decrements import DecrementTable
        >>> table = DecrementTable({"death": [10, 18], "lapse": [90, 72]}, radix=1000, first_age=45)
        >>> round(table.insurance(45, {"death": 1000}, interest=0.05), 2)  # 10 / 1.05 + 18 / 1.05**2
        25.85
        """
        paid, present, interest = amounts(benefits, self.counts), self._present(age), _checked_interest(interest)
        value = sum(
            amount * self.exits(age + year, 1, cause) * _discount(interest, year + 1)
            for year in self._years(age, term, deferred)
            for cause, amount in paid.items()
        )
        return checks.finite(value / present)

    def annuity_due(self, age: int, *, interest: float, term: int | None = None, deferred: int = 0) -> float:
        """Return the expected present value of 1 paid at the start of each year while in the group.

        This is ᵤ|ₙäₓ, the sum of vᵏ ₖpₓ^(τ) for k from u to u + n - 1.

        Args:
            age: The age x, a whole number.
            interest: The effective yearly rate of interest.
            term: The greatest number n of payments. By default, the last is at the start of the table's last year.
            deferred: The whole number u of years before the first payment.

        >>> from solvers.decrements import DecrementTable
        >>> table = DecrementTable({"death": [10, 18], "lapse": [90, 72]}, radix=1000, first_age=45)
        >>> round(table.annuity_due(45, interest=0.05), 4)  # 1 + 0.9 / 1.05
        1.8571
        """
        present, interest = self._present(age), _checked_interest(interest)
        value = sum(self.lives(age + year) * _discount(interest, year) for year in self._years(age, term, deferred))
        return checks.finite(value / present)

    def _check_agreement(self, cause: Cause, given: Mapping[str, Sequence[float]]) -> None:
        """Refuse a column of a user's DataFrame that contradicts the table built from its other columns."""
        for name, figures in given.items():
            for age, (figure, exits) in enumerate(zip(figures, self.counts[cause], strict=True), self.first_age):
                lives = self.lives(age)
                gap = {"lives": figure - lives, "exits": figure - exits, "probability": figure * lives - exits}[name]
                if abs(gap) > 1e-9 * self.radix:
                    raise InputError(
                        f"Cause {cause!r} has {figure:.10g} as {name!r} at age {age}, but the rest of the table gives "
                        f"{exits:.10g} exits among {lives:.10g} lives. Correct the figures, or drop that column."
                    )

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
