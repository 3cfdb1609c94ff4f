"""The ways in which one text can have two honest readings."""

from enum import IntEnum, auto


class Doubt(IntEnum):
    """Each has a usual answer and another. Those listed first are the likeliest to have the other."""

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
        """Whether this attempt takes the other reading. Asking is what gets that reading tried."""
        self.met.add(doubt)
        return doubt in self._unusual
