"""Defines the tree of an expression whose grouping is settled, and evaluates it."""

import math
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import TypeAlias

Point: TypeAlias = Mapping[str, float]
Columns: TypeAlias = Mapping[str, Sequence[float]]  # each variable at every point
Nudge: TypeAlias = tuple[int, float] | None

_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "-": operator.neg,
    "%": lambda value: value / 100,
    "‰": lambda value: value / 1000,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "sqrt": math.sqrt,
    "abs": abs,
}
# Unlike `**`, math.pow raises where the result would be complex.
_OPERATIONS: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
}


@dataclass(slots=True)
class Number:
    """A literal, with its digits as typed. `rank` is its place among the text's decimals, if it is one."""

    value: float
    whole: str
    fraction: str = ""
    power_of_ten: int = 0
    rank: int | None = None

    def at(self, point: Point, nudge: Nudge) -> float:
        if nudge and nudge[0] == self.rank:
            return self.value + nudge[1] * 10.0**self.power_of_ten
        return self.value

    def over(self, columns: Columns) -> Iterable[float]:
        return repeat(self.value)


@dataclass(slots=True)
class VariableNode:
    name: str

    def at(self, point: Point, nudge: Nudge) -> float:
        return float(point[self.name])

    def over(self, columns: Columns) -> Iterable[float]:
        return columns[self.name]


@dataclass(slots=True, frozen=True)
class Named:
    """A symbol of the statement and its value; or, with `part`, the student's answer to that part.

    `decimals` are those printed, if the value is printed. `rank` works as for a `Number`, if its rounding is allowed
    for.
    """

    name: str
    tex: str
    value: float
    decimals: int | None = None
    percent: bool = False
    rounded: bool = False
    part: str = ""
    rank: int | None = None

    def at(self, point: Point, nudge: Nudge) -> float:
        return self.value + nudge[1] if nudge and nudge[0] == self.rank else self.value

    def over(self, columns: Columns) -> Iterable[float]:
        return repeat(self.value)


@dataclass(slots=True)
class Unary:
    """A function, a minus sign or a percent sign, applied to one operand."""

    function: str
    operand: "Node"

    def at(self, point: Point, nudge: Nudge) -> float:
        return _FUNCTIONS[self.function](self.operand.at(point, nudge))

    def over(self, columns: Columns) -> Iterable[float]:
        return map(_FUNCTIONS[self.function], self.operand.over(columns))


@dataclass(slots=True)
class BinaryNode:
    operation: str
    left: "Node"
    right: "Node"

    def at(self, point: Point, nudge: Nudge) -> float:
        return _OPERATIONS[self.operation](self.left.at(point, nudge), self.right.at(point, nudge))

    def over(self, columns: Columns) -> Iterable[float]:
        return map(_OPERATIONS[self.operation], self.left.over(columns), self.right.over(columns))


Node: TypeAlias = Number | VariableNode | Named | Unary | BinaryNode

ONE = Number(1.0, "1")
E = Unary("exp", ONE)


def leaves(node: Node) -> Iterator[Number | VariableNode | Named]:
    """The numbers, variables and symbols of `node`."""
    waiting = [node]
    while waiting:
        node = waiting.pop()
        if isinstance(node, BinaryNode):
            waiting += (node.right, node.left)
        elif isinstance(node, Unary):
            waiting.append(node.operand)
        else:
            yield node


def has_variable(node: Node) -> bool:
    if isinstance(node, BinaryNode):
        return has_variable(node.right) or has_variable(node.left)
    return has_variable(node.operand) if isinstance(node, Unary) else isinstance(node, VariableNode)


def unsigned(node: Node) -> Node:
    """`node` without its minus sign."""
    return node.operand if isinstance(node, Unary) and node.function == "-" else node
