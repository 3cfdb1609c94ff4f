"""Turns the grader's general diagnoses into intervals, since Moodle can only match an answer against intervals.

The first match wins, so they keep the grader's order: too few digits, a named mistake, then a wrong sign, a percentage
or a complement.
"""

from collections.abc import Iterator

from exercises import PROBABILITY, Language, Text, Wording
from exercises.engine.keys import NumberKey
from exercises.engine.numbers import decimals_for, round_half_up
from grader import messages
from grader.comparison import IMPRECISE_DIGITS, within
from viager.export.online_boxes import AnswerBox, Target

_NEAR_MISS = 0.01  # of the answer

# The grader's lesson advises a % sign, which Moodle ignores.
_PERCENT = Text(
    "Un pourcentage et un nombre décimal ont été confondus : tapez 0.05 pour 5 %, car Moodle ignore le signe %.",
    "A percentage and a decimal were mixed up: type 0.05 for 5%, as Moodle ignores the % sign.",
)


def diagnosed(box: AnswerBox, wording: Wording, part: str) -> AnswerBox:
    """Return the box with the general diagnoses added to its mistakes."""
    if box.options:
        return box
    key, right = wording.problem.keys[part], box.right[0]
    general = [(-right.value, right.tolerance, messages.SIGN.lesson)]
    short: list[Target] = []
    if isinstance(key, NumberKey):
        short = list(_too_short(key, box, wording.language))
        if key.kind is PROBABILITY or key.kind.name == "rate":
            general += [(right.value * scale, right.tolerance * scale, _PERCENT) for scale in (100, 0.01)]
        if key.kind is PROBABILITY:
            general.append((1 - right.value, right.tolerance, messages.COMPLEMENT.lesson))
    # A diagnosis that is close to a right answer, as the complement of 0.499 is, would blame a near miss.
    others = [
        Target(value, tolerance, wording.markdown(lesson))
        for value, tolerance, lesson in general
        if all(abs(value - ok.value) > max(tolerance + ok.tolerance, _NEAR_MISS * abs(ok.value)) for ok in box.right)
    ]
    return box._replace(mistakes=[*short, *box.mistakes, *others])


def _too_short(key: NumberKey, box: AnswerBox, language: Language) -> Iterator[Target]:
    """Yield each rounding of the answer that has three digits or more, but too few to be accepted."""
    if key.kind.whole or not key.answer or not key.decimals:
        return
    shortened = (round_half_up(key.answer, d) for d in range(decimals_for(key.answer, IMPRECISE_DIGITS), key.decimals))
    for value in dict.fromkeys(shortened):
        if within(value, key.answer, key.tolerance):
            return
        if key.kind is not PROBABILITY or value != 1:
            lesson = messages.IMPRECISE[language].format(form=box.form)
            if mistake := next((each for each in box.mistakes if within(value, each.value, each.tolerance)), None):
                lesson += f" {messages.OR_ELSE[language]} {mistake.lesson}"
            yield Target(value, 0.0, lesson)
