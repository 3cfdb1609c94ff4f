"""Defines the models that the explorer starts from, and translates a design when the visitor changes language."""

from dataclasses import dataclass, replace

from exercises import Language, Text
from grader.reading import Unreadable, read
from viager.explorer.design import Design, DesignState, DesignTransition
from viager.explorer.fields import VARIABLES, split_dates

_NAMES = [
    Text("Vivant", "Alive"),
    Text("Décédé", "Dead"),
    Text("Actif", "Active"),
    Text("Invalide", "Disabled"),
    Text("En santé", "Healthy"),
    Text("Gravement malade", "Critically ill"),
    Text("Les deux vivent", "Both alive"),
    Text("Seul (x) vit", "Only (x) alive"),
    Text("Seul (y) vit", "Only (y) alive"),
    Text("Les deux décédés", "Both dead"),
]
_MAKEHAM = "0.00022 + 0.0000027*1.124^age"
_YOUNGER = "0.00022 + 0.0000027*1.124^(age - 5)"
_SICKNESS = "0.0004 + 0.0000035*1.148^age"
_DEATH = "0.0005 + 0.000076*1.091^age"


@dataclass(frozen=True)
class Preset:
    title: Text
    design: Design


PRESETS = {
    "life": Preset(
        Text("Vivant ou décédé", "Alive and dead"),
        Design(
            (DesignState("Alive", lump_sum="100,000", pays_premium=True), DesignState("Dead")),
            (DesignTransition(0, 1, _MAKEHAM, "100,000"),),
            age="60",
            term="20",
        ),
    ),
    "disability": Preset(
        Text("Invalidité", "Disability"),
        Design(
            (DesignState("Active", pays_premium=True), DesignState("Disabled", annuity="20,000"), DesignState("Dead")),
            (
                DesignTransition(0, 1, _SICKNESS),
                DesignTransition(0, 2, _DEATH, "50,000"),
                DesignTransition(1, 0, "0.1"),
                DesignTransition(1, 2, f"0.02 + {_DEATH}", "50,000"),
            ),
            age="45",
            term="20",
        ),
    ),
    "illness": Preset(
        Text("Maladie grave", "Critical illness"),
        Design(
            (DesignState("Healthy", pays_premium=True), DesignState("Critically ill"), DesignState("Dead")),
            (
                DesignTransition(0, 1, _SICKNESS, "50,000"),
                DesignTransition(0, 2, _DEATH, "100,000"),
                DesignTransition(1, 2, "0.15", "50,000"),
            ),
            age="50",
            term="20",
        ),
    ),
    "couple": Preset(
        Text("Deux vies", "Two lives"),
        Design(
            (
                DesignState("Both alive", pays_premium=True),
                DesignState("Only (x) alive"),
                DesignState("Only (y) alive", annuity="20,000"),
                DesignState("Both dead"),
            ),
            (
                DesignTransition(0, 1, _YOUNGER),
                DesignTransition(0, 2, _MAKEHAM),
                DesignTransition(1, 3, _MAKEHAM, "50,000"),
                DesignTransition(2, 3, _YOUNGER, "50,000"),
            ),
            age="65",
            term="30",
        ),
    ),
}


def in_language(design: Design, language: Language) -> Design:
    """Translate a design's built-in state names, and rewrite any number that has a point or a comma."""
    if design.language == language:
        return design
    names = {name[design.language]: name[language] for name in _NAMES}

    def respelt(typed: str) -> str:
        try:
            readings = read(typed, design.language, VARIABLES) if set(typed) & set(".,") else ()
        except Unreadable:
            return typed
        return readings[0].plain(language) if readings else typed

    states = tuple(
        replace(
            state,
            name=names.get(state.name, state.name),
            annuity=respelt(state.annuity),
            lump_sum=respelt(state.lump_sum),
            dates="; ".join(map(respelt, split_dates(state.dates))),
        )
        for state in design.states
    )
    moves = tuple(replace(move, force=respelt(move.force), benefit=respelt(move.benefit)) for move in design.moves)
    terms = map(respelt, (design.age, design.term, design.interest, design.premium_term, design.step))
    age, term, interest, premium_term, step = terms
    return Design(states, moves, age, term, interest, premium_term, step, language)
