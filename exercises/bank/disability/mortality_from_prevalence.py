"""The mortality rate of the disabled, deduced in model A from the disabled share of the living at two ages."""

from exercises import AGE, LIVES, PROBABILITY, Exercise, Given, Givens, Mistake, Part, Text, Work, between
from exercises.bank.disability._mistakes import FULL_YEAR_EXPOSURE, HALF_RATE, HALF_YEAR_ROOT
from exercises.bank.disability._parts import BECAME_DISABLED
from exercises.bank.disability._statements import ASSUMPTIONS, MODEL_A, by_age, describe, lives, near
from exercises.engine.givens import Choices
from exercises.shared.mistakes.decrements import CONVERTED_AGAIN, SINGLE_RATES_ADDED
from exercises.topics import DISABILITY

SAME_LIVING = Mistake("same_living", Text(
    "Vous avez appliqué la seconde prévalence aux vivants du début de l'année. Elle porte sur ceux de la fin, moins "
    "nombreux.",
    "You applied the second prevalence to the living at the start of the year. It is a share of those at its end, "
    "who are fewer.",
))
ALL_EXPOSED = Mistake("all_exposed", Text(
    "Vous avez exposé tous les vivants à l'invalidité. Seuls les actifs peuvent devenir invalides.",
    "You exposed all the living to disablement. Only the active can become disabled.",
))
NET_RISE = Mistake("net_rise_for_entrants", Text(
    "Vous avez pris la hausse du nombre d'invalides. Les nouveaux sont plus nombreux : ils remplacent aussi ceux qui "
    "sont décédés ou se sont rétablis.",
    "You took the rise in the number of disabled lives. The newcomers are more: they also replace those who died or "
    "recovered.",
))


def solve(g: Givens, w: Work) -> None:
    describe(w, ASSUMPTIONS, MODEL_A)
    movers = w.answer("movers", g.living * (1 - g.prevalence) * g.entry, Text(
        "Seuls les actifs peuvent devenir invalides, et la probabilité donnée tient déjà compte de leurs décès.",
        "Only the active can become disabled, and the probability given already allows for their deaths.",
    ), mistakes={ALL_EXPOSED: g.living * g.entry})
    w.also(movers, mistakes={CONVERTED_AGAIN: g.living * (1 - g.prevalence) * g.entry * (1 - g.q / 2)})
    disabled = w.step(lives("i"), g.living * (1 - g.q) * g.next_prevalence, LIVES, Text(
        "La mortalité générale donne les vivants de <<x + 1>> ans, et la prévalence, les invalides parmi eux.",
        "General mortality gives the living at age <<x + 1>>, and prevalence the disabled among them.",
    ), mistakes={SAME_LIVING: g.living * g.next_prevalence})
    stayers = w.step(lives("ii"), g.living * g.prevalence * (1 - g.exit), LIVES, Text(
        "Certains étaient déjà invalides à <<x>> ans, et ne sont ni décédés ni rétablis.",
        "Some were already disabled at age <<x>>, and have neither died nor recovered.",
    ))
    entrants = w.answer("became_disabled", disabled - stayers, Text(
        "Les invalides de <<x + 1>> ans qui ne l'étaient pas un an plus tôt le sont devenus dans l'année.",
        "The lives disabled at age <<x + 1>> who were not so a year earlier became disabled during the year.",
    ))
    share = g.next_prevalence * (1 - g.q) - g.prevalence * (1 - g.exit)
    w.also(entrants, mistakes={NET_RISE: disabled - g.living * g.prevalence}, routes=[g.living * share])
    inconsistent = Text(
        "Ces données se contredisent : aucun taux de mortalité et de rétablissement ne mène à next_prevalence.",
        "These givens disagree: no mortality and recovery rates lead to next_prevalence.",
    )
    w.require(entrants > 0 and entrants <= movers, inconsistent)

    survival = w.step("z", entrants / movers, PROBABILITY, Text(
        "La part $z$ des nouveaux invalides encore en vie est leur probabilité de survivre à la seconde moitié de "
        "l'année.",
        "The share $z$ of the newly disabled still alive is their probability of surviving the second half of the "
        "year.",
    ))
    mortality = w.answer("q_disabled", 2 * (1 - survival) / (2 - survival), Text(
        "Sous l'hypothèse DUD, $z = (1 - q^i)/(1 - q^i/2)$ : on isole $q^i$.",
        "Under UDD, $z = (1 - q^i)/(1 - q^i/2)$: solve for $q^i$.",
    ), mistakes={FULL_YEAR_EXPOSURE: 1 - survival, HALF_RATE: 2 * (1 - survival)})
    w.also(mortality, mistakes={HALF_YEAR_ROOT: 1 - survival**2},
        routes=[1 - 1 / (2 * ((1 - g.prevalence) * g.entry) / share - 1)])
    w.require(mortality <= g.exit, inconsistent)
    w.answer("recovery", 1 - (1 - g.exit) / (1 - mortality), Text(
        "Rester invalide, c'est échapper aux deux décroissances : $1 - s = (1 - q^i)(1 - R)$.",
        "To stay disabled is to escape both decrements: $1 - s = (1 - q^i)(1 - R)$.",
    ), mistakes={SINGLE_RATES_ADDED: g.exit - mortality})
    w.note(Text(
        "Ces taux reposent sur une petite différence entre deux effectifs : en pratique, une faible erreur sur une "
        "prévalence les fausse beaucoup.",
        "These rates rest on a small difference between two numbers: in practice a slight error in a prevalence "
        "throws them far off.",
    ))


