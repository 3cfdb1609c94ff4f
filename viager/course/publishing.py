"""Publishing issued sets, and changing their terms."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy import Connection, select

from exercises import Text, UserError
from exercises.engine.givens import Value
from viager.course.gate import Service
from viager.course.papers import deal, issued_of, paper_of, reservation, without_paper
from viager.course.persons import STAFF, Role, SignedIn, enrolled, ids_by_number, named
from viager.course.terms import (
    Extension,
    Publication,
    Standing,
    Terms,
    When,
    all_publications,
    closed_for_all,
    publication_of,
    standing_of,
)
from viager.sets import IssuedSet, dump_issued, extend, restore
from viager.store.database import upsert
from viager.store.schema import extensions, publications, reserved_variants
from viager.store.values import digest

RESERVED = Text(
    "Ces données servent dans un travail du cours. Tirez-en d’autres pour vous exercer.",
    "These numbers are used in a set for this course. Draw others to practise.",
)
_MOST_ATTEMPTS = 100
_UNTITLED = Text("Série sans titre", "Untitled set")
_ATTEMPTS = Text(
    "Le nombre de tentatives va de {least} à {most}.", "The number of attempts runs from {least} to {most}."
)
_BACKWARDS = Text("La fermeture doit suivre l’ouverture.", "The closing time must come after the opening time.")
_NOT_LATER = Text(
    "Une prolongation doit finir après la fermeture de la série, qui doit donc en avoir une.",
    "An extension must end after the set's closing time, so the set must have one.",
)
_TWICE = Text(
    "Cette série est déjà publiée, sous le numéro {id}. Modifiez ses conditions, ou retirez-la d’abord.",
    "This set is already published, as number {id}. Change its terms, or withdraw it first.",
)
_OTHER_CLASS = Text(
    "Cette série a été distribuée à une autre liste : aucun identifiant n’est de ce cours. Redistribuez-la avec la "
    "liste du cours.",
    "This set was issued to another roster: none of its ids is in this course. Issue it with the course's roster.",
)
_DRAWN = Text(
    "Copies tirées pour des étudiants qui n’en avaient pas : {count}.",
    "Papers drawn for students who had none: {count}.",
)


class Published(NamedTuple):
    publication: Publication
    notes: tuple[Text, ...]


class Sets(Service):
    def all(self, who: SignedIn) -> list[Publication]:
        """Staff. Earliest first, the withdrawn included. Students use `work.standings`."""
        with self._gate.reading(who, *STAFF) as (connection, _):
            return all_publications(connection, withdrawn=True)

    def issued_file(self, who: SignedIn, publication_id: int) -> bytes:
        """Staff. With every key, and the papers drawn since for late students."""
        with self._gate.reading(who, *STAFF) as (connection, _):
            return dump_issued(issued_of(connection, publication_of(connection, publication_id, withdrawn=True).id))

    def publish(self, who: SignedIn, issued: IssuedSet, terms: Terms | None = None, title: str = "") -> Published:
        """Instructor. Store an issued set, and give every student a paper."""
        with self._gate.reading(who, Role.INSTRUCTOR) as (connection, _):
            students = enrolled(connection)
        definition, columns = issued.definition, self._columns(terms or Terms())
        for question in {q.form: q for paper in issued.papers for q in paper.questions}.values():
            restore(question, self._gate.bank)  # refuse now an exercise that this server could not show
        late = without_paper(issued, students) if issued.students else []
        if late and len(late) == len(students):
            raise UserError(_OTHER_CLASS)
        if late:  # drawn before the transaction, which would hold up hand-ins
            issued = extend(issued, [student.as_student for student in late], self._gate.bank).issued
        columns |= {
            "title": title.strip() or definition.title or _UNTITLED[definition.language],
            "language": definition.language,
            "digest": digest(issued.secret + issued.papers[0].code + definition.model_dump_json()),
            "issued": dump_issued(issued).decode(),
            "published_at": self._gate.clock(),
        }
        with self._gate.writing(who, Role.INSTRUCTOR) as (connection, me):
            same = select(publications.c.id).filter_by(digest=columns["digest"], withdrawn_at=None)
            if earlier := connection.scalar(same):
                raise UserError(_TWICE.format(id=earlier))
            insert = publications.insert().values(**columns, published_by=me.number).returning(publications.c.id)
            number = connection.execute(insert).scalar_one()
            deal(connection, number, self._gate.bank)
            return Published(publication_of(connection, number), (_DRAWN.format(count=len(late)),) if late else ())

    def change_terms(self, who: SignedIn, publication_id: int, terms: Terms) -> None:
        """Instructor. Hand-ins already made stand."""
        with self._gate.writing(who, Role.INSTRUCTOR) as (connection, _):
            _change(connection, publication_id, **self._columns(terms))

    def close(self, who: SignedIn, publication_id: int) -> None:
        """Instructor. Close now, unless it has closed already. Extensions run on."""
        with self._gate.writing(who, Role.INSTRUCTOR) as (connection, _):
            now = self._gate.clock()
            _change(
                connection,
                publication_id,
                closes_at=min(now, publication_of(connection, publication_id).closes_at or now),
            )

    def release(self, who: SignedIn, publication_id: int, released: bool = True) -> None:
        """Instructor. Show what was set to appear on release, or hide it again. This does not close the set."""
        with self._gate.writing(who, Role.INSTRUCTOR) as (connection, _):
            _change(connection, publication_id, released_at=self._gate.clock() if released else None)

    def withdraw(self, who: SignedIn, publication_id: int, withdrawn: bool = True) -> None:
        """Instructor. Hide a set from students, or bring it back. Nothing is deleted."""
        with self._gate.writing(who, Role.INSTRUCTOR) as (connection, _):
            _change(connection, publication_id, withdrawn_at=self._gate.clock() if withdrawn else None)
            if not withdrawn:
                deal(connection, publication_id, self._gate.bank)

    def extend(
        self, who: SignedIn, publication_id: int, student: str, closes_at: datetime | None, extra_attempts: int = 0
    ) -> Standing:
        """Instructor. Replace a student's extension; with `None` and 0, remove it. Returns where that leaves them."""
        with self._gate.writing(who, Role.INSTRUCTOR) as (connection, me):
            publication, person = publication_of(connection, publication_id), named(connection, student)
            paper_of(connection, publication, person)
            closes_at = closes_at and self._gate.config.instant(closes_at)
            if closes_at and not (publication.closes_at and closes_at > publication.closes_at):
                raise UserError(_NOT_LATER)
            key = {"publication_id": publication_id, "person_id": person.number}
            granted = {"closes_at": closes_at, "extra_attempts": _attempts(extra_attempts, least=0)}
            if any(granted.values()):
                upsert(connection, extensions, key | granted | {"made_by": me.number, "at": self._gate.clock()})
            else:
                connection.execute(extensions.delete().filter_by(**key))
            return standing_of(connection, publication, person, self._gate.clock())

    def extensions(self, who: SignedIn, publication_id: int) -> list[Extension]:
        """Staff."""
        with self._gate.reading(who, *STAFF) as (connection, _):
            publication_of(connection, publication_id, withdrawn=True)
            ids = ids_by_number(connection)
            rows = connection.execute(select(extensions).filter_by(publication_id=publication_id).order_by("at"))
            return [Extension(ids[r.person_id], r.closes_at, r.extra_attempts, ids[r.made_by], r.at) for r in rows]

    def is_reserved(self, who: SignedIn | None, exercise: str, givens: Mapping[str, Value]) -> bool:
        """Whether practice must refuse to check or solve these numbers, with `RESERVED`. Never so for staff.

        Pass all the givens, as `problem.givens`, and `None` for a visitor who is not signed in.
        """
        query = select(reserved_variants.c.publication_id).filter_by(variant=reservation(exercise, givens))
        with self._gate.database.reading() as connection:
            found = [publication_of(connection, id, withdrawn=True) for id in connection.scalars(query).all()]
            if all(self._is_public(connection, publication) for publication in found):
                return False
            person = self._gate.person_now(connection, who)
            return person is None or person.role not in STAFF

    def _is_public(self, connection: Connection, publication: Publication) -> bool:
        if publication.withdrawn:  # it may come back, and students may have seen their papers
            return publication.released_at is not None
        shown = publication.released_at is not None or publication.solutions in (When.HAND_IN, When.CLOSING)
        return shown and closed_for_all(connection, publication, self._gate.clock())

    def _columns(self, terms: Terms) -> dict[str, Any]:
        instant = self._gate.config.instant
        opens_at = instant(terms.opens_at) if terms.opens_at else self._gate.clock()
        closes_at = terms.closes_at and instant(terms.closes_at)
        if closes_at and closes_at <= opens_at:
            raise UserError(_BACKWARDS)
        return {
            "opens_at": opens_at,
            "closes_at": closes_at,
            "attempts": _attempts(terms.attempts, least=1),
            "feedback": When(terms.feedback).value,
            "solutions": When(terms.solutions).value,
        }


def _attempts(count: int, least: int) -> int:
    if not least <= count <= _MOST_ATTEMPTS:
        raise UserError(_ATTEMPTS.format(least=least, most=_MOST_ATTEMPTS))
    return count


def _change(connection: Connection, publication_id: int, **values: object) -> None:
    publication_of(connection, publication_id, withdrawn=True)
    connection.execute(publications.update().filter_by(id=publication_id).values(**values))
