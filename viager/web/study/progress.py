"""The Progress page, which shows a student what to do next, their recurring mistakes and their mastery by topic.

The student can also download or erase their history here.
"""

import html
from collections.abc import Sequence

import streamlit as st

from exercises import Exercise, Text
from grader.grading import as_markdown
from viager.store import DatabaseUnavailable
from viager.study import SPACING_RULE, Level, Progress, RecurringMistake, Study, Suggestion, TopicProgress
from viager.web.blocks import show_markdown
from viager.web.elements import add_styles, aside, notice, titled_view
from viager.web.errors import fragment
from viager.web.forms import confirm, send_file
from viager.web.history import history_buffer
from viager.web.language import say
from viager.web.pages import link
from viager.web.practice.contents import title
from viager.web.practice.session import forget_attempts, fresh_seed
from viager.web.settings import bank
from viager.web.visitor import has_course, visitor

_TITLE = Text("Ma progression", "My progress")
_UNAVAILABLE = Text(
    "Votre historique est inaccessible pour l’instant. Réessayez plus tard ; les exercices restent ouverts.",
    "Your history cannot be reached at the moment. Try again later; the exercises still work.",
)
_EMPTY = Text(
    "Rien pour l’instant. Dès votre première réponse, vous verrez ici ce que vous maîtrisez, les erreurs qui "
    "reviennent et quoi faire ensuite.",
    "Nothing yet. From your first answer on, this page shows what you have mastered, the mistakes that come back "
    "and what to do next.",
)
_NO_ACCOUNT = Text(
    "Aucun compte n’est requis : votre travail est lié à ce navigateur.",
    "You need no account: your work is tied to this browser.",
)
_SUMMARY = Text("Exercices maîtrisés : {mastered} sur {count}", "Exercises mastered: {mastered} of {count}")
_FIRST = Text("Pour commencer", "Where to begin")
_NEXT = Text("À faire ensuite", "What to do next")
_ALL_DONE = Text("Tout est maîtrisé, et rien n’est à revoir aujourd’hui.", "All is mastered, and nothing is due today.")
_TRY_EXAM = Text("Faire un examen blanc →", "Sit a mock exam →")
_MISTAKES = Text("Erreurs qui reviennent", "Mistakes you keep making")
_TIMES = Text("**{count} fois.**", "**{count} times.**")
_TWICE = Text("**2 fois.**", "**Twice.**")
_REDO = Text("Refaire {id} →", "Try {id} again →")
_TOPICS = Text("Maîtrise par thème", "Mastery by topic")
_SHARE = Text("{mastered} sur {count}", "{mastered} of {count}")
_LISTED = Text("{level} : {ids}", "{level}: {ids}")
_DATA = Text("Vos données", "Your data")
_KEPT_BY_COURSE = Text(
    "Votre historique est conservé dans la base de données du cours. Aucune page ne le montre au personnel enseignant.",
    "Your history is kept in the course’s database. No page shows it to the staff.",
)
_KEPT = Text(
    "Votre historique est conservé là où tourne Viager, sans votre nom. Seul ce navigateur y donne accès.",
    "Your history is kept where Viager runs, without your name. Only this browser can open it.",
)
_DOWNLOAD = Text("Télécharger ({format})", "Download ({format})")
_FILE = Text("viager-historique", "viager-history")
_ERASE = Text("Effacer mon historique", "Erase my history")
_SURE = Text("Effacer votre historique ?", "Erase your history?")
_FOR_GOOD = Text(
    "Vos réponses, votre progression et vos examens blancs seront effacés pour de bon.",
    "Your answers, your progress and your mock exams will be erased for good.",
)
_YES = Text("Tout effacer", "Erase everything")
_ERASED = Text("Votre historique a été effacé.", "Your history has been erased.")
_MOST_SHOWN = 5
_BEGUN = (Level.MASTERED, Level.HELPED, Level.WEAK, Level.STARTED)


