"""Two constant forces of decrement: probabilities by cause, the joint density and the expected time."""

import math

from exercises import (
    DURATION, FORCE, FORMULA, PROBABILITY, YEARS, Chart, Erratum, Exercise, Given, Givens, Mistake, Part, Series, Text,
    Work, between, exp,
)
from exercises.bank.decrements._mistakes import ONE_CAUSE_MEAN, OWN_CAUSE_NOT_SURVIVED, SURVIVAL_FOR_DENSITY
from exercises.shared.decrements import FORCES_ADD, SOME_FORCE, decrement_diagram, written
from exercises.shared.mistakes.decrements import ALL_CAUSES, OTHER_EXITS_KEPT
from exercises.shared.mistakes.survival import EARLY_EXITS_COUNTED, NO_SURVIVAL_FIRST, ONE_FORCE_ONLY
from exercises.shared.notation import TAU, mu, p, q
from exercises.shared.phrases import TIME
from exercises.topics import DECREMENTS

MEANS_ADDED = Mistake("means_added", Text(
    "Vous avez additionné les durées moyennes des deux causes. La sortie a lieu à la première des deux : "
    "ce sont les forces qui s'additionnent.",
    "You added the mean times of the two causes. The life leaves at the first one: it is the forces that add up.",
))
DENSITY_FOR_PROBABILITY = Mistake("density_for_probability", Text(
    "Vous avez évalué la densité à la fin de la période. Pour obtenir une probabilité, il faut l'intégrer sur toute "
    "la période.",
    "You evaluated the density at the end of the period. To get a probability, integrate it over the whole period.",
))

IN_THE_SLIDES = Text("Dans les diapositives", "In the slides")


def solve(g: Givens, w: Work) -> None:
    w.require(g.mu1 + g.mu2 > 0, SOME_FORCE)
    w.show(decrement_diagram(g.mu1, g.mu2))
    force = w.step(mu(cause=TAU), g.mu1 + g.mu2, FORCE, FORCES_ADD)
    w.prefer(force * (g.n + g.defer) < 6)

    leaves = w.step(q("x", g.n, cause=TAU), 1 - exp(-force * g.n), PROBABILITY, Text(
        "La force totale étant constante, le temps passé dans le groupe suit une loi exponentielle.",
        "The total force is constant, so the time spent in the group is exponential.",
    ))
    first = w.answer("q1", g.mu1 / force * leaves, Text(
        "À tout instant, la cause 1 produit la même fraction des sorties : sa part de la force totale.",
        "At every moment cause 1 accounts for the same fraction of the exits: its share of the total force.",
    ), mistakes={ONE_FORCE_ONLY: 1 - exp(-g.mu1 * g.n), ALL_CAUSES: leaves})
    w.also(first, mistakes={DENSITY_FOR_PROBABILITY: g.mu1 * exp(-force * g.n)})

    stays = w.step(p("x", g.defer, cause=TAU), exp(-force * g.defer), PROBABILITY, Text(
        "Pour une sortie différée, il faut d'abord échapper aux deux causes jusqu'au temps <<defer>>.",
        "For a deferred exit, the life must first escape both causes until time <<defer>>.",
    ), mistakes={NO_SURVIVAL_FIRST: 1})
    second = w.answer("q2_deferred", stays * (g.mu2 / force) * leaves, Text(
        "Les forces ne dépendent pas de l'âge : au temps <<defer>>, tout recommence comme au temps 0.",
        "The forces do not depend on age: at time <<defer>> everything starts afresh, as at time 0.",
    ), mistakes={ALL_CAUSES: stays * leaves, ONE_FORCE_ONLY: exp(-g.mu2 * g.defer) * (1 - exp(-g.mu2 * g.n))})
    at_the_end = exp(-force * (g.defer + g.n))
    window = stays - written(w, at_the_end)
    w.also(second, routes=[g.mu2 / force * window, stays * (leaves - first)], mistakes={
        EARLY_EXITS_COUNTED: g.mu2 / force * (1 - at_the_end),
        OTHER_EXITS_KEPT: exp(-g.mu2 * g.defer) * g.mu2 / force * leaves,
    })
    either = w.answer("q_deferred", stays * leaves, Text(
        "Toutes causes confondues, on reste d'abord, puis on sort, sans égard à la cause.",
        "For all causes together, the life first stays, then leaves, whatever the cause.",
    ))
    from_cause_2 = [second * force / g.mu2] if g.mu2 > force / 10 else []  # a small share magnifies its rounding
    w.also(either, routes=[window, second + stays * first, *from_cause_2],
        mistakes={EARLY_EXITS_COUNTED: 1 - at_the_end})

    t = w.variable("t", 0, 3 / force)
    density = w.answer("density", g.mu1 * exp(-force * t), Text(
        "Sortir au temps $t$ par la cause 1, c'est rester jusqu'à $t$, puis subir la force de cette cause.",
        "To leave at time $t$ by cause 1 is to stay until $t$, then meet the force of that cause.",
    ), via=rf"{p('x', 't', cause=TAU)}\,{mu(cause=1)}",
        mistakes={ONE_FORCE_ONLY: g.mu1 * exp(-g.mu1 * t), ALL_CAUSES: force * exp(-force * t)})
    w.also(density, mistakes={SURVIVAL_FOR_DENSITY: exp(-force * t), OWN_CAUSE_NOT_SURVIVED: g.mu1 * exp(-g.mu2 * t)})
    mean = w.answer("expectation", 1 / force, Text(
        "L'espérance est l'aire sous la courbe de survie.", "The expectation is the area under the survival curve."
    ), via=rf"\int_0^\infty {p('x', 't', cause=TAU)}\,dt", mistakes={MEANS_ADDED: 1 / g.mu1 + 1 / g.mu2})
    w.also(mean, mistakes={ONE_CAUSE_MEAN: 1 / g.mu1})
    w.strict()

    def left_by(cause: int) -> Series:
        share = (g.mu1 if cause == 1 else g.mu2).value / force.value
        return Series(f"Cause {cause}", lambda time: -share * math.expm1(-force.value * time))

    staying = Series(Text("Encore actif", "Still active"), lambda time: math.exp(-force.value * time))
    title = Text(
        "Probabilité d'être actif, ou sorti par chaque cause", "Probability of being active, or gone by each cause"
    )
    w.note(Chart(title, TIME, 0, g.defer + g.n, [staying, left_by(1), left_by(2)], marks=[g.defer]))


