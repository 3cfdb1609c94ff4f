"""Writes a formula's MathML, as the math-core library gives it, in Typst's notation for mathematics.

Every character of the formula is written as an escape or inside a string, so none can be read as Typst code. Nothing
is separated by spaces, because Typst would print those that stand beside a string or a box. An element that this
module does not know raises `KeyError`, so that it is never left out in silence.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import zip_longest
from xml.etree.ElementTree import Element

from viager.typeset.literals import typst_string

LINE_BREAK = "\\ "

_NOTHING = '""'
_FUNCTION_APPLIED, _NO_FENCE = "\u2061", "\u2063"
_FENCES = set("()[]{}|‖⌊⌋⌈⌉⟨⟩⟦⟧⟮⟯↑↓↕⇑⇓⇕" + _NO_FENCE)
# These take their limits above and below in a display, and beside them in a line of text.
_SUMS = set("∑∏∐⋃⋂⋀⋁⨀⨁⨂⨄⨆")
_COMBINING_MARKS = "\u0302\u0304\u0303\u0303\u0308\u0307\u030a\u030c\u0306\u0301\u0300\u20d7\u20d6\u20e1"
_ACCENTS = dict(zip("ˆ¯˜~¨˙˚ˇ˘´`→←↔", _COMBINING_MARKS, strict=True))
_SPANNING = {"\u0332": "line", "⏞": "brace", "⏟": "brace", "⎴": "bracket", "⎵": "bracket", "⏜": "paren", "⏝": "paren"}
_SCRIPTS = {"msub": "_", "msup": "^", "msubsup": "_^", "munder": "_", "mover": "^", "munderover": "_^"}
_WRAPPERS = {"msqrt": "sqrt({})", "mphantom": "std.hide({})"}
_ENCLOSURES = {
    "actuarial": "angl({})",
    "box": "boxed({})",
    "updiagonalstrike": "cancel({})",
    "downdiagonalstrike": "cancel({},inverted:#true)",
    "updiagonalstrike downdiagonalstrike": "cancel({},cross:#true)",
}
_FONTS = {"b": "boldwords", "i": "italicwords", "em": "italicwords", "code": "mono"}
_FONTS |= {"math-core-sans-serif-font": "sans", "math-core-serif-font": "serif"}
_LENGTH = re.compile(r"(-?[\d.]+)(?:r?em|(ex))")


def to_typst(math: Element, display: bool) -> str:
    """Return what goes between Typst's dollar signs for a `math` element."""
    while len(math) == 1 and math[0].tag == "mrow" and not math[0].attrib:
        math = math[0]
    if display and len(math) == 1 and math[0].tag == "mtable" and _is_aligned(math[0]):
        # Unlike a matrix, lines can run on to the next page.
        return LINE_BREAK.join("&".join(_aligned(row)) for row in _filled_rows(math[0]))
    return _row(math) or _NOTHING


def _written(node: Element) -> str:
    tag, style = node.tag, node.get("style", "")
    if tag in ("mi", "mn"):
        return _symbol(node.text or "", upright="mathvariant" in node.attrib)
    if tag in _SCRIPTS:
        return _scripted(node)
    if tag == "mo":
        return _operator(node)
    if tag == "mtext":
        return _words(node)
    if tag == "mspace":
        return _space(node.get("width", style))
    if tag == "mtable":
        return _matrix(node)
    if tag == "mrow":
        body = _sized(node, _row(node) or _NOTHING)
        return f"text(fill:#rgb({typst_string(style[6:13])}),{body})" if style.startswith("color:") else body
    if tag == "mfrac":
        parts = ",".join(map(_argument, node))
        return _sized(node, f"stacked({parts})" if node.get("linethickness") == "0" else f"frac({parts})")
    if tag == "mroot":
        return f"root({_argument(node[1])},{_argument(node[0])})"
    if tag == "mmultiscripts":
        corners = zip(("br", "tr", "", "bl", "tl") if len(node) > 4 else ("", "bl", "tl"), node[1:], strict=True)
        return f"attach({_argument(node[0])}{''.join(f',{at}:{_argument(each)}' for at, each in corners if at)})"
    if tag == "mpadded" and "voffset" not in node.attrib:
        left, _, right = style.partition("padding-right")
        return f"widthless({_row(node)})" if node.get("width") == "0" else _space(left) + _row(node) + _space(right)
    form = _ENCLOSURES[node.attrib["notation"]] if tag == "menclose" else _WRAPPERS[tag]
    return form.format(_row(node) or _NOTHING)


def _argument(node: Element) -> str:
    return _written(node) or _NOTHING


def _row(node: Element) -> str:
    """Write the children one after another. Fences at both ends grow with what stands between them."""
    if len(node) > 1 and node[1].text == _FUNCTION_APPLIED:
        return f"op({_argument(node[0])})" + "".join(map(_written, node[2:]))
    if len(node) < 2 or not (_is_fence(node[0]) and _is_fence(node[-1])):
        # A class marks an empty element that only a style sheet uses.
        return "".join(_written(child) for child in node if "class" not in child.attrib)
    inside = (f"mid({_written(child)})" if _is_fence(child) else _written(child) for child in node[1:-1])
    return f"lr({_written(node[0])}{''.join(inside)}{_written(node[-1])})"


def _is_fence(node: Element) -> bool:
    stretchy = node.get("stretchy", "true" if node.text in _FENCES else "false")
    return node.tag == "mo" and stretchy == "true" and "minsize" not in node.attrib


