"""Lets a student read their own papers, save drafts and hand them in."""

import secrets
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import Connection, Row, select

from exercises import Language, Text, UserError
from viager.course.errors import AlreadyHandedIn, NotOpen, Redrawn
from viager.course.papers import StudentPaper, paper_of
from viager.course.permissions import CheckedService
from viager.course.roles import Person, Role, SignedIn
from viager.course.terms import Standing, all_publications, publication_of, standing_of
from viager.store.database import upsert
from viager.store.schema import assignments, drafts, hand_ins
from viager.store.values import LONGEST_ANSWER, digest

_RECEIPT_SIGNS = "CDFHJKMNPRTVWXY234679"
EARLY = Text("Cette série n’est pas encore ouverte.", "This set is not open yet.")
_LATE = Text(
    "Cette série est fermée : ces réponses n’ont pas été enregistrées. Adressez-vous à votre enseignant.",
    "This set has closed, so these answers were not saved. Speak to your instructor.",
)
_USED_UP = Text(
    "Il ne vous reste aucune tentative : ces réponses n’ont pas été enregistrées.",
    "You have no attempt left, so these answers were not saved.",
)
_OTHER_ANSWERS = Text(
    "Votre remise a déjà été reçue (accusé de réception {receipt}), sans vos dernières modifications.",
    "Your hand-in was already received (receipt {receipt}), without your latest changes.",
)
REDRAWN = Text(
    "Votre enseignant a remplacé votre copie : ces réponses portent sur l’ancienne et n’ont pas été enregistrées. "
    "Rechargez la page.",
    "Your instructor has replaced your paper: these answers are for the former one, and were not saved. Reload the "
    "page.",
)
NO_SUCH_ITEM = Text("Cette copie n’a pas de question « {item} ».", "This paper has no item '{item}'.")


@dataclass(frozen=True)
class Draft:
    at: datetime
    language: Language
    answers: Mapping[str, str]


@dataclass(frozen=True)
class HandIn:
    """The answers that a student handed in at one time, with their receipt.

    `answers` has the text of every item as typed. `by_staff` is true if an instructor accepted it from a draft. `draw`
    says which of the student's papers it answers: 0, plus one for each redraw.
    """

    student: str
    attempt: int
    receipt: str
    at: datetime
    language: Language
    answers: Mapping[str, str]
    by_staff: bool
    draw: int = 0


class StudentWork(CheckedService):
    """What a signed-in student can do. No method takes a student's id, so none can reach another student's work."""

    def standings(self, who: SignedIn) -> list[Standing]:
        """Return the student's standing in every published set, including the sets that are not open yet."""
        with self._reading(who, Role.STUDENT) as (connection, me):
            return [standing_of(connection, each, me, self._clock()) for each in all_publications(connection)]

    def standing(self, who: SignedIn, publication_id: int) -> Standing:
        with self._reading(who, Role.STUDENT) as (connection, me):
            return standing_of(connection, publication_of(connection, publication_id), me, self._clock())

    def paper(self, who: SignedIn, publication_id: int) -> StudentPaper:
        """Return the student's paper, without its keys. Raises `NotOpen` before the opening time."""
        with self._reading(who, Role.STUDENT) as (connection, me):
            publication = publication_of(connection, publication_id)
            if self._clock() < publication.opens_at:
                raise NotOpen(EARLY)
            return paper_of(connection, publication, me)

    def draft(self, who: SignedIn, publication_id: int) -> Draft | None:
        """Return the answers that were last saved or handed in."""
        with self._reading(who, Role.STUDENT) as (connection, me):
            return draft_of(connection, publication_of(connection, publication_id).id, me)

    def save_draft(
        self, who: SignedIn, publication_id: int, answers: Mapping[str, str], *, draw: int | None = None
    ) -> Draft:
        """Save answers without handing them in. Raises `NotOpen` if the paper cannot be handed in.

        Pass only the items that changed. The others are kept, so an old tab cannot wipe them. `draw` identifies the
        paper on screen; `Redrawn` is raised if that paper has been replaced.
        """
        now = self._clock()
        with self._writing(who, Role.STUDENT) as (connection, me):
            standing = standing_of(connection, publication_of(connection, publication_id), me, now)
            _require_open(standing, draw)
            paper, earlier = paper_of(connection, standing.publication, me), draft_of(connection, publication_id, me)
            typed = _checked(paper.items, {**(earlier.answers if earlier else {}), **answers})
            draft = Draft(now, paper.language, typed)
            _keep(connection, publication_id, me, draft)
            return draft

    def hand_in(
        self, who: SignedIn, publication_id: int, answers: Mapping[str, str], token: str, *, draw: int | None = None
    ) -> HandIn:
        """Hand in answers, and return only once they are committed. An item that is left out is blank.

        `token` is any fresh random text. A retry with the same token gets the same receipt and uses no attempt, even
        after closing. Raises `NotOpen`, `AlreadyHandedIn`, `DatabaseUnavailable`, or `Redrawn` if `draw`, which
        identifies the paper on screen, is out of date.
        """
        now = self._clock()  # read first, so that waiting for the database makes nobody late
        with self._writing(who, Role.STUDENT) as (connection, me):
            standing = standing_of(connection, publication_of(connection, publication_id), me, now)
            if earlier := handed_in_with(connection, publication_id, me, token):
                if earlier.answers != _checked(list(earlier.answers), answers):
                    raise AlreadyHandedIn(_OTHER_ANSWERS.format(receipt=earlier.receipt))
                return earlier
            _require_open(standing, draw)
            paper = paper_of(connection, standing.publication, me)
            draft = Draft(now, paper.language, _checked(paper.items, answers))
            _keep(connection, publication_id, me, draft)
            return add_hand_in(connection, standing, me, draft, token, me)

    def hand_ins(self, who: SignedIn, publication_id: int) -> list[HandIn]:
        """Return the student's hand-ins, earliest first."""
        with self._reading(who, Role.STUDENT) as (connection, me):
            return hand_ins_of(connection, publication_of(connection, publication_id).id, me)


