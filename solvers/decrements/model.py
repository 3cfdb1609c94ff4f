"""Computes probabilities of exit and present values in continuous time, from the force of each cause of exit."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from types import MappingProxyType
from typing import Generic

from solvers import checks
from solvers.decrements.causes import Cause, amounts, require_causes, select
from solvers.decrements.forces import DeMoivre, Force, force_at, integral, integrated_force, next_cut
from solvers.errors import InputError

# An unlimited integral stops when this share of its starting weight is left, or else at this time.
_NEGLIGIBLE = 1e-17
_FOR_EVER = 1e12
# The most that force times length may reach on one piece, so that the integration cannot miss a burst of exits.
_STEEPEST_PIECE = 10.0
_NO_FINITE_VALUE = "The value is not finite: the group does not run out fast enough. Give a term."


@dataclass(frozen=True)
class DecrementModel(Generic[Cause]):
    """A group that members leave for competing causes, each with its own force of decrement μ^(j)(t).

    Args:
        forces: The yearly force of each cause: a number, a function of the time t since entry, or `DeMoivre`. A cause
            is named by a string or an integer.
        breaks: The times, other than whole years, at which a force jumps. Integration can miss a jump not listed.

    >>> from solvers.decrements import DecrementModel
    >>> model = DecrementModel({"death": 0.01, "lapse": 0.04})
    >>> round(model.probability(cause="death"), 4)  # 0.01 / 0.05
    0.2
    """

    forces: Mapping[Cause, Force]
    breaks: Sequence[float] = ()

    def __post_init__(self) -> None:
        require_causes(self.forces, "The forces")
        forces = {
            cause: force if callable(force) else checks.number(force, f"The force of cause {cause!r}", 0)
            for cause, force in self.forces.items()
        }
        object.__setattr__(self, "forces", MappingProxyType(forces))
        if not isinstance(self.breaks, Collection):
            raise InputError(f"The breaks must be a list of times, not {self.breaks!r}.")
        object.__setattr__(self, "breaks", tuple(checks.number(time, "A break", 0) for time in self.breaks))

    def force(self, time: float, cause: Cause | Collection[Cause] | None = None) -> float:
        """Return μ^(j)(t), the force of decrement at time t. The forces of several causes add up.

        Args:
            time: The time t since entry, in years.
            cause: The name of a cause j, a list of names, or None for all causes together (τ).

        >>> from solvers.decrements import DecrementModel
        >>> model = DecrementModel({"death": 0.01, "lapse": 0.04})
        >>> round(model.force(3), 4), model.force(3, "lapse")
        (0.05, 0.04)
        """
        return self._force(checks.number(time, "The time", 0), select(cause, self.forces))

    def survival(self, time: float) -> float:
        """Return ₜp^(τ), the probability of being still in the group at time t.

        Args:
            time: The time t since entry, in years.

        >>> from solvers.decrements import DecrementModel
        >>> model = DecrementModel({"death": 0.01, "lapse": 0.04})
        >>> round(model.survival(10), 4)  # exp(-0.5)
        0.6065
        """
        return math.exp(-self._integrated_force(0.0, checks.number(time, "The time", 0), self.forces))

    def probability(
        self, term: float = math.inf, cause: Cause | Collection[Cause] | None = None, *, deferred: float = 0.0
    ) -> float:
        """Return ᵤ|ₙq^(j), the probability of staying u years and then leaving by cause j within n more years.

        Args:
            term: The number of years n. By default there is no limit.
            cause: The name of a cause j, a list of names, or None for all causes together (τ).
            deferred: The number of years u.

        >>> from solvers.decrements import DecrementModel
        >>> model = DecrementModel({"death": 0.01, "lapse": 0.04})
        >>> round(model.probability(10, "lapse"), 4)  # 0.04 / 0.05 * (1 - exp(-0.5))
        0.3148
        """
        return min(1.0, self._present_value(partial(self._force, causes=select(cause, self.forces)), 0, term, deferred))

    def density(self, time: float, cause: Cause | Collection[Cause] | None = None) -> float:
        """Return ₜp^(τ) μ^(j)(t), the joint density of the time and the cause of exit.

        Without a cause, this is the density of the time of exit.

        Args:
            time: The time t since entry, in years.
            cause: The name of a cause j, a list of names, or None for all causes together (τ).

        >>> from solvers.decrements import DecrementModel
        >>> model = DecrementModel({"death": 0.01, "lapse": 0.04})
        >>> round(model.density(10, "lapse"), 5)  # exp(-0.5) * 0.04
        0.02426
        """
        causes, survival = select(cause, self.forces), self.survival(time)
        return survival * self._force(time, causes) if survival else 0.0

    def expectation(self, term: float = math.inf) -> float:
        """Return E[min(T, n)], the expected time T spent in the group, counting at most n years.

        Args:
            term: The number of years n. By default there is no limit.

        >>> from solvers.decrements import DecrementModel
        >>> model = DecrementModel({"death": 0.01, "lapse": 0.04})
        >>> round(model.expectation(), 4)  # 1 / 0.05
        20.0
        """
        return self.annuity(force_of_interest=0.0, term=term)

    def cause_distribution(self, time: float | None = None) -> dict[Cause, float]:
        """Return for each cause j the probability that it is the cause of exit: Pr(J = j), or Pr(J = j | T = t).

        Args:
            time: The time t at which the exit is known to happen, or None for an exit at any time.

        >>> from solvers.decrements import DecrementModel
        >>> model = DecrementModel({"death": 0.01, "lapse": 0.04})
        >>> round(model.cause_distribution(time=3)["lapse"], 4)  # 0.04 / 0.05
        0.8
        """
        if time is None:
            return {cause: self.probability(cause=cause) for cause in self.forces}
        total = self.force(time)
        if total == 0:
            raise InputError(f"Nobody leaves at time {time:g}, so the cause of an exit then has no distribution.")
        return {cause: self.force(time, cause) / total for cause in self.forces}

    def single_probability(self, term: float, cause: Cause | Collection[Cause]) -> float:
        """Return ₙq'^(j), the probability of leaving within n years if cause j acted alone.

        Args:
            term: The number of years n.
            cause: The name of the cause j, or a list of causes that act together without the others.

        >>> from solvers.decrements import DecrementModel
        >>> model = DecrementModel({"death": 0.01, "lapse": 0.04})
        >>> round(model.single_probability(10, "death"), 4)  # 1 - exp(-0.1)
        0.0952
        """
        return -math.expm1(-self._integrated_force(0.0, checks.number(term, "The term", 0), select(cause, self.forces)))

    def insurance(
        self, benefits: Mapping[Cause, float], *, force_of_interest: float, term: float = math.inf, deferred: float = 0
    ) -> float:
        """Return the expected present value of a benefit paid at the moment of exit.

        This is the sum over the causes of b^(j) ∫ exp(-δt) ₜp^(τ) μ^(j)(t) dt, for t from u to u + n.

        Args:
            benefits: The amount b^(j) paid on exit by each cause. A cause left out pays nothing.
            force_of_interest: The constant force of interest δ.
            term: The number n of years of cover. By default there is no limit.
            deferred: The number u of years before cover starts.

        >>> from solvers.decrements import DecrementModel
        >>> model = DecrementModel({"death": 0.01, "lapse": 0.04})
        >>> round(model.insurance({"death": 1000}, force_of_interest=0.03), 2)  # 1000 * 0.01 / 0.08
        125.0
        """
        paid = amounts(benefits, self.forces)

        def outgo(time: float) -> float:
            return sum(amount * force_at(self.forces[cause], time, cause) for cause, amount in paid.items())

        return self._present_value(outgo, force_of_interest, term, deferred)

    def annuity(self, *, force_of_interest: float, term: float = math.inf, deferred: float = 0.0) -> float:
        """Return the expected present value of 1 a year, paid continuously while in the group.

        This is ᵤ|ₙā = ∫ exp(-δt) ₜp^(τ) dt, for t from u to u + n.

        Args:
            force_of_interest: The constant force of interest δ.
            term: The greatest number n of years of payment. By default there is no limit.
            deferred: The number u of years before payments start.

        >>> from solvers.decrements import DecrementModel
        >>> model = DecrementModel({"death": 0.01, "lapse": 0.04})
        >>> round(model.annuity(force_of_interest=0.03), 4)  # 1 / 0.08
        12.5
        """
        return self._present_value(lambda _: 1.0, force_of_interest, term, deferred)

    def _force(self, time: float, causes: Collection[Cause]) -> float:
        return sum((force_at(self.forces[cause], time, cause) for cause in causes), 0.0)

    def _integrated_force(self, start: float, end: float, causes: Collection[Cause]) -> float:
        return sum((integrated_force(self.forces[cause], start, end, cause, self.breaks) for cause in causes), 0.0)

    def _present_value(self, rate: Callable[[float], float], interest: float, term: float, deferred: float) -> float:
        """Return the value at time 0 of continuous payments of `rate(t)` a year to those in the group.

        When every force is constant, `rate` must be constant too, because a closed form is used.
        """
        interest = checks.number(interest, "The force of interest")
        term = term if term == math.inf else checks.number(term, "The term", 0)
        deferred = checks.number(deferred, "The deferral", 0)
        try:
            reached = self.survival(deferred) * math.exp(-interest * deferred)
            if reached == 0:
                return 0.0
            if any(map(callable, self.forces.values())):
                return checks.finite(reached * self._integrate(rate, interest, deferred, deferred + term))
            return checks.finite(reached * _level_flow(rate(0.0), interest + self.force(0.0), term))
        except OverflowError:
            raise InputError(_NO_FINITE_VALUE) from None

    def _integrate(self, rate: Callable[[float], float], interest: float, start: float, end: float) -> float:
        """Return the value at `start` of the payments up to `end`, by integrating over one short interval at a time."""

        def weight(since: float, time: float) -> float:
            return math.exp(-interest * (time - since) - self._integrated_force(since, time, self.forces))

        def flow(since: float, time: float) -> float:
            present = weight(since, time)
            return present * rate(time) if present else 0.0

        end = min([end, *(force.limit for force in self.forces.values() if isinstance(force, DeMoivre))])
        total, remaining = 0.0, 1.0
        while start < end and remaining > _NEGLIGIBLE:
            stop = self._end_of_piece(start, end, interest)
            piece = remaining * integral(partial(flow, start), start, stop)
            total += piece
            if stop > _FOR_EVER:
                if abs(piece) > 1e-9 * abs(total):
                    raise InputError(_NO_FINITE_VALUE)
                break
            remaining *= weight(start, stop)
            start = stop
        return total

    def _end_of_piece(self, start: float, end: float, interest: float) -> float:
        stop = min(next_cut(start, self.breaks), end)
        while start < (middle := (start + stop) / 2) < stop:
            if (interest + self._force(middle, self.forces)) * (stop - start) <= _STEEPEST_PIECE:
                break
            stop = middle
        return stop


def _level_flow(rate: float, decay: float, term: float) -> float:
    """Return the integral of rate * exp(-decay * t) over `term` years."""
    if rate == 0:
        return 0.0
    if decay <= 0 and term == math.inf:
        raise InputError(_NO_FINITE_VALUE)
    return rate * (-math.expm1(-decay * term) / decay if decay else term)
