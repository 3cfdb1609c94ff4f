"""Who has had their turn on a paper, and who has seen its solutions.

A solution is shown only after a student's turn: see `Standing.had_turn`. The functions here keep what that rule and
`leaks` read up to date.
"""

from collections.abc import Iterable
from datetime import datetime

from sqlalchemy import Connection, select

from exercises import Text
from viager.course.roles import Person, enrolled, some_of
from viager.course.terms import Publication, standings_in
from viager.store.schema import assignments

_WAITING = Text(
    "Étudiants qui n’ont pas eu leur tour, et ne voient donc aucun corrigé : {names}. Accordez une prolongation.",
    "Students who have not had their turn, and so see no solutions: {names}. Grant an extension.",
)


def before_change(connection: Connection, publication: Publication, now: datetime) -> None:
    """Call before the terms change, for one student or for all, while it can still be told what they allowed."""
    standings = standings_in(connection, publication, now)
    # Whoever has not begun their turn cannot get one from a closing time that is already past.
    _note(
        connection, publication, (n for n, each in standings.items() if each.awaits_turn or not each.opened), since=now
    )
    unwatched = select(assignments.c.person_id).filter_by(publication_id=publication.id, watched=False, seen_at=None)
    _note(
        connection, publication, (n for n in connection.scalars(unwatched) if standings[n].solutions_due), seen_at=now
    )


def after_absence(
    connection: Connection, publication: Publication, began: datetime, now: datetime, student: Person | None = None
) -> None:
    """A turn that a removal or a withdrawal cut short at `began` does not count."""
    then = standings_in(connection, publication, began, student)
    _note(connection, publication, (number for number, each in then.items() if not each.closed), since=now)


def after_being_staff(connection: Connection, student: Person, now: datetime) -> None:
    """They could read every key."""
    change = assignments.update().filter_by(person_id=student.number, seen_at=None)
    connection.execute(change.values(seen_at=now, watched=False))


def note_seen(connection: Connection, publication: Publication, student: Person, now: datetime) -> None:
    _note(connection, publication, [student.number], seen_at=now, watched=True)


def _note(connection: Connection, publication: Publication, numbers: Iterable[int], **values: object) -> None:
    if numbers := list(numbers):
        change = assignments.update().filter_by(publication_id=publication.id)
        connection.execute(change.where(assignments.c.person_id.in_(numbers)).values(**values))


def waiting(connection: Connection, publication: Publication, now: datetime) -> list[Text]:
    """Names those who have had no turn, and will have none unless an instructor acts."""
    standings = standings_in(connection, publication, now)
    names = [each.label for each in enrolled(connection) if (own := standings.get(each.number)) and own.awaits_turn]
    return [_WAITING.format(names=some_of(names))] if names else []
