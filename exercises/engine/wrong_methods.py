"""Finds the wrong methods that a tolerance must not let through: a term left out, or a named mistake."""

from typing import NamedTuple

from exercises.engine.expressions import OPERATIONS, Binary, Changes, Difference, Expr, Function, Sum
from exercises.engine.parts import Mistake
from exercises.engine.work import Step, Work, or_nan, replay

_NO_EFFECT = 1e-11
_SUMS = (Sum, Difference)


class DroppedTerm(NamedTuple):
    step: Step
    term: Expr


WrongMethod = Mistake | DroppedTerm


def without_each_term(expression: Expr) -> tuple[float, list[tuple[Expr, float]]]:
    """Return the expression's value, and each term of its sums with the value when that term is left out."""
    if isinstance(expression, Binary):
        (a, on_left), (b, on_right) = without_each_term(expression.left), without_each_term(expression.right)
        operation = OPERATIONS[type(expression)]
        dropped = [(term, or_nan(operation, left, b)) for term, left in on_left] if on_left else []
        if on_right:
            dropped += [(term, or_nan(operation, a, right)) for term, right in on_right]
        if isinstance(expression, _SUMS):
            if not isinstance(expression.left, _SUMS):
                dropped.append((expression.left, operation(0, b)))
            dropped.append((expression.right, a))
        return operation(a, b), dropped
    if isinstance(expression, Function) and expression.name:
        arguments = [without_each_term(argument) for argument in expression.arguments]
        values = [value for value, _ in arguments]
        return expression.function(*values), [
            (term, or_nan(expression.function, *values[:k], value, *values[k + 1 :]))
            for k, (_, inner) in enumerate(arguments)
            for term, value in inner
        ]
    return expression.value, []


class WrongMethods:
    """Replays each wrong method once, for all the parts that it reaches."""

    def __init__(self, work: Work) -> None:
        self._work = work
        self._dropped: dict[Step, list[tuple[Expr, Changes]]] = {}
        self._mistaken: dict[Mistake, Changes] = {}

    def mistaken(self, mistake: Mistake) -> Changes:
        if mistake not in self._mistaken:
            self._mistaken[mistake] = replay(self._work.steps, {}, mistake)
        return self._mistaken[mistake]

    def within(self, step: Step, reach: float) -> list[tuple[WrongMethod, float]]:
        """Return the wrong methods that land within `reach` of a step's result.

        Those that change nothing, or that the author declared immaterial, are left out.
        """
        result, part = step.result, step.part.id if step.part else ""
        answer, noise = result.number, _NO_EFFECT * max(abs(result.number), 1)
        excused = {thing for thing, parts in self._work.excused if not parts or part in parts}
        near: dict[WrongMethod, float] = {}
        for other in self._work.steps:
            if other.result.bit & result.reach:
                for mistake in other.mistakes:
                    value = self.mistaken(mistake).get(result, answer)
                    if noise < abs(value - answer) <= reach and mistake not in excused:
                        near[mistake] = value
                for term, changes in () if other.result in excused else self._without_terms(other):
                    value = changes.get(result, answer)
                    if noise < abs(value - answer) <= reach and term not in excused:
                        near[DroppedTerm(other, term)] = value
        return list(near.items())

    def _without_terms(self, step: Step) -> list[tuple[Expr, Changes]]:
        if step not in self._dropped:
            result = step.result
            later = [other for other in self._work.steps if other.result.reach & result.bit and other is not step]
            terms = without_each_term(step.expression)[1]
            self._dropped[step] = [(term, replay(later, {result: value})) for term, value in terms]
        return self._dropped[step]
