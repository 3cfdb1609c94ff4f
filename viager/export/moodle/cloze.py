"""Moodle's syntax for the gaps of a cloze question, such as `{2:NUMERICAL:=7721.73:0.01#Right~%0%8107.82:0.01#No}`."""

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
    """Whole numbers in the proportions of the points: with any other weight, Moodle prints the gap and its answer."""
    if not any(points):
        return [1] * len(points)
    scale = math.lcm(*(share.denominator for share in points))
    whole = [int(share * scale) for share in points]
    if scale > 1:
        whole = [weight // math.gcd(*whole) for weight in whole]
    return whole if sum(whole) <= _HEAVIEST else [round(share * _HEAVIEST / sum(points)) for share in points]


def inert(html: str) -> str:
    """HTML that reads the same, and in which Moodle finds no gap."""
    return _EMOTICON_END.sub(_entity, _GAP_START.sub(_entity, html))


def gap(box: AnswerBox, weight: int) -> str:
    """The first match wins, so the right answers lead. A choice is made by number, which any report gives back."""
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
    """The key rounded as asked, since Moodle shows the first right answer as it is written.

    Its interval lies within the key's, which follows it: rounding the key itself would move the edges.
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
    """Never narrower than the target's, though both numbers are cut short."""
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
    """Plain text, as MathJax skips the popover. Encoded once more than HTML needs, since Moodle decodes it once."""
    if not lesson:
        return ""
    shown = _AFTER_BACKSLASH.sub(_entity, inert(escape(printable(plain_text(lesson)), quote=False)))
    return "#" + _SYNTAX.sub(_entity, escape(shown, quote=False))
