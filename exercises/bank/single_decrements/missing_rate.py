"""A missing rate of a double-decrement table, from single-decrement rates and the survivors two years on."""

from exercises import (
    AGE, COUNT, LIVES, PROBABILITY, Event, Exercise, Given, Givens, Mistake, Part, Text, Timeline, Work, between,
)
from exercises.bank.single_decrements._associated_tables import SINGLE_SURVIVALS_MULTIPLY
from exercises.engine.givens import Choices
from exercises.shared.decrements import exits, lives, written
from exercises.shared.mistakes.decrements import (
    ALL_CAUSES, DEPENDENT_RATES_MULTIPLIED, RADIX_REUSED, SINGLE_RATES_ADDED,
)
from exercises.shared.mistakes.survival import EARLY_EXITS_COUNTED
from exercises.shared.notation import q
from exercises.topics import SINGLE_DECREMENTS

DEFERRED_AS_CONDITIONAL = Mistake("deferred_as_conditional", Text(
    "Vous avez appliqué la probabilité différée aux survivants de <<x + 1>> ans. Elle est vue de <<x>> ans et "
    "contient déjà la survie : elle s'applique à l'effectif de départ.",
    "You applied the deferred probability to the survivors at age <<x + 1>>. It is seen from age <<x>> and already "
    "includes survival, so it applies to the starting number.",
))


def solve(g: Givens, w: Work) -> None:
    counts = [Event(0, g.l0), Event(1, "?"), Event(2, g.l2)]
    w.show(Timeline([0, 1, 2], above=counts, age=g.x))
    l1 = w.step(lives(g.x + 1), g.l0 * (1 - g.q1_single) * (1 - g.q2_single), LIVES, SINGLE_SURVIVALS_MULTIPLY,
        mistakes={SINGLE_RATES_ADDED: g.l0 * (1 - g.q1_single - g.q2_single)})
    by_first = w.step(exits(g.x + 1, 1), g.l0 * g.q1_deferred, LIVES, Text(
        "La probabilité différée est vue de <<x>> ans : appliquée à l'effectif de départ, elle donne les sorties de "
        "la deuxième année par la cause 1.",
        "The deferred probability is seen from age <<x>>: applied to the starting number, it gives the second year's "
        "exits by cause 1.",
    ), mistakes={DEFERRED_AS_CONDITIONAL: l1 * g.q1_deferred})
    w.require(l1 > 0 and (by_first + g.l2) / l1 <= 1, Text(
        "l2 est trop grand : il dépasse ce qui reste après la première année et les sorties par la cause 1.",
        "l2 is too large: it is more than is left after the first year and the exits by cause 1.",
    ))
    by_second = w.step(exits(g.x + 1, 2), l1 - g.l2 - by_first, LIVES, Text(
        "Toutes les autres sorties de la deuxième année sont dues à la cause 2.",
        "All the other exits of the second year are by cause 2.",
    ), mistakes={ALL_CAUSES: l1 - g.l2})
    w.also(by_second, mistakes={EARLY_EXITS_COUNTED: g.l0 - g.l2 - by_first})
    rate = w.answer("q2_next", by_second / l1, Text(
        "On les rapporte à l'effectif du début de cette année.", "Divide them by the number at the start of that year."
    ), mistakes={RADIX_REUSED: by_second / g.l0})
    w.also(rate, routes=[1 - written(w, g.l2 / l1) - written(w, by_first / l1)],
        mistakes={DEPENDENT_RATES_MULTIPLIED: 1 - g.l2 / (l1 - by_first)})


def survivors(g: Givens) -> Choices:
    """Such that cause 2 takes between a tenth and a quarter of the second year's lives."""
    l1 = g.l0 * (1 - g.q1_single) * (1 - g.q2_single)
    return between(round(0.75 * l1 - g.l0 * g.q1_deferred), round(0.9 * l1 - g.l0 * g.q1_deferred))


EXERCISE = Exercise(
    id="2.17",
    topic=SINGLE_DECREMENTS,
    title=Text("Un taux manquant dans la table", "A rate missing from the table"),
    difficulty=2,
    minutes=8,
    givens={
        "x": Given(30, AGE, between(25, 55)),
        "l0": Given(1000, COUNT, between(1000, 5000, 1000), lives("<<x>>")),
        "q1_single": Given(0.1, PROBABILITY, between(0.05, 0.15, 0.01), q("<<x>>", cause=1, single=True)),
        "q2_single": Given(0.3, PROBABILITY, between(0.1, 0.3, 0.05), q("<<x>>", cause=2, single=True)),
        "q1_deferred": Given(0.075, PROBABILITY, between(0.04, 0.1, 0.005), q("<<x>>", defer=1, cause=1)),
        "l2": Given(472, COUNT, survivors, lives("<<x + 2>>")),
    },
    statement=Text(
        r"Dans une table à deux décroissances, $\ell_{<<x>>}^{(\tau)} = <<l0>>$, $\ell_{<<x + 2>>}^{(\tau)} = <<l2>>$ "
        r"et ${}_{1|}q_{<<x>>}^{(1)} = <<q1_deferred>>$. Les tables à décroissance unique associées donnent "
        r"$q_{<<x>>}^{\prime(1)} = <<q1_single>>$ et $q_{<<x>>}^{\prime(2)} = <<q2_single>>$. N'arrondissez pas les "
        r"effectifs à l'entier.",
        r"In a double-decrement table, $\ell_{<<x>>}^{(\tau)} = <<l0>>$, $\ell_{<<x + 2>>}^{(\tau)} = <<l2>>$ and "
        r"${}_{1|}q_{<<x>>}^{(1)} = <<q1_deferred>>$. The associated single-decrement tables give "
        r"$q_{<<x>>}^{\prime(1)} = <<q1_single>>$ and $q_{<<x>>}^{\prime(2)} = <<q2_single>>$. Do not round the "
        r"numbers of lives to whole numbers.",
    ),
    parts=[Part("q2_next", PROBABILITY, q("<<x + 1>>", cause=2), Text(
        "Calculez la probabilité qu'une personne présente à <<x + 1>> ans sorte dans l'année par la cause 2.",
        "Find the probability that a life present at age <<x + 1>> leaves within the year by cause 2.",
    ))],
    solve=solve,
)
