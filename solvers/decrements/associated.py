"""Converts between the rate that each cause would have if it acted alone and its rate when all the causes compete."""

from collections.abc import Mapping
from enum import StrEnum

from solvers import checks
from solvers.decrements import proportional, uniform_single
from solvers.decrements.causes import Cause, require_causes, select
from solvers.errors import InputError


class Assumption(StrEnum):
    """The ways in which exits can be spread within a year, for the causes that act all year long."""

    UNIFORM_SINGLE = "uniform_single"
    UNIFORM_JOINT = "uniform_joint"
    CONSTANT_FORCE = "constant_force"


def dependent_rates(
    single: Mapping[Cause, float],
    assumption: Assumption | str,
    *,
    fraction: float = 1.0,
    moments: Mapping[Cause, float] | None = None,
) -> dict[Cause, float]:
    """Return ₛq^(j) for each cause j: the probability of leaving by that cause within s years when all causes compete.

    Args:
        single: For each cause, the one-year rate q'^(j) that it would have if it acted alone.
        assumption: How exits are spread within a year: "uniform_single" (evenly in each single-decrement table),
            "uniform_joint" (evenly in the joint table) or "constant_force".
        fraction: The part s of the year to cover, from 0 to 1.
        moments: For each cause that acts at one moment only, that moment, from 0 (the start of the year) to 1 (its
            end). Such a cause counts when its moment is at most `fraction`. Causes that share a moment act in the order
            given.

    >>> from solvers.decrements import dependent_rates
    >>> rates = dependent_rates({"death": 0.01, "lapse": 0.02}, "uniform_single")
    >>> round(rates["death"], 6), round(rates["lapse"], 6)  # 0.01 * (1 - 0.02 / 2), 0.02 * (1 - 0.01 / 2)
    (0.0099, 0.0199)
    """
    rates, assumption, fraction, fixed = _checked(single, assumption, fraction, moments)
    if assumption is Assumption.UNIFORM_SINGLE:
        return uniform_single.dependent_rates(rates, fixed, fraction)
    return proportional.dependent_rates(rates, fixed, fraction, uniform=assumption is Assumption.UNIFORM_JOINT)


def single_rates(
    dependent: Mapping[Cause, float],
    assumption: Assumption | str,
    *,
    fraction: float = 1.0,
    moments: Mapping[Cause, float] | None = None,
) -> dict[Cause, float]:
    """Return ₛq'^(j) for each cause j: the probability of leaving within s years if that cause acted alone.

    Args:
        dependent: For each cause, the one-year rate q^(j) when all causes compete.
        assumption: How exits are spread within a year: "uniform_single" (evenly in each single-decrement table),
            "uniform_joint" (evenly in the joint table) or "constant_force".
        fraction: The part s of the year to cover, from 0 to 1.
        moments: For each cause that acts at one moment only, that moment, from 0 (the start of the year) to 1 (its
            end). Such a cause counts when its moment is at most `fraction`. Causes that share a moment act in the order
            given.

    >>> from solvers.decrements import single_rates
    >>> rates = single_rates({"death": 0.02, "lapse": 0.08}, "constant_force")
    >>> round(rates["death"], 6)  # 1 - 0.9 ** (0.02 / 0.1)
    0.020852
    """
    rates, assumption, fraction, fixed = _checked(dependent, assumption, fraction, moments)
    if sum(rates.values()) > 1 + checks.ROUNDING:
        raise InputError(f"The dependent rates add up to {sum(rates.values()):.12g}, which is more than 1.")
    if assumption is Assumption.UNIFORM_SINGLE:
        return uniform_single.single_rates(rates, fixed, fraction)
    return proportional.single_rates(rates, fixed, fraction, uniform=assumption is Assumption.UNIFORM_JOINT)


def _checked(
    rates: Mapping[Cause, float], assumption: Assumption | str, fraction: float, moments: Mapping[Cause, float] | None
) -> tuple[dict[Cause, float], Assumption, float, dict[Cause, float]]:
    """Check the arguments and return them, with the moments sorted by time."""
    require_causes(rates, "The rates")
    if assumption not in list(Assumption):
        raise InputError(f"There is no assumption {assumption!r}; choose from {', '.join(Assumption)}.")
    fixed = {}
    if moments:
        require_causes(moments, "The moments")
        select(moments.keys(), rates)
        fixed = {
            cause: checks.number(moment, f"The moment of cause {cause!r}", 0, 1) for cause, moment in moments.items()
        }
    return (
        {cause: checks.number(rate, f"The rate of cause {cause!r}", 0, 1) for cause, rate in rates.items()},
        Assumption(assumption),
        checks.number(fraction, "The fraction of the year", 0, 1),
        dict(sorted(fixed.items(), key=lambda item: item[1])),
    )
