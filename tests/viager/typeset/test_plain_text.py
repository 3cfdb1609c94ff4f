"""Markdown and LaTeX as plain Unicode text."""

import re

import pytest

from exercises import Wording, load_bank, make_problem
from grader.grading import as_markdown
from viager.typeset.plain import plain_text


@pytest.mark.parametrize(
    ("tex", "text"),
    [
        (r"{}_{5}p_{40}^{(1)}", "₅p₄₀⁽¹⁾"),
        (r"{}_{3|7}q_x^{\prime (j)}", "₃|₇qₓ′⁽ʲ⁾"),
        (r"\ddot{a}_{x:\angl{10}}^{(12)}", "äₓ:₁₀⌉⁽¹²⁾"),
        (r"\bar{A}_{\overset{1}{x}:\angl{n}}", "Āₓ¹:ₙ⌉"),
        (r"q_{xy} = q_x+q_y - q_x\,q_y", "qₓᵧ = qₓ + qᵧ − qₓ qᵧ"),
        (r"\ell_{[x]+1} \le \Lambda^a", "ℓ[ₓ]₊₁ ≤ Λᵃ"),
        (r"-\ln p_x^{(\tau)}", "−ln pₓ⁽ᵀ⁾"),
        (r"v^n, e^{gt}, e^{-\mu t}", "vⁿ, eᵍᵗ, exp(−μt)"),
        (r"(1 + i)^{1/2}", "(1 + i)^(1/2)"),
        (r"{}_{5/12}V - I_A", "₅/₁₂V − Iᴀ"),
        (r"V_b c", "V_b c"),
        (r"\sqrt{1 - q} = -\sqrt2", "√(1 − q) = −√2"),
        (r"\frac{1 - A}{d}", "(1 − A)/d"),
        (r"\frac{m - 1}{2m}", "(m − 1)/(2m)"),
        (r"\frac{a}{\frac{b}{c}}", "a/(b/c)"),
        (r"\frac{i}{\delta}\,A_x", "(i/δ) Aₓ"),
        (r"2\frac{1}{3}", "2 × 1/3"),
        (r"\frac{a}{b}^{2}", "(a/b)²"),
        (r"\frac{d}{dt}\,{}_{t}V", "(d/dt) ₜV"),
        (r"\mathrm{Var}\left(Z_1\right) \times \text{net premium}", "Var(Z₁) × net premium"),
        (r"6\,204{,}21 + 5\,\%", "6\u00a0204,21 + 5\u00a0%"),
        (r"6{,}204.21", "6,204.21"),
        (r"\unknown{x}", "unknownx"),
        (r"a_{x", "a_{x"),
    ],
)
def test_formulas(tex, text):
    assert plain_text(f"${tex}$") == text


@pytest.mark.parametrize(
    ("markdown", "text"),
    [
        (r"From \$5 to \$6, then $x$.", "From $5 to $6, then x."),
        ("**(a)** The *forward* one, in `t*u`: 2 * 3 * 4", "(a) The forward one, in t*u: 2 * 3 * 4"),
        ("*Use $G^*$ here.*", "Use G* here."),
        (
            "So\n\n$$\n\\begin{aligned}\nv &= a \\\\\n&\\quad {} + b\n\\end{aligned}\n$$\n\nholds.",
            "So v = a + b holds.",
        ),
    ],
)
def test_prose(markdown, text):
    assert plain_text(markdown) == text


@pytest.mark.parametrize("typed", ["$x_1$", r"\frac{1}{2}", "*a* `b` <c> [d] 2**3**4", "5$ \\$ 6$", "a\\"])
def test_a_students_words_come_back_as_typed(typed):
    assert plain_text(f"'{as_markdown(typed)}' is not $q_x$.") == f"'{typed}' is not qₓ."


@pytest.mark.sweep
@pytest.mark.parametrize("language", ["fr", "en"])
def test_the_bank_keeps_its_digits_and_leaves_no_command(language):
    for exercise in load_bank():
        wording = Wording(make_problem(exercise, None), language)
        lessons = [wording.markdown(m.lesson) for step in wording.problem.work.steps for m in step.mistakes]
        for markdown in [*lessons, *(block for block in wording.solution() if isinstance(block, str))]:
            text = plain_text(markdown)
            assert not re.search(r"\\|[_^]\{|\*\*", text), text
            assert sum(map(str.isdigit, text)) == sum(map(str.isdigit, markdown)), text
            commands = set(re.findall(r"\\([a-zA-Z]{4,})", markdown)) - set(re.findall(r"(?<!\\)\b\w+", markdown))
            assert not commands & set(re.findall(r"[a-zA-Z]+", text)), text
        assert not any("_" in plain_text(lesson) for lesson in lessons)
