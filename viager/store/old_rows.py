"""Fills in what rows from an older schema lack. Both migrating a database and restoring a backup use this."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from sqlalchemy import Connection, bindparam, column, func, select, table

from viager.store.clock import system_clock
from viager.store.columns import Instant

# The tables of revision 0001 that show when someone was in the course, with their person and time columns.
_TRACES = (
    ("links", "person_id", "made_at"),
    ("drafts", "person_id", "at"),
    ("hand_ins", "person_id", "at"),
    ("extensions", "person_id", "at"),
    ("overrides", "person_id", "at"),
    ("overrides", "made_by", "at"),
    ("decisions", "made_by", "at"),
    ("publications", "published_by", "published_at"),
    ("people", "id", "removed_at"),
)
_ADDED_IN_0002: Mapping[str, Mapping[str, Any]] = {
    "assignments": {"draw": 0, "since": None, "seen_at": None, "watched": False},
    "hand_ins": {"draw": 0},
    "overrides": {"draw": 0},
}


def added_since(revision: str, name: str) -> Mapping[str, Any]:
    """Return the columns that a table's rows lacked at `revision`, with the values to give them."""
    return _ADDED_IN_0002.get(name, {}) if revision < "0002" else {}


def find_late_students(connection: Connection) -> None:
    """Estimate when each late student joined, which revision 0001 did not record, from their earliest dated row."""
    assignment = table("assignments", column("publication_id"), column("person_id"), column("since", Instant))
    sets = table("publications", column("id"), column("published_at", Instant), column("closes_at", Instant))
    first_seen, now, late = _first_seen(connection), system_clock(), []
    for id, published_at, closes_at in connection.execute(select(sets)).all():
        students = connection.scalars(select(assignment.c.person_id).where(assignment.c.publication_id == id)).all()
        if not students or min(students) not in first_seen:
            continue
        # The first student was there from the start, and so were those whose links came with theirs.
        start = max(published_at, first_seen[min(students)])
        unknown = max(start, closes_at) if closes_at and closes_at <= now else None
        for student in students:
            if student not in first_seen:
                late.append({"set": id, "student": student, "time": unknown})
            elif first_seen[student] > start:
                late.append({"set": id, "student": student, "time": first_seen[student]})
    if late:
        whose = assignment.c.publication_id == bindparam("set"), assignment.c.person_id == bindparam("student")
        connection.execute(assignment.update().where(*whose).values(since=bindparam("time")), late)


def _first_seen(connection: Connection) -> dict[int, datetime]:
    """Return, by person number, the earliest time at which each person is known to have been in the course.

    People are numbered as they arrive, so a row that dates one person also dates all who came before.
    """
    traces: dict[int, datetime] = {}
    for name, person, time in _TRACES:
        who, when = table(name, column(person), column(time, Instant)).c
        for number, at in connection.execute(select(who, func.min(when)).where(when.is_not(None)).group_by(who)):
            traces[number] = min(at, traces.get(number, at))
    earliest = None
    for number in sorted(connection.scalars(select(table("people", column("id")))), reverse=True):
        if earliest := min(filter(None, (earliest, traces.get(number))), default=None):
            traces[number] = earliest
    return traces
