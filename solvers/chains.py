"""Follows a life that moves between states once a year, and values the payments that depend on those moves."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from solvers import checks, frames
from solvers.errors import InputError
from solvers.multistate import limits
from solvers.multistate.limits import MAX_YEARS, Array, Item, Rate
from solvers.multistate.states import position, route_of, state_names, states_of, transition

__all__ = ["MarkovChain"]

ROW_TOLERANCE = 1e-9


@dataclass(frozen=True, eq=False, init=False)
class MarkovChain:
    """A Markov chain in yearly steps: named states, and the probabilities of moving between them in one year.

    Args:
        states: The names of the states, in the order of the rows and columns.
        matrices: One transition matrix for all years, or a list of them for years 0, 1, 2 and so on. Row i, column j is
            the probability of going from state i to state j in a year, so each row adds up to 1.

    >>> from solvers.chains import MarkovChain
    >>> chain = MarkovChain(["H", "S", "D"], [[0.8, 0.1, 0.1], [0.1, 0.7, 0.2], [0, 0, 1]])
    >>> round(chain.probability("H", "S", 2), 4)  # 0.8 * 0.1 + 0.1 * 0.7
    0.15
    """

    states: tuple[str, ...]
    matrices: Array

    def __init__(self, states: Iterable[str], matrices: ArrayLike) -> None:
        names = state_names(states)
        size = len(names)
        expected = f"{size} states need a {size} by {size} matrix of numbers, or a list of such matrices."
        try:
            array = np.array(matrices, dtype=float)
        except (TypeError, ValueError, OverflowError):
            raise InputError(expected) from None
        if array.ndim not in (2, 3) or array.shape[-2:] != (size, size) or not array.size:
            raise InputError(expected)
        for year, matrix in enumerate(array.reshape(-1, size, size).tolist()):
            _check_rows(names, matrix, f" in year {year}" if array.ndim == 3 else "")
        array.setflags(write=False)
        object.__setattr__(self, "states", names)
        object.__setattr__(self, "matrices", array)

    @classmethod
    def from_transitions(
        cls, probabilities: Mapping[tuple[str, str], float | Sequence[float]], states: Iterable[str] = ()
    ) -> "MarkovChain":
        """Return the chain with these one-year probabilities of moving.

        The probability of staying in a state is what its other probabilities leave, unless you give it.

        Args:
            probabilities: For each pair (from, to), one probability for all years, or a list with one for each year.
            states: The order of the states. By default they come in order of first appearance.

        >>> from solvers.chains import MarkovChain
        >>> chain = MarkovChain.from_transitions({("alive", "dead"): [0.1, 0.2]})
        >>> round(chain.probability("alive", "alive", 2), 4)  # 0.9 * 0.8
        0.72
        """
        if not isinstance(probabilities, Mapping):
            raise InputError("The probabilities must be a dictionary, such as {('alive', 'dead'): 0.02}.")
        names = states_of(probabilities, states)
        given: dict[tuple[int, int], float | list[float]] = {}
        for (source, target), value in probabilities.items():
            what = f"The probability from {source!r} to {target!r}"
            given[position(names, source), position(names, target)] = (
                [checks.number(item, what, 0, 1) for item in value]
                if isinstance(value, Iterable) and not isinstance(value, str)
                else checks.number(value, what, 0, 1)
            )
        lengths = sorted({len(value) for value in given.values() if isinstance(value, list)})
        if len(lengths) > 1 or lengths == [0]:
            raise InputError(f"The lists of probabilities must cover the same years, but their lengths are {lengths}.")
        matrices = np.zeros((*lengths, len(names), len(names)))
        for (row, column), entry in given.items():
            matrices[..., row, column] = entry
        for row in range(len(names)):
            if (row, row) not in given:
                matrices[..., row, row] = np.maximum(1 - matrices[..., row, :].sum(axis=-1), 0)
        return cls(names, matrices)

    def index(self, state: str) -> int:
        """Return the position of a state among the rows and columns of every matrix, counting from 0.

        Args:
            state: The name of the state.

        >>> from solvers.chains import MarkovChain
        >>> chain = MarkovChain(["H", "S", "D"], [[0.8, 0.1, 0.1], [0.1, 0.7, 0.2], [0, 0, 1]])
        >>> chain.index("D")
        2
        """
        return position(self.states, state)

    def transition_matrix(self, years: int = 1, *, start: int = 0) -> Array:
        """Return the matrix of the probabilities ₙp^(ij) of being in state j (column), n years after being in state i
        (row).

        Args:
            years: The number of years n, a whole number.
            start: The time at which the starting state is known. It matters when something changes from year to year.

        >>> from solvers.chains import MarkovChain
        >>> chain = MarkovChain(["H", "S", "D"], [[0.8, 0.1, 0.1], [0.1, 0.7, 0.2], [0, 0, 1]])
        >>> chain.transition_matrix(2)[0].round(4).tolist()  # from "H"
        [0.65, 0.15, 0.2]
        """
        product: Array = np.eye(len(self.states))
        for _, matrix in self._years(years, start):
            product = product.dot(matrix)
        return product

    def probability(self, source: str, target: str, years: int = 1, *, start: int = 0) -> float:
        """Return ₙp^(ij), the probability of being in state j, by any path, n years after being in state i.

        Args:
            source: The state i at time `start`.
            target: The state j.
            years: The number of years n, a whole number.
            start: The time at which the starting state is known. It matters when something changes from year to year.

        >>> from solvers.chains import MarkovChain
        >>> chain = MarkovChain(["H", "S", "D"], [[0.8, 0.1, 0.1], [0.1, 0.7, 0.2], [0, 0, 1]])
        >>> round(chain.probability("H", "D", 2), 4)  # 0.1 + 0.8 * 0.1 + 0.1 * 0.2
        0.2
        """
        return float(self.transition_matrix(years, start=start)[self.index(source), self.index(target)])

    def distribution(self, source: str | Mapping[str, float], years: int, *, start: int = 0) -> dict[str, float]:
        """Return the probability of each state after n years, by name: the starting probabilities times the matrix of
        ₙp^(ij).

        Args:
            source: The state at time `start`, or a dictionary of the probability of each state then.
            years: The number of years n, a whole number.
            start: The time at which the starting state is known. It matters when something changes from year to year.

        >>> from solvers.chains import MarkovChain
        >>> chain = MarkovChain(["H", "S", "D"], [[0.8, 0.1, 0.1], [0.1, 0.7, 0.2], [0, 0, 1]])
        >>> round(chain.distribution({"H": 0.5, "S": 0.5}, 1)["D"], 4)  # 0.5 * 0.1 + 0.5 * 0.2
        0.15
        """
        final = self._initial(source) @ self.transition_matrix(years, start=start)
        return dict(zip(self.states, final.tolist(), strict=True))

    def stay_probability(self, state: str, years: int, *, start: int = 0) -> float:
        """Return the probability of staying in state i for n years without ever leaving it: the product of each year's
        p^(ii).

        Args:
            state: The state i at time `start`.
            years: The number of years n, a whole number.
            start: The time at which the starting state is known. It matters when something changes from year to year.

        >>> from solvers.chains import MarkovChain
        >>> chain = MarkovChain(["H", "S", "D"], [[0.8, 0.1, 0.1], [0.1, 0.7, 0.2], [0, 0, 1]])
        >>> round(chain.stay_probability("H", 2), 4)  # 0.8 * 0.8
        0.64
        """
        years = checks.whole(years, "The number of years", 0, MAX_YEARS)
        return self.path_probability([state] * (years + 1), start=start)

    def path_probability(self, path: Iterable[str], *, start: int = 0) -> float:
        """Return the probability of following a path from its first state: p^(ij) p^(jk) for the path i, j, k.

        Args:
            path: The state at time `start`, then the state at the end of each year.
            start: The time at which the starting state is known. It matters when something changes from year to year.

        >>> from solvers.chains import MarkovChain
        >>> chain = MarkovChain(["H", "S", "D"], [[0.8, 0.1, 0.1], [0.1, 0.7, 0.2], [0, 0, 1]])
        >>> round(chain.path_probability(["H", "S", "D"]), 4)  # 0.1 * 0.2
        0.02
        """
        route = route_of(self.states, path, MAX_YEARS + 1)
        steps = zip(self._years(len(route) - 1, start), pairwise(route), strict=True)
        return math.prod((float(matrix[move]) for (_, matrix), move in steps), start=1.0)

    def state_value(
        self,
        source: str | Mapping[str, float],
        payments: Mapping[str, Rate],
        *,
        years: int,
        interest: Rate,
        timing: Literal["start", "end"],
        start: int = 0,
    ) -> float:
        """Return the expected present value, at time `start`, of yearly payments that depend on the state.

        This is the sum of vᵏ ₖp^(ij) b^(j) over the states j and the years k, where b^(j) is the payment in state j.

        Args:
            source: The state at time `start`, or a dictionary of the probability of each state then.
            payments: The amount paid in each state: a number, or a function of the time of payment. A state left out
                pays nothing.
            years: The number n of yearly payments.
            interest: The effective yearly rate: a number, or a function of the time at which the year starts.
            timing: "start" pays at the start of each year (k from 0 to n - 1), and "end" at its end (k from 1 to n).
            start: The time at which the starting state is known. It matters when something changes from year to year.

        >>> from solvers.chains import MarkovChain
        >>> chain = MarkovChain(["H", "S", "D"], [[0.8, 0.1, 0.1], [0.1, 0.7, 0.2], [0, 0, 1]])
        >>> value = chain.state_value("H", {"H": 1}, years=3, interest=0.1, timing="start")
        >>> round(value, 4)  # 1 + 0.8 / 1.1 + 0.65 / 1.1**2
        2.2645
        """
        if timing not in ("start", "end"):
            raise InputError(f"The timing is 'start' or 'end' of the year, not {timing!r}.")
        amounts = [(self.index(state), _amount(amount, f"in state {state!r}")) for state, amount in _items(payments)]
        total = 0.0
        for year, values, matrix in self._discounted(source, years, interest, start):
            date, due = (year, values) if timing == "start" else (year + 1, values.dot(matrix))
            total += sum(float(due[index]) * amount(date) for index, amount in amounts)
        return total

    def transition_value(
        self,
        source: str | Mapping[str, float],
        payments: Mapping[tuple[str, str], Rate],
        *,
        years: int,
        interest: Rate,
        start: int = 0,
    ) -> float:
        """Return the expected present value, at time `start`, of payments made at the end of the year of a move.

        This is the sum of vᵏ⁺¹ ₖp^(ij) p^(jl) b^(jl) over the years k and the moves from j to l, which pay b^(jl).

        Args:
            source: The state at time `start`, or a dictionary of the probability of each state then.
            payments: The amount paid on each move (from, to): a number, or a function of the time of payment. A move
                left out pays nothing.
            years: The number of years of cover.
            interest: The effective yearly rate: a number, or a function of the time at which the year starts.
            start: The time at which the starting state is known. It matters when something changes from year to year.

        >>> from solvers.chains import MarkovChain
        >>> chain = MarkovChain(["H", "S", "D"], [[0.8, 0.1, 0.1], [0.1, 0.7, 0.2], [0, 0, 1]])
        >>> value = chain.transition_value("H", {("H", "D"): 1000, ("S", "D"): 1000}, years=2, interest=0.1)
        >>> round(value, 2)  # 100 / 1.1 + (80 + 20) / 1.1**2
        173.55
        """
        amounts = []
        for pair, given in _items(payments):
            left, right = transition(pair)
            amounts.append((self.index(left), self.index(right), _amount(given, f"from {left!r} to {right!r}")))
        total = 0.0
        for year, values, matrix in self._discounted(source, years, interest, start):
            total += sum(float(values[row] * matrix[row, column]) * amount(year + 1) for row, column, amount in amounts)
        return total

    def to_frame(self, years: Iterable[int], *, start: int = 0) -> "frames.DataFrame":
        """Return the transition probabilities ₙp^(ij) as a pandas DataFrame, with a row for each n, i and j.

        The columns are `time` (which is `start` + n), `from_state`, `to_state` and `probability`.

        Args:
            years: The numbers of years n, such as `range(11)`.
            start: The time at which the starting state is known. It matters when something changes from year to year.

        >>> from solvers.chains import MarkovChain
        >>> chain = MarkovChain(["H", "S", "D"], [[0.8, 0.1, 0.1], [0.1, 0.7, 0.2], [0, 0, 1]])
        >>> chain.to_frame([2]).head(3)
           time from_state to_state  probability
        0     2          H        H         0.65
        1     2          H        S         0.15
        2     2          H        D         0.20
        """
        lengths = limits.listed(years, "The times")
        matrices = [self.transition_matrix(length, start=start) for length in lengths]
        times = [int(start + length) for length in lengths]
        return frames.tidy({"time": times, "from_state": self.states, "to_state": self.states}, probability=matrices)

    def _years(self, years: int, start: int) -> list[tuple[int, Array]]:
        start = checks.whole(start, "The starting time", 0, MAX_YEARS)
        end = start + checks.whole(years, "The number of years", 0, MAX_YEARS)
        if self.matrices.ndim == 2:
            return [(year, self.matrices) for year in range(start, end)]
        if end > len(self.matrices):
            raise InputError(f"The chain stops at time {len(self.matrices)}, so it cannot reach time {end}.")
        return [(year, self.matrices[year]) for year in range(start, end)]

    def _initial(self, source: str | Mapping[str, float]) -> Array:
        row = np.zeros(len(self.states))
        for state, share in source.items() if isinstance(source, Mapping) else [(source, 1.0)]:
            row[self.index(state)] = checks.number(share, f"The probability of starting in {state!r}", 0, 1)
        if abs(row.sum() - 1) > ROW_TOLERANCE:
            raise InputError(f"The starting probabilities add up to {row.sum():.10g}, not 1.")
        return row

    def _discounted(
        self, source: str | Mapping[str, float], years: int, interest: Rate, start: int
    ) -> Iterator[tuple[int, Array, Array]]:
        """Yield each year, the present value of 1 due in each state at the start of that year, and that year's
        transition matrix times its discount factor.
        """
        bounds = ("The rate of interest", -0.5, 100.0)
        interest, values = limits.rate(interest, *bounds), self._initial(source)
        for year, matrix in self._years(years, start):
            discounted = matrix / (1 + limits.rate_at(interest, year, *bounds))
            yield year, values, discounted
            values = values.dot(discounted)
            if values.sum() > 1e100:
                raise InputError("The values grow without bound: check the rate of interest and the term.")


def _check_rows(states: Sequence[str], matrix: list[list[float]], when: str) -> None:
    for source, row in zip(states, matrix, strict=True):
        for target, value in zip(states, row, strict=True):
            if not 0 <= value <= 1:
                checks.number(value, f"The probability from {source!r} to {target!r}{when}", 0, 1)
        if abs(sum(row) - 1) > ROW_TOLERANCE:
            raise InputError(f"The probabilities from {source!r}{when} add up to {sum(row):.10g}, not 1.")


def _items(payments: Mapping[Item, Rate]) -> Iterable[tuple[Item, Rate]]:
    if not isinstance(payments, Mapping):
        raise InputError(f"The payments must be a dictionary of amounts, not {payments!r}.")
    return payments.items()


def _amount(amount: Rate, where: str) -> Callable[[int], float]:
    what = f"The payment {where}"
    checked = limits.rate(amount, what)
    return lambda date: limits.rate_at(checked, date, what)
