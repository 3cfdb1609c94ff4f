"""Writes tables as CSV files and workbooks in which no cell can run as a formula."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from fractions import Fraction
from functools import partial
from html import escape
from itertools import chain, count, islice
from operator import getitem
from typing import Any, NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from grader.tables.cells import column_letters

Value = str | int | float | Fraction | None

_ROWS_A_SHEET = 1_000_000
_ROWS_A_WRITE = 1000
_MOST_REMEMBERED = 4096
_ROW_NUMBER = "\0"  # no text keeps this sign
_LONGEST_CELL = 32_000
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_TO_ESCAPE = re.compile(f"{_NOT_IN_XML.pattern}|[&<>]|_x0")
_PLAIN_NUMBER = re.compile(r"[-+]?[\d., ]*\d ?%?")
# A spreadsheet set to another separator starts a cell after each semicolon, tab or line break, quoted or not.
_FORMULA_START = re.compile(r"""(^|[;\t\r\n])(?=[\s"]*[-=+@＝＋－＠])""")


class OutputTable(NamedTuple):
    """A table to write as one sheet. `widths` are in characters."""

    title: str
    header: Sequence[str]
    widths: Sequence[int]
    rows: Iterable[Sequence[Value]]


class _Column(dict[Value, str]):
    """Spells a column's values, and remembers the first ones: most columns repeat a few."""

    def __init__(self, spell: Callable[[Value], str]) -> None:
        self._spell = spell

    def __missing__(self, value: Value) -> str:
        spelt = self._spell(value)
        if len(self) < _MOST_REMEMBERED and value != 0:  # 0.0 and -0.0 would share a place
            self[value] = spelt
        return spelt


def guarded(text: str) -> str:
    """Insert an apostrophe wherever a spreadsheet could see the start of a formula."""
    is_unsafe = _FORMULA_START.search(text) and not _PLAIN_NUMBER.fullmatch(text)
    return _FORMULA_START.sub(r"\1'", text) if is_unsafe else text


def as_csv(header: Sequence[str], rows: Iterable[Sequence[Value]]) -> bytes:
    """Write CSV with commas and decimal points, in UTF-8 with the byte-order mark that Excel needs."""
    data = io.BytesIO()
    data.write(codecs.BOM_UTF8)  # the utf-8-sig codec is slow, row by row
    text = io.TextIOWrapper(data, "utf-8", errors="replace", newline="")
    columns = [_Column(_field) for _ in header]
    csv.writer(text).writerows(map(getitem, columns, row) for row in chain([header], rows))
    text.flush()
    return data.getvalue()


def _field(value: Value) -> str:
    if isinstance(value, str):
        return value and guarded(value)
    return "" if value is None else f"{float(value):.15g}"


def as_workbook(tables: Iterable[OutputTable]) -> bytes:
    """Write an xlsx workbook. The same tables always give the same bytes.

    XlsxWriter makes the workbook and its headers. The rows are spliced in, since it takes five times as long on them.
    """
    import xlsxwriter

    frame = io.BytesIO()
    bodies: dict[str, list[bytes]] = {}
    with xlsxwriter.Workbook(frame, {"in_memory": True}) as workbook:
        workbook.set_properties({"created": datetime(2000, 1, 1)})
        heading = workbook.add_format({"bold": True, "font_color": "#FFFFFF", "bg_color": "#1F4E79"})
        for table in tables:
            rows = iter(table.rows)
            for page in count(1):
                body = list(_xml_rows(islice(rows, _ROWS_A_SHEET), len(table.header)))
                _head(workbook.add_worksheet(table.title + f" {page}" * (page > 1)), table, heading, len(body))
                bodies[f"xl/worksheets/sheet{len(bodies) + 1}.xml"] = body
                if len(body) < _ROWS_A_SHEET:
                    break
    return _spliced(frame, bodies)


def _head(sheet: Any, table: OutputTable, heading: Any, rows: int) -> None:
    sheet.freeze_panes(1, 1)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    sheet.autofilter(0, 0, rows, len(table.header) - 1)
    for column, (title, width) in enumerate(zip(table.header, table.widths, strict=True)):
        sheet.set_column(column, column, max(width, len(title) + 4))
        sheet.write_string(0, column, title, heading)


def _xml_rows(rows: Iterable[Sequence[Value]], width: int) -> Iterator[bytes]:
    columns = [_Column(partial(_xml_cell, column_letters(column + 1))) for column in range(width)]
    for number, row in enumerate(rows, 2):
        cells = "".join(map(getitem, columns, row))
        yield f'<row r="{_ROW_NUMBER}">{cells}</row>'.replace(_ROW_NUMBER, str(number)).encode()


def _xml_cell(letter: str, value: Value) -> str:
    if not isinstance(value, str):
        return "" if value is None else f'<c r="{letter}{_ROW_NUMBER}"><v>{float(value)!r}</v></c>'
    safe = value[:_LONGEST_CELL]
    if _TO_ESCAPE.search(safe):
        safe = escape(_NOT_IN_XML.sub("\ufffd", safe).replace("_x0", "_x005F_x0"), quote=False)
    return value and f'<c r="{letter}{_ROW_NUMBER}" t="inlineStr"><is><t xml:space="preserve">{safe}</t></is></c>'


def _spliced(frame: io.BytesIO, bodies: Mapping[str, list[bytes]]) -> bytes:
    data = io.BytesIO()
    with ZipFile(frame) as source, ZipFile(data, "w", ZIP_DEFLATED, compresslevel=2) as target:
        for name in source.namelist():
            with target.open(name, "w") as part:
                if name not in bodies:
                    part.write(source.read(name))
                    continue
                top, end, rest = source.read(name).partition(b"</sheetData>")
                part.write(re.sub(rb'(<dimension ref="A1:[A-Z]+)1', rb"\g<1>%d" % (len(bodies[name]) + 1), top))
                for start in range(0, len(bodies[name]), _ROWS_A_WRITE):
                    part.write(b"".join(bodies[name][start : start + _ROWS_A_WRITE]))
                part.write(end + rest)
    return data.getvalue()
