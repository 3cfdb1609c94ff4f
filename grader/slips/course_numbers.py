"""Predicts the effect of a misread age or term from the course's numbers, so that a variant is seldom solved again."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from exercises import Exercise
from exercises.engine.expressions import Constant, Quantity
from exercises.engine.givens import Value, checked_values
from exercises.engine.problem import worked
from exercises.engine.work import Step, Work, replay
from grader.slips.numbers_at_hand import NumbersAtHand, PrintedCell
from grader.slips.tape import LEAF, Tape

Misread = tuple[tuple[str, float], ...]
"""Some givens, each with the value that it was taken for."""
_ByNode = dict[int, float]


def solved(exercise: Exercise, givens: Mapping[str, Value], misread: Misread) -> Work | None:
    try:
        return worked(exercise, {**givens, **checked_values(exercise.givens, dict(misread))})
    except Exception:  # an author's code can raise anything on numbers that it never draws
        return None


@lru_cache(maxsize=128)
def _course_work(exercise: Exercise, misread: Misread = ()) -> Work | None:
    return solved(exercise, exercise.course_values, misread)


def _course_value(exercise: Exercise, name: str) -> float:
    value = exercise.course_values[name]
    assert not isinstance(value, list)
    return value


def _a_year_off(exercise: Exercise, name: str) -> tuple[int, Work | None]:
    """Solve the course's numbers with one more year, or else one fewer. Return that change and the solution."""
    value = _course_value(exercise, name)
    above = _course_work(exercise, ((name, value + 1),))
    return (1, above) if above else (-1, _course_work(exercise, ((name, value - 1),)))


@lru_cache(maxsize=2048)
def effects_of_a_year(exercise: Exercise, name: str, last_leg: bool) -> dict[str, float]:
    """Return the share by which a year moves each answer. With `last_leg`, earlier answers stay right."""
    return _moves(_course_work(exercise), _a_year_off(exercise, name)[1], last_leg)


@lru_cache(maxsize=256)
def effects_of_a_swap(exercise: Exercise, x: str, y: str, last_leg: bool) -> dict[str, float]:
    swapped = (x, _course_value(exercise, y)), (y, _course_value(exercise, x))
    return _moves(_course_work(exercise), _course_work(exercise, swapped), last_leg)


def _moves(usual: Work | None, moved: Work | None, last_leg: bool) -> dict[str, float]:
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


class Forecast:
    """Predicts a part's answer from its tape alone, when some of the givens `whole` are misread.

    Ages and terms mostly pick a table's rows and set whole constants. The course's numbers show how far a year moves
    each of those, and a variant whose tape has the same outline moves alike.
    """

    def __init__(self, exercise: Exercise, part: str, tape: Tape, whole: Mapping[str, float]) -> None:
        self._tape, self._whole = tape, whole
        self._slopes: Mapping[str, _ByNode] = {}
        course = _slopes(exercise, part, tuple(whole), tape.is_last_leg)
        if course and course.by_given and course.outline == _outline(tape):
            self._places, expected = _places(tape), dict(course.places)
            for name, slopes in course.by_given.items():
                years = whole[name] - _course_value(exercise, name)
                for node, slope in slopes.items():
                    expected[node] += slope * years
            # If the slopes do not lead from the course's numbers to these, something else is at work.
            if expected == self._places:
                self._slopes = course.by_given

    def __call__(self, misread: Misread) -> float | None:
        """Return the predicted answer, or None if the variant must be solved again."""
        moved: _ByNode = {}
        for name, value in misread:
            if name not in self._slopes:
                return None
            for node, slope in self._slopes[name].items():
                moved[node] = moved.get(node, self._places[node]) + slope * (value - self._whole[name])
        return _value_with(self._tape, moved)


class _Slopes(NamedTuple):
    """The course's rows and whole numbers, and what one more year of each given adds to them."""

    outline: list[tuple[str, int]]
    places: _ByNode
    by_given: dict[str, _ByNode]


@lru_cache(maxsize=1024)
def _slopes(exercise: Exercise, part: str, names: tuple[str, ...], last_leg: bool) -> _Slopes | None:
    usual = _tape(_course_work(exercise), part, last_leg)
    if usual is None:
        return None
    slopes = _Slopes(_outline(usual), places := _places(usual), {})
    for name in names:
        years, work = _a_year_off(exercise, name)
        other = _tape(work, part, last_leg, usual.pool.answers)
        if other and _outline(other) == slopes.outline and (there := _places(other)).keys() == places.keys():
            moved = {node: place for node, place in there.items() if place != places[node]}
            # A year may also change a figure that stands in no table, or the column that is read.
            if _value_with(usual, moved) == other.value_with({}):
                slopes.by_given[name] = {node: years * (place - places[node]) for node, place in moved.items()}
    return slopes


def _tape(work: Work | None, part: str, last_leg: bool, right: Sequence[Quantity] = ()) -> Tape | None:
    """Lay out a part's tape. With `last_leg`, earlier answers are fixed at `right`, or else at this work's own."""
    if work is None or not isinstance(step := work.answers[part], Step):
        return None
    answers = work.numerical_answers
    pairs = zip(answers, right or answers, strict=False) if last_leg else ()
    own = {answer: given.number for answer, given in pairs if answer.bit & step.expression.reach}
    try:
        return Tape(NumbersAtHand(work, {**work.as_printed, **own}), step.result, step.expression, own)
    except Exception:  # a table is only worked out here, and may run past the ages that its author allows
        return None


def _outline(tape: Tape) -> list[tuple[str, int]]:
    return [(operation, right) for operation, _, right, _ in tape.shape.nodes]


def _places(tape: Tape) -> _ByNode:
    """Return, by node, the row of each figure read from a table and the value of each whole number."""
    places, things = {}, tape.pool.things
    for node, (operation, item, _, _) in enumerate(tape.shape.nodes):
        if operation == LEAF:
            thing = things[item]
            if isinstance(thing, PrintedCell):
                places[node] = thing.row
            elif isinstance(thing, Constant) and thing.number.is_integer():
                places[node] = thing.number
    return places


def _value_with(tape: Tape, places: _ByNode) -> float | None:
    leaves, nodes, things = {}, tape.shape.nodes, tape.pool.things
    try:
        for node, place in places.items():
            thing = things[nodes[node][1]]
            leaves[node] = thing.column.printed(place) if isinstance(thing, PrintedCell) else place
    except Exception:  # an author's column can raise anything on a row that it never prints
        return None
    return tape.value_with(leaves)
