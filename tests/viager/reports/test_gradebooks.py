from pathlib import Path

import pytest

from exercises import UserError
from grader.roster import Student
from viager.marking import mark_files
from viager.reports import Gradebook, Request, write_outputs
from viager.sets import issue, make_set

RIGHT = "0.19865,0.1*exp(-0.5*t),8.93,13.49,0.09405"
CANVAS = (
    "Student,ID,SIS User ID,SIS Login ID,Section,Devoir 10 (71),Devoir 1 (72),Current Score\r\n"
    ",,,,,,Manual Posting,\r\n"
    "    Points Possible,,,,,5.00,{most},(read only)\r\n"
    '"Müller, Léa",102,00104,lea,A,4.00,{lea},80\r\n'
    '"Nguyễn, An",104,00102,an,A,,{an},\r\n'
    '"Diallo, Awa",9,00105,awa,A,1.00,7.00,20\r\n'
)
WORKSHEETS = {
    "en": "Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed,"
    "Last modified (submission),Last modified (grade),Feedback comments\n",
    "fr": "Identifiant,Nom complet,Adresse de courriel,Statut,Note,Note maximale,La note peut être modifiée,"
    "Dernière modification (travail remis),Dernière modification (note),Feedback par commentaires\n",
}


@pytest.fixture
def filled(marked, bank):
    """The file's name, its lines and the notes. By default the marks are 10, 8, 3, 0 and an absence."""

    def run(text, marks=None, **options):
        request = Request(marks or marked(), bank, Gradebook(("export.csv", text.encode()), **options))
        [(name, data)] = write_outputs(request, ["gradebook"]).items()
        return name, data.decode().splitlines(), " ".join(note.en for note in request.notes)

    return run


@pytest.mark.parametrize("language", ["en", "fr"])
def test_moodle_gets_identities_and_our_column_without_the_rows_it_would_erase(language, filled, batch):
    header = (batch / f"moodle-grades-{language}.csv").read_text("utf-8").splitlines()[0]
    rows = "An,Nguyễn,00102,,,an@example.invalid,-,4,4,1797846851\nAwa,Diallo,00105,,,awa@example.invalid,7,-,7,1\n"
    name, lines, notes = filled(f"{header}\n{rows}")
    assert (name, lines[1:]) == ("gradebook-moodle.csv", ["An,Nguyễn,00102,an@example.invalid,8"])
    assert lines[0].split(",") == [header.split(",")[at] for at in (0, 1, 2, 5, 6)]
    assert "not in the gradebook: 3" in notes and "1 row(s) with no mark are left out" in notes
    assert "does not state the column's maximum" in notes


def test_canvas_keeps_an_excused_student_and_an_absent_one_as_they_were(filled):
    _, lines, notes = filled(CANVAS.format(most="10.00", lea="EX", an="3.00"))
    assert lines == [
        "Student,ID,SIS User ID,SIS Login ID,Section,Devoir 1 (72)",
        "Points Possible,,,,,10.00",
        '"Müller, Léa",102,00104,lea,A,EX',
        '"Nguyễn, An",104,00102,an,A,8',
        '"Diallo, Awa",9,00105,awa,A,7.00',
    ]
    assert "left as they are: 00104" in notes and "1 mark(s) already there" in notes


def test_marks_are_scaled_to_the_maximum_and_never_pass_it(filled):
    _, lines, notes = filled(CANVAS.format(most="5.00", lea="", an=""))
    assert lines[3].endswith(",4") and "out of 5, and the marks out of 10" in notes
    with pytest.raises(UserError, match="maximum is 5"):
        filled(CANVAS.format(most="5.00", lea="", an=""), out_of=10)
    assert filled(CANVAS.format(most="50", lea="", an=""), out_of=20)[1][3].endswith(",16")


