"""The class report: its figures against the standard library's, and its pages read back."""

import statistics

import pytest

from tests.viager.reports.classroom import marked, text_of
from tests.viager.sets.classroom import by_hand, issued_set
from viager.marking import Decisions, Override
from viager.reports.class_report import class_report
from viager.reports.class_statistics import summarize

PARTS = ("q1", "q_deferred", "expectation")
QUESTIONS = [{"exercise": "2.11", "parts": [part]} for part in PARTS]
RIGHT = [(1, 1, 1), (1, 1, 0), (1, 0, 0), (0, 1, 0), (0, 0, 0)]


def answering(issued, typed, **options):
    """`typed(student's index, question's index in the set, right answer)` gives each answer; None is a blank."""
    answers = {}
    for index, paper in enumerate(issued.papers):
        for item in paper.items:
            value = typed(index, item.question.number - 1, by_hand(item.question.givens)[item.part])
            answers.setdefault(paper.owner, {})[item.name] = "" if value is None else value
    return marked(issued, answers, **options)


@pytest.fixture(scope="module")
def five_and_an_absence():
    issued = issued_set(*QUESTIONS, owners=6, shuffle=True, title="Quiz #1")
    return answering(issued, lambda s, q, right: None if s == 5 else right if RIGHT[s][q] else 777)


def test_the_figures_follow_items_through_a_shuffle(five_and_an_absence):
    summary, totals, columns = summarize(five_and_an_absence), list(map(sum, RIGHT)), list(zip(*RIGHT, strict=True))
    assert [(each.task.part, each.students) for each in summary.tasks] == [(part, 5) for part in PARTS]
    for figures, column in zip(summary.tasks, columns, strict=True):
        rest = [total - own for total, own in zip(totals, column, strict=True)]
        assert figures.difficulty == pytest.approx(statistics.mean(column))
        assert figures.discrimination == pytest.approx(statistics.correlation(column, rest))
    alpha = 3 / 2 * (1 - sum(map(statistics.variance, columns)) / statistics.variance(totals))
    assert summary.reliability == pytest.approx(alpha)


def test_the_page_gives_them_and_names_nobody(five_and_an_absence):
    text = text_of(class_report(five_and_an_absence).data)
    for expected in (
        "Quiz #1 – Class report",
        "Graded Held Absent 5 0 1",
        "1.4 (47%)",
        "2.11 Find the expected",
        "5 0 20%",
    ):
        assert expected in text
    assert "mostly chance" in text
    assert "0000" not in text and "Student 1" not in text


def test_named_mistakes_and_an_answer_shared_by_strong_students():
    def typed(student, question, right):
        return 1.07 * right if question == 2 else 1 - right if question == 0 and student < 4 else right

    text = text_of(class_report(answering(issued_set(*QUESTIONS, owners=9), typed)).data)
    assert "Q1a 2.11 4 of 9 You found the probability of the opposite event" in text
    assert "Q3a 2.11 5 of 5 their key times 1.070" in text


def test_each_exercise_of_a_pick_has_its_own_line():
    issued = issued_set({"pick": ["2.20", "2.22"], "points": 3}, owners=8)
    summary = summarize(marked(issued, {paper.owner: {"Q1a": paper.items[0].answer} for paper in issued.papers}))
    drawn = [paper.questions[0].exercise for paper in issued.papers]
    firsts = {each.task.exercise: (each.students, each.difficulty) for each in summary.tasks if each.task.item == "Q1a"}
    assert firsts == {"2.20": (drawn.count("2.20"), 1), "2.22": (drawn.count("2.22"), 1)}


@pytest.mark.parametrize(
    ("size", "present", "options", "expected"),
    [
        (1, True, {}, "La fidélité ne se calcule pas"),
        (3, True, {"decisions": Decisions().dropping("Q2")}, "donc omises : Q2a"),
        (3, True, {"decisions": Decisions().dropping("all")}, "Aucune question ne vaut de points"),
        (3, True, {"decisions": Decisions().crediting("all")}, "3 (100 %)"),
        (3, False, {}, "Aucune copie n’est corrigée"),
        (3, False, {"overrides": [Override("00001", "Q1a", 1)]}, "1 (33 %)"),
    ],
)
def test_classes_with_little_to_measure(size, present, options, expected):
    issued = issued_set(*QUESTIONS, owners=size, language="fr")
    text = text_of(class_report(answering(issued, lambda s, q, right: right if present else None, **options)).data)
    assert expected in text and "nan" not in text.split()


def test_slips_are_counted_by_kind_and_told_in_words():
    issued, answers = issued_set({"exercise": "7.4", "parts": ["v1"]}, owners=6), {}
    for index, paper in enumerate(issued.papers):
        g = paper.questions[0].givens
        fund, q = g["premium"] * (1 + g["i"]), g["q"][0]
        left = fund + g["benefit"] * q if index < 4 else g["premium"] * (1 - g["i"]) - g["benefit"] * q
        answers[paper.owner] = {"Q1a": f"{left / (1 - q):.2f}"}
    marks = marked(issued, answers)
    (signs,) = summarize(marks).mistakes
    assert (signs.students, signs.asked) == (6, 6)
    assert signs.lesson.startswith("These answers come from reversing a sign.")
    assert r"The commonest case: You would get this by reversing the sign of $b\,q_{" in signs.lesson
    assert "Q1a 7.4 6 of 6 These answers come from reversing a sign." in text_of(class_report(marks).data)
