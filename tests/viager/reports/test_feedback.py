"""Feedback PDFs, read back."""

import math
import re

import pytest

from grader.platforms.moodle import RESPONSES_REPORT
from grader.responses import Responses, Submission, VariantAnswers
from grader.roster import Student
from grader.tables import Cell, Place
from tests.viager.reports.classroom import RESPONSES, homework, marked, text_of
from tests.viager.sets.classroom import BANK, HOSTILE, by_hand, issued_set, revised_bank
from viager.marking import Decisions, Override, mark, mark_files
from viager.reports.feedback import feedback_files

Q1 = {"exercise": "2.11", "parts": ["q1"], "points": 2}


def texts(marks, bank=BANK):
    return {name: text_of(pdf.data) for name, pdf in feedback_files(marks, bank)}


@pytest.fixture(scope="module")
def sample():
    overrides = [Override("00103", "Q3a", 1.5, "Juste sur la copie")]
    return texts(mark_files(homework(), [("r.csv", RESPONSES)], BANK, overrides=overrides))


def test_everyone_graded_has_a_file_of_their_own(sample):
    assert [name[:5] for name in sample] == ["00101", "00102", "00103", "00104"]
    for name, text in sample.items():
        assert [id for id in ("00101", "00102", "00103", "00104", "00105") if id in text] == [name[:5]]


def test_answers_verdicts_and_points_in_the_papers_language(sample):
    text = sample["00102_Nguyễn, An.pdf"]
    for expected in ("Devoir 1 – Rétroaction", "8 / 10", "Votre réponse 0,1e^(-0,5t)", "Votre réponse 9,50 $", "0 / 2"):
        assert expected in text
    assert "Démarche juste. Cette réponse découle correctement de votre résultat en (a)." in text
    assert text.count("Solution") == 3


def test_an_override_is_shown_with_its_comment(sample):
    text = sample["00103_O'Neil, Sam.pdf"]
    for expected in ("4,5 / 10", "voir copie", "Illisible.", "Trop arrondi.", "de 0 à 1,5. Juste sur la copie"):
        assert expected in text


def test_the_solution_and_the_diagnosis_are_on_the_students_numbers():
    issued = issued_set(Q1, owners=2)
    right = [by_hand(paper.questions[0].givens)["q1"] for paper in issued.papers]
    first, second = texts(marked(issued, {"00001": {"Q1a": 1 - right[0]}, "00002": {"Q1a": right[1]}})).values()
    assert "the opposite event" in first and "Correct." in second
    shown = [f"{value:.5f}" for value in right]
    assert first.count(shown[0]) >= 2 and shown[1] not in first
    assert second.count(shown[1]) >= 2 and shown[0] not in second


def test_users_text_prints_as_typed_and_file_names_differ():
    hostile = " ".join(HOSTILE)
    issued = issued_set(Q1, owners=[Student("a/b", "#set <b>"), Student("a:b", "#set <b>")])
    answers = {"a/b": {"Q1a": '$x] #y "z'}, "a:b": {"Q1a": "w" * 5000}}
    found = texts(marked(issued, answers, overrides=[Override("a/b", "Q1a", 1, hostile)]))
    assert len(found) == 2 and not any("/" in name for name in found)
    text = next(iter(found.values()))
    assert "#set <b>" in text and '$x] #y "z' in text and hostile in text


def test_decisions_are_explained_and_a_corrected_key_is_the_one_shown():
    issued = issued_set(Q1, Q1 | {"parts": ["expectation"]}, owners=1)
    givens = issued.papers[0].questions[1].givens
    today = by_hand(givens | {"mu1": 2 * givens["mu1"]})["expectation"]
    decisions = Decisions().dropping("Q1").correcting("Q2")
    marks = marked(issued, {"00001": {"Q2a": today}}, revised_bank(), decisions=decisions)
    [text] = texts(marks, revised_bank()).values()
    second = text[text.rindex("Question 2") :]
    assert "This part counts for nobody." in text
    assert f"= {today:.3f}" in second[second.index("Expected") : second.index("Solution")]
    assert "2 / 2" in second and "Warning" not in second


def test_a_formula_answered_in_moodle_is_shown_at_the_point_asked():
    issued = issued_set({"exercise": "2.11", "parts": ["density"]}, owners=1)
    [paper], place = issued.papers, Place("moodle.csv", row=2)
    variant = VariantAnswers(
        1, paper.variant_code(paper.questions[0]), (Cell("0.5", "text", place),), place, RESPONSES_REPORT
    )
    sent = Submission("00001", "00001", "00001", None, place, {}, (variant,))
    [text] = texts(mark(issued, Responses({"00001": (sent,)}, (), {"00001": "submitted"}, (), ()), BANK)).values()
    value, time = map(float, re.search(r"which is ([\d.]+) at \S ?= ?([\d.]+)", text).groups())
    givens = paper.questions[0].givens
    assert value == pytest.approx(givens["mu1"] * math.exp(-(givens["mu1"] + givens["mu2"]) * time), rel=1e-3)


def test_a_slip_is_told_with_its_symbols_typeset():
    issued = issued_set({"exercise": "7.4", "parts": ["v1"]}, owners=1)
    g = issued.papers[0].questions[0].givens
    added = (g["premium"] * (1 + g["i"]) + g["benefit"] * g["q"][0]) / (1 - g["q"][0])
    (text,) = texts(marked(issued, {issued.papers[0].owner: {"Q1a": f"{added:.2f}"}})).values()
    assert "Known mistake. You would get this by reversing the sign of" in text
    assert "\\" not in text and "q_" not in text
