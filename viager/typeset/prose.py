"""Writes Markdown prose as Typst, HTML or LaTeX. markdown-it-py reads it; formulas were taken out beforehand.

The text may come from users, so it must not read a file, run as code or link to a script: raw HTML stays text, an
image gives way to its description, and only a plain web address makes a link.
"""

import html
import re
from collections.abc import Callable, Mapping
from functools import cache
from typing import TYPE_CHECKING, Literal, NamedTuple

from viager.typeset.literals import literal, printable, typst_string

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.tree import SyntaxTreeNode

Target = Literal["typst", "html", "latex"]

# A formula or a number that was taken out of the prose leaves one character of a private-use plane in its place.
FIRST_SLOT = 0xF0000
SLOT = re.compile("([\U000f0000-\U0010ffff])")

_WEB_ADDRESS = re.compile(r"https?://[A-Za-z0-9\-._~/?#=&%:+]+")
_LONG_CELL = 40
_LONG_TABLE = 30
# Besides Typst's own signs: what would open a list, go on with the call before it, or join as in -- and ...
_TYPST_SIGNS = re.compile(r"""[\\#$*_`<>@\[\]~/=+"']|-(?![^\W\d])|^[(;.]|\.(?=\.)|(?<=\.)\.""")
_TYPST_NUMBERING = re.compile("^(\\s*[0-9\U000f0000-\U0010ffff]+)\\.(?=\\s|$)")
_LATEX_SIGNS = re.compile(r"""[\\#$%&_{}\[\]^~<>|"'`]|([-,])(?=\1)|^\*""")


class _MarkdownTable(NamedTuple):
    """The first row is the header. `wordy` says that some cell is long enough to need several lines."""

    rows: list[list[str]]
    alignments: list[str]
    wordy: bool


class _Markup(NamedTuple):
    """How one target writes each thing. In `forms`, which is keyed by kind of node, `@` stands for the content.

    `items` takes a list's items, its first number if it has one, the mark after each number, and whether it is tight.
    """

    text: Callable[[str], str]
    code: Callable[[str], str]
    link: Callable[[str, str], str]
    heading: Callable[[int, str], str]
    items: Callable[[list[str], int | None, str, bool], str]
    table: Callable[[_MarkdownTable], str]
    forms: Mapping[str, str]


def to_markup(markdown: str, target: Target) -> str:
    """Return the prose in the target's markup, with its slots still in place."""
    from markdown_it.tree import SyntaxTreeNode

    return _blocks(SyntaxTreeNode(_parser().parse(markdown)), _MARKUPS[target])


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    # Unjoined, an entity stays apart from the text around it, and so cannot pass for a slot.
    parser = MarkdownIt("commonmark").enable("table").disable("text_join")
    # Every link is read as a link, as typed; `_WEB_ADDRESS` then decides which ones stay.
    vars(parser).update(validateLink=lambda _: True, normalizeLink=str, normalizeLinkText=str)
    parser.parse("a")  # builds the tables of rules, which threads then share
    return parser


def _blocks(node: "SyntaxTreeNode", markup: _Markup) -> str:
    return markup.forms["between"].join(_written(child, markup) for child in node.children)


def _written(node: "SyntaxTreeNode", markup: _Markup) -> str:
    kind = node.type
    if kind in ("text", "html_inline"):
        return markup.text(node.content.replace("\n", " "))
    if kind == "text_special":
        return markup.text(printable(re.sub(r"[\r\n]", " ", node.content)))
    if kind == "code_inline":
        return markup.code(node.content)
    if kind == "table":
        return markup.table(_table(node, markup))
    if kind in ("bullet_list", "ordered_list"):
        tight = all(block.hidden for item in node.children for block in item.children if block.type == "paragraph")
        start = int(node.attrs.get("start", 1)) if kind == "ordered_list" else None
        return markup.items([_blocks(item, markup) for item in node.children], start, node.markup, tight)
    if kind == "html_block":
        kind, content = "paragraph", markup.text(" ".join(node.content.split()))
    elif kind in ("fence", "code_block"):
        kind, content = "paragraph", markup.forms["hardbreak"].join(map(markup.code, re.findall(".+", node.content)))
    elif kind == "blockquote":
        content = _blocks(node, markup)
    else:
        content = "".join(_written(child, markup) for child in node.children)
    if kind == "heading":
        return markup.heading(int(node.tag[1]), content)
    if kind == "link" and _WEB_ADDRESS.fullmatch(address := str(node.attrs["href"])):
        return markup.link(address, content)
    return content if node.hidden else markup.forms.get(kind, "@").replace("@", content)


def _table(node: "SyntaxTreeNode", markup: _Markup) -> _MarkdownTable:
    rows = [row.children for section in node.children for row in section.children]
    cells = (cell for row in rows for cell in row)
    texts = ("".join(each.content for each in cell.walk() if each.token and not each.children) for cell in cells)
    return _MarkdownTable(
        [[_written(cell, markup) for cell in row] for row in rows],
        [str(cell.attrs.get("style", "left")).removeprefix("text-align:") for cell in rows[0]],
        any(len(text) > _LONG_CELL for text in texts),
    )


def _typst_text(text: str) -> str:
    return _TYPST_NUMBERING.sub(r"\1\\.", _TYPST_SIGNS.sub(r"\\\g<0>", re.sub("[\u2028\u2029]", " ", text)))


def _typst_code(code: str) -> str:
    # A slot stays out of the string, because markup will take its place.
    return "".join(part if SLOT.match(part) else f"#raw({typst_string(part)});" for part in SLOT.split(code) if part)