def consistent_prevalence(g: Givens) -> Choices:
    """Those that put the mortality rate of the disabled between about 3% and 5%."""
    low, high = ((g.prevalence * (1 - g.exit) + (1 - g.prevalence) * g.entry * z) / (1 - g.q) for z in (0.975, 0.985))
    return between(round(low, 5), round(high, 5), 0.00001)


EXERCISE = Exercise(
    id="D6",
    topic=DISABILITY,
    title=Text("La mortalité des invalides déduite de la prévalence", "Disabled mortality from prevalence"),
    difficulty=2,
    minutes=15,
    original=True,
    givens={
        "x": Given(60, AGE, between(54, 61)),
        "living": Given(100_000, LIVES, between(80_000, 100_000, 5000), r"\ell_{<<x>>}"),
        "prevalence": Given(0.0625, PROBABILITY, by_age(0.01, 1.2, 0.001), "j_{<<x>>}"),
        "q": Given(0.00982, PROBABILITY, by_age(0.0035, 1.11, 0.0001), "q_{<<x>>}"),
        "entry": Given(0.02006, PROBABILITY, by_age(0.003, 1.22, 0.0001), r"I^{\ast}"),
        "exit": Given(0.05656, PROBABILITY, lambda g: near(0.04 + 0.08 * 0.92 ** (g.x - 50), 0.001), "s"),
        "next_prevalence": Given(0.07818, PROBABILITY, consistent_prevalence, "j_{<<x + 1>>}"),
    },
    statement=Text(
        r"Un groupe de $\ell_{<<x>>} = <<living>>$ personnes de <<x>> ans suit le modèle rationnel A, avec des taux "
        "inconnus : $q^a$ et $q^i$ pour le décès des actifs et des invalides, $I$ pour l'invalidité et $R$ pour le "
        "rétablissement. On a observé :\n\n"
        "- la prévalence, ou part des invalides parmi les vivants : $j_{<<x>>} = <<prevalence>>$ et "
        "$j_{<<x + 1>>} = <<next_prevalence>>$ ;\n"
        "- la probabilité de décéder dans l'année, tous états réunis : $q_{<<x>>} = <<q>>$ ;\n"
        "- la probabilité qu'un actif devienne invalide dans l'année, compte tenu des décès d'actifs : "
        r"$I^{\ast} = <<entry>>$ ;" "\n"
        "- la probabilité qu'un invalide décède ou se rétablisse dans l'année : $s = <<exit>>$.",
        r"A group of $\ell_{<<x>>} = <<living>>$ lives aged <<x>> follows rational model A, with unknown rates: $q^a$ "
        "and $q^i$ for the deaths of the active and the disabled, $I$ for disablement and $R$ for recovery. You "
        "observe:\n\n"
        "- the prevalence, or disabled share of the living: $j_{<<x>>} = <<prevalence>>$ and "
        "$j_{<<x + 1>>} = <<next_prevalence>>$;\n"
        "- the probability of dying in the year, all states together: $q_{<<x>>} = <<q>>$;\n"
        "- the probability that an active life becomes disabled in the year, allowing for deaths while active: "
        r"$I^{\ast} = <<entry>>$;" "\n"
        "- the probability that a disabled life dies or recovers in the year: $s = <<exit>>$.",
    ),
    parts=[
        Part("movers", LIVES, "G^{ai}", Text(
            "Combien de personnes deviennent invalides dans l'année, y compris celles qui décèdent ensuite ?",
            "How many lives become disabled in the year, including those who then die?",
        )),
        BECAME_DISABLED,
        Part("q_disabled", PROBABILITY, "q^i", Text(
            "Calculez le taux de mortalité des invalides.", "Find the mortality rate of the disabled.",
        )),
        Part("recovery", PROBABILITY, "R", Text("Calculez le taux de rétablissement.", "Find the recovery rate.")),
    ],
    solve=solve,
)
