"""A printed line cannot disagree with the value it leads to: the reader gets that value back from it."""

import math
from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from exercises import FORMULA, Part, Wording, exp, ln, make_problem, number, sqrt
from exercises.engine.expressions import Variable
from exercises.engine.line_breaks import laid_out
from exercises.engine.numbers import format_number, format_tex, round_half_up
from exercises.engine.printing import TexPrinter, atom, folded, symbol_piece, typed
from exercises.engine.templates import replace_angles
from exercises.engine.work import value_or_nan
from grader.reading import read
from tests.exercises.engine.sample import WHY, with_solution

T = Variable("t", "t", 0.2, 1.2, bit=1)
NUMBERS = st.sampled_from([-2, -0.5, 0.25, 1, 3, 12.5]).map(number)


def trees(leaves):
    def grow(inner):
        pair = st.tuples(inner, inner)
        return st.one_of(
            pair.map(lambda p: p[0] + p[1]),
            pair.map(lambda p: p[0] - p[1]),
            pair.map(lambda p: p[0] * p[1]),
            pair.map(lambda p: p[0] / p[1]),
            pair.map(lambda p: p[0] ** p[1]),
            st.tuples(st.sampled_from([exp, ln, sqrt, lambda e: -e]), inner).map(lambda p: p[0](p[1])),
        )

    return st.recursive(leaves, grow, max_leaves=5)


def moderate(expression):
    value = value_or_nan(expression, {})
    assume(math.isfinite(value) and 1e-6 < abs(value) < 1e6)
    return value


@settings(max_examples=300)
@given(trees(NUMBERS), st.sampled_from(["fr", "en"]), st.booleans())
def test_latex_reads_back_as_its_value(expression, language, in_symbols):
    value = moderate(expression)
    tex = TexPrinter(lambda leaf: atom(format_tex(leaf.number, language)), in_symbols)(expression)
    assert pytest.approx(value, rel=1e-9) in [reading.value for reading in read(tex, language)], tex


@settings(max_examples=300)
@given(trees(st.one_of(NUMBERS, st.just(T))))
def test_a_folded_formula_reads_back_as_its_value(expression):
    value = moderate(expression)
    text = typed(folded(expression, T.bit), repr)
    assert read(text, "en", ["t"])[0].at({"t": T.number}) == pytest.approx(value, rel=1e-9), text


def test_a_formula_is_shown_with_one_coefficient():
    def solve(g, w):
        t = w.variable("t", 0, 1)
        survival = w.step("S(t)", exp(-(g.fee / 20) * t**3 / 3), FORMULA, WHY)
        w.answer("f", g.fee * survival * 0.5, WHY)

    problem = make_problem(with_solution(solve, Part("f", FORMULA, "f(t)", WHY)))
    assert Wording(problem, "en").shown(problem.keys["f"]) == "10*exp(-t^3/3)"


@pytest.mark.parametrize(
    ("value", "decimals", "english", "french"),
    [
        (2.675, 2, "2.68", "2,68"),
        (0.15 * 0.5, 2, "0.08", "0,08"),
        (-1234567.891, 1, "−1,234,567.9", "−1\u00a0234\u00a0567,9"),
        (-0.0001, 2, "0.00", "0,00"),
        (3.4674e-06, None, "0.0000034674", "0,0000034674"),
    ],
)
def test_numbers_round_half_up_in_decimal(value, decimals, english, french):
    assert (format_number(value, "en", decimals), format_number(value, "fr", decimals)) == (english, french)


def test_rounding_to_tens():
    assert round_half_up(6205, -1) == 6210


def test_a_long_sum_is_broken_between_terms():
    rows = laid_out([["P"], ["111111111111111", "+ 222222222222222", "- 333333333333333"], ["1"]]).splitlines()
    assert rows[1:-1] == [r"P &= 111111111111111 + 222222222222222 \\", r"&\quad {} - 333333333333333 \\", "&= 1"]


def test_angles_keep_their_nested_braces():
    assert replace_angles(r"a_{x:\angl{2{,}5}}", lambda term: f"[{term}]") == "a_{x:[2{,}5]}"


def test_a_compound_status_is_bracketed_before_a_power():
    printer = TexPrinter(lambda leaf: symbol_piece(getattr(leaf, "symbol", "2")), in_symbols=True)
    assert printer(number(0.5, "A_{60:70}") ** 2) == "(A_{60:70})^{2}"


@given(st.integers(-(10**13), 10**13), st.sampled_from([0, 1, 4, 5, 6]), st.integers(0, 12), st.integers(1, 4))
def test_rounding_agrees_with_exact_arithmetic(digits, last, decimals, dropped):
    exact = Fraction(digits // 10 * 10 + last, 10 ** (decimals + dropped))
    rounded = Fraction(math.floor(abs(exact) * 10**decimals + Fraction(1, 2)), 10**decimals) * (-1 if exact < 0 else 1)
    assert round_half_up(float(exact), decimals) == float(rounded)
    assert Fraction(format_tex(float(exact), "en", decimals).replace("{,}", "")) == rounded
