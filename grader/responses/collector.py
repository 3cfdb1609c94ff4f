"""Gathers the submissions and notices found in every sheet, then puts each student's attempts together."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from exercises import Text
from grader.responses.damaged_cells import damage_of
from grader.responses.identity import Clue, Identifier, Identity
from grader.responses.labels import Items
from grader.responses.model import (
    Notice,
    NotResponses,
    Responses,
    RowStatus,
    Stamp,
    Status,
    StudentStatus,
    Submission,
    VariantAnswers,
)
from grader.responses.partial_sheets import as_attempts
from grader.responses.times import certain
from grader.roster import Directory
from grader.tables import Cell, Limit, Place, Row, Sheet

SUBMISSIONS = Limit(60_000, Text("remises", "submissions"))
# Putting one student's submissions in order is slow.
OF_ONE_STUDENT = Limit(200, Text("remises d’un même étudiant", "submissions from one student"))

_NO_ANSWER = {"", "abs", "abs.", "absent", "absente", "absent(e)"}
_RESUBMITTED = Text("{count} remises, classées {order}.", "{count} submissions, ordered {order}.")
_MISSING = Text("Aucune colonne ne correspond à : {items}.", "No column was found for: {items}.")


class Collector:
    """Holds all that has been found so far in one set of response files."""

    def __init__(self, items: Sequence[str], directory: Directory, assigned: Mapping[Place, str]) -> None:
        self.items = Items(items)
        self.identifier = Identifier(directory)
        self.notices: list[Notice] = []
        self.sent: list[Submission] = []
        self.quiz_total: float | None = None
        self._assigned = assigned
        self._rows: list[RowStatus] = []
        self._held: list[Submission] = []
        self._in_doubt: list[str] = []
        self._counts: Counter[str] = Counter()
        self._by_columns: set[Place] = set()

    @contextmanager
    def on_trial(self) -> Iterator[None]:
        """Run a block, and discard what it has gathered if it raises `NotResponses`."""
        lists: list[list[Any]] = [self.notices, self.sent, self._rows, self._held, self._in_doubt]
        lengths = list(map(len, lists))
        try:
            yield
        except NotResponses:
            for gathered, length in zip(lists, lengths, strict=True):
                del gathered[length:]
            raise

    def mark(self, sheet: Sheet, rows: Iterable[Row], status: Status, student: str = "") -> None:
        """Record what became of some rows."""
        self._rows.extend(RowStatus(sheet.place(row), status, student) for row in rows)

    def expect_every_item(self, sheet: Sheet) -> None:
        """Ask for a notice if, once all files are read, this sheet's students have no column for some item."""
        self._by_columns.add(sheet.place())

    def set_aside(self, notice: Notice) -> None:
        """Report a file that cannot be used. If its name mentions a student, that student is held, not absent."""
        if self.identifier.directory.students:
            identity = self.identifier.identify(self.identifier.file_clues(notice.place), notice.place, False)
            self._in_doubt += filter(None, (identity.student, *identity.candidates))
            notice = notice._replace(student=identity.student)
        self.notices.append(notice)

    def identify(
        self, clues: Sequence[Clue], place: Place, doubt: Notice | None = None, *, needs_version: bool = True
    ) -> Identity:
        """Decide who wrote the row at `place`. A grader's assignment wins, but does not release a shifted row."""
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
        stamp: Stamp,
        variants: tuple[VariantAnswers, ...] = (),
    ) -> Status:
        """Record one submission, and return the status of its rows."""
        cells = [*answers.values(), *(part for variant in variants for part in variant.parts)]
        # A report shows no answer of an attempt in progress, though there may be some.
        unfinished = identity.doubt and identity.doubt.kind == "unfinished_attempt"
        if not unfinished and all(cell.text.casefold() in _NO_ANSWER for cell in cells):
            return "empty"
        SUBMISSIONS.check(len(self.sent) + len(self._held) + 1, place)
        student, time, chosen = identity.student, certain(stamp.moment), place in self._assigned
        submission = Submission(
            student, identity.paper, identity.typed, time, place, answers, variants, stamp, chosen=chosen
        )
        if identity.doubt:
            self.notices.append(identity.doubt)
            self._held.append(submission)
            self._in_doubt += filter(None, (student, *identity.candidates))
            return "held"
        self._counts[student] += 1
        OF_ONE_STUDENT.check(self._counts[student], place)
        self.notices.extend(identity.remarks)
        self.notices.extend(
            Notice("damaged_cell", cell.place, damage_of(cell), student, item)
            for item, cell in answers.items()
            if cell.is_damaged
        )
        self.sent.append(submission)
        return "read"

    def responses(self) -> Responses:
        """Return everything that was found, with each student's attempts in order."""
        by_student: dict[str, list[Submission]] = {}
        authors: dict[str, set[str]] = {}
        for each in self.sent:
            by_student.setdefault(each.student, []).append(each)
            authors.setdefault(each.place.file, set()).add(each.student)
        personal = {file for file, students in authors.items() if len(students) == 1}
        submissions = {student: self._attempts(sent, personal) for student, sent in by_student.items()}
        self._report_missing(attempt for attempts in submissions.values() for attempt in attempts)
        students: dict[str, StudentStatus] = {student.id: "absent" for student in self.identifier.directory.students}
        students.update((student, "held") for student in self._in_doubt)
        students.update((student, "submitted") for student in submissions)
        sheets = {key: rank for rank, key in enumerate(dict.fromkeys(row.place[:2] for row in self._rows))}
        rows = tuple(sorted(self._rows, key=lambda row: (sheets[row.place[:2]], row.place.row)))
        notices = tuple(dict.fromkeys(self.notices))
        return Responses(submissions, tuple(self._held), students, notices, rows, self.quiz_total)

    def _attempts(self, sent: list[Submission], personal: set[str]) -> tuple[Submission, ...]:
        if len(sent) == 1:
            return tuple(sent)
        attempts, order = as_attempts(sent, personal)
        if len(attempts) > 1:
            message = _RESUBMITTED.format(count=len(attempts), order=order)
            self.notices.append(Notice("resubmission", attempts[-1].place, message, attempts[-1].student))
        return tuple(attempts)

    def _report_missing(self, attempts: Iterable[Submission]) -> None:
        for attempt in attempts:
            sheet = Place(*attempt.place[:2])
            if len(attempt.answers) < len(self.items.names) and sheet in self._by_columns:
                self._by_columns.remove(sheet)
                missing = ", ".join(item for item in self.items.names if item not in attempt.answers)
                self.notices.append(Notice("missing_column", sheet, _MISSING.format(items=missing)))
