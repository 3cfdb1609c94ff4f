"""The page on which an instructor publishes an issued set."""

from functools import partial

import streamlit as st

from exercises import Text, UserError
from viager.course import Terms
from viager.course.papers import private_by_topic
from viager.sets import IssuedSet
from viager.web.course.layout import announce, back_link, course_view
from viager.web.course.terms import TermsFields, confirm_terms
from viager.web.elements import add_styles, aside, notice, step
from viager.web.errors import boundary, keeping_error
from viager.web.language import PAPERS, QUESTIONS, counted, plain, say
from viager.web.pages import link, switch
from viager.web.settings import whole_bank
from viager.web.uploads import ZIP_MEGABYTES, Upload, open_issued, uploader
from viager.web.visitor import course, signed_in

_UPLOADED, _FAULT = "course-uploaded", "course-upload-fault"
_TITLE = Text("Publier une série", "Publish a set")
_FILE = Text(
    f"Le zip des copies ou son fichier issued.json ({ZIP_MEGABYTES} Mo au plus)",
    f"The papers’ zip or its issued.json (up to {ZIP_MEGABYTES} MB)",
)
_BUILD = Text("Ou composer une série →", "Or build a set →")
_BUILT = Text("Série que vous venez de composer : {set}", "The set that you have just built: {set}")
_SENT = Text("Série à publier : {set}", "The set to publish: {set}")
_NAME, _PUBLISH = Text("Titre", "Title"), Text("Publier", "Publish")
_UNTITLED = Text(
    "Donnez un titre à la série : les étudiants le verront.", "Give the set a title: students will see it."
)
_PUBLISHED = Text("La série est publiée.", "The set is published.")


def _take(uploads: list[Upload]) -> None:
    with keeping_error(st.session_state, _FAULT):
        st.session_state[_UPLOADED] = open_issued(uploads[0])


def _chosen() -> tuple[IssuedSet, Text] | None:
    """Return the set to publish, and a sentence saying where it came from.

    An uploaded set is preferred to one just built, unless the visitor has just followed the Build page's link, which
    has `built` in its address.
    """
    if st.query_params.pop("built", None):
        st.session_state.pop(_UPLOADED, None)
    if uploaded := st.session_state.get(_UPLOADED):
        return uploaded, _SENT
    session = st.session_state.get("building")
    return (session.built.issued, _BUILT) if session and session.built else None


def show() -> None:
    add_styles("forms", "study", "course")
    back_link()
    with course_view("staff-publishing", _TITLE):
        step(1, Text("Série", "Set"))
        with st.container():
            uploader(_FILE, "published", ["json", "zip"], _take, megabytes=ZIP_MEGABYTES)
            notice(st.session_state.pop(_FAULT, None))
        if chosen := _chosen():
            _show_form(*chosen)
        else:
            with st.container(key="onward-build"):
                link("build", say(_BUILD))


def _show_form(issued: IssuedSet, origin: Text) -> None:
    definition = issued.definition
    sizes = counted(len(definition.questions), *QUESTIONS), counted(len(issued.papers), *PAPERS)
    aside(origin.format(set=plain(" · ".join(filter(None, (definition.title, *map(say, sizes)))))))
    notice(private_by_topic(issued, whole_bank()))
    step(2, Text("Conditions", "Terms"))
    with st.form("publish", border=False):
        title = st.text_input(say(_NAME), definition.title, 200, f"title-{issued.papers[0].code}")
        fields = TermsFields(Terms(), "new")
        sent = st.form_submit_button(say(_PUBLISH), key="publish", type="primary")
    if sent:
        with boundary():
            if not title.strip():
                raise UserError(_UNTITLED)
            terms = fields.read()
            confirm_terms(terms, _PUBLISH, partial(_publish, issued, terms, title))


def _publish(issued: IssuedSet, terms: Terms, title: str) -> None:
    publication, notes = course().sets.publish(signed_in(), issued, terms, title)
    st.session_state.pop(_UPLOADED, None)
    on_its_page = course().sets.warnings(signed_in(), publication.id)
    announce(_PUBLISHED, *(note for note in notes if note not in on_its_page))
    switch("course", set=str(publication.id))
