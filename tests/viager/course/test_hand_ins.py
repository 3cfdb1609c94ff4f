import os
import signal
from datetime import timedelta

import pytest
from sqlalchemy.exc import IntegrityError

from exercises import UserError
from tests.viager.course.classroom import issued
from tests.viager.store.processes import FORK, together
from viager.course import AlreadyHandedIn, Conflict, NotAllowed, NotOpen, When
from viager.course.hand_ins import add_hand_in


def test_a_student_gets_their_own_paper_once_open_and_no_key(room):
    work, own = room.course.work, issued().by_owner["001"].questions[0]
    room.change(opens_at=room.clock.now + timedelta(minutes=1))
    with pytest.raises(NotOpen):
        work.paper(room.zoe, room.id)
    with pytest.raises(NotOpen):
        room.hand_in(room.zoe, "t")
    room.clock.advance(minutes=1)
    paper = work.paper(room.zoe, room.id)
    assert paper.questions[0].givens == own.givens != work.paper(room.an, room.id).questions[0].givens
    assert not any(str(answer) in repr(paper) for answer in own.answers)
    room.course.sets.withdraw(room.instructor, room.id)
    for id in (room.id, 10**30):
        with pytest.raises(NotAllowed):
            work.paper(room.zoe, id)


def test_staff_read_the_paper_that_a_student_gets(room):
    student_feedback = room.course.returns
    seen = student_feedback.paper_pdf_of(room.grader, room.id, "002")
    assert seen == student_feedback.paper_pdf(room.an, room.id) != student_feedback.paper_pdf(room.zoe, room.id)
    with pytest.raises(NotAllowed, match="no paper"):
        student_feedback.paper_pdf_of(room.grader, room.id, "instructor")


def test_a_retry_gets_the_same_receipt_even_after_closing(room):
    odd = " 0,25\x00\ud800😀\u202e"
    first = room.hand_in(room.zoe, "t", odd)
    assert first.answers == {"Q1a": odd, "Q1b": ""}
    with pytest.raises(NotOpen, match="no attempt"):
        room.hand_in(room.zoe, "other tab")
    room.clock.advance(hours=1)
    assert room.hand_in(room.zoe, "t", odd) == first
    with pytest.raises(AlreadyHandedIn, match=first.receipt):
        room.hand_in(room.zoe, "t", "changed")
    with pytest.raises(NotOpen, match="closed"):
        room.hand_in(room.an, "t")
    responses = room.course.marking.collect(room.grader, room.id).responses
    assert responses.students == {"001": "submitted", "002": "absent"}
    assert responses.submissions["001"][0].answers["Q1a"].text == odd.strip()


def test_drafts_merge_and_can_be_accepted_after_closing(room):
    work, marking = room.course.work, room.course.marking
    work.save_draft(room.zoe, room.id, {"Q1a": "1"})
    saved = work.save_draft(room.zoe, room.id, {"Q1b": "2"})
    assert (work.draft(room.zoe, room.id).answers, work.draft(room.an, room.id)) == ({"Q1a": "1", "Q1b": "2"}, None)
    room.clock.advance(hours=2)
    with pytest.raises(NotOpen):
        work.save_draft(room.zoe, room.id, {"Q1a": "late"})
    assert marking.drafts(room.grader, room.id) == {"001": saved}
    accepted = marking.accept_draft(room.instructor, room.id, "001")
    assert (accepted.at, accepted.answers, accepted.by_staff) == (saved.at, saved.answers, True)
    assert marking.drafts(room.grader, room.id) == {}


def test_when_feedback_and_solutions_appear(room):
    def shown():
        seen = {}
        for when in When:
            room.change(attempts=2, feedback=when, solutions=when)
            standing = room.course.work.standing(room.zoe, room.id)
            seen[when] = "F" * standing.sees_feedback + "S" * standing.sees_solutions
            if not seen[when]:
                with pytest.raises(NotAllowed):
                    room.course.returns.feedback(room.zoe, room.id)
        return list(seen.values())  # at hand-in, at closing, on release, never

    room.course.sets.extend(room.instructor, room.id, "002", room.clock.now + timedelta(hours=2))
    assert shown() == ["", "", "", ""]
    room.hand_in(room.zoe, "first")
    assert shown() == ["F", "", "", ""]
    room.clock.advance(hours=1)
    assert shown() == ["FS", "", "", ""]
    assert room.hand_in(room.an, "extended").attempt == 1
    room.clock.advance(hours=1)
    assert shown() == ["FS", "FS", "", ""]
    room.course.sets.release(room.instructor, room.id)
    assert shown() == ["FS", "FS", "FS", ""]


