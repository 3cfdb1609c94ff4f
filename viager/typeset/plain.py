r"""Turns Markdown and its formulas into plain Unicode text, for a spreadsheet's cell or a popover in Moodle.

Indices are raised and lowered where Unicode has the characters, so `${}_{5}p_{40}^{(1)}$` reads ₅p₄₀⁽¹⁾.
Otherwise they are written as on a calculator: (1 + i)^(1/2).
"""

import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import lru_cache

from exercises import UserError
from exercises.engine.numbers import MINUS, NO_BREAK_SPACE
from viager.typeset.tex import next_argument

_MARKUP = re.compile(
    r"\\(?P<escaped>[!-/:-@\[-`{-~])|`(?P<code>[^`\n]+)`"
    r"|\$\$(?P<display>(?:[^$\\]|\\.)+)\$\$|\$(?P<inline>(?!\s)(?:[^$\\]|\\.)+)(?<!\s)\$(?!\d)"
    r"|(?<!\w)(?P<stars>\*{1,3})(?![\s*])(?P<stressed>(?:\$[^$]*\$|\\.|[^\\])+?)(?<!\s)(?P=stars)(?!\w)",
    re.DOTALL,
)
_TOKEN = re.compile(r"\\(?:begin|end)\{\w+\*?\}|\\(?:left|right)\.|\\[a-zA-Z]+|\\.|\S", re.DOTALL)
_SPACES = re.compile(r"[ \n]+")
_SINGLE = re.compile(r"[\d.,\u00a0]+|[^ +−×/·]|\((?:[^()]|\([^()]*\))*\)")
_OPERAND = re.compile(r"(?:[^ +−×/·()]|\((?:[^()]|\([^()]*\))*\))+")
_FACTOR = re.compile(r"[_^]?(?:\((?:[^()]|\([^()]*\))*\)|\d[\d.,\u00a0]*|[A-Za-zÀ-žα-ωΑ-Ωℓ∂])")

