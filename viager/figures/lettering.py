"""Measures labels, breaks them into lines, and writes their raised and lowered characters as SVG."""

import re
import unicodedata
from functools import lru_cache
from html import escape
from itertools import groupby
from typing import NamedTuple

# Typst carries the first; the others are as narrow, so that one estimate of widths serves everywhere.
FONTS = "'Libertinus Serif','Times New Roman',Times,'Liberation Serif',serif"
SIZE = 14.0
SMALL = 13.0
LEADING = 1.22

_SCRIPT_SCALE = 0.72
_SHIFTS = {"<super>": -0.36, "<sub>": 0.2}
# In ems, a little over the widest of those fonts.
_WIDTHS = {
    character: width
    for characters, width in (
        (" \u00a0\u202f.,:;'’|ijl", 0.29),
        ("()[]/-!ftrI", 0.38),
        ("aceszàâçéèê", 0.47),
        ("0123456789$bdghknopquvxyôùûμδ", 0.54),
        ("mwMW%Œœ…—→", 0.96),
    )
    for character in characters
}
_SAME_DIGIT = bytes.maketrans(b"123456789", b"0" * 9)
_NOT_XML = re.compile("[\x00-\x08\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# A sign stays with the word before it.
_BREAK = re.compile(r"[ \t\r\n\f\v]+(?![=+−×$%:;](?: |$))")


class TextBlock(NamedTuple):
    """A label broken into lines."""

    lines: tuple[str, ...]
    size: float
    width: float
    height: float


@lru_cache(maxsize=1024)
def _level(character: str) -> tuple[float, str]:
    """Return how far a character sits from the baseline, in ems, and its ordinary form."""
    kind, _, code = unicodedata.decomposition(character).partition(" ")
    if kind in _SHIFTS:
        return _SHIFTS[kind], "".join(chr(int(part, 16)) for part in code.split())
    return 0.0, character


def _ems(text: str) -> float:
    """Estimate the width of a text in ems. All digits are as wide, so texts that differ only in digits share it."""
    return _ems_of_shape(text.encode().translate(_SAME_DIGIT))


@lru_cache(maxsize=4096)
def _ems_of_shape(text: bytes) -> float:
    return sum(
        _WIDTHS.get(character, 1.05 if character >= "\u2e80" else 0.74 if character.isupper() else 0.62)
        * (_SCRIPT_SCALE if shift else 1)
        for shift, ordinary in map(_level, text.decode())
        for character in ordinary
    )


def _broken(words: list[str], limit: float) -> list[str]:
    lines = words[:1]
    for word in words[1:]:
        if _ems(f"{lines[-1]} {word}") <= limit:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


@lru_cache(maxsize=4096)
def block(text: str, size: float = SIZE, limit: float = 1000.0) -> TextBlock:
    """Break `text` into lines of even length, no wider than `limit` unless a single word is."""
    words = [word for word in _BREAK.split(_NOT_XML.sub("", text)) if word]
    lines = _broken(words, limit / size)
    while len(lines) > 1:
        tighter = _broken(words, max(map(_ems, lines)) - 0.1)
        if tighter == lines or len(tighter) > len(lines):
            break
        lines = tighter
    return TextBlock(tuple(lines), size, size * max(map(_ems, lines), default=0), size * LEADING * len(lines))


@lru_cache(maxsize=4096)
def markup(line: str, size: float) -> str:
    """Write a line as SVG. Fonts disagree on Unicode's raised and lowered characters, so those are placed here."""
    if line.replace("\u00a0", " ").isascii():
        return escape(line, quote=False)
    pieces, current = [], 0.0
    for shift, run in groupby(map(_level, line), key=lambda pair: pair[0]):
        text = escape("".join(character for _, character in run), quote=False)
        if shift != current:
            scale = _SCRIPT_SCALE if shift else 1
            text = f'<tspan dy="{(shift - current) * size:.1f}" font-size="{size * scale:.1f}">{text}</tspan>'
        pieces.append(text)
        current = shift
    return "".join(pieces)


def attribute(text: str) -> str:
    """Escape text for the value of an XML attribute."""
    return escape(" ".join(_NOT_XML.sub("", text).split()))
