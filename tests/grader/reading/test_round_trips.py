"""Whatever we print reads back as the same value."""

import math
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exercises.engine.language import LANGUAGES
from exercises.engine.numbers import format_number, format_tex, round_half_up
from grader.reading import Unreadable, read
from grader.reading.characters import respell
from grader.reading.reader import read_by_grammar, read_ordinary_number

POINT = {"t": 0.7, "x": 1.3, "mu": 0.04, "paa": 0.83, "V": 3.1, "V0": 1.2}
SYMBOLS = {"mu": r"\mu_{x+t}", "paa": "{}_tp_x^{aa}", "V": "{}_tV", "V0": "{}_tV^{(0)}"}
LEAVES = [*POINT, "1", "2", "10", "0.50", "1.250", "6204", "1234567.5", "2e-3", "1.5e2", "5%", "3‰", "e"]
SHAPES = [
    *(f"({{}}){operation}({{}})" for operation in "+-*/^"),
    *(f"{function}(({{}})+0)" for function in ("ln", "sqrt", "log10", "abs")),
    "-({})",
    "exp({})",
    "({})%",
]


def formula(draw, depth):
    if not depth or draw.random() < 0.2:
        return draw.choice(LEAVES)
    return draw.choice(SHAPES).format(formula(draw, depth - 1), formula(draw, depth - 1))


@pytest.mark.parametrize("language", LANGUAGES)
@given(digits=st.integers(-(10**9), 10**9), scale=st.integers(0, 9), decimals=st.integers(0, 8))
def test_a_formatted_number_reads_back(language, digits, scale, decimals):
    value = digits / 10**scale
    shown, rounded = format_number(value, language, decimals), round_half_up(value, decimals)
    for text in (shown, f"${shown}", f"{shown}$", f"{shown}\u00a0$", format_tex(value, language, decimals)):
        assert read(text, language)[0].value == rounded
    for text in (f"{shown}%", f"{shown}\u00a0%"):
        assert read(text, language)[0].value == pytest.approx(rounded / 100, rel=1e-15)


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_printed_reading_reads_back(language):
    draw = random.Random(2)
    checked = 0
    for _ in range(400):
        try:
            reading = read(formula(draw, 3), "en", list(POINT))[0]
        except Unreadable:
            continue
        value = reading.at(POINT)
        for printed in (reading.plain(language), reading.tex(language), reading.tex(language, SYMBOLS)):
            if len(printed) <= 200 and math.isfinite(value):
                again = read(printed, language, list(POINT))
                assert again[0].at(POINT) == pytest.approx(value, rel=1e-9), printed
                assert len(again) == 1 or language == "fr" or "{" in printed, printed
                checked += 1
    assert checked > 900


@pytest.mark.parametrize(
    ("text", "language", "plain", "tex"),
    [
        ("6204.21$", "fr", "6\u00a0204,21", r"6\,204{,}21"),
        ("6 204,20", "en", "6,204.20", "6{,}204.20"),
        ("6,204", "en", "6204", "6204"),
        ("9.4%", "fr", "9,4\u00a0%", r"9{,}4\,\%"),
        ("6.2E3", "en", "6.2e3", r"6.2 \times 10^{3}"),
        (",1e^(-,5T)", "en", "0.1*exp(-0.5*t)", r"0.1\,e^{-0.5\,t}"),
        ("[1-t]²/μ", "en", "(1 - t)^2/mu", r"\frac{\left(1 - t\right)^{2}}{\mu}"),
    ],
)
def test_a_reading_is_shown_in_the_language_of_the_paper(text, language, plain, tex):
    reading = read(text, language, list(POINT))[0]
    assert (reading.plain(language), reading.tex(language)) == (plain, tex)


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_short_cut_agrees_with_the_grammar(language):
    draw = random.Random(3)
    taken = 0
    for _ in range(2000):
        groups = [draw.choice(["0", "7", "42", "000", "204", "050", "1234"]) for _ in range(draw.randint(1, 3))]
        literal = "".join(group + draw.choice(".,., \u00a0\u202f") for group in groups)[:-1]
        text = draw.choice(["", " ", "-", "−", "$", "-$"]) + literal + draw.choice(["", " ", "%", " %", "\u00a0$"])
        if quick := read_ordinary_number(text, language):
            assert quick == read_by_grammar(respell(text), language, ()), text
            taken += 1
    assert taken > 800
