"""Checks on numbers, yearly columns and the names of causes."""

import math
from collections.abc import Collection, Hashable, Iterable, Mapping
from numbers import Real
from typing import TypeVar

from solvers.errors import InputError

Cause = TypeVar("Cause", bound=Hashable)

# Rates that add up to 1 on paper may pass it by this much in floating point.
ROUNDING = 1e-12


def number(value: object, name: str, low: float = 0.0, high: float = math.inf) -> float:
    """`value` as a finite float within the bounds."""
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise InputError(f"{name} must be a finite number, not {value!r}.")
    if not low <= float(value) <= high:
        bounds = f"at least {low:g}" if high == math.inf else f"between {low:g} and {high:g}"
        raise InputError(f"{name} must be {bounds}, not {value}.")
    return float(value)


def whole(value: object, name: str, low: float = 0, high: float = math.inf) -> int:
    checked = number(value, name, low, high)
    if not checked.is_integer():
        raise InputError(f"{name} must be a whole number, not {value}.")
    return int(checked)


def duration(value: float, name: str) -> float:
    """A length of time, which may be unlimited."""
    return value if value == math.inf else number(value, name)


def column(values: Iterable[float], name: str, first_age: int, high: float = math.inf) -> tuple[float, ...]:
    """One non-negative figure for each age from `first_age`."""
    if not isinstance(values, Iterable) or isinstance(values, str | Mapping):
        raise InputError(f"{name} must be a list with one figure for each age, not {values!r}.")
    checked = tuple(number(value, f"{name} at age {age}", high=high) for age, value in enumerate(values, first_age))
    if not checked:
        raise InputError(f"{name} must cover at least one age.")
    return checked


def same_length(lengths: Mapping[Cause, int]) -> int:
    if len(set(lengths.values())) > 1:
        found = ", ".join(f"{name!r} has {length}" for name, length in lengths.items())
        raise InputError(f"Every column must cover the same number of ages, but {found}.")
    return next(iter(lengths.values()))


def require_causes(by_cause: object, name: str) -> None:
    if not isinstance(by_cause, Mapping) or not by_cause:
        raise InputError(f"{name} must be a dictionary with an entry for at least one cause, not {by_cause!r}.")
    for cause in by_cause:
        if not isinstance(cause, str | int):
            raise InputError(f"A cause is named by a string or an integer, not by {cause!r}.")


def select(wanted: Cause | Collection[Cause] | None, causes: Collection[Cause]) -> list[Cause]:
    """The causes meant by one name, several names, or None for all."""
    if wanted is None:
        return list(causes)
    names = list(wanted) if isinstance(wanted, Collection) and not isinstance(wanted, str) else [wanted]
    for name in names:
        if name not in list(causes):
            raise InputError(f"There is no cause {name!r}; the causes are {', '.join(map(repr, causes))}.")
    return [cause for cause in causes if cause in names]


def amounts(benefits: Mapping[Cause, float], causes: Collection[Cause]) -> dict[Cause, float]:
    require_causes(benefits, "The benefits")
    return {
        cause: number(benefits[cause], f"The benefit for cause {cause!r}", low=-math.inf)
        for cause in select(benefits.keys(), causes)
    }


def finite(value: float) -> float:
    if not math.isfinite(value):
        raise InputError("The value is too large to compute; check the amounts and the interest.")
    return value
