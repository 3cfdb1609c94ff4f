"""Dependent rates from three single-decrement tables, under uniform decrements and under constant forces."""

from exercises import (
    FORCE, PROBABILITY, Erratum, Exercise, Expr, Given, Givens, Mistake, Part, Text, Work, between, bind, ln,
)
from exercises.bank.single_decrements._associated_tables import SHARES_OF_RATES, SINGLE_SURVIVALS_MULTIPLY
from exercises.shared.decrements import DEATH, FIXED_SHARE, FORCES_ADD, LEAVES_OR_STAYS, WITHDRAWAL, decrement_diagram
from exercises.shared.mistakes.decrements import SINGLE_FOR_DEPENDENT, SINGLE_RATES_ADDED
from exercises.shared.notation import TAU, mu, p, q
from exercises.shared.phrases import ON_THE_SHEET
from exercises.topics import SINGLE_DECREMENTS

CAUSES = (1, 2, 3)
ASSUMPTIONS = {
    "uniform": Text("des sorties uniformes (DUD) dans chaque table à décroissance unique",
        "uniform exits (UDD) in each single-decrement table"),
    "constant": Text("des forces constantes pendant l'année", "constant forces over the year"),
}

CROSS_TERM_FORGOTTEN = Mistake("cross_term_forgotten", Text(
    "Il manque le dernier terme. Avec trois causes, le produit des deux autres survies contient un terme en $t^2$, "
    "dont l'intégrale vaut un tiers du produit de leurs taux.",
    "The last term is missing. With three causes, the product of the two other survivals has a term in $t^2$, whose "
    "integral is a third of the product of their rates.",
))
OTHER_ASSUMPTION = Mistake("other_assumption", Text(
    "C'est la valeur sous l'autre hypothèse. Sous DUD dans chaque table à décroissance unique, on intègre le "
    "produit des survies aux autres causes ; sous des forces constantes (ou DUD dans la table à décroissances "
    "multiples), on partage les sorties selon les logarithmes. Le total est le même, mais pas le partage.",
    "That is the value under the other assumption. Under UDD in each single-decrement table, the product of the "
    "survivals from the other causes is integrated; under constant forces (or UDD in the multiple-decrement "
    "table), the exits are split by logarithms. The total is the same, but not the split.",
))
MID_YEAR_PRODUCT = Mistake("mid_year_product", Text(
    "Vous avez multiplié les deux autres survies prises au milieu de l'année. La moyenne d'un produit n'est pas le "
    "produit des moyennes : le terme en $t^2$ donne un tiers du produit des taux, et non un quart.",
    "You multiplied the two other survivals at mid-year. The average of a product is not the product of the "
    "averages: the term in $t^2$ gives a third of the product of the rates, not a quarter.",
))

UNIFORM = Text(
    "Sous l'hypothèse DUD, la cause <<j>> frappe à un rythme constant dans sa table, mais n'atteint que ceux qui sont "
    "encore là.",
    "Under UDD, cause <<j>> strikes at a steady pace in its own table, but reaches only those who are still there.",
)
CONSTANT = Text(
    r"Une force constante se lit dans sa table à décroissance unique : $1 - q_x^{\prime(<<j>>)} = e^{-\mu^{(<<j>>)}}$.",
    r"A constant force is read from its single-decrement table: $1 - q_x^{\prime(<<j>>)} = e^{-\mu^{(<<j>>)}}$.",
)
SPARED = Text(
    "Soit $S_<<j>>$ la probabilité moyenne, sur l'année, d'avoir échappé aux deux causes autres que <<j>>. Sous "
    r"l'hypothèse DUD, chacune laisse $1 - t\,q_x^{\prime(k)}$ au temps $t$ : on intègre leur produit de 0 à 1.",
    r"Let $S_<<j>>$ be the average, over the year, of the probability of having escaped the two causes other than "
    r"<<j>>. Under UDD each leaves $1 - t\,q_x^{\prime(k)}$ at time $t$: integrate their product from 0 to 1.",
)


