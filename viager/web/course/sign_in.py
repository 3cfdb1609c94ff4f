"""Draws the sign-in through OpenID Connect, and the sign-out button. Personal links are handled in http_routes.py."""

import json

import streamlit as st

from exercises import Text
from viager.course import NotSignedIn, SignedIn
from viager.course.openid_claims import issuer_fault
from viager.web.course.http_routes import FAILURE_PARAMETER, TICKET_PARAMETER
from viager.web.course.layout import course_view
from viager.web.elements import aside, notice, run_script
from viager.web.errors import boundary
from viager.web.language import language, plain, say
from viager.web.pages import switch
from viager.web.visitor import course, session_token

_REFUSAL = "openid-refusal"
_TITLE = Text("Connexion", "Sign in")
_BY_LINK = Text(
    "Ouvrez le lien personnel que votre enseignant vous a envoyé. Si vous l’avez perdu ou qu’il ne fonctionne plus, "
    "demandez-lui-en un autre.",
    "Open the personal link that your instructor sent you. If you have lost it, or it no longer works, ask for "
    "another.",
)
_OPENID = Text("Se connecter avec son compte universitaire", "Sign in with your university account")
_FAILED = Text(
    "La connexion par compte universitaire n’a pas abouti. Réessayez. Si cela persiste, prévenez votre enseignant : "
    "le journal du serveur en donne la cause, souvent un openid_client_secret expiré.",
    "University sign-in did not go through. Try again. If it persists, tell your instructor: the server's log gives "
    "the cause, often an expired openid_client_secret.",
)
_OTHER_ACCOUNT = Text("Prendre un autre compte", "Use another account")
_SIGN_OUT = Text("Se déconnecter", "Sign out")


def finish_openid() -> None:
    """Finish an OpenID sign-in by creating a session.

    Runs on every page, because the provider redirects to the home page.
    """
    if not (course().config.openid_issuer and st.user.get("is_logged_in")) or _REFUSAL in st.session_state:
        return
    try:
        ticket = course().access.sign_in_openid(st.user.to_dict())
    except NotSignedIn as error:
        st.session_state[_REFUSAL] = error.text
        switch("course")
    address = f"./?{TICKET_PARAMETER}={ticket}&lang={language()}"
    run_script(f"location.replace({json.dumps(address)})")
    st.stop()


def show_sign_in() -> None:
    with course_view("course-sign-in", _TITLE):
        if refusal := st.session_state.get(_REFUSAL):
            notice(refusal)
            st.button(say(_OTHER_ACCOUNT), key="other-account", on_click=st.login)
        elif fault := issuer_fault(course().config):
            notice(fault)
        elif course().config.openid_issuer:
            if st.query_params.pop(FAILURE_PARAMETER, ""):
                notice(_FAILED)
            st.button(say(_OPENID), key="openid", type="primary", on_click=st.login)
        st.markdown(say(_BY_LINK))


def show_sign_out(who: SignedIn) -> None:
    person = who.person
    with st.container(key="signed-in", horizontal=True, vertical_alignment="center"), boundary():
        aside(plain(f"{person.name or person.id} · {say(person.role.label)}"))
        if st.button(say(_SIGN_OUT), key="sign-out", type="tertiary"):
            course().access.sign_out(session_token())
            st.rerun()
