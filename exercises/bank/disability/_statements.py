"""The statement and the givens of the exercises on Chuard's models for active and disabled lives."""

from collections.abc import Callable

from exercises import AGE, LIVES, PROBABILITY, Arrow, Given, Givens, StateDiagram, Text, Work, between
from exercises.engine.figures import Label
from exercises.engine.givens import Choices
from exercises.shared.states import ACTIVE, DEAD, DISABLED

AFTER_CHUARD = Text(
    "*D'après P. Chuard, « Modèles mathématiques pour actifs et invalides » (1993).*",
    "*After P. Chuard, “Modèles mathématiques pour actifs et invalides” (1993).*",
)
IN_CHUARD = Text("Dans l'article de Chuard", "In Chuard's paper")
GROUP = Text(
    r"À <<x>> ans, un groupe compte $\Lambda^a_{<<x>>} = <<active>>$ actifs et $\Lambda^i_{<<x>>} = <<disabled>>$ "
    "invalides.",
    r"At age <<x>> a group has $\Lambda^a_{<<x>>} = <<active>>$ active and $\Lambda^i_{<<x>>} = <<disabled>>$ "
    "disabled lives.",
)
RATES = Text(
    "Pour l'année qui vient, le taux de mortalité est $q^a = <<q_active>>$ chez les actifs et $q^i = <<q_disabled>>$ "
    "chez les invalides ; le taux d'invalidité est $I = <<disablement>>$ et le taux de rétablissement, "
    "$R = <<recovery>>$.",
    "For the coming year the mortality rate is $q^a = <<q_active>>$ for the active and $q^i = <<q_disabled>>$ for the "
    "disabled; the disablement rate is $I = <<disablement>>$ and the recovery rate $R = <<recovery>>$.",
)
ASSUMPTIONS = Text(
    "Chaque taux est celui d'une table à décroissance unique, avec répartition uniforme sur l'année d'âge (DUD). Les "
    "effectifs sont des espérances, pas des nombres entiers. Les réponses tiennent à de petits écarts : n'arrondissez "
    "ni les effectifs, ni les taux, ni leurs produits en cours de calcul.",
    "Each rate is that of a single-decrement table, with a uniform distribution over the year of age (UDD). Numbers "
    "of lives are expected values, not whole numbers. The answers rest on small differences: do not round numbers, "
    "rates or their products in your working.",
)
PART_OF_A_YEAR = Text(
    "**Fractions d'année.** Pour changer d'état, il faut avoir survécu jusqu'au moment du changement. Quel que soit "
    "le taux annuel $q$ (décès, invalidité ou rétablissement), on y échappe du temps $t_1$ au temps $t_2$ de l'année "
    r"avec la probabilité conditionnelle $(1 - t_2\,q)/(1 - t_1\,q)$. Du milieu à la fin de l'année, prenez donc "
    "$(1 - q)/(1 - q/2)$, et non l'approximation $1 - q/2$.",
    "**Parts of a year.** To change state, a life must have survived until the time of the change. Whatever the "
    "yearly rate $q$ (death, disablement or recovery), a life escapes it from time $t_1$ to time $t_2$ of the year "
    r"with the conditional probability $(1 - t_2\,q)/(1 - t_1\,q)$. From mid-year to the year end, therefore use "
    "$(1 - q)/(1 - q/2)$, not the approximation $1 - q/2$.",
)
PRACTICAL_MODEL = Text(
    "**Modèle pratique.** Personne ne se rétablit : le taux d'invalidité $i$ est net des rétablissements. Ceux qui "
    "deviennent invalides sont réputés le devenir au milieu de l'année, puis suivent la mortalité des invalides.",
    "**Practical model.** Nobody recovers: the disablement rate $i$ is net of recoveries. Those who become disabled "
    "are taken to do so at mid-year, and from then on die as the disabled do.",
)
MODEL_A = Text(
    "**Modèle rationnel A.** On change d'état au plus une fois par année. Ceux qui deviennent invalides ou se "
    "rétablissent sont réputés le faire au milieu de l'année, puis ne sont plus exposés qu'à la mortalité de leur "
    "nouvel état.",
    "**Rational model A.** A life changes state at most once a year. Those who become disabled or recover are taken "
    "to do so at mid-year, and from then on face only the mortality of their new state.",
)
MODEL_B = Text(
    "**Modèle rationnel B.** On peut devenir invalide puis se rétablir, ou l'inverse, dans la même année. Le premier "
    "changement est réputé avoir lieu au milieu de l'année ; on est ensuite exposé aux deux décroissances du nouvel "
    "état. Le second est réputé avoir lieu aux trois quarts de l'année ; on n'est ensuite exposé qu'à la mortalité "
    "de l'état retrouvé.",
    "**Rational model B.** A life may become disabled and then recover, or the reverse, within one year. The first "
    "change is taken to occur at mid-year, after which the life faces both decrements of its new state. The second "
    "is taken to occur three quarters through the year, after which it faces only the mortality of the state regained.",
)


def lives(path: str, years: int = 1) -> str:
    """Return the symbol for the number who took `path`, such as "ai", counted `years` after age x."""
    return rf"\Lambda^{{{path}}}_{{<<x + {years}>>}}"


def near(typical: float, step: float) -> Choices:
    """Draw a round value within 20% of `typical`. For a list given, the values are sorted in rising order."""
    return between(round(0.8 * typical / step) * step, 1.2 * typical, step, ordered=True)


def by_age(at_fifty: float, growth: float, step: float) -> Callable[[Givens], Choices]:
    """Draw a value near `at_fifty` times `growth` for each year past age 50, as in the paper's tables."""
    return lambda g: near(at_fifty * growth ** (g.x - 50), step)


def group_givens(x: int, ages: Choices, active: float, disabled: float) -> dict[str, Given]:
    return {
        "x": Given(x, AGE, ages),
        "active": Given(active, LIVES, between(80_000, 95_000, 500), lives("a", 0)),
        "disabled": Given(disabled, LIVES, by_age(950, 1.19, 10), lives("i", 0)),
    }


def rate_givens(q_active: float, q_disabled: float, disablement: float, recovery: float) -> dict[str, Given]:
    return {
        "q_active": Given(q_active, PROBABILITY, by_age(0.0032, 1.095, 0.0001), "q^a"),
        "q_disabled": Given(q_disabled, PROBABILITY, between(0.03, 0.05, 0.001), "q^i"),
        "disablement": Given(disablement, PROBABILITY, by_age(0.003, 1.22, 0.0001), "I"),
        "recovery": Given(recovery, PROBABILITY, by_age(0.08, 0.92, 0.001), "R"),
    }


def describe(w: Work, *paragraphs: Text, disablement: Label = "I", recovery: Label = "R") -> None:
    """Complete the statement with its models, the rule for part of a year, their diagram and their source."""
    states = {"a": ACTIVE, "i": DISABLED, "d": DEAD}
    arrows = [Arrow("a", "i", disablement), Arrow("a", "d", "qᵃ"), Arrow("i", "d", "qⁱ")]
    for paragraph in (*paragraphs, PART_OF_A_YEAR):
        w.show(paragraph)
    w.show(StateDiagram(states, [*arrows, Arrow("i", "a", recovery)] if recovery else arrows))
    w.show(AFTER_CHUARD)
