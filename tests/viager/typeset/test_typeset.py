import html
import io
import json
import re
import shutil
import struct
import subprocess
from pathlib import Path

import pytest
import typst
from pypdf import PdfReader

from exercises.engine.language import UserError
from tests.viager.figures.samples import SAMPLES
from viager.figures import svg
from viager.typeset import (
    compile_parts,
    compile_pdf,
    convert,
    literal,
    pdf,
    svg_to_pdf,
    svg_to_png,
    typst_figure,
    typst_preamble,
)

NOTATION = Path(__file__).with_name("notation.md").read_text(encoding="utf-8")
PREAMBLE = typst_preamble("fr")
TYPED = [
    "=1+1",
    "<b>x</b>",
    "#set",
    "50% {a}_$",
    "Nguyễn",
    "3*4*5",
    "$x$ and $$y$$",
    '"a" \\ O\'Brien -- // ~ ...',
    "1. a",
    "- a",
    "a|b `c` &amp; @d [e](f)",
    r"\(x\)",
]
needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="reading a PDF back needs poppler's pdftotext")


def page_count(data):
    return len(PdfReader(io.BytesIO(data)).pages)


def read(data, *options):
    return subprocess.run(
        ["pdftotext", *options, "-", "-"], input=data, capture_output=True, check=True
    ).stdout.decode()


def evaluated(source):
    """The values that a document reports through `metadata`."""
    compiler = typst.Compiler((PREAMBLE + source).encode(), ignore_system_fonts=True)
    return json.loads(compiler.query("metadata", field="value"))


def sizes(*formulas):
    converted = [convert(f"${tex}$", "typst") for tex in formulas]
    probe = "#context {{ let size = measure(unpadded[{}]); metadata((size.width.pt(), size.height.pt())) }}"
    return evaluated("\n".join(map(probe.format, converted)))


def test_notation_is_spaced_as_in_latex():
    comma, point, grouped, digits, bar, word, plain, overset, angle = sizes(
        "0{,}05x", "0.05x", r"10\,000", "10000", "{}_{5|10}q", r"{}_{510}q", "a_{40}", r"a_{\overset{1}{40}}",
        r"a_{\angl{40}}",
    )  # fmt: skip
    assert comma[0] == pytest.approx(point[0], abs=0.01)
    assert 1 < grouped[0] - digits[0] < 3
    assert bar[0] - word[0] < 3
    assert overset[0] == pytest.approx(plain[0], abs=0.5) and overset[1] > plain[1] + 2
    assert 0.5 < angle[0] - plain[0] < 3


def test_a_negative_thin_space_is_thin():
    tight, plain = sizes(r"a\!b", "ab")
    assert plain[0] - tight[0] == pytest.approx(11 / 6, abs=0.1)


def test_a_sign_carried_to_the_next_line_keeps_its_spaces():
    carried, unary = sizes(r"\quad {} + b", r"\quad + b")
    assert carried[0] - unary[0] == pytest.approx(2 * 11 * 4 / 18, abs=0.1)


@needs_poppler
@pytest.mark.parametrize(("lines", "on_first_page"), [(4, False), (12, True)])
def test_only_a_long_derivation_breaks_across_pages(lines, on_first_page):
    derivation = "$$\\begin{aligned} x " + " \\\\ ".join(["&= 777"] * lines) + "\\end{aligned}$$"
    source = "Top #block(height: 100% - 2.3cm)\n\n" + convert(derivation, "typst")
    first, second, _ = read(compile_pdf(PREAMBLE + source).data).split("\f")
    assert ("777" in first) == on_first_page and "777" in second


def test_a_power_of_a_fraction_is_not_a_power_of_its_denominator():
    converted = convert(r"$\frac{1}{2}^{3}$", "typst")
    [base] = evaluated("#show math.attach: it => metadata(repr(it.base))\n" + converted)
    assert "frac(num: [1], denom: [2])" in base


