"""The discounted transition matrix, annuities after a number of transitions, and a benefit on the second."""

from exercises import (
    FACTOR, MONEY, PROBABILITY, YEARS, Erratum, Exercise, Given, Givens, Mistake, Part, Text, Work, between, exp,
)
from exercises.bank.markov_contracts._contract import (
    ANNUITY, DEATH_BENEFIT, DELTA, FORCES, IN_CONSAEL, KEEP_DIGITS, PROBABILITIES, WITH_RECOVERY, describe, exit_force,
    over,
)
from exercises.bank.markov_contracts._numerical_model import living_probabilities
from exercises.shared.interest import FORCE_OF_INTEREST
from exercises.shared.mistakes.states import ENTRY_POWERED, NEW_CASES_ONLY
from exercises.shared.mistakes.valuation import NO_DISCOUNT
from exercises.topics import MARKOV_CONTRACTS

SPELL_NOT_DEFERRED = Mistake("spell_not_deferred", Text(
    "Vous avez évalué la garantie au début de l'invalidité. Il reste à la ramener au temps 0, en tenant compte de "
    "l'intérêt et de la probabilité que cette invalidité survienne.",
    "You valued the benefit at the start of the disability. It must still be brought back to time 0, allowing for "
    "interest and for the chance that this disability occurs.",
))
DEATH_IN_ANY_SPELL = Mistake("death_in_any_spell", Text(
    "Vous avez compté le décès durant n'importe quelle invalidité. Il n'est la deuxième transition que s'il met fin à "
    "la première.",
    "You counted death during any disability. It is the second transition only if it ends the first.",
))
CYCLE_NOT_DISCOUNTED = Mistake("cycle_not_discounted", Text(
    "Pour passer d'une invalidité à la suivante, vous n'avez retenu que la probabilité d'un rétablissement. La "
    "suivante arrive aussi plus tard : il faut actualiser jusqu'au rétablissement.",
    "To go from one disability to the next, you allowed only for the probability of a recovery. The next also comes "
    "later: discount up to the recovery.",
))


def solve(g: Givens, w: Work) -> None:
    describe(w, g, PROBABILITIES + Text(
        "De même, $E_{ij}(s, t)$ est la valeur présente actuarielle, au temps $s$, de 1 versé au temps $t$ si cette "
        "personne est alors dans l'état $j$.\n\n"
        "L'assuré est actif au temps 0. Toutes les garanties durent la vie entière, et les rentes sont continues.",
        "Likewise $E_{ij}(s, t)$ is the actuarial present value, at time $s$, of 1 paid at time $t$ if that life is "
        "then in state $j$.\n\n"
        "The policyholder is active at time 0. All cover is for the whole of life, and annuities are continuous.",
    ) + KEEP_DIGITS)
    values = (*living_probabilities(g, 0, 0, g.n), *living_probabilities(g, 1, 0, g.n))
    p00, p01, _, p11 = (w.printed(over(f"P_{{{pair}}}", "0", "<<n>>"), value, PROBABILITY, 6)
        for pair, value in zip(("00", "01", "10", "11"), values, strict=True))
    later = w.step(over("P_{01}", "0", "<<2 * n>>"), p00 * p01 + p01 * p11, PROBABILITY, Text(
        "Les forces étant constantes, les deux périodes de <<n>> ans ont la même matrice. On fait la somme sur l'état "
        "au temps <<n>> (Chapman-Kolmogorov).",
        "The forces are constant, so the two periods of <<n>> years have the same matrix. Sum over the state at "
        "time <<n>> (Chapman-Kolmogorov).",
    ), mistakes={NEW_CASES_ONLY: p00 * p01})
    w.answer("endowment", exp(-g.delta * (2 * g.n)) * later, Text(
        "La matrice actualisée est la matrice de transition multipliée par le facteur d'actualisation.",
        "The discounted matrix is the transition matrix times the discount factor.",
    ), mistakes={NO_DISCOUNT: later})

    out0, out1 = exit_force(w, g, 0), exit_force(w, g, 1)
    onset = w.step("A_{01}", g.mu01 / (out0 + g.delta), FACTOR, Text(
        "On calcule, pour un actif, la valeur de 1 versé à sa prochaine transition si elle mène à l'invalidité.",
        "For an active life, find the value of 1 paid on the next transition if it leads to disability.",
    ), via=r"\int_0^\infty e^{-(\mu_0 + \delta)t}\,\mu_{01}\,dt")
    spell = w.step(r"\bar{a}^{(0)}_{11}", 1 / (out1 + g.delta), FACTOR, Text(
        "On évalue, pour un invalide, une rente de 1 par année jusqu'à sa prochaine transition.",
        "For a disabled life, value an annuity of 1 a year until the next transition.",
    ), via=r"\int_0^\infty e^{-(\mu_1 + \delta)t}\,dt")
    first = w.answer("first_spell", g.annuity * onset * spell, Text(
        "Au début de la première invalidité, l'assuré reçoit l'équivalent de cette rente : les valeurs se multiplient.",
        "When the first disability starts, the policyholder in effect receives that annuity: the values multiply.",
    ), mistakes={SPELL_NOT_DEFERRED: g.annuity * spell})
    cycle = w.step("r", onset * g.mu10 * spell, FACTOR, Text(
        "On calcule la valeur $r$ de 1 versé au premier rétablissement. À cet instant, tout recommence comme au temps "
        "0.",
        "Find the value $r$ of 1 paid on the first recovery. At that moment everything starts afresh, as at time 0.",
    ))
    second = w.answer("second_spell", cycle * first, Text(
        "La deuxième invalidité est la première qui suit le premier rétablissement.",
        "The second disability is the first one after the first recovery.",
    ))
    every = w.answer("all_spells", first / (1 - cycle), Text(
        "Chaque invalidité vaut $r$ fois la précédente : la série par nombre de transitions est géométrique.",
        "Each disability is worth $r$ times the one before: the series by number of transitions is geometric.",
    ))
    death = w.answer("second_transition", g.benefit * onset * g.mu12 * spell, Text(
        r"Le décès est la deuxième transition s'il met fin à la première invalidité, durant laquelle sa force est "
        r"$\mu_{12}$.",
        r"Death is the second transition if it ends the first disability, during which its force is $\mu_{12}$.",
    ))

    w.also(later, mistakes={ENTRY_POWERED: p01**2})
    w.also(death, mistakes={
        SPELL_NOT_DEFERRED: g.benefit * g.mu12 * spell,
        DEATH_IN_ANY_SPELL: g.benefit * onset * g.mu12 * spell / (1 - cycle)})
    if out0 > 0 and out1 > 0:
        w.also(onset, mistakes={NO_DISCOUNT: g.mu01 / out0})
        w.also(spell, mistakes={NO_DISCOUNT: 1 / out1})
        w.also(cycle, mistakes={CYCLE_NOT_DISCOUNTED: g.mu01 / out0 * g.mu10 / out1})
    if first > 0:
        w.also(every, routes=[first / (1 - second / first)])
        w.also(death, routes=[g.benefit * g.mu12 * first / g.annuity])
    w.strict()


