"""Notation, sentences and the diagram for the exercises on several causes of exit."""

from exercises import Arrow, Expr, StateDiagram, Text, Work
from exercises.engine.figures import Label
from exercises.shared.notation import TAU, Index, symbol
from exercises.shared.rounding import as_rounded
from exercises.shared.states import ACTIVE

DEATH = Text("Décès", "Death")
WITHDRAWAL = Text("Départ", "Withdrawal")
SOME_FORCE = Text("Au moins une force doit être positive.", "At least one force must be positive.")

FORCES_ADD = Text(
    "Les causes agissent en même temps : leurs forces s'additionnent.",
    "The causes act at the same time, so their forces add up.",
)
LEAVES_OR_STAYS = Text(
    "Celui qui ne reste pas dans le groupe en sort, par une cause ou une autre.",
    "A life who does not stay in the group leaves it, by one cause or another.",
)
FIXED_SHARE = Text(
    "La cause <<j>> représente à tout instant la même part de la force totale : elle produit cette part des sorties.",
    "Cause <<j>> is the same share of the total force at every moment, so it accounts for that share of the exits.",
)


def lives(age: Index) -> str:
    """Return the symbol for the number of lives in the group at an age."""
    return symbol(r"\ell", age, f"({TAU})")


def exits(age: Index, cause: Index, years: int = 1) -> str:
    """Return the symbol for the number of lives who leave by a cause."""
    return symbol("d", age, f"({cause})", "" if years == 1 else years)


def written(w: Work, probability: Expr) -> Expr:
    """Return a probability as a student writes it, with five decimals, for use in a route.

    A probability so small that five decimals could move it by more than 0.5% is left unrounded.
    """
    return as_rounded(w, probability) if probability >= 0.001 else probability


def decrement_diagram(*arrows: Label, causes: tuple[Label, ...] = (), start: Label = ACTIVE) -> StateDiagram:
    """Return a diagram with one arrow out of the group for each cause. Unnamed causes are numbered from 1."""
    names = causes or [f"Cause {cause}" for cause in range(1, len(arrows) + 1)]
    states = dict(enumerate([start, *names]))
    return StateDiagram(states, [Arrow(0, cause, label) for cause, label in enumerate(arrows, 1)])