# Unicode has no lowered y or capital, and no raised τ: a lowered γ, a small capital and a raised T look the same.
_LOWERED = dict(zip("0123456789+−=()aehijklmnoprstuvxyβρ", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓᵧᵦᵨ", strict=True))
_LOWERED |= dict(zip("ABCDEGHIJKLMNOPRTUVWYZ", "ᴀʙᴄᴅᴇɢʜɪᴊᴋʟᴍɴᴏᴘʀᴛᴜᴠᴡʏᴢ", strict=True))
_LOWERED |= {same: same for same in ":|,./[]∞⌉¹²³\u0305"}
_RAISED = dict(zip("0123456789+−=()abcdefghijklmnoprstuvwxyz", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ", strict=True))
_RAISED |= dict(zip("ABDEGHIJKLMNOPRTUWβδτ", "ᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁᵂᵝᵟᵀ", strict=True))
_RAISED |= {same: same for same in "′*•,\u0305"}

_ACCENTS = {"ddot": "\u0308", "dot": "\u0307", "bar": "\u0304", "hat": "\u0302", "tilde": "\u0303"}
_ACCENTS |= {"mathring": "\u030a", "overline": "\u0305"}
_WORDS = {"text", "textrm", "textit", "textbf", "mbox"}
_STYLES = {"mathrm", "mathit", "mathbf", "mathbb", "mathcal", "operatorname", "boxed"}
_FUNCTIONS = {"ln", "log", "exp", "max", "min", "lim", "Pr"}
_RELATIONS = {"=": "=", "<": "<", ">": ">", r"\le": "≤", r"\leq": "≤", r"\ge": "≥", r"\geq": "≥", r"\ne": "≠"}
_RELATIONS |= {r"\neq": "≠", r"\approx": "≈", r"\to": "→", r"\times": "×", r"\cdot": "·", r"\mid": "|", r"\in": "∈"}
_RELATIONS |= {r"\div": "÷", r"\rightarrow": "→", r"\Rightarrow": "⇒", r"\sim": "∼", r"\equiv": "≡"}
_SIGNS = {"+": "+", "-": MINUS, r"\pm": "±"}
_SYMBOLS = {"ell": "ℓ", "infty": "∞", "prime": "′", "bullet": "•", "ast": "*", "partial": "∂", "int": "∫", "sum": "Σ"}
_SYMBOLS |= {"prod": "Π", "lfloor": "⌊", "rfloor": "⌋", "lceil": "⌈", "rceil": "⌉", "vert": "|", "textdollar": "$"}
_SYMBOLS |= {"ldots": "…", "cdots": "…", "dots": "…", "lbrace": "{", "rbrace": "}", "circ": "°"}
_SYMBOLS |= dict.fromkeys([",", ";", ":", " ", "\\", "quad", "qquad"], " ")
_SYMBOLS |= dict.fromkeys(["!", "left", "right", "left.", "right.", "big", "Big", "bigl", "bigr", "displaystyle"], "")


@lru_cache(maxsize=4096)
def plain_text(markdown: str) -> str:
    r"""Return the text on one line, with no markup. Escaped text, such as a student's words, comes back as typed.

    >>> plain_text(r"Use **$\ddot{a}_{x}^{(4)}$**, not \$5.")
    'Use äₓ⁽⁴⁾, not $5.'
    """
    return re.sub(r" *\n\s*", " ", _MARKUP.sub(_unmarked, markdown)).strip()


def _unmarked(markup: re.Match[str]) -> str:
    if markup["stressed"]:
        return _MARKUP.sub(_unmarked, markup["stressed"])
    if tex := markup["display"] or markup["inline"]:
        try:
            return unicodedata.normalize("NFC", _formula(tex))
        except UserError:  # an author's unclosed brace must not stop a class's marks
            return tex
    return markup["escaped"] or markup["code"]


def _formula(tex: str) -> str:
    # In French, a thin space groups thousands and precedes a percent sign.
    tex = re.sub(r"(?<=\d)\\,(?=\d{3}(?!\d)|\\%)", "~", tex)
    text = ""
    for kind, piece in _pieces(tex):
        if kind == "^" and text.endswith("e") and not text[-2:-1].isalpha() and piece.startswith("^"):
            text = f"{text}xp{piece[1:] if piece[1] == '(' else f'({piece[1:]})'}"
        elif kind == "sign" and text.rstrip()[-1:] not in "([,=<>≤≥≈×":
            text += f" {piece} "
        elif kind == "function" and text[-1:].isalnum():
            text += f" {piece}"
        elif kind == "fraction" and (text[-1:].isalnum() or text.endswith(")")):
            text += f" × {piece}"
        else:
            text += piece
    return _SPACES.sub(" ", text).strip(" ")


def _pieces(tex: str) -> Iterator[tuple[str, str]]:
    """Yield the kind and the text of each token. The kind is empty unless it affects the text before the token."""
    at = 0

    def argument() -> str:
        nonlocal at
        found, at = next_argument(tex, at)
        return found

    while match := _TOKEN.search(tex, at):
        token, at = match[0], match.end()
        name = token[1:] if token[0] == "\\" else ""
        if token == "{":
            at = match.start()
            yield "", _formula(argument())
        elif token in ("_", "^"):
            index = _index(token, _formula(argument()))
            # What follows an index written in line must not seem to belong to it.
            yield token, index + " " * (index[:1] == token and bool(re.match(r"\s*[^\W_]", tex[at:])))
        elif token in _SIGNS:
            yield "sign", _SIGNS[token]
        elif token in _RELATIONS:
            yield "", f" {_RELATIONS[token]} "
        elif name in ("frac", "dfrac", "tfrac"):
            fraction = _fraction(_formula(argument()), _formula(argument()))
            is_factor = re.match(r"\s*(?:\\,|\\left|[\w({^]|\\(?!\\|right|end|quad|times|le|ge|approx)\w)", tex[at:])
            yield "fraction", f"({fraction})" if is_factor else fraction
        elif name in _FUNCTIONS:
            yield "function", name if re.match(r"\s*(?:[(\[_]|\\left|\\!)", tex[at:]) else f"{name} "
        elif token == "," and tex[at : at + 1] == " ":
            yield "", ", "
        else:
            yield "", _command(name, argument) if name else {"'": "′", "&": "", "~": NO_BREAK_SPACE}.get(token, token)


def _command(name: str, argument: Callable[[], str]) -> str:
    if name in _ACCENTS:
        return "".join(character + _ACCENTS[name] for character in _formula(argument()))
    if name in _WORDS:
        return re.sub(r"\\(\W)", r"\1", argument())
    if name in _STYLES:
        return _formula(argument())
    if name == "angl":
        return f"{_formula(argument())}⌉"
    if name == "sqrt":
        return f"√{_enclosed(_formula(argument()))}"
    if name in ("overset", "underset"):
        rank = _index("^", _formula(argument()))
        return _formula(argument()) + rank
    if name.startswith(("begin{", "end{")):
        return " "
    return _SYMBOLS[name] if name in _SYMBOLS else _greek(name) or name


def _greek(name: str) -> str:
    case, letter = "CAPITAL" if name[0].isupper() else "SMALL", name.removeprefix("var").upper()
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {letter.replace('LAMBDA', 'LAMDA')}")
    except KeyError:
        return ""


def _index(mark: str, text: str) -> str:
    """Raise or lower an index if Unicode can do so for all its characters. Otherwise write it after `^` or `_`."""
    forms = _RAISED if mark == "^" else _LOWERED
    close = re.sub(r" ?([+−,′]) ?", r"\1", text)
    if all(character in forms for character in close):
        return "".join(forms[character] for character in close)
    return mark + _enclosed(text)


def _enclosed(text: str) -> str:
    return text if _SINGLE.fullmatch(text) else f"({text})"


def _fraction(above: str, below: str) -> str:
    """Write a fraction on one line, with the brackets that it needs. A product needs them only below the bar."""
    factors = [factor for factor in _FACTOR.findall(below) if factor[0] not in "_^"]
    is_one_factor = _OPERAND.fullmatch(below) and (len(factors) < 2 or re.fullmatch("d[a-z]", below))
    return f"{above if _OPERAND.fullmatch(above) else f'({above})'}/{below if is_one_factor else f'({below})'}"
