"""Slips on ages and terms. These are plain numbers that shape the whole solution, so it is solved again."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import combinations
from weakref import WeakKeyDictionary

from exercises import AGE, YEARS, Exercise, Problem
from exercises.engine.expressions import Changes, Constant, Quantity
from exercises.engine.givens import Value, checked_values
from exercises.engine.problem import worked
from exercises.engine.work import Step, Work, replay
from grader.slips import kinds
from grader.slips.slip import Slip
from grader.slips.tape import Tape

_WIDER = 5  # a year may move a variant's answer this many times more than it moves the course's
# The work that each misreading leads to, kept for the problem's other parts.
_SOLVED: WeakKeyDictionary[Work, dict[tuple[tuple[str, float], ...], Work | None]] = WeakKeyDictionary()


def misreadings(
    problem: Problem, part: str, tape: Tape, own: Changes, answer: float, typed: float
) -> Iterator[tuple[Slip, float]]:
    """Each age and term off by one, and two ages swapped, with where that leads; the right ones lead to `answer`.

    Solving is the slow part of the search, so it is skipped wherever it could not give what was typed.
    """
    declared = problem.exercise.givens
    whole = {
        name: value
        for name, value in problem.givens.items()
        if declared[name].kind in (AGE, YEARS) and not isinstance(value, list)
    }
    ages = [name for name in whole if declared[name].kind is AGE]
    moving = [name for name in whole if _effects(problem.exercise, name, tape.is_last_leg).get(part) != 0]
    for name in moving:
        value, way = whole[name], kinds.OTHER_AGE if name in ages else kinds.OTHER_TERM
        effect = _effects(problem.exercise, name, tape.is_last_leg).get(part)
        # For a lone age, the tape has already been tried with every row moved.
        if (ages == [name] and not problem.work.listed and tape.can_move_every_row()) or (
            effect and abs(typed - answer) > _WIDER * effect * abs(answer)
        ):
            continue
        above = _outcome(problem, part, own, {name: value + 1})
        if above is not None:
            yield Slip(way, Constant(value), Constant(value + 1)), above
        # One less moves the answer about as far the other way.
        if above is None or (above != answer and 0.6 < (answer - typed) / (above - answer) < 1.6):
            below = _outcome(problem, part, own, {name: value - 1})
            if below is not None:
                yield Slip(way, Constant(value), Constant(value - 1)), below
    for x, y in combinations(ages, 2):
        # Swapping the lives changes nothing in a part that treats them alike.
        if _effects_of_swap(problem.exercise, x, y, tape.is_last_leg).get(part) != 0:
            swapped = _outcome(problem, part, own, {x: whole[y], y: whole[x]})
            if swapped is not None:
                yield Slip(kinds.LIVES_SWAPPED, Constant(whole[x]), Constant(whole[y])), swapped


@lru_cache(maxsize=2048)
def _effects(exercise: Exercise, name: str, last_leg: bool) -> dict[str, float]:
    value = exercise.course_values[name]
    assert not isinstance(value, list)
    return _moves(exercise, {name: value + 1}, last_leg) or _moves(exercise, {name: value - 1}, last_leg)


@lru_cache(maxsize=256)
def _effects_of_swap(exercise: Exercise, x: str, y: str, last_leg: bool) -> dict[str, float]:
    return _moves(exercise, {x: exercise.course_values[y], y: exercise.course_values[x]}, last_leg)


@lru_cache(maxsize=16)
def _course_work(exercise: Exercise) -> Work | None:
    return _solved(exercise, exercise.course_values, {})


def _moves(exercise: Exercise, misread: Mapping[str, Value], last_leg: bool) -> dict[str, float]:
    """By what share of itself each answer moves, on the course's numbers. In a last leg, earlier answers stay right."""
    usual, moved = _course_work(exercise), _solved(exercise, exercise.course_values, misread)
    if usual is None or moved is None:
        return {}
    shares, pinned = {}, dict[Quantity, float]()
    for part, step in usual.answers.items():
        if isinstance(step, Step) and isinstance(other := moved.answers[part], Step) and not step.variables:
            gap = abs(other.result.at(replay(moved.steps, pinned)) - step.result.number)
            if step.result.number:
                shares[part] = share if (share := gap / abs(step.result.number)) > 1e-12 else 0
            if last_leg:
                pinned[other.result] = step.result.number
    return shares


def _solved(exercise: Exercise, givens: Mapping[str, Value], misread: Mapping[str, Value]) -> Work | None:
    try:
        return worked(exercise, {**givens, **checked_values(exercise.givens, misread)})
    except Exception:  # an author's code can raise anything on numbers that it never draws
        return None


def _outcome(problem: Problem, part: str, own: Changes, misread: Mapping[str, float]) -> float | None:
    solved, key = _SOLVED.setdefault(problem.work, {}), tuple(misread.items())
    if key not in solved:
        solved[key] = _solved(problem.exercise, problem.givens, misread)
    work = solved[key]
    if work is None or not isinstance(answer := work.answers[part], Step):
        return None
    pinned = dict(work.as_printed)
    for other, earlier in problem.work.answers.items():
        if isinstance(earlier, Step) and earlier.result in own and isinstance(again := work.answers[other], Step):
            pinned[again.result] = own[earlier.result]
    return answer.result.at(replay(work.steps_towards(answer), pinned))
