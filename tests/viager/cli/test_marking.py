import json
import shutil
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from grader.tables.limits import COLUMNS, FILE_SIZE, FILES

HERE = Path(__file__).parents[1] / "marking"
EXAMPLE = HERE.parents[2] / "examples/marking"
GRADE = "grade hw r.csv --out marks --no-report"


def contents():
    return {path.name: path.read_bytes() for path in Path("marks").iterdir()}


def scores(described):
    return [student["score"] for student in described["students"]]


def test_json_has_the_promised_keys_and_nothing_is_written(viager):
    described = viager("grade hw r.csv --json")
    assert scores(described) == [10, 8, 3, 0, None]
    assert described["students"][4].items() >= {"student": "00105", "status": "absent", "out_of": 10}.items()
    assert (
        described["students"][2]["items"]["Q1a"].items()
        >= {"typed": "0.199", "verdict": "imprecise", "points": 1}.items()
    )
    assert [(line["student"], line["item"]) for line in described["review"]] == [("00103", "Q1a"), ("00103", "Q3a")]
    assert "r.csv, line 4, column F" in described["review"][1]["reason"]
    assert sorted(path.name for path in Path().iterdir()) == ["hw", "r.csv"]


def test_the_example_is_graded_with_one_command(viager):
    described = viager("grade --json --out marks", EXAMPLE, EXAMPLE / "responses.csv")
    assert [student["status"] for student in described["students"]] == ["graded"] * 5 + ["absent"]
    assert scores(described)[:2] == [10, 10]
    kinds = {
        "unknown_student",
        "leading_zeros",
        "damaged_cell",
        "unreadable",
        "resubmission",
        "unmatched_column",
        "imprecise",
    }
    assert {line["kind"] for line in described["review"]} == kinds
    assert contents()["report.pdf"].startswith(b"%PDF")


def test_a_regrade_is_shown_first_and_its_decisions_are_kept(viager):
    viager(GRADE)
    before = contents()
    assert "0 student(s) move" in viager(GRADE)
    preview = viager(GRADE, "--tolerance", "1a=1%", status=2)
    assert "00103  3 / 10  ->  4 / 10  +1  Q1a" in preview
    assert contents() == before
    viager(GRADE, "--tolerance", "1a=1%", "--force")
    assert scores(viager(f"{GRADE} --json")) == [10, 8, 4, 0, None]
    assert scores(viager(f"{GRADE} --json --undo all --force")) == [10, 8, 3, 0, None]
    assert len(json.loads(contents()["marking.json"])["revisions"]) == 3


def test_overrides_survive_force_and_a_changed_answer_is_noticed(viager):
    viager(GRADE)
    edited = "Matricule;Question;Points;Commentaire\r\n103;Q3a;1,5;Vérifié\r\n".encode("cp1252")
    Path("marks/overrides.csv").write_bytes(edited)
    assert "+1.5" in viager(GRADE, status=2)
    for _ in range(2):
        assert scores(viager(f"{GRADE} --force --json"))[2] == 4.5
    Path("r.csv").write_bytes(Path("r.csv").read_bytes().replace(b"voir copie", b"0.09405"))
    for _ in range(2):
        assert "made for 'voir copie', but the answer is now '0.09405'" in viager(f"{GRADE} --force")
    assert contents()["overrides.csv"] == edited


def test_overrides_that_cannot_be_read_are_never_passed_over(viager):
    viager(GRADE)
    Path("marks/overrides.csv").write_text("student,item,points,comment\n00103,Q3a,1,5,seen\n")
    assert "impossible_override" in viager(f"{GRADE} --force")
    Path("marks/overrides.csv").write_text("00103,Q3a,1\n")
    assert "Put that header back" in viager(f"{GRADE} --force", status=2)


def test_an_edited_workbook_is_not_replaced_unasked(viager):
    viager(GRADE)
    Path("marks/marks.xlsx").write_bytes(b"mine")
    assert "--force" in viager(GRADE, status=2)
    assert contents()["marks.xlsx"] == b"mine"


def test_an_assignment_is_remembered(viager):
    Path("r.csv").write_bytes(Path("r.csv").read_bytes().replace(b"00102", b"who"))
    assert "Choose from: r.csv:3" in viager(f"{GRADE} --assign 9=00102", status=2)
    viager(f"{GRADE} --assign r.csv:3=00102")
    assert scores(viager(f"{GRADE} --json"))[1] == 8


def test_the_stored_formats_of_version_1_are_still_read(viager):
    Path("marks").mkdir()
    shutil.copy(HERE / "marking-v1.json", "marks/marking.json")
    shutil.copy(HERE / "overrides-v1.csv", "marks/overrides.csv")
    described = viager(f"{GRADE} --json")
    assert (scores(described), described["moves"]) == ([8, 6, 5.5, 0, None], [])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [('"version": 1', '"version": 2', "newer"), ('"set": "', '"set": "x', "another set"), ("{", "", "damaged")],
)
def test_a_record_that_cannot_be_used_is_refused_untouched(viager, old, new, message):
    Path("marks").mkdir()
    Path("marks/marking.json").write_text((HERE / "marking-v1.json").read_text().replace(old, new, 1))
    before = contents()
    assert message in viager(f"{GRADE} --force", status=2)
    assert contents() == before


def test_a_gradebook_left_from_an_earlier_marking_is_pointed_out(viager):
    Path("export.csv").write_text("OrgDefinedId,End-of-Line Indicator\n#00103,#\n")
    viager(f"{GRADE} --gradebook export.csv")
    assert "gradebook-brightspace.csv is from an earlier marking" in viager(f"{GRADE} --drop 1 --force")


def test_oversized_and_foreign_files_are_refused_and_stop_no_other(viager):
    with open("large.csv", "wb") as file:
        file.truncate(FILE_SIZE.most + 1)
    with ZipFile("many.zip", "w", ZIP_DEFLATED) as archive:
        for number in range(FILES.most + 1):
            archive.writestr(f"{number}.csv", "")
    Path("wide.csv").write_text("x," * (COLUMNS.most + 1))
    for name in ("large.csv", "many.zip", "wide.csv"):
        assert "over the limit" in viager(f"grade hw {name}", status=2)
    Path("other.csv").write_text("city,size\nLévis,3\n", "utf-8")
    assert "Found: city, size. Expected: student, Q1a" in viager("grade hw other.csv", status=2)
    assert scores(viager("grade hw large.csv other.csv r.csv --json")) == [10, 8, 3, 0, None]
