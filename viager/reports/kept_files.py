"""Writes the two files that the next marking starts from: the grader's overrides, and the marking record."""

import math
from collections.abc import Iterable

from viager.marking import Override, overrides_file, record
from viager.reports.outputs import Files, Request
from viager.reports.spreadsheets import as_csv


def dump_overrides(overrides: Iterable[Override]) -> bytes:
    rows = (
        (o.student, o.item, o.points if math.isfinite(o.points) else None, o.comment, o.by, o.when, o.answer)
        for o in overrides
    )
    return as_csv(list(overrides_file.COLUMNS), rows)


def write_overrides(request: Request) -> Files:
    yield overrides_file.FILE_NAME, dump_overrides(request.marks.overrides)


def write_record(request: Request) -> Files:
    yield record.FILE_NAME, record.record_of(request.marks).dump()
