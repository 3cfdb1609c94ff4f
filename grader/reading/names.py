"""Recognises a question's variables however they are spelt: `paa`, `Paa`, `p_aa`, `{}_tp_x^{aa}`, `paa(t)`."""

import re
from functools import lru_cache

from grader.reading.characters import GREEK

_ARGUMENTS = ("t", "u", "s", "x")
_STEM = re.compile(rf"({'|'.join(GREEK.values())}|.)_?(.*)")
_AGE = r"(?:_?x|_\{x\})?"
_DURATION = r"(?:(?:\{\})?_(?:t|\{t\}) ?|t)?"
_TIME = r"(?:x ?\+ ?t|[xs0], ?t|t|x)"
_ARGUMENT = rf"(?:_[tx]|_\{{{_TIME}\}}|_?\({_TIME}\))?"


def stem_and_index(name: str) -> tuple[str, str]:
    """Split a name: `paa` gives `p` and `aa`, and `mu01` gives `mu` and `01`."""
    match = _STEM.fullmatch(name)
    return (match[1], match[2]) if match else (name, "")


def _spellings(name: str, with_notation: bool) -> str:
    stem, index = map(re.escape, stem_and_index(name))
    if stem in GREEK.values():
        stem = rf"\\?{stem}"
    if index:
        index = rf"(?:[_^]?{index}(?![.,]?\d)|[_^]?\{{{index}\}}|[_^]?\({index}\)|\^\{{\({index}\)\}})"
    if not with_notation or name in _ARGUMENTS:
        return stem + index
    duration = _DURATION if stem in ("p", "q", "V") else ""
    return duration + stem + (_AGE if index else "") + index + _ARGUMENT


class Names:
    """Finds variables in a text, the longest name first, in either case unless that confuses two of them."""

    def __init__(self, variables: tuple[str, ...], with_notation: bool) -> None:
        self._names = sorted(variables, key=len, reverse=True)
        folded = [name.lower() for name in variables]
        groups = [
            f"((?{'i' if folded.count(name.lower()) == 1 else ''}:{_spellings(name, with_notation)}))"
            for name in self._names
        ]
        self._pattern = re.compile("|".join(groups) or "(?!)")

    def at(self, text: str, position: int) -> tuple[str, int] | None:
        """The variable that starts at `position`, and where it ends."""
        match = self._pattern.match(text, position)
        return (self._names[match.lastindex - 1], match.end()) if match and match.lastindex else None


@lru_cache(maxsize=256)
def names_of(variables: tuple[str, ...]) -> tuple[Names, Names]:
    """Finders of the bare names, and of the names in actuarial notation."""
    return Names(variables, with_notation=False), Names(variables, with_notation=True)
