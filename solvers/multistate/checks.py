"""Checks of what the Markov solvers are given, with the limits that keep every solve short."""

import math
from collections.abc import Callable, Iterable, Sequence
from numbers import Integral, Real
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from solvers.errors import InputError

Array = NDArray[np.float64]
Rate = float | Callable[[float], float]
Item = TypeVar("Item")

MAX_STATES = 20
MAX_YEARS = 1000
MAX_DATES = 5000
MAX_FORCE = 1000.0
MAX_AMOUNT = 1e15


def number(value: object, what: str, low: float = -MAX_AMOUNT, high: float = MAX_AMOUNT) -> float:
    if type(value) is not float and (isinstance(value, bool) or not isinstance(value, Real)):
        raise InputError(f"{what} must be a number, not {value!r}.")
    try:
        result = float(value)
    except OverflowError:
        raise InputError(f"{what} is too large.") from None
    if low <= result <= high:
        return result
    if not math.isfinite(result):
        raise InputError(f"{what} must be finite, but it is {result}.")
    if result > high:
        raise InputError(f"{what} is too large: {result:.10g} is over the limit of {high:g}.")
    raise InputError(f"{what} cannot be {'negative' if low == 0 else f'below {low:g}'}, but it is {result:.10g}.")


def whole(value: object, what: str, high: int = MAX_YEARS) -> int:
    result = number(value, what, 0, high)
    if not isinstance(value, Integral) and not result.is_integer():
        raise InputError(f"{what} must be a whole number, not {result:g}.")
    return int(result)


def rate(value: Rate, what: str, low: float = -MAX_AMOUNT, high: float = MAX_AMOUNT) -> Rate:
    """A constant is checked now, and a function of time at each call."""
    return value if callable(value) else number(value, what, low, high)


def rate_at(value: Rate, time: float, what: str, low: float = -MAX_AMOUNT, high: float = MAX_AMOUNT) -> float:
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
    return number(result, f"{what} at time {round(time, 6):g}", low, high)


def listed(values: Iterable[Item], what: str, most: int = MAX_DATES) -> tuple[Item, ...]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"{what} must be a list, not {values!r}.")
    items = tuple(item for item, _ in zip(values, range(most + 1), strict=False))
    if len(items) > most:
        raise InputError(f"{what} are too many: the limit is {most}.")
    return items


def dates(values: Iterable[float], what: str, high: float = MAX_YEARS) -> tuple[float, ...]:
    return tuple(number(value, f"Each of {what.lower()}", 0, high) for value in listed(values, what))


def state_names(states: Iterable[str]) -> tuple[str, ...]:
    names = listed(states, "The states", MAX_STATES)
    if not names:
        raise InputError("A model needs at least one state.")
    for name in names:
        if not isinstance(name, str) or not name.strip():
            raise InputError(f"The name of a state must be some text, not {name!r}.")
        if names.count(name) > 1:
            raise InputError(f"The state {name!r} is named twice.")
    return names


def states_of(transitions: Iterable[tuple[str, str]], states: Iterable[str]) -> tuple[str, ...]:
    """The states given, or else those of the transitions in order of appearance."""
    pairs = [transition(pair) for pair in transitions]
    return state_names(
        listed(states, "The states", MAX_STATES) or dict.fromkeys(name for pair in pairs for name in pair)
    )


def transition(pair: tuple[str, str]) -> tuple[str, str]:
    if not isinstance(pair, tuple) or len(pair) != 2:
        raise InputError(f"A transition is a pair of states, such as ('alive', 'dead'), not {pair!r}.")
    return pair


def position(states: Sequence[str], state: str) -> int:
    if state not in states:
        raise InputError(f"There is no state {state!r}; the states are {', '.join(map(repr, states))}.")
    return states.index(state)


def route(states: Sequence[str], path: Iterable[str], most: int) -> list[int]:
    positions = [position(states, state) for state in listed(path, "The states of a path", most)]
    if not positions:
        raise InputError("A path needs at least one state.")
    return positions
