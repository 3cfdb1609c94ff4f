"""Converts between single and dependent rates when forces are constant, or exits are uniform in the joint table.

A cause is *gradual* if it acts all year long. The others act at fixed `moments`, which are sorted by time. Under both
assumptions each gradual cause keeps a fixed share of the gradual causes' total force, so one number describes the year.
That number, `pace`, is the one-year rate of the gradual causes together: their dependent rate when exits are uniform,
and their single rate when forces are constant.
"""

import math
from collections.abc import Callable, Mapping
from typing import Generic, NamedTuple

from solvers.decrements.causes import Cause
from solvers.errors import InputError
from solvers.roots import first_enough


class _Year(NamedTuple, Generic[Cause]):
    gradual_exits: float
    gradual_survival: float  # as if the gradual causes were the only ones
    present: dict[Cause, float]  # just before each fixed-time cause acts


def dependent_rates(
    single: Mapping[Cause, float], moments: Mapping[Cause, float], until: float, *, uniform: bool
) -> dict[Cause, float]:
    gradual = {cause: rate for cause, rate in single.items() if cause not in moments}
    survival = math.prod(1 - rate for rate in gradual.values())

    def walk(pace: float, end: float) -> _Year[Cause]:
        return _walk(pace, end, moments, lambda cause, present: present * single[cause], uniform)

    pace = 1 - survival
    if uniform and moments and pace:
        if any(single[cause] == 1 and moment < 1 for cause, moment in moments.items()):
            raise InputError("Exits cannot be uniform over the year when a cause empties the group before its end.")
        pace = first_enough(lambda trial: walk(trial, 1.0).gradual_survival <= survival)
    year = walk(pace, until)
    rates = {cause: share * year.gradual_exits for cause, share in _shares(_forces(gradual)).items()}
    rates |= {cause: present * single[cause] for cause, present in year.present.items()}
    return {cause: rates.get(cause, 0.0) for cause in single}


def single_rates(
    dependent: Mapping[Cause, float], moments: Mapping[Cause, float], until: float, *, uniform: bool
) -> dict[Cause, float]:
    gradual = {cause: rate for cause, rate in dependent.items() if cause not in moments}

    def walk(pace: float, end: float) -> _Year[Cause]:
        return _walk(pace, end, moments, lambda cause, _: dependent[cause], uniform)

    pace = total = min(1.0, math.fsum(gradual.values()))
    if not uniform and moments and pace:
        pace = first_enough(lambda trial: walk(trial, 1.0).gradual_exits >= total)
    year = walk(pace, until)
    rates = {cause: 1 - year.gradual_survival**share for cause, share in _shares(gradual).items()}
    rates |= {cause: min(1.0, dependent[cause] / present) for cause, present in year.present.items() if present}
    return {cause: rates.get(cause, 0.0) for cause in dependent}


def _walk(
    pace: float, end: float, moments: Mapping[Cause, float], exits: Callable[[Cause, float], float], uniform: bool
) -> _Year[Cause]:
    """Follow a group of size 1 from the start of the year to time `end`.

    A cause that acts at a fixed moment removes `exits(cause, number present)`.
    """
    time, left, gradual_exits, gradual_survival = 0.0, 1.0, 0.0, 1.0
    present: dict[Cause, float] = {}
    stops: list[tuple[Cause | None, float]] = [(cause, moment) for cause, moment in moments.items() if moment <= end]
    for cause, moment in [*stops, (None, end)]:
        if left > 0 or not uniform:
            span = moment - time
            stay = max(0.0, 1 - pace * span / left) if uniform else (1 - pace) ** span
            gradual_exits += left * (1 - stay)
            gradual_survival *= stay
            left *= stay
        if cause is not None:
            present[cause] = left
            left = max(0.0, left - exits(cause, left))
        time = moment
    return _Year(gradual_exits, gradual_survival, present)


def _forces(single: Mapping[Cause, float]) -> dict[Cause, float]:
    """Return numbers in proportion to the forces. A rate of 1 is an infinite force, so the other causes get 0."""
    certain = [cause for cause, rate in single.items() if rate == 1]
    if len(certain) > 1:
        raise InputError(
            f"Causes {', '.join(map(repr, certain))} each have a single rate of 1, "
            "so this assumption cannot say how they share the exits."
        )
    return {cause: float(rate == 1) if certain else -math.log1p(-rate) for cause, rate in single.items()}


def _shares(weights: Mapping[Cause, float]) -> dict[Cause, float]:
    total = sum(weights.values())
    return {cause: weight / total for cause, weight in weights.items() if weight}
