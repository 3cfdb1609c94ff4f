"""Sheets that add up, resubmissions, and files named after their student."""

from pathlib import Path

import pytest

from exercises import UserError
from grader.roster import Student
from tests.grader.tables.samples import xlsx, zipped
from viager.marking import Decisions, Override, mark_files
from viager.sets import issue, read_set

ITEMS = ["Q1a", "Q1b", "Q2a", "Q2b", "Q3a"]
HEADER = ",".join(["student", *ITEMS])
RIGHT = "0.19865,0.1*exp(-0.5*t),8.93,13.49,0.09405"
WRONG = "7,7,7,7,7"
FIRST, SECOND = "0.19865,0.1*exp(-0.5*t),,,", ",,8.93,13.49,0.09405"


def own(answers):
    return "item,answer\n" + "".join(f"{item},{text}\n" for item, text in zip(ITEMS, answers.split(","), strict=True))


def sheet(answers, header=HEADER):
    return f"{header}\n00101,{answers}\n00102,{answers}\n"


@pytest.fixture
def outcome(issued, bank):
    """The first student's score or status, and the kinds of their lines; the same in both orders of the files."""

    def run(files, of=issued, at=0, **options):
        found = []
        for names in (list(files), list(files)[::-1]):
            marks = mark_files(of, [(name, files[name].encode()) for name in names], bank, **options)
            student = marks.students[at]
            kinds = {line.kind + "!" * line.doubtful for line in marks.to_review if line.student == student.student}
            found.append((student.status if student.score is None else student.score, kinds - {"indirect_match"}))
        assert found[0] == found[1]
        return found[0]

    return run


@pytest.mark.parametrize(
    "files",
    [
        {"a.csv": sheet(FIRST), "b.csv": sheet(SECOND)},
        {"sheet.csv": sheet(FIRST), "sheet (1).csv": sheet(SECOND)},
        {"2026-10-09.csv": sheet(FIRST), "2026-10-10.csv": sheet(SECOND)},
        {"a.csv": sheet("0.19865,0.1*exp(-0.5*t),8.930,-,-"), "b.csv": sheet(',,"8,93",13.49,0.09405')},
        {"a.csv": sheet(FIRST), "b.csv": sheet(SECOND), "again.csv": sheet(FIRST)},
        {"a.csv": sheet(FIRST) + sheet(SECOND)},
        {"a (1).csv": sheet("0.19865,0.1*exp(-0.5*t),n/a,x,..."), "a (2).csv": sheet("s.o.,N/A,8.93,13.49,0.09405")},
        {"a.csv": sheet(FIRST), "00101.csv": own(SECOND)},
        {"a.csv": sheet(f"{FIRST},2026-10-09", f"{HEADER},date"), "b.csv": sheet(SECOND)},
    ],
)
def test_sheets_that_fill_different_items_add_up_and_are_listed(files, outcome):
    assert outcome(files) == (10, {"added_up"})


def test_a_corrected_piece_replaces_its_own_earlier_copy_alone(outcome):
    files = {"a.csv": sheet("7,7,,,"), "a (1).csv": sheet(FIRST), "b.csv": sheet(SECOND)}
    assert outcome(files) == (10, {"added_up", "resubmission"})
    assert outcome(files, decisions=Decisions(rule="first"))[0] == 6


def test_pieces_that_clash_hold_the_student_even_at_equal_scores(outcome):
    files = {"a.csv": sheet("0.19865,0.1*exp(-0.5*t),77,,"), "b.csv": sheet(",,8.93,,0.09405")}
    assert outcome(files) == ("held", {"unknown_order"})


def test_a_platform_s_attempts_stay_whole_and_what_the_last_leaves_blank_is_doubted(outcome):
    form = f"Timestamp,{HEADER}\n2026-10-09 09:00,00101,{FIRST}\n2026-10-09 10:00,00101,{SECOND}\n"
    assert outcome({"form.csv": form}) == (6, {"resubmission!"})
    folder = "1-9 - Zoé Côté - Oct {}, 2026 900 AM/a.csv"
    assert outcome({folder.format(9): own(FIRST), folder.format(10): own(SECOND)}) == (6, {"resubmission!"})


