"""The natural premium of each state, and the level premium split into risk and savings."""

from exercises import MONEY, YEARS, Chart, Exercise, Given, Givens, Mistake, Part, Series, Text, Work, between
from exercises.bank.markov_contracts._contract import (
    ANNUITY, BEFORE_MATURITY, CONTRACT, COST_IF_DISABLED, DEATH_BENEFIT, DELTA, MATURITY, NO_NEW_RESERVE, PERMANENT,
    PERMANENT_FORCES, describe, require_distinct,
)
from exercises.bank.markov_contracts._numerical_model import PermanentContract
from exercises.shared.interest import FORCE_OF_INTEREST
from exercises.shared.mistakes.reserves import RESERVE_NOT_RELEASED
from exercises.shared.mistakes.states import ACTIVE_DEATHS_ONLY, ANNUITY_AS_LUMP_SUM, DISABLED_PAY
from exercises.shared.phrases import TIME
from exercises.topics import MARKOV_CONTRACTS

INTEREST_INCLUDED = Mistake("interest_included", Text(
    "Vous avez donné toute la croissance de la réserve. L'intérêt en fournit une partie ; la prime d'épargne est "
    "le reste.",
    "You gave the whole growth of the reserve. Interest provides part of it; the savings premium is the rest.",
))
NATURAL_FOR_RISK = Mistake("natural_for_risk", Text(
    "Vous avez pris la prime naturelle pour la prime de risque. Celle-ci compte aussi la variation de réserve "
    "qu'entraîne chaque transition.",
    "You took the natural premium for the risk premium. The latter also counts the change of reserve that each "
    "transition brings.",
))
DEFINITIONS = Text(
    "On note $V_j(t)$ la réserve dans l'état $j$. Dans chaque état, avant l'échéance et en taux annuels :\n\n"
    "- la *prime naturelle* paie les prestations espérées de l'instant, sans former de réserve ;\n"
    "- la *prime de risque* paie la rente de l'état et le coût espéré des transitions, variation de réserve comprise ;"
    "\n- la *prime d'épargne* est $V_j'(t) - \\delta\\,V_j(t)$ ; elle peut être négative.",
    "Let $V_j(t)$ be the reserve in state $j$. In each state, before maturity and as annual rates:\n\n"
    "- the *natural premium* pays the benefits expected at that instant, and builds no reserve;\n"
    "- the *risk premium* pays the state's annuity and the expected cost of transitions, change of reserve "
    "included;\n"
    r"- the *savings premium* is $V_j'(t) - \delta\,V_j(t)$, and may be negative.",
)


def split(french: str, english: str, state: int) -> Text:
    """A premium named in words: the letters R and S already stand for benefits."""
    return Text(rf"\pi^{{\text{{{french}}}}}_{state}", rf"\pi^{{\text{{{english}}}}}_{state}")


