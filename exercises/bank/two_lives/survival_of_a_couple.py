"""Joint-life and last-survivor probabilities, read from a life table."""

from exercises import AGE, PROBABILITY, YEARS, Erratum, Exercise, Given, Givens, Mistake, Part, Text, Work, between
from exercises.bank.two_lives._mistakes import OVERLAP_COUNTED_TWICE, STATUSES_SWAPPED
from exercises.bank.two_lives._statuses import (
    AGES_STATED, AT_LEAST_ONE, SURVIVALS_MULTIPLY, couple_diagram, joint, last, survivals,
)
from exercises.shared.life_tables import ILLUSTRATIVE, SURVIVORS
from exercises.shared.notation import p, q
from exercises.shared.phrases import ON_THE_SHEET
from exercises.topics import TWO_LIVES

BOTH_DEATHS_LEFT_OUT = Mistake("both_deaths_left_out", Text(
    r"Vous avez calculé $q_x\,p_y + p_x\,q_y$, la probabilité d'exactement un décès. Le statut conjoint s'éteint "
    r"aussi quand les deux décèdent : $q_{xy} = q_x + q_y - q_x\,q_y$.",
    r"You found $q_x\,p_y + p_x\,q_y$, the probability of exactly one death. The joint-life status also fails when "
    r"both die: $q_{xy} = q_x + q_y - q_x\,q_y$.",
))
AT_LEAST_FOR_EXACTLY = Mistake("at_least_for_exactly", Text(
    "Vous avez calculé la probabilité qu'au moins une personne soit en vie. Il faut en exclure le cas où les deux "
    "le sont.",
    "You found the probability that at least one is alive. The case where both are must be left out.",
))
ONE_SURVIVOR_ONLY = Mistake("one_survivor_only", Text(
    "Vous n'avez compté qu'un cas sur deux : le survivant peut être l'une ou l'autre personne.",
    "You counted only one of the two cases: the survivor may be either life.",
))
DEATH_PROBABILITIES_SUBTRACTED = Mistake("death_probabilities_subtracted", Text(
    "Vous avez retranché de 1 les deux probabilités de décès. Le cas où les deux personnes décèdent est alors "
    "retranché deux fois.",
    "You took both probabilities of death from 1. The case where both lives die is then taken off twice.",
))
EXACTLY_FOR_AT_LEAST = Mistake("exactly_for_at_least", Text(
    "Vous avez calculé la probabilité qu'exactement une personne soit en vie. Le cas où les deux le sont compte aussi.",
    "You found the probability that exactly one is alive. The case where both are counts too.",
))


def solve(g: Givens, w: Work) -> None:
    w.show(couple_diagram())
    ages = [age + years for age in (g.x, g.y) for years in (0, g.m, g.n)]
    table = ILLUSTRATIVE.excerpt(w, None, ages, [SURVIVORS], around=(1,))
    x_lives, y_lives = survivals(w, table, g, g.n)
    both = w.answer("both_alive", x_lives * y_lives, SURVIVALS_MULTIPLY,
        mistakes={STATUSES_SWAPPED: x_lives + y_lives - x_lives * y_lives})
    either = w.answer("someone_alive", x_lives + y_lives - both, AT_LEAST_ONE,
        mistakes={OVERLAP_COUNTED_TWICE: x_lives + y_lives})
    one = w.answer("one_alive", either - both, Text(
        "Parmi les cas où au moins une personne vit, on écarte celui où les deux vivent.",
        "From the cases where at least one is alive, take away the one where both are.",
    ), routes=[x_lives * (1 - y_lives) + y_lives * (1 - x_lives)],
        mistakes={AT_LEAST_FOR_EXACTLY: either, ONE_SURVIVOR_ONLY: y_lives * (1 - x_lives)})
    w.also(both, mistakes={DEATH_PROBABILITIES_SUBTRACTED: x_lives + y_lives - 1})
    w.also(either, routes=[1 - (1 - x_lives) * (1 - y_lives)],
        mistakes={EXACTLY_FOR_AT_LEAST: x_lives + y_lives - 2 * both})
    w.also(one, routes=[x_lives + y_lives - 2 * both, 2 * either - x_lives - y_lives])

    x_lives, y_lives = survivals(w, table, g, g.m)
    x_dies, y_dies = 1 - x_lives, 1 - y_lives
    w.answer("first_death", 1 - x_lives * y_lives, Text(
        "Il y a au moins un décès, sauf si les deux personnes survivent : on passe par l'événement contraire.",
        "There is at least one death unless both lives survive: go through the opposite event.",
    ), mistakes={BOTH_DEATHS_LEFT_OUT: x_dies * y_lives + x_lives * y_dies, OVERLAP_COUNTED_TWICE: x_dies + y_dies,
        STATUSES_SWAPPED: x_dies * y_dies})
    w.strict()


EXERCISE = Exercise(
    id="L1",
    topic=TWO_LIVES,
    title=Text("Statut conjoint et dernier survivant", "Joint life and last survivor"),
    difficulty=1,
    minutes=10,
    original=True,
    givens={
        "x": Given(65, AGE, between(55, 75)),
        "y": Given(60, AGE, lambda g: between(g.x - 10, g.x - 2)),
        "n": Given(20, YEARS, between(12, 20)),
        "m": Given(10, YEARS, between(5, 10)),
    },
    statement=AGES_STATED + ILLUSTRATIVE.mortality,
    parts=[
        Part("both_alive", PROBABILITY, p(joint("<<x>>", "<<y>>"), "<<n>>"), Text(
            "Calculez la probabilité que les deux soient en vie dans <<n>> ans.",
            "Find the probability that both are alive in <<n>> years.")),
        Part("someone_alive", PROBABILITY, p(last("<<x>>", "<<y>>"), "<<n>>"), Text(
            "Calculez la probabilité qu'au moins une des deux soit en vie dans <<n>> ans.",
            "Find the probability that at least one of the two is alive in <<n>> years.")),
        Part("one_alive", PROBABILITY, Text(r"\Pr(\text{une seule})", r"\Pr(\text{only one})"), Text(
            "Calculez la probabilité qu'exactement une des deux soit en vie dans <<n>> ans.",
            "Find the probability that exactly one of the two is alive in <<n>> years.")),
        Part("first_death", PROBABILITY, q(joint("<<x>>", "<<y>>"), "<<m>>"), Text(
            "Calculez la probabilité que le premier décès survienne d'ici <<m>> ans.",
            "Find the probability that the first death occurs within <<m>> years.")),
    ],
    solve=solve,
    errata=[Erratum(Text(
        r"Pour des vies indépendantes, la formule imprimée est $q_{xy} = q_x\,p_y + p_x\,q_y$. C'est la "
        r"probabilité d'exactement un décès : il y manque le terme $q_x\,q_y$, où les deux décèdent.",
        r"For independent lives the printed formula is $q_{xy} = q_x\,p_y + p_x\,q_y$. That is the probability of "
        r"exactly one death: it lacks the term $q_x\,q_y$, in which both die.",
    ), "first_death", where=ON_THE_SHEET)],
)
