"""Shows the instructor an exercise as a student will see it."""

from functools import cache

import streamlit as st

from exercises import Exercise, Language, Text, Wording, make_problem
from viager.sets.draft import QuestionDraft
from viager.web.blocks import show_blocks
from viager.web.elements import aside
from viager.web.errors import boundary
from viager.web.language import language
from viager.web.settings import bank

_SEED = 1
_EXAMPLE = Text("Exemple : chaque copie aura ses propres données.", "An example: each paper will have its own numbers.")


@cache
def sample_wording(exercise: Exercise, language: Language, drawn: bool = False) -> Wording:
    """Return the exercise worded on the preview's numbers: a fixed draw if `drawn`, else the course's numbers."""
    return Wording(make_problem(exercise, _SEED if drawn else None), language)


def plain_title(exercise: Exercise) -> str:
    title = exercise.title[language()]
    return f"{exercise.id} · {sample_wording(exercise, language()).title() if '<<' in title else title}"


def show_preview(key: str, question: QuestionDraft, paper_language: Language) -> None:
    """Show the question's first exercise, with the parts and the numbers that the question asks for."""
    exercise, drawn = question.exercises(bank())[0], question.get("numbers") != "course"
    with st.container(key=f"preview-{key}"), boundary():
        problem = make_problem(exercise, _SEED if drawn else None, question.get("givens") or {})
        wording = Wording(problem, paper_language, question.get("parts"))
        show_blocks(wording, [*wording.statement(), *map(wording.question, wording.parts)])
        if drawn:
            aside(_EXAMPLE)
