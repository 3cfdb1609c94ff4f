import pytest

from exercises import Wording, load_bank, make_problem
from tests.viager.web.own_exercises.every_kind import EXERCISE
from viager.web.asked_parts import part_rows, symbols_hint
from viager.web.blocks import for_katex

ROWS = part_rows(Wording(make_problem(EXERCISE), "en"))
NUMBER = ROWS[0][0]


def test_parts_of_a_grid_share_a_row():
    assert [[question.letter for question in row] for row in ROWS] == [["a", "b"], ["c"], ["d"]]


def test_a_question_holds_no_answer():
    shown = repr([value for row in ROWS for part in row for name, value in vars(part).items() if name[0] != "_"])
    assert "Double $b$" in shown and "200" not in shown and "207" not in shown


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
    assert NUMBER.reading(typed, language, {}) == line


def test_a_box_that_is_no_calculator_works_nothing_out():
    assert "42" in NUMBER.reading("6*7", "en", {})
    assert "42" not in NUMBER.reading("6*7", "en", {}, calculator=False)


RESERVES = Wording(make_problem(load_bank()["7.4"]), "en")
(_,), (SECOND,) = part_rows(RESERVES)


@pytest.mark.parametrize(
    ("typed", "language", "line"),
    [
        ("b q50", "en", r"Read as $b\,q_{50} = 5$, where ${b = 1{,}000}$; ${q_{50} = 0.005}$"),
        ("(a)+i", "fr", "Lu ainsi : $\\text{(a)} + i = 2{,}56$, où ${\\text{(a)} = 2{,}5}$\u00a0; ${i = 6\\,\\%}$"),
        ("P", "en", "Read as $P = 13.10$. A symbol alone earns no marks: type its value, or a calculation."),
    ],
)
def test_the_reading_line_gives_each_symbols_value(typed, language, line):
    assert SECOND.reading(typed, language, boxes={"v1": "5/2"}) == line


@pytest.mark.parametrize("typed", ["v", "2(a)", "1000*d"])
def test_a_box_that_is_no_calculator_knows_no_symbol(typed):
    assert SECOND.reading(typed, "en", {"v1": "3"}, calculator=False).endswith("A number is expected, such as 1234.56.")


def test_the_hint_names_some_symbols_and_an_earlier_part():
    assert symbols_hint(RESERVES).en.endswith("(b, P, i, q50…), and (a) for your answer to part (a).")
    assert "(a)" not in symbols_hint(RESERVES, guided=True).en


def test_money_signs_and_angles_are_made_safe_for_katex():
    ours = r"\$5 and \$6, $a_{\angl{n}} = 5\$$"
    assert for_katex(ours) == r"\$5 and \$6, $a_{\angl{\(\scriptstyle n\)}} = 5\text{\textdollar}$"
