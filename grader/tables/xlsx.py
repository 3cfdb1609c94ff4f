"""Reads Excel's xlsx workbooks.

Read here rather than through a library, because the fast ones report a percent cell as a bare number and an error or
an uncomputed formula as an empty cell, and allocate the whole range before it can be checked.
"""

import re
from functools import lru_cache
from xml.etree.ElementTree import Element

from exercises import UserError
from grader.tables.cells import NOT_A_TABLE, Row, Sheet
from grader.tables.grid import Content, Grid, NumberFormat, closed_elements, excel_format, local_name, number_content
from grader.tables.limits import CELLS, WORKBOOK_CELLS
from grader.tables.package import Link, Package

_ESCAPE = re.compile("_x(00[0-9A-Fa-f]{2})_")
_PLAIN = NumberFormat()


class _Book:
    """What the cells of every sheet depend on: the shared strings, the number formats and the workbook's settings."""

    def __init__(self, package: Package, links: list[Link], settings: dict[str, str]) -> None:
        paths = {link.kind: link.path for link in links}

        def optional(kind: str) -> bytes:
            return package.read(paths[kind]) if kind in paths and paths[kind] in package else b"<none/>"

        self.strings = [_string(item) for item in closed_elements(optional("sharedStrings"), "si")]
        self.formats = _formats(optional("styles"))
        self.from_1904 = settings.get("date1904") in ("1", "true")
        self.uncomputed = settings.get("fullCalcOnLoad") in ("1", "true")


def read_xlsx(file: str, package: Package, main_part: str) -> list[Sheet]:
    """Every worksheet, in order."""
    if main_part.endswith(".bin"):
        raise UserError(NOT_A_TABLE)
    links = package.links(main_part)
    parts = {link.id: link.path for link in links}
    listed, settings = [], {}
    for element in closed_elements(package.read(main_part), "sheet", "workbookPr", "calcPr"):
        attributes = {local_name(name): value for name, value in element.attrib.items()}
        if local_name(element.tag) == "sheet":
            listed.append(attributes)
        else:
            settings.update(attributes)
    if not listed:
        raise UserError(NOT_A_TABLE)
    book = _Book(package, links, settings)
    sheets, grid = [], Grid()
    for sheet in listed:
        if sheet.get("id"):
            rows = _rows(package.read(parts.pop(sheet["id"])), book, grid)
            sheets.append(Sheet(file, sheet["name"], rows, hidden=sheet.get("state", "visible") != "visible"))
    return sheets


def _string(item: Element) -> str:
    """A plain or rich string, without its phonetic guide."""
    text = ""
    for child in item:
        if child.tag.endswith("}t"):
            text += child.text or ""
        elif child.tag.endswith("}r"):
            text += child.findtext("{*}t", "")
    return _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text) if "_x" in text else text


def _formats(styles: bytes) -> dict[str, NumberFormat]:
    codes: dict[str, str] = {}
    used: list[str] = []
    for group in closed_elements(styles, "numFmts", "cellXfs"):
        if local_name(group.tag) == "numFmts":
            codes = {entry.attrib["numFmtId"]: entry.get("formatCode", "") for entry in group}
        else:
            used = [style.get("numFmtId", "0") for style in group]
    return {str(style): excel_format(int(number), codes.get(number)) for style, number in enumerate(used)}


@lru_cache(maxsize=2048)
def _column_index(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(f"no such column: {letters}")
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def _rows(xml: bytes, book: _Book, grid: Grid) -> list[Row]:
    CELLS.check(xml.count(b"<c "))
    WORKBOOK_CELLS.check(xml.count(b"</v>") + xml.count(b"</is>"))
    number = 0
    for row in closed_elements(xml, "row"):
        number = int(row.get("r") or number + 1)
        contents, index = {}, -1
        for cell in row:
            reference = cell.get("r")
            index = _column_index(reference.rstrip("0123456789")) if reference else index + 1
            if len(cell) and (content := _content(cell, book))[0]:
                contents[index] = content
        grid.add(number, contents)
    return grid.take()


def _content(cell: Element, book: _Book) -> Content:
    value, formula = "", None
    for child in cell:
        if child.tag.endswith("}v"):
            value = child.text or ""
        elif child.tag.endswith("}f"):
            formula = child.text or ""
        elif child.tag.endswith("}is"):
            return _string(child), "text"
    stored_as = cell.get("t", "n")
    # Programs that write formulas without computing them store a 0 and ask for a recalculation on opening.
    if formula is not None and ((not value and stored_as != "str") or (value == "0" and book.uncomputed)):
        return "=" + formula, "formula"
    if not value:
        return "", "text"
    match stored_as:
        case "s":
            return book.strings[int(value)], "text"
        case "n":
            return number_content(float(value), book.formats.get(cell.get("s", "0"), _PLAIN), from_1904=book.from_1904)
        case "b":
            return "TRUE" if value == "1" else "FALSE", "text"
        case "e":
            return value, "error"
        case "d":
            return value.replace("T", " "), "date"
    return value, "text"
