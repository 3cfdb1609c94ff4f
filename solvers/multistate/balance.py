"""Relates the value of 1 paid on each entry into a state to the value of 1 paid on each exit from it."""

from dataclasses import dataclass

from solvers.multistate.contract import Contract
from solvers.multistate.limits import Rate
from solvers.multistate.model import MultiStateModel
from solvers.multistate.payments import Annuity, LumpSum, Payment, TransitionBenefit


@dataclass(frozen=True)
class EntryExitBalance:
    """The expected present values in the identity `at_start + entries == exits + at_term + interest`.

    Suppose that a life borrows 1 on entering a state, pays interest while there, and repays 1 on leaving or at the
    term. The identity says that what is borrowed has the same value as what is paid back.

    Args:
        at_start: 1 if the life starts in the state, and otherwise 0.
        entries: The value of 1 paid on each entry into the state.
        exits: The value of 1 paid on each exit from the state.
        at_term: The value of 1 paid at the term if the life is in the state then.
        interest: The value of δ a year, paid continuously while in the state.

    >>> from solvers.multistate import MultiStateModel, entry_exit_balance
    >>> model = MultiStateModel({("H", "S"): 0.03, ("H", "D"): 0.01, ("S", "D"): 0.06})
    >>> balance = entry_exit_balance(model, "H", "H", term=10, force_of_interest=0.05)
    >>> balance.at_start, round(balance.exits + balance.at_term + balance.interest, 6)
    (1.0, 1.0)
    """

    at_start: float
    entries: float
    exits: float
    at_term: float
    interest: float


def entry_exit_balance(
    model: MultiStateModel, source: str, state: str, *, term: float, force_of_interest: Rate
) -> EntryExitBalance:
    """Return the five values in the identity `at_start + entries == exits + at_term + interest` for one state.

    Each value is computed separately. For the state "alive" the identity is 1 = Ā¹ₓ:ₙ + ₙEₓ + δ āₓ:ₙ.

    Args:
        model: The states and the forces of transition, as a `MultiStateModel`.
        source: The state of the life at time 0.
        state: The state whose entries and exits are valued.
        term: The number of years n.
        force_of_interest: The force of interest δ: a number, or a function of the time since issue.

    >>> from solvers.multistate import MultiStateModel, entry_exit_balance
    >>> model = MultiStateModel({("H", "S"): 0.03, ("H", "D"): 0.01, ("S", "D"): 0.06})
    >>> balance = entry_exit_balance(model, "H", "S", term=10, force_of_interest=0.05)
    >>> round(balance.entries, 4)  # 0.03 * (1 - exp(-0.9)) / 0.09
    0.1978
    """

    def value(*benefits: Payment) -> float:
        return Contract(model, term=term, force_of_interest=force_of_interest, benefits=benefits).benefit_value(source)

    def on_moves(benefit: TransitionBenefit) -> float:
        return value(benefit) if benefit.transitions(model) else 0.0

    interest = value(Annuity(state, force_of_interest))
    return EntryExitBalance(
        at_start=float(source == state),
        entries=on_moves(TransitionBenefit(None, state)),
        exits=on_moves(TransitionBenefit(state, None)),
        at_term=value(LumpSum(state, 1.0, [term])),
        interest=interest,
    )
