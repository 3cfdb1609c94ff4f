"""The names of the states in a diagram."""

from exercises import Text

ACTIVE = Text("Actif", "Active")
DISABLED = Text("Invalide", "Disabled")
HEALTHY = Text("En santé", "Healthy")
SICK = Text("Malade", "Sick")
DEAD = Text("Décédé", "Dead")
