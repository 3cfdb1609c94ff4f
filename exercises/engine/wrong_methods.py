"""The wrong methods that a tolerance must not let through: a term left out, or a named mistake."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from exercises.engine.exercise import Mistake
from exercises.engine.expressions import Binary, Changes, Difference, Expr, Function, Sum
from exercises.engine.work import Step, Work, replay, value_or_nan

_NO_EFFECT = 1e-11


class DroppedTerm(NamedTuple):
    step: Step
    term: Expr


WrongMethod = Mistake | DroppedTerm


def without_each_term(expression: Expr) -> Iterator[tuple[Expr, Expr]]:
    """Each term of each sum, with what the whole expression becomes without it."""
    if isinstance(expression, Sum | Difference):
        if not isinstance(expression.left, Sum | Difference):
            yield expression.left, expression.right if isinstance(expression, Sum) else -expression.right
        yield expression.right, expression.left
    if isinstance(expression, Binary):
        rebuilt = type(expression)
        yield from ((term, rebuilt(left, expression.right)) for term, left in without_each_term(expression.left))
        yield from ((term, rebuilt(expression.left, right)) for term, right in without_each_term(expression.right))
    elif isinstance(expression, Function) and expression.name:
        given = expression.arguments
        for k, argument in enumerate(given):
            for term, rest in without_each_term(argument):
                yield term, Function(expression.name, expression.function, *given[:k], rest, *given[k + 1 :])


class WrongMethods:
    """Replays each wrong method once, for all the parts that it reaches."""

    def __init__(self, work: Work) -> None:
        self._work = work
        self._dropped: dict[Step, list[tuple[DroppedTerm, Changes]]] = {}
        self._mistaken: dict[Mistake, Changes] = {}

    def mistaken(self, mistake: Mistake) -> Changes:
        if mistake not in self._mistaken:
            self._mistaken[mistake] = replay(self._work.steps, {}, mistake)
        return self._mistaken[mistake]

    def outcomes(self, step: Step) -> list[tuple[WrongMethod, float]]:
        """Where each leads, but for those declared immaterial and those that make no difference at all."""
        result, part = step.result, step.part.id if step.part else ""
        excused = {thing for thing, parts in self._work.excused if not parts or part in parts}
        reaching = [other for other in self._work.steps if other.result.bit & result.reach]
        named = dict.fromkeys(mistake for other in reaching for mistake in other.mistakes if mistake not in excused)
        replays: list[tuple[WrongMethod, Changes]] = [(mistake, self.mistaken(mistake)) for mistake in named]
        for other in reaching:
            if other.result not in excused:
                replays += [pair for pair in self._without_terms(other) if pair[0].term not in excused]
        noise = _NO_EFFECT * max(abs(result.number), 1)
        values = [(method, result.at(changes)) for method, changes in replays]
        return [(method, value) for method, value in values if noise < abs(value - result.number) < math.inf]

    def _without_terms(self, step: Step) -> list[tuple[DroppedTerm, Changes]]:
        if step not in self._dropped:
            later = self._work.steps[self._work.steps.index(step) :]
            self._dropped[step] = [
                (DroppedTerm(step, term), replay(later, {step.result: value_or_nan(rest, {})}))
                for term, rest in without_each_term(step.expression)
            ]
        return self._dropped[step]
