"""Computes the premiums, reserves and loss of a policy, and the options open to a holder who stops paying."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np

from solvers import checks, frames
from solvers.errors import InputError
from solvers.interest import CONTINUOUS
from solvers.life.grid import INSTANT, Array, whole_years
from solvers.life.present_value import PresentValue
from solvers.life.status import Status, check_duration, check_durations
from solvers.life.streams import Stream
from solvers.policy.contract import NO_EXPENSES, PolicyTerms
from solvers.policy.flows import CashFlows
from solvers.policy.year import PolicyYear

ReserveMethod = Literal["prospective", "retrospective", "recursive", "thiele"]

_LAST_LISTED = 20.0
"""Reserves are listed until survival, or discount, falls to about exp(-_LAST_LISTED)."""


@dataclass(frozen=True)
class ExtendedTerm:
    """The term insurance that a cash value buys. Get one from `policy.extended_term`.

    Args:
        years: The number of whole years of cover.
        fraction: The share of the next year that is also covered.
        pure_endowment: The amount paid on survival to the term, if money is left after buying cover until then.

    >>> from solvers.life import LifeTable
    >>> from solvers.policy import Policy
    >>> policy = Policy(LifeTable([100, 80, 40, 0], 90).at(0), 90, death_benefit=1100)
    >>> cover = policy.extended_term(1, cash_value=825)  # one year costs 550, and two cost 1100
    >>> cover.years, round(cover.fraction, 4), cover.pure_endowment
    (1, 0.5, 0.0)
    """

    years: int
    fraction: float
    pure_endowment: float


@dataclass(frozen=True)
class FullPreliminaryTerm:
    """A policy valued as one year of term insurance, followed by the rest of the policy issued a year later.

    Get one from `policy.full_preliminary_term()`.

    Args:
        first_premium: The net premium α of the first year, which pays for that year's benefits only.
        renewal_premium: The net premium β of the later years.
        _flows: The benefits and these premiums, as the policy supplies them.

    >>> from solvers.life import LifeTable
    >>> from solvers.policy import Policy
    >>> policy = Policy(LifeTable([100, 80, 40, 0], 90).at(0), 90, death_benefit=1100)
    >>> modified = policy.full_preliminary_term()
    >>> round(modified.first_premium, 2), round(modified.renewal_premium, 2)  # 1100 · 0.2, and 1100 / 1.5
    (220.0, 733.33)
    """

    first_premium: float
    renewal_premium: float
    _flows: CashFlows = field(repr=False)

    def reserve(self, time: float) -> float:
        """Return the full preliminary term reserve, t_V^FPT. It is zero at times 0 and 1.

        Args:
            time: The number of years since issue.

        >>> from solvers.life import LifeTable
        >>> from solvers.policy import Policy
        >>> policy = Policy(LifeTable([100, 80, 40, 0], 90).at(0), 90, death_benefit=1100)
        >>> round(policy.full_preliminary_term().reserve(2), 2)  # 1100 less a renewal premium of 733.33
        366.67
        """
        return self._flows.value(check_duration(time, self._flows.term))

    def reserve_curve(self, times: Iterable[float]) -> Array:
        """Return an array with the full preliminary term reserve t_V^FPT at each time, computed in one pass.

        Args:
            times: The numbers of years since issue, in any order. They need not be whole.

        >>> from solvers.life import LifeTable
        >>> from solvers.policy import Policy
        >>> policy = Policy(LifeTable([100, 80, 40, 0], 90).at(0), 90, death_benefit=1100)
        >>> policy.full_preliminary_term().reserve_curve([2, 2.5]).round(2).tolist()
        [366.67, 1100.0]
        """
        return self._flows.curve(check_durations(times, self._flows.term))


@dataclass(frozen=True)
class Policy(PolicyTerms):
    """An insurance or annuity contract, with its benefits, premiums and expenses.

    Times are in years since issue. A reserve is taken just before the payments due at that time. A *schedule* is a
    number, a list by policy year whose last entry repeats, or a function of the time of payment.

    Args:
        basis: The mortality and interest, such as `STANDARD_ULTIMATE.at(0.05)`.
        age: The age at issue, or a `Status` such as a joint life.
        term: The number of years that the policy lasts. If omitted, it lasts for life.
        death_benefit: The schedule of the sum paid on death.
        benefit_frequency: When a death is paid: 1 for the end of the year, m for the end of the 1/m of a year, or
            `CONTINUOUS`.
        maturity_benefit: The sum paid on survival to the term.
        annuity: The schedule of a yearly benefit, paid in advance while the life is alive.
        annuity_start: The time of the first annuity payment.
        annuity_frequency: The number of annuity payments a year, or `CONTINUOUS`.
        premium: The yearly premium. If omitted, it is set by the equivalence principle.
        premium_term: The number of years of premiums. If omitted, they are paid for the whole term.
        premium_pattern: The schedule of the factor by which the premium is multiplied.
        premium_frequency: The number of instalments of the premium in a year, or `CONTINUOUS`.
        expenses: The `Expenses`. By default there are none.

    >>> from solvers.life import STANDARD_ULTIMATE
    >>> from solvers.policy import Policy
    >>> policy = Policy(STANDARD_ULTIMATE.at(0.05), 45, death_benefit=1000)
    >>> round(policy.net_premium, 2), round(policy.reserve(20), 2)
    (8.51, 239.47)
    """

    @cached_property
    def net_premium(self) -> float:
        """Return the yearly premium P whose expected present value equals that of the benefits, ignoring expenses.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> from solvers.policy import Policy
        >>> policy = Policy(STANDARD_ULTIMATE.at(0.05), 45, death_benefit=1000)
        >>> round(policy.net_premium, 2)  # 1000 A_45 / ä_45
        8.51
        """
        return self.gross_premium if self.expenses is NO_EXPENSES else self.net().gross_premium

    @cached_property
    def gross_premium(self) -> float:
        """Return the yearly premium G whose expected present value equals that of the benefits and expenses.

        The result is the same even if the policy was given another `premium`.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> from solvers.policy import Expenses, Policy
        >>> policy = Policy(STANDARD_ULTIMATE.at(0.05), 45, death_benefit=1000, expenses=Expenses(initial=50))
        >>> round(policy.gross_premium, 2)  # (1000 A_45 + 50) / ä_45
        11.32
        """
        return _premium(self._costs.value_at_issue, self._unit_income.value_at_issue)

    @property
    def expense_premium(self) -> float:
        """Return the part of the yearly premium that is left for expenses: the premium paid less the net premium, P^e.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> from solvers.policy import Expenses, Policy
        >>> policy = Policy(STANDARD_ULTIMATE.at(0.05), 45, death_benefit=1000, expenses=Expenses(initial=50))
        >>> round(policy.expense_premium, 2)  # 50 / ä_45
        2.81
        """
        return self._premium_paid - self.net_premium

    def net(self) -> "Policy":
        """Return the policy that has the same benefits, no expenses, and the net premium.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> from solvers.policy import Expenses, Policy
        >>> policy = Policy(STANDARD_ULTIMATE.at(0.05), 45, death_benefit=1000, expenses=Expenses(initial=50))
        >>> round(policy.net().gross_premium, 2)  # 1000 A_45 / ä_45
        8.51
        """
        return self._net

    def benefit_value(self, time: float = 0) -> float:
        """Return the expected present value of the benefits still to come, such as b A_(x+t), for a policy in force.

        Args:
            time: The number of years since issue.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> from solvers.policy import Policy
        >>> policy = Policy(STANDARD_ULTIMATE.at(0.05), 45, death_benefit=1000)
        >>> round(policy.benefit_value(20), 2)  # 1000 A_65
        354.77
        """
        return self._flows_of(self._benefits).value(self._check_time(time))

    def premium_annuity(self, time: float = 0) -> float:
        """Return the expected present value of the premiums still to come if the yearly premium is 1, such as ä_(x+t).

        Args:
            time: The number of years since issue.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> from solvers.policy import Policy
        >>> policy = Policy(STANDARD_ULTIMATE.at(0.05), 45, death_benefit=1000)
        >>> round(policy.premium_annuity(20), 4)  # ä_65
        13.5498
        """
        return self._flows_of([self._unit_premiums]).value(self._check_time(time))

    def reserve(self, time: float, method: ReserveMethod = "prospective", *, survivors: Status | None = None) -> float:
        """Return the reserve t_V of a policy in force: the value of future benefits and expenses, less premiums.

        Args:
            time: The number of years t since issue. The reserve is taken just before the payments due then.
            method: "prospective", "retrospective", "recursive" or "thiele". They agree, except that the retrospective
                reserve differs when the premium paid is not the equivalence premium.
            survivors: The status at time t, if more is known than that the policy is in force, such as which of two
                lives is alive. It needs the prospective method.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> from solvers.policy import Policy
        >>> policy = Policy(STANDARD_ULTIMATE.at(0.05), 45, death_benefit=1000)
        >>> round(policy.reserve(20), 2)  # 1000 (1 - ä_65 / ä_45)
        239.47
        """
        flows, time = self._flows, self._check_time(time)
        if survivors is not None:
            if method != "prospective" or not isinstance(survivors, Status):
                raise InputError("`survivors` is a status, such as model.life(70), for the prospective method.")
            return flows.value(time, survivors=survivors)
        methods: dict[str, Callable[[float], float]] = {
            "prospective": flows.value,
            "retrospective": flows.retrospective,
            "recursive": flows.recursive,
            "thiele": flows.thiele,
        }
        if method not in methods:
            raise InputError(f"The method must be one of {tuple(methods)}, not {method!r}.")
        return methods[method](time)

    def reserves(self) -> list[float]:
        """Return the list of reserves 0_V, 1_V, 2_V, ... up to the term.

        The list stops sooner if the probability of survival, or the discount, falls to about two in a billion.

        >>> from solvers.life import LifeTable
        >>> from solvers.policy import Policy
        >>> policy = Policy(LifeTable([100, 80, 40, 0], 90).at(0), 90, death_benefit=1100)
        >>> [round(reserve) for reserve in policy.reserves()]  # the premium is 500
        [0, 350, 600]
        """
        status, force, years = self._status, self.basis.interest.force, self._listed_years()
        values = self._costs.remaining(years) - self._premium_paid * self._unit_income.remaining(years)
        reserves: list[float] = (values * np.exp(force * years) / status.survival_curve(years)).tolist()
        checks.finite(sum(reserves))
        return reserves

    def reserve_curve(self, times: Iterable[float]) -> Array:
        """Return an array with the reserve t_V at each time.

        All the times are computed in one pass, which is much quicker than calling `reserve` for each.

        Args:
            times: The numbers of years since issue, in any order. They need not be whole.

        >>> from solvers.life import LifeTable
        >>> from solvers.policy import Policy
        >>> policy = Policy(LifeTable([100, 80, 40, 0], 90).at(0), 90, death_benefit=1100)
        >>> policy.reserve_curve([1, 2, 2.5]).round(2).tolist()  # the premium is 500
        [350.0, 600.0, 1100.0]
        """
        durations = check_durations(times, self._end)
        return self._costs.curve(durations) - self._premium_paid * self._unit_income.curve(durations)

    def to_frame(self, times: Iterable[float] | None = None) -> "frames.DataFrame":
        """Return the reserve schedule as a pandas DataFrame, with one row for each time.

        The columns are `time`, `probability` (that the policy is in force, t_p_x), and then `benefit_value`,
        `premium_annuity` and `reserve`, as the methods with those names give them.

        Args:
            times: The numbers of years since issue. By default, they are the whole years of `reserves`.

        >>> from solvers.life import LifeTable
        >>> from solvers.policy import Policy
        >>> policy = Policy(LifeTable([100, 80, 40, 0], 90).at(0), 90, death_benefit=1100)
        >>> policy.to_frame([1, 2]).round(2)
           time  probability  benefit_value  premium_annuity  reserve
        0   1.0          0.8         1100.0              1.5    350.0
        1   2.0          0.4         1100.0              1.0    600.0
        """
        durations = self._listed_years() if times is None else check_durations(times, self._end)
        return frames.tidy(
            {"time": durations},
            probability=self._status.survival_curve(durations),
            benefit_value=self._flows_of(self._benefits).curve(durations),
            premium_annuity=self._flows_of([self._unit_premiums]).curve(durations),
            reserve=self.reserve_curve(durations),
        )

    def net_reserve(self, time: float) -> float:
        """Return the net premium reserve t_V^n: the value of future benefits less future net premiums.

        Args:
            time: The number of years since issue.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> from solvers.policy import Expenses, Policy
        >>> policy = Policy(STANDARD_ULTIMATE.at(0.05), 45, death_benefit=1000, expenses=Expenses(initial=50))
        >>> round(policy.net_reserve(20), 2)  # 1000 (1 - ä_65 / ä_45)
        239.47
        """
        return self.net().reserve(time)

    def expense_reserve(self, time: float) -> float:
        """Return the expense reserve t_V^e, which is the reserve less the net premium reserve.

        It is negative while initial expenses remain to be recovered. Its opposite is the deferred acquisition cost.

        Args:
            time: The number of years since issue.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> from solvers.policy import Expenses, Policy
        >>> policy = Policy(STANDARD_ULTIMATE.at(0.05), 45, death_benefit=1000, expenses=Expenses(initial=50))
        >>> round(policy.expense_reserve(20), 2)  # -50 ä_65 / ä_45
        -38.03
        """
        return self.reserve(time) - self.net_reserve(time)

    def interpolated_reserve(self, time: float) -> float:
        """Return the reserve between two premium dates by linear interpolation, (1 - s) (k_V + P) + s (k+1)_V.

        The line runs from just after the payments of one premium date to just before those of the next. With continuous
        premiums, it runs between anniversaries.

        Args:
            time: The number of years k + s since issue.

        >>> from solvers.life import LifeTable
        >>> from solvers.policy import Policy
        >>> policy = Policy(LifeTable([100, 80, 40, 0], 90).at(0), 90, death_benefit=1100)
        >>> round(policy.interpolated_reserve(1.5), 2)  # halfway from 350 + 500 to 600
        725.0
        """
        frequency = 1 if self.premium_frequency == CONTINUOUS else self.premium_frequency
        start = math.floor((self._check_time(time) + INSTANT) * frequency) / frequency
        if time - start < INSTANT:
            return self.reserve(time)
        end = min(start + 1 / frequency, self._end)
        share = (time - start) / (end - start)
        return (1 - share) * (self.reserve(start) - self._flows.due_at(start)) + share * self.reserve(end)

    def reserve_slope(self, time: float, reserve: float | None = None) -> float:
        """Return the rate of change of the reserve by Thiele's equation, dV/dt = δ V + P - μ (b - V), with expenses.

        Args:
            time: The number of years since issue. The slope is taken just after the payments due then.
            reserve: The value V to put in the equation. By default, it is the policy's own reserve.

        >>> from solvers.life import CONTINUOUS, ConstantForce, Interest
        >>> from solvers.policy import Policy
        >>> basis = ConstantForce(0.02).at(Interest.from_force(0.03))
        >>> timing = {"premium_frequency": CONTINUOUS, "benefit_frequency": CONTINUOUS}
        >>> policy = Policy(basis, 40, term=10, death_benefit=1000, maturity_benefit=1000, premium=90, **timing)
        >>> round(policy.reserve_slope(5, reserve=400), 2)  # 0.03 · 400 + 90 - 0.02 · 600
        90.0
        """
        flows, time = self._flows, self._check_time(time)
        if reserve is None:
            reserve = flows.value(time) - (flows.due_at(time) if time < self._end else 0)
        return flows.slope(time, checks.number(reserve, "The reserve"))

    def euler_reserve(self, time: float, step: float, derivative_at: Literal["start", "end"] = "start") -> float:
        """Return the reserve t_V as approximated by Euler's method on Thiele's equation, going back from the term.

        Args:
            time: The number of years since issue.
            step: The length h of a step, in years. It must divide the time left to the term.
            derivative_at: Where the derivative is taken in each step: at its "start" (the earlier time) or at its
                "end".

        >>> from solvers.life import CONTINUOUS, ConstantForce, Interest
        >>> from solvers.policy import Policy
        >>> basis = ConstantForce(0.02).at(Interest.from_force(0.03))
        >>> timing = {"premium_frequency": CONTINUOUS, "benefit_frequency": CONTINUOUS}
        >>> policy = Policy(basis, 40, term=10, death_benefit=1000, maturity_benefit=1000, premium=90, **timing)
        >>> round(policy.euler_reserve(9, step=1, derivative_at="end"), 2)  # 1000 - (0.03 · 1000 + 90)
        880.0
        """
        if derivative_at not in ("start", "end"):
            raise InputError(f"The derivative is taken at the 'start' or the 'end' of a step, not {derivative_at!r}.")
        flows, time = self._flows, self._check_time(time)
        return flows.euler(time, checks.number(step, "The step", 1e-6), at_start=derivative_at == "start")

    def loss(self, time: float = 0) -> PresentValue:
        """Return the future loss L_t on a policy in force, as a random variable with a mean, variance and quantiles.

        The loss is the present value of future benefits and expenses, less that of future premiums.

        Args:
            time: The number of years since issue.

        >>> from solvers.life import LifeTable
        >>> from solvers.policy import Policy
        >>> policy = Policy(LifeTable([100, 80, 40, 0], 90).at(0), 90, death_benefit=1100)
        >>> loss = policy.loss(1)  # 1100 less one or two premiums of 500, with equal chances
        >>> round(loss.mean), round(loss.standard_deviation)
        (350, 250)
        """
        flows = self._flows
        return PresentValue(flows.streams, self._status.after(self._check_time(time)), flows.force, time, self._end)

    def full_preliminary_term(self) -> FullPreliminaryTerm:
        """Return the net premiums α and β, and the reserves, of the full preliminary term method.

        The method values the policy as one year of term insurance, followed by the rest issued a year later.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> from solvers.policy import Policy
        >>> policy = Policy(STANDARD_ULTIMATE.at(0.05), 45, death_benefit=1000)
        >>> round(policy.full_preliminary_term().first_premium, 2)  # 1000 v q_45
        0.73
        """
        unit = self._unit_premiums
        if unit.end <= 1:
            raise InputError("Full preliminary term needs premiums after the first year.")
        benefits, first, later = self._flows_of(self._benefits), replace(unit, end=1), replace(unit, start=1)
        first_premium = _premium(benefits.value(0, 1), self._flows_of([first]).value())
        renewal_premium = _premium(benefits.value(1), self._flows_of([later]).value(1))
        flows = self._flows_of([*self._benefits, first.times(-first_premium), later.times(-renewal_premium)])
        return FullPreliminaryTerm(first_premium, renewal_premium, flows)

    def year(self, start: int) -> PolicyYear:
        """Return one `PolicyYear` with the figures that the basis expects, for asset shares and profit by source.

        The policy must have yearly premiums, deaths paid at the end of the year, and no annuity.

        Args:
            start: The whole number of years k since issue. The year runs from k to k + 1.

        >>> from solvers.life import LifeTable
        >>> from solvers.policy import Policy
        >>> policy = Policy(LifeTable([100, 80, 40, 0], 90).at(0), 90, death_benefit=1100)
        >>> year = policy.year(1)
        >>> round(year.premium, 2), round(year.mortality, 4)
        (500.0, 0.5)
        """
        if (self.premium_frequency, self.benefit_frequency) != (1, 1) or self.annuity != 0:
            raise InputError("A policy year needs yearly premiums, claims at the year end, and no annuity.")
        if self._check_time(start) % 1:
            raise InputError(f"A policy year starts at a whole duration, not {start:g}.")
        end, expenses = self._check_time(start + 1), self.expenses

        def due(*streams: Stream) -> float:
            return self._flows_of(streams).due_at(start)

        return PolicyYear(
            premium=self._premium_paid * due(self._unit_premiums),
            benefit=self._on_death(self.death_benefit).amount_at(end),
            interest=self.basis.interest.rate,
            mortality=self._status.after(start).failure(),
            expense_rate=replace(self._unit_premiums, factors=(expenses.of_premium,)).amount_at(start),
            expense_fixed=due(*self._fixed_expenses),
            claim_expense=self._on_death(expenses.claim).amount_at(end),
        )

    def cash_value(self, time: float, *, share: float = 1, charge: float = 0, available_from: float = 0) -> float:
        """Return the amount paid on surrender, t_CV = max(share · t_V - charge, 0).

        Args:
            time: The number of years since issue.
            share: The share of the reserve that is paid, as a decimal.
            charge: A fixed amount that is taken off.
            available_from: The first time at which anything is paid. Before it, the cash value is 0.

        >>> from solvers.life import LifeTable
        >>> from solvers.policy import Policy
        >>> policy = Policy(LifeTable([100, 80, 40, 0], 90).at(0), 90, death_benefit=1100)
        >>> round(policy.cash_value(2, share=0.9, charge=10), 2)  # the reserve is 600
        530.0
        """
        value = checks.number(share, "The share", 0) * self.reserve(time) - checks.number(charge, "The charge", 0)
        is_available = time >= checks.number(available_from, "The first duration with a cash value", 0)
        return max(value, 0.0) if is_available else 0.0

    def paid_up(self, time: float, cash_value: float) -> float:
        """Return the reduced sum insured that a cash value buys with no more premiums, such as t_CV / A_(x+t).

        Expenses are ignored, and every later benefit is reduced in the same proportion. With no death benefit, the
        result is the reduced maturity benefit, or else the reduced annuity.

        Args:
            time: The number of years since issue.
            cash_value: The amount available at that time.

        >>> from solvers.life import STANDARD_ULTIMATE
        >>> from solvers.policy import Policy
        >>> policy = Policy(STANDARD_ULTIMATE.at(0.05), 45, death_benefit=1000)
        >>> round(policy.paid_up(20, cash_value=200), 1)  # 200 / A_65
        563.7
        """
        cost = self.benefit_value(time)
        if cost <= 0:
            raise InputError(f"No benefit is left to buy at duration {time:g}.")
        cover = self._on_death(self.death_benefit).amount_at(time + 2 * INSTANT)
        pension = Stream("advance", (self.annuity,), 0, self._end).amount_at(max(time, self.annuity_start))
        return (cover or self.maturity_benefit or pension) * checks.number(cash_value, "The cash value", 0) / cost

    def extended_term(self, time: float, cash_value: float) -> ExtendedTerm:
        """Return how long a cash value keeps up the full death benefit with no more premiums, as an `ExtendedTerm`.

        The length n solves b A¹_(x+t):n = t_CV, by linear interpolation between whole years. Expenses are ignored.

        Args:
            time: The number of years since issue.
            cash_value: The amount available at that time.

        >>> from solvers.life import LifeTable
        >>> from solvers.policy import Policy
        >>> policy = Policy(LifeTable([100, 80, 40, 0], 90).at(0), 90, death_benefit=1100)
        >>> cover = policy.extended_term(1, cash_value=825)  # one year costs 550, and two cost 1100
        >>> cover.years, round(cover.fraction, 4)
        (1, 0.5)
        """
        cash, status = checks.number(cash_value, "The cash value", 0), self._status.after(self._check_time(time))
        cover, force = self._on_death(self.death_benefit), self.basis.interest.force
        full_cost, left = cover.value(status, force, time), self._end - time
        if cash >= full_cost:
            endowment = self.basis.pure_endowment(status, left) if left < math.inf else 0
            if endowment == 0:
                raise InputError(f"The cash value buys the cover for life, which costs only {full_cost:.2f}.")
            return ExtendedTerm(math.floor(left), left % 1, (cash - full_cost) / endowment)
        years, spent = 0, 0.0
        while (cost := cover.value(status, force, time, time + years + 1)) <= cash:
            years, spent = years + 1, cost
        return ExtendedTerm(years, (cash - spent) / (cost - spent) * min(left - years, 1), 0.0)

    def _listed_years(self) -> Array:
        status, force = self._status, self.basis.interest.force
        last = min(status.horizon(_LAST_LISTED) - 2 * INSTANT, _LAST_LISTED / abs(force) if force else math.inf)
        return whole_years(0, status.bounded(min(self._end, last)))

    @cached_property
    def _net(self) -> "Policy":
        return replace(self, premium=None, expenses=NO_EXPENSES)

    @property
    def _premium_paid(self) -> float:
        return self.gross_premium if self.premium is None else self.premium

    @cached_property
    def _flows(self) -> CashFlows:
        premiums = tuple(stream.times(-self._premium_paid) for stream in self._unit_income.streams)
        return self._flows_of(self._costs.streams + premiums)

    @cached_property
    def _costs(self) -> CashFlows:
        """Return the outgo that does not depend on the premium."""
        return self._flows_of(self._benefits + self._fixed_expenses)

    @cached_property
    def _unit_income(self) -> CashFlows:
        """Return a yearly premium of 1, less the expenses that are a share of it."""
        unit, share = self._unit_premiums, self.expenses.of_premium
        return self._flows_of([unit, unit.times(share).times(-1.0)] if share else [unit])

    def _flows_of(self, streams: Iterable[Stream]) -> CashFlows:
        return CashFlows(tuple(streams), self._status, self.basis.interest.force, self._end)


def _premium(cost: float, income_per_unit: float) -> float:
    if income_per_unit <= 0:
        raise InputError("No premium can pay for this policy: none falls due, or expenses take all of it.")
    return cost / income_per_unit
