"""The downloads of other platforms: their answers are marked, and their scores are refused."""

import pytest

from exercises import UserError
from grader.roster import Student
from tests.viager.marking.test_marks import RESAVINGS, as_text, table
from viager.marking import mark_files
from viager.sets import issue, make_set

ITEMS = ["Q1a", "Q1b", "Q2a", "Q2b", "Q3a"]
NUMBERS = ["1.1", "1.2", "2.1", "2.2", "3"]
WHEN = "2026-10-21 09:00:00 -0400"


def gradescope(rows, wrap="{}".format):
    columns = [f"Question {n} {word}" for n in NUMBERS for word in ("Score", "Weight", "Graded?", "Response")]
    return [
        ["Student ID", "Status", "Submission ID", "Total Score", "Max Points", "Submission Time", *columns],
        *(
            [id, "Ungraded", "555", "0", "10", WHEN, *(c for text in texts for c in ("", "2.0", "false", wrap(text)))]
            for id, *texts in rows
        ),
    ]


def brightspace(rows, titles=ITEMS):
    header = (
        "Org Defined ID,Attempt #,Attempt Start,Attempt End,Q #,Q Type,Q Title,Q Text,Answer,Answer Match,Score,Out Of"
    )
    earlier = [rows[3][0], "0.19865", "t", "8.93", "13.49", "0.09405"]
    return [
        header.split(","),
        *(
            [id, attempt, WHEN, WHEN, str(n), "SA", title, "Compute.", text, "", "0", "2"]
            for attempt, (id, *texts) in [*(("2", row) for row in rows), ("1", earlier)]
            for n, (title, text) in enumerate(zip(titles, texts, strict=True), 1)
            if text
        ),
    ]


def blackboard(rows):
    return [
        ["Username", "Question ID", "Question", "Answer", "Possible Points", "Auto Score", "Manual Score"],
        *(
            [id, f"Question ID {n}", item, text or "<Unanswered>", "2", "0", ""]
            for id, *texts in rows
            for n, (item, text) in enumerate(zip(ITEMS, texts, strict=True), 1)
        ),
    ]


def blackboard_by_user(rows):
    words = ("Question ID", "Question", "Answer", "Possible Points", "Auto Score")
    return [
        ["Username", *(f"{word} {n}" for n in range(1, 6) for word in words)],
        *(
            [id, *(c for n in (4, 2, 0, 1, 3) for c in ("Question ID", ITEMS[n], texts[n] or "<Unanswered>", "2", "0"))]
            for id, *texts in rows
        ),
    ]


def canvas(rows, titles=ITEMS):
    columns = [text for n, title in enumerate(titles) for text in (f"441{n}: {title}", "2.0")]
    return [
        ["name", "id", "sis_id", "section", "submitted", "attempt", *columns, "n correct", "n incorrect", "score"],
        *(
            ["", "7", id, "A", WHEN, "1", *(c for text in texts for c in (text, "0")), "0", "5", "0"]
            for id, *texts in rows
        ),
    ]


LAYOUTS = {
    "Gradescope": gradescope,
    "Gradescope, wrapped": lambda rows: gradescope(rows, '{{"0"=>"{}"}}'.format),
    "Brightspace": brightspace,
    "Blackboard": blackboard,
    "Blackboard, by user": blackboard_by_user,
    "Canvas": canvas,
}


@pytest.mark.parametrize("saved", RESAVINGS.values(), ids=RESAVINGS)
@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_each_layout_gives_the_sample_s_marks_however_it_is_saved(layout, saved, batch, issued, bank):
    marks = mark_files(issued, [("r", saved(layout(table(batch / "responses.csv")[1:])))], bank)
    assert [student.score for student in marks.students] == [10, 8, 3, 0, None]
    assert [
        (line.kind, line.item) for line in marks.to_review if not line.is_routine and line.kind != "resubmission"
    ] == [
        ("imprecise", "Q1a"),
        ("unreadable", "Q3a"),
    ]


