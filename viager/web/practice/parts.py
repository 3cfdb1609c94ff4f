"""Draws the parts of an exercise, each with its box, verdict and hints. Typing in one row reruns only that row."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from exercises import Text, Wording
from viager.study.attempt import Attempt
from viager.web.answers import answer_row, redraw_citing_rows, show_verdict
from viager.web.asked_parts import AskedPart, part_rows
from viager.web.blocks import show_markdown
from viager.web.errors import fragment
from viager.web.history import update_unsaved_notice
from viager.web.language import say
from viager.web.practice.session import refuse_if_now_reserved, widget_key

CHECK = Text("Vérifier", "Check")
_FIRST_HINT = Text("Indice", "Hint")
_NEXT_HINT = Text("Autre indice", "Next hint")
_HINT = Text("**Indice {number} de {count}.**", "**Hint {number} of {count}.**")


def show_parts(attempt: Attempt, wording: Wording) -> None:
    for row in part_rows(wording):
        _row(attempt, wording, row, [(asked.id, wording.hints(asked.id)) for asked in row])


@fragment
def _row(attempt: Attempt, wording: Wording, row: Sequence[AskedPart], hints: Sequence[tuple[str, list[str]]]) -> None:
    refuse_if_now_reserved(attempt)
    problem_key, language = widget_key(attempt.problem), wording.language
    key = f"{problem_key}-{row[0].id}"
    with st.container(key=f"part-{key}", gap="xsmall"):
        show_markdown("\n\n".join(asked.text for asked in row))
        with st.container(key=f"work-{key}", horizontal=True):
            typed = answer_row(row, problem_key, attempt.boxes, attempt.write)
            for part, text in typed.items():
                attempt.write(part, text)
            with st.container(key=f"actions-{key}", horizontal=True, vertical_alignment="center", width="content"):
                if st.button(say(CHECK), key=f"check-{key}", type="primary"):
                    # In a grid, the boxes not yet reached are left alone.
                    for part in [part for part in typed if typed[part] or attempt.part(part).checked] or [row[0].id]:
                        attempt.check(part, language)
                _hint_button(attempt, wording, hints, key)
        with st.container(key=f"feedback-{key}", gap="xsmall"):
            for asked in row:
                if result := attempt.result(asked.id, language):
                    letter = asked.letter if len(row) > 1 else ""
                    outdated = attempt.is_outdated(asked.id)
                    show_verdict(result, f"{problem_key}-{asked.id}", letter=letter, outdated=outdated)
            _hints_taken(attempt, hints, key)
    update_unsaved_notice()
    redraw_citing_rows(row, problem_key, attempt.boxes)


def _hint_button(attempt: Attempt, wording: Wording, hints: Sequence[tuple[str, list[str]]], key: str) -> None:
    left = [part for part, texts in hints if attempt.part(part).hints < len(texts)]
    label = _NEXT_HINT if any(attempt.part(part).hints for part, _ in hints) else _FIRST_HINT
    take = partial(attempt.take_hint, left[0], wording.language) if left else None
    st.button(say(label), key=f"hint-{key}", type="tertiary", disabled=not left, on_click=take)


def _hints_taken(attempt: Attempt, hints: Sequence[tuple[str, list[str]]], key: str) -> None:
    taken = [text for part, texts in hints for text in texts[: attempt.part(part).hints]]
    if taken:
        count = sum(len(texts) for _, texts in hints)
        with st.container(key=f"hints-{key}"):
            show_markdown("\n\n".join(headed(say(_HINT, number=k, count=count), t) for k, t in enumerate(taken, 1)))


def headed(heading: str, markdown: str) -> str:
    """Put a heading at the start of a text, on the same line unless the text opens with a displayed formula."""
    return heading + ("\n\n" if markdown.startswith("$$") else " ") + markdown
