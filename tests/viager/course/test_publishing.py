from datetime import UTC, datetime, timedelta

import pytest

from exercises import UserError, load_bank
from grader.roster import Student
from tests.viager.course.classroom import ROSTER, issued
from viager.course import Config


def test_local_times():
    instant = Config(time_zone="America/Toronto").instant
    assert instant(datetime(2027, 1, 15, 23, 59)) == datetime(2027, 1, 16, 4, 59, tzinfo=UTC)
    assert instant(datetime(2027, 11, 7, 1, 30)) == datetime(2027, 11, 7, 6, 30, tzinfo=UTC)
    with pytest.raises(UserError, match="does not exist"):
        instant(datetime(2027, 3, 14, 2, 30))


def test_late_students_get_papers_and_nobody_elses_changes(room):
    course = room.course
    in_versions = course.sets.publish(room.instructor, issued(3)).publication.id
    added = course.people.add_students(room.instructor, [Student("000"), Student("001", "Zoé Côté"), Student("004")])
    assert [person.id for person in added] == ["000", "004"]
    own, versions = (course.marking.collect(room.grader, id) for id in (room.id, in_versions))
    assert own.issued.papers[:2] == issued().papers
    assert len({repr(paper.questions[0].givens) for paper in own.issued.papers}) == 4
    assert versions.papers == {"001": "A", "002": "B", "000": "C", "004": "A"}
    assert (own.students[0].name, own.students[0].email) == ("Zoé Côté", ROSTER[0].email)
    late = course.work.paper(room.sign_in("004"), room.id).questions[0]
    assert course.sets.is_reserved(None, "2.11", late.givens)


def test_slips_in_publishing_are_refused(room):
    sets = room.course.sets
    for refusal, slip in {
        "already published": lambda: sets.publish(room.instructor, issued()),
        "another roster": lambda: sets.publish(room.instructor, issued((Student("999"),))),
        "after the opening": lambda: room.change(closes_at=room.clock.now),
        "attempts": lambda: room.change(attempts=0),
        "extension must end": lambda: sets.extend(room.instructor, room.id, "001", room.clock.now),
        "not on this course": lambda: sets.extend(room.instructor, room.id, "999", None, 1),
    }.items():
        with pytest.raises(UserError, match=refusal):
            slip()
    assert [publication.terms for publication in sets.all(room.grader)] == [room.terms]


def test_numbers_on_a_paper_are_reserved_until_closed_for_all_and_released(room):
    sets, course_values = room.course.sets, load_bank()["2.11"].course_values

    def reserved(who=None, **changes):
        return sets.is_reserved(who, "2.11", course_values | changes)

    assert not reserved()
    id = sets.publish(room.instructor, issued(1, "course"), room.terms).publication.id
    assert [reserved(), reserved(room.zoe), reserved(room.grader)] == [True, True, False]
    assert [reserved(mu1=course_values["mu1"] * factor) for factor in (1.00001, 1.1)] == [True, False]
    sets.extend(room.instructor, id, "002", room.clock.now + timedelta(hours=2))
    sets.close(room.instructor, id)
    sets.release(room.instructor, id)
    assert reserved()
    room.clock.advance(hours=2)
    assert not reserved()
    sets.release(room.instructor, id, False)
    assert reserved()
    sets.withdraw(room.instructor, id)
    assert reserved()
    sets.release(room.instructor, id)
    assert not reserved()
