"""Single-decrement rates from dependent ones, with exits uniform in the multiple-decrement table."""

from exercises import (
    PROBABILITY, Erratum, Exercise, Expr, Given, Givens, Mistake, Part, Text, Work, between, bind, exp, ln,
)
from exercises.bank.single_decrements._associated_tables import (
    DEPENDENT_FOR_SINGLE, DEPENDENT_RATES_ADD, OTHERS_LEAVE_FIRST,
)
from exercises.shared.decrements import decrement_diagram
from exercises.shared.mistakes.decrements import DEPENDENT_RATES_MULTIPLIED
from exercises.shared.notation import TAU, p, q
from exercises.shared.phrases import ON_THE_SHEET
from exercises.topics import SINGLE_DECREMENTS

EXPONENT_INVERTED = Mistake("exponent_inverted", Text(
    r"Vous avez inversé l'exposant. C'est la part de la cause dans les sorties, $q^{(j)}/q^{(\tau)}$, qui est "
    r"inférieure à 1 : on survit plus facilement à une seule cause qu'à toutes.",
    r"You inverted the exponent. It is the cause's share of the exits, $q^{(j)}/q^{(\tau)}$, which is less than 1: "
    r"one cause is easier to survive than all of them.",
))
HALF_EXPOSURE = Mistake("half_exposure_approximation", Text(
    "Vous avez compté une demi-année d'exposition pour les sorties des autres causes. Ce n'est qu'une approximation : "
    "sous l'hypothèse DUD dans la table à décroissances multiples, la relation exacte est une puissance de "
    r"$p_x^{(\tau)}$.",
    "You counted half a year of exposure for the exits by other causes. That is only an approximation: under UDD in "
    r"the multiple-decrement table, the exact relation is a power of $p_x^{(\tau)}$.",
))
PROBABILITY_FOR_FORCE = Mistake("dependent_rate_as_force", Text(
    "Vous avez pris $q^{(j)}$ pour une force constante. Sous l'hypothèse DUD, la force de la cause est "
    r"$q^{(j)}/(1 - t\,q^{(\tau)})$ : elle croît à mesure que le groupe se vide.",
    r"You took $q^{(j)}$ for a constant force. Under UDD the force of the cause is $q^{(j)}/(1 - t\,q^{(\tau)})$: it "
    "grows as the group empties.",
))
CONVERTED_BACKWARDS = Mistake("conversion_reversed", Text(
    "Vous avez appliqué la formule qui va des taux à décroissance unique aux probabilités $q^{(j)}$. On fait ici le "
    "chemin inverse : une cause qui agit seule provoque plus de sorties, et non moins.",
    "You used the formula that goes from single-decrement rates to the probabilities $q^{(j)}$. This is the other way "
    "round: alone, a cause makes more exits, not fewer.",
))
FORCE_FOR_RATE = Mistake("force_for_single_rate", Text(
    r"Vous avez donné la force cumulée de la cause sur l'année, $-\ln p^{\prime(j)}$. Le taux demandé est la "
    r"probabilité $1 - p^{\prime(j)}$.",
    r"You gave the cause's force summed over the year, $-\ln p^{\prime(j)}$. The rate asked for is the probability $1 "
    r"- p^{\prime(j)}$.",
))

STAYS_OR_LEAVES = Text(
    "Celui qui ne sort par aucune cause reste dans le groupe.", "A life who leaves by no cause stays in the group."
)
ALONE = Text(
    "Sous l'hypothèse DUD dans la table à décroissances multiples, la cause <<j>> garde toute l'année la même part de "
    r"la force totale. Sa survie, si elle agit seule, est donc $p_x^{(\tau)}$ à la puissance de cette part.",
    r"Under UDD in the multiple-decrement table, cause <<j>> keeps the same share of the total force all year. So "
    r"its survival, when it acts alone, is $p_x^{(\tau)}$ to the power of that share.",
)


