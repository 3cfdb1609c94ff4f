"""A continuous-time Markov model: named states and the forces of transition between them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from types import MappingProxyType
from typing import Literal

import numpy as np

from solvers import checks
from solvers.errors import InputError
from solvers.multistate import limits
from solvers.multistate.curves import Curves
from solvers.multistate.limits import MAX_FORCE, MAX_YEARS, Array, Rate
from solvers.multistate.linear import Euler, System, solve
from solvers.multistate.states import position, route_of, states_of

MAX_LAYERED_STATES = 300


@dataclass(frozen=True)
class MultiStateModel:
    """`forces` maps (from, to) to a yearly force: a number, or a function of the time since issue.

    `states` fixes the order of rows and columns, by default that of first appearance. `breaks` lists the times at
    which a function jumps, as a force read from a table does each year.
    """

    forces: Mapping[tuple[str, str], Rate] = field(hash=False)
    states: Sequence[str] = ()
    breaks: Sequence[float] = ()
    _constant: Array = field(init=False, repr=False, compare=False)
    _varying: tuple[tuple[int, int, Rate, str], ...] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        if not isinstance(self.forces, Mapping):
            raise InputError("The forces must be a dictionary, such as {('alive', 'dead'): 0.02}.")
        states = states_of(self.forces, self.states)
        forces, varying, constant = {}, [], np.zeros((len(states), len(states)))
        for (source, target), given in self.forces.items():
            row, column = position(states, source), position(states, target)
            if row == column:
                raise InputError(f"A force leads to another state, not from {source!r} to itself.")
            what = f"The force from {source!r} to {target!r}"
            force = forces[source, target] = limits.rate(given, what, 0, MAX_FORCE)
            if callable(force):
                varying.append((row, column, force, what))
            else:
                constant[row, column] = force
                constant[row, row] -= force
        object.__setattr__(self, "states", states)
        object.__setattr__(self, "forces", MappingProxyType(forces))
        object.__setattr__(self, "breaks", limits.dates(self.breaks, "The breaks"))
        object.__setattr__(self, "_constant", constant)
        object.__setattr__(self, "_varying", tuple(varying))

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        # The read-only view of the forces cannot be pickled or copied as it is.
        return type(self), (dict(self.forces), self.states, self.breaks)

    @property
    def varying_forces(self) -> int:
        """How many of the forces are functions of time."""
        return len(self._varying)

    def index(self, state: str) -> int:
        """The state's row and column in every matrix."""
        return position(self.states, state)

    def generator(self, time: float = 0.0) -> Array:
        """The matrix of forces, with minus the total force of exit on its diagonal."""
        matrix = self._constant.copy()
        for row, column, force, what in self._varying:
            value = limits.rate_at(force, time, what, 0, MAX_FORCE)
            matrix[row, column] = value
            matrix[row, row] -= value
        return matrix

    def transition_matrix(
        self,
        years: float,
        *,
        start: float = 0.0,
        method: Euler | None = None,
        equations: Literal["forward", "backward"] = "forward",
    ) -> Array:
        """The probability of each state (column) `years` after being in each state (row) at time `start`."""
        start, end = period(start, years)
        identity = np.eye(len(self.states))
        if equations == "forward":
            return _probabilities(solve(self._system(), identity, start, [end], method)[0])
        if equations == "backward":
            return _probabilities(solve(self._system(), identity, end, [start], method, backward=True)[0].T)
        raise InputError(f"The equations are 'forward' or 'backward', not {equations!r}.")

    def probability(
        self, source: str, target: str, years: float, *, start: float = 0.0, method: Euler | None = None
    ) -> float:
        """The probability of being in `target`, by any path, `years` after being in `source`."""
        cell = self.index(source), self.index(target)
        return float(self.transition_matrix(years, start=start, method=method)[cell])

    def probabilities(
        self, source: str, years: Iterable[float], *, start: float = 0.0, method: Euler | None = None
    ) -> Curves:
        """The probability of every state after each number of `years`, in one solve."""
        start, _ = period(start, 0)
        times = tuple(start + length for length in limits.dates(years, "The times"))
        initial = np.eye(len(self.states))[[self.index(source)]]
        values = solve(self._system(), initial, start, times, method)[:, 0]
        return Curves(times, tuple(self.states), _probabilities(values))

    def stay_probability(self, state: str, years: float, *, start: float = 0.0) -> float:
        """The probability of never leaving `state`."""
        return self.path_probability([state], years, start=start)

    def path_probability(self, path: Iterable[str], years: float, *, start: float = 0.0) -> float:
        """The probability of making exactly the transitions of `path`, and no other, within `years`."""
        start, end = period(start, years)
        route = route_of(self.states, path, MAX_LAYERED_STATES)
        if any(left == right for left, right in pairwise(route)):
            raise InputError("A path lists the states entered in turn, so no state can follow itself.")
        cells = np.ix_(route, route)
        allowed = np.eye(len(route)) + np.eye(len(route), k=1)
        system = System(lambda time: self.generator(time)[cells] * allowed, self.varying_forces, self.breaks)
        return float(_probabilities(solve(system, np.eye(1, len(route)), start, [end]))[0, 0, -1])

    def matrices_by_transitions(self, years: float, up_to: int, *, start: float = 0.0) -> Array:
        """Item n, from 0 to `up_to`, is the transition matrix over the paths with exactly n transitions."""
        start, end = period(start, years)
        size, layers = len(self.states), layer_count(self, up_to)
        system = System(lambda time: layered(self.generator(time), layers), self.varying_forces, self.breaks)
        rows = solve(system, np.eye(size, size * layers), start, [end])[0]
        return _probabilities(rows.reshape(size, layers, size).swapaxes(0, 1))

    def _system(self) -> System:
        return System(self.generator, self.varying_forces, self.breaks)


def period(start: float, years: float) -> tuple[float, float]:
    start = checks.number(start, "The starting time", 0, MAX_YEARS)
    return start, start + checks.number(years, "The number of years", 0, MAX_YEARS)


def layer_count(model: MultiStateModel, up_to: int) -> int:
    return 1 + checks.whole(up_to, "The number of transitions", 0, MAX_LAYERED_STATES // len(model.states) - 1)


def layered(matrix: Array, layers: int) -> Array:
    """The matrix of a model that also counts its transitions: each one leads to the next copy of the states."""
    size, layer = len(matrix), np.arange(layers)
    staying = np.diag(matrix.diagonal())
    blocks = np.zeros((layers, size, layers, size))
    blocks[layer, :, layer, :] = staying
    blocks[layer[:-1], :, layer[1:], :] = matrix - staying
    return blocks.reshape(layers * size, layers * size)


def _probabilities(values: Array) -> Array:
    # Rounding may leave a figure a hair outside the interval.
    return values.clip(0.0, 1.0)
