"""Formulas as students type them, against the same formulas in Python."""

from math import e, exp, isnan, log, sqrt

import pytest

from grader.reading import read

T = 0.7
PAA, PAM, MU, V, V0, V1, S, X = 0.83, 0.11, 0.04, 310.0, 120.0, 950.0, 0.3, 41.0
POINT = {"t": T, "paa": PAA, "pam": PAM, "mu": MU, "V": V, "V0": V0, "V1": V1, "s": S, "x": X}
DENSITY = 0.1 * exp(-0.5 * T)

ONE_READING = [
    ("t", DENSITY, [
        "0.1*exp(-0.5*t)", "0,1e^(-0,5t)", ".1Exp(-.5T)", "0.1 exp^(-0.5t)", "0.1E^(-0.5t)", "0,1.e^(-0,5.t)",
        "0.1 x e^(-t/2)", "e^(-t/2)/10", "e^(-0.5t)0.1", "0.1e⁻⁰·⁵ᵗ", "0.1𝑒^〖−0.5𝑡〗", "10%*e**(-t/2)",
        r"\frac{1}{10}e^{-t/2}", r"$0{,}1\,\mathrm{e}^{-0{,}5\,t}$", r"0.1\cdot\exp\left(-\tfrac t2\right)",
        r"0.1\exp\{-\frac12 t\}", "f(t) = 0.1e^(-0.5t)", "f_T(t) = 0.1e^(-0.5t), t > 0", "0,1e^(-0,5t) pour t ≥ 0",
        "0.1e^(-0.5t) (0 <= t < 10)", r"0.1e^{-0.5t}, \quad t \geq 0", "0.1e^(-0.5t) per year", "0.1/sqrt(e^t).",
    ]),
    ("t", 1 - 0.3 * T + 0.02 * T**2, ["1-0.3t+0.02t²", "1 − 0,3 t + 0,02 t^2", "(1-0.1t)(1-0.2t)", "1-t(0.3-0.02t)"]),
    ("t", T * exp(-T), ["te^-t", "t e^-t", "texp(-t)", "t/e^t"]),
    ("t", 2 * (1 - T), ["2|t-1|", "|2t-2|", "2abs(t-1)", r"2\left|t-1\right|", r"2\lvert t-1\rvert"]),
    ("t", T**3 / 3, ["t^3/3", "t³/3", "ttt/3"]),
    ("t", T**2 * exp(-T), ["t^2e^-t", "t²e⁻ᵗ"]),
    ("s t", S * sqrt(T), ["ssqrt(t)", "s√t", "t^0.5 s"]),
    ("x t", 2 * X * exp(-T), ["2xexp(-t)", "2 x e^-t"]),
    ("paa pam", -0.005 * PAA + 0.1 * PAM, [
        "-0.005paa+0.1pam", "d/dt paa = -0,005 Paa + 0,1 PAM", "paa' = 0.1p_am - 0.005p_aa", "0.1p^am-0.005pâa",
        "0.1p^{am} - 0.005p_{aa}", "0.1pᵃᵐ-0.005pᵃᵃ", "0.1pam(t)-0.005paa(t)", "0.1 tpam - 0.005 tpaa",
        r"\frac{d}{dt}{}_tp_x^{aa} = 0.1\,{}_tp_x^{am} - 0.005\,{}_{t}p^{aa}_{x}", "0.1ₜpₓᵃᵐ - 0.005ₜpₓᵃᵃ",
    ]),
    ("mu V", MU * (1000 - V), ["mu(1000-V)", "μ(1000-v)", "µ*(1000 - V_t)", r"\mu_{x+t}(1000-{}_tV)", "1000Mu-muV(t)"]),
    ("V V0 V1", V + V1 - V0, ["V+V1-V0", "v+v_1-V₀", "V+{}_tV^{(1)}-V^(0)"]),
]  # fmt: skip

SEVERAL_READINGS = [
    ("0.1e^-0.5t", [0.1 * exp(-0.5) * T, DENSITY]),
    ("0.1*e^-0.5*t", [0.1 * exp(-0.5) * T, DENSITY]),
    ("0.1exp-0.5t", [0.1 * exp(-0.5) * T, DENSITY]),
    ("0.1e^-(0.2+0.3)t", [0.1 * exp(-0.5) * T, DENSITY]),
    ("e^-0.5t*0.1", [0.1 * exp(-0.5) * T, DENSITY]),
    ("e^-0.5t(1-t)", [exp(-0.5) * T * (1 - T), exp(-0.5 * T) * (1 - T)]),
    ("e^-0.1t-e^-0.2t", [(exp(-0.1) - exp(-0.2)) * T, exp(-0.1 * T) - exp(-0.2 * T)]),
    ("e^-mu t", [exp(-MU) * T, exp(-MU * T)]),
    ("e^-t/2", [exp(-T) / 2, exp(-T / 2)]),
    ("e^-t^3/3", [exp(-(T**3)) / 3, exp(-(T**3) / 3)]),
    ("1.05^-2t", [1.05**-2 * T, 1.05 ** (-2 * T)]),
    ("1/2t", [T / 2, 1 / (2 * T)]),
    ("ln 2t", [log(2) * T, log(2 * T)]),
    ("0.1e-0.5t", [DENSITY, 0.1 * e - 0.5 * T]),
    ("0.1e -0.5t", [DENSITY, 0.1 * e - 0.5 * T]),
    ("0.1e(-0.5t)", [DENSITY, 0.1 * e * -0.5 * T]),
    ("2e-3t", [0.002 * T, 2 * exp(-3 * T)]),
    ("mu(t)", [MU, MU * T]),
]


@pytest.mark.parametrize(
    ("text", "variables", "value"), [(text, names, value) for names, value, texts in ONE_READING for text in texts]
)
def test_a_formula_has_one_reading_in_both_languages(text, variables, value):
    for language in ("fr", "en"):
        readings = read(text, language, variables.split())
        assert [reading.at(POINT) for reading in readings] == pytest.approx([value], rel=1e-12)
        assert isnan(readings[0].value)


@pytest.mark.parametrize(("text", "values"), SEVERAL_READINGS)
def test_every_honest_grouping_is_offered(text, values):
    assert [reading.at(POINT) for reading in read(text, "en", ["t", "mu"])] == pytest.approx(values, rel=1e-12)


def test_at_most_four_readings_are_offered():
    assert len(read("1/1,250e^-2t/2+log(t)", "en", ["t"])) == 4


def test_case_is_kept_when_it_tells_two_variables_apart():
    assert read("V-v", "en", ["v", "V"])[0].at({"v": 1, "V": 5}) == 4


def test_a_constant_keeps_its_value_where_a_formula_is_expected():
    assert read("1/4", "en", ["t"])[0].value == 0.25


@pytest.mark.parametrize("text", ["1/(t-2)", "ln(t-2)", "sqrt(1-t)", "(1-t)^0.5", "e^(999t)", "1e308t", "t^9^5"])
def test_an_undefined_point_gives_nan(text):
    assert isnan(read(text, "en", ["t"])[0].at({"t": 2}))
