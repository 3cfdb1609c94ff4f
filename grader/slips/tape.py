"""Lays out one way to an answer as a tape: a flat list of operations, each of which a slip can change."""

import math
import operator
from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

import numpy as np

from exercises.engine.expressions import (
    Binary,
    Constant,
    Difference,
    Expr,
    Function,
    Power,
    Product,
    Quantity,
    Quotient,
    Rounded,
    Sum,
)
from exercises.engine.work import or_nan
from grader.slips.numbers_at_hand import NumberAtHand, NumbersAtHand, PrintedCell

LEAF = "leaf"
NONE = -1
_SIGNS: dict[type, str] = {Sum: "+", Difference: "-", Product: "*", Quotient: "/", Power: "^"}
# Each operation on plain numbers, and on arrays.
OPERATORS: dict[str, tuple[Callable[..., float], Callable[..., Any]]] = {
    "+": (operator.add, np.add),
    "-": (operator.sub, np.subtract),
    "*": (operator.mul, np.multiply),
    "/": (operator.truediv, np.divide),
    "^": (math.pow, np.power),
    "negate": (operator.neg, np.negative),
    "exp": (math.exp, np.exp),
    "ln": (math.log, np.log),
    "sqrt": (math.sqrt, np.sqrt),
    "floor": (lambda value: math.floor(value + 1e-12), lambda values, out: np.floor(values + 1e-12, out)),
    "min": (min, np.minimum),
    "max": (max, np.maximum),
}


class Node(NamedTuple):
    """An operation on the nodes `left` and `right`, within the step whose item is `step`.

    A leaf's `left` is its item. If that is a step worked on this tape, its `right` is that step's last node.
    """

    operation: str
    left: int
    right: int
    step: int


class Shape(NamedTuple):
    """A tape without its numbers. Operands come before their operation, so the last node is the answer."""

    items: tuple[NumberAtHand, ...]
    nodes: tuple[tuple[str, int, int, int], ...]
    is_route: bool


class Tape:
    """The operations that lead to one answer. `expressions` holds the expression of each node.

    `own` are the student's earlier answers, which are taken as typed. The tape `is_last_leg` if they are all the
    earlier answers that it uses.
    """

    def __init__(self, pool: NumbersAtHand, result: Quantity, way: Expr, own: Collection[Quantity]) -> None:
        self.pool = pool
        self.expressions: list[Expr] = []
        self._nodes: list[tuple[str, int, int, int]] = []
        self.settled = set(map(pool.place_of, own))
        # Their steps are left off when that leaves no earlier part at all, so that a way has two shapes at most.
        self.is_last_leg = not [answer for answer in pool.answers if answer.bit & way.reach and answer not in own]
        self._left_off = own if self.is_last_leg else ()
        self._worked: dict[Quantity, int] = {}
        # What a route shares with the solution is tried on the solution's tape, so its steps stay closed.
        self._is_route = way is not result.expression
        self._lay(result if _is_opaque(way) else way, pool.place_of(result))
        self.shape = Shape(tuple(pool.items), tuple(self._nodes), self._is_route)

    def can_move_every_row(self) -> bool:
        """Tell whether all its figures come from tables by age that also print the row above and the row below."""
        things = [self.pool.things[left] for operation, left, _, _ in self._nodes if operation == LEAF]
        cells = [thing for thing in things if isinstance(thing, PrintedCell)]
        return bool(cells) and all(
            cell.heading == "x" and cell.row - 1 in cell.rows and cell.row + 1 in cell.rows for cell in cells
        )

    def value_with(self, leaves: Mapping[int, float]) -> float:
        """Return the answer when some leaves have other values."""
        values: list[float] = []
        for node, (operation, left, right, _) in enumerate(self._nodes):
            if operation != LEAF:
                operands = [values[left]] if right == NONE else [values[left], values[right]]
                values.append(or_nan(OPERATORS[operation][0], *operands))
            elif right == NONE or left in self.settled:
                values.append(leaves.get(node, self.pool.values[left]))
            else:
                values.append(values[right])
        return values[-1]

    def _lay(self, expression: Expr, step: int) -> int:
        if type(expression) in _SIGNS and isinstance(expression, Binary):
            node = _SIGNS[type(expression)], self._lay(expression.left, step), self._lay(expression.right, step), step
        elif isinstance(expression, Quantity):
            item, formula = self.pool.places.get(expression) or self.pool.place_of(expression), expression.expression
            if formula is None or self._is_route or expression in self._left_off:
                node = LEAF, item, NONE, step
            else:
                if expression not in self._worked:
                    self._worked[expression] = NONE if _is_opaque(formula) else self._lay(formula, item)
                node = LEAF, item, self._worked[expression], step
        elif isinstance(expression, Constant):
            node = LEAF, self.pool.place_of(expression), NONE, step
        elif isinstance(expression, Rounded):
            return self._lay(expression.left, step)
        elif isinstance(expression, Function) and expression.name:
            name, (first, *others) = expression.name, expression.arguments
            if len(others) > 1:
                others = [Function(name, expression.function, *others)]
            left, right = self._lay(first, step), self._lay(others[0], step) if others else NONE
            node = "negate" if name == "-" else name, left, right, step
        else:
            node = LEAF, self.pool.place_of(Constant(expression.value)), NONE, step
        self._nodes.append(node)
        self.expressions.append(expression)
        return len(self._nodes) - 1


def _is_opaque(formula: Expr) -> bool:
    return isinstance(formula, Function) and not formula.name
