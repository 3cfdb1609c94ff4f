import csv
import io
from dataclasses import replace
from fractions import Fraction

import pytest
import xlsxwriter

from exercises import UserError
from grader.responses import Responses, Submission
from grader.roster import Student, read_roster
from grader.tables import Cell, Place
from viager.marking import Decisions, Override, mark, mark_files, moves
from viager.marking.response_files import assign
from viager.sets import issue, make_set, read_set

RIGHT = "0.19865,0.1*exp(-0.5*t),8.93,13.49,0.09405"


def scores(marks):
    return {student.student: student.score for student in marks.students}


def review(marks):
    return [(line.kind, line.student, line.item) for line in marks.to_review]


def table(path):
    return list(csv.reader(io.StringIO(path.read_text("utf-8"))))


def as_text(rows, encoding="utf-8", **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue().encode(encoding, errors="replace")


def as_workbook(rows):
    """As a spreadsheet opens it: whatever looks like a number becomes one, ids included."""
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"strings_to_numbers": True}) as workbook:
        sheet = workbook.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    return data.getvalue()


RESAVINGS = {
    "as it is": as_text,
    "Excel, French": lambda rows: as_text(rows, "cp1252", delimiter=";"),
    "Excel, UTF-8": lambda rows: as_text(rows, "utf-8-sig"),
    "Unicode text": lambda rows: as_text(rows, "utf-16", delimiter="\t"),
    "old Mac": lambda rows: as_text(rows, "mac-roman", lineterminator="\r", quoting=csv.QUOTE_ALL),
    "titled": lambda rows: as_text([["Devoir 1"], [], *rows[:2], [""] * 6, *rows[2:]]),
    "reordered": lambda rows: as_text([[text.upper() for text in rows[0][::-1]], *(row[::-1] for row in rows[1:])]),
    "extra column": lambda rows: as_text([[*rows[0], "Groupe"], *([*row, "mardi"] for row in rows[1:])]),
    "workbook": as_workbook,
}


@pytest.mark.parametrize("saved", RESAVINGS.values(), ids=RESAVINGS)
def test_the_sample_gives_its_marks_however_it_and_the_roster_are_saved(saved, batch, bank):
    roster = read_roster(("roster", saved(table(batch / "roster.csv"))))
    issued = issue(read_set(batch / "set.toml", bank), roster, bank).issued
    for responses in (("responses", saved(table(batch / "responses.csv"))), batch / "responses.csv"):
        marks = mark_files(issued, [responses], bank)
        found = [
            [s.student.zfill(5), s.status, "" if s.score is None else str(s.score), str(s.out_of)]
            for s in marks.students
        ]
        assert found == [row[:4] for row in table(batch / "marks.csv")[1:]]


def test_doubtful_answers_are_listed_with_their_cell(marked):
    marks = marked(
        '00101,0.199,,04-Mar,"13.487e0,",voir copie', '00102,,,"8,931",,', header="student,Q1a,Q1b,Q2a,Q2b,Q3a"
    )
    places = {(line.kind, line.item): line.place for line in marks.review}
    assert places["imprecise", "Q1a"] == Place("r.csv", "", 2, 2)
    assert places["damaged_cell", "Q2a"] == Place("r.csv", "", 2, 4)
    assert places["unreadable", "Q3a"] == Place("r.csv", "", 2, 6)
    assert marks.by_student["00102"].score == 2


def test_symbols_and_spaced_exponents_are_marked_and_a_blank_earlier_part_is_explained(marked):
    second = "(((a)+P)(1+i)-b*q51)/(1-q51)"
    marks = marked(f"00101,1.9865e -1,mu1*exp(-0.5t),(P(1+i)-5)/0.995,{second},9.4050e - 2", f"00102,,,,{second},")
    assert scores(marks)["00101"] == 10
    (line,) = [line for line in marks.review if line.kind == "unreadable"]
    assert "which is blank" in line.text.en and "qui est vide" in line.text.fr


def test_a_second_reading_is_listed_but_a_stored_number_has_none(issued, bank):
    english = replace(issued, definition=issued.definition.model_copy(update={"language": "en"}))
    typed = mark_files(english, [("r.csv", b'student,Q2a\n00101,"8,931"')], bank)
    assert ("second_reading", "00101", "Q2a") in review(typed)
    asks_thousands = make_set(
        {"language": "fr", "question": [{"exercise": "7.4", "parts": ["v1"], "numbers": "course"}]}
    )
    one = issue(asks_thousands, [Student("s1")], bank).issued
    question = one.papers[0].questions[0]._replace(answers=(6204.0,))
    one = replace(one, papers=(replace(one.papers[0], questions=(question,)),))
    rows = [["student", "Q1a"], ["s1", "6.204"]]
    assert [mark_files(one, [("r", saved(rows))], bank).students[0].score for saved in (as_text, as_workbook)] == [1, 0]