def solve(g: Givens, w: Work) -> None:
    single: dict[int, Expr] = dict(zip(CAUSES, (g.q1_single, g.q2_single, g.q3_single), strict=True))
    added = g.q1_single + g.q2_single + g.q3_single
    w.require(added > 0 and all(rate < 1 for rate in single.values()), Text(
        "Chaque taux doit être inférieur à 1, et au moins un doit être positif.",
        "Each rate must be less than 1, and at least one must be positive.",
    ))
    w.show(decrement_diagram("", "", "", causes=(DEATH, Text("Invalidité", "Disability"), WITHDRAWAL)))
    stays = w.step(p(cause=TAU), (1 - g.q1_single) * (1 - g.q2_single) * (1 - g.q3_single), PROBABILITY,
        SINGLE_SURVIVALS_MULTIPLY, mistakes={SINGLE_RATES_ADDED: 1 - added})
    leaves = w.answer("q_total", 1 - stays, LEAVES_OR_STAYS)

    uniform, from_givens = {}, {}
    for j, own in single.items():
        a, b = (rate for k, rate in single.items() if k != j)
        spared = w.step(f"S_{j}", 1 - (a + b) / 2 + a * b / 3, PROBABILITY, bind(SPARED, j=j),
            mistakes={CROSS_TERM_FORGOTTEN: 1 - (a + b) / 2})
        w.also(spared, mistakes={MID_YEAR_PRODUCT: (1 - a / 2) * (1 - b / 2)})
        # Not the answer below, which becomes the constant-force value for a student who swaps the assumptions.
        from_givens[j] = own * (1 - (a + b) / 2 + a * b / 3)
        uniform[j] = w.answer(f"q{j}_uniform", own * spared, bind(UNIFORM, j=j),
            mistakes={SINGLE_FOR_DEPENDENT: own, OTHER_ASSUMPTION: ln(1 - own) / ln(stays) * (1 - stays)})
        w.also(uniform[j], mistakes={SHARES_OF_RATES: own / added * leaves})
    w.also(uniform[3], routes=[leaves - uniform[1] - uniform[2]])

    forces = {j: w.step(mu(cause=j), -ln(1 - own), FORCE, bind(CONSTANT, j=j)) for j, own in single.items()}
    force = w.step(mu(cause=TAU), forces[1] + forces[2] + forces[3], FORCE, FORCES_ADD)
    constant = {}
    for j, own in single.items():
        constant[j] = w.answer(f"q{j}_constant", forces[j] / force * leaves, bind(FIXED_SHARE, j=j),
            routes=[ln(1 - own) / ln(1 - leaves) * leaves],
            mistakes={
                SHARES_OF_RATES: own / added * leaves, OTHER_ASSUMPTION: from_givens[j], SINGLE_FOR_DEPENDENT: own})
    w.also(constant[3], routes=[leaves - constant[1] - constant[2]])
    w.strict()
    w.note(Text(
        r"Sous chaque hypothèse, les trois probabilités ont pour somme $q_x^{(\tau)}$ : seul le partage change.",
        r"Under each assumption the three probabilities add up to $q_x^{(\tau)}$: only the split changes.",
    ))


EXERCISE = Exercise(
    id="E1",
    topic=SINGLE_DECREMENTS,
    title=Text("Réunir trois tables à décroissance unique", "Combining three single-decrement tables"),
    difficulty=2,
    minutes=15,
    original=True,
    givens={
        "q1_single": Given(0.04, PROBABILITY, between(0.02, 0.06, 0.002), q(cause=1, single=True)),
        "q2_single": Given(0.15, PROBABILITY, between(0.12, 0.2, 0.01), q(cause=2, single=True)),
        "q3_single": Given(0.3, PROBABILITY, between(0.22, 0.4, 0.01), q(cause=3, single=True)),
    },
    statement=Text(
        r"Un employé d'âge $x$ peut quitter un régime par décès (1), par invalidité (2) ou par départ (3). Les trois "
        r"causes agissent toute l'année. Les taux de leurs tables à décroissance unique sont "
        r"$q_x^{\prime(1)} = <<q1_single>>$, $q_x^{\prime(2)} = <<q2_single>>$ et $q_x^{\prime(3)} = <<q3_single>>$.",
        r"An employee aged $x$ can leave a plan by death (1), disability (2) or withdrawal (3). All three causes act "
        r"throughout the year. The rates of their single-decrement tables are $q_x^{\prime(1)} = <<q1_single>>$, "
        r"$q_x^{\prime(2)} = <<q2_single>>$ and $q_x^{\prime(3)} = <<q3_single>>$.",
    ),
    parts=[
        Part("q_total", PROBABILITY, q(cause=TAU), Text(
            "Calculez la probabilité de sortir dans l'année, peu importe la cause.",
            "Find the probability of leaving within the year, by any cause.",
        )),
        *(Part(f"q{j}_{name}", PROBABILITY, q(cause=j), Text(
            f"En supposant {assumed.fr}, calculez la probabilité de sortir dans l'année par la cause {j}.",
            f"Assuming {assumed.en}, find the probability of leaving within the year by cause {j}.",
        ), row=name) for name, assumed in ASSUMPTIONS.items() for j in CAUSES),
    ],
    solve=solve,
    errata=[Erratum(Text(
        r"Sous DUD dans chaque table à décroissance unique, c'est le taux de l'année entière, $q_x^{\prime (j)}$, qui "
        "sort de l'intégrale, même pour une fraction d'année.",
        r"Under UDD in each single-decrement table, it is the whole year's rate, $q_x^{\prime (j)}$, that comes out of "
        "the integral, even for a fraction of a year.",
    ), "q1_uniform", where=ON_THE_SHEET)],
)
