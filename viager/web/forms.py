"""What the staff's pages are made of: numbered steps, and widgets tied to a value that outlives them."""

import base64
import html
import secrets
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from exercises import Text
from viager.web.language import language, say
from viager.web.uploads import TABLE_MEGABYTES, Upload


@cache
def _style() -> str:
    return (Path(__file__).parent / "assets" / "forms.css").read_text(encoding="utf-8")


def dress() -> None:
    st.html(f"<style>{_style()}</style>")


def step(number: int, title: Text) -> None:
    st.html(f'<h2 class="step"><span>{number or ""}</span>{html.escape(say(title))}</h2>')


def aside(text: Text) -> None:
    """Plain text, which may quote anything that a visitor typed."""
    st.html(f'<p class="aside">{html.escape(say(text))}</p>')


def show_notes(notes: Iterable[Text]) -> None:
    if items := "".join(f"<li>{html.escape(say(note))}</li>" for note in notes):
        st.html(f'<ul class="notes">{items}</ul>')


def counted(count: int, one: Text, many: Text) -> Text:
    """French keeps the singular for zero."""
    return Text(f"{count}\u00a0{(one if count < 2 else many).fr}", f"{count}\u00a0{(one if count == 1 else many).en}")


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


def uploader(
    label: Text,
    key: str,
    types: Sequence[str],
    keep: Callable[[list[Upload]], object],
    *,
    megabytes: int = TABLE_MEGABYTES,
    several: bool = False,
) -> None:
    """Hands the files to `keep` and empties itself: the page says what it made of them.

    With no `types`, any file reaches `keep`. Streamlit refuses in English, and among several files without a trace.
    """
    turns: dict[str, int] = st.session_state.setdefault("upload-turns", {})
    name = f"upload-{key}-{turns.get(key, 0)}"

    def take() -> None:
        sent = st.session_state[name]
        if files := sent if several else [sent] if sent else []:
            turns[key] = turns.get(key, 0) + 1
            keep([(file.name, file.getvalue()) for file in files])

    st.file_uploader(say(label), list(types) or None, several, key=name, on_change=take, max_upload_size=megabytes)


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
        st.html(f"<script>{script}</script>", unsafe_allow_javascript=True)
