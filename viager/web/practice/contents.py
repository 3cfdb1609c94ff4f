"""Lists the exercises by topic, with the student's progress on each and a search box."""

import html
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache

import streamlit as st

from exercises import Exercise, Language, Text, Wording, make_problem
from exercises.engine.templates import typography
from grader.grading import as_markdown
from viager.store import DatabaseUnavailable
from viager.study import ExerciseProgress
from viager.web.elements import notice
from viager.web.errors import fragment
from viager.web.history import history_buffer, show_unsaved_notice
from viager.web.language import language, say
from viager.web.pages import link
from viager.web.settings import bank

_Begun = Mapping[str, ExerciseProgress]

_TITLE = Text("Exercices de mathématiques actuarielles vie", "Exercises in life contingencies")
_INTRODUCTION = Text(
    "Écrivez vos réponses comme sur papier. Chacune est corrigée sur-le-champ, les erreurs courantes sont expliquées, "
    "et chaque exercice se refait avec de nouvelles données.",
    "Write your answers as you would on paper. Each is marked at once, the usual mistakes are explained, "
    "and every exercise can be done again with new numbers.",
)
_START = Text("Commencer par l’exercice {id} →", "Start with exercise {id} →")
_RESUME = Text("Reprendre l’exercice {id} →", "Resume exercise {id} →")
_SEARCH = Text("Chercher un numéro ou un mot", "Search by number or word")
_NOTHING = Text(
    "Aucun exercice ne correspond à « {query} ». Essayez un numéro, comme 2.11, ou un seul mot.",
    "No exercise matches “{query}”. Try a number, such as 2.11, or a single word.",
)
_TOPICS = Text("Thèmes", "Topics")
_LEVELS = {1: Text("facile", "easy"), 2: Text("moyen", "medium"), 3: Text("difficile", "hard")}


def in_reading_order() -> list[Exercise]:
    return [exercise for topic in bank().topics for exercise in bank().in_topic(topic.id)]


def effort(exercise: Exercise, between: str = " · ") -> str:
    return f"{say(_LEVELS.get(exercise.difficulty, _LEVELS[3]))}{between}{exercise.minutes}\u00a0min"


@cache
def _title(exercise: Exercise, language: Language) -> str:
    title = exercise.title[language]
    return Wording(make_problem(exercise), language).title() if "<<" in title else typography(title, language)


def title(exercise: Exercise) -> str:
    """Return an exercise's title as Markdown, in the visitor's language."""
    return as_markdown(_title(exercise, language()))


def show_contents() -> None:
    begun: _Begun = {}
    with suppress(DatabaseUnavailable):
        begun = history_buffer().use(lambda study: study.progress(bank())).begun
    show_unsaved_notice()
    with st.container(key="view-contents"):
        st.title(say(_TITLE), anchor=False)
        st.markdown(say(_INTRODUCTION))
        _searchable_list(begun)


@fragment
def _searchable_list(begun: _Begun) -> None:
    with st.container(key="search", horizontal=True, vertical_alignment="center"):
        query = st.text_input(
            say(_SEARCH),
            key="query",
            placeholder=say(_SEARCH),
            type="search",
            live=True,
            max_chars=100,
            label_visibility="collapsed",
        )
        _start_link(begun)
    if not query or not query.strip():
        _by_topic(begun)
    elif found := bank().search(query):
        _entries("found", found, begun)
    else:
        notice(_NOTHING.format(query=query))


def _start_link(begun: _Begun) -> None:
    if saved := {entry.saved.at: entry for entry in begun.values() if entry.saved}:
        last = saved[max(saved)]
        _link_to_work(last, say(_RESUME, id=as_markdown(last.exercise.id)))
    else:
        for first in in_reading_order()[:1]:
            link("practice", say(_START, id=first.id), exercise=first.id)


def _link_to_work(entry: ExerciseProgress, label: str) -> None:
    """Link to an exercise, on the numbers that the student last worked on."""
    seed = {"seed": str(entry.saved.seed)} if entry.saved and entry.saved.seed is not None else {}
    link("practice", label, exercise=entry.exercise.id, **seed)


def _by_topic(begun: _Begun) -> None:
    names = {html.escape(topic.id): html.escape(say(topic.title)) for topic in bank().topics}
    items = "".join(f'<li><a href="#topic-{id}">{name}</a></li>' for id, name in names.items())
    st.html(f'<nav aria-label="{say(_TOPICS)}"><ol class="topics">{items}</ol></nav>')
    for topic, (id, name) in zip(bank().topics, names.items(), strict=True):
        with st.container(gap=None):
            st.html(f'<h2 id="topic-{id}">{name}</h2>')
            _entries(f"topic-{topic.id}", bank().in_topic(topic.id), begun)


def _entries(key: str, exercises: Sequence[Exercise], begun: _Begun) -> None:
    with st.container(key=f"entries-{key}", gap=None):
        for exercise in exercises:
            label = f"**{as_markdown(exercise.id)}** {title(exercise)}"
            if entry := begun.get(exercise.id):
                with st.container(key=f"level-{entry.level}-{exercise.id}"):
                    _link_to_work(entry, f"{label} *{say(entry.level.label)}*")
            else:
                link("practice", f"{label} *{effort(exercise, ', ')}*", exercise=exercise.id)
