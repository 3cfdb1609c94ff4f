"""A course's pages for each kind of visitor, without a browser."""

from contextlib import closing
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from types import SimpleNamespace

import pytest
from streamlit.testing.v1 import AppTest
from streamlit.util import calc_hash

from exercises import Bank, UserError, load_bank
from tests.browser.campus import Campus, issued
from tests.viager.course.classroom import issued_from, own_exercise
from tests.viager.web.screen import links, text, works
from viager.course import Role, Terms, When, open_course
from viager.course.draft_paper import DraftPaper
from viager.store import DatabaseUnavailable
from viager.study import Study
from viager.web import visitor
from viager.web.course.terms import read_hour

APP = str(Path(__file__).parents[3] / "app.py")
STAFF = {"build": "Build an assignment", "mark": "Mark a class"}
INSTRUCTOR = {"people": "People and links", "publish": "Publish a set"}


@pytest.fixture
def campus(tmp_path, monkeypatch):
    monkeypatch.delenv("VIAGER_DATABASE_URL", raising=False)
    monkeypatch.setenv("VIAGER_DATA", str(tmp_path / "data"))
    monkeypatch.setenv("VIAGER_COURSE", str(tmp_path / "course"))
    campus = Campus(tmp_path / "course")

    def open_as(id, page="", **address):
        token = campus.course.access.sign_in(campus.token(id)) if id else ""
        monkeypatch.setattr(visitor, "session_token", lambda: token)
        app = AppTest.from_file(APP, default_timeout=60)
        app.query_params.update(address)
        return go(app, page)

    campus.open_as = open_as
    yield campus
    campus.course.close()


def go(app, page):
    app._page_hash = calc_hash(page) if page else ""  # `switch_page` takes only files
    return app.run()


def field(kind, prefix):
    return next(each for each in kind if each.key and each.key.startswith(prefix))


def press(app, *buttons, fold=None):
    """`AppTest` forgets an open fold, and a dialog unless the button that opened it is pressed again."""
    if fold:
        app.session_state[f"fold-{fold}"] = True
    for button in buttons:
        app.button(key=button).click()
    assert works(app.run())
    return text(app)


def reached(app):
    return {page for page, title in (STAFF | INSTRUCTOR).items() if f">{title}" in text(go(app, page))}


def test_a_removed_instructor_loses_every_page_and_what_they_held(campus):
    campus.course.people.add(campus.instructor, "former", Role.INSTRUCTOR)
    app = campus.open_as("former", "build")
    assert [student.id for student in app.session_state["building"].roster] == ["001", "002"]
    campus.course.people.remove(campus.instructor, "former")
    assert reached(app) == set()
    assert "building" not in app.session_state


def test_without_a_course_its_pages_do_not_exist(open_app):
    app = open_app()
    assert "Course" not in links(app)
    assert reached(app) == set(STAFF)
    assert "Sign in" not in text(go(app, "course"))


def test_practice_keeps_off_a_set_until_it_is_closed_and_released(campus):
    def gets_the_course_numbers(id):
        app = campus.open_as(id, exercise="2.11")
        assert works(app)
        assert ("here are others" in text(app)) == ("seed" in app.query_params)
        return "seed" not in app.query_params

    number = campus.publish("Exam", "course")
    assert list(map(gets_the_course_numbers, (None, "001", "grader"))) == [False, False, True]
    campus.course.sets.close(campus.instructor, number)
    assert not gets_the_course_numbers("001")
    campus.course.sets.release(campus.instructor, number)
    assert gets_the_course_numbers(None)


def test_a_mock_exam_draws_no_reserved_numbers_and_hides_those_reserved_since(campus, monkeypatch, tmp_path):
    app = campus.open_as("001", "exam")
    sets = visitor.course().sets
    with monkeypatch.context() as patch:
        patch.setattr(sets, "is_reserved", lambda *_: True)
        app.radio(key="exam-length").set_value(15)
        assert "No exercise is available" in text(app.button(key="start-exam").click().run())
    app.button(key="start-exam").click().run()
    running = app.session_state["exam-in-progress"]
    running.study.exams.finish(running.exam.id, visitor.whole_bank())
    assert "Expected answer" in text(app.run())
    monkeypatch.setattr(sets, "is_reserved", lambda *_: True)
    assert "Expected answer" not in text(app.run())
    assert not (tmp_path / "data").exists()
    assert "Your latest exams" in [each.value for each in campus.open_as("001", "exam").header]
    assert "Your latest exams" not in [each.value for each in campus.open_as("002", "exam").header]


