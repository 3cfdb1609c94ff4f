"""The page on which a grader marks response files: see docs/graders.md. `panel` serves any other source of answers."""

import html
from collections.abc import Callable
from functools import partial
from pathlib import Path

import streamlit as st

from exercises import Text, UserError
from viager.marking import Marks, moves
from viager.sets import FILE_NAME
from viager.web.errors import boundary, notice
from viager.web.figures import show_title
from viager.web.forms import aside, counted, dress, folded, step, uploader
from viager.web.jobs import long_job
from viager.web.language import say
from viager.web.marking.formatting import show_moves
from viager.web.marking.panel import Actions, show_panel
from viager.web.marking.session import MarkSession
from viager.web.settings import bank
from viager.web.uploads import SIZE_LIMITS, TABLE_MEGABYTES, ZIP_MEGABYTES, Upload, examples_folder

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
_PAPERS = Text("copie", "paper"), Text("copies", "papers")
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
    desk: MarkSession = st.session_state.setdefault("marking", MarkSession())
    dress()
    with st.container(key="view-staff-marking"):
        show_title(_TITLE)
        st.markdown(say(_INTRODUCTION))
        step(1, Text("Fichiers", "Files"))
        with st.container():
            _show_files(desk)
        with st.container(), boundary():
            if desk.issued and desk.files:
                _show_marking(desk)
        _warn(desk)


def _ask(desk: MarkSession, label: Text, place: str, take: Callable[[list[Upload]], None]) -> None:
    def keep(uploads: list[Upload]) -> None:
        desk.faults.clear()
        try:
            take(uploads)
        except UserError as error:
            desk.faults[place] = error.text

    uploader(label, place, (), keep, megabytes=ZIP_MEGABYTES, several=place != "issued")
    if fault := desk.faults.get(place):
        notice(fault)


def _listed(words: str, label: Text, key: str, action: Callable[[], None]) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.html(f'<p class="doubt">{html.escape(words)}</p>')
        st.button(say(label), key, on_click=action, type="tertiary")


def _start_again() -> None:
    for name in ("marking", "wishes-files", "proposal-files", "opened-files"):
        st.session_state.pop(name, None)


def _open_example(desk: MarkSession, folder: Path) -> None:
    desk.faults.clear()
    desk.open((FILE_NAME, (folder / FILE_NAME).read_bytes()))
    desk.add([(path.name, path.read_bytes()) for path in folder.glob("*.csv")])


def _show_files(desk: MarkSession) -> None:
    if not desk.issued:
        _ask(desk, _ISSUED, "issued", lambda uploads: desk.open(uploads[0]))
        if (example := examples_folder() / "marking").is_dir():
            st.button(say(_EXAMPLE), "example", on_click=_open_example, args=(desk, example), type="tertiary")
        aside(SIZE_LIMITS)
        return
    title = " · ".join(filter(None, (desk.issued.definition.title, say(counted(len(desk.issued.papers), *_PAPERS)))))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.html(f'<p class="doubt">{html.escape(title)}</p>')
        if desk.is_saved:
            st.button(say(_ANOTHER), "another", on_click=_start_again, type="tertiary")
        else:
            with st.popover(say(_ANOTHER), type="tertiary"):
                st.button(say(_DISCARD), "discard", on_click=_start_again)
    if fault := desk.faults.get("issued"):  # the set was read, but not the work beside it
        notice(fault)
    _ask(desk, _RESPONSES, "responses", desk.add)
    with st.container(gap=None):
        if len(desk.files) > _FILES_LISTED:
            _listed(say(counted(len(desk.files), *_FILES)), _REMOVE_ALL, "remove", partial(desk.remove, *desk.files))
        else:
            for index, name in enumerate(desk.files):
                _listed(name, _REMOVE, f"remove-file-{index}", partial(desk.remove, name))
    with st.expander(say(_RESUME), key="fold-resume"):
        _ask(desk, _EARLIER, "earlier", desk.resume)


def _current(desk: MarkSession) -> Marks:
    if desk.marks:
        return desk.marks
    with long_job("marking") as stages:
        return desk.refresh(bank(), stages(_MARKING))


def _show_marking(desk: MarkSession) -> None:
    with st.container(key="working"):
        marks = _current(desk)
    with st.container(key="resumed"):
        if desk.earlier and (moved := moves(desk.earlier, marks)):
            with (fold := folded(say(_MOVED, count=len(moved)), "moved")):
                if fold.open:
                    show_moves(marks, moved)
    override, lift, preview = partial(desk.override, bank()), partial(desk.lift, bank()), partial(desk.marked, bank())
    actions = Actions(override, lift, preview, desk.decide, desk.to_resume_from, desk.note_saved)
    show_panel(marks, actions, "files", first_step=2)


def _warn(desk: MarkSession) -> None:
    with st.container(key="guard"):
        handler = "null" if desk.is_saved else "(event) => event.preventDefault()"
        st.html(f"<script>window.onbeforeunload = {handler}</script>", unsafe_allow_javascript=True)
    if not desk.is_saved:
        with st.container(key="unsaved"):
            notice(_UNSAVED)
