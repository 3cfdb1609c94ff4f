import csv
import io
import re
from pathlib import Path
from zipfile import ZipFile

import pytest

from exercises import UserError
from grader.tables import read_sheets
from viager.marking import Override, mark_files, read_overrides
from viager.reports import Request, write_outputs

HOSTILE = ["=1+1", "@SUM(A1)", "+cmd|x", "-2+3", "x;=1+1", "<r><t>x</t></r>"]


def sheets(files, name):
    return {sheet.name: [row.texts for row in sheet.rows] for sheet in read_sheets((name, files[name]))}


def test_the_workbook_has_totals_items_review_and_rows(marked, bank):
    book = sheets(write_outputs(Request(marked(), bank), ["workbook"]), "marks.xlsx")
    assert [row[2:5] for row in book["Notes"][3:]] == [
        ["Corrigé", "3", "10"],
        ["Corrigé", "0", "10"],
        ["Absent", "", "10"],
    ]
    assert book["Notes"][3][-3:] == ["1", "2", "0"]
    item = dict(zip(book["Détail"][0], book["Détail"][9], strict=False))
    assert (item["Saisie"], item["Lecture"], item["Verdict"], item["Points"]) == (
        "14,097 $",
        "14,097",
        "Démarche juste",
        "2",
    )
    assert float(item["Clé"]) == pytest.approx(13.49, abs=0.005)
    assert book["À revoir"][2][4:8] == ["responses.csv", "", "4", "F"]
    assert [row[3] for row in book["Lignes lues"][1:]] == ["En-tête", *["Corrigée"] * 4]


def test_no_cell_can_run_as_a_formula(marked, bank):
    overrides = [Override("00101", "Q1a", 1, text) for text in HOSTILE]
    marks = marked(f"00101,{','.join(HOSTILE[:5])}", f"00102,{HOSTILE[5]},,-8.93,,", "=A1,1,,,,", overrides=overrides)
    files = write_outputs(Request(marks, bank), ["workbook", "csv", "overrides"])
    assert [row[4] for row in sheets(files, "marks.xlsx")["Détail"][1:6]] == HOSTILE[:5]
    with ZipFile(io.BytesIO(files.pop("marks.xlsx"))) as book:
        assert not any(re.search(b"<[fr][ >]", book.read(name)) for name in book.namelist() if "worksheets" in name)
    for data in files.values():
        for separator in ",;":
            rows = csv.reader(io.StringIO(data.decode("utf-8-sig")), delimiter=separator)
            assert {cell for row in rows for cell in row if cell.startswith(tuple("=+-@"))} <= {"-8.93", "-8,93"}
    assert [each.comment for each in read_overrides(("o.csv", files["overrides.csv"]))] == HOSTILE


@pytest.mark.parametrize("name", ["marks.xlsx", "marks.csv", "items.csv"])
def test_marks_are_never_taken_for_responses(name, marked, issued, bank):
    files = write_outputs(Request(marked(), bank), ["workbook", "csv"])
    with pytest.raises(UserError, match="sheet of marks"):
        mark_files(issued, [(name, files[name])], bank)


def test_the_workbook_says_in_words_what_each_part_asks_and_has_no_latex(marked, bank):
    files = write_outputs(Request(marked(), bank), ["workbook", "csv"])
    header, *rows = sheets(files, "marks.xlsx")["Détail"]
    assert rows[0][header.index("Partie")].startswith("Calculez la probabilité")
    assert not any("\\" in text for row in rows for text in row)
    assert b",2.11,q1," in files["items.csv"]


def test_marks_are_written_even_if_the_report_fails(viager, monkeypatch):
    def fail(*_):
        raise RuntimeError("no font")

    monkeypatch.setattr("viager.reports.class_report.class_report", fail)
    said = viager("grade hw r.csv --out marks")
    assert "Class report: not written" in said and "no font" in said
    assert '00102,"Nguyễn, An",graded,8,10' in Path("marks/marks.csv").read_text("utf-8")


def test_overrides_survive_a_spreadsheet_that_expects_semicolons():
    """It shows each line of our file in column A, and the grader types the next one across the columns."""
    saved = 'student,item,points,comment;;;\n"00102,Q1a,1.5,""Oui, presque""";;;\n00103;Q3a;0,5;Sur papier\n'
    assert read_overrides(("overrides.csv", saved.encode())) == [
        Override("00102", "Q1a", 1.5, "Oui, presque"),
        Override("00103", "Q3a", 0.5, "Sur papier"),
    ]


def test_what_needs_a_person_comes_before_what_a_rule_has_settled(marked):
    lines = marked("101,0.5,,,,", "00102,,,,,what", "999,1,,,,").to_review
    assert [line.kind for line in lines] == ["unknown_student", "unreadable", "leading_zeros"]
