"""Helps every workbook reader to turn stored numbers and dates into text, and to build rows within the limits."""

import math
import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from functools import lru_cache
from io import BytesIO
from typing import NamedTuple
from xml.etree.ElementTree import Element, iterparse

from exercises import Text, UserError
from grader.tables.cells import CellKind, Row, column_letters, unguarded
from grader.tables.limits import CELLS, COLUMNS, ROWS

Content = tuple[str, CellKind]

_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard', re.IGNORECASE)
_BUILT_IN_DATES = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
# More than a sheet has rows or a workbook strings, and few enough to fit in 200 MB.
_MOST_ELEMENTS_HELD = 2_000_000


class NumberFormat(NamedTuple):
    """Whether a format shows a number, a percentage or a date, and to how many digits it pads a whole number."""

    kind: CellKind = "number"
    width: int = 0


@lru_cache(maxsize=1024)
def excel_format(number: int, code: str | None) -> NumberFormat:
    """An Excel number format, from its code or else from its built-in number."""
    if not code:
        return NumberFormat("date" if number in _BUILT_IN_DATES else "percent" if number in (9, 10) else "number")
    bare = _LITERALS.sub("", code).split(";")[0]
    if re.search("[dmyhs]", bare, re.IGNORECASE):
        return NumberFormat("date")
    return NumberFormat("percent") if "%" in bare else NumberFormat("number", len(bare) if set(bare) == {"0"} else 0)


def number_content(value: float, shown_as: NumberFormat, *, from_1904: bool = False) -> Content:
    """A stored number as text, to the 15 digits that a spreadsheet keeps."""
    if not math.isfinite(value):
        return "#NUM!", "error"
    if shown_as.kind == "date":
        return _date(value, from_1904), "date"
    text = f"{value * 100 if shown_as.kind == 'percent' else value:.15g}"
    if "e-" in text and abs(value) > 1e-20:
        text = f"{Decimal(text):f}"
    if shown_as.kind == "percent":
        return text + "%", "percent"
    return text.zfill(shown_as.width) if shown_as.width and text.isdigit() else text, "number"


def _date(serial: float, from_1904: bool) -> str:
    # Excel counts a 29 February 1900 that never was.
    epoch = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 31 if serial < 60 else 30)
    try:
        moment = epoch + timedelta(seconds=round(serial * 86_400))
    except OverflowError:
        return "########"
    if 0 <= serial < 1:
        return moment.time().isoformat()
    return moment.isoformat(" ").removesuffix(" 00:00:00")


class Grid:
    """Gathers the rows of a workbook. Only filled cells count, so a vast range that is merely formatted is read."""

    def __init__(self) -> None:
        self._rows: list[Row] = []
        self._cells = 0

    def add(self, number: int, contents: dict[int, Content], times: int = 1) -> None:
        """Add a row from its non-empty cells, by index from 0, `times` times over."""
        if not any(text.strip() for text, _ in contents.values()):
            return
        width = max(contents) + 1
        if width > COLUMNS.most or number + times - 1 > ROWS.most:
            cell = f"{column_letters(width)}{number + times - 1}"
            refusal = (COLUMNS if width > COLUMNS.most else ROWS).refusal()
            raise UserError(refusal + Text(f"Voir la cellule {cell}.", f"See cell {cell}."))
        self._cells += width * times
        CELLS.check(self._cells)
        texts = [""] * width
        kinds = {}
        for index, (text, kind) in contents.items():
            texts[index] = unguarded(text)
            if kind != "text" and texts[index] == text:
                kinds[index] = kind
        self._rows.extend(Row(number + offset, texts, kinds) for offset in range(times))

    def take(self) -> list[Row]:
        """Return the rows added since the last call, which make one sheet."""
        rows, self._rows = self._rows, []
        return rows


def local_name(tag: str) -> str:
    """An XML name without its namespace, which differs between editions of a format."""
    return tag.rpartition("}")[2]


def closed_elements(xml: bytes, *names: str) -> Iterator[Element]:
    """Yield each XML element with one of these names once it is complete, then empty it to save memory."""
    if b"<!DOCTYPE" in xml[:2000]:
        raise ValueError("a workbook declares no document type")
    endings = tuple("}" + name for name in names)
    held = 0
    for _, element in iterparse(BytesIO(xml)):
        held += 1
        if element.tag.endswith(endings):
            yield element
            held -= len(list(element.iter())) - 1
            element.clear()
        if held > _MOST_ELEMENTS_HELD:
            raise ValueError("no spreadsheet writes so many elements")
