"""One step of Euler's method in example 2.9, as the solution writes it."""

from exercises import FORCE, Expr, Givens, Text, Work, bind, exp
from exercises.shared.multi_state import force
from exercises.shared.rounding import as_rounded

Pair = tuple[Expr, Expr]
FALLS_ILL = Text(
    "Pour le pas <<k>>, on calcule la force de maladie à l'âge où il commence.",
    "For step <<k>>, find the force of sickness at the age at which it starts.",
)
DIES = Text(
    "On calcule la force de mortalité au même âge. Elle vaut pour les deux états.",
    "Find the force of mortality at the same age. It holds for both states.",
)
INTO_HEALTHY = Text(
    "Pendant le pas <<k>>, une transition a pour probabilité $h$ fois sa force. L'état 0 perd ceux qui tombent "
    "malades ou décèdent, et gagne les malades qui guérissent, s'il y en a déjà.",
    "During step <<k>>, a transition has probability $h$ times its force. State 0 loses those who fall sick or "
    "die, and gains the sick who recover, if there are any yet.",
)
INTO_SICK = Text(
    "Pendant le pas <<k>>, l'état 1 gagne les nouveaux malades, et perd les anciens qui guérissent ou décèdent.",
    "During step <<k>>, state 1 gains the newly sick, and loses those already sick who recover or die.",
)


def euler_step(g: Givens, w: Work, h: Expr, k: int, before: list[Expr]) -> tuple[Pair, Pair]:
    """Writes the forces of step `k`. Gives the two probabilities at its end, then the same from rounded flows."""
    age = g.x + (k - 1) / g.steps_per_year
    ill = w.step(force("01", f"{age:.6g}"), g.a1 + g.b1 * exp(g.c1 * age), FORCE, bind(FALLS_ILL, k=k))
    dies = w.step(force("02", f"{age:.6g}"), g.a2 + g.b2 * exp(g.c2 * age), FORCE, DIES)
    if not before:
        first = 1 - h * ill - h * dies, h * ill
        return first, first
    healthy, sick = before
    heals = w.step(force("10", f"{age:.6g}"), g.recovery * ill, FORCE, Text(
        "La force de rétablissement est proportionnelle à celle de maladie.",
        "The force of recovery is proportional to that of sickness.",
    ))
    falling_ill, dying = healthy * h * ill, healthy * h * dies
    back_to_health, healing, dying_sick = sick * h * heals, sick * h * heals, sick * h * dies
    # A flow out of state 1 reaches the other probability only a step later, at third order.
    w.immaterial(back_to_health, parts=["p01"])
    w.immaterial(healing, dying_sick, parts=["p00"])
    after = healthy - falling_ill - dying + back_to_health, sick + falling_ill - healing - dying_sick
    net = as_rounded(w, falling_ill) - as_rounded(w, healing)
    return after, (healthy - net - as_rounded(w, dying), sick + net - as_rounded(w, dying_sick))