def test_no_page_offers_a_private_exercise_to_a_visitor_or_a_student(campus, monkeypatch, tmp_path):
    for id in ("X1", "X2"):
        file = own_exercise(tmp_path / "mine", id, public=id == "X2")
        source = file.read_text("utf-8").replace("topic=REVIEW", f"topic=Topic('{id}', Text('{id}', 'Topic {id}'))")
        file.write_text(f"from exercises import Topic\n{source}", "utf-8")
    monkeypatch.setenv("VIAGER_EXERCISES", str(tmp_path / "mine"))
    for id in (None, "001", "grader"):
        pages = [campus.open_as(id, page) for page in ("", "progress", "exam")]
        pages += [campus.open_as(id, exercise=asked) for asked in ("X2", "X11")]
        pages.append(campus.open_as(id).text_input(key="query").set_value("own question").run())
        shown = [" ".join([text(app), *links(app), *(box.label for box in app.checkbox)]) for app in pages]
        assert all(map(works, pages)) and "Own question X2" in shown[3]
        assert any("X1" in each.replace("X11", "") for each in shown) == (id == "grader")
        direct = text(campus.open_as(id, exercise=" x1", seed="3", guided="1"))
        assert ("will receive" in direct) == ("Private: students cannot" in direct) == (id == "grader")


def test_a_mock_exam_on_an_exercise_since_made_private_shows_nothing_of_it(campus, monkeypatch, tmp_path):
    bank = load_bank(own_exercise(tmp_path / "mine", "X1").parent)
    monkeypatch.setenv("VIAGER_EXERCISES", str(tmp_path / "mine"))
    study = Study(campus.course.database, f"person {campus.who('001').person.number} of this course")
    exam = study.exams.start(Bank([bank["X1"]]), [], 15, "en")
    running = campus.open_as("001", "exam")
    assert works(running) and "Question 1" in text(running) and "will receive" not in text(running)
    study.exams.finish(exam.id, bank)
    marked = campus.open_as("001", "exam", exam=str(exam.id))
    assert works(marked) and "do not count: 1" in text(marked) and "Expected answer" not in text(marked)


def test_a_server_that_lacks_an_exercise_tells_staff_and_students(campus, tmp_path):
    bank = load_bank(own_exercise(tmp_path / "mine", "X1").parent)
    with closing(open_course(campus.folder, bank)) as course:
        number = course.sets.publish(campus.instructor, issued_from(bank, {"exercise": "X1"})).publication.id
    assert "which this server lacks" in text(campus.open_as("grader", "course"))
    assert "Tell your instructor" in text(campus.open_as("001", "course", set=str(number)))


def test_reopening_a_set_names_those_who_saw_their_solutions(campus):
    number = campus.publish("Quiz", solutions=When.CLOSING)
    campus.course.sets.close(campus.instructor, number)
    assert "Expected answer" in text(campus.open_as("001", "course", set=str(number)))
    app = campus.open_as("instructor", "course", set=str(number))
    assert "were seen" not in press(app, fold="terms")
    field(app.date_input, "day-closes").set_value(date(2099, 1, 15))
    assert "solutions were seen: Zoé" in press(app, "save-terms", fold="terms")
    press(app, "save-terms", "confirm", fold="terms")
    assert "solutions were seen: Zoé" in text(campus.open_as("grader", "course", set=str(number)))


