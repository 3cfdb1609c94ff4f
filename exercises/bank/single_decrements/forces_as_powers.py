"""Two forces of decrement that grow as the same power of time."""

from exercises import (
    COUNT, FACTOR, FORMULA, PROBABILITY, Exercise, Expr, Given, Givens, Mistake, Part, Text, Work, between, bind, exp,
)
from exercises.bank.single_decrements._associated_tables import SHARES_OF_RATES, UNIFORM_ASSUMED, rival_split
from exercises.shared.decrements import FIXED_SHARE, SOME_FORCE, decrement_diagram
from exercises.shared.mistakes.decrements import ALL_CAUSES, SINGLE_RATES_ADDED
from exercises.shared.mistakes.survival import FORCE_NOT_INTEGRATED, ONE_FORCE_ONLY
from exercises.shared.notation import TAU, p, q
from exercises.topics import SINGLE_DECREMENTS

FORCE_WITHOUT_SURVIVAL = Mistake("force_without_survival", Text(
    "Vous avez intégré la force seule. Elle n'agit que sur ceux qui sont encore là : il faut la multiplier par la "
    "probabilité de survie avant d'intégrer.",
    "You integrated the force alone. It acts only on those still there: multiply it by the probability of survival "
    "before integrating.",
))
FORCE_IN_EXPONENT = Mistake("force_in_exponent", Text(
    "Vous avez mis la force elle-même dans l'exposant. Il y faut son intégrale, de 0 à $t$.",
    "You put the force itself in the exponent. Its integral from 0 to $t$ belongs there.",
))


def solve(g: Givens, w: Work) -> None:
    w.require(g.k1 + g.k2 > 0, SOME_FORCE)
    w.prefer(g.k1.value != g.k2.value)
    w.show(decrement_diagram("μ⁽¹⁾", "μ⁽²⁾"))
    raised = g.power + 1
    t = w.variable("t", 0, (3 / (g.k1 + g.k2).value) ** (1 / raised))
    w.define(growth=t**g.power)

    k = w.step("k", g.k1 + g.k2, FACTOR, Text(
        r"Les forces s'additionnent : la force totale est $k\,<<growth>>$, où $k$ est la somme des coefficients $k_j$.",
        r"The forces add up: the total force is $k\,<<growth>>$, where $k$ is the sum of their coefficients $k_j$.",
    ))
    survival = w.answer("survival", exp(-k * t**raised / raised), Text(
        "La probabilité de survie s'obtient en intégrant la force totale de 0 à $t$.",
        "The survival probability comes from integrating the total force from 0 to $t$.",
    ), via=r"\exp\left(-\int_0^t \mu_{x+s}^{(\tau)}\,ds\right)",
        mistakes={FORCE_NOT_INTEGRATED: exp(-k * t**raised), ONE_FORCE_ONLY: exp(-g.k1 * t**raised / raised)})
    w.also(survival, mistakes={FORCE_IN_EXPONENT: exp(-k * t**g.power),
        SINGLE_RATES_ADDED: exp(-g.k1 * t**raised / raised) + exp(-g.k2 * t**raised / raised) - 1})

    leaves = w.step(q(cause=TAU), 1 - exp(-k / raised), PROBABILITY, Text(
        "La probabilité de sortir dans l'année est le complément de la survie en $t = 1$.",
        "The probability of leaving within the year is the complement of survival at $t = 1$.",
    ), via=r"1 - \exp\left(-\int_0^1 k\,<<growth>>\,dt\right)", mistakes={FORCE_NOT_INTEGRATED: 1 - exp(-k)})
    dependent: list[Expr] = []
    for j, own, other in ((1, g.k1, g.k2), (2, g.k2, g.k1)):
        single, rival = 1 - exp(-own / raised), 1 - exp(-other / raised)
        rate = w.answer(f"q{j}", own / k * leaves, bind(FIXED_SHARE, j=j),
            mistakes={ONE_FORCE_ONLY: single, ALL_CAUSES: leaves})
        w.also(rate, routes=[leaves - first for first in dependent], mistakes={FORCE_WITHOUT_SURVIVAL: own / raised})
        rival_split(w, rate, SHARES_OF_RATES, single / (single + rival) * leaves)
        rival_split(w, rate, UNIFORM_ASSUMED, single * (1 - rival / 2))
        dependent.append(rate)
    w.strict()


EXERCISE = Exercise(
    id="2.19",
    topic=SINGLE_DECREMENTS,
    title=Text("Forces proportionnelles à une puissance du temps", "Forces that are powers of time"),
    difficulty=2,
    minutes=8,
    givens={
        "k1": Given(0.7, FACTOR, between(0.1, 0.9, 0.02), "k_1"),
        "k2": Given(0.3, FACTOR, between(0.1, 0.9, 0.02), "k_2"),
        "power": Given(2, COUNT, between(1, 3), limits=(1, 6)),
    },
    statement=Text(
        r"Une personne d'âge $x$ est soumise à deux décroissances. Pour $t \ge 0$, en années, leurs forces sont "
        r"$\mu_{x+t}^{(j)} = k_j\,<<growth>>$, où $k_1 = <<k1>>$ et $k_2 = <<k2>>$.",
        r"A life aged $x$ is subject to two decrements. For $t \ge 0$, in years, their forces are "
        r"$\mu_{x+t}^{(j)} = k_j\,<<growth>>$, where $k_1 = <<k1>>$ and $k_2 = <<k2>>$.",
    ),
    parts=[
        Part("survival", FORMULA, p("x", "t", cause=TAU), Text(
            "Donnez la probabilité d'échapper aux deux causes jusqu'au temps $t$.",
            "Give the probability of escaping both causes until time $t$.",
        )),
        *(Part(f"q{j}", PROBABILITY, q(cause=j), Text(
            f"En présence des deux causes, calculez la probabilité de sortir par la cause {j} d'ici un an.",
            f"With both causes acting, find the probability of leaving by cause {j} within one year.",
        ), row="dependent") for j in (1, 2)),
    ],
    solve=solve,
)