def test_a_bracket_after_a_decimal_stays_out_of_its_fraction_or_exponent():
    fraction, power = (convert(rf"${tex}\left(a\right)$", "typst") for tex in (r"\frac{1}{0{,}5}", "v^{0{,}5}"))
    reporting = "#show math.frac: it => metadata(it.denom.text)\n#show math.attach: it => metadata(it.t.text)\n"
    assert evaluated(reporting + fraction + power) == ["0,5", "0,5"]


@needs_poppler
def test_wide_formulas_and_tables_stay_within_the_margins():
    words = read(compile_pdf(PREAMBLE + convert(NOTATION, "typst")).data, "-bbox")
    found = re.findall(r'xMin="([\d.]+)".*xMax="([\d.]+)".*>(.*)</word>', words)
    assert {"777", "888"} <= {word[-3:] for _, _, word in found}
    assert all(float(left) > 62 and float(right) < 550 for left, right, _ in found)


@needs_poppler
def test_a_long_wide_table_loses_no_row():
    table = "|a" * 12 + "|\n" + "|-" * 12 + "|\n" + "".join(f"|row{n}x" + "|1000000,01" * 11 + "|\n" for n in range(90))
    result = compile_pdf(PREAMBLE + convert(table, "typst"))
    assert page_count(result.data) > 1 and len(set(re.findall(r"row\d+x", read(result.data)))) == 90


@needs_poppler
def test_each_column_is_as_wide_as_its_widest_cell():
    rows = [["1", "11\u00a0111,5", "mmmm mmmm"], ["−222,25", "2", "i"], ["3", "3", "$x + y$"]]
    table = "| a | b | c |\n|-|--:|-|\n" + "".join(f"| {' | '.join(row)} |\n" for row in rows)
    lines = read(compile_pdf(PREAMBLE + convert(table, "typst")).data, "-layout").splitlines()
    assert [line.split() for line in lines if line.strip()][1:3] == [" ".join(row).split() for row in rows[:2]]


def test_html_suits_mathjax_2():
    page = convert(NOTATION, "html")
    assert r"\angl" not in page and "$$" not in page
    assert r"\({}_{5|}q_x\)</th>" in page
    assert convert(r"5 \$ et 6 \$, $a<b$", "html") == r"<p>5 $ et 6 $, \(a&lt;b\)</p>"


def test_latex_keeps_the_notation():
    source = convert(NOTATION, "latex")
    assert r"\(\ddot{a}_{40:\angl{10}}^{(12)} = 7{,}89\)" in source and r"100 000 \$" in source.replace("~", " ")
    assert source.count(r"\begin{tabular}") == 2


def test_a_wordy_table_keeps_each_row_once():
    table = f"|a|b|\n|-|-|\n|{'long words ' * 9}|only|"
    assert all(convert(table, target).count("only") == 1 for target in ("typst", "html", "latex"))


@pytest.mark.parametrize("target", ["typst", "html", "latex"])
def test_markdown_reads_no_file_and_runs_nothing(target):
    text = "![seen](figure.png) [here](javascript:f) <script>x</script> \\input{a} #read(1)"
    converted = convert(text, target)
    assert "seen" in converted and "figure.png" not in converted and "javascript" not in converted
    assert {"typst": " #read", "html": "<script", "latex": "\\input{"}[target] not in converted


@needs_poppler
def test_users_text_prints_as_typed():
    through_markdown = [convert(literal(text, "markdown"), "typst") for text in TYPED]
    source = "\n\n".join([*(literal(text, "typst") for text in TYPED), *through_markdown])
    printed = read(compile_pdf(PREAMBLE + "#set page(numbering: none)\n" + source).data, "-layout")
    assert [line.replace(" ", "") for line in printed.split("\n") if line.strip()] == [
        text.replace(" ", "") for text in TYPED * 2
    ]


def test_users_text_is_text_in_html_and_latex():
    pages = [convert(literal(text, "markdown"), "html") for text in TYPED]
    for text, page in zip(TYPED * 2, pages + [literal(text, "html") for text in TYPED], strict=True):
        assert html.unescape(re.sub("</?(p|span)>", "", page)) == text and "<b>" not in page
    assert r"\(" not in literal(r"\(x\)", "html")
    assert literal("50% {a}_$ \\x", "latex") == r"50\% \{a\}\_\$ \textbackslash{}x"


