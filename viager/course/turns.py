"""Who has had their turn on a paper, and who has seen its solutions.

A solution is shown only after a student's turn: see `Standing.had_turn`. The functions here keep what that rule reads
up to date, and word the warnings for a paper that is open to someone who has seen its solutions.
"""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime

from sqlalchemy import Connection, select

from exercises import Text
from viager.course.papers import assigned, issued_of
from viager.course.persons import Person, enrolled
from viager.course.terms import Publication, Standing, standings_in
from viager.sets.issuing import shared_questions
from viager.store.schema import assignments, hand_ins, redraws

_MOST_NAMED = 20
_SAW = Text("{names} a vu le corrigé de sa copie.", "{names} has seen the solutions to their paper.")
_MAY_HAVE = Text("{names} a pu voir le corrigé de sa copie.", "{names} may have seen the solutions to their paper.")
_CLASSMATE = Text(
    "La copie de {names} partage des données avec une autre, dont le corrigé a été vu.",
    "The paper of {names} shares numbers with another, whose solutions have been seen.",
)
_REDRAW_FIRST = Text("Tirez-lui une nouvelle copie avant de la rouvrir.", "Redraw it before you reopen it.")
_REOPENED = Text(
    "Copies rouvertes {after} : {names}. Pour changer leurs données, voyez « Copies ».",
    "Papers reopened {after}: {names}. To change their numbers, see “Papers”.",
)
_HANDED_IN = Text("Copies remises {after} : {names}.", "Papers handed in {after}: {names}.")
_AFTER = {
    True: Text("après que leur corrigé a été vu", "after their solutions were seen"),
    False: Text("alors que leur corrigé a pu être vu", "after their solutions may have been seen"),
}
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
        connection, publication, (n for n in connection.scalars(unwatched) if standings[n].sees_solutions), seen_at=now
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


def warning_for(connection: Connection, publication: Publication, student: Person, now: datetime) -> Text | None:
    """Why this student's paper should not be reopened as it is."""
    seen = _seen(connection, publication, standings_in(connection, publication, now))
    if student.number in seen:
        return (_SAW if seen[student.number] else _MAY_HAVE).format(names=student.label) + _REDRAW_FIRST
    owners, papers = assigned(connection, publication.id), issued_of(connection, publication.id).by_owner
    known = [papers[owners[number]] for number, surely in seen.items() if surely]
    if student.number in owners and shared_questions(papers[owners[student.number]], known):
        return _CLASSMATE.format(names=student.label) + _REDRAW_FIRST
    return None


def reopened_after_seeing(
    connection: Connection, publication: Publication, now: datetime, proposed: Publication | None = None
) -> list[Text]:
    """Names those who have seen their solutions and can hand in, or could under the `proposed` terms."""
    standings = standings_in(connection, publication, now)
    after = standings_in(connection, proposed, now) if proposed else standings
    seen = _seen(connection, publication, standings)
    return _listing(connection, _REOPENED, {n: surely for n, surely in seen.items() if not after[n].is_over})


def handed_in_after_seeing(connection: Connection, publication: Publication) -> list[Text]:
    found: dict[int, bool] = {}
    for table in (redraws, assignments):
        same = [hand_ins.c[name] == table.c[name] for name in ("publication_id", "person_id", "draw")]
        query = select(table).where(table.c.publication_id == publication.id, *same, hand_ins.c.at > table.c.seen_at)
        found |= {row.person_id: row.watched for row in connection.execute(query)}
    return _listing(connection, _HANDED_IN, found)


def waiting(connection: Connection, publication: Publication, now: datetime) -> list[Text]:
    """Names those who have had no turn, and will have none unless an instructor acts."""
    standings = standings_in(connection, publication, now)
    return _listing(connection, _WAITING, {number: True for number, each in standings.items() if each.awaits_turn})


def _seen(connection: Connection, publication: Publication, standings: Mapping[int, Standing]) -> dict[int, bool]:
    """Those who may have seen the solutions to their present paper, and whether it is certain."""
    rows = connection.execute(select(assignments).filter_by(publication_id=publication.id))
    return {
        row.person_id: row.watched
        for row in rows
        if row.seen_at or (not row.watched and standings[row.person_id].sees_solutions)
    }


def _listing(connection: Connection, sentence: Text, found: Mapping[int, bool]) -> list[Text]:
    students = enrolled(connection)
    groups = {surely: [each for each in students if found.get(each.number) == surely] for surely in _AFTER}
    return [sentence.format(after=_AFTER[surely], names=_names(group)) for surely, group in groups.items() if group]


def _names(students: Sequence[Person]) -> str:
    more = len(students) - _MOST_NAMED
    return ", ".join(each.label for each in students[:_MOST_NAMED]) + (f", … (+{more})" if more > 0 else "")
