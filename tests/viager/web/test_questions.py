import pytest

from exercises import Wording, make_problem
from tests.viager.web.own_exercises.every_kind import EXERCISE
from viager.web.blocks import for_katex
from viager.web.questions import Question, question_rows

ROWS = question_rows(Wording(make_problem(EXERCISE), "en"))
NUMBER = Question("n", "a", "", "")


def test_parts_of_a_grid_share_a_row():
    assert [[question.letter for question in row] for row in ROWS] == [["a", "b"], ["c"], ["d"]]


def test_a_question_holds_no_answer():
    assert "200" not in repr(ROWS) and "207" not in repr(ROWS)


@pytest.mark.parametrize(
    ("typed", "language", "line"),
    [
        ("  ", "en", ""),
        ("0,05", "en", "Read as $0.05$"),
        ("0.05", "fr", "Lu ainsi : $0{,}05$"),
        ("1/4", "en", r"Read as $\frac{1}{4} = 0.25$"),
        ("2/3", "en", r"Read as $\frac{2}{3} \approx 0.66666667$"),
    ],
)
def test_the_reading_line(typed, language, line):
    assert NUMBER.reading(typed, language) == line


def test_a_box_that_is_no_calculator_works_nothing_out():
    assert "42" in NUMBER.reading("6*7", "en")
    assert "42" not in NUMBER.reading("6*7", "en", calculator=False)


def test_money_signs_and_angles_are_made_safe_for_katex():
    ours = r"\$5 and \$6, $a_{\angl{n}} = 5\$$"
    assert for_katex(ours) == r"\$5 and \$6, $a_{\angl{\(\scriptstyle n\)}} = 5\text{\textdollar}$"
