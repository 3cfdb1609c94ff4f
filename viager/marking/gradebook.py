"""A platform's own gradebook export, with our column filled in."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Literal

from exercises import Text, UserError
from exercises.engine.numbers import round_half_up
from grader.responses.identity import Identifier, row_clues
from grader.roster import Directory
from grader.roster.headers import fold, identity_columns
from grader.tables import Dialect, Sheet, Source, read_sheets
from viager.marking.model import Marks, StudentMark
from viager.marking.outputs import Files, Gradebook, Request
from viager.marking.spreadsheets import guarded

Platform = Literal["moodle", "canvas", "brightspace"]

_END_OF_LINE = "end of line indicator"
_POINTS_POSSIBLE = "points possible"
_MAX_POINTS = re.compile(r"MaxPoints:\s*([\d.]+)")
# What each platform writes around the name of a column of marks.
_DRESSED: dict[Platform, re.Pattern[str]] = {
    "moodle": re.compile(r"(.*?)\s*\((?:Real|Brut|Réel)\)", re.DOTALL | re.IGNORECASE),
    "canvas": re.compile(r"(.*?)\s*\(\d+\)", re.DOTALL),
    "brightspace": re.compile(r"(.*?)\s*Points Grade(?:\s*<.*>)?", re.DOTALL | re.IGNORECASE),
}
_ACTIVITY = re.compile(r"^(quiz|test|assignment|devoir) ")

_NEEDED = Text("Donnez l’export du carnet de notes à remplir.", "Give the gradebook export to fill in.")
_SCALE = Text("Le total du carnet doit être un nombre positif.", "The gradebook's total must be a positive number.")
_NOBODY = Text(
    "Aucune ligne ne désigne un étudiant corrigé. Donnez l’export du carnet de notes de ce cours.",
    "No row names a student who was graded. Give this course's gradebook export.",
)
_WHICH = Text(
    "Plusieurs colonnes répondent à « {name} » : {found}. Donnez l’en-tête complet de la bonne (--column).",
    "Several columns answer to '{name}': {found}. Give the right one's full header (--column).",
)
_FILLED = Text("Carnet de notes : {count} note(s) dans « {name} ».", "Gradebook: {count} mark(s) in '{name}'.")
_ADDED = Text(
    "Cette colonne est nouvelle; pour en remplir une autre, nommez-la (--column).",
    "That column is new; to fill another, name it (--column).",
)
_REPLACED = Text("{count} note(s) déjà inscrite(s) y changent.", "{count} mark(s) already there will change.")
_MISSING = Text("Absents du carnet de notes : {count} ({ids}).", "Graded but not in the gradebook: {count} ({ids}).")
_LEFT_OUT = Text(
    "{count} ligne(s) sans note sont omises, car Moodle effacerait la note existante.",
    "{count} row(s) with no mark are left out, as Moodle would erase the existing one.",
)
_OTHER_TOTAL = Text(
    "La colonne est sur {theirs}, et les notes sur {ours} : pour les y ramener, donnez ce total (--out-of).",
    "The column is out of {theirs}, and the marks out of {ours}: to scale them, give that total (--out-of).",
)


def write(request: Request) -> Files:
    book, marks = request.gradebook, request.marks
    if book is None:
        raise UserError(_NEEDED)
    if book.out_of is not None and not 0 < book.out_of < math.inf:
        raise UserError(_SCALE)
    sheet = read_sheets(book.source)[0]
    at = _header_row(sheet)
    found = _graded_rows(sheet, at, marks)
    if not found:
        raise UserError(sheet.place().says(_NOBODY))
    rows = [list(row.texts) for row in sheet.rows]
    platform, total = _platform(rows[at]), book.out_of or float(marks.graded[0].out_of)
    name = book.column or marks.issued.definition.title or "Viager"
    existing = _column(rows[at], platform, name)
    column = _add_column(rows[at:], platform, name, total) if existing is None else existing
    changed = sum(_put(rows[index], column, _score(student, book)) for index, student in found.items())
    note = _FILLED.format(count=len(found), name=rows[at][column])
    request.notes.append(
        note + _ADDED if existing is None else note + _REPLACED.format(count=changed) if changed else note
    )
    if (theirs := _maximum(rows[at:], column)) and not math.isclose(theirs, total, abs_tol=0.005):
        request.notes.append(_OTHER_TOTAL.format(theirs=_shown(theirs), ours=_shown(total)))
    entered = {student.student for student in found.values()}
    if missing := [student.student for student in marks.graded if student.student not in entered]:
        request.notes.append(_MISSING.format(count=len(missing), ids=", ".join(missing[:20])))
    if platform == "moodle" and (unmarked := len(rows) - at - 1 - len(found)):
        rows = [*rows[: at + 1], *(rows[index] for index in found)]
        request.notes.append(_LEFT_OUT.format(count=unmarked))
    yield f"gradebook-{platform}.csv", (sheet.dialect or Dialect()).write(rows[at:])


def columns_of_marks(source: Source) -> list[str]:
    """The headers that a grader may choose from: those dressed as the platform's, or else all but the identities."""
    sheet = read_sheets(source)[0]
    header = sheet.rows[_header_row(sheet)].texts
    identities = {index for indexes in identity_columns(header).values() for index in indexes}
    free = [text.strip() for index, text in enumerate(header) if index not in identities and text.strip()]
    return list(dict.fromkeys([text for text in free if _DRESSED[_platform(header)].fullmatch(text)] or free))


