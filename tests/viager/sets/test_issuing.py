import pickle
import re
from collections import Counter
from fractions import Fraction
from itertools import cycle

import pytest

from exercises import UserError, Wording, make_problem
from grader import Verdict, grade
from grader.roster import Student
from tests.sweeps import sweep
from tests.viager.sets.classroom import BANK, bank_with, by_hand, issued_set, narrow_bank, revised_bank, students
from viager.sets import extend, issue, make_set, restore

FORCES = {"exercise": "2.11"}


def numbers(issued):
    return [paper.questions[0].values for paper in issued.papers]


def test_each_student_has_their_own_numbers_and_the_right_key():
    issued = issued_set({"exercise": "2.11", "parts": ["q1", "expectation"]}, owners=100)
    assert len(set(numbers(issued))) == len({paper.code for paper in issued.papers}) == 100
    for paper in issued.papers:
        assert re.fullmatch(r"[^\W\dAEIOUL][2-9][A-Z]-[A-Z][2-9][A-Z]", paper.code)
        assert [item.name for item in paper.items] == ["Q1a", "Q1b"]
        for item in paper.items:
            assert item.answer == pytest.approx(by_hand(item.question.givens)[item.part], rel=1e-12)


def test_papers_come_from_the_secret():
    assert issued_set(FORCES) == issued_set(FORCES)
    first, second = (issued_set(FORCES, owners=10, secret=None) for _ in range(2))
    assert len(first.secret) == 64 and numbers(first) != numbers(second)
    assert first.secret not in repr(first)
    for paper in issued_set(FORCES, owners=10).papers:
        for seed in (paper.owner, int(paper.owner), paper.code):
            assert make_problem(BANK["2.11"], seed).givens != paper.questions[0].givens


def test_no_numbers_repeat_until_none_are_left():
    question_set, bank = make_set({"question": [FORCES]}), narrow_bank()
    six = issue(question_set, students(6), bank)
    assert len(set(numbers(six.issued))) == 6 and not six.notes
    more = extend(six.issued, students(15), bank)
    assert sorted(Counter(numbers(more.issued)).values()) == [2, 2, 2, 3, 3, 3]
    assert "only 6 variant" in more.notes[0].en


def test_a_late_student_changes_nobody_and_gets_the_numbers_that_are_left():
    bank = narrow_bank()
    before = issued_set(FORCES, owners=students(6)[1:], bank=bank)
    roster = [students(1)[0], Student("00002", "Renamed"), *students(5)[2:]]
    after, new, notes = extend(before, roster, bank)
    assert new == ("00001",) and after.papers[:5] == before.papers and after.secret == before.secret
    assert len(set(numbers(after))) == 6
    assert after.names["00002"] == "Renamed" and "00006" in notes[0].en


@pytest.mark.parametrize(
    ("question", "warned"),
    [({"numbers": "course"}, True), ({"numbers": "course", "parts": ["annuity"]}, False), ({}, False)],
)
def test_the_instructor_is_told_when_a_wrong_method_passes_on_fixed_numbers(question, warned):
    """On the course's numbers, a step of 0.05 year is too short to tell the two Euler methods apart."""
    notes = issue(make_set({"question": [{"exercise": "7.17", **question}]}), students(3), BANK).notes
    assert ["a wrong method can give the right answer to 'v_one_step'" in note.en for note in notes] == [True] * warned


def test_course_and_hand_set_numbers():
    issued = issued_set(
        FORCES | {"numbers": "course"}, FORCES | {"numbers": {"n": 3}}, FORCES | {"givens": {"n": 2}}, owners=8
    )
    course = {"mu1": 0.1, "mu2": 0.4, "n": 10, "defer": 5}
    for paper in issued.papers:
        assert [question.givens for question in paper.questions[:2]] == [course, course | {"n": 3}]
        assert paper.questions[2].givens["n"] == 2
    assert len({paper.questions[2].values for paper in issued.papers}) == 8


def test_hand_set_numbers_that_no_draw_suits_are_refused():
    with pytest.raises(UserError, match=r"Question 1: No draw .* must be positive"):
        issued_set(FORCES | {"givens": {"mu1": 0, "mu2": 0}})


def test_an_item_is_named_as_on_its_paper_and_points_add_up():
    questions = [FORCES | {"parts": ["q1", "density", "expectation"], "points": 0.1}, {"exercise": "2.21", "points": 2}]
    issued = issued_set(*questions, shuffle=True, owners=12)
    assert {tuple((item.name, item.in_set) for item in paper.items) for paper in issued.papers} == {
        (("Q1a", "Q1a"), ("Q1b", "Q1b"), ("Q1c", "Q1c"), ("Q2a", "Q2a")),
        (("Q1a", "Q2a"), ("Q2a", "Q1a"), ("Q2b", "Q1b"), ("Q2c", "Q1c")),
    }
    assert issued.items == ("Q1a", "Q1b", "Q1c", "Q2a", "Q2b", "Q2c")
    for paper in issued.papers:
        assert sum(item.points for item in paper.items) == Fraction(21, 10)
        assert all(issued.variant(paper.variant_code(q)) == (paper, q) for q in paper.questions)
    assert issued.variant("VG-AAAAAA1") is None


