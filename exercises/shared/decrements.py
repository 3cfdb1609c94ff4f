"""Sentences, mistakes and the diagram common to the multiple-decrement exercises."""

from exercises import Arrow, Mistake, StateDiagram, Text
from exercises.engine.figures import Label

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

ONE_FORCE_ONLY = Mistake(
    "one_force_only",
    Text(
        r"Vous avez calculé la survie avec la force d'une seule cause. Il faut avoir échappé à toutes les causes : "
        r"la survie dépend de la force totale $\mu^{(\tau)}$.",
        r"You worked out survival from one cause's force. The life must have escaped every cause: survival depends "
        r"on the total force $\mu^{(\tau)}$.",
    ),
)
ALL_CAUSES = Mistake(
    "all_causes",
    Text(
        "Vous avez compté les sorties de toutes les causes. Il reste à n'en garder que la part de la cause demandée.",
        "You counted exits from every cause. Keep only the share of the cause asked for.",
    ),
)
SINGLE_FOR_DEPENDENT = Mistake(
    "single_for_dependent",
    Text(
        r"Vous avez pris $q^{\prime(j)}$ pour $q^{(j)}$. Le premier suppose que la cause agit seule ; en présence "
        r"des autres, certains sortent avant qu'elle ne les atteigne.",
        r"You took $q^{\prime(j)}$ for $q^{(j)}$. The first has the cause acting alone; with the others present, "
        r"some lives leave before it can reach them.",
    ),
)
NO_SURVIVAL_FIRST = Mistake(
    "no_survival_first",
    Text(
        r"Pour sortir plus tard, il faut d'abord être resté dans le groupe : il manque la probabilité de survie "
        r"$p^{(\tau)}$ jusqu'au début de la période.",
        r"To leave later, the life must first stay in the group: the survival probability $p^{(\tau)}$ up to the "
        r"start of the period is missing.",
    ),
)


def decrement_diagram(*arrows: Label, causes: tuple[Label, ...] = ()) -> StateDiagram:
    """One arrow out of the group for each cause, numbered from 1."""
    names = causes or [f"Cause {cause}" for cause in range(1, len(arrows) + 1)]
    states = dict(enumerate([Text("Actif", "Active"), *names]))
    return StateDiagram(states, [Arrow(0, cause, label) for cause, label in enumerate(arrows, 1)])