def test_a_page_left_open_on_a_redrawn_paper_hands_nothing_in_and_shows_the_new_one(campus, monkeypatch):
    number = campus.publish("Quiz")
    app = campus.open_as("001", "course", set=str(number))
    field(app.text_input, "box-set").set_value("0.125")
    press(app)
    stale, her_session = app.session_state["course-drafts"][number], visitor.session_token
    staff = campus.open_as("instructor", "course", set=str(number))
    press(staff, fold="papers")
    staff.selectbox(key="previewed").set_value("001")
    press(staff, fold="papers")
    assert "draft was not handed in" in press(staff, "redraw", fold="papers")
    assert "A new paper was drawn" in press(staff, "redraw", "confirm", fold="papers")
    staff.selectbox(key="previewed").set_value("001")
    assert ">0.125<" in press(staff, fold="papers")
    with pytest.raises(UserError, match="replaced your paper"):
        stale.hand_in(campus.who("001"), stale.token)
    monkeypatch.setattr(visitor, "session_token", her_session)
    field(app.text_input, "box-set").set_value("0.1255")
    assert "given you a new paper" in press(app)
    assert not field(app.text_input, "box-set").value
    assert campus.course.work.draft(campus.who("001"), number) is None


def test_a_set_shows_its_local_dates_and_no_paper_before_it_opens(campus):
    number = campus.publish("Final", opens_at=datetime(2099, 7, 1, 3, 30, tzinfo=UTC))
    assert "Opens Tuesday 30 June 2099 at 23:30" in text(campus.open_as("001", "course"))
    early = text(campus.open_as("001", "course", set=str(number)))
    assert "not open yet" in early and "Question" not in early
    for asked in ("99", "-1", "1 OR 1", "9" * 30):
        assert "does not exist" in text(campus.open_as("001", "course", set=asked))


def test_terms_are_said_back_before_they_are_saved(campus):
    number, zoe = campus.publish("Quiz", opens_at=datetime(2098, 1, 1)), campus.who("001")
    app = campus.open_as("instructor", "course", set=str(number))
    press(app, fold="terms")
    field(app.date_input, "day-opens").set_value(None)  # as the browser sends a mistyped date
    field(app.date_input, "day-closes").set_value(date(2099, 1, 15))
    asked = press(app, "save-terms", fold="terms")
    assert "Opens at once" in asked and "Closes Thursday 15 January 2099 at 23:59" in asked
    assert not campus.course.work.standing(zoe, number).opened
    press(app, "save-terms", "confirm", fold="terms")
    standing = campus.course.work.standing(zoe, number)
    assert (standing.opened, standing.closes_at) == (True, datetime(2099, 1, 16, 4, 59, tzinfo=UTC))


def test_a_time_with_no_date_is_refused(campus):
    app = campus.open_as("instructor", "course", set=str(campus.publish("Quiz")))
    press(app, fold="terms")
    field(app.text_input, "hour-closes").set_value("14:00")
    assert "14:00 needs a date" in press(app, "save-terms", fold="terms")


def test_after_closing_an_instructor_accepts_a_draft_and_grants_an_extension(campus):
    number, zoe = campus.publish("Quiz"), campus.who("001")
    campus.course.work.save_draft(zoe, number, {"Q1a": "0.5"})
    campus.course.sets.close(campus.instructor, number)
    app = campus.open_as("instructor", "course", set=str(number))
    assert "never handed in, and so not marked: 1" in press(app, fold="hand-ins")
    assert "answered 1 of 2" in press(app, "accept-001", fold="hand-ins")
    assert not campus.hand_ins(number)
    assert "never handed in" not in press(app, "accept-001", "confirm", fold="hand-ins")

    press(app, fold="extensions")
    app.selectbox(key="extended").set_value("001")
    press(app, fold="extensions")
    field(app.date_input, "day-until").set_value(date(2099, 1, 15))
    assert "no attempt left" in press(app, "save-extension", fold="extensions")
    press(app, fold="extensions")
    field(app.number_input, "extra-").set_value(1)
    press(app, "save-extension", fold="extensions")
    standing = campus.course.work.standing(zoe, number)
    assert (standing.can_hand_in, standing.closes_at.year) == (True, 2099)
    assert "Your instructor accepted your draft" in text(campus.open_as("001", "course", set=str(number)))


def test_a_set_that_was_just_built_needs_a_title_to_be_published(campus):
    app = campus.open_as("instructor", "build")
    app.session_state["building"].built = SimpleNamespace(issued=issued("Quiz"))
    field(go(app, "publish").text_input, "title-").set_value(" ")
    assert "Give the set a title" in press(app, "publish")
    field(app.text_input, "title-").set_value("Week 1")
    assert "Opens at once" in press(app, "publish")
    press(app, "publish", "confirm")
    assert [each.title for each in campus.course.sets.all(campus.instructor)] == ["Week 1"]


