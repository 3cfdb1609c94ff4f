"""Shows the review list.

Each line comes with the controls that settle it, such as an override or a student to assign.
"""

import html
from collections import Counter

import streamlit as st

from exercises import Text
from grader.responses import Submission
from viager.marking import Marks, Review
from viager.marking.marks import first_few
from viager.web.elements import aside, show_table
from viager.web.errors import boundary
from viager.web.forms import folded
from viager.web.language import language, say
from viager.web.marking.actions import Actions
from viager.web.marking.answers import show_item, show_override_form
from viager.web.marking.formatting import named, result

_PAGE = 10
_ASSIGNABLE = ("unknown_student", "conflicting_identity", "unknown_version", "unfinished_attempt", "unknown_order")
_NOTHING = Text("Rien n’attend votre examen.", "Nothing is waiting for your review.")
_ROUTINE = Text(
    "Pour information, étudiants reconnus indirectement, feuilles réunies et remises multiples : {count}",
    "For your information, students matched indirectly, sheets added up and resubmissions: {count}",
)
_ROUTINE_COLUMNS = Text("Étudiant", "Student"), Text("Ce qui a été fait", "What was done")
_LINES = Text("Lignes {first} à {last} sur {count}", "Lines {first} to {last} of {count}")
_WHICH = Text("Lignes affichées", "Lines shown")
_OPEN = Text("Voir et noter {item}", "See and mark {item}")
_ITS_ANSWERS = Text("Ses réponses : {answers}", "Its answers: {answers}")
_WHOSE, _VERSION = Text("Cette remise est celle de", "This submission belongs to"), Text("Version", "Version")
_CHOOSE = Text("Nom ou matricule", "Name or id")
_ASSIGN = Text("Attribuer", "Assign")
_COUNTS = Text("Cette remise compte", "This submission counts")


def lines_to_settle(marks: Marks) -> list[Review]:
    return [line for line in marks.to_review if not line.is_routine]


def show_review(marks: Marks, actions: Actions, key: str) -> None:
    lines = lines_to_settle(marks)
    if not lines:
        aside(_NOTHING)
    start = _page(len(lines), key) if len(lines) > _PAGE else 0
    held = {each.place._replace(column=0): each for each in marks.held}
    seen: Counter[int] = Counter()
    for line in lines[start : start + _PAGE]:
        # The key is not the line's position, or settling a line would open the next one in its place.
        name = hash((line.kind, line.place, line.student, line.item))
        seen[name] += 1
        line_key = f"{name}-{seen[name]}-{key}"
        with st.container(key=f"doubt-{line_key}", gap="xsmall"), boundary():
            _show_line(marks, line, actions, line_key)
            if line.kind in _ASSIGNABLE and (submission := held.get(line.place._replace(column=0))):
                _show_assignment(marks, submission, line, actions, line_key)
    if routine := [line for line in marks.to_review if line.is_routine]:
        with (fold := folded(say(_ROUTINE, count=len(routine)), f"routine-{key}")):
            if fold.open:
                rows = ((named(marks, line.student), say(line.text)) for line in routine)
                show_table(_ROUTINE.format(count=len(routine)), _ROUTINE_COLUMNS, rows, left=2)


def _page(count: int, key: str) -> int:
    """Draw the page selector, and return the index of the first line shown. The page stays as lines are settled."""
    kept = f"review-start-{key}"
    starts = list(range(0, count, _PAGE))
    index = min(st.session_state.get(kept, 0) // _PAGE, len(starts) - 1)
    names = {start: say(_LINES, first=start + 1, last=min(start + _PAGE, count), count=count) for start in starts}
    name = f"review-page-{count}-{language()}-{key}"
    chosen = st.selectbox(say(_WHICH), starts, index, names.__getitem__, name, label_visibility="collapsed", width=280)
    st.session_state[kept] = chosen
    return chosen or 0


def _show_line(marks: Marks, line: Review, actions: Actions, key: str) -> None:
    who = " · ".join(filter(None, (named(marks, line.student), line.item)))
    lead = f"<strong>{html.escape(who)}</strong> " if who else ""
    place = f'<p class="aside">{html.escape(say(line.place.text))}</p>' if line.place.file else ""
    st.html(f'<p class="doubt">{lead}{html.escape(say(line.message))}</p>{place}')
    student = marks.by_student.get(line.student)
    if item := next((item for item in (student.items if student else ()) if item.name == line.item), None):
        with (fold := folded(say(_OPEN, item=item.name), f"line-{key}")):
            if fold.open:
                show_item(marks, item, key)
                show_override_form(line.student, item, actions, key)


def _show_assignment(marks: Marks, held: Submission, line: Review, actions: Actions, key: str) -> None:
    if answers := [f"{item} {cell.text[:30]}" for item, cell in held.answers.items() if cell.text]:
        aside(_ITS_ANSWERS.format(answers=first_few(answers, separator=" · ")))
    if line.kind == "unknown_order":
        if st.button(say(_COUNTS), f"assign-{key}"):
            actions.decide(marks.decisions.assigning(held, held.student))
            st.rerun()
        return
    by_version = line.kind == "unknown_version"
    # Students with no mark yet come first, as the likeliest authors.
    students = sorted(marks.students, key=lambda student: student.status == "graded")
    names = {s.student: f"{named(marks, s.student)} – {result(s)}" for s in students}
    names = {version: version for version in marks.issued.versions} if by_version else names
    with st.container(key=f"row-assign-{key}", horizontal=True, vertical_alignment="bottom"):
        chosen = st.selectbox(
            say(_VERSION if by_version else _WHOSE),
            names,
            None,
            lambda id: names.get(id, id),
            f"whose-{language()}-{key}",
            placeholder="" if by_version else say(_CHOOSE),
            accept_new_options=not marks.issued.students and not by_version,
        )
        pressed = st.button(say(_ASSIGN), f"assign-{key}", disabled=not chosen)
    if pressed and chosen:
        actions.decide(marks.decisions.assigning(held, chosen))
        st.rerun()
