"""Finds an unknown rate or amount by bisection, which avoids the slow import of SciPy."""

from collections.abc import Callable


def first_enough(is_enough: Callable[[float], bool], low: float = 0.0, high: float = 1.0, halvings: int = 64) -> float:
    """Return the smallest number from `low` to `high` for which `is_enough` is true. It must stay true above that."""
    for _ in range(halvings):
        middle = (low + high) / 2
        low, high = (low, middle) if is_enough(middle) else (middle, high)
    return high
