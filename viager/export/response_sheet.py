"""Writes blank workbooks for students' answers. Every cell is text, so that `3/4` and `00123` stay as typed."""

import io
from collections.abc import Callable
from functools import partial
from typing import Any

import xlsxwriter

from exercises import Text
from viager.export.job import Files, Job
from viager.export.paper_content import heading
from viager.sets import Paper

_SHEET = Text("Réponses", "Responses")
_STUDENT = Text("Matricule", "Student")
_NAME = Text("Nom", "Name")
_ANSWER = Text("Réponse", "Answer")
_ALL_CELLS = "A1:XFD1048576"
_STYLES: dict[str, dict[str, object]] = {
    "text": {},
    "box": {"border": 1, "border_color": "#BFBFBF"},
    "header": {"bold": True, "font_color": "#FFFFFF", "bg_color": "#1F4E79"},
    "label": {"bold": True},
    "unused": {"bg_color": "#D9D9D9"},
}


def write(job: Job) -> Files:
    if not job.split:
        yield f"{job.stem}.xlsx", _workbook(job, _fill_for_class)
        return
    for paper in job.papers():
        yield f"{job.file_stem(paper)}.xlsx", _workbook(job, partial(_fill_for_one, paper))


def _workbook(job: Job, fill: Callable[[Job, Any, dict[str, Any]], None]) -> bytes:
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet(_SHEET[job.language])
        sheet.ignore_errors({"number_stored_as_text": _ALL_CELLS})
        styles = {name: workbook.add_format({"num_format": "@", **style}) for name, style in _STYLES.items()}
        fill(job, sheet, styles)
    return data.getvalue()


def _put(sheet: Any, row: int, texts: list[str], style: Any) -> None:
    for column, text in enumerate(texts):
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would copy this as its own markup for rich text; in pieces, it is escaped.
            sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)
        elif text:
            sheet.write_string(row, column, text, style)
        else:
            sheet.write_blank(row, column, None, style)


def _fill_for_class(job: Job, sheet: Any, styles: dict[str, Any]) -> None:
    """Write a row for each paper. With versions, the grader copies a row for each student who sat that version."""
    issued, items = job.issued, job.issued.items
    header = [_STUDENT[job.language], _NAME[job.language], "Code" if issued.students else "Version", *items]
    _put(sheet, 0, header, styles["header"])
    for first, last, width in ((0, 0, 14), (1, 1, 28), (2, 2, 11), (3, 2 + len(items), 14)):
        sheet.set_column(first, last, width, styles["text"])
    sheet.freeze_panes(1, 3)
    for row, paper in enumerate(job.papers(), 1):
        who = [paper.owner, issued.names[paper.owner], paper.code] if issued.students else ["", "", paper.owner]
        _put(sheet, row, who, styles["text"])
        asked = {item.name for item in paper.items}
        for column, item in enumerate(items, len(who)):
            sheet.write_blank(row, column, None, styles["box"] if item in asked else styles["unused"])


def _fill_for_one(paper: Paper, job: Job, sheet: Any, styles: dict[str, Any]) -> None:
    """Write the student's name and code, then a row for each item."""
    fields = heading(job.issued, paper).fields
    sheet.set_column(0, 0, 18, styles["text"])
    sheet.set_column(1, 1, 44, styles["text"])
    for row, (label, value) in enumerate(fields):
        _put(sheet, row, [label, value], styles["box"])
        sheet.write_string(row, 0, label, styles["label"])
    _put(sheet, len(fields) + 1, ["Question", _ANSWER[job.language]], styles["header"])
    for row, item in enumerate(paper.items, len(fields) + 2):
        _put(sheet, row, [item.name, ""], styles["box"])
