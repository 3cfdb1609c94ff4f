"""Defines what marking gives: points for each item of each student, and a review list for a person to look at."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple

from exercises import Language, Text
from exercises.engine.numbers import format_number, round_half_up
from grader import Verdict
from grader.responses import Submission
from grader.responses.model import NoticeKind
from grader.roster import Student
from grader.tables import Place
from grader.tables.frames import typed_frame
from viager.marking.decisions import Decisions, Fate
from viager.sets import FrozenQuestion, IssuedSet

if TYPE_CHECKING:
    from pandas import DataFrame

Status = Literal["graded", "held", "absent"]
RowOutcome = Literal["marked", "superseded", "held", "empty", "heading", "ignored", "refused"]
ReviewKind = (
    NoticeKind
    | Literal["unreadable", "imprecise", "second_reading", "not_on_paper", "unknown_variant", "key_changed"]
    | Literal["stale_override", "impossible_override", "override_only", "stale_assignment", "few_right"]
    | Literal["unknown_order", "added_up", "shifted_answers", "unanswered", "cut_response", "missing_piece"]
    | Literal["points_typed"]
)

NOWHERE = Place("")
# A submission that is not marked at all matters most.
_UNMARKED_KINDS = (
    *("unknown_student", "conflicting_identity", "unknown_version", "unfinished_attempt", "shifted_row"),
    "unknown_order",
)
_ROUTINE_KINDS = ("leading_zeros", "indirect_match", "resubmission", "added_up")
# These cast no doubt on a mark that was given: a rule has graded what the student typed, or no mark is given at all.
_HARMLESS_KINDS = (
    *("unreadable", "imprecise", "second_reading", "override_only", "unmatched_column", "ignored_sheet"),
    "unfinished_attempt",
)
_FILE_KINDS = ("unreadable_file", "refused_file")
_DOCUMENTS = (".pdf", ".txt", ".doc", ".docx", ".jpg", ".jpeg", ".png", ".heic")  # a student's working, or a receipt
_STUDENT_COLUMNS = {
    **{"student": "string", "name": "string", "status": "string", "score": "float64", "out_of": "float64"},
    **{"paper": "string", "attempt": "Int64", "attempts": "int64", "submitted": "datetime64[us]"},
}
_ITEM_TEXTS = ("student", "item", "in_set", "exercise", "part", "typed", "verdict", "mistake", "adjustment")
_ITEM_FIGURES = ("value", "key", "tolerance", "points", "out_of")
_ITEM_COLUMNS = dict.fromkeys(_ITEM_TEXTS, "string") | dict.fromkeys(_ITEM_FIGURES, "float64")
STATUS_LABELS: Mapping[Status, Text] = {
    "graded": Text("Corrigé", "Graded"),
    "held": Text("En attente", "Held"),
    "absent": Text("Absent", "Absent"),
}


def total(points: Iterable[Fraction]) -> Fraction:
    """Add points exactly. This is quicker than `sum`, which reduces the fraction after every term."""
    above, below = 0, 1
    for each in points:
        numerator, denominator = each.as_integer_ratio()
        if below % denominator:
            above, below = above * denominator, below * denominator
        above += numerator * (below // denominator)
    return Fraction(above, below)


def as_float(points: Fraction) -> float:
    """Convert points to a float, in a third of the time that `float` takes on a fraction."""
    above, below = points.as_integer_ratio()
    return above / below


def first_few(names: Iterable[str], most: int = 6, separator: str = ", ") -> str:
    found = list(names)
    return separator.join(found[:most] + ["…"] * (len(found) > most))


def in_both_languages(points: Fraction | float) -> Text:
    """Write points for a sentence, to two decimals at most."""
    rounded = round_half_up(float(points), 2)
    return Text(format_number(rounded, "fr"), format_number(rounded, "en"))


@dataclass(frozen=True, slots=True)
class Override:
    """A grader's points for an item, as named on the student's paper.

    `answer`, if known, is the text that the grader saw: a different one is reported. `place` is where it was read.
    """

    student: str
    item: str
    points: Fraction | float
    comment: str = ""
    by: str = ""
    when: str = ""
    answer: str | None = None
    place: Place = field(default=NOWHERE, compare=False)


@dataclass(slots=True)
class ItemMark:
    """The mark of one answer box. `name` is as on the student's paper, and `in_set` as in the unshuffled set.

    `verdict` and `earned` are the machine's; `points` is what counts, after an override or a decision. `key` and
    `tolerance` are those it was marked against, and `spelling` is that key's text, or the function that writes it.
    `reason` is Markdown, `read_as` plain text, both in the paper's language. `value` is the number read.
    """

    name: str
    in_set: str
    question: FrozenQuestion
    part: str
    place: Place
    typed: str
    verdict: Verdict
    earned: Fraction
    points: Fraction
    out_of: Fraction
    key: float | str
    tolerance: float
    spelling: str | Callable[[float], str] = field(compare=False, repr=False)
    reason: str
    read_as: str = ""
    value: float | None = None
    mistake: str = ""
    second_reading: bool = False
    decision: Fate = ""
    override: Override | None = None

    @property
    def shown(self) -> str:
        """The key as the solution displays it. Most are never displayed, so a number is written only on use."""
        return self.spelling if isinstance(self.spelling, str) else self.spelling(float(self.key))


@dataclass(frozen=True)
class StudentMark:
    """One student's mark. Unless the status is `graded`, `score` is None and `items` is empty: absent is not zero.

    `paper` is an owner in `IssuedSet.by_owner`, or empty. If `asked_online`, trust each item's `question` instead.
    `submission` is the one that counts: number `attempt`, from 1, of `attempts`.
    """

    student: str
    name: str
    status: Status
    paper: str
    score: Fraction | None
    out_of: Fraction
    items: tuple[ItemMark, ...] = ()
    submission: Submission | None = None
    attempt: int = 0
    attempts: int = 0

    @property
    def time(self) -> datetime | None:
        return self.submission.time if self.submission else None

    @property
    def is_from_a_sheet(self) -> bool:
        """Whether someone typed the answers into a table, rather than a course or a quiz filing each under its part."""
        return bool(self.submission and self.submission.place.row and not self.submission.variants)

    @property
    def asked_online(self) -> bool:
        """Whether an online quiz drew the questions from several papers, and asked each formula at a trial point."""
        return bool(self.submission and self.submission.variants)

    @cached_property
    def questions(self) -> list[tuple[FrozenQuestion, list[ItemMark]]]:
        """Each question that was marked, in the student's order, with its items."""
        grouped: dict[int, list[ItemMark]] = {}
        for item in self.items:
            grouped.setdefault(item.question.form.number, []).append(item)
        return [(items[0].question, items) for items in grouped.values()]


