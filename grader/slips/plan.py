"""All the changes worth trying on one shape of tape, worked out together: each is a column of the same arrays."""

import math
from collections.abc import Callable, Container, Iterable, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from grader.slips.digits import PAIRS, transpositions
from grader.slips.kinds import WAYS, Way
from grader.slips.tape import NONE, OPERATORS, Shape, applied

Numbers = NDArray[np.float64]
Formula = tuple[int, int, int]
"""Three references: the new value is the first times the second, plus the third."""
Option = tuple[float, Way, int, Formula]
"""A weight, a way, the other slot involved, and the new value. An ordinary slip weighs 1; only ratios matter."""


class Change(NamedTuple):
    """One slip to try: how it is made, on which node, with which other slot, and in which step if in one only."""

    way: Way
    node: int
    other: int
    step: int


def plain(slot: int) -> int:
    """A reference to the number in a slot. Slots hold the items, then the nodes, then what is derived from them."""
    return 3 * slot


def inverse(slot: int) -> int:
    return 3 * slot + 1


def negative(slot: int) -> int:
    return 3 * slot + 2


class Plan:
    """Filled with `add`, closed once, then run on the numbers of any variant. `weights` say how likely each is."""

    def __init__(self, shape: Shape) -> None:
        self.labels: dict[int, tuple[str, int]] = {}
        self._shape = shape
        self._first_node = len(shape.items)
        self._derived: dict[tuple[Callable[..., float], int, int], int] = {}
        self._constants: dict[float, int] = {}
        self._transposed: dict[int, int] = {}
        self._spare: list[float] = []
        self._changes: list[int] = []
        self._weights: list[float] = []
        self._edits: list[list[int]] = [[] for _ in shape.nodes]

    def slot_of(self, node: int) -> int:
        return self._first_node + node

    def _new_slots(self, *values: float) -> int:
        self._spare += values
        return self._first_node + len(self._shape.nodes) + len(self._spare) - len(values)

    def derived(self, function: Callable[..., float], first: int, second: int = NONE, label: str = "") -> int:
        """The slot of a function of one or two slots. `label` is its LaTeX, with # for the first."""
        if (function, first, second) not in self._derived:
            self._derived[function, first, second] = self._new_slots(math.nan)
        slot = self._derived[function, first, second]
        if label:
            self.labels[slot] = label, first
        return slot

    def constant(self, value: float) -> int:
        if value not in self._constants:
            self._constants[value] = slot = self._new_slots(value)
            self.labels[slot] = f"{value:g}", NONE
        return self._constants[value]

    def transposed(self, slot: int) -> range:
        """The slots of its number with each pair of neighbouring digits exchanged."""
        if slot not in self._transposed:
            self._transposed[slot] = self._new_slots(*[math.nan] * PAIRS)
        return range(self._transposed[slot], self._transposed[slot] + PAIRS)

    def add(self, weight: float, change: Change, edits: Iterable[tuple[int, Formula]]) -> None:
        """One change, which gives each of some nodes another value."""
        for node, formula in edits:
            self._edits[node] += len(self._weights), *formula
        self._changes += change.way.number, *change[1:]
        self._weights.append(weight)

    def add_each(self, nodes: Sequence[int], step: int, scale: float, options: Sequence[Option]) -> None:
        """Several changes, each of which gives all these nodes one value."""
        first, node = len(self._weights), nodes[0]
        edits: list[int] = []
        for column, (weight, way, other, formula) in enumerate(options, first):
            edits.append(column)
            edits += formula
            self._changes += way.number, node, other, step
            self._weights.append(scale * weight)
        for node in nodes:
            self._edits[node] += edits

    def close(self) -> None:
        """Packs everything into arrays, since a server keeps hundreds of plans."""
        self.weights: Numbers = np.array(self._weights)
        self._described = np.array(self._changes, dtype=np.int32).reshape(-1, 4)
        edits = np.fromiter(chain.from_iterable(self._edits), dtype=np.int32).reshape(-1, 4)
        columns, self._references = edits[:, 0].astype(np.intp), edits[:, 1:].T.copy()
        ends = np.cumsum([len(each) // 4 for each in self._edits]).tolist()
        self._program = [
            (OPERATORS.get(operation), left, right, columns[start:end], slice(start, end) if end > start else None)
            for (operation, left, right, _), start, end in zip(self._shape.nodes, [0, *ends], ends, strict=False)
        ]
        del self._edits, self._weights, self._changes

    def change(self, column: int) -> Change:
        way, node, other, step = self._described[column].tolist()
        return Change(WAYS[way], node, other, step)

    def outcomes(self, items: Sequence[float], settled: Container[int]) -> Numbers:
        """The answer under each change; NaN or infinite where there is none. No change reaches a `settled` item."""
        rows: list[Numbers | float] = []  # a node that no change reaches stays one number
        with np.errstate(all="ignore"):
            slots = np.array(self._slots(items))
            numbers = np.empty(3 * len(slots))
            numbers[::3], numbers[1::3], numbers[2::3] = slots, 1 / slots, -slots
            edited, factors, terms = numbers.take(self._references)
            edited *= factors
            edited += terms
            for operation, left, right, columns, span in self._program:
                if operation:
                    row = operation[1](rows[left]) if right == NONE else operation[1](rows[left], rows[right])
                else:
                    row = items[left] if right == NONE or left in settled else rows[right]
                if span:
                    if not operation or not row.ndim:
                        row, shared = np.empty(len(self.weights)), row
                        row[...] = shared
                    row[columns] = edited[span]
                rows.append(row)
        return row if np.ndim(row) else np.full(len(self.weights), row)

    def _slots(self, items: Sequence[float]) -> list[float]:
        nodes: list[float] = []
        for operation, left, right, _, _ in self._program:
            nodes.append(applied(operation[0], nodes, left, right) if operation else items[left])
        slots = [*items[: self._first_node], *nodes, *self._spare]
        for (function, left, right), slot in self._derived.items():
            slots[slot] = applied(function, slots, left, right)
        for copied, slot in self._transposed.items():
            slots[slot : slot + PAIRS] = transpositions(slots[copied])
        return slots
