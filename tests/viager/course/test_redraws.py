"""One student gets other numbers; every hand-in stays, and is marked against the paper that it answers."""

from contextlib import closing
from datetime import timedelta

import pytest

from exercises import UserError, load_bank
from tests.viager.course.classroom import issued, issued_from
from viager.course import Redrawn, When, open_course
from viager.course.administration import acting_instructor, back_up, restore
from viager.marking import Decisions
from viager.sets import load_issued
from viager.sets.issuing import shared_questions


def paper(room, student="001"):
    return room.course.marking.collect(room.grader, room.id).paper(student)


def answer(room, right):
    """Hand in Zoé's present paper, with its first `right` parts right."""
    typed = {item.name: str(item.answer) for item in paper(room).items[:right]}
    room.clock.advance(minutes=1)
    return room.course.work.hand_in(room.zoe, room.id, typed, str(room.clock.now))


def marks(room):
    return room.course.marking.marks(room.grader, room.id).marks


def result(room):
    """As staff and as the student see it."""
    mark, feedback = marks(room).by_student["001"], room.course.returns.feedback(room.zoe, room.id)
    assert (mark.score, mark.attempt) == (feedback.score, feedback.attempt)
    return mark.score, mark.attempt


def redraw(room, student="001"):
    return " ".join(note.en for note in room.course.sets.redraw(room.instructor, room.id, student))


def decide(room, decisions):
    revision = room.course.marking.collect(room.grader, room.id).decisions.revision
    room.course.marking.decide(room.grader, room.id, decisions.to_json(), revision)


@pytest.fixture(params=["roster", "versions"])
def any_room(room, request):
    if request.param == "versions":
        room.id = room.course.sets.publish(room.instructor, issued(1), room.terms).publication.id
    room.change(attempts=3, feedback=When.HAND_IN)
    return room


def test_each_redraw_gives_new_reserved_numbers_and_changes_no_other_paper(any_room):
    room = any_room
    others, had = paper(room, "002"), [paper(room)]
    for _ in range(3):
        assert redraw(room) == ""
        assert not shared_questions(paper(room), [*had, others])
        had.append(paper(room))
    shown = room.course.work.paper(room.zoe, room.id)
    assert (shown.code, shown.questions[0].givens) == (had[-1].code, had[-1].questions[0].givens)
    assert room.course.sets.is_reserved(None, "2.11", shown.questions[0].givens)
    assert paper(room, "002") == others
    assert [each.paper for each in room.course.sets.redraws(room.grader, room.id)] == had[:-1]
    assert had[-1] in load_issued(("issued.json", room.course.sets.issued_file(room.grader, room.id))).papers


def test_a_mark_stands_until_the_new_paper_is_handed_in_and_the_rule_spans_both(any_room, tmp_path):
    room = any_room
    first, former = answer(room, 2), paper(room)
    assert "is kept" in redraw(room)
    assert result(room) == (2, 1)
    assert room.course.returns.feedback(room.zoe, room.id).items is None
    assert former in marks(room).issued.papers
    later = [answer(room, 0), answer(room, 1)]
    assert result(room) == (1, 3)
    assert room.course.returns.feedback(room.zoe, room.id).items["Q1a"].points == 1
    assert room.course.work.hand_ins(room.zoe, room.id) == [first, *later]
    for decisions, expected in [
        (Decisions(rule="first"), (2, 1)),
        (Decisions(rule="best"), (2, 1)),
        (Decisions(rule="best").dropping("Q1b"), (1, 3)),
    ]:
        decide(room, decisions)
        assert result(room) == expected
    assert not marks(room).to_review

    back_up(room.course, tmp_path / "backup")
    restore(tmp_path / "backup", tmp_path / "copy")
    with closing(open_course(tmp_path / "copy", clock=room.clock)) as copy:
        assert copy.marking.marks(acting_instructor(copy), room.id).marks == marks(room)


