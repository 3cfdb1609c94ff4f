"""Takes an actuarial symbol apart into its letter and its four indices."""

import re
from functools import lru_cache
from typing import NamedTuple

_INDEX = r"(?:\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}|\\[a-zA-Z]+|[^\\{}_^ ])"
_SCRIPT = re.compile(rf"([_^])({_INDEX})")
_SYMBOL = re.compile(
    rf"(?:\{{\}}(?P<left>(?:[_^]{_INDEX})+))?"
    r"(?P<letter>\\(?:ddot|bar|tilde|hat|mathring|mathrm)\{\\?[a-zA-Z]+\}|\\[a-zA-Z]+|[a-zA-Z]+)"
    rf"(?P<right>(?:[_^]{_INDEX}|')*)(?P<argument>\(.*\))?"
)


class Symbol(NamedTuple):
    r"""Each piece is LaTeX. In `{}_{5}p_{40}^{(1)}`, 5 is `before`, 40 is `below` and (1) is `above`."""

    letter: str
    below: str = ""
    above: str = ""
    before: str = ""
    before_above: str = ""
    argument: str = ""


def _scripts(tex: str) -> dict[str, str]:
    return {mark: index[1:-1] if index[0] == "{" else index for mark, index in _SCRIPT.findall(tex)}


@lru_cache(maxsize=8192)
def parsed(tex: str) -> Symbol:
    """Take apart a symbol whose fields are filled. A sum, a derivative or other compound goes whole into `letter`."""
    found = _SYMBOL.fullmatch(tex.strip())
    if not found:
        return Symbol(tex)
    left, right = _scripts(found["left"] or ""), _scripts(found["right"])
    above = "'" * _SCRIPT.sub("", found["right"]).count("'") + right.get("^", "")
    before, before_above = left.get("_", ""), left.get("^", "")
    return Symbol(found["letter"], right.get("_", ""), above, before, before_above, found["argument"] or "")
