"""Answers that use the statement's symbols. Expected values come from the statements, as a student reads them."""

import math
import re
from functools import cache

import pytest

from exercises import (
    FACTOR,
    FORMULA,
    MONEY,
    PROBABILITY,
    RATE,
    Exercise,
    Given,
    Part,
    Table,
    Text,
    Topic,
    Wording,
    load_bank,
    make_problem,
)
from exercises.engine.keys import ChoiceKey, NumberKey
from exercises.engine.language import LANGUAGES
from grader import Rules, grade
from grader.boxes import Boxes, cited_by
from grader.grading import grade_step, standalone
from grader.reading import Unreadable
from grader.symbols import meanings
from tests.sweeps import sweep

BANK = load_bank()
USUAL = Rules()
# The Standard Ultimate Life Table at 5%, as the textbook prints it.
A40, DUE40, E40, A70, SECOND70 = 0.12106, 18.4578, 0.60920, 0.42818, 0.21467


@cache
def course(exercise):
    return make_problem(BANK[exercise])


def result(exercise, text, place=None, language="en", rules=USUAL, **earlier):
    problem = course(exercise) if isinstance(exercise, str) else exercise
    parts = list(problem.keys)
    if place is None:
        place = next(k for k, key in enumerate(problem.keys.values()) if isinstance(key, NumberKey))
    typed = {parts["abcdef".index(letter)]: answer for letter, answer in earlier.items()} | {parts[place]: text}
    return grade(problem, typed, language, rules)[parts[place]]


def table(rows):
    return [(exercise, text, expected) for exercise, expected, texts in rows for text in texts]


VALUES = table([
    ("7.4", 0.005, ["q50", "q_50", "q_{50}", "q₅₀", "q(50)", "$q_{50}$", "x = q50"]),
    ("7.4", 5, ["b*q50", "bq50", "b q_50", "b x q50", "1000q50", r"b\,q_{50}", "b·q50 = C", "q50*b $"]),
    ("7.4", 1 / 1.06, ["v", "1-d", "e^-δ", r"\exp(-\delta)", "exp(-delta)", "1/(1+i)", "d/i", "|-v|"]),
    ("7.1", A40, ["A40", "A_40", "A_{40}", "A₄₀"]),
    ("7.1", DUE40, ["ä40", "a\u030840", "ä_40", "a40", "adue40", r"\ddot{a}_{40}", r"\ddot a_{40}"]),
    ("7.1", E40, ["10E40", "10E_40", "_10E_40", "₁₀E₄₀", "{}_{10}E_{40}", "E = 10E40"]),
    ("7.18", 0.16132, ["A40"]),
    ("7.18", 161.32, ["1000A40", "1000 A40"]),
    ("L9", SECOND70, ["2A70", "²A70", "{}^2A_{70}", "{}^{2}A_{70}"]),
    ("L9", 2 * A70, ["2*A70", "2 A70"]),
    ("L9", A70 / 1.05**2, ["v^2A70", "v²A70"]),
    ("L7", 6.2360, ["ä65:75", "a65:75", "ä_{65:75}"]),
    ("2.5", 0.03, ["mu01", "μ01", "µ⁰¹", "mu_01", "mu^01", r"\mu^{01}"]),
    ("2.14", 0.01, ["mu1", "mu(1)", "μ⁽¹⁾", r"\mu^{(1)}"]),
    ("2.14", math.exp(0.1) - 1, ["i"]),
    ("7.9", 0.04, ["μ", "mu", r"\mu"]),
    ("2.20", 0.01, ["q'60^(1)", "q60'(1)", "q′60⁽¹⁾", r"q_{60}^{\prime(1)}", "q'_{60}^{(1)}"]),
    ("2.22", 0.05, ["q2", "q^(2)", "q_x^(2)", "qx2"]),
    ("2.12", 78144 - 56 - 3496 - 59, ["l46", "ℓ46", "l46^(tau)", r"\ell_{46}^{(\tau)}"]),
    ("7.12", 1.065, ["1+i'", "1+i′", "1+i’"]),
    ("7.12", 100200, ["b+E", "100000+E"]),
    ("7.7", 30, ["e0-e", "e_0 - e", "-20+e0"]),
    ("7.7", 9965, ["b - 2e + 5"]),
    ("7.7", 10000 / math.e, ["b*e^-1", "b exp(-1)"]),
    ("7.5", 65070, ["9V", "_9V", "{}_{9}V"]),
    ("R3", 30000, ["b+2M"]),
    ("M5", 1650, ["h*pi", "hπ", r"h\pi"]),
    ("L3", 40, ["omega-60", "ω-60"]),
    ("D2", 0.03734, ["qi", "q^i", "qⁱ"]),
])  # fmt: skip

