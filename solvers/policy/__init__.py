"""Computes the premiums, reserves, loss and surrender values of a policy, and its profit from year to year."""

from solvers.policy.contract import Expenses
from solvers.policy.policy import Policy
from solvers.policy.year import PolicyYear, asset_shares, profit_by_source

__all__ = ["Expenses", "Policy", "PolicyYear", "asset_shares", "profit_by_source"]
