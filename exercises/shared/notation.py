"""Builds actuarial symbols in LaTeX. An argument may be a number, or LaTeX that may hold `<<fields>>`."""

from functools import lru_cache

from exercises import Text

Index = float | str


def _show(index: Index) -> str:
    return index if isinstance(index, str) else f"{index:.6g}"


@lru_cache(maxsize=8192)  # every variant spells the same symbols again
def symbol(letter: str, below: Index = "", above: Index = "", before: Index = "", before_above: Index = "") -> str:
    """Return a letter with up to four indices: two after it, and two `before` it."""
    left = "".join(f"{mark}{{{_show(i)}}}" for mark, i in (("_", before), ("^", before_above)) if i != "")
    right = "".join(f"{mark}{{{_show(i)}}}" for mark, i in (("_", below), ("^", above)) if i != "")
    return f"{'{}' if left else ''}{left}{letter}{right}"


def _period(years: Index, defer: Index = 0) -> str:
    length = "" if years == 1 else _show(years)
    return f"{_show(defer)}|{length}" if defer else length


def _cause(cause: Index, single: bool) -> str:
    return "" if cause == "" else (r"\prime " if single else "") + f"({_show(cause)})"


def _status(age: Index, term: Index | None) -> str:
    return _show(age) if term is None else rf"{_show(age)}:\angl{{{_show(term)}}}"


TAU = r"\tau"


def p(age: Index = "x", years: Index = 1, *, cause: Index = "", single: bool = False) -> str:
    """Return the symbol for a probability of survival. `single` adds the prime of a single-decrement table."""
    return symbol("p", age, _cause(cause, single), _period(years))


def q(age: Index = "x", years: Index = 1, *, defer: Index = 0, cause: Index = "", single: bool = False) -> str:
    return symbol("q", age, _cause(cause, single), _period(years, defer))


def mu(age: Index = "", *, cause: Index = "") -> str:
    return symbol(r"\mu", age, _cause(cause, False))


def transition(states: str, years: Index = 1, age: Index = "x") -> str:
    """Return the symbol for the probability of going from one state to another. `states` names both, as in "01"."""
    return symbol("p", age, states, _period(years))


def insurance(age: Index = "x", term: Index | None = None, *, m: int = 1, bar: bool = False, moment: int = 1) -> str:
    """Return the symbol for a whole life insurance, or a term insurance if `term` is given. `bar` pays at death."""
    life = age if term is None else rf"\overset{{1}}{{{_show(age)}}}"
    return endowment(life, term, m=m, bar=bar, moment=moment)


def endowment(age: Index, term: Index | None, *, m: int = 1, bar: bool = False, moment: int = 1) -> str:
    letter = r"\bar{A}" if bar else "A"
    return symbol(letter, _status(age, term), f"({m})" if m > 1 else "", before_above=moment if moment > 1 else "")


def pure_endowment(age: Index, term: Index) -> str:
    return symbol("E", age, before=term)


def annuity_due(age: Index = "x", term: Index | None = None, *, m: int = 1, defer: Index = 0) -> str:
    return symbol(r"\ddot{a}", _status(age, term), f"({m})" if m > 1 else "", _period(1, defer))


def continuous_annuity(age: Index = "x", term: Index | None = None, *, states: str = "") -> str:
    return symbol(r"\bar{a}", _status(age, term), states)


def reserve(time: Index, sort: str = "") -> str:
    return symbol("V", above=sort, before=time)


def present_value(of: Text) -> Text:
    """Return the symbol for the actuarial present value of something that is named in words."""
    return Text(rf"\mathrm{{VPA}}(\text{{{of.fr}}})", rf"\mathrm{{APV}}(\text{{{of.en}}})")
