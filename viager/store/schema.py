"""Defines the database's tables. Any change here needs a migration: see docs/storage.md."""

from typing import Any

from sqlalchemy import (
    Boolean,
    CheckConstraint,
    Column,
    Double,
    ForeignKey,
    ForeignKeyConstraint,
    Index,
    Integer,
    MetaData,
    String,
    Table,
    UniqueConstraint,
    false,
)

from viager.store.columns import AnyText, Instant, Json

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_N_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        "ck": "ck_%(table_name)s_%(constraint_name)s",
    }
)
_HASH = String(64)
_WORD = String(16)


def _id() -> Column[int]:
    return Column("id", Integer, primary_key=True)


def _required(name: str, kind: Any, **options: Any) -> Column[Any]:
    return Column(name, kind, nullable=False, **options)


def _person(name: str = "person_id", **options: Any) -> Column[int]:
    return Column(name, Integer, ForeignKey("people.id"), nullable=False, **options)


def _publication(**options: Any) -> Column[int]:
    return Column("publication_id", Integer, ForeignKey("publications.id"), nullable=False, **options)


def _draw() -> Column[int]:
    """Return the column that says which of a student's papers in a set is meant: 0, plus one for each redraw."""
    return _required("draw", Integer, server_default="0")


# Study. `visitor` is the hash of a browser's id; `variant` is the fingerprint of an exercise and its givens.

events = Table(
    "events",
    metadata,
    _id(),
    _required("visitor", _HASH),
    _required("at", Instant),
    _required("kind", _WORD),
    _required("exercise", AnyText),
    _required("variant", _HASH),
    _required("detail", Json),
    Index(None, "visitor", "variant"),
)
saved_problems = Table(
    "saved_problems",
    metadata,
    Column("visitor", _HASH, primary_key=True),
    Column("variant", _HASH, primary_key=True),
    _required("exercise", AnyText),
    _required("at", Instant),
    _required("detail", Json),
)
exams = Table(
    "exams",
    metadata,
    _id(),
    _required("visitor", _HASH, index=True),
    _required("language", _WORD),
    _required("started_at", Instant),
    _required("deadline", Instant),
    Column("finished_at", Instant),
    _required("questions", Json),
    _required("answers", Json),
)

# A course.

courses = Table("courses", metadata, Column("id", _HASH, primary_key=True))
people = Table(
    "people",
    metadata,
    _id(),
    _required("identifier", AnyText),
    _required("folded", AnyText, unique=True),
    _required("name", AnyText),
    _required("email", AnyText),
    _required("other_ids", Json),
    _required("role", _WORD),
    Column("removed_at", Instant),
    CheckConstraint("role IN ('student', 'grader', 'instructor')", name="role"),
)
links = Table(
    "links",
    metadata,
    Column("hash", _HASH, primary_key=True),
    _person(index=True),
    _required("made_at", Instant),
    Column("revoked_at", Instant),
)
sessions = Table(
    "sessions",
    metadata,
    Column("hash", _HASH, primary_key=True),
    _person(index=True),
    Column("link", _HASH, ForeignKey("links.hash")),
    _required("expires_at", Instant),
)
publications = Table(
    "publications",
    metadata,
    _id(),
    _required("title", AnyText),
    _required("language", _WORD),
    _required("digest", _HASH),
    _required("issued", Json),
    _required("published_at", Instant),
    _person("published_by"),
    _required("opens_at", Instant),
    Column("closes_at", Instant),
    _required("attempts", Integer),
    _required("feedback", _WORD),
    _required("solutions", _WORD),
    Column("released_at", Instant),
    Column("withdrawn_at", Instant),
)
papers = Table(
    "papers",
    metadata,
    _publication(primary_key=True),
    Column("name", AnyText, primary_key=True),
    _required("content", Json),
)
reserved_variants = Table(
    "reserved_variants", metadata, Column("variant", _HASH, primary_key=True), _publication(primary_key=True)
)
assignments = Table(
    "assignments",
    metadata,
    _publication(primary_key=True),
    _person(primary_key=True),
    _required("paper", AnyText),
    _draw(),
    # The student's turn on this paper can only have come after this time. None if they had it from the start.
    Column("since", Instant),
    Column("seen_at", Instant),  # when its solutions were first shown to them
    _required("watched", Boolean, server_default=false()),  # false if `seen_at` is not a reliable record
    ForeignKeyConstraint(["publication_id", "paper"], ["papers.publication_id", "papers.name"]),
)
# A paper that was replaced: an issued set of that paper alone, and the draft that had not been handed in.
redraws = Table(
    "redraws",
    metadata,
    _publication(primary_key=True),
    _person(primary_key=True),
    Column("draw", Integer, primary_key=True, autoincrement=False),
    _required("issued", Json),
    _required("draft", Json),
    Column("seen_at", Instant),
    _required("watched", Boolean),
    _person("made_by"),
    _required("at", Instant),
)
# A copy of an instructor's folder: `files` in Base64 by path; by id, each exercise's file and the sets it serves.
exercise_folders = Table(
    "exercise_folders",
    metadata,
    _id(),
    _required("origin", AnyText),
    _required("exercises", Json),
    _required("files", Json),
    _required("sets", Json),
)
extensions = Table(
    "extensions",
    metadata,
    _publication(primary_key=True),
    _person(primary_key=True),
    Column("closes_at", Instant),
    _required("extra_attempts", Integer),
    _person("made_by"),
    _required("at", Instant),
)
drafts = Table(
    "drafts",
    metadata,
    _publication(primary_key=True),
    _person(primary_key=True),
    _required("at", Instant),
    _required("language", _WORD),
    _required("answers", Json),
)
hand_ins = Table(
    "hand_ins",
    metadata,
    _id(),
    _publication(),
    _person(),
    _required("attempt", Integer),
    _required("attempts_allowed", Integer),
    _required("token", _HASH),
    _required("receipt", _WORD, unique=True),
    _required("at", Instant),
    _required("language", _WORD),
    _required("answers", Json),
    _person("made_by"),
    _draw(),
    UniqueConstraint("publication_id", "person_id", "attempt"),
    UniqueConstraint("publication_id", "person_id", "token"),
    CheckConstraint("attempt BETWEEN 1 AND attempts_allowed", name="attempt"),
)
overrides = Table(
    "overrides",
    metadata,
    _id(),
    _publication(index=True),
    _person(),
    _required("item", AnyText),
    Column("points", Double),
    _required("comment", AnyText),
    _person("made_by"),
    _required("at", Instant),
    _draw(),
)
decisions = Table(
    "decisions",
    metadata,
    _publication(primary_key=True),
    Column("revision", Integer, primary_key=True, autoincrement=False),
    _required("content", Json),
    _person("made_by"),
    _required("at", Instant),
)
