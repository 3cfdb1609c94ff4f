"""The mistakes that only example 2.9 names."""

from exercises import Mistake, Text

BLAMES_THE_METHOD = Mistake("blames_the_method", Text(
    "L'écart subsisterait avec un calcul exact : les deux symboles ne désignent pas le même événement.",
    "The gap would remain in an exact calculation: the two symbols do not stand for the same event.",
))
BLAMES_DEATH = Mistake("blames_death", Text(
    "Celui qui décède ne compte dans aucune des deux probabilités : il ne crée pas d'écart entre elles.",
    "A life who dies counts in neither probability, and so makes no gap between them.",
))
BLAMES_THE_FORCES = Mistake("blames_the_forces", Text(
    "Les forces varient aussi dans un modèle d'invalidité permanente, où les deux probabilités sont pourtant égales.",
    "Forces also change with age in a model of permanent disability, yet there the two probabilities are equal.",
))
FORCES_NEVER_UPDATED = Mistake("forces_never_updated", Text(
    "Vous avez gardé les forces de l'âge de départ. Elles croissent avec l'âge : il faut les recalculer au début de "
    "chaque pas.",
    "You kept the forces of the starting age. They grow with age, and must be worked out again at the start of each "
    "step.",
))
