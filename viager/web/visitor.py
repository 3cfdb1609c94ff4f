"""Tells the pages which course is being served, if any, and who is visiting.

The course's modules are slow to import, so they are imported only if there is a course.
"""

from __future__ import annotations

import sys
import threading
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

import streamlit as st

from exercises import Text, UserError
from viager.web.local_visitor import is_local
from viager.web.settings import SEES_PRIVATE, course_folder, whole_bank

if TYPE_CHECKING:
    from grader.roster import Student
    from viager.course import Config, Course, SignedIn

_OPENING = threading.Lock()
_WHO, _ERROR = "course-who", "course-trouble"


def has_course() -> bool:
    return course_folder() is not None


@cache
def _opened(folder: Path) -> Course:
    """Open the course once, as the server starts, and print any problem with the instructor's own exercises."""
    from viager.course import open_course

    opened = open_course(folder, whole_bank())
    for warning in (*opened.own_exercises.keep(), *opened.own_exercises.faults()):
        print(warning.en, file=sys.stderr, flush=True)
    return opened


def course() -> Course:
    folder = course_folder()
    assert folder, "only pages that need a course may ask for it"
    with _OPENING:
        return _opened(folder)


def cookie_name(config: Config) -> str:
    """Return the name of the session cookie. It holds the course's id, as two courses on one machine share cookies."""
    return f"viager_course_{config.id}"


def session_token() -> str:
    return str(st.context.cookies.get(cookie_name(course().config), ""))


def identify_visitor() -> None:
    """Work out who is visiting, and whether they may open private exercises. Called at the start of each run."""
    if has_course():
        _read_session()
    trusted = is_staff() if has_course() else is_local(st.context.ip_address, st.context.headers)
    st.session_state[SEES_PRIVATE] = trusted


def _read_session() -> None:
    """Look up the session cookie. While the database is down, the visitor stays whoever they last were."""
    from viager.course import NotSignedIn

    before, now = visitor(), None
    try:
        now = course().access.signed_in(token) if (token := session_token()) else None
    except NotSignedIn:
        pass
    except UserError as error:
        st.session_state.update({_WHO: before, _ERROR: error.text})
        return
    if _WHO in st.session_state and _identity(now) != _identity(before):
        for name in [name for name in st.session_state if name != "language"]:
            del st.session_state[name]
    st.session_state.update({_WHO: now, _ERROR: None})


def _identity(who: SignedIn | None) -> object:
    """Return the visitor's number and role. When these change, all that the Streamlit session holds must be cleared."""
    return who and (who.person.number, who.person.role)


def visitor() -> SignedIn | None:
    """Return who is signed in, or None. This serves to draw menus; the course checks the session again on each call."""
    who: SignedIn | None = st.session_state.get(_WHO)
    return who


def signed_in() -> SignedIn:
    """Return who is signed in, or raise `NotSignedIn`."""
    from viager.course import NotSignedIn
    from viager.course.permissions import SIGN_IN

    if who := visitor():
        return who
    raise NotSignedIn(SIGN_IN)


def session_error() -> Text | None:
    """Return why the session could not be read at the start of this run, or None if it could."""
    text: Text | None = st.session_state.get(_ERROR)
    return text


def _is(*roles: str) -> bool:
    who = visitor()
    return who is not None and who.person.role in roles


def is_instructor() -> bool:
    return _is("instructor")


def is_staff() -> bool:
    return _is("instructor", "grader")


def course_roster() -> tuple[Student, ...]:
    """Return the course's enrolled students if the visitor is on its staff, and otherwise nobody."""
    people = course().people.all(signed_in()) if is_staff() else []
    return tuple(person.as_student for person in people if person.role == "student" and not person.removed)


def may_use_staff_tools() -> bool:
    """Return whether the Build and Mark pages are open.

    They solve any numbers, so a course keeps them for its staff.
    """
    return not has_course() or is_staff()
