"""Finds and loads the exercises that come with Viager, and those in an instructor's own folders."""

import importlib
import importlib.util
import re
import traceback
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path
from types import ModuleType
from typing import Any

from exercises.engine.exercise import Exercise, Topic
from exercises.engine.language import Text, UserError, suggestion
from exercises.topics import TOPICS

_ROOT = Path(__file__).parent / "bank"
_ID = re.compile(rb'\nEXERCISE = Exercise\(\s+id="([\w.]+)"')


def _natural(exercise: Exercise) -> list[str]:
    """Return a sort key that puts 2.9 before 2.10."""
    return [piece.zfill(9) if piece.isdigit() else piece for piece in re.split(r"(\d+)", exercise.id)]


def _folded(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold().replace("’", "'"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


class Bank:
    """Exercises in order of id. A file that fails to load is listed in `faults`, and stops no other.

    `own` gives, by id, the file of each exercise that comes from an instructor's folder.
    """

    def __init__(
        self, exercises: Iterable[Exercise], faults: Sequence[Text] = (), own: Mapping[str, Path] | None = None
    ) -> None:
        self._by_id = {exercise.id.casefold(): exercise for exercise in sorted(exercises, key=_natural)}
        self.faults = tuple(faults)
        self.own = dict(own or {})

    def __iter__(self) -> Iterator[Exercise]:
        return iter(self._by_id.values())

    def __len__(self) -> int:
        return len(self._by_id)

    def __contains__(self, exercise_id: str) -> bool:
        return exercise_id.casefold() in self._by_id

    def __getitem__(self, exercise_id: str) -> Exercise:
        if exercise_id in self:
            return self._by_id[exercise_id.casefold()]
        unknown = Text("L’exercice « {id} » n’existe pas.", "There is no exercise '{id}'.").format(id=exercise_id[:40])
        raise UserError(sum(self.faults, unknown + suggestion(exercise_id, [exercise.id for exercise in self])))

    def is_private(self, exercise_id: str) -> bool:
        """Say whether the exercise is an instructor's own that does not set `public=True`."""
        exercise = self._by_id.get(exercise_id.casefold())
        return exercise is not None and exercise.id in self.own and exercise.public is not True

    @cached_property
    def public(self) -> "Bank":
        """The exercises that anyone may practise. This bank's errors name no private exercise and no faulty file."""
        return Bank(exercise for exercise in self if not self.is_private(exercise.id))

    @property
    def topics(self) -> list[Topic]:
        """The topics that have an exercise, in the course's order."""
        used = dict.fromkeys(exercise.topic for exercise in self)
        return [topic for topic in dict.fromkeys([*TOPICS, *used]) if topic in used]

    def in_topic(self, topic_id: str) -> list[Exercise]:
        if found := [exercise for exercise in self if exercise.topic.id == topic_id]:
            return found
        unknown = Text("Le thème « {id} » n’existe pas.", "There is no topic '{id}'.").format(id=topic_id[:40])
        raise UserError(unknown + suggestion(topic_id, [topic.id for topic in self.topics]))

    def search(self, query: str) -> list[Exercise]:
        """Search by number, or by words in either language, ignoring case and accents. Matching titles come first."""
        number = query.strip().replace(",", ".").casefold()
        if by_number := [exercise for key, exercise in self._by_id.items() if key.startswith(number)]:
            return by_number
        words = _folded(query).split()

        def having_words(*texts: Text) -> bool:
            folded = _folded(" ".join(f"{text.fr} {text.en}" for text in texts))
            return all(word in folded for word in words)

        found = [e for e in self if having_words(e.title, e.topic.title, e.statement, *(p.prompt for p in e.parts))]
        return sorted(found, key=lambda exercise: not having_words(exercise.title))


class _BuiltInBank(Bank):
    """Viager's own exercises. One that is asked for by its id is imported alone, so that a command starts quickly."""

    def __init__(self) -> None:
        self.own = {}
        self._imported: dict[str, Exercise] = {}
        self._files = {found[1].decode(): path for path in _our_files() if (found := _ID.search(path.read_bytes()))}

    def __getattr__(self, name: str) -> Any:
        """Load the whole bank the first time that its list or its faults are needed."""
        if name in ("_by_id", "faults"):
            vars(self).update(vars(_loaded(())))
        return object.__getattribute__(self, name)

    def __contains__(self, exercise_id: str) -> bool:
        return self._alone(exercise_id) is not None or super().__contains__(exercise_id)

    def __getitem__(self, exercise_id: str) -> Exercise:
        return self._alone(exercise_id) or super().__getitem__(exercise_id)

    def _alone(self, exercise_id: str) -> Exercise | None:
        if exercise_id in self._files and exercise_id not in self._imported:
            with suppress(Exception):  # loading the whole bank reports the fault
                self._imported[exercise_id] = _load(self._files[exercise_id])
        return self._imported.get(exercise_id)


def _our_files() -> list[Path]:
    return [path for topic in TOPICS for path in (_ROOT / topic.id).glob("[!_]*.py")]


def _import(path: Path) -> ModuleType:
    if path.is_relative_to(_ROOT):
        return importlib.import_module(f"exercises.bank.{path.parent.name}.{path.stem}")
    specification = importlib.util.spec_from_file_location(f"viager_exercise_{path.stem}", path)
    assert specification and specification.loader
    module = importlib.util.module_from_spec(specification)
    specification.loader.exec_module(module)
    return module


def _load(path: Path) -> Exercise:
    exercise = getattr(_import(path), "EXERCISE", None)
    if not isinstance(exercise, Exercise):
        raise LookupError("it must set EXERCISE = Exercise(...), or have a name that starts with _")
    return exercise


@cache
def load_bank(*folders: Path) -> Bank:
    """Load Viager's exercises and those in `folders`. The folders' Python files are run, so they must be trusted."""
    return _loaded(folders) if folders else _BuiltInBank()


def _loaded(folders: Sequence[Path]) -> Bank:
    for folder in folders:
        if not folder.is_dir():
            missing = Text("Le dossier d’exercices {path} n’existe pas.", "The exercise folder {path} does not exist.")
            raise UserError(missing.format(path=folder))
    theirs = [path for folder in folders for path in sorted(folder.resolve().glob("[!_.]*.py"))]
    exercises: dict[str, Exercise] = {}
    faults, own = [], {}
    for path in (*_our_files(), *theirs):
        try:
            exercise = _load(path)
            if exercise.id.casefold() in exercises:
                raise LookupError(f"another exercise has the id '{exercise.id}'")
            exercises[exercise.id.casefold()] = exercise
            if path in theirs:
                own[exercise.id] = path
        except Exception as error:  # an author's file can raise anything
            lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)]
            fault = Text("{place} ne se charge pas : {error}.", "{place} does not load: {error}.")
            if isinstance(error, SyntaxError) and "unicodeescape" in str(error):
                fault += Text("Mettez un r devant une chaîne qui contient du LaTeX.", "Put r before a string of LaTeX.")
            faults.append(fault.format(place=f"{path}:{lines[-1]}" if lines else path, error=error))
    return Bank(exercises.values(), faults, own)


def is_built_in(exercise: Exercise) -> bool:
    """Say whether this very exercise comes with Viager, and so has passed the audit."""
    return exercise.id in load_bank() and load_bank()[exercise.id] is exercise
