"""An instructor's own exercises in a course: the copy that its database keeps, and those that a server lacks.

The copy is what puts them in a backup. It is Python code from whoever made the backup, so nothing here runs it.
"""

import base64
import os
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from sqlalchemy import Connection, select

from exercises import Bank, Text, UserError
from grader.tables.limits import MEGABYTE
from viager.course.config import FILE_NAME
from viager.course.papers import issued_of
from viager.course.redraws import redraws_of
from viager.course.terms import Publication, all_publications
from viager.sets import FrozenQuestion, restore
from viager.store import Database
from viager.store.database import take_turns
from viager.store.schema import exercise_folders
from viager.writing import write_whole

RESTORED = "restored-exercises"
_MOST_MEGABYTES = 20
_LEFT_OUT = Text(
    "{path} ne sera pas dans les sauvegardes : il est illisible, ou porterait son dossier à plus de {most} Mo.",
    "{path} will not be in backups: it cannot be read, or would take its folder over {most} MB.",
)
_DAMAGED = Text(
    "Les exercices de cette sauvegarde sont abîmés, ou s’écriraient hors de leur dossier ; rien n’a été restauré.",
    "The exercises in this backup are damaged, or would be written outside their folder, so nothing was restored.",
)
_LACKING = Text(
    "La série {number}, « {title} », utilise l’exercice {id}, absent de ce serveur : ses copies ne peuvent être ni "
    "affichées ni corrigées. Redémarrez-le avec --exercises et le dossier de cet exercice.",
    "Set {number}, '{title}', uses exercise {id}, which this server lacks: its papers can be neither shown nor marked. "
    "Start it again with --exercises and that exercise's folder.",
)
_ANOTHER = Text(
    "La série {number}, « {title} », n’a pas été tirée de l’exercice {id} tel qu’il est sur ce serveur. Vérifiez le "
    "dossier donné à --exercises.",
    "Set {number}, '{title}', was not drawn from exercise {id} as this server has it. Check the folder given to "
    "--exercises.",
)


class Copy(NamedTuple):
    """Of one folder: the file of each exercise by id, and every file in Base64 by its path within the folder."""

    origin: str
    exercises: Mapping[str, str]
    files: Mapping[str, str]


class OwnExercises:
    """For whoever starts the server, and for staff pages: it asks for no sign-in."""

    def __init__(self, database: Database, bank: Bank) -> None:
        self._database, self._bank = database, bank

    def keep(self) -> tuple[Text, ...]:
        """Bring the database's copy up to date with this bank, and name the files left out of it."""
        if self._bank.own:
            with self._database.writing() as connection:
                take_turns(connection, "staff")
                keep_copies(connection, self._bank)
        return _copies(self._bank)[1]

    def faults(self) -> list[Text]:
        """A sentence for each exercise of a published set that this bank lacks, or has in another form."""
        with self._database.reading() as connection:
            asked = [(each, _questions(connection, each)) for each in all_publications(connection)]
        found = [
            fault.format(number=publication.id, title=publication.title, id=question.exercise)
            for publication, questions in asked
            for question in questions
            if (fault := self._fault(question))
        ]
        return list(dict.fromkeys(found))

    def not_kept(self) -> list[str]:
        """The exercises of published sets that are not built in, and of which a backup would have no copy."""
        with self._database.reading() as connection:
            kept = {id.casefold() for copy in _stored(connection).values() for id in copy.exercises}
            used = _used(connection)
        return [id for id in used if id.casefold() not in kept and (id in self._bank.own or id not in self._bank)]

    def kept(self) -> list[Copy]:
        with self._database.reading() as connection:
            return list(_stored(connection).values())

    def _fault(self, question: FrozenQuestion) -> Text | None:
        if question.exercise not in self._bank:
            return _LACKING
        if self._bank[question.exercise].id not in self._bank.own:
            return None
        # Every new folder starts at X1, so the id alone proves little.
        try:
            return _ANOTHER if restore(question, self._bank).changes else None
        except Exception:  # an author's file can raise anything
            return _ANOTHER


def keep_copies(connection: Connection, bank: Bank) -> None:
    """An exercise that has left its folder, or no longer loads, stays for as long as a set uses it."""
    stored = _stored(connection)
    new = [copy for copy in _copies(bank)[0] if copy not in stored.values()]
    if not new:
        return
    replaced = {id.casefold() for copy in new for id in copy.exercises}
    used, origins = {id.casefold() for id in _used(connection)}, {copy.origin for copy in new}
    for number, old in stored.items():
        left = {
            id: file
            for id, file in old.exercises.items()
            if id.casefold() not in replaced and (old.origin not in origins or id.casefold() in used)
        }
        gone = set(old.exercises.values()) - set(left.values())
        if not left:
            connection.execute(exercise_folders.delete().filter_by(id=number))
        elif gone:
            files = {name: data for name, data in old.files.items() if name not in gone}
            connection.execute(exercise_folders.update().filter_by(id=number).values(exercises=left, files=files))
    connection.execute(exercise_folders.insert(), [copy._asdict() for copy in new])