def test_a_maximum_that_moodle_does_not_state_is_deduced_or_asked_for(filled, bank):
    with_shares = "ID number,Devoir 1 (Real),Devoir 1 (Percentage)\n00102,-,-\n00105,30.00,75.00 %\n"
    assert filled(with_shares)[1][1] == "00102,32"
    with pytest.raises(UserError, match="does not seem to be 10"):
        filled("ID number,Devoir 1 (Real)\n00102,-\n00105,30.00\n")
    question = {"exercise": "2.20", "points": 20, "numbers": "course"}
    issued = issue(make_set({"title": "D1", "question": [question]}), [Student("s1")], bank).issued
    code = issued.papers[0].variant_code(issued.papers[0].questions[0])
    report = f"ID number,Grade/10.00,Question 1,Response 1\ns1,10,{code},part 1: 0.09405\n"
    quiz = "ID number,Quiz: D1 (Real)\ns1,-\n"
    assert filled(quiz, mark_files(issued, [("r.csv", report.encode())], bank))[1][1] == "s1,10"
    typed = mark_files(issued, [("r.csv", b"student,Q1a\ns1,0.09405\n")], bank)
    with pytest.raises(UserError, match="does not seem to be 20"):
        filled(quiz, typed)
    assert filled(quiz, typed, out_of=20)[1][1] == "s1,20"


def test_each_mark_that_would_be_lowered_is_put_to_the_grader(filled):
    export = CANVAS.format(most="10", lea="B+", an="8.50")
    with pytest.raises(UserError, match=r"'B\+' of 00104 would be replaced by 0.*00102 would be lowered from 8.5 to 8"):
        filled(export)
    _, lines, notes = filled(export, confirmed=True)
    assert lines[3].endswith(",8") and "00102 is lowered from 8.5 to 8" in notes


def test_brightspace_gets_no_names_and_a_new_column_before_its_end_of_line(filled):
    header = "OrgDefinedId,Last Name,Email,TP Points Grade <Numeric MaxPoints:5 Weight:2>,End-of-Line Indicator"
    export = f"{header}\n#00103,O'Neil,sam@example.invalid,1,#\n#00105,Diallo,,,#\n"
    _, lines, notes = filled(export)
    assert lines == ["OrgDefinedId,Devoir 1 Points Grade,End-of-Line Indicator", "#00103,3,#", "#00105,,#"]
    assert "column is new" in notes
    assert filled(export, column="TP")[1][1] == "#00103,1.5,#"


def test_blackboard_has_its_existing_column_filled(filled):
    ours = "Devoir 1 [Total Pts: 20 Score] |5502"
    header = (
        f"Last Name,First Name,Username,Student ID,Last Access,Availability,Total [Total Pts: up to 0 Score] |1,{ours}"
    )
    name, lines, _ = filled(f"{header}\nNguyen,An,anngu2,00102,,Yes,,Needs Grading\nMüller,Léa,lm,00104,,Yes,,Exempt\n")
    assert name == "gradebook-blackboard.csv"
    assert lines == [
        f"Last Name,First Name,Username,Student ID,{ours}",
        "Nguyen,An,anngu2,00102,16",
        "Müller,Léa,lm,00104,Exempt",
    ]


@pytest.mark.parametrize(("language", "no"), [("en", "No"), ("fr", "Non")])
def test_moodle_s_worksheet_keeps_what_its_import_needs_and_skips_a_locked_mark(language, no, filled):
    rows = (
        "Participant 101,An Nguyen,an@example.invalid,Submitted,,100.00,Yes,-,-,Fine\n"
        f"Participant 102,Sam O'Neil,sam@example.invalid,Submitted,90,100.00,{no},-,-,\n"
    )
    name, lines, notes = filled(WORKSHEETS[language] + rows)
    assert (name, lines[1:]) == (
        "gradebook-moodle-worksheet.csv",
        ["Participant 101,An Nguyen,an@example.invalid,80,-"],
    )
    assert lines[0].split(",") == [WORKSHEETS[language].split(",")[at] for at in (0, 1, 2, 4, 8)]
    assert "left as they are: 00103" in notes


def test_an_unknown_platform_is_named_as_unknown_and_namesakes_get_no_mark(filled):
    name, lines, notes = filled("Name,Room,Devoir 1\nZoé Côté,1,\nSam O'Neil,2,\nSam O'Neil,3,\n")
    assert (name, lines) == ("gradebook-unknown.csv", ["Name,Devoir 1", "Zoé Côté,10", "Sam O'Neil,", "Sam O'Neil,"])
    assert "unknown to Viager" in notes and "bear the name of: 00103" in notes


def test_another_course_s_gradebook_is_refused(filled, batch):
    with pytest.raises(UserError, match="No row names a student"):
        filled((batch / "moodle-grades-en.csv").read_text("utf-8"))


