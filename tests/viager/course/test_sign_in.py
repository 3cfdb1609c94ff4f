import inspect
from dataclasses import replace
from datetime import timedelta

import pytest
from sqlalchemy import select

from exercises import UserError, load_bank
from tests.viager.course.classroom import ROSTER, issued
from viager.course import Course, NotAllowed, NotSignedIn, Role, When
from viager.store.schema import metadata

STUDENT, STAFF, INSTRUCTOR = {"student"}, {"grader", "instructor"}, {"instructor"}


def operations(id, terms):
    """Who may do what, in an order in which each succeeds."""
    return {
        "work.standings": (STUDENT,),
        "work.standing": (STUDENT, id),
        "work.paper": (STUDENT, id),
        "work.draft": (STUDENT, id),
        "work.hand_in": (STUDENT, id, {}, "token"),
        "work.hand_ins": (STUDENT, id),
        "sets.change_terms": (INSTRUCTOR, id, replace(terms, attempts=2, feedback=When.HAND_IN)),
        "work.save_draft": (STUDENT, id, {"Q1a": "1"}),
        "returns.feedback": (STUDENT, id),
        "returns.paper_pdf": (STUDENT, id),
        "returns.paper_pdf_of": (STAFF, id, "001"),
        "marking.marks": (STAFF, id),
        "sets.issued_file": (STAFF, id),
        "marking.collect": (STAFF, id),
        "marking.drafts": (STAFF, id),
        "marking.accept_draft": (INSTRUCTOR, id, "001"),
        "marking.override": (STAFF, id, "001", "Q1a", 1),
        "marking.override_history": (STAFF, id),
        "marking.decide": (STAFF, id, {}, 0),
        "marking.decision_history": (STAFF, id),
        "sets.all": (STAFF,),
        "sets.publish": (INSTRUCTOR, issued(2)),
        "sets.extend": (INSTRUCTOR, id, "001", None, 1),
        "sets.extensions": (STAFF, id),
        "sets.warnings": (STAFF, id),
        "sets.warnings_about_terms": (STAFF, id, terms),
        "sets.warning_about": (STAFF, id, "001"),
        "sets.redraw": (INSTRUCTOR, id, "002"),
        "sets.redraws": (STAFF, id),
        "sets.close": (INSTRUCTOR, id),
        "sets.release": (INSTRUCTOR, id),
        "returns.feedback_pdf": (STUDENT, id),
        "sets.withdraw": (INSTRUCTOR, id),
        "people.all": (STAFF,),
        "people.add_students": (INSTRUCTOR, ROSTER),
        "people.add": (INSTRUCTOR, "new", Role.INSTRUCTOR),
        "people.set_role": (INSTRUCTOR, "new", Role.GRADER),
        "people.remove": (INSTRUCTOR, "new"),
        "people.restore": (INSTRUCTOR, "new"),
        "access.make_links": (INSTRUCTOR,),
        "access.with_links": (INSTRUCTOR,),
        "access.revoke": (INSTRUCTOR, "new"),
    }


def test_each_role_against_each_operation(room):
    course, table = room.course, operations(room.id, room.terms)
    methods = {
        f"{service}.{name}": method
        for service in ("access", "people", "sets", "work", "returns", "marking")
        for name, method in inspect.getmembers(getattr(course, service), inspect.ismethod)
        if not name.startswith("_")
    }
    open_to_all = {
        "access.sign_in",
        "access.sign_in_openid",
        "access.signed_in",
        "access.sign_out",
        "access.renew",
        "sets.is_reserved",
    }
    assert methods.keys() - table.keys() == open_to_all
    course.people.add(room.instructor, "former", Role.INSTRUCTOR)
    course.people.add(room.instructor, "demoted", Role.INSTRUCTOR)
    former, demoted = room.sign_in("former"), room.sign_in("demoted")
    course.people.remove(room.instructor, "former")
    course.people.set_role(room.instructor, "demoted", Role.GRADER)
    course.access.revoke(room.instructor, "002")
    visitors = [("student", room.zoe), ("grader", room.grader), ("grader", demoted), ("instructor", room.instructor)]
    for name, (allowed, *arguments) in table.items():
        for who in (None, former, room.an):
            with pytest.raises(NotSignedIn):
                methods[name](who, *arguments)
        for role, who in visitors:
            if role in allowed:
                methods[name](who, *arguments)
                if name == "marking.decide":
                    arguments[-1] += 1
            else:
                with pytest.raises(NotAllowed, match="role"):
                    methods[name](who, *arguments)


def test_links_and_sessions_are_hashed_and_end(room):
    sign_ins, first, second = room.course.access, room.link("001"), room.link("001")
    sessions = [sign_ins.sign_in(first), sign_ins.sign_in(second)]
    assert [sign_ins.signed_in(session).person.id for session in sessions] == ["001", "001"]
    with room.course.database.reading() as connection:
        stored = repr([connection.execute(select(table)).all() for table in metadata.sorted_tables])
    assert not any(secret in stored for secret in (first, second, *sessions))
    sign_ins.sign_out(sessions[0])
    with pytest.raises(NotSignedIn):
        sign_ins.signed_in(sessions[0])
    third = room.link("001", replace=True)
    for use, token in [(sign_ins.signed_in, sessions[1]), (sign_ins.sign_in, first), (sign_ins.sign_in, "\x00\ud800")]:
        with pytest.raises(NotSignedIn):
            use(token)
    who = sign_ins.signed_in(sign_ins.sign_in(third))
    room.clock.advance(days=30)
    with pytest.raises(NotSignedIn):
        room.course.work.standings(who)


def test_a_browser_holds_one_session_whatever_links_it_follows(room):
    sign_ins = room.course.access
    held = sign_ins.sign_in(room.link("001"))
    room.clock.now += timedelta(days=29)
    assert sign_ins.sign_in(room.link("001"), held) == held
    room.clock.now += timedelta(days=29)
    assert sign_ins.signed_in(held).person.id == "001"
    assert sign_ins.signed_in(sign_ins.sign_in(room.link("002"), held)).person.id == "002"
    with pytest.raises(NotSignedIn):
        sign_ins.signed_in(held)


def test_openid_needs_one_verified_match(room):
    def person(claims, **settings):
        sign_ins = Course(replace(room.course.config, **settings), room.course.database, load_bank()).access
        try:
            return sign_ins.signed_in(sign_ins.sign_in_openid(claims)).person.id
        except NotSignedIn:
            return None

    zoe = {"email": "ZOE@example.invalid", "email_verified": True}
    assert person(zoe) == person({"uid": "zcote"}, openid_claim="uid") == "001"
    assert person({"email": zoe["email"]}, trust_unverified_email=True) == "001"
    assert person({"email": zoe["email"]}) is person({}, openid_claim="uid") is None
    assert person(zoe | {"email_verified": "false"}, trust_unverified_email=True) is None
    assert [person(zoe | {"email": text}) for text in ("", "instructor", "ｚoe@example.invalid", None)] == [None] * 4
    room.course.people.add(room.instructor, "twin", Role.GRADER, email="zoe@example.invalid")
    assert person(zoe) is None


def test_removal_keeps_work_and_one_instructor(room):
    people, receipt = room.course.people, room.hand_in(room.zoe, "t")
    people.remove(room.instructor, "001")
    assert room.course.marking.collect(room.grader, room.id).hand_ins == []
    people.restore(room.instructor, "001")
    assert room.course.work.hand_ins(room.sign_in("001"), room.id) == [receipt]
    with pytest.raises(UserError, match="one instructor"):
        people.remove(room.instructor, "instructor")
    assert len(people.all(room.instructor)) == 4
