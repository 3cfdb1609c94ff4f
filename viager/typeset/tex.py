"""Rewrites the commands of a LaTeX formula, and prepares a formula for a web page or a LaTeX document."""

import re
from collections.abc import Callable
from html import escape

from exercises import Text, UserError

GROUP = r"\{(?:[^{}]|\{[^{}]*+\})*+\}"
"""A pattern for a group in braces, which may hold groups that hold none."""

_TOKEN = re.compile(r"\s*(\\[a-zA-Z]+|\\.|.)", re.DOTALL)
_LONGEST = 100_000
_BAD_FORMULA = Text(
    "Cette formule ne peut pas être composée ; vérifiez ses commandes et ses accolades : {tex}",
    "This formula cannot be typeset; check its commands and braces: {tex}",
)


def bad_formula(tex: str) -> UserError:
    """Return the error that tells an author which formula cannot be typeset."""
    return UserError(_BAD_FORMULA.format(tex=" ".join(tex.split())[:300]))


def next_argument(tex: str, start: int) -> tuple[str, int]:
    """Return the group or single token at `start`, and the position where it ends."""
    depth = 0
    for token in _TOKEN.finditer(tex, start):
        depth += (token[1] == "{") - (token[1] == "}")
        if depth == 0:
            argument = tex[start : token.end()].strip()
            return argument[1:-1] if token[1] == "}" else argument, token.end()
    raise bad_formula(tex)


def expand(tex: str, command: str, count: int, replacement: Callable[..., str]) -> str:
    """Replace each use of a command of `count` arguments, the innermost first."""
    if f"\\{command}" not in tex:
        return tex
    for use in reversed(list(re.finditer(rf"\\{re.escape(command)}(?![a-zA-Z])", tex))):
        arguments, end = [], use.end()
        for _ in range(count):
            argument, end = next_argument(tex, end)
            arguments.append(argument)
        tex = tex[: use.start()] + replacement(*arguments) + tex[end:]
        if len(tex) > _LONGEST:  # macros that repeat their arguments could fill the memory
            raise bad_formula(tex)
    return tex


def for_html(tex: str, display: bool) -> str:
    """Write a formula for MathJax 2.7 with no extension. Displays use `\\(` too, since Canvas looks for only that."""
    tex = expand(tex, "angl", 1, lambda term: rf"{{\overline{{{term}\,}}\kern-0.2em\raise0.1em{{\vert}}}}")
    tex = escape(" ".join(tex.replace(r"\textdollar", r"\$").split()), quote=False)
    if display:
        style = "display: block; text-align: center; margin: 0.6em 0; overflow-x: auto; overflow-y: hidden"
        return rf'<span style="{style}">\(\displaystyle {tex}\)</span>'
    return rf"\({tex}\)"


def for_latex(tex: str, display: bool) -> str:
    """Write a formula for a LaTeX document. A display shrinks if it is wider than the line."""
    tex = " ".join(tex.split())
    return rf"\[\fitwidth{{$\displaystyle {tex}$}}\]" if display else rf"\({tex}\)"
