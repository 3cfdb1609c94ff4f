"""Lets an answer's tolerance allow for students who round amounts that the solution does not round."""

from collections.abc import Callable

from exercises import FACTOR, Expr, Work
from exercises.engine.expressions import Rounded

__all__ = ["as_rounded"]

_TABLE_DECIMALS = 5

_HALF_A_FIFTH_DECIMAL = 5e-6
MOST_ALLOWED = 4e-3  # as a share of the answer; with the table's own rounding, a tolerance stays under about 0.5%
Keep = Callable[[Expr], Expr]


def as_rounded(w: Work, amount: Expr, decimals: int = _TABLE_DECIMALS) -> Expr:
    """Return the same value as `amount`, for a route: the tolerance then allows for rounding it to `decimals`."""
    value = amount.value
    return Rounded(amount, w.rounded_figure("", value, FACTOR, decimals) - value)


def five_decimals(w: Work, answer: Expr, weight: float, most: float = MOST_ALLOWED) -> Keep:
    """Return the function that a route applies to its factors: `as_rounded`, or one that leaves them unrounded.

    The factors stay unrounded if five decimals could move `answer` by more than the share `most` of it. `weight` is how
    far the answer moves when each factor moves by 1.
    """
    if abs(weight) * _HALF_A_FIFTH_DECIMAL > min(most, MOST_ALLOWED) * abs(answer.value):
        return lambda factor: factor
    return lambda factor: as_rounded(w, factor)
