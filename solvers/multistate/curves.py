"""Holds a result that has one figure for each time and each state, such as probabilities or reserves."""

from dataclasses import dataclass

from solvers import frames
from solvers.multistate.limits import Array
from solvers.multistate.states import position


@dataclass(frozen=True, eq=False)
class Curves:
    """One figure for each time and state. `curves["sick"]` is the array of that state's figures, one for each time.

    Args:
        times: The times since issue.
        states: The names of the states.
        values: An array with a row for each time and a column for each state.
        quantity: What the figures are, such as "reserve". It names their column in `to_frame`.

    >>> from solvers.multistate import MultiStateModel
    >>> model = MultiStateModel({("H", "S"): 0.03, ("H", "D"): 0.01, ("S", "D"): 0.06})
    >>> model.probabilities("H", [0, 10])["H"].round(4).tolist()  # exp(-0.04 * t)
    [1.0, 0.6703]
    """

    times: tuple[float, ...]
    states: tuple[str, ...]
    values: Array
    quantity: str = "value"

    def __post_init__(self) -> None:
        self.values.setflags(write=False)

    def __getitem__(self, state: str) -> Array:
        return self.values[:, position(self.states, state)]

    def columns(self) -> dict[str, Array]:
        """Return a dictionary from each state to its array of figures.

        For a table with one column for each state, use `pandas.DataFrame(curves.columns(), index=curves.times)`.

        >>> from solvers.multistate import MultiStateModel
        >>> model = MultiStateModel({("H", "S"): 0.03, ("H", "D"): 0.01, ("S", "D"): 0.06})
        >>> list(model.probabilities("H", [0, 10]).columns())
        ['H', 'S', 'D']
        """
        return {state: self[state] for state in self.states}

    def to_frame(self) -> "frames.DataFrame":
        """Return the figures as a pandas DataFrame, with one row for each time and state.

        The columns are `time`, `state`, and one named by `quantity`, such as `probability` or `reserve`.

        >>> from solvers.multistate import MultiStateModel
        >>> model = MultiStateModel({("H", "S"): 0.03, ("H", "D"): 0.01, ("S", "D"): 0.06})
        >>> model.probabilities("H", [10]).to_frame().round(4)  # exp(-0.4), 1.5 * (exp(-0.4) - exp(-0.6)), the rest
           time state  probability
        0  10.0     H       0.6703
        1  10.0     S       0.1823
        2  10.0     D       0.1474
        """
        return frames.tidy({"time": self.times, "state": self.states}, **{self.quantity: self.values})
