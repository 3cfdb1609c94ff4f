"""The mortality of the disabled, deduced from how many of the living are disabled."""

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
    """The one-year mortality rate of the disabled in rational model A.

    `prevalence` and `next_prevalence` are the disabled shares of the living at this age and the next.
    `dependent_disablement` is the probability that an active life becomes disabled in the year, I (1 - q_active / 2).
    `disabled_exit` is the probability that a disabled life dies or recovers in the year.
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
