"""Reads CSV files, TSV files and plain lists, and works out their separator and quoting."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import islice

from exercises import Text, UserError
from grader.tables.cells import NOT_A_TABLE, CellKind, Row, Sheet, unguarded
from grader.tables.dialect import Dialect, Quoting
from grader.tables.limits import CELLS, COLUMNS, ROWS

# In order of preference: a comma is also the French decimal mark, so it wins only outright.
_SEPARATORS = ("\t", ";", ",", "|")
_SAMPLE_LINES = 200
_SEPARATOR_LINE = re.compile(r'"?sep=([^"\r\n])"?[,;\t]*\s*', re.IGNORECASE)
_BINARY = re.compile("[\0-\x08\x0e-\x19]")
# PDF, RTF, a web archive, SYLK and DIF are text too, and would pass for a list of names.
_OTHER_FORMAT = re.compile(r"\s*(%PDF|\{\\rtf|MIME-Version:|ID;P[^\r\n]*\s+[PFBCO];|TABLE\s+0,1\s)", re.IGNORECASE)
_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]+")
# Without its sign, `="Côté, Zoé"` is an ordinary quoted field, and is not split at its comma.
_GUARD_SIGN = re.compile(r'(?<![^,;|\t\r\n])=(?="[^"\r\n]*+"(?![^,;|\t\r\n]))')
_LONGEST_LINE = 5_000_000
_CODE_FENCE = "```"
_ALL_TEXT: Mapping[int, CellKind] = {}

_BAD_QUOTES = Text(
    "La ligne {line} est démesurée ou ses guillemets ne sont pas refermés. Corrigez-la dans un éditeur de texte.",
    "Line {line} is far too long, or its quotation marks are not closed. Correct it in a text editor.",
)


def read_delimited(file: str, text: str, encoding: str, bom: bool) -> Sheet:
    """The one sheet of a text file. Rows are numbered as a spreadsheet would show them."""
    if _OTHER_FORMAT.match(text) or len(_BINARY.findall(text, 0, 2000)) > 2:
        raise UserError(NOT_A_TABLE)
    ROWS.check(max(text.count("\n"), text.count("\r")))
    guards = '="' in text
    lines = _LINE.findall((_GUARD_SIGN.sub("", text) if guards else text).replace("\0", "")) or [""]
    if len(longest := max(lines, key=len)) > _LONGEST_LINE:
        raise UserError(_BAD_QUOTES.format(line=lines.index(longest) + 1))
    declared = _SEPARATOR_LINE.fullmatch(lines[0])
    if declared:
        del lines[0]
    sample = lines[:_SAMPLE_LINES]
    separator = declared[1] if declared else max(_SEPARATORS, key=lambda candidate: _fit(sample, candidate))
    rows, cells = [], 0
    for number, texts in enumerate(_records(lines, separator), start=2 if declared else 1):
        cells += len(texts)
        CELLS.check(cells)
        if guards:
            texts = list(map(unguarded, texts))
        if "".join(texts).strip() and not (len(texts) == 1 and texts[0].startswith(_CODE_FENCE)):
            if len(texts) > COLUMNS.most and "".join(texts[COLUMNS.most :]).strip():
                raise UserError(COLUMNS.refusal())
            rows.append(Row(number, texts, _ALL_TEXT))
    line_ending = found[0] if (found := re.search(r"\r\n|\r|\n", text)) else "\n"
    dialect = Dialect(encoding, bom, separator, bool(declared), line_ending, _quoting(sample, separator))
    return Sheet(file, "", rows, dialect)


def spread(sheet: Sheet) -> Sheet:
    """Split rows that hold a whole CSV line in one cell, as a spreadsheet set to another separator leaves them."""
    packed = {row.number: _GUARD_SIGN.sub("", row.texts[0]) for row in sheet.rows if not "".join(row.texts[1:]).strip()}
    sample = list(islice(packed.values(), _SAMPLE_LINES))
    separator = max(",;", key=lambda candidate: _fit(sample, candidate))
    rows = [
        Row(row.number, _loose_record([line], 0, separator)[0], _ALL_TEXT)
        if separator in (line := packed.get(row.number, "")) and not re.search("[\r\n]", line)
        else row
        for row in sheet.rows
    ]
    return replace(sheet, rows=rows)


def _records(lines: list[str], separator: str) -> Iterator[list[str]]:
    """Yield the fields of each record. A stray quotation mark spoils its own line only, not the lines after it."""
    start, read_twice = 0, 0
    while start < len(lines):
        rest = (lines[index] for index in range(start, len(lines)))
        reader = csv.reader(rest, delimiter=separator, strict=True, skipinitialspace=True)
        done = 0
        try:
            for record in reader:
                done = reader.line_num
                yield record
            return
        except csv.Error:
            start += done
            read_twice += reader.line_num - done
        record, start = _loose_record(lines, start, separator)
        if read_twice > 3 * len(lines) + 10_000:
            raise UserError(_BAD_QUOTES.format(line=start))
        yield record


def _loose_record(lines: list[str], start: int, separator: str) -> tuple[list[str], int]:
    line = lines[start].rstrip("\r\n")
    if line.count('"') % 2:
        return line.split(separator), start + 1
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True), []), start + 1
    except csv.Error:
        raise UserError(_BAD_QUOTES.format(line=start + 1)) from None


def _fit(sample: list[str], separator: str) -> float:
    """Score a separator: high if it splits most rows into equally many fields and leaves no stray quotation mark."""
    reader = csv.reader((line[:20_000] for line in sample), delimiter=separator, skipinitialspace=True)
    try:
        records = [record for record in reader if record]
    except csv.Error:
        return 0
    widths = Counter(len(record) for record in records if len(record) > 1)
    if not widths:
        return 0.1 if separator == "," else 0
    astray = sum(any('"' in field for field in record) for record in records if len(record) > 1)
    return (widths.total() + max(widths.values()) - 1.5 * astray) / len(records)


def _quoting(sample: list[str], separator: str) -> Quoting:
    head = "".join(islice(sample, 5))[:20_000]
    quoted = re.compile(r'"(?:[^"]|"")*"')
    bare = quoted.sub("", head)
    if '"' in head and not bare.strip(separator + "\r\n"):
        return "all"
    needless = any(" " in field and separator not in field for field in quoted.findall(head))
    return "spaces" if needless and " " not in bare else "minimal"
