"""The commands `viager issue`, which draws the papers, and `viager export`, which writes them as files."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from exercises import Text
from viager.cli.long_jobs import at_full_speed, grow_heaps_at_once, progress_bar
from viager.cli.options import ExercisesOption, ForceOption, tell, usage_error
from viager.cli.rosters import EmailColumn, IdColumn, NameColumn, read_students

# An issued file of this size has about 200 variants, which repay starting another process before the file is read.
_BYTES_OF_A_LARGE_SET = 30_000


def _tell(notes: Iterable[Text], outcome: str) -> None:
    tell(*(f"Note: {note.en}" for note in notes), outcome)


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def issue(
    set_file: Annotated[Path, typer.Argument(metavar="SET.toml", help="The set of questions.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to keep the issued set in.")],
    roster: Annotated[Path | None, typer.Option(metavar="FILE", help="The roster: a paper a student.")] = None,
    versions: Annotated[int | None, typer.Option(metavar="N", help="Or N papers, named A, B, ...")] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Issue a changed set again; the old one is backed up.")
    ] = False,
    exercises: ExercisesOption = None,
    id_column: IdColumn = "",
    name_column: NameColumn = None,
    email_column: EmailColumn = "",
) -> None:
    """Draw a different paper for each student, and freeze its key.

    Run it again with a longer roster to add late students: no other paper changes.

    Example: viager issue examples/devoir.toml --roster examples/roster.csv --out devoir-1
    """
    if (roster is None) == (versions is None):
        raise usage_error("Give either --roster FILE or --versions N.")
    if roster is None and (id_column or name_column or email_column):
        raise usage_error("Columns are chosen in a roster: give --roster FILE, not --versions.")
    with at_full_speed(exercises) as (bank, pool):
        from viager.sets import FILE_NAME, issue_into, load_issued, read_set

        question_set = read_set(set_file, bank)
        known = load_issued(out).students if roster and not force and (out / FILE_NAME).exists() else ()
        owners = read_students(roster, id_column, name_column, email_column, known) if roster else versions or 0
        with progress_bar("Issuing") as progress:
            issued, new, notes = issue_into(out, question_set, owners, bank, force=force, progress=progress, pool=pool)
    outcome = f"{out / FILE_NAME} holds {_counted(len(issued.papers), 'paper')}"
    if len(new) < len(issued.papers):
        outcome += f", {len(new) or 'none'} new or changed" + (f" ({', '.join(new)})" if 0 < len(new) <= 10 else "")
    if issued.students:  # shows at a glance whether the right columns were read
        first = issued.students[0]
        outcome += f"; the first is for {first.name!r}, id {first.id!r}" if first.name not in ("", first.id) else ""
    _tell(notes, f"{outcome}. Keep it private: it has the answers.")


def export(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder that 'viager issue' wrote, or its zip.")],
    name: Annotated[
        str,
        typer.Option(
            "--format", metavar="FORMAT", help="pdf, solutions, key, sheet, moodle, canvas, latex or markdown."
        ),
    ],
    out: Annotated[str, typer.Option(metavar="PATH", help="A file, a folder/ or a .zip.")],
    split: Annotated[bool, typer.Option("--split", help="A file for each student, not one for the class.")] = False,
    only: Annotated[list[str] | None, typer.Option(metavar="ID", help="This student or version only.")] = None,
    force: ForceOption = False,
    exercises: ExercisesOption = None,
) -> None:
    """Write the papers, the solutions, the key or a response sheet.

    Example: viager export devoir-1 --format pdf --out papers.pdf
    """
    path, name = Path(out), name.casefold()
    is_large = not only and any(file.stat().st_size > _BYTES_OF_A_LARGE_SET for file in folder.glob("issued.json"))
    modules = [f"viager.export.{name}.quiz", "solvers.life"] if is_large and name in ("moodle", "canvas") else []
    if name in ("pdf", "solutions"):
        grow_heaps_at_once()
    with at_full_speed(exercises, *modules) as (bank, pool):
        from viager.export.destination import export_to
        from viager.export.formats import find_format
        from viager.sets import load_issued

        issued, suffix = load_issued(folder), find_format(name).suffix
        issued = issued.only(only) if only else issued
        if folder.is_file() and path.exists() and path.samefile(folder):
            raise usage_error(f"{path} is an issued set, which is never replaced: choose another name.")
        if out.endswith(("/", os.sep)):
            path.mkdir(parents=True, exist_ok=True)
        with progress_bar("Exporting") as progress:
            done = export_to(path, issued, name, bank, split=split, force=force, pool=pool, progress=progress)
    misnamed = done.paths == [path] and path.suffix.casefold() not in (suffix, ".zip")
    written = ", ".join(map(str, done.paths[:2])) + f" and {len(done.paths) - 2:,} more" * (len(done.paths) > 2)
    hint = f" To open it, end its name with {suffix}." * misnamed
    _tell(done.notes, f"Wrote {written} ({_counted(len(issued.papers), 'paper')}).{hint}")
