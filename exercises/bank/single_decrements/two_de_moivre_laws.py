"""Two single decrements that follow De Moivre's law, and the table they make together."""

import math

from exercises import (
    DURATION, FORMULA, PROBABILITY, Chart, Exercise, Expr, Given, Givens, Mistake, Part, Series, Text, Work, between,
    bind, exp, ln,
)
from exercises.bank.single_decrements._associated_tables import (
    CONSTANT_FORCES_ASSUMED, DEPENDENT_FOR_SINGLE, OTHERS_LEAVE_FIRST, SHARES_OF_RATES, rival_split,
)
from exercises.shared.decrements import decrement_diagram, written
from exercises.shared.mistakes.decrements import HALF_FORGOTTEN, SINGLE_FOR_DEPENDENT, SINGLE_RATES_ADDED
from exercises.shared.mistakes.survival import DE_MOIVRE_FORCE_HELD
from exercises.shared.notation import TAU, p, q
from exercises.shared.phrases import TIME
from exercises.topics import SINGLE_DECREMENTS

OWN_RATE_HALVED = Mistake("own_rate_in_correction", Text(
    "Vous avez mis le taux de la cause elle-même dans la correction de la demi-année. C'est l'autre cause qui retire "
    "des appareils avant elle : la correction prend donc le taux de l'autre cause.",
    "You put the cause's own rate in the half-year correction. It is the other cause that removes devices first, so "
    "its rate belongs there.",
))

SURVIVES_BOTH = Text(
    "L'appareil doit échapper aux deux causes : leurs survies, linéaires sous ces lois, se multiplient.",
    "The device must escape both causes: their survival functions, linear under De Moivre's law, multiply.",
)
DEPENDENT = Text(
    r"Seule, la cause <<j>> a la densité constante $1/\omega_<<j>>$. Au temps $t$, elle n'atteint que les appareils "
    r"que l'autre a épargnés : on intègre ce produit sur la première année.",
    r"Alone, cause <<j>> has the constant density $1/\omega_<<j>>$. At time $t$ it reaches only the devices that the "
    r"other has spared: integrate this product over the first year.",
)
ALONE = Text(
    r"Quand la cause <<j>> agit seule, les pannes se répartissent uniformément sur $\omega_<<j>>$ années.",
    r"When cause <<j>> acts alone, failures are spread uniformly over $\omega_<<j>>$ years.",
)


