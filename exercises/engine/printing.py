"""Prints an expression in symbols, with its numbers put in, or as a student would type it."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache, reduce
from typing import Any

from exercises.engine.expressions import (
    Binary,
    Changes,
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
    Variable,
)


class Binding(IntEnum):
    """How tightly a printed piece holds together; a looser one needs brackets."""

    SUM = 0
    NEGATIVE = 1
    PRODUCT = 2
    FRACTION = 3
    POWER = 4
    ATOM = 5


Piece = tuple[str, Binding]
_NONE: Mapping[Quantity, Any] = {}
_TEX_FUNCTIONS = {"sqrt": r"\sqrt{%s}", "floor": r"\left\lfloor %s \right\rfloor"}
# A colon marks a compound status, where a bare 2 above would read as an order of death.
_PRESCRIPT_OR_POWER = re.compile(r"\^|^\{\}|'|:")


def atom(text: str) -> Piece:
    return text, Binding.NEGATIVE if text.startswith("-") else Binding.ATOM


@lru_cache(maxsize=4096)
def symbol_piece(tex: str) -> Piece:
    """Make a piece of a symbol. One that already has something raised needs brackets before it takes a power."""
    return tex, Binding.POWER if _PRESCRIPT_OR_POWER.search(tex) else Binding.ATOM


def _bracketed(tex: str) -> str:
    return rf"\left({tex}\right)" if r"\frac" in tex or "(" in tex or "^" in tex else f"({tex})"


@dataclass(slots=True)
class TexPrinter:
    """Prints LaTeX; `leaf` says how a quantity or a constant shows."""

    leaf: Callable[[Quantity | Constant], Piece]
    in_symbols: bool
    in_exponent: bool = False

    def __call__(self, expression: Expr) -> str:
        return self.piece(expression)[0]

    def terms(self, expression: Expr) -> list[str]:
        """Print the terms of a sum, each with its sign, so that a long one can be broken over lines."""
        if isinstance(expression, Rounded):
            return self.terms(expression.left)
        if isinstance(expression, (Sum, Difference)):
            sign = "+" if isinstance(expression, Sum) else "-"
            text, binding = self.piece(expression.right)
            loose = binding < Binding.PRODUCT if sign == "-" else text.startswith("-")
            return [*self.terms(expression.left), f"{sign} {_bracketed(text) if loose else text}"]
        return [self(expression)]

    def piece(self, expression: Expr) -> Piece:
        if isinstance(expression, (Quantity, Constant)):
            return self.leaf(expression)
        match expression:
            case Rounded():
                return self.piece(expression.left)
            case Product():
                return self._product(expression)
            case Sum() | Difference():
                return " ".join(self.terms(expression)), Binding.SUM
            case Quotient() if self.in_exponent:
                left = self._at_least(expression.left, Binding.NEGATIVE)
                return f"{left}/{self._at_least(expression.right, Binding.POWER)}", _product_binding(left)
            case Quotient():
                return rf"\frac{{{self(expression.left)}}}{{{self(expression.right)}}}", Binding.FRACTION
            case Power():
                base = self._at_least(expression.left, Binding.ATOM)
                return f"{base}^{{{self._exponent(expression.right)}}}", Binding.POWER
            case Function():
                return self._function(expression)
        raise TypeError(f"cannot print {expression!r}")

    def _at_least(self, expression: Expr, needed: Binding) -> str:
        text, binding = self.piece(expression)
        return text if binding >= needed else _bracketed(text)

    def _exponent(self, expression: Expr) -> str:
        return TexPrinter(self.leaf, self.in_symbols, in_exponent=True)(expression)

    def _product(self, product: Product) -> Piece:
        ambiguous_slash = self.in_exponent and isinstance(product.left, Quotient)
        left = self._at_least(product.left, Binding.ATOM if ambiguous_slash else Binding.NEGATIVE)
        right = self._at_least(product.right, Binding.PRODUCT)
        if self.in_symbols:
            # Without a sign, a digit and a fraction read as a mixed number, and two fractions as one.
            touching = right.startswith(r"\frac") and (left[-1].isdigit() or _ends_with_a_fraction(product.left))
            needs_sign = right[0].isdigit() or touching
        else:
            opens = right.startswith(("(", r"\left("))
            needs_sign = right[0].isdigit() or right.startswith(r"\frac") or (opens and not left.endswith(")"))
        return (rf"{left} \times {right}" if needs_sign else rf"{left}\,{right}"), _product_binding(left)

    def _function(self, call: Function) -> Piece:
        if not call.name:
            raise TypeError("computed(...) must be a whole step, not a piece of one")
        if call.name == "-":
            return f"-{self._at_least(call.arguments[0], Binding.PRODUCT)}", Binding.NEGATIVE
        if call.name == "exp":
            exponent = self._exponent(call.arguments[0])
            if self.in_exponent or "e^" not in exponent:
                return f"e^{{{exponent}}}", Binding.POWER
        arguments = r";\ ".join(map(self, call.arguments))
        if call.name in _TEX_FUNCTIONS:
            return _TEX_FUNCTIONS[call.name] % arguments, Binding.ATOM
        return f"\\{call.name}{_bracketed(arguments)}", Binding.POWER


def _ends_with_a_fraction(factor: Expr) -> bool:
    if isinstance(factor, Rounded):
        return _ends_with_a_fraction(factor.left)
    return _ends_with_a_fraction(factor.right) if isinstance(factor, Product) else isinstance(factor, Quotient)


def _product_binding(left: str) -> Binding:
    return Binding.NEGATIVE if left.startswith("-") else Binding.PRODUCT


def folded(
    expression: Expr, variables: int, changes: Changes = _NONE, swapped: Mapping[Quantity, Expr] = _NONE
) -> Expr:
    """Do all of a formula's arithmetic, except what involves a variable. `variables` is the sum of their bits.

    To fold a mistake's formula, pass its replayed values as `changes` and its wrong expressions as `swapped`.
    """

    def fold(inner: Expr) -> Expr:
        return folded(inner, variables, changes, swapped)

    if isinstance(expression, Quantity) and expression in swapped:
        return fold(swapped[expression])
    if not expression.reach & variables:
        return Constant(expression.at(changes))
    if isinstance(expression, Quantity):
        return fold(expression.expression) if expression.expression else expression
    if isinstance(expression, Function):
        return Function(expression.name, expression.function, *map(fold, expression.arguments))
    assert isinstance(expression, Binary)
    left, right = fold(expression.left), fold(expression.right)
    if isinstance(expression, Product):
        return _with_one_coefficient(_factors(left) + _factors(right))
    if isinstance(right, Constant) and right.number == (0 if isinstance(expression, Sum | Difference) else 1):
        return left
    return type(expression)(left, right)


def _factors(expression: Expr) -> list[Expr]:
    return _factors(expression.left) + _factors(expression.right) if isinstance(expression, Product) else [expression]


def _with_one_coefficient(factors: list[Expr]) -> Expr:
    coefficient = math.prod(factor.number for factor in factors if isinstance(factor, Constant))
    others = [factor for factor in factors if not isinstance(factor, Constant)]
    if not others or abs(abs(coefficient) - 1) > 1e-14:
        others.insert(0, Constant(coefficient))
    elif coefficient < 0:
        others[0] = -others[0]
    return reduce(Product, others)


_TYPED_OPERATORS: dict[type, tuple[str, Binding, Binding]] = {
    # The sign, then the loosest piece that needs no brackets on its left and on its right.
    Sum: ("+", Binding.SUM, Binding.PRODUCT),
    Difference: ("-", Binding.SUM, Binding.PRODUCT),
    Product: ("*", Binding.NEGATIVE, Binding.POWER),
    Quotient: ("/", Binding.NEGATIVE, Binding.POWER),
    Power: ("^", Binding.ATOM, Binding.ATOM),
}


def typed(formula: Expr, digits: Callable[[float], str]) -> str:
    """Write a folded formula in plain text, such as `0.1*exp(-0.5*t)`."""

    def at_least(expression: Expr, needed: Binding) -> str:
        text, binding = piece(expression)
        return text if binding >= needed else f"({text})"

    def piece(expression: Expr) -> Piece:
        match expression:
            case Variable():
                return expression.name, Binding.ATOM
            case Function(name="-"):
                return f"-{at_least(expression.arguments[0], Binding.PRODUCT)}", Binding.NEGATIVE
            case Function():
                return f"{expression.name}({piece(expression.arguments[0])[0]})", Binding.ATOM
            case Binary():
                sign, on_left, on_right = _TYPED_OPERATORS[type(expression)]
                left = at_least(expression.left, on_left)
                binding = Binding.SUM if sign in "+-" else Binding.POWER if sign == "^" else _product_binding(left)
                return f"{left}{sign}{at_least(expression.right, on_right)}", binding
        return atom(digits(expression.value))

    return piece(formula)[0]
