"""Files as other programs write them, which is not as a spreadsheet does. Every student here is invented."""

import struct

import pytest

from exercises.engine.language import UserError
from grader.tables import limits, read_sheets
from tests.grader.tables.samples import ODS, XLS, ods, unzipped, xlsx, xml2003, zipped

PARTS = unzipped(xlsx([["Zoé", (0.0525, "0.00%"), (101, "00000")]]))
PAGE = b"<table><tr><td>a</td></tr></table>"


def texts(data):
    return [[row.texts for row in sheet.rows] for sheet in read_sheets(("a.xls", data))]


def moved(old, new, within=None):
    """The workbook with its parts renamed, and the same or another change to the paths that its parts give."""
    before, after = (text.encode() for text in within or (old, new))
    return zipped({name.replace(old, new): data.replace(before, after) for name, data in PARTS.items()})


@pytest.mark.parametrize(
    "data",
    [
        moved("xl/", ""),
        moved("xl/", "a/b/"),
        moved("workbook.xml", "classeur2.xml"),
        moved("/", "\\", ("", "")),
        moved("", "", ("worksheets/", "worksheets\\")),
        moved("", "", ('Target="styles', 'Target="/xl/styles')),
        moved("", "", ('Target="styles', 'Target="../xl/./styles')),
        moved("styles", "Styles", ("", "")),
        moved("sheet1", "feuille 1", ("sheet1", "feuille%201")),
        moved("_rels/.rels", "lost", ("", "")),
    ],
    ids=lambda _: "",
)
def test_a_workbook_is_read_wherever_its_parts_are(data):
    assert texts(data) == [[["Zoé", "5.25%", "00101"]]]


def test_another_office_document_is_no_table():
    with pytest.raises(UserError, match="not a table"):
        texts(zipped(PARTS | {"xl/workbook.xml": '<document xmlns="word"/>'}))


@pytest.mark.parametrize(
    "data",
    [
        '="00101",="Côté, Zoé",="",="a""b",=A1\n'.encode(),
        '="00101";="Côté, Zoé";="";="a""b";=A1\r\n'.encode("cp1252"),
        '"=""00101""","=""Côté, Zoé""",,"=""a""""b""",=A1\n'.encode(),
        xlsx([['="00101"', lambda sheet, *at: sheet.write_formula(*at, '="Côté, Zoé"'), "", '="a""b"', "=A1"]]),
        '<table><tr><td>="00101"<td>=&quot;Côté, Zoé&quot;<td><td>="a""b"<td>=A1</table>'.encode(),
    ],
    ids=["commas", "semicolons", "quoted", "xlsx", "html"],
)
def test_a_guarded_cell_is_its_text(data):
    (row,) = read_sheets(("a", data))[0].rows
    assert (row.texts, row.kinds) == (["00101", "Côté, Zoé", "", 'a"b', "=A1"], {})


def test_a_guarded_cell_of_an_ods_file_is_its_text():
    assert texts(ods("""<t:table-row><t:table-cell t:formula='of:="00101"'/></t:table-row>""")) == [[["00101"]]]


def test_a_web_page_gives_its_cells_as_they_show():
    page = """<!DOCTYPE html><style>td { }</style><script>write("<table><tr><td>no")</script><h1>Liste</h1>
        <TABLE><TR><TH>Record<br />Number<TH title="a > b">Student
          Name<!-- <td>no --></TH>
        <tr><td>&nbsp;00101</td><td><a href='x'>C&ocirc;té, <b>Zo&#233;</b></a></td><td>1 < 10<sup>3</sup></td></tr>
        </body>"""
    rows = [["Record\nNumber", "Student Name"], ["00101", "Côté, Zoé", "1 < 10^(3)"]]
    assert [texts(page.encode(encoding)) for encoding in ("utf-8", "cp1252", "utf-16")] == [[rows]] * 3


def test_merged_cells_and_inner_tables_shift_nothing():
    page = (
        b'Title<table><tr><td rowspan="2">a<td colspan=2>b<td>c'
        b"<tr><td>d<td><table><tr><td>inner</table><td>e<tr><td>f</table>"
    )
    assert texts(page) == [[["a", "b", "", "c"], ["", "d", "", "e"], ["f"]], [["inner"]]]


