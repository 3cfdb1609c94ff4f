"""Opens transactions on SQLite or PostgreSQL, and turns any failure to reach the database into one error."""

import os
import threading
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cache
from pathlib import Path
from typing import Any

from platformdirs import user_data_path
from sqlalchemy import Connection, Insert, Table, exc
from sqlalchemy.dialects import postgresql, sqlite

from viager.store import upgrade
from viager.store.engines import BUSY_SECONDS, database_url, make_engine
from viager.store.errors import DatabaseUnavailable

URL_VARIABLE = "VIAGER_DATABASE_URL"


class Database:
    """A database, given as a SQLite file or a URL. Make one for each process, and share it between threads.

    It connects and migrates its tables on first use, so it can be made while the server is down. Any use may raise
    `DatabaseUnavailable` or `NewerData`.
    """

    def __init__(self, where: str | Path) -> None:
        self._url = database_url(where)
        self._engine = make_engine(self._url)
        self._prepared = False
        self._turn = threading.Lock()
        self.file = Path(self._url.database or "") if self._url.drivername == "sqlite" else None

    def prepare(self) -> None:
        """Connect and migrate now, so as to fail early."""
        if self._prepared:
            return
        with self._explained():
            if self.file:
                self.file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            upgrade.bring_up_to_date(self._engine)
        self._prepared = True

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """Open a read transaction, which sees a consistent snapshot and blocks no writer."""
        self.prepare()
        with self._explained(), self._engine.connect() as connection:
            if self.file:
                connection.exec_driver_sql("BEGIN")
            else:
                connection.execution_options(isolation_level="REPEATABLE READ")
            yield connection

    @contextmanager
    def writing(self, *, wait_for_disk: bool = True) -> Iterator[Connection]:
        """Open a write transaction, which is on disk when the block ends, or is undone if the block raises.

        If `wait_for_disk` is false, a commit to SQLite survives a crash of the process, but a power cut may undo it.
        """
        self.prepare()
        with self._explained(), self._in_turn(), self._engine.begin() as connection:
            if self.file:
                _set_synchronous(connection, "FULL" if wait_for_disk else "NORMAL")
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection

    def close(self) -> None:
        self._engine.dispose()

    def _in_turn(self) -> AbstractContextManager[None]:
        return self._queued() if self.file else nullcontext()

    @contextmanager
    def _queued(self) -> Iterator[None]:
        """Queue this process's writers on a lock. SQLite's own wait polls, which starves some threads under load."""
        if not self._turn.acquire(timeout=BUSY_SECONDS):
            raise DatabaseUnavailable("the database is locked")
        try:
            yield
        finally:
            self._turn.release()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (exc.IntegrityError, exc.DataError):
            raise
        except (exc.DBAPIError, exc.TimeoutError) as error:
            raise DatabaseUnavailable(self._reason(getattr(error, "orig", error))) from None
        except OSError as error:
            if self._prepared:
                raise
            raise DatabaseUnavailable(self._reason(error)) from None

    def _reason(self, error: object) -> str:
        reason = str(error).strip().partition("\n")[0]
        for secret in filter(None, (self._url.password, self._url.query.get("password"))):
            reason = reason.replace(str(secret), "***")
        return reason


def _set_synchronous(connection: Connection, level: str) -> None:
    if connection.info.get("synchronous") != level:
        connection.exec_driver_sql(f"PRAGMA synchronous = {level}")
        connection.info["synchronous"] = level


def study_database() -> Database:
    """Return the database at $VIAGER_DATABASE_URL, or else a file in $VIAGER_DATA or in the user's data folder."""
    folder = Path(os.environ.get("VIAGER_DATA") or user_data_path("viager", appauthor=False)).expanduser()
    return Database(os.environ.get(URL_VARIABLE) or folder / "study.sqlite")


def upsert(connection: Connection, table: Table, row: Mapping[str, Any]) -> None:
    """Insert a row, or replace the one that has its primary key."""
    connection.execute(_upsert_statement(connection.dialect.name, table, tuple(row)), dict(row))


@cache  # building it takes longer than running it
def _upsert_statement(dialect: str, table: Table, names: tuple[str, ...]) -> Insert:
    insert = sqlite.insert(table) if dialect == "sqlite" else postgresql.insert(table)
    changes = {name: insert.excluded[name] for name in names if name not in table.primary_key.columns}
    return insert.on_conflict_do_update(index_elements=list(table.primary_key), set_=changes)


def take_turns(connection: Connection, subject: str) -> None:
    """Wait until no other transaction, in any process, is writing on this subject.

    SQLite already runs one at a time.
    """
    if connection.dialect.name == "postgresql":
        connection.exec_driver_sql("SELECT pg_advisory_xact_lock(hashtextextended(%s, 0))", (subject,))
