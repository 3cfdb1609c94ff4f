"""Reads a platform's gradebook export: its students, its columns of marks, and the maximum of each column."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property

from exercises import Text, UserError
from grader.platforms import ANY
from grader.platforms.description import GradebookFormat, either, shows
from grader.responses.identity import Identifier, row_clues
from grader.roster import Directory, Student
from grader.roster.headers import fold, identity_columns
from grader.tables import Row, Source, read_sheets
from viager.reports.gradebook_numbers import decimal_marks, readings, settled

_HEADER_DEPTH = 20
_FRENCH = re.compile(r"\b((pre)?nom|matricule|etudiante?|courriel|numero|identifiant|utilisateur|indicateur)\b")
_ACTIVITY = either(*(f"^{word} " for word in ANY.activities))
_AS_PERCENTAGE = either(*ANY.percentage_columns)
_UNKNOWN = GradebookFormat(
    "unknown",
    column=r"(?P<name>.*?) ?(?:\(?/ ?|\[)(?P<most>[\d.,]+)[)\]]?",
    advice=Text(
        "Cette plateforme est inconnue de Viager : vérifiez ce qu’elle attend avant d’importer.",
        "This platform is unknown to Viager: check what it expects before you import.",
    ),
)

_WHICH = Text(
    "Plusieurs colonnes répondent à « {name} » : {found}. Donnez l’en-tête complet de la bonne (--column).",
    "Several columns answer to '{name}': {found}. Give the right one's full header (--column).",
)


def _format_of(header: Sequence[str]) -> GradebookFormat:
    """Return the first format that fits this header. One with a single column of marks is tried before the others."""
    words = {fold(text[:200]) for text in header}
    for each in sorted(ANY.gradebooks, key=lambda each: not each.only_column):
        if shows(each.signs, words) or (each.column_is_a_sign and any(_parsed(each, "name", text) for text in header)):
            return each
    return _UNKNOWN


def _parsed(platform: GradebookFormat, group: str, header: str) -> str:
    """Return the `name` or the `most` that the header of a column of marks gives, or else an empty text."""
    found = either(platform.column).fullmatch(header.strip()[:500])
    return (found and found.groupdict().get(group)) or ""


class GradebookExport:
    """A gradebook export. Rows above the header are dropped, since a platform expects the header on the first line."""

    def __init__(self, source: Source) -> None:
        tops = ((sheet, at) for sheet in read_sheets(source) for at in range(min(len(sheet.rows), _HEADER_DEPTH)))
        sheet, at = max(tops, key=lambda top: len(identity_columns(top[0].rows[top[1]].texts)))
        self.sheet = sheet
        self.header, self.rows = sheet.rows[at], sheet.rows[at + 1 :]
        self.platform = _format_of(self.header.texts)
        self._names = [_parsed(self.platform, "name", text) for text in self.header.texts]
        self._maxima = [_parsed(self.platform, "most", text) for text in self.header.texts]
        self.words = [fold(text[:500]) for text in self.header.texts]
        needed = [index for index, words in enumerate(self.words) if words in self.platform.needs]
        # A column that the platform needs back, such as its number for a participant, names no student.
        self._identity = identity_columns(["" if i in needed else text for i, text in enumerate(self.header.texts)])
        self._identities = {*needed, *(index for indexes in self._identity.values() for index in indexes)}
        self._free = [at for at in range(len(self.words)) if at not in self._identities]
        self.kept = {*needed, *(index for role in self.platform.roles for index in self._identity.get(role, ()))}
        self.points_row = next((row for row in self.rows[:3] if fold(row.text(0)) in ANY.maximum_rows), None)
        self.student_rows = [row for row in self.rows if row is not self.points_row]

    def columns_of_marks(self) -> dict[int, str]:
        """Return the headers that have the platform's form for marks, or else all those that identify nobody."""
        if self.platform.only_column:
            return {at: self.header.text(at) for at in self._free if self.words[at] in self.platform.only_column}
        named = [at for at in self._free if self.platform.signs and self._names[at]]
        return {at: text for at in named or self._free if (text := self.header.text(at))}

    def column(self, name: str) -> int | None:
        """Find a column by its whole header, or else by its whole name: `Devoir 1` is never `Devoir 1 (reprise)`."""
        if self.platform.only_column:
            return next(iter(self.columns_of_marks()))
        wanted = fold(name)
        names = {
            at: fold(self._names[at]) for at in self._free if not self.header.text(at).startswith(ANY.comment_prefixes)
        }
        found = [at for at in names if self.words[at] == wanted] or [
            at for at, words in names.items() if words and wanted in (words, _ACTIVITY.sub("", words))
        ]
        if len(found) > 1:
            raise UserError(_WHICH.format(name=name, found=", ".join(map(self.header.text, found))))
        return found[0] if found else None

    def is_quiz(self, column: int) -> bool:
        return self.words[column].startswith(self.platform.quiz_prefixes)

    def maximum(self, column: int) -> list[float]:
        """Return the column's maximum, or both of its readings if the file does not show what `7,500` means.

        The list is empty if the export states no maximum, or states 0 for a column that does not count.
        """
        marks = [values[0] for row in self.student_rows if len(values := readings(self._text(row, column))) == 1]
        highest = max(marks, default=0)
        for text in self._stated_maxima(column):
            if (values := readings(text)) and values[0] > 0:
                # With a bonus, a mark may pass its maximum, but not by far.
                sizes = [False] if 0 < highest <= 2 * values[0] else [True] if highest > values[-1] / 10 else []
                known, hints = self._number_style
                if text == self._maxima[column]:  # a spreadsheet respells the numbers in cells, but not in headers
                    known, hints = self._header_marks, hints | known
                return settled(text, known, hints, sizes)
        return self._from_percentages(column)

    def mark(self, row: Row, column: int, most: float | None = None) -> list[float]:
        """Return the readings of a mark that is already in the gradebook. `most` is the column's maximum, if known."""
        text = self._text(row, column)
        if most and len(values := readings(text)) == 2 and values[0] <= 2 * most < values[1]:
            return values[:1]
        return settled(text, *self._number_style)

    @staticmethod
    def _text(row: Row, column: int) -> str:
        """Return a cell's text. A workbook's stored number gets a fourth decimal, so that it has one reading."""
        return row.text(column) + "0" * (row.kinds.get(column) == "number" and len(readings(row.text(column))) == 2)

    def _stated_maxima(self, column: int) -> list[str]:
        names = self.platform.maximum_headers or [self.words[column] + ending for ending in ANY.maximum_endings]
        stated = [self._maxima[column], self._text(self.points_row, column) if self.points_row else ""]
        return stated + [self._text(row, at) for row in self.rows[:1] for at, w in enumerate(self.words) if w in names]

    @cached_property
    def _header_marks(self) -> set[str]:
        """The decimal marks that the header is known to use."""
        is_english = any(sign in text for sign in self.platform.in_english for text in self.header.texts)
        return {"."} if is_english else decimal_marks(self._maxima)

    @cached_property
    def _number_style(self) -> tuple[set[str], set[str]]:
        """The decimal marks that the file is known to use, and the signs that are unlikely to group its thousands."""
        texts = (row.text(at).rstrip("% \u00a0") for row in self.rows for at in self._free if at not in row.kinds)
        separator = self.sheet.dialect.separator if self.sheet.dialect else ""
        is_french = any(_FRENCH.search(self.words[at]) for at in self._identities)  # French groups with spaces
        hints = ".," if is_french else {",": ".", ";": ","}.get(separator, "")
        return decimal_marks(texts) | self._header_marks, set(hints)

    def _from_percentages(self, column: int) -> list[float]:
        """Work out a maximum that is not stated, if the export also gives each mark as a percentage."""
        name = self._names[column]
        for at, text in enumerate(self.header.texts):
            if name and (found := _AS_PERCENTAGE.fullmatch(text.strip()[:500])) and name in found.groups():
                pairs = ((readings(row.text(at).rstrip(" \u00a0%")), self.mark(row, column)) for row in self.rows)
                share, marks = max(((a[0], b) for a, b in pairs if a and b and min(a + b) > 0), default=(0, []))
                return [total for mark in marks if share >= 1 and (total := _roundest_total(mark, share))]
        return []

    def is_locked(self, row: Row) -> bool:
        at = next((at for at, words in enumerate(self.words) if words in ANY.can_change_headers), None)
        return at is not None and fold(row.text(at)) in ("no", "non")

    def students(self, people: Sequence[Student]) -> tuple[dict[int, str], list[str]]:
        """Return each row's student by row number, and the students left out because their name fits several rows."""
        identifier, emails = Identifier(Directory(people)), {person.id: person.email for person in people}
        sure: dict[int, str] = {}
        by_name: dict[int, str] = {}
        for row in self.rows:
            clues = row_clues(self.sheet, row, self._identity)
            identity = identifier.identify(clues, self.sheet.place(row), needs_version=False)
            if not identity.doubt:
                others = [clue for clue in clues if clue.role != "name"]
                named_only = identifier.identify(others, self.sheet.place(row), needs_version=False).doubt
                addresses = any(clue.role == "email" for clue in clues) and emails[identity.student]
                if not (named_only and addresses):  # a namesake, since the address is another
                    (by_name if named_only else sure)[row.number] = identity.student
        known, rows_of = set(sure.values()), Counter(by_name.values())
        alone = {row: id for row, id in by_name.items() if id not in known and rows_of[id] == 1}
        return sure | alone, [id for id, count in rows_of.items() if id not in known and count > 1]


def _roundest_total(mark: float, percentage: float) -> float:
    """Return the roundest total of which `mark` is this percentage, given that both are rounded to two decimals."""
    totals = [round(100 * mark / percentage, decimals) for decimals in range(3)]
    return next((t for t in totals if abs(t * percentage / 100 - mark) <= 0.005 + t / 20_000), totals[-1])
