"""Notices answers that were typed in the wrong place: a box or a row too far, or under another's name or version.

It changes no mark. Evidence is counted in powers of ten: see `likelihood.py`.
"""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache, partial
from itertools import pairwise, product
from typing import NamedTuple

from exercises import Text
from grader import Verdict
from grader.responses import Submission
from grader.tables import Place
from viager.marking.likelihood import RIGHT, Key, Typed, numbers_typed
from viager.marking.marks import InputRow, ItemMark, Review, StudentMark, first_few
from viager.sets import IssuedSet, item_name

# The first is enough where something else points to a shift, such as the empty box that it leaves behind.
_SUGGESTIVE, _CONCLUSIVE = 1.5, 4.5
_FURTHEST = 4
_OF_TEXT = 2  # a formula or a choice in the box of a number
_MOST_CANDIDATES = 30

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
_PAPER = Text(
    "Les réponses à {items} conviennent à la copie de {other}. Les lignes ont peut-être été mêlées ou triées à part.",
    "The answers to {items} fit the paper of {other}. The rows may have been mixed up, or sorted apart.",
)
_VERSION = Text(
    "Les réponses à {items} conviennent à la version {version}, et non à celle qui est inscrite.",
    "The answers to {items} fit version {version}, not the one given.",
)


class _Slide(NamedTuple):
    """Answers that may belong in other boxes, each with that box's name.

    `excess` is the evidence above the threshold.
    """

    excess: float
    which: Text
    moves: Sequence[tuple[ItemMark, str]]


def shifted_answers(issued: IssuedSet, students: Sequence[StudentMark], rows: Sequence[InputRow]) -> list[Review]:
    typed = {s.student: numbers_typed(s.items, issued.definition.language) for s in students if s.is_from_a_sheet}
    by_id, keys = {student.student: student for student in students}, cache(partial(_keys, issued))
    lines = [line for id, own in typed.items() for line in _in_other_boxes(by_id[id], own)]
    beside = list(_in_other_rows(by_id, typed, rows, keys))
    lines += (line for line, is_exact in beside if is_exact)
    listed = {line.student for line in lines if line.place.column}
    lost = {id: own for id, own in typed.items() if id not in listed and _has_little_right(own.values())}
    traced = list(_on_other_papers(issued, by_id, lost, rows, keys))
    listed = {line.student for line in traced}
    return [*lines, *traced, *(line for line, is_exact in beside if not is_exact and line.student not in listed)]


def _line(student: StudentMark, items: Sequence[ItemMark], boxes: Iterable[str], message: Text) -> Review:
    """Make a review line, which is settled once every box concerned has an override or a decision."""
    names = {*boxes, *(item.name for item in items)}
    settled = all(item.override or item.decision for item in student.items if item.name in names)
    return Review("shifted_answers", items[0].place, message, student.student, settled=settled)


def _key(item: ItemMark) -> Key:
    return item.key, item.tolerance


def _in_other_boxes(student: StudentMark, typed: Mapping[str, Typed]) -> Iterator[Review]:
    missed = [box for box in student.items if box.verdict not in RIGHT]
    wrong = (answer for answer in typed.values() if answer.item.verdict not in RIGHT)
    keys = [(box, _key(box)) for box in missed]
    fits = [(answer.item, box) for answer in wrong for box, key in keys if answer.fits(key)]
    if not fits or not student.submission:
        return
    slides = [
        slide
        for piece in student.submission.pieces or [student.submission]
        for boxes in _orders(student.items, piece)
        for slide in _slides(boxes, piece, typed)
    ]
    pairs = {(item.name, box.name) for item, box in fits}
    swapped = [(item, box.name) for item, box in fits if item is not box and (box.name, item.name) in pairs]
    _, which, moves = max(slides, key=lambda slide: slide.excess, default=_Slide(0, _NEIGHBOURING, swapped))
    if moves:
        message = _BOXES.format(which=which, moves=first_few(f"{item.name} → {box}" for item, box in moves))
        yield _line(student, [item for item, _ in moves], (box for _, box in moves), message)


