"""A term insurance on a three-state chain, with premiums paid only while active."""

from exercises import (
    FACTOR, MONEY, PROBABILITY, RATE, YEARS, Arrow, Exercise, Expr, Given, Givens, Mistake, Part, StateDiagram, Text,
    Work, between, bind, total,
)
from exercises.bank.markov_chains._chains import ROW_OVER_ONE, chain, rest_of_row, steps_notation
from exercises.shared.interest import RATE_OF_INTEREST, discount_factor
from exercises.shared.mistakes.states import (
    ACTIVE_DEATHS_ONLY, DISABLED_PAY, NO_RECOVERY, ONE_MORTALITY_FOR_ALL, PAID_IN_EVERY_STATE,
)
from exercises.shared.mistakes.valuation import ANNUITY_IMMEDIATE, BENEFIT_TOO_EARLY, NO_DISCOUNT
from exercises.shared.notation import symbol
from exercises.shared.phrases import BENEFITS, EQUIVALENCE
from exercises.shared.states import ACTIVE, DEAD, DISABLED
from exercises.topics import MARKOV_CHAINS

DEATHS_PAID_AGAIN = Mistake("deaths_paid_again", Text(
    "Vous avez pondéré la prestation de chaque année par la probabilité d'être décédé à sa fin. Celle-ci comprend les "
    "décès des années précédentes, déjà payés : seuls comptent ceux de l'année.",
    "You weighted each year's benefit by the probability of being dead at its end. That includes the deaths of "
    "earlier years, already paid: only the year's own deaths count.",
))
NOW_ACTIVE = Text(
    "Est actif au temps <<k>> celui qui l'était un an plus tôt et l'est resté, ou l'invalide qui s'est rétabli.",
    "A life active at time <<k>> was active a year before and stayed so, or was disabled and recovered.",
)
NOW_DISABLED = Text(
    "De même, est invalide au temps <<k>> l'actif qui l'est devenu, ou l'invalide qui l'est resté.",
    "Likewise, a life disabled at time <<k>> was active and became disabled, or was disabled and stayed so.",
)
DIES = Text(
    "Soit ${}_{<<k>>|}q$ la probabilité de décéder dans l'année <<k + 1>>. L'assuré était actif ou invalide au "
    "temps <<k>>.",
    "Let ${}_{<<k>>|}q$ be the probability of dying in year <<k + 1>>. The life was either active or disabled at "
    "time <<k>>.",
)


def solve(g: Givens, w: Work) -> None:
    w.require(g.p_hh + g.p_hs <= 1 and g.p_sh + g.p_sd <= 1, ROW_OVER_ONE.format(names="p_hh + p_hs, p_sh + p_sd"))
    states = {0: ACTIVE, 1: DISABLED, 2: DEAD}
    known = [Arrow(0, 0, g.p_hh), Arrow(0, 1, g.p_hs), Arrow(1, 0, g.p_sh), Arrow(1, 2, g.p_sd)]
    w.show(StateDiagram(states, [*known, Arrow(0, 2), Arrow(1, 1)]))

    p_hd = w.step("Q^{02}", 1 - g.p_hh - g.p_hs, PROBABILITY, rest_of_row("0"))
    p_ss = w.step("Q^{11}", 1 - g.p_sh - g.p_sd, PROBABILITY, rest_of_row("1"))
    w.prefer(p_hd < g.p_sd)
    w.note(steps_notation("0"))
    active: list[Expr] = [g.p_hh]
    disabled: list[Expr] = [g.p_hs]
    deaths = [p_hd]
    for k in range(1, g.n):
        if k > 1:
            was_active, was_disabled = active[-1], disabled[-1]
            active.append(w.step(chain("00", k), was_active * g.p_hh + was_disabled * g.p_sh, PROBABILITY,
                bind(NOW_ACTIVE, k=k), mistakes={NO_RECOVERY: was_active * g.p_hh}))
            disabled.append(w.step(chain("01", k), was_active * g.p_hs + was_disabled * p_ss, PROBABILITY,
                bind(NOW_DISABLED, k=k)))
        deaths.append(w.step(symbol("q", before=f"{k}|"), active[-1] * p_hd + disabled[-1] * g.p_sd, PROBABILITY,
            bind(DIES, k=k), mistakes={ACTIVE_DEATHS_ONLY: active[-1] * p_hd}))
        w.also(deaths[-1], mistakes={ONE_MORTALITY_FOR_ALL: (1 - p_hd) ** k * p_hd})

    v = discount_factor(w, g.i)
    value = total(v**year * dies for year, dies in enumerate(deaths, 1))
    unit = w.step("A", value, FACTOR, Text(
        "Soit $A$ la valeur d'une prestation de 1. On l'actualise depuis la fin de l'année et on la pondère par la "
        "probabilité du décès.",
        "Let $A$ be the value of a benefit of 1: discount each year end and weight it by the probability of death.",
    ), mistakes={BENEFIT_TOO_EARLY: value / v})
    w.also(unit, mistakes={NO_DISCOUNT: total(deaths),
        DEATHS_PAID_AGAIN: total(v**year * total(deaths[:year]) for year in range(1, g.n + 1))})
    benefits = w.answer("benefits", g.benefit * unit, Text(
        "On multiplie par la prestation $b$.", "Multiply by the benefit $b$."))

    def annuity_on(paying: list[Expr]) -> Expr:
        return total([1, *(v**k * pays for k, pays in enumerate(paying, 1))])

    one_more_year = v**g.n * (active[-1] * g.p_hh + disabled[-1] * g.p_sh)
    annuity = w.answer("annuity", annuity_on(active), Text(
        "La première prime est certaine. Chacune des suivantes n'est payée que si l'assuré est actif ce jour-là.",
        "The first premium is certain. Each later one is paid only if the life is active on that day.",
    ), mistakes={DISABLED_PAY: annuity_on([a + d for a, d in zip(active, disabled, strict=True)]),
        ANNUITY_IMMEDIATE: annuity_on(active) - 1 + one_more_year})
    w.also(annuity, mistakes={NO_DISCOUNT: total([1, *active]), PAID_IN_EVERY_STATE: total(v**k for k in range(g.n))})
    w.answer("premium", benefits / annuity, EQUIVALENCE)
    w.strict()


