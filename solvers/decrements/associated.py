"""From the rates of the associated single-decrement tables to those of the joint table, and back."""

from collections.abc import Mapping
from enum import StrEnum

from solvers import checks
from solvers.decrements import proportional, uniform_single
from solvers.decrements.causes import Cause, require_causes, select
from solvers.errors import InputError


class Assumption(StrEnum):
    """How the causes that act all year long are spread within the year."""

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
    """The probability of leaving by each cause in the first `fraction` of a year, from one-year single rates.

    A cause in `moments` acts only at that moment, from 0 (the start of the year) to 1 (its end). It counts when its
    moment is at most `fraction`. Causes that share a moment act in the order of `moments`.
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
    """The probability of leaving in the first `fraction` of a year if each cause acted alone.

    `dependent` holds the one-year rates of the joint table. `moments` is as in `dependent_rates`.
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
    """The arguments, with the moments in the order in which they happen."""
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