def _is_stray_text(box: ItemMark, typed: Mapping[str, Typed]) -> bool:
    return box.verdict is Verdict.UNREADABLE and box.name not in typed and not isinstance(box.key, str)


def _orders(items: Sequence[ItemMark], sheet: Submission) -> list[list[ItemMark]]:
    """Return the orders in which boxes are neighbours: the paper's, and the sheet's if it differs."""
    columns = sorted((i for i in items if i.name in sheet.answers), key=lambda item: sheet.answers[item.name].place)
    return [list(items)] if [i.name for i in columns] == [i.name for i in items] else [list(items), columns]


def _slides(boxes: Sequence[ItemMark], sheet: Submission, typed: Mapping[str, Typed]) -> Iterator[_Slide]:
    """Yield each run of answers that is far better explained a few boxes away, and would earn something there."""
    filled = {name for name, cell in sheet.answers.items() if cell.text}
    for (which, row), offset in product([(_NEXT, boxes), (_PREVIOUS, boxes[::-1])], range(1, _FURTHEST + 1)):
        evidence = 0.0
        moves: list[tuple[ItemMark, str]] = []
        for at, (box, target) in enumerate(zip(row, row[offset:], strict=False)):
            if evidence <= 0:
                evidence, moves = 0.0, []
            if box.name in filled and (answer := typed.get(box.name)):
                evidence += answer.evidence(_key(target), trust_mistakes=bool(target.typed))
                moves += [(box, target.name)] * (answer.fits(_key(target)) and target.verdict not in RIGHT)
            elif box.name in filled and _is_stray_text(box, typed) and isinstance(target.key, str):
                evidence += _OF_TEXT
            vacated = all(each.name not in filled for each in row[at + 1 : at + 1 + offset])
            if moves and (excess := evidence - (_SUGGESTIVE if vacated else _CONCLUSIVE)) >= 0:
                yield _Slide(excess, which, moves[:: 1 if which is _NEXT else -1])


def _keys(issued: IssuedSet, paper: str) -> dict[str, Key]:
    questions = issued.by_owner[paper].questions if paper in issued.by_owner else ()
    return {
        item_name(position, index): key
        for position, question in enumerate(questions, 1)
        for index, key in enumerate(zip(question.answers, question.tolerances, strict=True))
    }


def _for_paper(answers: Iterable[Typed], keys: Mapping[str, Key]) -> tuple[float, list[ItemMark]]:
    """Return the evidence that these answers are for another paper, and those that earn something only there."""
    differing = [(a, key) for a in answers if (key := keys.get(a.item.name)) and key[0] != a.item.key]
    wrong = [(answer, key) for answer, key in differing if answer.item.verdict not in RIGHT]
    fitting = [answer.item for answer, key in wrong if answer.fits(key)]
    if not fitting and len(wrong) < len(differing):
        return 0, []  # most rows, and quick to tell
    return sum(answer.evidence(key) for answer, key in differing), fitting