EXERCISE = Exercise(
    id="M3",
    topic=MARKOV_CONTRACTS,
    title=Text("Valeurs présentes selon le nombre de transitions", "Present values by number of transitions"),
    difficulty=3,
    minutes=25,
    original=True,
    givens={
        **FORCES, "delta": DELTA, "n": Given(5, YEARS, between(2, 6), limits=(1, 40)), "annuity": ANNUITY,
        "benefit": DEATH_BENEFIT,
    },
    statement=WITH_RECOVERY + FORCE_OF_INTEREST,
    parts=[
        Part("endowment", FACTOR, over("E_{01}", "0", "<<2 * n>>"), Text(
            "Calculez la valeur présente actuarielle de 1 versé au temps <<2 * n>> si l'assuré est alors invalide.",
            "Find the actuarial present value of 1 paid at time <<2 * n>> if the policyholder is then disabled.",
        ), decimals=5),
        Part("first_spell", MONEY, "Y^{(1)}", Text(
            "Évaluez une rente $R$ de <<annuity>> par année, versée tant que l'assuré est invalide après "
            "exactement une transition (sa première invalidité).",
            "Value an annuity $R$ of <<annuity>> a year, paid while the policyholder is disabled after exactly one "
            "transition (the first disability).",
        )),
        Part("second_spell", MONEY, "Y^{(3)}", Text(
            "Évaluez une rente $R$ de <<annuity>> par année, versée tant que l'assuré est invalide après "
            "exactement trois transitions (sa deuxième invalidité).",
            "Value an annuity $R$ of <<annuity>> a year, paid while the policyholder is disabled after exactly "
            "three transitions (the second disability).",
        )),
        Part("all_spells", MONEY, "Y", Text(
            "Évaluez une rente $R$ de <<annuity>> par année, versée durant toutes les invalidités.",
            "Value an annuity $R$ of <<annuity>> a year, paid during every disability.",
        )),
        Part("second_transition", MONEY, "Z^{(2)}", Text(
            "Évaluez un capital $S$ de <<benefit>>, versé au moment du décès si celui-ci est la deuxième transition.",
            "Value a sum $S$ of <<benefit>>, paid at the moment of death if death is the second transition.",
        )),
    ],
    solve=solve,
    errata=[Erratum(Text(
        "Il manque un signe moins à l'équation (1.24). Avec $M$ la matrice des forces, la matrice actualisée vérifie "
        r"$\partial_s E = -(M - \delta I)\,E$.",
        "Equation (1.24) lacks a minus sign. With $M$ the matrix of forces, the discounted matrix satisfies "
        r"$\partial_s E = -(M - \delta I)\,E$.",
    ), "endowment", where=IN_CONSAEL)],
)
