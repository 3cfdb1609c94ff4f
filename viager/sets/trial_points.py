"""Chooses the trial point at which a formula's value is asked, since a platform has no box for a formula.

The export and the marking of what comes back both find the point here, from the issued question alone.

The first point may not do: its probabilities may add up to more than 1, or a named mistake may give the right value
there. The export then takes the points of a later *round*, which the variant's code names. Quizzes already in a
platform depend on the points of each round, so these must never change. Which round is chosen may.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from random import Random
from statistics import median
from typing import NamedTuple

from exercises import Problem
from exercises.engine.expressions import Quantity
from exercises.engine.keys import FormulaKey, Point, Trap, formula_values
from exercises.engine.numbers import decimals_for, round_half_up
from exercises.engine.work import Shares
from grader.grading import read_answer
from viager.sets.issued import TRIAL_ROUNDS

_DIGITS = 4
_ATTEMPTS = 100
# Twice a number's, as a formula's constants may each have been rounded to four digits.
_RELATIVE_TOLERANCE = 1e-3


class Trial(NamedTuple):
    """A point and the right value there. `tolerance` is absolute; `traps` are the mistakes that differ there."""

    point: Point
    value: float
    decimals: int
    tolerance: float
    traps: tuple[Trap[float], ...]

    @property
    def distinct_traps(self) -> list[Trap[float]]:
        """The traps whose values also differ from each other."""
        values = [trap.value for trap in self.traps]
        return [t for t in self.traps if sum(abs(value - t.value) <= 2 * self.tolerance for value in values) == 1]


def trial(problem: Problem, key: FormulaKey) -> Trial:
    """Choose where to evaluate a formula part, and compute what must come out."""
    steps = problem.work.steps

    def value_at(point: Point) -> float:
        if not key.issued:
            return formula_values(steps, key.step, [point], {})[0]
        return read_answer(key, key.issued, "en")[0].at({v.name: point[v] for v in key.step.variables})

    # Near a zero of the formula, a small slip of rounding would weigh too much.
    smallest, points = median(map(abs, key.values)) / 4, _points(key, problem.trial_round)
    if problem.trial_round and _has_shares(problem, key):
        # Only a zero is avoided, so that the equations of one system are asked at one point.
        smallest, points = smallest * 1e-6, _coherent_points(problem, key)
    point = next((p for p in points if smallest <= abs(value_at(p)) < math.inf), key.points[0])
    value = value_at(point)
    decimals = max(2, decimals_for(value, _DIGITS))
    tolerance = _RELATIVE_TOLERANCE * abs(value) + _rounding(problem, key, point) + 0.5 * 10.0**-decimals
    outcomes = (Trap(t.mistake, formula_values(steps, key.step, [point], {}, t.mistake)[0]) for t in key.traps)
    traps = tuple(trap for trap in outcomes if 2 * tolerance < abs(trap.value - value) < math.inf)
    return Trial(point, value, decimals, tolerance, traps)


def best_round(problem: Problem, parts: Iterable[str]) -> int:
    """Choose the first round whose points make sense and tell each mistake apart, or else the one that does best."""
    keys = [key for part in parts if isinstance(key := problem.keys[part], FormulaKey)]
    faults = {}
    for number in TRIAL_ROUNDS[any(_has_shares(problem, key) for key in keys) :]:
        trials = [trial(replace(problem, trial_round=number), key) for key in keys]
        passing = sum(len(key.traps) - len(each.traps) for key, each in zip(keys, trials, strict=True))
        faults[number] = passing, sum(len(each.traps) - len(each.distinct_traps) for each in trials)
        if not any(faults[number]):
            break
    return min(faults, key=faults.__getitem__)


def _has_shares(problem: Problem, key: FormulaKey) -> bool:
    return any(letter in key.points[0] for shares in problem.work.shares for letter in shares.letters)


def as_asked_online(problem: Problem) -> Problem:
    """Adapt a restored problem for grading what was typed on a platform: each formula counts at its trial point."""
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


def _points(key: FormulaKey, trial_round: int) -> Iterator[Point]:
    return chain(islice(_short_points(key), trial_round, None), _short_points(key))


def _short_points(key: FormulaKey) -> Iterator[Point]:
    """Yield the key's points, rounded so that there are few digits to type."""
    for digits in (2, 3):
        for point in key.points:
            short: dict[Quantity, float] = {v: round_half_up(x, decimals_for(x, digits)) for v, x in point.items()}
            in_range = all(v.low < short[v] < v.high for v in key.step.variables)
            if in_range and _is_telling(short):
                yield short


def _is_telling(point: Point) -> bool:
    """Say whether a point has no equal values, no 0 and no 1, any of which would let wrong formulas pass."""
    return len({0, 1, *point.values()}) == len(point) + 2


def _coherent_points(problem: Problem, key: FormulaKey) -> Iterator[Point]:
    """Yield points whose probabilities add up as the exercise says. They are the same in every part."""
    free = next(_points(key, problem.trial_round), key.points[0])
    for attempt in range(_ATTEMPTS):
        # Python keeps the sequence of `random()` for a seed the same in every version.
        draws = Random(problem.trial_round * _ATTEMPTS + attempt)
        digits = 3 if attempt < _ATTEMPTS // 2 else 5  # many letters need more to differ
        shared = {letter: x for shares in problem.work.shares for letter, x in _split(shares, draws, digits).items()}
        point = {letter: shared.get(letter, x) for letter, x in free.items()}
        if min(shared.values()) > 0 and _is_telling(shared) and _is_telling(point):
            yield point


def _split(shares: Shares, draws: Random, digits: int) -> Point:
    """Split a total into short values, in proportion to a weight drawn in each letter's range."""
    weights = [letter.low + (letter.high - letter.low) * draws.random() for letter in shares.letters]
    total = shares.total if shares.exactly else shares.total * (0.75 + 0.2 * draws.random())
    decimals = decimals_for(shares.total, digits)
    values = [round_half_up(total * weight / sum(weights), decimals) for weight in weights]
    if shares.exactly:
        values[-1] = round(total - sum(values[:-1]), 12)
    return dict(zip(shares.letters, values, strict=True))


def _rounding(problem: Problem, key: FormulaKey, point: Point) -> float:
    """Return how far the value moves when each printed figure and earlier result is off by half its last digit."""
    steps, reach = problem.work.steps, key.step.result.reach
    rounded = [*problem.work.figures, *(step.result for step in steps if not step.variables)]
    nudges = [{q: q.number + q.half_unit} for q in rounded if q.bit & reach and q.half_unit]
    exact, *moved = (formula_values(steps, key.step, [point], nudge)[0] for nudge in [{}, *nudges])
    return sum(abs(value - exact) for value in moved if math.isfinite(value))