def _in_other_rows(
    students: Mapping[str, StudentMark],
    typed: Mapping[str, Mapping[str, Typed]],
    rows: Sequence[InputRow],
    keys: Callable[[str], Mapping[str, Key]],
) -> Iterator[tuple[Review, bool]]:
    """Find rows that hold a neighbour's answers, either in full or in a few columns that have slid.

    Each line comes with whether some answer fits exactly, rather than all being merely nearer.
    """
    answers: dict[tuple[str, str, int], list[Typed]] = {}
    for answer in (answer for own in typed.values() for answer in own.values()):
        answers.setdefault(answer.item.place[:3], []).append(answer)
    beside = [
        pair
        for upper, lower in pairwise(row for row in rows if row.status != "heading")
        if upper.place[:2] == lower.place[:2] and upper.student != lower.student
        for pair in ((upper, lower, _BELOW), (lower, upper, _ABOVE))
        if pair[0].place[:3] in answers and pair[1].student in students
    ]
    found = [_for_paper(answers[row.place[:3]], keys(students[other.student].paper)) for row, other, _ in beside]
    # A fit links two rows. In a column that has slid, a row is at the end of two such links.
    ends = Counter(
        (end.place, side, item.name)
        for (*pair, side), (_, fitting) in zip(beside, found, strict=True)
        for end, item in product(pair, fitting)
    )
    for (row, other, side), (evidence, fitting) in zip(beside, found, strict=True):
        in_a_run = any(ends[end.place, side, item.name] > 1 for end, item in product((row, other), fitting))
        own, other_keys = (typed[row.student][item.name] for item in fitting), keys(students[other.student].paper)
        are_enough = len(fitting) > 1 and _for_paper(own, other_keys)[0] >= _CONCLUSIVE
        if evidence >= (_SUGGESTIVE if fitting else _CONCLUSIVE) or in_a_run or are_enough:
            items = fitting or [answer.item for answer in answers[row.place[:3]]]
            message = _ROW.format(items=first_few(item.name for item in items), other=other.student, side=side)
            theirs = _if_missed(students[other.student], other.place, items, row)
            yield from ((line, bool(fitting)) for line in (_line(students[row.student], items, (), message), *theirs))


def _if_missed(owner: StudentMark, place: Place, items: Sequence[ItemMark], row: InputRow) -> Iterator[Review]:
    """Also list the student who may own these answers, unless that student already has the points."""
    right = {item.name for item in owner.items if item.verdict in RIGHT or item.override or item.decision}
    if missed := [item.name for item in items if item.name not in right]:
        message = _ELSEWHERE.format(items=first_few(missed), row=row.place.row, other=row.student)
        yield Review("shifted_answers", place, message, owner.student)


def _has_little_right(answers: Collection[Typed]) -> bool:
    return len(answers) > 1 and 3 * sum(answer.item.verdict in RIGHT for answer in answers) <= len(answers)


def _on_other_papers(
    issued: IssuedSet,
    students: Mapping[str, StudentMark],
    typed: Mapping[str, Mapping[str, Typed]],
    rows: Sequence[InputRow],
    keys: Callable[[str], Mapping[str, Key]],
) -> Iterator[Review]:
    """Find answers that fit any other paper. The more papers there are, the more evidence is needed."""
    by_item: dict[str, list[tuple[float, str]]] = {}
    for owner in issued.by_owner if typed else ():
        for name, (answer, _) in keys(owner).items():
            by_item.setdefault(name, []).extend([] if isinstance(answer, str) else [(answer, owner)])
    for answers in by_item.values():
        answers.sort()
    places = {row.student: row.place for row in rows}
    for id, own in typed.items():
        near: Counter[str] = Counter()
        for name, (_, (value, *_)) in own.items():
            low, high = (bisect_left(by_item[name], (value + side * abs(value) / 500,)) for side in (-1, 1))
            near.update(owner for _, owner in by_item[name][low:high])
        candidates = [owner for owner, count in near.most_common(_MOST_CANDIDATES) if count > 1]
        found = ((*_for_paper(own.values(), keys(owner)), owner) for owner in candidates)
        evidence, fitting, owner = max(found, key=lambda each: each[0], default=(0, [], ""))
        if len(fitting) > 1 and evidence >= _CONCLUSIVE + math.log10(len(issued.papers)):
            message = (_VERSION if issued.versions else _PAPER).format(
                items=first_few(item.name for item in fitting), version=owner, other=owner
            )
            yield _line(students[id], fitting, (), message)
            if not issued.versions and owner in students:
                row = InputRow(fitting[0].place, "marked", id)
                yield from _if_missed(students[owner], places.get(owner, row.place), fitting, row)
