"""Each kind of slip, on an exercise of an instructor's own that names no mistake. Wrong values are worked by hand."""

import math
import re

import pytest

from exercises import (
    AGE,
    FACTOR,
    FORMULA,
    MONEY,
    PROBABILITY,
    RATE,
    YEARS,
    Column,
    Exercise,
    Given,
    Part,
    Text,
    Wording,
    between,
    exp,
    ln,
    make_problem,
)
from exercises.topics import REVIEW
from grader import grade
from grader.grading import grade_step

WHY = Text("Parce que.", "Because.")
B, FEE, RATE_I, Q, R = 48_300, 137, 0.055, 0.0173, 0.0291
V = 1 / (1 + RATE_I)


def cover(age):
    return round(0.1 * 1.037 ** (age - 30), 5)


def annuity(age):
    return round(19 - (age - 30) ** 1.5 / 23.7, 4)


def solve(g, w):
    covers = Column(lambda x: f"A_{{{x}}}", cover, FACTOR, 5, scale=1000)
    annuities = Column(lambda x: rf"\ddot{{a}}_{{{x}}}", annuity, FACTOR, 4)
    table = w.excerpt("Table", [age + gap for age in (g.x, g.x + g.n) for gap in (-1, 0, 1)], [covers, annuities])
    premium = w.answer("premium", g.benefit * table[covers, g.x] / table[annuities, g.x], WHY)
    fund = w.step("F", (premium - g.fee) * (1 + g.i), MONEY, WHY)
    w.answer("reserve", (fund - g.benefit * g.q) / (1 - g.q), WHY)
    v = w.step("v", 1 / (1 + g.i), FACTOR, WHY)
    w.answer("deferred", g.benefit * v**g.n * table[covers, g.x + g.n], WHY)
    w.answer("force", -g.benefit * ln(1 - g.q) * (1 - g.r), WHY)
    t = w.variable("t", 0, 20)
    w.answer("density", g.q * exp(-(g.q + g.r) * t), WHY)
    w.answer("couple", g.benefit * exp(-g.x / 100) * (1 - exp(-g.y / 50)), WHY)


OWN = Exercise(
    id="X9",
    topic=REVIEW,
    title=WHY,
    difficulty=1,
    minutes=1,
    givens={
        "x": Given(65, AGE, between(55, 70)),
        "y": Given(58, AGE, between(45, 54)),
        "n": Given(10, YEARS, between(6, 15)),
        "benefit": Given(B, MONEY, between(20_000, 90_000, 100), "b"),
        "fee": Given(FEE, MONEY, between(50, 150), "e"),
        "i": Given(RATE_I, RATE, None, "i"),
        "q": Given(Q, PROBABILITY, None, "q_{x}"),
        "r": Given(R, PROBABILITY, None, "q_{y}"),
    },
    statement=Text("<<benefit>>, <<fee>>, <<i>>, <<q>>, <<r>>.", "<<benefit>>, <<fee>>, <<i>>, <<q>>, <<r>>."),
    parts=[
        Part("premium", MONEY, "P", WHY),
        Part("reserve", MONEY, "{}_1V", WHY),
        Part("deferred", MONEY, r"\Pi", WHY),
        Part("force", MONEY, "C", WHY),
        Part("density", FORMULA, "f(t)", WHY),
        Part("couple", MONEY, "Y", WHY),
    ],
    solve=solve,
)
PROBLEM = make_problem(OWN)
P = B * cover(65) / annuity(65)
F = (P - FEE) * (1 + RATE_I)

SLIPS = [
    ("reserve", (P * (1 + RATE_I) - B * Q) / (1 - Q), "term_dropped", "leaving out the term $e$, when working out $F$"),
    ("reserve", (F - B * Q - FEE) / (1 - Q), "term_added", ""),
    ("reserve", (F - B * Q), "factor_dropped", "not dividing by $1 - q_{x}$"),
    ("deferred", B * V**10 * cover(75) * (1 - Q), "factor_added", "by $1 - q_{x}$"),
    ("reserve", (F + B * Q) / (1 - Q), "sign", r"the sign of $b\,q_{x}$"),
    ("reserve", (F - B * Q) * (1 - Q), "inverted", "multiplying by $1 - q_{x}$ instead of dividing"),
    ("deferred", B * V**9 * cover(75), "exponent", "$v^{10}$ one too low"),
    ("deferred", B * V**11 * cover(76), "off_by_one", "taking a duration as $11$ instead of $10$"),
    ("premium", B * cover(66) / annuity(65), "table_row", "$A_{66}$ on the row of age 66, where $A_{65}$ is needed"),
    ("premium", B * cover(64) / annuity(64), "table_row", "several figures on the wrong row"),
    ("deferred", B * V**10 * cover(65), "table_row", "$A_{65}$ on the row of age 65, where $A_{75}$"),
    ("deferred", B * V**10 * annuity(75), "table_column", r"$\ddot{a}_{75}$ instead of that of $A_{75}$"),
    ("reserve", (F - B * R) / (1 - R), "other_quantity", "using $q_{y}$ in place of $q_{x}$"),
    ("reserve", (F - B * Q) / (1 - R), "other_quantity", "using $q_{y}$ in place of $q_{x}$"),
    ("deferred", B * math.exp(-10 * RATE_I) * cover(75), "interest", "treating $i$ as a force of interest"),
    ("deferred", B * (1 - RATE_I) ** 10 * cover(75), "interest", ""),
    ("force", -B * math.log(1 - Q) * R, "complement", ""),
    ("force", -B * math.log(1 - R) * (1 - Q), "swapped", "swapping $q_{x}$ and $q_{y}$"),
    ("couple", B * math.exp(-0.58) * (1 - math.exp(-65 / 50)), "swapped", "the two lives, aged $65$ and $58$"),
    ("reserve", ((P - FEE) * 1.55 - B * Q) / (1 - Q), "power_of_ten", "the decimal point of $i$"),
    ("premium", 1000 * P, "per_thousand", "prints 1000 times $A_{65}$"),
    ("force", -B * math.log10(1 - Q) * (1 - R), "logarithm", r"base 10 in $\ln(1 - q_{x})$"),
    ("reserve", F - B * Q / (1 - Q), "brackets", r"the brackets round $F - b\,q_{x}$"),
    ("premium", 43_800 * cover(65) / annuity(65), "transposed", "two digits of $b$"),
    ("reserve", F, "stopped_early", r"stopping at $F$, a step short of ${}_1V$. Here $F = (P - e)\,(1 + i)$."),
]


