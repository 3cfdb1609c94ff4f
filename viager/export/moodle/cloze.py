"""Writes the gaps of a Moodle cloze question, such as `{2:NUMERICAL:=7721.73:0.01#Right~%0%8107.82:0.01#No}`."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from html import escape

from exercises.engine.numbers import decimals_for
from viager.export.online_boxes import AnswerBox, Target, decimal, rounded
from viager.typeset.literals import printable
from viager.typeset.plain import plain_text

# Moodle stores the sum of the weights as the question's mark, in a column of five digits.
_HEAVIEST = 10_000
_MOST_DECIMALS = 16
# After decoding a gap's entities, Moodle drops a backslash before these.
_AFTER_BACKSLASH = re.compile(r"(?<=\\)[}#]")
_SYNTAX = re.compile(r"[}~#\\]")
# The start of a gap or of its placeholder; and the end of (h), (n) or (y), which Moodle would show as emoticons.
_GAP_START = re.compile(r"\{(?=\d*:[A-Z]|#\d)")
_EMOTICON_END = re.compile(r"\)(?<=\([hny]\))")


def weights(points: Sequence[Fraction]) -> list[int]:
    """Scale the points to whole numbers. Given any other weight, Moodle prints the gap with its answer."""
    if not any(points):
        return [1] * len(points)
    scale = math.lcm(*(share.denominator for share in points))
    whole = [int(share * scale) for share in points]
    if scale > 1:
        whole = [weight // math.gcd(*whole) for weight in whole]
    return whole if sum(whole) <= _HEAVIEST else [round(share * _HEAVIEST / sum(points)) for share in points]


def inert(html: str) -> str:
    """Escape whatever Moodle would take for a gap or an emoticon. The HTML still reads the same."""
    return _EMOTICON_END.sub(_entity, _GAP_START.sub(_entity, html))


def gap(box: AnswerBox, weight: int) -> str:
    """Write a box as a gap. The right answers come first, because Moodle takes the first match.

    A choice is answered by its number, which every Moodle report gives back intact.
    """
    if box.options:
        answers = [
            f"{'=' if option.right else '%0%'}{number}{_feedback(option.lesson)}"
            for number, option in enumerate(box.options, 1)
        ]
        return f"{{{weight}:MULTICHOICE:{'~'.join(answers)}}}"
    intervals = dict.fromkeys([_shown(box.right[0], box.decimals), *map(_interval, box.right)])
    wrong = [f"%0%{_interval(target)}{_feedback(target.lesson)}" for target in box.mistakes]
    return f"{{{weight}:NUMERICAL:{'~'.join([*(f'={interval}' for interval in intervals), *wrong])}}}"


def _shown(key: Target, decimals: int) -> str:
    """Write the key rounded as asked, since Moodle shows the first right answer as it is written.

    This interval lies within the key's own, which is listed next. Rounding that one would move its edges.
    """
    for kept in range(decimals, _MOST_DECIMALS):
        value = rounded(key.value, kept)
        if float(value) == float(decimal(key.value)):
            break
        if (left := key.tolerance - abs(float(value) - key.value)) >= 0:
            scale = 10.0 ** decimals_for(left, 6)
            return f"{value}:{decimal(math.floor(left * scale) / scale)}"
    return _interval(key)


def _interval(target: Target) -> str:
    """Write `value:tolerance` with few digits, widening the tolerance to cover what rounding the value loses."""
    value = decimal(target.value)
    if not target.tolerance:
        return f"{value}:0"
    needed = target.tolerance + abs(float(value) - target.value)
    scale = 10.0 ** decimals_for(needed, 6)
    return f"{value}:{decimal((math.floor(needed * scale) + 1) / scale)}"


def _entity(match: re.Match[str]) -> str:
    return f"&#{ord(match[0])};"


@lru_cache(maxsize=4096)
def _feedback(lesson: str) -> str:
    """Write a lesson as plain text, since MathJax skips the popover. It is escaped twice, as Moodle decodes it once."""
    if not lesson:
        return ""
    shown = _AFTER_BACKSLASH.sub(_entity, inert(escape(printable(plain_text(lesson)), quote=False)))
    return "#" + _SYNTAX.sub(_entity, escape(shown, quote=False))
