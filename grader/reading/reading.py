"""One way of understanding a typed answer."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from exercises.engine.language import Language
from grader.reading.printing import Plain, Tex
from grader.reading.tree import Binary, Columns, Node, Number, Unary, leaves, unsigned


class TypedDecimal(NamedTuple):
    """A literal typed with a decimal mark. `9.405%` and `9.405e3` both have 4 digits and a half unit of 0.0005."""

    significant: int
    half_unit: float


@dataclass(slots=True)
class Reading:
    """A number or a formula. `value` is finite, or NaN when the reading uses a variable."""

    _tree: Node
    value: float

    @property
    def is_plain(self) -> bool:
        """Whether it is one number, with at most a sign, a percent sign and a power of ten."""
        node = unsigned(self._tree)
        if isinstance(node, Binary) and node.operation == "*" and _is_power_of_ten(node.right):
            node = unsigned(node.left)
        if isinstance(node, Unary) and node.function in ("%", "‰"):
            node = node.operand
        return isinstance(node, Number) or _is_power_of_ten(node)

    @property
    def is_fraction(self) -> bool:
        """Whether it is one whole number over another, with at most a sign."""
        node = unsigned(self._tree)
        return isinstance(node, Binary) and node.operation == "/" and _is_whole(node.left) and _is_whole(node.right)

    @property
    def decimals(self) -> tuple[TypedDecimal, ...]:
        """The literals typed with a decimal mark, from left to right."""
        numbers = [leaf for leaf in leaves(self._tree) if isinstance(leaf, Number) and leaf.fraction]
        return tuple(
            TypedDecimal(len((number.whole + number.fraction).lstrip("0")), 0.5 / 10 ** len(number.fraction))
            for number in sorted(numbers, key=lambda number: number.rank or 0)
        )

    def at(self, point: Mapping[str, float], nudge: tuple[int, float] | None = None) -> float:
        """The value at `point`, or NaN if it has none. `nudge=(k, amount)` adds `amount` to the k-th of `decimals`."""
        try:
            value = self._tree.at(point, nudge)
        except (ArithmeticError, ValueError):
            return math.nan
        return value if math.isfinite(value) else math.nan

    def over(self, columns: Columns, count: int) -> list[float]:
        """The values at `count` points; all NaN if it has none at one of them."""
        try:
            return list(islice(self._tree.over(columns), count))
        except (ArithmeticError, ValueError):
            return [math.nan] * count

    def plain(self, language: Language) -> str:
        """How it was read, in text that reads back the same way."""
        return Plain(language).write(self._tree)

    def tex(self, language: Language, symbols: Mapping[str, str] | None = None) -> str:
        """How it was read, in LaTeX. `symbols` gives the LaTeX of variables."""
        return Tex(language, symbols or {}).write(self._tree)


def _is_whole(node: Node) -> bool:
    node = unsigned(node)
    return isinstance(node, Number) and not node.fraction and not node.power_of_ten


def _is_power_of_ten(node: Node) -> bool:
    if not (isinstance(node, Binary) and node.operation == "^"):
        return False
    return isinstance(node.left, Number) and node.left.value == 10 and _is_whole(node.right)
