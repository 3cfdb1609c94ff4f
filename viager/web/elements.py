"""Draws the small pieces of HTML that many pages share: titles, notices, notes, tables, styles and scripts.

All text is escaped here, so callers may pass anything that a visitor typed.
"""

import html
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import streamlit as st

from exercises import Text
from viager.web.language import say


@cache
def asset(name: str) -> str:
    """Return the text of a file in the `assets` folder."""
    return (Path(__file__).parent / "assets" / name).read_text(encoding="utf-8")


def add_styles(*names: str) -> None:
    """Add style sheets from `assets` to the page, named without `.css`."""
    for name in names:
        st.html(f"<style>{asset(f'{name}.css')}</style>")


def run_script(code: str) -> None:
    """Run JavaScript in the browser. The code is not escaped, so it must hold no visitor's text."""
    st.html(f"<script>{code}</script>", unsafe_allow_javascript=True)


def show_title(title: Text, above: Text | None = None) -> None:
    topic = f'<p class="topic">{html.escape(say(above))}</p>' if above else ""
    st.html(f'{topic}<h1 tabindex="-1">{html.escape(say(title))}</h1>')


@contextmanager
def titled_view(key: str, title: Text, above: Text | None = None) -> Iterator[None]:
    """Open the container for a page's content, and show its title. A change of `key` scrolls the page to the top."""
    with st.container(key=f"view-{key}"):
        show_title(title, above)
        yield


def step(number: int, title: Text) -> None:
    """Show the heading of a numbered step of a page. A `number` of 0 shows no number."""
    st.html(f'<h2 class="step"><span>{number or ""}</span>{html.escape(say(title))}</h2>')


def paragraph(style: str, words: str) -> None:
    """Show plain text as a paragraph, with `style` as its CSS class."""
    st.html(f'<p class="{style}">{html.escape(words)}</p>')


def aside(text: Text) -> None:
    """Show plain text as a discreet side note."""
    paragraph("aside", say(text))


def notice(*texts: Text | None, kind: str = "warning") -> None:
    """Show each text that is not None as a warning or, by `kind`, as a confirmation ("done") or a "failure"."""
    for text in filter(None, texts):
        st.html(f'<p class="notice {kind}" role="alert">{html.escape(say(text))}</p>')


def show_notes(notes: Iterable[Text]) -> None:
    if items := "".join(f"<li>{html.escape(say(note))}</li>" for note in notes):
        st.html(f'<ul class="notes">{items}</ul>')


def show_table(title: Text, header: Sequence[Text], rows: Iterable[Sequence[str]], left: int = 1) -> None:
    """Show a table whose first `left` columns are words, and whose other columns are figures.

    It is plain HTML, because Streamlit draws its own tables on a canvas. `title` names the table for screen readers.
    """

    def line(cells: Sequence[str], tag: str) -> str:
        classes = ["words" if column < left else "figure" for column in range(len(cells))]
        return "".join(
            f'<{tag} class="{c}">{html.escape(cell)}</{tag}>' for c, cell in zip(classes, cells, strict=True)
        )

    body = "".join(f"<tr>{line(row, 'td')}</tr>" for row in rows)
    table = f"<table><thead><tr>{line(list(map(say, header)), 'th')}</tr></thead><tbody>{body}</tbody></table>"
    st.html(f'<div class="ledger" tabindex="0" role="region" aria-label="{html.escape(say(title))}">{table}</div>')
