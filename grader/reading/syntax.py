"""Turns an expression as it was typed into a tree, by settling each doubt about its grouping."""

from dataclasses import dataclass
from typing import TypeAlias

from grader.reading.ambiguities import Doubt, ReadingChoices
from grader.reading.errors import MAX_DEPTH, TOO_DEEP, Unreadable
from grader.reading.tree import ONE, BinaryNode, E, Named, Node, Number, Unary, VariableNode

IMPLICIT = ""


@dataclass(slots=True)
class Group:
    """Something in brackets."""

    inside: "Syntax"


@dataclass(slots=True)
class Call:
    """A function, a sign or a percent sign, with its operand."""

    function: str
    operand: "Syntax"


@dataclass(slots=True)
class TypedPower:
    base: "Syntax"
    exponent: "Syntax"
    caret_lost: bool = False


@dataclass(slots=True)
class OperatorChain:
    """The terms of a sum or the factors of a term, each with the operation before it."""

    links: "Links"


Syntax: TypeAlias = Node | Group | Call | TypedPower | OperatorChain
Links: TypeAlias = list[tuple[str, Syntax]]
_LEAVES = (Number, VariableNode, Named)
_SHALLOW = (Group, *_LEAVES)


def settle(syntax: Syntax, choices: ReadingChoices, depth: int = 0) -> Node:
    """The tree that `syntax` stands for under `choices`."""
    if depth > MAX_DEPTH:
        raise Unreadable(TOO_DEEP)
    if isinstance(syntax, _LEAVES):
        return syntax
    if isinstance(syntax, OperatorChain):
        links = syntax.links
        return _row(links, choices, depth) if len(links) > 1 else settle(links[0][1], choices, depth)
    if isinstance(syntax, Group):
        return settle(syntax.inside, choices, depth + 1)
    if isinstance(syntax, Call):
        operand = _operand(syntax.operand, choices, depth)
        return operand if syntax.function == "+" else Unary(syntax.function, operand)
    if isinstance(syntax, TypedPower):
        base, exponent = settle(syntax.base, choices, depth), _operand(syntax.exponent, choices, depth)
        return Unary("exp", exponent) if base is E else BinaryNode("^", base, exponent)
    return syntax


def _operand(syntax: Syntax, choices: ReadingChoices, depth: int) -> Node:
    return settle(syntax, choices, depth + (not isinstance(syntax, _SHALLOW)))


def _row(links: Links, choices: ReadingChoices, depth: int) -> Node:
    waiting = links[::-1]
    result = _take(waiting, choices, depth)
    while waiting:
        operation = waiting[-1][0]
        right = _take(waiting, choices, depth)
        while operation == "/" and waiting and waiting[-1][0] == IMPLICIT and choices.other(Doubt.LONG_DENOMINATOR):
            right = BinaryNode("*", right, _take(waiting, choices, depth))
        result = BinaryNode(operation or "*", result, right)
    return result


def _take(waiting: Links, choices: ReadingChoices, depth: int) -> Node:
    _, syntax = waiting.pop()
    if isinstance(syntax, _LEAVES):
        return syntax
    return settle(_stretched(syntax, waiting, choices) if waiting else syntax, choices, depth)


def _stretched(syntax: Syntax, waiting: Links, choices: ReadingChoices) -> Syntax:
    """Extend an exponent or an argument over the factors `waiting` that the student may have meant it to cover."""
    if isinstance(syntax, Call) and syntax.function in ("+", "-"):
        return Call(syntax.function, _stretched(syntax.operand, waiting, choices))
    if isinstance(syntax, Call) and syntax.function.isalnum() and isinstance(syntax.operand, Number):
        return Call(syntax.function, _with_factors(syntax.operand, waiting, choices, exponential=False))
    if not isinstance(syntax, TypedPower):
        return syntax
    base, exponent, caret_lost = syntax.base, syntax.exponent, syntax.caret_lost
    if isinstance(exponent, Group):
        return syntax
    bare = exponent.operand if isinstance(exponent, Call) else exponent
    signed = bare is not exponent
    if base is E or signed or isinstance(base, Number):
        # An exponent that lost its caret was typeset, so it never had brackets to show where it ends.
        runs_on = caret_lost and waiting[-1][0] == IMPLICIT
        reach = ReadingChoices(frozenset({Doubt.LONG_EXPONENT})) if runs_on else choices
        exponent = _with_factors(exponent, waiting, reach, exponential=base is E)
    # Nobody writes a power of 1, so 1.05^1/12 is in doubt; t^3/3 is not.
    divisible = base is E or bare == ONE or (signed and isinstance(bare, VariableNode | Named))
    divided = waiting and waiting[-1][0] == "/" and isinstance(waiting[-1][1], _LEAVES)
    if divisible and divided and choices.other(Doubt.DIVIDED_EXPONENT):
        exponent = OperatorChain([(IMPLICIT, exponent), waiting.pop()])
        exponent = _with_factors(exponent, waiting, choices, exponential=False)
    return TypedPower(base, exponent)


def _with_factors(first: Syntax, waiting: Links, choices: ReadingChoices, exponential: bool) -> Syntax:
    links: Links = [(IMPLICIT, first)]
    while waiting:
        operation, factor = waiting[-1]
        base = factor.base if isinstance(factor, TypedPower) else factor
        is_variable = isinstance(base, VariableNode) or (isinstance(base, Call) and base.function == "abs")
        if operation == IMPLICIT and (is_variable or isinstance(base, Named)):
            fits = True
        elif exponential and operation in (IMPLICIT, "*"):
            # A rate still lacks its time in e^-0.05*10 and e^-0.5(t-s), but not in e^-0.5t(1-t).
            is_time = is_variable or (len(links) == 1 and isinstance(factor, Number | Named | Group))
            fits = is_time and not _has_time(OperatorChain(links))
        else:
            fits = False
        if not (fits and choices.other(Doubt.LONG_EXPONENT)):
            break
        links.append(waiting.pop())
    return OperatorChain(links) if len(links) > 1 else first


def _has_time(syntax: Syntax) -> bool:
    """Whether `syntax` holds a one-letter variable, such as t, and not just rates, such as 0.05 or mu."""
    if isinstance(syntax, OperatorChain):
        return any(_has_time(link) for _, link in syntax.links)
    if isinstance(syntax, Group):
        return _has_time(syntax.inside)
    if isinstance(syntax, Call):
        return _has_time(syntax.operand)
    if isinstance(syntax, TypedPower):
        return _has_time(syntax.base) or _has_time(syntax.exponent)
    return isinstance(syntax, VariableNode) and len(syntax.name) == 1
