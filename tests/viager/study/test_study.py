import csv
import io
import json
from contextlib import closing
from datetime import timedelta

import pytest
from sqlalchemy import select

from exercises import UserError, Wording, load_bank, make_problem
from grader import grade
from viager.store import Database
from viager.store.schema import events
from viager.study import Level, Study

BANK = load_bank()
BROWSER = "a browser's long id"


@pytest.fixture
def study(database, clock):
    return Study(database, BROWSER, clock)


def variant(seed):
    return make_problem(BANK["2.11"], seed)


def right(problem):
    return {part: Wording(problem, "en").shown(key) for part, key in problem.keys.items()}


def check(study, problem, typed=None, **options):
    study.record_check(problem, grade(problem, typed or right(problem), "en"), "en", **options)


def standing(study):
    return next(each for topic in study.progress(BANK).topics for each in topic.exercises if each.exercise.id == "2.11")


def test_a_restart_loses_nothing_and_another_browser_sees_nothing(study, url, clock):
    problem, typed = variant(3), " 0,1\x00\ud800😀"
    check(study, problem, {"q1": typed}, hints_used=2, state={"q1": typed})
    with closing(Database(url)) as database:
        again, other = Study(database, BROWSER), Study(database, "another browser's id")
        (event,) = again.history()
        assert (event.seed, event.givens, event.hints_used, event.at) == (3, problem.givens, 2, clock.now)
        assert (event.answers["q1"].typed, event.answers["q1"].verdict) == (typed, "unreadable")
        assert again.saved(problem).state == {"q1": typed}
        assert again.saved(problem).givens == problem.givens
        assert again.saved(variant(4)) is None
        assert (other.history(), other.saved(problem)) == ([], None)
        with database.reading() as connection:
            assert BROWSER not in repr(connection.execute(select(events)).all())


def test_download_then_erase(study, database):
    typed = ["=1+1", " @A1", "-2", "1;=A1", "é\x00\ud800"]
    other = Study(database, "another browser's id")
    other.record_hint(variant(1), "q1", "fr")
    for text in typed:
        check(study, variant(1), {"q1": text}, state={})
    study.exams.start(BANK, ["decrements"], 30, "fr")
    assert [event["answers"]["q1"]["typed"] for event in json.loads(study.as_json())["events"]] == typed
    rows = csv.DictReader(io.StringIO(study.as_csv().decode("utf-8-sig")))
    assert [row["typed"] for row in rows] == ["'=1+1", "' @A1", "'-2", "1;'=A1", "é\ufffd\ufffd"]
    study.erase()
    assert (study.history(), study.all_saved(), study.exams.all(), len(other.history())) == ([], [], [], 1)


def test_levels(study, clock):
    def level_after(*arguments, **options):
        clock.advance(minutes=1)
        check(study, *arguments, **options)
        return standing(study).level

    assert standing(study).level is Level.NEW
    study.record_solution(variant(1), "en")
    assert level_after(variant(1)) is Level.STARTED
    assert level_after(variant(2), {"q1": "0.987654"}) is Level.WEAK
    assert study.progress(BANK).next[0].exercise.id == "2.11"
    study.record_hint(variant(2), "q1", "en")
    assert level_after(variant(2)) is Level.HELPED
    assert level_after(variant(3)) is Level.MASTERED
    study.record_solution(variant(3), "en")
    assert level_after(variant(4), {"q1": right(variant(4))["q1"]}) is Level.MASTERED
    assert sum(topic.mastered for topic in study.progress(BANK).topics) == 1


def test_reviews_spread_out_but_not_by_cramming(study, clock):
    for seed, days in enumerate([1, 3, 7]):
        check(study, variant(seed))
        check(study, variant(seed + 10))
        assert standing(study).due == clock.now + timedelta(days=days)
        assert "2.11" not in [each.exercise.id for each in study.progress(BANK).next]
        clock.advance(days=days)
        assert study.progress(BANK).next[0].exercise.id == "2.11"


