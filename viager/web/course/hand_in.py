"""Draws the button that hands a paper in, and the warnings that a student sees before confirming."""

from collections.abc import Iterator
from functools import partial

import streamlit as st

from exercises import Text
from viager.course.draft_paper import DraftPaper
from viager.web.course.layout import moment
from viager.web.course.terms import ATTEMPTS
from viager.web.elements import aside
from viager.web.errors import fragment
from viager.web.forms import confirm
from viager.web.language import counted, say
from viager.web.settings import whole_bank
from viager.web.visitor import signed_in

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
def show_hand_in(draft: DraftPaper) -> None:
    with st.container(key="handing-in", horizontal=True, vertical_alignment="center"):
        pressed = st.button(say(_HAND_IN), key="hand-in", type="primary")
        aside(_DRAFTS)
    if pressed:
        confirm(_SURE, "\n\n".join(_cautions(draft)), _HAND_IN, partial(draft.hand_in, signed_in(), draft.token))


def _cautions(draft: DraftPaper) -> Iterator[str]:
    yield say(_ANSWERED, answered=draft.answered, count=len(draft.typed))
    unreadable = list(draft.unreadable(whole_bank()))
    for text, items in ((_UNREADABLE, unreadable), (_ELSEWHERE, draft.changed_elsewhere(signed_in()))):
        if items:
            yield say(text, items=", ".join(items))
    if (last := draft.last_hand_in) and last.answers == draft.typed:
        yield say(_UNCHANGED, at=moment(last.at))
    left = draft.standing.attempts - len(draft.hand_ins) - 1
    yield say(_MORE, left=counted(left, *ATTEMPTS)) if left > 0 else say(_LAST)
