"""Arithmetic that remembers how it was built, so that a formula can be printed and evaluated again."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TypeAlias

from exercises.engine.kinds import FACTOR, Kind
from exercises.engine.language import Text

Changes: TypeAlias = Mapping["Quantity", float]
Operand: TypeAlias = "Expr | float"
_UNCHANGED: Changes = {}
_NOISE = 1e-14
# Marking a class builds millions of sums and products, and skipping `__init__` saves a third of that time.
_blank = object.__new__


class Expr:
    """An expression over quantities. `reach` has one bit for each changeable quantity that it depends on.

    There is no `__float__`: `math.exp(step)` would silently drop out of every replay.
    """

    __slots__ = ("reach",)
    reach: int

    def at(self, changes: Changes) -> float:
        """Return the value when some quantities are changed."""
        raise NotImplementedError

    @property
    def value(self) -> float:
        return self.at(_UNCHANGED)

    # A plain 0 or 1 drops out, so that `sum(...)` and a loop's first turn print cleanly.
    def __add__(self, other: Operand) -> Expr:
        if not isinstance(other, Expr):
            if other == 0:
                return self
            other = Constant(other)
        made = _blank(Sum)
        made.left, made.right, made.reach = self, other, self.reach | other.reach
        return made

    def __radd__(self, other: float) -> Expr:
        return self if other == 0 else Sum(Constant(other), self)

    def __sub__(self, other: Operand) -> Expr:
        if not isinstance(other, Expr):
            if other == 0:
                return self
            other = Constant(other)
        made = _blank(Difference)
        made.left, made.right, made.reach = self, other, self.reach | other.reach
        return made

    def __rsub__(self, other: float) -> Expr:
        return -self if other == 0 else Difference(Constant(other), self)

    def __mul__(self, other: Operand) -> Expr:
        if not isinstance(other, Expr):
            if other == 1:
                return self
            other = Constant(other)
        made = _blank(Product)
        made.left, made.right, made.reach = self, other, self.reach | other.reach
        return made

    def __rmul__(self, other: float) -> Expr:
        return self if other == 1 else Product(Constant(other), self)

    def __truediv__(self, other: Operand) -> Expr:
        if isinstance(other, Expr):
            return Quotient(self, other)
        return self if other == 1 else Quotient(self, Constant(other))

    def __rtruediv__(self, other: float) -> Expr:
        return Quotient(Constant(other), self)

    def __pow__(self, other: Operand) -> Expr:
        return self if other == 1 else Power(self, lift(other))

    def __rpow__(self, other: float) -> Expr:
        return Power(Constant(other), self)

    def __neg__(self) -> Expr:
        return Function("-", float.__neg__, self)

    # Comparisons overlook binary noise, so that 0.1 + 0.2 + 0.7 is neither above nor below 1.
    def __lt__(self, other: Operand) -> bool:
        return self.value < (other.value if isinstance(other, Expr) else other) - _NOISE

    def __le__(self, other: Operand) -> bool:
        return not self > other

    def __gt__(self, other: Operand) -> bool:
        return self.value > (other.value if isinstance(other, Expr) else other) + _NOISE

    def __ge__(self, other: Operand) -> bool:
        return not self < other


class Constant(Expr):
    __slots__ = ("number",)

    def __init__(self, number: float) -> None:
        self.number = float(number)
        self.reach = 0

    def at(self, changes: Changes) -> float:
        return self.number


class Quantity(Expr):
    """A named value: a given, a printed figure, a variable or the result of a step.

    It is printed with `decimals`, or exactly when that is None.
    """

    __slots__ = ("bit", "decimals", "expression", "kind", "number", "symbol")

    def __init__(
        self,
        symbol: str | Text,
        number: float,
        kind: Kind,
        decimals: int | None = None,
        bit: int = 0,
        expression: Expr | None = None,
    ) -> None:
        self.symbol = symbol
        self.number = float(number)
        self.kind = kind
        self.decimals = decimals
        self.bit = bit
        self.expression = expression
        self.reach = bit if expression is None else bit | expression.reach

    def at(self, changes: Changes) -> float:
        return changes.get(self, self.number)

    @property
    def value(self) -> float:
        return self.number

    @property
    def half_unit(self) -> float:
        """How far printing may have moved the value: half its last digit, or zero if it prints exactly."""
        if self.decimals is None or abs(round(self.number, self.decimals) - self.number) <= 1e-12 * abs(self.number):
            return 0.0
        return 0.5 * 10.0**-self.decimals


class Variable(Quantity):
    """A letter of a formula, typed as `name`. Formulas are compared between `low` and `high`."""

    __slots__ = ("high", "low", "name")

    def __init__(self, name: str, symbol: str, low: float, high: float, bit: int) -> None:
        super().__init__(symbol, (low + high) / 2, FACTOR, bit=bit)
        self.name = name
        self.low = low
        self.high = high


class Binary(Expr):
    __slots__ = ("left", "right")

    def __init__(self, left: Expr, right: Expr) -> None:
        self.left = left
        self.right = right
        self.reach = left.reach | right.reach


class Sum(Binary):
    __slots__ = ()

    def at(self, changes: Changes) -> float:
        return self.left.at(changes) + self.right.at(changes)


class Rounded(Sum):
    """The value on the left, plus the error of a student who rounds it."""

    __slots__ = ()


class Difference(Binary):
    __slots__ = ()

    def at(self, changes: Changes) -> float:
        return self.left.at(changes) - self.right.at(changes)


class Product(Binary):
    __slots__ = ()

    def at(self, changes: Changes) -> float:
        return self.left.at(changes) * self.right.at(changes)


class Quotient(Binary):
    __slots__ = ()

    def at(self, changes: Changes) -> float:
        return self.left.at(changes) / self.right.at(changes)


class Power(Binary):
    __slots__ = ()

    def at(self, changes: Changes) -> float:
        return math.pow(self.left.at(changes), self.right.at(changes))


OPERATIONS: Mapping[type, Callable[[float, float], float]] = {
    Sum: operator.add,
    Rounded: operator.add,
    Difference: operator.sub,
    Product: operator.mul,
    Quotient: operator.truediv,
    Power: math.pow,
}


class Function(Expr):
    """A function of expressions. One without a `name` has no printed form."""

    __slots__ = ("arguments", "function", "name")

    def __init__(self, name: str, function: Callable[..., float], *arguments: Operand) -> None:
        self.name = name
        self.function = function
        self.arguments = [lift(argument) for argument in arguments]
        self.reach = 0
        for argument in self.arguments:
            self.reach |= argument.reach

    def at(self, changes: Changes) -> float:
        if len(self.arguments) == 1:
            value = self.arguments[0].at(changes)
            return math.nan if math.isnan(value) else float(self.function(value))
        values = [argument.at(changes) for argument in self.arguments]
        return math.nan if any(map(math.isnan, values)) else float(self.function(*values))


def quantities_in(expression: Expr) -> Iterator[Quantity]:
    """Yield the quantities in an expression from left to right, without entering the formulas of steps."""
    if isinstance(expression, Quantity):
        yield expression
    elif isinstance(expression, Binary):
        yield from quantities_in(expression.left)
        if not isinstance(expression, Rounded):
            yield from quantities_in(expression.right)
    elif isinstance(expression, Function):
        for argument in expression.arguments:
            yield from quantities_in(argument)


def lift(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else Constant(operand)


def number(value: float, symbol: str | Text = "") -> Expr:
    """Make an exact number that prints as written: `number(1) / 12` shows a fraction. `symbol` names it in formulas."""
    return Quantity(symbol, value, FACTOR) if symbol else Constant(value)


def total(terms: Iterable[Operand]) -> Expr:
    """Add up the terms. The sum prints in full."""
    return lift(sum(terms))


def exp(argument: Operand) -> Expr:
    return Function("exp", math.exp, argument)


def ln(argument: Operand) -> Expr:
    return Function("ln", math.log, argument)


def sqrt(argument: Operand) -> Expr:
    return Function("sqrt", math.sqrt, argument)


def floor(argument: Operand) -> Expr:
    return Function("floor", lambda value: math.floor(value + 1e-12), argument)


def minimum(*arguments: Operand) -> Expr:
    return Function("min", min, *arguments)


def maximum(*arguments: Operand) -> Expr:
    return Function("max", max, *arguments)


def computed(function: Callable[..., float], *arguments: Operand) -> Expr:
    """Make a step that is too long to print, such as a search or a long recursion. Replays call `function` again."""
    return Function("", function, *arguments)
