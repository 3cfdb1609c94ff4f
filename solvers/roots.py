"""Finds an unknown rate between 0 and 1 by bisection, which avoids the slow import of SciPy."""

from collections.abc import Callable


def first_enough(is_enough: Callable[[float], bool]) -> float:
    """Return the smallest number from 0 to 1 for which `is_enough` is true. It must stay true for larger numbers."""
    low, high = 0.0, 1.0
    for _ in range(64):
        middle = (low + high) / 2
        low, high = (low, middle) if is_enough(middle) else (middle, high)
    return high
