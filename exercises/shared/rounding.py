"""The rounding that a student gives to amounts which only another route computes, or keeps to fewer digits."""

from exercises import FACTOR, Column, Expr, Work
from exercises.engine.expressions import Rounded
from exercises.engine.work import Excerpt

__all__ = ["as_rounded"]

_TABLE_DECIMALS = 5


def as_rounded(w: Work, amount: Expr, decimals: int = _TABLE_DECIMALS) -> Expr:
    """The same value, for `routes`: the tolerance then allows for rounding it to `decimals`."""
    rounded = Column(lambda _: "", lambda _: amount.value, FACTOR, decimals)
    return Rounded(amount, Excerpt(w, [0], [rounded])[rounded, 0] - amount.value)
