"""A formula asked as its value at a trial point, since a learning platform has no box for a formula.

The export and the marking of what comes back both find the point here, from the issued question alone.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from statistics import median
from typing import NamedTuple

from exercises import Problem
from exercises.engine.expressions import Quantity
from exercises.engine.keys import FormulaKey, Point, Trap, formula_values
from exercises.engine.numbers import decimals_for, round_half_up
from grader.grading import read_answer

_DIGITS = 4
# Twice a number's, as a formula's constants may each have been rounded to four digits.
_RELATIVE_TOLERANCE = 1e-3


class Trial(NamedTuple):
    """`tolerance` is absolute. `traps` are the named mistakes that this point tells from the answer."""

    point: Point
    value: float
    decimals: int
    tolerance: float
    traps: tuple[Trap[float], ...]


def trial(problem: Problem, key: FormulaKey) -> Trial:
    """Where to evaluate a formula part, and what must come out."""
    steps = problem.work.steps

    def value_at(point: Point) -> float:
        if not key.issued:
            return formula_values(steps, key.step, [point], {})[0]
        return read_answer(key, key.issued, "en")[0].at({v.name: point[v] for v in key.step.variables})

    # Near a zero of the formula, a small slip of rounding would weigh too much.
    smallest = median(map(abs, key.values)) / 4
    point = next((p for p in _short_points(key) if smallest <= abs(value_at(p)) < math.inf), key.points[0])
    value = value_at(point)
    decimals = max(2, decimals_for(value, _DIGITS))
    tolerance = _RELATIVE_TOLERANCE * abs(value) + _rounding(problem, key, point) + 0.5 * 10.0**-decimals
    outcomes = (Trap(t.mistake, formula_values(steps, key.step, [point], {}, t.mistake)[0]) for t in key.traps)
    traps = tuple(trap for trap in outcomes if 2 * tolerance < abs(trap.value - value) < math.inf)
    return Trial(point, value, decimals, tolerance, traps)


def as_asked_online(problem: Problem) -> Problem:
    """A restored problem, for `grade` to judge what was typed in Moodle: each formula counts at its trial point."""
    keys = dict(problem.keys)
    for part, key in problem.keys.items():
        if isinstance(key, FormulaKey):
            point, value, _, tolerance, traps = trial(problem, key)
            keys[part] = replace(
                key,
                points=[point],
                values=[value],
                traps=[Trap(trap.mistake, [trap.value]) for trap in traps],
                tolerance=tolerance / abs(value) if value else key.tolerance,
            )
    return replace(problem, keys=keys)


def _short_points(key: FormulaKey) -> Iterator[Point]:
    """The key's points with few digits to type. Equal values, a 0 or a 1 would let wrong formulas pass."""
    for digits in (2, 3):
        for point in key.points:
            short: dict[Quantity, float] = {v: round_half_up(x, decimals_for(x, digits)) for v, x in point.items()}
            in_range = all(v.low < short[v] < v.high for v in key.step.variables)
            if in_range and len({0, 1, *short.values()}) == len(short) + 2:
                yield short


def _rounding(problem: Problem, key: FormulaKey, point: Point) -> float:
    """How far the value moves when each printed figure and earlier result is off by half its last digit."""
    steps, reach = problem.work.steps, key.step.result.reach
    rounded = [*problem.work.figures, *(step.result for step in steps if not step.variables)]
    nudges = [{q: q.number + q.half_unit} for q in rounded if q.bit & reach and q.half_unit]
    exact, *moved = (formula_values(steps, key.step, [point], nudge)[0] for nudge in [{}, *nudges])
    return sum(abs(value - exact) for value in moved if math.isfinite(value))
