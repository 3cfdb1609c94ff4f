"""Transition probabilities split by the number of transitions made."""

import math

from exercises import (
    FACTOR, PROBABILITY, YEARS, Chart, Exercise, Given, Givens, Mistake, Part, Series, Text, Work, between, exp,
)
from exercises.bank.markov_contracts._contract import (
    FORCES, KEEP_DIGITS, WITH_RECOVERY, describe, exit_force, require_distinct,
)
from exercises.shared.mistakes.states import FORCE_AS_YEARLY_PROBABILITY, NO_STAY_AFTER, TRANSITION_TAKEN_ALONE
from exercises.shared.phrases import TIME
from exercises.shared.rounding import as_rounded, five_decimals
from exercises.topics import MARKOV_CONTRACTS

DEATH_NOT_COUNTED = Mistake("death_not_counted", Text(
    "Vous avez oublié que le décès d'un actif est aussi une transition : ce chemin en compte exactement une.",
    "You forgot that the death of an active life is a transition too: that path has exactly one.",
))
ONE_EXIT_FORCE_THROUGHOUT = Mistake("one_exit_force_throughout", Text(
    "Vous avez gardé la force de sortie de l'état 0 pendant l'invalidité. Un invalide quitte son état à une autre "
    "force, celle du rétablissement et du décès réunis.",
    "You kept the force of exit from state 0 during disability. A disabled life leaves that state at another force, "
    "that of recovery and death together.",
))
POISSON_COUNT = Mistake("poisson_count", Text(
    "Vous avez pris une loi de Poisson pour le nombre de transitions. Il faudrait pour cela que la force de sortie "
    "soit la même dans tous les états ; or elle change avec l'invalidité, et le décès met fin aux transitions.",
    "You took the number of transitions to be Poisson. That needs the same force of exit in every state; but the "
    "force changes with disability, and death ends all transitions.",
))


