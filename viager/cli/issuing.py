"""The commands `viager issue`, which draws the papers, and `viager export`, which writes them as files."""

import gc
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Annotated

import typer

from exercises import Bank, Text, load_bank
from viager.cli.options import ExercisesOption, ForceOption, open_bank, usage_error
from viager.cli.rosters import EmailColumn, IdColumn, NameColumn, read_students

# An issued file of this size has about 200 variants, which repay the start of another process.
_BYTES_OF_A_LARGE_SET = 30_000


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[[int, int], None]]:
    """Show a progress bar, and yield the function that moves it. Nothing shows unless the output is a terminal."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


@contextmanager
def _with_less_collecting() -> Iterator[None]:
    """Spare a command most of the garbage collector's work: during its imports, its run and Python's exit."""
    usual = gc.get_threshold()
    gc.set_threshold(50_000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)
        gc.freeze()


def _bank(folders: list[Path] | None) -> Bank:
    """Open the bank. Only an instructor's folders are checked for faults, since that imports every exercise."""
    return open_bank(folders) if folders else load_bank()


def _tell(notes: Iterable[Text], outcome: str) -> None:
    print(*(f"Note: {note.en}" for note in notes), outcome, sep="\n", file=sys.stderr)


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


@_with_less_collecting()
def issue(
    set_file: Annotated[Path, typer.Argument(metavar="SET.toml", help="The set of questions.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to keep the issued set in.")],
    roster: Annotated[Path | None, typer.Option(metavar="FILE", help="The class list: a paper a student.")] = None,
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
    from viager.sets import FILE_NAME, issue_into, load_issued, read_set
    from viager.system.processes import Pool

    if (roster is None) == (versions is None):
        raise usage_error("Give either --roster FILE or --versions N.")
    if roster is None and (id_column or name_column or email_column):
        raise usage_error("Columns are chosen in a roster: give --roster FILE, not --versions.")
    bank = _bank(exercises)
    question_set = read_set(set_file, bank)
    known = load_issued(out).students if roster and not force and (out / FILE_NAME).exists() else ()
    owners = read_students(roster, id_column, name_column, email_column, known) if roster else versions or 0
    with progress_bar("Issuing") as progress:
        pool = Pool(exercises or ())
        issued, new, notes = issue_into(out, question_set, owners, bank, force=force, progress=progress, pool=pool)
    outcome = f"{out / FILE_NAME} holds {_counted(len(issued.papers), 'paper')}"
    if len(new) < len(issued.papers):
        outcome += f", {len(new) or 'none'} new or changed" + (f" ({', '.join(new)})" if 0 < len(new) <= 10 else "")
    if issued.students:  # shows at a glance whether the right columns were read
        first = issued.students[0]
        outcome += f"; the first is for {first.name!r}, id {first.id!r}" if first.name not in ("", first.id) else ""
    _tell(notes, f"{outcome}. Keep it private: it has the answers.")


@_with_less_collecting()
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
    from viager.system.processes import Pool

    pool, path, name = Pool(exercises or ()), Path(out), name.casefold()
    size = sum(file.stat().st_size for file in folder.glob("issued.json"))
    is_shared = name in ("moodle", "canvas") and size > _BYTES_OF_A_LARGE_SET and not only
    with pool.started_early(f"viager.export.{name}.quiz") if is_shared else nullcontext():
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
            done = export_to(
                path, issued, name, _bank(exercises), split=split, force=force, pool=pool, progress=progress
            )
    misnamed = done.paths == [path] and path.suffix.casefold() not in (suffix, ".zip")
    written = ", ".join(map(str, done.paths[:2])) + f" and {len(done.paths) - 2:,} more" * (len(done.paths) > 2)
    hint = f" To open it, end its name with {suffix}." * misnamed
    _tell(done.notes, f"Wrote {written} ({_counted(len(issued.papers), 'paper')}).{hint}")
