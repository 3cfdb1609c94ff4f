"""Writes a reading back out, in plain text or LaTeX, with brackets that show how it was understood."""

from collections.abc import Mapping

from exercises import Language
from exercises.engine.numbers import NO_BREAK_SPACE, decimals_for, exact_decimals, format_number, format_tex
from grader.reading.characters import GREEK
from grader.reading.names import stem_and_index
from grader.reading.tree import ONE, BinaryNode, Named, Node, Number, Unary, VariableNode

# How tightly each binds. An enum is slower to read.
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_BINDINGS = {"+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "^": _POWER}
_SHARES = ("%", "‰")
_SHOWN_DIGITS = 8
_AFTER_A_SIGN = (r"\frac", r"\left(-", r"\text{(", "{}^")


def _digits(number: Number, language: Language) -> str:
    """The digits as typed, with English marks."""
    # A lone comma would make 6,204 look like a decimal again.
    in_doubt = language == "en" and len(number.whole) <= 6 and not number.fraction
    whole = number.whole if in_doubt or len(number.whole) < 4 else f"{int(number.whole):,}"
    return f"{whole}.{number.fraction}" if number.fraction else whole


class Plain:
    """Writes a tree as a student could type it."""

    brackets = "({})"
    about = "≈"
    marks: Mapping[Language, Mapping[int, str]] = {"fr": {ord(","): NO_BREAK_SPACE, ord("."): ","}, "en": {}}

    def __init__(self, language: Language) -> None:
        self.language = language
        self.has_written_a_symbol = False

    def write(self, node: Node) -> str:
        if isinstance(node, Number):
            digits = _digits(node, self.language)
            if marks := self.marks[self.language]:
                digits = digits.translate(marks)
            return self.scientific(digits, node.power_of_ten) if node.power_of_ten else digits
        if isinstance(node, VariableNode):
            return self.variable(node.name)
        if isinstance(node, Named):
            self.has_written_a_symbol = True
            return self.symbol(node)
        if isinstance(node, Unary):
            if node.function == "-":
                return "-" + self.later(node.operand, _PRODUCT)
            if node.function in _SHARES:
                is_number = isinstance(node.operand, Number) and self.binding(node.operand) == _ATOM
                operand = self.write(node.operand)
                return self.share(operand if is_number else self.brackets.format(operand), node.function)
            return self.call(node.function, self.write(node.operand))
        if node.operation in "+-":
            return f"{self.write(node.left)} {node.operation} {self.later(node.right, _PRODUCT)}"
        return self.power(node) if node.operation == "^" else self.product(node)

    def binding(self, node: Node) -> int:
        if isinstance(node, BinaryNode):
            return _BINDINGS[node.operation]
        if isinstance(node, Named):
            return _POWER if "^" in self.symbol(node) or self.symbol(node).endswith("'") else _ATOM
        if isinstance(node, Unary) and node.function == "-":
            return _PRODUCT
        if isinstance(node, Unary) and node.function in _SHARES:
            return _POWER
        return _POWER if isinstance(node, Number) and node.power_of_ten else _ATOM

    def operand(self, node: Node, least: int) -> str:
        written = self.write(node)
        return written if self.binding(node) >= least else self.brackets.format(written)

    def later(self, node: Node, least: int) -> str:
        """Write an operand that follows an operator, where a minus sign needs brackets too."""
        written = self.operand(node, least)
        return self.brackets.format(written) if written.startswith("-") else written

    def scientific(self, digits: str, power_of_ten: int) -> str:
        return f"{digits}e{power_of_ten}"

    def variable(self, name: str) -> str:
        return name

    def symbol(self, node: Named) -> str:
        return node.name

    def equals(self, value: float, decimals: int | None = None) -> str:
        """Write `= 0.25` or `≈ 0.66666667`. With `decimals`, write the value as the statement prints it."""
        if decimals is not None:
            return f"= {self.figure(value, decimals)}"
        exact, shown = exact_decimals(value), max(0, decimals_for(value, _SHOWN_DIGITS))
        return f"{'=' if exact <= shown else self.about} {self.figure(value, min(exact, shown))}"

    def figure(self, value: float, decimals: int) -> str:
        return format_number(value, self.language, decimals)

    def meaning(self, node: Named) -> str:
        """What a symbol stands for: `i = 5%`."""
        if node.percent and node.decimals is not None:
            return self.share(f"{self.symbol(node)} {self.equals(100 * node.value, node.decimals - 2)}", "%")
        return f"{self.symbol(node)} {self.equals(node.value, node.decimals)}"

    def share(self, operand: str, sign: str) -> str:
        return operand + NO_BREAK_SPACE * (self.language == "fr") + sign

    def call(self, function: str, operand: str) -> str:
        return f"{function}({operand})"

    def product(self, node: BinaryNode) -> str:
        return self.operand(node.left, _PRODUCT) + node.operation + self.later(node.right, _POWER)

    def power(self, node: BinaryNode) -> str:
        exponent = self.write(node.right)
        is_simple = isinstance(node.right, Number | VariableNode) and node.right != ONE
        return f"{self.operand(node.left, _ATOM)}^{exponent if is_simple else f'({exponent})'}"


class Standalone(Plain):
    """Writes each earlier answer as its value."""

    def symbol(self, node: Named) -> str:
        if not node.part:
            return node.name
        # A fourth decimal keeps 6,204 from being read as thousands.
        return f"({self.figure(node.value, max(4, exact_decimals(node.value)))})"


class Tex(Plain):
    """Writes a tree as LaTeX for pages and PDFs."""

    brackets = r"\left({}\right)"
    about = r"\approx"
    marks: Mapping[Language, Mapping[int, str]] = {"fr": {ord(","): r"\,", ord("."): "{,}"}, "en": {ord(","): "{,}"}}

    def __init__(self, language: Language, symbols: Mapping[str, str]) -> None:
        super().__init__(language)
        self.symbols = symbols

    def binding(self, node: Node) -> int:
        if isinstance(node, Number) and node.power_of_ten:
            return _PRODUCT
        is_fraction = isinstance(node, BinaryNode) and node.operation == "/"
        is_exponential = isinstance(node, Unary) and node.function == "exp"
        return _POWER if is_fraction or is_exponential else super().binding(node)

    def scientific(self, digits: str, power_of_ten: int) -> str:
        return rf"{digits} \times 10^{{{power_of_ten}}}"

    def variable(self, name: str) -> str:
        if name in self.symbols:
            return self.symbols[name]
        stem, index = stem_and_index(name)
        if stem in GREEK.values():
            stem = "\\" + stem
        elif index.isalpha() and "_" not in name:
            return rf"\mathit{{{name}}}"
        return f"{stem}_{{{index}}}" if index else stem

    def symbol(self, node: Named) -> str:
        return node.tex

    def figure(self, value: float, decimals: int) -> str:
        return format_tex(value, self.language, decimals)

    def share(self, operand: str, sign: str) -> str:
        return operand + r"\," * (self.language == "fr") + (r"\%" if sign == "%" else r"\text{‰}")

    def call(self, function: str, operand: str) -> str:
        if function == "exp":
            return f"e^{{{operand}}}"
        if function == "abs":
            return rf"\left\lvert {operand}\right\rvert "
        if function == "sqrt":
            return rf"\sqrt{{{operand}}}"
        return (r"\ln" if function == "ln" else r"\log_{10}") + self.brackets.format(operand)

    def product(self, node: BinaryNode) -> str:
        if node.operation == "/":
            return rf"\frac{{{self.write(node.left)}}}{{{self.write(node.right)}}}"
        left, right = self.operand(node.left, _PRODUCT), self.later(node.right, _POWER)
        needs_sign = right[0].isdigit() or right.startswith(_AFTER_A_SIGN) or left.endswith(("%", "‰}"))
        return left + (r" \times " if needs_sign else r"\,") + right

    def power(self, node: BinaryNode) -> str:
        base = self.operand(node.left, _ATOM)
        if isinstance(node.left, VariableNode) and "^" in base:
            base = self.brackets.format(base)
        return f"{base}^{{{self.write(node.right)}}}"
