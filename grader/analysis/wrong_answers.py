"""Finds what many students got wrong in the same way."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from statistics import median
from typing import Literal, NamedTuple

from grader.analysis.keys import Key, Paper, misfits

Relation = Literal["value", "ratio", "difference"]

_RELATIONS: tuple[Relation, ...] = ("value", "ratio", "difference")
_STRONG_SHARE = 1 / 3
_FEWEST_STUDENTS = 3
_SMALLEST_SHARE = 0.25


@dataclass(frozen=True, slots=True)
class MistakeCount:
    """A named mistake on an item, and who made it."""

    item: str
    mistake: str
    students: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class SharedAnswer:
    """Strong students who are wrong alike, out of the `asked` strong ones who had the item.

    By `relation`, `amount` is what they typed, what they typed over their key, or what they typed less their key.
    """

    item: str
    relation: Relation
    amount: float
    students: tuple[str, ...]
    asked: int


class _Span(NamedTuple):
    middle: float
    reach: float


def commonest_mistakes(mistakes: Mapping[str, Mapping[str, str]]) -> list[MistakeCount]:
    """Count the mistakes, commonest first. `mistakes[student][item]` is the id of the mistake diagnosed there."""
    made: dict[tuple[str, str], list[str]] = {}
    for student, own in mistakes.items():
        for item, mistake in own.items():
            made.setdefault((item, mistake), []).append(student)
    counts = [MistakeCount(item, mistake, tuple(students)) for (item, mistake), students in made.items()]
    return sorted(counts, key=lambda count: (-len(count.students), count.item, count.mistake))


def shared_wrong_answers(
    papers: Mapping[str, Paper], answers: Mapping[str, Mapping[str, float]], totals: Mapping[str, float]
) -> list[SharedAnswer]:
    """Wrong answers that hint at a faulty key or statement, the most widely shared first.

    Strong students are the top third by `totals`, ties included. At least three of them, and a quarter of those asked,
    must agree to within their tolerance. `answers[student][item]` may hold right answers too, which are passed over;
    leave out those that earned follow-through marks.
    """
    if not totals:
        return []
    bar = sorted(totals.values(), reverse=True)[math.ceil(len(totals) * _STRONG_SHARE) - 1]
    strong = [student for student, total in totals.items() if total >= bar and student in papers]
    asked = Counter(item for student in strong for item in papers[student])
    wrong: dict[str, dict[str, tuple[float, Key]]] = {}
    for student in strong:
        for item, typed in misfits(papers[student], answers.get(student, {})).items():
            wrong.setdefault(item, {})[student] = typed, papers[student][item]
    shared = [group for item, given in wrong.items() for group in _groups(item, given, asked[item])]
    return sorted(shared, key=lambda group: -len(group.students) / group.asked)


def _groups(item: str, given: dict[str, tuple[float, Key]], asked: int) -> Iterator[SharedAnswer]:
    while given:
        group = max((_largest(item, given, asked, way) for way in _RELATIONS), key=lambda found: len(found.students))
        if len(group.students) < max(_FEWEST_STUDENTS, _SMALLEST_SHARE * asked):
            return
        yield group
        taken = set(group.students)
        given = {student: answer for student, answer in given.items() if student not in taken}


def _largest(item: str, given: dict[str, tuple[float, Key]], asked: int, relation: Relation) -> SharedAnswer:
    """Find the largest group of students whose spans share a point, by sweeping over the ends of the spans."""
    spans = {student: span for student, (typed, key) in given.items() if (span := _span(relation, typed, key))}
    ends = sorted((span.middle + side * span.reach, side) for span in spans.values() for side in (-1, 1))
    depth, deepest, point = 0, 0, 0.0
    for position, side in ends:
        depth -= side
        if depth > deepest:
            deepest, point = depth, position
    inside = {
        who: span.middle for who, span in spans.items() if span.middle - span.reach <= point <= span.middle + span.reach
    }
    return SharedAnswer(item, relation, median(inside.values()) if inside else 0.0, tuple(inside), asked)


def _span(relation: Relation, typed: float, key: Key) -> _Span | None:
    if relation == "difference":
        return _Span(typed - key.value, key.margin)
    if not key.value:
        return _Span(typed, key.margin) if relation == "value" else None
    # A wrong answer is taken to be as precise, for its size, as the right one had to be.
    amount = typed / key.value if relation == "ratio" else typed
    return _Span(amount, abs(amount / key.value) * key.margin)
