"""Writes the answer key as CSV, with a line for each item of each paper and the values that were issued."""

import csv
import io
from fractions import Fraction

from exercises import Text, UserError
from viager.export.job import Files, Job

_HEADER = ("student", "item", "exercise", "part", "answer", "tolerance", "points")
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_GUARDED = Text(
    "Une apostrophe précède les identifiants qu’un tableur prendrait pour des formules.",
    "An apostrophe precedes each id that a spreadsheet would take for a formula.",
)
_UNCHECKED = Text("Sa clé est celle qui a été distribuée, sans vérification.", "Its key is as issued, and unchecked.")


def _number(value: float | Fraction | str) -> str:
    return value if isinstance(value, str) else repr(float(value)).removesuffix(".0")


def write(job: Job) -> Files:
    text = io.StringIO()
    lines = csv.writer(text)
    lines.writerow(_HEADER)
    for paper in job.papers():
        for question in paper.questions:
            try:
                job.restore(paper, question)
            except UserError as error:
                job.note(error.text + _UNCHECKED)
        owner = paper.owner
        if owner.startswith(_FORMULA_STARTS):
            owner = f"'{owner}"
            job.note(_GUARDED)
        for item in paper.items:
            numbers = map(_number, (item.answer, item.tolerance, item.points))
            lines.writerow((owner, item.name, item.question.exercise, item.part, *numbers))
    yield f"{job.stem}.csv", text.getvalue().encode(errors="replace")
