"""Adds and removes a course's students and staff. Nobody is ever deleted from the database, so no work is lost."""

from collections.abc import Sequence

from sqlalchemy import Connection, select

from exercises import Text, UserError
from grader.roster import Student
from grader.roster.student import id_key
from viager.course.papers import assign_missing_papers
from viager.course.permissions import CheckedService
from viager.course.roles import STAFF, Person, Role, SignedIn, everyone, named, person_row
from viager.course.sign_in import revoke_access
from viager.course.terms import all_publications
from viager.course.turns import after_absence, after_being_staff
from viager.store.schema import people

_NO_ID = Text("Chaque personne doit avoir un identifiant.", "Each person needs an id.")
_LAST_INSTRUCTOR = Text(
    "Un cours doit garder un enseignant. Ajoutez-en d’abord un autre.",
    "A course must keep one instructor. Add another first.",
)
_TAKEN = Text(
    "« {id} » est déjà dans le cours. Changez plutôt son rôle, ou choisissez un autre identifiant.",
    "'{id}' is already in the course. Change their role instead, or choose another id.",
)


class EnrolmentService(CheckedService):
    """The course's list of people. The staff may read it, and only an instructor may change it."""

    def all(self, who: SignedIn) -> list[Person]:
        """Return everyone in the order in which they were added, including those who were removed."""
        with self._reading(who, *STAFF) as (connection, _):
            return everyone(connection)

    def add_students(self, who: SignedIn, roster: Sequence[Student]) -> list[Person]:
        """Add the roster's new students, give each a paper in every published set, and return them.

        Other students' names and addresses are brought up to date. Nobody is removed or restored.
        """
        with self._writing(who, Role.INSTRUCTOR) as (connection, _):
            known = {id_key(person.id): person for person in everyone(connection)}
            added = []
            for key, student in {id_key(student.id): student for student in roster}.items():
                if key not in known:
                    added.append(_add(connection, student, Role.STUDENT))
                elif known[key].role is Role.STUDENT:
                    details = {"name": student.name, "email": student.email, "other_ids": student.other_ids}
                    _change(connection, known[key], **{name: value for name, value in details.items() if value})
            assign_missing_papers(connection, self._bank, self._clock())
            return added

    def add(self, who: SignedIn, person_id: str, role: Role, name: str = "", email: str = "") -> Person:
        """Add one person, such as a grader. The id may be an e-mail address."""
        with self._writing(who, Role.INSTRUCTOR) as (connection, _):
            if any(id_key(person.id) == id_key(person_id) for person in everyone(connection)):
                raise UserError(_TAKEN.format(id=person_id))
            person = _add(connection, Student(person_id.strip(), name.strip(), email.strip()), Role(role))
            assign_missing_papers(connection, self._bank, self._clock())
            return person

    def set_role(self, who: SignedIn, person_id: str, role: Role) -> None:
        """Change a person's role. A member of staff who becomes a student counts as having seen their solutions."""
        with self._writing(who, Role.INSTRUCTOR) as (connection, _):
            person, now = named(connection, person_id), self._clock()
            _change(connection, person, role=Role(role).value)
            _keep_an_instructor(connection)
            assign_missing_papers(connection, self._bank, now)
            if person.role in STAFF and role == Role.STUDENT:
                after_being_staff(connection, person, now)

    def remove(self, who: SignedIn, person_id: str) -> None:
        """Remove a person and revoke their links. Their work is kept, but is left out of marking."""
        with self._writing(who, Role.INSTRUCTOR) as (connection, _):
            person, now = named(connection, person_id), self._clock()
            if not person.removed:
                _change(connection, person, removed_at=now)
            _keep_an_instructor(connection)
            revoke_access(connection, person, now)

    def restore(self, who: SignedIn, person_id: str) -> None:
        """Bring back a removed person, with their papers and their work. They need a new link."""
        with self._writing(who, Role.INSTRUCTOR) as (connection, _):
            person, now = named(connection, person_id), self._clock()
            if removed_at := connection.scalar(select(people.c.removed_at).filter_by(id=person.number)):
                for publication in all_publications(connection, withdrawn=True):
                    after_absence(connection, publication, removed_at, now, person)
            _change(connection, person, removed_at=None)
            assign_missing_papers(connection, self._bank, now)


def _add(connection: Connection, student: Student, role: Role) -> Person:
    if not id_key(student.id):
        raise UserError(_NO_ID)
    connection.execute(people.insert(), person_row(student, role))
    return named(connection, student.id)


def _change(connection: Connection, person: Person, **values: object) -> None:
    if values:
        connection.execute(people.update().where(people.c.id == person.number).values(**values))


def _keep_an_instructor(connection: Connection) -> None:
    if not any(person.role is Role.INSTRUCTOR and not person.removed for person in everyone(connection)):
        raise UserError(_LAST_INSTRUCTOR)
