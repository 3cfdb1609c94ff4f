"""Defines the people of a course and their roles, and looks them up in the database."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from sqlalchemy import Connection, Row, select

from exercises import Text, UserError
from grader.roster import Student
from grader.roster.student import id_key
from viager.store.schema import people

_MOST_NAMED = 20
_UNKNOWN = Text("« {id} » n’est pas dans la liste de ce cours.", "'{id}' is not on this course's list.")


class Role(StrEnum):
    STUDENT = "student"
    GRADER = "grader"
    INSTRUCTOR = "instructor"

    @property
    def label(self) -> Text:
        return Text({"student": "Étudiant", "grader": "Correcteur"}.get(self, "Enseignant"), self.value.capitalize())


STAFF = (Role.GRADER, Role.INSTRUCTOR)


@dataclass(frozen=True)
class Person:
    """Someone in a course.

    `id` is the roster's id, by which every call names a person; `number` is the database's key.
    """

    number: int
    id: str
    name: str
    email: str
    other_ids: tuple[str, ...]
    role: Role
    removed: bool

    @property
    def label(self) -> str:
        return f"{self.name} ({self.id})" if self.name else self.id

    @property
    def as_student(self) -> Student:
        return Student(self.id, self.name, self.email, self.other_ids)


@dataclass(frozen=True)
class SignedIn:
    """The person who makes a call. `person` is only for display: each call reads the role and the session again."""

    person: Person
    session: str | None = field(repr=False)  # None only for the command line


def person_from(row: Row[Any]) -> Person:
    removed = row.removed_at is not None
    return Person(row.id, row.identifier, row.name, row.email, tuple(row.other_ids), Role(row.role), removed)


def everyone(connection: Connection) -> list[Person]:
    return [person_from(row) for row in connection.execute(select(people).order_by(people.c.id))]


def enrolled(connection: Connection) -> list[Person]:
    return [person for person in everyone(connection) if person.role is Role.STUDENT and not person.removed]


def ids_by_number(connection: Connection) -> dict[int, str]:
    return {row.id: row.identifier for row in connection.execute(select(people.c.id, people.c.identifier))}


def named(connection: Connection, person_id: str) -> Person:
    """Return the person with this id. Raises `UserError` if there is none."""
    if row := connection.execute(select(people).where(people.c.folded == id_key(person_id))).first():
        return person_from(row)
    raise UserError(_UNKNOWN.format(id=person_id[:80]))


def some_of(names: Sequence[str]) -> str:
    """Join the first few names, and say how many more there are."""
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f", … (+{more})" if more > 0 else "")


def person_row(student: Student, role: Role) -> dict[str, Any]:
    return {
        "identifier": student.id,
        "folded": id_key(student.id),
        "name": student.name,
        "email": student.email,
        "other_ids": student.other_ids,
        "role": role.value,
    }
