"""Rounds and writes numbers as people do: half up in decimal, and with each language's separators."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

from exercises.engine.language import Language

NO_BREAK_SPACE = "\u00a0"
MINUS = "\u2212"

_WIDE = Context(prec=400, rounding=ROUND_HALF_UP)


def _quantized(value: float, decimals: int) -> Decimal:
    # Fourteen digits shed binary noise, so that 0.15 * 0.5 rounds as 0.075 does.
    rounded = _WIDE.quantize(Decimal(f"{value:.14g}"), Decimal(1).scaleb(-decimals))
    return rounded if rounded else abs(rounded)


def _is_clear(value: float, decimals: int) -> bool:
    """Say whether the value is far enough from a tie and from zero for the quicker binary rounding to agree."""
    return 0 <= decimals < 20 and 1 <= (units := abs(value) * 10**decimals) < 1e11 and abs(units % 1 - 0.5) > 0.01


def round_half_up(value: float, decimals: int) -> float:
    """Round as on paper: 2.675 gives 2.68. `decimals` may be negative."""
    return round(float(value), decimals) if _is_clear(value, decimals) else float(_quantized(value, decimals))


def decimals_for(value: float, significant: int) -> int:
    """Return how many decimals show `significant` digits of `value`. The count is negative for a large value."""
    return significant - 1 - math.floor(math.log10(abs(value)) + 1e-12) if value else 0


@lru_cache(maxsize=4096)
def exact_decimals(value: float) -> int:
    """Return the fewest decimals that show `value` to twelve significant digits."""
    return max(0, -int(Decimal(f"{value:.12g}").normalize().as_tuple().exponent))


def _grouped(value: float, decimals: int | None) -> str:
    decimals = exact_decimals(value) if decimals is None else decimals
    return f"{value:,.{decimals}f}" if _is_clear(value, decimals) else f"{_quantized(value, decimals):,f}"


@lru_cache(maxsize=4096)
def format_number(value: float, language: Language, decimals: int | None = None) -> str:
    """Write a number as plain text, such as `6 204,21` or `6,204.21`. By default it keeps all its decimals."""
    digits = _grouped(value, decimals).replace("-", MINUS)
    return digits.replace(",", NO_BREAK_SPACE).replace(".", ",") if language == "fr" else digits


@lru_cache(maxsize=4096)
def format_tex(value: float, language: Language, decimals: int | None = None) -> str:
    """Write a number as `format_number` does, but in LaTeX."""
    digits = _grouped(value, decimals)
    return digits.replace(",", r"\,").replace(".", "{,}") if language == "fr" else digits.replace(",", "{,}")
