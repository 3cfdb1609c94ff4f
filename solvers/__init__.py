"""Computes the actuarial values behind the exercises: probabilities, insurances, annuities, premiums and reserves.

Import from the module of a topic, such as `solvers.life`, `solvers.policy` or `solvers.multistate`.
"""

from solvers.errors import InputError

__all__ = ["InputError"]
