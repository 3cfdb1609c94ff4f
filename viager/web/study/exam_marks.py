"""Shows a finished mock exam: its marks, verdicts and solutions."""

import html

import streamlit as st

from exercises import Text, Wording
from exercises.engine.numbers import format_number
from grader import Verdict
from grader.grading import as_markdown
from viager.study import ExamMarks, MarkedQuestion
from viager.web.answers import show_answer, show_verdict
from viager.web.blocks import show_blocks
from viager.web.elements import notice, titled_view
from viager.web.errors import boundary, fragment
from viager.web.language import language, say
from viager.web.pages import link
from viager.web.practice.exercise import HIDE_SOLUTION, SHOW_SOLUTION
from viager.web.practice.session import fresh_seed
from viager.web.reserved_numbers import refuse_newly_reserved, refuse_reserved
from viager.web.study.exam_in_progress import TITLE

_MARK = Text("Votre note : {score}", "Your mark: {score}")
_HANDED_IN = Text("{percent} %. Examen remis après {minutes} min.", "{percent}%. Handed in after {minutes} min.")
_TIME_UP = Text(
    "{percent} %. Le temps est écoulé : les réponses écrites avant la fin ont été corrigées.",
    "{percent}%. Time ran out: the answers typed before the end were marked.",
)
_LEFT_OUT = Text(
    "Questions dont l’exercice n’est plus offert, et qui ne comptent pas : {count}.",
    "Questions whose exercise is no longer available, and which do not count: {count}.",
)
_AGAIN = Text("Refaire avec de nouvelles données →", "Try again with new numbers →")
_ANOTHER = Text("Faire un autre examen →", "Sit another exam →")
_PROGRESS = Text("Voir ma progression →", "See my progress →")


def score(points: float, out_of: float) -> str:
    decimals = 0 if round(float(points), 1).is_integer() else 1
    return f"{format_number(points, language(), decimals)}\u00a0/\u00a0{out_of:g}"


def show_marks(marks: ExamMarks) -> None:
    exam = marks.exam
    end = exam.finished_at or exam.deadline
    percent = format_number(100 * marks.score / (marks.out_of or 1), language(), 0)
    minutes = max(1, round((end - exam.started_at).total_seconds() / 60))
    with titled_view(f"marks-{exam.id}", _MARK.format(score=score(marks.score, marks.out_of)), above=TITLE):
        st.markdown(say(_HANDED_IN if end < exam.deadline else _TIME_UP, percent=percent, minutes=minutes))
        if gone := len(exam.questions) - len(marks.questions):
            notice(_LEFT_OUT.format(count=gone))
        with st.container(key="onward-marks", horizontal=True):
            link("exam", say(_ANOTHER))
            link("progress", say(_PROGRESS))
        for number, question in enumerate(marks.questions, 1):
            with st.container(key=f"exam-question-{number}"), boundary():
                _question(question, number, f"exam{exam.id}-{number}")


def _question(question: MarkedQuestion, number: int, key: str) -> None:
    wording = Wording(question.problem, language())
    st.html(
        f'<h2 class="question">Question {number} <small>{score(question.score, question.out_of)}</small></h2>'
        f'<p class="aside">{html.escape(f"{question.problem.exercise.id} {wording.title()}")}</p>'
    )
    refuse_reserved(question.problem)
    show_blocks(wording, wording.statement())
    for part, result in question.results.items():
        with st.container(key=f"marked-{key}-{part}", gap="xsmall"):
            typed = wording.options(part).get(result.typed) or as_markdown(result.typed.strip())
            expected = wording.shown_markdown(question.problem.keys[part])
            show_answer(wording.letter(part), wording.prompt(part), typed, expected)
            if result.verdict is not Verdict.BLANK:
                show_verdict(result, f"{key}-{part}")
    _solution(wording, key)


@fragment
def _solution(wording: Wording, key: str) -> None:
    """Show a solution only when asked, because a whole exam's solutions would take seconds to typeset."""
    flag = f"shown-{key}"
    shown = st.session_state.get(flag, False)
    with st.container(key=f"onward-{key}", horizontal=True, vertical_alignment="center"):
        label = say(HIDE_SOLUTION if shown else SHOW_SOLUTION)
        st.button(label, key=f"switch-{key}", on_click=st.session_state.update, args=({flag: not shown},))
        link("practice", say(_AGAIN), exercise=wording.problem.exercise.id, seed=str(fresh_seed()))
    if shown:
        refuse_newly_reserved(wording.problem)
        with st.container(key=f"worked-{key}"):
            show_blocks(wording, wording.solution())
