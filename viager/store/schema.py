"""Defines the database's tables. Any change here needs a migration: see docs/storage.md."""

from typing import Any

import sqlalchemy as sa

from viager.store.columns import AnyText, Instant, Json

metadata = sa.MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_N_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        "ck": "ck_%(table_name)s_%(constraint_name)s",
    }
)
_HASH = sa.String(64)
_WORD = sa.String(16)


def _id() -> sa.Column[int]:
    return sa.Column("id", sa.Integer, primary_key=True)


def _required(name: str, kind: Any, **options: Any) -> sa.Column[Any]:
    return sa.Column(name, kind, nullable=False, **options)


def _person(name: str = "person_id", **options: Any) -> sa.Column[int]:
    return sa.Column(name, sa.Integer, sa.ForeignKey("people.id"), nullable=False, **options)


def _publication(**options: Any) -> sa.Column[int]:
    return sa.Column("publication_id", sa.Integer, sa.ForeignKey("publications.id"), nullable=False, **options)


def _draw() -> sa.Column[int]:
    """Return the column that says which of a student's papers in a set is meant: 0, plus one for each redraw."""
    return _required("draw", sa.Integer, server_default="0")


# Study. `visitor` is the hash of a browser's id; `variant` is the fingerprint of an exercise and its givens.

events = sa.Table(
    "events",
    metadata,
    _id(),
    _required("visitor", _HASH),
    _required("at", Instant),
    _required("kind", _WORD),
    _required("exercise", AnyText),
    _required("variant", _HASH),
    _required("detail", Json),
    sa.Index(None, "visitor", "variant"),
)
saved_problems = sa.Table(
    "saved_problems",
    metadata,
    sa.Column("visitor", _HASH, primary_key=True),
    sa.Column("variant", _HASH, primary_key=True),
    _required("exercise", AnyText),
    _required("at", Instant),
    _required("detail", Json),
)
exams = sa.Table(
    "exams",
    metadata,
    _id(),
    _required("visitor", _HASH, index=True),
    _required("language", _WORD),
    _required("started_at", Instant),
    _required("deadline", Instant),
    sa.Column("finished_at", Instant),
    _required("questions", Json),
    _required("answers", Json),
)

# A course.

courses = sa.Table("courses", metadata, sa.Column("id", _HASH, primary_key=True))
people = sa.Table(
    "people",
    metadata,
    _id(),
    _required("identifier", AnyText),
    _required("folded", AnyText, unique=True),
    _required("name", AnyText),
    _required("email", AnyText),
    _required("other_ids", Json),
    _required("role", _WORD),
    sa.Column("removed_at", Instant),
    sa.CheckConstraint("role IN ('student', 'grader', 'instructor')", name="role"),
)
links = sa.Table(
    "links",
    metadata,
    sa.Column("hash", _HASH, primary_key=True),
    _person(index=True),
    _required("made_at", Instant),
    sa.Column("revoked_at", Instant),
)
sessions = sa.Table(
    "sessions",
    metadata,
    sa.Column("hash", _HASH, primary_key=True),
    _person(index=True),
    sa.Column("link", _HASH, sa.ForeignKey("links.hash")),
    _required("expires_at", Instant),
)
publications = sa.Table(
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
    sa.Column("closes_at", Instant),
    _required("attempts", sa.Integer),
    _required("feedback", _WORD),
    _required("solutions", _WORD),
    sa.Column("released_at", Instant),
    sa.Column("withdrawn_at", Instant),
)
papers = sa.Table(
    "papers",
    metadata,
    _publication(primary_key=True),
    sa.Column("name", AnyText, primary_key=True),
    _required("content", Json),
)
reserved_variants = sa.Table(
    "reserved_variants", metadata, sa.Column("variant", _HASH, primary_key=True), _publication(primary_key=True)
)
assignments = sa.Table(
    "assignments",
    metadata,
    _publication(primary_key=True),
    _person(primary_key=True),
    _required("paper", AnyText),
    _draw(),
    # The student's turn on this paper can only have come after this time. None if they had it from the start.
    sa.Column("since", Instant),
    sa.Column("seen_at", Instant),  # when its solutions were first shown to them
    _required("watched", sa.Boolean, server_default=sa.false()),  # false if `seen_at` is not a reliable record
    sa.ForeignKeyConstraint(["publication_id", "paper"], ["papers.publication_id", "papers.name"]),
)
# A paper that was replaced: an issued set of that paper alone, and the draft that had not been handed in.
redraws = sa.Table(
    "redraws",
    metadata,
    _publication(primary_key=True),
    _person(primary_key=True),
    sa.Column("draw", sa.Integer, primary_key=True, autoincrement=False),
    _required("issued", Json),
    _required("draft", Json),
    sa.Column("seen_at", Instant),
    _required("watched", sa.Boolean),
    _person("made_by"),
    _required("at", Instant),
)
# A copy of an instructor's folder: `files` in Base64 by path; by id, each exercise's file and the sets it serves.
exercise_folders = sa.Table(
    "exercise_folders",
    metadata,
    _id(),
    _required("origin", AnyText),
    _required("exercises", Json),
    _required("files", Json),
    _required("sets", Json),
)
extensions = sa.Table(
    "extensions",
    metadata,
    _publication(primary_key=True),
    _person(primary_key=True),
    sa.Column("closes_at", Instant),
    _required("extra_attempts", sa.Integer),
    _person("made_by"),
    _required("at", Instant),
)
drafts = sa.Table(
    "drafts",
    metadata,
    _publication(primary_key=True),
    _person(primary_key=True),
    _required("at", Instant),
    _required("language", _WORD),
    _required("answers", Json),
)
hand_ins = sa.Table(
    "hand_ins",
    metadata,
    _id(),
    _publication(),
    _person(),
    _required("attempt", sa.Integer),
    _required("attempts_allowed", sa.Integer),
    _required("token", _HASH),
    _required("receipt", _WORD, unique=True),
    _required("at", Instant),
    _required("language", _WORD),
    _required("answers", Json),
    _person("made_by"),
    _draw(),
    sa.UniqueConstraint("publication_id", "person_id", "attempt"),
    sa.UniqueConstraint("publication_id", "person_id", "token"),
    sa.CheckConstraint("attempt BETWEEN 1 AND attempts_allowed", name="attempt"),
)
overrides = sa.Table(
    "overrides",
    metadata,
    _id(),
    _publication(index=True),
    _person(),
    _required("item", AnyText),
    sa.Column("points", sa.Double),
    _required("comment", AnyText),
    _person("made_by"),
    _required("at", Instant),
    _draw(),
)
decisions = sa.Table(
    "decisions",
    metadata,
    _publication(primary_key=True),
    sa.Column("revision", sa.Integer, primary_key=True, autoincrement=False),
    _required("content", Json),
    _person("made_by"),
    _required("at", Instant),
)
