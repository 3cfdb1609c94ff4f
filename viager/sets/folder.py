"""Issues a set into a folder without ever losing an issued set that is already there."""

from itertools import count
from pathlib import Path

from exercises import Bank, Text, UserError
from viager.sets.definition import QuestionSet
from viager.sets.issued import IssuedSet
from viager.sets.issuing import Issuing, Owners, Progress, extend, issue
from viager.sets.storage import FILE_NAME, dump_issued, load_issued
from viager.system.files import write_whole
from viager.system.processes import Pool

_NOT_A_FOLDER = Text("{path} est un fichier : donnez un dossier.", "{path} is a file: give a folder.")
_ALREADY = Text(
    "{path} contient déjà une autre série distribuée. Choisissez un autre dossier, ou ajoutez --force pour la "
    "redistribuer; l’ancienne sera conservée.",
    "{path} already holds an issued set that differs from this one. Choose another folder, or add --force to issue "
    "it again; the old one will be kept as a backup.",
)
_BACKED_UP = Text(
    "L’ancienne série est conservée dans {path} : corrigez avec elle les copies déjà remises aux étudiants.",
    "The earlier set is kept as {path}: use it to mark any paper already handed out.",
)


def save_issued(issued: IssuedSet, folder: Path) -> Path | None:
    """Write the set's file, whole or not at all. If a different one was there, back it up and return its new path."""
    file, data = folder / FILE_NAME, dump_issued(issued)
    backup = None
    if file.exists() and (earlier := file.read_bytes()) != data:
        backup = next(path for n in count(1) if not (path := folder / f"issued.backup-{n}.json").exists())
        write_whole(backup, earlier, private=True)
    write_whole(file, data, private=True)
    return backup


def issue_into(
    folder: Path,
    question_set: QuestionSet,
    owners: Owners,
    bank: Bank,
    *,
    force: bool = False,
    progress: Progress | None = None,
    pool: Pool | None = None,
) -> Issuing:
    """Issue a set into `folder`. If the set is there, add the missing papers, or with `force` issue it again."""
    if folder.exists() and not folder.is_dir():
        raise UserError(_NOT_A_FOLDER.format(path=folder))
    previous = _previous(folder, force)
    if previous and not force:
        if previous.definition != question_set or bool(previous.students) == isinstance(owners, int):
            raise UserError(_ALREADY.format(path=folder))
        done = extend(previous, owners, bank, progress=progress)
        if done.issued != previous:
            write_whole(folder / FILE_NAME, dump_issued(done.issued), private=True)
        return done
    done = issue(question_set, owners, bank, previous=previous, progress=progress, pool=pool)
    backup = save_issued(done.issued, folder)
    return done._replace(notes=(*done.notes, _BACKED_UP.format(path=backup))) if backup else done


def _previous(folder: Path, force: bool) -> IssuedSet | None:
    if not (folder / FILE_NAME).exists():
        return None
    try:
        return load_issued(folder)
    except UserError:
        if force:  # it is backed up all the same
            return None
        raise
