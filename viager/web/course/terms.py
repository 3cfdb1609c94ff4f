"""Draws the form for a set's terms: its dates, its attempts, and when marks and solutions appear."""

from collections.abc import Callable, Sequence
from datetime import date, datetime, time

import streamlit as st

from exercises import Text, UserError
from grader.grading import as_markdown
from viager.course import Publication, Terms, When
from viager.web.course.layout import announce, moment, zone_note
from viager.web.elements import aside
from viager.web.forms import asking, confirm, radio
from viager.web.language import counted, language, say
from viager.web.visitor import course, signed_in

_OPENS = Text("Ouverture (immédiate si vide)", "Opens (at once if blank)")
_CLOSES = Text("Fermeture (facultative)", "Closes (optional)")
_HOUR, _ATTEMPTS = Text("Heure", "Time"), Text("Tentatives", "Attempts")
_FEEDBACK = Text("Afficher les notes et les verdicts", "Show marks and verdicts")
_SOLUTIONS = Text("Afficher les solutions", "Show solutions")
_NO_DAY = Text("Il manque la date qui va avec l’heure {typed}.", "The time {typed} needs a date.")
_BAD_HOUR = Text(
    "« {typed} » n’est pas une heure : écrivez par exemple 23:59.", "'{typed}' is not a time: write 23:59, for example."
)
SAVE, _SAVED = Text("Enregistrer", "Save"), Text("Conditions enregistrées.", "Terms saved.")
ATTEMPTS = Text("tentative", "attempt"), Text("tentatives", "attempts")
_OPENS_AT, _CLOSES_AT = Text("Ouverture le {at}", "Opens {at}"), Text("Fermeture le {at}", "Closes {at}")
_AT_ONCE = Text(
    "**Ouverture immédiate** : chaque étudiant pourra lire sa copie",
    "**Opens at once**: each student will be able to read their paper",
)
_NO_END = Text("**Sans date limite** : vous la fermerez vous-même", "**No closing time**: you will close it yourself")
_SHOWN = Text(
    "Notes et verdicts : {feedback}\n- Solutions : {solutions}",
    "Marks and verdicts: {feedback}\n- Solutions: {solutions}",
)
_EARLY_SOLUTIONS = Text(
    "Certains liront les solutions pendant que d’autres répondent encore.",
    "Some will read the solutions while others are still answering.",
)
# Streamlit reads a day outside its range, by default ten years either way, as a blank.
_DAYS = date(2000, 1, 1), date(2999, 12, 31)


class DayAndHour:
    """A pair of fields for a date and a time, in the course's time zone."""

    def __init__(self, label: Text, key: str, before: datetime | None, usual: str) -> None:
        self._before, self._local = before, before and course().config.local(before)
        with st.container(key=f"row-{key}", horizontal=True):
            day = self._local and self._local.date()
            self._day = st.date_input(say(label), day, *_DAYS, key=f"day-{key}", format="YYYY-MM-DD")
            self._first_hour = f"{self._local:%H:%M}" if self._local else usual
            self._hour = st.text_input(say(_HOUR), self._first_hour, 10, key=f"hour-{key}", width=110)

    def read(self) -> datetime | None:
        if not self._day:
            if self._hour.strip() not in ("", self._first_hour):
                raise UserError(_NO_DAY.format(typed=self._hour))
            return None
        chosen = datetime.combine(self._day, read_hour(self._hour))
        # An unchanged time is kept exactly, with its seconds and its side of a daylight-saving change.
        same = self._local and chosen == self._local.replace(tzinfo=None, second=0, microsecond=0)
        return self._before if same else chosen


def read_hour(typed: str) -> time:
    """Read a time of day typed as `23:59`, `23 h 59` or `9h`."""
    hours, _, minutes = "".join(typed.lower().split()).replace("h", ":").partition(":")
    try:
        return time(int(hours), int(minutes or 0))
    except ValueError:
        raise UserError(_BAD_HOUR.format(typed=typed)) from None


class TermsFields:
    """The fields for a set's terms. Create this inside a form, and call `read` once the form is submitted."""

    def __init__(self, terms: Terms, key: str) -> None:
        self._opens = DayAndHour(_OPENS, f"opens-{key}", terms.opens_at, "00:00")
        self._closes = DayAndHour(_CLOSES, f"closes-{key}", terms.closes_at, "23:59")
        aside(zone_note())
        self._attempts = st.number_input(say(_ATTEMPTS), 1, 100, terms.attempts, key=f"attempts-{key}", width=150)
        with st.container(key=f"choices-{key}", horizontal=True):
            self._feedback = _choose(_FEEDBACK, terms.feedback, f"when-feedback-{key}")
            self._solutions = _choose(_SOLUTIONS, terms.solutions, f"when-solutions-{key}")

    def read(self) -> Terms:
        return Terms(self._opens.read(), self._closes.read(), self._attempts, self._feedback, self._solutions)


def _choose(label: Text, now: When, key: str) -> When:
    return radio(label, {when: say(when.label) for when in When}, f"{key}-{language()}", now)


def confirm_terms(terms: Terms, label: Text, act: Callable[[], object], warnings: Sequence[Text] = ()) -> None:
    """Repeat the terms in words, and call `act` only once the instructor confirms them.

    The browser sends a mistyped date as a blank, which would otherwise open an exam at once.
    """
    opens, closes = (at and moment(course().config.instant(at)) for at in (terms.opens_at, terms.closes_at))
    lines = [
        say(_OPENS_AT, at=opens) if opens else say(_AT_ONCE),
        say(_CLOSES_AT, at=closes) if closes else say(_NO_END),
        say(counted(terms.attempts, *ATTEMPTS)),
        say(_SHOWN, feedback=say(terms.feedback.label).lower(), solutions=say(terms.solutions.label).lower()),
    ]
    cautions = [say(_EARLY_SOLUTIONS)] * (terms.solutions is When.HAND_IN)
    cautions += [f"**{as_markdown(say(warning))}**" for warning in warnings]
    confirm(asking(label), "\n\n".join(["\n".join(f"- {line}" for line in lines), *cautions]), label, act)


def show_terms(publication: Publication) -> None:
    def save() -> None:
        course().sets.change_terms(signed_in(), publication.id, fields.read())
        announce(_SAVED)

    # A form keeps what was typed in it, so other terms need another form.
    key = f"{publication.id}-{hash(publication.terms)}"
    with st.form(f"terms-{key}", border=False):
        fields = TermsFields(publication.terms, key)
        sent = st.form_submit_button(say(SAVE), key="save-terms")
    if sent:
        terms = fields.read()
        confirm_terms(terms, SAVE, save, course().sets.warnings_about_terms(signed_in(), publication.id, terms))
