"""Permanent disability with one force of mortality for all: constant forces, then forces that grow with age."""

from exercises import (
    AGE, FACTOR, FORCE, PROBABILITY, YEARS, Exercise, Expr, Given, Givens, Mistake, Part, Text, Work, between, exp,
)
from exercises.bank.multi_state._models import (
    AGEING_CONSTANTS, AGEING_FORCES, DEAD_COUNTED, DISABLED_FROM_THE_START, disability_diagram, exit_force, force,
)
from exercises.shared.mistakes.states import FORCE_AS_YEARLY_PROBABILITY, NO_STAY_AFTER, TRANSITION_TAKEN_ALONE
from exercises.shared.mistakes.survival import FORCE_NOT_INTEGRATED, ONE_FORCE_ONLY
from exercises.shared.notation import p, transition
from exercises.shared.rounding import as_rounded
from exercises.topics import MULTI_STATE

AGE_IGNORED = Mistake("age_ignored", Text(
    "Vous avez intégré les forces à partir de l'âge 0. La personne a déjà <<x>> ans : l'intégrale va de <<x>> à "
    "<<x + n>>.",
    "You integrated the forces from age 0. The life is already <<x>>: the integral runs from <<x>> to <<x + n>>.",
))

ALIVE = Text(
    "Avec la base {basis}, actifs et invalides ont la même force de mortalité : la probabilité d'être en vie ne "
    "dépend que de cette force.",
    "On basis {basis}, active and disabled lives have the same force of mortality, so the probability of being alive "
    "depends on that force alone.",
)
ALIVE_NOT_ACTIVE = Text(
    "Les invalides sont les survivants qui ne sont plus actifs.", "The disabled are alive but not active."
)


def from_the_active(active: Expr, disablement: Expr) -> list[Expr]:
    """The route to the disabled as a multiple of the active, unless too few of those are left to scale up."""
    return [active * (exp(disablement) - 1)] if active > 0.1 else []


def solve(g: Givens, w: Work) -> None:
    w.show(disability_diagram("μ⁰¹", "μ⁰²", "μ¹²"))
    leaving = exit_force(w, "0", g.mu01, g.mu02, mistaken=g.mu01)
    active = w.answer("p00_a", exp(-leaving * g.n), Text(
        "On ne revient jamais à l'état 0 : y être à la fin, c'est ne l'avoir jamais quitté.",
        "There is no way back to state 0: to be there at the end is never to have left it.",
    ))
    alive = w.step(p(g.x, g.n), exp(-g.mu02 * g.n), PROBABILITY, ALIVE.format(basis="A"))
    disabled = w.answer("p01_a", alive - active, ALIVE_NOT_ACTIVE, mistakes={
        DEAD_COUNTED: 1 - active,
        NO_STAY_AFTER: g.mu01 / leaving * (1 - active),
    })
    w.also(active, mistakes={FORCE_AS_YEARLY_PROBABILITY: (1 - leaving) ** g.n})
    w.also(disabled, routes=from_the_active(active, g.mu01 * g.n), mistakes={
        TRANSITION_TAKEN_ALONE: 1 - exp(-g.mu01 * g.n), FORCE_AS_YEARLY_PROBABILITY: (1 - g.mu02) ** g.n - active,
        DISABLED_FROM_THE_START: g.mu01 / leaving * (1 - active) * alive})

    def integrated(j: int, a: Expr, b: Expr, c: Expr, name: Text) -> Expr:
        return w.step(f"H_{j}", g.n * a + b / c * (exp(c * (g.x + g.n)) - exp(c * g.x)), FACTOR, Text(
            f"Avec la base B, notons $H_{j}$ l'intégrale de la force {name.fr} de <<x>> à <<x + n>> ans.",
            f"On basis B, let $H_{j}$ be the integral of the force of {name.en} from age <<x>> to age <<x + n>>.",
        ), via=rf"\int_{{<<x>>}}^{{<<x + n>>}} {force(f'0{j}', 'y')}\,dy", mistakes={
            FORCE_NOT_INTEGRATED: g.n * (a + b * exp(c * g.x)), AGE_IGNORED: g.n * a + b / c * (exp(c * g.n) - 1)})

    disablement = integrated(1, g.a1, g.b1, g.c1, Text("d'invalidité", "disablement"))
    death = integrated(2, g.a2, g.b2, g.c2, Text("de mortalité", "mortality"))
    w.prefer(disablement + death < 2)
    active = w.answer("p00_b", exp(-(disablement + death)), Text(
        "Rester actif, c'est échapper aux deux forces : la survie est $e^{-H}$, où $H$ est l'intégrale de leur somme.",
        "To stay active is to escape both forces: survival is $e^{-H}$, where $H$ is the integral of their sum.",
    ), mistakes={ONE_FORCE_ONLY: exp(-disablement)})
    alive = w.step(p(g.x, g.n), exp(-death), PROBABILITY, ALIVE.format(basis="B"))
    disabled = w.answer("p01_b", alive - active, ALIVE_NOT_ACTIVE, mistakes={DEAD_COUNTED: 1 - active})
    w.also(disabled, routes=[*from_the_active(active, disablement), alive * (1 - as_rounded(w, exp(-disablement)))],
        mistakes={TRANSITION_TAKEN_ALONE: 1 - exp(-disablement)})
    w.strict()