def under(header, cells):
    return [header.split(";"), *([f"0010{n}", *cells.split(";")] for n in "1234")]


REFUSED = {
    "Gradescope": (under("SID;Total Score;Max Points;1.1: Q1a (2.0 pts);3: Q3a (2.0 pts)", "4;10;2;2"), "holds scores"),
    "Moodle": (under("ID number;Note/10,00;Q. 1 /4,00;Q. 3 /2,00", "6,00;4,00;2,00"), "the Responses report"),
    "a gradebook": (under("ID number;Q1a (Real);Q1b (Real)", "7;7"), "holds scores"),
    "our own headers": (under("student;Q1a;Q1b;Q2a;Q2b;Q3a", "2;1,5;0;2/2;1"), "holds scores"),
    "points by item": (under("student;item;points", "Q1a;2"), "holds scores"),
    "a total": (under("student;Devoir 1;Total", "7;7"), "seems to hold scores"),
    "one header": (under("student;Q1a;premium;reserve", "0.2;8;13"), "too few"),
    "one number": (under("student;3;city", "0.2;Lévis"), "too few"),
    "no letters": (under("student;Question 1;Question 2;Question 3;Question 4", "0.2;t;8;13"), "without letters"),
    "no titles": (brightspace([["00101", *"77777"]] * 4, [""] * 5), "without letters"),
    "Canvas": (canvas([["00101", *"77777"]], ["Compute."] * 5), "Canvas marks its own"),
}


@pytest.mark.parametrize("saved", RESAVINGS.values(), ids=RESAVINGS)
@pytest.mark.parametrize(("rows", "cause"), REFUSED.values(), ids=REFUSED)
def test_scores_and_unknown_layouts_are_refused_with_the_cause(rows, cause, saved, issued, bank):
    with pytest.raises(UserError, match=cause):
        mark_files(issued, [("r", saved(rows))], bank)


@pytest.fixture
def moodle(bank):
    """Marks one student's attempts at the three parts of 2.22, each given as a state and a function of the keys."""
    issued = issue(make_set({"question": [{"exercise": "2.22", "points": 3}]}), [Student("s1")], bank).issued
    paper = issued.papers[0]
    code, keys = paper.variant_code(paper.questions[0]), [f"{key:.6f}" for key in paper.questions[0].answers]

    def run(*attempts):
        rows = [["s1", state, "24 December 2026 11:32 AM", code, cell.format(*keys)] for state, cell in attempts]
        header = ["ID number", "Status", "Completed", "Question 1", "Response 1"]
        marks = mark_files(issued, [("r.csv", as_text([header, *rows]))], bank)
        return marks.students[0], [(line.kind, line.item) for line in marks.to_review if not line.is_routine]

    return run


@pytest.mark.parametrize(
    ("cell", "score", "cut"),
    [("part 1: {0}; part 2: ", 1, "bc"), ("part 1: {0}", 1, "abc"), ("part 1: 0.1; part 3: {2}", 1, "ab")],
)
def test_the_parts_that_survive_moodle_s_cut_are_marked(cell, score, cut, moodle):
    student, lines = moodle(("Finished", cell))
    assert (student.score, lines) == (score, [("cut_response", f"Q1{letter}") for letter in cut])
    assert "'<'" in student.items[2 if "c" in cut else 0].reason.replace("\\", "")


def test_a_moodle_attempt_in_progress_is_held_and_a_lower_last_attempt_is_doubted(moodle):
    student, lines = moodle(("In progress", "-"))
    assert (student.status, lines) == ("held", [("unfinished_attempt", "")])
    best, worse = ("Finished", "part 1: {0}; part 2: {1}; part 3: {2}"), ("Finished", "part 1: {0}; part 2: ; part 3:")
    assert moodle(best, worse)[1] == [("resubmission", "")]
    assert moodle(worse, best)[1] == []
