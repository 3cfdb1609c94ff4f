"""The pieces that a course's pages share: dates in its time zone, links, and messages that confirm an action."""

import html
from collections.abc import Iterable, Mapping
from contextlib import AbstractContextManager
from datetime import datetime

import streamlit as st

from exercises import Text
from grader.grading import as_markdown
from viager.course import Role
from viager.export import file_name
from viager.web.course.http_routes import file_address
from viager.web.elements import notice, paragraph, titled_view
from viager.web.language import plain, say
from viager.web.pages import link
from viager.web.visitor import course, signed_in

_MONTHS = Text(
    "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "January February March April May June July August September October November December",
)
_DAYS = Text(
    "lundi mardi mercredi jeudi vendredi samedi dimanche", "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"
)
_ZONE = Text("Les heures sont celles du fuseau {zone}.", "Times are in the {zone} time zone.")
_CHOOSE = Text("Tapez un nom ou un matricule", "Type a name or an id")
_BACK = Text("← Retour au cours", "← Back to the course")


def course_view(key: str, title: Text) -> AbstractContextManager[None]:
    """Like `titled_view`, with the course's name above the title."""
    return titled_view(key, title, above=plain(course().config.title))


def zone_note() -> Text:
    return _ZONE.format(zone=course().config.time_zone)


def moment(instant: datetime) -> Text:
    """Write a date and time in words, in the course's time zone, wherever the reader is."""
    at = course().config.local(instant)
    day, month = (
        Text(names.fr.split()[index], names.en.split()[index])
        for names, index in ((_DAYS, at.weekday()), (_MONTHS, at.month - 1))
    )
    return Text(
        f"{day.fr} {at.day}{'er' * (at.day == 1)} {month.fr} {at.year} à {at.hour}\u00a0h\u00a0{at:%M}",
        f"{day.en} {at.day} {month.en} {at.year} at {at:%H:%M}",
    )


def stamp(instant: datetime) -> str:
    """Write a date and time briefly, for a table."""
    return f"{course().config.local(instant):%Y-%m-%d %H:%M}"


def show_facts(facts: Iterable[Text | None]) -> None:
    paragraph("aside", " · ".join(say(fact) for fact in facts if fact))


def listed(title: str, state: Text) -> str:
    """Return a set's title and state as one line of Markdown, for a list of sets."""
    return f"{as_markdown(title)}\u2002 *{say(state)}*"


def back_link() -> None:
    with st.container(key="onward-back"):
        link("course", say(_BACK))


def file_link(number: int, name: str, label: Text, saved_as: str) -> None:
    """Show a link that downloads a file of a set. The role and the terms are checked when the link is followed."""
    stem, _, suffix = saved_as.replace(":", "").rpartition(".")
    target = f'href="{file_address(number, name)}" download="{html.escape(file_name(stem))}.{suffix}"'
    st.html(f'<a class="file" {target}>{html.escape(say(label))}</a>', width="content")


def student_names() -> dict[str, str]:
    """Return the enrolled students' labels by id. Only the staff may call this."""
    people = course().people.all(signed_in())
    return {person.id: person.label for person in people if person.role is Role.STUDENT and not person.removed}


def choose_person(label: Text, names: Mapping[str, str], key: str) -> str | None:
    return st.selectbox(say(label), list(names), None, names.__getitem__, key, placeholder=say(_CHOOSE))


def announce(*texts: Text) -> None:
    """Keep messages that confirm an action, for `show_done` to show on the next run."""
    st.session_state["course-done"] = texts


def done(*texts: Text) -> None:
    """Rerun the page, with messages that confirm an action."""
    announce(*texts)
    st.rerun()


def show_done() -> None:
    with st.container(key="feedback-done"):
        notice(*st.session_state.pop("course-done", ()), kind="done")
