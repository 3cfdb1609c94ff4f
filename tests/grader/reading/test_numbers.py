"""Numbers as students type them. Expected values are worked out here, never taken from the reader."""

import math

import pytest

from grader.reading import read

# Each of these has one reading, the same in both languages.
ONE_READING = {
    6204.21: [
        "6204.21", "6204,21", "+6204.21",
        "  6204.21\n", "6 204,21", "6 204.21", "6\u00a0204,21", "6\u202f204,21\u00a0$",
        "6\u2009204,21", "6'204.21", "6’204.21", "6,204.21", "6.204,21", "06204.210 0",
        "６２０４．２１", "6204.21\u202c",
        "\ufeff62\u200b04.21", "$6,204.21", "$ 6204.21", "6204.21$", "6 204,21 $ CA", "6204,21 $CAD", "CA$6,204.21",
        "C$6204.21", "6204.21 US$", "CAD 6204.21", "6204.21 cad", "€6204.21", "6204,21 €", "6204.21 dollars",
        "6.20421e3", "6,20421E+03", "6.20421 E3",
        "6.20421e 3", "6.20421E +3", "6,20421 e + 3", "620421e -2", "620421 e − 2", "(a) 6204.21", "|-6204.21|",
        "6.20421*10^3", "6,20421 × 10³", "6.20421x10^3", "6.20421 X 10**3",
        "6.20421·10^(3)", r"6.20421 \times 10^{3}", "620421e-2", "6.20421k", "6,20421 k$", "0,00620421 M$",
        "P = 6204.21", "P=6204,21$", "=6204.21", "≈ 6204.21", "~6204.21", "10V = 6204.21", "₁₀V ≈ 6204.21",
        r"{}_{10}V_{x:\overline{20}|} \approx 6204.21", "Réponse : 6204,21", "Answer: 6204.21", "a) 6204.21",
        "The premium is $6,204.21.", "La prime est de 6 204,21 $.", "environ 6204,21", "6204.21 (rounded)",
        "6204.21 = P", "P = 1000 A = 6204.21", "6204.21.", "6204.21;", "'6204.21", '"6204.21"', "« 6204,21 »",
        "6 204,21 $²", "6204.21 $^2", "6204.21 dollars squared", "6204,21 dollars au carré", "6204.21 square dollars",
        "6204.21 $/an", "6 204,21 $ par année", "$6204.21 per year", "6204.21/yr", "6204.21 p.a.", "6204.21 ($)",
        r"$6\,204{,}21$", r"\$6{,}204.21", r"\(6204.21\)", r"\boxed{6204.21}", r"$P = 6204.21\text{ per year}$",
    ],
    -770.14: [
        "-770.14", "−770,14", "–770.14", "—770.14", "- 770.14", "-$770.14", "$-770.14", "−770,14 $", "V = -770.14",
        "－770.14", "(-770.14)", "-(770.14)",
    ],
    0.09405: [
        ".09405", ",09405", "0,09405", "0, 09405", "0·09405", "0,094 05", "9.4050%",
        "9,4050 %", r"9{,}4050\,\%", "94.05‰",
        "9.4050 percent", "9,4050 pour cent", "94,05 pour mille", "9.4050％", "9.4050e-2",
        "9,4050 × 10⁻²", "9.4050*10^-2",
        "q^(1)_x ≈ 0.09405", "P(T<=3, J=1) = 0.09405", "probability between 2 and 3 = 0.09405",
        "0.09405...", "0.09405…",
    ],
    14: ["14", "14.", "14,0", "14 ans", "14ans", "14 Years", "14 years old", "14 années.", "n = 14 ans", "14 jours"],
    0.123: ["0,123", "0.123"],
    1234.567: ["1234,567", "1234.567", "1 234,567", "1,234.567", "1.234,567"],
    1234567: ["1,234,567", "1.234.567", "1 234 567", "1'234'567"],
    83 / 630: [
        "83/630", "83 ÷ 630", "83⁄630", r"\frac{83}{630}", r"\dfrac {83} {630}", "q = 1 - 547/630", "83/630*100%",
    ],
    0.1317: ["83/630 = 0.1317", "q = 83/630 ≈ 0,1317", "83/630\n= 0.1317", "q = min(1, 83/630) = 13.17%"],
    0.002: ["2e-3", "2E-3", "2‰"],
    1.5: ["1½", "1 ½", "3*½", r"\frac32", r"\frac3{2}", r"\frac{3}2", "√2.25", r"\sqrt[3]{3.3750}", "racine(2,25)"],
    2500 * (1 - math.exp(-4)) + 3750: [
        "2500(1-e^-4)+3750", "=2500*(1-EXP(-4))+3750", "2 500 × [1 − e⁻⁴] + 3 750", "2500$ x (1-eˆ-4) + 3750$",
        r"2500\left(1-\mathrm{e}^{-4}\right)+3750", "(1-e**-4)2500+3750", "2500(1-e^^-4)+3750",
    ],
    math.log(2) / 0.05: ["ln(2)/0.05", "ln2/0,05", "Ln 2 / 5%", r"\frac{\ln 2}{0.05}"],
    -4: ["-2^2", "-2²", "2*-2", "8/-2", "1-2-3", "-16/2/2"],
    512: ["2^3^2", "2**9", "2⁹"],
}  # fmt: skip

