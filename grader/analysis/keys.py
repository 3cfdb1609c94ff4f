"""Holds the numerical keys of a paper, and finds the answers that do not fit them."""

import math
from collections.abc import Mapping
from typing import NamedTuple

_BINARY_NOISE = 1e-12


class Key(NamedTuple):
    """The right value of an item on one paper, and its absolute tolerance."""

    value: float
    tolerance: float

    @property
    def margin(self) -> float:
        """The tolerance, widened just enough for its bounds to be included in floating point."""
        return self.tolerance + _BINARY_NOISE * abs(self.value)

    def fits(self, typed: float) -> bool:
        return self.value - self.margin <= typed <= self.value + self.margin


Paper = Mapping[str, Key]


def misfits(paper: Paper, answers: Mapping[str, float]) -> dict[str, float]:
    """The finite answers that have a key on this paper and do not fit it."""
    return {
        item: typed
        for item, typed in answers.items()
        if item in paper and math.isfinite(typed) and not paper[item].fits(typed)
    }
