"""Markdown's prose in each target: against the same text written directly in Typst, and in HTML and LaTeX."""

import random

import pytest
import typst
from markdown_it import MarkdownIt

from viager.typeset import convert, typst_preamble
from viager.typeset.prose import to_markup

TWINS = {
    "a *b* **c** `d e`": "a _b_ *c* `d e`",
    "*a*(b) *c*.d *e*; **f**[g]": r"_a_\(b) _c_\.d _e_\; *f*\[g\]",
    "## Title\n\ntext": "== Title\n\ntext",
    "- a\n- b $x$": "- a\n- b $x$",
    "3. a\n\n4. b": "3. a\n\n4. b",
    "0) a\n1) b": '#enum(start: 0, numbering: "1)")[a][b]',
    "> a": "#quote(block: true)[a]",
    "a  \nb\nc": "a \\ b c",
    "```\nx = $a$, 12\n  y\n```": '`x = $a$, 12` \\ #raw("  y")',
    "= a\n\n/ b: c\n\n1\\. d &#35;e": '#"= a"\n\n#"/ b: c"\n\n#"1. d #e"',
    "<b>a</b> -5 -? @b": '#"<b>a</b> -5 -? @b"',
    "| a | b |\n|-|-:|\n| 1. x | - y |": '#data-table(align: (left, right), [a], [b], [#"1. x"], [#"- y"])',
}


def test_prose_prints_as_its_typst_twin():
    def pictures(sources):
        page = typst_preamble("en") + "#set page(width: 8cm, height: auto, margin: 4pt, numbering: none)\n"
        document = page + "\n#pagebreak()\n".join(sources)
        return typst.compile(document.encode(), format="png", ppi=60, ignore_system_fonts=True)

    printed, expected = pictures(convert(text, "typst") for text in TWINS), pictures(TWINS.values())
    assert [text for text, one, other in zip(TWINS, printed, expected, strict=True) if one != other] == []


@pytest.mark.parametrize(
    "text",
    ["# a\n\n> b *c*\n\n---", "- a\n  - **b**\n- `<c>`", "- a\n\n- b  \nc", "[a & b](https://example.org/?c=1&d)"],
)
def test_html_is_what_markdown_it_itself_writes(text):
    assert convert(text, "html").replace("\n", "") == MarkdownIt().render(text).replace("\n", "")


def test_latex_has_lists_links_and_tables_that_wrap():
    assert convert("3. a--b\n4. [c](https://example.org/#d)", "latex").split() == [
        *(r"\begin{enumerate}", r"\tightlist", r"\item[3.]", "a{-}-b"),
        *(r"\item[4.]", r"\href{https://example.org/\#d}{c}", r"\end{enumerate}"),
    ]
    assert r"\begin{longtable}{>{\raggedleft" in convert(f"|a|\n|-:|\n|{'long words ' * 9}|", "latex")


@pytest.mark.parametrize("labels", [["0.", "1.", "2."], ["1)", "2)"]])
def test_a_latex_list_keeps_the_numbers_that_were_typed(labels):
    written = convert("\n".join(f"{label} state" for label in labels), "latex")
    assert [word for word in written.split() if "item" in word] == [rf"\item[{label}]" for label in labels]


@pytest.mark.parametrize("target", ["html", "latex"])
def test_taking_the_numbers_out_changes_nothing(target):
    pieces = [*"*_`#[]()<>\\|-+.:;&\n", " ", "\n\n", "a ", "12", "1. ", " 7", ", 8,5", "| 9", ":** 4", "    ", "|-|"]
    chance = random.Random(1)
    for text in ("".join(chance.choices(pieces, k=10)) for _ in range(400)):
        assert convert(text, target) == to_markup(text, target)


def test_an_entity_cannot_pass_for_a_number_that_was_taken_out():
    assert convert("a 5 &#983040; &#983041; \U000f0000 \0", "html") == "<p>a 5 \ufffd \ufffd \ufffd \ufffd</p>"
