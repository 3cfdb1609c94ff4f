"""Every student here is invented."""

from datetime import date

import pytest

from exercises.engine.language import UserError
from grader.roster import Student, read_roster
from tests.grader.tables.samples import xlsx

ZOE = Student("00101", "Côté, Zoé", "zoe@example.invalid")


def read(text):
    return read_roster(("class.csv", text.encode()))


@pytest.mark.parametrize(
    "text",
    [
        'student,name,email\n00101,"Côté, Zoé",zoe@example.invalid\n',
        "student,name,email\n00101,Côté, Zoé,zoe@example.invalid\n",
        "ACT-0000, liste\n\nCOURRIEL;Matricule;Nom;Prénom\n;;;\nzoe@example.invalid;00101;Côté;Zoé\n;Total : 1;;\n",
        '00101,"Côté, Zoé",zoe@example.invalid\n',
        'Student,Student ID,E-mail\n"Côté, Zoé",="00101",zoe@example.invalid\n',
        '"First name","Last name","ID number",Institution,"Email address","TP1 (Real)"\n'
        "Zoé,Côté,00101,,zoe@example.invalid,-\n",
        'Prénom,"Nom de famille","Numéro d’identification","Adresse de courriel","Test\u00a0Devoir 1 (Brut)"\n'
        "Zoé,Côté,00101,zoe@example.invalid,10.00\n",
        "OrgDefinedId,Last Name,First Name,Email,TP1 Points Grade,End-of-Line Indicator\n"
        "#00101,Côté,Zoé,zoe@example.invalid,,#\n",
    ],
)
def test_every_layout_gives_the_same_student(text):
    assert read(text) == (ZOE,)


def test_canvas_gives_the_student_number_and_not_its_own_id_or_its_extra_rows():
    assert read(
        "Student,ID,SIS User ID,SIS Login ID,Section,TP1 (77)\n,,,,,Manual Posting\n    Points Possible,,,,,10\n"
        '"Côté, Zoé",5512,00101,zcote,A,\n"Student, Test",5599,,8f3a9c,A,\n'
    ) == (Student("00101", "Côté, Zoé", "", ("zcote", "5512")),)


def test_moodle_participants_are_known_by_email():
    (student,) = read('Prénom,"Nom de famille","Adresse de courriel",Groupes\nZoé,Côté,zoe@example.invalid,A\n')
    assert student == Student("zoe@example.invalid", "Côté, Zoé", "zoe@example.invalid")


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("00101\n\n00102\n", ["00101", "00102"]),
        ("Matricule\n00101\n", ["00101"]),
        ("Liste du groupe A\n00101\n00102\n", ["00101", "00102"]),
        ("alice\nbob2\ncarl3\n", ["alice", "bob2", "carl3"]),
        ("Côté, Zoé\nAn Nguyễn\n", ["Côté, Zoé", "An Nguyễn"]),
        ("Zoé Côté\nLi, Da\nAn Nguyễn\n", ["Zoé Côté", "Li, Da", "An Nguyễn"]),
        ("Nom\nCôté, Zoé\nAn Nguyễn\n", ["Côté, Zoé", "An Nguyễn"]),
        ("a@example.invalid; Bo <b@example.invalid>", ["a@example.invalid", "b@example.invalid"]),
    ],
)
def test_plain_lists(text, ids):
    assert [student.id for student in read(text)] == ids


@pytest.mark.parametrize("name", ["=1+1", "<b>", "#set", "50% {a}_$", "Nguyễn", "'t Hart"])
def test_names_stay_as_typed(name):
    assert read(f"student,name\n1,{name}\n")[0].name == name
    assert read(f"Zoé\n{name}\n")[1].name == name
    assert read_roster(("a.xlsx", xlsx([["student", "name"], ["1", name]])))[0].name == name


def test_a_workbook_gives_its_groups_and_not_its_other_sheets():
    header = ["Matricule", "Nom"]
    data = xlsx([["Read me"]], A=[["Groupe A"], [], header, [(101, "00000"), "Zoé"]], B=[header, [111222333, "An"]])
    assert read_roster(("a.xlsx", data)) == (Student("00101", "Zoé"), Student("111222333", "An"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("student\nab1\n\n7\nAB1\n", "line 5: The id 'AB1' is repeated from line 2"),
        ("Title\nstudent,name\n", "line 2: The roster is empty"),
        ("student;name\n1,11E+08;Zoé\n", r"line 2: .*'1,11E\+08'"),
        ("1,11E+08\n", r"line 1: .*'1,11E\+08'"),
        ("student,email\n1,2,a@example.invalid\n", "line 2: This line has more fields"),
        ("1\n" * 21_000, "20,000 students"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_roster_is_named_with_its_line(text, message):
    with pytest.raises(UserError, match=message):
        read(text)


def test_an_id_turned_into_a_date_is_refused():
    with pytest.raises(UserError, match="row 2, column A"):
        read_roster(("a.xlsx", xlsx([["id"], [(date(2026, 3, 4), "d-mmm")]])))


@pytest.mark.parametrize(
    "text",
    [
        "00101 Côté, Zoé",
        "00101 - Côté, Zoé",
        "Côté, Zoé (00101)",
        "#,Last,First,Student No.\n1,Côté,Zoé,00101",
        'id,name\n00101,"Co\u0302te\u0301,\nZoe\u0301"',
    ],
)
def test_a_list_as_typed_gives_the_id_and_the_name(text):
    assert read(text) == (Student("00101", "Côté, Zoé"),)


def test_a_csv_file_that_a_spreadsheet_kept_in_one_column_is_split():
    text = '"id,name,email"\n"00101,""Côté, Zoé"",zoe@example.invalid"\n'
    assert read(text) == (ZOE,)


def test_a_student_named_last_is_no_header():
    assert [student.name for student in read("Roy, Al\nLast, Tom\n")] == ["Roy, Al", "Last, Tom"]
