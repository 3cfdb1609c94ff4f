"""The rates of model A that match model B, both scaled by one factor."""

from exercises import PROBABILITY, Erratum, Exercise, Givens, Mistake, Part, Text, Work, between
from exercises.bank.disability._conversions import (
    disabled_per_active, model_b_year, mortality_ratio, practical_rate, require_net_disablement,
)
from exercises.bank.disability._parts import RATE_DECIMALS
from exercises.bank.disability._paths import NEARLY_UDD, corrections
from exercises.bank.disability._statements import (
    ASSUMPTIONS, GROUP, IN_CHUARD, MODEL_A, MODEL_B, PRACTICAL_MODEL, RATES, describe, group_givens, rate_givens,
)
from exercises.shared.mistakes.decrements import HALF_FORGOTTEN, SINGLE_FOR_DEPENDENT
from exercises.shared.rounding import as_rounded
from exercises.topics import DISABILITY

PRACTICAL_FOR_RATIONAL = Mistake("practical_for_rational", Text(
    "Vous avez donné le taux du modèle pratique, qui est net des rétablissements. Le modèle A les compte à part : "
    "son taux d'invalidité est plus élevé.",
    "You gave the practical model's rate, which is net of recoveries. Model A counts them separately, so its "
    "disablement rate is higher.",
))
INVERTED = Mistake("scale_inverted", Text(
    "Vous avez inversé la proportion. Les deux taux du modèle B se multiplient par le même facteur.",
    "You inverted the proportion. Both rates of model B are multiplied by the same factor.",
))
RECOVERY_UNCHANGED = Mistake("recovery_unchanged", Text(
    "Vous avez gardé le taux de rétablissement du modèle B. Il change dans la même proportion que le taux "
    "d'invalidité.",
    "You kept the recovery rate of model B. It changes in the same proportion as the disablement rate.",
))


def solve(g: Givens, w: Work) -> None:
    describe(w, ASSUMPTIONS, PRACTICAL_MODEL, MODEL_A, MODEL_B)
    falling_ill, recovering, _, next_active = model_b_year(w, g)
    practical = practical_rate(w, "practical", g, next_active)
    w.prefer(practical >= 0.01)  # the corrections grow with the rate

    ratio = mortality_ratio(w, g, "I_A", "R_A")
    # A practical rate kept to five decimals hides the half-year corrections, so only its own part can judge them.
    half_years = [step.result for step in w.steps if not step.part]
    w.immaterial(*half_years, SINGLE_FOR_DEPENDENT, HALF_FORGOTTEN, *NEARLY_UDD, parts=["disablement", "recovery"])
    kept = 1 - g.disabled * g.recovery * ratio / (g.active * g.disablement)
    require_net_disablement(w, kept > 0)
    disablement = w.answer("disablement", practical / kept, Text(
        r"Le taux pratique $i$ est le même pour les deux modèles. Dans sa relation avec le modèle A, on remplace $R_A$ "
        r"par $I_A\,R/I$, puis on isole $I_A$.",
        r"The practical rate $i$ is the same for both models. In its relation to model A, replace $R_A$ by "
        r"$I_A\,R/I$, then solve for $I_A$.",
    ), mistakes={PRACTICAL_FOR_RATIONAL: practical})
    offset = as_rounded(w, disabled_per_active(w, g) * (g.recovery / g.disablement) * ratio)
    by_hand = as_rounded(w, practical) / (1 - offset)
    w.also(disablement, routes=[by_hand],
        mistakes={RECOVERY_UNCHANGED: practical + g.disabled / g.active * g.recovery * ratio})
    recovery = w.answer("recovery", g.recovery * (disablement / g.disablement), Text(
        "Le taux de rétablissement change dans la même proportion que le taux d'invalidité.",
        "The recovery rate changes in the same proportion as the disablement rate.",
    ), mistakes={RECOVERY_UNCHANGED: g.recovery, INVERTED: g.recovery * g.disablement / disablement})
    w.also(recovery, routes=[g.recovery * as_rounded(w, as_rounded(w, by_hand) / g.disablement)])

    # Second-order terms of the half-year rates move a rate less than rounding does.
    w.immaterial(*corrections(falling_ill.deaths, recovering.deaths, recovering.change))
    w.strict()


EXERCISE = Exercise(
    id="D5",
    topic=DISABILITY,
    title=Text("Du modèle B au modèle A", "From model B to model A"),
    difficulty=3,
    minutes=25,
    original=True,
    givens=group_givens(58, between(57, 61), 88_685, 3748) | rate_givens(0.00651, 0.03789, 0.01287, 0.02845),
    statement=GROUP + RATES + Text(
        "Ces taux sont ceux d'un modèle B. On veut le remplacer par un modèle plus simple qui part des mêmes "
        "effectifs, garde les mêmes taux de mortalité et donne autant d'actifs à <<x + 1>> ans. Pour le modèle A, dont "
        "les taux sont $I_A$ et $R_A$, on impose en outre $I_A/I = R_A/R$.",
        "These are the rates of a model B. It is to be replaced by a simpler model that starts from the same numbers, "
        "keeps the same mortality rates, and gives as many active lives at age <<x + 1>>. For model A, whose rates are "
        "$I_A$ and $R_A$, we also require $I_A/I = R_A/R$.",
    ),
    parts=[
        Part("practical", PROBABILITY, "i", Text(
            "Calculez le taux d'invalidité du modèle pratique équivalent.",
            "Find the disablement rate of the equivalent practical model.",
        ), decimals=RATE_DECIMALS),
        Part("disablement", PROBABILITY, "I_A", Text(
            "Calculez le taux d'invalidité du modèle A équivalent.",
            "Find the disablement rate of the equivalent model A.",
        )),
        Part("recovery", PROBABILITY, "R_A", Text(
            "Calculez le taux de rétablissement du modèle A équivalent.",
            "Find the recovery rate of the equivalent model A.",
        )),
    ],
    solve=solve,
    errata=[Erratum(Text(
        "Le rapport $R/I$ de la formule (39) se lit avec les deux taux du modèle B ; le texte numérisé y met le taux "
        "de rétablissement du modèle A, encore inconnu.",
        "The ratio $R/I$ in formula (39) takes both rates from model B; the scanned text has the recovery rate of "
        "model A there, which is still unknown.",
    ), "disablement", where=IN_CHUARD)],
)
