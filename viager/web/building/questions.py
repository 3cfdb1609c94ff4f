"""Draws the set's list of questions on the Build page, and the picker that adds a question."""

from functools import partial

import streamlit as st

from exercises import Text
from grader.grading import as_markdown
from viager.sets import number_text
from viager.sets.definition import MOST_QUESTIONS
from viager.sets.draft import QuestionDraft, SetDraft
from viager.web.building.preview import plain_title, show_preview
from viager.web.building.question_options import show_question_options
from viager.web.building.widgets import number_box
from viager.web.elements import notice
from viager.web.errors import boundary
from viager.web.forms import folded
from viager.web.language import language, say
from viager.web.settings import bank

_CHOOSE = Text("Exercice à ajouter", "Exercise to add")
_SEARCH = Text("Tapez un numéro ou un mot", "Type a number or a word")
_ADD = Text("Ajouter", "Add")
_FROM_TOPIC = Text("Au hasard dans le thème « {topic} »", "Any one from “{topic}”")
_AMONG = Text("Au hasard parmi {ids}", "Any one of {ids}")
_POINTS = Text("Points de la question {number}", "Points for question {number}")
_UP = Text("Monter la question {number}", "Move question {number} up")
_DOWN = Text("Descendre la question {number}", "Move question {number} down")
_REMOVE = Text("Retirer la question {number}", "Remove question {number}")
_OPTIONS = Text("Aperçu, parties et options", "Preview, parts and options")


def title(question: QuestionDraft) -> str:
    """Return a question's title as plain text."""
    exercises = question.exercises(bank())
    if question.get("topic"):
        return say(_FROM_TOPIC, topic=exercises[0].topic.title)
    return say(_AMONG, ids=", ".join(e.id for e in exercises)) if exercises[1:] else plain_title(exercises[0])


def show_question(draft: SetDraft, question: QuestionDraft, number: int) -> None:
    serial = question.serial
    with st.container(key=f"question-{serial}"), boundary():
        with st.container(key=f"headline-{serial}", horizontal=True, vertical_alignment="center"):
            st.markdown(f"**Q{number}** {as_markdown(title(question))}", width="stretch")
            _points_and_buttons(draft, question, number)
        notice(*(refusal.reason for refusal in question.refused.values()))
        with (fold := folded(say(_OPTIONS), f"options-{serial}")):
            if fold.open:
                show_question_options(question, draft.top)


def _points_and_buttons(draft: SetDraft, question: QuestionDraft, number: int) -> None:
    serial = question.serial
    with st.container(key=f"handles-{serial}", horizontal=True, vertical_alignment="center", width="content"):
        label, name = _POINTS.format(number=number), Text("Points", "Points")
        number_box(
            question, "points", label, number_text.numbers, "1", name=name, label_visibility="collapsed", width=80
        )
        st.html('<p class="aside" aria-hidden="true">&nbsp;pts&ensp;</p>', width="content")
        for name, icon, action, disabled in (
            (_UP, "arrow_upward", partial(draft.move, question, -1), number == 1),
            (_DOWN, "arrow_downward", partial(draft.move, question, 1), number == len(draft.questions)),
            (_REMOVE, "close", partial(draft.remove, question), False),
        ):
            label_text, symbol = say(name, number=number), f":material/{icon}:"
            st.button(label_text, f"{icon}-{serial}", on_click=action, type="tertiary", icon=symbol, disabled=disabled)


def show_picker(draft: SetDraft) -> None:
    offers = {f"{plain_title(e)} ({e.minutes}\u00a0min)": {"exercise": e.id} for e in bank()}
    offers |= {say(_FROM_TOPIC, topic=topic.title): {"topic": topic.id} for topic in bank().topics}
    key = f"picker-{language()}"

    def add() -> None:
        if (name := st.session_state[key]) and len(draft.questions) < MOST_QUESTIONS:
            question = QuestionDraft(dict(offers[name]))
            question.put("points", 1 if question.get("topic") else len(question.asked(bank())))
            draft.questions.append(question)
            st.session_state[key] = None

    with st.container(key="row-picker", horizontal=True, vertical_alignment="bottom"):
        name = st.selectbox(say(_CHOOSE), offers, None, key=key, placeholder=say(_SEARCH), filter_mode="contains")
        st.button(say(_ADD), key="add-question", on_click=add, disabled=len(draft.questions) >= MOST_QUESTIONS)
    if name:
        show_preview("offer", QuestionDraft(dict(offers[name])), draft.top.get("language"))
