"""Lets the staff see a set's extensions, and an instructor give one student more time or more attempts."""

import streamlit as st

from exercises import Text
from viager.course import Extension, Publication
from viager.web.course.layout import choose_person, done, stamp, student_names
from viager.web.course.redraws import show_redraw_button
from viager.web.course.terms import SAVE, DayAndHour
from viager.web.elements import aside, notice, show_table
from viager.web.language import say
from viager.web.visitor import course, signed_in

EXTENSIONS = Text("Prolongations", "Extensions")
_STUDENT, _UNTIL = Text("Étudiant", "Student"), Text("Jusqu’au", "Until")
_EXTRA, _BY = Text("Tentatives en plus", "Extra attempts"), Text("Accordée par", "Granted by")
_NONE = Text("Aucune prolongation.", "No extension.")
_WHOSE = Text("Accorder ou modifier la prolongation de", "Grant or change the extension of")
_REMOVE = Text("Retirer la prolongation", "Remove the extension")
_GRANTED = Text("Prolongation enregistrée pour {student}.", "Extension saved for {student}.")
_REMOVED = Text("{student} n’a aucune prolongation.", "{student} has no extension.")
_NO_TIME = Text(
    "Son délai reste écoulé : pour lui permettre de remettre, donnez aussi une date à venir.",
    "They are still out of time: to let them hand in, give a date to come as well.",
)
_NO_ATTEMPT = Text(
    "Il ne lui reste aucune tentative : pour lui permettre de remettre, ajoutez-en une.",
    "They have no attempt left: to let them hand in, add one.",
)


def show_extensions(publication: Publication, may_grant: bool) -> None:
    names = student_names()
    granted = {e.student: e for e in course().sets.extensions(signed_in(), publication.id) if e.student in names}
    rows = [
        (names[e.student], stamp(e.closes_at) if e.closes_at else "", str(e.extra_attempts or ""), e.by)
        for e in granted.values()
    ]
    with st.container():
        show_table(EXTENSIONS, (_STUDENT, _UNTIL, _EXTRA, _BY), rows) if rows else aside(_NONE)
    if may_grant and (student := choose_person(_WHOSE, names, "extended")):
        with st.container(key="feedback-seen"):
            if warning := course().sets.warning_about(signed_in(), publication.id, student):
                notice(warning)
                show_redraw_button(publication.id, student, names[student], "redraw-first")
        _show_form(publication.id, student, names[student], granted.get(student))


def _show_form(number: int, student: str, name: str, earlier: Extension | None) -> None:
    # A form keeps what was typed in it, so another extension needs another form.
    key = f"{number}-{hash((student, earlier))}"
    with st.form(f"extension-{key}", border=False):
        until = DayAndHour(_UNTIL, f"until-{key}", earlier.closes_at if earlier else None, "23:59")
        extra = st.number_input(
            say(_EXTRA), 0, 100, earlier.extra_attempts if earlier else 0, key=f"extra-{key}", width=170
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            saved = st.form_submit_button(say(SAVE), key="save-extension")
            removed = earlier and st.form_submit_button(say(_REMOVE), key="remove-extension", type="tertiary")
    if not (saved or removed):
        return
    end, extra = (until.read(), extra) if saved else (None, 0)
    standing = course().sets.extend(signed_in(), number, student, end, extra)
    if not (end or extra):
        done(_REMOVED.format(student=name))
    word = _GRANTED.format(student=name)
    if standing.closed:
        word += _NO_TIME
    if standing.attempts_used >= standing.attempts:
        word += _NO_ATTEMPT
    done(word)