def test_overrides_and_decisions_are_signed_and_feedback_is_ones_own(room):
    marking = room.course.marking
    room.change(feedback=When.HAND_IN)
    for who in (room.zoe, room.an):
        room.hand_in(who, "t")
        marking.override(room.grader, room.id, who.person.id, "Q1a", 0.5, "Vu")
    marking.override(room.instructor, room.id, "001", "Q1a", None)
    for item, points in [("Q9a", 0), ("Q1a", 1.5), ("Q1a", float("nan"))]:
        with pytest.raises(UserError, match=item):
            marking.override(room.grader, room.id, "001", item, points)
    history = marking.override_history(room.grader, room.id)
    assert [(each.points, each.by) for each in history] == [(0.5, "grader"), (0.5, "grader"), (None, "instructor")]
    assert marking.collect(room.grader, room.id).overrides == [history[1]]
    decided = marking.decide(room.grader, room.id, {"dropped": ["Q1b"]}, after=0)
    with pytest.raises(Conflict, match="grader"):
        marking.decide(room.instructor, room.id, {}, after=0)
    assert (decided.by, decided.at) == ("grader", room.clock.now)
    zoe, an = (room.course.returns.feedback(who, room.id) for who in (room.zoe, room.an))
    assert (zoe.items["Q1a"].comment, an.items["Q1a"].comment) == (None, "Vu")
    assert (an.score, an.out_of, an.items["Q1b"].decision, an.solved) == (0.5, 1, "dropped", ())


def test_solutions_and_marks_are_given_apart(room):
    student_feedback = room.course.returns
    room.hand_in(room.zoe, "t")
    room.change(feedback=When.HAND_IN, solutions=When.NEVER)
    with pytest.raises(NotAllowed, match="solutions"):
        student_feedback.feedback_pdf(room.zoe, room.id)
    room.change(feedback=When.NEVER, solutions=When.HAND_IN)
    feedback = student_feedback.feedback(room.zoe, room.id)
    assert (feedback.score, feedback.items) == (None, None)
    assert [problem.givens for problem in feedback.solved] == [
        room.course.work.paper(room.zoe, room.id).questions[0].givens
    ]


def test_marks_are_kept_until_something_changes_and_an_overtaken_override_is_reviewed(room):
    marking = room.course.marking
    room.change(attempts=2)
    room.hand_in(room.zoe, "first", "0,9")
    marking.override(room.grader, room.id, "001", "Q1a", 1)
    first = marking.marks(room.grader, room.id)
    assert marking.marks(room.grader, room.id, first) is first
    assert not first.marks.to_review
    room.clock.advance(minutes=1)
    room.hand_in(room.zoe, "second", "0,8")
    assert [line.kind for line in marking.marks(room.grader, room.id, first).marks.to_review] == ["stale_override"]


def test_the_database_itself_refuses_an_attempt_too_many(room):
    work = room.course.work
    stale = work.standing(room.zoe, room.id)
    room.hand_in(room.zoe, "t")
    draft = work.draft(room.zoe, room.id)
    for standing in (stale, work.standing(room.zoe, room.id)):
        with pytest.raises(IntegrityError), room.course.database.writing() as connection:
            add_hand_in(connection, standing, room.zoe.person, draft, "again", room.zoe.person)


def test_two_processes_racing_on_a_last_attempt_accept_one(room):
    rounds, ready = 8, FORK.Barrier(2)
    room.course.close()

    def race(number):
        course, won = room.open(), []
        for attempt in range(1, rounds + 1):
            if number == 0:
                course.sets.extend(room.instructor, room.id, "001", None, attempt - 1)
            ready.wait(30)
            try:
                won.append(course.work.hand_in(room.zoe, room.id, {}, f"{number} {attempt}").attempt)
            except NotOpen:
                won.append(0)
            ready.wait(30)
        return won

    assert [sorted(pair) for pair in zip(*together(race, 2), strict=True)] == [[0, n + 1] for n in range(rounds)]
    assert len(room.course.work.hand_ins(room.zoe, room.id)) == rounds


def test_killing_a_process_loses_no_hand_in_that_had_a_receipt(room):
    room.change(attempts=100)
    room.course.close()
    reader, writer = FORK.Pipe(duplex=False)

    def stream():
        work = room.open().work
        for number in range(200):
            made = work.hand_in((room.zoe, room.an)[number % 2], room.id, {"Q1a": str(number)}, str(number))
            writer.send((made.receipt, str(number)))

    process = FORK.Process(target=stream, daemon=True)
    process.start()
    writer.close()
    receipts = [reader.recv() for _ in range(15)]
    os.kill(process.pid, signal.SIGKILL)
    process.join()
    assert process.exitcode == -signal.SIGKILL
    with pytest.raises(EOFError):
        while True:
            receipts.append(reader.recv())
    kept = room.course.marking.collect(room.grader, room.id).hand_ins
    assert set(receipts) <= {(each.receipt, each.answers["Q1a"]) for each in kept}
    assert room.hand_in(room.zoe, "after the crash").attempt > 8
