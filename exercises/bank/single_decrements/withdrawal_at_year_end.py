"""Two causes that act all year, and a third that acts only at its end."""

from exercises import AGE, PROBABILITY, Event, Exercise, Given, Givens, Mistake, Part, Text, Timeline, Work, between, ln
from exercises.bank.single_decrements._associated_tables import CONSTANT_FORCES_ASSUMED
from exercises.shared.decrements import WITHDRAWAL, written
from exercises.shared.mistakes.decrements import (
    ALL_CAUSES, DEPENDENT_RATES_MULTIPLIED, SINGLE_FOR_DEPENDENT, SINGLE_RATES_ADDED,
)
from exercises.shared.notation import q
from exercises.topics import SINGLE_DECREMENTS

SPREAD_OVER_THE_YEAR = Mistake("spread_over_the_year", Text(
    "Vous avez réparti les départs sur l'année, comme les deux autres causes. Ils n'ont lieu qu'à la toute fin : le "
    "décès et l'invalidité ont alors agi une année entière.",
    "You spread withdrawals over the year, like the other two causes. They happen only at its very end, when death "
    "and disability have acted for a full year.",
))


def solve(g: Givens, w: Work) -> None:
    all_year = Event(0, Text("Décès et invalidité", "Death and disability"), 1)
    w.show(Timeline([0, 1], above=[all_year], below=[Event(1, WITHDRAWAL)], age=g.x))

    death, disability = g.q1_single, g.q2_single
    present = w.step(r"{}_{1^-}p_{<<x>>}^{(\tau)}", (1 - death) * (1 - disability), PROBABILITY, Text(
        "Jusqu'à l'instant $1^-$, juste avant la fin de l'année, seuls le décès et l'invalidité agissent. Pour être "
        "encore là, il faut avoir échappé à l'un et à l'autre toute l'année.",
        "Until time $1^-$, just before the end of the year, only death and disability act. To be still there, the "
        "life must have escaped both for the whole year.",
    ), mistakes={SINGLE_RATES_ADDED: 1 - death - disability})
    died, disabled = death * (1 - disability / 2), disability * (1 - death / 2)
    w.also(present, mistakes={DEPENDENT_RATES_MULTIPLIED: (1 - died) * (1 - disabled)})
    uniform = g.q3_single * (1 - (death + disability) / 2 + death * disability / 3)
    withdraws = w.answer("q3", present * g.q3_single, Text(
        "Les départs ont alors lieu d'un seul coup, sans concurrence : leur taux s'applique à ceux qui restent.",
        "Withdrawals then happen all at once, with no competition: their rate applies to those who are left.",
    ), mistakes={SINGLE_FOR_DEPENDENT: g.q3_single, SPREAD_OVER_THE_YEAR: uniform})
    stays = present * (1 - g.q3_single)
    w.also(withdraws, routes=[1 - written(w, stays) - written(w, died) - written(w, disabled)], mistakes={
        ALL_CAUSES: 1 - stays, CONSTANT_FORCES_ASSUMED: ln(1 - g.q3_single) / ln(stays) * (1 - stays)})
    w.note(Text(
        "L'hypothèse DUD n'a pas servi : elle ne fait que partager les autres sorties entre décès et invalidité.",
        "UDD was not needed: it only splits the other exits between death and disability.",
    ))


EXERCISE = Exercise(
    id="2.20",
    topic=SINGLE_DECREMENTS,
    title=Text("Départs en fin d'année seulement", "Withdrawals at the year end only"),
    difficulty=2,
    minutes=6,
    givens={
        "x": Given(60, AGE, between(58, 68)),
        "q1_single": Given(0.01, PROBABILITY, between(0.02, 0.04, 0.002), q("<<x>>", cause=1, single=True)),
        "q2_single": Given(0.05, PROBABILITY, between(0.06, 0.12, 0.005), q("<<x>>", cause=2, single=True)),
        "q3_single": Given(0.1, PROBABILITY, between(0.05, 0.3, 0.005), q("<<x>>", cause=3, single=True)),
    },
    statement=Text(
        r"Un employé de <<x>> ans peut quitter un régime par décès (1), par invalidité (2) ou par départ volontaire "
        r"(3). Les taux des tables à décroissance unique associées sont $q_{<<x>>}^{\prime(1)} = <<q1_single>>$, "
        r"$q_{<<x>>}^{\prime(2)} = <<q2_single>>$ et $q_{<<x>>}^{\prime(3)} = <<q3_single>>$." "\n\n"
        r"Les décès et les invalidités sont répartis uniformément sur l'année (DUD), chacun dans sa table à "
        r"décroissance unique. Les départs ont tous lieu à la toute fin de l'année.",
        r"An employee aged <<x>> can leave a plan by death (1), disability (2) or withdrawal (3). The rates of the "
        r"associated single-decrement tables are $q_{<<x>>}^{\prime(1)} = <<q1_single>>$, "
        r"$q_{<<x>>}^{\prime(2)} = <<q2_single>>$ and $q_{<<x>>}^{\prime(3)} = <<q3_single>>$." "\n\n"
        r"Deaths and disablements are uniformly distributed over the year (UDD), each in its own single-decrement "
        r"table. Withdrawals all happen at the very end of the year.",
    ),
    parts=[Part("q3", PROBABILITY, q("<<x>>", cause=3), Text(
        "Calculez la probabilité que l'employé sorte cette année par départ volontaire, en présence des trois causes.",
        "Find the probability that the employee leaves by withdrawal this year, with all three causes acting.",
    ))],
    solve=solve,
)
