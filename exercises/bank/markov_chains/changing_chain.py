"""A three-state chain whose matrix changes every year."""

from exercises import (
    PROBABILITY, Arrow, Exercise, Expr, Given, Givens, Mistake, Part, StateDiagram, Table, Text, Work, between, total,
)
from exercises.bank.markov_chains._chains import (
    CURRENT_YEAR_DEATHS, ROW_OVER_ONE, YEARLY_TRANSITIONS_ADDED, chain, rest_of_row,
)
from exercises.shared.mistakes.states import ENTRY_POWERED, NEW_CASES_ONLY, NO_RECOVERY, NO_STAY_AFTER
from exercises.shared.states import DEAD, HEALTHY, SICK
from exercises.topics import MARKOV_CHAINS

WRONG_YEAR = Mistake("wrong_year", Text(
    "Vous n'avez pas pris les probabilités de la bonne année. La chaîne n'est pas homogène : le passage du temps $t$ "
    "au temps $t + 1$ se lit à la ligne $t$.",
    "You did not take the probabilities of the right year. The chain is not homogeneous: the move from time $t$ to "
    "time $t + 1$ is read from row $t$.",
))
BEING_FOR_STAYING = Mistake("being_for_staying", Text(
    "Vous avez compté ceux qui tombent malades puis guérissent. Ils sont en santé à la fin, mais ne l'ont pas "
    "toujours été : un seul chemin convient ici.",
    "You counted lives who fall sick and then recover. They are healthy at the end, but have not always been: only "
    "one path will do here.",
))
MATRICES_REVERSED = Mistake("matrices_reversed", Text(
    "Vous avez multiplié les matrices dans l'ordre inverse. Les lignes donnant l'état de départ, celle de la première "
    "année se place à gauche.",
    "You multiplied the matrices in reverse order. With the starting state on the rows, the first year's matrix goes "
    "on the left.",
))


def solve(g: Givens, w: Work) -> None:
    for t in range(3):
        w.require(g.p01[t] + g.p02[t] <= 1, ROW_OVER_ONE.format(names="p01, p02"))
        w.require(g.p10[t] + g.p12[t] <= 1, ROW_OVER_ONE.format(names="p10, p12"))
    header = ["$t$", *(f"${chain(states, start='t')}$" for states in ("01", "02", "10", "12"))]
    w.show(Table(header, [[t, g.p01[t], g.p02[t], g.p10[t], g.p12[t]] for t in range(3)]))
    arrows = [Arrow(0, 1), Arrow(1, 0), Arrow(0, 2), Arrow(1, 2), Arrow(0, 0), Arrow(1, 1)]
    w.show(StateDiagram({0: HEALTHY, 1: SICK, 2: DEAD}, arrows))

    def keeps_health(t: int) -> Expr:
        return w.step(chain("00", start=t), 1 - g.p01[t] - g.p02[t], PROBABILITY, rest_of_row("0"))

    first = keeps_health(0)
    still_sick = w.step(chain("11", start=1), 1 - g.p10[1] - g.p12[1], PROBABILITY, rest_of_row("1"))
    still_sick_at_0 = 1 - g.p10[0] - g.p12[0]
    sick2 = w.answer("sick2", first * g.p01[1] + g.p01[0] * still_sick, Text(
        "L'indice de gauche compte les années. Pour deux ans, l'équation de Chapman-Kolmogorov fait la somme sur "
        "l'état au temps 1 : en santé, ou déjà malade.",
        "The left subscript counts the years. For two years, the Chapman-Kolmogorov equation sums over the state at "
        "time 1: healthy, or already sick.",
    ), mistakes={NEW_CASES_ONLY: first * g.p01[1], WRONG_YEAR: g.p01[0] * (first + still_sick_at_0)})

    second = keeps_health(1)
    healthy2 = w.step(chain("00", 2, 0), first * second + g.p01[0] * g.p10[1], PROBABILITY, Text(
        "Est en santé au temps 2 celui qui l'est resté, ou qui est tombé malade puis a guéri.",
        "A life healthy at time 2 has stayed so, or has fallen sick and then recovered.",
    ), mistakes={WRONG_YEAR: first * first + g.p01[0] * g.p10[0]})
    third = keeps_health(2)
    healthy3 = w.answer("healthy3", healthy2 * third + sick2 * g.p10[2], Text(
        "On avance d'un an de plus à partir des deux états possibles au temps 2, avec les probabilités de $t = 2$.",
        "Go one more year from the two possible states at time 2, with the probabilities for $t = 2$.",
    ), mistakes={NO_RECOVERY: first * second * third, WRONG_YEAR: healthy2 * first + sick2 * g.p10[0]})
    always3 = w.answer("always3", first * second * third, Text(
        r"Un seul chemin convient, $0 \to 0 \to 0 \to 0$ : on multiplie ses trois probabilités.",
        r"Only one path will do, $0 \to 0 \to 0 \to 0$: multiply its three probabilities.",
    ), mistakes={BEING_FOR_STAYING: healthy3, WRONG_YEAR: first**3})

    recovers_first, stays_sick_first = g.p10[1] * g.p02[2], still_sick * g.p12[2]
    dead = w.answer("dead_from1", g.p12[1] + recovers_first + stays_sick_first, Text(
        "À partir du temps 1, trois chemins mènent à l'état 2 : décéder dans l'année, guérir puis décéder, ou rester "
        "malade puis décéder.",
        "From time 1, three paths lead to state 2: dying within the year, recovering then dying, or staying sick then "
        "dying.",
    ), mistakes={CURRENT_YEAR_DEATHS: recovers_first + stays_sick_first, NO_RECOVERY: g.p12[1] + stays_sick_first,
        WRONG_YEAR: g.p12[0] + g.p10[0] * g.p02[1] + still_sick_at_0 * g.p12[1]})

    still_sick_at_2 = 1 - g.p10[2] - g.p12[2]
    w.also(sick2, mistakes={
        MATRICES_REVERSED: (1 - g.p01[1] - g.p02[1]) * g.p01[0] + g.p01[1] * still_sick_at_0,
        NO_STAY_AFTER: g.p01[0] + first * g.p01[1], ENTRY_POWERED: g.p01[0] * g.p01[1],
        YEARLY_TRANSITIONS_ADDED: g.p01[0] + g.p01[1]})
    w.also(healthy3, mistakes={MATRICES_REVERSED: third * (second * first + g.p01[1] * g.p10[0])
        + g.p01[2] * (g.p10[1] * first + still_sick * g.p10[0])})
    w.also(always3, mistakes={YEARLY_TRANSITIONS_ADDED: 1 - total([*g.p01, *g.p02])})
    w.also(dead, mistakes={
        MATRICES_REVERSED: g.p12[2] + g.p10[2] * g.p02[1] + still_sick_at_2 * g.p12[1],
        ENTRY_POWERED: g.p12[1] * g.p12[2], YEARLY_TRANSITIONS_ADDED: g.p12[1] + g.p12[2]})
    w.strict()


