"""Writes the marks as a workbook in the paper's language, and as CSV files whose headers and codes never vary."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from exercises import Text
from grader import Verdict
from grader.tables import Place
from grader.tables.cells import column_letters
from viager.marking.marks import STATUS_LABELS, Marks, as_float, total
from viager.reports.outputs import Files, Request
from viager.reports.part_names import part_names
from viager.reports.spreadsheets import OutputTable, Value, as_csv, as_workbook
from viager.typeset.plain import plain_text

Rows = Iterator[Sequence[Value]]
Word = Callable[[str], str]

# The name in CSV files: the French title, and the width.
_COLUMNS = {
    "student": ("Matricule", 13),
    "name": ("Nom", 26),
    "status": ("Statut", 12),
    "score": ("Note", 8),
    "out_of": ("Sur", 8),
    "paper": ("Copie", 10),
    "attempt": ("Remise", 8),
    "attempts": ("Remises", 8),
    "submitted": ("Remis le", 19),
    "item": ("Question", 8),
    "exercise": ("Exercice", 10),
    "part": ("Partie", 44),
    "typed": ("Saisie", 20),
    "read_as": ("Lecture", 20),
    "key": ("Clé", 20),
    "tolerance": ("Tolérance", 12),
    "verdict": ("Verdict", 16),
    "points": ("Points", 8),
    "reason": ("Motif", 70),
    "adjustment": ("Ajustement", 40),
    "kind": ("Nature", 20),
    "file": ("Fichier", 26),
    "sheet": ("Feuille", 12),
    "row": ("Ligne", 6),
    "column": ("Colonne", 6),
}
_WORDS: Mapping[str, Text] = {
    **{str(status): label for status, label in STATUS_LABELS.items()},
    **{verdict.value: verdict.label for verdict in Verdict},
    "marked": Text("Corrigée", "Marked"),
    "superseded": Text("Remplacée", "Superseded"),
    "empty": Text("Sans réponse", "No answer"),
    "heading": Text("En-tête", "Heading"),
    "ignored": Text("Ignorée", "Ignored"),
    "refused": Text("Refusée", "Refused"),
    "open": Text("À voir", "Open"),
    "settled": Text("Réglé", "Settled"),
    "dropped": Text("Question retirée", "Dropped"),
    "credited": Text("Points accordés à tous", "Credited to all"),
    "overridden": Text("Note ajustée", "Overridden"),
}
_PLACE = ("file", "sheet", "row", "column")


def _totals(marks: Marks, word: Word) -> Rows:
    for each in marks.students:
        submission = each.attempt or None, each.attempts, each.time.isoformat(" ") if each.time else ""
        yield each.student, each.name, word(each.status), each.score, each.out_of, each.paper, *submission


def _items(marks: Marks, word: Word) -> Rows:
    verdicts = {verdict: word(verdict.value) for verdict in Verdict}
    for student in marks.students:
        for item in student.items:
            adjustment = item.decision and word(item.decision)
            if made := item.override:
                adjustment = " | ".join(filter(None, (word("overridden"), made.comment, made.by, made.when)))
            reason = "" if item.verdict is Verdict.CORRECT and not item.second_reading else plain_text(item.reason)
            key, tolerance = (item.shown, None) if isinstance(item.key, str) else (item.key, item.tolerance)
            names = student.student, item.name, item.question.form.exercise, item.part
            points = as_float(item.points), as_float(item.out_of)  # a fraction is slow to hash
            yield *names, item.typed, item.read_as, key, tolerance, verdicts[item.verdict], *points, reason, adjustment


def _review(marks: Marks, word: Word) -> Rows:
    for line in sorted(marks.review, key=lambda line: line.settled):
        status = word("settled" if line.settled else "open")
        yield line.student, line.item, status, line.message[marks.language], *_placed(line.place), line.kind


def _inputs(marks: Marks, word: Word) -> Rows:
    for row in marks.rows:
        yield *_placed(row.place)[:3], word(row.status), row.student


def _placed(place: Place) -> tuple[Value, ...]:
    return place.file, place.sheet, place.row or None, column_letters(place.column)


class _MarkSheet(NamedTuple):
    stem: str
    title: Text
    columns: Sequence[str]
    rows: Callable[[Marks, Word], Rows]


_TOTALS = ("student", "name", "status", "score", "out_of", "paper", "attempt", "attempts", "submitted")
_ANSWER = ("student", "item", "exercise", "part", "typed", "read_as", "key", "tolerance")
_SHEETS = (
    _MarkSheet("marks", Text("Notes", "Marks"), _TOTALS, _totals),
    _MarkSheet(
        "items", Text("Détail", "Items"), (*_ANSWER, "verdict", "points", "out_of", "reason", "adjustment"), _items
    ),
    _MarkSheet("review", Text("À revoir", "Review"), ("student", "item", "status", "reason", *_PLACE, "kind"), _review),
    _MarkSheet("rows", Text("Lignes lues", "Input rows"), (*_PLACE[:3], "status", "student"), _inputs),
)


def write_csv(request: Request) -> Files:
    for sheet in _SHEETS:
        yield f"{sheet.stem}.csv", as_csv(sheet.columns, sheet.rows(request.marks, str))


def write_workbook(request: Request) -> Files:
    marks, language = request.marks, request.marks.language
    word = {code: label[language] for code, label in _WORDS.items()}.__getitem__
    tables = [
        OutputTable(
            sheet.title[language],
            [Text(_COLUMNS[name][0], name.replace("_", " ").capitalize())[language] for name in sheet.columns],
            [_COLUMNS[name][1] for name in sheet.columns],
            sheet.rows(marks, word),
        )
        for sheet in _SHEETS
    ]
    totals, items, *others = tables
    tables = [_with_questions(totals, marks), _in_words(items, request), *others]
    yield "marks.xlsx", request.pool.submit(partial(as_workbook, [t._replace(rows=list(t.rows)) for t in tables]))


def _in_words(items: OutputTable, request: Request) -> OutputTable:
    """Replace each part's id by its prompt. Only the CSV file keeps the ids."""
    names = {key: plain_text(name) for key, name in part_names(request.marks, request.bank).items()}
    at = _ANSWER.index("part")
    rows = ((*row[:at], names[str(row[at - 1]), str(row[at])], *row[at + 1 :]) for row in items.rows)
    return items._replace(rows=rows)


def _with_questions(totals: OutputTable, marks: Marks) -> OutputTable:
    """Add each question's points to the totals. Questions are numbered as in the set, whatever the shuffle."""
    numbers = range(1, len(marks.issued.definition.questions) + 1)

    def rows() -> Rows:
        for student, row in zip(marks.students, totals.rows, strict=True):
            points = {question.number: total(item.points for item in items) for question, items in student.questions}
            yield *row, *map(points.get, numbers)

    return OutputTable(
        totals.title, [*totals.header, *(f"Q{n}" for n in numbers)], [*totals.widths, *(7 for _ in numbers)], rows()
    )
