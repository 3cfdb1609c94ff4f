"""Creates the first tables, for study histories and for a course."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

_HASH = sa.String(64)
_WORD = sa.String(16)


def _key(name: str, kind: Any = sa.Integer) -> sa.Column[Any]:
    return sa.Column(name, kind, primary_key=True)


def _required(name: str, kind: Any, **options: Any) -> sa.Column[Any]:
    return sa.Column(name, kind, nullable=False, **options)


def _foreign_keys(*names: str) -> list[sa.ForeignKeyConstraint]:
    """Return a foreign key for each of these columns, which name a person unless they name a set or a link."""
    targets = {"publication_id": "publications.id", "link": "links.hash"}
    return [sa.ForeignKeyConstraint([name], [targets.get(name, "people.id")]) for name in names]


def upgrade() -> None:
    op.create_table("courses", _key("id", _HASH))
    op.create_table(
        "events",
        _key("id"),
        _required("visitor", _HASH),
        _required("at", sa.DateTime),
        _required("kind", _WORD),
        _required("exercise", sa.Text),
        _required("variant", _HASH),
        _required("detail", sa.Text),
        sa.Index(None, "visitor", "variant"),
    )
    op.create_table(
        "exams",
        _key("id"),
        _required("visitor", _HASH, index=True),
        _required("language", _WORD),
        _required("started_at", sa.DateTime),
        _required("deadline", sa.DateTime),
        sa.Column("finished_at", sa.DateTime),
        _required("questions", sa.Text),
        _required("answers", sa.Text),
    )
    op.create_table(
        "people",
        _key("id"),
        _required("identifier", sa.Text),
        _required("folded", sa.Text, unique=True),
        _required("name", sa.Text),
        _required("email", sa.Text),
        _required("other_ids", sa.Text),
        _required("role", _WORD),
        sa.Column("removed_at", sa.DateTime),
        sa.CheckConstraint("role IN ('student', 'grader', 'instructor')", name="role"),
    )
    op.create_table(
        "saved_problems",
        _key("visitor", _HASH),
        _key("variant", _HASH),
        _required("exercise", sa.Text),
        _required("at", sa.DateTime),
        _required("detail", sa.Text),
    )
    op.create_table(
        "links",
        _key("hash", _HASH),
        _required("person_id", sa.Integer, index=True),
        _required("made_at", sa.DateTime),
        sa.Column("revoked_at", sa.DateTime),
        *_foreign_keys("person_id"),
    )
    op.create_table(
        "publications",
        _key("id"),
        _required("title", sa.Text),
        _required("language", _WORD),
        _required("digest", _HASH),
        _required("issued", sa.Text),
        _required("published_at", sa.DateTime),
        _required("published_by", sa.Integer),
        _required("opens_at", sa.DateTime),
        sa.Column("closes_at", sa.DateTime),
        _required("attempts", sa.Integer),
        _required("feedback", _WORD),
        _required("solutions", _WORD),
        sa.Column("released_at", sa.DateTime),
        sa.Column("withdrawn_at", sa.DateTime),
        *_foreign_keys("published_by"),
    )
    op.create_table(
        "decisions",
        _key("publication_id"),
        _key("revision"),
        _required("content", sa.Text),
        _required("made_by", sa.Integer),
        _required("at", sa.DateTime),
        *_foreign_keys("made_by", "publication_id"),
    )
    op.create_table(
        "drafts",
        _key("publication_id"),
        _key("person_id"),
        _required("at", sa.DateTime),
        _required("language", _WORD),
        _required("answers", sa.Text),
        *_foreign_keys("person_id", "publication_id"),
    )
    op.create_table(
        "extensions",
        _key("publication_id"),
        _key("person_id"),
        sa.Column("closes_at", sa.DateTime),
        _required("extra_attempts", sa.Integer),
        _required("made_by", sa.Integer),
        _required("at", sa.DateTime),
        *_foreign_keys("made_by", "person_id", "publication_id"),
    )
    op.create_table(
        "hand_ins",
        _key("id"),
        _required("publication_id", sa.Integer),
        _required("person_id", sa.Integer),
        _required("attempt", sa.Integer),
        _required("attempts_allowed", sa.Integer),
        _required("token", _HASH),
        _required("receipt", _WORD, unique=True),
        _required("at", sa.DateTime),
        _required("language", _WORD),
        _required("answers", sa.Text),
        _required("made_by", sa.Integer),
        sa.CheckConstraint("attempt BETWEEN 1 AND attempts_allowed", name="attempt"),
        *_foreign_keys("made_by", "person_id", "publication_id"),
        sa.UniqueConstraint("publication_id", "person_id", "attempt"),
        sa.UniqueConstraint("publication_id", "person_id", "token"),
    )
    op.create_table(
        "overrides",
        _key("id"),
        _required("publication_id", sa.Integer, index=True),
        _required("person_id", sa.Integer),
        _required("item", sa.Text),
        sa.Column("points", sa.Double),
        _required("comment", sa.Text),
        _required("made_by", sa.Integer),
        _required("at", sa.DateTime),
        *_foreign_keys("made_by", "person_id", "publication_id"),
    )
    op.create_table(
        "papers",
        _key("publication_id"),
        _key("name", sa.Text),
        _required("content", sa.Text),
        *_foreign_keys("publication_id"),
    )
    op.create_table(
        "reserved_variants", _key("variant", _HASH), _key("publication_id"), *_foreign_keys("publication_id")
    )
    op.create_table(
        "sessions",
        _key("hash", _HASH),
        _required("person_id", sa.Integer, index=True),
        sa.Column("link", _HASH),
        _required("expires_at", sa.DateTime),
        *_foreign_keys("link", "person_id"),
    )
    op.create_table(
        "assignments",
        _key("publication_id"),
        _key("person_id"),
        _required("paper", sa.Text),
        *_foreign_keys("person_id"),
        sa.ForeignKeyConstraint(["publication_id", "paper"], ["papers.publication_id", "papers.name"]),
        *_foreign_keys("publication_id"),
    )
