"""Reads a set's hand-ins from the database in the same shape as response files, so that one function marks both."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

from sqlalchemy import Connection, select

from grader.responses.model import Responses, StudentStatus, Submission
from grader.roster import Student
from grader.tables import Cell, Place
from viager.course.config import Config
from viager.course.hand_ins import HandIn, hand_in_from
from viager.course.papers import assigned, issued_of
from viager.course.redraws import redraws_of
from viager.course.roles import Person, ids_by_number
from viager.course.terms import Publication
from viager.sets import IssuedSet, Paper
from viager.store import schema


@dataclass(frozen=True)
class StoredOverride:
    """An override as stored.

    `points` is None if it was removed. `draw` says which of the student's papers it is for.
    """

    student: str
    item: str
    points: float | None
    comment: str
    by: str
    at: datetime
    draw: int = 0


@dataclass(frozen=True)
class StoredDecisions:
    """One revision of a set's decisions, as the JSON of `viager.marking.Decisions`. Revision 0 is empty."""

    revision: int
    content: Mapping[str, Any]
    by: str = ""
    at: datetime | None = None


@dataclass(frozen=True)
class MarkingInput:
    """A snapshot of all that is needed to mark a set, keys included.

    `papers` maps a student's id to an owner in `issued.by_owner`. `responses` holds the `hand_ins` that answer those
    papers, with naive times in the course's zone. `overrides` are the ones in force. For each student whose paper was
    redrawn, `draws` lists all their papers, with the present one last.
    """

    publication: Publication
    issued: IssuedSet
    students: Sequence[Student]
    papers: Mapping[str, str]
    hand_ins: Sequence[HandIn]
    responses: Responses
    overrides: Sequence[StoredOverride]
    decisions: StoredDecisions
    draws: Mapping[str, Sequence[Paper]] = field(default_factory=dict)

    def paper(self, student: str) -> Paper:
        return self.issued.by_owner[self.papers[student]]

    def on_draws(self, chosen: Mapping[str, int], config: Config) -> "MarkingInput":
        """Return this input as if each student in `chosen` had only ever had the paper of the chosen draw."""
        held = {student: self.draws[student][draw] for student, draw in chosen.items()}
        by_owner = {**self.issued.by_owner, **{paper.owner: paper for paper in held.values()}}
        papers = {**self.papers, **{student: paper.owner for student, paper in held.items()}}
        hand_ins = [each for each in self.hand_ins if each.draw == chosen.get(each.student, 0)]
        return replace(
            self,
            issued=replace(self.issued, papers=tuple(by_owner.values())),
            papers=papers,
            hand_ins=hand_ins,
            responses=as_responses(papers, hand_ins, config),
            overrides=[each for each in self.overrides if each.draw == chosen.get(each.student, 0)],
            draws={},
        )


def marking_input_for(
    connection: Connection, publication: Publication, students: Sequence[Person], config: Config
) -> MarkingInput:
    owners = assigned(connection, publication.id)
    by_number = {student.number: student for student in students if student.number in owners}
    papers = {student.id: owners[number] for number, student in by_number.items()}
    query = select(schema.hand_ins).filter_by(publication_id=publication.id).order_by("person_id", "attempt")
    rows = connection.execute(query.where(schema.hand_ins.c.person_id.in_(by_number)))
    hand_ins = [hand_in_from(row, by_number[row.person_id]) for row in rows]
    latest = {(each.student, each.draw, each.item): each for each in overrides_of(connection, publication.id)}
    issued = issued_of(connection, publication.id)
    former: dict[str, list[Paper]] = {}
    for each in redraws_of(connection, publication.id):
        former.setdefault(each.student, []).append(each.paper)
    present = [each for each in hand_ins if each.draw == len(former.get(each.student, ()))]
    return MarkingInput(
        publication,
        issued,
        [student.as_student for student in by_number.values()],
        papers,
        hand_ins,
        as_responses(papers, present, config),
        [each for each in latest.values() if each.student in papers and each.points is not None],
        decisions_of(connection, publication.id)[-1],
        {id: [*had, issued.by_owner[papers[id]]] for id, had in former.items() if id in papers},
    )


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


def overrides_of(connection: Connection, publication_id: int) -> list[StoredOverride]:
    ids = ids_by_number(connection)
    rows = connection.execute(select(schema.overrides).filter_by(publication_id=publication_id).order_by("id"))
    return [StoredOverride(ids[r.person_id], r.item, r.points, r.comment, ids[r.made_by], r.at, r.draw) for r in rows]


def decisions_of(connection: Connection, publication_id: int) -> list[StoredDecisions]:
    ids = ids_by_number(connection)
    rows = connection.execute(select(schema.decisions).filter_by(publication_id=publication_id).order_by("revision"))
    saved = [StoredDecisions(row.revision, row.content, ids[row.made_by], row.at) for row in rows]
    return [StoredDecisions(0, {}), *saved]
