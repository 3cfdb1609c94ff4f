"""Every number that a student has at hand in a problem: givens, printed figures, and the results of steps."""

from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

from exercises import FACTOR, Problem
from exercises.engine.expressions import Changes, Constant, Expr, Quantity, Variable
from exercises.engine.kinds import Kind
from exercises.engine.symbols import parsed
from exercises.engine.work import Column, Excerpt


class Source(Enum):
    GIVEN = auto()  # or a figure listed in the statement
    CELL = auto()
    STEP = auto()
    ANSWER = auto()
    ONE = auto()
    WHOLE_NUMBER = auto()  # an age, a term or any other whole constant
    CONSTANT = auto()
    OTHER = auto()  # a variable, or a figure that the statement does not print

    __hash__ = object.__hash__  # an enum's own is written in Python


NAMED = (Source.GIVEN, Source.CELL, Source.STEP, Source.ANSWER)


class Item(NamedTuple):
    """What sort of number one is, without its value, so that all the variants of an exercise share their items.

    `series` is its list of givens, or its table and column. Neighbours in a series are one `place` apart.
    """

    source: Source
    letter: str = ""
    kind: Kind = FACTOR
    series: str = ""
    place: int = 0
    table: int = 0
    scale: int = 1


class Cell(NamedTuple):
    excerpt: Excerpt
    column: Column
    row: float


def letter_of(quantity: Quantity) -> str:
    symbol = quantity.symbol
    return parsed(symbol if isinstance(symbol, str) else symbol.en).letter


class Pool:
    """`items`, `things` and `values` run side by side. `changes` are the student's figures and earlier answers."""

    def __init__(self, problem: Problem, changes: Changes) -> None:
        self.items: list[Item] = []
        self.things: list[Expr | Cell] = []
        self.values: list[float] = []
        self._changes = changes
        self._places: dict[Quantity | float, int] = {}
        work = problem.work
        self.answers = [step.result for step in work.steps if step.part and not step.variables]
        for name in problem.givens:
            given = work.fields[name]
            if isinstance(given, list):
                for place, each in enumerate(given):
                    self._add_quantity(each, Item(Source.GIVEN, letter_of(each), each.kind, name, place))
            elif isinstance(given, Quantity) and given.symbol:
                self._add_quantity(given, Item(Source.GIVEN, letter_of(given), given.kind))
            elif isinstance(given, Quantity | int | float):
                self.place_of(Constant(given.number if isinstance(given, Quantity) else given))
        for figure in work.listed:
            self._add_quantity(figure, Item(Source.GIVEN, letter_of(figure), figure.kind))
        read = {(id(excerpt), column, row): figure for figure, (excerpt, column, row) in work.cells.items()}
        for table, excerpt in enumerate(work.excerpts):
            places = _row_places(excerpt)
            for number, column in enumerate(excerpt.columns):
                letter = parsed(column.symbol(excerpt.heading)).letter
                for row, place in zip(excerpt.rows, places, strict=True):
                    if used := read.get((id(excerpt), column, row)):
                        self._places[used] = len(self.items)
                    item = Item(Source.CELL, letter, column.kind, f"{table}.{number}", place, table, column.scale)
                    self._add(item, Cell(excerpt, column, row), column.printed(row))
        for step in work.steps:
            source = Source.ANSWER if step.part else Source.STEP
            self._add_quantity(step.result, Item(source, letter_of(step.result), step.result.kind))

    def place_of(self, leaf: Quantity | Constant) -> int:
        """Its place in the pool, which it joins if it is new. Equal constants are one item."""
        key = leaf.number if isinstance(leaf, Constant) else leaf
        if key not in self._places:
            self._places[key] = len(self.items)
            if isinstance(leaf, Quantity):
                item = Item(Source.OTHER, leaf.name if isinstance(leaf, Variable) else letter_of(leaf), leaf.kind)
            else:
                whole = Source.ONE if leaf.number == 1 else Source.WHOLE_NUMBER
                item = Item(whole if leaf.number.is_integer() else Source.CONSTANT)
            self._add(item, leaf, leaf.at(self._changes))
        return self._places[key]

    def _add_quantity(self, quantity: Quantity, item: Item) -> None:
        self._places[quantity] = len(self.items)
        self._add(item, quantity, self._changes.get(quantity, quantity.number))

    def _add(self, item: Item, thing: Expr | Cell, value: float) -> None:
        self.items.append(item)
        self.things.append(thing)
        self.values.append(value)


def _row_places(excerpt: Excerpt) -> list[int]:
    """Rows are neighbours unless the table skips some between them."""
    gaps = [after - before for before, after in pairwise(excerpt.rows)]
    places, usual = [0], sorted(gaps)[len(gaps) // 2] if gaps else 0
    for gap in gaps:
        places.append(places[-1] + (1 if gap <= usual * 1.001 else 3))
    return places
