"""Computes the probabilities of moving between states in continuous time, from the forces of transition."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from types import MappingProxyType
from typing import Literal

import numpy as np

from solvers import checks, frames
from solvers.errors import InputError
from solvers.multistate import limits
from solvers.multistate.curves import Curves
from solvers.multistate.limits import MAX_FORCE, MAX_YEARS, Array, Rate
from solvers.multistate.linear import Euler, System, solve
from solvers.multistate.states import position, route_of, states_of

MAX_LAYERED_STATES = 300


@dataclass(frozen=True)
class MultiStateModel:
    """A continuous-time Markov model: named states, and the forces of transition μ^(ij)(t) between them.

    Args:
        forces: For each pair (from, to), the yearly force: a number, or a function of the time since issue.
        states: The order of the rows and columns of every matrix. By default the states come in order of first
            appearance.
        breaks: The times at which a force jumps, as a force read from a yearly table does at each whole year.

    >>> from solvers.multistate import MultiStateModel
    >>> model = MultiStateModel({("H", "S"): 0.03, ("H", "D"): 0.01, ("S", "D"): 0.06})
    >>> round(model.probability("H", "H", 10), 4)  # exp(-0.4)
    0.6703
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
        """The number of forces that are functions of time.

        >>> from solvers.multistate import MultiStateModel
        >>> MultiStateModel({("H", "S"): 0.03, ("H", "D"): lambda t: 0.01 * 1.1**t}).varying_forces
        1
        """
        return len(self._varying)

    def index(self, state: str) -> int:
        """Return the position of a state among the rows and columns of every matrix, counting from 0.

        Args:
            state: The name of the state.

        >>> from solvers.multistate import MultiStateModel
        >>> model = MultiStateModel({("H", "S"): 0.03, ("H", "D"): 0.01, ("S", "D"): 0.06})
        >>> model.index("D")
        2
        """
        return position(self.states, state)

    def generator(self, time: float = 0.0) -> Array:
        """Return the matrix of the forces μ^(ij)(t), with minus the total force of exit from each state on its
        diagonal.

        Args:
            time: The time t since issue.

        >>> from solvers.multistate import MultiStateModel
        >>> model = MultiStateModel({("H", "S"): 0.03, ("H", "D"): 0.01, ("S", "D"): 0.06})
        >>> model.generator()[0].round(4).tolist()  # from "H"
        [-0.04, 0.03, 0.01]
        """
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
        """Return the matrix of the probabilities ₜp^(ij) of being in state j (column), t years after being in state i
        (row).

        Args:
            years: The number of years t.
            start: The time since issue at which the starting state is known.
            method: `Euler(step)` for Euler's method, or None for the accurate answer.
            equations: Which of Kolmogorov's equations to solve, "forward" or "backward". Both have the same solution,
                but Euler's method can approximate them differently.

        >>> from solvers.multistate import MultiStateModel
        >>> model = MultiStateModel({("H", "S"): 0.03, ("H", "D"): 0.01, ("S", "D"): 0.06})
        >>> model.transition_matrix(10)[1].round(4).tolist()  # from "S": 0, exp(-0.6) and the rest
        [0.0, 0.5488, 0.4512]
        """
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
        """Return ₜp^(ij), the probability of being in state j, by any path, t years after being in state i.

        Args:
            source: The state i at time `start`.
            target: The state j.
            years: The number of years t.
            start: The time since issue at which the starting state is known.
            method: `Euler(step)` for Euler's method, or None for the accurate answer.

        >>> from solvers.multistate import MultiStateModel
        >>> model = MultiStateModel({("H", "S"): 0.03, ("H", "D"): 0.01, ("S", "D"): 0.06})
        >>> round(model.probability("H", "S", 10), 4)  # 0.03 * (exp(-0.4) - exp(-0.6)) / 0.02
        0.1823
        """
        cell = self.index(source), self.index(target)
        return float(self.transition_matrix(years, start=start, method=method)[cell])

    def probabilities(
        self, source: str, years: Iterable[float], *, start: float = 0.0, method: Euler | None = None
    ) -> Curves:
        """Return ₜp^(ij) for every state j and several durations t, as `Curves` whose times are `start` + t.

        The equations are solved once, which is quicker than calling `probability` for each duration.

        Args:
            source: The state i at time `start`.
            years: The numbers of years t, such as `range(11)`.
            start: The time since issue at which the starting state is known.
            method: `Euler(step)` for Euler's method, or None for the accurate answer.

        >>> from solvers.multistate import MultiStateModel
        >>> model = MultiStateModel({("H", "S"): 0.03, ("H", "D"): 0.01, ("S", "D"): 0.06})
        >>> model.probabilities("H", [0, 5, 10])["H"].round(4).tolist()  # exp(-0.04 * t)
        [1.0, 0.8187, 0.6703]
        """
        times, values = self._forward([source], years, start, method)
        return Curves(times, tuple(self.states), values[:, 0], "probability")

    def to_frame(
        self, years: Iterable[float], *, start: float = 0.0, method: Euler | None = None
    ) -> "frames.DataFrame":
        """Return the transition probabilities ₜp^(ij) as a pandas DataFrame, with a row for each t, i and j.

        The columns are `time` (which is `start` + t), `from_state`, `to_state` and `probability`.

        Args:
            years: The numbers of years t, such as `range(11)`.
            start: The time since issue at which the starting state is known.
            method: `Euler(step)` for Euler's method, or None for the accurate answer.

        >>> from solvers.multistate import MultiStateModel
        >>> model = MultiStateModel({("H", "S"): 0.03, ("H", "D"): 0.01, ("S", "D"): 0.06})
        >>> model.to_frame([10]).head(2).round(4)  # exp(-0.4), 1.5 * (exp(-0.4) - exp(-0.6))
           time from_state to_state  probability
        0  10.0          H        H       0.6703
        1  10.0          H        S       0.1823
        """
        times, values = self._forward(self.states, years, start, method)
        return frames.tidy({"time": times, "from_state": self.states, "to_state": self.states}, probability=values)

    def stay_probability(self, state: str, years: float, *, start: float = 0.0) -> float:
        """Return the probability of staying in state i for t years without ever leaving it, exp(-∫ Σ μ^(ij)).

        Args:
            state: The state i at time `start`.
            years: The number of years t.
            start: The time since issue at which the starting state is known.

        >>> from solvers.multistate import MultiStateModel
        >>> model = MultiStateModel({("H", "S"): 0.03, ("H", "D"): 0.01, ("S", "D"): 0.06})
        >>> round(model.stay_probability("S", 10), 4)  # exp(-0.6)
        0.5488
        """
        return self.path_probability([state], years, start=start)

    def path_probability(self, path: Iterable[str], years: float, *, start: float = 0.0) -> float:
        """Return the probability of making exactly the transitions of a path, and no other, within t years.

        For the path i, j this is the integral over s of Pr(stay in i until s) μ^(ij)(s) Pr(stay in j from s to t).

        Args:
            path: The state at time `start`, then each state entered, in order.
            years: The number of years t.
            start: The time since issue at which the starting state is known.

        >>> from solvers.multistate import MultiStateModel
        >>> model = MultiStateModel({("H", "S"): 0.03, ("H", "D"): 0.01, ("S", "D"): 0.06})
        >>> round(model.path_probability(["H", "D"], 10), 4)  # dies without falling sick: 0.25 * (1 - exp(-0.4))
        0.0824
        """
        start, end = period(start, years)
        route = route_of(self.states, path, MAX_LAYERED_STATES)
        if any(left == right for left, right in pairwise(route)):
            raise InputError("A path lists the states entered in turn, so no state can follow itself.")
        cells = np.ix_(route, route)
        allowed = np.eye(len(route)) + np.eye(len(route), k=1)
        system = System(lambda time: self.generator(time)[cells] * allowed, self.varying_forces, self.breaks)
        return float(_probabilities(solve(system, np.eye(1, len(route)), start, [end]))[0, 0, -1])

    def matrices_by_transitions(self, years: float, up_to: int, *, start: float = 0.0) -> Array:
        """Return the transition matrix split by the number of transitions, as an array of matrices.

        Item [n, i, j] is the probability of going from state i to state j in t years by exactly n transitions. The sum
        over all n is ₜp^(ij).

        Args:
            years: The number of years t.
            up_to: The greatest number of transitions n to include.
            start: The time since issue at which the starting state is known.

        >>> from solvers.multistate import MultiStateModel
        >>> model = MultiStateModel({("H", "S"): 0.03, ("H", "D"): 0.01, ("S", "D"): 0.06})
        >>> model.matrices_by_transitions(10, 1)[:, 0, 2].round(4).tolist()  # "H" to "D": 0.25 * (1 - exp(-0.4))
        [0.0, 0.0824]
        """
        start, end = period(start, years)
        size, layers = len(self.states), layer_count(self, up_to)
        system = System(lambda time: layered(self.generator(time), layers), self.varying_forces, self.breaks)
        rows = solve(system, np.eye(size, size * layers), start, [end])[0]
        return _probabilities(rows.reshape(size, layers, size).swapaxes(0, 1))

    def _forward(
        self, sources: Sequence[str], years: Iterable[float], start: float, method: Euler | None
    ) -> tuple[tuple[float, ...], Array]:
        """Return the times reached, and the probabilities indexed by time, source and state."""
        start, _ = period(start, 0)
        times = tuple(start + length for length in limits.dates(years, "The times"))
        initial = np.eye(len(self.states))[[self.index(source) for source in sources]]
        return times, _probabilities(solve(self._system(), initial, start, times, method))

    def _system(self) -> System:
        return System(self.generator, self.varying_forces, self.breaks)


def period(start: float, years: float) -> tuple[float, float]:
    """Check a starting time and a number of years, and return the start and the end of that period."""
    start = checks.number(start, "The starting time", 0, MAX_YEARS)
    return start, start + checks.number(years, "The number of years", 0, MAX_YEARS)


def layer_count(model: MultiStateModel, up_to: int) -> int:
    return 1 + checks.whole(up_to, "The number of transitions", 0, MAX_LAYERED_STATES // len(model.states) - 1)


def layered(matrix: Array, layers: int) -> Array:
    """Return the generator of a larger model that also counts transitions.

    That model has `layers` copies of the states, and each transition leads into the next copy.
    """
    size, layer = len(matrix), np.arange(layers)
    staying = np.diag(matrix.diagonal())
    blocks = np.zeros((layers, size, layers, size))
    blocks[layer, :, layer, :] = staying
    blocks[layer[:-1], :, layer[1:], :] = matrix - staying
    return blocks.reshape(layers * size, layers * size)


def _probabilities(values: Array) -> Array:
    # Rounding may leave a figure slightly below 0 or above 1.
    return values.clip(0.0, 1.0)