def test_a_mistake_recurs_when_made_on_two_variants(study):
    def err(problem):
        check(study, problem, {"q1": str(problem.keys["q1"].traps[0].value)})
        check(study, problem, {"q1": str(-problem.keys["q1"].answer)})

    err(variant(1))
    err(variant(1))
    assert study.progress(BANK).mistakes == []
    err(variant(2))
    found = {mistake.id: mistake for mistake in study.progress(BANK).mistakes}
    assert found.keys() == {"sign", variant(1).keys["q1"].traps[0].mistake.id}
    assert all(each.count == 2 and each.lesson.fr != each.lesson.en for each in found.values())


def test_a_kind_of_slip_recurs_across_exercises(study):
    chain = make_problem(BANK["2.1"], givens={"p_si": 0.13, "p_sm": 0.045})
    check(study, chain, {"s1": f"{1 - 0.13 + 0.045:.5f}"})
    check(study, make_problem(BANK["7.4"]), {"v1": f"{(13.1 * 1.06 + 1000 * 0.005) / 0.995:.3f}"})
    (mistake,) = study.progress(BANK).mistakes
    assert (mistake.id, mistake.count, list(mistake.exercises)) == ("slip_sign", 2, ["2.1", "7.4"])
    assert "reversing a sign" in mistake.lesson.en and "inversant un signe" in mistake.lesson.fr


def test_a_mock_exam_survives_a_reload_and_is_marked_at_its_deadline(study, database, clock):
    exam = study.exams.start(BANK, ["decrements", "markov_chains"], 60, "en", seed=1)
    assert {BANK[question.exercise].topic.id for question in exam.questions} == {"decrements", "markov_chains"}
    for part, text in right(exam.questions[0].problem(BANK)).items():
        study.exams.save(exam.id, 0, {part: text})
    with pytest.raises(UserError, match="under way"):
        study.exams.start(BANK, ["decrements"], 60, "en")
    with pytest.raises(UserError, match="does not exist"):
        Study(database, "another browser's id").exams.finish(exam.id, BANK)
    clock.advance(minutes=45)
    reloaded = Study(database, BROWSER, clock).exams
    assert (reloaded.time_left(reloaded.current()), study.history()) == (timedelta(minutes=15), [])
    clock.advance(minutes=15)
    with pytest.raises(UserError, match="over"):
        reloaded.save(exam.id, 1, {"any": "1"})
    assert study.progress(BANK).begun[exam.questions[0].exercise].level is Level.MASTERED
    marks = reloaded.finish(exam.id, BANK)
    assert marks.score == BANK[exam.questions[0].exercise].minutes < marks.out_of <= 60
    assert ([event.kind for event in study.history()], reloaded.current()) == (["check", "solution"], None)


def test_an_exam_that_cannot_be_made_is_explained(study):
    with pytest.raises(UserError, match="longer"):
        study.exams.start(BANK, ["decrements"], 1, "en")
    with pytest.raises(UserError, match="No exercise"):
        study.exams.start(BANK, ["decrements"], 15, "en", refuse=lambda exercise, givens: True)


def test_an_answer_received_in_time_counts_though_saved_late_and_marks_wait_for_the_end(study, clock):
    exam = study.exams.start(BANK, ["decrements"], 15, "en", seed=1)
    with pytest.raises(UserError, match="under way"):
        study.exams.marks(exam, BANK)
    in_time = clock.now
    clock.advance(minutes=20)
    study.exams.save(exam.id, 0, right(exam.questions[0].problem(BANK)), typed_at=in_time)
    [marks] = study.exams.mark_expired(BANK)
    assert marks.score == study.exams.marks(marks.exam, BANK).score == exam.questions[0].points
    with pytest.raises(UserError, match="over"):
        study.exams.save(exam.id, 0, {"any": "1"}, typed_at=in_time)


def test_saving_keeps_other_entries_and_begins_the_exercise(study):
    study.save(variant(5), {"a": 1, "b": 2})
    study.save(variant(5), {"b": 3})
    entry = study.progress(BANK).begun["2.11"]
    assert (entry.level, entry.saved.seed, entry.saved.state) == (Level.STARTED, 5, {"a": 1, "b": 3})
