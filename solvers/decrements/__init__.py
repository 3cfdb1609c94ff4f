"""Follows a group whose members can leave for several competing causes, such as death, lapse and retirement."""

from solvers.decrements.associated import dependent_rates, single_rates
from solvers.decrements.forces import DeMoivre
from solvers.decrements.model import DecrementModel
from solvers.decrements.table import DecrementTable

__all__ = ["DeMoivre", "DecrementModel", "DecrementTable", "dependent_rates", "single_rates"]
