"""Answers that are out by way of another set, a classmate, or a redraw that left them as they were."""

from dataclasses import replace
from datetime import timedelta

import pytest

from exercises import load_bank
from tests.viager.course.classroom import issued, issued_from
from tests.viager.course.test_turns import add_late, end, extend, solved, warned
from viager.course import Terms, When
from viager.store.schema import assignments

ON_COURSE_NUMBERS = {"exercise": "2.11", "numbers": "course"}


def publish(room, papers, terms=None):
    publication, notes = room.course.sets.publish(room.instructor, papers, terms)
    assert all(note.fr != note.en and "{" not in note.fr for note in notes)
    room.id = publication.id
    return " ".join(note.en for note in notes)


def about(room, student):
    warning = room.course.sets.warning_about(room.instructor, room.id, student)
    return warning.en if warning else ""


def test_a_set_published_again_after_its_solutions_were_read_is_reported_to_the_end(room):
    sets = room.course.sets
    end(room)
    assert solved(room, room.zoe)
    sets.release(room.instructor, room.id, False)
    sets.withdraw(room.instructor, room.id)
    first = room.id
    said = f"on numbers of set {first}, 'Devoir', whose solutions are or were visible: Zoé (001)."
    assert said in publish(room, issued()) and said in warned(room)
    assert f"with set {first}" in about(room, "001") and not about(room, "002")
    room.clock.advance(minutes=1)
    room.hand_in(room.zoe, "t")
    sets.close(room.instructor, room.id)
    assert warned(room) == f"Papers handed in {said}"


def test_a_set_withdrawn_before_it_showed_anything_may_be_published_again(room):
    room.change(solutions=When.CLOSING)
    room.course.sets.withdraw(room.instructor, room.id)
    room.clock.advance(hours=2)
    assert not publish(room, issued())


def test_the_numbers_of_a_released_homework_are_reported_until_they_are_redrawn(room):
    publish(room, issued(1, "course"), room.terms)
    end(room)
    assert "visible: Zoé (001), An (002)." in publish(room, issued_from(load_bank(), ON_COURSE_NUMBERS))
    room.course.sets.redraw(room.instructor, room.id, "001")
    assert "visible: An (002)." in warned(room)


@pytest.mark.parametrize(
    ("solutions", "hours", "warns"),
    [(When.CLOSING, 1, True), (When.CLOSING, 2, False), (When.RELEASE, 3, True), (When.NEVER, 1, False)],
)
def test_solutions_that_may_appear_during_another_set_are_reported_on_both(room, solutions, hours, warns):
    now = room.clock.now
    exam = Terms(now, now + timedelta(hours=2), solutions=When.NEVER)
    publish(room, issued_from(load_bank(), ON_COURSE_NUMBERS), exam)
    first = room.id
    said = publish(room, issued(1, "course"), Terms(now, now + timedelta(hours=hours), solutions=solutions))
    assert (f"give away answers to set {first}, 'Exam'" in said) == bool(said) == warns
    second, room.id = room.id, first
    assert (f"set {second}, 'Devoir', whose solutions may appear" in warned(room)) == warns
    room.clock.advance(hours=2)
    assert not warned(room)


def test_a_classmates_redraw_does_not_hide_what_they_saw(room):
    sets = room.course.sets
    publish(room, issued(1), room.terms)
    end(room)
    assert solved(room, room.zoe)
    sets.redraw(room.instructor, room.id, "001")
    assert "shares numbers with another" in about(room, "002") and not about(room, "001")
    [warning] = sets.warnings_about_terms(room.instructor, room.id, replace(room.terms, closes_at=None))
    assert "a classmate has seen: An (002)." in warning.en
    extend(room, "002", hours=1)
    room.clock.advance(minutes=1)
    room.hand_in(room.an, "t")
    assert "Papers handed in on numbers whose solutions a classmate has seen: An (002)." in warned(room)


@pytest.mark.parametrize("reader", ["zoe", "an", None])
def test_an_answer_that_a_redraw_leaves_is_named_and_reported_if_it_was_seen(room, reader):
    question = {"exercise": "2.11", "parts": ["q1", "density"], "givens": {"mu1": 0.04, "mu2": 0.06, "n": 10}}
    papers = issued_from(load_bank(), question, {"exercise": "2.12"}, owners=1)
    publish(room, papers, room.terms)
    end(room)
    assert reader is None or solved(room, getattr(room, reader))
    notes = room.course.sets.redraw(room.instructor, room.id, "001")
    assert "the same as on a former one: Q1a" in notes[0].en
    assert ("Zoé (001) [Q1a" in about(room, "001")) == bool(reader)
    extend(room, "001", hours=1)
    assert ("left unchanged: Zoé (001) [Q1a" in warned(room)) == bool(reader)
    room.clock.advance(minutes=1)
    room.hand_in(room.zoe, "t")
    assert warned(room).startswith("Papers handed in with answers that had been shown") == bool(reader)


def test_a_late_student_of_an_upgraded_course_may_have_seen_what_is_now_hidden(room):
    end(room)
    late = add_late(room)
    with room.course.database.writing() as connection:
        connection.execute(assignments.update().values(watched=False))
    assert not solved(room, late) and "may have seen" in about(room, "003")
    extend(room, "003", hours=1)
    assert "may have been seen: 003." in warned(room)
