"""Permanent disability: the probability of being disabled, as an integral over the time of onset."""

import math

from exercises import (
    FORCE, FORMULA, PROBABILITY, YEARS, Chart, Exercise, Given, Givens, Mistake, Part, Series, Text, Work, between, exp,
    number,
)
from exercises.bank.multi_state._models import (
    DEAD_COUNTED, DISABLED_FROM_THE_START, disability_diagram, entered_and_stayed, exit_force, force, staying,
)
from exercises.shared.mistakes.states import NO_STAY_AFTER, ONE_MORTALITY_FOR_ALL, TRANSITION_TAKEN_ALONE
from exercises.shared.mistakes.survival import NO_SURVIVAL_FIRST
from exercises.shared.notation import transition
from exercises.shared.rounding import five_decimals
from exercises.shared.states import two_stays
from exercises.topics import MULTI_STATE

CLOCK_NOT_RESET = Mistake("clock_not_reset", Text(
    "Vous avez fait durer l'invalidité $t$ années. C'est le temps passé comme actif : l'invalidité commence en $t$ "
    "et dure jusqu'en $u$.",
    "You had the disability last $t$ years. That is the time spent active: disability starts at $t$ and lasts "
    "until $u$.",
))

STILL_DISABLED = Text("Encore invalides à la fin", "Still disabled at the end")


def solve(g: Givens, w: Work) -> None:
    w.show(disability_diagram(g.mu01, g.mu02, g.mu12))
    leaving = exit_force(w, "0", g.mu01, g.mu02, mistaken=g.mu01)
    w.prefer(abs(leaving.value - g.mu12.value) > 0.009)

    t, u = w.variable("t", 0, g.n), w.variable("u", g.n, 2 * g.n)
    active = w.step(staying(0, "t"), exp(-leaving * t), FORMULA, Text(
        "La personne reste d'abord active jusqu'au temps $t$.", "First, the life stays active until time $t$."
    ))
    disabled = w.step(staying(1, "u-t", "x+t"), exp(-g.mu12 * (u - t)), FORMULA, Text(
        "Devenue invalide au temps $t$, elle doit survivre pendant les $u - t$ années qui restent.",
        "Once disabled at time $t$, the life must survive the $u - t$ years that are left.",
    ), mistakes={CLOCK_NOT_RESET: exp(-g.mu12 * t)})
    integrand = w.answer("integrand", active * g.mu01 * disabled, Text(
        "On enchaîne les trois étapes du parcours : rester actif, devenir invalide, rester invalide.",
        "Chain the three stages of the path: stay active, become disabled, stay disabled.",
    ), mistakes={NO_STAY_AFTER: active * g.mu01, DISABLED_FROM_THE_START: active * g.mu01 * exp(-g.mu12 * u)})

    still_active, in_state = entered_and_stayed(w, g.mu01, leaving, g.mu12, g.n)
    ever_disabled = g.mu01 / leaving * (1 - still_active)
    p01 = w.answer("p01", in_state, Text(
        r"On intègre sur le début $t$ de l'invalidité, avec $u = <<n>>$. Une fois $e^{-\mu^{12} u}$ sorti de "
        r"l'intégrale, il reste une seule exponentielle, d'exposant $(\mu^{12} - \mu^{0\bullet})\,t$.",
        r"Integrate over the time $t$ of onset, with $u = <<n>>$. Once $e^{-\mu^{12} u}$ is taken out of the "
        r"integral, one exponential is left, with exponent $(\mu^{12} - \mu^{0\bullet})\,t$.",
    ), via=r"\int_0^{u} e^{-\mu^{0\bullet} t}\,\mu^{01}\,e^{-\mu^{12}(u - t)}\,dt",
        mistakes={NO_STAY_AFTER: ever_disabled, DISABLED_FROM_THE_START: ever_disabled * exp(-g.mu12 * g.n)})
    w.also(integrand, mistakes={
        NO_SURVIVAL_FIRST: g.mu01 * disabled, ONE_MORTALITY_FOR_ALL: active * g.mu01 * exp(-g.mu02 * (u - t))})
    w.also(p01, mistakes={
        CLOCK_NOT_RESET: g.mu01 * two_stays(leaving + g.mu12, number(0), g.n),
        NO_SURVIVAL_FIRST: g.mu01 * two_stays(number(0), g.mu12, g.n),
        ONE_MORTALITY_FOR_ALL: exp(-g.mu02 * g.n) - still_active,
        DEAD_COUNTED: 1 - still_active, TRANSITION_TAKEN_ALONE: 1 - exp(-g.mu01 * g.n)})
    if gap := (g.mu12 - leaving).value:
        w.also(p01, routes=[five_decimals(w, p01, 1 / gap)(in_state * gap) / gap])
    w.strict()

    def onset(after: float) -> Series:
        label = STILL_DISABLED if after else Text("Tous les cas", "All cases")
        return Series(label, lambda time: g.mu01.value * math.exp(-leaving.value * time - after * (g.n - time)))

    w.note(Text(
        "Cette probabilité est l'aire sous la courbe du bas.", "That probability is the area under the lower curve."
    ))
    title = Text("Densité du moment de l'invalidité", "Density of the time of onset")
    w.note(Chart(title, Text("Moment t de l'invalidité", "Time t of onset"), 0, g.n, [onset(0), onset(g.mu12.value)]))


EXERCISE = Exercise(
    id="2.5",
    topic=MULTI_STATE,
    title=Text("Invalidité permanente : intégrer sur le moment d'entrée", "Permanent disability: the time of onset"),
    difficulty=2,
    minutes=12,
    original=True,
    givens={
        "mu01": Given(0.03, FORCE, between(0.01, 0.06, 0.005), force("01")),
        "mu02": Given(0.01, FORCE, between(0.005, 0.025, 0.005), force("02")),
        "mu12": Given(0.06, FORCE, between(0.04, 0.15, 0.01), force("12")),
        "n": Given(10, YEARS, between(5, 20)),
    },
    statement=Text(
        r"Une personne d'âge $x$ est active (0). Elle peut devenir invalide de façon permanente (1) ou décéder (2), "
        r"selon un modèle markovien à forces constantes : $\mu^{01} = <<mu01>>$, $\mu^{02} = <<mu02>>$ et "
        r"$\mu^{12} = <<mu12>>$.",
        "A life aged $x$ is active (0), and can become permanently disabled (1) or die (2), in a Markov model with "
        r"constant forces: $\mu^{01} = <<mu01>>$, $\mu^{02} = <<mu02>>$ and $\mu^{12} = <<mu12>>$.",
    ),
    parts=[
        Part("integrand", FORMULA, "f(t, u)", Text(
            r"La probabilité d'être invalide au temps $u$ s'écrit ${}_{u}p_x^{01} = \int_0^u f(t, u)\,dt$, où $t$ est "
            r"le moment où survient l'invalidité. Donnez $f(t, u)$, avec les valeurs numériques des forces.",
            r"The probability of being disabled at time $u$ is ${}_{u}p_x^{01} = \int_0^u f(t, u)\,dt$, where $t$ is "
            r"the time at which disability starts. Give $f(t, u)$, with the numerical values of the forces.",
        )),
        Part("p01", PROBABILITY, transition("01", "<<n>>"), Text(
            "Calculez la probabilité que la personne soit en vie et invalide dans <<n>> ans.",
            "Find the probability that the life is alive and disabled in <<n>> years.",
        )),
    ],
    solve=solve,
)
