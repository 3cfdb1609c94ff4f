"""Defines the one error that the solvers raise, so that a caller can tell bad input from a fault in the code."""


class InputError(ValueError):
    """A `ValueError` raised when a solver's input makes no sense. The message names the figure and says what is wrong.

    >>> from solvers import InputError
    >>> from solvers.life import Interest
    >>> try:
    ...     Interest(-2)
    ... except InputError as error:
    ...     print(error)
    The interest rate must be above -100%, not -200%.
    """
