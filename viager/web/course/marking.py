"""Shows the staff a set's hand-ins, papers and marking history, and marks it with the Mark page's panel."""

from dataclasses import replace
from functools import partial
from urllib.parse import quote

import streamlit as st

from exercises import Text
from grader.grading import as_markdown
from viager.course import Draft
from viager.course.marks import marks_of
from viager.marking import Decisions, Marks, Override
from viager.sets import Progress
from viager.web.course.layout import announce, choose_person, file_link, stamp, student_names
from viager.web.course.redraws import show_former_papers, show_redraw_button
from viager.web.elements import aside, show_table
from viager.web.forms import confirm
from viager.web.language import say
from viager.web.marking.panel import Actions, show_panel
from viager.web.points import points
from viager.web.settings import whole_bank
from viager.web.visitor import course, signed_in

_STUDENT, _WHEN, _BY = Text("Étudiant", "Student"), Text("Quand", "When"), Text("Par", "By")
_HAND_INS = Text("Remises", "Hand-ins")
_RECEIPT, _ATTEMPT = Text("Accusé de réception", "Receipt"), Text("Tentative", "Attempt")
_ACCEPTED_DRAFT = Text("brouillon accepté", "accepted draft")
_NO_HAND_IN = Text("Personne n’a encore remis.", "Nobody has handed in yet.")
_DRAFT = Text("{student} : brouillon non remis du {at}", "{student}: a draft of {at}, not handed in")
_ACCEPT, _ACCEPTED = Text("Accepter", "Accept"), Text("Brouillon accepté : {receipt}.", "Draft accepted: {receipt}.")
_ACCEPT_IT = Text("Accepter ce brouillon ?", "Accept this draft?")
_ACCEPTING = Text(
    "{student} a répondu à {answered} des {count} parties. Ce brouillon devient sa dernière remise, compte pour une "
    "tentative et ne peut plus être retiré.",
    "{student} answered {answered} of {count} parts. The draft becomes their last hand-in, uses an attempt and "
    "cannot be taken back.",
)
_WHOSE, _PAPER = Text("Voir la copie de", "See the paper of"), Text("Sa copie (PDF)", "Their paper (PDF)")
_ISSUED = Text("Toute la série, avec les réponses (issued.json)", "The whole set, with the keys (issued.json)")
_WHAT, _HISTORY = Text("Changement", "Change"), Text("Historique", "History")
_SET_TO, _LIFTED = Text("{student}, {item} : {points}", "{student}, {item}: {points}"), Text("retiré", "removed")
_REGRADE = Text("Décisions de correction, version {number}", "Regrade decisions, revision {number}")
_REDRAWN = Text("{student} : copie {code} remplacée", "{student}: paper {code} replaced")
_NO_CHANGE = Text("Aucun ajustement ni aucune décision.", "No override and no decision.")


def show_marking(number: int) -> None:
    who, marking = signed_in(), course().marking
    # The hand-ins are read on each run, to check the role, but are marked again only if something changed.
    st.session_state["course-marked"] = marked = marking.marks(who, number, st.session_state.get("course-marked"))
    inputs, marks = marked

    def override(each: Override) -> None:
        marking.override(who, number, each.student, each.item, float(each.points), each.comment)

    def preview(decisions: Decisions, progress: Progress) -> Marks:
        proposed = replace(inputs, decisions=replace(inputs.decisions, content=decisions.to_json()))
        return marks_of(proposed, whole_bank(), course().config, progress)

    actions = Actions(
        override=override,
        lift=lambda student, item: marking.override(who, number, student, item, None),
        preview=preview,
        decide=lambda decisions: marking.decide(who, number, decisions.to_json(), inputs.decisions.revision),
    )
    show_panel(marks, actions, f"set-{number}")


def show_hand_ins(number: int, may_accept: bool) -> None:
    who, marking = signed_in(), course().marking
    hand_ins, names = marking.collect(who, number).hand_ins, student_names()
    rows = []
    for each in hand_ins:
        attempt = say(_ACCEPTED_DRAFT) if each.by_staff else str(each.attempt)
        rows.append((names.get(each.student, each.student), each.receipt, stamp(each.at), attempt))
    if rows:
        show_table(_HAND_INS, (_STUDENT, _RECEIPT, _WHEN, _ATTEMPT), rows, left=2)
    else:
        aside(_NO_HAND_IN)
    with st.container(gap=None):
        for student, draft in marking.drafts(who, number).items():
            with st.container(horizontal=True, vertical_alignment="center"):
                aside(_DRAFT.format(student=names.get(student, student), at=stamp(draft.at)))
                if may_accept and st.button(say(_ACCEPT), key=f"accept-{student}", type="tertiary"):
                    detail = _about(draft, names.get(student, student))
                    confirm(_ACCEPT_IT, detail, _ACCEPT, partial(_accept, number, student))


def _about(draft: Draft, name: str) -> str:
    answered = sum(bool(text.strip()) for text in draft.answers.values())
    return say(_ACCEPTING, student=as_markdown(name), answered=answered, count=len(draft.answers))


def _accept(number: int, student: str) -> None:
    announce(_ACCEPTED.format(receipt=course().marking.accept_draft(signed_in(), number, student).receipt))


def show_papers(number: int, title: str, may_redraw: bool) -> None:
    if student := choose_person(_WHOSE, names := student_names(), "previewed"):
        file_link(number, f"student.pdf?student={quote(student, safe='')}", _PAPER, f"{title} - {student}.pdf")
        show_former_papers(number, student)
        if may_redraw:
            show_redraw_button(number, student, names[student], "redraw")
    file_link(number, "issued.json", _ISSUED, "issued.json")


def show_history(number: int) -> None:
    who, marking = signed_in(), course().marking
    changes = []
    for each in marking.override_history(who, number):
        given = say(_LIFTED) if each.points is None else points(each.points)
        what = say(_SET_TO, student=each.student, item=each.item, points=given)
        changes.append((each.at, each.by, f"{what} – {each.comment}" if each.comment else what))
    changes += [(d.at, d.by, say(_REGRADE, number=d.revision)) for d in marking.decision_history(who, number) if d.at]
    for redraw in course().sets.redraws(who, number):
        changes.append((redraw.at, redraw.by, say(_REDRAWN, student=redraw.student, code=redraw.paper.code)))
    if changes:
        rows = ((stamp(at), by, what) for at, by, what in sorted(changes, reverse=True))
        show_table(_HISTORY, (_WHEN, _BY, _WHAT), rows, left=3)
    else:
        aside(_NO_CHANGE)
