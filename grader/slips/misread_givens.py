"""Tries slips on ages and terms. These plain numbers shape the whole solution, so it must be solved again."""

from collections.abc import Iterator
from itertools import combinations
from weakref import WeakKeyDictionary

from exercises import AGE, YEARS, Problem
from exercises.engine.expressions import Changes, Constant
from exercises.engine.work import Step, Work, replay
from grader.slips import kinds
from grader.slips.course_numbers import Forecast, Misread, effects_of_a_swap, effects_of_a_year, solved
from grader.slips.slip import Slip
from grader.slips.tape import Tape

_WIDER = 5  # a year may move a variant's answer this many times more than it moves the course's
# The work that each misreading leads to, kept for the problem's other parts.
_SOLVED: WeakKeyDictionary[Work, dict[Misread, Work | None]] = WeakKeyDictionary()


def misreadings(
    problem: Problem, part: str, tape: Tape, own: Changes, answer: float, typed: float, margin: float
) -> Iterator[tuple[Slip, float]]:
    """Yield each age or term off by one, and each pair of ages swapped, with the result that it leads to.

    `answer` is the result with no misreading. Solving is slow, so it is skipped wherever the result could not come
    within `margin` of `typed`.
    """
    exercise, declared = problem.exercise, problem.exercise.givens
    whole = {
        name: value
        for name, value in problem.givens.items()
        if declared[name].kind in (AGE, YEARS) and not isinstance(value, list)
    }
    ages = [name for name in whole if declared[name].kind is AGE]
    forecast: Forecast | None = None

    def outcome(*misread: tuple[str, float]) -> float | None:
        nonlocal forecast
        forecast = forecast or Forecast(exercise, part, tape, whole)
        foreseen = forecast(misread)
        is_far = foreseen is not None and abs(foreseen - typed) > margin
        return foreseen if is_far else _outcome(problem, part, own, misread)

    for name, value in whole.items():
        way = kinds.OTHER_AGE if name in ages else kinds.OTHER_TERM
        effect = effects_of_a_year(exercise, name, tape.is_last_leg).get(part)
        if effect == 0 or (effect and abs(typed - answer) > _WIDER * effect * abs(answer)):
            continue
        # For a lone age, the tape has already been tried with every row moved.
        if ages == [name] and not problem.work.listed and tape.can_move_every_row():
            continue
        if (above := outcome((name, value + 1))) is not None:
            yield Slip(way, Constant(value), Constant(value + 1)), above
        # One less moves the answer about as far the other way.
        is_likely = above is None or (above != answer and 0.6 < (answer - typed) / (above - answer) < 1.6)
        if is_likely and (below := outcome((name, value - 1))) is not None:
            yield Slip(way, Constant(value), Constant(value - 1)), below
    for x, y in combinations(ages, 2):
        # Swapping the lives changes nothing in a part that treats them alike.
        matters = effects_of_a_swap(exercise, x, y, tape.is_last_leg).get(part) != 0
        if matters and (swapped := outcome((x, whole[y]), (y, whole[x]))) is not None:
            yield Slip(kinds.LIVES_SWAPPED, Constant(whole[x]), Constant(whole[y])), swapped


def _outcome(problem: Problem, part: str, own: Changes, misread: Misread) -> float | None:
    known = _SOLVED.setdefault(problem.work, {})
    if misread not in known:
        known[misread] = solved(problem.exercise, problem.givens, misread)
    work = known[misread]
    if work is None or not isinstance(answer := work.answers[part], Step):
        return None
    pinned = dict(work.as_printed)
    for other, earlier in problem.work.answers.items():
        if isinstance(earlier, Step) and earlier.result in own and isinstance(again := work.answers[other], Step):
            pinned[again.result] = own[earlier.result]
    return answer.result.at(replay(work.steps_towards(answer), pinned))
