"""Shows how a roster was read, and lets the visitor choose other columns. Every page that takes a roster uses this."""

import secrets
from collections.abc import Callable, Sequence
from functools import partial

import streamlit as st

from exercises import Text, UserError
from grader.roster import Student
from grader.roster.columns import Choice, Field
from grader.roster.reader import RosterFile
from grader.roster.roster import Roster
from grader.tables.cells import column_letters
from viager.web.elements import aside, notice, show_notes
from viager.web.errors import keeping_error
from viager.web.forms import CANCEL, tied_choice
from viager.web.language import counted, say
from viager.web.uploads import TABLES, Upload, uploader

# A label, the field that it chooses a column for, and that column's place among the field's.
_SELECTORS: list[tuple[Text, Field, int]] = [
    (Text("Colonne de l’identifiant", "Id column"), "id", 0),
    (Text("Colonne du courriel", "E-mail column"), "email", 0),
    (Text("Colonne du nom", "Name column"), "name", 0),
    (Text("Prénom, s’il est à part", "First name, if separate"), "name", 1),
]
_CHOOSE = Text("Choisir d’autres colonnes", "Choose other columns")
_NONE, _AUTOMATIC = Text("Aucune", "None"), Text("Automatique", "Automatic")
_UNCHOSEN = Text("À choisir", "To be chosen")
_STUDENTS = Text("étudiant", "student"), Text("étudiants", "students")
_LISTED = Text("{count} : {names}", "{count}: {names}")
_ADD = Text("Ajouter ces étudiants", "Add these students")
_NOT_YET = Text(
    "Personne n’est encore ajouté : vérifiez d’abord ce qui a été lu.",
    "Nobody is added yet: first check what was read.",
)
_NO_COLUMN = -1
_NAMES_SHOWN = 3


class RosterUpload:
    """An uploaded roster and the columns chosen for it.

    It holds the `roster` as read, or the `fault` that prevents that.
    """

    def __init__(self, upload: Upload, known: Sequence[Student] = ()) -> None:
        """`known` are the students already in the class. Raises `UserError` if the file is not a table."""
        self.file, self.known = RosterFile(upload), known
        self.columns = self.file.columns()
        self.serial = secrets.token_hex(4)
        self.taken: Choice = {}
        self.roster: Roster | None
        self.fault: Text | None
        self.read({})

    def read(self, choice: Choice) -> None:
        self.choice, self.taken = choice, {**self.taken, **choice}
        try:
            roster = self.file.read(choice)
            self.taken = {**roster.taken, **choice}
            self.roster, self.fault = roster.joining(self.known), None
        except UserError as error:
            self.roster, self.fault = None, error.text

    def students(self) -> tuple[Student, ...]:
        """Return the students, or raise `UserError` if the roster could not be read."""
        if self.fault:
            raise UserError(self.fault)
        return self.roster.students if self.roster else ()

    def choose(self, field: Field, place: int, column: int) -> None:
        columns = list(self.taken.get(field, ()))
        columns[place : place + 1] = [column]
        self.read({**self.choice, field: [each for each in dict.fromkeys(columns) if each != _NO_COLUMN][:2]})


def show_students(students: Sequence[Student]) -> None:
    shown = [f"{s.name} ({s.id})" if s.name not in ("", s.id) else s.id for s in students[:_NAMES_SHOWN]]
    names = " · ".join(shown + ["…"] * (len(students) > _NAMES_SHOWN))
    aside(_LISTED.format(count=counted(len(students), *_STUDENTS), names=names))


def show_roster(upload: RosterUpload) -> None:
    with st.container():
        notice(upload.fault)
        if upload.roster:
            show_students(upload.roster.students)
            aside(upload.roster.summary)
            show_notes(upload.roster.notes)
    opened = bool(upload.fault or upload.choice)
    with st.expander(say(_CHOOSE), opened), st.container(key="row-roster-columns", horizontal=True):
        for label, field, place in _SELECTORS:
            _show_selector(upload, label, field, place)


def show_roster_form(
    label: Text, key: str, known: Callable[[], Sequence[Student]], add: Callable[[Sequence[Student]], object]
) -> None:
    """Take an uploaded roster, show what was read, and pass its students to `add` once the visitor agrees."""

    def take(uploads: list[Upload]) -> None:
        with keeping_error(st.session_state, key):
            st.session_state[key] = RosterUpload(uploads[0], known())

    def agree() -> None:
        upload = st.session_state.pop(key, None)
        if isinstance(upload, RosterUpload) and upload.roster:
            add(upload.roster.students)

    uploader(label, key, TABLES, take)
    upload = st.session_state.get(key)
    with st.container():
        if isinstance(upload, Text):
            notice(st.session_state.pop(key))
        elif upload:
            aside(_NOT_YET)
            show_roster(upload)
            with st.container(horizontal=True):
                st.button(say(_ADD), f"{key}-add", on_click=agree, type="primary", disabled=not upload.roster)
                st.button(say(CANCEL), f"{key}-cancel", on_click=st.session_state.pop, args=(key, None))


def _show_selector(upload: RosterUpload, label: Text, field: Field, place: int) -> None:
    taken = upload.taken.get(field, ())
    column = taken[place] if place < len(taken) else _NO_COLUMN
    titles = {at: f"{column_letters(at + 1)} · {title}" for at, title in upload.columns.items()}
    if field not in upload.taken:
        titles = {_NO_COLUMN: say(_UNCHOSEN if field == "id" else _AUTOMATIC), **titles}
    elif field != "id":
        titles = {_NO_COLUMN: say(_NONE), **titles}
    # A later sheet may fill a column that the first leaves empty.
    titles.setdefault(column, column_letters(column + 1))
    # The browser sends back a choice's wording, so other options need another widget.
    key = f"roster-{field}-{place}-{upload.serial}-{hash(tuple(titles.values()))}"
    bound = tied_choice(key, column, partial(upload.choose, field, place))
    st.selectbox(say(label), list(titles), format_func=titles.__getitem__, **bound)
