"""Keys that must not get out: a private exercise's, and a late student's."""

from contextlib import closing
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

from exercises import Wording, load_bank
from grader.roster import Student
from tests.browser.campus import Campus
from tests.browser.harness import PHONE, keyed, overflow, serving
from tests.viager.course.classroom import issued_from, own_exercise
from viager.course import open_course
from viager.sets import restore


@pytest.fixture(scope="module")
def site(chromium, tmp_path_factory):
    """X1 is private and in an open exam; X2 is public; the server lacks X3."""
    folder = tmp_path_factory.mktemp("keys")
    own_exercise(folder / "mine", "X1")
    own_exercise(folder / "mine", "X2", public=True)
    own_exercise(folder / "elsewhere", "X3")
    bank = load_bank(folder / "mine", folder / "elsewhere")
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("VIAGER_DATABASE_URL", raising=False)
        campus = Campus(folder / "course", language="en")
        campus.course.close()
        campus.course = open_course(campus.folder, bank)
        for id in ("X1", "X3"):
            campus.course.sets.publish(campus.instructor, issued_from(bank, {"exercise": id}, title=id))
        with (
            closing(campus.course),
            serving(folder, "--course", campus.folder, "--exercises", folder / "mine") as server,
        ):
            yield SimpleNamespace(campus=campus, bank=bank, url=server.url, log=server.log)
    assert "Traceback" not in server.log.read_text(encoding="utf-8")


def key_of(site, number, student):
    """The first answer of their present paper, as a solution displays it."""
    question = site.campus.course.marking.collect(site.campus.instructor, number).paper(student).questions[0]
    problem = restore(question, site.bank).problem
    return Wording(problem, "en").shown(problem.keys[question.parts[0]])


def test_a_private_exercise_reaches_a_student_only_on_their_paper(site, tab):
    started = site.log.read_text(encoding="utf-8")
    assert "only the course's staff can open: X1." in started and "exercise X3, which this server lacks" in started
    for id in (None, "001"):
        visitor = tab(id, "?exercise=X1&seed=3")
        visitor.sees("There is no exercise 'X1'")
        visitor.sees("Own question X2")
        assert not visitor.has_heard("Own question X1") and not visitor.has_heard("will receive")
    visitor.go("course?set=1").sees("will receive")
    assert not visitor.has_heard(key_of(site, 1, "001"))

    grader = tab("grader", "?exercise=X1")
    grader.sees("Private: students cannot practise it")
    site.campus.course.access.revoke(site.campus.instructor, "grader")
    grader.press("solution-switch")
    grader.sees("These numbers are used in a set")
    assert not grader.has_heard("Discount for one year")


def test_a_late_student_sees_no_key_and_a_paper_whose_key_was_seen_is_redrawn(site, tab):
    campus, sets, who = site.campus, site.campus.course.sets, site.campus.instructor
    number = campus.publish("Homework")
    sets.close(who, number)
    sets.release(who, number)
    campus.course.people.add_students(who, [Student("003", "Lou Tardif")])
    address = f"course?set={number}"

    late = tab("003", address, viewport=PHONE)
    late.sees("its solutions stay hidden")
    assert not late.has_heard(key_of(site, number, "003")) and not late.has_heard("Expected answer")
    assert late.page.request.get(f"{site.url}/course/files/{number}/feedback.pdf").status == 403
    assert not overflow(late.page)

    zoe, seen = tab("001", address), key_of(site, number, "001")
    zoe.sees("Expected answer")
    assert zoe.has_heard(seen)
    teacher = tab("instructor", address)
    teacher.sees("have not had their turn, and so see no solutions: Lou Tardif (003)")
    teacher.unfold("Extensions")
    teacher.choose("extended", "Zoé")
    teacher.sees("has seen the solutions to their paper")
    teacher.confirm("redraw-first")
    teacher.sees("A new paper was drawn for Zoé")
    expect(keyed(teacher.page, "redraw-first")).to_have_count(0)

    sets.extend(who, number, "001", datetime.now(UTC) + timedelta(days=1))
    zoe.heard.clear()
    zoe.go(address).sees("given you a new paper")
    key = key_of(site, number, "001")
    assert key != seen and not zoe.has_heard(key)
    zoe.box().fill(key)
    zoe.confirm("hand-in")
    zoe.sees("Your mark: 1")
