"""Converts the Markdown of an exercise, with its LaTeX formulas, to Typst, HTML or LaTeX.

Reading Markdown is slow, and the variants of an exercise differ only in their numbers. So formulas and numbers are
taken out first, and the prose that remains is converted once and kept.
"""

import re
from functools import lru_cache

from viager.typeset import mathematics, tex
from viager.typeset.literals import printable
from viager.typeset.prose import FIRST_SLOT, SLOT, Target, to_markup

_FORMULA_WRITERS = {"typst": mathematics.for_typst, "html": tex.for_html, "latex": tex.for_latex}
# Words within a formula may hold a formula of their own, whose dollar signs do not end the outer one.
_WORDS = rf"\\(?:text[a-z]*|mbox){tex.GROUP}"
_PIECE = re.compile(
    r"(?=[\\`~\]$0-9<])(?:"  # so that most characters are passed at one look
    # Escapes, code and the addresses of links stay as they are.
    r"\\.|(``+|~~~+).+?\1|`[^`\n]+`|\]\([^)\s]*\)|<https?:[^\s>]*>"
    rf"|\$\$(?P<display>(?:{_WORDS}|[^$\\]++|\\.)++)\$\$"
    rf"|\$(?P<inline>(?!\s)(?:{_WORDS}|[^$\\\n]++|\\.|\n(?!\s*\n))++)(?<![\s])\$(?!\d)"
    # A number is taken only where it cannot be opening a list.
    r"|(?:(?<=[^\W\d_][ \u00a0]|[|,:;=] |\\\$| [−-])|(?<=:\*\* ))(?P<number>\d+(?:[.,\u00a0]\d+)*))",
    re.DOTALL,
)


@lru_cache(maxsize=1024)
def convert(markdown: str, target: Target) -> str:
    r"""Return a piece of Markdown in the markup of `target`. Any thread or process may call this.

    Typst needs `typst_preamble` before the result, and LaTeX needs `latex_preamble`. HTML leaves mathematics in
    `\( \)` for MathJax. Raw HTML stays text and images are dropped. For Typst, a faulty formula raises `UserError`.

    >>> convert("Find **$q_x$**.", "html")
    '<p>Find <strong>\\(q_x\\)</strong>.</p>'
    """
    pieces: list[str] = []

    def take(match: re.Match[str]) -> str:
        if (kind := match.lastgroup) is None:
            return match[0]
        pieces.append(match[kind] if kind == "number" else _formula(match[kind].strip(), kind == "display", target))
        return chr(FIRST_SLOT + len(pieces) - 1)

    return _template(_PIECE.sub(take, printable(markdown)), target).format(*pieces)


@lru_cache(maxsize=4096)
def _formula(source: str, display: bool, target: Target) -> str:
    return _FORMULA_WRITERS[target](source, display)


@lru_cache(maxsize=4096)
def _template(prose: str, target: Target) -> str:
    """Convert prose to a format string, with a field for each slot."""
    markup = to_markup(prose, target).replace("{", "{{").replace("}", "}}")
    return SLOT.sub(lambda slot: f"{{{ord(slot[0]) - FIRST_SLOT}}}", markup)
