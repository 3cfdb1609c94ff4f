"""Computes the present values, premiums and reserves of a contract whose payments depend on the state of a life."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import partial

import numpy as np

from solvers import checks, frames
from solvers.errors import InputError
from solvers.multistate import limits
from solvers.multistate.curves import Curves
from solvers.multistate.limits import MAX_AMOUNT, MAX_YEARS, Array, Rate
from solvers.multistate.linear import INSIDE, Euler, System, instant, solve
from solvers.multistate.model import MultiStateModel, layer_count, layered, period
from solvers.multistate.payments import Annuity, LumpSum, Payment, Schedule

INTEREST = "The force of interest"
INTEREST_RANGE = (-1.0, 10.0)
MAX_PAYMENTS = 500
FOREVER = 1e5


@dataclass(frozen=True)
class PremiumSplit:
    """The result of `Contract.premium_split`: four yearly rates, each given by time and state as `Curves`.

    Args:
        premium: The rate of premium collected, which equals `risk` plus `savings`.
        natural: The natural premium, which is the expected rate of benefits.
        risk: The part that pays the state's annuities and the expected amounts at risk on leaving the state.
        savings: The part that goes into the reserve, dV/dt - δV.

    >>> from solvers.multistate import Annuity, Contract, MultiStateModel, TransitionBenefit
    >>> model = MultiStateModel({("alive", "dead"): 0.02})
    >>> benefits, premiums = [TransitionBenefit("alive", "dead", 1000)], [Annuity("alive", 25)]
    >>> contract = Contract(model, term=10, force_of_interest=0.03, benefits=benefits, premiums=premiums)
    >>> contract.premium_split([0, 5]).natural["alive"].tolist()  # 0.02 * 1000
    [20.0, 20.0]
    """

    premium: Curves
    natural: Curves
    risk: Curves
    savings: Curves

    def to_frame(self) -> "frames.DataFrame":
        """Return the split as a pandas DataFrame, with one row for each time and state.

        The columns are `time`, `state`, `premium`, `natural`, `risk` and `savings`.

        >>> from solvers.multistate import Annuity, Contract, MultiStateModel, TransitionBenefit
        >>> model = MultiStateModel({("alive", "dead"): 0.02})
        >>> benefits, premiums = [TransitionBenefit("alive", "dead", 1000)], [Annuity("alive", 25)]
        >>> contract = Contract(model, term=10, force_of_interest=0.03, benefits=benefits, premiums=premiums)
        >>> contract.premium_split([10]).to_frame()  # no reserve is left at the term, so all 1000 is at risk
           time  state  premium  natural  risk  savings
        0  10.0  alive     25.0     20.0  20.0      5.0
        1  10.0   dead      0.0      0.0   0.0      0.0
        """
        parts = {name: part.values for name, part in vars(self).items()}
        return frames.tidy({"time": self.premium.times, "state": self.premium.states}, **parts)


@dataclass(frozen=True)
class Contract:
    """A contract whose benefits and premiums depend on the states of a life and on its moves between them.

    A value at a given time is taken just before the lump sums due at that time, so it includes them.

    Args:
        model: The states and the forces of transition, as a `MultiStateModel`.
        term: The length of the contract in years. It may be `math.inf` when nothing is a function of time.
        force_of_interest: The force of interest δ: a number, or a function of the time since issue.
        benefits: What the insurer pays, as a list of `Annuity`, `TransitionBenefit` and `LumpSum`.
        premiums: The pattern of what the insurer collects, as a list of the same kinds of payment.
        premium: The number P by which every amount in `premiums` is multiplied. `priced` solves for it.

    >>> from solvers.multistate import Annuity, Contract, LumpSum, MultiStateModel
    >>> model = MultiStateModel({("alive", "dead"): 0.02})
    >>> benefits, premiums = [LumpSum("alive", 1000, [10])], [Annuity("alive")]
    >>> contract = Contract(model, term=10, force_of_interest=0.03, benefits=benefits, premiums=premiums)
    >>> round(contract.priced("alive").premium, 2)  # 1000 * 0.05 / (exp(0.5) - 1)
    77.07
    """

    model: MultiStateModel
    _: KW_ONLY
    term: float
    force_of_interest: Rate
    benefits: Sequence[Payment] = ()
    premiums: Sequence[Payment] = ()
    premium: float = 1.0
    _schedules: tuple[Schedule, Schedule] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        if not isinstance(self.model, MultiStateModel):
            raise InputError(f"A contract needs a MultiStateModel, not {self.model!r}.")
        keep = partial(object.__setattr__, self)
        if self.term != math.inf:
            keep("term", checks.number(self.term, "The term", 0, MAX_YEARS))
        keep("force_of_interest", limits.rate(self.force_of_interest, INTEREST, *INTEREST_RANGE))
        keep("premium", checks.number(self.premium, "The premium", -MAX_AMOUNT, MAX_AMOUNT))
        keep("benefits", limits.listed(self.benefits, "The benefits", MAX_PAYMENTS))
        keep("premiums", limits.listed(self.premiums, "The premiums", MAX_PAYMENTS))
        keep("_schedules", tuple(Schedule(self.model, self.term, side) for side in (self.benefits, self.premiums)))
        if self.term == math.inf and self._work():
            raise InputError("With functions of time the term must be finite: for life, run to age 130.")

    def benefit_value(self, state: str, at: float = 0.0) -> float:
        """Return the expected present value at time t of the benefits still to come, for a life then in state i.

        For 1 a year in state j this is ā^(ij), and for 1 on each entry into state j it is Ā^(ij).

        Args:
            state: The state i of the life at time `at`.
            at: The time t since issue, from 0 to the term.

        >>> from solvers.multistate import Annuity, Contract, LumpSum, MultiStateModel
        >>> model = MultiStateModel({("alive", "dead"): 0.02})
        >>> benefits, premiums = [LumpSum("alive", 1000, [10])], [Annuity("alive")]
        >>> contract = Contract(model, term=10, force_of_interest=0.03, benefits=benefits, premiums=premiums)
        >>> round(contract.benefit_value("alive"), 2)  # 1000 * exp(-0.5)
        606.53
        """
        return float(self._prospective(state, at)[0])

    def premium_value(self, state: str, at: float = 0.0) -> float:
        """Return the expected present value at time t of the premiums still to come, for a life then in state i.

        For a premium of P a year in state j this is P ā^(ij).

        Args:
            state: The state i of the life at time `at`.
            at: The time t since issue, from 0 to the term.

        >>> from solvers.multistate import Annuity, Contract, LumpSum, MultiStateModel
        >>> model = MultiStateModel({("alive", "dead"): 0.02})
        >>> benefits, premiums = [LumpSum("alive", 1000, [10])], [Annuity("alive")]
        >>> contract = Contract(model, term=10, force_of_interest=0.03, benefits=benefits, premiums=premiums)
        >>> round(contract.premium_value("alive"), 4)  # (1 - exp(-0.5)) / 0.05
        7.8694
        """
        return self.premium * float(self._prospective(state, at)[1])

    def prospective_reserve(self, state: str, at: float = 0.0) -> float:
        """Return the reserve ₜV^(i) as `benefit_value` less `premium_value`.

        It comes from Kolmogorov's forward equations, whereas `reserve` reaches the same figure by Thiele's.

        Args:
            state: The state i of the life at time `at`.
            at: The time t since issue, from 0 to the term.

        >>> from solvers.multistate import Annuity, Contract, MultiStateModel, TransitionBenefit
        >>> model = MultiStateModel({("alive", "dead"): 0.02})
        >>> benefits, premiums = [TransitionBenefit("alive", "dead", 1000)], [Annuity("alive", 25)]
        >>> contract = Contract(model, term=10, force_of_interest=0.03, benefits=benefits, premiums=premiums)
        >>> round(contract.prospective_reserve("alive", 4), 2)  # (20 - 25) * (1 - exp(-0.3)) / 0.05
        -25.92
        """
        benefits, premiums = self._prospective(state, at)
        return float(benefits - self.premium * premiums)

    def equivalence_premium(self, state: str, *, method: Euler | None = None) -> float:
        """Return the `premium` P at which premiums and benefits have the same value at issue, so that ₀V^(i) = 0.

        Args:
            state: The state i of the life at issue.
            method: `Euler(step)` for Euler's method, or None for the accurate answer.

        >>> from solvers.multistate import Annuity, Contract, LumpSum, MultiStateModel
        >>> model = MultiStateModel({("alive", "dead"): 0.02})
        >>> benefits, premiums = [LumpSum("alive", 1000, [10])], [Annuity("alive")]
        >>> contract = Contract(model, term=10, force_of_interest=0.03, benefits=benefits, premiums=premiums)
        >>> round(contract.equivalence_premium("alive"), 2)  # 1000 * 0.05 / (exp(0.5) - 1)
        77.07
        """
        index = self.model.index(state)
        benefits, premiums = map(float, self._thiele([0.0], method, after=False)[0, :, index])
        if abs(premiums) <= 1e-14 * max(1.0, abs(benefits)):
            raise InputError(f"No premium can balance the benefits: a life in state {state!r} would never pay any.")
        return benefits / premiums

    def priced(self, state: str, *, method: Euler | None = None) -> "Contract":
        """Return the same contract with its `premium` set to the equivalence premium, so that ₀V^(i) = 0.

        Args:
            state: The state i of the life at issue.
            method: `Euler(step)` for Euler's method, or None for the accurate answer.

        >>> from solvers.multistate import Annuity, Contract, LumpSum, MultiStateModel
        >>> model = MultiStateModel({("alive", "dead"): 0.02})
        >>> benefits, premiums = [LumpSum("alive", 1000, [10])], [Annuity("alive")]
        >>> contract = Contract(model, term=10, force_of_interest=0.03, benefits=benefits, premiums=premiums)
        >>> round(contract.priced("alive").premium_value("alive"), 2)  # the value of the benefits, 1000 * exp(-0.5)
        606.53
        """
        return replace(self, premium=self.equivalence_premium(state, method=method))

    def reserve(self, state: str, at: float = 0.0, *, method: Euler | None = None, after: bool = False) -> float:
        """Return ₜV^(i), the reserve at time t for a life then in state i, by solving Thiele's equations.

        Args:
            state: The state i of the life at time `at`.
            at: The time t since issue, from 0 to the term.
            method: `Euler(step)` for Euler's method, or None for the accurate answer.
            after: If true, the lump sums due at that very time count as already paid. By default they are still to
                come.

        >>> from solvers.multistate import Annuity, Contract, LumpSum, MultiStateModel
        >>> model = MultiStateModel({("alive", "dead"): 0.02})
        >>> benefits, premiums = [LumpSum("alive", 1000, [10])], [Annuity("alive")]
        >>> contract = Contract(model, term=10, force_of_interest=0.03, benefits=benefits, premiums=premiums)
        >>> round(contract.priced("alive").reserve("alive", 4), 2)  # 1000 * (exp(0.2) - 1) / (exp(0.5) - 1)
        341.29
        """
        return float(self.reserves([at], method=method, after=after)[state][0])

    def reserves(self, times: Iterable[float], *, method: Euler | None = None, after: bool = False) -> Curves:
        """Return the reserves ₜV^(i) in every state at several times, as `Curves`.

        Thiele's equations are solved once, backwards from the term, which is quicker than calling `reserve` for each
        time. The result's `to_frame()` gives a DataFrame with the columns `time`, `state` and `reserve`.

        Args:
            times: The times since issue, such as `range(11)`, from 0 to the term.
            method: `Euler(step)` for Euler's method, or None for the accurate answer.
            after: If true, the lump sums due at that very time count as already paid. By default they are still to
                come.

        >>> from solvers.multistate import Annuity, Contract, LumpSum, MultiStateModel
        >>> model = MultiStateModel({("alive", "dead"): 0.02})
        >>> benefits, premiums = [LumpSum("alive", 1000, [10])], [Annuity("alive")]
        >>> contract = Contract(model, term=10, force_of_interest=0.03, benefits=benefits, premiums=premiums)
        >>> reserves = contract.priced("alive").reserves([4, 10])
        >>> reserves["alive"].round(2).tolist()  # 1000 * (exp(0.05 * t) - 1) / (exp(0.5) - 1)
        [341.29, 1000.0]
        """
        grid = self._times(times)
        values = self._thiele(grid, method, after)
        return Curves(grid, tuple(self.model.states), values[:, 0] - self.premium * values[:, 1], "reserve")

    def retrospective_reserve(self, state: str, at: float) -> float:
        """Return the expected premiums less benefits before time t, accumulated with interest, for each policy issued.

        The fund is not divided among the survivors. At the equivalence premium it equals the sum of ₜp^(ij) ₜV^(j) over
        the states j.

        Args:
            state: The state i of the life at issue.
            at: The time t since issue, from 0 to the term.

        >>> from solvers.multistate import Annuity, Contract, MultiStateModel, TransitionBenefit
        >>> model = MultiStateModel({("alive", "dead"): 0.02})
        >>> benefits, premiums = [TransitionBenefit("alive", "dead", 1000)], [Annuity("alive", 25)]
        >>> contract = Contract(model, term=10, force_of_interest=0.03, benefits=benefits, premiums=premiums)
        >>> round(contract.retrospective_reserve("alive", 4), 2)  # (25 - 20) * (1 - exp(-0.2)) / 0.05 * exp(0.12)
        20.44
        """
        row = solve(self._system(), self._start(state), 0.0, self._times([at]))[0, 0]
        discount = self.discount(at)
        if discount < 1e-9:
            raise InputError(f"Interest up to time {at:g} is too great for the past to be accumulated accurately.")
        return float(self.premium * row[-1] - row[-2]) / discount

    def discount(self, years: float, *, start: float = 0.0) -> float:
        """Return the discount factor exp(-∫δ): the value at time `start` of 1 that is certain to be paid t years later.

        Args:
            years: The number of years t.
            start: The time since issue at which the value is taken.

        >>> from solvers.multistate import Contract, MultiStateModel
        >>> model = MultiStateModel({("alive", "dead"): 0.02})
        >>> contract = Contract(model, term=10, force_of_interest=0.03)
        >>> round(contract.discount(10), 4)  # exp(-0.3)
        0.7408
        """
        start, end = period(start, years)
        functions = int(callable(self.force_of_interest))
        system = System(lambda time: np.array([[-self._interest(time)]]), functions, self.model.breaks)
        return float(solve(system, np.eye(1), start, [end])[0, 0, 0])

    def discounted_matrix(self, years: float, *, start: float = 0.0) -> Array:
        """Return the matrix of vᵗ ₜp^(ij): the value in state i (row) of 1 paid t years later if in state j (column).

        Args:
            years: The number of years t.
            start: The time since issue at which the value is taken.

        >>> from solvers.multistate import Contract, MultiStateModel
        >>> model = MultiStateModel({("alive", "dead"): 0.02})
        >>> contract = Contract(model, term=10, force_of_interest=0.03)
        >>> round(float(contract.discounted_matrix(10)[0, 0]), 4)  # exp(-0.3) * exp(-0.2)
        0.6065
        """
        return self.discount(years, start=start) * self.model.transition_matrix(years, start=start)

    def benefit_values_by_transitions(self, state: str, up_to: int, at: float = 0.0) -> Array:
        """Return `benefit_value` split by the number of transitions made after time t, as an array.

        Item n is the value of what is paid on the n-th transition, and from then until the next one. Item 0 is the
        value of what is paid before any transition.

        Args:
            state: The state i of the life at time `at`.
            up_to: The greatest number of transitions n to include.
            at: The time t since issue, from 0 to the term.

        >>> from solvers.multistate import Annuity, Contract, MultiStateModel, TransitionBenefit
        >>> model = MultiStateModel({("alive", "dead"): 0.02})
        >>> benefits, premiums = [TransitionBenefit("alive", "dead", 1000)], [Annuity("alive", 25)]
        >>> contract = Contract(model, term=10, force_of_interest=0.03, benefits=benefits, premiums=premiums)
        >>> contract.benefit_values_by_transitions("alive", 2).round(2).tolist()  # 20 * (1 - exp(-0.5)) / 0.05
        [0.0, 157.39, 0.0]
        """
        (at,) = self._times([at])
        size, layers = len(self.model.states), layer_count(self.model, up_to)
        benefits, core = self._schedules[0], size * layers
        rows = np.arange(core)
        totals = core + rows // size

        def matrix(time: float) -> Array:
            generator = self.model.generator(time)
            rates = np.zeros((2, size))
            benefits.add_rates(time, generator, rates[0], rates[1])
            annuities, on_transitions = np.tile(rates, layers)
            result = np.zeros((core + layers + 1,) * 2)
            result[:core, :core] = layered(generator, layers)
            result[rows, rows] -= self._interest(time)
            result[rows, totals] = annuities
            result[rows, totals + 1] = on_transitions
            return result

        jumps = {date: np.eye(core + layers + 1) for date in benefits.lump_sums}
        for date, amounts in benefits.lump_sums.items():
            jumps[date][rows, totals] = np.tile(amounts, layers)
        system = System(matrix, self._work(), self._breaks(), jumps)
        initial = np.eye(1, core + layers + 1, self.model.index(state))
        return self._to_term(lambda term: solve(system, initial, at, [term], after=True)[0, 0, core:-1])

    def premium_split(self, times: Iterable[float]) -> PremiumSplit:
        """Return the continuous premium split into a risk part and a savings part, with the natural premium.

        The risk premium in state i is B^(i) + Σ μ^(ij) (S^(ij) + V^(j) - V^(i)), where B is the rate of annuity, S the
        benefit on a transition and V the reserve. The savings premium is the rest, dV/dt - δV. Each rate is the one
        that holds just after the time asked for, or just before it at the term.

        Args:
            times: The times since issue, such as `range(11)`, from 0 to the term.

        >>> from solvers.multistate import Annuity, Contract, MultiStateModel, TransitionBenefit
        >>> model = MultiStateModel({("alive", "dead"): 0.02})
        >>> benefits, premiums = [TransitionBenefit("alive", "dead", 1000)], [Annuity("alive", 25)]
        >>> contract = Contract(model, term=10, force_of_interest=0.03, benefits=benefits, premiums=premiums)
        >>> split = contract.priced("alive").premium_split([5])
        >>> split.risk["alive"].round(2).tolist()  # 0.02 * 1000, since this contract builds no reserve
        [20.0]
        """
        grid = self._times(times)
        moments = [min(time + INSIDE, max(self.term - INSIDE, 0.0)) for time in grid]
        reserves = self.reserves(grid, after=True).values.copy()
        if any(at_term := [instant(time) == instant(self.term) for time in grid]):
            reserves[at_term] = self.reserves([self.term]).values
        size = len(self.model.states)
        matrices = np.array([self._matrix(time) for time in moments])[:, :size]
        natural, premium = matrices[:, :, -2], self.premium * matrices[:, :, -1]
        interest = np.array([[self._interest(time)] for time in moments]) * reserves
        risk = natural + np.einsum("tij,tj->ti", matrices[:, :, :size], reserves) + interest
        parts = {"premium": premium, "natural": natural, "risk": risk, "savings": premium - risk}
        return PremiumSplit(*(Curves(grid, tuple(self.model.states), part, name) for name, part in parts.items()))

    def with_natural_premiums(self) -> "Contract":
        """Return a contract with the same benefits, whose premiums always equal the benefits expected at that moment.

        The premium rate in state i is B^(i) + Σ μ^(ij) S^(ij), where B is the rate of annuity and S the benefit on a
        transition. Each lump sum is paid for on its own date. So every reserve is 0.

        >>> from solvers.multistate import Annuity, Contract, MultiStateModel, TransitionBenefit
        >>> model = MultiStateModel({("alive", "dead"): 0.02})
        >>> benefits, premiums = [TransitionBenefit("alive", "dead", 1000)], [Annuity("alive", 25)]
        >>> contract = Contract(model, term=10, force_of_interest=0.03, benefits=benefits, premiums=premiums)
        >>> contract.with_natural_premiums().premium_split([5]).premium["alive"].tolist()  # 0.02 * 1000
        [20.0]
        """
        benefits = self._schedules[0]

        def natural(index: int, time: float) -> float:
            rates = np.zeros(len(self.model.states))
            benefits.add_rates(time, self.model.generator(time), rates, rates)
            return float(rates[index])

        premiums: list[Payment] = [payment for payment in self.benefits if isinstance(payment, LumpSum)]
        edges = sorted({0.0, *benefits.breaks})
        varies = benefits.functions or self.model.varying_forces
        for index, state in enumerate(self.model.states):
            if varies:
                premiums.append(Annuity(state, partial(natural, index)))
            else:
                windows = zip(edges, [*edges[1:], math.inf], strict=True)
                premiums += [Annuity(state, natural(index, start), start, end) for start, end in windows]
        return replace(self, premiums=premiums, premium=1.0)

    def _interest(self, time: float) -> float:
        return limits.rate_at(self.force_of_interest, time, INTEREST, *INTEREST_RANGE)

    def _matrix(self, time: float) -> Array:
        """Return the matrix A(t) of the contract's equations.

        It is the generator with the force of interest taken off its diagonal, and two more columns: the rate of
        benefits, and the rate of premiums when `premium` is 1.
        """
        generator = self.model.generator(time)
        size = len(generator)
        matrix = np.zeros((size + 2, size + 2))
        for column, schedule in enumerate(self._schedules, size):
            rates = matrix[:, column]
            schedule.add_rates(time, generator, rates, rates)
        matrix[:size, :size] = generator
        interest = self._interest(time)
        for index in range(size):
            matrix[index, index] -= interest
        return matrix

    def _work(self) -> int:
        """Return the cost of evaluating the equations once, in calls to a user's function, or 0 if there is none."""
        functions = self.model.varying_forces + callable(self.force_of_interest)
        functions += sum(schedule.functions for schedule in self._schedules)
        return functions and functions + sum(schedule.entries for schedule in self._schedules) // 2

    def _breaks(self) -> list[float]:
        return [*self.model.breaks, *(time for schedule in self._schedules for time in schedule.breaks)]

    def _system(self) -> System:
        size = len(self.model.states)
        jumps: dict[float, Array] = {}
        dates: dict[float, float] = {}
        for column, schedule in enumerate(self._schedules, size):
            for date, amounts in schedule.lump_sums.items():
                jumps.setdefault(dates.setdefault(instant(date), date), np.eye(size + 2))[:size, column] = amounts
        return System(self._matrix, self._work(), self._breaks(), jumps)

    def _start(self, state: str) -> Array:
        return np.eye(1, len(self.model.states) + 2, self.model.index(state))

    def _times(self, times: Iterable[float]) -> tuple[float, ...]:
        grid = limits.dates(times, "The times")
        if grid and instant(max(grid)) > instant(self.term):
            raise InputError(f"Time {max(grid):g} is after the term of {self.term:g}.")
        return grid

    def _prospective(self, state: str, at: float) -> Array:
        (at,) = self._times([at])
        system, initial = self._system(), self._start(state)
        return self._to_term(lambda term: solve(system, initial, at, [term], after=True)[0, 0, -2:])

    def _thiele(self, times: Sequence[float], method: Euler | None, after: bool) -> Array:
        """Return, for each time, the value by state of the benefits (row 0) and of premiums with P = 1 (row 1)."""
        size, system = len(self.model.states), self._system()
        final = np.eye(2, size + 2, size)
        return self._to_term(
            lambda term: solve(system, final, term, times, method, backward=True, after=after)[:, :, :size]
        )

    def _to_term(self, value: Callable[[float], Array]) -> Array:
        if self.term != math.inf:
            return value(self.term)
        far = value(FOREVER)
        if not np.allclose(far, value(2 * FOREVER), rtol=1e-8, atol=1e-12):
            raise InputError("Payments that never end have no finite value at this force of interest: set a term.")
        return far
