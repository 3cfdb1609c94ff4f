"""Reads overrides from the table that a grader edits in a spreadsheet: see docs/file-formats.md."""

import math
import re
from collections.abc import Iterator
from fractions import Fraction

from exercises import Text, UserError
from grader.roster.headers import fold
from grader.roster.student import bare_id
from grader.tables import Sheet, Source, read_sheets
from grader.tables.delimited import spread
from viager.marking.marks import Override

FILE_NAME = "overrides.csv"

COLUMNS = {
    "student": ("student", "etudiant", "matricule", "id"),
    "item": ("item", "question"),
    "points": ("points", "note"),
    "comment": ("comment", "commentaire"),
    "by": ("by", "who", "par"),
    "when": ("when", "date", "quand"),
    "made_for": ("made for",),
}
_NEEDED = {"student", "item", "points"}
_POINTS = re.compile(r"(\d{1,9}(\.\d{0,20})?|\.\d{1,20})|\d{1,9}/[1-9]\d{0,8}")
_GUARD = re.compile(r"""(^|[;\t\r\n])'(?=[\s"]*[-=+@＝＋－＠])""")
_NO_HEADER = Text(
    "Les ajustements prennent les colonnes student, item, points et comment. Rétablissez cet en-tête.",
    "Overrides take the columns student, item, points and comment. Put that header back.",
)


def read_overrides(source: Source) -> list[Override]:
    """Read a file of overrides, or raise `UserError`. Unreadable points become NaN, which marking reports."""
    sheets = [sheet if _header(sheet) else spread(sheet) for sheet in read_sheets(source)]
    headed = [(sheet, found) for sheet in sheets if (found := _header(sheet))]
    if not headed:
        raise UserError(sheets[0].place().says(_NO_HEADER))
    return [override for sheet, (at, columns) in headed for override in _overrides(sheet, at, columns)]


def _header(sheet: Sheet) -> tuple[int, dict[str, int]] | None:
    for at, row in enumerate(sheet.rows[:20]):
        words = [fold(text[:40]) for text in row.texts]
        columns = {name: words.index(w) for name, known in COLUMNS.items() for w in reversed(known) if w in words}
        if columns.keys() >= _NEEDED:
            return at, columns
    return None


def _overrides(sheet: Sheet, at: int, columns: dict[str, int]) -> Iterator[Override]:
    for row in sheet.rows[at + 1 :]:
        texts = dict.fromkeys(COLUMNS, "") | {name: _GUARD.sub(r"\1", row.text(i)) for name, i in columns.items()}
        typed = texts["points"].replace(",", ".").replace(" ", "")
        # An unquoted 0,5 between commas would give 0 points and the comment "5".
        split = (
            sheet.dialect
            and sheet.dialect.separator == ","
            and typed.isdigit()
            and row.text(columns["points"] + 1).isdigit()
        )
        points = Fraction(typed) if _POINTS.fullmatch(typed) and not split else math.nan
        signed = texts["comment"], texts["by"], texts["when"], texts["made_for"] or None
        yield Override(bare_id(texts["student"]), texts["item"], points, *signed, sheet.place(row))
