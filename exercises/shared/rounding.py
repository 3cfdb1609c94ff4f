"""The rounding that a student gives to amounts which only another route computes, or keeps to fewer digits."""

from exercises import FACTOR, Expr, Work
from exercises.engine.expressions import Rounded

__all__ = ["as_rounded"]

_TABLE_DECIMALS = 5


def as_rounded(w: Work, amount: Expr, decimals: int = _TABLE_DECIMALS) -> Expr:
    """The same value, for `routes`: the tolerance then allows for rounding it to `decimals`."""
    value = amount.value
    return Rounded(amount, w.rounded_figure("", value, FACTOR, decimals) - value)
