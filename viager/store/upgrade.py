"""Brings a database's tables up to date, safely even when several processes start at once."""

import threading
import time
from pathlib import Path

from sqlalchemy import Connection, Engine, exc, inspect

from exercises import Text
from viager.store.engines import BUSY_SECONDS
from viager.store.errors import NewerData

FOLDER = Path(__file__).parent / "migrations"
# A migration's file starts with its revision, which spares an ordinary start the import of Alembic.
REVISIONS = sorted(path.name[:4] for path in (FOLDER / "versions").glob("[0-9]*.py"))
_ADVISORY_LOCK = 0x766961676572
_ALEMBIC = threading.Lock()  # it keeps its context in a global


def bring_up_to_date(engine: Engine) -> None:
    with engine.connect() as connection:
        current = _revision(connection)  # first, so that a newer database is not written to at all
        if engine.name == "sqlite":
            _use_write_ahead_log(connection)
    if current == REVISIONS[-1]:
        return
    with engine.begin() as connection:
        sqlite = engine.name == "sqlite"
        connection.exec_driver_sql("BEGIN IMMEDIATE" if sqlite else f"SELECT pg_advisory_xact_lock({_ADVISORY_LOCK})")
        if _revision(connection) != REVISIONS[-1]:
            upgrade(connection, "head")


def upgrade(connection: Connection, revision: str) -> None:
    """Run migrations inside the caller's transaction."""
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(FOLDER).replace("%", "%%"))
    with _ALEMBIC:
        command.upgrade(config, revision)


def _revision(connection: Connection) -> str | None:
    if not inspect(connection).has_table("alembic_version"):
        return None
    revision: str | None = connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()
    if revision is not None and revision not in REVISIONS:
        raise NewerData(Text("Cette base de données", "This database"))
    return revision


def _use_write_ahead_log(connection: Connection) -> None:
    """Switch SQLite to its write-ahead log. This retries, because the statement ignores SQLite's busy timeout."""
    deadline = time.monotonic() + BUSY_SECONDS
    while True:
        try:
            connection.exec_driver_sql("PRAGMA journal_mode = WAL").all()
            return
        except exc.OperationalError as error:
            if "locked" not in str(error.orig) or time.monotonic() > deadline:
                raise
            time.sleep(0.02)