@pytest.mark.parametrize(
    ("earlier", "later"),
    [
        ("00101.csv", "00101 (1).csv"),
        ("00101 (9).csv", "00101 (10).csv"),
        ("00101.csv", "00101-1.csv"),
        ("00101_v1.csv", "00101_v2.csv"),
        ("cotezoe_7000_51_00101.csv", "cotezoe_LATE_7000_98_00101-1.csv"),
        ("1-9 - Zoé Côté - Oct 9, 2026 900 AM/z.csv", "1-9 - Zoé Côté - Oct 10, 2026 500 PM/a.csv"),
        ("1-9 - Zoé Côté - Oct 9, 2026 1130 AM/a.csv", "1-9 - Zoé Côté - Oct 9, 2026 105 PM/a.csv"),
        ("1-9 - Zoé Côté - 30 sept. 2026 2300/a.csv", "1-9 - Zoé Côté - 1 oct. 2026 0800/a.csv"),
        ("D1_00101_attempt_2026-10-09-09-00-00_z.csv", "D1_00101_attempt_2026-10-09-17-00-00_a.csv"),
        ("1 - Zoé Côté - Oct 9, 2026 900 a.m./a.csv", "1 - Zoé Côté - Oct 9, 2026 100 p.m./a.csv"),
        ("2026-10-09_00101.csv", "Devoir1_20261010_00101.csv"),
        ("cotezoe_7000_555001_r.csv", "cotezoe_7000_555107_r-1.csv"),
        ("2026-09-30/00101 (1).csv", "2026-10-01/00101.csv"),
    ],
)
def test_file_names_order_resubmissions(earlier, later, outcome):
    files = {earlier: own(WRONG), later: own(RIGHT)}
    assert outcome(files) == (10, {"resubmission"})
    assert outcome(files, decisions=Decisions(rule="first"))[0] == 0


@pytest.mark.parametrize(
    ("column", "earlier", "later", "score"),
    [
        ("Timestamp", "10/5/2026 9:00:00", "10/5/2026 18:30:00", 10),
        ("Timestamp", "10/5/2026 18:00:00", "10/6/2026 9:00:00", 10),
        ("Attempt", "9", "10", 10),
        ("Reçu le", "2026-10-05 9:00", "2026-10-06 9:00", 10),
        ("Timestamp", "10/5/2026 9:00:00", "11/2/2026 9:00:00", "held"),
        ("Timestamp", "2026-10-05 09:00", "2026-10-05 09:00", "held"),
        ("Timestamp", "2026-10-05", "2026-10-05 09:00", "held"),
        ("Timestamp", "", "2026-10-05 09:00", "held"),
    ],
)
def test_rows_are_ordered_by_their_times_however_the_sheet_is_sorted(column, earlier, later, score, outcome):
    wide = [f"{earlier},00101,{WRONG}\n", f"{later},00101,{RIGHT}\n"]
    long = [f"{earlier},00101,Q2a,7\n", f"{later},00101,Q2a,8.93\n"]
    for step in (1, -1):
        assert outcome({"a.csv": f"{column},{HEADER}\n" + "".join(wide[::step])})[0] == score
        by_item = outcome({"a.csv": f"{column},student,item,answer\n" + "".join(long[::step])})[0]
        assert by_item == (2 if score == 10 else score)


def test_an_unknown_order_holds_the_student_only_if_it_matters(outcome):
    files = {"grader-1.csv": sheet(WRONG), "grader-2.csv": sheet(RIGHT)}
    assert outcome(files) == ("held", {"unknown_order"})
    assert outcome({"group (1).csv": sheet(WRONG), "group (2).csv": sheet(RIGHT)})[0] == "held"
    assert outcome(files, decisions=Decisions(rule="best")) == (10, {"resubmission"})
    assert outcome({"a.csv": sheet(WRONG), "b.csv": sheet("6,6,6,6,6")}) == (0, {"resubmission"})


@pytest.mark.parametrize(("row", "score"), [("a.csv:2", 0), ("00101.csv", 10)])
def test_the_grader_says_which_counts_and_it_is_remembered(row, score, viager):
    Path("a.csv").write_text(sheet(WRONG))
    Path("00101.csv").write_text(own(RIGHT))
    command = "grade hw a.csv 00101.csv --out marks --no-report --json"
    assert viager(command)["students"][0]["status"] == "held"
    viager(command, "--assign", f"{row}=00101", "--force")
    assert viager(command)["students"][0]["score"] == score


