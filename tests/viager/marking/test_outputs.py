import csv
import io
import re
from zipfile import ZipFile

import pytest

from exercises import UserError
from grader.tables import read_sheets
from viager.marking import Gradebook, Override, Request, mark_files, read_overrides, write_outputs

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


@pytest.fixture
def filled(marked, bank):
    def run(text, **options):
        request = Request(marked(), bank, Gradebook(("export.csv", text.encode()), **options))
        [data] = write_outputs(request, ["gradebook"]).values()
        return data.decode(), " ".join(note.en for note in request.notes)

    return run


@pytest.mark.parametrize("language", ["en", "fr"])
def test_moodle_gets_its_own_export_without_the_rows_it_would_erase(language, filled, batch):
    header = (batch / f"moodle-grades-{language}.csv").read_text("utf-8").splitlines()[0]
    row = "An,Nguyễn,00102,,,an@example.invalid,{},-,10.00,1797846851\n"
    text, notes = filled(f"{header}\n{row.format('-')}Awa,Diallo,00105,,,awa@example.invalid,7.00,-,7.00,1797846851\n")
    assert text == f"{header}\n{row.format(8)}"
    assert "not in the gradebook: 3" in notes
    assert "1 row(s) with no mark are left out" in notes


def test_canvas_keeps_every_other_cell_and_absent_stays_empty(filled):
    export = (
        "Student,ID,SIS User ID,SIS Login ID,Section,Devoir 10 (71),Devoir 1 (72),Current Score\r\n"
        "Points Possible,,,,,5.00,20.00,(read only)\r\n"
        '"Müller, Léa",102,00104,lea,A,4.00,{},80\r\n'
        '"Nguyễn, An",104,00102,an,A,,{},\r\n'
        '"Diallo, Awa",9,00105,awa,A,1.00,,20\r\n'
        '"Student, Test",101,,test,A,,,\r\n'
    )
    text, notes = filled(export.format("", "3.00"))
    assert text == export.format(0, 8)
    assert "out of 20, and the marks out of 10" in notes
    assert "1 mark(s) already there" in notes
    assert filled(export.format("", ""), out_of=20)[0] == export.format(0, 16)


def test_brightspace_gets_a_new_column_before_its_end_of_line(filled):
    text, notes = filled(
        "OrgDefinedId,TP Points Grade <Numeric MaxPoints:5>,End-of-Line Indicator\n#00103,4,#\n#00105,,#\n"
    )
    assert text.splitlines() == [
        "OrgDefinedId,TP Points Grade <Numeric MaxPoints:5>,Devoir 1 Points Grade,End-of-Line Indicator",
        "#00103,4,3,#",
        "#00105,,,#",
    ]
    assert "column is new" in notes
    assert "#00103,3,#" in filled("OrgDefinedId,TP Points Grade,End-of-Line Indicator\n#00103,,#\n", column="TP")[0]


def test_another_course_s_gradebook_is_refused(filled, batch):
    with pytest.raises(UserError, match="No row names a student"):
        filled((batch / "moodle-grades-en.csv").read_text("utf-8"))


@pytest.mark.parametrize("possible", ["inf", "NaN", "1e308"])
def test_a_gradebook_with_a_title_capitals_and_an_absurd_total_is_filled(possible, filled):
    export = f"Student,ID,SIS User ID,Section,DEVOIR 1 (72)\nPoints Possible,,,,{possible}\nAn,104,00102,A,"
    text, notes = filled(f"Autumn term\n{export}\n")
    assert text == f"{export}8\n" and "out of" not in notes
    assert filled("ID NUMBER,QUIZ: DEVOIR 1 (REAL)\n00102,-\n")[0].endswith("\n00102,8\n")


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
