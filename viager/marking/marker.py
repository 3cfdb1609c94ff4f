"""Marks a class's submissions, whether they came in files or were handed in to a course."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from exercises import Bank, Text
from grader.responses import Responses, Submission
from grader.roster import Student
from grader.tables import Place
from grader.tables.garbage_collection import collection_paused
from viager.marking import overrides as overriding
from viager.marking import resubmissions
from viager.marking.attempts import SubmittedAttempt, lay_out
from viager.marking.class_checks import check_class
from viager.marking.class_verdicts import mark_questions
from viager.marking.decisions import Decisions
from viager.marking.marks import NOWHERE, InputRow, Marks, Override, Review, RowOutcome, Status, StudentMark, total
from viager.sets import IssuedSet, Paper, Progress
from viager.system.processes import Pool

_NO_DECISIONS = Decisions()
_OVERRIDE_ONLY = Text(
    "Aucune remise : la note ne vient que des ajustements, et le reste compte pour zéro.",
    "No submission: the mark comes from overrides alone, and the rest counts as zero.",
)


@collection_paused()
def mark(
    issued: IssuedSet,
    responses: Responses,
    bank: Bank,
    *,
    decisions: Decisions = _NO_DECISIONS,
    overrides: Iterable[Override] = (),
    students: Sequence[Student] = (),
    papers: Mapping[str, str] | None = None,
    progress: Progress | None = None,
    pool: Pool | None = None,
) -> Marks:
    """Mark everyone in `responses.students` against their own frozen numbers.

    A course gives its `students`, for their names, and the owner of each one's paper in `papers`.
    Raises `UserError` if an exercise is no longer the one issued, or a decision names no item of the set.
    """
    decisions.check(issued)
    listed = {student.id: student for student in (*issued.students, *students)}
    people = [listed.get(id) or Student(id) for id in responses.students]
    owners = {
        id: (papers or {}).get(id, id if issued.students and id in issued.by_owner else "") for id in responses.students
    }
    overrides = tuple(overrides)
    own, review = overriding.by_student(overrides, people)
    attempts = {id: [lay_out(each, issued) for each in sent] for id, sent in responses.submissions.items()}
    sent_something = {*responses.submissions, *(each.student for each in responses.held)}
    by_hand = {
        id: lay_out(Submission(id, owners[id], id, None, NOWHERE, {}), issued)
        for id in own
        if id not in sent_something and owners[id]
    }
    everything = [*(attempt for each in attempts.values() for attempt in each), *by_hand.values()]
    answered = [question for attempt in everything for question in attempt.questions]
    review += mark_questions(answered, issued.definition, bank, decisions, progress, pool)
    book = _ClassMarks(issued, decisions, responses)
    for person in people:
        id = person.id
        book.enter(person, owners[id], attempts.get(id, []), own.get(id, []), by_hand.get(id))
    held = (*responses.held, *(attempt.submission for attempt in everything if not attempt.questions), *book.unordered)
    rows = tuple(_rows(responses, attempts, book.students))
    lines = (*check_class(issued, book.students, rows), *review, *book.review())
    marked = tuple(book.students)
    return Marks(issued, decisions, marked, lines, rows, held, tuple(people), overrides, responses.quiz_total)


class _ClassMarks:
    """Settles each student's mark, once their attempts are graded."""

    def __init__(self, issued: IssuedSet, decisions: Decisions, responses: Responses) -> None:
        self.students: list[StudentMark] = []
        self.unordered: list[Submission] = []
        self._issued, self._decisions, self._responses = issued, decisions, responses
        self._lines: list[Review] = []
        self._resubmitted = {
            notice.student: notice.message for notice in responses.notices if notice.kind == "resubmission"
        }

    def enter(
        self,
        person: Student,
        owner: str,
        attempts: list[SubmittedAttempt],
        overrides: list[Override],
        by_hand: SubmittedAttempt | None,
    ) -> None:
        self._lines += (line for attempt in attempts if not attempt.questions for line in attempt.review)
        counted = self._counted(attempts) or by_hand
        if counted and overrides:
            self._lines += overriding.apply(overrides, counted.items)
        elif overrides:
            self._lines += overriding.not_marked(overrides)
        if counted is None or (counted is by_hand and not any(item.override for item in counted.items)):
            status: Status = "absent" if self._responses.students[person.id] == "absent" else "held"
            out_of = self._out_of(self._issued.by_owner.get(owner, self._issued.papers[0]))
            self.students.append(
                StudentMark(person.id, person.name, status, owner, None, out_of, attempts=len(attempts))
            )
            return
        number = next((n for n, attempt in enumerate(attempts, 1) if attempt is counted), 0)
        items, sent = tuple(counted.items), counted.submission
        out_of = total(item.out_of for item in items)
        graded = StudentMark(person.id, person.name, "graded", sent.paper, counted.score, out_of, items)
        self.students.append(
            replace(graded, submission=sent if number else None, attempt=number, attempts=len(attempts))
        )
        self._lines += (*counted.review, *(line for question in counted.questions for line in question.review))
        if not number:
            self._lines.append(Review("override_only", overrides[0].place, _OVERRIDE_ONLY, person.id))

    def _counted(self, attempts: list[SubmittedAttempt]) -> SubmittedAttempt | None:
        rule = self._decisions.rule
        chosen = resubmissions.choose(attempts, rule)
        if len(chosen) == 1:
            ordered = self._resubmitted.get(chosen[0].submission.student)
            self._lines += resubmissions.account(chosen[0], attempts, rule, ordered)
            return chosen[0]
        self._lines += resubmissions.unknown_order(chosen, rule)
        self.unordered += (attempt.submission for attempt in chosen)
        return None

    def _out_of(self, paper: Paper) -> Fraction:
        return sum(
            (item.points for item in paper.items if self._decisions.fate_of(item.in_set) != "dropped"), Fraction(0)
        )

    def review(self) -> Iterator[Review]:
        settled = {(s.student, item.name) for s in self.students for item in s.items if item.override or item.decision}
        read = (Review(*notice) for notice in self._responses.notices if notice.kind != "resubmission")
        for line in (*read, *self._lines):
            is_settled = (line.student, line.item) in settled and not line.kind.endswith("_override")
            yield line._replace(settled=True) if is_settled else line


def _rows(
    responses: Responses, attempts: Mapping[str, list[SubmittedAttempt]], students: list[StudentMark]
) -> Iterator[InputRow]:
    outcomes: dict[Place, RowOutcome] = {}
    for student in students:
        own = attempts.get(student.student, [])
        if len(own) > 1 or student.status == "held":
            # Attempts pieced together from several sheets may share rows, so the one that counts comes last.
            for attempt in sorted(own, key=lambda attempt: attempt.submission is student.submission):
                sent = attempt.submission
                is_held = not attempt.questions or student.status == "held"
                outcome: RowOutcome = "marked" if sent is student.submission else "held" if is_held else "superseded"
                for place in (sent.place, *(cell.place for cell in sent.answers.values())):
                    outcomes[place._replace(column=0)] = outcome
    for place, status, id in responses.rows:
        yield InputRow(place, outcomes.get(place, "marked") if status == "read" else status, id)
