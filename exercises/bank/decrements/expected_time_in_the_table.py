"""The expected time in a triple-decrement table, from the ratio of its forces and one probability."""

from exercises import (
    DURATION, FACTOR, FORCE, PROBABILITY, YEARS, Exercise, Given, Givens, Mistake, Part, Text, Work, between, ln, total,
)
from exercises.bank.decrements._mistakes import ONE_CAUSE_MEAN
from exercises.shared.decrements import decrement_diagram
from exercises.shared.mistakes.survival import ONE_FORCE_ONLY
from exercises.shared.notation import TAU, mu, q
from exercises.topics import DECREMENTS

ONE_CAUSE_FOR_ALL = Mistake("one_cause_for_all", Text(
    "Vous avez traité la probabilité donnée comme s'il n'y avait pas d'autre sortie. Elle ne compte que la cause 1 : "
    "il faut d'abord remonter à la probabilité de sortir, toutes causes confondues.",
    "You treated the probability given as if there were no other way out. It counts cause 1 only: first work back "
    "to the probability of leaving by any cause.",
))
LINEAR_EXITS = Mistake("linear_exits", Text(
    "Vous avez pris la probabilité de sortie pour la force multipliée par la durée. Ce n'est qu'une "
    "approximation : avec une force constante, la survie est exponentielle.",
    "You took the probability of leaving to be the force times the time. That is only an approximation: with a "
    "constant force, survival is exponential.",
))
UNIT_FOR_TOTAL = Mistake("unit_for_total_force", Text(
    "Vous avez inversé $k$. La force totale est $k$ multiplié par la somme des poids.",
    "You inverted $k$. The total force is $k$ times the sum of the weights.",
))


def solve(g: Givens, w: Work) -> None:
    w.require(g.q1 > 0 and g.q1 * total(g.weights) < g.weights[0], Text(
        "q1 doit être positif et inférieur à la part de la cause 1 dans weights.",
        "q1 must be positive and less than the share of cause 1 in weights.",
    ))
    w.show(decrement_diagram("μ⁽¹⁾", "μ⁽²⁾", "μ⁽³⁾"))
    share = w.step("s_1", g.weights[0] / total(g.weights), PROBABILITY, Text(
        "Les forces sont proportionnelles aux poids $w_j$, d'où la part $s_1$ de la cause 1 dans la force totale.",
        "The forces are proportional to the weights $w_j$, which gives cause 1's share $s_1$ of the total force.",
    ))
    leaves = w.step(q("x", g.n, cause=TAU), g.q1 / share, PROBABILITY, Text(
        "La cause 1 produit cette même part des sorties : on remonte à la probabilité de sortir, toutes causes "
        "confondues.",
        "Cause 1 accounts for that same share of the exits: work back to the probability of leaving by any cause.",
    ))
    force = w.step(mu(cause=TAU), -ln(1 - leaves) / g.n, FORCE, Text(
        r"La force totale est constante, donc ${}_{t}p_x^{(\tau)} = e^{-\mu^{(\tau)} t}$. On l'isole en $t = <<n>>$.",
        r"The total force is constant, so ${}_{t}p_x^{(\tau)} = e^{-\mu^{(\tau)} t}$. Solve for it at $t = <<n>>$.",
    ), mistakes={LINEAR_EXITS: leaves / g.n, ONE_FORCE_ONLY: -ln(1 - g.q1) / g.n / share})
    w.also(leaves, mistakes={ONE_CAUSE_FOR_ALL: g.q1})
    mean = w.answer("expectation", 1 / force, Text(
        "Le temps passé dans la table est exponentiel : son espérance est l'inverse de la force totale.",
        "The time in the table is exponential, so its expectation is the inverse of the total force.",
    ), mistakes={ONE_CAUSE_MEAN: 1 / (share * force)})
    weight = total(g.weights)
    w.also(mean, mistakes={UNIT_FOR_TOTAL: weight / force}, routes=[1 / (weight * (force / weight))])


EXERCISE = Exercise(
    id="2.16",
    topic=DECREMENTS,
    title=Text("Temps espéré dans une table à trois décroissances", "Expected time in a triple-decrement table"),
    difficulty=2,
    minutes=8,
    givens={
        "weights": Given([1, 1, 2], FACTOR, between(1, 5), "w_{<<k + 1>>}"),
        "n": Given(3, YEARS, between(2, 6)),
        "q1": Given(0.00884, PROBABILITY, between(0.02, 0.08, 0.0005), q("x", "<<n>>", cause=1)),
    },
    statement=Text(
        r"Une personne d'âge $x$ est soumise à trois décroissances, dont les forces sont les mêmes à tout âge : "
        r"$\mu^{(j)} = w_j\,k$, où $w_1 = <<weights[0]>>$, $w_2 = <<weights[1]>>$, $w_3 = <<weights[2]>>$ et où $k$ "
        r"est inconnu. La probabilité qu'elle sorte par la cause 1 d'ici <<n>> ans est "
        r"${}_{<<n>>}q_x^{(1)} = <<q1>>$.",
        "A life aged $x$ is subject to three decrements, whose forces are the same at every age: "
        r"$\mu^{(j)} = w_j\,k$, where $w_1 = <<weights[0]>>$, $w_2 = <<weights[1]>>$, $w_3 = <<weights[2]>>$ and $k$ "
        "is unknown. The probability that the life leaves by cause 1 within <<n>> years is "
        "${}_{<<n>>}q_x^{(1)} = <<q1>>$.",
    ),
    parts=[Part("expectation", DURATION, r"\mathrm{E}[T_x]", Text(
        "Calculez l'espérance du temps qui s'écoule jusqu'à sa sortie, en années, sans arrondir les forces.",
        "Find the expected time until the life leaves, in years, without rounding the forces.",
    ))],
    solve=solve,
)
