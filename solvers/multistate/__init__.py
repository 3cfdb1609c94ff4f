"""Continuous-time Markov models and the contracts written on them. Closed forms are in `.symbolic`."""

from solvers.multistate.balance import entry_exit_balance
from solvers.multistate.contract import Contract, PremiumSplit
from solvers.multistate.curves import Curves
from solvers.multistate.linear import Euler
from solvers.multistate.model import MultiStateModel
from solvers.multistate.payments import Annuity, LumpSum, TransitionBenefit

__all__ = [
    "Annuity",
    "Contract",
    "Curves",
    "Euler",
    "LumpSum",
    "MultiStateModel",
    "PremiumSplit",
    "TransitionBenefit",
    "entry_exit_balance",
]
