"""Signs people in to a course, by a personal link or through OpenID Connect, and manages those links."""

import secrets
from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta

from sqlalchemy import Connection, select

from exercises import Text, UserError
from viager.course.errors import NotSignedIn
from viager.course.openid_claims import check_claims
from viager.course.permissions import SIGN_IN, CheckedService
from viager.course.roles import Person, Role, SignedIn, enrolled, everyone, named
from viager.store.schema import links, people, sessions
from viager.store.values import as_csv, digest

LINK_PARAMETER = "link"
BAD_LINK = Text(
    "Ce lien est incomplet ou a été révoqué. Demandez-en un nouveau à votre enseignant.",
    "This link is incomplete or has been revoked. Ask your instructor for a new one.",
)
_NOT_LISTED = Text(
    "Le compte « {account} » ne figure pas dans la liste de ce cours. Prenez un autre compte ou votre lien personnel, "
    "ou écrivez à votre enseignant.",
    "The account '{account}' is not on this course's roster. Use another account or your personal link, or ask your "
    "instructor.",
)
_SEVERAL = Text(
    "Le compte « {account} » correspond à plusieurs personnes du cours. Utilisez votre lien personnel.",
    "The account '{account}' matches several people in this course. Use your personal link.",
)
_REMOVED = Text(
    "« {id} » ne fait plus partie du cours. Réinscrivez d’abord cette personne.",
    "'{id}' was removed from the course. Restore them first.",
)


class SignIns(CheckedService):
    """Sessions and personal links. Only an instructor may make, list or revoke links."""

    def sign_in(self, link_token: str, held: str = "") -> str:
        """Exchange the value of a link's `LINK_PARAMETER` for a session token, which the browser keeps.

        `held` is the token that the browser already has. Its session is extended if it is this person's, and ended if
        not, so that no open tab stays signed in after a sign-out.
        """
        link = digest(link_token.strip())
        query = select(people.c.id).join(links).where(links.c.hash == link)
        with self._database.writing() as connection:
            number = connection.scalar(query.where(links.c.revoked_at.is_(None), people.c.removed_at.is_(None)))
            if number is None:
                raise NotSignedIn(BAD_LINK)
            holder, session = self._session_holder(connection, digest(held)), sessions.c.hash == digest(held)
            if holder and holder.number == number:
                connection.execute(sessions.update().where(session).values(link=link, expires_at=self._expiry()))
                return held
            connection.execute(sessions.delete().where(session))
            return self._new_session(connection, number, link)

    def sign_in_openid(self, claims: Mapping[str, object]) -> str:
        """Return a session token for the claims of an ID token, as in `st.user`.

        The caller must have validated them.
        """
        config = self._config
        by_email = config.openid_claim == "email"
        check_claims(config, claims)
        claim = claims.get(config.openid_claim)
        wanted = _folded(str(claim)) if type(claim) in (str, int) else b""
        with self._database.writing() as connection:
            found = [p for p in everyone(connection) if not p.removed and wanted in map(_folded, _names(p, by_email))]
            if not wanted or len(found) != 1:
                refusal = _SEVERAL if wanted and found else _NOT_LISTED
                raise NotSignedIn(refusal.format(account=str(claim or "?")[:80]))
            return self._new_session(connection, found[0].number, None)

    def renew(self, session_token: str) -> str:
        """Replace a session's token, so that a token sent in an address works only once. Raises `NotSignedIn`."""
        session, token = digest(session_token), secrets.token_urlsafe(32)
        with self._database.writing() as connection:
            change = sessions.update().where(sessions.c.hash == session).values(hash=digest(token))
            if not self._session_holder(connection, session) or not connection.execute(change).rowcount:
                raise NotSignedIn(SIGN_IN)
        return token

    def signed_in(self, session_token: str) -> SignedIn:
        """Return the session's holder, which is the `who` that other calls take. Raises `NotSignedIn`."""
        session = digest(session_token)
        with self._database.reading() as connection:
            person = self._session_holder(connection, session)
        if person is None:
            raise NotSignedIn(SIGN_IN)
        return SignedIn(person, session)

    def sign_out(self, session_token: str) -> None:
        with self._database.writing() as connection:
            connection.execute(sessions.delete().where(sessions.c.hash == digest(session_token)))

    def make_links(
        self, who: SignedIn, ids: Sequence[str] | None = None, *, only_missing: bool = False, replace: bool = False
    ) -> dict[str, str]:
        """Make a new link for each of `ids`, or for every student. Only a hash is stored, so no link can be read again.

        Earlier links go on working unless `replace` is true. `only_missing` skips anyone who already has a link.
        """
        now, made = self._clock(), {}
        with self._writing(who, Role.INSTRUCTOR) as (connection, _):
            served = _with_links(connection) if only_missing else set()
            for person in enrolled(connection) if ids is None else dict.fromkeys(named(connection, id) for id in ids):
                if person.removed:
                    raise UserError(_REMOVED.format(id=person.id))
                if person.id in served:
                    continue
                if replace:
                    revoke_access(connection, person, now)
                token = secrets.token_hex(20)  # letters and digits only, which no mail program cuts off a link
                connection.execute(links.insert().values(hash=digest(token), person_id=person.number, made_at=now))
                made[person.id] = f"{self._config.address.rstrip('/')}/?{LINK_PARAMETER}={token}"
        return made

    def with_links(self, who: SignedIn) -> set[str]:
        """Return the ids of the people who have a working link."""
        with self._reading(who, Role.INSTRUCTOR) as (connection, _):
            return _with_links(connection)

    def revoke(self, who: SignedIn, person_id: str) -> None:
        """End all of a person's links and sessions."""
        with self._writing(who, Role.INSTRUCTOR) as (connection, _):
            revoke_access(connection, named(connection, person_id), self._clock())

    def _expiry(self) -> datetime:
        return self._clock() + timedelta(days=self._config.session_days)

    def _new_session(self, connection: Connection, number: int, link: str | None) -> str:
        now, expiry, token = self._clock(), self._expiry(), secrets.token_urlsafe(32)
        connection.execute(sessions.delete().where(sessions.c.person_id == number, sessions.c.expires_at <= now))
        connection.execute(sessions.insert().values(hash=digest(token), person_id=number, link=link, expires_at=expiry))
        return token


def links_csv(made: Mapping[str, str], people: Sequence[Person] = ()) -> str:
    """Write the result of `make_links` as CSV for a mail merge. With `people`, each line adds a name and an address."""
    details = {person.id: (person.name, person.email) for person in people}
    header = ("student", "link", "name", "email") if people else ("student", "link")
    return as_csv([header, *((id, link, *details.get(id, ())) for id, link in made.items())])


def revoke_access(connection: Connection, person: Person, now: datetime) -> None:
    working = (links.c.person_id == person.number, links.c.revoked_at.is_(None))
    connection.execute(links.update().where(*working).values(revoked_at=now))
    connection.execute(sessions.delete().where(sessions.c.person_id == person.number))


def _with_links(connection: Connection) -> set[str]:
    return set(connection.scalars(select(people.c.identifier).join(links).where(links.c.revoked_at.is_(None))))


def _names(person: Person, by_email: bool) -> list[str]:
    names = [person.id, person.email, *person.other_ids]
    return [name for name in names if "@" in name] if by_email else names


def _folded(name: str) -> bytes:
    """Lower-case a name in ASCII only, so that a look-alike letter cannot match someone else's name."""
    return name.strip().encode(errors="surrogatepass").lower()
