"""The identity between what is paid on entering a state and on leaving it."""

from dataclasses import dataclass

from solvers.multistate.contract import Contract
from solvers.multistate.limits import Rate
from solvers.multistate.model import MultiStateModel
from solvers.multistate.payments import Annuity, LumpSum, Payment, TransitionBenefit


@dataclass(frozen=True)
class EntryExitBalance:
    """Values of 1 lent for each stay in a state: `at_start + entries == exits + at_term + interest`."""

    at_start: float
    entries: float
    exits: float
    at_term: float
    interest: float


def entry_exit_balance(
    model: MultiStateModel, source: str, state: str, *, term: float, force_of_interest: Rate
) -> EntryExitBalance:
    """Each term of the identity for stays in `state`, valued on its own for a life in `source` at time 0."""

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
