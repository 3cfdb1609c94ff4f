"""Our Markdown to Typst, HTML or LaTeX."""

import re
from collections.abc import Iterable
from typing import Literal, NamedTuple

from viager.typeset import mathematics, pandoc, tex
from viager.typeset.literals import printable

Target = Literal["typst", "html", "latex"]

# Formulas and numbers wait out the conversion as characters of a private-use plane.
_FIRST_SLOT = 0xF0000
_SLOT = re.compile("[\U000f0000-\U0010ffff]")
_PIECE = re.compile(
    r"(?=[\\`\]$\d])(?:"  # so that most characters are passed at one look
    r"\\.|`[^`\n]+`|\]\([^)\s]*\)"
    r"|\$\$(?P<display>(?:[^$\\]++|\\.)++)\$\$"
    r"|\$(?P<inline>(?!\s)(?:[^$\\\n]++|\\.|\n(?!\s*\n))++)(?<![\s])\$(?!\d)"
    # Not a number that could be opening a list.
    r"|(?:(?<=[^\W\d_][ \u00a0]|[|,:;=] |\\\$| [−-])|(?<=:\*\* ))(?P<number>\d+(?:[.,\u00a0]\d+)*))",
    re.DOTALL,
)


class _Formula(NamedTuple):
    tex: str
    display: bool


def _split(fragment: str) -> tuple[str, list[str | _Formula]]:
    """The prose, which variants of an exercise share, and the numbers and formulas taken out of it."""
    pieces: list[str | _Formula] = []

    def take(match: re.Match[str]) -> str:
        if match.lastgroup is None:
            return match[0]
        text = match[match.lastgroup]
        pieces.append(text if match.lastgroup == "number" else _Formula(text.strip(), match.lastgroup == "display"))
        return chr(_FIRST_SLOT + len(pieces) - 1)

    return _PIECE.sub(take, printable(fragment)), pieces


def convert(fragments: Iterable[str], target: Target) -> dict[str, str]:
    """Map each Markdown fragment to its form in `target`. Pass all of a job's fragments: a call starts pandoc.

    Typst needs `typst_preamble` before it, and LaTeX `latex_preamble`. HTML leaves mathematics in `\\( \\)` for
    MathJax. Raw HTML stays text and images are dropped. For Typst, a faulty formula raises `UserError`.
    """
    return Converter(target).convert(fragments)


class Converter:
    """`convert` for a long job, batch after batch: pandoc sees only the prose and the shapes that are new."""

    def __init__(self, target: Target) -> None:
        self._target = target
        self._prose: dict[str, str] = {}
        self._shapes: dict[str, str] = {}

    def convert(self, fragments: Iterable[str]) -> dict[str, str]:
        split = {fragment: _split(fragment) for fragment in dict.fromkeys(fragments)}
        formulas = dict.fromkeys(p for _, pieces in split.values() for p in pieces if isinstance(p, _Formula))
        shapes = {formula: mathematics.shape(formula.tex) for formula in formulas} if self._target == "typst" else {}
        self._learn((skeleton for skeleton, _ in split.values()), (shape for shape, _ in shapes.values()))

        def finish(formula: _Formula) -> str:
            if self._target == "typst":
                shape, numbers = shapes[formula]
                return mathematics.for_typst(formula.tex, self._shapes[shape], numbers, formula.display)
            return (tex.for_html if self._target == "html" else tex.for_latex)(*formula)

        finished = {formula: finish(formula) for formula in formulas}

        def assemble(skeleton: str, pieces: list[str | _Formula]) -> str:
            texts = [piece if isinstance(piece, str) else finished[piece] for piece in pieces]
            return _SLOT.sub(lambda slot: texts[ord(slot[0]) - _FIRST_SLOT], self._prose[skeleton])

        return {fragment: assemble(*parts) for fragment, parts in split.items()}

    def _learn(self, skeletons: Iterable[str], shapes: Iterable[str]) -> None:
        new_prose = [skeleton for skeleton in dict.fromkeys(skeletons) if skeleton not in self._prose]
        new_shapes = [shape for shape in dict.fromkeys(shapes) if shape not in self._shapes]
        if new_prose or new_shapes:
            prose, formulas = pandoc.run(self._target, new_prose, new_shapes)
            self._prose |= prose
            self._shapes |= formulas
