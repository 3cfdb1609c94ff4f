"""Fits a worked solution into Canvas's comments, since its editor refuses to save a comment of over 5 kB.

A student sees two comments: the comment for a right or a wrong answer, then the general one.
"""

from collections.abc import Sequence
from typing import NamedTuple

from exercises import Language, Text

_LONGEST = 4800  # bytes, with room for the address that Canvas gives each figure

_START = Text("<p><em>Corrigé : début</em></p>", "<p><em>Solution: first part</em></p>")
_END = Text("<p><em>Corrigé : suite et fin</em></p>", "<p><em>Solution: second part</em></p>")
_LEFT_OUT = Text(
    "<p><em>Des étapes sont omises ici, faute de place. Demandez le corrigé entier à votre enseignant.</em></p>",
    "<p><em>Some steps are left out here, for lack of room. Ask your instructor for the whole solution.</em></p>",
)


class Comments(NamedTuple):
    """The two comments, in HTML. `start` is empty if the general comment, `end`, holds everything."""

    start: str
    end: str


def fits(html: str) -> bool:
    return len(html.encode()) <= _LONGEST


def in_two(blocks: Sequence[str], language: Language) -> tuple[Comments, bool]:
    """Split the blocks between the comments, and say whether all fit. Any that are left out come from the middle."""
    if fits(whole := "\n".join(blocks)):
        return Comments("", whole), True
    last = _leading(blocks[::-1], _END[language])[::-1]
    rest = blocks[: len(blocks) - len(last)]
    is_whole = len(_leading(rest, _START[language])) == len(rest)
    first = rest if is_whole else [*_leading(rest, _START[language] + _LEFT_OUT[language]), _LEFT_OUT[language]]
    return Comments("\n".join([_START[language], *first]), "\n".join([_END[language], *last])), is_whole


def _leading(blocks: Sequence[str], beside: str) -> Sequence[str]:
    """Return as many of the first blocks as fit in one comment with the text `beside`."""
    size = len(beside.encode())
    for count, block in enumerate(blocks):
        size += len(block.encode()) + 1
        if size >= _LONGEST:
            return blocks[:count]
    return blocks