def test_a_character_that_no_font_has_is_reported():
    assert compile_pdf(PREAMBLE + literal("Nguyễn Łukasz Иван", "typst")).warning is None
    # Nushu's iteration mark: installed with few systems.
    result = compile_pdf(PREAMBLE + literal("Nguyễn \U00016fe1", "typst"))
    if not result.missing:
        pytest.skip("this computer has a font for Nushu")
    assert result.missing == "\U00016fe1" and result.missing in result.warning.fr


def test_the_same_source_gives_the_same_bytes():
    source = typst_preamble("en", "a4", 'A "title"') + typst_figure(svg(SAMPLES["term"], str, "en"), "A timeline")
    assert compile_pdf(source) == compile_pdf(source)


def test_faulty_typst_is_explained():
    with pytest.raises(UserError, match="unknown variable"):
        compile_pdf("#nosuch")


@needs_poppler
@pytest.mark.parametrize("batch", [1, 10**6])
def test_parts_start_on_their_own_sheet_however_they_are_batched(batch, monkeypatch):
    monkeypatch.setattr(pdf, "_BATCH_CHARACTERS", batch)
    parts, done = ["#set page(header: [Top])\nA", "B #pagebreak() C", "D"], []
    result = compile_parts(PREAMBLE, parts, done.append)
    pages = [page.split() for page in read(result.data).split("\f")[:-1]]
    assert pages == [["Top", "A", "1"], [], ["B", "1"], ["C", "2"], ["D", "1"], []]
    assert page_count(result.data) == 6 and done[-1] == 3


@needs_poppler
def test_joined_parts_look_the_same_and_keep_their_title_and_links(monkeypatch):
    title = "9 0 R (stream) endobj /Root 1 trailer startxref"
    figure = typst_figure(svg(SAMPLES["term"], str, "en"))
    job = typst_preamble("en", title=title), [f"A {figure}", "$x^2$ https://example.org/a", f"*C* {figure}"], print
    whole = compile_parts(*job).data
    monkeypatch.setattr(pdf, "_BATCH_CHARACTERS", 1)
    joined = compile_parts(*job).data
    drawn = [subprocess.run(["pdftoppm", "-r", "40"], input=data, capture_output=True) for data in (whole, joined)]
    assert joined != whole and drawn[0].stdout == drawn[1].stdout != b"" and not drawn[1].stderr
    reader = PdfReader(io.BytesIO(joined), strict=True)
    assert reader.metadata.title == title and len(reader.pages) == 6
    assert reader.pages[2]["/Annots"][0].get_object()["/A"]["/URI"] == "https://example.org/a"
    assert all(page["/Parent"]["/Parent"] == reader.root_object["/Pages"] for page in reader.pages)


def test_threads_follow_the_cores_allowed_and_not_those_of_the_machine(monkeypatch):
    monkeypatch.setattr("os.cpu_count", lambda: 64)
    monkeypatch.setattr("os.sched_getaffinity", lambda _: {0}, raising=False)
    threads, pool = [], pdf.ThreadPoolExecutor
    monkeypatch.setattr(pdf, "ThreadPoolExecutor", lambda count: threads.append(count) or pool(count))
    assert [page_count(each.data) for each in pdf.compile_each(["A", "B #pagebreak() C"])] == [1, 2]
    assert threads == [1]


def test_a_drawing_becomes_a_png_or_a_pdf():
    drawing = svg(SAMPLES["triangle"], str, "fr")
    size = tuple(2 * int(side) for side in re.search(r'width="(\d+)" height="(\d+)"', drawing).groups())
    assert struct.unpack(">II", svg_to_png(drawing)[16:24]) == size
    assert page_count(svg_to_pdf(drawing)) == 1


def test_a_table_with_no_formula_keeps_its_last_row():
    table = "| a | b |\n| --- | --: |\n| 1 | 2% |\n| 3 | 6% |"
    assert convert(table, "html").count("<tr") == 3
