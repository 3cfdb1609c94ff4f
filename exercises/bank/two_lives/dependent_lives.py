"""The four-state model of a couple, with a common accident and heavier mortality after a bereavement."""

from exercises import (
    FACTOR, FORCE, MONEY, PROBABILITY, YEARS, Exercise, Expr, Given, Givens, Mistake, Part, Text, Work, between, bind,
    exp,
)
from exercises.bank.two_lives._mistakes import LIVES_SWAPPED, STATUSES_SWAPPED
from exercises.bank.two_lives._statuses import JOINT, couple_diagram
from exercises.shared.mistakes.states import FORCE_AS_YEARLY_PROBABILITY, NO_STAY_AFTER
from exercises.shared.notation import continuous_annuity, transition
from exercises.shared.phrases import BENEFITS
from exercises.shared.rounding import five_decimals
from exercises.topics import TWO_LIVES

COMMON_SHOCK_FORGOTTEN = Mistake("common_shock_forgotten", Text(
    "Vous avez oublié les décès simultanés : le couple quitte aussi l'état 0 en passant directement à l'état 3.",
    "You left out simultaneous deaths: the couple also leaves state 0 by going straight to state 3.",
))
BEREAVEMENT_IGNORED = Mistake("bereavement_ignored", Text(
    r"Vous avez gardé la force de mortalité d'avant le veuvage. Après le premier décès, ce sont $\mu^{13}$ et "
    r"$\mu^{23}$ qui s'appliquent.",
    r"You kept the force of mortality from before the bereavement. After the first death, $\mu^{13}$ and $\mu^{23}$ "
    r"apply.",
))
SIMULTANEOUS_DEATHS_UNPAID = Mistake("simultaneous_deaths_unpaid", Text(
    "Vous n'avez payé qu'au décès d'un survivant. Le passage direct de l'état 0 à l'état 3 donne aussi droit à la "
    "prestation.",
    "You paid only on the death of a survivor. The direct move from state 0 to state 3 brings the benefit too.",
))
INDEPENDENCE_ASSUMED = Mistake("independence_assumed", Text(
    "Vous avez utilisé une formule qui suppose deux vies indépendantes. Ici, la mortalité de $(y)$ dépend du sort de "
    "$(x)$ : il faut suivre le couple d'un état à l'autre.",
    "You used a formula that assumes two independent lives. Here the mortality of $(y)$ depends on what becomes of "
    "$(x)$: follow the couple from state to state.",
))
WIDOWED = Text(
    "À l'entrée dans l'état <<k>> commence une rente viagère sur le survivant, à sa nouvelle force. On la multiplie "
    r"par la valeur de 1 versé à cette entrée, $\mu^{0<<k>>}\,\bar{a}^{00}_{xy}$.",
    "On entry to state <<k>>, a life annuity starts on the survivor, at the new force. Multiply it by the value of 1 "
    r"paid on that entry, $\mu^{0<<k>>}\,\bar{a}^{00}_{xy}$.",
)