EXERCISE = Exercise(
    id="2.2",
    topic=MARKOV_CHAINS,
    title=Text("Une chaîne qui change chaque année", "A chain that changes every year"),
    difficulty=2,
    minutes=12,
    original=True,
    givens={
        "p01": Given([0.1, 0.12, 0.15], PROBABILITY, between(0.06, 0.2, 0.01, ordered=True), "Q_{<<k>>}^{01}"),
        "p02": Given([0.02, 0.03, 0.04], PROBABILITY, between(0.01, 0.05, 0.01, ordered=True), "Q_{<<k>>}^{02}"),
        "p10": Given([0.3, 0.25, 0.2], PROBABILITY, between(0.15, 0.45, 0.05), "Q_{<<k>>}^{10}"),
        "p12": Given([0.08, 0.1, 0.12], PROBABILITY, between(0.06, 0.18, 0.01, ordered=True), "Q_{<<k>>}^{12}"),
    },
    statement=Text(
        "Une personne est en santé (0), malade (1) ou décédée (2). Son état ne change qu'en fin d'année, selon une "
        "chaîne de Markov non homogène. Le tableau donne $Q_t^{ij}$, la probabilité d'être dans l'état $j$ au temps "
        "$t + 1$ quand on est dans l'état $i$ au temps $t$.",
        "A life is healthy (0), sick (1) or dead (2). The state changes only at the end of a year, following a "
        "non-homogeneous Markov chain. The table gives $Q_t^{ij}$, the probability of being in state $j$ at time "
        "$t + 1$ for a life in state $i$ at time $t$.",
    ),
    parts=[
        Part("sick2", PROBABILITY, chain("01", 2, 0), Text(
            "Calculez la probabilité qu'une personne en santé au temps 0 soit malade au temps 2.",
            "Find the probability that a life healthy at time 0 is sick at time 2.",
        )),
        Part("healthy3", PROBABILITY, chain("00", 3, 0), Text(
            "Calculez la probabilité qu'une personne en santé au temps 0 soit en santé au temps 3.",
            "Find the probability that a life healthy at time 0 is healthy at time 3.",
        )),
        Part("always3", PROBABILITY, chain(r"\overline{00}", 3, 0), Text(
            "Calculez la probabilité qu'une personne en santé au temps 0 le reste sans interruption jusqu'au temps 3.",
            "Find the probability that a life healthy at time 0 stays healthy, without a break, until time 3.",
        )),
        Part("dead_from1", PROBABILITY, chain("12", 2, 1), Text(
            "Calculez la probabilité qu'une personne malade au temps 1 soit décédée au plus tard au temps 3.",
            "Find the probability that a life sick at time 1 is dead by time 3.",
        )),
    ],
    solve=solve,
)
