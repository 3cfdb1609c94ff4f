"""Slips on ages and terms. These are plain numbers that shape the whole solution, so it is solved again."""

from collections.abc import Iterator, Mapping
from itertools import combinations
from typing import NamedTuple
from weakref import WeakKeyDictionary

from exercises import AGE, YEARS, Problem, UserError
from exercises.engine.expressions import Changes
from exercises.engine.givens import checked_values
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


def misreadings(problem: Problem, step: Step, own: Changes, answer: float, typed: float) -> Iterator[Misreading]:
    """Each age and term off by one, and two ages swapped. `answer` is what the right givens lead to."""
    declared = problem.exercise.givens
    whole = {
        name: value
        for name, value in problem.givens.items()
        if declared[name].kind in (AGE, YEARS) and not isinstance(value, list)
    }
    for name, value in whole.items():
        way = kinds.OTHER_AGE if declared[name].kind is AGE else kinds.OTHER_TERM
        above = _outcome(problem, step, own, {name: value + 1})
        if above is not None:
            yield Misreading(way, value, value + 1, above)
        # One less moves the answer about as far the other way, so it is seldom worth solving.
        if above is None or (above != answer and 0.5 < (answer - typed) / (above - answer) < 2):
            below = _outcome(problem, step, own, {name: value - 1})
            if below is not None:
                yield Misreading(way, value, value - 1, below)
    for x, y in combinations([name for name in whole if declared[name].kind is AGE], 2):
        swapped = _outcome(problem, step, own, {x: whole[y], y: whole[x]})
        if swapped is not None:
            yield Misreading(kinds.LIVES_SWAPPED, whole[x], whole[y], swapped)


def _outcome(problem: Problem, step: Step, own: Changes, misread: Mapping[str, float]) -> float | None:
    solved, key = _SOLVED.setdefault(problem.work, {}), tuple(misread.items())
    if key not in solved:
        try:
            solved[key] = worked(
                problem.exercise, {**problem.givens, **checked_values(problem.exercise.givens, misread)}
            )
        except (UserError, LookupError, TypeError):  # an exercise need not make sense on numbers that it never draws
            solved[key] = None
    work = solved[key]
    if work is None or step.part is None:
        return None
    pinned = as_printed(work)
    for part, earlier in problem.work.answers.items():
        if isinstance(earlier, Step) and earlier.result in own and isinstance(again := work.answers[part], Step):
            pinned[again.result] = own[earlier.result]
    answer = work.answers[step.part.id]
    return answer.result.at(replay(work.steps, pinned)) if isinstance(answer, Step) else None
