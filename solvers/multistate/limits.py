"""Sets limits on the size of a Markov model, so that no computation runs long, and checks inputs against them."""

from collections.abc import Callable, Iterable
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from solvers import checks
from solvers.errors import InputError

Array = NDArray[np.float64]
Rate = float | Callable[[float], float]
Item = TypeVar("Item")

MAX_STATES = 20
MAX_YEARS = 1000
MAX_DATES = 5000
MAX_FORCE = 1000.0
MAX_AMOUNT = 1e15


def rate(value: Rate, what: str, low: float = -MAX_AMOUNT, high: float = MAX_AMOUNT) -> Rate:
    """Check a rate that is a number, and return it. A function of time is returned as it is, for `rate_at` to check."""
    return value if callable(value) else checks.number(value, what, low, high)


def rate_at(value: Rate, time: float, what: str, low: float = -MAX_AMOUNT, high: float = MAX_AMOUNT) -> float:
    """Return the rate at `time`, checking the result if the rate is a function."""
    if not callable(value):
        return value
    try:
        result = value(time)
    except (ArithmeticError, LookupError, TypeError, ValueError) as error:
        raise InputError(f"{what} cannot be computed at time {round(time, 6):g}: {error}.") from error
    if isinstance(result, float) and low <= result <= high:
        return result
    if isinstance(result, np.ndarray) and result.ndim == 0:
        result = result.item()
    return checks.number(result, f"{what} at time {round(time, 6):g}", low, high)


def listed(values: Iterable[Item], what: str, most: int = MAX_DATES) -> tuple[Item, ...]:
    """Return the values as a tuple, refusing text and more than `most` items."""
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"{what} must be a list, not {values!r}.")
    items = tuple(item for item, _ in zip(values, range(most + 1), strict=False))
    if len(items) > most:
        raise InputError(f"{what} are too many: the limit is {most}.")
    return items


def dates(values: Iterable[float], what: str) -> tuple[float, ...]:
    return tuple(checks.number(value, f"Each of {what.lower()}", 0, MAX_YEARS) for value in listed(values, what))