def draft_of(connection: Connection, publication_id: int, student: Person) -> Draft | None:
    row = connection.execute(select(drafts).filter_by(publication_id=publication_id, person_id=student.number)).first()
    return Draft(row.at, row.language, row.answers) if row else None


def unsent_drafts(connection: Connection, publication_id: int, students: Sequence[Person]) -> dict[str, Draft]:
    """Return, by student id, the drafts that are not blank and differ from the last hand-in of the same paper."""
    saved = {row.person_id: row for row in connection.execute(select(drafts).filter_by(publication_id=publication_id))}
    same_paper = (hand_ins.c[name] == assignments.c[name] for name in ("publication_id", "person_id", "draw"))
    in_order = select(hand_ins).filter_by(publication_id=publication_id).where(*same_paper).order_by("attempt")
    last_sent = {row.person_id: row.answers for row in connection.execute(in_order)}
    return {
        student.id: Draft(row.at, row.language, row.answers)
        for student in students
        if (row := saved.get(student.number))
        and any(map(str.strip, row.answers.values()))
        and row.answers != last_sent.get(student.number)
    }


def hand_ins_of(connection: Connection, publication_id: int, student: Person, **where: str) -> list[HandIn]:
    query = select(hand_ins).filter_by(publication_id=publication_id, person_id=student.number, **where)
    return [hand_in_from(row, student) for row in connection.execute(query.order_by("attempt"))]


def handed_in_with(connection: Connection, publication_id: int, student: Person, token: str) -> HandIn | None:
    return next(iter(hand_ins_of(connection, publication_id, student, token=digest(token))), None)


def hand_in_from(row: Row[Any], student: Person) -> HandIn:
    by_staff = row.made_by != row.person_id
    return HandIn(student.id, row.attempt, row.receipt, row.at, row.language, row.answers, by_staff, row.draw)


def add_hand_in(
    connection: Connection, standing: Standing, student: Person, draft: Draft, token: str, by: Person
) -> HandIn:
    """Insert a hand-in.

    Should the caller's lock fail, the table's constraints refuse a repeated or an extra attempt.
    """
    row = {
        "publication_id": standing.publication.id,
        "person_id": student.number,
        "attempt": standing.attempts_used + 1,
        "attempts_allowed": standing.attempts,
        "token": digest(token),
        "receipt": "-".join("".join(secrets.choice(_RECEIPT_SIGNS) for _ in range(4)) for _ in range(3)),
        "made_by": by.number,
        "draw": standing.draw,
    }
    return hand_in_from(connection.execute(hand_ins.insert().returning(hand_ins), row | vars(draft)).one(), student)


def _keep(connection: Connection, publication_id: int, student: Person, draft: Draft) -> None:
    upsert(connection, drafts, {"publication_id": publication_id, "person_id": student.number} | vars(draft))


def _require_open(standing: Standing, draw: int | None) -> None:
    if draw not in (None, standing.draw):
        raise Redrawn(REDRAWN)
    if not standing.can_hand_in:
        raise NotOpen(EARLY if not standing.opened else _LATE if standing.closed else _USED_UP)


def _checked(items: Sequence[str], answers: Mapping[str, str]) -> dict[str, str]:
    for item in answers.keys() - items:
        raise UserError(NO_SUCH_ITEM.format(item=item[:20]))
    return {item: answers.get(item, "")[:LONGEST_ANSWER] for item in items}