def solve(g: Givens, w: Work) -> None:
    w.show(couple_diagram(g.mu01, g.mu02, g.mu13, g.mu23, both=g.mu03))
    leaving = w.step(r"\mu^{0\bullet}", g.mu01 + g.mu02 + g.mu03, FORCE, Text(
        r"La force totale de sortie de l'état 0, notée $\mu^{0\bullet}$, est la somme de ses trois forces.",
        r"The total force out of state 0, written $\mu^{0\bullet}$, is the sum of its three forces.",
    ), mistakes={COMMON_SHOCK_FORGOTTEN: g.mu01 + g.mu02})
    w.prefer(abs((leaving - g.mu23).value) > 0.005)
    together = w.answer("both_alive", exp(-leaving * g.n), Text(
        "On ne revient jamais à l'état 0 : y être, c'est ne l'avoir jamais quitté.",
        "State 0 is never entered again: to be there is never to have left.",
    ))

    years: int = g.n

    def widowed(entering: Expr, dying: Expr) -> Expr:
        if abs((leaving - dying).value) < 1e-9:  # the integrand is then constant
            return entering * years * together
        return entering * (exp(-dying * years) - together) / (leaving - dying)

    widow = w.answer("y_alone", widowed(g.mu02, g.mu23), Text(
        "Le couple reste dans l'état 0 jusqu'à un temps $t$, $(x)$ décède, puis $(y)$ survit seul jusqu'au temps "
        "<<n>>. On intègre sur $t$.",
        "The couple stays in state 0 until some time $t$, $(x)$ dies, then $(y)$ survives alone to time <<n>>. "
        "Integrate over $t$.",
    ), via=r"\int_0^{<<n>>} e^{-\mu^{0\bullet} t}\,\mu^{02}\,e^{-\mu^{23}(<<n>> - t)}\,dt",
        mistakes={BEREAVEMENT_IGNORED: widowed(g.mu02, g.mu01), LIVES_SWAPPED: widowed(g.mu01, g.mu13)})

    both = w.step(continuous_annuity(JOINT, states="00"), 1 / (leaving + g.delta), FACTOR, Text(
        "La rente versée dans l'état 0 est l'intégrale de la probabilité actualisée d'y être.",
        "The annuity paid in state 0 is the integral of the discounted probability of being there.",
    ), via=r"\int_0^\infty e^{-(\mu^{0\bullet} + \delta)t}\,dt")
    y_alone = w.answer("reversionary", g.mu02 * both / (g.mu23 + g.delta), bind(WIDOWED, k=2),
        mistakes={BEREAVEMENT_IGNORED: g.mu02 * both / (g.mu01 + g.delta)})
    x_alone = w.step(continuous_annuity(JOINT, states="01"), g.mu01 * both / (g.mu13 + g.delta), FACTOR,
        bind(WIDOWED, k=1), mistakes={BEREAVEMENT_IGNORED: g.mu01 * both / (g.mu02 + g.delta)})
    after_one = g.mu13 * x_alone + g.mu23 * y_alone
    cover = w.step(r"\bar{A}^{03}_{xy}", g.mu03 * both + g.mu13 * x_alone + g.mu23 * y_alone, FACTOR, Text(
        "On évalue d'abord une prestation de 1. Trois flèches mènent à l'état 3 : chacune compte pour sa force, "
        "multipliée par la rente de l'état d'où elle part.",
        "First value a benefit of 1. Three arrows lead to state 3: each counts for its force times the annuity in "
        "the state it leaves.",
    ), mistakes={SIMULTANEOUS_DEATHS_UNPAID: after_one, COMMON_SHOCK_FORGOTTEN: after_one,
        BEREAVEMENT_IGNORED: g.mu03 * both + g.mu02 * x_alone + g.mu01 * y_alone})
    w.answer("second_death", g.benefit * cover, Text(
        "On multiplie par la prestation $b$.", "Multiply by the benefit $b$.",
    ), routes=[g.benefit * (1 - g.delta * (both + x_alone + y_alone))])

    w.also(together, mistakes={FORCE_AS_YEARLY_PROBABILITY: (1 - leaving) ** years})
    w.also(widow, mistakes={NO_STAY_AFTER: g.mu02 / leaving * (1 - together),
        INDEPENDENCE_ASSUMED: (1 - exp(-g.mu02 * years)) * exp(-g.mu01 * years)})
    if gap := (leaving - g.mu23).value:
        w.also(widow, routes=[five_decimals(w, widow, 1 / gap)(widowed(g.mu02, g.mu23) * gap) / gap])
    w.also(y_alone, mistakes={INDEPENDENCE_ASSUMED: 1 / (g.mu23 + g.delta) - both})
    w.also(cover, mistakes={STATUSES_SWAPPED: leaving * both})
    w.strict()


