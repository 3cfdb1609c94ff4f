"""The general Markov contract: its values, premiums and reserves."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import partial

import numpy as np

from solvers import checks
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
    """Yearly rates by state. `risk` plus `savings` is the `premium`; `natural` is the expected rate of benefits."""

    premium: Curves
    natural: Curves
    risk: Curves
    savings: Curves


@dataclass(frozen=True)
class Contract:
    """Benefits and premiums on a model, from time 0 to `term`. What is collected is `premium` times `premiums`.

    The term may be `math.inf` when nothing is a function of time. A value at a time is taken just before the lump
    sums due then, so it includes them.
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
        """The expected present value of the benefits to come, for a life in `state` at time `at`."""
        return float(self._prospective(state, at)[0])

    def premium_value(self, state: str, at: float = 0.0) -> float:
        """The expected present value of the premiums to come."""
        return self.premium * float(self._prospective(state, at)[1])

    def prospective_reserve(self, state: str, at: float = 0.0) -> float:
        """Benefits less premiums to come, integrated along the forward equations."""
        benefits, premiums = self._prospective(state, at)
        return float(benefits - self.premium * premiums)

    def equivalence_premium(self, state: str, *, method: Euler | None = None) -> float:
        """The multiple of `premiums` that leaves no reserve at issue in `state`."""
        index = self.model.index(state)
        benefits, premiums = map(float, self._thiele([0.0], method, after=False)[0, :, index])
        if abs(premiums) <= 1e-14 * max(1.0, abs(benefits)):
            raise InputError(f"No premium can balance the benefits: a life in state {state!r} would never pay any.")
        return benefits / premiums

    def priced(self, state: str, *, method: Euler | None = None) -> "Contract":
        """The same contract at its equivalence premium."""
        return replace(self, premium=self.equivalence_premium(state, method=method))

    def reserve(self, state: str, at: float = 0.0, *, method: Euler | None = None, after: bool = False) -> float:
        """The reserve by Thiele's equations; with `after`, once the lump sums due at that time are paid."""
        return float(self.reserves([at], method=method, after=after)[state][0])

    def reserves(self, times: Iterable[float], *, method: Euler | None = None, after: bool = False) -> Curves:
        """The reserve in every state at each time, in one solve of Thiele's equations back from the term."""
        grid = self._times(times)
        values = self._thiele(grid, method, after)
        return Curves(grid, tuple(self.model.states), values[:, 0] - self.premium * values[:, 1])

    def retrospective_reserve(self, state: str, at: float) -> float:
        """Premiums less benefits before time `at`, with interest, for each policy issued in `state`.

        At the equivalence premium this is the reserves by state, weighted by the probabilities of those states.
        """
        row = solve(self._system(), self._start(state), 0.0, self._times([at]))[0, 0]
        discount = self.discount(at)
        if discount < 1e-9:
            raise InputError(f"Interest up to time {at:g} is too great for the past to be accumulated accurately.")
        return float(self.premium * row[-1] - row[-2]) / discount

    def discount(self, years: float, *, start: float = 0.0) -> float:
        """The value at `start` of 1 certain, due `years` later."""
        start, end = period(start, years)
        functions = int(callable(self.force_of_interest))
        system = System(lambda time: np.array([[-self._interest(time)]]), functions, self.model.breaks)
        return float(solve(system, np.eye(1), start, [end])[0, 0, 0])

    def discounted_matrix(self, years: float, *, start: float = 0.0) -> Array:
        """The value in each state (row) of 1 due `years` later in each state (column)."""
        return self.discount(years, start=start) * self.model.transition_matrix(years, start=start)

    def benefit_values_by_transitions(self, state: str, up_to: int, at: float = 0.0) -> Array:
        """Item n values what is paid on the n-th transition after time `at`, and from then until the next."""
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
        """The continuous premium at each time, split into risk and savings, beside the natural premium.

        The risk premium pays the state's annuities and the amounts at risk on leaving it. The savings premium is
        the growth of the reserve beyond its interest. Rates hold just after each time, and just before the term.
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
        parts = (premium, natural, risk, premium - risk)
        return PremiumSplit(*(Curves(grid, tuple(self.model.states), part) for part in parts))

    def with_natural_premiums(self) -> "Contract":
        """The same benefits, paid for in each state as they are expected to fall due: no reserve is left."""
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
        """Forces less interest, then two columns that gather the benefits and the unit premiums."""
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
        """What one evaluation of the equations takes, or 0 when nothing is a function of time."""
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
        """For each time, the value by state of the benefits (row 0) and of the unit premiums (row 1)."""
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
