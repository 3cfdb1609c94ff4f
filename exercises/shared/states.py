"""The names of the states in a diagram, and the sentence and formula that several multi-state topics use."""

from exercises import Expr, Text, exp

ACTIVE = Text("Actif", "Active")
DISABLED = Text("Invalide", "Disabled")
HEALTHY = Text("En santé", "Healthy")
SICK = Text("Malade", "Sick")
DEAD = Text("Décédé", "Dead")


def total_exit(state: int | str) -> Text:
    """Return the sentence that explains the total force out of a state."""
    return Text(
        f"La force totale de sortie de l'état ${state}$ est la somme des forces des flèches qui en partent.",
        f"The total force out of state ${state}$ is the sum of the forces on the arrows that leave it.",
    )


def two_stays(first: Expr, second: Expr, years: int) -> Expr:
    """Return the integral, over the time of a move, of the probability of surviving before and after the move.

    The force of exit is `first` until the move, then `second` until the end of the `years`.
    """
    if not (first < second or first > second):
        return years * exp(-first * years)
    return (exp(-first * years) - exp(-second * years)) / (second - first)
