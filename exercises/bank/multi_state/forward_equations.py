"""Sickness with recovery: the probabilities of staying put, and Kolmogorov's forward equations."""

from exercises import FORMULA, PROBABILITY, YEARS, Exercise, Given, Givens, Mistake, Part, Text, Work, between, exp
from exercises.bank.multi_state._models import SICKNESS_FORCES, SICKNESS_MODEL, exit_force, sickness_diagram, staying
from exercises.shared.mistakes.states import (
    ACTIVE_DEATHS_ONLY, FORCE_AS_YEARLY_PROBABILITY, INFLOW_MISWEIGHTED, NO_OUTFLOW, NO_RECOVERY,
)
from exercises.shared.notation import transition
from exercises.topics import MULTI_STATE

BEING = {"a": Text("actif", "active"), "m": Text("malade", "sick")}

RETURN_SUBTRACTED = Mistake("return_subtracted", Text(
    "Vous avez retranché la force de retour. Un séjour ininterrompu prend fin à la première sortie : les flèches qui "
    "entrent dans l'état n'y changent rien.",
    "You subtracted the force of return. An unbroken stay ends at the first exit: the arrows into the state make no "
    "difference to it.",
))
DEATH_NOT_AN_EXIT = Mistake("death_not_an_exit", Text(
    "Vous avez oublié le décès parmi les sorties. On quitte un état par toutes les flèches qui en partent.",
    "You left death out of the exits. A state is left by every arrow that points away from it.",
))
OUTFLOW_ADDED = Mistake("outflow_added", Text(
    "Vous avez ajouté les sorties. Elles font baisser la probabilité de l'état : elles portent le signe moins.",
    "You added the flows out. They lower the probability of the state, so they take a minus sign.",
))
ARROW_REVERSED = Mistake("arrow_reversed", Text(
    r"Pour les entrées, vous avez pris la force de la flèche qui sort de l'état. Dans $\mu^{ij}$, $i$ est l'état que "
    "l'on quitte et $j$, celui où l'on arrive.",
    r"For the flow in, you took the force on the arrow out of the state. In $\mu^{ij}$, $i$ is the state left and $j$ "
    "the state reached.",
))

STAYS = Text(
    "Un séjour ininterrompu ne dépend que de la force de sortie ; elle est constante, sa durée est donc exponentielle.",
    "An unbroken stay depends only on the force of exit; as that is constant, its length is exponential.",
)
INTO_ACTIVE = Text(
    "Chaque flux est la probabilité de l'état qu'on quitte, multipliée par la force. L'état $a$ gagne les "
    "rétablissements, et perd ceux qui tombent malades ou décèdent.",
    "Each flow is the probability of the state left, times the force. State $a$ gains the recoveries, and loses "
    "those who fall sick or die.",
)
INTO_SICK = Text(
    "L'état $m$ gagne les actifs qui tombent malades, et perd ceux qui guérissent ou décèdent.",
    "State $m$ gains the active lives who fall sick, and loses those who recover or die.",
)
INTO_DEAD = Text(
    "L'état $d$ reçoit les décès des deux autres états, et personne n'en sort.",
    "State $d$ receives the deaths from both other states, and nobody leaves it.",
)


