"""Every number that a student has at hand in a problem: givens, printed figures, and the results of steps."""

from enum import Enum, auto
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from exercises import FACTOR, Text
from exercises.engine.expressions import Changes, Constant, Expr, Quantity
from exercises.engine.kinds import Kind
from exercises.engine.symbols import parsed
from exercises.engine.work import Column, Excerpt, Work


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


class NumberAtHand(NamedTuple):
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


class PrintedCell(NamedTuple):
    excerpt: Excerpt
    column: Column
    row: float


@lru_cache(maxsize=8192)
def _item(source: Source, symbol: str | Text, kind: Kind, series: str = "", place: int = 0) -> NumberAtHand:
    return NumberAtHand(source, parsed(symbol if isinstance(symbol, str) else symbol.en).letter, kind, series, place)


@lru_cache(maxsize=4096)
def _column(column: Column, table: int, number: int, heading: str, places: tuple[int, ...]) -> list[NumberAtHand]:
    letter = parsed(column.symbol(heading)).letter
    return [
        NumberAtHand(Source.CELL, letter, column.kind, f"{table}.{number}", place, table, column.scale)
        for place in places
    ]


class NumbersAtHand:
    """`items`, `things` and `values` run side by side. `changes` are the student's figures and earlier answers."""

    def __init__(self, work: Work, changes: Changes) -> None:
        self.items: list[NumberAtHand] = []
        self.things: list[Expr | PrintedCell] = []
        self.values: list[float] = []
        self._changes = changes
        self._places: dict[Quantity | float, int] = {}
        self.answers = work.numerical_answers
        for name in work.exercise.givens:
            given = work.fields[name]
            if isinstance(given, list):
                for place, each in enumerate(given):
                    if isinstance(each, Quantity) and each.symbol:
                        self._add(each, _item(Source.GIVEN, each.symbol, each.kind, name, place))
            elif isinstance(given, Quantity) and given.symbol:
                self._add(given, _item(Source.GIVEN, given.symbol, given.kind))
            elif isinstance(given, Quantity | int | float):
                self.place_of(Constant(given.number if isinstance(given, Quantity) else given))
        for figure in work.listed:
            self._add(figure, _item(Source.GIVEN, figure.symbol, figure.kind))
        for table, excerpt in enumerate(work.excerpts):
            self._add_table(table, excerpt)
        for step in work.steps:
            self._add(
                step.result, _item(Source.ANSWER if step.part else Source.STEP, step.result.symbol, step.result.kind)
            )

    def place_of(self, leaf: Quantity | Constant) -> int:
        """Its place in the pool, which it joins if it is new. Equal constants are one item."""
        if (place := self._places.get(leaf.number if isinstance(leaf, Constant) else leaf)) is not None:
            return place
        if isinstance(leaf, Quantity):
            self._add(leaf, _item(Source.OTHER, leaf.symbol, leaf.kind))
        else:
            whole = Source.ONE if leaf.number == 1 else Source.WHOLE_NUMBER
            self._add(leaf, _item(whole if leaf.number.is_integer() else Source.CONSTANT, "", FACTOR))
        return len(self.items) - 1

    def _add(self, leaf: Quantity | Constant, item: NumberAtHand) -> None:
        self._places[leaf.number if isinstance(leaf, Constant) else leaf] = len(self.items)
        self.items.append(item)
        self.things.append(leaf)
        self.values.append(leaf.at(self._changes))

    def _add_table(self, table: int, excerpt: Excerpt) -> None:
        rows, places, starts = excerpt.rows, _row_places(tuple(excerpt.rows)), {}
        for number, column in enumerate(excerpt.columns):
            starts[column] = len(self.items)
            self.items += _column(column, table, number, excerpt.heading, places)
            self.things += [PrintedCell(excerpt, column, row) for row in rows]
            self.values += map(column.printed, rows)
        for (column, row), figure in excerpt.read.items():
            if column in starts:
                self._places[figure] = starts[column] + rows.index(row)


@lru_cache(maxsize=4096)
def _row_places(rows: tuple[float, ...]) -> tuple[int, ...]:
    """Rows are neighbours unless the table skips some between them."""
    gaps = [after - before for before, after in pairwise(rows)]
    usual = sorted(gaps)[len(gaps) // 2] if gaps else 0
    return tuple(accumulate((1 if gap <= usual * 1.001 else 3 for gap in gaps), initial=0))
