"""Writes a working exercise file for an instructor to start from. See docs/writing-exercises.md."""

import re
from collections.abc import Sequence
from itertools import count
from pathlib import Path

from exercises import Text, UserError, load_bank
from exercises.engine.language import suggestion
from exercises.topics import TOPICS
from viager.system.files import refuse_to_replace, write_whole

_ID = re.compile(r"[^\W_][\w.-]{0,29}")
_DECLARED_ID = re.compile(r"""^\s*id\s*=\s*["']([^"']+)["']""", re.MULTILINE)
_BAD_ID = Text(
    "Un identifiant compte au plus 30 lettres, chiffres, points ou traits, comme X1.",
    "An id has at most 30 letters, digits, points or hyphens, such as X1.",
)
_TAKEN = Text(
    "L’identifiant « {id} » est déjà pris : choisissez-en un autre.", "The id '{id}' is taken: choose another."
)
_NO_TOPIC = Text("Le thème « {id} » n’existe pas.", "There is no topic '{id}'.")
_IGNORED = Text(
    "Un fichier dont le nom commence par _ ou par un point n’est pas chargé : choisissez un autre nom.",
    "A file whose name starts with _ or a point is not loaded: choose another name.",
)


def write_starter(
    path: Path, exercise_id: str = "", topic: str = "review", folders: Sequence[Path] = (), *, force: bool = False
) -> tuple[Path, str]:
    """Write a working exercise, and return its file and its id.

    The id differs from those of the bank, of the file's own folder and of `folders`.
    """
    file = path / "new_exercise.py" if path.is_dir() else path if path.suffix == ".py" else Path(f"{path}.py")
    if folders and len(file.parts) == 1:
        file = folders[0] / file
    if file.name.startswith(("_", ".")):
        raise UserError(_IGNORED)
    refuse_to_replace(file, force)
    if topic not in (known := [each.id for each in TOPICS]):
        raise UserError(_NO_TOPIC.format(id=topic[:40]) + suggestion(topic, known))
    taken = _taken_ids(file, folders)
    exercise_id = exercise_id or next(f"X{n}" for n in count(1) if f"x{n}" not in taken)
    if not _ID.fullmatch(exercise_id):
        raise UserError(_BAD_ID)
    if exercise_id.casefold() in taken:
        raise UserError(_TAKEN.format(id=exercise_id))
    source = Path(__file__).with_name("starter.py").read_text(encoding="utf-8")
    write_whole(file, source.replace("REVIEW", topic.upper()).replace('id="X1"', f'id="{exercise_id}"').encode())
    return file, exercise_id


def _taken_ids(file: Path, folders: Sequence[Path]) -> set[str]:
    """Return the ids in use. Nearby files are searched as text and never run, since the folder may hold any script."""
    others = [path for folder in (file.parent, *folders) for path in folder.glob("*.py") if path.is_file()]
    texts = [path.read_text(encoding="utf-8", errors="replace") for path in others if path.resolve() != file.resolve()]
    declared = [found for text in texts for found in _DECLARED_ID.findall(text)]
    return {id.casefold() for id in (*declared, *(exercise.id for exercise in load_bank()))}
