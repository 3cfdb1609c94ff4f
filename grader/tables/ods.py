"""Reads OpenDocument workbooks (ods), as LibreOffice and the platforms write them."""

from xml.etree.ElementTree import Element

from grader.tables.cells import Sheet
from grader.tables.grid import Content, Grid, NumberFormat, closed_elements, local_name, number_content
from grader.tables.limits import CELLS, COLUMNS, WORKBOOK_CELLS

CONTENT_PART = "content.xml"

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_SPACING = {"tab": "\t", "line-break": "\n"}
_MOST_SPACES = 100


def read_ods(file: str, xml: bytes) -> list[Sheet]:
    """Every sheet, in order, from the content of an ods file or from the whole of a flat one (fods)."""
    CELLS.check(xml.count(b"<table:table-cell"))
    WORKBOOK_CELLS.check(xml.count(b"</table:table-cell>"))
    sheets, grid, number = [], Grid(), 1
    hidden_styles = set()
    for element in closed_elements(xml, "table-row", "table", "style"):
        if element.tag == _TABLE + "table-row":
            times = int(element.get(_TABLE + "number-rows-repeated", "1"))
            grid.add(number, _contents(element), times)
            number += times
        elif element.tag == _TABLE + "table":
            hidden = element.get(_TABLE + "style-name", "") in hidden_styles
            sheets.append(Sheet(file, element.get(_TABLE + "name", "?"), grid.take(), hidden=hidden))
            number = 1
        elif any(properties.get(_TABLE + "display") == "false" for properties in element):
            hidden_styles.add(element.get(_STYLE + "name"))
    return sheets


def _contents(row: Element) -> dict[int, Content]:
    contents, index = {}, 0
    for cell in row:
        times = max(1, int(cell.get(_TABLE + "number-columns-repeated", "1")))
        content = _content(cell)
        if content[0]:
            # One cell past the limit is enough to have the row refused.
            for offset in range(min(times, COLUMNS.most + 1)):
                contents[index + offset] = content
            if index > COLUMNS.most:
                break
        index += times
    return contents


def _content(cell: Element) -> Content:
    shown = "\n".join(_text(child) for child in cell if child.tag == _TEXT + "p")
    stored_as, formula = cell.get(_OFFICE + "value-type"), cell.get(_TABLE + "formula")
    value = cell.get(_OFFICE + "value")
    if cell.get(_CALC + "value-type") == "error" or (formula and shown.startswith(("#", "Err:"))):
        return shown or "#VALUE!", "error"
    if stored_as == "date":
        return cell.get(_OFFICE + "date-value", shown).replace("T", " ").removesuffix(" 00:00:00"), "date"
    if stored_as == "time":
        return shown or cell.get(_OFFICE + "time-value", ""), "date"
    if value and stored_as in ("float", "currency", "percentage"):
        padded = len(shown) if shown.isdigit() else 0
        return number_content(float(value), NumberFormat("percent" if stored_as == "percentage" else "number", padded))
    if formula and not shown and stored_as != "string":
        return formula.removeprefix("of:"), "formula"
    return shown or cell.get(_OFFICE + "string-value", ""), "text"


def _text(element: Element) -> str:
    text = element.text or ""
    for child in element:
        name = local_name(child.tag)
        if name == "s":
            text += " " * min(int(child.get(_TEXT + "c", "1")), _MOST_SPACES)
        else:
            text += _SPACING.get(name) or _text(child)
        text += child.tail or ""
    return text