def _symbol(text: str, upright: bool = False) -> str:
    if re.fullmatch("[0-9.]*[0-9]", text):
        return text
    # These selectors choose between the two alphabets of script capitals.
    if text.endswith(("\ufe00", "\ufe01")) and text[0].isalpha():
        letters = "".join(f"\\{letter}" for letter in unicodedata.normalize("NFKC", text) if letter.isalnum())
        return f"{'cal' if text[-1] == chr(0xFE00) else 'scr'}({letters})"
    text = text.removesuffix("\ufe00")
    if len(text) != 1 or text.isspace():
        return typst_string(text)
    return f"upright(\\{text})" if upright else r'class("punctuation",\:)' if text == ":" else f"\\{text}"


def _operator(node: Element) -> str:
    text = node.text or ""
    if text[:1].isalpha():  # how a function, such as ln, comes inside a table
        return f"op({typst_string(text)})"
    sign = _NOTHING if text == _NO_FENCE else r"\:" if text == ":" else _symbol(text)
    if size := node.get("minsize"):
        return f"stretch({sign},size:#{_ems(size)}em)"
    # Typst spaces the other operators as TeX does.
    return f"tight({sign})" if text in ",|‖" and node.get("rspace") == "0" else sign


def _ems(length: str) -> float:
    found = _LENGTH.search(length)
    return round(float(found[1]) * (0.43 if found[2] else 1), 8) if found else 0


def _space(length: str) -> str:
    return f"#h({ems}em);" if (ems := _ems(length)) else ""


def _words(node: Element) -> str:
    pieces = [typst_string(node.text.replace("\u00a0", " "))] if node.text else []
    pieces += (f"{_FONTS[child.get('class', child.tag)]}({_words(child)})" for child in node)
    return "".join(pieces) or _NOTHING


def _sized(node: Element, body: str) -> str:
    """Apply `\\displaystyle` or one of its kin, if the element has one."""
    if "displaystyle" not in node.attrib:
        return body
    size = {"1": "script", "2": "sscript"}.get(node.get("scriptlevel", ""), "inline")
    return f"{'display' if node.get('displaystyle') == 'true' else size}({body})"


def _scripted(node: Element) -> str:
    base, *scripts = node
    body = _argument(base)
    if "accent" in node.attrib or "accentunder" in node.attrib:
        mark, side = scripts[0].text or "", node.tag[1:]
        if mark in _SPANNING:
            return f"{side}{_SPANNING[mark]}({body})"
        if side == "over":
            return f"accented({body},{typst_string(_ACCENTS.get(mark, mark))})"
    if node.tag.startswith("ms"):
        # Wrapped, several symbols are one base, and scripts that the base already has stay apart from these.
        body = body if base.tag in ("mi", "mn") or body == _NOTHING else f"scripts({body})"
    elif [each.tag for each in scripts] == ["mspace"]:  # only sets the least width of a label on an arrow
        return body
    elif base.text not in _SUMS or "movablelimits" in base.attrib:
        body = f"limits(stretch({body}))" if base.text in ("→", "←") else f"limits({body})"
    return body + "".join(f"{mark}({_argument(each)})" for mark, each in zip(_SCRIPTS[node.tag], scripts, strict=True))


def _filled_rows(table: Element) -> list[Element]:
    """Return the rows, less the empty one that follows a final `\\\\`."""
    return table[:-1] if len(table) > 1 and not any(map(len, table[-1])) else table[:]


def _is_aligned(table: Element) -> bool:
    """Tell `aligned` and `gathered`, which hold lines of a derivation, from a matrix or an array."""
    style = table[0][0].get("style", "")
    return table.get("displaystyle") == "true" and (not style or "end;padding-right: 0" in style)


def _aligned(row: Element) -> Iterator[str]:
    """Write the cells of one line of a derivation, with a gap before each further equation on that line."""
    for column, cell in enumerate(row):
        first = next((each for each in cell if each.tag != "mspace"), cell)
        carried = column % 2 and first.text in ("+", "−")  # goes on from the line above, so is no sign of a number
        yield (_NOTHING if carried else _space("1em") if column and column % 2 == 0 else "") + _row(cell)


def _cell(table: Element, cell: Element | None) -> str:
    if cell is None or not len(cell):
        return _NOTHING
    body, style = _sized(table, _row(cell) or _NOTHING), cell.get("style", "")
    return f"&{body}" if "align: left" in style else f"{body}&" if "align: right" in style else body


def _ruled(cells: Iterable[Element], side: str, start: int) -> str:
    return "".join(f"{at}," for at, cell in enumerate(cells, start) if f"border-{side}" in cell.get("style", ""))


def _matrix(table: Element) -> str:
    rows = _filled_rows(table)
    if _is_aligned(table):
        lines = ("&".join(f"display({cell or _NOTHING})" for cell in _aligned(row)) for row in rows)
        return f"mat(delim:#none,{';'.join(lines)})"
    widest = max(rows, key=len)
    across = _ruled([table], "top", 0) + _ruled((row[0] for row in table), "top", 0)
    down = _ruled([table], "left", 0) + _ruled(widest, "right", 1)
    lines = (",".join(_cell(table, cell) for cell, _ in zip_longest(row, widest)) for row in rows)
    return f"mat(delim:#none,augment:#(hline:({across}),vline:({down})),{';'.join(lines)})"
