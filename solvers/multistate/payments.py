"""Describes the three kinds of payment that a contract can make or collect, and checks them against a model."""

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
    """A payment made continuously while the life is in one state. For 1 a year in state j, its value is ā^(ij).

    Args:
        state: The state j in which it is paid.
        amount: The amount a year: a number, or a function of the time since issue.
        start: The time since issue at which payments start.
        end: The time since issue at which payments stop. By default they run to the term of the contract.

    >>> from solvers.multistate import Annuity, Contract, MultiStateModel
    >>> model = MultiStateModel({("alive", "dead"): 0.02})
    >>> contract = Contract(model, term=10, force_of_interest=0.03, benefits=[Annuity("alive", 100)])
    >>> round(contract.benefit_value("alive"), 2)  # 100 * (1 - exp(-0.5)) / 0.05
    786.94
    """

    state: str
    amount: Rate = 1.0
    start: float = 0.0
    end: float = math.inf

    def __post_init__(self) -> None:
        _check_continuous(self)

    @property
    def description(self) -> str:
        """The words that name this payment in an error message.

        >>> from solvers.multistate import Annuity
        >>> Annuity("sick").description
        "The annuity in state 'sick'"
        """
        return f"The annuity in state {self.state!r}"


@dataclass(frozen=True)
class TransitionBenefit:
    """A payment made at the moment of each move between two states. For 1 on each entry into j, its value is Ā^(ij).

    Args:
        source: The state that is left, or None for any state.
        target: The state that is entered, or None for any state.
        amount: The amount paid on each move: a number, or a function of the time since issue.
        start: The time since issue from which a move is paid.
        end: The time since issue at which cover stops. By default it runs to the term of the contract.

    >>> from solvers.multistate import Contract, MultiStateModel, TransitionBenefit
    >>> model = MultiStateModel({("alive", "dead"): 0.02})
    >>> benefit = TransitionBenefit("alive", "dead", 1000)
    >>> contract = Contract(model, term=10, force_of_interest=0.03, benefits=[benefit])
    >>> round(contract.benefit_value("alive"), 2)  # 1000 * 0.02 * (1 - exp(-0.5)) / 0.05
    157.39
    """

    source: str | None
    target: str | None
    amount: Rate = 1.0
    start: float = 0.0
    end: float = math.inf

    def __post_init__(self) -> None:
        _check_continuous(self)

    @property
    def description(self) -> str:
        """The words that name this payment in an error message.

        >>> from solvers.multistate import TransitionBenefit
        >>> TransitionBenefit(None, "dead").description
        "The benefit from any state to 'dead'"
        """
        source, target = ("any state" if state is None else repr(state) for state in (self.source, self.target))
        return f"The benefit from {source} to {target}"

    def transitions(self, model: MultiStateModel) -> list[tuple[str, str]]:
        """Return the pairs (from, to) of a model on which this benefit is paid.

        Args:
            model: The states and the forces of transition, as a `MultiStateModel`.

        >>> from solvers.multistate import MultiStateModel, TransitionBenefit
        >>> model = MultiStateModel({("H", "S"): 0.03, ("H", "D"): 0.01, ("S", "D"): 0.06})
        >>> TransitionBenefit(None, "D").transitions(model)
        [('H', 'D'), ('S', 'D')]
        """
        return [pair for pair in model.forces if self.source in (None, pair[0]) and self.target in (None, pair[1])]


@dataclass(frozen=True)
class LumpSum:
    """A payment made on fixed dates if the life is then in one state. For 1 at time t in j, its value is vᵗ ₜp^(ij).

    Args:
        state: The state j in which it is paid.
        amount: The amount paid on each date: a number, or a function of the time since issue.
        dates: The times since issue at which it falls due. None of them may be after the term of the contract.

    >>> from solvers.multistate import Contract, LumpSum, MultiStateModel
    >>> model = MultiStateModel({("alive", "dead"): 0.02})
    >>> contract = Contract(model, term=10, force_of_interest=0.03, benefits=[LumpSum("alive", 1000, [10])])
    >>> round(contract.benefit_value("alive"), 2)  # 1000 * exp(-0.5)
    606.53
    """

    state: str
    amount: Rate
    dates: Sequence[float]

    def __post_init__(self) -> None:
        object.__setattr__(self, "amount", limits.rate(self.amount, self.description))
        object.__setattr__(self, "dates", limits.dates(self.dates, "The dates of a lump sum"))

    @property
    def description(self) -> str:
        """The words that name this payment in an error message.

        >>> from solvers.multistate import LumpSum
        >>> LumpSum("alive", 1000, [10]).description
        "The lump sum in state 'alive'"
        """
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
    """A list of payments, checked against a model and a term, and arranged by state for the equations."""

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
        """Add each state's expected yearly payments at `time` to `annuities` and to `on_transitions`.

        Pass the same array for both to get the total.
        """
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
