"""What the staff's pages are made of: numbered steps, and widgets tied to a value that outlives them."""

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
    """The key and callback of a widget that shows `value` and hands each change to `keep`.

    Streamlit forgets a widget that is folded away or on another page, so the value must live elsewhere.
    """
    # Setting an unchanged value would wipe what is being typed.
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return {"key": key, "on_change": lambda: keep(st.session_state[key])}


def tied_choice(key: str, value: object, keep: Callable[[Any], object]) -> dict[str, Any]:
    """The browser remembers a choice by its wording, so each language has a widget of its own."""
    return tied(f"{key}-{language()}", value, keep)


def folded(title: str, key: str) -> Any:
    """An expander whose contents need be drawn only while it is `open`."""
    return st.expander(title, key=f"fold-{key}", on_change="rerun")


def send_file(name: str, text: str) -> None:
    """Start a download now. A download button holds the file of the run before, and so would miss the last edit."""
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


def confirm(question: Text, detail: str, yes: Text, act: Callable[[], object]) -> None:
    """Ask in a dialog; on a yes, `act` and draw the page again."""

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
    values = list(options)
    return st.radio(
        say(label), values, 0 if chosen is None else values.index(chosen), options.__getitem__, key, **style
    )


radio_row = partial(radio, horizontal=True, label_visibility="collapsed")
