"""The probability of one path through four states: infected, then dead without reaching the advanced stage."""

from exercises import (
    FORCE, PROBABILITY, YEARS, Arrow, Exercise, Given, Givens, Mistake, Part, StateDiagram, Text, Work, between, exp,
)
from exercises.bank.multi_state._models import entered_and_stayed, exit_force, force
from exercises.shared.notation import transition
from exercises.shared.rounding import as_rounded
from exercises.shared.states import DEAD
from exercises.topics import MULTI_STATE

DEATH_AT_ANY_TIME = Mistake("death_at_any_time", Text(
    "Vous n'avez imposé le délai qu'à l'infection. Le décès aussi doit survenir d'ici <<n>> ans : il faut écarter "
    "ceux qui sont alors encore dans l'état 1.",
    "You put the time limit on the infection only. Death too must come within <<n>> years: leave out those who are "
    "then still in state 1.",
))
EVERY_EXIT = Mistake("every_exit", Text(
    "Vous avez compté toutes les sorties de l'état 1. Celles qui mènent au stade avancé sont à exclure.",
    "You counted every exit from state 1. Those that lead to the advanced stage must be left out.",
))
UNINFECTED_DEATHS = Mistake("uninfected_deaths", Text(
    r"Vous avez inclus les décès de personnes jamais infectées. Seul compte le chemin $0 \to 1 \to 3$.",
    r"You included the deaths of lives never infected. Only the path $0 \to 1 \to 3$ counts.",
))
INFECTED_FROM_THE_START = Mistake("infected_from_the_start", Text(
    "Vous avez supposé la personne infectée dès le départ. Elle est dans l'état 0 : il lui faut d'abord passer à "
    "l'état 1.",
    "You assumed the life infected from the start. It is in state 0, and must first move to state 1.",
))
WHOLE_PERIOD_FOR_EACH_MOVE = Mistake("whole_period_for_each_move", Text(
    "Vous avez accordé <<n>> ans à chacune des deux transitions. Après l'infection, le décès ne dispose que du temps "
    "qui reste.",
    "You gave each of the two transitions <<n>> years. After the infection, death has only the time that is left.",
))


def solve(g: Givens, w: Work) -> None:
    w.require(g.mu01 + g.mu03 > 0 and g.mu12 + g.mu13 > 0, Text(
        "On doit pouvoir quitter les états 0 et 1 : mu01 + mu03 et mu12 + mu13 doivent être positifs.",
        "There must be a way out of states 0 and 1: mu01 + mu03 and mu12 + mu13 must be positive.",
    ))
    states = [Text("Non infecté", "Uninfected"), Text("Infecté", "Infected"), Text("Stade avancé", "Advanced"), DEAD]
    forces = {(0, 1): g.mu01, (0, 3): g.mu03, (1, 2): g.mu12, (1, 3): g.mu13, (2, 3): g.mu23}
    w.show(StateDiagram(dict(enumerate(states)), [Arrow(*ends, label) for ends, label in forces.items()]))

    out_of_0 = exit_force(w, "0", g.mu01, g.mu03, mistaken=g.mu01)
    out_of_1 = exit_force(w, "1", g.mu12, g.mu13, mistaken=g.mu13)
    uninfected, in_state = entered_and_stayed(w, g.mu01, out_of_0, out_of_1, g.n)
    infected = w.step("I", g.mu01 / out_of_0 * (1 - uninfected), PROBABILITY, Text(
        "Soit $I$ la probabilité d'être infecté d'ici <<n>> ans : c'est la part de l'infection dans les sorties de "
        "l'état 0.",
        "Let $I$ be the probability of infection within <<n>> years: it is infection's share of the exits from "
        "state 0.",
    ))
    still = w.step(transition("01", g.n), in_state, PROBABILITY, Text(
        "Certains de ces infectés sont encore dans l'état 1 à la fin. On intègre, sur le moment $t$ de l'infection, "
        "la probabilité de rester en 0, de passer en 1, puis d'y rester.",
        "Some of those infected are still in state 1 at the end. Over the time $t$ of infection, integrate the "
        "probability of staying in 0, moving to 1, then staying there.",
    ), via=r"\int_0^{<<n>>} e^{-\mu^{0\bullet} t}\,\mu^{01}\,e^{-\mu^{1\bullet}(<<n>> - t)}\,dt")

    share = g.mu13 / out_of_1
    probability = w.answer("probability", share * (infected - still), Text(
        r"Les autres infectés ont quitté l'état 1. Les forces étant constantes, une part fixe de ces sorties va "
        r"directement au décès. La force $\mu^{23}$ ne sert pas : le chemin ne passe pas par l'état 2.",
        r"The other infected lives have left state 1. The forces are constant, so a fixed share of those exits goes "
        r"straight to death. The force $\mu^{23}$ plays no part: the path does not go through state 2.",
    ), mistakes={
        DEATH_AT_ANY_TIME: share * infected,
        EVERY_EXIT: infected - still,
        UNINFECTED_DEATHS: share * (infected - still) + g.mu03 / out_of_0 * (1 - uninfected),
    })
    gap, dies = out_of_1 - out_of_0, share * (1 - exp(-out_of_1 * g.n))
    # Rounding before the division by the gap is allowed for, while it costs under 0.2% of the answer.
    by_hand = as_rounded(w, still * gap) / gap if gap * (infected - still) > 0.0025 else still
    w.also(probability, routes=[as_rounded(w, share * (infected - by_hand))],
        mistakes={INFECTED_FROM_THE_START: dies, WHOLE_PERIOD_FOR_EACH_MOVE: infected * dies})
    w.strict()


