"""Replaces one student's paper with a new one. The former paper is kept, with its draft, hand-ins and overrides."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime

from sqlalchemy import Connection, select

from exercises import Bank, Text
from viager.course.hand_ins import unsent_drafts
from viager.course.papers import bank_for, issued_of, store_issued, store_papers
from viager.course.roles import Person, ids_by_number
from viager.sets import FILE_NAME, Paper, dump_issued, load_issued, redraw
from viager.store.schema import assignments, drafts, redraws


@dataclass(frozen=True)
class Redraw:
    """A paper that was replaced, keys included. `draft` is what had been typed on it and not handed in."""

    student: str
    paper: Paper
    draft: Mapping[str, str]
    by: str
    at: datetime


def redraws_of(connection: Connection, publication_id: int, **where: int) -> list[Redraw]:
    """Return a set's replaced papers. Each student's are in the order in which they were drawn."""
    query = select(redraws).filter_by(publication_id=publication_id, **where).order_by("draw", "at")
    rows = connection.execute(query).all()
    ids = ids_by_number(connection) if rows else {}
    return [Redraw(ids[r.person_id], former_paper(r.issued), r.draft, ids[r.made_by], r.at) for r in rows]


def former_paper(stored: str) -> Paper:
    return load_issued((FILE_NAME, stored.encode())).papers[0]


def replace_paper(
    connection: Connection, publication_id: int, student: Person, bank: Bank, by: Person, now: datetime
) -> tuple[Text, ...]:
    """Draw and store a new paper for a student, and return notes for the instructor about its numbers."""
    key = {"publication_id": publication_id, "person_id": student.number}
    assignment = connection.execute(select(assignments).filter_by(**key)).one()
    issued = issued_of(connection, publication_id)
    former = issued.by_owner[assignment.paper]
    had = [*(each.paper for each in redraws_of(connection, publication_id, person_id=student.number)), former]
    after, [owner], notes = redraw(issued, had, bank_for(issued, bank))

    alone = replace(issued, secret="", students=(), papers=(former,))
    draft = unsent_drafts(connection, publication_id, [student]).get(student.id)
    kept = {"issued": dump_issued(alone).decode(), "draft": dict(draft.answers) if draft else {}}
    seen = {"seen_at": assignment.seen_at, "watched": assignment.watched}
    connection.execute(redraws.insert(), key | kept | seen | {"draw": assignment.draw, "made_by": by.number, "at": now})
    connection.execute(drafts.delete().filter_by(**key))

    store_issued(connection, publication_id, after)
    store_papers(connection, publication_id, after, [after.by_owner[owner]])
    fresh = {"paper": owner, "draw": assignment.draw + 1, "since": now, "seen_at": None, "watched": True}
    connection.execute(assignments.update().filter_by(**key).values(**fresh))
    return notes