def show() -> None:
    add_styles("study")
    with titled_view("progress", _TITLE):
        try:
            study, progress, exams = history_buffer().use(
                lambda study: (study, study.progress(bank()), study.exams.all())
            )
        except DatabaseUnavailable:
            notice(_UNAVAILABLE)
            return
        if st.session_state.pop("erased", False):
            notice(_ERASED, kind="done")
        if progress.begun:
            _report(progress)
        else:
            st.markdown(say(_EMPTY if visitor() else _EMPTY + _NO_ACCOUNT))
            _suggestions(_FIRST, progress.next[:3])
        if progress.begun or exams:
            _data(study)


def _report(progress: Progress) -> None:
    mastered = sum(topic.mastered for topic in progress.topics)
    st.html(f'<p class="lead">{say(_SUMMARY, mastered=mastered, count=len(bank()))}</p>')
    _suggestions(_NEXT, progress.next[:_MOST_SHOWN])
    if progress.mistakes:
        st.header(say(_MISTAKES), anchor=False)
        with st.container(gap="xsmall"):
            for number, mistake in enumerate(progress.mistakes[:_MOST_SHOWN]):
                _mistake(mistake, number)
    st.header(say(_TOPICS), anchor=False)
    st.html(f'<ul class="mastery">{"".join(map(_topic, progress.topics))}</ul>')
    aside(SPACING_RULE)


def _fresh_link(exercise: Exercise, label: str) -> None:
    link("practice", label, exercise=exercise.id, seed=str(fresh_seed()))


def _suggestions(heading: Text, suggestions: Sequence[Suggestion]) -> None:
    st.header(say(heading), anchor=False)
    if not suggestions:
        st.markdown(say(_ALL_DONE))
    with st.container(key="suggestions", gap=None):
        for each in suggestions:
            label = f"**{as_markdown(each.exercise.id)}** {title(each.exercise)} *{say(each.reason)}*"
            _fresh_link(each.exercise, label)
    with st.container(key="onward-exam"):
        link("exam", say(_TRY_EXAM))


def _mistake(mistake: RecurringMistake, number: int) -> None:
    with st.container(key=f"lesson-{number}", gap="xsmall"):
        show_markdown(f"{say(_TWICE if mistake.count == 2 else _TIMES, count=mistake.count)} {say(mistake.lesson)}")
        with st.container(key=f"onward-{number}", horizontal=True):
            for id in mistake.exercises[-3:]:
                _fresh_link(bank()[id], say(_REDO, id=as_markdown(id)))


def _topic(topic: TopicProgress) -> str:
    ids = {level: [entry.exercise.id for entry in topic.exercises if entry.level is level] for level in Level}
    cells = "".join(f'<i class="{level}"></i>' * len(ids[level]) for level in (*_BEGUN, Level.NEW))
    # The bar's colours, in words.
    listed = " ".join(
        f'<span class="{level}">{html.escape(say(_LISTED, level=level.label, ids=", ".join(ids[level])))}</span>'
        for level in _BEGUN
        if ids[level]
    )
    return (
        f'<li><span>{html.escape(say(topic.topic.title))}</span><span class="bar" aria-hidden="true">{cells}</span>'
        f'<span class="share">{say(_SHARE, mastered=topic.mastered, count=len(topic.exercises))}</span>'
        f'<span class="levels">{listed}</span></li>'
    )


@fragment
def _data(study: Study) -> None:
    st.header(say(_DATA), anchor=False)
    st.markdown(say(_KEPT_BY_COURSE if visitor() else _KEPT))
    with st.container(horizontal=True, vertical_alignment="center"):
        for kind, data, mime in (("csv", study.as_csv, "text/csv"), ("json", study.as_json, "application/json")):
            label = say(_DOWNLOAD, format=kind.upper())
            name, key = f"{say(_FILE)}.{kind}", f"download-{kind}"
            if not has_course():
                st.download_button(label, data, name, mime, key=key, on_click="ignore")
            elif st.button(label, key=key):  # a course keeps download buttons for its staff
                send_file(name, data().decode())
        if st.button(say(_ERASE), key="erase", type="tertiary"):
            confirm(_SURE, say(_FOR_GOOD), _YES, _erase)


def _erase() -> None:
    history_buffer().use(Study.erase)
    forget_attempts()
    st.session_state["erased"] = True