@pytest.mark.parametrize(("rule", "score", "row"), [("last", 4, 4), ("first", 2, 2), ("best", 10, 3)])
def test_resubmissions_follow_the_rule_and_are_listed(marked, rule, score, row):
    marks = marked("00101,0.19865,,,,", f"00101,{RIGHT}", "00101,,,8.93,13.49,", decisions=Decisions(rule=rule))
    assert scores(marks)["00101"] == score
    assert [(line.kind, line.place.row) for line in marks.review] == [("resubmission", row)]
    assert [each.status for each in marks.rows[1:]] == ["marked" if n == row else "superseded" for n in (2, 3, 4)]


def test_an_unknown_student_is_held_until_assigned_and_the_word_follows_the_row(marked, issued):
    first = marked("00101,1,,,,", f"99999,{RIGHT}")
    assert (review(first), first.rows[2].status) == ([("unknown_student", "", "")], "held")
    decisions = assign(Decisions(), issued, first.held, "r.csv:3", "awa@example.invalid")
    assert scores(marked(f"99999,{RIGHT}", "00101,1,,,,", decisions=decisions))["00105"] == 10
    someone_else = marked("00101,1,,,,", f"88888,{RIGHT}", decisions=decisions)
    assert scores(someone_else)["00105"] is None
    assert [kind for kind, _, _ in review(someone_else)] == ["unknown_student", "stale_assignment"]
    with pytest.raises(UserError, match="neither a student"):
        assign(Decisions(), issued, first.held, "3", "nobody")


def test_an_override_settles_its_review_line(marked):
    marks = marked(overrides=[Override("103", "3 a)", 1.5, "Seen on paper")])
    assert scores(marks)["00103"] == Fraction(9, 2)
    assert review(marks) == [("imprecise", "00103", "Q1a")]


@pytest.mark.parametrize(
    "override",
    [
        ("777", "Q1a", 1),
        ("00104", "Q9a", 1),
        ("00104", "Q1", 1),
        ("00104", "Q1a", 2.5),
        ("00104", "Q1a", -1),
        ("00104", "Q1a", float("nan")),
        ("00105", "Q1a", 3),
    ],
)
def test_an_impossible_override_is_reported_and_changes_nothing(marked, override):
    marks = marked(overrides=[Override(*override)])
    assert scores(marks) == scores(marked())
    assert [kind for kind, _, _ in review(marks)].count("impossible_override") == 1


def test_overrides_alone_can_mark_an_absent_student(marked):
    marks = marked(overrides=[Override("00105", "Q1a", 2)])
    assert scores(marks)["00105"] == 2
    assert ("override_only", "00105", "") in review(marks)


def test_thirds_add_up_exactly_even_when_overridden(bank):
    definition = make_set({"question": [{"exercise": "2.11", "parts": ["q1", "q2_deferred", "density"]}]})
    issued = issue(definition, [Student("s1")], bank).issued
    answers = [str(item.answer) for item in issued.papers[0].items]
    source = ("r.csv", as_text([["student", *issued.items], ["s1", *answers[:2], ""]]))
    assert mark_files(issued, [source], bank).students[0].score == Fraction(2, 3)
    assert mark_files(issued, [source], bank, overrides=[Override("s1", "Q1c", 0.33)]).students[0].score == 1


@pytest.mark.parametrize(
    ("decisions", "changes", "out_of"),
    [
        (Decisions().with_tolerance("Q1a", "0,5%"), {"00103": 1}, 10),
        (Decisions().with_tolerance("all", "1%").with_tolerance("Q1", 0.0001), {}, 10),
        (Decisions().dropping("Q2"), {"00101": -4, "00102": -2, "00103": -2, "00104": 0}, 6),
        (Decisions().crediting("Q3a"), {"00103": 2, "00104": 2}, 10),
        (Decisions().dropping("Q2a").with_tolerance("Q2", 5).undoing("Q2"), {}, 10),
    ],
)
def test_a_regrade_says_who_moves(marked, decisions, changes, out_of):
    after = marked(decisions=Decisions.from_json(decisions.to_json()))
    assert {move.student: move.change for move in moves(marked(), after)} == changes
    assert {student.out_of for student in after.students} == {out_of}
    assert scores(after)["00105"] is None


