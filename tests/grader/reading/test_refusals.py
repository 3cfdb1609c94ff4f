"""What cannot be read is refused with its reason, and nothing else ever comes out."""

import math
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.reading import Unreadable, read

REFUSED = {
    "not one number": ["1 2", "1234 567", "0 123", "1,23,456", "1.2.3", "1 234'567", "6204. 21", "6204.21 6250"],
    "two answers": [
        "6204.21 or 6250", "6204,21 ou 6250", "6204.21 ; 6250", "6204, 21", "a = 1, b = 2", "a=1 b=2", "a: 1, b: 2",
        "P = 6204 or P = 6250", "6204 $ ou P = 6250", "a=1;b=2", "$100 $200", "100\n200", "100\t200", "5% 10", "(1),5",
        "1 | 2", "1|2|3",
    ],
    "number is expected": ["nan", "inf", "t", "2x", "aucune idée", "__import__('os')", "14 ans 3 mois", r"\input{a}"],
    "finite real": ["1/0", "9^9^9^9", "1e999", "1/1e999", "1e308*10", "sqrt(-1)", "(-8)^(1/3)", "ln(0)", "0^-1"],
    "decimal marks": ["1,5+2.5"],
    "value is missing": ["P =", "=", "$", ".", "CAD"],
    "missing after": ["1+", "2^", "-", "770.14-", "ln", r"\frac{1}"],
    "missing near": ["1+*2", "*2", "()", "5%%"],
    "not closed": ["2(1+3", "[1+3)", "|1+3"],
    "never opened": ["1+3)"],
    "not understood here": ["5!", "<5", "x >= 5", "83:630", "6204 ± 1", "5?", "\ud800", "\uf02d5"],
    "200 characters": ["1" * 201, "1+" * 5000 + "1", "½" * 100],
    "30 levels": ["(" * 31 + "1" + ")" * 31, "-" * 150 + "1", "1^" * 90 + "1", "√" * 100 + "1"],
}  # fmt: skip

PIECES = [
    *"0123456789.,' +-*/^()[]{}|%‰$=;:_eEtTxV²⁻½√μ−×\\\n\u200b\ud800ﬆİſ٣",
    *("exp", "ln", "log", "sqrt", r"\sqrt[", r"\frac", r"\left(", r"\right)", r"\text{", "{}_t", "(t)"),
    *("paa", "mu", "e^-", "0.5t", "1e308", "1,500", "ans", " or ", "per"),
]


def refusal(text, variables=()):
    with pytest.raises(Unreadable) as caught:
        read(text, "en", variables)
    return caught.value.text


@pytest.mark.parametrize(
    ("text", "reason"),
    [pytest.param(text, reason, id=ascii(text[:20])) for reason, texts in REFUSED.items() for text in texts],
)
def test_a_refusal_gives_its_reason(text, reason):
    message = refusal(text)
    assert reason in message.en
    assert message.fr != message.en


@pytest.mark.parametrize(
    ("text", "name"), [("0.1*exp(-0.5*z)", "z"), ("sin(t)", "sin"), ("0.02t2", "t2"), ("1-0.3x+0.02x^2", "x")]
)
def test_an_unknown_name_is_told_the_variables_allowed(text, name):
    assert refusal(text, ["t", "s"]).en == f"'{name}' is not a variable of this question. Use only: t, s."


@pytest.mark.parametrize("text", ["t+1/0", "t*sqrt(-1)", "f = t or f = 2t", "exp(-t):2"])
def test_a_formula_that_no_point_can_save_is_refused(text):
    assert refusal(text, ["t"]).en


def test_a_message_quotes_only_a_short_excerpt():
    assert refusal("z" * 200).en.count("z") <= 16


@pytest.mark.parametrize(
    ("text", "value"),
    [("(" * 30 + "t" + ")" * 30, 1), ("t" * 200, 1), ("t+" * 99 + "t", 100), ("1^1^(" * 14 + "t" + ")*1" * 14, 1)],
    ids=["brackets", "factors", "terms", "powers"],
)
def test_text_at_the_limits_is_read_and_printed(text, value):
    assert check(text, "en", ["t"])[0].at({"t": 1}) == value


def check(text, language, variables):
    try:
        readings = read(text, language, variables)
    except Unreadable as error:
        assert error.text.fr.encode()
        assert len(error.text.en) < 150
        return ()
    assert len(readings) <= 4
    for reading in readings:
        assert math.isfinite(reading.value) or variables
        assert not math.isinf(reading.at(dict.fromkeys(variables, 0.5), nudge=(0, 0.1)))
        assert reading.plain(language)
        assert reading.tex(language).count("{") == reading.tex(language).count("}")
    return readings


def test_a_jumble_of_likely_pieces_is_read_or_refused():
    draw = random.Random(1)
    texts = ["".join(draw.choices(PIECES, k=draw.randint(1, 7))) for _ in range(6000)]
    readable = [check(text, draw.choice(["fr", "en"]), draw.choice([(), ("t", "V", "mu", "paa")])) for text in texts]
    assert sum(map(bool, readable)) > 300


@given(st.text(st.characters(), max_size=250))
def test_any_text_is_read_or_refused(text):
    check(text, "fr", ("t",))
