"""Values by state over a grid of times."""

from dataclasses import dataclass

from solvers.multistate.limits import Array
from solvers.multistate.states import position


@dataclass(frozen=True, eq=False)
class Curves:
    """`values` has a row for each time and a column for each state; `curves["sick"]` is one column."""

    times: tuple[float, ...]
    states: tuple[str, ...]
    values: Array

    def __post_init__(self) -> None:
        self.values.setflags(write=False)

    def __getitem__(self, state: str) -> Array:
        return self.values[:, position(self.states, state)]

    def columns(self) -> dict[str, Array]:
        """Ready for `pandas.DataFrame(curves.columns(), index=curves.times)`."""
        return {state: self[state] for state in self.states}