def test_a_changed_key_is_reported_and_used_only_once_accepted(marked, issued):
    def faulty(paper):
        return replace(paper, questions=(*paper.questions[:2], paper.questions[2]._replace(answers=(0.1,))))

    wrongly_issued = replace(issued, papers=tuple(map(faulty, issued.papers)))
    before = marked(of=wrongly_issued)
    assert (scores(before)["00101"], scores(before)["00104"]) == (8, 2)
    assert {("key_changed", "", "Q3a"), ("key_changed", "00101", "Q3a")} <= set(review(before))
    after = marked(of=wrongly_issued, decisions=Decisions().correcting("Q3"))
    assert {move.student: move.change for move in moves(before, after)} == {"00101": 2, "00102": 2, "00104": -2}
    assert [line.settled for line in after.review if line.kind == "key_changed"] == [True]


def test_the_key_shown_is_the_key_that_marked(marked, issued):
    def faulty(paper):
        return replace(paper, questions=(paper.questions[0]._replace(answers=(0.25, "2*t")), *paper.questions[1:]))

    def first_question(**options):
        marks = marked("00101,0.25,2t,,,", f"00102,{RIGHT}", of=wrongly_issued, **options)
        as_issued, as_today = (student.items[:2] for student in marks.students[:2])
        return [[item.verdict == "correct" for item in items] for items in (as_issued, as_today)], as_issued

    wrongly_issued = replace(issued, papers=tuple(map(faulty, issued.papers)))
    right, items = first_question()
    assert right == [[True, True], [False, False]]
    assert [(item.key, item.shown) for item in items] == [(0.25, "0,25000"), ("2*t", "2*t")]
    right, items = first_question(decisions=Decisions().correcting("Q1"))
    assert right == [[False, False], [True, True]]
    assert items[0].shown == "0,19865" and "exp" in items[1].key


def test_bad_decisions_are_refused(marked):
    with pytest.raises(UserError, match="no 'Q7'"):
        marked(decisions=Decisions().dropping("Q7"))
    with pytest.raises(UserError, match="not a tolerance"):
        Decisions().with_tolerance("Q1", "wide")
    with pytest.raises(UserError, match="newer"):
        Decisions.from_json({"version": 2, "curve": 1})


def test_hand_ins_on_versions_need_no_file(batch, bank):
    issued = issue(read_set(batch / "set.toml", bank), 2, bank).issued
    place = Place("receipt")
    sent = Submission("s1", "B", "s1", None, place, {"Q2a": Cell("8,93", "text", place)})
    responses = Responses({"s1": (sent,)}, (), {"s1": "submitted", "s2": "absent"}, (), ())
    marks = mark(issued, responses, bank, students=[Student("s1", "Invented")], papers={"s1": "B", "s2": "A"})
    assert [(s.name, s.paper, s.score) for s in marks.students] == [("Invented", "B", 2), ("", "A", None)]


def test_moodle_attempts_are_marked_by_variant_code_whoever_the_paper_was_drawn_for(bank):
    questions = [{"exercise": "2.11", "parts": ["q1"]}, {"exercise": "7.4", "points": 2}]
    students = [Student(f"s{n}", email=f"s{n}@example.invalid") for n in (1, 2, 3)]
    issued = issue(make_set({"question": questions}), students, bank).issued

    def asked(paper, index):
        question = paper.questions[index]
        parts = (f"partie {n} : {answer}".replace(".", ",") for n, answer in enumerate(question.answers, 1))
        return [f"Variante {paper.variant_code(question)} ...", "; ".join(parts)]

    _, second, third = issued.papers
    foreign = ["Variante VG-ZZZZZZ1", "part 1: 3"]
    rows = [
        ["Email address", "Question 1", "Response 1", "Question 2", "Response 2"],
        ["s1@example.invalid", *asked(third, 1), *asked(second, 0)],
        ["s2@example.invalid", *asked(third, 0), *foreign],
        ["s3@example.invalid", *foreign, *foreign],
    ]
    marks = mark_files(issued, [("report.csv", as_text(rows))], bank)
    assert [(s.status, s.score) for s in marks.students] == [("graded", 3), ("graded", 1), ("held", None)]
    assert {(kind, student) for kind, student, _ in review(marks)} == {("unknown_variant", s) for s in ("s2", "s3")}
    assert [row.status for row in marks.rows] == ["heading", "marked", "marked", "held"]


def test_a_class_with_hardly_a_right_answer_suggests_the_wrong_set(marked):
    def kinds(last, students):
        return [line.kind for line in marked(*(f"0010{n},0.9,t,77,77,{last}" for n in students)).to_review]

    assert kinds(0.9, "1234") == ["few_right"]
    assert kinds(0.9, "12") == kinds(0.09405, "1234") == []
