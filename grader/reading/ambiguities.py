"""Lists the ways in which one text can have two readings, and tracks which reading an attempt takes."""

from enum import IntEnum, auto


class Doubt(IntEnum):
    """An ambiguity, which has a usual reading and another. The other reading is likeliest for those listed first."""

    LONG_EXPONENT = auto()  # e^-0.5t
    DIVIDED_EXPONENT = auto()  # e^-t/2
    DECIMAL_MARK = auto()  # 6,204
    LOST_CARET = auto()  # 2e-3t
    POWER_OF_TEN = auto()  # 2e + 5, where e is a given
    NOTATION = auto()  # V(t)
    LONG_DENOMINATOR = auto()  # 1/2t
    ACCOUNTING = auto()  # (770.14)
    RESTATED = auto()  # 0.094 (9.4%)
    COMMON_LOGARITHM = auto()  # log(2)


class ReadingChoices:
    """How one attempt at reading settles each doubt, and which doubts it came across."""

    def __init__(self, unusual: frozenset[Doubt]) -> None:
        self._unusual = unusual
        self.met: set[Doubt] = set()

    def other(self, doubt: Doubt) -> bool:
        """Tell whether this attempt takes the other reading, and note the doubt so that a later attempt tries it."""
        self.met.add(doubt)
        return doubt in self._unusual
