"""Slips on ages and terms. These are plain numbers that shape the whole solution, so it is solved again."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple
from weakref import WeakKeyDictionary

from exercises import AGE, YEARS, Exercise, Problem, UserError
from exercises.engine.expressions import Changes
from exercises.engine.givens import Value, checked_values
from exercises.engine.problem import worked
from exercises.engine.work import Step, Work, as_printed, replay
from grader.slips import kinds
from grader.slips.kinds import Way

# The work that each misreading leads to, kept for the problem's other parts.
_SOLVED: WeakKeyDictionary[Work, dict[tuple[tuple[str, float], ...], Work | None]] = WeakKeyDictionary()


class Misreading(NamedTuple):
    way: Way
    right: float
    used: float
    outcome: float


def misreadings(problem: Problem, part: str, own: Changes, answer: float, typed: float) -> Iterator[Misreading]:
    """Each age and term off by one, and two ages swapped. `answer` is what the right givens lead to."""
    declared = problem.exercise.givens
    whole = {
        name: value
        for name, value in problem.givens.items()
        if declared[name].kind in (AGE, YEARS) and not isinstance(value, list)
    }
    for name, value in whole.items():
        if part in _unmoved_by(problem.exercise, name):
            continue
        way = kinds.OTHER_AGE if declared[name].kind is AGE else kinds.OTHER_TERM
        above = _outcome(problem, part, own, {name: value + 1})
        if above is not None:
            yield Misreading(way, value, value + 1, above)
        # One less moves the answer about as far the other way, so it is seldom worth solving.
        if above is None or (above != answer and 0.6 < (answer - typed) / (above - answer) < 1.6):
            below = _outcome(problem, part, own, {name: value - 1})
            if below is not None:
                yield Misreading(way, value, value - 1, below)
    for x, y in combinations([name for name in whole if declared[name].kind is AGE], 2):
        swapped = _outcome(problem, part, own, {x: whole[y], y: whole[x]})
        if swapped is not None:
            yield Misreading(kinds.LIVES_SWAPPED, whole[x], whole[y], swapped)


@lru_cache(maxsize=1024)
def _unmoved_by(exercise: Exercise, name: str) -> frozenset[str]:
    """The parts that do not depend on a given, as the course's numbers show."""
    course = exercise.course_values
    value = course[name]
    assert not isinstance(value, list)
    usual = _solved(exercise, course, {})
    moved = _solved(exercise, course, {name: value + 1}) or _solved(exercise, course, {name: value - 1})
    if usual is None or moved is None:
        return frozenset()
    return frozenset(
        part
        for part, step in usual.answers.items()
        if isinstance(step, Step) and isinstance(other := moved.answers[part], Step)
        if step.result.number == other.result.number
    )


def _solved(exercise: Exercise, givens: Mapping[str, Value], misread: Mapping[str, float]) -> Work | None:
    try:
        return worked(exercise, {**givens, **checked_values(exercise.givens, misread)})
    except (UserError, LookupError, TypeError):  # an exercise need not make sense on numbers that it never draws
        return None


def _outcome(problem: Problem, part: str, own: Changes, misread: Mapping[str, float]) -> float | None:
    solved, key = _SOLVED.setdefault(problem.work, {}), tuple(misread.items())
    if key not in solved:
        solved[key] = _solved(problem.exercise, problem.givens, misread)
    work = solved[key]
    if work is None or not isinstance(answer := work.answers[part], Step):
        return None
    pinned = as_printed(work)
    for other, earlier in problem.work.answers.items():
        if isinstance(earlier, Step) and earlier.result in own and isinstance(again := work.answers[other], Step):
            pinned[again.result] = own[earlier.result]
    return answer.result.at(replay(work.steps_towards(answer), pinned))