EXERCISE = Exercise(
    id="2.11",
    topic=DECREMENTS,
    title=Text("Deux forces constantes", "Two constant forces"),
    difficulty=1,
    minutes=12,
    givens={
        "mu1": Given(0.1, FORCE, between(0.02, 0.2, 0.01), mu(cause=1)),
        "mu2": Given(0.4, FORCE, between(0.05, 0.4, 0.01), mu(cause=2)),
        "n": Given(10, YEARS, between(3, 12)),
        "defer": Given(5, YEARS, between(2, 6)),
    },
    statement=Text(
        r"Une personne d'âge $x$ peut quitter un groupe pour deux causes, dont les forces de décroissance sont "
        r"les mêmes à tout âge : $\mu^{(1)} = <<mu1>>$ et $\mu^{(2)} = <<mu2>>$. "
        r"On note $T_x$ le temps écoulé jusqu'à sa sortie et $J$ la cause de celle-ci.",
        r"A life aged $x$ can leave a group by two causes, whose forces of decrement are the same at every age: "
        r"$\mu^{(1)} = <<mu1>>$ and $\mu^{(2)} = <<mu2>>$. "
        r"Let $T_x$ be the time until the life leaves, and $J$ the cause.",
    ),
    parts=[
        Part("q1", PROBABILITY, q("x", "<<n>>", cause=1), Text(
            "Calculez la probabilité de sortir par la cause 1 d'ici <<n>> ans.",
            "Find the probability of leaving by cause 1 within <<n>> years.",
        )),
        Part("q2_deferred", PROBABILITY, q("x", "<<n>>", defer="<<defer>>", cause=2), Text(
            "Calculez la probabilité de sortir par la cause 2 entre les temps <<defer>> et <<defer + n>>.",
            "Find the probability of leaving by cause 2 between times <<defer>> and <<defer + n>>.",
        )),
        Part("q_deferred", PROBABILITY, q("x", "<<n>>", defer="<<defer>>", cause=TAU), Text(
            "Calculez la probabilité de sortir, peu importe la cause, entre les temps <<defer>> et <<defer + n>>.",
            "Find the probability of leaving, by either cause, between times <<defer>> and <<defer + n>>.",
        )),
        Part("density", FORMULA, "f_{T_x,J}(t,1)", Text(
            "Donnez la densité conjointe de $T_x$ et $J$ pour la cause 1.",
            "Give the joint density of $T_x$ and $J$ for cause 1.",
        )),
        Part("expectation", DURATION, r"\mathrm{E}[T_x]", Text(
            "Calculez l'espérance du temps passé dans le groupe, en années.",
            "Find the expected time in the group, in years.",
        )),
    ],
    solve=solve,
    errata=[Erratum(Text(
        r"Sous des forces constantes, $q_x^{(\tau)}$ y est égalée à $e^{-\mu^{(\tau)}}$. C'est la probabilité de "
        "survie : celle de sortie en est le complément à 1.",
        r"Under constant forces, $q_x^{(\tau)}$ is set equal to $e^{-\mu^{(\tau)}}$. That is the probability of "
        "survival: that of exit is 1 less it.",
    ), where=IN_THE_SLIDES)],
)