class Review(NamedTuple):
    """A line of the review list, in plain text. It is `settled` once its item is overridden, dropped or credited.

    A line of a routine kind is `doubtful` when the rule that it reports may have given the wrong mark.
    """

    kind: ReviewKind
    place: Place
    message: Text
    student: str = ""
    item: str = ""
    settled: bool = False
    doubtful: bool = False

    @property
    def text(self) -> Text:
        """The place, if it has one, then the message."""
        return self.place.says(self.message) if self.place.file else self.message

    @property
    def is_routine(self) -> bool:
        """Whether the line only reports what a stated rule did. Every student of a class may have such a line."""
        return self.kind in _ROUTINE_KINDS and not self.doubtful

    @property
    def is_harmless(self) -> bool:
        """Whether the marks can be trusted even if nobody reads this line."""
        is_document = self.kind in _FILE_KINDS and bool(self.student) and self.place.file.lower().endswith(_DOCUMENTS)
        return self.is_routine or self.kind in _HARMLESS_KINDS or is_document


class InputRow(NamedTuple):
    """Says what became of one non-empty row of the responses."""

    place: Place
    status: RowOutcome
    student: str = ""


@dataclass(frozen=True)
class Marks:
    """The marks of a whole class. `held` are the attempts that a grader must assign: see `Decisions.assigning`.

    `overrides` are all those given, applied or not. `quiz_total` is what a quiz's report says that it is out of.
    """

    issued: IssuedSet = field(repr=False)
    decisions: Decisions
    students: tuple[StudentMark, ...] = field(repr=False)
    review: tuple[Review, ...] = field(repr=False)
    rows: tuple[InputRow, ...] = field(repr=False)
    held: tuple[Submission, ...] = field(repr=False)
    people: tuple[Student, ...] = field(default=(), repr=False)
    overrides: tuple[Override, ...] = field(default=(), repr=False)
    quiz_total: float | None = field(default=None, repr=False)

    @property
    def language(self) -> Language:
        return self.issued.definition.language

    @cached_property
    def by_student(self) -> Mapping[str, StudentMark]:
        return {student.student: student for student in self.students}

    @property
    def graded(self) -> list[StudentMark]:
        return [student for student in self.students if student.status == "graded"]

    @property
    def to_review(self) -> list[Review]:
        """The lines still open, the most pressing first."""
        lines = (line for line in self.review if not line.settled)
        return sorted(lines, key=lambda line: (line.kind not in _UNMARKED_KINDS, line.is_routine))

    @property
    def doubts(self) -> list[Review]:
        """The open lines that may mean a wrong mark. While there are any, a gradebook must be confirmed."""
        unmarked = {student.student for student in self.students if student.status != "graded"}
        lines = (line for line in self.to_review if not line.is_harmless)
        return [line for line in lines if line.student not in unmarked or line.kind == "unknown_order"]

    def to_frame(self) -> "DataFrame":
        """Return a pandas DataFrame with one row a student, and the columns of `marks.csv`.

        The score of an absent or held student is missing, not zero. `submitted` is the clock time, without its zone.
        """

        def row(s: StudentMark) -> tuple[object, ...]:
            time = s.time and s.time.replace(tzinfo=None)
            return s.student, s.name, s.status, s.score, s.out_of, s.paper, s.attempt or None, s.attempts, time

        return typed_frame(map(row, self.students), _STUDENT_COLUMNS)

    def items_frame(self) -> "DataFrame":
        """Return a pandas DataFrame with one row for each item of each marked student: see docs/pandas.md.

        Absent and held students have no rows. `key` and `tolerance` are missing for a formula or a choice.
        """

        def row(student: str, item: ItemMark) -> tuple[object, ...]:
            names = student, item.name, item.in_set, item.question.exercise, item.part
            adjustment = "overridden" if item.override else item.decision
            key = (None, None) if isinstance(item.key, str) else (item.key, item.tolerance)
            figures = item.value, *key, item.points, item.out_of
            return *names, item.typed, item.verdict.value, item.mistake, adjustment, *figures

        return typed_frame((row(s.student, item) for s in self.students for item in s.items), _ITEM_COLUMNS)