AS_WITHOUT_SYMBOLS = table([
    ("R3", 1.5e6, ["1,5 M$", "1.5M"]),
    ("2.10", 5000, ["5 k$", "5k"]),
    ("7.7", 6200, ["6.2e3", "6.2e 3", "6.2 e + 3"]),
    ("7.12", 6200, ["6.2E3", "6.2E +3", "'6200'"]),
    ("7.7", math.e, ["e", "(e)", "e^1"]),
    ("7.7", 1 - 1 / math.e, ["1-1/e", "1-e^-1"]),
    ("7.1", 1e10, ["1E10"]),
    ("7.4", 1e41, ["10E40"]),
    ("7.4", 6, ["2x3"]),
    ("7.4", 14, ["14 ans", "Q12:14"]),
    ("7.4", 6204.21, ["P = 6204.21", "6204.21 = P", "(a) 6204.21", "a) 6204.21", "(b) 6 204,21 $", "(a) P = 6204.21"]),
    ("7.4", -770.14, ["(770.14)", "(a) -770.14"]),
    ("M4", 5, ["C$5", "5 $ CA"]),
])  # fmt: skip

REFUSED = table([
    ("7.4", "may use: b, P, q50, q51, i, v, d, delta.", ["z", "q52", "q501", "p", "vide", "b*E", "1+i'", "q50:10"]),
    ("7.1", "ä40, A40, 10E40, 20E40 (likewise for 41, 50,", ["A42", "10E42", "l40", "q40"]),
    ("7.6", "not understood", ["A40", "l40"]),  # in the book, but not printed
    ("7.1", "value to find", ["P", "2P", "10V"]),
    ("7.19", "value to find", ["i"]),
    ("7.19", "not understood", ["v", "d", "delta"]),
    ("7.12", "not understood", ["v", "d"]),  # two rates of interest
    ("2.10", "not understood", ["d"]),  # a state
    ("M3", "not understood", ["i"]),  # a state
    ("D1", "not understood", ["v", "i"]),
    ("L5", "several values", ["mu"]),
    ("L4", "several values", ["mu"]),
    ("7.4", r"type 2\*q50", ["2q50"]),
    ("7.1", r"type 2\*A40", ["2A40"]),
    ("7.22", "two ways", ["A[50]+1", "b*ä[50]+1"]),
    ("7.1", "nominal rate", ["i(12)", "i^(12)", "d^{(2)}"]),
    ("M6", "not understood", ["V0(12)"]),
])  # fmt: skip


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(("exercise", "text", "value"), VALUES + AS_WITHOUT_SYMBOLS)
def test_a_text_has_the_value_that_the_statement_prints(exercise, text, value, language):
    assert result(exercise, text, language=language).value == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(("exercise", "text", "reason"), REFUSED)
def test_a_symbol_that_is_not_surely_printed_is_refused(exercise, text, reason):
    refused = result(exercise, text)
    assert refused.verdict == "unreadable" and reason in refused.message


@pytest.mark.parametrize(
    ("exercise", "place", "text"),
    [
        ("7.4", 0, "(P(1+i)-b*q50)/(1-q50)"),
        ("2.14", 0, "6.20421e 3"),
        ("7.1", 0, "b A40/(ä40 - 20E40 ä60)"),
        ("7.22", 0, "b*A[50]/ä[50]"),
        ("7.23", 1, "b*A_{[50]+1}/ä([50]+1)"),
        ("2.11", 3, "mu1 e^(-(mu1+mu2)t)"),
        ("2.11", 3, "0.1e^(-0.5|t|)"),
        ("2.8", 2, "mu_ma*pam - (μ^am + μ^ad)paa"),
        ("7.16", 0, "δV + G(1-c) - mu(b+E-V)"),
        ("7.16", 0, "0.04v + 2375 - mu(100000+E-v)"),
        ("M1", 0, "(a+bt)P_{00}(s,t) - (μ₁₀+μ₁₂)P01"),
    ],
)
def test_an_answer_in_symbols_is_correct(exercise, place, text):
    assert result(exercise, text, place).verdict == "correct"


def test_a_grader_sees_what_each_symbol_stood_for():
    assert result("7.4", "(a)(1+i)-q51", 1, a="8.9").read_as == (
        "(a)*(1 + i) - q51, where (a) = 8.9; i = 6%; q51 = 0.01"
    )
    assert result("7.4", "P v", language="fr").read_as == "P*v, où P = 13,10\u00a0; v ≈ 0,94339623"


def test_a_symbol_alone_earns_nothing_where_it_is_the_answer():
    assert "alone earns no marks" in result("2.1", "Qsi", 1).message


