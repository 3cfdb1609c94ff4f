"""The Course page as a student sees it: the list of sets, and for one set its terms, receipts, mark and paper."""

import streamlit as st

from exercises import Text
from viager.course import Redrawn, Standing, When
from viager.course.draft_paper import DraftPaper
from viager.store import DatabaseUnavailable
from viager.web.course.hand_in import show_hand_in
from viager.web.course.layout import back_link, course_view, file_link, listed, moment, show_facts, zone_note
from viager.web.course.student_paper import show_questions, show_saving
from viager.web.elements import aside, notice, paragraph
from viager.web.language import plain, say
from viager.web.pages import link
from viager.web.points import out_of
from viager.web.visitor import course, session_error, signed_in

_TITLE = Text("Vos travaux", "Your sets")
_NONE = Text("Aucune série n’est publiée pour l’instant.", "No set is published yet.")
_OPENS, _CLOSES = Text("Ouvre le {at}", "Opens {at}"), Text("À remettre avant le {at}", "Due {at}")
_CLOSED, _NO_DATE = Text("Fermée le {at}", "Closed {at}"), Text("Sans date limite", "No closing time")
_EXTENDED = Text("prolongation comprise", "with your extension")
_LEFT = Text("Tentatives restantes : {left} sur {count}", "Attempts left: {left} of {count}")
_STATES = {
    "coming": Text("À venir", "Not open yet"),
    "open": Text("À faire", "To do"),
    "handed": Text("Remis", "Handed in"),
    "missed": Text("Non remis", "Not handed in"),
    "waiting": Text("En attente", "On hold"),
    "marked": Text("Résultats", "Results"),
}
_RECEIPT = Text("Remise {number} reçue le {at}. Accusé de réception :", "Hand-in {number} received {at}. Receipt:")
_ACCEPTED = Text(
    "Votre enseignant a accepté votre brouillon du {at}. Accusé de réception :",
    "Your instructor accepted your draft of {at}. Receipt:",
)
_MARK = Text("Votre note : {mark}", "Your mark: {mark}")
_COUNTED = Text("(remise {number})", "(hand-in {number})")
_ON_FORMER = Text("(remise {number}, sur une ancienne copie)", "(hand-in {number}, on a former paper)")
_NEW_PAPER = Text(
    "Votre enseignant vous a donné une nouvelle copie : ses données ne sont pas celles de la précédente.",
    "Your instructor has given you a new paper: its numbers are not those of the one before.",
)
_NO_TURN = Text(
    "Vous n’avez pas encore eu l’occasion de remettre cette copie, et son corrigé reste masqué. Demandez une "
    "prolongation à votre enseignant.",
    "You have not had the chance to hand this paper in, and its solutions stay hidden. Ask your instructor for an "
    "extension.",
)
_RESULTS = {
    When.CLOSING: Text("Votre note s’affichera après la fermeture.", "Your mark will appear after closing."),
    When.RELEASE: Text(
        "Votre note s’affichera à la diffusion des résultats.", "Your mark will appear once it is released."
    ),
}
_DRAFT_ONLY = Text(
    "Vous n’avez rien remis : les réponses ci-dessous sont votre brouillon. Votre enseignant peut l’accepter.",
    "You handed nothing in: the answers below are your draft. Your instructor can accept it.",
)
_LATER_CHANGES = Text(
    "Vos dernières modifications n’ont pas été remises : les réponses ci-dessous sont celles de votre remise.",
    "Your latest changes were not handed in: the answers below are those of your hand-in.",
)
_UNSENT = Text(
    "Vous avez modifié vos réponses depuis votre remise. Remettez de nouveau pour que ces changements comptent.",
    "You have changed your answers since you handed in. Hand in again for the changes to count.",
)
_HELD = Text(
    "Ne rechargez pas cette page : la base de données ne répond pas, et vos dernières réponses n’existent qu’ici.",
    "Do not reload this page: the database is not answering, and your latest answers exist only here.",
)
_PAPER_PDF, _FEEDBACK_PDF = Text("Votre copie (PDF)", "Your paper (PDF)"), Text("Corrigé (PDF)", "Solutions (PDF)")
_SOLUTIONS = Text("corrigé", "solutions")


def _state(standing: Standing) -> str:
    if not standing.opened:
        return "coming"
    if standing.can_hand_in and not standing.handed_in:
        return "open"
    if standing.attempts_used:
        return "marked" if standing.sees_feedback else "handed"
    return "waiting" if standing.awaits_turn else "missed"


