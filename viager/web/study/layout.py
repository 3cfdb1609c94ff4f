"""What the progress page and the mock exam draw alike."""

from collections.abc import Callable
from functools import cache
from pathlib import Path

import streamlit as st

from exercises import Text
from viager.web.errors import boundary
from viager.web.language import say

_CANCEL = Text("Annuler", "Cancel")


@cache
def asset(name: str) -> str:
    return (Path(__file__).parent / name).read_text(encoding="utf-8")


def add_style() -> None:
    st.html(f"<style>{asset('style.css')}</style>")


def confirm(question: Text, detail: str, yes: Text, act: Callable[[], object]) -> None:
    """Ask in a dialog; on a yes, `act` and draw the page again."""

    @boundary()
    def ask() -> None:
        st.markdown(detail)
        with st.container(horizontal=True):
            if st.button(say(yes), key="confirm", type="primary"):
                act()
                st.rerun()
            if st.button(say(_CANCEL), key="cancel"):
                st.rerun()

    st.dialog(say(question))(ask)()
