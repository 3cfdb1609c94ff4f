"""Numbers copied with two digits exchanged."""

import math
from functools import lru_cache

PAIRS = 6


@lru_cache(maxsize=4096)
def transpositions(value: float) -> list[float]:
    """The value with each pair of neighbouring digits exchanged, from the first digit that is significant.

    Where that would move a zero that was never written, the value stays as it is.
    """
    if not 1e-100 < abs(value) < 1e100:
        return [value] * PAIRS
    mantissa, _, exponent = f"{abs(value):.9e}".partition("e")
    digits, whole_digits = mantissa.replace(".", "").encode(), int(exponent) + 1
    written = max(len(digits.rstrip(b"0")), whole_digits)
    step = math.copysign(9 * 10.0 ** (whole_digits - 2), value)
    return [value + (digits[n + 1] - digits[n]) * step / 10**n if n + 1 < written else value for n in range(PAIRS)]
