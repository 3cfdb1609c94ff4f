"""Writes our marks into a platform's gradebook export, in a form that the platform can import again."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction

from exercises import Text, UserError
from exercises.engine.numbers import format_number, round_half_up
from grader.platforms import ANY
from grader.roster.headers import fold
from grader.tables import Dialect, Row, Source
from viager.marking.marks import Marks, StudentMark, first_few, in_both_languages
from viager.reports.gradebook_export import GradebookExport
from viager.reports.gradebook_numbers import LARGEST
from viager.reports.outputs import Files, Gradebook, NeedsConfirming, Request
from viager.reports.spreadsheets import guarded

_SHOWN_TO = 0.0051  # platforms export marks to two decimals
_USUAL_QUIZ_TOTAL = 10
_MOST_LISTED = 20
_EXCUSED = ("ex", "excused", "exempt", "exempted", "excluded", "exclu", "exempte", "exemptee", "dispense", "dispensee")
_NO_MARK = ("", "n a", "needs grading", "in progress", "a noter", "en cours")

_NEEDED = Text("Donnez l’export du carnet de notes à remplir.", "Give the gradebook export to fill in.")
_SCALE = Text("Le total du carnet doit être un nombre positif.", "The gradebook's total must be a positive number.")
_NOBODY = Text(
    "Aucune ligne ne désigne un étudiant corrigé. Donnez l’export du carnet de notes de ce cours.",
    "No row names a student who was graded. Give this course's gradebook export.",
)
_OVER = Text(
    "Le maximum de la colonne est {theirs}, et des notes sur {ours} le dépasseraient. Ne donnez pas d’autre total "
    "(--out-of), ou changez ce maximum sur la plateforme et exportez de nouveau.",
    "The column's maximum is {theirs}, and marks out of {ours} would pass it. Give no other total (--out-of), or "
    "change that maximum on the platform and export again.",
)
_WHAT_MAXIMUM = Text(
    "L’export ne donne pas le maximum de « {name} », qui ne semble pas être {ours}. Donnez-le (--out-of).",
    "The export does not state the maximum of '{name}', which does not seem to be {ours}. Give it (--out-of).",
)
_TWO_MAXIMA = Text(
    "Le maximum de « {name} » peut se lire {small} ou {large}, et l’export ne permet pas de trancher. Donnez le bon "
    "(--out-of).",
    "The maximum of '{name}' may be read as {small} or as {large}, and the export does not show which. Give the "
    "right one (--out-of).",
)
_FILLED = Text(
    "Carnet de notes : {count} note(s) sur {total} dans « {name} ».",
    "Gradebook: {count} mark(s) out of {total} in '{name}'.",
)
_ADDED = Text(
    "Cette colonne est nouvelle; pour en remplir une autre, nommez-la (--column).",
    "That column is new; to fill another, name it (--column).",
)
_REPLACED = Text("{count} note(s) déjà inscrite(s) y changent.", "{count} mark(s) already there will change.")
_SCALED = Text(
    "La colonne est sur {theirs}, et les notes sur {ours} : elles sont ramenées à ce maximum.",
    "The column is out of {theirs}, and the marks out of {ours}: they are scaled to its maximum.",
)
_UNDER = Text(
    "La colonne est sur {theirs}, mais les notes sont sur {ours}, comme demandé.",
    "The column is out of {theirs}, but the marks are out of {ours}, as you asked.",
)
_UNSTATED = Text(
    "L’export ne donne pas le maximum de la colonne. Si ce n’est pas {ours}, donnez-le (--out-of).",
    "The export does not state the column's maximum. If it is not {ours}, give it (--out-of).",
)
_KEPT = Text("Exemptés ou verrouillés, donc inchangés : {ids}.", "Excused or locked, and left as they are: {ids}.")
_MISSING = Text("Absents du carnet de notes : {count} ({ids}).", "Graded but not in the gradebook: {count} ({ids}).")
_NAMESAKES = Text("Plusieurs lignes portent le nom de : {ids}.", "Several rows bear the name of: {ids}.")
_HELD = Text("En attente, donc sans note : {ids}.", "Held, and so given no mark: {ids}.")
_UNCLAIMED = Text(
    "{count} remise(s) en attente ne sont attribuées à personne.", "{count} held submission(s) belong to nobody yet."
)
_LEFT_OUT = Text(
    "{count} ligne(s) sans note sont omises, car {platform} effacerait la note existante.",
    "{count} row(s) with no mark are left out, as {platform} would erase the existing one.",
)
_LOWERED = Text(
    "La note de {id} baisse de {before} à {after}.", "The mark of {id} is lowered from {before} to {after}."
)
_IS_REPLACED = Text(
    "La note « {before} » de {id} est remplacée par {after}.", "The mark '{before}' of {id} is replaced by {after}."
)
_WOULD_LOWER = Text(
    "La note de {id} baisserait de {before} à {after}.", "The mark of {id} would be lowered from {before} to {after}."
)
_WOULD_REPLACE = Text(
    "La note « {before} » de {id} serait remplacée par {after}.",
    "The mark '{before}' of {id} would be replaced by {after}.",
)
_ATTEMPTS = Text("C’est celle de sa remise {number} sur {count}.", "That is their submission {number} of {count}.")
_DOUBTS = Text(
    "{count} ligne(s) à revoir mettent des notes en doute. La première : {first}",
    "{count} line(s) to review put marks in doubt. The first: {first}",
)
_WITHHELD = Text(
    "Réglez ces points, ou confirmez que vous voulez ces notes (--confirm).",
    "Settle this, or confirm that you want these marks (--confirm).",
)


def columns_of_marks(source: Source) -> list[str]:
    """Return the headers of the columns that a grader may choose to fill."""
    return list(dict.fromkeys(GradebookExport(source).columns_of_marks().values()))


def write(request: Request) -> Files:
    """Yield the gradebook. Raises `NeedsConfirming` if marks are in doubt, or if an existing mark would be lowered."""
    book, marks = request.gradebook, request.marks
    if book is None:
        raise UserError(_NEEDED)
    if book.out_of is not None and not 0 < book.out_of < LARGEST:
        raise UserError(_SCALE)
    column = _MarksColumn(GradebookExport(book.source), book, marks)
    if not book.confirmed and (reasons := [*_doubts(marks), *column.lowered(_WOULD_LOWER, _WOULD_REPLACE)]):
        raise NeedsConfirming(_WITHHELD, reasons)
    request.notes.extend(column.notes())
    export = column.export
    yield f"gradebook-{export.platform.id}.csv", (export.sheet.dialect or Dialect()).write(column.table())


def _doubts(marks: Marks) -> list[Text]:
    if not (doubts := marks.doubts):
        return []
    return [_DOUBTS.format(count=len(doubts), first=doubts[0].text)]


class _MarksColumn:
    """The column of the gradebook that we fill. `scores` holds the marks to write, by row number."""

    def __init__(self, export: GradebookExport, book: Gradebook, marks: Marks) -> None:
        self.export, self._marks = export, marks
        owners, self._namesakes = export.students(marks.people)
        self._graded = {row: s for row, id in owners.items() if (s := marks.by_student[id]).score is not None}
        if not self._graded:
            raise UserError(export.sheet.place().says(_NOBODY))
        name = book.column or marks.issued.definition.title or "Viager"
        self._at = export.column(name)
        self._header = export.platform.new_header.format(name=guarded(name))
        if self._at is not None:
            self._header = export.header.texts[self._at]
        self._rows = {row.number: row for row in export.rows}
        open_rows = {row: student for row, student in self._graded.items() if not self._is_closed(self._rows[row])}
        self._most = self._maximum(book.out_of)
        self._total, self._about_total = self._scale(book.out_of, list(open_rows.values()))
        self.scores = {row: _scaled(student, self._total) for row, student in open_rows.items()}

    def _before(self, row: Row) -> str:
        return "" if self._at is None else row.text(self._at)

    def _mark_before(self, row: int) -> float | None:
        """Return the mark that a row already has, or None if the cell holds no number or can be read in two ways."""
        values = [] if self._at is None else self.export.mark(self._rows[row], self._at, self._most or self._total)
        return values[0] if len(values) == 1 else None

    def _maximum(self, asked: float | None) -> float | None:
        """Return the maximum that the export gives our column. If it has two readings, `asked` must be one of them."""
        values = [] if self._at is None else self.export.maximum(self._at)
        values = [most for most in values if asked and math.isclose(most, asked, abs_tol=_SHOWN_TO)] or values
        if len(values) > 1:
            small, large = (Text(format_number(most, "fr"), format_number(most, "en")) for most in values)
            raise UserError(_TWO_MAXIMA.format(name=self._header, small=small, large=large))
        return values[0] if values else None

    def _is_closed(self, row: Row) -> bool:
        return fold(self._before(row)) in _EXCUSED or self.export.is_locked(row)

    def _scale(self, asked: float | None, students: Sequence[StudentMark]) -> tuple[float, Text | None]:
        """Return the total that the marks are written out of, and any note about that total."""
        ours = asked or float(self._marks.graded[0].out_of)
        if self._at is None:
            return ours, None
        export, highest = self.export, max((_scaled(student, ours) for student in students), default=0)
        most = self._most or (self._marks.quiz_total if export.is_quiz(self._at) and not asked else None)
        both = {"theirs": in_both_languages(most or 0), "ours": in_both_languages(ours)}
        if most and math.isclose(most, ours, abs_tol=_SHOWN_TO):
            return min(most, ours), None
        if most and asked and highest > most:
            raise UserError(_OVER.format(**both))
        if most:
            return (asked, _UNDER.format(**both)) if asked else (most, _SCALED.format(**both))
        if asked:
            return asked, None
        there = max((mark for row in export.student_rows for mark in export.mark(row, self._at)), default=0)
        if there > ours + _SHOWN_TO or (export.is_quiz(self._at) and there <= _USUAL_QUIZ_TOTAL < highest):
            raise UserError(_WHAT_MAXIMUM.format(name=self._header, **both))
        return ours, _UNSTATED.format(**both)

    def lowered(self, sentence: Text, if_no_number: Text) -> list[Text]:
        """Return a sentence for each existing mark that goes down, or that might because it is not a clear number."""
        lines = []
        for row, score in self.scores.items():
            student, text = self._graded[row], self._before(self._rows[row])
            fields = {"id": student.student, "after": in_both_languages(score)}
            if (before := self._mark_before(row)) is None:
                if fold(text) in _NO_MARK:
                    continue
                line = if_no_number.format(before=text[:40], **fields)
            elif before > score + _SHOWN_TO:
                line = sentence.format(before=in_both_languages(before), **fields)
            else:
                continue
            attempts = _ATTEMPTS.format(number=student.attempt, count=student.attempts)
            lines.append(line + attempts if student.attempts > 1 else line)
        return lines

    def notes(self) -> list[Text]:
        marks, export = self._marks, self.export
        summary = _FILLED.format(count=len(self.scores), total=in_both_languages(self._total), name=self._header)
        before = ((self._mark_before(row), score) for row, score in self.scores.items())
        changed = sum(was is not None and abs(was - score) > _SHOWN_TO for was, score in before)
        entered = {student.student for student in self._graded.values()} | set(self._namesakes)
        missing = [student.student for student in marks.graded if student.student not in entered]
        kept = [student.student for row, student in self._graded.items() if row not in self.scores]
        held = [student.student for student in marks.students if student.status == "held"]
        unclaimed, left_out = sum(not each.student for each in marks.held), len(export.rows) - len(self.scores)
        is_new, eraser = self._at is None, export.platform.erased_by
        notes = [
            summary + _ADDED if is_new else summary + _REPLACED.format(count=changed) if changed else summary,
            self._about_total,
            *self.lowered(_LOWERED, _IS_REPLACED),
            _KEPT.format(ids=", ".join(kept)) if kept else None,
            _MISSING.format(count=len(missing), ids=first_few(missing, _MOST_LISTED)) if missing else None,
            _NAMESAKES.format(ids=first_few(self._namesakes, _MOST_LISTED)) if self._namesakes else None,
            _HELD.format(ids=first_few(held, _MOST_LISTED)) if held else None,
            _UNCLAIMED.format(count=unclaimed) if unclaimed else None,
            _LEFT_OUT.format(count=left_out, platform=eraser) if eraser and left_out else None,
            export.platform.advice,
            export.platform.advice_if_new if is_new else None,
        ]
        return [note for note in notes if note]

    def table(self) -> Iterable[list[str]]:
        """Yield the rows to write: the identity columns and ours. A row that we give no mark keeps the one it had."""
        export = self.export
        last = next((at for at, words in enumerate(export.words) if words in ANY.last_headers), len(export.words))
        at = last if self._at is None else self._at
        left, right = [i for i in sorted(export.kept) if i < at], [i for i in sorted(export.kept) if i >= at]

        def line(row: Row, ours: str) -> list[str]:
            texts = [_as_text(text) for text in row.texts] + [""] * len(export.words)
            return [*(texts[i] for i in left), ours, *(texts[i] for i in right)]

        yield line(export.header, self._header)
        for row in export.rows:
            if row.number in self.scores:
                yield line(row, _shown(self.scores[row.number]))
            elif row is export.points_row and self._at is None:
                yield line(row, _shown(self._total))
            elif not export.platform.erased_by and any(row.text(index) for index in export.kept):
                yield line(row, _as_text(self._before(row)))


def _as_text(cell: str) -> str:
    """Protect a cell from running as a formula. A lone dash, which platforms write for an empty cell, is left alone."""
    return cell if cell == "-" else guarded(cell)


def _scaled(student: StudentMark, total: float) -> float:
    score = student.score or Fraction(0)
    return float(score * Fraction(str(total)) / student.out_of if student.out_of else score)


def _shown(points: float) -> str:
    return f"{round_half_up(points, 5):.5f}".rstrip("0").removesuffix(".")
