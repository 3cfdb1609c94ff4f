"""Connects to SQLite or PostgreSQL, with the settings that make commits safe and failures quick."""

import re
import sqlite3
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError

from exercises import Text, UserError

BUSY_SECONDS = 10
_POSTGRESQL_DEFAULTS = {
    "connect_timeout": "3",
    "tcp_user_timeout": "5000",
    "keepalives_idle": "5",
    "keepalives_interval": "2",
    "client_encoding": "utf8",
}
_TRANSACTION_SETTINGS = {
    "lock_timeout": f"{BUSY_SECONDS}s",
    "idle_in_transaction_session_timeout": "60s",
    "synchronous_commit": "on",
}
_BAD_URL = Text(
    "L’adresse de la base de données doit avoir la forme postgresql://nom:secret@hôte/base (écrivez %40 pour un @ "
    "dans le mot de passe) ou sqlite:///fichier.",
    "The database URL must look like postgresql://user:secret@host/name (write %40 for an @ in the password) "
    "or sqlite:///file.",
)
_NO_DRIVER = Text(
    "Le pilote de PostgreSQL est absent. Dans le dossier des sources de Viager, et avec l’outil qui l’a installé (pip, "
    'pipx ou uv tool), lancez : pip install ".[postgresql]"',
    "The PostgreSQL driver is missing. In the folder of Viager's source, and with the tool that installed it (pip, "
    'pipx or uv tool), run: pip install ".[postgresql]"',
)


def database_url(where: str | Path) -> URL:
    if isinstance(where, Path):
        return URL.create("sqlite", database=str(where.absolute()))
    try:
        url = make_url(where.strip())
    except (ArgumentError, ValueError):
        raise UserError(_BAD_URL) from None
    if url.get_backend_name() in ("postgres", "postgresql") and "@" not in (url.host or ""):
        return url.set(drivername="postgresql+psycopg", query={**_POSTGRESQL_DEFAULTS, **url.query})
    if url.get_backend_name() == "sqlite" and url.database and url.database != ":memory:":
        return database_url(Path(url.database))
    raise UserError(_BAD_URL)


def make_engine(url: URL) -> Engine:
    options: dict[str, Any] = {"hide_parameters": True, "pool_size": 5, "max_overflow": 15, "pool_timeout": 5}
    if url.drivername == "sqlite":
        # The driver begins no transaction: `Database` does, and says which kind.
        engine = create_engine(url, connect_args={"timeout": BUSY_SECONDS, "isolation_level": None}, **options)
        event.listen(engine, "connect", _set_up_sqlite)
        return engine
    try:
        from viager.store.postgres_timeouts import add_timeouts

        # A pooler may run the next transaction on another connection, which lacks what this one has prepared.
        engine = add_timeouts(create_engine(url, connect_args={"prepare_threshold": None}, **options))
    except ImportError:
        raise UserError(_NO_DRIVER) from None
    if settings := _set_local(str(url.query.get("options", ""))):
        event.listen(engine, "begin", lambda connection: connection.exec_driver_sql(settings))
    return engine


def _set_local(options: str) -> str:
    """Return the SQL that starts each transaction with our settings, except those that the URL's `options` set.

    It uses SET LOCAL, because PgBouncer refuses start-up options and would pass a plain SET on to other clients.
    """
    theirs = re.findall(r"(?:-c\s*|--)([\w-]+)=", options.lower())
    ours = _TRANSACTION_SETTINGS.keys() - {name.replace("-", "_") for name in theirs}
    return "; ".join(f"SET LOCAL {name} = '{_TRANSACTION_SETTINGS[name]}'" for name in sorted(ours))


def _set_up_sqlite(connection: sqlite3.Connection, _: object) -> None:
    for setting in ("synchronous = FULL", "fullfsync = ON", "foreign_keys = ON", "secure_delete = ON"):
        connection.execute(f"PRAGMA {setting}")
