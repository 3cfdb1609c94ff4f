"""Trial points make sense, tell mistakes apart, and stay where the quizzes already in a platform have them."""

import json
import math
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest

from exercises import make_problem
from exercises.engine.keys import FormulaKey
from grader.responses import read_responses
from tests.viager.export import platforms
from tests.viager.export.platforms import moodle_right
from tests.viager.export.test_platforms import exported, part_texts, stated_point
from tests.viager.sets.classroom import BANK, issued_set
from viager.marking import mark
from viager.sets import load_issued
from viager.sets.trial_points import best_round, trial

# Written by the first release: a set of every formula part, and the keys in its Moodle export.
FIRST_SET = load_issued(Path(__file__).with_name("first-release-issued.json"))
FIRST_KEYS = json.loads(Path(__file__).with_name("first-release-keys.json").read_text())


def formulas(problem):
    return {part: key for part, key in problem.keys.items() if isinstance(key, FormulaKey)}


def points_asked(exercise):
    parts = list(formulas(make_problem(BANK[exercise], None)))
    issued = issued_set({"exercise": exercise, "parts": parts}, owners=8)
    for question in exported(issued, "moodle")[0]:
        yield issued.variant(question.code)[1].givens, [stated_point(text) for text in part_texts(question)]


def test_each_system_of_equations_has_one_distribution_of_its_own():
    for _, points in points_asked("2.8"):
        assert points[0] == points[1] == points[2] != points[3] == points[4] == points[5]
        assert all(sum(point) == pytest.approx(1) and min(point) > 0 for point in points)


def test_the_probabilities_of_living_states_leave_room_for_death():
    for _, (forward, backward) in points_asked("M1"):
        p00, p01, p10, p11, start, end = forward
        assert forward == backward and p00 + p01 < 1 and p10 + p11 < 1 and start < end


def test_annuities_by_state_are_worth_less_than_the_annuity_certain():
    for givens, [point] in points_asked("2.10"):
        assert sum(point) < (1 - math.exp(-givens["delta"] * givens["n"])) / givens["delta"]


@pytest.mark.parametrize("exercise", [e for e in BANK if formulas(make_problem(e, None))], ids=lambda e: e.id)
def test_each_named_mistake_has_a_value_of_its_own(exercise):
    for seed in range(1, 21):
        problem = make_problem(exercise, seed)
        problem = replace(problem, trial_round=best_round(problem, problem.keys))
        for key in formulas(problem).values():
            assert [t.mistake for t in trial(problem, key).distinct_traps] == [t.mistake for t in key.traps]


def test_a_mistake_that_no_point_tells_apart_is_reported(monkeypatch):
    monkeypatch.setattr("viager.sets.trial_points._RELATIVE_TOLERANCE", 1.0)
    _, notes = exported(issued_set({"exercise": "2.11", "parts": ["density"]}, owners=1), "moodle")
    assert "part 'density': on some variants, a known mistake" in notes


@pytest.mark.parametrize(
    ("exercise", "part", "trial_round", "point"),
    [
        ("2.8", "d_aa", 1, [0.13, 0.33, 0.54]),
        ("2.8", "d_md", 1, [0.37, 0.39, 0.24]),
        ("2.10", "equation", 1, [9.0, 3.9]),
        ("M1", "forward", 1, [0.29, 0.62, 0.41, 0.42, 7.2, 13.0]),
        ("2.11", "density", 0, [2.4]),
        ("2.11", "density", 2, [1.4]),
    ],
)
def test_golden_points_never_move(exercise, part, trial_round, point):
    givens = {"mu1": 0.17, "mu2": 0.34} if exercise == "2.11" else {}
    problem = replace(make_problem(BANK[exercise], None, givens), trial_round=trial_round)
    assert list(trial(problem, problem.keys[part]).point.values()) == point


def todays_keys():
    questions = exported(FIRST_SET, "moodle")[0]
    keys = {question.code: [gap.answers[0].value for gap in question.gaps] for question in questions}
    assert all(moodle_right(gap, gap.answers[0].shown) for question in questions for gap in question.gaps)
    return keys


def report(student, keys):
    """An attempt at the first paper's variants."""
    prefix = FIRST_SET.papers[0].variant_code(FIRST_SET.papers[0].questions[0])[:-1]
    attempt = [
        (SimpleNamespace(body=code), [f"{value:.9f}" for value in values])
        for code, values in keys.items()
        if code.startswith(prefix)
    ]
    return f"{student}.csv", platforms.moodle_report(student, attempt, "en")[1]


def wrong_exercises(*reports):
    """For each student who answered, the exercises in which they lost marks."""
    marks = mark(FIRST_SET, read_responses(list(reports), FIRST_SET.items, FIRST_SET.directory), BANK)
    return [{i.question.exercise for i in student.items if i.points < i.out_of} for student in marks.graded]


def test_a_quiz_of_the_first_release_is_marked_at_its_own_points():
    assert wrong_exercises(report("00001", FIRST_KEYS)) == [set()]


def test_todays_quiz_of_the_same_set_is_marked_at_todays_points_only():
    keys = todays_keys()
    assert wrong_exercises(report("00001", keys)) == [set()]
    first_answers = dict(zip(keys, FIRST_KEYS.values(), strict=True))
    moved = {FIRST_SET.variant(code)[1].exercise for code in keys if code not in FIRST_KEYS}
    assert {"2.8", "2.10", "M1"} <= wrong_exercises(report("00001", first_answers))[0] <= moved


def test_both_quizzes_are_marked_together():
    assert wrong_exercises(report("00001", FIRST_KEYS), report("00002", todays_keys())) == [set(), set()]


def test_a_code_of_no_round_is_not_of_the_set():
    code = next(iter(FIRST_KEYS))
    assert FIRST_SET.variant(f"{code}B")[1].trial_round == 2
    assert [FIRST_SET.variant(each) for each in (f"{code}Z", f"{code}AA", f"{code[:-1]}A", "")] == [None] * 4


def test_a_letter_is_in_one_sum_at_most():
    def solve(g, w):
        first, second, third = (w.variable(name, 0, 1) for name in "abc")
        w.add_up([first, second])
        w.add_up([second, third])

    with pytest.raises(TypeError, match="in no other sum"):
        make_problem(replace(BANK["2.11"], solve=solve), None)
