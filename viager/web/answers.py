"""Draws the boxes in which a student types answers, and the verdicts on those answers.

The boxes never show a key, so practice, mock exams and a course's papers can all use them.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import streamlit as st

from exercises import Language, Text
from grader import Result
from grader.boxes import cited_by
from grader.grading import as_markdown
from viager.web.asked_parts import AskedPart
from viager.web.blocks import for_katex, show_markdown
from viager.web.language import language, say

_ANSWER = Text("Réponse ({letter})", "Answer ({letter})")
_YOURS, _NO_ANSWER = Text("Votre réponse : {typed}", "Your answer: {typed}"), Text("*Sans réponse.*", "*No answer.*")
_EXPECTED = Text("Réponse attendue : {key}", "Expected answer: {key}")
_EARLIER = Text("*Essai précédent : {reading}*", "*Previous try: {reading}*")
# Far above the reader's limit, so that a long answer is refused instead of being cut short and then graded.
_LONGEST = 1000


def answer_row(
    row: Sequence[AskedPart],
    key: str,
    saved: Mapping[str, str],
    on_change: Callable[[str, str], None] | None = None,
    *,
    calculator: bool = True,
    read_in: Language | None = None,
) -> dict[str, str]:
    """Draw the boxes of one row of `part_rows` side by side, and return the text of each box by part id.

    Call this inside a fragment, because it reruns as the student types. `key` identifies the problem. `saved` holds the
    text of every box of the problem: it refills a box that was off the page, and gives a reference such as `(a)` its
    value. `on_change(part, text)` is called even if the student leaves the page at once. `calculator` allows
    arithmetic. `read_in` is the paper's language, which may differ from the visitor's.
    """
    typed: dict[str, str] = {}
    with st.container(key=f"{'grid' if len(row) > 1 else 'single'}-{key}-{row[0].id}", horizontal=True):
        for asked in row:
            name, widget = f"{key}-{asked.id}", _widget(asked, key)
            text = saved.get(asked.id)
            # Never set a box to empty text: after a lost connection, only the browser knows what the box holds.
            if text and widget not in st.session_state and (not asked.options or text in asked.options):
                st.session_state[widget] = text
            changed = partial(_report, asked, key, on_change) if on_change else None
            field: dict[str, Any] = {"key": widget, "on_change": changed, "label_visibility": "collapsed"}
            with st.container(key=f"answer-{name}", gap=None):
                if asked.options:
                    typed[asked.id] = _choice(asked, **field)
                else:
                    typed[asked.id] = _box(asked, lettered=len(row) > 1, **field)
                    with st.container(key=f"reading-{name}"):
                        boxes = {**saved, **typed}
                        show_markdown(asked.reading(typed[asked.id], read_in or language(), boxes, calculator))
    return typed


def redraw_citing_rows(row: Sequence[AskedPart], key: str, boxes: Mapping[str, str]) -> None:
    """Rerun the page if a box in another row refers, as in `(a)+1`, to a box of this row that has just changed.

    Call this at the end of the row's fragment. `boxes` holds the text of every box of the problem, in order.
    """
    edited, own, parts = st.session_state.pop(f"edited-{key}", set()), {asked.id for asked in row}, list(boxes)
    if edited and any(edited & cited_by(part, boxes, parts) for part in parts if part not in own):
        st.rerun()


def typed_now(asked: AskedPart, key: str) -> str:
    """Return the text of a box. A button's callback needs this, because it runs before the box is drawn."""
    return st.session_state.get(_widget(asked, key)) or ""


def _widget(asked: AskedPart, key: str) -> str:
    # The browser remembers a choice by its wording, so each language has a widget of its own.
    return f"choice-{key}-{asked.id}-{language()}" if asked.options else f"box-{key}-{asked.id}"


def _report(asked: AskedPart, key: str, on_change: Callable[[str, str], None]) -> None:
    st.session_state.setdefault(f"edited-{key}", set()).add(asked.id)
    on_change(asked.id, typed_now(asked, key))


def _box(asked: AskedPart, lettered: bool, **field: Any) -> str:
    name = say(_ANSWER, letter=asked.letter)
    with st.container(key=f"line-{field['key']}", horizontal=True, vertical_alignment="center", gap="xsmall"):
        letter = f"**({asked.letter})**\u00a0" if lettered else ""
        if label := letter + (f"${asked.symbol} =$" if asked.symbol else ""):
            st.markdown(for_katex(label), width="content")
        return st.text_input(name, live=True, max_chars=_LONGEST, autocomplete="off", **field) or ""


def _choice(asked: AskedPart, **field: Any) -> str:
    name, options = say(_ANSWER, letter=asked.letter), asked.options
    return st.radio(name, list(options), index=None, format_func=lambda id: for_katex(options[id]), **field) or ""


def show_verdict(result: Result, key: str, *, letter: str = "", outdated: bool = False) -> None:
    """Show a verdict in words and in colour. `outdated` means that the answer has been edited since it was graded."""
    heading = f"({letter}) {say(result.verdict.label)}" if letter else say(result.verdict.label)
    lines = [f"**{heading}.** {result.explanation}"]
    if outdated and result.read_as:
        lines.insert(0, say(_EARLIER, reading=as_markdown(result.read_as)))
    with st.container(key=f"verdict-{'outdated' if outdated else result.verdict}-{key}"):
        show_markdown("\n\n".join(lines))


def show_answer(letter: str, prompt: str, typed: str, expected: str) -> None:
    """Show a part's prompt, the student's answer and the expected answer, if any. All three are Markdown."""
    lines = [say(_YOURS, typed=typed) if typed else say(_NO_ANSWER)]
    lines += [say(_EXPECTED, key=expected)] if expected else []
    show_markdown(f"**({letter})** {prompt}\n\n" + "  \n".join(lines))
