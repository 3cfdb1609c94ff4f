"""Builds the grids of times over which the life solvers add up payments or integrate them (by Gauss-Legendre)."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from solvers.errors import InputError

Array = NDArray[np.float64]

INSTANT = 1e-9
"""Two times closer than this, in years, are the same date."""

_MOST_DATES = 2_000_000
_PANELS = np.linspace(0, 1, 13)
_ROOTS, _ROOT_WEIGHTS = np.polynomial.legendre.leggauss(16)
_NODES, _WEIGHTS = (_ROOTS + 1) / 2, _ROOT_WEIGHTS / 2


def count(first: int, stop: int) -> Array:
    """Return the whole numbers from `first` up to but not including `stop`, refusing too long a list."""
    if stop - first > _MOST_DATES:
        raise InputError(f"This value needs over {_MOST_DATES:,} dates: give a shorter term or a lower frequency.")
    return np.arange(first, stop, dtype=np.float64)


def whole_years(start: float, end: float) -> Array:
    return count(math.ceil(start), math.floor(end) + 1)


def panels(start: float, end: float, breaks: Iterable[Array] = ()) -> Array:
    """Return edges that cut [start, end] into pieces short enough to integrate, with an edge at each break."""
    edges = start + (end - start) * _PANELS
    cuts = [cut for cut in breaks if len(cut)]
    if not cuts:
        return edges
    inner = np.sort(np.concatenate([edges[1:], *cuts]))
    inner = inner[(inner > start + INSTANT) & (inner < end - INSTANT)]
    distinct = np.ones(len(inner), dtype=bool)
    distinct[1:] = inner[1:] - inner[:-1] > INSTANT
    return np.concatenate([[start], inner[distinct], [end]])


def quadrature(starts: Array, ends: Array) -> tuple[Array, Array]:
    """Return the times and weights that integrate a smooth function over each interval, one row for each."""
    widths = (ends - starts)[:, None]
    return starts[:, None] + widths * _NODES, widths * _WEIGHTS


def nodes(edges: Array) -> tuple[Array, Array]:
    """Return the times, in order, and the weights that integrate a function from the first edge to the last."""
    times, weights = quadrature(edges[:-1], edges[1:])
    return times.ravel(), weights.ravel()
