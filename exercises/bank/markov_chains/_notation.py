"""Notation, sentences and the chart common to the exercises on yearly Markov chains."""

from collections.abc import Callable, Sequence
from functools import cache

from exercises import Chart, Expr, Series, Text
from exercises.engine.expressions import Operand, lift
from exercises.engine.figures import Label
from exercises.shared.basics import TIME
from exercises.shared.notation import Index, symbol

Matrix = Sequence[Sequence[Operand]]

ROW_OVER_ONE = Text(
    "Les probabilités qui partent d'un état ({names}) ne peuvent pas avoir une somme supérieure à 1.",
    "The probabilities out of a state ({names}) cannot add up to more than 1.",
)


def chain(states: str, years: Index = "", start: Index = "") -> str:
    """The probability of going from the first of `states`, such as "01", to the second."""
    return symbol("Q", start, states, years)


def rest_of_row(state: str) -> Text:
    return Text(
        f"Les probabilités qui partent de l'état ${state}$ ont pour somme 1, ce qui donne celle qui manque.",
        f"The probabilities out of state ${state}$ add up to 1, which gives the missing one.",
    )


def steps_notation(start: str) -> Text:
    """What the solution's symbol for several steps from the state `start` means, in a homogeneous chain."""
    return Text(
        f"On note ${chain(start + 'j', 'k')}$ la probabilité d'être dans l'état $j$ après $k$ années, en partant de "
        f"l'état ${start}$.",
        f"Write ${chain(start + 'j', 'k')}$ for the probability of being in state $j$ after $k$ years, starting from "
        f"state ${start}$.",
    )


def within_one(*probabilities: Expr) -> bool:
    return lift(sum(probabilities)) <= 1


def distribution_chart(names: Sequence[Label], matrix: Callable[[int], Matrix], years: int) -> Chart:
    """The probability of each state, year by year, starting from the first."""

    @cache
    def shares(year: int) -> list[float]:
        if year <= 0:
            return [1.0] + [0.0] * (len(names) - 1)
        return [
            sum(share * lift(entry).value for share, entry in zip(shares(year - 1), column, strict=True))
            for column in zip(*matrix(year - 1), strict=True)
        ]

    def curve(state: int) -> Callable[[float], float]:
        return lambda time: shares(round(time))[state]

    title = Text("Probabilité d'être dans chaque état", "Probability of being in each state")
    return Chart(title, TIME, 0, years, [Series(name, curve(state)) for state, name in enumerate(names)], step=1)
