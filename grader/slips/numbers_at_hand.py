"""Lists every number that a student could pick up in a problem: givens, printed figures, and the results of steps."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cache, lru_cache
from itertools import accumulate, count, pairwise
from typing import NamedTuple

from exercises import FACTOR, Text
from exercises.engine.expressions import Changes, Constant, Expr, Quantity
from exercises.engine.kinds import Kind
from exercises.engine.symbols import parsed
from exercises.engine.work import Column, Excerpt, Work


class Source(Enum):
    __hash__ = object.__hash__  # an enum's own is written in Python, and slow

    GIVEN = auto()  # or a figure listed in the statement
    CELL = auto()
    STEP = auto()
    ANSWER = auto()
    ONE = auto()
    WHOLE_NUMBER = auto()  # an age, a term or any other whole constant
    CONSTANT = auto()
    OTHER = auto()  # a variable, or a figure that the statement does not print


NAMED = _GIVEN, _CELL, _STEP, _ANSWER = Source.GIVEN, Source.CELL, Source.STEP, Source.ANSWER


@dataclass(frozen=True, slots=True, eq=False)
class NumberAtHand:
    """Describes a number without its value, so that all the variants of an exercise share their descriptions.

    `series` is its list of givens, or its table and column. Neighbours in a series are one `place` apart.
    """

    source: Source
    letter: str
    kind: Kind
    series: str
    place: int
    table: int
    scale: int


# Equal items are one object, so that the plan for a tape is found without comparing their fields.
_shared_item = cache(NumberAtHand)


class PrintedCell(NamedTuple):
    """A figure of a printed table. `table` numbers that table, and `heading` and `rows` are its first column."""

    column: Column
    row: float
    table: int
    heading: str
    rows: tuple[float, ...]


@lru_cache(maxsize=8192)
def _item(source: Source, symbol: str | Text, kind: Kind, series: str = "", place: int = 0) -> NumberAtHand:
    letter = parsed(symbol if isinstance(symbol, str) else symbol.en).letter
    return _shared_item(source, letter, kind, series, place, 0, 1)


_ONE, _WHOLE, _CONSTANT = (_item(source, "", FACTOR) for source in (Source.ONE, Source.WHOLE_NUMBER, Source.CONSTANT))


@lru_cache(maxsize=2048)
def _column(
    column: Column, table: int, number: int, heading: str, rows: tuple[float, ...]
) -> tuple[list[NumberAtHand], list[PrintedCell], list[float]]:
    cells = [PrintedCell(column, row, table, heading, rows) for row in rows]
    return _column_items(column, table, number, heading, _row_places(rows)), cells, list(map(column.printed, rows))


@lru_cache(maxsize=2048)
def _column_items(column: Column, table: int, number: int, heading: str, places: tuple[int, ...]) -> list[NumberAtHand]:
    letter, series = parsed(column.symbol(heading)).letter, f"{table}.{number}"
    return [_shared_item(_CELL, letter, column.kind, series, place, table, column.scale) for place in places]


class NumbersAtHand:
    """The numbers of one problem, as three lists of equal length: `items`, `things` and `values`.

    `changes` are the figures as printed and the student's earlier answers.
    """

    def __init__(self, work: Work, changes: Changes) -> None:
        self.items: list[NumberAtHand] = []
        self.things: list[Expr | PrintedCell] = []
        self.values: list[float] = []
        self._changes = changes
        self.places: dict[Quantity | float, int] = {}
        self.answers = work.numerical_answers
        for name in work.exercise.givens:
            given = work.fields[name]
            if isinstance(given, list):
                for place, each in enumerate(given):
                    if isinstance(each, Quantity) and each.symbol:
                        self._add(each, _item(_GIVEN, each.symbol, each.kind, name, place))
            elif isinstance(given, Quantity) and given.symbol:
                self._add(given, _item(_GIVEN, given.symbol, given.kind))
            elif isinstance(given, Quantity | int | float):
                self.place_of(Constant(given.number if isinstance(given, Quantity) else given))
        for figure in work.listed:
            self._add(figure, _item(_GIVEN, figure.symbol, figure.kind))
        for table, excerpt in enumerate(work.excerpts):
            self._add_table(table, excerpt)
        results = [step.result for step in work.steps]
        self.places.update(zip(results, count(len(self.items))))
        self.items += [_item(_ANSWER if s.part else _STEP, s.result.symbol, s.result.kind) for s in work.steps]
        self.things += results
        self.values += [changes.get(result, result.number) for result in results]

    def place_of(self, leaf: Quantity | Constant) -> int:
        """Return a number's index in the lists, adding it if it is new. Equal constants share one index."""
        if (place := self.places.get(leaf.number if isinstance(leaf, Constant) else leaf)) is not None:
            return place
        if isinstance(leaf, Quantity):
            self._add(leaf, _item(Source.OTHER, leaf.symbol, leaf.kind))
        else:
            self._add(leaf, _ONE if leaf.number == 1 else _WHOLE if leaf.number.is_integer() else _CONSTANT)
        return len(self.items) - 1

    def _add(self, leaf: Quantity | Constant, item: NumberAtHand) -> None:
        self.places[leaf.number if isinstance(leaf, Constant) else leaf] = len(self.items)
        self.items.append(item)
        self.things.append(leaf)
        self.values.append(leaf.at(self._changes))

    def _add_table(self, table: int, excerpt: Excerpt) -> None:
        rows, starts = tuple(excerpt.rows), {}
        for number, column in enumerate(excerpt.columns):
            starts[column] = len(self.items)
            items, cells, values = _column(column, table, number, excerpt.heading, rows)
            self.items += items
            self.things += cells
            self.values += values
        for (column, row), figure in excerpt.read.items():
            if column in starts:
                self.places[figure] = starts[column] + rows.index(row)


@lru_cache(maxsize=4096)
def _row_places(rows: tuple[float, ...]) -> tuple[int, ...]:
    """Number the rows so that neighbours are one apart, unless the table skips rows between them."""
    gaps = [after - before for before, after in pairwise(rows)]
    usual = sorted(gaps)[len(gaps) // 2] if gaps else 0
    return tuple(accumulate((1 if gap <= usual * 1.001 else 3 for gap in gaps), initial=0))