def solve(g: Givens, w: Work) -> None:
    w.require(g.t < g.n, BEFORE_MATURITY)
    require_distinct(w, g.mu01 + g.mu02, g.mu12)
    describe(w, g, CONTRACT + Text(
        "Le contrat verse aussi un capital $B$ de <<onset>> au moment où l'invalidité survient, avant l'échéance.",
        "The policy also pays a sum $B$ of <<onset>> at the moment of disablement, before maturity.",
    ), DEFINITIONS)
    natural0 = w.answer("natural_active", g.mu01 * g.onset + g.mu02 * g.benefit, Text(
        "On multiplie la force de chaque transition par le capital qu'elle déclenche.",
        "Multiply the force of each transition by the sum that it triggers."))
    natural1 = w.answer("natural_disabled", g.annuity + g.mu12 * g.benefit, COST_IF_DISABLED,
        mistakes={ACTIVE_DEATHS_ONLY: g.annuity})

    contract = PermanentContract(g, natural0.value, natural1.value)
    premium = w.printed(r"\pi", contract.premium, MONEY, 2)
    active = w.printed("V_0(<<t>>)", contract.active_reserve(g.t), MONEY, 2)
    disabled = w.printed("V_1(<<t>>)", contract.disabled_reserve(g.t), MONEY, 2)
    on_disablement = w.step("K_{01}", g.onset + disabled - active, MONEY, Text(
        "Le montant net au risque $K_{01}$ de l'invalidité a trois termes : on verse le capital, on constitue la "
        "réserve d'un invalide et on libère celle d'un actif.",
        "The net amount at risk $K_{01}$ on disablement has three terms: pay the sum, set up a disabled life's "
        "reserve, release an active life's.",
    ), mistakes={RESERVE_NOT_RELEASED: g.onset + disabled, NO_NEW_RESERVE: g.onset - active})
    on_death = w.step("K_{02}", g.benefit - active, MONEY, Text(
        "Au décès d'un actif, on verse le capital et on libère la réserve.",
        "When an active life dies, pay the sum and release the reserve.",
    ), mistakes={RESERVE_NOT_RELEASED: g.benefit})
    risk = w.answer("risk", g.mu01 * on_disablement + g.mu02 * on_death, Text(
        "On pondère chaque montant net au risque par la force de sa transition.",
        "Weight each net amount at risk by the force of its transition."))
    w.also(natural0, mistakes={ANNUITY_AS_LUMP_SUM: g.mu01 * (g.onset + g.annuity) + g.mu02 * g.benefit})
    w.also(risk, routes=[natural0 + g.mu01 * (disabled - active) - g.mu02 * active],
        mistakes={NATURAL_FOR_RISK: natural0})
    w.also(on_disablement, mistakes={ANNUITY_AS_LUMP_SUM: g.onset + g.annuity + disabled - active})
    w.answer("savings", premium - risk, Text(
        "Par l'équation de Thiele, la prime payée est la somme de la prime de risque et de la prime d'épargne.",
        "By Thiele's equation, the premium paid is the sum of the risk premium and the savings premium.",
    ), mistakes={INTEREST_INCLUDED: premium - risk + g.delta * active})
    risk = w.step(split("risque", "risk", 1), g.annuity + g.mu12 * (g.benefit - disabled), MONEY, Text(
        "La prime de risque d'un invalide paie sa rente et le montant net au risque de son décès.",
        "A disabled life's risk premium pays the annuity and the net amount at risk on death.",
    ), mistakes={RESERVE_NOT_RELEASED: natural1, ACTIVE_DEATHS_ONLY: g.annuity - g.mu12 * disabled})
    savings = w.answer("savings_disabled", -risk, Text(
        "Un invalide ne paie rien : ses primes de risque et d'épargne ont pour somme 0, et sa réserve paie le risque.",
        "A disabled life pays nothing: the risk and savings premiums add up to 0, and the reserve pays for the risk.",
    ), mistakes={DISABLED_PAY: premium - risk, INTEREST_INCLUDED: g.delta * disabled - risk})
    w.also(savings, routes=[g.mu12 * disabled - natural1])
    w.strict()

    def risk_at(time: float) -> float:
        own = contract.active_reserve(time)
        return float((natural0 + g.mu01 * (contract.disabled_reserve(time) - own) - g.mu02 * own).value)

    w.note(Chart(Text("Primes annuelles d'un actif", "Annual premiums of an active life"), TIME, 0, g.n, [
        Series(Text("Naturelle", "Natural"), lambda _: natural0.value),
        Series(Text("Risque", "Risk"), risk_at),
        Series(Text("Épargne", "Savings"), lambda time: premium.value - risk_at(time)),
    ], marks=[g.t]))


EXERCISE = Exercise(
    id="M6",
    topic=MARKOV_CONTRACTS,
    title=Text("Primes naturelle, de risque et d'épargne", "Natural, risk and savings premiums"),
    difficulty=2,
    minutes=15,
    original=True,
    givens={
        **PERMANENT_FORCES, "delta": DELTA, "annuity": ANNUITY, "benefit": DEATH_BENEFIT, "maturity": MATURITY,
        "onset": Given(10_000, MONEY, between(5000, 25_000, 5000), "B"),
        "n": Given(20, YEARS, between(15, 25, 5)),
        "t": Given(10, YEARS, lambda g: between(5, g.n - 5)),
    },
    statement=PERMANENT + FORCE_OF_INTEREST,
    parts=[
        Part("natural_active", MONEY, split("nat", "nat", 0), Text(
            "Calculez la prime naturelle d'un actif au temps <<t>>.",
            "Find the natural premium of an active life at time <<t>>.")),
        Part("natural_disabled", MONEY, split("nat", "nat", 1), Text(
            "Calculez la prime naturelle d'un invalide au temps <<t>>.",
            "Find the natural premium of a disabled life at time <<t>>.")),
        Part("risk", MONEY, split("risque", "risk", 0), Text(
            "Calculez la prime de risque d'un actif au temps <<t>>.",
            "Find the risk premium of an active life at time <<t>>.")),
        Part("savings", MONEY, split("épargne", "savings", 0), Text(
            "Calculez la prime d'épargne d'un actif au temps <<t>>.",
            "Find the savings premium of an active life at time <<t>>.")),
        Part("savings_disabled", MONEY, split("épargne", "savings", 1), Text(
            "Calculez la prime d'épargne d'un invalide au temps <<t>>, avec son signe.",
            "Find the savings premium of a disabled life at time <<t>>, with its sign.")),
    ],
    solve=solve,
)
