"""Lets a grader make or undo a decision for the whole class, such as dropping a question.

A decision is applied only after the grader has seen whose marks it would change.
"""

import html
from collections.abc import Hashable, Iterator
from dataclasses import replace
from typing import NamedTuple

import streamlit as st

from exercises import Text
from viager.marking import Decisions, Marks, Move, moves, targets
from viager.marking.decisions import ALL, Rule
from viager.sets import number_text
from viager.web.elements import aside, paragraph
from viager.web.errors import boundary
from viager.web.forms import folded
from viager.web.jobs import long_job
from viager.web.language import counted, language, say
from viager.web.marking.actions import Actions, fingerprint
from viager.web.marking.formatting import named, show_moves

_OPEN = Text("Changer une tolérance, annuler une question…", "Change a tolerance, drop a question…")
_DECISION, _TARGET, _ALL = Text("Décision", "Decision"), Text("Sur", "On"), Text("toute la série", "the whole set")
_KINDS = {
    "tolerance": Text("Changer la tolérance", "Change the tolerance"),
    "dropped": Text("Annuler : ne compte pour personne", "Drop: it counts for nobody"),
    "credited": Text("Accorder les points à tous", "Give everyone the points"),
    "corrected": Text("Corriger selon la clé d’aujourd’hui", "Mark by today’s key"),
    "rule": Text("Choisir la remise qui compte", "Choose which submission counts"),
}
_RULES: dict[Rule, Text] = {
    "last": Text("La dernière remise compte", "The last submission counts"),
    "first": Text("La première remise compte", "The first submission counts"),
    "best": Text("La meilleure remise compte", "The best submission counts"),
}
_IN_FORCE = {
    "dropped": Text("{target} : ne compte pour personne", "{target}: counts for nobody"),
    "credited": Text("{target} : points accordés à tous", "{target}: everyone gets the points"),
    "corrected": Text("{target} : clé d’aujourd’hui", "{target}: today’s key"),
}
_TOLERANCE_IS = Text("{target} : tolérance de {amount}", "{target}: a tolerance of {amount}")
_ASSIGNED = Text("« {typed} » ({place}) : {student}", "“{typed}” ({place}): {student}")
_AMOUNT, _RULE = Text("Écart ou pourcentage", "Amount or percentage"), Text("Règle", "Rule")
_NUMBERED = Text(
    "Les questions sont numérotées comme dans la série, quel que soit leur ordre sur les copies.",
    "Questions are numbered as in the set, whatever their order on the papers.",
)
_PREVIEW, _UNDO = Text("Voir qui change de note", "See who moves"), Text("Revenir là-dessus", "Take back")
_MARKING = Text("Nouvelle correction", "Marking again")
_WOULD = Text("{count}. Rien n’est encore appliqué.", "{count}. Nothing is applied yet.")
_MOVERS = Text("note changerait", "mark would change"), Text("notes changeraient", "marks would change")
_APPLY, _CANCEL = Text("Appliquer", "Apply"), Text("Laisser tel quel", "Leave as it is")


class _Proposal(NamedTuple):
    basis: Hashable
    decisions: Decisions
    moves: list[Move]


def _target(name: str) -> str:
    return say(_ALL) if name == ALL else name


def _in_force(marks: Marks) -> Iterator[tuple[str, Decisions]]:
    """Yield each decision in force, as a sentence, with what the decisions would be without it."""
    decisions = marks.decisions

    def without(field: str, left: object) -> Decisions:
        return decisions.model_copy(update={field: left})

    if decisions.rule != "last":
        yield say(_RULES[decisions.rule]), decisions.with_rule("last")
    for name, amount in decisions.tolerances.items():
        words = say(_TOLERANCE_IS, target=_target(name), amount=number_text.shown(amount, language()))
        yield words, without("tolerances", {n: each for n, each in decisions.tolerances.items() if n != name})
    for field, text in _IN_FORCE.items():
        for name in (names := getattr(decisions, field)):
            yield say(text, target=_target(name)), without(field, tuple(each for each in names if each != name))
    for one in decisions.assigned:
        words = say(_ASSIGNED, typed=one.typed, place=one.place.text, student=named(marks, one.student))
        yield words, without("assigned", tuple(each for each in decisions.assigned if each != one))


