"""Values insurances and annuities, given a mortality and a rate of interest."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np

from solvers import checks, frames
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
    """A mortality and a rate of interest, which together value insurances and annuities. Make one with `model.at`.

    Args:
        mortality: The survival model, which is a law or a table.
        interest: The rate of interest, as an `Interest`.

    >>> from solvers.life import STANDARD_ULTIMATE
    >>> basis = STANDARD_ULTIMATE.at(0.05)
    >>> round(basis.insurance(65), 5), round(basis.annuity_due(65), 4)
    (0.35477, 13.5498)
    """

    mortality: Mortality
    interest: Interest

    def status(self, age: Insured, duration: float = 0) -> Status:
        """Return the future lifetime that the other methods value when given this age and duration.

        Args:
            age: The age of the life, or a `Status` such as a joint life.
            duration: The years gone by since `age`, so that the life is [age]+duration.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> basis = STANDARD_ULTIMATE.at(0.05)
        >>> round(basis.status(60, duration=5).failure(), 6)  # q_65
        0.005915
        """
        return age.after(duration) if isinstance(age, Status) else self.mortality.life(age, duration)

    def pure_endowment(self, age: Insured, term: float, *, moment: int = 1, duration: float = 0) -> float:
        """Return the expected present value of 1 paid in n years if the life is then alive, n_E_x = v^n n_p_x.

        Args:
            age: The age of the life, or a `Status` such as a joint life.
            term: The number of years n.
            moment: 1 for the expected present value, 2 for the expected square, and so on.
            duration: The years gone by since `age`, so that the life is [age]+duration.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> basis = STANDARD_ULTIMATE.at(0.05)
        >>> round(basis.pure_endowment(65, 10), 5)
        0.55305
        """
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
        """Return the expected present value of a benefit paid on death: A_x for life, or A¹_x:n with a term.

        Args:
            age: The age of the life, or a `Status` such as a joint life.
            term: The number of years n. If omitted, the contract runs for life.
            deferred: The years to wait before the term starts.
            frequency: 1 pays at the end of the year of death, m at the end of the 1/m of a year, and `CONTINUOUS` at
                the moment of death.
            benefit: The sum insured: a number, a list by year whose last entry repeats, or a function of the time of
                payment.
            moment: 1 for the expected present value, 2 for the expected square, and so on.
            method: "exact", or an approximation from the yearly value: "uniform" (uniform deaths), "woolhouse2",
                "woolhouse3", or "woolhouse3_estimated" (the force is estimated from survival probabilities).
            duration: The years gone by since `age`, so that the life is [age]+duration.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> basis = STANDARD_ULTIMATE.at(0.05)
        >>> round(basis.insurance(65), 5), round(basis.insurance(65, moment=2), 5)
        (0.35477, 0.1542)
        """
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
        """Return the expected present value of 1 paid on death within n years, or else at the end of them, A_x:n.

        Args:
            age: The age of the life, or a `Status` such as a joint life.
            term: The number of years n.
            deferred: The years to wait before the term starts.
            frequency: When a death is paid: 1 for the end of the year, m for the end of the 1/m of a year, or
                `CONTINUOUS`.
            moment: 1 for the expected present value, 2 for the expected square, and so on.
            method: "exact", or an approximation from the yearly value: "uniform" (uniform deaths), "woolhouse2",
                "woolhouse3", or "woolhouse3_estimated" (the force is estimated from survival probabilities).
            duration: The years gone by since `age`, so that the life is [age]+duration.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> basis = STANDARD_ULTIMATE.at(0.05)
        >>> round(basis.endowment_insurance(65, 20), 5)
        0.43371
        """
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
        """Return the expected present value of payments at the start of each period while the life is alive.

        This is ä_x for life, ä_x:n with a term, and ä^(m)_x with m payments a year.

        Args:
            age: The age of the life, or a `Status` such as a joint life.
            term: The number of years n. If omitted, the contract runs for life.
            deferred: The years to wait before the term starts.
            frequency: The number m of payments a year, each of 1/m of the yearly amount, or `CONTINUOUS`.
            payment: The yearly amount: a number, a list by year whose last entry repeats, or a function of time.
            moment: 1 for the expected present value, 2 for the expected square, and so on.
            method: "exact", or an approximation from the yearly value: "uniform" (uniform deaths), "woolhouse2",
                "woolhouse3", or "woolhouse3_estimated" (the force is estimated from survival probabilities).
            duration: The years gone by since `age`, so that the life is [age]+duration.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> basis = STANDARD_ULTIMATE.at(0.05)
        >>> round(basis.annuity_due(65), 4), round(basis.annuity_due(65, term=10), 4)
        (13.5498, 7.8435)
        """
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
        """Return the expected present value of payments at the end of each period while the life is alive.

        This is a_x for life, a_x:n with a term, and a^(m)_x with m payments a year.

        Args:
            age: The age of the life, or a `Status` such as a joint life.
            term: The number of years n. If omitted, the contract runs for life.
            deferred: The years to wait before the term starts.
            frequency: The number m of payments a year, each of 1/m of the yearly amount, or `CONTINUOUS`.
            payment: The yearly amount: a number, a list by year whose last entry repeats, or a function of time.
            moment: 1 for the expected present value, 2 for the expected square, and so on.
            method: "exact", or an approximation from the yearly value: "uniform" (uniform deaths), "woolhouse2",
                "woolhouse3", or "woolhouse3_estimated" (the force is estimated from survival probabilities).
            duration: The years gone by since `age`, so that the life is [age]+duration.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> basis = STANDARD_ULTIMATE.at(0.05)
        >>> round(basis.annuity_immediate(65), 4)  # ä_65 - 1
        12.5498
        """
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
        """Return the expected present value of payments made continuously while the life is alive, ā_x or ā_x:n.

        Args:
            age: The age of the life, or a `Status` such as a joint life.
            term: The number of years n. If omitted, the contract runs for life.
            deferred: The years to wait before the term starts.
            payment: The yearly amount: a number, a list by year whose last entry repeats, or a function of time.
            moment: 1 for the expected present value, 2 for the expected square, and so on.
            method: "exact", or an approximation from the yearly value: "uniform" (uniform deaths), "woolhouse2",
                "woolhouse3", or "woolhouse3_estimated" (the force is estimated from survival probabilities).
            duration: The years gone by since `age`, so that the life is [age]+duration.

        >>> from solvers.life import ConstantForce, Interest
        >>> basis = ConstantForce(0.02).at(Interest.from_force(0.03))
        >>> round(basis.annuity_continuous(40), 4)  # 1 / (μ + δ)
        20.0
        """
        stream = _stream("advance", check_schedule(payment, "The payment"), term, deferred, CONTINUOUS)
        return self._annuity(stream, self.status(age, duration), moment, method)

    def insurance_curve(
        self, age: Insured, times: Iterable[float], term: float | None = None, *, frequency: float = 1, moment: int = 1
    ) -> Array:
        """Return an array with the value, at each time t, of an insurance of 1 that is still in force.

        At a whole time t this is A_[x]+t, or A¹_[x]+t:n-t with a term. All the times are computed in one pass, which is
        much quicker than calling `insurance` for each.

        Args:
            age: The age x at issue, or a `Status` such as a joint life.
            times: The numbers of years since issue, in any order. They need not be whole.
            term: The number of years n. If omitted, the contract runs for life.
            frequency: When a death is paid, as in `insurance`. The periods are counted from issue.
            moment: 1 for the expected present value, 2 for the expected square, and so on.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> basis = STANDARD_ULTIMATE.at(0.05)
        >>> basis.insurance_curve(45, [0, 20]).round(5).tolist()  # A_45 and A_65
        [0.15161, 0.35477]
        """
        return self._curve(_stream("death", 1.0, term, 0, frequency), age, times, check_moment(moment))

    def annuity_curve(
        self, age: Insured, times: Iterable[float], term: float | None = None, *, frequency: float = 1
    ) -> Array:
        """Return an array with the value, at each time t, of what remains of an annuity-due of 1 a year.

        At a whole time t this is ä_[x]+t, or ä_[x]+t:n-t with a term. All the times are computed in one pass, which is
        much quicker than calling `annuity_due` for each.

        Args:
            age: The age x at issue, or a `Status` such as a joint life.
            times: The numbers of years since issue, in any order. They need not be whole.
            term: The number of years n. If omitted, the contract runs for life.
            frequency: The number m of payments a year, on dates counted from issue, or `CONTINUOUS`.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> basis = STANDARD_ULTIMATE.at(0.05)
        >>> basis.annuity_curve(45, [0, 20]).round(4).tolist()  # ä_45 and ä_65
        [17.8162, 13.5498]
        """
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
        """Return the expected present value of 1 paid on a death only if it is the first, or the second, of two.

        This is A¹_xy or A²_xy, with the order written above x. The two lives are independent.

        Args:
            insured: The age or status x, whose death is paid.
            other: The age or status y of the other life.
            term: The number of years n. If omitted, the contract runs for life.
            order: 1 if x must die before y, or 2 if x must die after y.
            frequency: When the death is paid, as in `insurance`.
            moment: 1 for the expected present value, 2 for the expected square, and so on.

        >>> from solvers.life import CONTINUOUS, ConstantForce, Interest
        >>> basis = ConstantForce(0.02).at(Interest.from_force(0.03))
        >>> round(basis.contingent_insurance(60, 70, frequency=CONTINUOUS), 4)  # μ / (2μ + δ)
        0.2857
        """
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
        """Return the expected present value of 1 a year paid to y after x has died, a_x|y = a_y - a_xy.

        Payments are made at the end of each period while y is alive. The two lives are independent.

        Args:
            insured: The age or status x, whose death starts the payments.
            annuitant: The age or status y of the life that is paid.
            term: The number of years from now at which payments stop. If omitted, they last for the life of y.
            death_within: If given, nothing is paid unless x dies within this many years. It must fall on a payment
                date.
            frequency: The number m of payments a year, or `CONTINUOUS`.
            method: "exact", or an approximation from the yearly value: "uniform" (uniform deaths), "woolhouse2",
                "woolhouse3", or "woolhouse3_estimated" (the force is estimated from survival probabilities).

        >>> from solvers.life import CONTINUOUS, ConstantForce, Interest
        >>> basis = ConstantForce(0.02).at(Interest.from_force(0.03))
        >>> round(basis.reversionary_annuity(60, 70, frequency=CONTINUOUS), 4)  # 1 / 0.05 - 1 / 0.07
        5.7143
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
        """Return the covariance between a contract's present values on the joint life and on the last survivor.

        For an insurance on two independent lives, this is A_x A_y - A_xy A_(last survivor).

        Args:
            first: The age or status of one life.
            second: The age or status of the other life.
            verb: The method that values the contract, such as `basis.insurance`.
            options: Keyword arguments for that method, other than `moment`.

        >>> from solvers.life import CONTINUOUS, ConstantForce, Interest
        >>> basis = ConstantForce(0.02).at(Interest.from_force(0.03))
        >>> round(basis.covariance(60, 70, basis.insurance, frequency=CONTINUOUS), 5)  # 0.4² - 4/7 (0.8 - 4/7)
        0.02939
        """
        if not callable(verb) or options.get("moment", 1) != 1:
            raise InputError("Give the contract as a verb such as basis.insurance, without a moment.")
        lives = self.status(first), self.status(second)
        one, other, joint, last = (verb(s, **options) for s in (*lives, JointLife(*lives), LastSurvivor(*lives)))
        # The two statuses fail at the two deaths, so the product of their values is that of the two lives' values.
        return one * other - joint * last

    def to_frame(self, ages: Iterable[float] | None = None) -> "frames.DataFrame":
        """Return the life table with its whole life values, as a pandas DataFrame.

        The rows and first columns are those of the model's `to_frame`. The columns `annuity_due` (ä_x), `insurance`
        (A_x) and `second_moment` (²A_x) follow.

        Args:
            ages: The ages to list. By default, they are the same as in the model's `to_frame`.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> basis = STANDARD_ULTIMATE.at(0.05)
        >>> basis.to_frame([45, 65])[["age", "annuity_due", "insurance"]].round(4)
           age  annuity_due  insurance
        0   45      17.8162     0.1516
        1   65      13.5498     0.3548
        """
        frame = self.mortality.to_frame(ages)
        lives = [self.status(**life) for life in frame.filter(["age", "duration"]).to_dict("records")]
        return frame.assign(
            annuity_due=[self.annuity_due(life) for life in lives],
            insurance=[self.insurance(life) for life in lives],
            second_moment=[self.insurance(life, moment=2) for life in lives],
        )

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
