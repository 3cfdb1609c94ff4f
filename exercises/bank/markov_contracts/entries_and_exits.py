"""The identity between sums paid on entering a state and on leaving it, used to find an annuity and an endowment."""

import math

from exercises import (
    FACTOR, PROBABILITY, YEARS, Erratum, Exercise, Given, Givens, Mistake, Part, Text, Work, between, exp,
)
from exercises.bank.markov_contracts._contract import (
    DELTA, FORCES, IN_CONSAEL, KEEP_DIGITS, WITH_RECOVERY, describe, exit_force,
)
from exercises.bank.markov_contracts._numerical_model import living_probabilities
from exercises.shared.interest import FORCE_OF_INTEREST
from exercises.shared.mistakes.states import NO_RECOVERY
from exercises.shared.mistakes.valuation import NO_DISCOUNT
from exercises.topics import MARKOV_CONTRACTS

NO_TERM = Mistake("no_repayment_at_term", Text(
    "Il manque le remboursement à l'échéance : un séjour alors en cours n'a pas donné lieu à une sortie.",
    "The repayment at maturity is missing: a stay still running on that date has had no exit.",
))
NO_INTEREST = Mistake("no_interest_term", Text(
    r"Il manque l'intérêt : entre l'entrée et la sortie, le prêt rapporte $\delta$ par année.",
    r"The interest is missing: between entry and exit the loan earns $\delta$ a year.",
))
FIRST_ENTRY_ONLY = Mistake("first_entry_only", Text(
    "Vous n'avez compté que la première entrée en invalidité. Un assuré rétabli peut redevenir invalide, et chaque "
    "entrée donne lieu à un paiement.",
    "You counted only the first entry into disability. A life who has recovered can become disabled again, and each "
    "entry brings a payment.",
))
EXITS_EQUAL_ENTRIES = Mistake("exits_equal_entries", Text(
    "Vous avez donné aux sorties la valeur des entrées. Une sortie vient plus tard que son entrée, et certains "
    "séjours durent encore à l'échéance.",
    "You gave the exits the value of the entries. An exit comes later than its entry, and some stays are still "
    "running at maturity.",
))
STAYING_FOR_BEING = Mistake("staying_for_being", Text(
    "Vous avez exigé que l'assuré reste actif sans interruption. Il suffit qu'il le soit à l'échéance, même après une "
    "invalidité.",
    "You required the life to stay active without a break. It need only be active at maturity, even after a "
    "disability.",
))
IDENTITY = Text(
    "L'assuré est actif au temps 0, et tous les paiements cessent après le temps <<n>>. Pour un état $j$, on note "
    "$P_{0j}$ la probabilité d'y être au temps <<n>>, puis les valeurs présentes actuarielles suivantes :\n\n"
    "- $A^{+}_j$ : 1 à chaque transition vers $j$ ;\n- $A^{-}_j$ : 1 à chaque transition hors de $j$ ;\n"
    "- $E_{0j}$ : 1 au temps <<n>> si l'assuré est en $j$ ;\n"
    "- $\\bar{a}_{0j}$ : une rente continue de 1 par année tant qu'il est en $j$.\n\n"
    "Prêtons 1 au début de chaque séjour en $j$, y compris celui en cours au temps 0. Le prêt rapporte un intérêt "
    "continu et se rembourse à la sortie, ou au temps <<n>> : les sommes prêtées et reçues ont donc la même valeur.",
    "The policyholder is active at time 0, and all payments stop after time <<n>>. For a state $j$, let $P_{0j}$ be "
    "the probability of being there at time <<n>>, and define these actuarial present values:\n\n"
    "- $A^{+}_j$: 1 on each transition into $j$;\n- $A^{-}_j$: 1 on each transition out of $j$;\n"
    "- $E_{0j}$: 1 at time <<n>> if the life is in $j$;\n"
    "- $\\bar{a}_{0j}$: a continuous annuity of 1 a year while in $j$.\n\n"
    "Lend 1 at the start of each stay in $j$, including one under way at time 0. The loan pays interest continuously "
    "and is repaid on exit, or at time <<n>>: so the sums lent and received have the same value.",
)


def active_annuity(g: Givens, active: float, disabled: float) -> float:
    """The discounted forward equations, integrated to the term, are a linear system in the two annuities."""
    alpha, beta = g.mu01 + g.mu02 + g.delta, g.mu10 + g.mu12 + g.delta
    v = math.exp(-g.delta.value * g.n)
    return float(((beta * (1 - v * active) - g.mu10 * v * disabled) / (alpha * beta - g.mu01 * g.mu10)).value)


