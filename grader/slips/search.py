"""Looks for the one change to the solution that gives what a student typed.

Thousands of changes are tried, so some fit any number by chance. A change counts only if its weight, times how
closely it fits, beats that chance: a far-fetched slip needs many matching digits, and a common one few.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from exercises import Problem
from exercises.engine.expressions import Changes, Constant, Expr, Quantity
from exercises.engine.keys import FormulaKey, NumberKey
from exercises.engine.work import Step, replay
from grader.comparison import TypedFormula, TypedNumber
from grader.slips import kinds
from grader.slips.candidates import plan_for
from grader.slips.misread_givens import misreadings
from grader.slips.numbers_at_hand import NumbersAtHand
from grader.slips.plan import Plan
from grader.slips.slip import Derived, Piece, Slip
from grader.slips.tape import LEAF, NONE, Tape

_ENOUGH = 180
_CONVINCING = 20 * _ENOUGH
_RIVAL = 1 / 2
_TWIN = 0.95
_SAME = 1e-9
_CROWD = 0.15  # of the answer: nearer than this, small slips crowd in too, and the evidence falls more slowly
_MOST_ROUTES = 3  # an author lists the usual ones first
_MISREAD_WEIGHT = 1.4
# The share of students whose rounding moves a result by no more than this share of the most that it could.
_CARE = ((0.7, 0.0), (0.2, 0.15), (0.1, 1.0))


class SlipMatch(NamedTuple):
    """A slip that fits the typed answer. `exact` says that it gives every digit typed."""

    score: float
    outcome: float
    exact: bool
    slip: Slip


class _Scorer:
    """Scores the evidence that a change led to the typed value, rather than landing near it by chance."""

    def __init__(self, key: NumberKey, typed: TypedNumber, answer: float) -> None:
        value = typed.value
        self._key, self._value, self._answer = key, value, answer
        self.half_unit = 1.02 * typed.half_unit
        self._growth = max(1, abs(value / key.answer)) if key.answer else 1
        # Unexplained answers crowd round the right one, and round zero.
        distance, size = min(abs(value - answer), abs(value - key.answer)), key.kind.size(value)
        self.room = min(size, max(distance, math.sqrt(distance * _CROWD * size)))
        self.widest = self.half_unit + self._growth * key.tolerance

    def __call__(self, weight: float, outcome: float) -> float:
        """Return the score, or zero if the change is too weak even to rival a better one."""
        gap, least = abs(outcome - self._value), _ENOUGH * _RIVAL
        if not gap <= self.widest or weight * self.room < least * gap or abs(outcome - self._answer) <= self.half_unit:
            return 0.0
        # A slip may bring in a number of its own to round.
        rounding = max(self._key.rounding, self._key.tolerance / 4)
        windows = [(share, self.half_unit + part * self._growth * rounding) for share, part in _CARE]
        evidence = weight * self.room * sum(share / window for share, window in windows if gap <= window)
        return evidence if evidence >= least else 0.0


def number_slips(problem: Problem, key: NumberKey, typed: TypedNumber, own: Changes) -> list[SlipMatch]:
    """Return the slip that best explains a number, then its close rivals. `own` are the student's earlier answers."""
    step, work, value = key.step, problem.work, typed.value
    changes = replay(work.steps, {**work.as_printed, **own}) if own else problem.key_maker.from_printed
    answer = step.result.at(changes)
    if key.kind.whole or not math.isfinite(answer):
        return []
    score = _Scorer(key, typed, answer)
    pool = NumbersAtHand(problem.work, changes)
    matches: list[SlipMatch] = []
    tapes = []
    for tape in _tapes(pool, step, own):
        tapes.append(tape)
        plan = plan_for(tape.shape)
        outcomes = plan.outcomes(pool.values, tape.settled)
        for column in (abs(outcomes - value) <= score.widest).nonzero()[0].tolist():
            outcome = outcomes.item(column)
            if evidence := score(plan.weights.item(column), outcome):
                matches.append(SlipMatch(evidence, outcome, typed.is_exactly(outcome), _slip(tape, plan, column)))
        if any(match.score >= _CONVINCING and match.exact for match in matches):
            return _best(matches)
    part = step.part.id if step.part else ""
    for slip, outcome in misreadings(problem, part, tapes[0], own, answer, value, score.widest) if part else ():
        if evidence := score(_MISREAD_WEIGHT, outcome):
            matches.append(SlipMatch(evidence, outcome, typed.is_exactly(outcome), slip))
    return _best(matches)


