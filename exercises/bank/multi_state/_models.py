"""The givens, mistakes, steps and diagrams that the exercises on continuous multi-state models have in common."""

from collections.abc import Mapping

from exercises import (
    FACTOR, FORCE, PROBABILITY, Arrow, Expr, Given, Givens, Mistake, StateDiagram, Text, Work, between, exp,
)
from exercises.engine.figures import Label
from exercises.shared.mistakes.survival import ONE_FORCE_ONLY
from exercises.shared.notation import Index, symbol, transition
from exercises.shared.states import ACTIVE, DEAD, DISABLED, SICK, total_exit

DEAD_COUNTED = Mistake("dead_counted", Text(
    "Vous avez compté comme invalides tous ceux qui ne sont plus actifs. Une partie d'entre eux sont décédés.",
    "You counted as disabled all who are no longer active. Some of them are dead.",
))
DISABLED_FROM_THE_START = Mistake("disabled_from_the_start", Text(
    "Vous avez appliqué la mortalité des invalides à toute la période. Elle n'agit qu'à partir de l'entrée en "
    "invalidité, pendant le temps qui reste.",
    "You applied the mortality of the disabled to the whole period. It acts only from the onset of disability, "
    "for the time that is left.",
))


def force(states: str, age: str = "") -> str:
    """Return the symbol for the force of transition from one state to another. `states` names both, as in "01"."""
    return symbol(r"\mu", age, states)


def staying(state: int | str, years: Index = 1, age: Index = "x") -> str:
    """Return the symbol for the probability of never leaving a state."""
    return transition(rf"\overline{{{state}{state}}}", years, age)


# The constants of the forces a + b exp(cx): 1 is for falling ill, 2 for dying.
AGEING_FORCES: Mapping[str, Given] = {
    "a1": Given(0.0004, FORCE, between(0.0002, 0.0008, 0.0001), "a_1"),
    "b1": Given(3.4674e-6, FORCE, between(2e-6, 5e-6, 5e-7), "b_1"),
    "c1": Given(0.138155, FACTOR, between(0.13, 0.14, 0.002), "c_1", limits=(0.001, 0.5)),
    "a2": Given(0.0005, FORCE, between(0.0002, 0.0008, 0.0001), "a_2"),
    "b2": Given(7.5858e-5, FORCE, between(5e-5, 9e-5, 1e-5), "b_2"),
    "c2": Given(0.087498, FACTOR, between(0.08, 0.09, 0.002), "c_2", limits=(0.001, 0.5)),
}
AGEING_CONSTANTS = (
    "\n\n| $j$ | $a_j$ | $b_j$ | $c_j$ |\n|:-:|--:|--:|--:|\n"
    "| 1 | <<a1>> | <<b1>> | <<c1>> |\n| 2 | <<a2>> | <<b2>> | <<c2>> |"
)

SICKNESS_FORCES: Mapping[str, Given] = {
    "mu_am": Given(0.04, FORCE, between(0.04, 0.09, 0.005), force("am")),
    "mu_ma": Given(0.005, FORCE, between(0.01, 0.04, 0.005), force("ma")),
    "mu_ad": Given(0.01, FORCE, between(0.006, 0.016, 0.002), force("ad")),
    "mu_md": Given(0.02, FORCE, between(0.02, 0.06, 0.005), force("md")),
}
SICKNESS_MODEL = Text(
    r"Un assuré est actif ($a$), malade ($m$) ou décédé ($d$), selon un modèle markovien en temps continu. Les "
    r"forces de transition sont constantes : $\mu^{am} = <<mu_am>>$, $\mu^{ma} = <<mu_ma>>$, "
    r"$\mu^{ad} = <<mu_ad>>$ et $\mu^{md} = <<mu_md>>$.",
    r"A policyholder is active ($a$), sick ($m$) or dead ($d$), in a continuous-time Markov model. The forces of "
    r"transition are constant: $\mu^{am} = <<mu_am>>$, $\mu^{ma} = <<mu_ma>>$, $\mu^{ad} = <<mu_ad>>$ and "
    r"$\mu^{md} = <<mu_md>>$.",
)


def sickness_diagram(g: Givens) -> StateDiagram:
    arrows = [Arrow("a", "m", g.mu_am), Arrow("m", "a", g.mu_ma), Arrow("a", "d", g.mu_ad), Arrow("m", "d", g.mu_md)]
    return StateDiagram({"a": ACTIVE, "m": SICK, "d": DEAD}, arrows)


def disability_diagram(mu01: Label, mu02: Label, mu12: Label) -> StateDiagram:
    return StateDiagram({0: ACTIVE, 1: DISABLED, 2: DEAD}, [Arrow(0, 1, mu01), Arrow(0, 2, mu02), Arrow(1, 2, mu12)])


def exit_force(w: Work, state: str, first: Expr, second: Expr, *, mistaken: Expr) -> Expr:
    """Write the step to the total force out of a state. `mistaken` is the force that students keep alone by mistake."""
    why = total_exit(state)
    return w.step(force(rf"{state}\bullet"), first + second, FORCE, why, mistakes={ONE_FORCE_ONLY: mistaken})


def entered_and_stayed(w: Work, entry: Expr, out_of_0: Expr, out_of_1: Expr, years: int) -> tuple[Expr, Expr]:
    """Return the probabilities of being in state 0 and in state 1, under constant forces and with no return to 0.

    The probabilities of staying in each state are written as steps. The second result is only a formula.
    """

    def stays(state: int, leaving: Expr) -> Expr:
        why = Text(
            f"La force de sortie étant constante, la probabilité de ne pas quitter l'état {state} est exponentielle.",
            f"The force of exit is constant, so the probability of not leaving state {state} is exponential.",
        )
        return w.step(staying(state, years), exp(-leaving * years), PROBABILITY, why)

    in_0 = stays(0, out_of_0)
    if not (out_of_0 < out_of_1 or out_of_0 > out_of_1):
        return in_0, entry * years * in_0
    in_1 = stays(1, out_of_1)
    if in_1 < in_0 / 100:  # leaving out so small a term is a fair approximation
        w.immaterial(in_1)
    return in_0, entry * (in_0 - in_1) / (out_of_1 - out_of_0)
