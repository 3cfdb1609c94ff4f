"""Opens the formulas and life tables in a dialog over an exercise. Nothing is built until the dialog is opened."""

import streamlit as st

from exercises import Text, Topic
from viager.reference.formulas import SHEETS
from viager.web.errors import boundary, fragment
from viager.web.language import language, say
from viager.web.reference.sections import show_formulas, show_tables

_OPEN = Text("Formules et tables", "Formulas and tables")
_TABLES = Text("Tables de mortalité", "Life tables")


@fragment
def reference_button(topic: Topic) -> None:
    if st.button(say(_OPEN), key="open-reference", type="tertiary"):
        st.dialog(say(_OPEN), width="medium")(_contents)(topic)


@boundary()
def _contents(topic: Topic) -> None:
    # An instructor's own topic has no formulas.
    sheet = SHEETS.get(topic.id)
    views = [say(sheet.topic.title), say(_TABLES)] if sheet else [say(_TABLES)]
    with st.container(key="reference-dialog"):
        key = f"reference-view-{language()}"
        view = st.radio(say(_OPEN), views, key=key, horizontal=True, label_visibility="collapsed")
        if sheet and view == views[0]:
            show_formulas(sheet)
        else:
            show_tables()
