"""Who dies first, when one life has a constant force and the other follows De Moivre's law."""

from exercises import (
    AGE, DURATION, FORCE, PROBABILITY, YEARS, Exercise, Given, Givens, Mistake, Part, Text, Work, between, exp, number,
)
from exercises.bank.two_lives._mistakes import (
    AGE_FOR_YEARS_LEFT, LIVES_SWAPPED, OTHER_LIFE_IGNORED, OTHER_SURVIVES_THE_TERM,
)
from exercises.bank.two_lives._statuses import JOINT, X_FIRST, X_SECOND, Y_FIRST, couple_diagram
from exercises.shared.mistakes.survival import DE_MOIVRE_FORCE_HELD
from exercises.shared.notation import mu, q
from exercises.shared.rounding import as_rounded
from exercises.topics import TWO_LIVES

EITHER_ORDER = Mistake("either_order", Text(
    "Vous avez calculé la probabilité que les deux décèdent pendant la période, dans n'importe quel ordre. "
    "Un seul des deux ordres convient.",
    "You found the probability that both die within the period, in either order. Only one of the two orders counts.",
))
PAST_THE_LIMITING_AGE = Mistake("past_the_limiting_age", Text(
    "Vous avez intégré jusqu'à l'infini. La densité du décès de $(y)$ est nulle après l'âge limite.",
    "You integrated to infinity. The density of the death of $(y)$ is zero after the limiting age.",
))
ORDERS_EQUALLY_LIKELY = Mistake("orders_equally_likely", Text(
    "Quand les deux décèdent pendant la période, vous avez donné une chance sur deux à chaque ordre. Ce serait exact "
    "si les deux décès s'y répartissaient de la même façon, mais seul celui de $(y)$ est uniforme.",
    "When both die within the period, you gave each order one chance in two. That would be exact if both deaths were "
    "spread over it in the same way, but only that of $(y)$ is uniform.",
))


def solve(g: Givens, w: Work) -> None:
    w.require(g.y + g.n <= g.omega, Text(
        "y + n ne peut pas dépasser l'âge limite omega.", "y + n cannot exceed the limiting age omega."
    ))
    w.show(couple_diagram("μ(y+t)", g.mu_x, g.mu_x, "μ(y+t)"))
    b = w.step(r"\omega_y", number(g.omega, r"\omega") - number(g.y, "y"), DURATION, Text(
        r"Notons $\omega_y$ le temps qui sépare $(y)$ de l'âge limite. Sa durée de vie est uniforme entre 0 et "
        r"$\omega_y$, de densité $1/\omega_y$.",
        r"Write $\omega_y$ for the time left to $(y)$ before the limiting age. That lifetime is uniform from 0 to "
        r"$\omega_y$, with density $1/\omega_y$.",
    ))
    x_dies = w.step(q("x", g.n), 1 - exp(-g.mu_x * g.n), PROBABILITY, Text(
        "La force de $(x)$ étant constante, sa durée de vie est exponentielle.",
        "The force of $(x)$ is constant, so that lifetime is exponential.",
    ))
    y_first = w.answer("y_first", x_dies / (g.mu_x * b), Text(
        "Pour décéder en premier au temps $t$, $(y)$ doit décéder alors que $(x)$ vit encore. On intègre sur $t$.",
        "To die first at time $t$, $(y)$ must die while $(x)$ is still alive. Integrate over $t$.",
    ), via=r"\int_0^{<<n>>} e^{-\mu_x t}\,\frac{1}{\omega_y}\,dt",
        mistakes={OTHER_LIFE_IGNORED: g.n / b, OTHER_SURVIVES_THE_TERM: g.n / b * (1 - x_dies)})

    a_death = w.step(q(JOINT, g.n), 1 - (1 - x_dies) * (1 - g.n / b), PROBABILITY, Text(
        "Il y a un premier décès pendant la période, sauf si les deux personnes y survivent.",
        "There is a first death within the period unless both lives survive it.",
    ))
    x_first = w.answer("x_first", a_death - y_first, Text(
        "Le premier décès est soit celui de $(x)$, soit celui de $(y)$ : une soustraction évite une autre intégrale.",
        "The first death is either that of $(x)$ or that of $(y)$: a subtraction saves another integral.",
    ), mistakes={OTHER_LIFE_IGNORED: x_dies, OTHER_SURVIVES_THE_TERM: x_dies * (1 - g.n / b)})
    x_lives, y_lives = as_rounded(w, 1 - x_dies), as_rounded(w, 1 - g.n / b)
    by_hand = x_lives * y_lives - x_lives + as_rounded(w, 1 / b) * (1 - x_lives) / g.mu_x
    x_second = w.answer("x_second", x_dies - x_first, Text(
        "Si $(x)$ décède pendant la période, son décès est soit le premier, soit le second.",
        "If $(x)$ dies within the period, that death is either the first or the second.",
    ), mistakes={EITHER_ORDER: x_dies * g.n / b}, routes=[y_first - g.n / b * (1 - x_dies), by_hand])

    x_outlives = w.answer("x_outlives", (1 - exp(-g.mu_x * b)) / (g.mu_x * b), Text(
        "$(x)$ survit à $(y)$ si $(y)$ décède en premier, à n'importe quel moment jusqu'à l'âge limite.",
        "$(x)$ outlives $(y)$ if $(y)$ dies first, at any time up to the limiting age.",
    ), via=r"\int_0^{\omega_y} e^{-\mu_x t}\,\frac{1}{\omega_y}\,dt",
        mistakes={PAST_THE_LIMITING_AGE: 1 / (g.mu_x * b)})

    both_die, held = x_dies * g.n / b, g.mu_x + 1 / b
    w.also(y_first, mistakes={
        ORDERS_EQUALLY_LIKELY: g.n / b - both_die / 2, DE_MOIVRE_FORCE_HELD: (1 - exp(-held * g.n)) / (held * b)})
    if abs(2 * g.y - g.omega) > 2:  # or the age is nearly the number of years left
        w.also(b, mistakes={AGE_FOR_YEARS_LEFT: g.y})
    w.also(a_death, mistakes={DE_MOIVRE_FORCE_HELD: 1 - exp(-held * g.n)})
    w.also(x_second, mistakes={OTHER_LIFE_IGNORED: x_dies, LIVES_SWAPPED: g.n / b - y_first})
    w.also(x_outlives, mistakes={DE_MOIVRE_FORCE_HELD: 1 / (held * b)})
    w.strict()


