"""The practical model's disablement rate that matches rational model A, then model B."""

from exercises import CHOICE, PROBABILITY, Exercise, Givens, Mistake, Part, Text, Work, between
from exercises.shared.disability import (
    ASSUMPTIONS, GROUP, MODEL_A, MODEL_B, PRACTICAL_MODEL, RATES, describe, group_givens, lives, rate_givens,
)
from exercises.shared.disability_conversions import mortality_ratio, practical_rate, require_net_disablement
from exercises.shared.disability_paths import TOTAL, Paths, sides
from exercises.shared.mistakes.states import NO_RECOVERY
from exercises.topics import DISABILITY

SAME_MORTALITY = Mistake("same_mortality", Text(
    "Vous avez compensé les deux flux sans tenir compte des décès. Avant de changer d'état, actifs et invalides ne "
    "meurent pas au même taux.",
    "You netted the two flows with no regard to deaths. Before changing state, the active and the disabled do not "
    "die at the same rate.",
))
ONE_GROUP = Mistake("one_group_matched", Text(
    "Écrivez aussi l'égalité des invalides, simplifiez-la, et comparez-la à celle des actifs.",
    "Write the equation for the disabled too, simplify it, and compare it with the one for the active.",
))


def solve(g: Givens, w: Work) -> None:
    describe(w, ASSUMPTIONS, PRACTICAL_MODEL, MODEL_A, MODEL_B)
    ratio = mortality_ratio(w, g)
    net = g.disablement - g.disabled / g.active * g.recovery * ratio
    require_net_disablement(w, net >= 0)
    w.answer("from_a", net, Text(
        "Le taux pratique est le taux d'invalidité, moins les rétablissements ramenés à un actif.",
        "The practical rate is the disablement rate, less the recoveries for each active life.",
    ), mistakes={NO_RECOVERY: g.disablement, SAME_MORTALITY: g.disablement - g.disabled / g.active * g.recovery})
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
    falling_ill, recovering = paths.leave(active, disabled), paths.leave(disabled, active)
    arrivals = recovering.settled() + falling_ill.returned()
    practical_rate(w, "from_b_active", g, paths.count("a", paths.stayers(active) + arrivals, TOTAL))

    entrants, relapsed = falling_ill.settled(), recovering.returned()
    next_disabled = paths.count("i", paths.stayers(disabled) + entrants + relapsed, TOTAL)
    newcomers = next_disabled - g.disabled * (1 - g.q_disabled)
    require_net_disablement(w, newcomers >= 0)
    newcomers = paths.count(r"\ast", newcomers, Text(
        "Dans le modèle pratique, tous les invalides qui survivent restent invalides. Pour atteindre l'effectif du "
        "modèle B, les nouveaux invalides doivent fournir le reste.",
        "In the practical model every disabled life who survives stays disabled. To reach the number in model B, the "
        "newly disabled must make up the rest.",
    ))
    w.answer("from_b_disabled", newcomers / (g.active * (1 - g.q_active / 2) * (1 - falling_ill.deaths)), Text(
        rf"Le modèle pratique en fournit ${lives('a', 0)}\,i\,(1 - q^a/2)(1 - \tilde{{q}}^i)$ : on isole $i$.",
        rf"The practical model provides ${lives('a', 0)}\,i\,(1 - q^a/2)(1 - \tilde{{q}}^i)$ of them: solve for $i$.",
    ))
    w.note(Text(
        "Les deux taux tirés du modèle B ne sont pas égaux algébriquement, mais leur écart est d'ordinaire "
        "négligeable. Chuard retient celui des actifs.",
        "The two rates from model B are not algebraically equal, but as a rule the gap is negligible. Chuard keeps "
        "the one for the active lives.",
    ))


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
        )),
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
        )),
        Part("from_b_disabled", PROBABILITY, "i_B^i", Text(
            "Quel taux $i$ donne autant d'invalides à <<x + 1>> ans que le modèle B ?",
            "Which rate $i$ gives as many disabled lives at age <<x + 1>> as model B?",
        )),
    ],
    solve=solve,
)
