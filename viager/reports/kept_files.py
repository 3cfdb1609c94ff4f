"""Writes the two files that the next marking starts from: the grader's overrides, and the marking record."""

import math

from viager.marking import overrides_file, record
from viager.reports.outputs import Files, Request
from viager.reports.spreadsheets import as_csv


def write_overrides(request: Request) -> Files:
    rows = (
        (o.student, o.item, o.points if math.isfinite(o.points) else None, o.comment, o.by, o.when, o.answer)
        for o in request.marks.overrides
    )
    yield overrides_file.FILE_NAME, as_csv(list(overrides_file.COLUMNS), rows)


def write_record(request: Request) -> Files:
    yield record.FILE_NAME, record.record_of(request.marks).dump()