def test_a_new_grader_gets_a_link_at_once(campus):
    app = campus.open_as("instructor", "people")
    field(app.text_input, "new-email").set_value("ta@example.invalid")
    field(app.radio, "new-role").set_value(Role.GRADER)
    token = press(app, "add-person").partition("?link=")[2].partition("<")[0]
    person = campus.course.access.signed_in(campus.course.access.sign_in(token)).person
    assert (person.id, person.role) == ("ta@example.invalid", Role.GRADER)


def test_a_student_is_warned_before_handing_in(campus):
    number = campus.publish("Quiz")
    app = campus.open_as("001", "course", set=str(number))
    field(app.text_input, "box-set").set_value("0.1 +")
    press(app)
    campus.course.work.save_draft(campus.who("001"), number, {"Q1b": "t"})
    asked = press(app, "hand-in")
    assert "cannot be read: Q1a." in asked and "on another device: Q1b." in asked and "last attempt" in asked


def test_a_paper_previews_and_hands_in_an_answer_in_symbols(campus):
    app = campus.open_as("001", "course", set=str(campus.publish("Quiz")))
    first, second = (box for box in app.text_input if box.key.endswith(("-q1", "-density")))
    second.set_value("(a)t")
    first.set_value("mu1/mu1*7")
    assert r"\text{(a)} = 7" in press(app)
    assert "cannot be read" not in press(app, "hand-in")


def test_a_page_left_open_past_the_deadline_hands_nothing_in(campus):
    number, now = campus.publish("Quiz"), datetime.now(UTC)
    app = campus.open_as("001", "course", set=str(number))
    field(app.text_input, "box-set").set_value("0.125")
    press(app, "hand-in")
    campus.course.sets.change_terms(campus.instructor, number, Terms(now - timedelta(hours=1), now))
    field(app.text_input, "box-set").set_value("0.1255")
    shown = press(app, "hand-in", "confirm")
    assert "You handed nothing in" in shown and "(Q1a) were not saved" in shown
    assert campus.course.work.draft(campus.who("001"), number).answers["Q1a"] == "0.125"
    assert not campus.hand_ins(number)


def test_an_outage_keeps_what_was_typed_even_if_the_student_leaves_the_paper(campus, monkeypatch):
    def down(*_, **__):
        raise DatabaseUnavailable("down")

    number = campus.publish("Quiz")
    app = campus.open_as("001", "course", set=str(number))
    with monkeypatch.context() as patch:
        patch.setattr(visitor.course().database, "prepare", down)
        field(app.text_input, "box-set").set_value("0.125")
        assert "NOT saved" in press(app)
        app.query_params.clear()
        assert "Do not reload" in press(app)
        assert any("Quiz" in label for label in links(app))
    app.session_state["course-drafts"][number]._paused_until = 0
    press(app)
    assert campus.course.work.draft(campus.who("001"), number).answers["Q1a"] == "0.125"


def test_a_page_that_reconnects_shares_no_box_with_its_former_session(campus):
    number = str(campus.publish("Quiz"))
    before, after = ({box.id for box in campus.open_as("001", "course", set=number).text_input} for _ in range(2))
    assert len(before) == len(after) == 2 and not before & after


def test_pressing_twice_uses_one_attempt_and_an_old_tab_wipes_nothing(campus):
    number, zoe = campus.publish("Quiz", attempts=3), campus.who("001")
    old, new = (DraftPaper(campus.course, zoe, number) for _ in range(2))
    new.write(zoe, "Q1a", "1")
    old.write(zoe, "Q1b", "2")
    assert DraftPaper(campus.course, zoe, number).typed == {"Q1a": "1", "Q1b": "2"}
    token = new.token
    assert new.hand_in(zoe, token) == new.hand_in(zoe, token)
    assert new.hand_in(zoe, new.token).attempt == 2


def test_hours_are_read_in_either_language():
    assert [f"{read_hour(typed):%H%M}" for typed in ("23:59", " 9 h 05", "9H")] == ["2359", "0905", "0900"]
    for typed in ("", "24:00", "noon"):
        with pytest.raises(UserError, match="not a time"):
            read_hour(typed)
