"""Deduces the mortality of disabled lives from the share of the living who are disabled at two successive ages."""

from solvers import checks
from solvers.errors import InputError


def disabled_mortality_from_prevalence(
    *,
    prevalence: float,
    next_prevalence: float,
    general_mortality: float,
    dependent_disablement: float,
    disabled_exit: float,
) -> float:
    """Return qⁱ, the one-year mortality rate of disabled lives in rational model A.

    It solves (1 - qⁱ) / (1 - qⁱ / 2) = (j' (1 - q) - j (1 - s)) / ((1 - j) I*). The result is very sensitive to j and
    j'.

    Args:
        prevalence: The share j of the living who are disabled at this age.
        next_prevalence: That share j' at the next age.
        general_mortality: The one-year mortality rate q of active and disabled lives together.
        dependent_disablement: The probability I* = I (1 - qᵃ / 2) that an active life becomes disabled in the year.
        disabled_exit: The probability s that a disabled life dies or recovers in the year.

    >>> from solvers.disability import disabled_mortality_from_prevalence
    >>> rate = disabled_mortality_from_prevalence(
    ...     prevalence=0, next_prevalence=0.019, general_mortality=0.01, dependent_disablement=0.02, disabled_exit=0.1
    ... )
    >>> round(rate, 4)  # the right side is 0.9405, so the rate is 0.0595 / (1 - 0.9405 / 2)
    0.1123
    """
    prevalence = checks.number(prevalence, "The prevalence", 0, 1)
    next_prevalence = checks.number(next_prevalence, "The next prevalence", 0, 1)
    general_mortality = checks.number(general_mortality, "The general mortality", 0, 1)
    entrants = (1 - prevalence) * checks.number(dependent_disablement, "The dependent disablement rate", 0, 1)
    stayers = prevalence * (1 - checks.number(disabled_exit, "The exit rate of the disabled", 0, 1))
    if entrants == 0:
        raise InputError("Nobody becomes disabled in the year, so prevalence says nothing of disabled mortality.")
    survival = (next_prevalence * (1 - general_mortality) - stayers) / entrants
    if not -1e-9 <= survival <= 1 + 1e-9:
        raise InputError(
            f"These figures disagree: a share of {survival:.6g} of the newly disabled would reach the next age, "
            "which is not between 0 and 1."
        )
    # The newly disabled are exposed from mid-year, so survival = (1 - q) / (1 - q / 2).
    return min(1.0, max(0.0, 2 * (1 - survival) / (2 - survival)))
