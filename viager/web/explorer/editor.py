"""Draws the boxes that edit the explorer's model.

Each box saves to the draft as it changes, and shows how it was read.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from exercises import Text, UserError
from viager.explorer.contract import Fields, label
from viager.explorer.design import Design
from viager.explorer.fields import Field
from viager.web.blocks import show_markdown, show_prose
from viager.web.elements import notice
from viager.web.errors import boundary
from viager.web.explorer.session import DesignDraft
from viager.web.language import say

_LONGEST, _LONGEST_NAME = 1000, 40
_HELP = Text(
    "Une force ou un montant peut être une formule en `t` (le temps depuis l'émission), `x` (l'âge à l'émission) ou "
    "`age` (l'âge atteint, $x + t$). Validez par Entrée.",
    "A force or an amount may be a formula in `t` (the time since issue), `x` (the age at issue) or `age` (the age "
    "reached, $x + t$). Press Enter to apply it.",
)
_STATES_HELP = Text(
    "L'assuré part de l'état 0. Rentes et primes sont continues ; un capital est versé à chacune de ses dates, comme "
    "`5; 10`.",
    "The life starts in state 0. Annuities and premiums are continuous; a lump sum is paid on each of its dates, such "
    "as `5; 10`.",
)
_NAME = Text("Nom de l’état {number}", "Name of state {number}")
_PAYS = Text("Prime due en {number}", "Premium due in {number}")
_REMOVE_STATE = Text("Retirer l’état {number}", "Remove state {number}")
_REMOVE_MOVE = Text("Retirer {source} → {target}", "Remove {source} → {target}")
_ENDS = {"source": Text("De", "From"), "target": Text("Vers", "To")}
_BLANK_MEANS = {
    "premium_term": Text("toute la durée", "the whole term"),
    "dates": Text("au terme", "at the term"),
    **dict.fromkeys(("annuity", "lump_sum", "benefit"), Text("0", "0")),
}


def _row(design: Design, rows: str, number: int) -> Any:
    return getattr(design, rows)[number] if rows else design


def _bound(draft: DesignDraft, name: str, rows: str = "", number: int = 0, mark: str = "") -> dict[str, Any]:
    """Return the key and callback that tie a widget to a field of the design, of a state or of a transition."""
    key = draft.key(f"box-{name}-{rows}{number}{mark}")

    def keep() -> None:
        changed = replace(_row(draft.design, rows, number), **{name: st.session_state[key]})
        if rows:
            kept = getattr(draft.design, rows)
            changes: dict[str, Any] = {rows: (*kept[:number], changed, *kept[number + 1 :])}
            changed = replace(draft.design, **changes)
        draft.design = changed

    return {"key": key, "on_change": keep}


def box(draft: DesignDraft, title: Text, name: str, rows: str = "", number: int = 0) -> None:
    text, bound = getattr(_row(draft.design, rows, number), name), _bound(draft, name, rows, number)
    longest = _LONGEST_NAME if name == "name" else _LONGEST
    blank = say(_BLANK_MEANS[name]) if name in _BLANK_MEANS else None
    st.text_input(say(title), text, max_chars=longest, placeholder=blank, autocomplete="off", **bound)


def _formula_box(draft: DesignDraft, field: Field, name: str, rows: str = "", number: int = 0) -> None:
    with st.container(key=f"field-{name}-{number}", gap=None):
        box(draft, field.name, name, rows, number)
        period = None
        with suppress(UserError):  # this error is shown once, under the age and the term
            period = Fields(draft.design).period()
        if period and not (field.is_blank and name in _BLANK_MEANS):
            with st.container(key=f"reading-{name}-{number}"), boundary():
                field.rate(period)
                show_markdown(say(field.how_read(period)))


def _button(draft: DesignDraft, title: str, name: str, change: Callable[[Design], Design], **style: Any) -> None:
    st.button(title, key=name, on_click=draft.rebuild, args=(change, name), **style)
    notice(draft.refusals.pop(name, None))


def show_editor(draft: DesignDraft) -> None:
    design, fields = draft.design, Fields(draft.design)
    show_prose(_HELP)
    with st.container(key="fields-terms", horizontal=True):
        for name in ("age", "term", "premium_term"):
            box(draft, label(name), name)
    with st.container(key="term-notices"), boundary():
        fields.period()
    _formula_box(draft, fields.interest(), "interest")
    st.subheader(say(Text("États", "States")), anchor=False)
    show_prose(_STATES_HELP)
    for number in range(len(design.states)):
        _state(draft, fields, number)
    _button(draft, say(Text("Ajouter un état", "Add a state")), "add-state", Design.with_new_state)
    st.subheader("Transitions", anchor=False)
    for number in range(len(design.moves)):
        _move(draft, fields, number)
    _button(draft, say(Text("Ajouter une transition", "Add a transition")), "add-move", Design.with_new_move)
    st.button(say(Text("Revenir au modèle de départ", "Back to the starting model")), key="reset", on_click=draft.reset)


def _state(draft: DesignDraft, fields: Fields, number: int) -> None:
    with st.container(key=f"card-state-{number}"):
        with st.container(key=f"fields-name-{number}", horizontal=True, vertical_alignment="bottom"):
            box(draft, _NAME.format(number=number), "name", "states", number)
            pays = draft.design.states[number].pays_premium
            st.checkbox(say(_PAYS, number=number), pays, **_bound(draft, "pays_premium", "states", number))
            remove = partial(Design.without_state, number=number)
            _button(draft, say(_REMOVE_STATE, number=number), f"remove-state-{number}", remove, type="tertiary")
        with st.container(key=f"fields-payments-{number}", horizontal=True):
            for name in ("annuity", "lump_sum"):
                _formula_box(draft, fields.of_state(number, name), name, "states", number)
            box(draft, label("dates", number), "dates", "states", number)


def _move(draft: DesignDraft, fields: Fields, number: int) -> None:
    design, move = draft.design, draft.design.moves[number]
    names = [f"{state} · {design.name(state)}" for state in range(len(design.states))]
    with st.container(key=f"card-move-{number}"):
        with st.container(key=f"fields-ends-{number}", horizontal=True, vertical_alignment="bottom"):
            for end, title in _ENDS.items():
                # The browser remembers a choice by its wording, so a new name needs a new widget.
                bound = _bound(draft, end, "moves", number, mark=f"-{hash(tuple(names))}")
                st.selectbox(say(title), range(len(names)), getattr(move, end), names.__getitem__, **bound)
            title_of_button = say(_REMOVE_MOVE, source=move.source, target=move.target)
            remove = partial(Design.without_move, number=number)
            _button(draft, title_of_button, f"remove-move-{number}", remove, type="tertiary")
        with st.container(key=f"fields-move-{number}", horizontal=True):
            for name in ("force", "benefit"):
                _formula_box(draft, fields.of_move(number, name), name, "moves", number)
