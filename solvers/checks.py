"""Checks the numbers given to a solver, so that bad input raises an `InputError` that names the figure.

In each function, `what` names the figure at the start of the message, as in "The term".
"""

import math
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import SupportsFloat, TypeVar

from solvers.errors import InputError

Name = TypeVar("Name")

ROUNDING = 1e-12
"""Rates that add up to 1 on paper may pass it by this much in floating point."""

TOO_LARGE = "This value is infinite or too large to compute: check the amounts, the interest and the term."

_HUGE = 1e300


def number(value: object, what: str, low: float = -math.inf, high: float = math.inf) -> float:
    """Return `value` as a float, after checking that it is a finite number from `low` to `high`."""
    if (type(value) is float or type(value) is int) and low <= value <= high and -_HUGE < value < _HUGE:
        return float(value)  # the usual case, on the path of every value
    if isinstance(value, bool) or not isinstance(value, Real):
        raise InputError(f"{what} must be a number, not {value!r}.")
    try:
        result = float(value)
    except OverflowError:
        raise InputError(f"{what} is too large.") from None
    if not math.isfinite(result):
        raise InputError(f"{what} must be a finite number, not {result}.")
    if result < low:
        raise InputError(f"{what} must be at least {low:.10g}, not {result:.10g}.")
    if result > high:
        raise InputError(f"{what} must be at most {high:.10g}, not {result:.10g}.")
    if abs(result) >= _HUGE:
        raise InputError(f"{what} is too large.")
    return result


def above(value: object, what: str, bound: float = 0, high: float = math.inf) -> float:
    """Return `value` as a float, after checking that it is strictly above `bound` and at most `high`."""
    result = number(value, what, high=high)
    if result <= bound:
        raise InputError(f"{what} must be above {bound:.10g}, not {result:.10g}.")
    return result


def whole(value: object, what: str, low: float = 0, high: float = math.inf) -> int:
    """Return `value` as an int, after checking that it is a whole number from `low` to `high`."""
    result = number(value, what, low, high)
    if not result.is_integer():
        raise InputError(f"{what} must be a whole number, not {result:.10g}.")
    return int(result)


def listed(values: Iterable[float], what: str) -> list[float]:
    """Return the values as a list, refusing a single number or a text."""
    if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
        raise InputError(f"{what} must be given as a list, such as [40, 50], not {values!r}.")
    return list(values)


def column(values: Iterable[float], what: str, first_age: int, high: float = math.inf) -> tuple[float, ...]:
    """Return one float for each age from `first_age`, after checking that each lies from 0 to `high`."""
    if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
        raise InputError(f"{what} must be given as a list, with one figure for each age, not {values!r}.")
    figures = tuple(values)
    if set(map(type, figures)) == {float} and sum(figures) < _HUGE:  # the usual case, checked in bulk
        in_order = sorted(figures)  # quicker than min and max, on a column that is nearly in order
        if in_order[0] >= 0 and in_order[-1] <= high:
            return figures
    return tuple(number(value, f"{what} at age {age}", 0, high) for age, value in enumerate(figures, first_age))


def same_ages(lengths: Mapping[Name, int]) -> None:
    """Refuse columns that are empty, or whose lengths differ."""
    if len(set(lengths.values())) > 1:
        found = ", ".join(f"{name!r} has {length}" for name, length in lengths.items())
        raise InputError(f"Every column must cover the same number of ages, but {found}.")
    if 0 in lengths.values():
        raise InputError("Every column must cover at least one age.")


def finite(result: SupportsFloat) -> float:
    """Return a result as a float, refusing NaN and infinity, which no solver may return."""
    if not math.isfinite(result):
        raise InputError(TOO_LARGE)
    return float(result)
