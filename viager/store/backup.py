"""Backs a whole database up to one file, which can be restored to either SQLite or PostgreSQL.

The file is gzipped JSON lines: a header, then `[table, row]` for each row, then `["end", number of rows]`.
"""

import gzip
import io
import json
import zlib
from collections.abc import Generator, Iterator, Mapping
from contextlib import closing
from datetime import datetime
from itertools import groupby, islice
from pathlib import Path
from types import UnionType
from typing import IO, Any

from sqlalchemy import Boolean, Column, Connection, Double, Integer, Table, exc, func, select

from exercises import Text, UserError
from viager.store.clock import system_clock
from viager.store.columns import Instant, Json
from viager.store.database import Database
from viager.store.errors import NewerData
from viager.store.old_rows import added_since, find_late_students
from viager.store.schema import metadata
from viager.store.upgrade import REVISIONS
from viager.system.files import whole_file

_FORMAT = "viager-backup"
_VERSION = 1
_BATCH = 500
_KINDS: Mapping[type, type | UnionType] = {Boolean: bool, Integer: int, Double: int | float, Json: dict | list | str}
_DAMAGED = Text(
    "{path} n’est pas une sauvegarde complète de Viager ; rien n’a été restauré. Prenez-en une autre copie.",
    "{path} is not a whole Viager backup, so nothing was restored. Use another copy.",
)
_EXISTS = Text(
    "{path} existe déjà. Choisissez un autre nom, ou ajoutez --force.",
    "{path} already exists. Choose another name, or add --force.",
)
_NOT_EMPTY = Text(
    "La base de données n’est pas vide. Restaurez ailleurs, ou ajoutez --force pour tout y remplacer.",
    "The database is not empty. Restore somewhere else, or add --force to replace all that it holds.",
)


def back_up(database: Database, path: Path, config: Mapping[str, Any], *, force: bool = False) -> int:
    """Write a snapshot without blocking writers, and return its number of rows.

    The file appears whole or not at all.
    """
    if path.is_dir() or (path.exists() and not force):
        raise UserError(_EXISTS.format(path=path))
    header = {"format": _FORMAT, "version": _VERSION, "schema": REVISIONS[-1], "made": system_clock(), "config": config}
    with (
        whole_file(path, private=True) as file,
        gzip.GzipFile("", "wb", 6, file) as packed,
        io.TextIOWrapper(packed, "ascii") as lines,
        database.reading() as connection,
    ):
        _write(lines, header)
        return _write_rows(lines, connection)


def config_and_rows(path: Path, table: Table) -> tuple[dict[str, Any], list[Any]]:
    """Return a backup's settings and the unchecked rows of one table. Raises `UserError` if the file is incomplete."""
    lines = _lines(path)
    config = next(lines)["config"]
    return config, [line[-1] for line in lines if isinstance(line, list) and line[:1] == [table.name]]


def restore(path: Path, database: Database, *, force: bool = False) -> int:
    """Fill a database from a backup in one transaction, and return the number of rows."""
    with closing(_lines(path)) as lines:
        revision, count = next(lines)["schema"], 0
        try:
            with database.writing() as connection:
                _empty(connection, force)
                for name, rows in groupby(lines, key=lambda line: line[0]):
                    completed = ({**added_since(revision, name), **row} for _, row in rows)
                    count += _insert(connection, metadata.tables[name], completed)
                if revision < "0002":
                    find_late_students(connection)
                _continue_numbering(connection)
        except UserError:
            raise
        except (exc.StatementError, LookupError, TypeError, ValueError):
            raise UserError(_DAMAGED.format(path=path)) from None
    return count


def _write(lines: IO[str], value: object) -> None:
    lines.write(json.dumps(value, default=datetime.isoformat, separators=(",", ":")) + "\n")


def _write_rows(lines: IO[str], connection: Connection) -> int:
    count = 0
    for table in metadata.sorted_tables:
        for row in connection.execute(select(table).order_by(*table.primary_key).execution_options(yield_per=_BATCH)):
            _write(lines, [table.name, row._asdict()])
            count += 1
    _write(lines, ["end", count])
    return count


def _lines(path: Path) -> Generator[Any, None, None]:
    """Yield the header, then the rows. Raises `UserError` if the file is damaged or cut short."""
    try:
        with gzip.open(path, "rt", encoding="ascii") as file:
            yield _checked_header(json.loads(file.readline()))
            for count, line in enumerate(map(json.loads, file)):
                if line == ["end", count] and not file.read(1):
                    return
                yield line
    except NewerData:
        raise
    except (gzip.BadGzipFile, EOFError, zlib.error, ValueError, LookupError, TypeError, RecursionError):
        pass
    raise UserError(_DAMAGED.format(path=path))


def _checked_header(header: Any) -> Any:
    if header["format"] != _FORMAT:
        raise ValueError
    if header["version"] > _VERSION or header["schema"] not in REVISIONS:
        raise NewerData(Text("Cette sauvegarde", "This backup"))
    return {"config": dict(header["config"]), "schema": header["schema"]}


def _empty(connection: Connection, force: bool) -> None:
    if connection.dialect.name == "postgresql":
        connection.exec_driver_sql(f"LOCK TABLE {', '.join(metadata.tables)} IN EXCLUSIVE MODE")
    for table in reversed(metadata.sorted_tables):
        if connection.execute(table.delete()).rowcount and not force:
            raise UserError(_NOT_EMPTY)  # and the deletion is undone


def _insert(connection: Connection, table: Table, rows: Iterator[dict[str, Any]]) -> int:
    times = [column.name for column in table.columns if isinstance(column.type, Instant)]
    kinds, count = {column.name: _kinds(column) for column in table.columns}, 0
    while batch := list(islice(rows, _BATCH)):
        if not all(set(row) == set(kinds) and all(isinstance(row[n], kinds[n]) for n in row) for row in batch):
            raise ValueError  # SQLite would take such a row, and the course would fail on it later
        timed = [row | {name: datetime.fromisoformat(row[name]) for name in times if row.get(name)} for row in batch]
        connection.execute(table.insert(), timed)
        count += len(batch)
    return count


def _kinds(column: Column[Any]) -> type | UnionType:
    """Return the Python types that a JSON value may have in this column."""
    kinds = _KINDS.get(type(column.type), str)
    return kinds | None if column.nullable else kinds


def _continue_numbering(connection: Connection) -> None:
    """Move PostgreSQL's id counters past the restored rows. Inserting a row with its own id does not advance them."""
    if connection.dialect.name != "postgresql":
        return
    for table in metadata.sorted_tables:
        if (column := table.autoincrement_column) is not None:
            counter = func.pg_get_serial_sequence(table.name, column.name)
            # Never backwards: a counter is not rolled back should this transaction fail.
            highest = func.greatest(select(func.max(column)).scalar_subquery(), func.nextval(counter))
            connection.execute(select(func.setval(counter, highest)))
