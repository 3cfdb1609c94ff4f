"""Notation, sentences, rounding and the diagram common to the multiple-decrement exercises."""

from exercises import Arrow, Expr, Mistake, StateDiagram, Text, Work
from exercises.engine.figures import Label
from exercises.engine.work import value_or_nan
from exercises.shared.notation import TAU, Index, symbol
from exercises.shared.rounding import as_rounded
from exercises.shared.states import ACTIVE

_ROUNDING_OF_A_SPLIT = 3e-5

DEATH = Text("Décès", "Death")
DISABLEMENT = Text("Invalidité", "Disability")
WITHDRAWAL = Text("Départ", "Withdrawal")
SOME_FORCE = Text("Au moins une force doit être positive.", "At least one force must be positive.")

FORCES_ADD = Text(
    "Les causes agissent en même temps : leurs forces s'additionnent.",
    "The causes act at the same time, so their forces add up.",
)
SINGLE_SURVIVALS_MULTIPLY = Text(
    "Pour rester dans le groupe, il faut échapper à chaque cause : les probabilités de survie des tables à "
    "décroissance unique se multiplient.",
    "To stay in the group is to escape every cause, so the survival probabilities of the single-decrement tables "
    "multiply.",
)
DEPENDENT_RATES_ADD = Text(
    "On ne sort qu'une fois, par une seule cause : les probabilités de la table à décroissances multiples "
    "s'additionnent.",
    "A life leaves only once, by one cause, so the probabilities of the multiple-decrement table add up.",
)
STAYS_OR_LEAVES = Text(
    "Celui qui ne sort par aucune cause reste dans le groupe.", "A life who leaves by no cause stays in the group."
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
    """The number in the group at an age."""
    return symbol(r"\ell", age, f"({TAU})")


def exits(age: Index, cause: Index, years: int = 1) -> str:
    """The number who leave by a cause."""
    return symbol("d", age, f"({cause})", "" if years == 1 else years)


def written(w: Work, probability: Expr) -> Expr:
    """For a route: written down with five decimals, unless that could move it by more than 0.5%."""
    return as_rounded(w, probability) if probability >= 0.001 else probability


def rival_split(w: Work, rate: Expr, mistake: Mistake, instead: Expr) -> None:
    """Name another way to split the exits. It may pass on numbers where five decimals cannot tell it from `rate`."""
    w.also(rate, mistakes={mistake: instead})
    if abs(value_or_nan(instead, {}) - rate.value) < _ROUNDING_OF_A_SPLIT:
        w.immaterial(mistake)


def decrement_diagram(*arrows: Label, causes: tuple[Label, ...] = (), start: Label = ACTIVE) -> StateDiagram:
    """One arrow out of the group for each cause, numbered from 1."""
    names = causes or [f"Cause {cause}" for cause in range(1, len(arrows) + 1)]
    states = dict(enumerate([start, *names]))
    return StateDiagram(states, [Arrow(0, cause, label) for cause, label in enumerate(arrows, 1)])
