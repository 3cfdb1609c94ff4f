"""The mock exam page.

It shows the exam in progress if there is one, else the marks of the exam that the address names with `exam`, else the
form that starts an exam.
"""

from collections.abc import Sequence
from datetime import UTC, timedelta, tzinfo
from zoneinfo import ZoneInfo

import streamlit as st

from exercises import Text
from grader.grading import as_markdown
from viager.store import DatabaseUnavailable
from viager.study import Exam, Study
from viager.web.elements import add_styles, aside, notice, show_title, titled_view
from viager.web.errors import boundary
from viager.web.forms import radio_row
from viager.web.history import history_buffer
from viager.web.language import language, say
from viager.web.pages import link
from viager.web.reserved_numbers import is_reserved
from viager.web.settings import bank
from viager.web.study.exam_in_progress import TITLE, kept_exam, show_exam_in_progress
from viager.web.study.exam_marks import score, show_marks

_INTRODUCTION = Text(
    "Des exercices tirés au hasard, avec de nouvelles données, sans indice ni correction avant la fin. Vos réponses "
    "sont enregistrées à mesure, et le temps court même si vous fermez la page.",
    "Exercises drawn at random, on new numbers, with no hint and no verdict until the end. Your answers are saved as "
    "you type, and the clock runs even if you close the page.",
)
_UNAVAILABLE = Text(
    "Les examens blancs sont inaccessibles pour l’instant, car rien ne peut être enregistré. Réessayez plus tard.",
    "Mock exams are unavailable at the moment, because nothing can be saved. Try again later.",
)
_UNKNOWN = Text("Cet examen n’existe pas dans ce navigateur.", "There is no such exam in this browser.")
_TOPICS = Text("Thèmes", "Topics")
_ALL = Text("Si vous n’en cochez aucun, l’examen puise dans tous.", "If you tick none, the exam draws on them all.")
_LENGTH = Text("Durée", "Length")
_START = Text("Commencer l’examen", "Start the exam")
_PAST = Text("Vos derniers examens", "Your latest exams")
_LENGTHS = {15: "15 min", 30: "30 min", 60: "1 h", 120: "2 h", 180: "3 h"}
_MOST_LISTED = 10


def show() -> None:
    add_styles("study")
    try:
        study, exams = history_buffer().use(_up_to_date)
    except DatabaseUnavailable:
        _without_database()
        return
    if exams and not exams[0].finished_at:
        show_exam_in_progress(study, exams[0])
        return
    st.session_state.pop("exam-in-progress", None)
    asked = st.query_params.get("exam")
    if finished := next((exam for exam in exams if str(exam.id) == asked), None):
        show_marks(study.exams.marks(finished, bank()))
        return
    with titled_view("exam-start", TITLE):
        if asked:
            notice(_UNKNOWN)
            del st.query_params["exam"]
        _new_exam()
        _past_exams(study, exams[:_MOST_LISTED])


def _up_to_date(study: Study) -> tuple[Study, list[Exam]]:
    if expired := study.exams.mark_expired(bank()):
        st.query_params["exam"] = str(expired[0].exam.id)
    return study, study.exams.all()


def _without_database() -> None:
    if running := kept_exam():
        show_exam_in_progress(running.study, running.exam)
    else:
        show_title(TITLE)
        notice(_UNAVAILABLE)


def _new_exam() -> None:
    st.markdown(say(_INTRODUCTION))
    with st.form("new-exam", border=False):
        st.header(say(_TOPICS), anchor=False)
        aside(_ALL)
        with st.container(key="exam-topics"):
            topics = [t.id for t in bank().topics if st.checkbox(as_markdown(say(t.title)), key=f"topic-{t.id}")]
        st.header(say(_LENGTH), anchor=False)
        minutes = radio_row(_LENGTH, _LENGTHS, "exam-length", 60)
        if st.form_submit_button(say(_START), key="start-exam", type="primary"):
            with boundary():
                history_buffer().use(
                    lambda study: study.exams.start(bank(), topics, minutes, language(), refuse=is_reserved)
                )
                st.rerun()


def _past_exams(study: Study, exams: Sequence[Exam]) -> None:
    if exams:
        st.header(say(_PAST), anchor=False)
    with st.container(key="entries-exams", gap=None):
        for exam in exams:
            marks, minutes = study.exams.marks(exam, bank()), (exam.deadline - exam.started_at) // timedelta(minutes=1)
            when = say(Text("{:%Y-%m-%d, %H h %M}", "{:%Y-%m-%d, %H:%M}")).format(exam.started_at.astimezone(_zone()))
            link("exam", f"**{score(marks.score, marks.out_of)}** {when} *{minutes}\u00a0min*", exam=str(exam.id))


def _zone() -> tzinfo:
    """Return the browser's time zone, or UTC if it is unknown."""
    try:
        return ZoneInfo(st.context.timezone or "")
    except (KeyError, ValueError, OSError):
        return UTC
