"""Marks one student again after an override, so that a grader need not wait for the whole class to be marked."""

from collections.abc import Sequence
from dataclasses import replace

from exercises import Bank
from grader.responses import Responses
from viager.marking import Marks, Override, mark
from viager.marking.class_checks import KINDS, check_class
from viager.marking.overrides import by_student


def with_overrides(marks: Marks, responses: Responses, bank: Bank, overrides: Sequence[Override], id: str) -> Marks:
    """Return the marks under the new `overrides`, which must differ from the old ones only for the student `id`."""
    sent = {id: responses.submissions[id]} if id in responses.submissions else {}
    notices = tuple(notice for notice in responses.notices if notice.student == id)
    own = by_student(overrides, marks.people)[0].get(id, [])
    held = tuple(each for each in responses.held if each.student == id)
    alone = Responses(sent, held, {id: responses.students[id]}, notices, ())
    again = mark(marks.issued, alone, bank, decisions=marks.decisions, overrides=own)
    # The student's new lines take the places of the old, so that the list does not jump about.
    fresh = (line for line in again.review if line.student == id and line.kind not in KINDS)
    review = [next(fresh, None) if line.student == id else line for line in marks.review if line.kind not in KINDS]
    students = tuple(again.students[0] if each.student == id else each for each in marks.students)
    lines = (*check_class(marks.issued, students, marks.rows), *filter(None, review), *fresh)
    return replace(marks, students=students, review=lines, overrides=tuple(overrides))
