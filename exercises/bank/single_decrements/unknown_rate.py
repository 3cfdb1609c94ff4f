"""An unknown single-decrement rate, found from the two ways to write survival; then the survivors two years on."""

from exercises import (
    AGE, COUNT, FACTOR, LIVES, PROBABILITY, Exercise, Given, Givens, Part, Table, Text, Work, between, one_of,
)
from exercises.bank.single_decrements._associated_tables import (
    CONSTANT_FORCES_ASSUMED, DEPENDENT_FOR_SINGLE, DEPENDENT_RATES_ADD, SINGLE_SURVIVALS_MULTIPLY, UNIFORM_ASSUMED,
)
from exercises.shared.decrements import lives
from exercises.shared.mistakes.decrements import DEPENDENT_RATES_MULTIPLIED, RADIX_REUSED, SINGLE_RATES_ADDED
from exercises.shared.notation import TAU, p, q
from exercises.topics import SINGLE_DECREMENTS


def solve(g: Givens, w: Work) -> None:
    w.require(g.q1 + g.q2 < 1 and g.q1_single < 1 and g.q1_single * (1 - g.q2) <= g.q1 <= g.q1_single, Text(
        "Ces taux sont incompatibles : il faut q1 + q2 < 1, et q1 entre q1_single × (1 − q2) et q1_single.",
        "These rates do not fit: q1 + q2 must be less than 1, and q1 between q1_single × (1 − q2) and q1_single.",
    ))
    header = ["$x$", *(f"${q(cause=j, single=single)}$" for single in (False, True) for j in (1, 2))]
    rows = [[g.x, g.q1, g.q2, g.q1_single, "$y$"], [g.x + 1, "–", "–", g.q1_single_next, r"$m\,y$"]]
    w.show(Table(header, rows))

    first = w.step(p(g.x, cause=TAU), 1 - g.q1 - g.q2, PROBABILITY, DEPENDENT_RATES_ADD,
        mistakes={DEPENDENT_RATES_MULTIPLIED: (1 - g.q1) * (1 - g.q2)})
    y = w.answer("y", 1 - first / (1 - g.q1_single), Text(
        r"Cette même survie est le produit $(1 - q_{<<x>>}^{\prime(1)})(1 - y)$, quelle que soit la répartition des "
        r"sorties dans l'année. On isole $y$.",
        r"That same survival is the product $(1 - q_{<<x>>}^{\prime(1)})(1 - y)$, however exits are spread over the "
        r"year. Solve for $y$.",
    ), mistakes={DEPENDENT_FOR_SINGLE: g.q2, SINGLE_RATES_ADDED: 1 - first - g.q1_single,
        UNIFORM_ASSUMED: g.q2 / (1 - g.q1_single / 2)})
    w.also(y, mistakes={CONSTANT_FORCES_ASSUMED: 1 - first ** (g.q2 / (g.q1 + g.q2))})
    w.require(g.multiple * y <= 1, Text(
        "multiple est trop grand : le taux de la deuxième année dépasserait 1.",
        "multiple is too large: the second year's rate would be more than 1.",
    ))

    rate = w.step(q(g.x + 1, cause=2, single=True), g.multiple * y, PROBABILITY, Text(
        "Le tableau donne le taux de l'année suivante comme un multiple $m$ de $y$.",
        "The table gives the next year's rate as a multiple $m$ of $y$.",
    ))
    second = w.step(p(g.x + 1, cause=TAU), (1 - g.q1_single_next) * (1 - rate), PROBABILITY,
        SINGLE_SURVIVALS_MULTIPLY, mistakes={SINGLE_RATES_ADDED: 1 - g.q1_single_next - rate})
    left = w.answer("l2", g.l0 * first * second, Text(
        "Il faut rester dans le groupe chacune des deux années.", "A life must stay in the group in both years."
    ))
    w.also(left, mistakes={RADIX_REUSED: g.l0 * first - g.l0 * (1 - second)},
        routes=[g.l0 * (1 - g.q1_single) * (1 - y) * second])
    w.strict()


EXERCISE = Exercise(
    id="2.23",
    topic=SINGLE_DECREMENTS,
    title=Text("Un taux inconnu, puis les survivants", "An unknown rate, then the survivors"),
    difficulty=2,
    minutes=8,
    givens={
        "x": Given(40, AGE, between(30, 60)),
        "l0": Given(2000, COUNT, between(1000, 10_000, 1000), lives("<<x>>"), limits=(1, 1e9)),
        "q1_single": Given(0.25, PROBABILITY, between(0.1, 0.3, 0.01), q("<<x>>", cause=1, single=True)),
        "q2": Given(0.1, PROBABILITY, between(0.08, 0.2, 0.01), q("<<x>>", cause=2)),
        "q1": Given(0.24, PROBABILITY, lambda g: round(g.q1_single * (1 - 0.4 * g.q2), 3), q("<<x>>", cause=1)),
        "q1_single_next": Given(0.2, PROBABILITY, between(0.1, 0.3, 0.05), q("<<x + 1>>", cause=1, single=True)),
        "multiple": Given(2, FACTOR, one_of(0.5, 1.5, 2), "m"),
    },
    statement=Text(
        r"Un groupe de $\ell_{<<x>>}^{(\tau)} = <<l0>>$ personnes est soumis à deux décroissances. Le tableau donne "
        r"des taux de la table à deux décroissances et des tables à décroissance unique associées ; $y$ est inconnu et "
        r"$m = <<multiple>>$. On ne fait aucune hypothèse sur la répartition des sorties dans l'année.",
        r"A group of $\ell_{<<x>>}^{(\tau)} = <<l0>>$ lives is subject to two decrements. Here are rates from the "
        r"double-decrement table and from the associated single-decrement tables; $y$ is unknown and "
        r"$m = <<multiple>>$. Nothing is assumed about how exits are spread over the year.",
    ),
    parts=[
        Part("y", PROBABILITY, "y", Text("Calculez le taux $y$.", "Find the rate $y$.")),
        Part("l2", LIVES, lives("<<x + 2>>"), Text(
            "Calculez le nombre espéré de personnes encore dans le groupe à <<x + 2>> ans.",
            "Find the expected number still in the group at age <<x + 2>>.",
        )),
    ],
    solve=solve,
)
