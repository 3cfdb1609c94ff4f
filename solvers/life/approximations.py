"""Approximates the value of payments made several times a year from the value of yearly payments."""

import math
from typing import Literal, get_args

from solvers.errors import InputError
from solvers.interest import Interest
from solvers.life.status import Status
from solvers.life.streams import Stream

Method = Literal["exact", "uniform", "woolhouse2", "woolhouse3", "woolhouse3_estimated"]


def approximate(stream: Stream, status: Status, force: float, method: Method) -> float:
    """Return the value of level payments, assuming uniform deaths or using Woolhouse's formula."""
    if method not in get_args(Method):
        raise InputError(f"The method must be one of {get_args(Method)}, not {method!r}.")
    if not stream.is_level:
        raise InputError(f"The {method} approximation is for level amounts; use the exact method.")
    if stream.start % 1 or (stream.end < math.inf and stream.end % 1):
        raise InputError(f"The {method} approximation needs a term and a deferred period in whole years.")
    interest, frequency = Interest.from_force(force), stream.frequency

    def endowment(time: float) -> float:
        return 0.0 if time == math.inf else status.survival(time) * interest.discount(time)

    def slope(time: float, value: float) -> float:
        if value < 1e-100:
            return 0.0
        return value * (force + (status.force(time) if method == "woolhouse3" else status.estimated_force(time)))

    first, last = endowment(stream.start), endowment(stream.end)
    annuity = Stream("advance", (), stream.start, stream.end).value(status, force)
    if method == "uniform":
        annuity = interest.alpha(frequency) * annuity - interest.beta(frequency) * (first - last)
    else:
        annuity -= (1 - 1 / frequency) / 2 * (first - last)
        if method != "woolhouse2":
            annuity -= (1 - 1 / frequency**2) / 12 * (slope(stream.start, first) - slope(stream.end, last))
    amount = math.prod(factor for factor in stream.factors if isinstance(factor, float | int))
    if stream.timing == "death":
        return amount * (first - last - interest.nominal_discount(frequency) * annuity)
    return amount * (annuity - (first - last) / frequency if stream.timing == "arrears" else annuity)
