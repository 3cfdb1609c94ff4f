"""Reads from the environment which course and exercise folders to serve. `viager serve` passes its options this way."""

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
    """Return the folders in VIAGER_EXERCISES, which is written like PATH."""
    return [Path(folder) for folder in os.environ.get(_EXERCISES, "").split(os.pathsep) if folder]


def add_exercise_folders(folders: Iterable[Path]) -> None:
    every = dict.fromkeys(str(folder.resolve()) for folder in [*exercise_folders(), *folders])
    os.environ[_EXERCISES] = os.pathsep.join(every)


def course_folder() -> Path | None:
    """Return the folder of the course being served, or None if the app is only a practice site."""
    return Path(folder) if (folder := os.environ.get(COURSE_VARIABLE)) else None


def whole_bank() -> Bank:
    """Return every exercise, private ones included. It is for a course's papers, whose terms decide who sees them."""
    return load_bank(*exercise_folders())


def bank() -> Bank:
    """Return the exercises that this visitor may open.

    Private ones are included only for a course's staff or, without a course, for a visitor on this machine.
    """
    hidden = runtime.exists() and not st.session_state.get(SEES_PRIVATE)
    return whole_bank().public if hidden else whole_bank()