def solve(g: Givens, w: Work) -> None:
    w.show(sickness_diagram(g))
    out_of_a = exit_force(w, "a", g.mu_am, g.mu_ad, mistaken=g.mu_ad)
    stay_a = w.answer("stay_a", exp(-out_of_a * g.n), STAYS,
        mistakes={RETURN_SUBTRACTED: exp(-(out_of_a - g.mu_ma) * g.n), DEATH_NOT_AN_EXIT: exp(-g.mu_am * g.n)})
    out_of_m = exit_force(w, "m", g.mu_ma, g.mu_md, mistaken=g.mu_md)
    stay_m = w.answer("stay_m", exp(-out_of_m * g.n), STAYS,
        mistakes={RETURN_SUBTRACTED: exp(-(out_of_m - g.mu_am) * g.n), DEATH_NOT_AN_EXIT: exp(-g.mu_ma * g.n)})
    for stay, leaving in ((stay_a, out_of_a), (stay_m, out_of_m)):
        w.also(stay, mistakes={FORCE_AS_YEARLY_PROBABILITY: (1 - leaving) ** g.n})
    w.strict("stay_a", "stay_m")

    for start in "am":
        letters = [w.variable(f"p{start}{state}", 0.05, 0.95, transition(start + state, "t")) for state in "amd"]
        w.add_up(letters)
        active, sick, dead = letters
        recover, fall_sick = g.mu_ma * sick, g.mu_am * active
        d_active = w.answer(f"d_{start}a", recover - out_of_a * active, INTO_ACTIVE, variables=letters, mistakes={
            NO_OUTFLOW: recover, NO_RECOVERY: -out_of_a * active, DEATH_NOT_AN_EXIT: recover - fall_sick,
            OUTFLOW_ADDED: recover + out_of_a * active})
        d_sick = w.answer(f"d_{start}m", fall_sick - out_of_m * sick, INTO_SICK, variables=letters, mistakes={
            NO_OUTFLOW: fall_sick, DEATH_NOT_AN_EXIT: fall_sick - recover, OUTFLOW_ADDED: fall_sick + out_of_m * sick})
        d_dead = w.answer(f"d_{start}d", g.mu_ad * active + g.mu_md * sick, INTO_DEAD, variables=letters,
            mistakes={ACTIVE_DEATHS_ONLY: g.mu_ad * active})
        w.also(d_active, mistakes={
            INFLOW_MISWEIGHTED: (g.mu_ma - out_of_a) * active, ARROW_REVERSED: g.mu_am * sick - out_of_a * active})
        w.also(d_sick, mistakes={
            INFLOW_MISWEIGHTED: (g.mu_am - out_of_m) * sick, ARROW_REVERSED: g.mu_ma * active - out_of_m * sick})
        w.also(d_dead, mistakes={INFLOW_MISWEIGHTED: (g.mu_ad + g.mu_md) * dead})
    w.note(Text(
        "Les deux systèmes ont les mêmes coefficients. Seule la condition initiale les distingue : au temps 0, "
        "l'état de départ a la probabilité 1. Dans chacun, les trois dérivées ont pour somme 0.",
        "The two systems have the same coefficients. Only the initial condition tells them apart: at time 0, the "
        "starting state has probability 1. In each, the three derivatives add up to 0.",
    ))


def equation(start: str, state: str) -> Part:
    derivative = rf"\frac{{d}}{{dt}}\,{transition(start + state, 't')}"
    return Part(f"d_{start}{state}", FORMULA, derivative, Text(
        f"Pour un assuré {BEING[start].fr} à l'âge $x$, donnez ${derivative}$ selon l'équation prospective "
        "(*forward*) de Kolmogorov, avec les valeurs des forces et sans utiliser le fait que les probabilités ont pour "
        "somme 1.",
        f"For a policyholder {BEING[start].en} at age $x$, give ${derivative}$ from Kolmogorov's forward equation, "
        "with the values of the forces and without using the fact that the probabilities add up to 1.",
    ))


EXERCISE = Exercise(
    id="2.8",
    topic=MULTI_STATE,
    title=Text("Maladie et rétablissement : équations de Kolmogorov", "Sickness and recovery: Kolmogorov's equations"),
    difficulty=2,
    minutes=15,
    givens={**SICKNESS_FORCES, "n": Given(10, YEARS, between(5, 15))},
    statement=SICKNESS_MODEL,
    parts=[
        *(Part(f"stay_{state}", PROBABILITY, staying(state, "<<n>>"), Text(
            f"Un assuré est {being.fr} à l'âge $x$. Calculez la probabilité qu'il le reste <<n>> ans d'affilée.",
            f"Find the probability that a policyholder {being.en} at age $x$ stays so for <<n>> years without a break.",
        )) for state, being in BEING.items()),
        *(equation(start, state) for start in "am" for state in "amd"),
    ],
    solve=solve,
)
