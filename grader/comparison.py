"""Compares a typed number or formula with a target, allowing for the digits that were typed."""

import math
from collections.abc import Sequence

from exercises.engine.keys import RELATIVE_TOLERANCE, FormulaKey, NumberKey
from exercises.engine.kinds import PROBABILITY
from exercises.engine.numbers import decimals_for, exact_decimals, round_half_up
from grader.reading import Reading

ROUNDED_CONSTANT_DIGITS = 4
IMPRECISE_DIGITS = 3
_EVERY_DECIMAL = 15
_NOISE = 1e-7  # relative: a calculator shows more digits than the work has


def within(value: float, target: float, tolerance: float) -> bool:
    """Tell whether `value` is within `tolerance` of `target`. The bounds count, despite floating-point error."""
    gap = abs(value - target)
    return gap <= tolerance or gap <= tolerance + 1e-12 * max(abs(target), tolerance)


class TypedNumber:
    """A reading's value, and how many decimals were typed. A calculation counts as having every digit."""

    def __init__(self, reading: Reading, key: NumberKey) -> None:
        self._key = key
        self.value = value = reading.value
        self.decimals = _EVERY_DECIMAL
        if reading.is_plain:
            literals = reading.decimals if value else ()
            self.decimals = decimals_for(value, literals[0].significant) if literals else exact_decimals(value)
        self.half_unit = max(0.5 * 10.0**-self.decimals, _NOISE * abs(value))
        # With four digits, an answer shorter than asked still tells which value it was rounded from.
        self.is_precise = self.half_unit <= RELATIVE_TOLERANCE * abs(value)
        # No tolerance grows faster than this with its target, so most targets are ruled out without computing theirs.
        self._growth = key.tolerance / (key.kind.size(key.answer) or 1)

    def passes_for(self, target: float) -> bool:
        """Tell whether the number would be graded correct if `target` were the answer."""
        key = self._key
        near = abs(self.value - target) <= 2 * (key.tolerance + self._growth * abs(target)) + 1e-9 * abs(target)
        return near and math.isfinite(target) and within(self.value, target, key.tolerance_at(target))

    def is_exactly(self, target: float) -> bool:
        """Tell whether `target` rounds to the digits typed."""
        return abs(self.value - target) <= 1.02 * self.half_unit

    def right_digits(self) -> int:
        """Return how many significant digits of the answer were typed, rounded or cut; 0 if it is another number."""
        key, value = self._key, self.value
        if key.kind.whole or not key.answer or not value or (key.kind is PROBABILITY and value == 1):
            return 0
        # One digit and zeros, as in 10,000, is more likely a guess than a rounding.
        fewest = 1 if abs(value) < 10 else 2
        if abs(value - key.answer) > 10.0 ** -decimals_for(key.answer, fewest):
            return 0
        for digits in range(IMPRECISE_DIGITS + 5, fewest - 1, -1):
            decimals = decimals_for(key.answer, digits)
            if not within(value, round(value, decimals), 0):
                break
            # Honest work from rounded figures may land on either side of the exact answer before its last rounding.
            if abs(value - key.answer) <= 10.0**-decimals + 2 * key.tolerance:
                drift = min(key.rounding, key.tolerance)
                for answer in (key.answer, key.answer - drift, key.answer + drift):
                    cut = math.trunc(round(answer * 10.0**decimals, 6)) / 10.0**decimals
                    if within(value, round_half_up(answer, decimals), 0) or (digits > 1 and within(value, cut, 0)):
                        return digits
        return 0


class TypedFormula:
    """A reading, evaluated once at the points of a key."""

    def __init__(self, reading: Reading, key: FormulaKey) -> None:
        self._reading = reading
        self._tolerance = key.tolerance
        self._columns = key.columns
        self.values = reading.over(self._columns, len(key.points))
        self._margins: dict[int, list[float]] = {}

    def equals(self, targets: Sequence[float], digits: int = ROUNDED_CONSTANT_DIGITS) -> bool:
        """Tell whether the formula has these values.

        Each decimal with at least `digits` digits may have been rounded.
        """
        # Where a formula crosses zero, its size elsewhere says what floating point can lose.
        noise = 1e-13 * max(map(abs, targets))
        gaps = [abs(v - t) - self._tolerance * abs(t) - noise for v, t in zip(self.values, targets, strict=True)]
        if not all(map(math.isfinite, gaps)):
            return False
        return max(gaps) <= 0 or all(gap <= margin for gap, margin in zip(gaps, self._margin(digits), strict=True))

    def _margin(self, digits: int) -> list[float]:
        if digits not in self._margins:
            rounded = [(k, d.half_unit) for k, d in enumerate(self._reading.decimals) if d.significant >= digits]
            self._margins[digits] = [self._moved(index, rounded) for index in range(len(self.values))]
        return self._margins[digits]

    def _moved(self, index: int, rounded: Sequence[tuple[int, float]]) -> float:
        point, value = {name: column[index] for name, column in self._columns.items()}, self.values[index]
        moved = sum(max(abs(self._reading.at(point, (k, s * half)) - value) for s in (1, -1)) for k, half in rounded)
        # Terms that cancel, such as 1.000 - 1.000 times a large number, must not buy a margin that fits anything.
        return min(moved, 0.05 * max(map(abs, self.values)))