TWO_READINGS = [
    ("6,204", "en", [6204, 6.204]),
    ("6,204", "fr", [6.204, 6204]),
    ("6.204", "en", [6.204]),
    ("6.204", "fr", [6.204, 6204]),
    ("P = -$6,204", "en", [-6204, -6.204]),
    ("9,405 %", "fr", [0.09405, 94.05]),
    ("1,500+2,250", "en", [3750, 3.75]),
    ("1,500+2,25", "en", [3.75]),
    ("1,500*0.5", "fr", [750]),
    ("1,500+2.250", "en", [1502.25]),
    ("(770.14)", "en", [-770.14, 770.14]),
    ("(770,14 $)", "fr", [-770.14, 770.14]),
    ("$(1,770)", "en", [-1770, -1.77, 1770, 1.77]),
    ("1.05^1/12", "en", [1.05 / 12, 1.05 ** (1 / 12)]),
    ("e^-0.05*10", "en", [math.exp(-0.05) * 10, math.exp(-0.5)]),
    ("1-e-4", "en", [-3 - math.e, 1 - math.exp(-4)]),
    ("1/2(3+1)", "en", [2, 1 / 8]),
    ("log(100)", "en", [math.log(100), 2]),
    ("0.1317 (83/630)", "en", [0.1317, 0.1317 * 83 / 630]),
    ("2500 (1-0.2)", "en", [2000]),
]


@pytest.mark.parametrize(("text", "value"), [(text, value) for value, texts in ONE_READING.items() for text in texts])
def test_a_number_has_one_reading_in_both_languages(text, value):
    for language in ("fr", "en"):
        assert [reading.value for reading in read(text, language)] == pytest.approx([value], rel=1e-12)


@pytest.mark.parametrize(("text", "language", "values"), TWO_READINGS)
def test_the_preferred_reading_comes_first(text, language, values):
    assert [reading.value for reading in read(text, language)] == pytest.approx(values, rel=1e-12)


@pytest.mark.parametrize("text", ["", " ", "\u00a0\t\n", "\u200b\ufeff \u202c", " " * 500])
def test_blank_text_has_no_reading(text):
    assert read(text, "en") == ()


@pytest.mark.parametrize(
    ("text", "is_plain", "is_fraction"),
    [
        *[(text, True, False) for text in ("5", "-$5.20", "5 %", "-5‰", "P = 14 ans", "(7.1)", "6.2e3", "10^-3")],
        *[(text, True, False) for text in ("6.2*10^3", "-6,2×10⁻³")],
        *[(text, False, True) for text in ("83/630", "-83/630", r"-\frac{83}{630}", "(83/630)", "½")],
        *[(text, False, False) for text in ("1+1", "2*3", "8.3/63", "1/2/3", "2^3", "6*10^0.5", "e", "(1+1)%")],
    ],
)
def test_the_form_of_a_number_is_known(text, is_plain, is_fraction):
    reading = read(text, "en")[0]
    assert (reading.is_plain, reading.is_fraction) == (is_plain, is_fraction)


@pytest.mark.parametrize(
    ("text", "decimals"),
    [
        ("6204", []),
        ("0.01320", [(4, 0.000005)]),
        ("-6 204,20 $", [(6, 0.005)]),
        ("9.405%", [(4, 0.0005)]),
        ("6.2e3", [(2, 0.05)]),
        (r"\sqrt[2.5]{3*0.25}", [(2, 0.05), (2, 0.005)]),
    ],
)
def test_decimals_tell_how_precisely_they_were_typed(text, decimals):
    assert [(each.significant, each.half_unit) for each in read(text, "en")[0].decimals] == decimals


@pytest.mark.parametrize(
    ("text", "rank", "value"),
    [("9.4%", 0, 0.099), ("6.2e3", 0, 6700), ("-1.5", 0, -2), ("2*1.5+3*1.5", 0, 8.5), ("2*1.5+3*1.5", 1, 9)],
)
def test_a_nudge_moves_one_literal_in_its_own_scale(text, rank, value):
    assert read(text, "en")[0].at({}, nudge=(rank, 0.5)) == pytest.approx(value)