def test_a_paper_does_not_pick_an_exercise_twice():
    pick = {"pick": ["2.11", "2.21", "2.4"]}
    issued = issued_set(pick, pick, FORCES, {"topic": "single_decrements"}, owners=12)
    assert {paper.questions[0].exercise for paper in issued.papers} == {"2.21", "2.4"}
    for paper in issued.papers:
        assert len({question.exercise for question in paper.questions}) == 4
        assert BANK[paper.questions[3].exercise].topic.id == "single_decrements"


def test_versions_are_lettered():
    issued = issue(make_set({"question": [FORCES]}), 28, BANK).issued
    assert issued.versions[:2] + issued.versions[-3:] == ("A", "B", "Z", "AA", "AB")
    assert issued.only(["b", issued.papers[0].code]).versions == ("A", "B")
    with pytest.raises(UserError, match="cannot be added"):
        extend(issued, students(1), BANK)


@pytest.mark.parametrize(
    ("owners", "words"),
    [(0, "At least one"), ([], "At least one"), (10**9, "limit of 20,000"), (students(1) * 2, "repeated")],
)
def test_an_impossible_class_is_refused(owners, words):
    with pytest.raises(UserError, match=words):
        issue(make_set({"question": [FORCES]}), owners, BANK)


def test_an_instructors_tolerance_is_frozen_and_never_refuses_the_answer_as_asked():
    question = FORCES | {"numbers": "course", "tolerance": {"q1": 0.01, "q_deferred": 0}}
    [frozen] = issued_set(question, tolerance="10%", owners=1).papers[0].questions
    problem = restore(frozen, BANK).problem

    def verdict(part, typed):
        return grade(problem, {part: typed}, "en")[part].verdict

    assert [verdict("q1", "0.208"), verdict("expectation", "2.2"), verdict("q_deferred", "0.08153")] == ["correct"] * 3
    assert Verdict.CORRECT not in [
        verdict("q1", "0.21"),
        verdict("expectation", "2.21"),
        verdict("q_deferred", "0.08154"),
    ]


def test_a_changed_exercise_is_reported_and_the_issued_key_kept():
    [frozen] = issued_set(FORCES | {"numbers": "course", "parts": ["density", "expectation"]}).papers[0].questions
    assert restore(frozen, BANK).changes == ()
    problem, current, changes = restore(frozen, revised_bank())
    assert [(change.part, change.issued) for change in changes] == [("density", "0.1*exp(-0.5*t)"), ("expectation", 2)]
    assert changes[1].now == current.keys["expectation"].answer == pytest.approx(1 / 0.6)
    results = grade(problem, {"density": "0.1e^(-t/2)", "expectation": "2"}, "en")
    assert [result.verdict for result in results.values()] == [Verdict.CORRECT] * 2


def test_last_digits_and_respelt_formulas_are_no_change():
    [frozen] = issued_set(FORCES | {"numbers": "course", "parts": ["density", "expectation"]}).papers[0].questions
    assert restore(frozen._replace(answers=("exp(-t/2)/10", 2 + 1e-14)), BANK).changes == ()


def test_an_exercise_that_is_gone_is_named():
    [frozen] = issued_set(FORCES).papers[0].questions
    with pytest.raises(UserError, match=r"Exercise 2\.11 is no longer"):
        restore(frozen, bank_with(id="2.111"))


@pytest.mark.parametrize("exercise", sweep(BANK, quick=3), ids=lambda exercise: exercise.id)
def test_any_part_can_be_asked_alone(exercise):
    problem = make_problem(exercise)
    for language in ("fr", "en"):
        statement = [block for block in Wording(problem, language).statement() if isinstance(block, str)]
        for part in problem.keys:
            alone = Wording(problem, language, [part])
            assert [block for block in alone.statement() if isinstance(block, str)] == statement
            prose = re.sub(r"\$.*?\$", "", alone.prompt(part).replace(r"\$", ""))
            assert not re.search(r"(?<!\w)\([a-h]\)|(previous|preceding) part|(partie|question) précédente", prose)
            assert alone.shown_markdown(problem.keys[part]) in "".join(map(str, alone.solution()))


def test_a_given_set_by_hand_that_breaks_the_draw_of_another_is_refused():
    with pytest.raises(UserError, match="cannot be drawn with these givens"):
        issued_set({"exercise": "7.4", "givens": {"benefit": 0}})


class OtherProcess:
    """Stands for a pool: every second batch goes to a copy of the job, as it would in another process."""

    def __init__(self):
        self.solved = 0

    def map(self, job, batches, bank, processes):
        jobs = cycle([pickle.loads(pickle.dumps(job)), job])
        for batch in batches:
            solved = pickle.loads(pickle.dumps(next(jobs)(batch, bank)))
            self.solved += len(solved)
            yield solved


@pytest.mark.parametrize("bank", [BANK, narrow_bank()], ids=["many variants", "six variants"])
def test_solving_in_other_processes_changes_no_paper_and_no_note(bank, monkeypatch):
    monkeypatch.setattr("viager.sets.issuing._QUESTIONS_A_PROCESS", 1)
    monkeypatch.setattr("viager.sets.issuing.usable_cores", lambda: 2)
    questions = [{**FORCES, "tolerance": 0}, {**FORCES, "numbers": "course"}, {"pick": ["2.3", "2.4", "2.11"]}]
    question_set, pool = make_set({"question": questions, "shuffle": True}), OtherProcess()
    shared = issue(question_set, students(14), bank, secret="test", pool=pool)
    assert shared == issue(question_set, students(14), bank, secret="test")
    assert pool.solved > 14
