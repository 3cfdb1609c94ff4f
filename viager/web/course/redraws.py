"""Lets an instructor give one student a new paper, and shows the staff what was typed on the former ones."""

from functools import partial

import streamlit as st

from exercises import Text
from grader.grading import as_markdown
from viager.web.course.layout import announce, stamp
from viager.web.elements import aside, show_table
from viager.web.forms import confirm
from viager.web.language import say
from viager.web.visitor import course, signed_in

_REDRAW = Text("Tirer une nouvelle copie", "Redraw the paper")
_SURE = Text("Tirer une nouvelle copie ?", "Redraw the paper?")
_REDRAWING = Text(
    "{student} recevra une copie avec d’autres données. Ses remises sont conservées ; son délai et ses tentatives ne "
    "changent pas. On ne peut pas lui rendre l’ancienne copie.",
    "{student} will get a paper with other numbers. Their hand-ins are kept; their deadline and attempts do not "
    "change. The former paper cannot be given back.",
)
_UNSENT = Text(
    "**Son brouillon n’a pas été remis.** Pour qu’il soit noté, acceptez-le d’abord dans « Remises et brouillons ».",
    "**Their draft was not handed in.** To have it marked, accept it first under “Hand-ins and drafts”.",
)
_DONE = Text("Une nouvelle copie a été tirée pour {student}.", "A new paper was drawn for {student}.")
_FORMER = Text("Ancienne copie {code}, remplacée le {at} par {by}", "Former paper {code}, replaced {at} by {by}")
_PART, _HAND_IN = Text("Partie", "Part"), Text("Remise {number}", "Hand-in {number}")
_DRAFT = Text("Brouillon", "Draft")


def show_redraw_button(number: int, student: str, name: str, key: str) -> None:
    if st.button(say(_REDRAW), key=key):
        detail = [say(_REDRAWING, student=as_markdown(name))]
        if student in course().marking.drafts(signed_in(), number):
            detail.append(say(_UNSENT))
        confirm(_SURE, "\n\n".join(detail), _REDRAW, partial(_redraw, number, student, name))


def _redraw(number: int, student: str, name: str) -> None:
    notes = course().sets.redraw(signed_in(), number, student)
    announce(sum(notes, _DONE.format(student=name)))


def show_former_papers(number: int, student: str) -> None:
    redraws = [each for each in course().sets.redraws(signed_in(), number) if each.student == student]
    hand_ins = course().marking.collect(signed_in(), number).hand_ins if redraws else ()
    for draw, redraw in enumerate(redraws):
        sent = (each for each in hand_ins if (each.student, each.draw) == (student, draw))
        columns = {_HAND_IN.format(number=each.attempt): each.answers for each in sent}
        columns |= {_DRAFT: redraw.draft} if redraw.draft else {}
        aside(title := _FORMER.format(code=redraw.paper.code, at=stamp(redraw.at), by=redraw.by))
        if columns:
            rows = ((item.name, *(typed[item.name][:200] for typed in columns.values())) for item in redraw.paper.items)
            show_table(title, (_PART, *columns), rows, left=1 + len(columns))
