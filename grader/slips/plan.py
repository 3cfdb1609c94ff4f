"""Computes the answer under thousands of possible slips at once, with NumPy.

A plan depends on the shape of a tape and not on its numbers, so all the variants with that shape share one. Each slip
to try is called a change, and has a column number.
"""

import math
from collections.abc import Callable, Container, Iterable, Sequence
from itertools import accumulate, chain, groupby
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from grader.slips.digits import PAIRS, transpositions
from grader.slips.kinds import WAYS, Way
from grader.slips.numbers_at_hand import Source
from grader.slips.tape import LEAF, NONE, OPERATORS, Shape

_MANY_CHANGES = 1200

Numbers = NDArray[np.float64]
Places = NDArray[np.signedinteger[Any]]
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


class _Stage(NamedTuple):
    """One operation, done for many nodes and changes at once. It reads `left` and `right`, and fills `results`.

    A stage without an `operation` copies the earlier answer `item`.
    """

    operation: Callable[..., Any] | None
    item: int
    left: Places
    right: Places | None
    results: slice


def plain(slot: int) -> int:
    """Refer to the number in a slot. The slots hold the items, then the nodes, then values derived from them."""
    return 3 * slot


def inverse(slot: int) -> int:
    return 3 * slot + 1


def negative(slot: int) -> int:
    return 3 * slot + 2


