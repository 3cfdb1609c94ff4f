r"""LaTeX in a string without `r`: `"\angl{n}"` holds a bell."""

from dataclasses import replace

import pytest

from exercises import (
    FACTOR,
    MONEY,
    Arrow,
    Bank,
    Chart,
    Column,
    Erratum,
    Event,
    Mistake,
    Series,
    StateDiagram,
    Table,
    Text,
    Timeline,
    Wording,
    load_bank,
    make_problem,
)
from exercises.engine.lost_backslashes import lost_backslashes
from grader import audit
from tests.exercises.engine.sample import NO_FEE, SAMPLE, WHY, solve
from tests.sweeps import sweep
from viager.authoring import write_starter
from viager.sets import issue, make_set

COMMANDS = r"""\angl{n} \alpha \approx \bar{A} \beta \frac{1}{2} \nu \nu_1 \neq \nabla \notin \rho \right) \times
\text{a} \tau \theta \tfrac12 \to \varphi \vert \0 \ne(y+1) \ne{}y \ne \ni(x) \thickapprox \textdegree
\textmd{a} \natural \nobreak \nVdash""".split() + [r"\ne 0", r"\ne j"]  # fmt: skip # noqa: SIM905, RUF005


def without_r(latex):
    return latex.encode().decode("unicode_escape")


def faults(exercise):
    return [fault for fault in audit(exercise, [1]) if "backslash" in fault]


@pytest.mark.parametrize("command", sweep(COMMANDS, quick=6))
@pytest.mark.parametrize("frame", ["So ${}$.", "So $a{}$.", "$${}$$", "Then\n\n$$\nx = {}\n$$"])
def test_each_escape_is_named_with_its_cure_and_printed_as_meant(command, frame):
    meant, written = (
        replace(SAMPLE, statement=Text("", frame.format(latex))) for latex in (command, without_r(command))
    )
    (fault,) = faults(written)
    assert f"Python reads {command[:2]} as" in fault and "Put r before the opening quote" in fault
    assert fault.isprintable()
    assert faults(meant) == []
    assert Wording(make_problem(written), "en").statement() == Wording(make_problem(meant), "en").statement()


def adding(write):
    return replace(SAMPLE, solve=lambda g, w: (solve(g, w), write(g, w)))


def with_part(index, **changes):
    return replace(SAMPLE, parts=[replace(p, **changes) if k == index else p for k, p in enumerate(SAMPLE.parts)])


def in_french(latex):
    return Text(f"Soit ${latex}$.", "Fine.")


PLACES = {
    "title": lambda s: replace(SAMPLE, title=Text(f"La force {s}", "Fine")),
    "statement": lambda s: replace(SAMPLE, statement=in_french(s)),
    "prompt": lambda s: with_part(0, prompt=in_french(s)),
    "part's symbol": lambda s: with_part(0, symbol=f"2{s}"),
    "symbol in two languages": lambda s: with_part(0, symbol=Text("P", f"2{s}")),
    "option": lambda s: with_part(5, options={**SAMPLE.parts[5].options, "none": in_french(s)}),
    "given": lambda s: replace(SAMPLE, givens={**SAMPLE.givens, "q": replace(SAMPLE.givens["q"], symbol=s)}),
    "erratum": lambda s: replace(SAMPLE, errata=[Erratum(in_french(s))]),
    "step": lambda s: adding(lambda g, w: w.step(s, g.fee, MONEY, WHY)),
    "reason": lambda s: adding(lambda g, w: w.step("x", g.fee, MONEY, in_french(s))),
    "via": lambda s: adding(lambda g, w: w.step("x", g.fee, MONEY, WHY, via=f"a{s}")),
    "hint": lambda s: adding(lambda g, w: w.choose("reason", "age", WHY, hint=in_french(s), mistakes={NO_FEE: "luck"})),
    "lesson": lambda s: adding(lambda g, w: w.step("x", g.fee, MONEY, WHY, mistakes={Mistake("m", in_french(s)): 1})),
    "printed figure": lambda s: adding(lambda g, w: w.printed(s, 1.5, FACTOR, 2)),
    "variable": lambda s: adding(lambda g, w: w.variable("z", 0, 1, s)),
    "field": lambda s: adding(lambda g, w: w.define(force=f"2{s}")),
    "note": lambda s: adding(lambda g, w: w.note(in_french(s))),
    "cell": lambda s: adding(lambda g, w: w.note(Table(["a"], lambda: [[f"${s}$"]]))),
    "column": lambda s: adding(lambda g, w: w.excerpt("T", [1], [Column(lambda x: s, float, FACTOR, 2)])),
    "arrow": lambda s: adding(lambda g, w: w.show(StateDiagram({0: "a", 1: "b"}, [Arrow(0, 1, s)]))),
    "event": lambda s: adding(lambda g, w: w.note(Timeline([0, 1], [Event(1, s)]))),
    "series": lambda s: adding(lambda g, w: w.note(Chart("t", "x", 0, 1, [Series(s, float)]))),
}


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("command", [r"\beta", r"\nu", r"\tau"])
def test_every_text_of_an_exercise_is_read(place, command):
    assert f"'{command}' has lost its backslash" in "".join(faults(PLACES[place](without_r(command))))


