"""Follows a life that can change state at any time, and values the contracts that pay according to its state.

The models are continuous-time Markov models. `solvers.multistate.symbolic` writes their equations and closed forms.
"""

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
