"""What the app is told by its environment. `viager serve` passes its options on the same way."""

import os
from collections.abc import Iterable
from pathlib import Path

import streamlit as st
from streamlit import runtime

from exercises import Bank, load_bank

_EXERCISES = "VIAGER_EXERCISES"
COURSE_VARIABLE = "VIAGER_COURSE"
SEES_PRIVATE = "sees-private-exercises"  # in the session, set as each run begins


def exercise_folders() -> list[Path]:
    """The folders in VIAGER_EXERCISES, which is written like PATH."""
    return [Path(folder) for folder in os.environ.get(_EXERCISES, "").split(os.pathsep) if folder]


def add_exercise_folders(folders: Iterable[Path]) -> None:
    every = dict.fromkeys(str(folder.resolve()) for folder in [*exercise_folders(), *folders])
    os.environ[_EXERCISES] = os.pathsep.join(every)


def course_folder() -> Path | None:
    """The course being served. Without one, the app is a practice site."""
    return Path(folder) if (folder := os.environ.get(COURSE_VARIABLE)) else None


def whole_bank() -> Bank:
    """Our exercises and the instructor's, private ones included: for a course's papers, whose terms guard them."""
    return load_bank(*exercise_folders())


def bank() -> Bank:
    """The exercises that this visitor may open. To anyone but the staff, a private one does not exist."""
    hidden = runtime.exists() and not st.session_state.get(SEES_PRIVATE)
    return whole_bank().public if hidden else whole_bank()
