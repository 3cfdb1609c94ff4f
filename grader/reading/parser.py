"""Parses scanned terminals into syntax, with the LALR table that Lark builds from the grammar on first use.

Lark's own loop makes an object of each terminal and a call of each rule, which took a third of a formula's grading.
"""

from collections.abc import Callable
from functools import cache
from importlib.resources import files
from typing import Any, cast

from grader.reading import errors
from grader.reading.scanner import Terminal
from grader.reading.syntax import IMPLICIT, Call, Group, OperatorChain, Syntax, TypedPower
from grader.reading.tree import ONE

_END = "$END"


def _extended(row: OperatorChain, operation: str, operand: Syntax) -> OperatorChain:
    row.links.append((operation, operand))
    return row


def _quotient(numerator: Syntax, denominator: Syntax) -> Syntax:
    return OperatorChain([(IMPLICIT, numerator), ("/", denominator)])


# What each named alternative of the grammar builds from its parts.
_RULES: dict[str, Callable[..., Syntax]] = {
    "add": lambda left, sign, right: OperatorChain([(IMPLICIT, left), (sign, right)]),
    "first_factor": lambda factor: OperatorChain([(IMPLICIT, factor)]),
    "next_factor": _extended,
    "implicit_factor": lambda row, factor: _extended(row, IMPLICIT, factor),
    "call": Call,
    "raised": lambda base, _caret, exponent: TypedPower(base, exponent),
    "recovered": lambda base, _caret, exponent: TypedPower(base, exponent, caret_lost=True),
    "percent": lambda operand, sign: Call(sign, operand),
    "fraction": lambda _command, numerator, denominator: _quotient(numerator, denominator),
    "root": lambda _command, degree, radicand: TypedPower(radicand, Group(_quotient(ONE, degree))),
    "bracketed": lambda _opening, inside, _closing: Group(inside),
}


def _action(target: Any) -> int | tuple[int, Callable[..., Syntax] | None, str]:
    """Turn one of Lark's actions into a state to enter, or into a rule's length, builder and name."""
    if isinstance(target, int):
        return target
    return len(target.expansion), _RULES[target.alias] if target.alias else None, str(target.origin.name)


@cache
def _table() -> tuple[dict[int, dict[str, Any]], int, int]:
    """Return what each state does on each symbol, then the first state and the last."""
    # Importing Lark takes longer than grading a whole class's plain numbers.
    from lark import Lark

    grammar = files(__package__).joinpath("grammar.lark").read_text(encoding="utf-8")
    table = Lark(grammar, start="sum", parser="lalr").parse_interactive("").parser_state.parse_conf
    states = {
        state: {str(symbol): _action(target) for symbol, (_, target) in row.items()}
        for state, row in table.states.items()
    }
    return states, table.start_state, table.end_state


def parse(terminals: list[Terminal], text: str) -> Syntax:
    """The syntax of `terminals`, which were scanned from `text`."""
    table, state, last = _table()
    below: list[int] = []
    parts: list[Any] = []
    action: Any
    for kind, value, start in (*terminals, (_END, None, 0)):
        while type(action := table[state].get(kind)) is tuple:
            size, build, name = action
            if build:
                parts[-size:] = (build(*parts[-size:]),)
                if size > 1:
                    del below[1 - size :]
            state = table[below[-1]][name]
            if state == last and kind is _END:
                return cast("Syntax", parts[0])
        if action is None and kind is not _END:
            raise errors.near(errors.MISPLACED, text, start)
        below.append(state)
        parts.append(value)
        state = action
    raise errors.ending(errors.UNFINISHED, text)
