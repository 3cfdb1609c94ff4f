"""Gathers what each layout finds, then orders each student's attempts."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import datetime

from exercises.engine.language import Text
from grader.responses.damage import DAMAGE
from grader.responses.identity import Clue, Identifier, Identity
from grader.responses.labels import Items
from grader.responses.model import Notice, Responses, RowStatus, Status, StudentStatus, Submission, VariantAnswers
from grader.roster import Directory
from grader.tables import Cell, Place, Row, Sheet

_NO_ANSWER = {"", "abs", "abs.", "absent", "absente", "absent(e)"}

_RESUBMITTED = Text("{count} remises, classées {order}.", "{count} submissions, ordered {order}.")
_BY_TIME = Text("selon leur heure", "by their times")
_BY_FILE = Text("dans l’ordre des fichiers, faute d’heures sûres", "as in the files, for want of certain times")
_MISSING = Text("Aucune colonne ne correspond à : {items}.", "No column was found for: {items}.")


class Collector:
    """The state of one reading."""

    def __init__(self, items: Sequence[str], directory: Directory, assigned: Mapping[Place, str]) -> None:
        self.items = Items(items)
        self.identifier = Identifier(directory)
        self.notices: list[Notice] = []
        self._assigned = assigned
        self._rows: list[RowStatus] = []
        self._attempts: dict[str, list[Submission]] = {}
        self._held: list[Submission] = []
        self._by_columns: set[Place] = set()

    def mark(self, sheet: Sheet, rows: Iterable[Row], status: Status, student: str = "") -> None:
        """Record what became of some rows."""
        self._rows.extend(RowStatus(sheet.place(row), status, student) for row in rows)

    def expect_every_item(self, sheet: Sheet) -> None:
        """Have it reported if the students of this sheet end up with no column for an item."""
        self._by_columns.add(sheet.place())

    def identify(
        self, clues: Sequence[Clue], place: Place, doubt: Notice | None = None, *, needs_version: bool = True
    ) -> Identity:
        """Who wrote the submission at `place`. A grader's word overrules the clues, but mends no shifted row."""
        if place not in self._assigned or (doubt and doubt.kind == "shifted_row"):
            identity = self.identifier.identify(clues, place, needs_version)
            return identity._replace(doubt=doubt._replace(student=identity.student)) if doubt else identity
        word = Clue("id", Cell(self._assigned[place], "text", place))
        directory = self.identifier.directory
        # Of a set of versions, the grader gives either the student or the version; the clues still give the other.
        gives_version = bool(directory.version(word.cell.text))
        kept = [
            clue for clue in clues if directory.versions and bool(directory.version(clue.cell.text)) != gives_version
        ]
        return self.identifier.identify([word, *kept], place, needs_version)

    def submit(
        self,
        identity: Identity,
        place: Place,
        answers: Mapping[str, Cell],
        time: datetime | None = None,
        variants: tuple[VariantAnswers, ...] = (),
    ) -> Status:
        """Take one attempt, and say what its rows become."""
        cells = [*answers.values(), *(part for variant in variants for part in variant.parts)]
        if all(cell.text.casefold() in _NO_ANSWER for cell in cells):
            return "empty"
        submission = Submission(identity.student, identity.paper, identity.typed, time, place, answers, variants)
        if identity.doubt:
            self.notices.append(identity.doubt)
            self._held.append(submission)
            return "held"
        self.notices.extend(identity.remarks)
        self.notices.extend(
            Notice("damaged_cell", cell.place, DAMAGE[cell.kind].format(text=cell.text), identity.student, item)
            for item, cell in answers.items()
            if cell.kind in DAMAGE
        )
        self._attempts.setdefault(identity.student, []).append(submission)
        return "read"

    def responses(self) -> Responses:
        """Close the reading."""
        submissions = {student: self._ordered(_merged(attempts)) for student, attempts in self._attempts.items()}
        self._report_missing(attempt for attempts in submissions.values() for attempt in attempts)
        students: dict[str, StudentStatus] = {student.id: "absent" for student in self.identifier.directory.students}
        students.update((held.student, "held") for held in self._held if held.student)
        students.update((student, "submitted") for student in submissions)
        sheets = {key: rank for rank, key in enumerate(dict.fromkeys(row.place[:2] for row in self._rows))}
        rows = sorted(self._rows, key=lambda row: (sheets[row.place[:2]], row.place.row))
        return Responses(submissions, tuple(self._held), students, tuple(dict.fromkeys(self.notices)), tuple(rows))

    def _ordered(self, attempts: list[Submission]) -> tuple[Submission, ...]:
        if len(attempts) > 1:
            timed = comparable([attempt.time for attempt in attempts])
            if timed:
                attempts.sort(key=lambda attempt: attempt.time or datetime.min)
            message = _RESUBMITTED.format(count=len(attempts), order=_BY_TIME if timed else _BY_FILE)
            self.notices.append(Notice("resubmission", attempts[-1].place, message, attempts[-1].student))
        return tuple(attempts)

    def _report_missing(self, attempts: Iterable[Submission]) -> None:
        for attempt in attempts:
            sheet = Place(*attempt.place[:2])
            if len(attempt.answers) < len(self.items.names) and sheet in self._by_columns:
                self._by_columns.remove(sheet)
                missing = ", ".join(item for item in self.items.names if item not in attempt.answers)
                self.notices.append(Notice("missing_column", sheet, _MISSING.format(items=missing)))


def comparable(times: Sequence[datetime | None]) -> bool:
    """Whether every time is known, and all or none of them have a time zone."""
    return None not in times and len({time.tzinfo is None for time in times if time}) == 1


def _merged(attempts: list[Submission]) -> list[Submission]:
    """Sheets that each hold different questions are pieces of one attempt, not resubmissions."""
    pieces: dict[frozenset[str], list[Submission]] = {}
    for attempt in attempts:
        pieces.setdefault(frozenset(attempt.answers), []).append(attempt)
    disjoint = all(pieces) and sum(map(len, pieces)) == len(frozenset[str]().union(*pieces))
    if len(pieces) == 1 or not disjoint or len({attempt.paper for attempt in attempts}) > 1:
        return attempts
    for piece in pieces.values():
        if comparable([attempt.time for attempt in piece]):
            piece.sort(key=lambda attempt: attempt.time or datetime.min)
    merged = []
    for turn in range(max(map(len, pieces.values()))):
        current = [piece[min(turn, len(piece) - 1)] for piece in pieces.values()]
        answers = {item: cell for attempt in current for item, cell in attempt.answers.items()}
        times = [attempt.time for attempt in current]
        time = max(time for time in times if time) if comparable(times) else None
        merged.append(replace(current[-1], answers=answers, time=time))
    return merged
