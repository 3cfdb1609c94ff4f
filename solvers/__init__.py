"""Actuarial mathematics. Import from the topic's module, such as `solvers.life` or `solvers.multistate`."""

from solvers.errors import InputError

__all__ = ["InputError"]
