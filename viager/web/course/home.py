"""The Course page, which chooses what to show from who is visiting and from the address.

A visitor who is not signed in gets the sign-in. Students and staff get their list of sets, or the set that the address
names with `set`.
"""

import re

import streamlit as st

from exercises import Text
from viager.course.sign_in import BAD_LINK
from viager.course.terms import NO_SUCH_SET
from viager.web.course import sign_in, student
from viager.web.elements import add_styles, notice
from viager.web.errors import boundary
from viager.web.visitor import is_staff, session_error, visitor

_UNREACHABLE = Text(
    "La base de données du cours ne répond pas. Rechargez la page dans un moment : ce qui est enregistré est intact.",
    "The course's database is not answering. Reload the page in a moment: what was saved is still there.",
)


def show() -> None:
    add_styles("forms", "study", "course")
    number, who = _number_in_address(), visitor()
    with st.container(key="notices"):
        if st.query_params.pop("refused", ""):
            notice(BAD_LINK)
        if number is None and st.query_params.pop("set", ""):
            notice(NO_SUCH_SET)
    if session_error() and not (number and student.has_draft(number)):
        if not student.show_unsaved():
            notice(_UNREACHABLE)
        return
    if who is None:
        sign_in.show_sign_in()
        return
    with st.container(), boundary():
        if is_staff():
            from viager.web.course import staff

            staff.show_set(number) if number else staff.show_sets()
        else:
            student.show_set(number) if number else student.show_sets()
    sign_in.show_sign_out(who)


def _number_in_address() -> int | None:
    asked = st.query_params.get("set", "")
    return int(asked) if re.fullmatch(r"[1-9][0-9]{0,8}", asked) else None
