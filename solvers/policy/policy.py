"""A policy: its premiums, reserves, loss and alterations."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np

from solvers import checks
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
    """The cover that a cash value buys: whole `years`, a `fraction` of the next, and any pure endowment at the term."""

    years: int
    fraction: float
    pure_endowment: float


@dataclass(frozen=True)
class FullPreliminaryTerm:
    """The net premiums of a policy seen as one year of term cover, followed by the rest issued a year later."""

    first_premium: float
    renewal_premium: float
    _flows: CashFlows = field(repr=False)

    def reserve(self, time: float) -> float:
        return self._flows.value(check_duration(time, self._flows.term))

    def reserve_curve(self, times: Iterable[float]) -> Array:
        return self._flows.curve(check_durations(times, self._flows.term))


@dataclass(frozen=True)
class Policy(PolicyTerms):
    """Benefits, premiums and expenses on one status. Times are in years from issue.

    Premiums are yearly amounts, which `premium_pattern` multiplies. Without `premium`, the equivalence premium is paid.
    A reserve is taken just before the payments due at that time.
    """

    @cached_property
    def net_premium(self) -> float:
        """The equivalence premium for the benefits alone."""
        return self.gross_premium if self.expenses is NO_EXPENSES else self.net().gross_premium

    @cached_property
    def gross_premium(self) -> float:
        """The equivalence premium for benefits and expenses, even when another `premium` is paid."""
        return _premium(self._costs.value_at_issue, self._unit_income.value_at_issue)

    @property
    def expense_premium(self) -> float:
        """The premium paid less the net premium: the loading that `expense_reserve` sets against future expenses."""
        return self._premium_paid - self.net_premium

    def net(self) -> "Policy":
        """The same benefits for the net premium, without expenses."""
        return self._net

    def benefit_value(self, time: float = 0) -> float:
        """The expected present value of the benefits still to come."""
        return self._flows_of(self._benefits).value(self._check_time(time))

    def premium_annuity(self, time: float = 0) -> float:
        """The expected present value of the premiums still to come, per unit of yearly premium."""
        return self._flows_of([self._unit_premiums]).value(self._check_time(time))

    def reserve(self, time: float, method: ReserveMethod = "prospective", *, survivors: Status | None = None) -> float:
        """The reserve, with expenses, for the premium paid. `survivors` is the status as known at that time."""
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
        """The reserves at 0, 1, 2, ... to the term, or for as long as anyone is likely to be alive."""
        status, force = self._status, self.basis.interest.force
        last = min(status.horizon(_LAST_LISTED) - 2 * INSTANT, _LAST_LISTED / abs(force) if force else math.inf)
        years = whole_years(0, status.bounded(min(self._end, last)))
        values = self._costs.remaining(years) - self._premium_paid * self._unit_income.remaining(years)
        reserves: list[float] = (values * np.exp(force * years) / status.survival_curve(years)).tolist()
        checks.finite(sum(reserves))
        return reserves

    def reserve_curve(self, times: Iterable[float]) -> Array:
        durations = check_durations(times, self._end)
        return self._costs.curve(durations) - self._premium_paid * self._unit_income.curve(durations)

    def net_reserve(self, time: float) -> float:
        return self.net().reserve(time)

    def expense_reserve(self, time: float) -> float:
        """The gross less the net reserve: minus the deferred acquisition cost."""
        return self.reserve(time) - self.net_reserve(time)

    def interpolated_reserve(self, time: float) -> float:
        """A straight line from just after one premium date to just before the next (anniversaries if continuous)."""
        frequency = 1 if self.premium_frequency == CONTINUOUS else self.premium_frequency
        start = math.floor((self._check_time(time) + INSTANT) * frequency) / frequency
        if time - start < INSTANT:
            return self.reserve(time)
        end = min(start + 1 / frequency, self._end)
        share = (time - start) / (end - start)
        return (1 - share) * (self.reserve(start) - self._flows.due_at(start)) + share * self.reserve(end)

    def reserve_slope(self, time: float, reserve: float | None = None) -> float:
        """The rate of change by Thiele's equation just after `time`, at the policy's own reserve or at `reserve`."""
        flows, time = self._flows, self._check_time(time)
        if reserve is None:
            reserve = flows.value(time) - (flows.due_at(time) if time < self._end else 0)
        return flows.slope(time, checks.number(reserve, "The reserve"))

    def euler_reserve(self, time: float, step: float, derivative_at: Literal["start", "end"] = "start") -> float:
        """Thiele's equation by Euler's method back from the term, with the derivative at that end of each step."""
        if derivative_at not in ("start", "end"):
            raise InputError(f"The derivative is taken at the 'start' or the 'end' of a step, not {derivative_at!r}.")
        return self._flows.euler(
            self._check_time(time), checks.number(step, "The step", 1e-6), derivative_at == "start"
        )

    def loss(self, time: float = 0) -> PresentValue:
        """The future loss on a policy in force at `time`, as a random variable."""
        flows = self._flows
        return PresentValue(flows.streams, self._status.after(self._check_time(time)), flows.force, time, self._end)

    def full_preliminary_term(self) -> FullPreliminaryTerm:
        unit = self._unit_premiums
        if unit.end <= 1:
            raise InputError("Full preliminary term needs premiums after the first year.")
        benefits, first, later = self._flows_of(self._benefits), replace(unit, end=1), replace(unit, start=1)
        first_premium = _premium(benefits.value(0, 1), self._flows_of([first]).value())
        renewal_premium = _premium(benefits.value(1), self._flows_of([later]).value(1))
        flows = self._flows_of([*self._benefits, first.times(-first_premium), later.times(-renewal_premium)])
        return FullPreliminaryTerm(first_premium, renewal_premium, flows)

    def year(self, start: int) -> PolicyYear:
        """The year from time `start` as the basis expects it, for asset shares and profit by source."""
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
        """A share of the reserve less a charge: never negative, and nothing before `available_from`."""
        value = checks.number(share, "The share", 0) * self.reserve(time) - checks.number(charge, "The charge", 0)
        return (
            max(value, 0.0) if time >= checks.number(available_from, "The first duration with a cash value", 0) else 0.0
        )

    def paid_up(self, time: float, cash_value: float) -> float:
        """The sum insured that the cash value buys at net rates, every later benefit being cut in proportion."""
        cost = self.benefit_value(time)
        if cost <= 0:
            raise InputError(f"No benefit is left to buy at duration {time:g}.")
        cover = self._on_death(self.death_benefit).amount_at(time + 2 * INSTANT)
        pension = Stream("advance", (self.annuity,), 0, self._end).amount_at(max(time, self.annuity_start))
        return (cover or self.maturity_benefit or pension) * checks.number(cash_value, "The cash value", 0) / cost

    def extended_term(self, time: float, cash_value: float) -> ExtendedTerm:
        """How long the cash value keeps up the full death benefit, at net rates; the fraction is interpolated."""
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
        """The outgo that does not depend on the premium."""
        return self._flows_of(self._benefits + self._fixed_expenses)

    @cached_property
    def _unit_income(self) -> CashFlows:
        """A yearly premium of 1, less the expenses that are a share of it."""
        unit, share = self._unit_premiums, self.expenses.of_premium
        return self._flows_of([unit, unit.times(share).times(-1.0)] if share else [unit])

    def _flows_of(self, streams: Iterable[Stream]) -> CashFlows:
        return CashFlows(tuple(streams), self._status, self.basis.interest.force, self._end)


def _premium(cost: float, income_per_unit: float) -> float:
    if income_per_unit <= 0:
        raise InputError("No premium can pay for this policy: none falls due, or expenses take all of it.")
    return cost / income_per_unit
