"""A student who writes down every intermediate result with five decimals, and the verdicts on that work."""

import math
import operator
from types import SimpleNamespace

from exercises import load_bank, make_problem
from grader import grade


def _written(operation, reflected=False):
    def method(self, other):
        left, right = (other, self) if reflected else (self, other)
        return written(operation(float(left), float(right)))

    return method


class Written(float):
    """A number whose arithmetic rounds. `float(...)` keeps a calculation in the calculator."""

    __add__, __radd__ = _written(operator.add), _written(operator.add, True)
    __sub__, __rsub__ = _written(operator.sub), _written(operator.sub, True)
    __mul__, __rmul__ = _written(operator.mul), _written(operator.mul, True)
    __truediv__, __rtruediv__ = _written(operator.truediv), _written(operator.truediv, True)
    __pow__ = _written(operator.pow)


def written(value):
    return Written(round(value, 5))


def exp(value):
    return written(math.exp(value))


def _given(value):
    return [*map(_given, value)] if isinstance(value, list | tuple) else Written(value) if value % 1 else value


def _typed(problem, part, value):
    return f"{value:.{problem.keys[part].decimals}f}"


def refused_work(exercise_id, work, seeds=(None, *range(1, 41))):
    """`work(g)` yields parts and answers. Each is graded alone, so that no follow-through can help."""
    refused = []
    for seed in seeds:
        problem = make_problem(load_bank()[exercise_id], seed)
        g = SimpleNamespace(**{name: _given(value) for name, value in problem.givens.items()})
        for way, (part, value) in enumerate(work(g)):
            result = grade(problem, {part: _typed(problem, part, value)}, "en")[part]
            if result.verdict != "correct":
                refused.append((part, way, seed, result.mistake or str(result.verdict)))
    return refused


def assert_diagnosed(exercise_id, work, seeds=(None, *range(1, 13))):
    """`work(g)` yields a part, a mistake's id and its value: never any credit, and nearly always that diagnosis."""
    named = {}
    for seed in seeds:
        problem = make_problem(load_bank()[exercise_id], seed)
        for part, mistake, value in work(SimpleNamespace(**problem.givens)):
            result = grade(problem, {part: _typed(problem, part, value)}, "en")[part]
            assert result.verdict in ("mistake", "wrong"), (part, mistake, seed)
            named.setdefault((part, mistake), []).append(result.mistake == mistake)
    assert {case: found for case, found in named.items() if sum(found) < 0.75 * len(found)} == {}


def assert_follows_through(exercise_id, answers):
    """On the course's numbers, the last of `answers` is right given the wrong ones before it."""
    problem = make_problem(load_bank()[exercise_id])
    results = grade(problem, {part: _typed(problem, part, value) for part, value in answers.items()}, "en")
    assert results[list(answers)[-1]].verdict == "follow_through"
