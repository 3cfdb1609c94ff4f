"""The one error a solver raises."""


class InputError(ValueError):
    """A solver was given something that makes no sense; the message says what and why."""
