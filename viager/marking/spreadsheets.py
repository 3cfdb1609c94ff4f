"""Tables as CSV files and workbooks in which no cell can run as a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from datetime import datetime
from fractions import Fraction
from itertools import chain, count, islice
from typing import Any, NamedTuple

Value = str | int | float | Fraction | None

_ROWS_A_SHEET = 1_000_000
_LONGEST_CELL = 32_000
_PLAIN_NUMBER = re.compile(r"[-+]?[\d., ]*\d ?%?")
# A spreadsheet set to another separator starts a cell after each semicolon, tab or line break, quoted or not.
_FORMULA_START = re.compile(r"""(^|[;\t\r\n])(?=[\s"]*[-=+@＝＋－＠])""")


class Table(NamedTuple):
    """`widths` are in characters."""

    title: str
    header: Sequence[str]
    widths: Sequence[int]
    rows: Iterable[Sequence[Value]]


def guarded(text: str) -> str:
    """With an apostrophe wherever a spreadsheet could see the start of a formula."""
    return (
        _FORMULA_START.sub(r"\1'", text) if _FORMULA_START.search(text) and not _PLAIN_NUMBER.fullmatch(text) else text
    )


def as_csv(header: Sequence[str], rows: Iterable[Sequence[Value]]) -> bytes:
    """UTF-8 with the mark that Excel needs, commas and decimal points."""
    data = io.BytesIO()
    text = io.TextIOWrapper(data, "utf-8-sig", errors="replace", newline="")
    csv.writer(text).writerows([_field(value) for value in row] for row in chain([header], rows))
    text.flush()
    return data.getvalue()


def _field(value: Value) -> str:
    if isinstance(value, str):
        return value and guarded(value)
    return "" if value is None else f"{float(value):.15g}"


def as_workbook(tables: Iterable[Table]) -> bytes:
    """The same tables always give the same bytes."""
    import xlsxwriter

    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"constant_memory": True}) as workbook:
        workbook.set_properties({"created": datetime(2000, 1, 1)})
        heading = workbook.add_format({"bold": True, "font_color": "#FFFFFF", "bg_color": "#1F4E79"})
        for table in tables:
            rows = iter(table.rows)
            for page in count(1):
                sheet = workbook.add_worksheet(table.title + f" {page}" * (page > 1))
                if _fill(sheet, table._replace(rows=islice(rows, _ROWS_A_SHEET)), heading) < _ROWS_A_SHEET:
                    break
    return data.getvalue()


def _fill(sheet: Any, table: Table, heading: Any) -> int:
    sheet.freeze_panes(1, 1)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    for column, (title, width) in enumerate(zip(table.header, table.widths, strict=True)):
        sheet.set_column(column, column, max(width, len(title) + 4))
        sheet.write_string(0, column, title, heading)
    number = 0
    for number, row in enumerate(table.rows, 1):
        for column, value in enumerate(row):
            if not isinstance(value, str):
                if value is not None:
                    sheet.write_number(number, column, float(value))
            elif value:
                # XlsxWriter would copy `<r>...</r>` as its own markup for rich text.
                sheet.write_string(number, column, " " * value.startswith("<r>") + value[:_LONGEST_CELL])
    sheet.autofilter(0, 0, number, len(table.header) - 1)
    return number
