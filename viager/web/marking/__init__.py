"""The Mark page, on which a grader uploads response files and marks them. See docs/graders.md.

The marks themselves are drawn by `panel`, which a course's pages also use.
"""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import streamlit as st

from exercises import Text
from viager.marking import Marks, moves
from viager.sets import FILE_NAME
from viager.web.elements import add_styles, aside, notice, paragraph, run_script, step, titled_view
from viager.web.errors import boundary, keeping_error
from viager.web.forms import folded
from viager.web.jobs import long_job
from viager.web.language import PAPERS, counted, say
from viager.web.marking.formatting import show_moves
from viager.web.marking.panel import Actions, show_panel
from viager.web.marking.session import MarkSession
from viager.web.settings import bank
from viager.web.uploads import SIZE_LIMITS, TABLE_MEGABYTES, ZIP_MEGABYTES, Upload, examples_folder, uploader

_TITLE = Text("Corriger des copies", "Mark a class")
_INTRODUCTION = Text(
    "Donnez le zip préparé à la page Composer, puis les réponses : chaque étudiant est corrigé sur ses propres "
    "données, et ce qui est douteux vous est soumis. Le site ne conserve rien.",
    "Give the zip made on the Build page, then the responses: each student is marked on their own numbers, and "
    "whatever is doubtful is put to you. The site keeps nothing.",
)
_ISSUED = Text(
    f"Le zip des copies ou son fichier issued.json ; pour reprendre, le zip des notes ({ZIP_MEGABYTES} Mo au plus)",
    f"The papers’ zip or its issued.json; to resume, the marks’ zip (up to {ZIP_MEGABYTES} MB)",
)
_RESPONSES = Text(
    f"Les réponses : feuilles, formulaire ou rapport Moodle (CSV, classeurs ou zip, {TABLE_MEGABYTES} Mo en tout)",
    f"The responses: sheets, a form or a Moodle report (CSV, workbooks or a zip, {TABLE_MEGABYTES} MB in all)",
)
_RESUME = Text("Reprendre des ajustements et des décisions", "Bring back earlier overrides and decisions")
_EARLIER = Text("overrides.csv, marking.json ou le zip des notes", "overrides.csv, marking.json or the marks’ zip")
_FILES = Text("fichier de réponses", "file of responses"), Text("fichiers de réponses", "files of responses")
_EXAMPLE = Text("Essayer avec une classe fictive", "Try it on an invented class")
_ANOTHER = Text("Corriger une autre série", "Mark another set")
_DISCARD = Text("Abandonner le travail non téléchargé", "Discard the work not downloaded")
_REMOVE, _REMOVE_ALL = Text("Retirer", "Remove"), Text("Tout retirer", "Remove all")
_MARKING = Text("Correction", "Marking")
_MOVED = Text("Notes qui diffèrent de la correction reprise : {count}", "Marks that differ from those resumed: {count}")
_UNSAVED = Text(
    "Vos derniers ajustements et décisions ne sont pas téléchargés : fermer ou recharger la page les perdrait.",
    "Your latest overrides and decisions are not downloaded: closing or reloading the page would lose them.",
)
_FILES_LISTED = 5


def show() -> None:
    session: MarkSession = st.session_state.setdefault("marking", MarkSession())
    add_styles("forms")
    with titled_view("staff-marking", _TITLE):
        st.markdown(say(_INTRODUCTION))
        step(1, Text("Fichiers", "Files"))
        with st.container():
            _show_files(session)
        with st.container(), boundary():
            if session.issued and session.files:
                _show_marking(session)
        _warn(session)


def _ask(session: MarkSession, label: Text, place: str, take: Callable[[list[Upload]], None]) -> None:
    def keep(uploads: list[Upload]) -> None:
        session.faults.clear()
        with keeping_error(session.faults, place):
            take(uploads)

    uploader(label, place, (), keep, megabytes=ZIP_MEGABYTES, several=place != "issued")
    notice(session.faults.get(place))


def _listed(words: str, label: Text, key: str, action: Callable[[], None]) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        paragraph("doubt", words)
        st.button(say(label), key, on_click=action, type="tertiary")


def _start_again() -> None:
    for name in ("marking", "download-choices-files", "proposal-files", "opened-files"):
        st.session_state.pop(name, None)


def _open_example(session: MarkSession, folder: Path) -> None:
    session.faults.clear()
    session.open((FILE_NAME, (folder / FILE_NAME).read_bytes()))
    session.add([(path.name, path.read_bytes()) for path in folder.glob("*.csv")])


def _show_files(session: MarkSession) -> None:
    if not session.issued:
        _ask(session, _ISSUED, "issued", lambda uploads: session.open(uploads[0]))
        if (example := examples_folder() / "marking").is_dir():
            st.button(say(_EXAMPLE), "example", on_click=_open_example, args=(session, example), type="tertiary")
        aside(SIZE_LIMITS)
        return
    papers = say(counted(len(session.issued.papers), *PAPERS))
    with st.container(horizontal=True, vertical_alignment="center"):
        paragraph("doubt", " · ".join(filter(None, (session.issued.definition.title, papers))))
        if session.is_saved:
            st.button(say(_ANOTHER), "another", on_click=_start_again, type="tertiary")
        else:
            with st.popover(say(_ANOTHER), type="tertiary"):
                st.button(say(_DISCARD), "discard", on_click=_start_again)
    notice(session.faults.get("issued"))  # the zip's set was read, but not its overrides or decisions
    _ask(session, _RESPONSES, "responses", session.add)
    with st.container(gap=None):
        if len(session.files) > _FILES_LISTED:
            files = say(counted(len(session.files), *_FILES))
            _listed(files, _REMOVE_ALL, "remove", partial(session.remove, *session.files))
        else:
            for index, name in enumerate(session.files):
                _listed(name, _REMOVE, f"remove-file-{index}", partial(session.remove, name))
    with st.expander(say(_RESUME), key="fold-resume"):
        _ask(session, _EARLIER, "earlier", session.resume)


def _current(session: MarkSession) -> Marks:
    if session.marks:
        return session.marks
    with long_job("marking") as stages:
        return session.refresh(bank(), stages(_MARKING))


def _show_marking(session: MarkSession) -> None:
    with st.container(key="working"):
        marks = _current(session)
    with st.container(key="resumed"):
        if session.earlier and (moved := moves(session.earlier, marks)):
            with (fold := folded(say(_MOVED, count=len(moved)), "moved")):
                if fold.open:
                    show_moves(marks, moved)
    override, lift = partial(session.override, bank()), partial(session.lift, bank())
    preview = partial(session.marked, bank())
    actions = Actions(override, lift, preview, session.decide, session.to_resume_from, session.note_saved)
    show_panel(marks, actions, "files", first_step=2)


def _warn(session: MarkSession) -> None:
    with st.container(key="guard"):
        handler = "null" if session.is_saved else "(event) => event.preventDefault()"
        run_script(f"window.onbeforeunload = {handler}")
    if not session.is_saved:
        with st.container(key="unsaved"):
            notice(_UNSAVED)
