"""Sentences, mistakes and the diagram common to the multiple-decrement exercises."""

from exercises import Arrow, Mistake, StateDiagram, Text
from exercises.engine.figures import Label
from exercises.shared.notation import TAU, Index, symbol

ACTIVE = Text("Actif", "Active")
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
    "On ne sort qu'une fois, par une seule cause : les probabilités de la table à plusieurs décroissances "
    "s'additionnent.",
    "A life leaves only once, by one cause, so the probabilities of the multiple-decrement table add up.",
)
STAYS_OR_LEAVES = Text(
    "Celui qui ne sort par aucune cause reste dans le groupe.", "A life that leaves by no cause stays in the group."
)
LEAVES_OR_STAYS = Text(
    "Celui qui ne reste pas dans le groupe en sort, par une cause ou une autre.",
    "A life that does not stay in the group leaves it, by one cause or another.",
)
FIXED_SHARE = Text(
    "La cause <<j>> représente à tout instant la même part de la force totale : elle produit cette part des sorties.",
    "Cause <<j>> is the same share of the total force at every moment, so it accounts for that share of the exits.",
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
DEPENDENT_FOR_SINGLE = Mistake(
    "dependent_for_single",
    Text(
        r"Vous avez pris $q^{(j)}$ pour $q^{\prime(j)}$. Une cause qui agit seule atteint aussi ceux que les autres "
        r"auraient fait sortir avant elle : son taux est plus élevé.",
        r"You took $q^{(j)}$ for $q^{\prime(j)}$. A cause acting alone also reaches the lives that the others would "
        r"have removed first, so its rate is higher.",
    ),
)
SINGLE_RATES_ADDED = Mistake(
    "single_rates_added",
    Text(
        r"Vous avez additionné des taux à décroissance unique, ce qui compte deux fois ceux que deux causes "
        r"atteindraient. Ce sont les probabilités de survie $p^{\prime(j)}$ qui se multiplient.",
        r"You added single-decrement rates, which counts twice the lives that two causes would reach. It is the "
        r"survival probabilities $p^{\prime(j)}$ that multiply.",
    ),
)
DEPENDENT_RATES_MULTIPLIED = Mistake(
    "dependent_rates_multiplied",
    Text(
        r"Vous avez multiplié les $1 - q^{(j)}$, comme pour des taux à décroissance unique. Les $q^{(j)}$ tiennent "
        r"déjà compte des autres causes : ils s'additionnent.",
        r"You multiplied the $1 - q^{(j)}$, as for single-decrement rates. The $q^{(j)}$ already allow for the other "
        r"causes: they add up.",
    ),
)
HALF_FORGOTTEN = Mistake(
    "half_forgotten",
    Text(
        "Vous avez fait agir l'autre cause toute l'année avant celle-ci. Sous l'hypothèse DUD, elle n'a agi en "
        "moyenne qu'une demi-année : son taux se divise par 2.",
        "You let the other cause act for the whole year before this one. Under UDD it has acted for half a year on "
        "average, so its rate is halved.",
    ),
)


def lives(age: Index) -> str:
    """The number in the group at an age."""
    return symbol(r"\ell", age, f"({TAU})")


def exits(age: Index, cause: Index, years: int = 1) -> str:
    """The number who leave by a cause."""
    return symbol("d", age, f"({cause})", "" if years == 1 else years)


def decrement_diagram(*arrows: Label, causes: tuple[Label, ...] = (), start: Label = ACTIVE) -> StateDiagram:
    """One arrow out of the group for each cause, numbered from 1."""
    names = causes or [f"Cause {cause}" for cause in range(1, len(arrows) + 1)]
    states = dict(enumerate([start, *names]))
    return StateDiagram(states, [Arrow(0, cause, label) for cause, label in enumerate(arrows, 1)])