@pytest.mark.parametrize("data", [b"id,answer\n1," + PAGE, b"<divya@example.invalid>\n<html@example.invalid>"])
def test_text_with_angle_brackets_is_no_web_page(data):
    assert [row[-1] for row in texts(data)[0]][1].startswith("<")


def test_an_xml_spreadsheet_keeps_its_places_and_kinds():
    styles = "".join(
        f'<Style ss:ID="{name}"><NumberFormat ss:Format="{name}"/></Style>' for name in ("Percent", "Fixed", "00000")
    )
    cells = [
        ('ss:MergeAcross="1"', "String", "Zoé"),
        ("", "Number", "101"),
        ('ss:Index="5" ss:StyleID="Percent"', "Number", "0.0525"),
        ('ss:StyleID="Fixed"', "Number", "6204.215"),
        ("", "Number", "00102"),
        ("", "DateTime", "2026-03-04T00:00:00.000"),
        ("", "Error", "#DIV/0!"),
    ]
    row = "".join(f'<Cell {more}><Data ss:Type="{kind}">{text}</Data></Cell>' for more, kind, text in cells)
    row += '<Cell ss:Formula="=RC[-1]"><Comment><Data>a comment</Data></Comment></Cell>'
    hiding = "<WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions>"
    data = xml2003(f'<Column ss:Index="3" ss:StyleID="00000"/><Row ss:Index="4">{row}</Row>', styles, hiding)
    (sheet,) = read_sheets(("a.xls", data))
    assert (sheet.name, sheet.hidden, sheet.rows[0].number) == ("Liste", True, 4)
    assert ";".join(sheet.rows[0].texts) == "Zoé;;00101;;5.25%;6204.215;00102;2026-03-04;#DIV/0!;=RC[-1]"
    assert " ".join(sheet.rows[0].kinds.values()) == "number percent number number date error formula"


def test_a_flat_ods_file_is_read_as_the_packed_one():
    flat = unzipped(ODS)["content.xml"].replace(
        b">", b' o:mimetype="application/vnd.oasis.opendocument.spreadsheet">', 1
    )
    assert texts(b'<?xml version="1.0"?>' + flat) == texts(ODS)


def locked_xls():
    """The record after the first becomes FILEPASS, which says that the rest is encrypted."""
    second = XLS.index(b"\x09\x08\x10\x00") + 20
    return XLS[:second] + struct.pack("<H", 0x2F) + XLS[second + 2 :]


MANIFEST = {"META-INF/manifest.xml": "<manifest:file-entry><manifest:encryption-data/></manifest:file-entry>"}


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (locked_xls(), "password"),
        (zipped(unzipped(ODS) | MANIFEST | {"content.xml": b"\x9c\x01"}), "password"),
        (zipped(MANIFEST | {"encrypted-package": b"\x9c\x01"}), "password"),
        (PAGE[:-8], "incomplete"),
        (xml2003("<Row>A & B</Row>"), "save it again"),
        (b'<html><frameset><frame src="a_files/sheet001.htm"></frameset></html>', "save it again"),
        (b"MIME-Version: 1.0\r\nContent-Type: multipart/related\r\n\r\n" + PAGE, "save it again"),
        (b'ID;PWXL;N;E\r\nP;PGeneral\r\nC;Y1;X1;K"a"\r\nE\r\n', "save it again"),
        (b'TABLE\r\n0,1\r\n"EXCEL"\r\n', "save it again"),
        (b"<html>" + b'<a b="' * 100_000, "not a table"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_the_cause_or_the_cure(data, cause):
    with pytest.raises(UserError, match=cause):
        texts(data)


def test_a_list_that_opens_as_sylk_does_is_a_list():
    assert texts(b"ID;Prenom\n00101;An\n") == [[["ID", "Prenom"], ["00101", "An"]]]


def test_too_many_cells_are_refused_before_they_are_parsed():
    unparsable = b"</v>" * (limits.WORKBOOK_CELLS.most + 1)
    with pytest.raises(UserError, match="1,500,000 filled cells"):
        texts(zipped(PARTS | {"xl/worksheets/sheet1.xml": unparsable}))
    with pytest.raises(UserError, match="Line 2 is far too long"):
        texts(b"a\n" + b"ab," * 2_000_000)
