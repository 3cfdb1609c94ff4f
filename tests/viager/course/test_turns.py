"""No solution before a student's turn, and a warning when one was seen."""

from datetime import timedelta

import pytest

from exercises import load_bank
from grader.roster import Student
from tests.viager.course.classroom import issued
from viager.course import NotAllowed, Role, Terms, When
from viager.store.schema import assignments


def solved(room, who, id=None):
    """By both routes, which must agree."""
    id = id or room.id
    if room.course.work.standing(who, id).sees_solutions:
        return bool(room.course.returns.feedback(who, id).solved)
    with pytest.raises(NotAllowed):
        room.course.returns.feedback_pdf(who, id)
    try:
        return bool(room.course.returns.feedback(who, id).solved)
    except NotAllowed:
        return False


def warned(room):
    return " ".join(each.en for each in room.course.sets.warnings(room.grader, room.id))


def end(room):
    room.clock.advance(hours=2)
    room.course.sets.release(room.instructor, room.id)


def add_late(room):
    room.course.people.add_students(room.instructor, [Student("003")])
    return room.sign_in("003")


def extend(room, student, **duration):
    return room.course.sets.extend(room.instructor, room.id, student, room.clock.now + timedelta(**duration))


@pytest.mark.parametrize("when", [When.HAND_IN, When.CLOSING, When.RELEASE])
def test_a_student_added_after_closing_sees_no_solution_until_their_turn_is_over(room, when):
    room.change(solutions=when)
    end(room)
    late = add_late(room)
    assert (solved(room, room.an), solved(room, late)) == (True, False)
    assert "not had their turn" in warned(room) and "003" in warned(room)
    assert extend(room, "003", hours=1).can_hand_in
    assert not solved(room, late) and not warned(room)
    room.clock.advance(hours=1)
    assert solved(room, late)


def test_a_student_added_in_time_has_had_their_turn_at_closing(room):
    room.clock.advance(minutes=30)
    late = add_late(room)
    end(room)
    assert solved(room, late)


def test_terms_that_never_let_them_hand_in_are_no_turn(room):
    end(room)
    late = add_late(room)
    room.clock.advance(days=2)
    extend(room, "003", days=-1)
    assert not solved(room, late)
    room.course.sets.extend(room.instructor, room.id, "003", None, 1)
    assert not solved(room, late)
    room.change(closes_at=room.clock.now - timedelta(hours=1))
    assert not solved(room, late)
    extend(room, "003", days=1)
    room.clock.advance(minutes=1)
    room.course.sets.extend(room.instructor, room.id, "003", None)
    assert not solved(room, late)


def test_a_set_that_goes_from_coming_to_closed_shows_no_solution(room):
    now, day = room.clock.now, timedelta(days=1)
    room.change(opens_at=now + day, closes_at=now + 2 * day, solutions=When.CLOSING)
    room.change(opens_at=now - 2 * day, closes_at=now - day, solutions=When.CLOSING)
    assert not solved(room, room.zoe)


def test_a_set_published_with_past_dates_shows_its_solutions(room):
    terms = Terms(room.clock.now - timedelta(days=2), room.clock.now - timedelta(days=1), solutions=When.CLOSING)
    assert solved(room, room.zoe, room.course.sets.publish(room.instructor, issued(2), terms).publication.id)


def test_a_turn_cut_short_by_a_removal_does_not_count(room):
    people = room.course.people
    people.remove(room.instructor, "001")
    end(room)
    for id in ("001", "002"):
        people.remove(room.instructor, id)
        people.restore(room.instructor, id)
    assert [solved(room, room.sign_in(id)) for id in ("001", "002")] == [False, True]


def test_a_turn_cut_short_by_a_withdrawal_does_not_count(room):
    room.hand_in(room.zoe, "t")
    room.course.sets.withdraw(room.instructor, room.id)
    end(room)
    room.course.sets.withdraw(room.instructor, room.id, False)
    assert (solved(room, room.zoe), solved(room, room.an)) == (True, False)


