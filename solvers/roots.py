"""Root finding for rates, without the cost of importing SciPy."""

from collections.abc import Callable


def first_enough(is_enough: Callable[[float], bool]) -> float:
    """The smallest number from 0 to 1 that is enough, by bisection to the last digit."""
    low, high = 0.0, 1.0
    for _ in range(64):
        middle = (low + high) / 2
        low, high = (low, middle) if is_enough(middle) else (middle, high)
    return high
