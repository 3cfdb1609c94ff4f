"""Mistakes about the density of an exit and the mean time to it, which several exercises of this topic diagnose."""

from exercises import Mistake, Text

SURVIVAL_FOR_DENSITY = Mistake("survival_for_density", Text(
    "C'est la probabilité d'être encore dans le groupe. Une densité la multiplie par la force de la cause.",
    "That is the probability of being still in the group. A density multiplies it by the force of the cause.",
))
OWN_CAUSE_NOT_SURVIVED = Mistake("own_cause_not_survived", Text(
    "Vous avez multiplié la force de la cause par la survie à l'autre cause seulement. Pour être encore là au "
    "temps $t$, il faut avoir échappé aux deux.",
    "You multiplied the force of the cause by survival from the other cause only. To be still there at time $t$ "
    "is to have escaped both.",
))
ONE_CAUSE_MEAN = Mistake("one_cause_mean", Text(
    "Vous avez inversé la force d'une seule cause. On sort dès que l'une des causes frappe : c'est la force totale "
    "qui compte.",
    "You inverted the force of one cause alone. The life leaves as soon as any cause strikes: it is the total "
    "force that counts.",
))
