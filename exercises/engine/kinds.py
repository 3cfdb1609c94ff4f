"""Says what sort of quantity a number is, which sets its range, how it prints and how many decimals it gets."""

import math
from dataclasses import dataclass

from exercises.engine.numbers import decimals_for

_MOST_DECIMALS = 12
_SMALLEST = 10.0**-_MOST_DECIMALS


@dataclass(frozen=True, eq=False)
class Kind:
    """A sort of quantity. `name` is what other programs see, and several kinds may share one name."""

    name: str
    decimals: int
    low: float = -math.inf
    high: float = math.inf
    whole: bool = False
    percent: bool = False

    def size(self, value: float) -> float:
        """Return the size that digits and tolerances are relative to. For a probability it is min(p, 1 - p)."""
        return abs(min(value, 1 - value) if self is PROBABILITY else value)

    def asked_decimals(self, value: float) -> int:
        """Return the decimals to ask for in an answer: enough for four significant digits."""
        return self._decimals(value, self.decimals, 4)

    def working_decimals(self, value: float) -> int:
        """Return the decimals of an intermediate result: enough that copying it barely moves the answer."""
        if self is MONEY:
            return self._decimals(value, self.decimals, 6)
        return self._decimals(value, self.decimals + 1, 5 if self is PROBABILITY else 6)

    def _decimals(self, value: float, fewest: int, significant: int) -> int:
        size = self.size(value) if self is PROBABILITY else abs(value)
        if self.whole or size < _SMALLEST:
            return self.decimals
        needed = decimals_for(size, significant)
        return fewest if needed < fewest else needed if needed < _MOST_DECIMALS else _MOST_DECIMALS


MONEY = Kind("money", 2)
PROBABILITY = Kind("probability", 5, 0, 1)
FACTOR = Kind("factor", 4)
LIVES = Kind("factor", 2, 0)  # an expected number of lives, which need not be whole
RATE = Kind("rate", 5, -0.99, 1, percent=True)  # interest or growth
SHARE = Kind("rate", 5, 0, 1, percent=True)  # a fraction of something, such as a premium
FORCE = Kind("rate", 5, 0)
DURATION = Kind("duration", 3, 0)
COUNT = Kind("count", 0, 0, whole=True)
AGE = Kind("count", 0, 0, 120, whole=True)
YEARS = Kind("count", 0, 1, 120, whole=True)
FORMULA = Kind("formula", 0)
CHOICE = Kind("choice", 0)