@pytest.mark.parametrize("possible", ["inf", "NaN", "1e308", "0"])
def test_a_gradebook_with_a_title_capitals_and_an_absurd_total_is_filled(possible, filled):
    export = f"Student,ID,SIS User ID,Section,DEVOIR 1 (72)\nPoints Possible,,,,{possible}\nAn,104,00102,A,"
    assert filled(f"Autumn term\n{export}\n")[1] == f"{export}8".splitlines()
    assert filled("ID NUMBER,QUIZ: DEVOIR 1 (REAL)\n00102,-\n")[1][1] == "00102,8"


@pytest.mark.parametrize(
    ("responses", "cause"),
    [
        (f"student,Q1a,Q1b,Q2a,Q2b,Q3a\n00101,{RIGHT}\n00102,0.19865,8.93,13.49,0.09405,\n", "fit the next boxes"),
        ("student,Q1a,Q1b\n00102,0.19865,t\n", "No column was found"),
        ("student,Q1a,Q1b,Q2a,Q2b,Q3a\n" + "".join(f"0010{n},0.19865,t,,,\n" for n in "123"), "Nobody answered Q2, Q3"),
        ("student,Q1a,Q1b,Q2a,Q2b,Q3a\n" + "".join(f"0010{n},7,t,7,7,7\n" for n in "1234"), "Hardly any answer"),
        (
            "student,Q1a,Q1b,Q2a,Q2b,Q3a\n" + "".join(f"0010{n},100,50,0,75,100\n" for n in "1234"),
            "seem to hold scores",
        ),
        (f"student,Q1a,Q1b,Q2a,Q2b,Q3a\n00102,{RIGHT}\n00102,7,t,7,7,7\n", "was not sorted"),
    ],
)
def test_a_doubtful_run_writes_its_marks_but_no_gradebook_without_the_grader_s_word(responses, cause, viager):
    Path("r.csv").write_text(responses)
    Path("export.csv").write_text("OrgDefinedId,End-of-Line Indicator\n#00102,#\n")
    command, book = (
        "grade hw r.csv --out marks --no-report --gradebook export.csv",
        Path("marks/gradebook-brightspace.csv"),
    )
    assert cause in viager(command, "--force", status=2).partition("Gradebook: not written")[2]
    assert Path("marks/marks.csv").exists() and not book.exists()
    viager(command, "--confirm")
    assert book.exists()


def test_no_cell_of_an_export_comes_back_as_a_formula(filled):
    assert filled('Student ID,Name,Devoir 1\n00102,="=1+1",\n00105,Awa,@A1\n')[1][1:] == [
        "00102,'=1+1,8",
        "00105,Awa,'@A1",
    ]


@pytest.mark.parametrize(
    ("export", "line"),
    [
        ('Username,Availability,"Devoir 1 [Total Pts: 1,000 Score] |5"\n00102,Yes,', "00102,800"),
        ('SIS User ID,Devoir 1 (4)\nPoints Possible,"1,000.00"\n00102,', "00102,800"),
        ("Étudiant;ID;ID d’utilisateur SIS;Devoir 1 (4)\nPoints possibles;;;5,00\nAn;7;00102;", "An;7;00102;4"),
        ("ID number,Devoir 1 (Real),Devoir 1 (Percentage)\n00105,3.00,44.98 %\n00101,-,-", "00101,6.67"),
        ("OrgDefinedId,Devoir 1 Note en points <MaxPoints:5>,Indicateur de fin de ligne\n#00102,,#", "#00102,4,#"),
        ("Student ID,* Devoir 1,Devoir 1 [5]\n00102,,", "00102,4"),
        ("Matricule,Devoir 1 (/5)\n00102,", "00102,4"),
        ("SID,Devoir 1,Devoir 1 - Max Points\n00102,,5.0", "00102,4"),
    ],
)
def test_the_maximum_is_read_however_it_is_written(export, line, filled):
    assert filled(export)[1][-1] == line


def test_no_mark_goes_to_someone_whose_own_number_or_address_is_another(filled):
    canvas = "Student,ID,SIS User ID,Section,Devoir 1 (4)\nAn,7,00102,A,\nOther,00101,99999,A,\n"
    assert filled(canvas)[1][1:] == ["An,7,00102,A,8", "Other,00101,99999,A,"]
    moodle = "Name,Email address,Devoir 1 (Real)\nZoé Côté,other@example.invalid,-\nAn,an@example.invalid,-\n"
    assert filled(moodle)[1][1:] == ["An,an@example.invalid,8"]
