"""Builds the explorer's diagram, charts and table. A state's typed name is only ever used as a plain-text label."""

import numpy as np

from exercises import Arrow, Chart, Language, Series, StateDiagram, Text
from exercises.engine.figures import Label
from exercises.engine.numbers import format_number
from exercises.shared.phrases import TIME
from solvers.multistate import Curves
from viager.explorer.design import Design
from viager.explorer.results import EulerResults, Results
from viager.reference.prose import grid

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_TABLE_INTERVALS = 5
_ACCURATE = Text("Solution précise", "Accurate")
_EULER = Text("Euler", "Euler")


def diagram(design: Design) -> StateDiagram:
    states: dict[int, Label] = {number: design.name(number) for number in range(len(design.states))}
    pairs = dict.fromkeys((move.source, move.target) for move in design.moves)
    arrows = [Arrow(source, target, f"μ{_RAISED[source]}{_RAISED[target]}") for source, target in pairs]
    return StateDiagram(states, arrows)


def _series(label: Label, curves: Curves, state: int) -> Series:
    times, values = np.array(curves.times), curves[str(state)]
    return Series(label, lambda time: float(np.interp(time, times, values)))


def _chart(results: Results, title: Text, series: list[Series]) -> Chart:
    return Chart(title, TIME, 0, results.contract.term, series)


def probability_chart(results: Results) -> Chart:
    design = results.design
    series = [_series(design.name(state), results.probabilities, state) for state in range(len(design.states))]
    return _chart(results, Text("Probabilité d'être dans chaque état", "Probability of being in each state"), series)


def reserve_chart(results: Results) -> Chart:
    series = [_series(results.design.name(state), results.reserves, state) for state in results.live_states]
    return _chart(results, Text("Réserve dans chaque état ($)", "Reserve in each state ($)"), series)


def split_chart(results: Results, state: int) -> Chart:
    parts = {
        Text("Prime", "Premium"): results.split.premium,
        Text("Prime de risque", "Risk premium"): results.split.risk,
        Text("Prime d'épargne", "Savings premium"): results.split.savings,
    }
    title = Text("Prime dans l'état {state} ($ par année)", "Premium in state {state} ($ a year)").format(state=state)
    return _chart(results, title, [_series(label, curves, state) for label, curves in parts.items()])


def euler_charts(results: Results, euler: EulerResults, state: int) -> list[Chart]:
    probability = Text("Probabilité d'être dans l'état {state}", "Probability of being in state {state}")
    reserve = Text("Réserve dans l'état {state} ($)", "Reserve in state {state} ($)")
    return [
        _chart(results, title.format(state=state), [_series(_ACCURATE, exact, state), _series(_EULER, rough, state)])
        for title, exact, rough in (
            (probability, results.probabilities, euler.probabilities),
            (reserve, results.reserves, euler.reserves),
        )
    ]


def euler_table(euler: EulerResults, state: int, language: Language) -> str:
    """Compare Euler's method with the accurate values, in a Markdown table.

    The rows include the first step from each end, which a student can check by hand.
    """
    times = euler.reserves.times
    last = len(times) - 1
    rows = sorted({1, last - 1, *(round(last * k / _TABLE_INTERVALS) for k in range(_TABLE_INTERVALS + 1))})
    columns = [(euler.accurate_probabilities, 5), (euler.probabilities, 5)]
    columns += [(euler.accurate_reserves, 2), (euler.reserves, 2)]
    cells = [
        [format_number(round(times[row], 4), language)]
        + [format_number(curves[str(state)][row], language, decimals) for curves, decimals in columns]
        for row in rows
    ]
    return grid(["$t$", f"${{}}_{{t}}p_{{x}}^{{0{state}}}$", "Euler", f"${{}}_{{t}}V^{{({state})}}$", "Euler"], cells)
