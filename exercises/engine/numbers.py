"""Numbers as people write them: rounded half up in decimal, with each language's marks."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

from exercises.engine.language import Language

NO_BREAK_SPACE = "\u00a0"
MINUS = "\u2212"

_WIDE = Context(prec=400, rounding=ROUND_HALF_UP)
_MARKS = {
    "fr": str.maketrans({",": NO_BREAK_SPACE, ".": ",", "-": MINUS}),
    "en": str.maketrans({"-": MINUS}),
}
_TEX_MARKS = {"fr": str.maketrans({",": r"\,", ".": "{,}"}), "en": str.maketrans({",": "{,}"})}


def _decimal(value: float) -> Decimal:
    # Fourteen digits shed binary noise, so that 0.15 * 0.5 rounds as 0.075 does.
    return Decimal(f"{value:.14g}")


def _quantized(value: float, decimals: int) -> Decimal:
    rounded = _decimal(value).quantize(Decimal(1).scaleb(-decimals), context=_WIDE)
    return rounded if rounded else abs(rounded)


def round_half_up(value: float, decimals: int) -> float:
    """Round as on paper: 2.675 gives 2.68. `decimals` may be negative."""
    return float(_quantized(value, decimals))


def decimals_for(value: float, significant: int) -> int:
    """How many decimals show `significant` digits of `value`; negative for large values."""
    return significant - 1 - math.floor(math.log10(abs(value)) + 1e-12) if value else 0


@lru_cache(maxsize=4096)
def exact_decimals(value: float) -> int:
    """The fewest decimals that show `value` to twelve significant digits."""
    return max(0, -int(Decimal(f"{value:.12g}").normalize().as_tuple().exponent))


@lru_cache(maxsize=4096)
def _grouped(value: float, decimals: int | None) -> str:
    return f"{_quantized(value, exact_decimals(value) if decimals is None else decimals):,f}"


def format_number(value: float, language: Language, decimals: int | None = None) -> str:
    """Plain text, such as `6 204,21` or `6,204.21`. Without `decimals`, as many as the value has."""
    return _grouped(value, decimals).translate(_MARKS[language])


def format_tex(value: float, language: Language, decimals: int | None = None) -> str:
    """The same number for use inside mathematics."""
    return _grouped(value, decimals).translate(_TEX_MARKS[language])