def solve(g: Givens, w: Work) -> None:
    describe(w, g, Text(
        "L'assuré est actif au temps 0. On note $P^{(k)}_{0j}(t)$ la probabilité qu'il soit dans l'état $j$ au temps "
        "$t$ après exactement $k$ transitions. Le décès compte pour une transition.",
        "The policyholder is active at time 0. Let $P^{(k)}_{0j}(t)$ be the probability of being in state $j$ at "
        "time $t$ after exactly $k$ transitions. Death counts as a transition.",
    ) + KEEP_DIGITS)
    out0 = exit_force(w, g, 0)
    none = w.answer("none", exp(-out0 * g.n), Text(
        "Ne faire aucune transition, c'est échapper sans cesse à la force de sortie.",
        "To make no transition is to escape the force of exit throughout.",
    ))
    out1 = exit_force(w, g, 1)
    require_distinct(w, out0, out1)
    stays = w.step("P^{(0)}_{11}(<<n>>)", exp(-out1 * g.n), PROBABILITY, Text(
        "De même pour un invalide.", "Likewise for a disabled life."))
    disabled = w.answer("one_disabled", g.mu01 * (none - stays) / (out1 - out0), Text(
        "On reste actif jusqu'à un temps $u$, on devient alors invalide, puis on le reste. On intègre sur $u$.",
        "The life stays active until some time $u$, becomes disabled then, and stays so. Integrate over $u$.",
    ), via=r"\int_0^{<<n>>} e^{-\mu_0 u}\,\mu_{01}\,e^{-\mu_1(<<n>> - u)}\,du",
        mistakes={NO_STAY_AFTER: g.mu01 / out0 * (1 - none)})
    dead = w.answer("one_dead", g.mu02 / out0 * (1 - none), Text(
        "La seule transition est alors le décès d'un actif ; on ne quitte plus l'état 2.",
        "The only transition is then the death of an active life; state 2 is never left.",
    ), via=r"\int_0^{<<n>>} e^{-\mu_0 u}\,\mu_{02}\,du")

    integral = r"$$\int_0^{<<n>>} P^{(1)}_{01}(u)\,\mu_{10}\,e^{-\mu_0(<<n>> - u)}\,du$$"
    expanded = r"$\mu_{01}\,\mu_{10}\,P^{(0)}_{00}(<<n>>)\,(1 - e^{-cu})/c$"
    gap = w.step("c", out1 - out0, FACTOR, Text(
        "Pour être actif après deux transitions, on devient invalide, on se rétablit au temps $u$, puis on reste "
        f"actif :{integral}L'intégrande vaut {expanded}, où $c$ est l'écart des forces de sortie.",
        "To be active after two transitions, the life becomes disabled, recovers at time $u$, then stays "
        f"active:{integral}The integrand is {expanded}, where $c$ is the gap between the forces of exit.",
    ))
    area = w.step("J", g.n - (1 - exp(-gap * g.n)) / gap, FACTOR, Text(
        "Soit $J$ l'intégrale du seul facteur qui dépend de $u$.",
        "Let $J$ be the integral of the only factor that depends on $u$.",
    ), via=r"\int_0^{<<n>>} (1 - e^{-cu})\,du")
    back = w.answer("two_active", g.mu01 * g.mu10 * none * area / gap, Text(
        "On multiplie par les facteurs constants.", "Multiply by the constant factors."))
    more = w.answer("two_or_more", 1 - none - disabled - dead, Text(
        "Sur tous les états et tous les nombres de transitions, les probabilités ont pour somme 1. On retire les "
        "chemins à zéro ou une transition.",
        "Summed over every state and every number of transitions, the probabilities make 1. Take away the paths "
        "with no transition or one.",
    ), mistakes={DEATH_NOT_COUNTED: 1 - none - disabled})

    w.also(none, mistakes={FORCE_AS_YEARLY_PROBABILITY: (1 - out0) ** g.n})
    w.also(disabled, mistakes={
        ONE_EXIT_FORCE_THROUGHOUT: g.mu01 * g.n * none, TRANSITION_TAKEN_ALONE: 1 - exp(-g.mu01 * g.n)})
    w.also(dead, mistakes={TRANSITION_TAKEN_ALONE: 1 - exp(-g.mu02 * g.n)})
    w.also(back, routes=[g.mu10 * (as_rounded(w, g.mu01 * g.n * none) - disabled) / gap],
        mistakes={ONE_EXIT_FORCE_THROUGHOUT: g.mu01 * g.mu10 * none * g.n**2 / 2,
            NO_STAY_AFTER: g.mu01 * g.mu10 / gap * ((1 - none) / out0 - (1 - stays) / out1)})
    w.also(back, routes=[five_decimals(w, back, 1 / gap.value)(g.mu01 * g.mu10 * none * area) / gap])
    w.also(more, mistakes={POISSON_COUNT: 1 - none * (1 + out0 * g.n)})
    w.strict()

    def just_one(time: float) -> float:
        first, second = math.exp(-out0.value * time), math.exp(-out1.value * time)
        return float((g.mu01 * (first - second) / (out1 - out0) + g.mu02 / out0 * (1 - first)).value)

    w.note(Chart(Text("Probabilité selon le nombre de transitions", "Probability by number of transitions"),
        TIME, 0, g.n, [
            Series(Text("Aucune", "None"), lambda time: math.exp(-out0.value * time)),
            Series(Text("Une", "One"), just_one),
            Series(Text("Deux ou plus", "Two or more"), lambda time: -math.expm1(-out0.value * time) - just_one(time)),
        ]))


EXERCISE = Exercise(
    id="M2",
    topic=MARKOV_CONTRACTS,
    title=Text("Probabilités selon le nombre de transitions", "Probabilities by number of transitions"),
    difficulty=2,
    minutes=20,
    original=True,
    givens={**FORCES, "n": Given(5, YEARS, between(4, 10))},
    statement=WITH_RECOVERY,
    parts=[
        Part("none", PROBABILITY, "P^{(0)}_{00}(<<n>>)", Text(
            "Calculez la probabilité de ne faire aucune transition en <<n>> ans.",
            "Find the probability of making no transition in <<n>> years.",
        )),
        Part("one_disabled", PROBABILITY, "P^{(1)}_{01}(<<n>>)", Text(
            "Calculez la probabilité d'être invalide au temps <<n>> après exactement une transition.",
            "Find the probability of being disabled at time <<n>> after exactly one transition.",
        )),
        Part("one_dead", PROBABILITY, "P^{(1)}_{02}(<<n>>)", Text(
            "Calculez la probabilité d'être décédé au temps <<n>> après exactement une transition.",
            "Find the probability of being dead at time <<n>> after exactly one transition.",
        )),
        Part("two_active", PROBABILITY, "P^{(2)}_{00}(<<n>>)", Text(
            "Calculez la probabilité d'être actif au temps <<n>> après exactement deux transitions.",
            "Find the probability of being active at time <<n>> after exactly two transitions.",
        )),
        Part("two_or_more", PROBABILITY, r"\Pr(N \ge 2)", Text(
            "Calculez la probabilité que le nombre $N$ de transitions faites en <<n>> ans soit d'au moins deux.",
            "Find the probability that the number $N$ of transitions made in <<n>> years is at least two.",
        )),
    ],
    solve=solve,
)
