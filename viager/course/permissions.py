"""Checks a person's session and role on every call to a course.

The check runs in the same transaction as the work, so a revoked link or a changed role takes effect at once.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import Connection, select

from exercises import Bank, Text
from viager.course.config import Config
from viager.course.errors import NotAllowed, NotSignedIn
from viager.course.roles import Person, Role, SignedIn, person_from
from viager.store import Clock, Database
from viager.store.database import take_turns
from viager.store.schema import links, people, sessions

SIGN_IN = Text(
    "Vous n’êtes pas connecté, ou votre session a pris fin. Ouvrez de nouveau votre lien personnel.",
    "You are not signed in, or your session has ended. Open your personal link again.",
)
WRONG_ROLE = Text("Votre rôle dans ce cours ne le permet pas.", "Your role in this course does not allow this.")


class CheckedService:
    """The base class of a course's services. It opens transactions only for a person who has one of the given roles."""

    def __init__(self, database: Database, config: Config, clock: Clock, bank: Bank) -> None:
        self._database, self._config, self._clock, self._bank = database, config, clock, bank

    @contextmanager
    def _reading(self, who: SignedIn | None, *roles: Role) -> Iterator[tuple[Connection, Person]]:
        with self._database.reading() as connection:
            yield connection, self._checked(connection, who, roles)

    @contextmanager
    def _writing(self, who: SignedIn | None, *roles: Role) -> Iterator[tuple[Connection, Person]]:
        """Open a write transaction. One student's writes run one at a time, and so do all of the staff's writes."""
        with self._database.writing() as connection:
            own = who is not None and roles == (Role.STUDENT,)
            take_turns(connection, f"student {who.person.number}" if who and own else "staff")
            yield connection, self._checked(connection, who, roles)

    def _session_holder(self, connection: Connection, session: str) -> Person | None:
        query = (
            select(people)
            .join(sessions, sessions.c.person_id == people.c.id)
            .outerjoin(links, links.c.hash == sessions.c.link)
            .where(sessions.c.hash == session, sessions.c.expires_at > self._clock())
            .where(links.c.revoked_at.is_(None), people.c.removed_at.is_(None))
        )
        row = connection.execute(query).first()
        return person_from(row) if row else None

    def _person_now(self, connection: Connection, who: SignedIn | None) -> Person | None:
        if who is None:
            return None
        if who.session is not None:
            return self._session_holder(connection, who.session)
        query = select(people).filter_by(id=who.person.number, removed_at=None)
        row = connection.execute(query).first()
        return person_from(row) if row else None

    def _checked(self, connection: Connection, who: SignedIn | None, roles: tuple[Role, ...]) -> Person:
        person = self._person_now(connection, who)
        if person is None:
            raise NotSignedIn(SIGN_IN)
        if person.role not in roles:
            raise NotAllowed(WRONG_ROLE)
        return person