def formula_slips(problem: Problem, key: FormulaKey, typed: TypedFormula, own: Changes) -> list[SlipMatch]:
    """Return the slip that best explains a formula, then its close rivals. Each must fit at every point of the key."""
    if not math.isfinite(first := typed.values[0]):
        return []
    pools = (NumbersAtHand(problem.work, replay(problem.work.steps, {**own, **point})) for point in key.points)
    tape = next(_tapes(next(pools), key.step, own))
    plan = plan_for(tape.shape)
    outcomes = plan.outcomes(tape.pool.values, tape.settled)
    near = np.flatnonzero(np.abs(outcomes - first) <= 0.01 * abs(first))
    if not len(near):
        return []
    # Laying a tape adds its constants and variables to the pool.
    others = [plan.outcomes(next(_tapes(pool, key.step, own)).pool.values, tape.settled)[near] for pool in pools]
    return _best(
        [
            SlipMatch(_CONVINCING * float(plan.weights[column]), values[0], True, _slip(tape, plan, column))
            for column, values in zip(near.tolist(), np.array([outcomes[near], *others]).T.tolist(), strict=True)
            if typed.equals(values) and len(set(values)) > 1
        ]
    )


def _tapes(pool: NumbersAtHand, step: Step, own: Changes) -> Iterator[Tape]:
    return (Tape(pool, step.result, way, own) for way in (step.expression, *step.routes[:_MOST_ROUTES]))


def _best(matches: Sequence[SlipMatch]) -> list[SlipMatch]:
    """Return the likeliest match, then its rivals. Changes with the same outcome usually count as one slip."""
    best = max(matches, key=lambda match: match.score, default=None)
    if best is None or best.score < _ENOUGH:
        return []

    def is_rival(match: SlipMatch) -> bool:
        one, other = best.slip, match.slip
        if not math.isclose(match.outcome, best.outcome, rel_tol=_SAME):
            return match.score >= _RIVAL * best.score
        if one.way is not other.way:
            return False
        # Two quantities that happen to be equal cannot be told apart; one factor at two places of a product can.
        if _is_equal(one.subject, other.subject) and (one.instead is None or _is_equal(one.instead, other.instead)):
            return match.score >= _RIVAL * best.score
        return match.score >= _TWIN * best.score and (one.instead is None or one.instead != other.instead)

    return [best, *(match for match in matches if match is not best and is_rival(match))]


def _is_equal(one: Piece, other: Piece | None) -> bool:
    return one == other or (isinstance(one, Expr) and isinstance(other, Expr) and one.value == other.value)


def _slip(tape: Tape, plan: Plan, column: int) -> Slip:
    way, node, other, step = plan.change(column)
    things, (_, nodes, _) = tape.pool.things, tape.shape
    items = len(tape.shape.items)

    def piece(slot: int) -> Piece:
        if slot < items:
            return things[slot]
        if slot - items < len(nodes):
            operation, left, _, _ = nodes[slot - items]
            return things[left] if operation == LEAF else tape.expressions[slot - items]
        label, operand = plan.labels.get(slot, ("", 0))
        return Derived(label, piece(operand) if "#" in label else None)

    subject = piece(items + node)
    instead = None if other == NONE else piece(other)
    if way in (kinds.ONE_TOO_MANY, kinds.ONE_TOO_FEW) and isinstance(subject, Constant):
        way, instead = kinds.OFF_BY_ONE, Constant(subject.number + (1 if way is kinds.ONE_TOO_MANY else -1))
    place = things[step] if step != NONE else None
    is_whole_step = node == len(nodes) - 1 or any(o == LEAF and right == node for o, _, right, _ in nodes)
    if is_whole_step and isinstance(place, Quantity) and way in kinds.ON_A_RESULT:
        return Slip(way, place, instead)
    holders = (
        tape.expressions[n] for n, (o, left, right, _) in enumerate(nodes) if o != LEAF and node in (left, right)
    )
    within = next(holders, None) if isinstance(subject, Constant) else None
    return Slip(way, subject, instead, place if isinstance(place, Quantity) else None, step == NONE, within)
