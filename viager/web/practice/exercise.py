"""Draws one exercise on the practice page: its heading, statement, parts and solution."""

import html

import streamlit as st

from exercises import Exercise, Text, Wording
from exercises.engine.keys import NumberKey
from exercises.engine.wording import ORIGINAL
from grader.grading import as_markdown
from viager.study.attempt import Attempt
from viager.web.asked_parts import symbols_hint
from viager.web.blocks import show_blocks
from viager.web.errors import fragment
from viager.web.language import language, say
from viager.web.pages import link
from viager.web.practice.contents import effort, in_reading_order, title
from viager.web.practice.guide import show_guide
from viager.web.practice.parts import show_parts
from viager.web.practice.session import fresh_seed, refuse_if_now_reserved, widget_key
from viager.web.reference.dialog import reference_button
from viager.web.settings import bank

_COURSE_NUMBERS = Text("Données du cours", "Course’s numbers")
_STARTING_NUMBERS = Text("Données de départ", "Starting numbers")
_VARIANT = Text("Variante {seed}", "Variant {seed}")
_PRIVATE = Text("Exercice privé : les étudiants ne peuvent pas s’y exercer", "Private: students cannot practise it")
_NEW_NUMBERS = Text("Nouvelles données", "New numbers")
_AGAIN = Text("Refaire avec de nouvelles données", "Try again with new numbers")
_GUIDED = Text("Mode guidé", "Guided mode")
_DIGITS = Text("six chiffres significatifs", "six significant digits")
_KEEP_DIGITS = Text(
    "Gardez au moins {digits} dans les résultats intermédiaires.", "Keep at least {digits} in intermediate results."
)
SHOW_SOLUTION = Text("Voir la solution", "Show the solution")
HIDE_SOLUTION = Text("Masquer la solution", "Hide the solution")
_PREVIOUS = Text("← Précédent", "← Previous")
_NEXT = Text("Suivant →", "Next →")


def show_exercise(attempt: Attempt) -> None:
    exercise, wording = attempt.problem.exercise, Wording(attempt.problem, language())
    st.set_page_config(page_title=f"{exercise.id} {wording.title()} · Viager")
    with st.container(key=f"view-{widget_key(attempt.problem)}"):
        _heading(wording)
        guided = _controls(attempt)
        _statement(wording, guided)
        with st.container(key="guide" if guided else "parts"):
            (show_guide if guided else show_parts)(attempt, wording)
        _solution(attempt, wording)
        _neighbours(exercise)


def _unseeded(exercise: Exercise) -> str:
    return say(_STARTING_NUMBERS if exercise.original else _COURSE_NUMBERS)


def _heading(wording: Wording) -> None:
    exercise, seed = wording.problem.exercise, wording.problem.seed
    numbers = _unseeded(exercise) if seed is None else say(_VARIANT, seed=seed)
    private = f" · {say(_PRIVATE)}" * bank().is_private(exercise.id)
    st.html(
        f'<p class="topic">{html.escape(say(exercise.topic.title))}</p>'
        f'<h1 class="exercise" tabindex="-1"><span>{html.escape(exercise.id)}</span> '
        f"{html.escape(wording.title())}{'<sup>†</sup>' if exercise.original else ''}</h1>"
        f'<p class="aside">{numbers} · {effort(exercise)}{private}</p>'
    )


def _statement(wording: Wording, guided: bool) -> None:
    problem, blocks = wording.problem, wording.statement()
    has_numbers = any(isinstance(key, NumberKey) for key in problem.keys.values())
    says_digits = any(isinstance(block, str) and say(_DIGITS) in block for block in blocks)
    notes = [say(_KEEP_DIGITS, digits=_DIGITS)] if has_numbers and not says_digits else []
    if hint := symbols_hint(wording, guided):
        notes.append(html.escape(say(hint)))
    if problem.exercise.original:
        notes.append(say(ORIGINAL))
    with st.container(key="statement"):
        show_blocks(wording, blocks)
        if notes:
            st.html("".join(f'<p class="aside">{note}</p>' for note in notes))


def _draw_new_numbers() -> None:
    st.query_params["seed"] = str(fresh_seed())


def _drop_seed() -> None:
    st.query_params.pop("seed", None)


def _set_guided() -> None:
    if st.session_state["guided"]:
        st.query_params["guided"] = "1"
    else:
        st.query_params.pop("guided", None)


def _controls(attempt: Attempt) -> bool:
    """Draw the buttons above the statement, and return whether the guided mode is on."""
    with st.container(key="controls", horizontal=True, vertical_alignment="center"):
        st.button(say(_NEW_NUMBERS), key="new-numbers", on_click=_draw_new_numbers)
        if attempt.problem.seed is not None:
            label = _unseeded(attempt.problem.exercise)
            st.button(label, key="course-numbers", type="tertiary", on_click=_drop_seed)
        reference_button(attempt.problem.exercise.topic)
        st.session_state["guided"] = st.query_params.get("guided") == "1"
        return st.toggle(say(_GUIDED), key="guided", on_change=_set_guided)


@fragment
def _solution(attempt: Attempt, wording: Wording) -> None:
    """Draw the solution's button. The solution is not sent to the browser until the student asks for it."""
    key = widget_key(attempt.problem)
    shown = st.session_state.get("solution-shown") == key

    def switch() -> None:
        st.session_state["solution-shown"] = None if shown else key

    st.button(say(HIDE_SOLUTION if shown else SHOW_SOLUTION), key="solution-switch", on_click=switch)
    if shown:
        refuse_if_now_reserved(attempt)
        attempt.open_solution(language())
        with st.container(key="solution"):
            st.header("Solution", anchor=False)
            show_blocks(wording, wording.solution())
            if st.button(say(_AGAIN), key="again"):
                _draw_new_numbers()
                st.rerun()


def _neighbours(exercise: Exercise) -> None:
    order = in_reading_order()
    place = order.index(exercise)
    with st.container(key="neighbours", horizontal=True, wrap=False):
        for key, word, other in (("previous", _PREVIOUS, place - 1), ("next", _NEXT, place + 1)):
            with st.container(key=key):
                if 0 <= other < len(order):
                    label = f"*{say(word)}* {as_markdown(order[other].id)} {title(order[other])}"
                    link("practice", label, exercise=order[other].id)
