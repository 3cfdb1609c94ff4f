"""The fields of a set's terms, and its extensions."""

from datetime import date, datetime, time

import streamlit as st

from exercises import Text, UserError
from viager.course import Publication, Role, Terms, When
from viager.web.course.layout import done, stamp, zone_note
from viager.web.course.visitor import course, signed_in
from viager.web.errors import boundary
from viager.web.forms import aside
from viager.web.language import language, say
from viager.web.marking.showing import show_table

_OPENS = Text("Ouverture (vide : tout de suite)", "Opens (blank: now)")
_CLOSES = Text("Fermeture (vide : à la main)", "Closes (blank: by hand)")
_HOUR, _ATTEMPTS = Text("Heure", "Time"), Text("Tentatives", "Attempts")
_FEEDBACK = Text("Les notes et les verdicts paraissent", "Marks and verdicts appear")
_SOLUTIONS = Text("Les solutions paraissent", "Solutions appear")
_BAD_HOUR = Text(
    "« {typed} » n’est pas une heure : écrivez par exemple 23:59.", "'{typed}' is not a time: write 23:59, for example."
)
_SAVE, _SAVED = Text("Enregistrer", "Save"), Text("Conditions enregistrées.", "Terms saved.")
_STUDENT, _UNTIL = Text("Étudiant", "Student"), Text("Jusqu’au", "Until")
_EXTRA, _BY = Text("Tentatives en plus", "Extra attempts"), Text("Accordée par", "Granted by")
_EXTENSIONS = Text("Prolongations", "Extensions")
_CHOOSE = Text("Tapez un nom ou un matricule", "Type a name or an id")
_NOBODY = Text("Choisissez un étudiant.", "Choose a student.")
_REMOVING = Text(
    "Sans date ni tentative en plus, la prolongation est retirée.", "With no date and no extra attempt, it is removed."
)
_GRANTED = Text("Prolongation de {student} enregistrée.", "Extension saved for {student}.")
_REMOVED = Text("{student} n’a aucune prolongation.", "{student} has no extension.")
# Streamlit reads a day outside its range, by default ten years either way, as a blank.
_DAYS = date(2000, 1, 1), date(2999, 12, 31)


class _When:
    """A date and a time on the course's clocks."""

    def __init__(self, label: Text, key: str, before: datetime | None, usual: str) -> None:
        self._before, self._local = before, before and course().config.local(before)
        with st.container(key=f"row-{key}", horizontal=True):
            day = self._local and self._local.date()
            self._day = st.date_input(say(label), day, *_DAYS, key=f"day-{key}", format="YYYY-MM-DD")
            hour = f"{self._local:%H:%M}" if self._local else usual
            self._hour = st.text_input(say(_HOUR), hour, 10, key=f"hour-{key}", width=110)

    def read(self) -> datetime | None:
        if not self._day:
            return None
        chosen = datetime.combine(self._day, read_hour(self._hour))
        # Left alone, it keeps its seconds, and its side of a change of clocks.
        same = self._local and chosen == self._local.replace(tzinfo=None, second=0, microsecond=0)
        return self._before if same else chosen


def read_hour(typed: str) -> time:
    """`23:59`, `23 h 59` or `9h`."""
    hours, _, minutes = "".join(typed.lower().split()).replace("h", ":").partition(":")
    try:
        return time(int(hours), int(minutes or 0))
    except ValueError:
        raise UserError(_BAD_HOUR.format(typed=typed)) from None


class TermsFields:
    """Draw it in a form, then `read` it once that is sent."""

    def __init__(self, terms: Terms, key: str) -> None:
        self._opens = _When(_OPENS, f"opens-{key}", terms.opens_at, "00:00")
        self._closes = _When(_CLOSES, f"closes-{key}", terms.closes_at, "23:59")
        aside(zone_note())
        self._attempts = st.number_input(say(_ATTEMPTS), 1, 100, terms.attempts, key=f"attempts-{key}", width=150)
        with st.container(key=f"choices-{key}", horizontal=True):
            self._feedback = _choose(_FEEDBACK, terms.feedback, f"when-feedback-{key}")
            self._solutions = _choose(_SOLUTIONS, terms.solutions, f"when-solutions-{key}")

    def read(self) -> Terms:
        return Terms(self._opens.read(), self._closes.read(), self._attempts, self._feedback, self._solutions)


def _choose(label: Text, now: When, key: str) -> When:
    names = {when: say(when.label) for when in When}
    return st.radio(say(label), list(When), list(When).index(now), names.__getitem__, f"{key}-{language()}") or now


def show_terms(publication: Publication) -> None:
    # A form keeps what was typed in it, so other terms need another form.
    key = f"{publication.id}-{hash(publication.terms)}"
    with st.form(f"terms-{key}", border=False), boundary():
        fields = TermsFields(publication.terms, key)
        if st.form_submit_button(say(_SAVE), key="save-terms"):
            course().sets.change_terms(signed_in(), publication.id, fields.read())
            done(_SAVED)


def show_extensions(publication: Publication, may_grant: bool) -> None:
    who = signed_in()
    names = {
        person.id: f"{person.name} ({person.id})" if person.name else person.id
        for person in course().people.all(who)
        if person.role is Role.STUDENT and not person.removed
    }
    rows = [
        (names[e.student], stamp(e.closes_at) if e.closes_at else "", str(e.extra_attempts or ""), e.by)
        for e in course().sets.extensions(who, publication.id)
        if e.student in names
    ]
    if rows:
        show_table(_EXTENSIONS, (_STUDENT, _UNTIL, _EXTRA, _BY), rows)
    if not may_grant:
        return
    with st.form(f"extension-{publication.id}", border=False), boundary():
        student = st.selectbox(say(_STUDENT), names, None, names.__getitem__, "extended", placeholder=say(_CHOOSE))
        until = _When(_UNTIL, "until", None, "23:59")
        extra = st.number_input(say(_EXTRA), 0, 100, key="extra-attempts", width=170)
        aside(_REMOVING)
        if st.form_submit_button(say(_SAVE), key="save-extension"):
            if not student:
                raise UserError(_NOBODY)
            course().sets.extend(who, publication.id, student, until.read(), extra)
            done((_GRANTED if extra or until.read() else _REMOVED).format(student=names[student]))
