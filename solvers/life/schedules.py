"""Reads an amount that may change over time: a number, a list by year, or a function of time."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np

from solvers import checks
from solvers.errors import InputError
from solvers.life.grid import INSTANT, Array

Schedule = float | Sequence[float] | Callable[[float], float]
"""An amount: level; a list by year, whose last entry goes on; or a function of the time of payment."""


def check_schedule(schedule: Schedule, what: str, low: float = -math.inf) -> Schedule:
    """Return the schedule as a float, a tuple or a function, refusing a listed amount below `low`."""
    if type(schedule) in (int, float):
        return checks.number(schedule, what, low)
    if callable(schedule):
        return schedule
    if isinstance(schedule, str | Mapping) or not isinstance(schedule, Iterable):
        return checks.number(schedule, what, low)
    by_year = tuple(checks.number(amount, what, low) for amount in schedule)
    if not by_year:
        raise InputError(f"{what} is an empty list: give an amount for the first year at least.")
    return by_year


def scheduled(schedule: Schedule, times: Array, at_year_end: bool) -> Array | float:
    """Return the amounts due at these times. With `at_year_end`, an anniversary belongs to the year that it ends."""
    if isinstance(schedule, (float, int)):
        return schedule
    if callable(schedule):
        try:
            amounts = [checks.number(schedule(t), f"The amount at time {t:g}") for t in times.ravel().tolist()]
        except OverflowError:
            raise InputError(checks.TOO_LARGE) from None
        return np.array(amounts).reshape(times.shape)
    years = np.clip(times + (-INSTANT if at_year_end else INSTANT), 0, len(schedule) - 1)
    return np.array(schedule)[years.astype(np.intp)]
