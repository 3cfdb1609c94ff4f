"""Saves an export at the path given to `viager export`, which may be a file, a folder or a zip."""

from pathlib import Path
from typing import NamedTuple

from exercises import Bank, Text, UserError
from viager.export.formats import find_format, run
from viager.export.job import Job
from viager.sets import IssuedSet, Progress
from viager.system.files import refuse_to_replace, save, zipped
from viager.system.processes import Pool

_NEEDS_A_FOLDER = Text(
    "Avec --split, il y a un fichier par copie : donnez un dossier ou un .zip plutôt que {path}.",
    "With --split there is a file for each paper: give a folder or a .zip, not {path}.",
)


class Written(NamedTuple):
    paths: list[Path]
    notes: tuple[Text, ...]


def export_to(
    path: Path,
    issued: IssuedSet,
    name: str,
    bank: Bank,
    *,
    split: bool = False,
    force: bool = False,
    pool: Pool | None = None,
    progress: Progress | None = None,
) -> Written:
    """Export in the format `name`, and save the files.

    A `.zip` takes every file. A path with the format's suffix names the main file, and any others go beside it. Any
    other path is a folder, unless the export is a single file and no such folder exists.
    """
    format, into_folder = find_format(name), path.is_dir()
    names_main = not into_folder and path.suffix.casefold() == format.suffix
    if split and names_main:
        raise UserError(_NEEDS_A_FOLDER.format(path=path))
    if not into_folder:
        refuse_to_replace(path, force)  # before the long work
    job = Job(issued, bank, path.stem if names_main else "", split, progress, pool)
    files, notes = run(job, name)
    folder = path.parent
    if not into_folder and not names_main and path.suffix.casefold() == ".zip":
        files = {path.name: zipped(files)}
    elif names_main or (len(files) == 1 and not split and not into_folder):
        main, *others = files
        files = {path.name: files[main], **{other: files[other] for other in others}}
    else:
        folder = path
    save(files, folder, force=force)
    return Written([folder / file for file in files], notes)
