"""What a contract pays or collects. Amounts are numbers or functions of the time since issue."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from solvers import checks
from solvers.errors import InputError
from solvers.multistate import limits
from solvers.multistate.limits import MAX_YEARS, Array, Rate
from solvers.multistate.linear import instant
from solvers.multistate.model import MultiStateModel


@dataclass(frozen=True)
class Annuity:
    """`amount` a year, paid continuously while in `state`, from time `start` to time `end`."""

    state: str
    amount: Rate = 1.0
    start: float = 0.0
    end: float = math.inf

    def __post_init__(self) -> None:
        _check_continuous(self)

    @property
    def description(self) -> str:
        return f"The annuity in state {self.state!r}"


@dataclass(frozen=True)
class TransitionBenefit:
    """`amount` paid on each move from `source` to `target` between `start` and `end`. None stands for any state."""

    source: str | None
    target: str | None
    amount: Rate = 1.0
    start: float = 0.0
    end: float = math.inf

    def __post_init__(self) -> None:
        _check_continuous(self)

    @property
    def description(self) -> str:
        source, target = ("any state" if state is None else repr(state) for state in (self.source, self.target))
        return f"The benefit from {source} to {target}"

    def transitions(self, model: MultiStateModel) -> list[tuple[str, str]]:
        """The model's transitions on which it is paid."""
        return [pair for pair in model.forces if self.source in (None, pair[0]) and self.target in (None, pair[1])]


@dataclass(frozen=True)
class LumpSum:
    """`amount` paid at each of the `dates` on which the life is in `state`."""

    state: str
    amount: Rate
    dates: Sequence[float]

    def __post_init__(self) -> None:
        object.__setattr__(self, "amount", limits.rate(self.amount, self.description))
        object.__setattr__(self, "dates", limits.dates(self.dates, "The dates of a lump sum"))

    @property
    def description(self) -> str:
        return f"The lump sum in state {self.state!r}"


Payment = Annuity | TransitionBenefit | LumpSum


def _check_continuous(payment: Annuity | TransitionBenefit) -> None:
    what = payment.description
    start = checks.number(payment.start, f"{what}: its start", 0, MAX_YEARS)
    object.__setattr__(payment, "amount", limits.rate(payment.amount, what))
    object.__setattr__(payment, "start", start)
    if payment.end != math.inf:
        object.__setattr__(payment, "end", checks.number(payment.end, f"{what}: its end", start, MAX_YEARS))


class Schedule:
    """Payments checked against a model and a term, and laid out by state."""

    def __init__(self, model: MultiStateModel, term: float, payments: Iterable[Payment]) -> None:
        size = len(model.states)
        self.lump_sums: dict[float, Array] = {}
        self.breaks: list[float] = []
        self.functions = self.entries = 0
        self._flows: list[tuple[Annuity | TransitionBenefit, str, list[tuple[int, int]]]] = []
        dates: dict[float, float] = {}
        for payment in payments:
            if isinstance(payment, LumpSum):
                row = model.index(payment.state)
                for date in payment.dates:
                    if instant(date) > instant(term):
                        raise InputError(f"{payment.description} falls at time {date:g}, after the term of {term:g}.")
                    due = self.lump_sums.setdefault(dates.setdefault(instant(date), date), np.zeros(size))
                    due[row] += limits.rate_at(payment.amount, date, payment.description)
            else:
                cells = _cells(model, payment)
                self._flows.append((payment, payment.description, cells))
                self.breaks += [time for time in (payment.start, payment.end) if time < term]
                self.functions += callable(payment.amount)
                self.entries += len(cells)

    def add_rates(self, time: float, generator: Array, annuities: Array, on_transitions: Array) -> None:
        """Add the expected payments a year, by state, to two vectors, which may be the same one."""
        for payment, what, cells in self._flows:
            if payment.start <= time < payment.end:
                amount = limits.rate_at(payment.amount, time, what)
                for row, column in cells:
                    if row == column:
                        annuities[row] += amount
                    else:
                        on_transitions[row] += amount * generator[row, column]


def _cells(model: MultiStateModel, payment: object) -> list[tuple[int, int]]:
    if isinstance(payment, Annuity):
        return [(model.index(payment.state),) * 2]
    if not isinstance(payment, TransitionBenefit):
        raise InputError(f"A payment is an Annuity, a LumpSum or a TransitionBenefit, not {payment!r}.")
    for state in (payment.source, payment.target):
        if state is not None:
            model.index(state)
    if not (pairs := payment.transitions(model)):
        raise InputError(f"{payment.description} is never paid: the model has no such transition.")
    return [(model.index(source), model.index(target)) for source, target in pairs]
