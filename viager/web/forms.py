"""Widgets that several pages share, with the workarounds that Streamlit needs to keep their values."""

import base64
import secrets
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from exercises import Text
from viager.web.elements import run_script
from viager.web.errors import boundary
from viager.web.language import language, say

_Option = TypeVar("_Option")
CANCEL = Text("Annuler", "Cancel")


def tied(key: str, value: object, keep: Callable[[Any], object]) -> dict[str, Any]:
    """Return the key and callback for a widget that shows `value` and passes each change to `keep`.

    Streamlit forgets a widget that is folded away or on another page, so the value must live elsewhere.
    """
    # Setting an unchanged value would wipe what is being typed.
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return {"key": key, "on_change": lambda: keep(st.session_state[key])}


def tied_choice(key: str, value: object, keep: Callable[[Any], object]) -> dict[str, Any]:
    """Like `tied`, for a list of options.

    Each language has its own widget, as the browser remembers a choice by its text.
    """
    return tied(f"{key}-{language()}", value, keep)


def folded(title: str, key: str) -> Any:
    """Return an expander that reruns the page when toggled, so that the caller can fill it only while `open`."""
    return st.expander(title, key=f"fold-{key}", on_change="rerun")


def send_file(name: str, text: str) -> None:
    """Start a download now. A download button holds the file from the previous run, and so would miss the last edit."""
    name_64, text_64 = (base64.b64encode(each.encode(errors="replace")).decode() for each in (name, text))
    script = f"""(() => {{ // {secrets.token_hex(4)}: a script that has not changed is not run again
        const bytes = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
        const link = document.createElement("a");
        link.download = new TextDecoder().decode(bytes("{name_64}"));
        link.href = URL.createObjectURL(new Blob([bytes("{text_64}")]));
        link.click();
    }})()"""
    with st.container(key="sending"):
        run_script(script)


def asking(label: Text) -> Text:
    """Turn a button's label into a question."""
    return Text(f"{label.fr}\u00a0?", f"{label.en}?")


def confirm(question: Text, detail: str, yes: Text, act: Callable[[], object]) -> None:
    """Ask a question in a dialog. If the visitor agrees, call `act` and rerun the page."""

    @boundary()
    def ask() -> None:
        st.markdown(detail)
        with st.container(horizontal=True):
            if st.button(say(yes), key="confirm", type="primary"):
                act()
                st.rerun()
            if st.button(say(CANCEL), key="cancel"):
                st.rerun()

    st.dialog(say(question))(ask)()


def radio(
    label: Text, options: Mapping[_Option, str], key: str, chosen: _Option | None = None, **style: Any
) -> _Option:
    """Draw radio buttons for `options`, which maps values to labels, and return the value that is selected."""
    values = list(options)
    return st.radio(
        say(label), values, 0 if chosen is None else values.index(chosen), options.__getitem__, key, **style
    )


radio_row = partial(radio, horizontal=True, label_visibility="collapsed")
