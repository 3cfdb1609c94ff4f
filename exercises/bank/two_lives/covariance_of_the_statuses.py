"""The present values paid on the first and on the second death are correlated, even for independent lives."""

from exercises import AGE, FACTOR, RATE, Exercise, Given, Givens, Mistake, Part, Text, Work, between, sqrt
from exercises.bank.two_lives._mistakes import OVERLAP_COUNTED_TWICE, STATUSES_SWAPPED, VALUES_MULTIPLIED
from exercises.bank.two_lives._statuses import (
    AGES_STATED, SAME_TWO_DEATHS, YOUNGER_FIRST, couple_diagram, joint, joint_insurance, last,
)
from exercises.shared.life_tables import INSURANCE, SECOND_MOMENT, ULTIMATE
from exercises.shared.mistakes.reserves import MEAN_NOT_SUBTRACTED
from exercises.shared.notation import insurance
from exercises.shared.rounding import as_rounded
from exercises.topics import TWO_LIVES

JOINT, LAST = joint("<<x>>", "<<y>>"), last("<<x>>", "<<y>>")
STATUSES_INDEPENDENT = Mistake("statuses_independent", Text(
    "Les deux vies sont indépendantes, mais pas les deux statuts : le second décès ne précède jamais le premier.",
    "The two lives are independent, but the two statuses are not: the second death never comes before the first.",
))
NO_SQUARE_ROOT = Mistake("no_square_root", Text(
    "Vous avez divisé par le produit des variances. Il faut diviser par celui des écarts types.",
    "You divided by the product of the variances. Divide by that of the standard deviations.",
))
VARIANCES_COMBINED = Mistake("variances_combined", Text(
    "Vous avez appliqué aux variances la relation entre les statuts. Elle vaut pour les moments, mais non pour le "
    "carré de l'espérance : il faut passer par le deuxième moment.",
    "You applied the relation between the statuses to the variances. It holds for moments, but not for the square of "
    "the mean: go through the second moment.",
))
SECOND_MOMENT_FOR_PRODUCT = Mistake("second_moment_for_product", Text(
    r"Vous avez pris un deuxième moment pour $\mathrm{E}[Z_1 Z_2]$. Il donne l'espérance de $Z_1^2$, alors que $Z_1$ "
    "et $Z_2$ s'actualisent depuis deux décès différents.",
    r"You took a second moment for $\mathrm{E}[Z_1 Z_2]$. It gives the mean of $Z_1^2$, whereas $Z_1$ and $Z_2$ are "
    "discounted from two different deaths.",
))
DEVIATIONS_OF_THE_LIVES = Mistake("deviations_of_the_lives", Text(
    "Vous avez divisé par les écarts types des assurances sur chaque vie. Il faut ceux de $Z_1$ et de $Z_2$, les "
    "assurances sur les deux statuts.",
    "You divided by the standard deviations of the insurances on each life. Take those of $Z_1$ and $Z_2$, the "
    "insurances on the two statuses.",
))


