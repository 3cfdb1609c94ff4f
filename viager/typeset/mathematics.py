"""LaTeX formulas to Typst: what must be done before pandoc and after it.

A formula goes to pandoc as its *shape*, with its numbers masked. Variants of an exercise share their shapes, so
pandoc's work does not grow with the class.
"""

import re
from functools import lru_cache

from exercises.engine.language import UserError
from viager.typeset.tex import bad_formula, expand

_FIRST_MASK = 987650000
_MASK = re.compile(r"98765\d{4}")
_NUMBER = re.compile(
    # Left alone: words, lengths, and digits that are arguments without braces.
    r"\\(?:text[a-z]*|operatorname|hspace|mbox)\{(?:[^{}]|\{[^{}]*\})*\}|\\\\\[[^\]]*\]"
    r"|\\[dt]?frac\s*\d\d?|(?:[_^]|\\(?:angl|sqrt|overset))\s*\d|\\."
    r"|(?P<number>\d+(?:(?:\{,\}|\.|\\,(?=\d{3}(?!\d)))\d+)*)"
)
_NESTED_ARRAY = re.compile(r"\S\s*\\begin\{array\}|\\end\{array\}\s*\S")
_PRIME = re.compile(r"'(_\{(?:[^{}]|\{[^{}]*\})*\}|_\w)?\^\{")
_EVALUATED = re.compile(r"\\left\.((?:(?!\\left|\\right).|\\left[(\[].*?\\right[)\]])*)\\right\|", re.DOTALL)
# Pandoc drops the empty group that makes a binary operator of a sign at the start of a line.
_CARRIED_SIGN = re.compile(r"(?<=\\quad) ?\{\} ?([+-])")
_CASES = re.compile(r"\\begin\{cases\}.*?\\end\{cases\}", re.DOTALL)
# Commands that pandoc draws badly, with their number of arguments. Typst or style.typ has a function for each.
# Its fractions, written a / b, would take in a power or a prime that follows.
_OURS = {"angl": 1, "overset": 2, "underset": 2, "boxed": 1, "frac": 2, "dfrac": 2, "tfrac": 2, "evaluated": 1}
_STRING = re.compile(r'\\.|upright\(("(?:[^"\\]|\\.)*")\)|("(?:[^"\\]|\\.)*")')
_MENDS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r'cancel\(upright\("§(\w+)"\) ?', r"\1("),
        (r' ?upright\("§"\)', ","),
        (r"#scale\(x: (\d+)%, y: \d+%\)\[(\\.|[^\]]+)\]", r"big(\2, #\1%)"),
        (r"(?<!\\)\\\|", r" tight(\\|)"),
        (r"#h\(-1em\)", "#h(-0.167em)"),  # \!
        (r"(?<=\^\()'", "prime "),
    )
]
# Typst keeps the spaces around a string, which LaTeX does not. Before a bracket the space must stay:
# without it, the bracket would join the exponent or the denominator that the string ends.
_SPACED_STRING = re.compile(r'\\.| ?("(?:[^"\\]|\\.)*")(?: (?=[\w\\+\-=<>&"]))?')
_SHORT = 50
_LINES_KEPT_WHOLE = 6


def _marked(command: str, *arguments: str) -> str:
    """A call that pandoc carries through untouched, disguised as a `\\cancel`."""
    return rf"{{\cancel{{\text{{§{command}}}" + r"\text{§}".join(f"{{{argument}}}" for argument in arguments) + "}}"


@lru_cache(maxsize=4096)
def _prepared(tex: str) -> str:
    tex = _PRIME.sub(lambda prime: (prime[1] or "") + r"^{\prime ", tex).replace(r"\textdollar", r"\$")
    tex = _EVALUATED.sub(r"\\evaluated{\1}", tex)
    tex = _CARRIED_SIGN.sub(r" \\: \1 \\:", tex)
    tex = _CASES.sub(lambda cases: cases[0].replace("&", r"& \quad "), tex)
    for command, count in _OURS.items():
        tex = expand(tex, command, count, lambda *arguments, command=command: _marked(command, *arguments))
    return tex


def shape(tex: str) -> tuple[str, list[str]]:
    """The formula as pandoc should see it, and its numbers in Typst."""
    if r"{array}" in tex and _NESTED_ARRAY.search(tex):
        raise bad_formula(tex)
    numbers: list[str] = []

    def mask(match: re.Match[str]) -> str:
        if not (number := match["number"]):
            return match[0]
        number = number.replace("{,}", ",").replace(r"\,", "\u2009")
        numbers.append(number if number.isdigit() else f'"{number}"')
        return f" {_FIRST_MASK + len(numbers) - 1} "

    try:
        return _prepared(_NUMBER.sub(mask, tex)), numbers
    except UserError:
        raise bad_formula(tex) from None  # with its numbers, not their masks


@lru_cache(maxsize=4096)
def _mended(converted: str) -> str:
    body = converted[1:-1].strip(" ")
    for pattern, replacement in _MENDS:
        body = pattern.sub(replacement, body)
    return _STRING.sub(lambda match: match[1] or match[0], body).replace("\\\n", "\\  ")


def for_typst(tex: str, converted: str, numbers: list[str], display: bool) -> str:
    """Finish what pandoc made of the shape of `tex`."""
    if not converted.startswith("$"):
        raise bad_formula(tex)
    body = _MASK.sub(lambda mask: numbers[int(mask[0]) - _FIRST_MASK], _mended(converted))
    body = _SPACED_STRING.sub(lambda match: match[1] or match[0], body)
    if not display:
        # A short equality stays on one line.
        return f"#box(${body}$);" if "=" in body and len(body) < _SHORT else f"${body}$"
    breaks = body.count("\\  ")
    if 0 < breaks < _LINES_KEPT_WHOLE:
        return f"#fit($ {body} $, breakable: false);"
    return f"$ {body} $" if len(body) < _SHORT else f"#fit($ {body} $);"
