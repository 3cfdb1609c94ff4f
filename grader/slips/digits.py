"""Numbers copied with two digits exchanged."""

import numpy as np
from numpy.typing import NDArray

PAIRS = 6
_DIGITS = PAIRS + 4
_PLACES = 10 ** np.arange(_DIGITS - 1, _DIGITS - PAIRS - 2, -1, dtype=np.int64)
_FIRST, _SECOND = _PLACES[:-1], _PLACES[1:]


def transpositions(values: NDArray[np.float64]) -> NDArray[np.float64]:
    """A row for each value, and a column for each pair of neighbouring digits, from the first that is significant.

    Where the exchange would move a zero that was never written, the value stays as it is.
    """
    values = values[:, None]
    unit = np.copysign(10.0 ** np.floor(np.log10(np.abs(values)) + (1 + 1e-12 - _DIGITS)), values)
    whole = (values / unit + 0.5).astype(np.int64)
    digits = whole // _PLACES % 10
    step = unit * _SECOND
    written = (whole % _FIRST > 0) | (np.abs(step) > 0.5)
    moved: NDArray[np.float64] = values + (digits[:, 1:] - digits[:, :-1]) * written * 9 * step
    return moved
