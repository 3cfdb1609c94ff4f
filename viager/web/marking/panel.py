"""Draws the four steps of marking (review, marks, regrade and download), for uploaded files or a course's hand-ins.

show_panel(marks, Actions(override=..., lift=..., preview=..., decide=...), key="publication-3")
"""

from collections import Counter

import streamlit as st

from exercises import Text
from viager.marking import Marks
from viager.web.elements import add_styles, show_table, step
from viager.web.errors import boundary
from viager.web.forms import tied_choice
from viager.web.language import counted, say
from viager.web.marking.actions import Actions
from viager.web.marking.answers import show_student
from viager.web.marking.download import show_download
from viager.web.marking.formatting import NAME, STUDENT, named, result
from viager.web.marking.regrade import show_regrade
from viager.web.marking.review import lines_to_settle, show_review
from viager.web.points import out_of

_COUNTS = {
    "graded": (Text("copie corrigée", "graded"), Text("copies corrigées", "graded")),
    "held": (Text("en attente", "held"), Text("en attente", "held")),
    "absent": (Text("absent", "absent"), Text("absents", "absent")),
}
_TO_REVIEW = Text("à revoir", "to review")
_MEAN = Text("moyenne de {mean}", "mean {mean}")
_MARKS = Text("Notes", "Marks")
_COLUMNS = (STUDENT, NAME, Text("Note", "Mark"), Text("À revoir", "To review"), Text("Ajustées", "Overrides"))
_OPEN = Text("Ouvrir les réponses de", "Open the answers of")
_CHOOSE = Text("Tapez un nom ou un matricule", "Type a name or an id")


def show_panel(marks: Marks, actions: Actions, key: str = "marks", first_step: int = 1) -> None:
    """Draw the panel. `key` keeps several panels of one session apart, and the steps are numbered from `first_step`."""
    add_styles("forms")
    _show_tally(marks)
    sections = [
        (Text("À revoir", "Review"), show_review),
        (_MARKS, _show_marks),
        (Text("Recorriger", "Regrade"), show_regrade),
        (Text("Télécharger", "Download"), show_download),
    ]
    for number, (title, show) in enumerate(sections, first_step):
        step(number, title)
        with st.container(), boundary():
            show(marks, actions, key)


def _show_tally(marks: Marks) -> None:
    counts, graded = Counter[str](student.status for student in marks.students), marks.graded
    figures = [say(counted(count, *_COUNTS[status])) for status in _COUNTS if (count := counts[status])]
    if graded:
        mean = sum(float(student.score or 0) for student in graded) / len(graded)
        figures.append(say(_MEAN, mean=out_of(mean, graded[0].out_of)))
    figures.append(say(counted(len(lines_to_settle(marks)), _TO_REVIEW, _TO_REVIEW)))
    st.html(f'<p class="tally" role="status">{" · ".join(figures)}</p>')


def _show_marks(marks: Marks, actions: Actions, key: str) -> None:
    doubts = Counter(line.student for line in lines_to_settle(marks))
    rows = (
        (s.student, s.name, result(s), str(doubts[s.student] or ""), str(sum(bool(i.override) for i in s.items) or ""))
        for s in marks.students
    )
    show_table(_MARKS, _COLUMNS, rows, left=2)
    names = {student.student: named(marks, student.student) for student in marks.students}
    kept = f"opened-{key}"
    opened = st.session_state.get(kept) if st.session_state.get(kept) in names else None
    bound = tied_choice(f"student-{key}", opened, lambda id: st.session_state.update({kept: id}))
    st.selectbox(say(_OPEN), names, None, names.__getitem__, placeholder=say(_CHOOSE), **bound)
    if opened:
        with st.container(key=f"paper-{key}"):
            show_student(marks, marks.by_student[opened], actions, f"{hash(opened)}-{key}")
