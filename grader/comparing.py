"""Whether one reading is a given number or formula."""

import math
from collections.abc import Sequence

from exercises.engine.keys import FormulaKey, NumberKey
from exercises.engine.kinds import PROBABILITY
from exercises.engine.numbers import decimals_for, round_half_up
from grader.reading import Reading

ROUNDED_CONSTANT_DIGITS = 4
IMPRECISE_DIGITS = 3


def within(value: float, target: float, tolerance: float) -> bool:
    """Bounds included, whatever binary rounding does to them."""
    return abs(value - target) <= tolerance + 1e-12 * max(abs(target), tolerance)


def is_rounded_answer(value: float, key: NumberKey) -> bool:
    """Whether `value` is the answer rounded or cut to three or more significant digits."""
    if key.kind.whole or not key.answer or (key.kind is PROBABILITY and value in (0, 1)):
        return False
    fewest = decimals_for(key.answer, IMPRECISE_DIGITS)
    if abs(value - key.answer) > 10.0**-fewest + key.rounding:
        return False
    # Honest work from rounded figures may land on either side of the exact answer before its last rounding.
    for answer in (key.answer, key.answer - key.rounding, key.answer + key.rounding):
        for decimals in range(fewest, fewest + 6):
            cut = math.trunc(round(answer * 10.0**decimals, 6)) / 10.0**decimals
            if within(value, cut, 0) or within(value, round_half_up(answer, decimals), 0):
                return True
    return False


class TypedFormula:
    """A reading, evaluated once at the points of a key."""

    def __init__(self, reading: Reading, key: FormulaKey) -> None:
        self._reading = reading
        self._tolerance = key.tolerance
        self._columns = key.columns
        self._values = reading.over(self._columns, len(key.points))
        self._margins: dict[int, list[float]] = {}

    def equals(self, targets: Sequence[float], digits: int = ROUNDED_CONSTANT_DIGITS) -> bool:
        """Whether it has these values, if each decimal typed with `digits` or more may have been rounded."""
        # Where a formula crosses zero, its size elsewhere says what floating point can lose.
        noise = 1e-13 * max(map(abs, targets))
        gaps = [abs(v - t) - self._tolerance * abs(t) - noise for v, t in zip(self._values, targets, strict=True)]
        if not all(map(math.isfinite, gaps)):
            return False
        return max(gaps) <= 0 or all(gap <= margin for gap, margin in zip(gaps, self._margin(digits), strict=True))

    def _margin(self, digits: int) -> list[float]:
        if digits not in self._margins:
            rounded = [(k, d.half_unit) for k, d in enumerate(self._reading.decimals) if d.significant >= digits]
            self._margins[digits] = [self._moved(index, rounded) for index in range(len(self._values))]
        return self._margins[digits]

    def _moved(self, index: int, rounded: Sequence[tuple[int, float]]) -> float:
        point, value = {name: column[index] for name, column in self._columns.items()}, self._values[index]
        moved = sum(max(abs(self._reading.at(point, (k, s * half)) - value) for s in (1, -1)) for k, half in rounded)
        # Terms that cancel, such as 1.000 - 1.000 times a large number, must not buy a margin that fits anything.
        return min(moved, 0.05 * max(map(abs, self._values)))
