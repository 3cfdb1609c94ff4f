"""Defines what the readers of responses return: submissions, notices, and what became of each row."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal, NamedTuple

from exercises import Text, UserError
from grader.platforms import QuizReport
from grader.responses.times import Moment
from grader.tables import Cell, Place

Status = Literal["heading", "read", "empty", "held", "ignored", "refused"]
StudentStatus = Literal["submitted", "held", "absent"]
NoticeKind = Literal[
    "unreadable_file",
    "refused_file",
    "ignored_sheet",
    "unknown_layout",
    "ignored_row",
    "unmatched_column",
    "missing_column",
    "unknown_student",
    "conflicting_identity",
    "unknown_version",
    "shifted_row",
    "unfinished_attempt",
    "leading_zeros",
    "indirect_match",
    "damaged_cell",
    "no_variant_code",
    "resubmission",
    "two_ids",
]


class NotResponses(UserError):
    """Raised when a sheet holds no responses and must not be marked. Other sheets may still be marked."""


class VariantAnswers(NamedTuple):
    """One question of an online quiz attempt: its number in the report, the code in its text, and its parts in order.

    A quiz may shuffle its questions, so only `code` says which one this is. `parts` is empty if it was skipped.
    `report` describes the kind of file that it came from.
    """

    position: int
    code: str | None
    parts: tuple[Cell, ...]
    place: Place
    report: QuizReport


class Stamp(NamedTuple):
    """What a row says about when it was handed in.

    `attempt` is the platform's number for the attempt, or 0. `turn` counts the answers that one sheet gives to the same
    item, when their times put them in order. `whole` is true if a platform recorded the row as one attempt, so that its
    blanks are never filled from another row. `rows_in_order` is false if the sheet has times, since such a sheet may
    have been sorted.
    """

    moment: Moment = ()
    attempt: int = 0
    turn: int = 0
    whole: bool = False
    rows_in_order: bool = True


class Rank(NamedTuple):
    """Whether a submission may be the student's first or last. `by_rows` means that only the row order says so."""

    may_be_first: bool = False
    may_be_last: bool = False
    by_rows: bool = False


@dataclass(frozen=True, slots=True)
class Submission:
    """One attempt by one person.

    `student` is the roster's id; with versions and no roster, it is the identity as typed. `paper` says whose numbers
    apply: the student's id, or the version's name. In a held submission either may be empty.

    `answers` has a cell, perhaps empty, for each item that the file has a place for. Do not grade a cell that
    `is_damaged`, and give one that `is_number` no second reading. An online quiz attempt has `variants` instead.

    `pieces` are those that were added up to make it, if several. It is `chosen` if a grader assigned it.
    """

    student: str
    paper: str
    typed_identity: str
    time: datetime | None
    place: Place
    answers: Mapping[str, Cell]
    variants: tuple[VariantAnswers, ...] = ()
    stamp: Stamp = field(default_factory=Stamp)
    rank: Rank = field(default_factory=Rank)
    pieces: tuple["Submission", ...] = ()
    chosen: bool = False


class Notice(NamedTuple):
    """A line of the review list. `student` and `item` are empty when it concerns none."""

    kind: NoticeKind
    place: Place
    message: Text
    student: str = ""
    item: str = ""

    @property
    def text(self) -> Text:
        """The place, then the message."""
        return self.place.says(self.message)


class RowStatus(NamedTuple):
    """What became of an input row that holds anything.

    heading  a title, a header, a label or a line of totals
    read     part of a submission
    empty    names someone but has no answer at all, which is not a submission
    held     part of a held submission
    ignored  not understood, or on a sheet with no responses; a notice says so
    refused  in a file where nothing matches
    """

    place: Place
    status: Status
    student: str = ""


@dataclass(frozen=True, slots=True)
class Responses:
    """Everything found in the files.

    `submissions` maps a student to all their attempts, earliest first as far as is known: see their `rank`.
    `held` lists the attempts that must not be marked until a person has looked; each has a notice at its place.
    `students` gives a status to everyone on the roster and to everyone who answered.
    `quiz_total` is what a quiz report says that its quiz is marked out of.
    """

    submissions: Mapping[str, tuple[Submission, ...]]
    held: tuple[Submission, ...]
    students: Mapping[str, StudentStatus]
    notices: tuple[Notice, ...]
    rows: tuple[RowStatus, ...]
    quiz_total: float | None = None
