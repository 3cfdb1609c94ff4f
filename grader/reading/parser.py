"""The Lark parser, built on first use."""

from collections.abc import Callable, Iterator
from functools import cache
from importlib.resources import files
from types import SimpleNamespace
from typing import Any, cast

from lark import Lark, Token, UnexpectedToken
from lark.lexer import Lexer

from grader.reading import errors
from grader.reading.scanner import Terminal
from grader.reading.syntax import IMPLICIT, Call, Group, Power, Row, Syntax
from grader.reading.tree import ONE

_END = "$END"


def _extended(row: Row, operation: str, operand: Syntax) -> Row:
    row.links.append((operation, operand))
    return row


def _quotient(numerator: Syntax, denominator: Syntax) -> Syntax:
    return Row([(IMPLICIT, numerator), ("/", denominator)])


# What each alternative of the grammar builds from its parts.
_RULES: dict[str, Callable[[list[Any]], Syntax]] = {
    "add": lambda parts: Row([(IMPLICIT, parts[0]), (parts[1].value, parts[2])]),
    "first_factor": lambda parts: Row([(IMPLICIT, parts[0])]),
    "next_factor": lambda parts: _extended(parts[0], parts[1].value, parts[2]),
    "implicit_factor": lambda parts: _extended(parts[0], IMPLICIT, parts[1]),
    "call": lambda parts: Call(parts[0].value, parts[1]),
    "raised": lambda parts: Power(*parts),
    "recovered": lambda parts: Power(parts[0], parts[1], caret_lost=True),
    "leaf": lambda parts: parts[0].value,
    "number_percent": lambda parts: Call(parts[1].value, parts[0].value),
    "group_percent": lambda parts: Call(parts[1].value, parts[0]),
    "fraction": lambda parts: _quotient(*parts),
    "root": lambda parts: Power(parts[1], Group(_quotient(ONE, parts[0]))),
    "group": lambda parts: Group(parts[0]),
}


class _Scanned(Lexer):
    """Hands Lark the terminals that the scanner made."""

    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, terminals: list[Terminal]) -> Iterator[Token]:  # type: ignore[override]
        for kind, value, start in terminals:
            token = Token(kind, kind, start)
            token.value = value
            yield token


@cache
def _parser() -> Lark:
    grammar = files(__package__).joinpath("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, start="sum", parser="lalr", lexer=_Scanned, transformer=SimpleNamespace(**_RULES))


def parse(terminals: list[Terminal], text: str) -> Syntax:
    """The syntax of `terminals`, which were scanned from `text`."""
    try:
        return cast(Syntax, _parser().parse(cast(Any, terminals)))
    except UnexpectedToken as error:
        if error.token.type == _END:
            raise errors.ending(errors.UNFINISHED, text) from None
        raise errors.near(errors.MISPLACED, text, error.token.start_pos or 0) from None
