"""What marking works from, in the shape that response files give."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from grader.responses.model import Responses, StudentStatus, Submission
from grader.roster import Student
from grader.tables import Cell, Place
from viager.course.config import Config
from viager.course.handing_in import HandIn
from viager.course.terms import Publication, Standing
from viager.sets import IssuedSet


@dataclass(frozen=True)
class Override:
    """`points` is None where an override was lifted."""

    student: str
    item: str
    points: float | None
    comment: str
    by: str
    at: datetime


@dataclass(frozen=True)
class Decisions:
    """Regrade decisions, as JSON that marking defines. Revision 0 is empty, and nobody's."""

    revision: int
    content: Mapping[str, Any]
    by: str = ""
    at: datetime | None = None


@dataclass(frozen=True)
class Collected:
    """One snapshot of a set, keys included. `papers` maps a student's id to an owner in `issued.by_owner`.

    `responses` holds the same as `hand_ins`, with naive times in the course's zone. `overrides` are those in force.
    """

    publication: Publication
    issued: IssuedSet
    students: Sequence[Student]
    papers: Mapping[str, str]
    hand_ins: Sequence[HandIn]
    responses: Responses
    overrides: Sequence[Override]
    decisions: Decisions


@dataclass(frozen=True)
class Feedback:
    """`collected` is cut down to one student, and has their keys so that the server can mark.

    Show verdicts and marks only if `standing.sees_feedback`; answers and solutions only if `standing.sees_solutions`.
    """

    standing: Standing
    collected: Collected


def as_responses(papers: Mapping[str, str], hand_ins: Sequence[HandIn], config: Config) -> Responses:
    submissions: dict[str, tuple[Submission, ...]] = {}
    for hand_in in hand_ins:
        student, place = hand_in.student, Place(hand_in.receipt)
        cells = {item: Cell(text.strip(), "text", place) for item, text in hand_in.answers.items()}
        time = config.local(hand_in.at).replace(tzinfo=None)
        submission = Submission(student, papers[student], student, time, place, cells)
        submissions[student] = (*submissions.get(student, ()), submission)
    statuses: dict[str, StudentStatus] = {id: "submitted" if id in submissions else "absent" for id in papers}
    return Responses(submissions, (), statuses, (), ())