EXERCISE = Exercise(
    id="2.4",
    topic=MARKOV_CHAINS,
    title=Text("Assurance temporaire avec exonération des primes", "Term insurance with waiver of premium"),
    difficulty=2,
    minutes=15,
    givens={
        "p_hh": Given(0.8, PROBABILITY, between(0.75, 0.9, 0.01), "Q^{00}"),
        "p_hs": Given(0.1, PROBABILITY, lambda g: between(0.06, 0.98 - g.p_hh, 0.01), "Q^{01}"),
        "p_sh": Given(0.1, PROBABILITY, between(0.1, 0.5, 0.05), "Q^{10}"),
        "p_sd": Given(0.2, PROBABILITY, between(0.1, 0.3, 0.05), "Q^{12}"),
        "benefit": Given(100_000, MONEY, between(50_000, 250_000, 25_000), "b"),
        "i": Given(0.1, RATE, between(0.03, 0.1, 0.01), "i"),
        "n": Given(3, YEARS, between(3, 4), limits=(2, 10)),
    },
    statement=Text(
        "Au début de chaque année, un assuré est actif (0), invalide (1) ou décédé (2). Son état suit une chaîne de "
        "Markov homogène, dont on connaît quatre probabilités de transition annuelles : $Q^{00} = <<p_hh>>$, "
        "$Q^{01} = <<p_hs>>$, $Q^{10} = <<p_sh>>$ et $Q^{12} = <<p_sd>>$.\n\n"
        "Une personne active souscrit une assurance temporaire <<n>> ans. La prestation $b$ de <<benefit>> est versée "
        "à la fin de l'année du décès, que l'assuré ait été actif ou invalide. La prime nivelée est payable au début "
        "de chaque année, seulement si l'assuré est alors actif.",
        "At the start of each year a policyholder is active (0), disabled (1) or dead (2). The state follows a "
        "homogeneous Markov chain, with four known one-year transition probabilities: $Q^{00} = <<p_hh>>$, "
        "$Q^{01} = <<p_hs>>$, $Q^{10} = <<p_sh>>$ and $Q^{12} = <<p_sd>>$.\n\n"
        "An active life buys a <<n>>-year term insurance. The benefit $b$ of <<benefit>> is paid at the end of the "
        "year of death, whether the life was active or disabled. The level premium is due at the start of each year, "
        "only if the life is then active.",
    ) + RATE_OF_INTEREST,
    parts=[
        Part("benefits", MONEY, BENEFITS, Text(
            "Calculez la valeur présente actuarielle de la prestation de décès.",
            "Find the actuarial present value of the death benefit.",
        )),
        Part("annuity", FACTOR, r"\ddot{a}^{00}_{\angl{<<n>>}}", Text(
            "Calculez la valeur présente actuarielle des primes du contrat, pour une prime annuelle de 1.",
            "Find the actuarial present value of the policy's premiums, for an annual premium of 1.",
        )),
        Part("premium", MONEY, "P", Text(
            "Calculez la prime nivelée selon le principe d'équivalence.",
            "Find the level premium by the equivalence principle.",
        )),
    ],
    solve=solve,
)
