"""The practical model's disablement rate that matches rational model A, then model B."""

from exercises import CHOICE, PROBABILITY, Exercise, Givens, Mistake, Part, Text, Work, between
from exercises.bank.disability._conversions import (
    disabled_per_active, model_b_year, mortality_ratio, practical_rate, rate_for_model_b, require_net_disablement,
)
from exercises.bank.disability._mistakes import SAME_MORTALITY, TWO_CHANGES
from exercises.bank.disability._parts import RATE_DECIMALS
from exercises.bank.disability._paths import TOTAL, Paths, corrections, sides
from exercises.bank.disability._statements import (
    ASSUMPTIONS, GROUP, MODEL_A, MODEL_B, PRACTICAL_MODEL, RATES, describe, group_givens, lives, rate_givens,
)
from exercises.shared.mistakes.decrements import HALF_FORGOTTEN, SINGLE_FOR_DEPENDENT, SINGLE_RATES_ADDED
from exercises.shared.mistakes.states import NO_RECOVERY
from exercises.topics import DISABILITY

ONE_GROUP = Mistake("one_group_matched", Text(
    "Écrivez aussi l'égalité des invalides, simplifiez-la, et comparez-la à celle des actifs.",
    "Write the equation for the disabled too, simplify it, and compare it with the one for the active.",
))
OTHER_GROUP = Mistake("other_group_matched", Text(
    "C'est le taux qui reproduit les actifs du modèle B. Celui qui en reproduit les invalides est voisin, mais il "
    "vient d'une autre équation.",
    "That is the rate that matches the active lives of model B. The one that matches its disabled lives is close, but "
    "comes from another equation.",
))


def solve(g: Givens, w: Work) -> None:
    describe(w, ASSUMPTIONS, PRACTICAL_MODEL, MODEL_A, MODEL_B)
    ratio = mortality_ratio(w, g)
    net = g.disablement - g.disabled / g.active * g.recovery * ratio
    require_net_disablement(w, net >= 0)
    from_a = w.answer("from_a", net, Text(
        "Le taux pratique est le taux d'invalidité, moins les rétablissements ramenés à un actif.",
        "The practical rate is the disablement rate, less the recoveries for each active life.",
    ), mistakes={NO_RECOVERY: g.disablement, SAME_MORTALITY: g.disablement - g.disabled / g.active * g.recovery})
    per_active = disabled_per_active(w, g)
    w.also(from_a, mistakes={TWO_CHANGES: rate_for_model_b(g, g.disabled / g.active),
        SINGLE_RATES_ADDED: net * (1 - g.q_active)}, routes=[g.disablement - per_active * g.recovery * ratio])
    w.choose("also_matched", "always", Text(
        "On égale les invalides des deux modèles, puis on simplifie par $1 - q^i$. Il reste "
        r"$\Lambda^a_{<<x>>}(I - i)(1 - q^a/2) = \Lambda^i_{<<x>>}\,R\,(1 - q^i/2)$, ce que donne aussi l'égalité des "
        "actifs : le même taux reproduit les deux effectifs du modèle A.",
        "Equate the disabled of the two models, and cancel $1 - q^i$. This leaves "
        r"$\Lambda^a_{<<x>>}(I - i)(1 - q^a/2) = \Lambda^i_{<<x>>}\,R\,(1 - q^i/2)$, which the equation for the active "
        "gives too: one rate gives both numbers of model A.",
    ), hint=Text(
        "Égalez le nombre d'invalides de fin d'année dans les deux modèles, puis simplifiez.",
        "Equate the year-end numbers of disabled lives in the two models, then simplify.",
    ), mistakes={ONE_GROUP: "equal_mortality"})

    active, disabled = sides(g)
    paths = Paths(w)
    falling_ill, recovering, round_trip, next_active = model_b_year(w, g)
    for_active = practical_rate(w, "from_b_active", g, next_active)

    entrants, relapsed = falling_ill.settled(), recovering.returned()
    next_disabled = paths.count("i", paths.stayers(disabled) + entrants + relapsed.alive, TOTAL)
    newcomers = next_disabled - g.disabled * (1 - g.q_disabled)
    require_net_disablement(w, newcomers >= 0)
    newcomers = paths.count(r"\ast", newcomers, Text(
        "Dans le modèle pratique, tous les invalides qui survivent restent invalides. Pour atteindre l'effectif du "
        r"modèle B, les nouveaux invalides doivent fournir le reste, noté $\Lambda^{\ast}$.",
        "In the practical model every disabled life who survives stays disabled. To reach the number in model B, the "
        r"newly disabled must make up the rest, written $\Lambda^{\ast}$.",
    ))
    late = 1 - falling_ill.deaths
    for_disabled = w.answer("from_b_disabled", newcomers / (g.active * (1 - g.q_active / 2) * late), Text(
        rf"Le modèle pratique en fournit ${lives('a', 0)}\,i\,(1 - q^a/2)(1 - \tilde{{q}}^i)$ : on isole $i$.",
        rf"The practical model provides ${lives('a', 0)}\,i\,(1 - q^a/2)(1 - \tilde{{q}}^i)$ of them: solve for $i$.",
    ))
    net_loss = per_active * (g.recovery * (1 - g.q_disabled) - disabled.returns(active))
    w.also(for_disabled, routes=[(active.settles(disabled) - net_loss) / ((1 - g.q_active / 2) * late)], mistakes={
        NO_RECOVERY: g.disablement,
        OTHER_GROUP: for_active,
        SINGLE_FOR_DEPENDENT: newcomers / (g.active * late),
        HALF_FORGOTTEN: newcomers / (g.active * (1 - g.q_active) * late),
    })
    w.note(Text(
        "Les deux taux tirés du modèle B ne sont pas égaux algébriquement, mais leur écart est d'ordinaire "
        "négligeable. Chuard retient celui des actifs.",
        "The two rates from model B are not algebraically equal, but as a rule the gap is negligible. Chuard keeps "
        "the one for the active lives.",
    ))

    # These move a rate less than rounding does: second-order terms of the half-year rates, deaths on a round trip.
    w.immaterial(*corrections(falling_ill.deaths, recovering.deaths, recovering.change))
    w.immaterial(*corrections(falling_ill.movers), *round_trip.deaths, parts=["from_b_active"])
    w.immaterial(*corrections(recovering.movers), *relapsed.deaths, parts=["from_b_disabled"])
    w.immaterial(recovering.change, relapsed.alive)  # at these ages, a tenth of a life recovers and then relapses
    w.immaterial(OTHER_GROUP)  # the two rates may agree to the last decimal
    w.strict()


