"""Markov chains in yearly steps, homogeneous or not, and the value of cash flows on them."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from solvers import checks
from solvers.errors import InputError
from solvers.multistate import limits
from solvers.multistate.limits import MAX_YEARS, Array, Item, Rate
from solvers.multistate.states import position, route_of, state_names, states_of, transition

__all__ = ["MarkovChain"]

ROW_TOLERANCE = 1e-9


@dataclass(frozen=True, eq=False, init=False)
class MarkovChain:
    """Named states with one transition matrix for all years, or a list of them for years 0, 1, 2 and so on."""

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
        """From {(from, to): probability, or a list by year}. Staying takes the rest of its row unless it is given."""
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
        """The state's row and column in every matrix."""
        return position(self.states, state)

    def transition_matrix(self, years: int = 1, *, start: int = 0) -> Array:
        """The probability of each state (column) `years` after being in each state (row) at time `start`."""
        product: Array = np.eye(len(self.states))
        for _, matrix in self._years(years, start):
            product = product.dot(matrix)
        return product

    def probability(self, source: str, target: str, years: int = 1, *, start: int = 0) -> float:
        """The probability of being in `target`, by any path, `years` after being in `source`."""
        return float(self.transition_matrix(years, start=start)[self.index(source), self.index(target)])

    def distribution(self, source: str | Mapping[str, float], years: int, *, start: int = 0) -> dict[str, float]:
        """The probability of each state, from one state or from a distribution over the states."""
        final = self._initial(source) @ self.transition_matrix(years, start=start)
        return dict(zip(self.states, final.tolist(), strict=True))

    def stay_probability(self, state: str, years: int, *, start: int = 0) -> float:
        """The probability of never leaving `state`."""
        return self.path_probability(
            [state] * (checks.whole(years, "The number of years", 0, MAX_YEARS) + 1), start=start
        )

    def path_probability(self, path: Iterable[str], *, start: int = 0) -> float:
        """The probability of being in each state of `path` in turn, a year apart, given the first."""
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
        """The expected present value of a payment by state, at the start or the end of each of `years` years.

        An amount may be a function of its date, and the effective rate of `interest` a function of the year.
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
        """The expected present value of a payment by (from, to), made at the end of the year of each such move."""
        amounts = []
        for pair, given in _items(payments):
            left, right = transition(pair)
            amounts.append((self.index(left), self.index(right), _amount(given, f"from {left!r} to {right!r}")))
        total = 0.0
        for year, values, matrix in self._discounted(source, years, interest, start):
            total += sum(float(values[row] * matrix[row, column]) * amount(year + 1) for row, column, amount in amounts)
        return total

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
        """Each year, the present value of 1 due at its start in each state, and its discounted matrix."""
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
