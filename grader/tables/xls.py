"""Reads Excel's older, binary workbooks (xls)."""

import io
from typing import Any

import xlrd

from grader.tables.cells import Sheet
from grader.tables.grid import Content, Grid, NumberFormat, excel_format, number_content


def read_xls(file: str, data: bytes) -> list[Sheet]:
    """Every worksheet, in order."""
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    codes = {number: entry.format_str for number, entry in book.format_map.items()}
    formats = [excel_format(style.format_key, codes.get(style.format_key)) for style in book.xf_list]
    sheets, grid = [], Grid()
    for sheet in book.sheets():
        for index in range(sheet.nrows):
            filled = ((column, cell) for column, cell in enumerate(sheet.row(index)) if cell.value != "")
            grid.add(index + 1, {column: _content(cell, formats, bool(book.datemode)) for column, cell in filled})
        sheets.append(Sheet(file, sheet.name, grid.take(), hidden=bool(sheet.visibility)))
    return sheets


def _content(cell: Any, formats: list[NumberFormat], from_1904: bool) -> Content:
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return number_content(cell.value, formats[cell.xf_index], from_1904=from_1904)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#VALUE!"), "error"
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE", "text"
    return cell.value, "text"
