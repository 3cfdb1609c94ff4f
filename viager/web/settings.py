"""What the app is told by its environment. `viager serve` passes its options on the same way."""

import os
from collections.abc import Iterable
from pathlib import Path

from exercises import Bank, load_bank

_EXERCISES = "VIAGER_EXERCISES"
COURSE_VARIABLE = "VIAGER_COURSE"


def exercise_folders() -> list[Path]:
    """The folders in VIAGER_EXERCISES, which is written like PATH."""
    return [Path(folder) for folder in os.environ.get(_EXERCISES, "").split(os.pathsep) if folder]


def add_exercise_folders(folders: Iterable[Path]) -> None:
    every = dict.fromkeys(str(folder.resolve()) for folder in [*exercise_folders(), *folders])
    os.environ[_EXERCISES] = os.pathsep.join(every)


def course_folder() -> Path | None:
    """The course being served. Without one, the app is a practice site."""
    return Path(folder) if (folder := os.environ.get(COURSE_VARIABLE)) else None


def bank() -> Bank:
    """Our exercises and the instructor's, loaded once for all visitors."""
    return load_bank(*exercise_folders())
