from datetime import UTC, date, datetime

import pytest

from grader.responses.times import certain, read_moments
from grader.roster import Directory, Student
from grader.tables import Place
from tests.grader.responses.classroom import CLASS, kinds, read, typed
from tests.grader.tables.samples import xlsx, zipped

HEADER = "student,name,code,Q1a,Q1b,Q2a\n"


@pytest.mark.parametrize(
    ("row", "status", "student", "notices"),
    [
        ("00101,,,0,,", "read", "00101", []),
        ("00101,Côté,K7F-3QX,,,", "empty", "00101", []),
        ("00101,,,ABS,,", "empty", "00101", []),
        ("101,,,1,2,3", "read", "00101", ["leading_zeros"]),
        (",Zoé Côté,,1,2,3", "read", "00101", ["indirect_match"]),
        ("1.01E+02,,K7F-3QX,1,2,3", "read", "00101", ["indirect_match"]),
        ("00101,,OLD-CODE,1,2,3", "read", "00101", ["indirect_match"]),
        ("1.01E+02,,,1,2,3", "held", "", ["unknown_student"]),
        ("00999,,,1,2,3", "held", "", ["unknown_student"]),
        ("00999,Zoé Côté,,1,2,3", "held", "", ["unknown_student"]),
        (",,,1,2,3", "held", "", ["unknown_student"]),
        ("00101,,M2P-9RT,1,2,3", "held", "", ["conflicting_identity"]),
        ("00102,Zoé Côté,,1,2,3", "held", "", ["conflicting_identity"]),
        ("00101,,,0,5,2,3", "held", "00101", ["shifted_row"]),
        ("00101,,,0,5,2,", "held", "00101", ["shifted_row"]),
    ],
)
def test_each_row_ends_with_a_status_and_does_not_stop_the_next(row, status, student, notices):
    responses = read(f"{HEADER}{row}\n00103,,,1,2,3\n")
    assert responses.rows[1] == (Place("a.csv", "", 2), status, student)
    assert kinds(responses) == notices
    assert len(responses.held) == (status == "held")
    assert typed(responses)["00103"] == [["1", "2", "3"]]


def test_a_grader_releases_a_held_submission_but_not_a_shifted_row():
    text = f"{HEADER}00999,,,1,2,3\n00101,,,0,5,2,3\n"
    responses = read(text, assigned={held.place: "00102" for held in read(text).held})
    assert (typed(responses), kinds(responses)) == ({"00102": [["1", "2", "3"]]}, ["shifted_row"])


def test_a_name_does_not_settle_an_id_that_belongs_to_others():
    directory = Directory([*CLASS.students, Student("0101", "Awa Diallo")])
    assert kinds(read(f"{HEADER}101,An Nguyễn,,1,2,3\n", directory=directory)) == ["unknown_student"]
    assert list(read(f"{HEADER}101,Awa Diallo,,1,2,3\n", directory=directory).submissions) == ["0101"]


def test_a_sheet_that_names_one_student_in_a_file_named_for_another_is_held():
    responses = read(("00102.xlsx", xlsx([["student", "00101"], ["item", "answer"], ["Q1a", "1"]])))
    assert (kinds(responses), responses.submissions) == (["conflicting_identity"], {})


def test_number_cells_are_flagged_and_dates_go_to_review():
    data = xlsx([["student", "Q1a", "Q1b", "Q2a"], ["00101", 6.204, "6.204", (date(2026, 3, 4), "d-mmm")]])
    responses = read(("a.xlsx", data))
    cells = responses.submissions["00101"][0].answers.values()
    assert [(cell.is_number, cell.is_damaged) for cell in cells] == [(True, False), (False, False), (False, True)]
    (notice,) = responses.notices
    assert (notice.place, notice.student, notice.item) == (Place("a.xlsx", "Sheet1", 2, 4), "00101", "Q2a")


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        *((text, "date") for text in ("04-Mar", "3-avr.", "janv-21", "2026-03-04", "03/04/2026")),
        *((text, "error") for text in ("#NAME?", "#VALEUR!", "#N/A", "#####")),
        *((text, "text") for text in ("3/4", "1/1.05", "1-t", "1.234.567", "1/2/3", "12 mois", "=1/3")),
    ],
)
def test_damage_is_still_seen_once_saved_as_csv(text, kind):
    assert read(f"id;Q1a\n00101;{text}\n").submissions["00101"][0].answers["Q1a"].kind == kind


