"""Publishes issued sets to a course, and lets an instructor change their terms, grant extensions and redraw papers."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy import Connection, select

from exercises import Text, UserError
from exercises.engine.givens import Value
from viager.course import papers, turns
from viager.course.leaks import Leaks
from viager.course.own_exercises import clashes, keep_copies
from viager.course.permissions import CheckedService
from viager.course.redraws import Redraw, redraws_of, replace_paper
from viager.course.roles import STAFF, Role, SignedIn, enrolled, ids_by_number, named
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
    standings_in,
)
from viager.sets import IssuedSet, dump_issued, restore
from viager.store.database import take_turns, upsert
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
_STANDS = Text(
    "Ce qui a été remis est conservé, et corrigé sur l’ancienne copie. La règle de la série (dernière, première ou "
    "meilleure remise) vaut pour toutes les copies.",
    "What was handed in is kept, and marked against the former paper. The set's rule (last, first or best hand-in) "
    "applies across papers.",
)
_NEEDS_EXTENSION = Text(
    "Cette copie ne peut pas encore être remise : accordez une prolongation, avec {what}.",
    "This paper cannot be handed in yet: grant an extension, with {what}.",
)
_NEEDS = {
    (True, False): Text("une date à venir", "a date to come"),
    (False, True): Text("une tentative de plus", "one more attempt"),
    (True, True): Text("une date à venir et une tentative de plus", "a date to come and one more attempt"),
}


class Published(NamedTuple):
    publication: Publication
    notes: tuple[Text, ...]


class Sets(CheckedService):
    """The course's published sets. The staff may read them, and only an instructor may change them."""

    def all(self, who: SignedIn) -> list[Publication]:
        """Return every set, earliest first, including withdrawn ones. Students use `StudentWork.standings`."""
        with self._reading(who, *STAFF) as (connection, _):
            return all_publications(connection, withdrawn=True)

    def issued_file(self, who: SignedIn, publication_id: int) -> bytes:
        """Return the set's issued file, with every key and with the papers since drawn for late students."""
        with self._reading(who, *STAFF) as (connection, _):
            publication = publication_of(connection, publication_id, withdrawn=True)
            return dump_issued(papers.issued_of(connection, publication.id))

    def publish(self, who: SignedIn, issued: IssuedSet, terms: Terms | None = None, title: str = "") -> Published:
        """Store an issued set, and give every student a paper."""
        with self._reading(who, Role.INSTRUCTOR) as (connection, _):
            students = enrolled(connection)
        definition, columns = issued.definition, self._columns(terms or Terms())
        for question in {q.form: q for paper in issued.papers for q in paper.questions}.values():
            restore(question, self._bank)  # refuse now an exercise that this server could not show
        late = papers.without_paper(issued, students) if issued.students else []
        if late and len(late) == len(students):
            raise UserError(_OTHER_CLASS)
        if late:  # drawn before the transaction, which would hold up hand-ins
            issued = papers.with_papers_for(issued, late, self._bank)
        columns |= {
            "title": title.strip() or definition.title or _UNTITLED[definition.language],
            "language": definition.language,
            "digest": digest(issued.secret + issued.papers[0].code + definition.model_dump_json()),
            "issued": dump_issued(issued).decode(),
            "published_at": self._clock(),
        }
        with self._writing(who, Role.INSTRUCTOR) as (connection, me):
            same = select(publications.c.id).filter_by(digest=columns["digest"], withdrawn_at=None)
            if earlier := connection.scalar(same):
                raise UserError(_TWICE.format(id=earlier))
            insert = publications.insert().values(**columns, published_by=me.number).returning(publications.c.id)
            number = connection.execute(insert).scalar_one()
            papers.assign_papers(connection, number, self._bank, None)
            keep_copies(connection, self._bank)
        with self._reading(who, Role.INSTRUCTOR) as (connection, _):
            publication = publication_of(connection, number, withdrawn=True)
            leaks = Leaks(connection, publication, self._clock()).in_open_papers()
            clashing = clashes(connection) if self._bank.own else []
        notes = _DRAWN.format(count=len(late)) if late else None, papers.private_by_topic(issued, self._bank)
        return Published(publication, (*filter(None, notes), *clashing, *leaks))

    def change_terms(self, who: SignedIn, publication_id: int, terms: Terms) -> None:
        """Replace a set's terms. Hand-ins already made are kept."""
        with self._writing(who, Role.INSTRUCTOR) as (connection, _):
            self._change(connection, publication_id, **self._columns(terms))

    def close(self, who: SignedIn, publication_id: int) -> None:
        """Close a set now, unless it has closed already. Extensions stay in force."""
        with self._writing(who, Role.INSTRUCTOR) as (connection, _):
            now = self._clock()
            closes_at = min(now, publication_of(connection, publication_id).closes_at or now)
            self._change(connection, publication_id, closes_at=closes_at)

    def release(self, who: SignedIn, publication_id: int, released: bool = True) -> None:
        """Show what the terms make appear on release, or hide it again. This does not close the set."""
        with self._writing(who, Role.INSTRUCTOR) as (connection, _):
            self._change(connection, publication_id, released_at=self._clock() if released else None)

    def withdraw(self, who: SignedIn, publication_id: int, withdrawn: bool = True) -> None:
        """Hide a set from students, or bring it back. Nothing is deleted."""
        with self._writing(who, Role.INSTRUCTOR) as (connection, _):
            publication, now = publication_of(connection, publication_id, withdrawn=True), self._clock()
            began = publication.withdrawn_at
            self._change(connection, publication_id, withdrawn_at=(began or now) if withdrawn else None)
            if began and not withdrawn:
                turns.after_absence(connection, publication, began, now)
                papers.assign_papers(connection, publication_id, self._bank, now)

    def extend(
        self, who: SignedIn, publication_id: int, student: str, closes_at: datetime | None, extra_attempts: int = 0
    ) -> Standing:
        """Replace a student's extension, and return their new standing. Passing None and 0 removes the extension."""
        with self._writing(who, Role.INSTRUCTOR) as (connection, me):
            publication, person = publication_of(connection, publication_id), named(connection, student)
            papers.paper_of(connection, publication, person)
            closes_at = closes_at and self._config.instant(closes_at)
            if closes_at and not (publication.closes_at and closes_at > publication.closes_at):
                raise UserError(_NOT_LATER)
            key = {"publication_id": publication_id, "person_id": person.number}
            granted = {"closes_at": closes_at, "extra_attempts": _attempts(extra_attempts, least=0)}
            turns.before_change(connection, publication, self._clock())
            if any(granted.values()):
                upsert(connection, extensions, key | granted | {"made_by": me.number, "at": self._clock()})
            else:
                connection.execute(extensions.delete().filter_by(**key))
            return standing_of(connection, publication, person, self._clock())

    def extensions(self, who: SignedIn, publication_id: int) -> list[Extension]:
        """Return a set's extensions, earliest first."""
        with self._reading(who, *STAFF) as (connection, _):
            publication_of(connection, publication_id, withdrawn=True)
            ids = ids_by_number(connection)
            rows = connection.execute(select(extensions).filter_by(publication_id=publication_id).order_by("at"))
            return [Extension(ids[r.person_id], r.closes_at, r.extra_attempts, ids[r.made_by], r.at) for r in rows]

    def redraw(self, who: SignedIn, publication_id: int, student: str) -> tuple[Text, ...]:
        """Give one student a paper with other numbers, and return notes for the instructor.

        Their terms do not change. Hand-ins, overrides and the draft stay with the former paper.
        """
        with self._writing(who, Role.INSTRUCTOR) as (connection, me):
            publication, person = publication_of(connection, publication_id), named(connection, student)
            take_turns(connection, f"student {person.number}")
            standing = standing_of(connection, publication, person, now := self._clock())
            turns.before_change(connection, publication, now)
            notes = replace_paper(connection, publication_id, person, self._bank, me, now)
        if standing.attempts_used:
            notes += (_STANDS,)
        if needs := _NEEDS.get((standing.closed, standing.attempts_used >= standing.attempts)):
            notes += (_NEEDS_EXTENSION.format(what=needs),)
        return notes

    def redraws(self, who: SignedIn, publication_id: int) -> list[Redraw]:
        """Return the papers of a set that were replaced."""
        with self._reading(who, *STAFF) as (connection, _):
            return redraws_of(connection, publication_of(connection, publication_id, withdrawn=True).id)

    def warnings(self, who: SignedIn, publication_id: int) -> list[Text]:
        """Return warnings about papers whose answers were shown too early, and about students who have had no turn."""
        with self._reading(who, *STAFF) as (connection, _):
            publication, now = publication_of(connection, publication_id, withdrawn=True), self._clock()
            leaks = Leaks(connection, publication, now)
            return [*leaks.in_open_papers(), *leaks.in_hand_ins(), *turns.waiting(connection, publication, now)]

    def warnings_about_terms(self, who: SignedIn, publication_id: int, terms: Terms) -> list[Text]:
        """Return warnings about the papers that these terms would leave open although their answers were shown."""
        with self._reading(who, *STAFF) as (connection, _):
            publication, columns = publication_of(connection, publication_id, withdrawn=True), self._columns(terms)
            columns.update(feedback=When(terms.feedback), solutions=When(terms.solutions))
            proposed = replace(publication, **columns)
            return Leaks(connection, publication, self._clock(), proposed).in_open_papers()

    def warning_about(self, who: SignedIn, publication_id: int, student: str) -> Text | None:
        """Return why this student's paper should be redrawn before an extension, or None."""
        with self._reading(who, *STAFF) as (connection, _):
            publication = publication_of(connection, publication_id, withdrawn=True)
            return Leaks(connection, publication, self._clock()).about(named(connection, student))

    def is_reserved(self, who: SignedIn | None, exercise: str, givens: Mapping[str, Value]) -> bool:
        """Return whether practice must refuse to grade or solve these numbers, with the message `RESERVED`.

        Nothing is reserved from the staff, and a private exercise is reserved from everyone else. Pass all the givens,
        as in `problem.givens`. `who` is None for a visitor who is not signed in.
        """
        variant = papers.reservation(exercise, givens)
        query = select(reserved_variants.c.publication_id).filter_by(variant=variant)
        with self._database.reading() as connection:
            found = [publication_of(connection, id, withdrawn=True) for id in connection.scalars(query).all()]
            free = all(self._is_public(connection, publication, variant) for publication in found)
            if free and not self._bank.is_private(exercise):
                return False
            person = self._person_now(connection, who)
            return person is None or person.role not in STAFF

    def _is_public(self, connection: Connection, publication: Publication, variant: str) -> bool:
        """Return whether a set no longer needs to keep these numbers out of practice."""
        released, withdrawn, now = publication.released_at, publication.withdrawn_at, self._clock()
        if withdrawn:  # it may come back, and students may have seen their papers
            if released is None:
                return False
            if released > withdrawn and not (publication.closes_at and publication.closes_at <= withdrawn):
                return True  # withdrawn before it closed, then released: the instructor has given it up
        else:
            shown = released is not None or publication.solutions in (When.HAND_IN, When.CLOSING)
            if not (shown and closed_for_all(connection, publication, now)):
                return False
        standings = standings_in(connection, publication, withdrawn or now)
        late = [each for each in enrolled(connection) if (own := standings.get(each.number)) and not own.had_turn]
        questions = (question for each in late for question in papers.paper_of(connection, publication, each).questions)
        return all(papers.reservation(question.exercise, question.givens) != variant for question in questions)

    def _change(self, connection: Connection, publication_id: int, **values: object) -> None:
        turns.before_change(connection, publication_of(connection, publication_id, withdrawn=True), self._clock())
        connection.execute(publications.update().filter_by(id=publication_id).values(**values))

    def _columns(self, terms: Terms) -> dict[str, Any]:
        instant = self._config.instant
        opens_at = instant(terms.opens_at) if terms.opens_at else self._clock()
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
