"""The marking page, without a browser."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest
from streamlit.testing.v1 import AppTest

from exercises import UserError
from tests.viager.reports.classroom import RESPONSES, homework
from tests.viager.sets.classroom import BANK, issued_set
from tests.viager.web import screen
from viager.export import zipped
from viager.marking import Override, mark_files
from viager.reports import Request, write_outputs
from viager.sets import dump_issued, issue
from viager.web.marking import download
from viager.web.marking.session import MarkSession


def opened(issued=None, responses=RESPONSES):
    session = MarkSession()
    session.open(("issued.json", dump_issued(issued or homework())))
    session.add([("responses.csv", responses)])
    return session


def scores(session):
    return [student.score for student in session.refresh(BANK).students]


def page(session, **state):
    app = AppTest.from_string("from viager.web.marking import show\nshow()", default_timeout=60)
    for name, value in {"marking": session, **state}.items():
        app.session_state[name] = value
    assert screen.works(app.run())
    return app


def press(app, label):
    next(button for button in app.button if button.label == label).click().run()
    assert screen.works(app)


def test_the_zip_of_marks_brings_all_the_work_back():
    session = opened()
    session.override(BANK, Override("00103", "Q3a", 2, "=on paper", answer="voir copie"))
    session.decide(session.decisions.crediting("Q1b"))
    assert scores(session) == [10, 8, 7, 2, None] and not session.is_saved
    data = zipped(write_outputs(Request(session.marks, BANK), ["overrides"]) | session.to_resume_from())
    again = MarkSession()
    again.open(("marks.zip", data))
    assert scores(again) == [10, 8, 7, 2, None] and again.is_saved
    assert [each.comment for each in again.overrides] == ["=on paper"]

    other = opened(issued_set({"exercise": "2.11"}, secret="another"))
    with pytest.raises(UserError, match="another set"):
        other.resume([("marks.zip", data)])
    assert other.overrides == ()


def test_an_override_from_a_file_is_replaced_and_lifted_however_it_is_spelt():
    session = opened()
    session.resume([("overrides.csv", b"student,item,points\n103,3,2\n")])
    assert scores(session)[2] == 5
    session.override(BANK, Override("00103", "Q3a", 1))
    assert scores(session)[2] == 4 and len(session.overrides) == 1
    session.lift(BANK, "00103", "Q3a")
    assert scores(session)[2] == 3


def test_marking_one_student_again_gives_what_the_command_gives():
    responses = RESPONSES + b"00103,0.199,,8.93,?,\n999,1,,,,\n"
    session = opened(responses=responses)
    session.refresh(BANK)
    changes = [
        ("00103", "Q2b", 1),
        ("00105", "Q1a", 2),
        ("00103", "Q1a", 9),
        ("00105", "Q1a", None),
        ("00103", "Q2b", None),
    ]
    for student, item, points in changes:
        session.override(BANK, Override(student, item, points)) if points else session.lift(BANK, student, item)
        whole = mark_files(session.issued, [("responses.csv", responses)], BANK, overrides=session.overrides)
        assert replace(session.marks, review=()) == replace(whole, review=())
        assert Counter(session.marks.review) == Counter(whole.review)


def test_two_files_of_one_name_are_both_marked():
    session = opened()
    session.remove("responses.csv")
    session.add([("r.csv", b"student,Q3a\n00101,0.09405\n"), ("r.csv", b"student,Q3a\n00102,0.09405\n")])
    assert scores(session)[:3] == [2, 2, None]


def test_too_much_is_refused_before_marking(monkeypatch):
    session = opened()
    with pytest.raises(UserError, match="10 MB"):
        session.add([("large.csv", bytes(10_000_000))])
    assert list(session.files) == ["responses.csv"]
    monkeypatch.setattr("viager.web.uploads.MOST_PAPERS", 0)
    with pytest.raises(UserError, match="This page takes"):
        session.refresh(BANK)


def test_a_refused_file_is_explained_on_the_page():
    app = page(opened(responses=b"colour,size\nred,3\n"))
    assert "No header matches the items" in screen.text(app)


def test_a_student_who_answered_on_paper_is_marked_by_hand():
    session = opened()
    app = page(session, **{"opened-files": "00105"})
    next(box for box in app.text_input if box.label.startswith("Points")).set_value("1,5")
    press(app, "Save")
    assert session.marks.by_student["00105"].score == Fraction(3, 2)
    assert "are not downloaded" in screen.text(app)
    assert any("onbeforeunload = (event)" in element.proto.body for element in app.get("html"))


def test_a_version_is_assigned_and_taken_back_after_a_preview():
    issued = issue(homework().definition, 2, BANK).issued
    session = opened(issued, b"student,version,Q3a\n<i>Ann,Z,0.09405\n")
    app = page(session)
    assert "&lt;i&gt;Ann" in screen.text(app) and "<i>" not in screen.text(app)
    next(box for box in app.selectbox if box.label == "Version").select("B").run()
    press(app, "Assign")
    assert session.marks.by_student["<i>Ann"].score == 2
    press(app, "Take back")
    assert "1\u00a0mark would change" in screen.text(app) and session.marks.by_student["<i>Ann"].score == 2
    press(app, "Apply")
    assert session.marks.by_student["<i>Ann"].status == "held"


def test_a_newcomer_tries_the_example():
    session = MarkSession()
    press(page(session), "Try it on an invented class")
    assert session.marks.by_student["00101"].score == 10


def test_lost_zeros_are_listed_apart_from_what_needs_a_person():
    session = opened(responses=b"student,Q1a,Q1b,Q2a,Q2b,Q3a\n101,,,,,0.09405\n102,,,,,what\n")
    assert "1\u00a0to review" in (text := screen.text(page(session))) and "leading zeros" not in text
    assert screen.text(page(session, **{"fold-routine-files": True})).count("leading zeros") == 2


def test_the_gradebook_column_is_chosen_from_a_list_and_no_note_names_a_flag(monkeypatch):
    monkeypatch.setattr(download, "usual_outputs", list)
    choices = download._DownloadChoices()
    choices.take_gradebook([("scan.pdf", b"%PDF-1.7")])
    assert "not a table" in choices.faults["gradebook"].en and not choices.gradebook
    choices.take_gradebook([("g.csv", b"Student,ID,SIS User ID,Section,TP (7)\nPoints Possible,,,,5\nAn,1,00102,A,\n")])
    app = page(opened(), **{"download-choices-files": choices, "fold-gradebook-files": True})
    box = next(box for box in app.selectbox if box.label == "Column to fill")
    assert box.options == ["TP (7)"]
    box.select("TP (7)")
    press(app, "Make the files")
    assert "The column is out of 5" in screen.text(app) and "--out-of" not in screen.text(app)