def solve(g: Givens, w: Work) -> None:
    w.show(decrement_diagram("μ⁽¹⁾", "μ⁽²⁾", start=Text("En service", "Working")))
    limits, end = {1: g.omega1, 2: g.omega2}, min(g.omega1.value, g.omega2.value)
    w.prefer(g.omega1.value != g.omega2.value)
    w.define(end=min(g.omega1, g.omega2))

    t = w.variable("t", 0, end)
    survival = w.answer("survival", (1 - t / g.omega1) * (1 - t / g.omega2), SURVIVES_BOTH,
        via=rf"{p(0, 't', cause=1, single=True)}\,{p(0, 't', cause=2, single=True)}",
        mistakes={SINGLE_RATES_ADDED: 1 - t / g.omega1 - t / g.omega2})
    at_start = 1 / g.omega1 + 1 / g.omega2
    w.also(survival, mistakes={DE_MOIVRE_FORCE_HELD: exp(-at_start * t)})

    fails = 1 - (1 - 1 / g.omega1) * (1 - 1 / g.omega2)
    dependent: dict[int, Expr] = {}
    for j, k in ((1, 2), (2, 1)):
        own, other = limits[j], limits[k]
        dependent[j] = w.answer(f"q{j}", 1 / own * (1 - 1 / (2 * other)), bind(DEPENDENT, j=j),
            via=rf"\int_0^1 \frac{{1}}{{\omega_{j}}}\left(1 - \frac{{t}}{{\omega_{k}}}\right) dt",
            mistakes={SINGLE_FOR_DEPENDENT: 1 / own, HALF_FORGOTTEN: 1 / own * (1 - 1 / other)})
        by_difference = [written(w, fails) - dependent[k]] if k in dependent else []
        w.also(dependent[j], routes=[written(w, 1 / own) * (1 - 1 / (2 * other)), *by_difference])
        rival_split(w, dependent[j], DE_MOIVRE_FORCE_HELD, (1 - exp(-at_start)) / (own * at_start))
        rival_split(w, dependent[j], SHARES_OF_RATES, fails / (own * at_start))
        rival_split(w, dependent[j], CONSTANT_FORCES_ASSUMED, ln(1 - 1 / own) / ln(1 - fails) * fails)
        rival_split(w, dependent[j], OWN_RATE_HALVED, (1 - 1 / (2 * own)) / own)
    for j, limit in limits.items():
        alone = w.answer(f"q{j}_single", 1 / limit, bind(ALONE, j=j),
            mistakes={DEPENDENT_FOR_SINGLE: 1 / limit * (1 - 1 / (2 * limits[3 - j]))})
        w.also(alone, mistakes={DE_MOIVRE_FORCE_HELD: 1 - exp(-1 / limit),
            OTHERS_LEAVE_FIRST: dependent[j] / (1 - dependent[3 - j])})
    w.strict()
    w.note(Text(
        r"Pour chaque cause, $q_0^{(j)} < q_0^{\prime(j)}$ : l'autre cause retire des appareils avant qu'elle ne les "
        r"atteigne.",
        r"For each cause, $q_0^{(j)} < q_0^{\prime(j)}$: the other cause removes devices before it can reach them.",
    ))

    def surviving(label: Text, *causes: int) -> Series:
        return Series(label, lambda time: math.prod(1 - time / limits[j].value for j in causes))

    curves = [surviving(Text(f"Cause {j} seule", f"Cause {j} alone"), j) for j in limits]
    both = surviving(Text("Les deux causes", "Both causes"), 1, 2)
    w.note(Chart(Text("Probabilité de survie", "Probability of survival"), TIME, 0, end, [*curves, both]))


EXERCISE = Exercise(
    id="2.18",
    topic=SINGLE_DECREMENTS,
    title=Text("Deux lois de De Moivre", "Two De Moivre laws"),
    difficulty=2,
    minutes=10,
    givens={
        "omega1": Given(5, DURATION, between(4, 50), r"\omega_1", limits=(1, 130)),
        "omega2": Given(10, DURATION, between(5, 80), r"\omega_2", limits=(1, 130)),
    },
    statement=Text(
        r"Un appareil neuf, d'âge 0, est retiré à sa première panne, qui a deux causes possibles et indépendantes. "
        r"Dans la table à décroissance unique associée à la cause $j$, sa durée de vie suit une loi de De Moivre : "
        r"elle est uniforme entre 0 et $\omega_j$ années, avec $\omega_1 = <<omega1>>$ et $\omega_2 = <<omega2>>$.",
        r"A new device, aged 0, is retired at its first failure, which has two possible, independent causes. In "
        r"the single-decrement table associated with cause $j$, its lifetime follows De Moivre's law: it is uniform "
        r"between 0 and $\omega_j$ years, with $\omega_1 = <<omega1>>$ and $\omega_2 = <<omega2>>$.",
    ),
    parts=[
        Part("survival", FORMULA, p(0, "t", cause=TAU), Text(
            r"Donnez la probabilité que l'appareil fonctionne encore au temps $t$, pour $0 \le t < <<end>>$.",
            r"Give the probability that the device still works at time $t$, for $0 \le t < <<end>>$.",
        )),
        *(Part(f"q{j}", PROBABILITY, q(0, cause=j), Text(
            f"En présence des deux causes, calculez la probabilité d'une panne due à la cause {j} la première année.",
            f"With both causes acting, find the probability of failure from cause {j} in the first year.",
        ), row="dependent") for j in (1, 2)),
        *(Part(f"q{j}_single", PROBABILITY, q(0, cause=j, single=True), Text(
            f"Calculez la probabilité d'une panne la première année si la cause {j} agit seule.",
            f"Find the probability of failure in the first year if cause {j} acts alone.",
        ), row="single") for j in (1, 2)),
    ],
    solve=solve,
)
