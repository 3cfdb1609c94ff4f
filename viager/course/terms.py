"""When a published set may be answered, and when its feedback and solutions appear."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Any

from sqlalchemy import Connection, Row, func, select

from exercises import Text
from exercises.engine.language import Language
from viager.course.errors import NotAllowed
from viager.course.persons import Person
from viager.store.schema import extensions, hand_ins, people, publications

NO_SUCH_SET = Text("Cette série n’existe pas, ou a été retirée.", "This set does not exist, or was withdrawn.")


class When(StrEnum):
    HAND_IN = "hand-in"
    CLOSING = "closing"
    RELEASE = "release"
    NEVER = "never"

    @property
    def label(self) -> Text:
        return {
            When.HAND_IN: Text("À la remise", "At hand-in"),
            When.CLOSING: Text("Après la fermeture, prolongations comprises", "After closing, extensions included"),
            When.RELEASE: Text("À la diffusion des résultats", "When the results are released"),
            When.NEVER: Text("Jamais", "Never"),
        }[self]


@dataclass(frozen=True)
class Terms:
    """Naive times are in the course's zone. No `opens_at` means now; no `closes_at`, until it is closed by hand."""

    opens_at: datetime | None = None
    closes_at: datetime | None = None
    attempts: int = 1
    feedback: When = When.RELEASE
    solutions: When = When.RELEASE


@dataclass(frozen=True)
class Extension:
    student: str
    closes_at: datetime | None
    extra_attempts: int
    by: str
    at: datetime


@dataclass(frozen=True)
class Publication:
    """Times are in UTC: show them through `course.config.local`."""

    id: int
    title: str
    language: Language
    opens_at: datetime
    closes_at: datetime | None
    attempts: int
    feedback: When
    solutions: When
    released_at: datetime | None
    withdrawn: bool

    @property
    def terms(self) -> Terms:
        return Terms(self.opens_at, self.closes_at, self.attempts, self.feedback, self.solutions)


@dataclass(frozen=True)
class Standing:
    """One student and one set, at one moment. `closes_at` and `attempts` include their extension."""

    publication: Publication
    closes_at: datetime | None
    attempts: int
    attempts_used: int
    opened: bool
    closed: bool
    can_hand_in: bool
    sees_feedback: bool
    sees_solutions: bool


_SUMMARY = select(*(column for column in publications.c if column.name != "issued")).order_by(publications.c.id)


def all_publications(connection: Connection, *, withdrawn: bool = False) -> list[Publication]:
    return [_publication(row) for row in connection.execute(_SUMMARY) if withdrawn or row.withdrawn_at is None]


def publication_of(connection: Connection, publication_id: int, *, withdrawn: bool = False) -> Publication:
    query = _SUMMARY.where(publications.c.id == publication_id)
    row = connection.execute(query).first() if 0 < publication_id < 2**31 else None
    if row is None or (row.withdrawn_at and not withdrawn):
        raise NotAllowed(NO_SUCH_SET)
    return _publication(row)


def closed_for_all(connection: Connection, publication: Publication, now: datetime) -> bool:
    if publication.closes_at is None or now < publication.closes_at:
        return False
    running = (
        select(extensions.c.person_id)
        .join(people, people.c.id == extensions.c.person_id)
        .where(extensions.c.publication_id == publication.id, extensions.c.closes_at > now)
        .where(people.c.removed_at.is_(None))
    )
    return connection.scalar(running.limit(1)) is None


def standing_of(connection: Connection, publication: Publication, student: Person, now: datetime) -> Standing:
    extension = connection.execute(
        select(extensions).filter_by(publication_id=publication.id, person_id=student.number)
    ).first()
    used = connection.execute(
        select(func.count()).select_from(hand_ins).filter_by(publication_id=publication.id, person_id=student.number)
    ).scalar_one()
    closes_at, attempts = publication.closes_at, publication.attempts
    if extension:
        closes_at = closes_at and max(closes_at, extension.closes_at or closes_at)
        attempts += extension.extra_attempts
    opened, closed = now >= publication.opens_at, closes_at is not None and now >= closes_at
    can_hand_in = opened and not closed and used < attempts
    come = {
        When.HAND_IN: used > 0 or closed_for_all(connection, publication, now),
        When.CLOSING: closed_for_all(connection, publication, now),
        When.RELEASE: publication.released_at is not None and (used > 0 or closed),
        When.NEVER: False,
    }
    feedback = opened and come[publication.feedback]
    solutions = opened and come[publication.solutions] and not can_hand_in
    return Standing(publication, closes_at, attempts, used, opened, closed, can_hand_in, feedback, solutions)


def _publication(row: Row[Any]) -> Publication:
    terms = (row.opens_at, row.closes_at, row.attempts, When(row.feedback), When(row.solutions))
    return Publication(row.id, row.title, row.language, *terms, row.released_at, row.withdrawn_at is not None)
