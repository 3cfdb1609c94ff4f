"""Computes the statistics of scores and items, by classical test theory. Leave absent students out."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Points = Mapping[str, Mapping[str, float]]

# Thirds of a point do not add up exactly, which must pass neither for spread nor for a lower band.
_NOISE = 1e-9


@dataclass(frozen=True, slots=True)
class ItemStatistics:
    """How an item went, among the `students` who were asked it.

    `difficulty` is the mean share of its points earned, so that 1 is an easy item. `discrimination` is the correlation
    between the item and the rest of the paper; it is `None` with under three students, or when either does not vary.
    """

    item: str
    students: int
    difficulty: float
    discrimination: float | None


@dataclass(frozen=True, slots=True)
class Distribution:
    """Total scores. `deviation` is the sample's, and `None` for a single student.

    `counts[k]` scores lie from `edges[k]` up to but not including `edges[k + 1]`; the last band includes full marks.
    """

    students: int
    mean: float
    deviation: float | None
    minimum: float
    lower_quartile: float
    median: float
    upper_quartile: float
    maximum: float
    edges: tuple[float, ...]
    counts: tuple[int, ...]


def item_statistics(points: Points, out_of: Mapping[str, float]) -> list[ItemStatistics]:
    """One line for each item of `out_of` that is worth something and was asked.

    `points[student][item]` is what was earned: 0 for a blank, and no entry if the student was not asked that item.
    """
    items = [item for item, worth in out_of.items() if worth > 0]
    earned = _matrix(points, items)
    asked = ~np.isnan(earned)
    worth = np.array([out_of[item] for item in items], dtype=float)
    totals, available = np.nansum(earned, axis=1), (asked * worth).sum(axis=1)
    statistics = []
    for column, item in enumerate(items):
        rows = asked[:, column]
        if not rows.any():
            continue
        share = earned[rows, column] / worth[column]
        # As a share too, so that students who were asked different items compare.
        rest = (totals[rows] - earned[rows, column]) / np.maximum(available[rows] - worth[column], 1e-3)
        varies = len(share) > 2 and np.ptp(share) > _NOISE and np.ptp(rest) > _NOISE
        discrimination = float(np.corrcoef(share, rest)[0, 1]) if varies else None
        statistics.append(ItemStatistics(item, len(share), float(share.mean()), discrimination))
    return statistics


def cronbach_alpha(points: Points) -> float | None:
    """Reliability, over the items that everyone was asked; `None` with under two of them or when totals are all equal.

    The parts of a question tend to be right or wrong together, which flatters alpha: sum them first for a fair figure.
    """
    items = [item for item in next(iter(points.values()), ()) if all(item in own for own in points.values())]
    earned = _matrix(points, items)
    totals = earned.sum(axis=1)
    if len(items) < 2 or np.ptp(totals) <= _NOISE:
        return None
    return float(len(items) / (len(items) - 1) * (1 - earned.var(axis=0).sum() / totals.var()))


def score_distribution(totals: Iterable[float], out_of: float, bands: int = 10) -> Distribution | None:
    """Summary figures and a histogram in equal bands; `None` when there is no score or nothing to earn."""
    scores = np.fromiter(totals, dtype=float)
    if not len(scores) or out_of <= 0:
        return None
    minimum, lower, median, upper, maximum = np.quantile(scores, [0, 0.25, 0.5, 0.75, 1]).tolist()
    band = np.clip(np.floor(scores / out_of * bands + _NOISE), 0, bands - 1).astype(int)
    return Distribution(
        students=len(scores),
        mean=float(scores.mean()),
        deviation=float(scores.std(ddof=1)) if len(scores) > 1 else None,
        minimum=minimum,
        lower_quartile=lower,
        median=median,
        upper_quartile=upper,
        maximum=maximum,
        edges=tuple(out_of * edge / bands for edge in range(bands + 1)),
        counts=tuple(np.bincount(band, minlength=bands).tolist()),
    )


def _matrix(points: Points, items: list[str]) -> NDArray[np.float64]:
    rows = [[own.get(item, np.nan) for item in items] for own in points.values()]
    return np.array(rows, dtype=float).reshape(len(points), len(items))