def _asked(marks: Marks, key: str) -> Decisions | None:
    """Draw the form for a new decision. Once its button is pressed, return the decisions with the new one added."""
    decisions, key = marks.decisions, f"{language()}-{key}"
    kinds, places = {kind: say(text) for kind, text in _KINDS.items()}, {t: _target(t) for t in targets(marks.issued)}
    rules = {rule: say(text) for rule, text in _RULES.items()}
    kind = st.radio(say(_DECISION), kinds, format_func=kinds.__getitem__, key=f"decision-{key}")
    with st.container(key=f"row-decision-{key}", horizontal=True):
        if kind == "rule":
            rule = st.selectbox(say(_RULE), rules, format_func=rules.__getitem__, key=f"rule-{key}")
        else:
            target = st.selectbox(say(_TARGET), places, 1, places.__getitem__, f"target-{key}")
        if kind == "tolerance":
            example = f"{number_text.shown(0.01, language())} / {number_text.shown('0.5%', language())}"
            amount = st.text_input(say(_AMOUNT), max_chars=30, key=f"box-amount-{key}", placeholder=example)
    if marks.issued.definition.shuffle:
        aside(_NUMBERED)
    if not st.button(say(_PREVIEW), f"see-{key}"):
        return None
    if kind == "rule":
        return decisions.with_rule(rule)
    if kind == "tolerance":
        return decisions.with_tolerance(target, number_text.tolerance(amount, language()))
    changes = {"dropped": decisions.dropping, "credited": decisions.crediting, "corrected": decisions.correcting}
    return changes[kind](target)


def show_regrade(marks: Marks, actions: Actions, key: str) -> None:
    wanted, kept = None, f"proposal-{key}"
    with st.container(gap=None):
        for index, (words, without) in enumerate(_in_force(marks)):
            with st.container(horizontal=True, vertical_alignment="center"):
                paragraph("doubt", words)
                if st.button(say(_UNDO), f"undo-{index}-{key}", type="tertiary"):
                    wanted = without
    with (fold := folded(say(_OPEN), f"regrade-{key}")), boundary():
        if fold.open:
            wanted = _asked(marks, key) or wanted
    with st.container(key=f"feedback-proposal-{key}"), boundary():
        if wanted:
            with long_job("marking") as stages:
                after = actions.preview(wanted, stages(_MARKING))
            st.session_state[kept] = _Proposal(fingerprint(marks), wanted, moves(marks, after))
        if (proposal := st.session_state.get(kept)) and proposal.basis == fingerprint(marks):
            _show_proposal(marks, proposal, actions, kept)


def _show_proposal(marks: Marks, proposal: _Proposal, actions: Actions, kept: str) -> None:
    now, then = ({words for words, _ in _in_force(m)} for m in (marks, replace(marks, decisions=proposal.decisions)))
    change = [*map(html.escape, then - now), *(f"<del>{html.escape(words)}</del>" for words in now - then)]
    outcome = say(_WOULD, count=counted(len(proposal.moves), *_MOVERS))
    st.html(f'<p class="tally">{"<br>".join([*change, outcome])}</p>')
    if proposal.moves:
        show_moves(marks, proposal.moves)
    with st.container(horizontal=True, vertical_alignment="center"):
        applied = st.button(say(_APPLY), f"apply-{kept}", type="primary")
        st.button(say(_CANCEL), f"cancel-{kept}", on_click=st.session_state.pop, args=(kept, None), type="tertiary")
    if applied:
        actions.decide(proposal.decisions)
        del st.session_state[kept]
        st.rerun()
