import json
from contextlib import closing
from pathlib import Path

import pytest

from exercises import Bank, Wording, make_problem
from grader import Verdict
from tests.viager.web.own_exercises.every_kind import EXERCISE
from viager.store import Database, NewerData
from viager.study import HistoryBuffer, Level, Study
from viager.study.mistakes import recurring_mistakes
from viager.study.saved_attempt import restore_attempt

PROBLEM = make_problem(EXERCISE)
SAMPLE = json.loads((Path(__file__).parent / "attempt-v1.json").read_text(encoding="utf-8"))
RIGHT = {"double": "200", "more": "207", "line": "100t", "sign": "positive"}


@pytest.fixture
def study(tmp_path):
    with closing(Database(tmp_path / "study.sqlite")) as database:
        yield Study(database, "a browser's long id")


def tab(study):
    return restore_attempt(PROBLEM, HistoryBuffer(lambda: study))


def test_two_tabs_keep_each_others_work_and_an_emptied_box_stays_empty(study):
    first, second = tab(study), tab(study)
    first.write("double", "300")
    first.check("double", "en")
    second.write("double", "")
    second.write("more", "1")
    second.write("line", "t")
    second.write("line", "")
    again = tab(study)
    assert [again.part(part).typed for part in ("double", "more", "line")] == ["300", "1", ""]
    assert again.part("double").verdict is Verdict.MISTAKE


def test_a_mistake_made_on_an_earlier_answer_is_worded_again_without_it(study):
    for seed in (1, 2):
        attempt = restore_attempt(make_problem(EXERCISE, seed), HistoryBuffer(lambda: study))
        attempt.write("double", "2b")
        attempt.write("more", "-(a)-7")
        attempt.check("more", "fr")
    (mistake,) = recurring_mistakes(study.history(), Bank([EXERCISE]))
    assert "sign" in mistake.lesson.en and "signe" in mistake.lesson.fr


@pytest.mark.parametrize(
    ("help", "level"),
    [
        (lambda attempt: None, Level.MASTERED),
        (lambda attempt: attempt.take_hint("more", "en"), Level.HELPED),
        (lambda attempt: attempt.reveal_step("1", "en"), Level.HELPED),
        (lambda attempt: attempt.check_step("1", Wording(PROBLEM, "en").guide()[0].key, "en"), Level.HELPED),
        (lambda attempt: attempt.open_solution("en"), Level.STARTED),
    ],
)
def test_help_counts_even_after_a_reload(study, help, level):
    help(tab(study))
    attempt = tab(study)
    for part, typed in RIGHT.items():
        attempt.write(part, typed)
        attempt.check(part, "en")
    assert study.progress(Bank([EXERCISE])).begun["X1"].level is level


def test_the_first_format_still_opens_without_the_parts_that_are_gone(study):
    study.save(PROBLEM, SAMPLE)
    attempt = tab(study)
    assert attempt.result("double", "fr").message == "Vous avez triplé."
    assert (list(attempt.parts), attempt.step("1").revealed, attempt.solution_opened) == (["double"], True, True)


def test_a_newer_format_is_refused(study):
    study.save(PROBLEM, SAMPLE | {"version": 2})
    with pytest.raises(NewerData):
        tab(study)