def test_practice_keeps_off_the_numbers_of_a_student_who_has_had_no_turn(room):
    sets = room.course.sets
    on_course_numbers = sets.publish(room.instructor, issued(1, "course"), room.terms).publication.id
    end(room)
    sets.release(room.instructor, on_course_numbers)
    late = add_late(room)
    givens = [room.course.work.paper(who, room.id).questions[0].givens for who in (late, room.zoe)]
    givens.append(load_bank()["2.11"].course_values)
    assert [sets.is_reserved(None, "2.11", each) for each in givens] == [True, False, True]
    extend(room, "003", hours=1)
    room.clock.advance(hours=1)
    assert not sets.is_reserved(None, "2.11", givens[0])


@pytest.mark.parametrize("route", ["feedback", "feedback_pdf"])
def test_reopening_a_paper_whose_solutions_were_seen_is_reported_before_during_and_after(room, route):
    sets = room.course.sets
    end(room)
    getattr(room.course.returns, route)(room.zoe, room.id)
    assert "Zoé (001) has seen" in sets.warning_about(room.instructor, room.id, "001").en
    assert sets.warning_about(room.instructor, room.id, "002") is None
    assert not warned(room) and not sets.warnings_about_terms(room.instructor, room.id, room.terms)
    [warning] = sets.warnings_about_terms(room.instructor, room.id, Terms())
    assert "Zoé" in warning.en and "An (" not in warning.en
    assert extend(room, "001", hours=1).saw_solutions
    assert "reopened after their solutions were seen: Zoé (001)." in warned(room)
    room.clock.advance(minutes=1)
    room.hand_in(room.zoe, "t")
    assert warned(room) == "Papers handed in after their solutions were seen: Zoé (001)."


def test_feedback_without_solutions_is_not_reported(room):
    room.change(attempts=2, feedback=When.HAND_IN, solutions=When.HAND_IN)
    room.hand_in(room.zoe, "t")
    assert room.course.returns.feedback(room.zoe, room.id).score is not None
    assert not warned(room)


def test_a_version_whose_solutions_a_classmate_saw_is_reported(room):
    sets = room.course.sets
    id = sets.publish(room.instructor, issued(1), room.terms).publication.id
    room.clock.advance(hours=2)
    sets.release(room.instructor, id)
    assert solved(room, room.zoe, id)
    assert "shares numbers" in sets.warning_about(room.instructor, id, "002").en


def test_solutions_shown_before_views_were_recorded_may_have_been_seen(room):
    end(room)
    with room.course.database.writing() as connection:
        connection.execute(assignments.update().values(watched=False))
    assert "may have seen" in room.course.sets.warning_about(room.instructor, room.id, "001").en
    room.course.sets.release(room.instructor, room.id, False)
    extend(room, "001", hours=1)
    assert "may have been seen: Zoé (001)." in warned(room)


def test_a_grader_who_becomes_a_student_may_have_seen_the_keys(room):
    room.course.people.set_role(room.instructor, "grader", Role.STUDENT)
    [warning] = room.course.sets.warnings(room.instructor, room.id)
    assert "may have been seen: grader." in warning.en


@pytest.mark.parametrize("extended", [False, True])
def test_withdrawing_a_released_set_keeps_the_numbers_of_a_student_who_has_had_no_turn(room, extended):
    end(room)
    givens = [room.course.work.paper(who, room.id).questions[0].givens for who in (add_late(room), room.zoe)]
    if extended:
        extend(room, "003", hours=1)
    room.course.sets.withdraw(room.instructor, room.id)
    room.course.people.add_students(room.instructor, [Student("004")])
    end(room)
    assert [room.course.sets.is_reserved(None, "2.11", each) for each in givens] == [True, False]


def test_a_set_withdrawn_while_open_gives_its_numbers_back_when_it_is_then_released(room):
    sets, givens = room.course.sets, room.course.work.paper(room.zoe, room.id).questions[0].givens
    sets.release(room.instructor, room.id)
    sets.withdraw(room.instructor, room.id)
    room.clock.advance(hours=2)
    assert sets.is_reserved(None, "2.11", givens)
    sets.release(room.instructor, room.id)
    assert not sets.is_reserved(None, "2.11", givens)
