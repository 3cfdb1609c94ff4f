"""Elements."""

import html
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

import streamlit as st

from exercises import Text
from viager.web.language import say


@cache
def asset(name: str) -> str:
    return (Path(__file__).parent / "assets" / name).read_text(encoding="utf-8")


def add_styles(*names: str) -> None:
    for name in names:
        st.html(f"<style>{asset(f'{name}.css')}</style>")


def run_script(code: str) -> None:
    st.html(f"<script>{code}</script>", unsafe_allow_javascript=True)


def show_title(title: Text, above: Text | None = None) -> None:
    topic = f'<p class="topic">{html.escape(say(above))}</p>' if above else ""
    st.html(f'{topic}<h1 tabindex="-1">{html.escape(say(title))}</h1>')


def step(number: int, title: Text) -> None:
    st.html(f'<h2 class="step"><span>{number or ""}</span>{html.escape(say(title))}</h2>')


def paragraph(style: str, words: str) -> None:
    st.html(f'<p class="{style}">{html.escape(words)}</p>')


def aside(text: Text) -> None:
    """Plain text, which may quote anything that a visitor typed."""
    paragraph("aside", say(text))


def show_notes(notes: Iterable[Text]) -> None:
    if items := "".join(f"<li>{html.escape(say(note))}</li>" for note in notes):
        st.html(f'<ul class="notes">{items}</ul>')


def show_table(title: Text, header: Sequence[Text], rows: Iterable[Sequence[str]], left: int = 1) -> None:
    """The first `left` columns are words, and the others figures. Streamlit's own table is a canvas."""

    def line(cells: Sequence[str], tag: str) -> str:
        classes = ["words" if column < left else "figure" for column in range(len(cells))]
        return "".join(
            f'<{tag} class="{c}">{html.escape(cell)}</{tag}>' for c, cell in zip(classes, cells, strict=True)
        )

    body = "".join(f"<tr>{line(row, 'td')}</tr>" for row in rows)
    table = f"<table><thead><tr>{line(list(map(say, header)), 'th')}</tr></thead><tbody>{body}</tbody></table>"
    st.html(f'<div class="ledger" tabindex="0" role="region" aria-label="{html.escape(say(title))}">{table}</div>')