def solve(g: Givens, w: Work) -> None:
    w.require(0 < g.q1 + g.q2 + g.q3 < 1, Text(
        "La somme q1 + q2 + q3 doit être strictement comprise entre 0 et 1.",
        "The sum q1 + q2 + q3 must be strictly between 0 and 1.",
    ))
    w.show(decrement_diagram(g.q1, g.q2, g.q3))
    leaves = w.step(q(cause=TAU), g.q1 + g.q2 + g.q3, PROBABILITY, DEPENDENT_RATES_ADD)
    stays = w.step(p(cause=TAU), 1 - leaves, PROBABILITY, STAYS_OR_LEAVES)
    w.also(stays, mistakes={DEPENDENT_RATES_MULTIPLIED: (1 - g.q1) * (1 - g.q2) * (1 - g.q3)})
    singles: list[Expr] = []
    for cause, (rate, b, c) in enumerate([(g.q1, g.q2, g.q3), (g.q2, g.q1, g.q3), (g.q3, g.q1, g.q2)], 1):
        single = w.answer(f"q{cause}_single", 1 - stays ** (rate / leaves), bind(ALONE, j=cause), mistakes={
            DEPENDENT_FOR_SINGLE: rate,
            EXPONENT_INVERTED: 1 - stays ** (leaves / rate),
            OTHERS_LEAVE_FIRST: rate / (stays + rate),
        })
        w.also(single, mistakes={
            HALF_EXPOSURE: rate / (1 - (leaves - rate) / 2), PROBABILITY_FOR_FORCE: 1 - exp(-rate),
            CONVERTED_BACKWARDS: rate * (1 - (b + c) / 2 + b * c / 3), FORCE_FOR_RATE: -ln(stays) * rate / leaves})
        singles.append(single)
    w.also(singles[2], routes=[1 - stays / ((1 - singles[0]) * (1 - singles[1]))])
    w.strict()
    w.note(Text(
        r"Pour vérifier : le produit des trois $1 - q_x^{\prime(j)}$ redonne $p_x^{(\tau)}$.",
        r"As a check, the product of the three $1 - q_x^{\prime(j)}$ gives back $p_x^{(\tau)}$.",
    ))


EXERCISE = Exercise(
    id="2.22",
    topic=SINGLE_DECREMENTS,
    title=Text("Retrouver les taux à décroissance unique", "Recovering the single-decrement rates"),
    difficulty=1,
    minutes=8,
    givens={
        "q1": Given(0.02, PROBABILITY, between(0.01, 0.06, 0.005), q(cause=1)),
        "q2": Given(0.05, PROBABILITY, between(0.03, 0.15, 0.005), q(cause=2)),
        "q3": Given(0.03, PROBABILITY, between(0.02, 0.1, 0.005), q(cause=3)),
    },
    statement=Text(
        "Une table à trois décroissances donne $q_x^{(1)} = <<q1>>$, $q_x^{(2)} = <<q2>>$ et $q_x^{(3)} = <<q3>>$. "
        "Dans cette table, les sorties de chaque cause sont réparties uniformément sur l'année (DUD).",
        "A triple-decrement table gives $q_x^{(1)} = <<q1>>$, $q_x^{(2)} = <<q2>>$ and $q_x^{(3)} = <<q3>>$. "
        "In this table, the exits by each cause are uniformly distributed over the year (UDD).",
    ),
    parts=[
        Part(f"q{cause}_single", PROBABILITY, q(cause=cause, single=True), Text(
            f"Calculez le taux exact de la table à décroissance unique associée à la cause {cause}.",
            f"Find the exact rate of the single-decrement table associated with cause {cause}.",
        ), row="single")
        for cause in (1, 2, 3)
    ],
    solve=solve,
    errata=[Erratum(Text(
        "Il manque un signe moins dans l'exposant de la probabilité de survie : "
        r"${}_tp_x^{\prime (j)} = e^{-\int_0^t \mu_{x+s}^{(j)}\,ds}$.",
        "The exponent of the survival probability lacks its minus sign: "
        r"${}_tp_x^{\prime (j)} = e^{-\int_0^t \mu_{x+s}^{(j)}\,ds}$.",
    ), where=ON_THE_SHEET)],
)
