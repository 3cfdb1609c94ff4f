"""The names of the states in a diagram, and the sentence for the force out of one."""

from exercises import Text

ACTIVE = Text("Actif", "Active")
DISABLED = Text("Invalide", "Disabled")
HEALTHY = Text("En santé", "Healthy")
SICK = Text("Malade", "Sick")
DEAD = Text("Décédé", "Dead")


def total_exit(state: int | str) -> Text:
    return Text(
        f"La force totale de sortie de l'état ${state}$ est la somme des forces des flèches qui en partent.",
        f"The total force out of state ${state}$ is the sum of the forces on the arrows that leave it.",
    )
