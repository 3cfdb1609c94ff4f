"""Lists the numbers that result from copying a value with two digits exchanged."""

import math
from functools import lru_cache

PAIRS = 6
_UNITS = [(n, 10.0**n) for n in range(PAIRS)]


@lru_cache(maxsize=4096)
def transpositions(value: float) -> list[float]:
    """Return the value with each pair of neighbouring digits exchanged, from the first significant digit.

    Where that would move a zero that was never written, the value stays as it is.
    """
    if not 1e-100 < abs(value) < 1e100:
        return [value] * PAIRS
    text = b"%.9e" % abs(value)
    digits, whole_digits = text[:1] + text[2:11], int(text[12:]) + 1
    written, exchanged = len(digits.rstrip(b"0")), [value] * PAIRS
    step = math.copysign(9 * 10.0 ** (whole_digits - 2), value)
    for n, unit in _UNITS:
        if n + 1 < written or n + 1 < whole_digits:
            exchanged[n] += (digits[n + 1] - digits[n]) * step / unit
    return exchanged