class Plan:
    """The changes to try on one shape of tape. `weights` say how likely each is.

    Fill a plan with `add`, call `close` once, then call `outcomes` on the numbers of any variant.
    """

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
        """Return the slot of a function of one or two slots. `label` is its LaTeX, with # for the first."""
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
        """Return the slots of a number with each pair of neighbouring digits exchanged."""
        if slot not in self._transposed:
            self._transposed[slot] = self._new_slots(*[math.nan] * PAIRS)
        return range(self._transposed[slot], self._transposed[slot] + PAIRS)

    def add(self, weight: float, change: Change, edits: Iterable[tuple[int, Formula]]) -> None:
        """Add one change, which gives a new value to each of some nodes."""
        for node, formula in edits:
            self._edits[node] += len(self._weights), *formula
        self._changes += change.way.number, *change[1:]
        self._weights.append(weight)

    def add_each(self, nodes: Sequence[int], step: int, scale: float, options: Sequence[Option]) -> None:
        """Add one change for each option. Each change gives the same value to all these nodes."""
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
        """Turn the changes into a program that works on one array.

        The array holds the slots, their inverses, their negatives, the edited values, then the results of each stage.
        """
        nodes, count = self._shape.nodes, self._new_slots()
        self.weights: Numbers = np.array(self._weights)
        self._described = np.array(self._changes, dtype=np.int32).reshape(-1, 4)
        # A leaf has the value of its item, so the leaf's own slot is never filled.
        source = list(range(count))
        self._scalars: list[tuple[int, Callable[..., float], int, int]] = []
        for slot, (operation, left, right, _) in enumerate(nodes, self._first_node):
            if operation == LEAF:
                source[slot] = left
            else:
                second = NONE if right == NONE else source[self.slot_of(right)]
                self._scalars.append((slot, OPERATORS[operation][0], source[self.slot_of(left)], second))
        for (function, left, right), slot in self._derived.items():
            self._scalars.append((slot, function, source[left], NONE if right == NONE else source[right]))
        self._miscopied = [(slot, source[copied]) for copied, slot in self._transposed.items()]
        self._spare[:0] = [math.nan] * len(nodes)
        edits = np.fromiter(chain.from_iterable(self._edits), dtype=np.int32).reshape(-1, 4).T
        # Native indices are quicker, but a server keeps hundreds of plans, so large plans get compact ones.
        self._index: Any = np.intp if len(self._weights) < _MANY_CHANGES else np.int32
        self._references = list(np.add.outer(source, [0, count, 2 * count]).astype(self._index).take(edits[1:]))
        self._size = 3 * count + edits.shape[1]
        self._edited = slice(3 * count, self._size)
        self._schedule(edits[0].astype(np.intp))
        del self._edits, self._weights, self._changes

    def _schedule(self, columns: NDArray[np.intp]) -> None:
        """Group the nodes into stages, each of which computes only the changes that reach its nodes.

        `places[node][column]` is where the node's value under that change is kept. The last column changes nothing.
        """
        nodes, width, turn_of = self._shape.nodes, len(self.weights) + 1, self._turns().__getitem__
        ends = [0, *accumulate(len(each) // 4 for each in self._edits)]
        edited = np.arange(self._edited.start, self._edited.stop, dtype=self._index)
        places: dict[int, Places] = {}
        self._stages: list[_Stage] = []
        for (_, _, operation, item), group in groupby(sorted(range(len(nodes)), key=turn_of), turn_of):
            start, reads = self._size, []
            for node in group:
                _, left, right, _ = nodes[node]
                places[node] = own = np.empty(width, self._index)
                if operation == LEAF and item == NONE:
                    own[:] = left if right == NONE else places[right]
                else:
                    first, second = (
                        places[right if operation == LEAF else left],
                        places[left if right == NONE else right],
                    )
                    is_reached = (first != first[-1]) | (second != second[-1])
                    is_reached[-1] = True
                    reached = is_reached.nonzero()[0]
                    reads.append((first[reached], second[reached]))
                    self._size += len(reached)
                    own[:] = self._size - 1
                    own[reached] = np.arange(self._size - len(reached), self._size, dtype=self._index)
                own[columns[ends[node] : ends[node + 1]]] = edited[ends[node] : ends[node + 1]]
            if reads:
                lefts, rights = map(np.concatenate, zip(*reads, strict=True))
                function = None if operation == LEAF else OPERATORS[operation][1]
                self._stages.append(
                    _Stage(function, item, lefts, None if right == NONE else rights, slice(start, self._size))
                )
        self._answers = places[len(nodes) - 1][:-1]

    def _turns(self) -> list[tuple[int, bool, str, int]]:
        """Return a key for each node that sorts it after its operands. Nodes with equal keys can share a stage."""
        turns: list[tuple[int, bool, str, int]] = []
        for operation, left, right, _ in self._shape.nodes:
            depth = 0 if right == NONE else turns[right][0]
            if operation != LEAF:
                turns.append((max(turns[left][0], depth) + 1, False, operation, NONE))
            elif right != NONE and self._shape.items[left].source is Source.ANSWER:
                turns.append((depth + 1, False, LEAF, left))
            else:
                turns.append((depth, True, LEAF, NONE))
        return turns

    def change(self, column: int) -> Change:
        way, node, other, step = self._described[column].tolist()
        return Change(WAYS[way], node, other, step)

    @np.errstate(all="ignore")
    def outcomes(self, items: list[float], settled: Container[int]) -> Numbers:
        """Return the answer under each change: NaN or infinite if it has none. No change passes a `settled` item."""
        slots, numbers = self._slots(items), np.empty(self._size)
        count = len(slots)
        given = numbers[:count]
        given[:] = slots
        np.reciprocal(given, numbers[count : 2 * count])
        np.negative(given, numbers[2 * count : 3 * count])
        take, (values, factors, terms) = numbers.take, self._references
        np.add(take(values) * take(factors), take(terms), numbers[self._edited])
        for operation, item, left, right, results in self._stages:
            if operation is None:
                numbers[results] = items[item] if item in settled else take(left)
            elif right is None:
                operation(take(left), out=numbers[results])
            else:
                operation(take(left), take(right), out=numbers[results])
        return take(self._answers)

    def _slots(self, items: list[float]) -> list[float]:
        slots = items[: self._first_node] + self._spare
        for slot, function, left, right in self._scalars:
            try:
                slots[slot] = function(slots[left]) if right == NONE else function(slots[left], slots[right])
            except (ArithmeticError, ValueError):
                slots[slot] = math.nan
        for slot, copied in self._miscopied:
            slots[slot : slot + PAIRS] = transpositions(slots[copied])
        return slots