def test_files_of_one_name_in_two_folders_stay_two_files(viager):
    for day, answers in (("2026-10-10", RIGHT), ("2026-10-09", WRONG)):
        Path(day).mkdir()
        Path(day, "r.csv").write_text(sheet(answers))
    assert viager("grade hw 2026-10-10/r.csv 2026-10-09/r.csv --json")["students"][0]["score"] == 10


@pytest.mark.parametrize(
    ("name", "expected", "kinds"),
    [
        ("roy_2_devoir1.csv", ["absent", 10, "absent", "absent"], set()),
        ("devoir1-li_wei.csv", ["absent", "absent", 10, "absent"], set()),
        ("roy_devoir1.csv", [10, "absent", "absent", "absent"], set()),
        ("kim_li_wei.csv", ["absent", "absent", 10, "absent"], {"two_ids"}),
        ("roy_kim.csv", ["held", "absent", "absent", "held"], {"conflicting_identity"}),
        ("Paul Roy_9_assignsubmission_file_/a.csv", ["absent"] * 4, {"unknown_student"}),
        ("roy (2).csv", ["held", "held", "absent", "absent"], {"conflicting_identity"}),
    ],
)
def test_the_id_in_a_file_name_is_the_longest_and_a_tie_is_held(name, expected, kinds, batch, bank):
    students = [Student(id) for id in ("roy", "roy_2", "li_wei", "kim")]
    issued = issue(read_set(batch / "set.toml", bank), students, bank).issued
    marks = mark_files(issued, [("all.zip", zipped({name: own(RIGHT)}))], bank)
    assert [s.status if s.score is None else s.score for s in marks.students] == expected
    assert {line.kind for line in marks.review} == kinds


def test_a_student_whose_file_cannot_be_read_is_held_and_may_be_marked_by_hand(outcome):
    files = {"00101.pdf": "%PDF-1.4", "00102.csv": own(RIGHT)}
    assert outcome(files) == ("held", {"unreadable_file"})
    assert outcome(files, overrides=[Override("00101", "Q1a", 2)])[0] == 2


@pytest.mark.parametrize(("header", "row"), [(HEADER, f"00101,{RIGHT}"), ("student,item,answer", "00101,Q1a,1")])
def test_a_flood_of_rows_for_one_student_is_refused(header, row, issued, bank):
    with pytest.raises(UserError, match="200 submissions from one student"):
        mark_files(issued, [("a.csv", (f"{header}\n" + f"{row}\n" * 300).encode())], bank)


@pytest.mark.parametrize(
    ("files", "doubts"),
    [
        ({"a.csv": sheet(FIRST), "b.csv": f"{HEADER}\n00101,{SECOND}\n00103,{SECOND}\n"}, {"missing_piece"}),
        ({"a.csv": sheet(RIGHT), "a (1).csv": sheet(FIRST)}, {"resubmission"}),
        ({"a.csv": f"{sheet(FIRST)}00120,{SECOND}\n"}, {"unknown_student"}),
        ({"2026-10-09.csv": sheet("0.19865,t,0,0,0"), "2026-10-10.csv": sheet("0,0,8.93,13.49,0")}, {"resubmission"}),
        ({"a.csv": f"{HEADER}\n00101,{RIGHT}\n00102,2,1.5,0,2,2\n"}, {"points_typed"}),
        (
            {"a.csv": f"{HEADER}\n" + "".join(f"0010{n},0.19865,t,8.93,7,{n - 1}\n" for n in (1, 2, 3))},
            {"points_typed"},
        ),
        (
            {"a.xlsx": xlsx([["student", "Q1a"], ["00101", "7"]], B=[["who", "v1"], ["00101", "8.93"]])},
            {"unknown_layout", "missing_column"},
        ),
        (
            {
                "00101.csv": own(RIGHT),
                "00101_working.pdf": "%PDF",
                "index.html": "<html><body><table><tr><td>Côté</td><td>Submitted</td></tr></table></body></html>",
            },
            set(),
        ),
        ({"a.csv": sheet(f"{RIGHT},10,10", f"{HEADER},Total Score,Max Points")}, set()),
        ({"a.csv": sheet(FIRST), "b.csv": sheet("0.09405,Paul,ok", "student,Q3a,Correcteur,Remarques")}, set()),
    ],
)
def test_what_may_make_a_mark_wrong_is_a_doubt_and_nothing_else_is(files, doubts, issued, bank):
    assert {line.kind for line in mark_files(issued, [("all.zip", zipped(files))], bank).doubts} == doubts
