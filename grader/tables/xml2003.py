"""Reads Excel 2003's XML spreadsheets, which reporting tools also send under the name `.xls`."""

import re
from xml.etree.ElementTree import Element

from grader.tables.cells import Sheet
from grader.tables.grid import Content, Grid, NumberFormat, closed_elements, excel_format, local_name, number_content
from grader.tables.limits import WORKBOOK_CELLS

NAMESPACE = "urn:schemas-microsoft-com:office:spreadsheet"

_PLAIN = NumberFormat()


def read_xml2003(file: str, xml: bytes) -> list[Sheet]:
    """Every worksheet, in order."""
    WORKBOOK_CELLS.check(xml.count(b"Data>"))
    sheets, grid, number = [], Grid(), 0
    formats: dict[str, NumberFormat] = {}
    column_styles: dict[int, str] = {}
    column = 0
    for element in closed_elements(xml, "Style", "Column", "Row", "Worksheet"):
        match local_name(element.tag):
            case "Style":
                own, inherited = element.find("{*}NumberFormat"), formats.get(_get(element, "Parent"), _PLAIN)
                formats[_get(element, "ID")] = inherited if own is None else _format(_get(own, "Format"))
            case "Column":
                first = int(_get(element, "Index") or column + 1)
                column = first + min(int(_get(element, "Span") or 0), 256)
                column_styles |= dict.fromkeys(range(first, min(column, 256) + 1), _get(element, "StyleID"))
            case "Row":
                number = int(_get(element, "Index") or number + 1)
                grid.add(number, _contents(element, formats, column_styles))
                number += int(_get(element, "Span") or 0)
            case "Worksheet":
                hidden = "Hidden" in element.findtext("{*}WorksheetOptions/{*}Visible", "")
                sheets.append(Sheet(file, _get(element, "Name") or "?", grid.take(), hidden=hidden))
                number, column, column_styles = 0, 0, {}
    return sheets


def _get(element: Element, name: str) -> str:
    return element.get(f"{{{NAMESPACE}}}{name}") or element.get(name, "")


def _format(code: str) -> NumberFormat:
    """Read a number format. It may be a name such as `Fixed`, whose `d` must not be taken for a day."""
    if re.fullmatch("[A-Z][a-z][A-Za-z /]+", code):
        return NumberFormat("percent" if code == "Percent" else "date" if code.endswith(("Date", "Time")) else "number")
    return excel_format(0, code)


def _contents(row: Element, formats: dict[str, NumberFormat], column_styles: dict[int, str]) -> dict[int, Content]:
    contents, column = {}, 0
    for cell in row:
        column = int(_get(cell, "Index") or column + 1)
        if column < 1:
            raise ValueError("columns count from 1")
        style = _get(cell, "StyleID") or _get(row, "StyleID") or column_styles.get(column, "")
        if (content := _content(cell, formats.get(style, _PLAIN)))[0]:
            contents[column - 1] = content
        column += int(_get(cell, "MergeAcross") or 0)
    return contents


def _content(cell: Element, shown_as: NumberFormat) -> Content:
    data = cell.find("{*}Data")
    text = "" if data is None else "".join(data.itertext())
    if data is None or (not text.strip() and _get(data, "Type") != "String"):
        return _get(cell, "Formula"), "formula"
    match _get(data, "Type"):
        case "Number":
            value, kind = number_content(float(text), shown_as)
            # A tool that writes the id 00101 as a number still writes its zeros.
            return text if kind == "number" and text.isdigit() and len(text) > len(value) else value, kind
        case "DateTime":
            return text.replace("T", " ").removesuffix(".000").removesuffix(" 00:00:00"), "date"
        case "Boolean":
            return "TRUE" if text == "1" else "FALSE", "text"
        case "Error":
            return text, "error"
    return text, "text"
