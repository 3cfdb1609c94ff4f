"""A two-year insurance whose benefit depends on the cause, from two single-decrement tables."""

from collections.abc import Sequence

from exercises import (
    AGE, MONEY, PROBABILITY, RATE, Event, Exercise, Expr, Given, Givens, Mistake, Part, Table, Text, Timeline, Work,
    between, bind, total,
)
from exercises.bank.single_decrements._associated_tables import SINGLE_SURVIVALS_MULTIPLY
from exercises.shared.decrements import written
from exercises.shared.interest import discount_factor
from exercises.shared.mistakes.decrements import (
    HALF_FORGOTTEN, OTHER_EXITS_KEPT, SINGLE_FOR_DEPENDENT, SINGLE_RATES_ADDED,
)
from exercises.shared.mistakes.survival import NO_SURVIVAL_FIRST
from exercises.shared.mistakes.valuation import BENEFIT_TOO_EARLY, NO_DISCOUNT
from exercises.shared.notation import TAU, p, q
from exercises.shared.phrases import SINGLE_PREMIUM
from exercises.topics import SINGLE_DECREMENTS

SEPARATE_TABLES = Mistake("separate_tables", Text(
    "Vous avez évalué chaque prestation dans sa table à décroissance unique, comme deux contrats distincts. On ne "
    "décède qu'une fois : il faut d'abord construire la table à deux décroissances.",
    "You valued each benefit in its own single-decrement table, as two separate policies. A life dies only once: "
    "build the double-decrement table first.",
))

DEPENDENT = Text(
    "À <<x + k>> ans, la cause <<j>> n'atteint que ceux que l'autre a épargnés. Sous l'hypothèse DUD dans chaque "
    "table, l'autre cause a agi en moyenne une demi-année.",
    "At age <<x + k>>, cause <<j>> reaches only those whom the other has spared. Under UDD in each table, the other "
    "cause has acted for half a year on average.",
)
CLAIMS = Text(
    "Pour un assuré en vie à <<x + k>> ans, le coût espéré en fin d'année, $C_<<k + 1>>$, pondère chaque prestation "
    "$b^{(j)}$ par la probabilité de sa cause.",
    "For a life alive at <<x + k>>, the expected cost at the year end, $C_<<k + 1>>$, weights each benefit "
    "$b^{(j)}$ by the probability of its cause.",
)