@pytest.mark.parametrize(
    "honest",
    [
        "One.\n\nu is the deferral.\nu est le différé,\ne.g. 5; see\neq. 2, or \ne-mail us.",
        "Une prime\nunique,\nélevée,\négale à\n\ne^2.",
        "It is \nless than what \nexists at \nmid-year, in \neq. 2,\n\tau plus.",
        "$$\nu = 5\n$$",
        "Age\tpremium\textra\tTotal\nnatural\nobody, $$a +\ni(1 + i) +\ndx +\nAPV$$",
        "$$\ne^{-t} +\ne_x +\ne = 1$$",
        "$$\\begin{aligned}\nu &= 1 \\\\\nu &= 2\\end{aligned}$$",
        "- a list\n\tto indent\n\tan item, x\ty, $a =\tb$.\r\nEnd.",
    ],
)
def test_honest_newlines_and_tabs_are_left_alone(honest):
    assert faults(replace(SAMPLE, statement=Text("", honest))) == []


@pytest.mark.parametrize("title", [r"2\times3", r"a \to b", r"The force \nu at 50", r"Rate 2\tau", r"A\text{b}"])
def test_latex_outside_a_formula_is_found_too(title):
    assert len(faults(replace(SAMPLE, title=Text("", without_r(title))))) == 1


WRAPPED = r"""Deferred $n +
u$ years, or $i +
i \delta$."""


def test_a_formula_may_be_wrapped_in_triple_quotes():
    exercise = adding(lambda g, w: w.show(Text(WRAPPED, WRAPPED)))
    assert faults(exercise) == []
    assert Wording(make_problem(exercise), "en").statement()[-1] == WRAPPED


def in_a_file(tmp_path, line):
    file, _ = write_starter(tmp_path / "x1.py", "X1")
    file.write_text(file.read_text("utf-8").replace("    v = w.step(", f"    {line}\n    v = w.step(", 1), "utf-8")
    return load_bank(tmp_path)["X1"]


def shown(tmp_path, literal):
    return in_a_file(tmp_path, f"w.show(Text({literal}, {literal}))")


@pytest.mark.parametrize(
    ("latex", "meant"),
    [
        (r"\\begin{pmatrix} 0.9 & 0.1 \\ 0.2 & 0.8 \\end{pmatrix}", r"0.1 \\ 0.2"),
        (r"\begin{pmatrix} p\\q \end{pmatrix}", r"p\\q \end"),
        (r"\\begin{cases} 1 & x \\\\ 2 & y \\ 3 & z \\end{cases}", r"x \\ 2 & y \\ 3"),
        (r"\\begin{cases} 1 & \\text{a}\\[2pt] 0 & y \\end{cases}", r"\text{a}\\[2pt]"),
        (r"\sum_{\substack{i=1\\j=2}} x", r"1\\j=2"),
        (r"\sum_{\substack{i=1\\jk=2}} x", r"1\\jk=2"),
    ],
)
@pytest.mark.filterwarnings("ignore:invalid escape")
def test_a_halved_row_break_is_named_and_printed_as_meant(tmp_path, latex, meant):
    exercise = shown(tmp_path, f'"$${latex}$$"')
    assert any(r"A '\\' has lost a backslash" in fault for fault in faults(exercise))
    assert meant in str(Wording(make_problem(exercise), "en").statement()[-1])


@pytest.mark.parametrize(
    "literal",
    [
        r'r"$$\begin{cases} 1 & x,\ y \\ 0 & \text{if}\ z \end{cases}$$"',
        r'r"$$\begin{aligned} a &= b & \text{if}\ \alpha \\ c &= d \end{aligned}$$"',
        r'r"$$\begin{pmatrix} a\ b \end{pmatrix} \sum_{\substack{i \le n\\j}} x$$"',
        r'"$$\\begin{cases} 1 & x,\\ y \\\\ 0 & \\alpha\\,z \\end{cases}$$, $a,\\ b$"',
    ],
)
def test_an_honest_row_or_space_is_left_alone(tmp_path, literal):
    assert faults(shown(tmp_path, literal)) == []


@pytest.mark.parametrize("literal", [r'"$\angl{n}$"', r'f"${g.n} \ne (y)$"'])
def test_a_text_that_no_solution_reaches_is_read(tmp_path, literal):
    assert len(faults(in_a_file(tmp_path, f'w.require(g.n > 0, Text("Non.", {literal}))'))) == 1


@pytest.mark.sweep
def test_the_bank_has_none():
    assert [fault for exercise in load_bank() for fault in lost_backslashes(make_problem(exercise).work)] == []


def test_whoever_issues_papers_is_told():
    written = without_r(r"$a_{\angl{n}}$")
    bank = Bank([replace(SAMPLE, statement=Text(written, written))])
    (note,) = issue(make_set({"question": [{"exercise": "S1"}]}), 8, bank).notes
    assert note.en.startswith(r"Exercise S1: '\angl' has lost its backslash in '$a_{\angl{n}}$'")
    assert r'r"…\angl…"' in note.fr