def _header_row(sheet: Sheet) -> int:
    """What stands above it is not written back, since a platform takes the first line for the header."""
    return next((at for at, row in enumerate(sheet.rows[:20]) if identity_columns(row.texts)), 0)


def _graded_rows(sheet: Sheet, at: int, marks: Marks) -> dict[int, StudentMark]:
    identifier, columns = Identifier(Directory(marks.people)), identity_columns(sheet.rows[at].texts)
    found = {}
    for index, row in enumerate(sheet.rows[at + 1 :], at + 1):
        identity = identifier.identify(row_clues(sheet, row, columns), sheet.place(row), needs_version=False)
        if not identity.doubt and (student := marks.by_student[identity.student]).score is not None:
            found[index] = student
    return found


def _platform(header: Sequence[str]) -> Platform:
    words = set(map(fold, header))
    if words & {_END_OF_LINE, "orgdefinedid"}:
        return "brightspace"
    return "canvas" if words & {"sis user id", "sis login id"} or words >= {"student", "id", "section"} else "moodle"


def _column(header: Sequence[str], platform: Platform, name: str) -> int | None:
    """By its whole header, or else by its name alone: `Devoir 1` is never `Devoir 10`, nor `Devoir 1 (reprise)`."""
    wanted = fold(name)
    identities = {index for indexes in identity_columns(header).values() for index in indexes}
    free = {index: text.strip() for index, text in enumerate(header) if index not in identities}
    names = {index: fold(match[1]) for index, text in free.items() if (match := _DRESSED[platform].fullmatch(text))}
    found = [index for index, text in free.items() if fold(text) == wanted] or [
        index for index, words in names.items() if wanted in (words, _ACTIVITY.sub("", words))
    ]
    if len(found) > 1:
        raise UserError(_WHICH.format(name=name, found=", ".join(header[index] for index in found)))
    return found[0] if found else None


def _add_column(rows: list[list[str]], platform: Platform, name: str, total: float) -> int:
    words = [fold(text) for text in rows[0]]
    column = words.index(_END_OF_LINE) if _END_OF_LINE in words else len(words)
    for row in rows:
        row += [""] * (column - len(row))
        row.insert(column, _shown(total) if fold(row[0]) == _POINTS_POSSIBLE else "")
    rows[0][column] = guarded(name) + " Points Grade" * (platform == "brightspace")
    return column


def _put(row: list[str], column: int, score: str) -> bool:
    """Says whether it replaces a different mark."""
    row += [""] * (column + 1 - len(row))
    before, row[column] = _number(row[column]), score
    return before is not None and not math.isclose(before, float(score), abs_tol=0.005)


def _maximum(rows: list[list[str]], column: int) -> float | None:
    if declared := _MAX_POINTS.search(rows[0][column]):
        return _number(declared[1])
    possible = (row for row in rows[1:4] if fold(row[0]) == _POINTS_POSSIBLE and len(row) > column)
    return next((_number(row[column]) for row in possible), None)


def _score(student: StudentMark, book: Gradebook) -> str:
    score = student.score or Fraction(0)
    if book.out_of and student.out_of:
        score *= Fraction(str(book.out_of)) / student.out_of
    return _shown(float(score))


def _shown(points: float) -> str:
    return f"{round_half_up(points, 5):.5f}".rstrip("0").removesuffix(".")


def _number(text: str) -> float | None:
    try:
        value = float(text.replace(",", "."))
    except ValueError:
        return None
    return value if abs(value) < 1e9 else None