def solve(g: Givens, w: Work) -> None:
    w.require(g.x <= g.y, YOUNGER_FIRST)
    w.show(couple_diagram("Z₁", "Z₁", "Z₂", "Z₂"))
    together, together_squared = joint_insurance(g.y - g.x), joint_insurance(g.y - g.x, 2)
    table = ULTIMATE.excerpt(w, g.i, [g.x, g.y], [INSURANCE, SECOND_MOMENT, together, together_squared])
    on_x, on_y, first = table[INSURANCE, g.x], table[INSURANCE, g.y], table[together, g.x]
    second = w.answer("mean", on_x + on_y - first, SAME_TWO_DEATHS, mistakes={OVERLAP_COUNTED_TWICE: on_x + on_y})

    product = w.step(r"\mathrm{E}[Z_1 Z_2]", on_x * on_y, FACTOR, Text(
        "Le produit $Z_1 Z_2$ est celui des valeurs présentes sur chacune des deux vies, quel que soit l'ordre des "
        "décès. Ces deux-là sont indépendantes : leurs espérances se multiplient.",
        "The product $Z_1 Z_2$ is that of the present values on each of the two lives, whatever the order of the "
        "deaths. Those two are independent, so their means multiply.",
    ), mistakes={STATUSES_INDEPENDENT: first * second})
    covariance = w.answer("covariance", product - first * second, Text(
        "La covariance est l'espérance du produit, moins le produit des espérances. Elle s'écrit aussi "
        "$(A_{<<x>>} - A_{<<x>>:<<y>>})(A_{<<y>>} - A_{<<x>>:<<y>>})$.",
        "The covariance is the mean of the product, less the product of the means. It can also be written "
        "$(A_{<<x>>} - A_{<<x>>:<<y>>})(A_{<<y>>} - A_{<<x>>:<<y>>})$.",
    ), routes=[as_rounded(w, on_x * on_y) - as_rounded(w, first * second)],
        mistakes={MEAN_NOT_SUBTRACTED: product})

    first_squared = table[together_squared, g.x]
    second_squared = w.step(insurance(LAST, moment=2),
        table[SECOND_MOMENT, g.x] + table[SECOND_MOMENT, g.y] - first_squared, FACTOR, Text(
        "Le deuxième moment est une assurance à force d'intérêt doublée : la relation entre les statuts vaut aussi.",
        "The second moment is an insurance at twice the force of interest: the relation between statuses holds too.",
    ))
    why = Text("La variance est le deuxième moment, moins le carré de l'espérance.",
        "The variance is the second moment, less the square of the mean.")
    spread = w.answer("variance", second_squared - second**2, why, mistakes={MEAN_NOT_SUBTRACTED: second_squared})
    first_spread = w.step(r"\mathrm{Var}(Z_1)", first_squared - first**2, FACTOR, Text(
        "On fait de même pour le premier décès.", "Do the same for the first death."))
    correlation = w.answer("correlation", covariance / sqrt(first_spread * spread), Text(
        "On divise la covariance par le produit des deux écarts types.",
        "Divide the covariance by the product of the two standard deviations.",
    ), mistakes={NO_SQUARE_ROOT: covariance / (first_spread * spread)})

    w.also(second, mistakes={VALUES_MULTIPLIED: on_x * on_y})
    w.also(product, mistakes={SECOND_MOMENT_FOR_PRODUCT: first_squared})
    w.also(covariance, routes=[(on_x - first) * (on_y - first), (on_x - second) * (on_y - second)])
    w.also(spread, mistakes={VARIANCES_COMBINED: second_squared - on_x**2 - on_y**2 + first**2,
        STATUSES_SWAPPED: first_squared - first**2})
    of_the_lives = (table[SECOND_MOMENT, g.x] - on_x**2) * (table[SECOND_MOMENT, g.y] - on_y**2)
    w.also(correlation, mistakes={DEVIATIONS_OF_THE_LIVES: covariance / sqrt(of_the_lives)})
    w.strict()
    w.note(Text(
        "La corrélation est positive malgré l'indépendance des vies : un premier décès tardif retarde le second.",
        "The correlation is positive although the lives are independent: a late first death makes the second late.",
    ))


EXERCISE = Exercise(
    id="L9",
    topic=TWO_LIVES,
    title=Text("Covariance des deux valeurs présentes", "Covariance of the two present values"),
    difficulty=3,
    minutes=15,
    original=True,
    givens={
        "x": Given(70, AGE, between(58, 82)),
        "y": Given(75, AGE, lambda g: between(g.x + 1, g.x + 10)),
        "i": Given(0.05, RATE, between(0.045, 0.08, 0.005), "i", limits=(0.01, 1)),
    },
    statement=AGES_STATED + ULTIMATE.with_interest + Text(
        "On note $Z_1$ la valeur présente de 1 versé à la fin de l'année du premier décès, et $Z_2$ celle de 1 versé "
        "à la fin de l'année du second.",
        "Let $Z_1$ be the present value of 1 paid at the end of the year of the first death, and $Z_2$ that of 1 paid "
        "at the end of the year of the second.",
    ),
    parts=[
        Part("mean", FACTOR, insurance(LAST), Text("Calculez l'espérance de $Z_2$.", "Find the mean of $Z_2$."), 5),
        Part("covariance", FACTOR, r"\mathrm{Cov}(Z_1, Z_2)", Text(
            "Calculez la covariance de $Z_1$ et $Z_2$.", "Find the covariance of $Z_1$ and $Z_2$.")),
        Part("variance", FACTOR, r"\mathrm{Var}(Z_2)", Text(
            "Calculez la variance de $Z_2$.", "Find the variance of $Z_2$.")),
        Part("correlation", FACTOR, r"\rho", Text(
            "Calculez le coefficient de corrélation de $Z_1$ et $Z_2$.",
            "Find the correlation coefficient of $Z_1$ and $Z_2$.")),
    ],
    solve=solve,
)