EXERCISE = Exercise(
    id="L10",
    topic=TWO_LIVES,
    title=Text("Vies dépendantes : le modèle à quatre états", "Dependent lives: the four-state model"),
    difficulty=3,
    minutes=20,
    original=True,
    givens={
        "mu01": Given(0.02, FORCE, between(0.01, 0.03, 0.005), r"\mu^{01}", limits=(0.0001, 5)),
        "mu02": Given(0.03, FORCE, lambda g: between(g.mu01 + 0.01, 0.06, 0.005), r"\mu^{02}", limits=(0.0001, 5)),
        "mu03": Given(0.005, FORCE, between(0.002, 0.006, 0.001), r"\mu^{03}", limits=(0, 5)),
        "mu13": Given(0.05, FORCE, lambda g: between(g.mu02 + 0.01, g.mu02 + 0.03, 0.005), r"\mu^{13}", (0.0001, 5)),
        "mu23": Given(0.035, FORCE, lambda g: between(g.mu01 + 0.01, g.mu01 + 0.02, 0.005), r"\mu^{23}", (0.0001, 5)),
        "delta": Given(0.05, FORCE, between(0.03, 0.07, 0.005), r"\delta", limits=(0, 1)),
        "n": Given(10, YEARS, between(5, 20, 5)),
        "benefit": Given(100_000, MONEY, between(50_000, 500_000, 50_000), "b"),
    },
    statement=Text(
        r"Un couple $(x, y)$ suit un modèle markovien à quatre états : les deux en vie (0), seul $(x)$ en vie (1), "
        r"seul $(y)$ en vie (2), les deux décédés (3). Les vies sont dépendantes : un accident peut emporter les deux "
        r"à la fois, et la mortalité change avec le veuvage."
        "\n\n"
        r"Les forces sont constantes : $\mu^{01} = <<mu01>>$, $\mu^{02} = <<mu02>>$, $\mu^{03} = <<mu03>>$, "
        r"$\mu^{13} = <<mu13>>$ et $\mu^{23} = <<mu23>>$. Les deux sont en vie aujourd'hui, et la force d'intérêt est "
        r"$\delta = <<delta>>$.",
        r"A couple $(x, y)$ follows a Markov model with four states: both alive (0), only $(x)$ alive (1), only $(y)$ "
        r"alive (2), both dead (3). The lives are dependent: one accident can kill both, and mortality changes after "
        r"a bereavement."
        "\n\n"
        r"The forces are constant: $\mu^{01} = <<mu01>>$, $\mu^{02} = <<mu02>>$, $\mu^{03} = <<mu03>>$, "
        r"$\mu^{13} = <<mu13>>$ and $\mu^{23} = <<mu23>>$. Both are alive today, and the force of interest is "
        r"$\delta = <<delta>>$.",
    ),
    parts=[
        Part("both_alive", PROBABILITY, transition("00", "<<n>>", JOINT), Text(
            "Calculez la probabilité que les deux soient en vie dans <<n>> ans.",
            "Find the probability that both are alive in <<n>> years.")),
        Part("y_alone", PROBABILITY, transition("02", "<<n>>", JOINT), Text(
            "Calculez la probabilité que seul $(y)$ soit en vie dans <<n>> ans.",
            "Find the probability that only $(y)$ is alive in <<n>> years.")),
        Part("reversionary", FACTOR, continuous_annuity(JOINT, states="02"), Text(
            "Calculez la valeur présente actuarielle d'une rente continue de 1 par année, versée à $(y)$ sa vie "
            "durant après le décès de $(x)$.",
            "Find the actuarial present value of a continuous annuity of 1 a year, paid to $(y)$ for life after the "
            "death of $(x)$.")),
        Part("second_death", MONEY, BENEFITS, Text(
            "Calculez la valeur présente actuarielle d'une prestation $b$ de <<benefit>>, versée au moment de l'entrée "
            "dans l'état 3.",
            "Find the actuarial present value of a benefit $b$ of <<benefit>>, paid at the moment of entry to "
            "state 3.")),
    ],
    solve=solve,
)
