"""Converts a LaTeX formula to Typst, or refuses it with an error that quotes it.

The math-core library reads the LaTeX into MathML, and `mathml.py` writes that as Typst. The variants of an exercise
differ only in their numbers, so each formula is converted once with its numbers masked, and the result is kept.
"""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache, partial, reduce
from itertools import zip_longest
from xml.etree.ElementTree import Element, fromstring

from math_core import LatexError, LatexToMathML

from exercises import Text, UserError
from viager.typeset import mathml
from viager.typeset.tex import GROUP, bad_formula, expand, next_argument

# math-core would overflow its stack, and end the process, on a macro that calls itself or on very deep nesting.
# So macros are expanded here, and a formula may hold only so many commands and brackets. Each bracket that is left
# open, as in [0, 1[, doubles its time.
_READER = LatexToMathML(fancy_error=False, allow_unreliable_rendering=True)
_MOST_TOKENS = 1000
_MOST_DEFINITIONS = 50
_MOST_UNCLOSED = 20

_DEFINITION = re.compile(
    r"\\(?:(?:re)?newcommand\*?|providecommand|def|DeclareMathOperator(?P<operator>\*?))"
    r"\s*\{?\\(?P<name>[a-zA-Z]+)\}?(?:\[(?P<count>\d)\])?(?=\s*\{)"
)
# What math-core lacks, said in terms that it knows: macros, other names of commands, then patterns.
_MACROS = {
    "substack": r"\begin{subarray}{c}#1\end{subarray}",
    "tag*": r"\qquad\text{#1}",
    "tag": r"\qquad\text{(#1)}",
    "label": "",
    "SI": r"#1\,\mathrm{#2}",
    "qty": r"#1\,\mathrm{#2}",
    "ang": r"#1^\circ",
    "annuity": r"\angl{#1}",
}
_NAMES = {
    f"\\{name}": known
    for names, known in {
        "mbox hbox textnormal textup": r"\text",
        "pmb bm mathbfit mathbold": r"\boldsymbol",
        "mathds mathbbm": r"\mathbb",
        "mathbfup": r"\mathbf",
        "mathup si unit": r"\mathrm",
        "mathsfit mathsfup": r"\mathsf",
        "ring ocirc": r"\mathring",
        "slash mathslash": "/",
        "percent": r"\%",
        "overbar": r"\overline",
        "underbar": r"\underline",
        "wideparen": r"\overparen",
        "ensuremath num nonumber notag": " ",
        "dots ldots dotsc dotso hdots": "…",
        "dotsb dotsi dotsm": "⋯",
        "euro": "€",
    }.items()
    for name in names.split()
}
_PATTERNS: dict[str, str | Callable[[re.Match[str]], str]] = {
    r"\\textdollar(?![a-zA-Z]) *": r"\\$",
    rf"('+)(_(?:{GROUP}|\w))\^": r"\2\1^",  # q'_x^{(1)}, which TeX takes for two superscripts
    r"\\(Dot|DDot|Ddot|Vec)(?![a-zA-Z])": lambda accent: accent[0].lower(),
    r"\*\{(\d)\}\{([lcr|]+)\}(?=[lcr|*}])": lambda columns: int(columns[1]) * columns[2],
    r"\\hspace\*": r"\\hspace",
    r"\\[bB]igg?[lr]?\.|\\(?:begin|end)\{equation\*?\}|(?<=[lcr{|])@\{\}(?=[lcr}|])": "",
    r"\\(left|[bB]igg?l?)<": r"\\\1\\langle ",
    r"\\(right|[bB]igg?r)>": r"\\\1\\rangle ",
    rf"\\(?:mathop|operatorname\*(?=\{{\\))({GROUP})\s*(?:\\limits\s*)?_({GROUP}|\w)(?!\^)": (r"\\underset{\2}\1\\,"),
    rf"\\operatorname\*?(?=\{{[^{{}}]*(?:\\[a-zA-Z]|[_^]))({GROUP})": r"\\mathop{\\mathrm\1}",
    r"\\(begin|end)\{align(?:ed)?at\*?\}(?:\{\d+\})?": r"\\\1{aligned}",
    r"\\(begin|end)\{(?:(?:fl)?align\*?|aligned|split)\}(?:\[[tbc]\])?": r"\\\1{aligned}",
    r"\\(begin|end)\{(?:gather|multline)\*?\}": r"\\\1{gathered}",
    r"\\(begin|end)\{(?:small)?([pbBvV]?matrix)(?:\}|\*\}(?:\[[lcr]\])?)": r"\\\1{\2}",
    r"\\begin\{eqnarray\*?\}": r"\\begin{darray}{rcl}",
    r"\\end\{eqnarray\*?\}": r"\\end{darray}",
    r"\\var(Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Upsilon|Phi|Psi|Omega)": r"\\mathit{\\\1}",
    r"(?m)(?:^|(?<=[^\d\s]) +)%.*\n": " ",  # a comment, unless it follows a number
}
_ROW_BREAK = re.compile(r"\\\\\*?(?:\[ *-?[\d.]+ *[a-z]{2} *\])?")
_NAMED = "(?:angle|floor|ceil|brac[ek]|[lr]bracket|[vV]ert|paren)"
_IN_WORDS = re.compile(r"\\\((.+?)\\\)|\$((?:[^$\\]|\\.)+)\$|([%#_&])|\\([%#_&${}])|---?|\^|\\.")
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|[%{(\[⟨⌊⌈⟦]", re.DOTALL)
_BRACKET = re.compile(rf"[(\[⟨⌊⌈⟦]|\\\{{|\\l{_NAMED}|([)\]⟩⌋⌉⟧]|\\\}}|\\r{_NAMED}|\\right\.)")
# A percent sign would hide the rest of its line, and a definition that is left is one that we cannot expand.
_REFUSED = re.compile(r"%|\\(?:[gex]?def|let|\w+command)")
_UNKNOWN = re.compile(r'Unknown command "\\([a-zA-Z]+)"')
_NO_COMMAND = Text("La commande \\{name} est inconnue.", "The command \\{name} is unknown.")

_FIRST_MASK = 987650000
_UP_TO_NUMBER = re.compile(
    # Words, lengths, and digits that are arguments without braces stay, since a mask would not be a number there.
    r"((?:[^\\_^0-9]++|\\(?:text[a-z]*\{[^{}]*\}|\\\[[^\]]*\]|[dt]?frac\s*\d\d?|.|\Z)|[_^](?:\s*\d)?)*+)"
    r"([0-9]++(?:(?:\{,\}|\.|\\,(?=\d{3}(?!\d)))[0-9]++)*+|\Z)",
    re.DOTALL,
)
_SHORT = 50
_LINES_KEPT_WHOLE = 6


def for_typst(tex: str, display: bool) -> str:
    """Return Typst markup for a formula, given without its dollar signs. Raise `UserError` if it is faulty."""
    try:
        body = _from_shape(tex, display) or _converted(tex, display)
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in Rust is not an Exception
        unknown = _UNKNOWN.search(str(error))
        fault = bad_formula(tex).text
        raise UserError(_NO_COMMAND.format(name=unknown[1]) + fault if unknown else fault) from error
    if not display:
        # A short equality stays on one line.
        return f"#box(${body}$);" if "=" in tex and len(tex) < _SHORT else f"${body}$"
    if 0 < body.count(mathml.LINE_BREAK) < _LINES_KEPT_WHOLE:
        return f"#fit($ {body} $, breakable: false);"
    return f"$ {body} $" if len(tex) < _SHORT else f"#fit($ {body} $);"


def _from_shape(tex: str, display: bool) -> str | None:
    """Put the formula's numbers into the conversion of its shape, if the shape has one."""
    shape, found = zip(*_UP_TO_NUMBER.findall(tex), strict=True)
    numbers = [number.replace("{,}", ",").replace("\\,", "\u2009") for number in found if number]
    template = _template(shape, len(numbers), display)
    # Typst sets one string faster than its digits, commas and spaces.
    return template and template.format(*[number if number.isdigit() else f'"{number}"' for number in numbers])


@lru_cache(maxsize=4096)
def _template(shape: tuple[str, ...], count: int, display: bool) -> str | None:
    """Convert the text between `count` numbers to a format string, if each of their masks is read as a whole number."""
    masks = [str(_FIRST_MASK + index) for index in range(count)]
    try:
        tree = _read("".join(map("".join, zip_longest(shape, masks, fillvalue=""))), display)
    except (LatexError, UserError):
        return None
    if sorted(text for number in tree.iter("mn") if "98765" in (text := number.text or "")) != masks:
        return None
    template = mathml.to_typst(tree, display).replace("{", "{{").replace("}", "}}")
    template, found = re.subn(r"98765(\d{4})", lambda mask: f"{{{int(mask[1])}}}", template)
    return template if found == count else None


def _converted(tex: str, display: bool) -> str:
    return mathml.to_typst(_read(tex, display), display)


def _read(tex: str, display: bool) -> Element:
    """Read LaTeX into MathML, and refuse whatever math-core would leave out without a word."""
    tex = _rewritten(tex)
    tokens = _TOKEN.findall(tex)
    unclosed = reduce(lambda count, closes: max(0, count - 1) if closes else count + 1, _BRACKET.findall(tex), 0)
    if any(map(_REFUSED.fullmatch, tokens)) or len(tokens) > _MOST_TOKENS or unclosed > _MOST_UNCLOSED:
        raise bad_formula(tex)
    tree = fromstring(_mathml(tex, display).replace("&ApplyFunction;", "\u2061"))
    breaks = sum(token in ("\\\\", r"\newline", r"\cr") for token in tokens)
    if breaks != sum(len(table) - 1 for table in tree.iter("mtable")):
        raise bad_formula(tex)
    return tree


def _mathml(tex: str, display: bool) -> str:
    try:
        return _READER.convert_with_local_state(tex, displaystyle=display)
    except LatexError as error:
        # The rarer symbols, such as \female, are looked up in the Unicode table of another library.
        from latex2mathml.symbols_parser import convert_symbol

        unknown = _UNKNOWN.search(str(error))
        code = unknown and convert_symbol(f"\\{unknown[1]}")
        if not (unknown and code) or unicodedata.combining(symbol := chr(int(code, 16))) or symbol.isascii():
            raise
        return _mathml(expand(tex, unknown[1], 0, lambda: symbol), display)


def _rewritten(tex: str) -> str:
    """Say the same with only the commands that math-core knows."""
    tex = _ROW_BREAK.sub(r"\\\\ ", tex)  # with the space, the letters that follow cannot pass for a command
    for _ in range(_MOST_DEFINITIONS):
        if not (found := _DEFINITION.search(tex)):
            break
        body, end = next_argument(tex, found.end())
        if found["operator"] is not None:
            body = rf"\operatorname{found['operator']}{{{body}}}"
        tex = tex[: found.start()] + _substituted(tex[end:], found["name"], int(found["count"] or 0), body)
    for name, body in _MACROS.items():
        tex = _substituted(tex, name, 1 + ("#2" in body), body)
    tex = _TOKEN.sub(lambda token: _NAMES.get(token[0], token[0]), tex)
    for pattern, replacement in _PATTERNS.items():
        tex = re.sub(pattern, replacement, tex)
    for command in ("text", "textrm", "textit", "textbf", "textsf", "texttt"):
        tex = expand(tex, command, 1, partial(_words, command))
    return expand(tex, "boldsymbol", 1, _bold)


def _bold(symbols: str) -> str:
    """Rewrite `\\boldsymbol{symbols}`, in which math-core leaves digits and upright letters thin."""
    return r"\boldsymbol{" + re.sub("[0-9]", r"{\\mathbf \g<0>}", symbols.replace(r"\mathrm", r"\mathbf")) + "}"


def _substituted(tex: str, name: str, count: int, body: str) -> str:
    def use(*arguments: str) -> str:
        return re.sub(r"#([1-9])", lambda parameter: arguments[int(parameter[1]) - 1], body) + " "

    return expand(tex, name, count, use)


def _words(command: str, words: str) -> str:
    """Rewrite `\\text{words}`, in which math-core knows no formula or dash, and drops the space after `\\%`."""

    def mended(match: re.Match[str]) -> str:
        if formula := match[1] or match[2]:
            return rf"}}{{{formula}}}\{command}{{"
        if sign := match[3] or match[4]:
            return rf"{{\{sign}}}"
        return {"--": "–", "---": "—", "^": "ˆ"}.get(match[0], match[0])

    return rf"{{\{command}{{{_IN_WORDS.sub(mended, words)}}}}}"