def _typst_items(items: list[str], start: int | None, mark: str, tight: bool) -> str:
    numbering = "list(" if start is None else f'enum(start: {start}, numbering: "1{mark}", '
    return f"#{numbering}tight: {str(tight).lower()}, {', '.join(f'[{item}]' for item in items)})"


def _typst_table(table: _MarkdownTable) -> str:
    cells = ",\n".join(f"[{'], ['.join(row)}]" for row in table.rows)
    return f"#data-table(align: ({', '.join(table.alignments)},), wrap: {str(table.wordy).lower()},\n{cells})"


def _html_items(items: list[str], start: int | None, mark: str, tight: bool) -> str:
    opening = "ul" if start is None else "ol" + f' start="{start}"' * (start != 1) + ' type="1"'
    return "\n".join([f"<{opening}>", *(f"<li>{item}</li>" for item in items), f"</{opening[:2]}>"])


def _html_table(table: _MarkdownTable) -> str:
    # Learning platforms give a bare table no spacing, and drop style sheets.
    def row(cells: list[str], tag: str = "td", rule: str = "") -> str:
        styles = (f"text-align: {side}; padding: 0.2em 0.7em;{rule}" for side in table.alignments)
        tagged = (f'<{tag} style="{style}">{cell}</{tag}>' for style, cell in zip(styles, cells, strict=True))
        return "\n".join(["<tr>", *tagged, "</tr>"])

    head = row(table.rows[0], "th", " border-bottom: 1px solid;")
    lines = ["<thead>", head, "</thead>", "<tbody>", *map(row, table.rows[1:]), "</tbody>"]
    return "\n".join(['<table style="border-collapse: collapse; margin: 0.8em auto">', *lines, "</table>"])


def _latex_text(text: str) -> str:
    escaped = _LATEX_SIGNS.sub(lambda sign: literal(sign[0], "latex"), text)
    return escaped.replace("\u00a0", "~").replace("\u202f", r"\,")


def _latex_items(items: list[str], start: int | None, mark: str, tight: bool) -> str:
    name = "itemize" if start is None else "enumerate"
    labelled = start is not None and (start, mark) != (1, ".")
    lines = ("\\item" + f"[{at}{mark}]" * labelled + f"\n  {item}" for at, item in enumerate(items, start or 0))
    return "\n".join([rf"\begin{{{name}}}", *[r"\tightlist"] * tight, *lines, rf"\end{{{name}}}"])


def _latex_table(table: _MarkdownTable) -> str:
    """A table that may need to wrap or to cross pages is a longtable; any other shrinks to fit."""
    head, *body = ("{}" + " & ".join(row) + " \\\\\n" for row in table.rows)
    columns = "".join(side[0] for side in table.alignments)
    top, bottom = f"\\toprule\n{head}\\midrule\n", f"{''.join(body)}\\bottomrule\n"
    if table.wordy:
        sides = {"l": "raggedright", "c": "centering", "r": "raggedleft"}
        width = rf"\linewidth / {len(columns)} - 2\tabcolsep"
        columns = "".join(rf">{{\{sides[side]}\arraybackslash}}p{{{width}}}" for side in columns)
    if table.wordy or len(table.rows) > _LONG_TABLE:
        return f"\\begin{{longtable}}{{{columns}}}\n{top}\\endhead\n{bottom}\\end{{longtable}}"
    tabular = f"\\begin{{tabular}}{{{columns}}}\n{top}{bottom}\\end{{tabular}}"
    return rf"\begin{{center}}\fitwidth{{{tabular}}}\end{{center}}"


_LATEX_HEADINGS = ("section", "subsection", "subsubsection", "paragraph", "subparagraph", "subparagraph")
_MARKUPS = {
    "typst": _Markup(
        _typst_text,
        _typst_code,
        lambda address, content: f'#link("{address}")[{content}]',
        lambda level, content: f"#heading(level: {level})[{content}]",
        _typst_items,
        _typst_table,
        {"between": "\n\n", "softbreak": " ", "hardbreak": " \\ ", "em": "#emph[@]", "strong": "#strong[@]"}
        | {"blockquote": "#quote(block: true)[@]", "hr": "#line(length: 100%, stroke: hairline)"},
    ),
    "html": _Markup(
        lambda text: html.escape(text, quote=False),
        lambda code: f"<code>{html.escape(code)}</code>",
        lambda address, content: f'<a href="{html.escape(address)}">{content}</a>',
        lambda level, content: f"<h{level}>{content}</h{level}>",
        _html_items,
        _html_table,
        {"between": "\n", "softbreak": " ", "hardbreak": "<br />\n", "em": "<em>@</em>", "strong": "<strong>@</strong>"}
        | {"blockquote": "<blockquote>\n@\n</blockquote>", "hr": "<hr />", "paragraph": "<p>@</p>"},
    ),
    "latex": _Markup(
        _latex_text,
        lambda code: rf"\texttt{{{_latex_text(code).replace(' ', chr(92) + ' ')}}}",
        lambda address, content: r"\href{" + re.sub("[#%&]", r"\\\g<0>", address) + f"}}{{{content}}}",
        lambda level, content: rf"\{_LATEX_HEADINGS[level - 1]}{{{content}}}",
        _latex_items,
        _latex_table,
        {"between": "\n\n", "softbreak": " ", "hardbreak": "\\\\\n", "em": r"\emph{@}", "strong": r"\textbf{@}"}
        | {
            "blockquote": "\\begin{quote}\n@\n\\end{quote}",
            "hr": r"\begin{center}\rule{0.5\linewidth}{0.5pt}\end{center}",
        },
    ),
}