EXERCISE = Exercise(
    id="2.7",
    topic=MULTI_STATE,
    title=Text("Infection, puis décès avant le stade avancé", "Infection, then death before the advanced stage"),
    difficulty=3,
    minutes=15,
    givens={
        "mu01": Given(0.004, FORCE, between(0.003, 0.02, 0.001), force("01")),
        "mu03": Given(0.006, FORCE, between(0.004, 0.012, 0.001), force("03")),
        "mu12": Given(0.4, FORCE, between(0.15, 0.5, 0.05), force("12")),
        "mu13": Given(0.2, FORCE, between(0.05, 0.25, 0.05), force("13")),
        "mu23": Given(0.35, FORCE, between(0.3, 0.6, 0.05), force("23")),
        "n": Given(10, YEARS, between(5, 15)),
    },
    statement=Text(
        r"L'évolution d'une maladie suit un modèle markovien à quatre états : non infecté (0), infecté (1), stade "
        r"avancé (2) et décédé (3). Les seules forces de transition non nulles sont constantes : "
        r"$\mu^{01} = <<mu01>>$, $\mu^{03} = <<mu03>>$, $\mu^{12} = <<mu12>>$, $\mu^{13} = <<mu13>>$ et "
        r"$\mu^{23} = <<mu23>>$. Une personne d'âge $x$ n'est pas infectée.",
        r"The course of a disease follows a Markov model with four states: uninfected (0), infected (1), advanced "
        r"stage (2) and dead (3). The only non-zero forces of transition are constant: $\mu^{01} = <<mu01>>$, "
        r"$\mu^{03} = <<mu03>>$, $\mu^{12} = <<mu12>>$, $\mu^{13} = <<mu13>>$ and $\mu^{23} = <<mu23>>$. A life aged "
        r"$x$ is uninfected.",
    ),
    parts=[Part("probability", PROBABILITY, r"\Pr(0 \to 1 \to 3)", Text(
        "Calculez la probabilité que, d'ici <<n>> ans, elle soit infectée puis décède, sans avoir atteint le stade "
        "avancé.",
        "Find the probability that, within <<n>> years, the life is infected and then dies, without having reached "
        "the advanced stage.",
    ))],
    solve=solve,
)
