"""Gives the item statistics of the class report as a pandas DataFrame."""

from typing import TYPE_CHECKING

from grader.tables.frames import typed_frame
from viager.marking import Marks

if TYPE_CHECKING:
    from pandas import DataFrame

_NAMES = dict.fromkeys(("in_set", "exercise", "part"), "string")
_FIGURES = {"students": "int64", "blank": "int64", "difficulty": "float64", "discrimination": "float64"}


def statistics_frame(marks: Marks) -> "DataFrame":
    """Return one row for each item of the set, and for each exercise that was drawn there: see docs/pandas.md.

    Absent and held students are left out, and so are the items that were dropped or credited to all.
    """
    from viager.reports.class_statistics import summarize  # most users of this package need no statistics

    rows = ((*t.task, t.students, t.blank, t.difficulty, t.discrimination) for t in summarize(marks).tasks)
    return typed_frame(rows, _NAMES | _FIGURES)
