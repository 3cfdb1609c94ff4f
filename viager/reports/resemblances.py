"""Lists, for the grader only, answers that fit another student's paper and not their own. No mark changes."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from exercises import Bank, Text
from grader import Verdict
from grader.analysis import Key, Resemblance, find_resemblances, spares_needed
from viager.marking.marks import ItemMark, Marks, StudentMark
from viager.reports.outputs import Files, Request
from viager.reports.spreadsheets import as_csv
from viager.sets import FrozenQuestion, issue, item_name

FILE_NAME = "grader-only-resemblances.csv"

_POOL = 1000
_OWN_WORK = (Verdict.CORRECT, Verdict.IMPRECISE)
_FOUND = Text(
    "{file} relève {count} ressemblance(s) entre copies. C’est une raison de regarder, non une preuve.",
    "{file} lists {count} resemblance(s) between papers. That is a reason to look, not a proof.",
)


def resemblances(marks: Marks, bank: Bank) -> list[Resemblance]:
    """Return the resemblances, closest first. Their `items` are named as on the student's paper."""
    issued = marks.issued
    asked = {paper.owner: paper.questions for paper in issued.papers if issued.students}
    asked |= {student.student: tuple(question for question, _ in student.questions) for student in marks.graded}
    papers = {student: _keys(questions) for student, questions in asked.items()}
    answers = {student.student: _suspect_answers(student) for student in marks.graded}
    spares = []
    if wanting := spares_needed(papers, answers, _POOL):  # they are slow to draw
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


@lru_cache(maxsize=4096)
def _tasks(exercise: str, number: int, parts: int) -> list[str]:
    return [_task(exercise, item_name(number, index)) for index in range(parts)]


def _task(exercise: str, in_set: str) -> str:
    """Name an item the same way on every paper that asks it, whatever the shuffle or the pick."""
    return f"{exercise} {in_set}"


def _keys(questions: Iterable[FrozenQuestion]) -> dict[str, Key]:
    return {
        task: Key(answer, tolerance)
        for form, _, answers, tolerances in questions
        for task, answer, tolerance in zip(
            _tasks(form.exercise, form.number, len(answers)), answers, tolerances, strict=True
        )
        if not isinstance(answer, str)
    }


def _suspect_answers(student: StudentMark) -> dict[str, float]:
    """Return the numbers that are not right. Follow-through is included, as a copied part follows from another."""
    kept = (item for item in student.items if item.verdict not in _OWN_WORK)
    return {_task_of(item): item.value for item in kept if item.value is not None}


def _task_of(item: ItemMark) -> str:
    return _task(item.question.exercise, item.in_set)


def _names(student: StudentMark, tasks: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(item.name for item in student.items if _task_of(item) in tasks)
