"""Keeps a copy of an instructor's own exercises in the course's database, so that backups include them.

It also reports the exercises that a published set needs and the server lacks. A restored copy is Python code from
whoever made the backup, so nothing here runs it.
"""

import base64
import os
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from sqlalchemy import Connection, select

from exercises import Bank, Text, UserError
from viager.course.exercise_files import files_of, is_plain
from viager.course.papers import issued_of
from viager.course.redraws import redraws_of
from viager.course.terms import Publication, all_publications
from viager.sets import FrozenQuestion, restore
from viager.store import Database
from viager.store.database import take_turns
from viager.store.schema import exercise_folders
from viager.system.files import write_whole

RESTORED = "restored-exercises"
_DATA = Text(
    "Fichiers de données de {folder} copiés dans les sauvegardes : {names}.",
    "Data files of {folder} that backups hold: {names}.",
)
_CLASH = Text(
    "Plusieurs exercices portent l’identifiant {id}, et les sauvegardes les contiennent tous : {copies}. Un serveur ne "
    "charge que celui du premier dossier donné à --exercises : donnez un autre identifiant à tout nouvel exercice.",
    "Several exercises have the id {id}, and backups hold them all: {copies}. A server loads only the one in the first "
    "folder given to --exercises, so give a new exercise another id.",
)
_FOR_SETS = Text("{folder} (pour la série {numbers})", "{folder} (for set {numbers})")
_FOR_NONE = Text("{folder} (aucune série n’en a été tirée)", "{folder} (no set was drawn from it)")
_EARLIER = Text("{folder}, dans un état antérieur", "{folder}, as it was before")
_UNMATCHED = Text(
    "La série {number} n’a été tirée d’aucun exercice {id} que contiennent les sauvegardes. Donnez le dossier "
    "d’origine à --exercises.",
    "Set {number} was not drawn from any exercise {id} that backups hold. Give its original folder to --exercises.",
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


class ExerciseCopy(NamedTuple):
    """A copy of one folder of exercises.

    `exercises` maps each id to its file, and `files` maps each path in the folder to its contents in Base64. `sets`
    maps each id to the numbers of the sets drawn from that exercise. The id alone would not tell, because every new
    folder starts at X1.
    """

    origin: str
    exercises: Mapping[str, str]
    files: Mapping[str, str]
    sets: Mapping[str, Sequence[int]]

    @property
    def data_files(self) -> list[str]:
        return [name for name in self.files if not name.endswith(".py")]


_Asked = Mapping[str, Mapping[int, Sequence[FrozenQuestion]]]


class OwnExercises:
    """The course's copies of the instructor's exercises.

    It checks no role, so only commands and staff pages may use it.
    """

    def __init__(self, database: Database, bank: Bank) -> None:
        self._database, self._bank = database, bank

    def keep(self) -> tuple[Text, ...]:
        """Update the database's copies from this bank.

        Returns notes on the files taken or left out, and on clashing ids.
        """
        if self._bank.own:
            with self._database.writing() as connection:
                take_turns(connection, "staff")
                keep_copies(connection, self._bank)
        with self._database.reading() as connection:
            copies = _stored(connection).values()
            data = (_DATA.format(folder=c.origin, names=", ".join(c.data_files)) for c in copies if c.data_files)
            return (*_copies(self._bank)[1], *data, *clashes(connection))

    def clashes(self, folders: Sequence[Path] = ()) -> list[Text]:
        """Return warnings about clashing ids. `folders`, if given, says where each copy from `kept()` was written."""
        with self._database.reading() as connection:
            return clashes(connection, folders)

    def faults(self) -> list[Text]:
        """Return a sentence for each exercise of a published set that this bank lacks, or has in another form."""
        with self._database.reading() as connection:
            asked = [(each, _questions(connection, each)) for each in all_publications(connection)]
        found = [
            fault.format(number=publication.id, title=publication.title, id=question.exercise)
            for publication, questions in asked
            for question in questions
            if (fault := _fault(question, self._bank))
        ]
        return list(dict.fromkeys(found))

    def not_kept(self) -> list[str]:
        """Return the ids of the exercises that published sets use, and that are neither built in nor copied."""
        with self._database.reading() as connection:
            kept = {id.casefold() for copy in _stored(connection).values() for id in copy.exercises}
            asked = _asked(connection)
        used = sorted(next(iter(sets.values()))[0].exercise for id, sets in asked.items() if id not in kept)
        return [id for id in used if id in self._bank.own or id not in self._bank]

    def kept(self) -> list[ExerciseCopy]:
        with self._database.reading() as connection:
            return _in_order(connection)


def keep_copies(connection: Connection, bank: Bank) -> None:
    """Update the stored copies from the bank.

    An exercise is kept for as long as a set needs it, even if it leaves its folder or another exercise takes its id.
    """
    if not (fresh := _copies(bank)[0]):
        return
    stored, asked = _stored(connection), _asked(connection)
    new = [_with_sets(copy, list(stored.values()), asked, bank) for copy in fresh]
    for number, old in stored.items():
        left = old if old in new else _remains(old, new, asked)
        if not left.exercises:
            connection.execute(exercise_folders.delete().filter_by(id=number))
        elif left != old:
            connection.execute(exercise_folders.update().filter_by(id=number).values(**left._asdict()))
    if added := [copy._asdict() for copy in new if copy not in stored.values()]:
        connection.execute(exercise_folders.insert(), added)


def clashes(connection: Connection, folders: Sequence[Path] = ()) -> list[Text]:
    """Return a warning for each id that several copies have, and for each set that matches no copy of its exercise."""
    copies, having = _in_order(connection), defaultdict(list)
    latest = {copy.origin: copy for copy in _stored(connection).values()}
    for index, copy in enumerate(copies):
        origin = copy.origin if copy == latest[copy.origin] else _EARLIER.format(folder=copy.origin)
        where = folders[index] if len(folders) == len(copies) else origin
        for id in copy.exercises:
            having[id.casefold()].append((id, where, copy.sets.get(id, ())))
    found, asked = [], _asked(connection) if copies else {}
    for key, versions in having.items():
        id, served = versions[0][0], {number for *_, sets in versions for number in sets}
        if len(versions) > 1:
            each = [
                (_FOR_SETS if sets else _FOR_NONE).format(folder=folder, numbers=", ".join(map(str, sets)))
                for _, folder, sets in versions
            ]
            listed = Text(" ; ".join(text.fr for text in each), "; ".join(text.en for text in each))
            found.append(_CLASH.format(id=id, copies=listed))
        found += [_UNMATCHED.format(number=number, id=id) for number in asked.get(key, {}) if number not in served]
    return found


def _with_sets(copy: ExerciseCopy, stored: Sequence[ExerciseCopy], asked: _Asked, bank: Bank) -> ExerciseCopy:
    """Fill in a copy's `sets`: those that its exercises reproduce, unless another folder's exercise has them."""
    sets: dict[str, list[int]] = defaultdict(list)
    for id in copy.exercises:
        for number, questions in asked.get(id.casefold(), {}).items():
            old = next((each for each in stored if number in each.sets.get(id, ())), None)
            if (old and _is_within(old, id, copy)) or (
                (old is None or old.origin == copy.origin) and not any(_fault(each, bank) for each in questions)
            ):
                sets[id].append(number)
    return copy._replace(sets=dict(sets))


def _remains(old: ExerciseCopy, new: Sequence[ExerciseCopy], asked: _Asked) -> ExerciseCopy:
    """Return the part of an old copy that the `new` copies do not replace."""
    exercises, sets = {}, {}
    for id, file in old.exercises.items():
        heir = next((copy for copy in new if id.casefold() in map(str.casefold, copy.exercises)), None)
        if needed := [number for number in old.sets.get(id, ()) if not (heir and number in heir.sets.get(id, ()))]:
            sets[id] = needed
        if heir:
            # Even if no set was drawn from it, the old exercise may be a correction by which a set is marked.
            stays = id.casefold() in asked and heir.origin != old.origin and not _is_within(old, id, heir)
        else:
            stays = id.casefold() in asked or all(copy.origin != old.origin for copy in new)
        if needed or stays:
            exercises[id] = file
    gone = set(old.exercises.values()) - set(exercises.values())
    files = {name: data for name, data in old.files.items() if name not in gone}
    return ExerciseCopy(old.origin, exercises, files, sets)


def _is_within(old: ExerciseCopy, id: str, new: ExerciseCopy) -> bool:
    """Return whether `new` has the same exercise as `old`, with every file that the exercise could read unchanged."""
    others = set(old.exercises.values()) - {old.exercises[id]}
    return all(new.files.get(name) == data for name, data in old.files.items() if name not in others)


def _fault(question: FrozenQuestion, bank: Bank) -> Text | None:
    if question.exercise not in bank:
        return _LACKING
    if bank[question.exercise].id not in bank.own:
        return None
    try:
        return _ANOTHER if restore(question, bank).changes else None
    except Exception:  # an author's file can raise anything
        return _ANOTHER


def checked_files(row: Any) -> dict[str, bytes]:
    """Decode the files in a backup's row. Raises `UserError` if one is damaged, hidden or outside its folder."""
    try:
        files = {name: base64.b64decode(data, validate=True) for name, data in row["files"].items()}
        folders = {parent.as_posix() for name in files for parent in Path(name).parents}
        plain = all(is_plain(part) and len(os.fsencode(part)) < 256 for name in files for part in name.split("/"))
        numbered = all(id in row["exercises"] and set(map(type, sets)) <= {int} for id, sets in row["sets"].items())
        if plain and numbered and not folders & files.keys() and set(row["exercises"].values()) <= files.keys():
            return files
    except (AttributeError, LookupError, TypeError, ValueError):
        pass
    raise UserError(_DAMAGED)


def write_out(copy: ExerciseCopy, course_folder: Path) -> Path:
    """Write a copy's files inside the course's folder, and return where.

    An existing folder is reused only if it holds exactly these files, as one that differs may be in use or hold later
    work.
    """
    files = checked_files(copy._asdict())
    names = (RESTORED if number == 1 else f"{RESTORED}-{number}" for number in count(1))
    folder = next(path for name in names if not (path := course_folder / name).exists() or _contents(path) == files)
    for name, data in files.items():
        write_whole(folder / name, data, private=True)
    return folder


def _contents(folder: Path) -> dict[str, bytes]:
    files = (path for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def _stored(connection: Connection) -> dict[int, ExerciseCopy]:
    rows = connection.execute(select(exercise_folders).order_by("id"))
    return {row.id: ExerciseCopy(row.origin, row.exercises, row.files, row.sets) for row in rows}


def _in_order(connection: Connection) -> list[ExerciseCopy]:
    """Return the copies, those that sets need first, because a server loads the first of two exercises with one id."""
    return sorted(_stored(connection).values(), key=lambda copy: not copy.sets)


def _questions(connection: Connection, publication: Publication) -> list[FrozenQuestion]:
    """Return one question for each exercise and choice of parts in a set, including on papers that were replaced."""
    former = [each.paper for each in redraws_of(connection, publication.id)]
    papers = (*issued_of(connection, publication.id).papers, *former)
    return list({(q.exercise, q.parts): q for paper in papers for q in paper.questions}.values())


def _asked(connection: Connection) -> _Asked:
    """Return the questions of every set, even a withdrawn one, by case-folded exercise id and then by set number."""
    asked: dict[str, dict[int, list[FrozenQuestion]]] = defaultdict(dict)
    for publication in all_publications(connection, withdrawn=True):
        for question in _questions(connection, publication):
            asked[question.exercise.casefold()].setdefault(publication.id, []).append(question)
    return dict(asked)


@cache  # a server runs what it loaded at its start, even if the files change
def _copies(bank: Bank) -> tuple[Sequence[ExerciseCopy], tuple[Text, ...]]:
    by_folder: dict[Path, dict[str, str]] = defaultdict(dict)
    for id, path in bank.own.items():
        by_folder[path.parent][id] = path.name
    copies, left_out = [], []
    for folder, exercises in by_folder.items():
        contents, notes = files_of(folder, exercises.values())
        files = {name: base64.b64encode(data).decode() for name, data in contents.items()}
        left_out += notes
        if held := {id: name for id, name in exercises.items() if name in files}:
            copies.append(ExerciseCopy(str(folder), held, files, {}))
    return copies, tuple(left_out)
