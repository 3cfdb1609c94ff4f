"""Mortality and interest together: the values of insurances and annuities."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np

from solvers import checks
from solvers.errors import InputError
from solvers.interest import CONTINUOUS, Interest, check_frequency
from solvers.life.approximations import Method, approximate
from solvers.life.grid import INSTANT, Array
from solvers.life.mortality import Mortality
from solvers.life.present_value import PresentValue
from solvers.life.schedules import Schedule, check_schedule
from solvers.life.status import Status, check_durations, check_moment, check_term
from solvers.life.streams import Stream, Timing
from solvers.life.two_lives import JointLife, LastSurvivor, ordered_deaths
from solvers.life.valuation import Valuation

Insured = float | Status
"""An age in the basis's model, or any status."""


@dataclass(frozen=True)
class Basis:
    """Made by `model.at(interest)`. The verbs share their options.

    `term` is for life if omitted, and runs after `deferred`. `frequency` is 1, m or CONTINUOUS.
    `duration` values the life [age]+duration. `moment=2` is the mean square of the present value.
    `method` swaps the exact value for an approximation from the yearly one.
    """

    mortality: Mortality
    interest: Interest

    def status(self, age: Insured, duration: float = 0) -> Status:
        return age.after(duration) if isinstance(age, Status) else self.mortality.life(age, duration)

    def pure_endowment(self, age: Insured, term: float, *, moment: int = 1, duration: float = 0) -> float:
        """1 at the end of the term, if alive."""
        alive = self.status(age, duration).survival(checks.number(term, "The term", 0))
        return alive * self.interest.discount(term * check_moment(moment))

    def insurance(
        self,
        age: Insured,
        term: float | None = None,
        *,
        deferred: float = 0,
        frequency: float = 1,
        benefit: Schedule = 1,
        moment: int = 1,
        method: Method = "exact",
        duration: float = 0,
    ) -> float:
        """The benefit at the end of the year, or of the 1/m of a year, or at the moment of death."""
        stream = _stream("death", check_schedule(benefit, "The benefit"), term, deferred, frequency)
        if moment != 1:
            stream = replace(stream, factors=stream.factors * check_moment(moment))
        return _value(stream, self.status(age, duration), moment * self.interest.force, method)

    def endowment_insurance(
        self,
        age: Insured,
        term: float,
        *,
        deferred: float = 0,
        frequency: float = 1,
        moment: int = 1,
        method: Method = "exact",
        duration: float = 0,
    ) -> float:
        """1 on death within the term, or at its end."""
        status = self.status(age, duration)
        on_death = self.insurance(status, term, deferred=deferred, frequency=frequency, moment=moment, method=method)
        return on_death + self.pure_endowment(status, deferred + checks.number(term, "The term"), moment=moment)

    def annuity_due(
        self,
        age: Insured,
        term: float | None = None,
        *,
        deferred: float = 0,
        frequency: float = 1,
        payment: Schedule = 1,
        moment: int = 1,
        method: Method = "exact",
        duration: float = 0,
    ) -> float:
        """`payment` a year in all, at the start of each period while alive."""
        stream = _stream("advance", check_schedule(payment, "The payment"), term, deferred, frequency)
        return self._annuity(stream, self.status(age, duration), moment, method)

    def annuity_immediate(
        self,
        age: Insured,
        term: float | None = None,
        *,
        deferred: float = 0,
        frequency: float = 1,
        payment: Schedule = 1,
        moment: int = 1,
        method: Method = "exact",
        duration: float = 0,
    ) -> float:
        """`payment` a year in all, at the end of each period while alive."""
        stream = _stream("arrears", check_schedule(payment, "The payment"), term, deferred, frequency)
        return self._annuity(stream, self.status(age, duration), moment, method)

    def annuity_continuous(
        self,
        age: Insured,
        term: float | None = None,
        *,
        deferred: float = 0,
        payment: Schedule = 1,
        moment: int = 1,
        method: Method = "exact",
        duration: float = 0,
    ) -> float:
        """`payment` a year, paid continuously while alive."""
        stream = _stream("advance", check_schedule(payment, "The payment"), term, deferred, CONTINUOUS)
        return self._annuity(stream, self.status(age, duration), moment, method)

    def insurance_curve(
        self, age: Insured, times: Iterable[float], term: float | None = None, *, frequency: float = 1, moment: int = 1
    ) -> Array:
        return self._curve(_stream("death", 1.0, term, 0, frequency), age, times, check_moment(moment))

    def annuity_curve(
        self, age: Insured, times: Iterable[float], term: float | None = None, *, frequency: float = 1
    ) -> Array:
        return self._curve(_stream("advance", 1.0, term, 0, frequency), age, times, 1)

    def contingent_insurance(
        self,
        insured: Insured,
        other: Insured,
        term: float | None = None,
        *,
        order: int = 1,
        frequency: float = 1,
        moment: int = 1,
    ) -> float:
        """1 on the death of `insured`, if it is the first (order 1) or the second (order 2) of the two."""
        life, other_life = self.status(insured), self.status(other)
        stream, force = _stream("death", 1.0, term, 0, frequency), check_moment(moment) * self.interest.force
        stop = stream.reach(JointLife(life, other_life) if order == 1 else life, force)
        deaths, probabilities = ordered_deaths(life, other_life, order, stop, stream.dates(0, stop))
        return checks.finite(probabilities @ np.exp(-force * stream.settlement(deaths)))

    def reversionary_annuity(
        self,
        insured: Insured,
        annuitant: Insured,
        term: float | None = None,
        *,
        death_within: float | None = None,
        frequency: float = 1,
        method: Method = "exact",
    ) -> float:
        """1 a year to `annuitant`, at each period end after `insured` has died.

        Payments stop `term` years from now. With `death_within`, they start only on a death within that many years.
        """
        life, beneficiary = self.status(insured), self.status(annuitant)

        def on_death_after(years: float) -> float:
            left = None if term is None else max(check_term(term) - years, 0)
            alone, together = (
                self.annuity_immediate(status, left, deferred=years, frequency=frequency, method=method)
                for status in (beneficiary, JointLife(life, beneficiary))
            )
            return life.survival(years) * alone - together

        if death_within is None:
            return on_death_after(0)
        periods = checks.number(death_within, "The period of cover", 0) * check_frequency(frequency)
        if frequency != CONTINUOUS and abs(periods - round(periods)) > INSTANT:
            raise InputError(f"The period of cover must end on a payment date, not at {death_within:g}.")
        return on_death_after(0) - on_death_after(death_within)

    def covariance(self, first: Insured, second: Insured, verb: Callable[..., float], **options: object) -> float:
        """The covariance of one contract's present values on the joint-life and on the last-survivor status.

        `verb` is the contract, such as `basis.insurance`, and `options` are passed to it.
        """
        if not callable(verb) or options.get("moment", 1) != 1:
            raise InputError("Give the contract as a verb such as basis.insurance, without a moment.")
        lives = self.status(first), self.status(second)
        one, other, joint, last = (verb(s, **options) for s in (*lives, JointLife(*lives), LastSurvivor(*lives)))
        # The two statuses fail at the two deaths, so the product of their values is that of the two lives' values.
        return one * other - joint * last

    def _curve(self, stream: Stream, age: Insured, times: Iterable[float], moment: int) -> Array:
        valuation = Valuation((stream,), self.status(age), moment * self.interest.force, stream.end)
        return valuation.curve(check_durations(times, stream.end))

    def _annuity(self, stream: Stream, status: Status, moment: int, method: Method) -> float:
        if moment == 1:
            return _value(stream, status, self.interest.force, method)
        if method != "exact":
            raise InputError("The higher moments of an annuity are computed by the exact method only.")
        return PresentValue((stream,), status, self.interest.force).moment(moment)


def _stream(timing: Timing, amount: Schedule, term: float | None, deferred: float, frequency: float) -> Stream:
    start = checks.number(deferred, "The deferred period", 0)
    return Stream(timing, (amount,), start, start + check_term(term), check_frequency(frequency))


def _value(stream: Stream, status: Status, force: float, method: Method) -> float:
    return stream.value(status, force) if method == "exact" else approximate(stream, status, force, method)
