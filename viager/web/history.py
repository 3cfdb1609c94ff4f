"""Opens the visitor's study history, and warns the visitor while it cannot be saved."""

import os
import threading
from functools import cache, partial

import streamlit as st

from exercises import Text
from viager.store import Database, study_database
from viager.store.database import URL_VARIABLE
from viager.study import HistoryBuffer, Study
from viager.web.cookies import visitor_id
from viager.web.elements import notice
from viager.web.visitor import course, has_course, visitor

_UNSAVED = Text(
    "Votre travail ne peut pas être enregistré pour l’instant. Vous pouvez continuer, mais gardez cette page ouverte.",
    "Your work cannot be saved at the moment. You can carry on, but keep this page open.",
)
_OPENING = threading.Lock()


@cache
def _database(*_settings: str | None) -> Database:
    return study_database()


def _study(browser: str) -> Study:
    if has_course():
        return Study(course().database, browser)
    with _OPENING:
        database = _database(os.environ.get(URL_VARIABLE), os.environ.get("VIAGER_DATA"))
    database.prepare()
    return Study(database, browser)


def _owner() -> str:
    """Return the id under which this visitor's history is kept.

    For someone signed in to a course, that is the person and not the browser. They then find their history on any
    device, and leave none on a shared one.
    """
    who = visitor()
    return f"person {who.person.number} of this course" if who else visitor_id()


def history_buffer() -> HistoryBuffer:
    if "history-buffer" not in st.session_state:
        st.session_state["history-buffer"] = HistoryBuffer(partial(_study, _owner()))
    kept: HistoryBuffer = st.session_state["history-buffer"]
    return kept


def show_unsaved_notice() -> None:
    failing = st.session_state["shown-unsaved"] = history_buffer().failing
    with st.container(key="unsaved"):
        if failing:
            notice(_UNSAVED)


def update_unsaved_notice() -> None:
    """Rerun the page if saving has just failed or recovered.

    A fragment that saves calls this, as the notice is outside it.
    """
    if history_buffer().failing != st.session_state.get("shown-unsaved", history_buffer().failing):
        st.rerun()
