"""Reads a roster for any command that takes one, with the options that choose its columns."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from viager.cli.options import tell

if TYPE_CHECKING:
    from grader.roster import Student
    from grader.roster.columns import Field

IdColumn = Annotated[str, typer.Option(metavar="COLUMN", help="The roster's column of ids: its header or its letter.")]
NameColumn = Annotated[
    list[str] | None, typer.Option(metavar="COLUMN", help="Its column of names; twice for last and first names.")
]
EmailColumn = Annotated[str, typer.Option(metavar="COLUMN", help="Its column of e-mail addresses, or 'none'.")]


def read_students(
    path: Path, id_column: str, name_columns: list[str] | None, email_column: str, known: Sequence["Student"] = ()
) -> tuple["Student", ...]:
    """Read a roster, and print which columns were used. `known` are the students already in the class."""
    from grader.roster.reader import RosterFile

    named: dict[Field, list[str]] = {"id": [id_column], "name": name_columns or [], "email": [email_column]}
    file = RosterFile(path)
    roster = file.read(file.find({field: names for field, names in named.items() if any(names)})).joining(known)
    tell(
        f"Roster: {len(roster.students):,} student(s). {roster.summary.en}",
        "To take other columns, give --id-column, --name-column or --email-column.",
        *(f"Note: {note.en}" for note in roster.notes),
    )
    return roster.students
