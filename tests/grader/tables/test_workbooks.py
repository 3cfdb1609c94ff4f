from datetime import date, datetime

import pytest

from exercises.engine.language import UserError
from grader.tables import read_sheets
from tests.grader.tables.samples import ODS, XLS, ods, unzipped, xlsx, zipped


def formula(text, *value):
    return lambda sheet, row, column: sheet.write_formula(row, column, text, None, *value)


XLSX = xlsx(
    [
        [],
        [],
        [
            "3/4",
            (101, "00000"),
            (6204.21, '#,##0 "$"'),
            (0.0525, "0.00%"),
            (date(2026, 3, 4), "d-mmm"),
            formula("=1/0", "#DIV/0!"),
        ],
    ]
)


def last_row(data):
    sheet = read_sheets(("misnamed.csv", data))[0]
    return [sheet.cell(sheet.rows[-1], index) for index in range(len(sheet.rows[-1].texts))]


@pytest.mark.parametrize("data", [XLSX, XLS, ODS], ids=["xlsx", "xls", "ods"])
def test_every_format_tells_what_it_did_to_a_cell(data):
    cells = last_row(data)
    assert [(cell.text, cell.kind) for cell in cells] == [
        ("3/4", "text"),
        ("00101", "number"),
        ("6204.21", "number"),
        ("5.25%", "percent"),
        ("2026-03-04", "date"),
        ("#DIV/0!", "error"),
    ]
    assert [cell.place[2:] for cell in cells] == [(3, column) for column in range(1, 7)]
    assert [cell.is_number for cell in cells] == [False, True, True, True, False, False]


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        (0.1 + 0.2, ("0.3", "number")),
        (0.00001234, ("0.00001234", "number")),
        ((111222333, "0.00E+00"), ("111222333", "number")),
        ((0.07, 9), ("7%", "percent")),
        ((5.25, '0.00"%"'), ("5.25", "number")),
        ((12.5, '[Red]0.0" days"'), ("12.5", "number")),
        ((46085, 14), ("2026-03-04", "date")),
        ((datetime(2026, 12, 21, 9, 54), "yyyy-mm-dd hh:mm"), ("2026-12-21 09:54:00", "date")),
        ((1e12, "d-mmm"), ("########", "date")),
        (formula("=1/4", 0.25), ("0.25", "number")),
        (formula("=1/4", ""), ("=1/4", "formula")),
        (formula("=1/4"), ("=1/4", "formula")),
        (lambda sheet, *at: sheet.write_rich_string(*at, "e^", sheet.default_url_format, "-t"), ("e^-t", "text")),
        ("=1+1", ("=1+1", "text")),
        ("a\rb", ("a\rb", "text")),
    ],
)
def test_xlsx_cells(cell, expected):
    assert last_row(xlsx([[cell]]))[0][:2] == expected


def test_ods_repeats_cells_and_keeps_spaces_and_uncomputed_formulas():
    row = (
        '<t:table-row><t:table-cell t:number-columns-repeated="2" o:value-type="float" o:value="1"/>'
        '<t:table-cell><x:p>a<x:s x:c="2"/><x:span>b</x:span></x:p></t:table-cell>'
        '<t:table-cell t:formula="of:=1/4"/></t:table-row>'
    )
    assert [cell[:2] for cell in last_row(ods(row))] == [("1", "number")] * 2 + [("a  b", "text"), ("=1/4", "formula")]


def test_sheets_keep_their_names_and_empty_ones_are_left_out():
    sheets = read_sheets(("a.xlsx", xlsx([["a"]], hidden=["Key"], Empty=[], Key=[["b"]])))
    assert [(sheet.name, sheet.hidden) for sheet in sheets] == [("Sheet1", False), ("Key", True)]


def test_a_vast_range_that_is_only_declared_costs_nothing():
    parts = unzipped(xlsx([["a"]]))
    sheet = parts["xl/worksheets/sheet1.xml"]
    assert b'<dimension ref="A1"/>' in sheet
    parts["xl/worksheets/sheet1.xml"] = sheet.replace(b'<dimension ref="A1"/>', b'<dimension ref="A1:XFD1048576"/>')
    assert [cell.text for cell in last_row(zipped(parts))] == ["a"]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (xlsx([["a", lambda sheet, *_: sheet.write("XFD1048576", 1)]]), "1,000 columns.*XFD1048576"),
        (
            ods(
                '<t:table-row t:number-rows-repeated="900000">'
                '<t:table-cell t:number-columns-repeated="900"><x:p>a</x:p></t:table-cell></t:table-row>'
            ),
            "3,000,000 cells",
        ),
        (XLSX[:500], "damaged"),
        (XLS[:700], "damaged"),
        (XLS[:512] + "EncryptedPackage".encode("utf-16-le"), "password"),
        (zipped({"[Content_Types].xml": "", "word/document.xml": ""}), "not a table"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_workbook_is_refused_with_its_cause(data, cause):
    with pytest.raises(UserError, match=cause):
        read_sheets(("a.xlsx", data))