def test_without_arithmetic_a_number_knows_no_symbol_but_a_formula_does():
    rules = Rules(arithmetic=False)
    for text in ("P", "(a)", "P*1"):
        refused = result("7.4", text, 1, rules=rules, a="8.93")
        assert refused.verdict == "unreadable" and "q50" not in refused.message
    assert result("7.4", "(a) 8.93", rules=rules).verdict == "correct"
    assert result("2.11", "mu1*exp(-0.5t)", 3, rules=rules).verdict == "correct"


def test_a_plain_number_builds_no_names(monkeypatch):
    monkeypatch.setattr("grader.boxes.meanings_in", None)
    for text in ("8.93", "8,93 $", "P = 8.93", "0.893e1", "(a) 8.93", "893/100", "8.93*exp(0)"):
        assert result("7.4", text).verdict == "correct"


RECURSION = "(((a)+P)(1+i)-b q51)/(1-q51)"


@pytest.mark.parametrize(
    ("first", "verdict"), [("8.93", "correct"), ("(P(1+i)-5)/0.995", "correct"), ("10", "follow_through")]
)
def test_an_earlier_answer_is_what_was_typed(first, verdict):
    assert result("7.4", RECURSION, 1, a=first).verdict == verdict


def test_an_earlier_answer_is_the_reading_that_was_marked():
    assert result("7.4", "2(a)", 1, a="8,931").value == pytest.approx(2 * 8.931)


def test_letters_are_those_of_the_paper():
    problem = course("7.1")
    _, early, late = problem.keys
    assert grade(problem, {early: "7", late: "sqrt(a)"}, "en", parts=[early, late])[late].value == math.sqrt(7)


@pytest.mark.parametrize(
    ("exercise", "text", "place", "earlier", "reason"),
    [
        ("7.4", "2(a)", 1, {}, "which is blank"),
        ("7.4", "2(a)", 1, {"a": " "}, "which is blank"),
        ("7.4", "2(a)", 1, {"a": "1/0"}, "cannot be read"),
        ("7.4", "2(a)", 1, {"a": "(b)"}, "cannot be read"),
        ("7.4", "(b)+1", 1, {}, "this very part"),
        ("7.4", "(b)+1", 0, {"b": "3"}, "later part"),
        ("2.11", "(d)+1", 4, {"d": "t"}, "not a number"),
        ("2.15", "2(e)", 5, {}, "which is blank"),
        ("7.1", "P+1", 1, {"a": "3"}, "type (a)"),
    ],
)
def test_an_earlier_answer_that_cannot_be_used_says_why(exercise, text, place, earlier, reason):
    assert reason in result(exercise, text, place, **earlier).message


def test_what_an_answer_rests_on():
    typed = {"p": "1", "q": "2", "r": "(a)+(d)", "s": r"\left(c\right)"}
    assert [cited_by(part, typed, list(typed)) for part in typed] == [set(), set(), {"p"}, {"p", "r"}]


@pytest.mark.parametrize("language", LANGUAGES)
def test_an_answer_can_be_kept_without_the_other_boxes(language):
    kept = standalone(course("7.4"), {"v1": "-1/8", "v2": "2(a)+P"}, "v2", language)
    assert kept.startswith("2(a)+P")
    for again in LANGUAGES:
        assert result("7.4", kept, 1, again).value == pytest.approx(13.10 - 0.25)


def solve(g, w):
    w.show(Table(["$x$", r"$1000\,q_x$"], [[60, 7.5], [61, 8.25]]))
    force = w.printed(r"\mu", 1 / 81, FACTOR, 5)
    w.step("s", g.hidden * 2, MONEY, WHY)
    w.answer("discount", g.i / (1 + g.i), WHY)
    w.answer("cost", g.size * g.share, WHY)
    t = w.variable("t", 1, 5)
    w.answer("exact", g.share * t, WHY)
    w.answer("rounded", force * t, WHY)


WHY = Text("Par définition.", "By definition.")
STATEMENT = "$T$ : <<size>>, $i = <<i>>$, $k = <<share>>$, $n = 12$, $t = <<time>>$, <<unnamed>>, <<mistakable>>."
OWN = make_problem(
    Exercise(
        id="X2",
        topic=Topic("own", WHY),
        title=WHY,
        difficulty=1,
        minutes=1,
        givens={
            "size": Given(300, MONEY, None, "T"),
            "i": Given(0.25, RATE, None, "i"),
            "share": Given(0.1234, PROBABILITY, None, "k"),
            "hidden": Given(77, MONEY, None, "H"),
            "early": Given(2, FACTOR, None, "K_x"),
            "late": Given(9, FACTOR, None, "K_x"),
            "unnamed": Given(40, MONEY, None, "R"),
            "mistakable": Given(50, MONEY, None, "N"),
            "time": Given(3, FACTOR, None, "t"),
        },
        statement=Text(STATEMENT, STATEMENT),
        parts=[
            Part("discount", FACTOR, "y", WHY),
            Part("cost", MONEY, "C", Text("Après <<early>> ans.", "After <<early>> years.")),
            Part("exact", FORMULA, "f(t)", Text("Après <<late>> ans.", "After <<late>> years.")),
            Part("rounded", FORMULA, "g(t)", WHY),
        ],
        solve=solve,
    )
)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("T+n", 312),
        ("q61", 0.00825),
        ("mu", 0.01235),
        ("v", 0.8),
        ("t", 3),
        ("R", 40),
        ("N", None),
        ("H", None),
        ("s", None),
        ("1*d", None),
    ],
)
def test_an_instructors_exercise_has_its_symbols(text, value):
    assert result(OWN, text, 1).value == (value and pytest.approx(value, rel=1e-12))


