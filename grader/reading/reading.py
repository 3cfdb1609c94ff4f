"""Defines a reading: one way of understanding a typed answer, which can be evaluated and shown to the student."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from exercises import Language, Text
from grader.reading.printing import Plain, Standalone, Tex
from grader.reading.tree import BinaryNode, Columns, Named, Node, Number, Unary, VariableNode, leaves, unsigned

_WHERE = Text(", où ", ", where ")
_SEPARATOR = Text("\u00a0; ", "; ")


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
        if isinstance(node := unsigned(self._tree), Number):
            return True
        if isinstance(node, BinaryNode) and node.operation == "*" and _is_power_of_ten(node.right):
            node = unsigned(node.left)
        if isinstance(node, Unary) and node.function in ("%", "‰"):
            node = node.operand
        return isinstance(node, Number) or _is_power_of_ten(node)

    @property
    def is_fraction(self) -> bool:
        """Whether it is one whole number over another, with at most a sign."""
        node = unsigned(self._tree)
        return isinstance(node, BinaryNode) and node.operation == "/" and _is_whole(node.left) and _is_whole(node.right)

    @property
    def is_symbol(self) -> bool:
        """Whether it is one symbol of the statement, and nothing else."""
        return isinstance(self._tree, Named) and not self._tree.part

    @property
    def symbols(self) -> tuple[Named, ...]:
        """The statement's symbols and the earlier answers that it uses, once each, from left to right."""
        return tuple({leaf.name: leaf for leaf in leaves(self._tree) if isinstance(leaf, Named)}.values())

    @property
    def decimals(self) -> tuple[TypedDecimal, ...]:
        """The literals typed with a decimal mark, from left to right; then, in a formula, the rounded figures named."""
        if isinstance(self._tree, Number):
            return () if self._tree.rank is None else (_precision(self._tree),)
        ranked = {
            leaf.rank: _precision(leaf)
            for leaf in leaves(self._tree)
            if not isinstance(leaf, VariableNode) and leaf.rank is not None
        }
        return tuple(ranked[rank] for rank in sorted(ranked))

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
        """Write the reading as text that would be read the same way again."""
        return Plain(language).write(self._tree)

    def standalone(self, language: Language) -> str:
        """Write it as `plain` does, but with the values of the earlier answers that it uses."""
        return Standalone(language).write(self._tree)

    def explained(self, language: Language) -> str:
        """Write it as `plain` does, then say what each symbol stands for."""
        writer = Plain(language)
        written = writer.write(self._tree)
        if not writer.has_written_a_symbol:
            return written
        meanings = [writer.meaning(symbol) for symbol in self.symbols]
        if isinstance(self._tree, Named):
            return meanings[0]
        return written + _WHERE[language] + _SEPARATOR[language].join(meanings)

    def previewed(self, language: Language, symbols: Mapping[str, str], calculator: bool) -> str:
        """Write it as LaTeX within Markdown. With `calculator`, add its value and what each symbol stands for."""
        writer = Tex(language, symbols)
        tex, meanings = writer.write(self._tree), [writer.meaning(symbol) for symbol in self.symbols]
        if not calculator:
            return f"${tex.strip()}$"
        if isinstance(self._tree, Named):
            return f"${meanings[0]}$"
        if not symbols and not self.is_plain and 1e-12 < abs(self.value) < 1e15:
            tex += f" {writer.equals(self.value)}"
        # The braces keep a symbol and its value on one line.
        legend = _SEPARATOR[language].join(f"${{{meaning}}}$" for meaning in meanings)
        return f"${tex.strip()}$" + (_WHERE[language] + legend if legend else "")

    def tex(self, language: Language, symbols: Mapping[str, str] | None = None) -> str:
        """Write the reading in LaTeX. `symbols` gives the LaTeX of the variables."""
        return Tex(language, symbols or {}).write(self._tree)


def _precision(leaf: Number | Named) -> TypedDecimal:
    if isinstance(leaf, Number):
        return TypedDecimal(len((leaf.whole + leaf.fraction).lstrip("0")), 0.5 / 10 ** len(leaf.fraction))
    decimals = leaf.decimals or 0
    return TypedDecimal(len(str(round(abs(leaf.value) * 10**decimals))), 0.5 / 10**decimals)


def _is_whole(node: Node) -> bool:
    node = unsigned(node)
    return isinstance(node, Number) and not node.fraction and not node.power_of_ten


def _is_power_of_ten(node: Node) -> bool:
    if not (isinstance(node, BinaryNode) and node.operation == "^"):
        return False
    return isinstance(node.left, Number) and node.left.value == 10 and _is_whole(node.right)
