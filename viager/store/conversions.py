"""What older rows need, whether their database is migrated or their backup restored."""

from collections.abc import Mapping
from typing import Any

from sqlalchemy import Connection

_FIRST_LINK = "(SELECT min(made_at) FROM links WHERE links.person_id = assignments.person_id)"
_ADDED_IN_0002: Mapping[str, Mapping[str, Any]] = {
    "assignments": {"draw": 0, "since": None, "seen_at": None, "watched": False},
    "hand_ins": {"draw": 0},
    "overrides": {"draw": 0},
}


def added_since(revision: str, table: str) -> Mapping[str, Any]:
    """The columns that a row of this revision lacks, with their values."""
    return _ADDED_IN_0002.get(table, {}) if revision < "0002" else {}


def find_late_students(connection: Connection) -> None:
    """0001 did not keep when a student joined. Their first link is the best sign of it."""
    published = "(SELECT published_at FROM publications WHERE publications.id = assignments.publication_id)"
    connection.exec_driver_sql(f"UPDATE assignments SET since = {_FIRST_LINK} WHERE {_FIRST_LINK} > {published}")
