"""Recognises the ways to type a printed symbol: `q50`, `q_50`, `q_{50}`, `10E40`, `ä40`, `adue40`, `q'60^(1)`."""

import re
import unicodedata
from functools import cached_property, lru_cache
from itertools import permutations, product

from exercises.engine.symbols import Symbol, parsed

_ACCENTED = re.compile(r"\\(ddot|bar|tilde|hat|mathring)\{([a-zA-Z])\}")
_ACCENTS = {"ddot": "\u0308", "bar": "\u0304", "tilde": "\u0303", "hat": "\u0302", "mathring": "\u030a"}
_PLAIN_LETTER = re.compile(r"[a-zA-Z]|[A-Z]{2,3}")
_UPRIGHT = re.compile(r"\\(?:mathrm|text)\{([^{}]*)\}")
_SPACE = re.compile(r"\\[,;:! ]|\s")
_PRIME = re.compile(r"\\prime|'")
_ANGLE = re.compile(r"\\angl\{([^{}]*)\}")
_INDEX_PIECE = re.compile(r"\\angl\{[^{}]*\}|\\[a-zA-Z]+|.")
_ANY_AGE = re.compile(r"[xy](?:\+\w+)?")
_WITH_DURATION = frozenset("pqQEdVL")
_LONGEST_DURATION = 120


def _greek(command: str) -> str:
    r"""`π` for `\pi`, and nothing for what is no Greek letter."""
    name = command.removeprefix("\\")
    case = "SMALL" if name.islower() else "CAPITAL"
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}") * (name != command)
    except KeyError:
        return ""


def _letters(letter: str) -> list[str]:
    """Return the ways to type a letter, the usual one first. A word or a compound has none."""
    if accented := _ACCENTED.fullmatch(letter):
        accent, bare = accented.groups()
        one = unicodedata.normalize("NFC", bare + _ACCENTS[accent])
        words = [one, f"{bare}due", f"{bare}dd", f"{bare}ddot"] if accent == "ddot" else [bare + accent, one]
        return [*words, letter, rf"\{accent} {bare}"]
    if letter == r"\ell":
        return ["l", letter, "ell"]
    if _greek(letter):
        return [letter[1:], letter, _greek(letter)]
    return [letter] if _PLAIN_LETTER.fullmatch(letter) else []


def _tidy(piece: str) -> str:
    return _SPACE.sub("", _UPRIGHT.sub(r"\1", piece)).replace("{,}", ".").replace(";", ",").replace(r"\ast", "*")


def _content(index: str) -> str:
    """The pattern of what an index holds."""

    def pattern(piece: str) -> str:
        if angle := _ANGLE.fullmatch(piece):
            term = _content(angle[1])
            return rf"(?:\\angl\{{{term}\}}|\\overline\{{{term}\}}\||{term})"
        if _greek(piece):
            return rf"(?:\\?{piece[1:]}|{_greek(piece)})"
        return {".": "[.,]", ",": " ?[,;] ?", "|": r"\| ?"}.get(piece, re.escape(piece))

    return "".join(map(pattern, _INDEX_PIECE.findall(index)))


def _script(index: str, marks: str) -> str:
    """The pattern of an index on the right, after one of `marks` or none."""
    bare = index[1:-1] if index.startswith("(") and index.endswith(")") else index
    content = _content(bare)
    # Two numbers never run together, and the star of I* would be a product.
    glue = f"[{marks}]" if bare == "*" else rf"(?:[{marks}]|(?<!\d)|(?!\d))"
    roomy = content.replace(r"\+", r" ?\+ ?")
    bracketed = rf"[{marks}]\{{{roomy}\}}|[{marks}]?\({roomy}\)|[{marks}](?:\{{\({content}\)\}}|\(\({content}\)\))"
    return rf"(?:{bracketed}|{glue}{content}" + (r"(?![.,]?\d))" if bare[-1].isdigit() else ")")


def _left(index: str, mark: str) -> str:
    content = _content(index)
    return rf"(?:(?:\{{\}})?\{mark}(?:\{{{content}\}}|\({content}\)|{content}) ?|{content})" if index else ""


def _keyboard(index: str) -> str:
    return re.sub(r"\\[a-zA-Z]+", lambda c: c[0][1:] if _greek(c[0]) else c[0], _ANGLE.sub(r"\1", index))


