import json
from dataclasses import asdict

import pytest

from exercises import Wording, make_problem
from grader import Verdict
from tests.viager.web.own_exercises.every_kind import EXERCISE
from viager.study.attempt import Attempt, PartState


@pytest.fixture
def events():
    return []


@pytest.fixture
def attempt(events):
    class Recorded(Attempt):
        def on_check(self, part, result, language):
            events.append(("check", part, result.verdict))

        def on_help(self, name, language):
            events.append(("help", name))

        def on_solution(self, language):
            events.append(("solution",))

    return Recorded(make_problem(EXERCISE))


def answer(attempt, part, typed):
    attempt.write(part, typed)
    attempt.check(part, "en")
    return attempt.part(part).verdict


def test_only_a_new_readable_answer_costs_an_attempt(attempt):
    counts = []
    for typed in ("", "2 +", "300", "300", "17", "200"):
        answer(attempt, "double", typed)
        counts.append(attempt.part("double").attempts)
    assert counts == [0, 0, 1, 1, 2, 3]


def test_a_part_follows_through_from_a_box_that_was_never_checked(attempt):
    assert answer(attempt, "more", "217") is Verdict.WRONG
    attempt.write("double", "210")
    assert answer(attempt, "more", "217") is Verdict.FOLLOW_THROUGH
    assert attempt.part("double").verdict is None


def test_a_verdict_stays_as_given_when_another_box_changes(attempt):
    attempt.write("double", "210")
    answer(attempt, "more", "217")
    attempt.write("double", "2")
    assert attempt.result("more", "en").verdict is Verdict.FOLLOW_THROUGH


def test_each_action_is_told_once(attempt, events):
    key = Wording(attempt.problem, "fr").guide()[0].key
    answer(attempt, "double", "300")
    answer(attempt, "double", "300")
    attempt.take_hint("more", "fr")
    attempt.step("1").typed = "200"
    attempt.check_step("1", key, "fr")
    attempt.check_step("1", key, "fr")
    attempt.reveal_step("2", "fr")
    attempt.open_solution("fr")
    attempt.open_solution("fr")
    assert events == [
        ("check", "double", Verdict.MISTAKE),
        ("help", "more"),
        ("help", "step 1"),
        ("help", "step 2"),
        ("solution",),
    ]
    assert (attempt.step("1").verdict, attempt.step("2").revealed) == (Verdict.CORRECT, True)


def test_a_state_stored_as_json_gives_its_verdict_again_in_the_other_language(attempt):
    answer(attempt, "double", "300")
    stored = json.loads(json.dumps(asdict(attempt.part("double"))))
    restored = Attempt(make_problem(EXERCISE), {"double": PartState(**stored)})
    assert restored.result("double", "fr").message == "Vous avez triplé."
    restored.check("double", "fr")
    assert restored.part("double").attempts == 1


def test_a_verdict_is_outdated_once_an_answer_that_it_uses_changes(attempt):
    attempt.write("double", "20")
    answer(attempt, "more", "(a)+7")
    answer(attempt, "line", "b t")
    assert not attempt.is_outdated("more")
    attempt.write("double", "30")
    assert [attempt.is_outdated(part) for part in ("more", "line")] == [True, False]
    attempt.check("more", "en")
    assert not attempt.is_outdated("more") and attempt.part("more").attempts == 2
