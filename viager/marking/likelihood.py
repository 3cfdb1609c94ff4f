"""Estimates how much better one key explains a typed number than another key does.

The model is rough on purpose: half of all answers are right, and most of the others are within a third of the key.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from exercises import Language
from exercises.engine.numbers import decimals_for
from grader import Verdict
from grader.reading import Unreadable, read
from viager.marking.marks import ItemMark

# Each is a share of all answers, divided by the relative width over which they spread.
_NEAR, _ROUGH, _WILD = 0.15 / 0.06, 0.2 / 0.6, 0.1 / 20
_ROUNDED, _KNOWN_MISTAKE, _RIGHT_AT_MOST = 20, 100, 1000
_ROUND_KEY = 3  # such as 0 or 12, which a wrong answer hits easily
_ROUNDING = 0.005  # the most that three digits can be off by
_EXPLAINED = (Verdict.MISTAKE, Verdict.FOLLOW_THROUGH)
RIGHT = (Verdict.CORRECT, Verdict.IMPRECISE)

Key = tuple[float | str, float]
"""An answer and its tolerance."""


class Typed(NamedTuple):
    """An answer with the numbers that it can be read as."""

    item: ItemMark
    values: Sequence[float]

    def fits(self, key: Key) -> bool:
        """Tell whether the answer is wrong in its own box, but would earn something against `key`."""
        answer, tolerance = key
        if isinstance(answer, str) or self.item.verdict in RIGHT:
            return False
        for value in self.values:
            if abs(value - answer) <= tolerance + _ROUNDING * abs(answer) and _closeness(value, *key)[0]:
                return True
        return False

    def evidence(self, key: Key, *, trust_mistakes: bool = True) -> float:
        """Return the evidence for `key` over the box's own key, in powers of ten: 3 is a thousand times as likely."""
        item = self.item
        own = max(_closeness(value, item.key, item.tolerance)[1] for value in self.values)
        if item.verdict in _EXPLAINED:  # a known mistake often lands on another part's answer
            own = max(own, _KNOWN_MISTAKE if trust_mistakes else _NEAR)
        return math.log10(max(_closeness(value, *key)[1] for value in self.values) / own)


def numbers_typed(items: Sequence[ItemMark], language: Language) -> dict[str, Typed]:
    """By item, the answers that are numbers, whatever their box asked for."""
    return {item.name: Typed(item, values) for item in items if item.typed and (values := _values(item, language))}


def _values(item: ItemMark, language: Language) -> Sequence[float]:
    # `1,250` has a second reading, which only the right key would have chosen.
    if item.value is not None and (item.verdict in RIGHT or item.typed[-4:-3] not in (".", ",")):
        return [item.value]
    if item.verdict in RIGHT or any(map(str.isalpha, item.typed.replace("e", ""))):
        return []
    try:
        return [reading.value for reading in read(item.typed, language)]
    except Unreadable:
        return []


def _closeness(value: float, key: float | str, tolerance: float) -> tuple[bool, float]:
    """Whether `value` earns anything against this key, and the density of answers there."""
    if isinstance(key, str):
        return False, _WILD
    gap, size = abs(value - key), abs(key)
    if gap <= tolerance:
        return True, min(_RIGHT_AT_MOST, 0.25 * size / tolerance) + _ROUGH if size and tolerance else _ROUND_KEY
    if gap <= _ROUNDING * size and any(math.isclose(value, round(key, decimals_for(key, digits))) for digits in (3, 4)):
        return True, _ROUNDED
    return False, _NEAR if gap <= 0.03 * size else _ROUGH if gap <= 0.3 * size else _WILD