def test_an_override_stays_with_its_paper_and_the_grader_is_told(any_room):
    room, marking = any_room, any_room.course.marking
    answer(room, 0)
    marking.override(room.grader, room.id, "001", "Q1a", 1)
    redraw(room)
    marking.override(room.grader, room.id, "001", "Q1b", 0.5)
    assert result(room) == (1.5, 1)
    answer(room, 0)
    assert result(room) == (0, 2)
    assert [(line.kind, line.item) for line in marks(room).to_review] == [("stale_override", f"Q1{p}") for p in "ab"]
    marking.override(room.grader, room.id, "001", "Q1a", 0.25)
    assert result(room) == (0.25, 2)
    assert [line.item for line in marks(room).to_review] == ["Q1b"]
    decide(room, Decisions(rule="first"))
    assert result(room) == (1.5, 1)


def test_a_mark_made_of_overrides_alone_outlasts_a_redraw(room):
    room.course.marking.override(room.grader, room.id, "001", "Q1a", 1)
    redraw(room)
    assert marks(room).by_student["001"].score == 1


def test_answers_to_the_former_paper_never_reach_the_new_one(room):
    work = room.course.work
    room.change(attempts=2)
    receipt = room.hand_in(room.zoe, "t", "1")
    work.save_draft(room.zoe, room.id, {"Q1a": "2"})
    redraw(room)
    assert work.draft(room.zoe, room.id) is None
    assert room.course.sets.redraws(room.grader, room.id)[0].draft == {"Q1a": "2", "Q1b": ""}
    with pytest.raises(Redrawn):
        work.save_draft(room.zoe, room.id, {"Q1a": "3"}, draw=0)
    with pytest.raises(Redrawn):
        work.hand_in(room.zoe, room.id, {"Q1a": "3"}, "old tab", draw=0)
    assert work.hand_in(room.zoe, room.id, {"Q1a": "1"}, "t", draw=0) == receipt
    work.save_draft(room.zoe, room.id, {"Q1a": "1"}, draw=1)
    assert room.course.marking.accept_draft(room.instructor, room.id, "001").draw == 1


@pytest.mark.parametrize(("hours", "needs"), [(0, "with one more attempt"), (2, "a date to come and one more")])
def test_the_new_paper_shows_no_solution_before_its_own_turn(room, hours, needs):
    sets, student_feedback = room.course.sets, room.course.returns
    room.change(feedback=When.HAND_IN, solutions=When.HAND_IN)
    answer(room, 1)
    room.clock.advance(hours=hours)
    assert student_feedback.feedback(room.zoe, room.id).solved
    assert needs in redraw(room)
    assert not student_feedback.feedback(room.zoe, room.id).solved
    room.clock.advance(hours=2)
    assert not student_feedback.feedback(room.zoe, room.id).solved
    sets.extend(room.instructor, room.id, "001", room.clock.now + timedelta(hours=1), 1)
    assert not sets.warnings(room.grader, room.id)
    answer(room, 2)
    [problem] = student_feedback.feedback(room.zoe, room.id).solved
    assert problem.givens == paper(room).questions[0].givens
    assert result(room) == (2, 2) and not sets.warnings(room.grader, room.id)


def test_numbers_that_cannot_change_are_refused_or_named(room):
    bank, sets = load_bank(), room.course.sets
    fixed = {"exercise": "2.11", "givens": bank["2.11"].course_values}
    room.id = sets.publish(room.instructor, issued_from(bank, fixed)).publication.id
    with pytest.raises(UserError, match="no other numbers"):
        redraw(room)
    assert not sets.redraws(room.grader, room.id)
    mixed = issued_from(bank, fixed, {"exercise": "2.12", "numbers": "course"})
    room.id = sets.publish(room.instructor, mixed).publication.id
    said = redraw(room)
    assert "Question 1 of the set comes back with the same" in said and "Question 2 of the set used the course" in said
    assert shared_questions(paper(room), mixed.papers) == {1}
    for student, refusal in [("grader", "no paper"), ("999", "not on this course")]:
        with pytest.raises(UserError, match=refusal):
            redraw(room, student)
