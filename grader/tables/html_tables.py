"""Reads the tables of a web page, which is what many registrars' systems send under the name `.xls`."""

import html
import re
from dataclasses import dataclass, field

from exercises import Text
from grader.tables.cells import Sheet
from grader.tables.grid import Content, Grid
from grader.tables.limits import CELLS, COLUMNS, WORKBOOK_CELLS, Limit

_TABLES = Limit(50_000, Text("tableaux", "tables"))
# Not `html.parser`, whose time grows with the square of a damaged page's length. Here, whatever opens also matches.
_TOKEN = re.compile(
    r"(?P<text>[^<]+|<(?![a-z/!?]))"
    r"|<!--.*?(?:-->|\Z)"
    r"|<(?P<unseen>script|style)\b.*?(?:</(?P=unseen)[^>]*>?|\Z)"
    r"""|<(?P<tag>/?[\w:]*)(?P<attributes>(?:=\s*"[^"]{0,2000}+"|=\s*'[^']{0,2000}+'|[^<>])*+)>?""",
    re.IGNORECASE | re.DOTALL,
)
_SPAN = re.compile(r"""\b(col|row)span\s*=\s*["']?(\d{1,6})""", re.IGNORECASE)
_SPACES = re.compile(r"[ \t\r\n]+")
# Without its caret, 10<sup>3</sup> would read as 103.
_WRITTEN_AS = {"br": "\n", "p": "\n", "div": "\n", "li": "\n", "sup": "^(", "/sup": ")"}


@dataclass
class _HtmlTable:
    """A table being read. Closing tags are optional, so a cell or a row also ends where the next one starts."""

    sheet: Sheet
    grid: Grid
    number: int = 0
    index: int = 0
    next_index: int = 0
    pieces: list[str] | None = None
    contents: dict[int, Content] = field(default_factory=dict)
    covered_until: dict[int, int] = field(default_factory=dict)

    def start_cell(self, attributes: str) -> int:
        """Start a cell, and return the number of columns that it spans or skips."""
        self.end_cell()
        spans = {kind.lower(): max(1, int(count)) for kind, count in _SPAN.findall(attributes)}
        start = self.index = self.next_index
        self.number = self.number or 1
        while self.covered_until.get(self.index, 0) > self.number:
            self.index += 1
        COLUMNS.check(self.index + 1)
        self.next_index, self.pieces = min(self.index + spans.get("col", 1), COLUMNS.most), []
        if "row" in spans:
            self.covered_until |= dict.fromkeys(range(self.index, self.next_index), self.number + spans["row"])
        return self.next_index - start

    def end_cell(self) -> None:
        if self.pieces and (text := "".join(self.pieces).strip()):
            self.contents[self.index] = text, "text"
        self.pieces = None

    def end_row(self) -> None:
        self.end_cell()
        self.grid.add(self.number, self.contents)
        self.sheet.rows.extend(self.grid.take())
        self.contents, self.next_index = {}, 0


def read_html(file: str, page: str) -> list[Sheet]:
    """A sheet for each table that holds something. A table within another is a sheet of its own."""
    WORKBOOK_CELLS.check(page.count("<td") + page.count("<TD"))
    sheets: list[Sheet] = []
    unclosed: list[_HtmlTable] = []
    grid, cells = Grid(), 0
    for token in _TOKEN.finditer(page):
        tag = (token["tag"] or "").lower()
        if tag == "table":
            sheets.append(Sheet(file, f"Table {len(sheets) + 1}", []))
            _TABLES.check(len(sheets))
            unclosed.append(_HtmlTable(sheets[-1], grid))
        while unclosed and tag in ("/body", "/html"):
            unclosed.pop().end_row()
        if not unclosed:
            continue
        table = unclosed[-1]
        if tag == "/table":
            unclosed.pop().end_row()
        elif tag == "tr":
            table.end_row()
            table.number += 1
        elif tag in ("td", "th"):
            cells += table.start_cell(token["attributes"])
            CELLS.check(cells)
        elif tag in ("/td", "/th", "/tr"):
            table.end_cell()
        elif table.pieces is not None:
            text = token["text"]
            table.pieces.append(html.unescape(_SPACES.sub(" ", text)) if text else _WRITTEN_AS.get(tag, ""))
    if any(table.number for table in unclosed):
        raise ValueError("the page is cut short, and rows may be missing")
    return [sheet for sheet in sheets if sheet.rows]
