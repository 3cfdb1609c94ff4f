"""Defines sheets, rows and cells. Each knows where it was found, so that a message can point to it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from exercises import Text
from grader.tables.dialect import Dialect

CellKind = Literal["text", "number", "percent", "date", "formula", "error"]

FRAME = "DataFrame"
"""Stands for the file name of a table that was given as a DataFrame."""
NOT_A_TABLE = Text(
    "Ce fichier n’est pas un tableau que Viager sait lire. S’il s’ouvre dans un tableur, enregistrez-le de nouveau "
    "depuis celui-ci, en xlsx ou en CSV.",
    "This file is not a table that Viager can read. If a spreadsheet opens it, save it again from there, as xlsx or "
    "CSV.",
)
_GUARDED = re.compile(r'\s*="((?:[^"]|"")*+)"\s*')


def unguarded(text: str) -> str:
    """The text within `="00101"`, a formula that exports write so that a spreadsheet keeps the zeros."""
    return guarded[1].replace('""', '"') if '="' in text and (guarded := _GUARDED.fullmatch(text)) else text


def column_letters(column: int) -> str:
    """The spreadsheet's name for a column counted from 1: A, B, ..., AA."""
    letters = ""
    while column:
        column, last = divmod(column - 1, 26)
        letters = chr(ord("A") + last) + letters
    return letters


class Place(NamedTuple):
    """A file, or a sheet, row or cell of it. Rows and columns count from 1; 0 and "" mean "all of it"."""

    file: str
    sheet: str = ""
    row: int = 0
    column: int = 0

    @property
    def text(self) -> Text:
        """Such as `marks.xlsx, sheet Group 1, row 4, column C`; a text file has lines rather than rows."""
        parts = [(self.file, self.file)]
        if self.sheet:
            parts.append((f"feuille {self.sheet}", f"sheet {self.sheet}"))
        if self.row:
            word = "row" if self.sheet or self.file.startswith(FRAME) else "line"
            parts.append((f"ligne {self.row}", f"{word} {self.row}"))
        if self.column:
            letters = column_letters(self.column)
            parts.append((f"colonne {letters}", f"column {letters}"))
        return Text(", ".join(fr for fr, _ in parts), ", ".join(en for _, en in parts))

    def says(self, message: Text) -> Text:
        """Return the message with this place in front of it."""
        where = self.text
        return Text(f"{where.fr}\u00a0: {message.fr}", f"{where.en}: {message.en}")


class Cell(NamedTuple):
    """One cell, its text trimmed. `kind` tells what the spreadsheet made of it, and so what `text` holds.

    text     as typed, or what `="00101"` holds; every cell of a CSV file is text
    number   `6204.21`: a decimal point, no grouping, and the leading zeros that its format shows
    percent  `5.25%`, for a cell that holds 0.0525
    date     ISO 8601, never the serial number
    formula  `=A1*2`, saved without its value (with one, the cell has the kind of that value)
    error    `#DIV/0!`
    """

    text: str
    kind: CellKind
    place: Place

    @property
    def is_number(self) -> bool:
        """Whether the spreadsheet stored a number: `text` then has one reading, with a decimal point."""
        return self.kind in ("number", "percent")

    @property
    def is_damaged(self) -> bool:
        """Whether what was typed is lost, so that a person must look: a date, an error, or an uncomputed formula."""
        return self.kind in ("date", "error", "formula")


class Row(NamedTuple):
    """A row's number, its untrimmed texts, and the kind of each cell that is not text, by index from 0."""

    number: int
    texts: list[str]
    kinds: Mapping[int, CellKind]

    def text(self, index: int) -> str:
        """The trimmed text at an index from 0; empty past the end of the row."""
        return self.texts[index].strip() if index < len(self.texts) else ""


@dataclass(frozen=True, slots=True)
class Sheet:
    """The rows that hold something. A text file is one sheet, with no `name` and with a `dialect`."""

    file: str
    name: str
    rows: list[Row]
    dialect: Dialect | None = None
    hidden: bool = False

    def place(self, row: Row | None = None, index: int = -1) -> Place:
        """The place of this sheet, of one of its rows, or of the cell at an index from 0."""
        return Place(self.file, self.name, row.number if row else 0, index + 1)

    def cell(self, row: Row, index: int) -> Cell:
        """The cell of a row at an index from 0; an empty one past the end of the row."""
        return Cell(row.text(index), row.kinds.get(index, "text"), Place(self.file, self.name, row.number, index + 1))