EXERCISE = Exercise(
    id="L4",
    topic=TWO_LIVES,
    title=Text("L'ordre des décès", "The order of deaths"),
    difficulty=2,
    minutes=15,
    original=True,
    givens={
        "mu_x": Given(0.04, FORCE, between(0.02, 0.07, 0.002), mu("x"), limits=(0.0001, 5)),
        "y": Given(60, AGE, between(50, 70)),
        "omega": Given(100, AGE, between(95, 110, 5)),
        "n": Given(15, YEARS, between(10, 20)),
    },
    statement=Text(
        r"Deux personnes, $(x)$ et $(y)$, ont des durées de vie indépendantes. La force de mortalité de $(x)$ est "
        r"$\mu_x = <<mu_x>>$ à tout âge. La personne $(y)$ a $y = <<y>>$ ans et suit la loi de De Moivre d'âge limite "
        r"$\omega = <<omega>>$ : $\mu_{y+t} = 1/(\omega - y - t)$.",
        r"Two lives, $(x)$ and $(y)$, have independent lifetimes. The force of mortality of $(x)$ is "
        r"$\mu_x = <<mu_x>>$ at every age. Life $(y)$ is aged $y = <<y>>$ and follows De Moivre's law with limiting "
        r"age $\omega = <<omega>>$: $\mu_{y+t} = 1/(\omega - y - t)$.",
    ),
    parts=[
        Part("y_first", PROBABILITY, q(Y_FIRST, "<<n>>"), Text(
            "Calculez la probabilité que $(y)$ décède d'ici <<n>> ans, et avant $(x)$.",
            "Find the probability that $(y)$ dies within <<n>> years, and before $(x)$.")),
        Part("x_first", PROBABILITY, q(X_FIRST, "<<n>>"), Text(
            "Calculez la probabilité que $(x)$ décède d'ici <<n>> ans, et avant $(y)$.",
            "Find the probability that $(x)$ dies within <<n>> years, and before $(y)$.")),
        Part("x_second", PROBABILITY, q(X_SECOND, "<<n>>"), Text(
            "Calculez la probabilité que $(x)$ décède d'ici <<n>> ans, et après $(y)$.",
            "Find the probability that $(x)$ dies within <<n>> years, and after $(y)$.")),
        Part("x_outlives", PROBABILITY, q(Y_FIRST, r"\infty"), Text(
            "Calculez la probabilité que $(y)$ décède avant $(x)$, peu importe quand.",
            "Find the probability that $(y)$ dies before $(x)$, no matter when.")),
    ],
    solve=solve,
)
