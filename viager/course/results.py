"""A set's marks, and the share of them that a student may see."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from exercises import Bank, Problem
from grader import Verdict
from viager import marking
from viager.course.collected import Collected, Override
from viager.course.config import Config
from viager.course.terms import Standing
from viager.sets import Progress


@dataclass(frozen=True)
class ItemFeedback:
    """No key. `reason` is Markdown in the paper's language. `comment` is None unless a grader set the points."""

    typed: str
    verdict: Verdict
    reason: str
    points: Fraction
    out_of: Fraction
    decision: str
    comment: str | None


@dataclass(frozen=True)
class Feedback:
    """Only what the terms allow today.

    `items` and `score` are None unless the student sees feedback and has a mark; `attempt` is then the one that
    counts. `solved` is empty unless they see solutions: it follows their paper, with the keys they are marked against.
    """

    standing: Standing
    score: Fraction | None = None
    out_of: Fraction = Fraction(0)
    attempt: int = 0
    items: Mapping[str, ItemFeedback] | None = None
    solved: Sequence[Problem] = ()


class Marked(NamedTuple):
    collected: Collected
    marks: marking.Marks


def marks_of(collected: Collected, bank: Bank, config: Config, progress: Progress | None = None) -> marking.Marks:
    """By the same function as response files, with the overrides and regrades in force."""
    marks = marking.mark(
        collected.issued,
        collected.responses,
        bank,
        decisions=marking.Decisions.from_json(collected.decisions.content),
        overrides=[_for_marking(each, collected, config) for each in collected.overrides if each.points is not None],
        students=collected.students,
        papers=collected.papers,
        progress=progress,
    )
    # A second attempt is within the terms here, and needs nobody's look.
    review = tuple(line._replace(settled=True) if line.kind == "resubmission" else line for line in marks.review)
    return replace(marks, review=review)


def _for_marking(override: Override, collected: Collected, config: Config) -> marking.Override:
    own = [each for each in collected.hand_ins if each.student == override.student]
    before = [each.answers[override.item] for each in own if each.at <= override.at]
    # Naming the answer that the grader saw brings the override up for review once a later hand-in changes it.
    seen = None if len(before) == len(own) else before[-1] if before else ""
    when = f"{config.local(override.at):%Y-%m-%d %H:%M}"
    points = override.points or 0.0
    return marking.Override(override.student, override.item, points, override.comment, override.by, when, seen)


def feedback_of(standing: Standing, own: Collected, marks: marking.Marks, bank: Bank) -> Feedback:
    [mark] = marks.students
    feedback = Feedback(standing)
    if standing.sees_feedback and mark.status == "graded":
        items = {item.name: _without_key(item) for item in mark.items}
        feedback = Feedback(standing, mark.score, mark.out_of, mark.attempt, items)
    if not standing.sees_solutions:
        return feedback
    definition, questions = own.issued.definition, own.issued.papers[0].questions
    solved = [marking.restore_as_marked(each, definition, bank, marks.decisions).problem for each in questions]
    return replace(feedback, solved=solved)


def _without_key(item: marking.ItemMark) -> ItemFeedback:
    comment = item.override.comment if item.override else None
    return ItemFeedback(item.typed, item.verdict, item.reason, item.points, item.out_of, item.decision, comment)
