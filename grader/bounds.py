"""Tells a student when an answer is impossible for its kind or symbol, such as a probability above 1."""

import math
import re

from exercises import DURATION, FORCE, LIVES, PROBABILITY, SHARE, Text
from exercises.engine.keys import NumberKey

_NOT_WHOLE = Text("La réponse est un nombre entier.", "The answer is a whole number.")
_BY_KIND = {
    PROBABILITY: Text("Une probabilité est comprise entre 0 et 1.", "A probability lies between 0 and 1."),
    SHARE: Text("Une part est comprise entre 0 et 100\u00a0%.", "A share lies between 0 and 100%."),
    FORCE: Text("Une force n’est jamais négative.", "A force is never negative."),
    DURATION: Text("Une durée n’est jamais négative.", "A duration is never negative."),
    LIVES: Text("Un effectif n’est jamais négatif.", "A number of lives is never negative."),
}
_VARIANCE = Text("Une variance n’est jamais négative.", "A variance is never negative.")
_DEVIATION = Text("Un écart type n’est jamais négatif.", "A standard deviation is never negative.")
_CORRELATION = Text("Une corrélation est comprise entre −1 et 1.", "A correlation lies between −1 and 1.")
_ANNUITY = Text("Une rente n’a jamais une valeur négative.", "An annuity never has a negative value.")
_INSURANCE = Text("Une assurance de 1 vaut entre 0 et 1.", "An insurance of 1 is worth between 0 and 1.")
_PREMIUM = Text("Une prime n’est jamais négative.", "A premium is never negative.")
_PRESCRIPTS = r"(?:\{\}[_^]\{[^{}]*\})?"
_BY_SYMBOL = [
    (r"\\(?:mathrm|operatorname|text)\{Var\}", 0, math.inf, _VARIANCE),
    (r"\\sigma", 0, math.inf, _DEVIATION),
    (r"\\rho", -1, 1, _CORRELATION),
    (_PRESCRIPTS + r"(?:\\(?:ddot|bar)\{a\}|a[_^])", 0, math.inf, _ANNUITY),
    (_PRESCRIPTS + r"(?:\\bar\{A\}|A)_", 0, 1, _INSURANCE),
    (r"(?:[PG]|\\Pi)(?:\^[ng])?$", 0, math.inf, _PREMIUM),
]


def why_impossible(key: NumberKey, value: float) -> Text | None:
    """Return the reason that rules the value out without any calculation, if there is one."""
    kind, symbol = key.kind, key.step.result.symbol
    if kind.whole and value != int(value):
        return _NOT_WHOLE
    if kind in _BY_KIND and not kind.low <= value <= kind.high:
        return _BY_KIND[kind]
    tex = symbol if isinstance(symbol, str) else symbol.en
    for pattern, low, high, reason in _BY_SYMBOL:
        # An author may use the letter for something else, which the key then betrays.
        if low <= key.answer <= high and not low <= value <= high and re.match(pattern, tex):
            return reason
    return None
