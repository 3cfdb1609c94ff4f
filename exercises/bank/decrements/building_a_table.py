"""Two years of a double-decrement table, built from its radix and its rates."""

from exercises import (
    AGE, COUNT, LIVES, PROBABILITY, Exercise, Expr, Given, Givens, Part, Table, Text, Work, between, bind,
)
from exercises.shared.decrements import exits, lives
from exercises.shared.mistakes.decrements import (
    CONVERTED_AGAIN, DEPENDENT_RATES_MULTIPLIED, OTHER_EXITS_KEPT, RADIX_REUSED,
)
from exercises.shared.notation import q
from exercises.topics import DECREMENTS

REMAIN = Text(
    "Les deux causes s'excluent : on retire de l'effectif de <<x + k>> ans la somme de leurs taux.",
    "The two causes exclude each other: from the number at age <<x + k>>, take off the sum of their rates.",
)
LEAVE = Text(
    "Le taux de la cause <<j>> s'applique à ceux qui sont dans le groupe à <<x + k>> ans.",
    "The rate for cause <<j>> applies to those who are in the group at age <<x + k>>.",
)


def solve(g: Givens, w: Work) -> None:
    w.require(all(g.q1[k] + g.q2[k] <= 1 for k in (0, 1)), Text(
        "À chaque âge, la somme q1 + q2 ne peut pas dépasser 1.", "At each age, the sum q1 + q2 cannot be more than 1."
    ))
    w.show(Table(["$x$", f"${q(cause=1)}$", f"${q(cause=2)}$"], [[g.x + k, g.q1[k], g.q2[k]] for k in (0, 1)]))

    def remaining(k: int, present: Expr, routes: list[Expr]) -> Expr:
        return w.answer(f"l{k + 1}", present * (1 - g.q1[k] - g.q2[k]), bind(REMAIN, k=k), routes=routes,
            mistakes={DEPENDENT_RATES_MULTIPLIED: present * (1 - g.q1[k]) * (1 - g.q2[k])})

    l1 = remaining(0, g.l0, [])
    first = [w.answer(f"d{j}_0", g.l0 * rates[0], bind(LEAVE, k=0, j=j)) for j, rates in ((1, g.q1), (2, g.q2))]
    second = [w.answer(f"d{j}_1", l1 * rates[1], bind(LEAVE, k=1, j=j), mistakes={RADIX_REUSED: g.l0 * rates[1]})
        for j, rates in ((1, g.q1), (2, g.q2))]
    for j, (own, other) in enumerate([(g.q1, g.q2), (g.q2, g.q1)]):
        w.also(first[j], mistakes={CONVERTED_AGAIN: g.l0 * own[0] * (1 - other[0] / 2)})
        w.also(second[j], routes=[(g.l0 - first[0] - first[1]) * own[1]], mistakes={
            CONVERTED_AGAIN: l1 * own[1] * (1 - other[1] / 2), OTHER_EXITS_KEPT: g.l0 * (1 - own[0]) * own[1]})
    w.answer("d1_both", first[0] + second[0], Text(
        "Les sorties d'une même cause s'additionnent d'une année à l'autre.",
        "The exits by one cause add up from year to year.",
    ))
    l2 = remaining(1, l1, [l1 - second[0] - second[1]])
    w.also(l2, mistakes={RADIX_REUSED: l1 - g.l0 * (g.q1[1] + g.q2[1])})
    w.strict()
    w.note(Table(["$x$", f"${lives('x')}$", f"${exits('x', 1)}$", f"${exits('x', 2)}$"],
        [[g.x, g.l0, *first], [g.x + 1, l1, *second], [g.x + 2, l2, "", ""]],
        Text("La table construite", "The finished table")))


def leaving(k: int, cause: int) -> Part:
    return Part(f"d{cause}_{k}", LIVES, exits(f"<<x + {k}>>", cause), Text(
        f"Calculez le nombre espéré de sorties par la cause {cause} entre <<x + {k}>> et <<x + {k + 1}>> ans.",
        f"Find the expected number of exits by cause {cause} between ages <<x + {k}>> and <<x + {k + 1}>>.",
    ), row=str(k))


def present_after(years: int) -> Part:
    return Part(f"l{years}", LIVES, lives(f"<<x + {years}>>"), Text(
        f"Calculez le nombre espéré de personnes encore dans le groupe à <<x + {years}>> ans.",
        f"Find the expected number still in the group at age <<x + {years}>>.",
    ))


EXERCISE = Exercise(
    id="2.15",
    topic=DECREMENTS,
    title=Text("Construire une table à deux décroissances", "Building a double-decrement table"),
    difficulty=1,
    minutes=8,
    givens={
        "x": Given(65, AGE, between(60, 75)),
        "l0": Given(10_000, COUNT, between(10_000, 100_000, 10_000), lives("<<x>>"), limits=(1, 1e9)),
        "q1": Given([0.01, 0.02], PROBABILITY, between(0.02, 0.05, 0.005, ordered=True), q("<<x + k>>", cause=1)),
        "q2": Given([0.03, 0.04], PROBABILITY, between(0.06, 0.15, 0.01), q("<<x + k>>", cause=2)),
    },
    statement=Text(
        r"Un groupe compte $\ell_{<<x>>}^{(\tau)} = <<l0>>$ personnes de <<x>> ans, qui peuvent le quitter pour deux "
        "causes. Voici les probabilités de la table à deux décroissances. N'arrondissez pas les effectifs à l'entier.",
        r"A group has $\ell_{<<x>>}^{(\tau)} = <<l0>>$ lives aged <<x>>, who can leave it by two causes. Here are the "
        "probabilities of the double-decrement table. Do not round the numbers of lives to whole numbers.",
    ),
    parts=[
        present_after(1),
        *(leaving(k, cause) for k in (0, 1) for cause in (1, 2)),
        Part("d1_both", LIVES, exits("<<x>>", 1, years=2), Text(
            "Calculez le nombre espéré de sorties par la cause 1 entre <<x>> et <<x + 2>> ans.",
            "Find the expected number of exits by cause 1 between ages <<x>> and <<x + 2>>.",
        )),
        present_after(2),
    ],
    solve=solve,
)
