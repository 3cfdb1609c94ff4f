"""Three causes whose forces are fixed shares of the total force."""

from exercises import (
    PROBABILITY, YEARS, Event, Exercise, Given, Givens, Mistake, Part, Text, Timeline, Work, between, bind,
)
from exercises.shared.decrements import FIXED_SHARE
from exercises.shared.mistakes.decrements import ALL_CAUSES
from exercises.shared.mistakes.survival import EARLY_EXITS_COUNTED, NO_SURVIVAL_FIRST, ONE_FORCE_ONLY
from exercises.shared.notation import TAU, p, q
from exercises.topics import DECREMENTS

SURVIVAL_COUNTED_TWICE = Mistake("survival_counted_twice", Text(
    "Vous avez multiplié par la survie jusqu'au temps <<first>> une probabilité déjà vue du temps 0. La probabilité "
    "de sortir entre deux dates est la différence des deux survies.",
    "You multiplied survival to time <<first>> by a probability that is already seen from time 0. The probability of "
    "leaving between two dates is the difference of the two survivals.",
))


def solve(g: Givens, w: Work) -> None:
    w.require(g.share1 + g.share2 <= 1, Text(
        "La somme share1 + share2 ne peut pas dépasser 1.", "The sum share1 + share2 cannot be more than 1."
    ))
    w.require(g.first < g.second and g.q_first + g.p_second <= 1, Text(
        "Il faut first < second, et la survie ne peut pas remonter : p_second ne doit pas dépasser 1 − q_first.",
        "first must be less than second, and survival cannot rise: p_second must be at most 1 − q_first.",
    ))
    gone = Event(0, Text("Fin du contrat : <<q_first>>", "Policy ends: <<q_first>>"), g.first)
    still_there = Event(g.second, Text("En vigueur : <<p_second>>", "In force: <<p_second>>"))
    w.show(Timeline([0, g.first, g.second], above=[gone, still_there], endless=True))

    share3 = w.step("s_3", 1 - g.share1 - g.share2, PROBABILITY, Text(
        "Chaque $s_j$ est la part de la cause $j$ dans la force totale. Les trois parts ont pour somme 1.",
        "Each $s_j$ is the share of cause $j$ in the total force. The three shares add up to 1.",
    ))
    lapses = w.answer("q3", share3 * g.q_first, bind(FIXED_SHARE, j=3),
        mistakes={ALL_CAUSES: g.q_first, ONE_FORCE_ONLY: 1 - (1 - g.q_first) ** share3})

    window = 1 - g.q_first - g.p_second
    leaves = w.step(q("x", g.second - g.first, defer=g.first, cause=TAU), window, PROBABILITY, Text(
        "On sort entre les temps <<first>> et <<second>> si l'on n'est ni sorti avant, ni encore là après.",
        "A life leaves between times <<first>> and <<second>> if it has neither left before nor stayed beyond.",
    ), mistakes={EARLY_EXITS_COUNTED: 1 - g.p_second, NO_SURVIVAL_FIRST: window / (1 - g.q_first)})
    w.also(leaves, mistakes={SURVIVAL_COUNTED_TWICE: (1 - g.q_first) * (1 - g.p_second)})
    later = w.answer("between", (g.share1 + share3) * leaves, Text(
        "Les parts sont les mêmes sur toute période : on garde celles des causes 1 et 3.",
        "The shares are the same over any period: keep those of causes 1 and 3.",
    ), mistakes={ALL_CAUSES: leaves})
    kept = 1 - g.share2
    w.also(later, routes=[kept * (1 - g.p_second) - g.share1 * g.q_first - lapses],
        mistakes={ONE_FORCE_ONLY: (1 - g.q_first) ** kept - g.p_second**kept})
    w.strict()


EXERCISE = Exercise(
    id="2.13",
    topic=DECREMENTS,
    title=Text("Forces proportionnelles à la force totale", "Forces that are fixed shares of the total"),
    difficulty=1,
    minutes=8,
    givens={
        "share1": Given(0.4, PROBABILITY, between(0.2, 0.5, 0.05), "s_1"),
        "share2": Given(0.1, PROBABILITY, between(0.05, 0.3, 0.05), "s_2"),
        "first": Given(30, YEARS, between(10, 30, 5)),
        "second": Given(50, YEARS, lambda g: between(g.first + 10, g.first + 20, 5)),
        "q_first": Given(0.1, PROBABILITY, between(0.08, 0.3, 0.01), q("x", "<<first>>", cause=TAU)),
        "p_second": Given(0.6, PROBABILITY, between(0.3, 0.6, 0.02), p("x", "<<second>>", cause=TAU)),
    },
    statement=Text(
        "Le contrat d'un assuré d'âge $x$ prend fin au temps $T_x$, par la cause $J$ : décès (1), invalidité (2) ou "
        "abandon (3). La force totale varie avec l'âge, mais pour tout $t > 0$, "
        r"$\mu_{x+t}^{(j)} = s_j\,\mu_{x+t}^{(\tau)}$, où $s_1 = <<share1>>$ et $s_2 = <<share2>>$. "
        r"De plus, ${}_{<<first>>}q_x^{(\tau)} = <<q_first>>$ et ${}_{<<second>>}p_x^{(\tau)} = <<p_second>>$.",
        r"The policy of a life aged $x$ ends at time $T_x$, by cause $J$: death (1), disability (2) or lapse (3). "
        r"The total force changes with age, but for all $t > 0$, $\mu_{x+t}^{(j)} = s_j\,\mu_{x+t}^{(\tau)}$, "
        r"where $s_1 = <<share1>>$ and $s_2 = <<share2>>$. You also know that "
        r"${}_{<<first>>}q_x^{(\tau)} = <<q_first>>$ and ${}_{<<second>>}p_x^{(\tau)} = <<p_second>>$.",
    ),
    parts=[
        Part("q3", PROBABILITY, q("x", "<<first>>", cause=3), Text(
            "Calculez la probabilité que le contrat soit abandonné d'ici <<first>> ans.",
            "Find the probability that the policy lapses within <<first>> years.",
        )),
        Part("between", PROBABILITY, r"\Pr(<<first>> < T_x \le <<second>>,\ J \ne 2)", Text(
            "Calculez la probabilité, vue du temps 0, que le contrat prenne fin par décès ou par abandon entre les "
            "temps <<first>> et <<second>>.",
            "Find the probability, seen from time 0, that the policy ends by death or by lapse between times "
            "<<first>> and <<second>>.",
        )),
    ],
    solve=solve,
)
