"""Breaks an equation into lines that fit on a phone."""

import re
from collections.abc import Sequence
from functools import lru_cache

_LINE_WIDTH = 40
_SAME_DIGIT = bytes.maketrans(b"123456789", b"0" * 9)  # bytes translate ten times as fast
_SCRIPT = r"[_^]\{((?:[^{}]|\{[^{}]*\})*)\}"
_SCRIPTS = re.compile(f"{_SCRIPT}(?:{_SCRIPT})?")  # a subscript and a superscript share their width
_INVISIBLE = re.compile(r"\\(?:left|right|mathrm|text|overset|angl|ddot|bar|overline|,)|[{}_^ ]")
_FRACTION = re.compile(r"\\frac\{((?:[^{}]|\{[^{}]*\})*)\}\{((?:[^{}]|\{[^{}]*\})*)\}")


def width(tex: str) -> int:
    """Estimate how many characters wide a formula prints."""
    return _width(tex.encode().translate(_SAME_DIGIT).decode())


@lru_cache(maxsize=16384)
def _width(tex: str) -> int:
    # The fillers are not letters, and gaps close last: a command's name would swallow any letters that touch it.
    tex = _SCRIPTS.sub(lambda stack: "#" * max(1 + _width(s) * 2 // 3 for s in stack.groups() if s is not None), tex)
    tex = _FRACTION.sub(lambda fraction: "#" * (1 + max(map(_width, fraction.groups()))), tex)
    tex = re.sub(r"\\(?:times|mid|le|ge|ne)\b|[-+=]", "##", _INVISIBLE.sub(" ", tex))
    return len(re.sub(r"\\[a-zA-Z]+", "#", tex).replace(" ", ""))


def laid_out(members: Sequence[Sequence[str]]) -> str:
    """Join the sides of an equation, given as terms. If they overflow a line, align them and break long sums."""
    line = " = ".join(" ".join(member) for member in members)
    if width(line) <= _LINE_WIDTH:
        return line
    subject = members[0][0]
    # A long name takes a line of its own, and leaves the width to the formulas.
    stacked = width(subject) > _LINE_WIDTH // 4 and any(
        width(subject) + width(" ".join(member)) > _LINE_WIDTH for member in members[1:]
    )
    room = _LINE_WIDTH - (0 if stacked else width(subject))
    rows = []
    for first, *others in members[1:]:
        rows.append(f"&= {first}")
        for term in others:
            if width(rows[-1] + term) > room:
                rows.append(r"&\quad {}")
            rows[-1] += f" {term}"
    opening = f"&{subject} \\\\\n" if stacked else f"{subject} "
    return "\\begin{aligned}\n" + opening + " \\\\\n".join(rows) + "\n\\end{aligned}"
