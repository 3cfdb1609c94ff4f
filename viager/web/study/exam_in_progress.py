"""Draws a mock exam in progress: its statements, boxes and clock. No key or verdict is shown here."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

import streamlit as st

from exercises import Text, Wording
from viager.store import DatabaseUnavailable, system_clock
from viager.study import Exam, Study
from viager.web.answers import answer_row, redraw_citing_rows
from viager.web.asked_parts import AskedPart, part_rows, symbols_hint
from viager.web.blocks import show_blocks, show_markdown
from viager.web.elements import aside, asset, run_script, titled_view
from viager.web.errors import boundary, fragment
from viager.web.forms import confirm
from viager.web.history import history_buffer, show_unsaved_notice, update_unsaved_notice
from viager.web.language import language, say
from viager.web.settings import bank

TITLE = Text("Examen blanc", "Mock exam")
_RULES = Text(
    "Total : {points} points, soit un par minute de travail prévue. Vos réponses sont enregistrées à mesure, et "
    "remises d’office quand le temps est écoulé.",
    "Total: {points} points, one for each minute of expected work. Your answers are saved as you type, and handed "
    "in when time runs out.",
)
_TIME_LEFT = Text("Temps restant", "Time left")
_FINISH = Text("Terminer l’examen", "Finish the exam")
_SURE = Text("Terminer l’examen ?", "Finish the exam?")
_ANSWERED = Text(
    "Réponses données : **{answered} sur {count}**. Vous verrez votre note et les solutions, et ne pourrez plus rien "
    "changer.",
    "Parts answered: **{answered} of {count}**. You will see your mark and the solutions, and can change nothing more.",
)
_YES = Text("Remettre", "Hand in")
# How often the server sends the time left. The browser counts the seconds in between.
_SYNCHRONISE_SECONDS = 15


@dataclass
class ExamInProgress:
    """The session's copy of an exam, which lets the student carry on while the database is down."""

    study: Study
    exam: Exam
    answers: list[dict[str, str]]

    def write(self, question: int, part: str, typed: str) -> None:
        self.answers[question][part] = typed
        id, now = self.exam.id, system_clock()
        history_buffer().write(lambda study: study.exams.save(id, question, {part: typed}, typed_at=now))


def kept_exam() -> ExamInProgress | None:
    """Return the session's copy of the exam, if it has time left."""
    running: ExamInProgress | None = st.session_state.get("exam-in-progress")
    return running if running and running.study.exams.time_left(running.exam) else None


def show_exam_in_progress(study: Study, exam: Exam) -> None:
    kept = kept_exam() if history_buffer().failing else None
    running = kept or ExamInProgress(study, exam, [dict(typed) for typed in exam.answers])
    st.session_state["exam-in-progress"] = running
    # With its id in the address, the page shows the exam's marks once it ends, even if it ends in another tab.
    st.query_params["exam"] = str(exam.id)
    with titled_view(f"exam-{exam.id}", TITLE):
        aside(_RULES.format(points=sum(question.points for question in exam.questions)))
        with st.container(key="exam-bar", gap="xsmall"):
            show_unsaved_notice()
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                _clock(running)
                _finish_button(running)
        for index in range(len(exam.questions)):
            with st.container(key=f"exam-question-{index}"), boundary():
                _question(running, index)
    with st.container(key="exam-script"):
        run_script(asset("clock.js"))


@st.fragment(run_every=_SYNCHRONISE_SECONDS)
@boundary()
def _clock(running: ExamInProgress) -> None:
    seconds = running.study.exams.time_left(running.exam).total_seconds()
    with suppress(DatabaseUnavailable):
        current = history_buffer().use(lambda study: study.exams.current())
        if current is None or current.id != running.exam.id:
            st.rerun()
    if not seconds:
        st.rerun()
    minutes, rest = divmod(math.ceil(seconds), 60)
    face = f"{minutes // 60}:{minutes % 60:02}:{rest:02}" if minutes >= 60 else f"{minutes}:{rest:02}"
    st.html(f'<p class="clock">{say(_TIME_LEFT)} <b role="timer" data-seconds="{seconds}">{face}</b></p>')
    update_unsaved_notice()


@fragment
def _finish_button(running: ExamInProgress) -> None:
    if st.button(say(_FINISH), key="finish-exam"):
        exam = running.exam
        answered = sum(bool(text.strip()) for typed in running.answers for text in typed.values())
        count = sum(len(bank()[question.exercise].parts) for question in exam.questions if question.exercise in bank())
        finish = partial(history_buffer().use, lambda study: study.exams.finish(exam.id, bank()))
        confirm(_SURE, say(_ANSWERED, answered=answered, count=count), _YES, finish)


def _question(running: ExamInProgress, index: int) -> None:
    question = running.exam.questions[index]
    st.html(f'<h2 class="question">Question {index + 1} <small>{question.points} points</small></h2>')
    wording = Wording(question.problem(bank()), language())
    show_blocks(wording, wording.statement())
    if hint := symbols_hint(wording):
        aside(hint)
    for row in part_rows(wording):
        _row(running, index, row, wording.parts)


@fragment
def _row(running: ExamInProgress, index: int, row: Sequence[AskedPart], parts: Sequence[str]) -> None:
    key, saved = f"exam{running.exam.id}-{index}", running.answers[index]
    with st.container(key=f"part-{key}-{row[0].id}", gap="xsmall"):
        show_markdown("\n\n".join(part.text for part in row))
        for part, typed in answer_row(row, key, saved, partial(running.write, index)).items():
            if typed and not saved.get(part):  # typed just as the server went down
                running.write(index, part, typed)
    update_unsaved_notice()
    redraw_citing_rows(row, key, {part: saved.get(part, "") for part in parts})