def verdict(language="en", **typed):
    return grade(PROBLEM, typed, language)[list(typed)[-1]]


@pytest.mark.parametrize(("part", "value", "kind", "said"), SLIPS, ids=[f"{s[2]}-{n}" for n, s in enumerate(SLIPS)])
def test_a_slip_is_named_in_both_languages_and_gives_no_result(part, value, kind, said):
    english, french = verdict(**{part: f"{value:.2f}"}), verdict("fr", **{part: f"{value:.2f}".replace(".", ",")})
    assert (english.verdict, english.credit, english.mistake) == ("mistake", 0, f"slip_{kind}")
    assert english.message.startswith("You would get this by ") and said in english.message
    assert french.mistake == english.mistake and french.message.startswith("Vous obtiendriez ce résultat en ")
    for message in (english.message, french.message):
        assert not re.search(r"\d[.,]\d|\d\{,\}\d|[{}]\s*[ab]\s*\}[^_]", message.replace(r"\ddot{a}", ""))


def test_two_digits_of_the_answer_itself():
    digits = list(f"{P:.2f}")
    digits[1:3] = digits[2], digits[1]
    assert "transposing two digits of $P$" in verdict(premium="".join(digits)).message


def test_a_slip_on_the_students_own_wrong_answer():
    slipped = f"{((1500 - FEE) * (1 + RATE_I) + B * Q) / (1 - Q):.2f}"
    assert verdict(premium="1500", reserve=slipped).mistake == "slip_sign"
    assert verdict(reserve=slipped).verdict == "wrong"


def test_a_slip_reaches_a_later_part_and_is_followed_through():
    premium = B * cover(66) / annuity(65)
    reserve = f"{((premium - FEE) * (1 + RATE_I) - B * Q) / (1 - Q):.2f}"
    assert verdict(reserve=reserve).mistake == "slip_table_row"
    assert verdict(premium=f"{premium:.2f}", reserve=reserve).verdict == "follow_through"


def test_a_slip_is_not_looked_for_behind_an_answer_that_is_right():
    reserve = f"{((B * cover(66) / annuity(65) - FEE) * (1 + RATE_I) - B * Q) / (1 - Q):.2f}"
    assert verdict(premium=f"{P:.2f}", reserve=reserve).verdict == "wrong"


def test_rival_slips_are_told_by_what_they_share():
    # With equal rates, nothing tells which of the two was left out of the exponent.
    problem = make_problem(OWN, givens={"r": Q})
    result = grade(problem, {"density": f"{Q}*exp(-{Q}*t)"}, "en")["density"]
    assert result.message == "You would get this by leaving out a term, when working out $f(t)$."


def test_a_formula_has_its_slips_too():
    assert "leaving out the term $q_{y}$" in verdict(density=f"{Q}*exp(-{Q}*t)").message
    assert verdict(density=f"{Q}*exp(-0.0391*t)").verdict == "wrong"


def test_few_digits_prove_nothing():
    far_fetched = B * V**10 * cover(75) * (1 - Q)
    assert verdict(deferred=f"{far_fetched:.2f}").verdict == "mistake"
    assert verdict(deferred=f"{round(far_fetched, -1):.0f}").verdict == "wrong"


def test_a_slip_does_not_outbid_an_honest_second_reading():
    result = verdict("fr", premium=f"{round(P, -1):,.0f}")
    assert (result.verdict, result.second_reading) == ("imprecise", True)


def test_a_guided_step_is_searched_too():
    fund = Wording(PROBLEM, "en").guide()[1].key
    assert grade_step(PROBLEM, fund, f"{(P + FEE) * (1 + RATE_I):.2f}", "en").mistake == "slip_sign"