def asked(state: int, basis: str, being: Text) -> Part:
    return Part(f"p0{state}_{basis.lower()}", PROBABILITY, transition(f"0{state}", "<<n>>", "<<x>>"), Text(
        f"Avec la base {basis}, calculez la probabilité que la personne soit {being.fr} à <<x + n>> ans.",
        f"On basis {basis}, find the probability that the life is {being.en} at age <<x + n>>.",
    ), row=basis)


EXERCISE = Exercise(
    id="2.6",
    topic=MULTI_STATE,
    title=Text("Invalidité permanente : deux bases de calcul", "Permanent disability on two bases"),
    difficulty=2,
    minutes=15,
    givens={
        "x": Given(60, AGE, between(52, 66)),
        "n": Given(10, YEARS, between(5, 12)),
        "mu01": Given(0.0279, FORCE, between(0.015, 0.04, 0.001), force("01")),
        "mu02": Given(0.0229, FORCE, between(0.01, 0.03, 0.001), force("02")),
        **AGEING_FORCES,
    },
    statement=Text(
        r"Une personne de <<x>> ans est active (0). Elle peut devenir invalide de façon permanente (1) ou décéder "
        r"(2), selon un modèle markovien. On compare deux bases de calcul." "\n\n"
        r"**Base A.** À tout âge, $\mu^{01} = <<mu01>>$ et $\mu^{02} = \mu^{12} = <<mu02>>$." "\n\n"
        r"**Base B.** À l'âge $y$, $\mu_y^{01} = a_1 + b_1 e^{c_1 y}$ et "
        r"$\mu_y^{02} = \mu_y^{12} = a_2 + b_2 e^{c_2 y}$." + AGEING_CONSTANTS,
        "A life aged <<x>> is active (0), and can become permanently disabled (1) or die (2), in a Markov model. Two "
        "bases are compared.\n\n"
        r"**Basis A.** At every age, $\mu^{01} = <<mu01>>$ and $\mu^{02} = \mu^{12} = <<mu02>>$." "\n\n"
        r"**Basis B.** At age $y$, $\mu_y^{01} = a_1 + b_1 e^{c_1 y}$ and "
        r"$\mu_y^{02} = \mu_y^{12} = a_2 + b_2 e^{c_2 y}$." + AGEING_CONSTANTS,
    ),
    parts=[
        asked(state, basis, being)
        for basis in "AB"
        for state, being in enumerate([Text("active", "active"), Text("en vie et invalide", "alive and disabled")])
    ],
    solve=solve,
)
