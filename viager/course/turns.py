"""Records who has had a chance to hand in a paper (their turn), and who has seen its solutions.

A student sees solutions only after their turn: see `Standing.had_turn`. That rule and the warnings of leaks.py both
rely on these records.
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
    """Record what the present terms have allowed. Call this before they change, for one student or for all."""
    standings = standings_in(connection, publication, now)
    # Whoever has not begun their turn cannot get one from a closing time that is already past.
    not_begun = (number for number, each in standings.items() if each.awaits_turn or not each.opened)
    _note(connection, publication, not_begun, since=now)
    unwatched = select(assignments.c.person_id).filter_by(publication_id=publication.id, watched=False, seen_at=None)
    may_have_seen = (number for number in connection.scalars(unwatched) if standings[number].solutions_due)
    _note(connection, publication, may_have_seen, seen_at=now)


def after_absence(
    connection: Connection, publication: Publication, began: datetime, now: datetime, student: Person | None = None
) -> None:
    """Discount any turn cut short at `began`, when the student was removed or the set was withdrawn."""
    then = standings_in(connection, publication, began, student)
    _note(connection, publication, (number for number, each in then.items() if not each.closed), since=now)


def after_being_staff(connection: Connection, student: Person, now: datetime) -> None:
    """Record that a former member of staff may have seen their solutions, since the staff can read every key."""
    change = assignments.update().filter_by(person_id=student.number, seen_at=None)
    connection.execute(change.values(seen_at=now, watched=False))


def note_seen(connection: Connection, publication: Publication, student: Person, now: datetime) -> None:
    _note(connection, publication, [student.number], seen_at=now, watched=True)


def _note(connection: Connection, publication: Publication, numbers: Iterable[int], **values: object) -> None:
    if numbers := list(numbers):
        change = assignments.update().filter_by(publication_id=publication.id)
        connection.execute(change.where(assignments.c.person_id.in_(numbers)).values(**values))


def waiting(connection: Connection, publication: Publication, now: datetime) -> list[Text]:
    """Return a warning that names the students who have had no turn, and will have none unless an instructor acts."""
    standings = standings_in(connection, publication, now)
    names = [each.label for each in enrolled(connection) if (own := standings.get(each.number)) and own.awaits_turn]
    return [_WAITING.format(names=some_of(names))] if names else []