def checked_files(row: Any) -> dict[str, bytes]:
    """The files in a backup's row. Raises `UserError` unless all stay in their folder, and in plain sight."""
    try:
        files = {name: base64.b64decode(data, validate=True) for name, data in row["files"].items()}
        folders = {parent.as_posix() for name in files for parent in Path(name).parents}
        plain = all(_is_plain(part) and len(os.fsencode(part)) < 256 for name in files for part in name.split("/"))
        if plain and not folders & files.keys() and set(row["exercises"].values()) <= files.keys():
            return files
    except (AttributeError, LookupError, TypeError, ValueError):
        pass
    raise UserError(_DAMAGED)


def write_out(copy: Copy, course_folder: Path) -> Path:
    """Into a folder that is new, or holds just this already: one that differs may be in use, or have later work."""
    files = checked_files(copy._asdict())
    names = (RESTORED if number == 1 else f"{RESTORED}-{number}" for number in count(1))
    folder = next(path for name in names if not (path := course_folder / name).exists() or _contents(path) == files)
    for name, data in files.items():
        write_whole(folder / name, data, private=True)
    return folder


def _contents(folder: Path) -> dict[str, bytes]:
    files = (path for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def _stored(connection: Connection) -> dict[int, Copy]:
    rows = connection.execute(select(exercise_folders).order_by("id"))
    return {row.id: Copy(row.origin, row.exercises, row.files) for row in rows}


def _questions(connection: Connection, publication: Publication) -> list[FrozenQuestion]:
    """One of each form, from the papers that were replaced too."""
    former = [each.paper for each in redraws_of(connection, publication.id)]
    papers = (*issued_of(connection, publication.id).papers, *former)
    return list({(q.exercise, q.parts): q for paper in papers for q in paper.questions}.values())


def _used(connection: Connection) -> list[str]:
    publications = all_publications(connection, withdrawn=True)
    return sorted({question.exercise for each in publications for question in _questions(connection, each)})


@cache  # a server runs what it loaded at its start, whatever becomes of the files
def _copies(bank: Bank) -> tuple[Sequence[Copy], tuple[Text, ...]]:
    by_folder: dict[Path, dict[str, str]] = defaultdict(dict)
    for id, path in bank.own.items():
        by_folder[path.parent][id] = path.name
    copies, left_out = [], []
    for folder, exercises in by_folder.items():
        files, room = {}, _MOST_MEGABYTES * MEGABYTE
        for path in dict.fromkeys([*(folder / name for name in exercises.values()), *_needed(folder)]):
            if (data := _read(path, room)) is None:
                left_out.append(_LEFT_OUT.format(path=path, most=_MOST_MEGABYTES))
            else:
                files[path.relative_to(folder).as_posix()] = base64.b64encode(data).decode()
                room -= len(data)
        if held := {id: name for id, name in exercises.items() if name in files}:
            copies.append(Copy(str(folder), held, files))
    return copies, tuple(left_out)


def _needed(folder: Path, code: str = "") -> Iterator[Path]:
    """Python files, and the subfolders and kinds of file that they mention: the folder may hold anything else."""
    entries = sorted(path for path in folder.glob("*") if _is_plain(path.name) and path.name != FILE_NAME)
    sources = (_read(path, MEGABYTE) or b"" for path in entries if path.suffix == ".py")
    code = "\n".join([code, *(source.decode(errors="replace") for source in sources)])
    for path in entries:
        sign = re.escape(path.suffix) if path.is_file() and path.suffix else rf"\b{re.escape(path.name)}"
        if path.suffix == ".py" or re.search(rf"{sign}\b", code):
            yield from _needed(path, code) if path.is_dir() else [path]


def _read(path: Path, most: int) -> bytes | None:
    try:
        return path.read_bytes() if path.is_file() and path.stat().st_size <= most else None
    except OSError:
        return None


def _is_plain(name: str) -> bool:
    """Python would run a file in __pycache__ in place of the source that the instructor has read."""
    return (
        Path(name).name == name and name[:1] not in ("", ".") and name.casefold() != "__pycache__" and "\0" not in name
    )