@pytest.mark.parametrize(
    ("text", "place", "verdict"),
    [
        ("k t", 2, "correct"),
        ("k t T/300", 2, "correct"),
        ("k t (1 + 1/5000)", 2, "wrong"),  # within the margin that 0.1234 would have
        ("0.1234t (1 + 1/5000)", 2, "correct"),
        ("mu t", 3, "correct"),
        ("0.01235t T/300", 3, "correct"),
        ("mu t (1 + 1/500)", 3, "wrong"),
    ],
)
def test_only_a_rounded_figure_has_a_margin(text, place, verdict):
    assert result(OWN, text, place).verdict == verdict


@pytest.mark.parametrize(
    ("others", "outcome"),
    [([], "not understood"), (["cost"], "Kx = 2"), (["exact"], "Kx = 9"), (["cost", "exact"], "several values")],
)
def test_a_given_of_a_prompt_is_a_name_only_on_a_paper_that_asks_it(others, outcome):
    graded = grade(OWN, {"discount": "K_x"}, "en", parts=["discount", *others])["discount"]
    assert outcome in graded.read_as.replace("_", "") + graded.message


def test_a_guided_step_knows_neither_its_own_value_nor_an_earlier_part():
    problem = course("7.1")
    key = problem.keys[next(iter(problem.keys))]
    assert "guided mode" in grade_step(problem, key, "2(a)", "en").message
    assert grade_step(problem, key, "b A40/(ä40 - 20E40 ä60)", "en").verdict == "correct"


def printed_numbers(wording):
    """Every number on the paper, and its hundredth and thousandth for percentages and scaled columns."""
    blocks = [block for block in wording.statement() if isinstance(block, str)]
    text = " ".join([*blocks, *map(wording.prompt, wording.parts)]).replace("{,}", "")
    text = re.sub(r"(?<=\d),(?=\d{3})", "", text)
    numbers = [float(digits) for digits in re.findall(r"\d+(?:\.\d+)?", text)]
    numbers += [int(over) / int(under) for over, under in re.findall(r"= (\d+)/(\d+)", text)]
    return {f"{number / scale:.10g}" for number in numbers for scale in (1, 100, 1000)}


@pytest.mark.parametrize("exercise", sweep(BANK, quick=3), ids=lambda exercise: exercise.id)
def test_every_name_is_printed_and_none_is_the_answer(exercise):
    for seed in (None, 1, 2):
        problem = make_problem(exercise, seed)
        for parts in [list(problem.keys), *([part] for part in problem.keys if seed == 1)]:
            wording = Wording(problem, "en", parts)
            known, numbers = meanings.meanings_in(wording), printed_numbers(wording)
            assert [each.named.name for each in known.usable if f"{abs(each.named.value):.10g}" not in numbers] == []
            for each in known.usable + known.rates:
                results = grade(problem, dict.fromkeys(parts, each.named.name), "en", parts=parts)
                assert not any(r.credit for p, r in results.items() if not isinstance(problem.keys[p], ChoiceKey))


@pytest.mark.parametrize("exercise", sweep(BANK, quick=3), ids=lambda exercise: exercise.id)
def test_every_name_reads_back_and_none_is_a_guided_step(exercise):
    problem = make_problem(exercise, 3)
    steps = [step.key for step in Wording(problem, "en").guide() if isinstance(step.key, NumberKey)]
    last = [key for key in problem.keys.values() if isinstance(key, NumberKey)][-1]
    for language in LANGUAGES:
        known, boxes = meanings.meanings_in(Wording(problem, language)), Boxes(problem, language, {})
        for each in known.usable + known.rates:
            for text in (each.named.name, each.named.tex):
                assert boxes.read(last, f"1*{text}" if text != "e" else "b*e/b")[0].value == pytest.approx(
                    each.named.value
                )
    for key in steps:
        for rate in known.rates:
            try:
                value = Boxes(problem, "en", None).read(key, f"1*{rate.named.name}")[0].value
            except Unreadable:
                continue
            assert value != pytest.approx(key.answer, rel=1e-9)
