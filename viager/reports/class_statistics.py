"""Computes the figures of the class report. Absent and held students are left out, and nobody is named."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from exercises import Language, Text
from grader import Verdict
from grader.analysis import (
    Distribution,
    Key,
    cronbach_alpha,
    item_statistics,
    score_distribution,
    shared_wrong_answers,
)
from grader.analysis.wrong_answers import Relation, commonest_mistakes
from grader.slips.kinds import KINDS
from viager.marking import ItemMark, Marks, StudentMark
from viager.marking.marks import as_float

_FEWEST_FOR_RELIABILITY = 3
_NUMBER = re.compile(r"\d{2,}")  # ages change from paper to paper; the digit of a state or a cause does not
_FOR_INSTANCE = Text("Le cas le plus fréquent\u00a0:", "The commonest case:")
_NOT_ERRORS = (Verdict.FOLLOW_THROUGH, Verdict.IMPRECISE)


class Task(NamedTuple):
    """An item as numbered in the set. After a `pick` or a `topic`, each exercise drawn is a task of its own."""

    item: str
    exercise: str
    part: str


class TaskFigures(NamedTuple):
    """The fields of `grader.analysis.ItemStatistics`, and the number of students who left the item `blank`."""

    task: Task
    students: int
    blank: int
    difficulty: float
    discrimination: float | None


class CommonMistake(NamedTuple):
    """How many students made one mistake. `lesson` is the Markdown that one of them was shown."""

    task: Task
    lesson: str
    students: int
    asked: int


class Agreement(NamedTuple):
    """A wrong answer that many strong students share: see `grader.analysis.SharedAnswer`."""

    task: Task
    relation: Relation
    amount: float
    students: int
    asked: int


@dataclass(frozen=True)
class Summary:
    """All the figures of the class report.

    `set_aside` are the items dropped or credited, which have no figures. `reliability` is computed over whole
    questions.
    """

    statuses: Counter[str]
    scores: Distribution | None
    reliability: float | None
    tasks: Sequence[TaskFigures]
    set_aside: Sequence[str]
    mistakes: Sequence[CommonMistake]
    agreements: Sequence[Agreement]


_Sheets = Mapping[str, Mapping[str, ItemMark]]


def _key(item: ItemMark) -> str:
    return f"{item.in_set} {item.question.form.exercise}"


def _order(item: ItemMark) -> tuple[int, str, str]:
    return item.question.number, item.question.exercise, item.in_set


def summarize(marks: Marks) -> Summary:
    graded = marks.graded
    sheets = {s.student: {_key(item): item for item in s.items if not item.decision} for s in graded}
    points = {id: {key: as_float(item.points) for key, item in sheet.items()} for id, sheet in sheets.items()}
    sample = {key: item for sheet in sheets.values() for key, item in sheet.items()}
    sample = dict(sorted(sample.items(), key=lambda entry: _order(entry[1])))
    tasks = {key: Task(item.in_set, item.question.exercise, item.part) for key, item in sample.items()}
    asked = Counter(key for sheet in sheets.values() for key in sheet)
    blank = Counter(key for sheet in sheets.values() for key, item in sheet.items() if item.verdict is Verdict.BLANK)
    figures = [
        TaskFigures(tasks[each.item], each.students, blank[each.item], each.difficulty, each.discrimination)
        for each in item_statistics(points, {key: float(item.out_of) for key, item in sample.items()})
    ]
    aside = sorted((item for student in graded for item in student.items if item.decision), key=_order)
    return Summary(
        Counter(student.status for student in marks.students),
        score_distribution((float(s.score or 0) for s in graded), float(max((s.out_of for s in graded), default=0))),
        _reliability(points, {key: str(item.question.number) for key, item in sample.items()}),
        figures,
        list(dict.fromkeys(item.in_set for item in aside)),
        _mistakes(sheets, tasks, asked, marks.issued.definition.language),
        _agreements(graded, sheets, tasks),
    )


def _reliability(points: Mapping[str, Mapping[str, float]], question_of: Mapping[str, str]) -> float | None:
    if len(points) < _FEWEST_FOR_RELIABILITY:
        return None
    by_question: dict[str, dict[str, float]] = {id: defaultdict(float) for id in points}
    for id, own in points.items():
        for key, earned in own.items():
            by_question[id][question_of[key]] += earned
    return cronbach_alpha(by_question)


def _mistakes(
    sheets: _Sheets, tasks: Mapping[str, Task], asked: Mapping[str, int], language: Language
) -> list[CommonMistake]:
    made = {id: {key: item.mistake for key, item in sheet.items() if item.mistake} for id, sheet in sheets.items()}
    found = []
    for count in commonest_mistakes(made):
        items = [sheets[id][count.item] for id in count.students]
        found.append(CommonMistake(tasks[count.item], _lesson(items, language), len(count.students), asked[count.item]))
    return found


def _lesson(items: Sequence[ItemMark], language: Language) -> str:
    """Return the message that most students got. If a kind of slip has several messages, name the kind first."""
    # A second reading would add that student's own answer to the lesson.
    reasons = [item.reason for item in items if not item.second_reading] or [items[0].reason]
    kind = KINDS.get(items[0].mistake)
    if kind is None:
        return min(reasons, key=len)  # the longer ones add a remark on one student's value
    wordings = Counter(_NUMBER.sub("", reason) for reason in reasons)
    usual = wordings.most_common(1)[0][0]
    commonest = next(reason for reason in reasons if _NUMBER.sub("", reason) == usual)
    return commonest if len(wordings) == 1 else f"{(kind.lesson + _FOR_INSTANCE)[language]} {commonest}"


def _agreements(graded: Sequence[StudentMark], sheets: _Sheets, tasks: Mapping[str, Task]) -> list[Agreement]:
    papers = {
        id: {key: Key(item.key, item.tolerance) for key, item in sheet.items() if not isinstance(item.key, str)}
        for id, sheet in sheets.items()
    }
    answers = {
        id: {key: i.value for key, i in sheet.items() if i.value is not None and i.verdict not in _NOT_ERRORS}
        for id, sheet in sheets.items()
    }
    shared = shared_wrong_answers(papers, answers, {s.student: float(s.score or 0) for s in graded})
    return [Agreement(tasks[s.item], s.relation, s.amount, len(s.students), s.asked) for s in shared]
