"""For the grader only: answers that fit another student's paper and not their own. It changes no mark."""

import math
from collections.abc import Iterable
from dataclasses import replace

from exercises import Bank, Text
from grader import Verdict
from grader.analysis import Key, Resemblance, find_resemblances
from viager.marking.model import ItemMark, Marks, StudentMark
from viager.marking.outputs import Files, Request
from viager.marking.spreadsheets import as_csv
from viager.sets import FrozenQuestion, issue
from viager.sets.issued import item_name

FILE_NAME = "grader-only-resemblances.csv"

_POOL = 1000
_FOUND = Text(
    "{file} relève {count} ressemblance(s) entre copies. C’est une raison de regarder, non une preuve.",
    "{file} lists {count} resemblance(s) between papers. That is a reason to look, not a proof.",
)


def resemblances(marks: Marks, bank: Bank) -> list[Resemblance]:
    """The closest first. `items` are named as on the student's paper."""
    issued = marks.issued
    papers = {paper.owner: _keys(paper.questions) for paper in issued.papers if issued.students}
    papers |= {student.student: _keys(question for question, _ in student.questions) for student in marks.graded}
    answers = {student.student: _suspect_answers(student) for student in marks.graded}
    spares = []
    wanting = _POOL - len({frozenset(paper.items()) for paper in papers.values()})
    # Spare papers are slow to draw, and change nothing unless two of someone's questions fit one other paper.
    if wanting > 0 and any(map(_spans_questions, find_resemblances(papers, answers, risk=math.inf))):
        drawn = issue(issued.definition, wanting, bank, secret=f"spare {issued.secret}").issued
        spares = [_keys(paper.questions) for paper in drawn.papers]
    found = find_resemblances(papers, answers, spare_papers=spares)
    return [replace(each, items=_names(marks.by_student[each.student], each.items)) for each in found]


def write(request: Request) -> Files:
    found = resemblances(request.marks, request.bank)
    if found:
        request.notes.append(_FOUND.format(file=FILE_NAME, count=len(found)))
    rows = ((each.student, " ".join(each.sources), " ".join(each.items), float(f"{each.chance:.2g}")) for each in found)
    yield FILE_NAME, as_csv(("student", "fits_paper_of", "on", "chance_of_coincidence"), rows)


def _task(exercise: str, in_set: str) -> str:
    """The same on every paper that asks the same thing, whatever the shuffle or the pick."""
    return f"{exercise} {in_set}"


def _keys(questions: Iterable[FrozenQuestion]) -> dict[str, Key]:
    return {
        _task(question.exercise, item_name(question.number, index)): Key(answer, question.tolerances[index])
        for question in questions
        for index, answer in enumerate(question.answers)
        if not isinstance(answer, str)
    }


def _suspect_answers(student: StudentMark) -> dict[str, float]:
    """Follow-through stays in: a copied part follows from the copied part before it."""
    kept = (item for item in student.items if item.verdict not in (Verdict.CORRECT, Verdict.IMPRECISE))
    return {_task_of(item): item.value for item in kept if item.value is not None}


def _task_of(item: ItemMark) -> str:
    return _task(item.question.exercise, item.in_set)


def _spans_questions(found: Resemblance) -> bool:
    return len({task[:-1] for task in found.items}) > 1


def _names(student: StudentMark, tasks: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(item.name for item in student.items if _task_of(item) in tasks)