def test_unmatched_missing_and_repeated_columns_are_reported():
    responses = read("student,Q1a,Q9z,1a,Q1b,unused\n00101,1,x,2,3,\n00102,,x,4,5,\n")
    assert [(notice.kind, notice.place.column) for notice in responses.notices] == [
        ("unmatched_column", 3),
        ("damaged_cell", 2),
        ("missing_column", 0),
    ]
    assert typed(responses) == {"00101": [["1 | 2", "3", ""]], "00102": [["4", "5", ""]]}


def test_bad_files_sheets_and_rows_are_reported_and_the_rest_is_read():
    rows = [["student", "item", "answer"], ["00101", "Q1a", "1"], ["00101", "Q7", "2"]]
    book = xlsx(rows, hidden=["Old"], Notes=[["Read me"]], Old=rows)
    responses = read(("all.zip", zipped({"a.xlsx": book, "b.pdf": "%PDF", "c.csv": "x,y\n1,2\n"})))
    assert typed(responses) == {"00101": [["1", "", ""]]}
    assert kinds(responses) == ["unreadable_file", "ignored_row", "ignored_sheet", "ignored_sheet", "refused_file"]
    assert [row.status for row in responses.rows] == ["heading", "read", *["ignored"] * 5, "refused", "refused"]


@pytest.mark.parametrize(
    ("header", "first", "second", "order"),
    [
        ("Timestamp", "2026/12/21 1:05:00 PM GMT-5", "2026/12/21 9:54:00 AM GMT-5", "21"),
        ("Horodateur", "03/12/2026 09:00:00", "04/11/2026 09:00:00", "21"),
        ("Timestamp", "12/03/2026 09:00:00", "11/30/2026 09:00:00", "21"),
        ("Timestamp", "05/04/2026 09:00:00", "03/06/2026 09:00:00", "12"),
        ("Timestamp", "2026-12-21 09:00", "", "12"),
        ("Timestamp", "2026-12-22 09:00Z", "2026-12-21 09:00", "12"),
    ],
)
def test_resubmissions_are_in_time_order_only_when_times_are_certain(header, first, second, order):
    responses = read(f"{header},student,Q1a,Q1b,Q2a\n{first},00101,1,,\n{second},00101,2,,\n")
    assert "".join(attempt[0] for attempt in typed(responses)["00101"]) == order
    assert ("by their times" in responses.notices[0].message.en) == (order == "21")


@pytest.mark.parametrize(
    ("text", "time"),
    [
        ("December 21, 2026 12:05 AM", datetime(2026, 12, 21, 0, 5)),
        ("mar. 1 de\u0301cembre 2026, 13 h 05", datetime(2026, 12, 1, 13, 5)),
        ("2026/12/21 9:54:07 PM EST", datetime(2026, 12, 21, 21, 54, 7)),
        ("2026-12-21T09:54:00-05:00", datetime(2026, 12, 21, 14, 54, tzinfo=UTC)),
        ("2026-02-30 09:00", None),
        ("46085.4", None),
    ],
)
def test_times(text, time):
    assert certain(*read_moments("date", [text])) == time


def test_one_answer_given_again_keeps_the_others():
    responses = read("student,item,answer\n00101,Q1a,1\n00101,Q1b,2\n00101,Q1a,3\n")
    assert typed(responses) == {"00101": [["1", "2", ""], ["3", "2", ""]]}


def test_with_versions_anyone_may_answer_but_must_say_on_which_paper():
    directory = Directory(codes={"K7F-3QX": "B"}, versions=["A", "B"])
    text = "student,version,code,Q1a,Q1b,Q2a\n"
    text += "Zoé,a,,1,,\nAn,,K7F-3QX,1,,\nA,,,1,,\nA,,,1,,\nSam,,,1,,\nLéa,A,K7F-3QX,1,,\n"
    responses = read(text, directory=directory)
    papers = {student: own[0].paper for student, own in responses.submissions.items()}
    assert papers == {"Zoé": "A", "An": "B", "A": "A", "A (2)": "A"}
    assert kinds(responses) == ["unknown_version"] * 2
    assert read(text, directory=directory, assigned={responses.held[0].place: "B"}).submissions["Sam"][0].paper == "B"


def test_versions_may_be_handed_to_a_known_class():
    responses = read("student,version,Q1a,Q1b,Q2a\n00101,B,1,,\n", directory=Directory(CLASS.students, versions="AB"))
    assert (responses.submissions["00101"][0].paper, responses.students["00102"]) == ("B", "absent")