EXERCISE = Exercise(
    id="D4",
    topic=DISABILITY,
    title=Text("Le taux d'invalidité pratique équivalent", "The equivalent practical disablement rate"),
    difficulty=3,
    minutes=30,
    original=True,
    givens=group_givens(50, between(46, 54), 95_324, 951) | rate_givens(0.00304, 0.03573, 0.00278, 0.071),
    statement=GROUP + RATES + Text(
        "Selon la question, ces taux sont ceux d'un modèle A ou d'un modèle B. On cherche le taux $i$ d'un modèle "
        "pratique qui part des mêmes effectifs, avec les mêmes taux de mortalité.",
        "Each part says whether these rates are those of a model A or of a model B. We seek the rate $i$ of a "
        "practical model that starts from the same numbers, with the same mortality rates.",
    ),
    parts=[
        Part("from_a", PROBABILITY, "i_A", Text(
            "Quel taux $i$ donne autant d'actifs à <<x + 1>> ans que le modèle A ?",
            "Which rate $i$ gives as many active lives at age <<x + 1>> as model A?",
        ), decimals=RATE_DECIMALS),
        Part("also_matched", CHOICE, "", Text(
            "En général, le taux $i$ qui reproduit les actifs du modèle A en reproduit-il aussi les invalides ?",
            "In general, does the rate $i$ that matches the active lives of model A match its disabled lives too?",
        ), options={
            "equal_mortality": Text(
                "Seulement si les taux de mortalité sont égaux", "Only if the mortality rates are equal"),
            "always": Text("Oui, exactement", "Yes, exactly"),
            "no_recovery": Text("Seulement si personne ne se rétablit", "Only if nobody recovers"),
        }),
        Part("from_b_active", PROBABILITY, "i_B^a", Text(
            "Quel taux $i$ donne autant d'actifs à <<x + 1>> ans que le modèle B ?",
            "Which rate $i$ gives as many active lives at age <<x + 1>> as model B?",
        ), decimals=RATE_DECIMALS),
        Part("from_b_disabled", PROBABILITY, "i_B^i", Text(
            "Quel taux $i$ donne autant d'invalides à <<x + 1>> ans que le modèle B ?",
            "Which rate $i$ gives as many disabled lives at age <<x + 1>> as model B?",
        ), decimals=RATE_DECIMALS),
    ],
    solve=solve,
)
