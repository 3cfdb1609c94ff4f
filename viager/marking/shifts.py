"""Notices answers that were typed in the wrong place: a box or a row too far, or under another version.

A wrong number that fits another key is evidence, the more so as that key is hard to hit by chance. It changes no mark.
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, partial
from itertools import pairwise, product
from typing import NamedTuple

from exercises import Text
from exercises.engine.language import Language
from exercises.engine.numbers import decimals_for
from grader import Verdict
from grader.reading import Unreadable, read
from grader.tables import Place
from viager.marking.model import InputRow, ItemMark, Review, StudentMark
from viager.sets import IssuedSet
from viager.sets.issued import item_name

# The chance of a coincidence: that of about two fits, which are evidence enough, and of one, which needs more.
_CONCLUSIVE, _SUGGESTIVE = 1e-4, 0.02
_OF_A_ROUND_KEY = 0.2
_NEAR = 3
_MOST_VERSIONS = 26
_MOST_LISTED = 6
_RIGHT = (Verdict.CORRECT, Verdict.IMPRECISE)

_NEXT = Text("Ces réponses conviennent aux cases suivantes", "These answers fit the next boxes")
_PREVIOUS = Text("Ces réponses conviennent aux cases précédentes", "These answers fit the previous boxes")
_NEIGHBOURING = Text("Ces réponses conviennent aux cases voisines", "These answers fit the neighbouring boxes")
_BOXES = Text(
    "{which} : {moves}. La ligne est peut-être décalée; comparez-la à la copie.",
    "{which}: {moves}. The row may be shifted: compare it with the paper.",
)
_ABOVE, _BELOW = Text("du dessus", "above"), Text("du dessous", "below")
_ROW = Text(
    "Les réponses à {items} conviennent à la copie de {other}, à la ligne {side}. Les lignes sont peut-être décalées.",
    "The answers to {items} fit the paper of {other}, in the row {side}. The rows may be shifted.",
)
_ELSEWHERE = Text(
    "Les réponses de cette personne à {items} sont peut-être à la ligne {row}, celle de {other}.",
    "This student's answers to {items} may be in row {row}, that of {other}.",
)
_VERSION = Text(
    "Les réponses à {items} conviennent à la version {version}, et non à celle qui est inscrite.",
    "The answers to {items} fit version {version}, not the one given.",
)


class _Fit(NamedTuple):
    """An answer that is not right, the name of the box whose key it fits, and the chance of that."""

    item: ItemMark
    box: str
    chance: float


_Wrong = list[tuple[ItemMark, Sequence[float]]]
"""Answers that are not right, each with the numbers it can be read as."""


def shifted_answers(issued: IssuedSet, students: Sequence[StudentMark], rows: Sequence[InputRow]) -> list[Review]:
    """Only answers typed into a sheet are looked at: a platform or a course files each under its own box."""
    typed = [s for s in students if s.submission and s.submission.place.row and not s.submission.variants]
    wrong = {student.student: _wrong(student, issued.definition.language) for student in typed}
    lines = [line for student in typed for line in _in_other_boxes(student, wrong[student.student])]
    lines += _Rows(issued, students, rows).lines(wrong)
    if len(issued.versions) <= _MOST_VERSIONS:
        listed = {line.student for line in lines}
        lines += (
            line for s in typed if s.student not in listed for line in _other_version(issued, s, wrong[s.student])
        )
    return lines


def _wrong(student: StudentMark, language: Language) -> _Wrong:
    def numbers(item: ItemMark) -> Sequence[float]:
        # `0.125` and `1,250` have a second reading, which only the right key would have chosen.
        if item.value is not None and item.typed[-4:-3] not in (".", ","):
            return [item.value]
        try:
            return [reading.value for reading in read(item.typed, language)]
        except Unreadable:
            return []

    return [(i, found) for i in student.items if i.typed and i.verdict not in _RIGHT and (found := numbers(i))]


def _chance(values: Iterable[float], key: float | str, tolerance: float) -> float:
    """The chance that a wrong number fits this key as well as one of `values` does; 1 if none fits."""
    if isinstance(key, str):
        return 1
    for value in values:
        gap = abs(value - key)
        if gap <= tolerance:
            return _OF_A_ROUND_KEY if not key or not tolerance else min(1, 2 * tolerance / abs(key))
        if gap <= 0.005 * abs(key):
            for decimals in (decimals_for(key, 4), decimals_for(key, 3)):
                if math.isclose(value, round(key, decimals)):
                    return 10.0**-decimals / abs(key)
    return 1


def _together(fits: Iterable[_Fit]) -> float:
    """Boxes with one key are one piece of evidence."""
    return math.prod({fit.item.typed: fit.chance for fit in fits}.values())


def _line(student: StudentMark, fits: Sequence[_Fit], message: Text) -> Review:
    """Settled once the grader has given their own points to every box concerned."""
    names = {fit.item.name for fit in fits} | {fit.box for fit in fits}
    settled = all(item.override or item.decision for item in student.items if item.name in names)
    return Review("shifted_answers", fits[0].item.place, message, student.student, settled=settled)


def _listed(names: Iterable[str]) -> str:
    found = list(names)
    return ", ".join(found[:_MOST_LISTED] + ["…"] * (len(found) > _MOST_LISTED))


def _in_other_boxes(student: StudentMark, wrong: _Wrong) -> Iterator[Review]:
    """Boxes are neighbours on the paper, and in the sheet if its columns are in another order."""
    missed = [item for item in student.items if item.verdict not in _RIGHT]
    fits = [
        _Fit(item, box.name, chance)
        for item, values in wrong
        for box in missed
        if box is not item and (chance := _chance(values, box.key, box.tolerance)) < 1
    ]
    if not fits:
        return
    for boxes in (student.items, sorted(student.items, key=lambda item: item.place)):
        at = {item.name: index for index, item in enumerate(boxes)}
        by_offset: dict[int, list[_Fit]] = {}
        for fit in fits:
            by_offset.setdefault(at[fit.box] - at[fit.item.name], []).append(fit)
        suspects = [
            (_NEXT if offset > 0 else _PREVIOUS, found)
            for offset, found in by_offset.items()
            if _together(found) <= _CONCLUSIVE
            or (
                abs(offset) <= _NEAR
                and _together(found) <= _SUGGESTIVE
                and _leaves_a_gap(boxes, at[found[0].box], offset)
            )
        ]
        near = [fit for fit in fits if abs(at[fit.box] - at[fit.item.name]) <= _NEAR]
        if suspects or _together(near) <= _CONCLUSIVE:
            which, found = min(suspects, key=lambda suspect: _together(suspect[1]), default=(_NEIGHBOURING, near))
            moves = _listed(f"{fit.item.name} → {fit.box}" for fit in found)
            yield _line(student, found, _BOXES.format(which=which, moves=moves))
            return


def _leaves_a_gap(boxes: Sequence[ItemMark], start: int, offset: int) -> bool:
    """Answers that slide leave as many empty boxes behind them, with nothing right on the way."""
    behind = boxes[start:] if offset > 0 else boxes[start::-1]
    empty = 0
    for box in behind:
        empty = 0 if box.typed else empty + 1
        if empty == abs(offset) or box.verdict is Verdict.CORRECT:
            break
    return empty == abs(offset)


def _fits_of(wrong: _Wrong, keys: Mapping[str, tuple[float | str, float]]) -> list[_Fit]:
    found = (_Fit(item, item.name, _chance(values, *keys[item.name])) for item, values in wrong if item.name in keys)
    return [fit for fit in found if fit.chance < 1]


def _keys(issued: IssuedSet, paper: str) -> dict[str, tuple[float | str, float]]:
    questions = issued.by_owner[paper].questions if paper in issued.by_owner else ()
    return {
        item_name(position, index): key
        for position, question in enumerate(questions, 1)
        for index, key in enumerate(zip(question.answers, question.tolerances, strict=True))
    }


def _other_version(issued: IssuedSet, student: StudentMark, wrong: _Wrong) -> Iterator[Review]:
    for version in issued.versions:
        if version != student.paper and _together(fits := _fits_of(wrong, _keys(issued, version))) <= _CONCLUSIVE:
            yield _line(student, fits, _VERSION.format(items=_listed(fit.box for fit in fits), version=version))
            return


class _Rows:
    """Compares each row's wrong answers with the papers of the rows above and below it."""

    def __init__(self, issued: IssuedSet, students: Sequence[StudentMark], rows: Sequence[InputRow]) -> None:
        self._issued, self._students = issued, {student.student: student for student in students}
        self._beside: dict[tuple[Place, int], InputRow] = {}
        for upper, lower in pairwise(row for row in rows if row.status != "heading"):
            if upper.place[:2] == lower.place[:2] and upper.student != lower.student:
                self._beside[upper.place, 1], self._beside[lower.place, -1] = lower, upper

    def lines(self, wrong: Mapping[str, _Wrong]) -> Iterator[Review]:
        found: dict[tuple[Place, int], tuple[StudentMark, list[_Fit]]] = {}
        keys = cache(partial(_keys, self._issued))
        for id, answers in wrong.items():
            by_row: dict[tuple[str, str, int], _Wrong] = {}
            for answer in answers:
                by_row.setdefault(answer[0].place[:3], []).append(answer)
            for (row, own), side in product(by_row.items(), (-1, 1)):
                other = self._other(Place(*row), side)
                if other and (fits := _fits_of(own, keys(other.paper))):
                    found[Place(*row), side] = self._students[id], fits
        for (place, side), (student, fits) in found.items():
            neighbours = (self._beside.get((place, each)) for each in (-1, 1))
            in_a_run = any(row and (row.place, side) in found for row in neighbours)
            chance = _together(fits)
            if chance <= _CONCLUSIVE or (chance <= _SUGGESTIVE and (in_a_run or self._none_own(student, place, side))):
                yield from self._told(student, fits, place, side)

    def _other(self, place: Place, side: int) -> StudentMark | None:
        row = self._beside.get((place, side))
        return self._students.get(row.student) if row else None

    def _none_own(self, student: StudentMark, place: Place, side: int) -> bool:
        """Whether all that is right in this row would also be right for its neighbour."""
        other = self._other(place, side)
        theirs = _keys(self._issued, other.paper if other else "")
        right = (item for item in student.items if item.verdict is Verdict.CORRECT and item.place[:3] == place[:3])
        return all(item.name in theirs and theirs[item.name][0] == item.key for item in right)

    def _told(self, student: StudentMark, fits: Sequence[_Fit], place: Place, side: int) -> Iterator[Review]:
        row, items = self._beside[place, side], _listed(fit.box for fit in fits)
        other, where = self._students[row.student], _BELOW if side > 0 else _ABOVE
        yield _line(student, fits, _ROW.format(items=items, other=other.student, side=where))
        right = {item.name for item in other.items if item.verdict in _RIGHT or item.override or item.decision}
        if any(fit.box not in right for fit in fits):
            message = _ELSEWHERE.format(items=items, row=place.row, other=student.student)
            yield Review("shifted_answers", row.place, message, other.student)
