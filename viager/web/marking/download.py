"""The last step of the marking panel: choosing the reports and a gradebook, then downloading them as one zip."""

import re
from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from functools import partial

import streamlit as st

from exercises import Text
from viager.export import zipped
from viager.export.zip_file import stem
from viager.marking import Marks
from viager.reports import OUTPUTS, Gradebook, Request, usual_outputs
from viager.reports.gradebook import columns_of_marks
from viager.reports.outputs import Failure, write_what_can_be
from viager.sets.number_text import number
from viager.web.elements import aside, notice, show_notes
from viager.web.errors import boundary, keeping_error
from viager.web.forms import folded, tied, tied_choice
from viager.web.jobs import Stages, long_job
from viager.web.language import language, plain, say
from viager.web.marking.actions import Actions, fingerprint
from viager.web.settings import bank
from viager.web.uploads import Upload, uploader

_ALWAYS = Text(
    "Le zip contient les notes, le bilan du groupe, vos ajustements et vos décisions. Il n’est que pour vous.",
    "The zip holds the marks, the class report, your overrides and your decisions. It is for you alone.",
)
_GRADEBOOK = Text(
    "Remplir le carnet de Moodle, Canvas, Brightspace ou Blackboard",
    "Fill in a Moodle, Canvas, Brightspace or Blackboard gradebook",
)
_EXPORT = Text("Export du carnet de notes", "The gradebook’s export")
_COLUMN, _SCALE = Text("Colonne à remplir", "Column to fill"), Text("Maximum de la colonne", "The column’s maximum")
_AS_THE_SET = Text("Celle du titre, ou une nouvelle", "The one named as the set, or a new one")
_FLAG = re.compile(r" \(--[a-z-]+\)")
_FORGET = Text("Ne pas remplir de carnet", "Fill in no gradebook")
_UNMARKED = Text(
    "Remises en attente, donc sans note\u00a0: {count}.", "Submissions still held, and so not marked: {count}."
)
_MAKE, _DOWNLOAD = Text("Préparer les fichiers", "Make the files"), Text("Télécharger le zip", "Download the zip")
_CONFIRM = Text("Je confirme ces notes : produire le carnet", "I confirm these marks: make the gradebook")
_MARKS = Text("notes", "marks")


@dataclass
class _DownloadChoices:
    """What the grader has asked to put in the zip, and the last zip made.

    `made` identifies the marks and choices from which `data` was made. `confirmed` identifies those for which the
    grader has confirmed the marks, so that a withheld gradebook may be written.
    """

    extras: frozenset[str] = frozenset()
    gradebook: Upload | None = None
    columns: list[str] = field(default_factory=list)
    faults: dict[str, Text] = field(default_factory=dict)
    column: str | None = None
    scale: str = ""
    made: Hashable = None
    confirmed: Hashable = None
    data: bytes = b""
    notes: list[Text] = field(default_factory=list)
    failures: list[Failure] = field(default_factory=list)

    def tick(self, name: str, ticked: bool) -> None:
        self.extras = self.extras | {name} if ticked else self.extras - {name}

    def take_gradebook(self, uploads: list[Upload]) -> None:
        self.gradebook = self.column = None
        with keeping_error(self.faults, "gradebook"):
            self.columns, self.gradebook = columns_of_marks(uploads[0]), uploads[0]


def _without_flags(text: Text) -> Text:
    """Remove the command's flags from a gradebook's note, since the page has boxes instead."""
    return Text(_FLAG.sub("", text.fr), _FLAG.sub("", text.en))


def _make(marks: Marks, choices: _DownloadChoices, actions: Actions, stages: Stages, confirmed: bool) -> None:
    scale = number(choices.scale, language()) if choices.gradebook and choices.scale.strip() else None
    column = (choices.column or "").strip()
    request = Request(marks, bank(), choices.gradebook and Gradebook(choices.gradebook, column, scale, confirmed))
    files: dict[str, bytes] = {}
    for name in [*["gradebook"] * bool(choices.gradebook), *usual_outputs(), *sorted(choices.extras)]:
        files |= write_what_can_be(replace(request, progress=stages(OUTPUTS[name].title)), [name])
    choices.data, choices.notes = zipped({**files, **actions.more_files()}), list(map(_without_flags, request.notes))
    choices.failures = request.failures


def _show_failure(failure: Failure, choices: _DownloadChoices, key: str) -> None:
    heading, *reasons = map(_without_flags, failure.lines)
    notice(heading)
    show_notes(reasons)
    if failure.withheld:
        st.button(say(_CONFIRM), f"confirm-{key}", on_click=setattr, args=(choices, "confirmed", choices.made))


def _show_gradebook(choices: _DownloadChoices, key: str) -> None:
    uploader(_EXPORT, f"gradebook-{key}", (), choices.take_gradebook)
    notice(choices.faults.get("gradebook"))
    if not choices.gradebook:
        return
    aside(plain(choices.gradebook[0]))
    with st.container(key=f"row-gradebook-{key}", horizontal=True):
        bound = tied_choice(f"column-{key}", choices.column, partial(setattr, choices, "column"))
        st.selectbox(say(_COLUMN), choices.columns, None, placeholder=say(_AS_THE_SET), **bound)
        bound = tied(f"box-scale-{key}", choices.scale, partial(setattr, choices, "scale"))
        st.text_input(say(_SCALE), max_chars=30, width=180, **bound)
    st.button(say(_FORGET), f"forget-{key}", on_click=setattr, args=(choices, "gradebook", None), type="tertiary")


def show_download(marks: Marks, actions: Actions, key: str) -> None:
    choices: _DownloadChoices = st.session_state.setdefault(f"download-choices-{key}", _DownloadChoices())
    aside(_ALWAYS)
    with st.container(key=f"ticks-outputs-{key}", horizontal=True):
        for name in (name for name, output in OUTPUTS.items() if not output.usual and name != "gradebook"):
            bound = tied(f"output-{name}-{key}", name in choices.extras, partial(choices.tick, name))
            st.checkbox(say(OUTPUTS[name].title), **bound)
    with (fold := folded(say(_GRADEBOOK), f"gradebook-{key}")):
        if fold.open:
            _show_gradebook(choices, key)
    with st.container(key=f"feedback-download-{key}"), boundary():
        if marks.held:
            notice(_UNMARKED.format(count=len(marks.held)))
        wanted = fingerprint(marks), choices.extras, choices.gradebook, choices.column, choices.scale
        confirming = choices.confirmed == wanted == choices.made and any(each.withheld for each in choices.failures)
        place = st.empty()
        if choices.made != wanted or confirming:
            if not confirming and not place.button(say(_MAKE), f"make-{key}", type="primary"):
                return
            with long_job() as stages:
                _make(marks, choices, actions, stages, choices.confirmed == wanted)
            choices.made = wanted
        with place.container():
            for failure in choices.failures:
                _show_failure(failure, choices, key)
            name, taken = f"{stem(marks.issued.definition)} - {_MARKS[marks.language]}.zip", actions.downloaded
            st.download_button(say(_DOWNLOAD), choices.data, name, key=f"zip-{key}", on_click=taken, type="primary")
        show_notes(choices.notes)
