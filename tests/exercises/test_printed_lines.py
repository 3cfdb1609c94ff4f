"""Every line of arithmetic in a solution, redone from its printed text by Python rather than by our reader."""

import math
import re
from dataclasses import replace

import pytest

from exercises import MONEY, Part, Text, Wording, load_bank, make_problem
from grader import audit
from grader.printed_lines import lines_that_do_not_add_up
from tests.exercises.engine.sample import SAMPLE, WHY, with_solution

TO_PYTHON = [
    (r"\\(?:left|right|begin\{aligned\}|end\{aligned\}|quad \{\}|\\)|[&\n]", ""),
    (r"(?<=\d)\\,(?=\d{3})", ""),
    (r"\{,\}", "."),
    (r"\\,\\%", "/100"),
    (r"\\times|\\,", "*"),
    (r"\\lfloor", "floor("),
    (r"\\rfloor", ")"),
    (r"\\frac\{", "(("),
    (r"\}\{", ")/("),
    (r";\\ ", ","),
    (r"\\(?=ln|sqrt|min|max)", ""),
    (r"\^", "**"),
]
NAMES = {"e": math.e, "ln": math.log, "sqrt": math.sqrt, "floor": math.floor}


def as_python(tex):
    for pattern, replacement in TO_PYTHON:
        tex = re.sub(pattern, replacement, tex)
    opened, python = [], ""
    for before, character in zip(" " + tex, tex, strict=False):
        if character in "({":
            opened.append(before + character)
        # A fraction's denominator closes the fraction too.
        python += "(" if character == "{" else character if character != "}" else ")"
        if character in ")}" and opened.pop() == "/(" and character == "}":
            python += ")"
            opened.pop()
    return python


@pytest.mark.sweep
def test_every_line_of_the_bank_adds_up_in_french():
    lines = 0
    for exercise in load_bank():
        for seed in (None, 1, 2):
            blocks = [b for b in Wording(make_problem(exercise, seed), "fr").solution() if isinstance(b, str)]
            for equation in re.findall(r"\$\$(.*?)\$\$", "\n".join(blocks), re.DOTALL):
                *_, arithmetic, result = ["x", *equation.split("=")]
                if re.search(r"[a-zA-Z]", re.sub(r"\\[a-z]+(\{aligned\})?|e\^", "", arithmetic + result)):
                    continue
                if re.search(r"\\(?!frac|times|left|right|l?n|sqrt|quad|m..\b|.floor|end|begin)[a-zA-Z]", arithmetic):
                    continue
                unit = 10.0 ** -len(re.search(r"(?:\.(\d+))?(/100)?\s*$", as_python(result))[1] or "")
                gap = abs(eval(as_python(arithmetic), dict(NAMES)) - eval(as_python(result)))
                assert gap <= unit * (0.01 if "%" in result else 1) * 1.001, f"{exercise.id}, seed {seed}: {equation}"
                lines += 1
    assert lines > 1500


@pytest.mark.parametrize(
    ("line", "adds_up"),
    [
        (r"P = \frac{1{,}000}{3} = 333.34", True),
        (r"P = \frac{1{,}000}{3} = 333.35", False),
        (r"i = 2 \times 0.0251 = 5.03\%", True),
        (r"i = 2 \times 0.0251 = 5.04\%", False),
        (r"K = \left\lfloor 8.8 - 6 \right\rfloor + \max(1;\ 2) = 6", False),
        (r"K = \left\lfloor 8.8 - 6 \right\rfloor + \max(1;\ 2) = 4", True),
        ("S = " + " + ".join(["0.125"] * 80) + " = 10.00", True),
        ("S = 2 \\times (" + " + ".join(["0.125"] * 80) + ") = 20.02", False),
    ],
)
def test_the_audits_calculator(line, adds_up):
    assert (list(lines_that_do_not_add_up([f"So ${line}$."])) == []) == adds_up


def test_the_audit_reads_an_authors_own_arithmetic():
    def solve(g, w):
        SAMPLE.solve(g, w)
        w.note(Text("Voilà.", r"Check: $<<q>> \times 3 = 0.5000$."))

    assert "a printed line does not add up" in "\n".join(audit(replace(SAMPLE, solve=solve), []))


def test_an_answer_is_its_own_line_rounded():
    def solve(g, w):
        w.answer("only", g.benefit * 0.2210248, WHY)

    (step,) = Wording(make_problem(with_solution(solve, Part("only", MONEY, "P", WHY))), "en").solution()
    assert "= 221.0248" in step and step.endswith("221.02")
