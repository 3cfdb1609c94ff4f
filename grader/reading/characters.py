"""Rewrites text from a phone, a word processor or LaTeX with the characters of an ordinary keyboard."""

import re
import unicodedata

from grader.reading.errors import MAX_LENGTH, TOO_LONG, Unreadable

GREEK = {"α": "alpha", "β": "beta", "δ": "delta", "λ": "lambda", "μ": "mu", "σ": "sigma", "τ": "tau", "ω": "omega"}

_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f\u00ad\u034f\u061c\u115f\u1160\u180e\u200b-\u200f\u202a-\u202e\u2060-\u206f"
    "\u2800\u3164\ufe00-\ufe0f\ufeff\uffa0\ufff9-\ufffc]"
)
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵈⁱᵐⁿˢᵗᵘˣ"
_SUPERSCRIPT = re.compile(f"\\^?([{_RAISED}]+(?:[.,·˙⋅ᐟ][{_RAISED}]+)*)")
_RAISED_MARKS = str.maketrans("·˙⋅ᐟ", ".../")
_VULGAR_FRACTION = re.compile(r"(?:(?<![\d.,])(\d+) ?)?([¼-¾⅐-⅞])")
_BRITISH_POINT = re.compile(r"(?<![\d.,])0·(?=\d)")
_LOOKALIKES = {
    "-": "−‐‑‒–—―⁃➖",
    "+": "➕",
    "*": "×·⋅∙•∗✕✖⨯",
    "/": "÷⁄∕➗",
    "^": "ˆ∧↑",
    "'": "’‘ʼ′`",
    '"': "“”«»",
    "(": "〖",
    ")": "〗",
    "=": "≈≃≅≐",
    ".": "。",
    "e": "ℯ",
    # On a French keyboard the caret is a dead key, which lands on the next vowel.
    "^a": "â",
    "^u": "û",
} | {name: letter for letter, name in GREEK.items()}
_KEYBOARD = str.maketrans({character: plain for plain, characters in _LOOKALIKES.items() for character in characters})
_LINE_BREAK = re.compile(r"(?<=[\d%$])\s*[\t\n\r\u2028]\s*(?=[-\d.,$])")

_LATEX = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"\{([,.])\}", r"\1"),
        (r"\\(?:left|right|[bB]igg?[lr]?|displaystyle)(?![a-z])\s*|\\[!()\[\]]", ""),
        (r"\\[,;: ]|\\q?quad|(?<=\d)~(?=\d)", " "),
        (r"\\(?:math(?:rm|it|bf)|text(?:rm|it|bf)?|operatorname)\s*\{([^{}]*)\}", r"\1"),
        (r"\\boxed\s*\{(.*)\}", r"\1"),
        (r"\\(?:cdot|times|ast)", "*"),
        (r"\\div", "/"),
        (r"\\[lr]?vert(?![a-z])", "|"),
        (r"\\(?:approx|simeq)", "="),
        (r"\\geq?(?![a-z])", "≥"),
        (r"\\leq?(?![a-z])", "≤"),
        (r"\\([%${}])", r"\1"),
        (r"\\[dt]?frac\s*(\w)\s*(\w)", r"\\frac{\1}{\2}"),
        (r"\\[dt]?frac\s*(\w)\s*\{", r"\\frac{\1}{"),
        (r"(\\[dt]?frac\s*\{[^{}]*\})\s*(\w)", r"\1{\2}"),
    ]
]


def respell(text: str) -> str:
    """Return `text` in keyboard characters with single spaces. It is empty if nothing visible was typed."""
    text = _INVISIBLE.sub("", text).strip()
    if len(text) > MAX_LENGTH:
        raise Unreadable(TOO_LONG)
    if not text.isascii():
        # These three come first, since NFKC would turn 10³ into 103 and 1½ into 11/2.
        text = _SUPERSCRIPT.sub(lambda raised: f"^({raised[1].translate(_RAISED_MARKS)})", text)
        text = _VULGAR_FRACTION.sub(lambda mixed: f"({mixed[1]}+{mixed[2]})" if mixed[1] else f"({mixed[2]})", text)
        text = _BRITISH_POINT.sub("0.", text)
        text = unicodedata.normalize("NFKC", text).translate(_KEYBOARD)
    if not text.isprintable():
        text = _LINE_BREAK.sub(" ; ", text)
    if "\\" in text or "{" in text:
        typed = text
        for pattern, replacement in _LATEX:
            text = pattern.sub(replacement, text)
        text = text.strip() or typed
    return " ".join(text.split())
