"""Each LaTeX formula must print exactly as the same formula written directly in Typst."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
import typst

from exercises.engine.language import UserError
from viager.typeset import convert, mathematics, mathml, typst_preamble

# Papers and reports define names of their own, which must not hide the functions that formulas call.
PACKAGE = Path(mathml.__file__).parents[1]
PIECES = "\n".join(path.read_text(encoding="utf-8") for path in sorted(PACKAGE.glob("[er]*/*.typ")))
PREAMBLE = typst_preamble("fr") + PIECES + "\n#set page(width: 18cm, height: auto, margin: 4pt, numbering: none)\n"
PREAMBLE += "#let fit(body, ..) = body\n"  # its block would move a formula by a fraction of a pixel
ROWS = [
    line.split("  ⇒  ")
    for line in Path(__file__).with_name("formulas.txt").read_text(encoding="utf-8").splitlines()
    if line and not line.startswith("# ")
]


def pictures(sources):
    document = PREAMBLE + "\n#pagebreak()\n".join(sources)
    return typst.compile(document.encode(), format="png", ppi=60, ignore_system_fonts=True)


def test_formulas_print_as_their_typst_twins():
    printed = pictures(convert(f"$${tex}$$", "typst") for tex, _ in ROWS)
    expected = pictures(f"$ {twin} $" for _, twin in ROWS)
    assert len(set(expected)) == len(ROWS) > 90
    assert [tex for (tex, _), one, other in zip(ROWS, printed, expected, strict=True) if one != other] == []


@pytest.mark.parametrize(
    "tex",
    [
        *(r"\nosuch{3}", r"\input{a}", r"\begin{nosuch} a \end{nosuch}", r"\begin{matrix} a \end{pmatrix}"),
        *(r"\frac{1}{", r"\frac{1}", r"a_{\angl{n", "a}", r"\left( a", "x^", "x^a^b", "a # b", "a &= 1"),
        # math-core would print these in part.
        *("5% + 3", "i = 5 %\n + 3", r"a = 1 \\ b = 2", r"\begin{aligned} {a \\ b} \end{aligned}", r"\eqref{a}"),
        *(r"\enclosecircle{n}", r"\newcommand{\a}{#1} \a", r"\let\a\b \a"),
    ],
)
def test_a_faulty_formula_is_named(tex):
    with pytest.raises(UserError, match="cannot be typeset") as refusal:
        convert(f"${tex}$", "typst")
    assert " ".join(tex.split()) in str(refusal.value)


def test_an_unknown_command_is_named():
    with pytest.raises(UserError, match=r"The command \\nosuch is unknown"):
        convert(r"$\alpha + \nosuch{3}$", "typst")


def test_a_formula_cannot_end_or_stall_the_process():
    formulas = [
        "{" * 30_000 + "a" + "}" * 30_000,
        r"\sqrt" * 30_000 + " a",
        "(" * 30_000 + ")" * 30_000,
        "[0, 1[" * 40,
        r"\def\a{\sqrt{\sqrt{\sqrt{\sqrt{\sqrt{\sqrt{\a}}}}}}} \a",
        r"\newcommand{\a}[1]{\a{#1#1}} \a x",
        r"\newcommand{\a}[1]{#1#1}" + r"\a{" * 60 + "x" + "}" * 60,
        r"\newcommand{\a}[1]{#1{#1}} \a{\newcommand{\a}[1]{#1{#1}} \a}",
    ]
    script = """
import json, sys
from viager.typeset import convert
for tex in json.load(sys.stdin):
    try:
        convert(f"${tex}$", "typst")
    except Exception as error:
        print(type(error).__name__)
"""
    command = [sys.executable, "-c", script]
    done = subprocess.run(command, input=json.dumps(formulas), capture_output=True, text=True, timeout=120, check=True)
    assert done.stdout.split() == ["UserError"] * len(formulas)


def test_a_panic_in_the_reader_is_a_clear_error(monkeypatch):
    class PanicException(BaseException):
        pass

    def panic(*_):
        raise PanicException

    monkeypatch.setattr(mathematics, "_mathml", panic)
    with pytest.raises(UserError, match="p_a n_i c"):
        convert("$p_a n_i c$", "typst")


def test_a_formula_filled_into_its_shape_is_the_formula_converted_whole():
    def without_grouping(markup):
        """The shape keeps a number in one string, where the whole formula has its digits, commas and spaces."""
        markup = re.sub(r"#h\(0\.166\d+em\);", "\u2009", markup)
        return markup.replace(r"tight(\,)", ",").replace('"', "")

    shared = 0
    for tex, _ in ROWS:
        for number in (r"\g<0>", "7", "48", r"1\\,234{,}5", "0.25"):
            variant = re.sub(r"(?<![#\[])\d+(?![a-z.\d])", number, tex)
            if filled := mathematics._from_shape(variant, True):
                shared += 1
                assert without_grouping(filled) == without_grouping(mathematics._converted(variant, True))
    assert shared > 4 * len(ROWS)


def test_variants_share_one_conversion_and_keep_their_numbers(monkeypatch):
    calls, to_typst = [], mathml.to_typst
    monkeypatch.setattr(mathml, "to_typst", lambda *job: calls.append(job) or to_typst(*job))
    for n in range(10, 60):
        converted = convert(rf"$w^{{{n}}} = {n + 100}{{,}}{n} \text{{ à 5 }} \frac12$", "typst")
        assert re.findall(r"[\d,]*\d", converted) == [str(n), f"{n + 100},{n}", "5", "1,2"]
    assert len(calls) == 1
