"""Collects every symbol that a paper prints with a value, at the value printed."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from exercises import Text, Wording
from exercises.engine.expressions import Quantity, Variable
from exercises.engine.figures import Figure, Label, StateDiagram, Table, Timeline
from exercises.engine.kinds import Kind
from exercises.engine.templates import fill, split_mathematics
from exercises.engine.work import Excerpt
from grader.reading.spellings import Spelling, spelling_of
from grader.reading.tree import Named

_NUMBER = re.compile(r"(-?\d+)(?:\.(\d+)|/([1-9]\d*))?(\\%)?")
_RELATION = re.compile(r"\\approx|=")
_SCALED = re.compile(r"\$(?:(10+)\\,)?([^$]+)\$")
_COMMAND = re.compile(r"\\[a-zA-Z]+")


class Printed(NamedTuple):
    """A symbol with its printed value. `kind` is known for a given; `cell` is a figure's table number and row."""

    spelling: Spelling
    named: Named
    kind: Kind | None = None
    cell: tuple[int, str] | None = None


class Statement:
    """The symbols in a statement and its prompts.

    `mathematics` lists their formulas, and `mentioned` their lone symbols.

    `givens` have their value printed, though maybe not their symbol; `labelled` have both.
    """

    def __init__(self, wording: Wording) -> None:
        self._wording, self._work = wording, wording.problem.work
        self._tables = 0
        self.givens: list[Printed] = []
        self.labelled: list[Printed] = []
        self.mathematics: list[str] = []
        self.mentioned: list[Spelling] = []
        exercise = wording.problem.exercise
        self._read(exercise.statement)
        for exhibit in self._work.exhibits:
            self._exhibit(exhibit)
        for part in wording.parts:
            self._read(exercise.part(part).prompt)
        for figure in self._work.listed:
            self.mathematics.append(wording.tex(figure.symbol))
            self.labelled += self._printed(wording.tex(figure.symbol), wording.tex(figure), figure)
        for excerpt in self._work.excerpts:
            self.labelled += self._excerpt(excerpt)

    def _exhibit(self, exhibit: Text | Table | Figure) -> None:
        if isinstance(exhibit, Text):
            self._read(exhibit)
        elif isinstance(exhibit, Table):
            self._table(exhibit)
        elif isinstance(exhibit, StateDiagram):
            for arrow in exhibit.arrows:
                self._note_givens(arrow.label)
        elif isinstance(exhibit, Timeline):
            for event in (*exhibit.above, *exhibit.below):
                self._note_givens(event.label)

    def _read(self, label: Label) -> None:
        self._note_givens(label)
        if not isinstance(label, str | Text):
            return
        for formula in split_mathematics(self._wording.markdown(label))[1::2]:
            self.mathematics.append(formula.strip("$\n "))
            members = [member.strip() for member in _RELATION.split(self.mathematics[-1])]
            self.mentioned += filter(None, map(spelling_of, members))
            for symbol in members[:-1]:
                self.labelled += self._printed(symbol, members[-1])

    def _note_givens(self, label: Label) -> str:
        """Follows the fields of a text, down to the numbers that they print."""
        if isinstance(label, str | Text):
            source = label if isinstance(label, str) else label[self._wording.language]
            fill(source, self._work.fields, self._note_givens)
        elif isinstance(label, Quantity) and label.symbol and not (label.expression or isinstance(label, Variable)):
            self.givens += self._printed(self._wording.tex(label.symbol), self._wording.tex(label), label)
        return ""

    def _printed(self, symbol: str, number: str, source: Label = "", scale: int = 1) -> Iterator[Printed]:
        """Yield the symbol with its value, if `symbol` is one symbol and `number` one number, both in LaTeX."""
        comma = "." if self._wording.language == "fr" else ""
        figure = _NUMBER.fullmatch(number.replace("{,}", comma).replace(r"\,", "").replace(" ", ""))
        if figure and (spelling := spelling_of(symbol)):
            whole, fraction, denominator, percent = figure.groups("")
            shift = 2 * bool(percent) + len(str(scale)) - 1
            value = float(f"{whole}.{fraction}e-{shift}") / int(denominator or 1)
            decimals = None if denominator else len(fraction) + shift
            rounded = isinstance(source, Quantity) and bool(source.half_unit)
            named = Named(spelling.name, symbol, value, decimals, bool(percent), rounded)
            yield Printed(spelling, named, source.kind if isinstance(source, Quantity) else None)

    def _table(self, table: Table) -> None:
        for label in (table.title, *table.header):
            self._read(label)
        header = [_SCALED.fullmatch(self._wording.markdown(label)) for label in table.header]
        excerpted = {column.symbol(each.heading) for each in self._work.excerpts for column in each.columns}
        if callable(table.rows) and all(column and column[2] in excerpted for column in header[1:]):
            return
        self._tables += 1
        for row in table.rows() if callable(table.rows) else table.rows:
            for label in row:
                self._read(label)
            self.labelled += self._row(header, row)

    def _row(self, header: Sequence[re.Match[str] | None], row: Sequence[Label]) -> Iterator[Printed]:
        """Name the figures of a row: in a table by age x, those under q_x are q_60, q_61 and so on."""
        if not (header[0] and len(letter := header[0][2]) == 1 and (index := self._wording.tex(row[0])).isdigit()):
            return
        in_index = re.compile(rf"{_COMMAND.pattern}|(?<=_)({re.escape(letter)})|(?<=_\{{)({re.escape(letter)})(?=\}})")
        for column, label in zip(header[1:], row[1:], strict=False):
            if column:
                symbol = in_index.sub(
                    lambda found: f"{{{index}}}" if found[1] else index if found[2] else found[0], column[2]
                )
                if symbol != column[2]:
                    for printed in self._printed(symbol, self._wording.tex(label), label, int(column[1] or 1)):
                        yield printed._replace(cell=(self._tables, index))

    def _excerpt(self, excerpt: Excerpt) -> Iterator[Printed]:
        self._tables += 1
        for row in excerpt.rows:
            for column in excerpt.columns:
                symbol = self._wording.tex(column.symbol(row))
                if spelling := spelling_of(symbol):
                    value = column.printed(row)
                    named = Named(spelling.name, symbol, value, column.decimals, rounded=value != column.value(row))
                    yield Printed(spelling, named, cell=(self._tables, self._wording.plain(row)))
