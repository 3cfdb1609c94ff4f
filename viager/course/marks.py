"""Marks a published set, allowing for redrawn papers, and picks out what each student may see of the result."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from exercises import Bank, Problem, Text
from grader import Verdict
from viager import marking
from viager.course.config import Config
from viager.course.marking_input import MarkingInput, StoredOverride
from viager.course.terms import Standing
from viager.marking.marks import NOWHERE, Review
from viager.sets import Progress

_REDRAWN = Text(
    "Une nouvelle copie a été tirée. La remise {number} compte, sur la copie {code}.",
    "The paper was redrawn. Hand-in {number} counts, on paper {code}.",
)
_OTHER_PAPER = Text(
    "L’ajustement de {item} portait sur la copie {code}, qui ne compte pas : il n’est pas appliqué.",
    "The override of {item} was made on paper {code}, which does not count, so it is not applied.",
)


@dataclass(frozen=True)
class ItemFeedback:
    """What a student sees of one marked item. It holds no key.

    `reason` is Markdown in the paper's language. `comment` is None unless a grader set the points.
    """

    typed: str
    verdict: Verdict
    reason: str
    points: Fraction
    out_of: Fraction
    decision: str
    comment: str | None


@dataclass(frozen=True)
class Feedback:
    """What the set's terms let a student see at present.

    `score` and `items` are None unless the student may see feedback and has a mark; `attempt` is then the hand-in that
    counts. `items` is also None if the mark is for a paper that has since been redrawn. `solved` is empty unless the
    student may see solutions; it then has each question of their paper, with the keys used for marking.
    """

    standing: Standing
    score: Fraction | None = None
    out_of: Fraction = Fraction(0)
    attempt: int = 0
    items: Mapping[str, ItemFeedback] | None = None
    solved: Sequence[Problem] = ()


class Marked(NamedTuple):
    inputs: MarkingInput
    marks: marking.Marks


def marks_of(inputs: MarkingInput, bank: Bank, config: Config, progress: Progress | None = None) -> marking.Marks:
    """Mark a set with the same function as response files, applying the overrides and decisions in force.

    A student whose paper was redrawn is marked on the paper that counts, which `Marks.issued` then holds.
    """
    if not inputs.draws:
        return _marked(inputs, bank, config, progress)
    chosen = {student: counted_draw(inputs, student, bank, config) for student in inputs.draws}
    counted = inputs.on_draws(chosen, config)
    marks = _marked(counted, bank, config, progress)
    students = tuple(_renumbered(mark, counted, inputs) if mark.student in chosen else mark for mark in marks.students)
    review = [line for line in marks.review if not (line.kind == "resubmission" and line.student in chosen)]
    for mark in students:
        if mark.student in chosen:
            review += _redraw_lines(mark, inputs, chosen[mark.student])
    return replace(marks, students=students, review=tuple(review))


def counted_draw(inputs: MarkingInput, student: str, bank: Bank, config: Config) -> int:
    """Return which of a student's papers counts.

    It is the paper of the hand-in that the set's rule picks. With no hand-in, it is the last paper that has an
    override, or else the present paper.
    """
    if student not in inputs.draws:
        return 0
    sent = sorted({each.draw for each in inputs.hand_ins if each.student == student})
    if not sent:
        overridden = [each.draw for each in inputs.overrides if each.student == student]
        return max(overridden, default=len(inputs.draws[student]) - 1)
    rule = marking.Decisions.from_json(inputs.decisions.content).rule
    if rule != "best" or len(sent) == 1:
        return sent[0 if rule == "first" else -1]
    # As for hand-ins on one paper, scores are compared before overrides, and the latest wins a tie.
    own = [each for each in inputs.hand_ins if each.student == student]
    alone = replace(inputs, papers={student: inputs.papers[student]}, hand_ins=own, overrides=())
    marks = {draw: _marked(alone.on_draws({student: draw}, config), bank, config).students[0] for draw in sent}
    return max(reversed(sent), key=lambda draw: marks[draw].score or 0)


def _renumbered(mark: marking.StudentMark, counted: MarkingInput, inputs: MarkingInput) -> marking.StudentMark:
    """Number a student's attempts across all their papers, as receipts do. Marking saw only one paper's hand-ins."""
    numbers = [0, *(each.attempt for each in counted.hand_ins if each.student == mark.student)]
    attempts = sum(each.student == mark.student for each in inputs.hand_ins)
    return replace(mark, attempt=numbers[mark.attempt], attempts=attempts)


def _redraw_lines(mark: marking.StudentMark, inputs: MarkingInput, draw: int) -> Iterator[Review]:
    papers, items = inputs.draws[mark.student], {item.name: item for item in mark.items}
    if mark.submission:
        message = _REDRAWN.format(number=mark.attempt, code=papers[draw].code)
        yield Review("resubmission", mark.submission.place, message, mark.student, settled=True)
    for each in inputs.overrides:
        if each.student == mark.student and each.draw != draw:
            message, item = _OTHER_PAPER.format(item=each.item, code=papers[each.draw].code), items.get(each.item)
            settled = bool(item and item.override)
            yield Review("stale_override", NOWHERE, message, mark.student, item.name if item else "", settled)


def _marked(inputs: MarkingInput, bank: Bank, config: Config, progress: Progress | None = None) -> marking.Marks:
    marks = marking.mark(
        inputs.issued,
        inputs.responses,
        bank,
        decisions=marking.Decisions.from_json(inputs.decisions.content),
        overrides=[_for_marking(each, inputs, config) for each in inputs.overrides if each.points is not None],
        students=inputs.students,
        papers=inputs.papers,
        progress=progress,
    )
    # The course's terms allow several attempts, so a resubmission needs no review.
    review = tuple(line._replace(settled=True) if line.kind == "resubmission" else line for line in marks.review)
    return replace(marks, review=review)


def _for_marking(override: StoredOverride, inputs: MarkingInput, config: Config) -> marking.Override:
    own = [each for each in inputs.hand_ins if each.student == override.student]
    before = [each.answers[override.item] for each in own if each.at <= override.at]
    # Naming the answer that the grader saw brings the override up for review once a later hand-in changes it.
    seen = None if len(before) == len(own) else before[-1] if before else ""
    when = f"{config.local(override.at):%Y-%m-%d %H:%M}"
    points = override.points or 0.0
    return marking.Override(override.student, override.item, points, override.comment, override.by, when, seen)


def feedback_of(standing: Standing, own: MarkingInput, marks: marking.Marks, bank: Bank) -> Feedback:
    [mark] = marks.students
    feedback = Feedback(standing)
    if standing.sees_feedback and mark.status == "graded":
        items = {item.name: _without_key(item) for item in mark.items}
        feedback = Feedback(standing, mark.score, mark.out_of, mark.attempt, items if is_present(own, marks) else None)
    if not standing.sees_solutions:
        return feedback
    definition, questions = own.issued.definition, own.issued.papers[0].questions
    solved = [marking.restore_as_marked(each, definition, bank, marks.decisions).problem for each in questions]
    return replace(feedback, solved=solved)


def is_present(own: MarkingInput, marks: marking.Marks) -> bool:
    """Return whether the one student in `marks` was marked on the paper that they have now."""
    [mark] = marks.students
    return marks.issued.by_owner[mark.paper] == own.paper(mark.student)


def _without_key(item: marking.ItemMark) -> ItemFeedback:
    comment = item.override.comment if item.override else None
    return ItemFeedback(item.typed, item.verdict, item.reason, item.points, item.out_of, item.decision, comment)
