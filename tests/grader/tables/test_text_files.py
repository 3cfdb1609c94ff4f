import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exercises.engine.language import UserError
from grader.tables import Dialect, Place, read_sheets

ROWS = [["étudiant", "nom", "Q1a"], ["00101", "Côté, Zoé", "0,19865"], ["00102", "Müller, Éloïse", "9,50 $"]]


def texts(data):
    return [row.texts for row in read_sheets(("a.csv", data))[0].rows]


def saved(rows, **options):
    stream = io.StringIO()
    csv.writer(stream, **options).writerows(rows)
    return stream.getvalue()


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac-roman", "cp850"]
)
@pytest.mark.parametrize(("separator", "ending"), [(",", "\n"), (";", "\r\n"), ("\t", "\r"), ("|", "\n")])
def test_any_way_of_saving_reads_the_same_and_is_written_back_as_it_came(encoding, separator, ending):
    data = saved(ROWS, delimiter=separator, lineterminator=ending).encode(encoding)
    (sheet,) = read_sheets(("a.csv", data))
    assert [row.texts for row in sheet.rows] == ROWS
    assert sheet.dialect.write(ROWS) == data


@pytest.mark.parametrize(
    "text",
    [
        'Prénom,"Nom de famille","Numéro d’identification",TP1\nÉlodie,"De Côté",00123,-\n',
        '"a","b c"\r\n"1",""\r\n',
        "sep=;\r\na,b;c\r\n",
    ],
)
def test_quoting_and_the_separator_line_are_written_back(text):
    (sheet,) = read_sheets(("a.csv", text.encode()))
    assert sheet.dialect.write(row.texts for row in sheet.rows) == text.encode()


@given(st.lists(st.lists(st.text('a1é,;"\n', min_size=1).map("x{}".format), min_size=2, max_size=4), min_size=1))
def test_what_is_written_is_read_back_by_the_standard_library(rows):
    assert list(csv.reader(io.StringIO(Dialect().write(rows).decode(), newline=""))) == rows


def test_decimal_commas_and_a_title_do_not_pass_for_the_separator():
    assert texts(b"Devoir 1, automne\n\nid;Q1a\n1;0,5\n2;0,25\n")[1:] == [["id", "Q1a"], ["1", "0,5"], ["2", "0,25"]]


def test_a_windows_byte_pasted_into_utf8_spoils_nothing():
    assert texts("Nguyễn\nZoé\n".encode() + b"L\xe9a\n") == [["Nguyễn"], ["Zoé"], ["Léa"]]


def test_a_stray_quotation_mark_does_not_swallow_the_next_students():
    assert texts(b'id,a\n1,"0.5\n2,0.6\n3,"0,7"\n') == [["id", "a"], ["1", '"0.5'], ["2", "0.6"], ["3", "0,7"]]


def test_code_fences_and_padding_are_not_data():
    assert texts(b"```csv\nid,a\n1,2\0\n```\n") == [["id", "a"], ["1", "2"]]


def test_a_cell_keeps_its_place():
    (sheet,) = read_sheets(("a.csv", b'id,"two\nlines"\n\n1, x \n'))
    cell = sheet.cell(sheet.rows[1], 1)
    assert cell == ("x", "text", Place("a.csv", "", 3, 2))
    assert cell.place.text.fr == "a.csv, ligne 3, colonne B"
    assert Place("a.xlsx", "G1", 4, 28).text.en == "a.xlsx, sheet G1, row 4, column AB"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b",,\n \n", "empty"),
        (b"%PDF-1.7 ...", "not a table"),
        (b"<html><table></table>", "not a table"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1\0", "not a table"),
        (b"\xff\xfea\0b", "cut short"),
        (b"a" * 200_000, "Line 1 is far too long"),
        (b'a","\n' * 5_000, "quotation marks"),
        (b"\n" * 1_000_001, "1,000,000 rows"),
        (b"a," * 1_001, "1,000 columns"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_refused_with_its_cause(data, cause):
    with pytest.raises(UserError, match=f"a.csv: .*{cause}"):
        read_sheets(("a.csv", data))