def _terms(standing: Standing) -> list[Text | None]:
    publication, end = standing.publication, standing.closes_at
    left = max(0, standing.attempts - standing.attempts_used)
    return [
        None if standing.opened else _OPENS.format(at=moment(publication.opens_at)),
        (_CLOSED if standing.closed else _CLOSES).format(at=moment(end)) if end else _NO_DATE,
        _EXTENDED if end != publication.closes_at else None,
        None if standing.closed else _LEFT.format(left=left, count=standing.attempts),
    ]


def _open_drafts() -> dict[int, DraftPaper]:
    drafts: dict[int, DraftPaper] = st.session_state.setdefault("course-drafts", {})
    return drafts


def has_draft(number: int) -> bool:
    return number in _open_drafts()


def show_unsaved() -> bool:
    """During a database outage, link to the papers whose answers a reload would lose. Returns whether there are any."""
    waiting = {number: draft for number, draft in _open_drafts().items() if draft.unsaved}
    if waiting:
        notice(_HELD)
    for number, draft in waiting.items():
        with st.container(key=f"set-open-{number}"):
            link("course", listed(draft.paper.title, _STATES["open"]), set=str(number))
    return bool(waiting)


def show_sets() -> None:
    standings = course().work.standings(signed_in())
    for number, draft in list(_open_drafts().items()):
        draft.save(signed_in())
        # Forget this copy, so that the paper next opens on the latest draft saved from any device.
        if not draft.unsaved or isinstance(draft.save_error, Redrawn):
            del _open_drafts()[number]
    with course_view("course-sets", _TITLE):
        for standing in sorted(standings, key=lambda each: (not each.can_hand_in, -each.publication.id)):
            publication, state = standing.publication, _state(standing)
            with st.container(key=f"set-{state}-{publication.id}", gap=None):
                label = listed(publication.title, _STATES[state])
                if standing.opened:
                    link("course", label, set=str(publication.id))
                else:
                    st.markdown(label)
                show_facts(_terms(standing))
        aside(zone_note() if standings else _NONE)


def _draft_for(number: int) -> DraftPaper:
    """Return this tab's copy of a paper, refreshed from the database.

    During an outage, it stays as it was last read.
    """
    if (draft := _open_drafts().get(number)) and not session_error():
        draft.save(signed_in())
        try:
            draft.refresh(signed_in())
        except DatabaseUnavailable:
            pass
        except Redrawn:
            del _open_drafts()[number]
    return _open_drafts().get(number) or _open_drafts().setdefault(number, DraftPaper(course(), signed_in(), number))


def show_set(number: int) -> None:
    back_link()
    draft = _draft_for(number)
    paper, standing = draft.paper, draft.standing
    # A new key scrolls the page to the top, where a new receipt appears.
    with course_view(f"course-set-{number}-{len(draft.hand_ins)}-{paper.draw}", plain(paper.title)):
        show_facts([*_terms(standing), plain(course().config.time_zone) if standing.closes_at else None])
        with st.container(key="feedback-receipts"):
            _show_outcome(draft)
        with st.container(key="onward-files", horizontal=True):
            file_link(number, "paper.pdf", _PAPER_PDF, f"{paper.title}.pdf")
            if standing.sees_solutions:
                file_link(number, "feedback.pdf", _FEEDBACK_PDF, f"{paper.title} - {say(_SOLUTIONS)}.pdf")
        paragraph("instructions", paper.instructions.strip())
        with st.container(key="draft-trouble"):
            show_saving(draft)
        with st.container():
            show_questions(draft)
        if standing.can_hand_in:
            show_hand_in(draft)


def _show_outcome(draft: DraftPaper) -> None:
    standing, feedback = draft.standing, draft.feedback
    lines = [
        say(_ACCEPTED if each.by_staff else _RECEIPT, number=each.attempt, at=moment(each.at))
        + f" <code>{each.receipt}</code>"
        for each in draft.hand_ins
    ]
    if lines and not standing.sees_feedback and (promise := _RESULTS.get(standing.publication.feedback)):
        lines.append(say(promise))
    if lines:
        st.html(f'<p class="notice done receipts">{"<br>".join(lines)}</p>')
    if feedback and feedback.score is not None:
        which = _COUNTED if feedback.items else _ON_FORMER
        is_one_of_several = feedback.attempt and (standing.draw or standing.attempts_used > 1)
        counted = say(which, number=feedback.attempt) if is_one_of_several else ""
        mark = say(_MARK, mark=out_of(feedback.score, feedback.out_of))
        st.html(f'<p class="tally"><strong>{mark}</strong> {counted}</p>')
    if standing.draw and not standing.handed_in:
        notice(_NEW_PAPER)
    if standing.awaits_turn:
        notice(_NO_TURN)
    if draft.has_unsent and draft.last_hand_in:
        notice(_UNSENT if standing.can_hand_in else _LATER_CHANGES)
    elif draft.has_unsent and not standing.can_hand_in:
        notice(_DRAFT_ONLY)
