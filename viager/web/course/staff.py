"""The Course page as the staff see it: the list of sets, and for one set its terms, commands and marking."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from exercises import Text
from viager.course import NotAllowed, Publication, When
from viager.course.terms import NO_SUCH_SET
from viager.store import system_clock
from viager.web.course.extensions import EXTENSIONS, show_extensions
from viager.web.course.layout import back_link, course_view, done, listed, moment, show_done, show_facts, zone_note
from viager.web.course.marking import show_hand_ins, show_history, show_marking, show_papers
from viager.web.course.terms import ATTEMPTS, show_terms
from viager.web.elements import aside, notice
from viager.web.errors import boundary
from viager.web.forms import asking, confirm, folded
from viager.web.language import counted, plain, say
from viager.web.pages import link
from viager.web.visitor import course, course_roster, is_instructor, signed_in

_TITLE = Text("Séries du cours", "The course’s sets")
_NONE = Text("Aucune série n’est publiée pour l’instant.", "No set is published yet.")
_PUBLISH, _PEOPLE = Text("Publier une série →", "Publish a set →"), Text("Personnes et liens →", "People and links →")
_STATES = {
    "coming": Text("À venir", "Not open yet"),
    "open": Text("Ouverte", "Open"),
    "closed": Text("Fermée", "Closed"),
    "withdrawn": Text("Retirée", "Withdrawn"),
}
_FROM, _UNTIL = Text("Ouverture le {at}", "Opens {at}"), Text("Fermeture le {at}", "Closes {at}")
_ENDED, _RELEASED = Text("Fermée le {at}", "Closed {at}"), Text("Résultats diffusés", "Results released")
_NO_END = Text("Sans date limite", "No closing time")
_NO_LINK = Text(
    "Étudiants qui n’ont pas encore de lien pour se connecter : {count}.",
    "Students with no link to sign in yet: {count}.",
)
_UNSENT = Text(
    "Brouillons non remis, donc sans note : {count}. Voyez « Remises et brouillons ».",
    "Drafts never handed in, and so not marked: {count}. See “Hand-ins and drafts”.",
)
_CLOSE, _RELEASE = Text("Fermer maintenant", "Close now"), Text("Diffuser les résultats", "Release the results")
_HIDE, _WITHDRAW = Text("Masquer les résultats", "Hide the results"), Text("Retirer la série", "Withdraw the set")
_BRING_BACK = Text("Rétablir la série", "Bring the set back")
_CLOSING = Text(
    "Plus personne ne pourra remettre, sauf prolongation. Les brouillons ne sont pas remis automatiquement.",
    "Nobody will be able to hand in, except with an extension. Drafts are not handed in by themselves.",
)
_RELEASING = Text(
    "Chaque étudiant qui a remis, ou dont le tour est passé, verra ce que les conditions affichent à la diffusion.",
    "Each student who has handed in, or whose turn is over, will see what is set to appear on release.",
)
_STILL_OPEN = Text("**La série est encore ouverte pour certains.**", "**The set is still open to some.**")
_NOTHING_WAITS = Text(
    "Les conditions n’affichent rien à la diffusion. Seul effet : ces données redeviendront permises en exercice.",
    "The terms make nothing appear on release: it will only give these numbers back to practice.",
)
_WITHDRAWING = Text(
    "Les étudiants ne la verront plus. Rien n’est effacé, et vous pourrez la rétablir.",
    "Students will no longer see it. Nothing is deleted, and you can bring it back.",
)
_TERMS, _PAPERS = Text("Conditions", "Terms"), Text("Copies", "Papers")
_HAND_INS = Text("Remises et brouillons", "Hand-ins and drafts")
_HISTORY = Text("Historique de la correction", "Marking history")
_BROUGHT_BACK = Text("La série est rétablie.", "The set is back.")
_HIDDEN = Text("Résultats masqués.", "Results hidden.")


def _facts(publication: Publication) -> list[Text | None]:
    state, end = publication.state(system_clock()), publication.closes_at
    return [
        _FROM.format(at=moment(publication.opens_at)) if state == "coming" else None,
        (_ENDED if state == "closed" else _UNTIL).format(at=moment(end)) if end else _NO_END,
        counted(publication.attempts, *ATTEMPTS),
        _RELEASED if publication.released_at else None,
    ]


def show_sets() -> None:
    publications = course().sets.all(signed_in())
    with course_view("staff-sets", _TITLE):
        if is_instructor():
            with st.container(key="onward-manage", horizontal=True):
                link("publish", say(_PUBLISH))
                link("people", say(_PEOPLE))
            _show_missing_links()
        notice(*course().own_exercises.faults())
        for publication in reversed(publications):
            state = publication.state(system_clock())
            with st.container(key=f"set-{state}-{publication.id}", gap=None):
                link("course", listed(publication.title, _STATES[state]), set=str(publication.id))
                show_facts(_facts(publication))
        aside(zone_note() if publications else _NONE)


def _show_missing_links() -> None:
    missing = {student.id for student in course_roster()} - course().access.with_links(signed_in())
    if missing and not course().config.openid_issuer:
        notice(_NO_LINK.format(count=len(missing)))


def show_set(number: int) -> None:
    back_link()
    publication = next((each for each in course().sets.all(signed_in()) if each.id == number), None)
    if publication is None:
        raise NotAllowed(NO_SUCH_SET)
    state, may_change = publication.state(system_clock()), is_instructor() and not publication.withdrawn_at
    folds = [
        *([(_TERMS, "terms", partial(show_terms, publication))] if is_instructor() else []),
        (EXTENSIONS, "extensions", partial(show_extensions, publication, may_change)),
        (_PAPERS, "papers", partial(show_papers, number, publication.title, may_change)),
        (_HAND_INS, "hand-ins", partial(show_hand_ins, number, may_change)),
        (_HISTORY, "history", partial(show_history, number)),
    ]
    with course_view(f"staff-set-{number}", plain(publication.title)):
        show_facts([None if state == "closed" else _STATES[state], *_facts(publication)])
        show_done()
        with st.container(key="row-commands", horizontal=True, vertical_alignment="center"), boundary():
            if is_instructor():
                _show_commands(publication)
        with st.container(key="feedback-unsent"):
            if state == "closed" and (drafts := course().marking.drafts(signed_in(), number)):
                notice(_UNSENT.format(count=len(drafts)))
            if not publication.withdrawn_at:
                notice(*course().sets.warnings(signed_in(), number))
        with st.container(gap="xsmall"):
            for title, key, show in folds:
                with (fold := folded(say(title), key)), boundary():
                    if fold.open:
                        show()
        with st.container(), boundary():
            show_marking(number)


def _ask(label: Text, key: str, detail: Callable[[], str], act: Callable[[], object], quiet: bool = False) -> None:
    if st.button(say(label), key=key, type="tertiary" if quiet else "secondary"):
        confirm(asking(label), detail(), label, act)


def _releasing(publication: Publication) -> str:
    if When.RELEASE not in (publication.feedback, publication.solutions):
        return say(_NOTHING_WAITS)
    extensions, now = course().sets.extensions(signed_in(), publication.id), system_clock()
    extended = any(each.closes_at and each.closes_at > now for each in extensions)
    running = publication.state(now) != "closed" or extended
    return f"{say(_RELEASING)} {say(_STILL_OPEN) * running}"


def _show_commands(publication: Publication) -> None:
    sets, who, number = course().sets, signed_in(), publication.id
    if publication.state(system_clock()) == "open":
        _ask(_CLOSE, "close", partial(say, _CLOSING), partial(sets.close, who, number))
    if not publication.released_at:
        _ask(_RELEASE, "release", partial(_releasing, publication), partial(sets.release, who, number))
    elif st.button(say(_HIDE), key="hide"):
        sets.release(who, number, False)
        done(_HIDDEN)
    if not publication.withdrawn_at:
        _ask(_WITHDRAW, "withdraw", partial(say, _WITHDRAWING), partial(sets.withdraw, who, number), quiet=True)
    elif st.button(say(_BRING_BACK), key="bring-back"):
        sets.withdraw(who, number, False)
        done(_BROUGHT_BACK)