class Spelling:
    """The ways to type one symbol. Two symbols that print alike have the same `pieces`."""

    def __init__(self, pieces: Symbol) -> None:
        self.pieces = pieces
        self._letters = _letters(pieces.letter)
        accented = _ACCENTED.fullmatch(pieces.letter)
        self._unaccented = ["a"] if accented and accented[2] == "a" else []
        self._primes = len(_PRIME.findall(pieces.above))
        self._above = _PRIME.sub("", pieces.above)
        below = "" if _ANY_AGE.fullmatch(pieces.below) else pieces.below
        self._numbers = re.findall(r"\d+", f"{below} {pieces.above} {pieces.before} {pieces.before_above}")

    @property
    def is_bare(self) -> bool:
        return not any(self.pieces[1:])

    @cached_property
    def name(self) -> str:
        """The spelling to show. It holds LaTeX where a keyboard has nothing for an index."""
        pieces = self.pieces
        below, above = _keyboard(pieces.below), _keyboard(self._above)
        if below and not re.fullmatch(r"[\d:]+|\[\d+\]", below):
            below = f"_{below}" if below.isalnum() else f"_{{{below}}}"
        if above:
            above = above.strip("()") if not below and above.strip("()").isdigit() else f"^{above}"
        left = _keyboard(pieces.before + pieces.before_above)
        left = left if left[:1].isdigit() or not left else f"_{{{left}}}"
        return left + self._letters[0] + "'" * self._primes + below + above + pieces.argument

    def takes_on_its_left(self, digits: str) -> bool:
        """Whether these digits and the symbol would spell another symbol, as 2 and q50 do."""
        pieces = self.pieces
        if pieces.before or pieces.before_above or not (pieces.below or self._above):
            return False
        if pieces.letter in ("A", r"\bar{A}"):
            return digits == "2"
        return pieces.letter in _WITH_DURATION and len(digits) <= 3 and int(digits) <= _LONGEST_DURATION

    def may_be_in(self, text: str) -> bool:
        """A quick test, which spares most of a table's patterns from being compiled."""
        letters = self._letters + self._unaccented
        return all(number in text for number in self._numbers) and any(letter in text for letter in letters)

    def at(self, text: str, position: int) -> tuple[int, bool] | None:
        """Where the symbol that starts at `position` ends, and whether it was typed in full."""
        ends = [(found.end(), full) for pattern, full in self._patterns if (found := pattern.match(text, position))]
        return max(ends, default=None)

    @cached_property
    def _patterns(self) -> list[tuple[re.Pattern[str], bool]]:
        """The patterns of the full symbol, then of its short forms: no accent on ä, no age x, no (τ), no argument."""
        pieces = self.pieces
        shapes = product(
            [self._letters, self._unaccented],
            [pieces.below, ""] if _ANY_AGE.fullmatch(pieces.below) else [pieces.below],
            [self._above, ""] if self._above == r"(\tau)" else [self._above],
            [pieces.argument, ""] if pieces.argument else [""],
        )
        return [(re.compile(self._pattern(*shape)), not rank) for rank, shape in enumerate(shapes) if shape[0]]

    def _pattern(self, letters: list[str], below: str, above: str, argument: str) -> str:
        pieces = self.pieces
        # The course writes the states of a force now above and now below.
        lower = [_script(below, "_^" if pieces.letter == r"\mu" else "_")] if below else []
        upper = [_script(above, "_^")] if above else []
        primes = [rf"(?:'|\^\\prime|\^\{{\\prime\}}){{{self._primes}}}"] if self._primes else []
        orders = list(permutations(lower + upper + primes))
        if primes and above:
            orders += permutations([*lower, rf"\^\{{(?:'|\\prime ?){{{self._primes}}}{_content(above)}\}}"])
        # P00(2,7) is not P00(2,6) times 2,7.
        ending = _content(argument) if argument or not pieces.argument else r"(?!\([\w.,; ]+\))"
        letter = "|".join(map(re.escape, sorted(letters, key=len, reverse=True)))
        left = _left(pieces.before, "_") + _left(pieces.before_above, "^")
        return f"{left}(?:{letter})(?:{'|'.join(map(''.join, orders))}){ending}"


@lru_cache(maxsize=4096)
def spelling_of(tex: str) -> Spelling | None:
    """Return the spelling of a symbol in LaTeX, or None if `tex` is not one symbol, such as a sum."""
    symbol = parsed(tex)
    pieces = Symbol(*map(_tidy, symbol))._replace(above=_tidy(_PRIME.sub("'", symbol.above)))
    return Spelling(pieces) if _letters(pieces.letter) else None
