"""Redoes a solution's arithmetic from its printed text alone, as a student with a calculator would."""

import math
import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from exercises.engine.templates import split_mathematics
from grader.reading import Unreadable, read

_LAYOUT = re.compile(r"\\(?:begin|end)\{aligned\}|\\\\|\\quad \{\}|\\left|\\right|\\,|\{,\}|[&$\n]")
_RESULT = re.compile(r"-?\d+(?:\.(\d+))?(\\%)?")
_ARITHMETIC = re.compile(r"(?:[-+/\d.(){}^ ;]|e\^|\\(?:frac|times|ln|sqrt|min|max|[lr]floor|%| ))+")
_UNKNOWN_TO_THE_READER = re.compile(r"\\(min|max)\(((?:[^()]|\([^()]*\))*)\)|\\lfloor(.*?)\\rfloor")
_LONGEST = 150


def lines_that_do_not_add_up(blocks: Iterable[str]) -> Iterator[str]:
    """Yield each `arithmetic = result` in English Markdown that is off by more than one unit of its last digit."""
    for block in blocks:
        for tex in split_mathematics(block)[1::2]:
            members = [member.strip() for member in _LAYOUT.sub("", tex).split("=")]
            for arithmetic, result in pairwise(members):
                printed = _RESULT.fullmatch(result)
                if printed and _ARITHMETIC.fullmatch(arithmetic):
                    unit = 10.0 ** -(len(printed[1] or "") + 2 * bool(printed[2]))
                    value = _value(arithmetic)
                    if not abs(value - _value(result)) <= unit + 1e-13 * abs(value):
                        yield f"{arithmetic} = {result}"


def _value(tex: str) -> float:
    tex = _UNKNOWN_TO_THE_READER.sub(_worked_out, tex)
    if len(tex) > _LONGEST:
        return _in_pieces(tex)
    try:
        return read(f"0+{tex}", "en")[0].value  # alone, a number in brackets would read as a debit
    except Unreadable:
        return math.nan


def _worked_out(call: re.Match[str]) -> str:
    if call[3]:
        return f"({math.floor(_value(call[3]) + 1e-12)})"
    return f"({(min if call[1] == 'min' else max)(map(_value, call[2].split(';')))!r})"


def _in_pieces(tex: str) -> float:
    """Evaluate a line that is too long for the reader, by splitting it at a sign or working out a bracket first."""
    opened: list[int] = []
    longest = 0, 0
    for place, character in enumerate(tex):
        if character in "({":
            opened.append(place + 1)
        elif character in ")}" and opened:
            longest = max(longest, (opened.pop(), place), key=lambda span: span[1] - span[0])
        elif not opened and tex.startswith((" + ", " - "), place):
            return _value(tex[:place]) + _value(tex[place:].strip())
    start, end = longest
    return _value(f"{tex[:start]}{_value(tex[start:end])!r}{tex[end:]}") if end - start > 25 else math.nan
