"""Chooses the language in which a visitor reads the pages, and picks each text in that language.

The address decides first, then the language already in use, then the browser's.
"""

import streamlit as st

from exercises import Language, Text

_NAMES = Text("Français", "English")
PAPERS = Text("copie", "paper"), Text("copies", "papers")
QUESTIONS = Text("question", "question"), Text("questions", "questions")


def language() -> Language:
    return "fr" if st.session_state.get("language") == "fr" else "en"


def say(text: Text, **fields: object) -> str:
    """Return `text` in the visitor's language, with its `{fields}` filled in. The fields are not escaped."""
    return (text.format(**fields) if fields else text)[language()]


def plain(words: str) -> Text:
    """Wrap words that are the same in both languages."""
    return Text(words, words)


def choose_language() -> None:
    """Choose the language of this run, and write it in the address."""
    candidates = [st.query_params.get("lang"), st.session_state.get("language"), st.context.locale]
    codes = [candidate[:2].lower() for candidate in candidates if candidate]
    st.session_state["language"] = code = next((code for code in codes if code in ("fr", "en")), "en")
    # Set even when unchanged: after a link to the same page, nothing else updates the address bar.
    st.query_params["lang"] = code


def language_switch() -> None:
    other: Language = "en" if language() == "fr" else "fr"
    st.button(
        _NAMES[other], key="language-switch", type="tertiary", on_click=st.query_params.update, args=({"lang": other},)
    )


def counted(count: int, one: Text, many: Text) -> Text:
    """Write a count with its noun, in the singular or the plural. French uses the singular for zero."""
    return Text(f"{count}\u00a0{(one if count < 2 else many).fr}", f"{count}\u00a0{(one if count == 1 else many).en}")
