"""Works out when a student may answer a published set, and when its feedback and solutions appear."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Any

from sqlalchemy import Connection, Row, select

from exercises import Language, Text
from viager.course.errors import NotAllowed
from viager.course.roles import Person
from viager.store.schema import assignments, extensions, hand_ins, people, publications

NO_SUCH_SET = Text("Cette série n’existe pas, ou a été retirée.", "This set does not exist, or was withdrawn.")
NO_PAPER = Text("Cette personne n’a pas de copie dans cette série.", "This person has no paper in this set.")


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
    """The terms that an instructor chooses for a set. Naive times are in the course's zone.

    With no `opens_at`, the set opens now. With no `closes_at`, it stays open until it is closed by hand.
    """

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
    """A published set and its terms. Times are in UTC: show them through `course.config.local`."""

    id: int
    title: str
    language: Language
    opens_at: datetime
    closes_at: datetime | None
    attempts: int
    feedback: When
    solutions: When
    released_at: datetime | None
    withdrawn_at: datetime | None

    @property
    def terms(self) -> Terms:
        return Terms(self.opens_at, self.closes_at, self.attempts, self.feedback, self.solutions)

    def state(self, now: datetime) -> str:
        """Return "coming", "open", "closed" or "withdrawn", without regard to extensions."""
        if self.withdrawn_at:
            return "withdrawn"
        if self.closes_at and self.closes_at <= now:
            return "closed"
        return "coming" if now < self.opens_at else "open"


@dataclass(frozen=True)
class Standing:
    """What one student may do and see in one set, at one moment. `closes_at` and `attempts` include any extension.

    `draw` counts the times that the paper was redrawn, and the fields after it describe the present paper. `had_turn`
    is true if the student handed it in, or if time ran out while they held it with an attempt left. `solutions_due` is
    true if the student would see the solutions, provided that they had had their turn.
    """

    publication: Publication
    closes_at: datetime | None
    attempts: int
    attempts_used: int
    opened: bool
    closed: bool
    can_hand_in: bool
    sees_feedback: bool
    sees_solutions: bool
    draw: int
    handed_in: bool
    had_turn: bool
    saw_solutions: bool
    solutions_due: bool

    @property
    def is_over(self) -> bool:
        """Whether the student can hand in neither now nor later."""
        return self.closed or self.attempts_used >= self.attempts

    @property
    def awaits_turn(self) -> bool:
        """Whether the student has had no turn, and can get one only through an extension or new terms."""
        return self.is_over and not self.had_turn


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
    if standing := standings_in(connection, publication, now, student).get(student.number):
        return standing
    raise NotAllowed(NO_PAPER)


def standings_in(
    connection: Connection, publication: Publication, now: datetime, student: Person | None = None
) -> dict[int, Standing]:
    """Return standings by person number, for one student or for everyone who was ever given a paper in the set."""
    key = {"publication_id": publication.id} | ({"person_id": student.number} if student else {})
    extended = {row.person_id: row for row in connection.execute(select(extensions).filter_by(**key))}
    sent: dict[int, list[int]] = defaultdict(list)
    for row in connection.execute(select(hand_ins.c.person_id, hand_ins.c.draw).filter_by(**key)):
        sent[row.person_id].append(row.draw)
    ended = closed_for_all(connection, publication, now)
    return {
        row.person_id: _standing(publication, row, extended.get(row.person_id), sent[row.person_id], ended, now)
        for row in connection.execute(select(assignments).filter_by(**key))
    }


def _standing(
    publication: Publication,
    assignment: Row[Any],
    extension: Row[Any] | None,
    sent: list[int],
    ended: bool,
    now: datetime,
) -> Standing:
    """Work out one standing.

    `sent` has the draw of each hand-in, and `ended` is true if the set is closed to everyone.
    """
    closes_at, attempts, used = publication.closes_at, publication.attempts, len(sent)
    if extension:
        closes_at = closes_at and max(closes_at, extension.closes_at or closes_at)
        attempts += extension.extra_attempts
    opened, closed = now >= publication.opens_at, closes_at is not None and now >= closes_at
    can_hand_in = opened and not closed and used < attempts
    handed_in = assignment.draw in sent
    held_in_time = assignment.since is None or (closes_at is not None and assignment.since < closes_at)
    had_turn = handed_in or (closed and held_in_time and used < attempts)
    come = {
        When.HAND_IN: used > 0 or ended,
        When.CLOSING: ended,
        When.RELEASE: publication.released_at is not None and (used > 0 or closed),
        When.NEVER: False,
    }
    due = opened and come[publication.solutions] and not can_hand_in
    return Standing(
        publication,
        closes_at,
        attempts,
        used,
        opened,
        closed,
        can_hand_in,
        sees_feedback=opened and come[publication.feedback],
        sees_solutions=due and had_turn,
        draw=assignment.draw,
        handed_in=handed_in,
        had_turn=had_turn,
        saw_solutions=assignment.seen_at is not None,
        solutions_due=due,
    )


def _publication(row: Row[Any]) -> Publication:
    terms = (row.opens_at, row.closes_at, row.attempts, When(row.feedback), When(row.solutions))
    return Publication(row.id, row.title, row.language, *terms, row.released_at, row.withdrawn_at)