def solve(g: Givens, w: Work) -> None:
    w.require(g.delta + g.mu02 >= 1e-4, Text(
        "delta et mu02 ne peuvent pas être nuls tous les deux.", "delta and mu02 cannot both be zero."))
    describe(w, g, IDENTITY + KEEP_DIGITS)
    active, disabled = living_probabilities(g, 0, 0, g.n)
    a00 = w.printed(r"\bar{a}_{00}", active_annuity(g, active, disabled), FACTOR, 5)
    p01 = w.printed("P_{01}", disabled, PROBABILITY, 5)

    entries = w.answer("entries", g.mu01 * a00, Text(
        r"On n'entre en invalidité que depuis l'état actif, à la force constante $\mu_{01}$ : cela vaut une rente de "
        r"$\mu_{01}$ par année dans cet état.",
        r"Disability is entered only from the active state, at the constant force $\mu_{01}$: this is worth an "
        r"annuity of $\mu_{01}$ a year in that state."))
    at_term = w.step("E_{01}", exp(-g.delta * g.n) * p01, FACTOR, Text(
        "On actualise le remboursement dû à l'échéance si l'assuré est encore invalide.",
        "Discount the repayment due at maturity if the life is still disabled.",
    ), mistakes={NO_DISCOUNT: p01, NO_TERM: 0})
    out1 = exit_force(w, g, 1)
    identity = r"$$A^{+}_1 = A^{-}_1 + E_{01} + \delta\,\bar{a}_{01}$$"
    a01 = w.answer("annuity", (entries - at_term) / (out1 + g.delta), Text(
        rf"Les entrées valent les sorties, plus le remboursement à l'échéance, plus l'intérêt :{identity}"
        r"Comme $A^{-}_1 = \mu_1\,\bar{a}_{01}$, on peut isoler la rente.",
        rf"Entries are worth the exits, plus the repayment at maturity, plus the interest:{identity}"
        r"Since $A^{-}_1 = \mu_1\,\bar{a}_{01}$, solve for the annuity.",
    ), mistakes={NO_INTEREST: (entries - at_term) / out1})
    exits = w.answer("exits", out1 * a01, Text(
        "On quitte l'invalidité à force constante, par rétablissement ou par décès.",
        "Disability is left at a constant force, by recovery or by death.",
    ), routes=[entries - at_term - g.delta * a01])

    out0 = exit_force(w, g, 0)
    identity = r"$$1 + A^{+}_0 = A^{-}_0 + E_{00} + \delta\,\bar{a}_{00}$$"
    endowment = w.answer("endowment", 1 + g.mu10 * a01 - (out0 + g.delta) * a00, Text(
        rf"Pour l'état actif, un premier prêt est fait au temps 0 :{identity}"
        r"Les entrées valent $\mu_{10}\,\bar{a}_{01}$ et les sorties, $\mu_0\,\bar{a}_{00}$.",
        rf"For the active state, a first loan is made at time 0:{identity}"
        r"The entries are worth $\mu_{10}\,\bar{a}_{01}$ and the exits $\mu_0\,\bar{a}_{00}$.",
    ), mistakes={NO_RECOVERY: 1 - (out0 + g.delta) * a00, NO_INTEREST: 1 + g.mu10 * a01 - out0 * a00})

    decay = g.mu01 + g.mu02 + g.delta
    w.also(entries, mistakes={FIRST_ENTRY_ONLY: g.mu01 * (1 - exp(-decay * g.n)) / decay})
    w.also(exits, mistakes={EXITS_EQUAL_ENTRIES: entries})
    w.also(endowment, mistakes={STAYING_FOR_BEING: exp(-decay * g.n)}, routes=[
        1 + g.mu10 * a01 - entries - (g.mu02 + g.delta) * a00,
        1 - (g.mu02 + g.delta) * a00 - (g.mu12 + g.delta) * a01 - at_term])
    w.strict()


EXERCISE = Exercise(
    id="M7",
    topic=MARKOV_CONTRACTS,
    title=Text("L'identité des entrées et des sorties", "The identity of entries and exits"),
    difficulty=2,
    minutes=15,
    original=True,
    givens={**FORCES, "delta": DELTA, "n": Given(10, YEARS, between(5, 15), limits=(1, 60))},
    statement=WITH_RECOVERY + FORCE_OF_INTEREST,
    parts=[
        Part("entries", FACTOR, "A^{+}_1", Text(
            "Calculez la valeur présente actuarielle de 1 versé à chaque entrée en invalidité d'ici <<n>> ans.",
            "Find the actuarial present value of 1 paid on each entry into disability within <<n>> years."), 5),
        Part("annuity", FACTOR, r"\bar{a}_{01}", Text(
            "Calculez la valeur présente actuarielle d'une rente continue de 1 par année, versée durant toute "
            "invalidité jusqu'au temps <<n>>.",
            "Find the actuarial present value of a continuous annuity of 1 a year, paid during any disability up to "
            "time <<n>>."), 5),
        Part("exits", FACTOR, "A^{-}_1", Text(
            "Calculez la valeur présente actuarielle de 1 versé à chaque sortie d'invalidité, par rétablissement ou "
            "par décès, d'ici <<n>> ans.",
            "Find the actuarial present value of 1 paid on each exit from disability, by recovery or death, within "
            "<<n>> years."), 5),
        Part("endowment", FACTOR, "E_{00}", Text(
            "Calculez la valeur présente actuarielle de 1 versé au temps <<n>> si l'assuré est alors actif.",
            "Find the actuarial present value of 1 paid at time <<n>> if the policyholder is then active."), 5),
    ],
    solve=solve,
    errata=[Erratum(Text(
        "Le texte numérisé porte le même symbole des deux côtés de (2.14) et de (2.15). Celui de gauche désigne les "
        "entrées, et celui de droite, les sorties.",
        "The scanned text has the same symbol on both sides of (2.14) and (2.15). The one on the left stands for "
        "entries, and the one on the right for exits.",
    ), where=IN_CONSAEL)],
)
