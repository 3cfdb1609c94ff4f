"""Adds each student's turn on a paper, the papers that were redrawn, and copies of the instructor's exercises."""

import sqlalchemy as sa
from alembic import op

from viager.store.old_rows import find_late_students

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    for table in ("assignments", "hand_ins", "overrides"):
        op.add_column(table, sa.Column("draw", sa.Integer(), nullable=False, server_default="0"))
    op.add_column("assignments", sa.Column("since", sa.DateTime(), nullable=True))
    op.add_column("assignments", sa.Column("seen_at", sa.DateTime(), nullable=True))
    op.add_column("assignments", sa.Column("watched", sa.Boolean(), nullable=False, server_default=sa.false()))
    op.create_table(
        "redraws",
        sa.Column("publication_id", sa.Integer(), nullable=False),
        sa.Column("person_id", sa.Integer(), nullable=False),
        sa.Column("draw", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("issued", sa.Text(), nullable=False),
        sa.Column("draft", sa.Text(), nullable=False),
        sa.Column("seen_at", sa.DateTime(), nullable=True),
        sa.Column("watched", sa.Boolean(), nullable=False),
        sa.Column("made_by", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(["made_by"], ["people.id"], name=op.f("fk_redraws_made_by")),
        sa.ForeignKeyConstraint(["person_id"], ["people.id"], name=op.f("fk_redraws_person_id")),
        sa.ForeignKeyConstraint(["publication_id"], ["publications.id"], name=op.f("fk_redraws_publication_id")),
        sa.PrimaryKeyConstraint("publication_id", "person_id", "draw", name=op.f("pk_redraws")),
    )
    op.create_table(
        "exercise_folders",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("origin", sa.Text(), nullable=False),
        sa.Column("exercises", sa.Text(), nullable=False),
        sa.Column("files", sa.Text(), nullable=False),
        sa.Column("sets", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_exercise_folders")),
    )
    find_late_students(op.get_bind())
