"""The button that hands a paper in, and what a student should know before confirming."""

from collections.abc import Iterator
from functools import partial

import streamlit as st

from exercises import Text
from grader.reading import Unreadable, read
from viager.web.course.answering import wording_of
from viager.web.course.layout import moment
from viager.web.course.sheet import Sheet
from viager.web.course.terms import ATTEMPTS
from viager.web.course.visitor import signed_in
from viager.web.errors import fragment
from viager.web.forms import aside, counted
from viager.web.language import say
from viager.web.questions import question_rows
from viager.web.study.layout import confirm

_DRAFTS = Text(
    "Votre brouillon s’enregistre automatiquement, mais seul ce que vous remettez est noté.",
    "Your draft is saved as you type, but only what you hand in is marked.",
)
_HAND_IN, _SURE = Text("Remettre", "Hand in"), Text("Remettre votre copie ?", "Hand in your paper?")
_ANSWERED = Text("Réponses données : **{answered} sur {count}**.", "Parts answered: **{answered} of {count}**.")
_UNREADABLE = Text("**Réponses illisibles, à revoir : {items}.**", "**Answers that cannot be read: {items}.**")
_ELSEWHERE = Text(
    "**Modifié dans un autre onglet ou sur un autre appareil : {items}.** Vous remettriez ce qu’affiche cette page-ci. "
    "Rechargez-la pour retrouver votre dernier brouillon.",
    "**Changed in another tab or on another device: {items}.** You would hand in what this page shows. Reload it to "
    "get your latest draft.",
)
_UNCHANGED = Text(
    "**Rien n’a changé depuis votre remise du {at}.**", "**Nothing has changed since you handed in, {at}.**"
)
_LAST = Text(
    "C’est votre dernière tentative : vous ne pourrez plus rien changer.",
    "This is your last attempt: you will not be able to change anything.",
)
_MORE = Text("Il vous restera {left}.", "You will have {left} left.")


@fragment
def show_hand_in(sheet: Sheet) -> None:
    with st.container(key="handing-in", horizontal=True, vertical_alignment="center"):
        pressed = st.button(say(_HAND_IN), key="hand-in", type="primary")
        aside(_DRAFTS)
    if pressed:
        confirm(_SURE, "\n\n".join(_cautions(sheet)), _HAND_IN, partial(sheet.hand_in, signed_in(), sheet.token))


def _cautions(sheet: Sheet) -> Iterator[str]:
    yield say(_ANSWERED, answered=sheet.answered, count=len(sheet.typed))
    for text, items in ((_UNREADABLE, list(_unreadable(sheet))), (_ELSEWHERE, sheet.changed_elsewhere(signed_in()))):
        if items:
            yield say(text, items=", ".join(items))
    if sheet.hand_ins and sheet.hand_ins[-1].answers == sheet.typed:
        yield say(_UNCHANGED, at=moment(sheet.hand_ins[-1].at))
    left = sheet.standing.attempts - len(sheet.hand_ins) - 1
    yield say(_MORE, left=counted(left, *ATTEMPTS)) if left > 0 else say(_LAST)


def _unreadable(sheet: Sheet) -> Iterator[str]:
    """From the text alone, so that it tells nothing of the keys."""
    for position, question in enumerate(sheet.paper.questions, 1):
        items = dict(zip(question.parts, question.items, strict=True))
        for part in (part for row in question_rows(wording_of(sheet, position, question)) for part in row):
            if part.options:
                continue
            try:
                readings = read(sheet.typed[items[part.id]], sheet.paper.language, list(part.variables))
            except Unreadable:
                yield items[part.id]
                continue
            may_compute = question.arithmetic or part.variables
            if readings and not (may_compute or readings[0].is_plain or readings[0].is_fraction):
                yield items[part.id]