def solve(g: Givens, w: Work) -> None:
    rates = [[g.x + k, g.q1_single[k], g.q2_single[k]] for k in (0, 1)]
    w.show(Table(["$x$", f"${q(cause=1, single=True)}$", f"${q(cause=2, single=True)}$"], rates))
    either = Text("<<benefit1>> ou <<benefit2>>", "<<benefit1>> or <<benefit2>>")
    premium = Event(0, SINGLE_PREMIUM)
    w.show(Timeline([0, 1, 2], above=[Event(1, either), Event(2, either)], below=[premium], age=g.x))

    def dependent(k: int, cause: int, own: Expr, other: Expr) -> Expr:
        mistakes = {SINGLE_FOR_DEPENDENT: own, HALF_FORGOTTEN: own * (1 - other)}
        why = bind(DEPENDENT, k=k, j=cause)
        return w.step(q(g.x + k, cause=cause), own * (1 - other / 2), PROBABILITY, why, mistakes=mistakes)

    costs, by_first, by_second = [], [], []
    for k, (single1, single2) in enumerate(zip(g.q1_single, g.q2_single, strict=True)):
        q1, q2 = dependent(k, 1, single1, single2), dependent(k, 2, single2, single1)
        by_first.append(q1)
        by_second.append(q2)
        costs.append(w.step(f"C_{k + 1}", g.benefit1 * q1 + g.benefit2 * q2, MONEY, bind(CLAIMS, k=k)))

    stays = w.step(p(g.x, cause=TAU), (1 - g.q1_single[0]) * (1 - g.q2_single[0]), PROBABILITY,
        SINGLE_SURVIVALS_MULTIPLY, mistakes={NO_SURVIVAL_FIRST: 1})
    v = discount_factor(w, g.i)
    value = v * costs[0] + v**2 * stays * costs[1]
    price = w.answer("premium", value, Text(
        "On actualise le coût de chaque année ; celui de la seconde suppose que l'assuré a survécu à la première.",
        "Discount the cost of each year; that of the second is met only if the life has survived the first.",
    ), mistakes={BENEFIT_TOO_EARLY: value / v})

    causes = (g.benefit1, g.q1_single, by_first), (g.benefit2, g.q2_single, by_second)

    def by_hand(own: Sequence[Expr], other: Sequence[Expr]) -> Expr:
        first, second = (written(w, own[k] * (1 - other[k] / 2)) for k in (0, 1))
        return written(w, v * first + v**2 * stays * second)

    by_cause = g.benefit1 * by_hand(g.q1_single, g.q2_single) + g.benefit2 * by_hand(g.q2_single, g.q1_single)
    w.also(price, routes=[by_cause], mistakes={
        NO_DISCOUNT: costs[0] + stays * costs[1],
        SEPARATE_TABLES: total(b * (v * alone[0] + v**2 * (1 - alone[0]) * alone[1]) for b, alone, _ in causes),
        OTHER_EXITS_KEPT: total(b * (v * joint[0] + v**2 * (1 - joint[0]) * joint[1]) for b, _, joint in causes),
    })
    w.also(stays, mistakes={SINGLE_RATES_ADDED: 1 - g.q1_single[0] - g.q2_single[0]})
    overlap = g.q1_single[0].value * g.q2_single[0].value
    if overlap * costs[1].value < 1.6e-5 * (g.benefit1.value + g.benefit2.value):  # no more than rounding the rates
        w.immaterial(SINGLE_RATES_ADDED)
    w.strict()


EXERCISE = Exercise(
    id="2.21",
    topic=SINGLE_DECREMENTS,
    title=Text("Prestation selon la cause du décès", "A benefit that depends on the cause of death"),
    difficulty=2,
    minutes=12,
    givens={
        "x": Given(25, AGE, between(60, 80)),
        "q1_single": Given(
            [0.01, 0.01], PROBABILITY, between(0.01, 0.06, 0.005, ordered=True),
            q("<<x + k>>", cause=1, single=True)),
        "q2_single": Given(
            [0.02, 0.02], PROBABILITY, between(0.01, 0.05, 0.005, ordered=True),
            q("<<x + k>>", cause=2, single=True)),
        "benefit1": Given(1000, MONEY, between(1000, 10_000, 1000), "b^{(1)}"),
        "benefit2": Given(2000, MONEY, lambda g: between(1.5 * g.benefit1, 3 * g.benefit1, g.benefit1 / 2), "b^{(2)}"),
        "i": Given(0.06, RATE, between(0.03, 0.08, 0.005), "i"),
    },
    statement=Text(
        "Une assurance temporaire 2 ans est émise à une personne de <<x>> ans. À la fin de l'année du décès, elle "
        "verse $b^{(1)}$ = <<benefit1>> si celui-ci est dû à la cause 1, et $b^{(2)}$ = <<benefit2>> s'il est dû à la "
        "cause 2. Le taux d'intérêt effectif annuel est $i = <<i>>$.\n\n"
        "Voici les taux des deux tables à décroissance unique associées. Dans chacune d'elles, les décès sont "
        "répartis uniformément sur chaque année d'âge (DUD).",
        "A 2-year term insurance is issued to a life aged <<x>>. At the end of the year of death it pays "
        "$b^{(1)}$ = <<benefit1>> if death is by cause 1, and $b^{(2)}$ = <<benefit2>> if it is by cause 2. The "
        "effective annual rate of interest is $i = <<i>>$.\n\n"
        "Here are the rates of the two associated single-decrement tables. In each of them, deaths are uniformly "
        "distributed over each year of age (UDD).",
    ),
    parts=[Part("premium", MONEY, r"\Pi", Text("Calculez la prime unique nette.", "Find the net single premium."))],
    solve=solve,
)
