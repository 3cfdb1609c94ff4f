"""Writes the texts, numbers, tables and equations of one worked solution in one language."""

from functools import cached_property, lru_cache

from exercises.engine.expressions import Constant, Expr, Function, Quantity, Variable
from exercises.engine.figures import Label, Table
from exercises.engine.kinds import FORMULA, MONEY
from exercises.engine.language import Language, Text
from exercises.engine.line_breaks import laid_out
from exercises.engine.lost_backslashes import restored, source_of
from exercises.engine.numbers import MINUS, NO_BREAK_SPACE, decimals_for, exact_decimals, format_number, format_tex
from exercises.engine.parts import Part
from exercises.engine.printed_numbers import shown_results
from exercises.engine.printing import Piece, TexPrinter, atom, folded, symbol_piece, typed
from exercises.engine.templates import decimal_marks, fill, split_mathematics, typography
from exercises.engine.work import Step, Work

_WORDS = str, Text


@lru_cache(maxsize=4096)
def _constant_decimals(value: float) -> int:
    """Return the decimals that show a constant exactly if it is short, or else to seven significant digits."""
    exact = exact_decimals(value)
    return exact if exact <= decimals_for(value, 9) else max(0, decimals_for(value, 7))


@lru_cache(maxsize=4096)
def _constant(value: float, language: Language) -> Piece:
    return atom(format_tex(value, language, _constant_decimals(value)))


@lru_cache(maxsize=8192)
def _pieces(markdown: str, language: Language, file: str) -> list[tuple[str, bool]]:
    """Apply a language's typography to a template, and split it into pieces, each with whether it is mathematics.

    Mathematics that has no field to fill is joined to the prose around it. `file` is the exercise's source file.
    """
    pieces = [("", False)]
    for place, text in enumerate(split_mathematics(restored(markdown, False, file))):
        if place % 2:
            signs = 2 if text.startswith("$$") else 1
            opening, closing = ("\n\n$$\n", "\n$$\n\n") if signs == 2 else ("$", "$")
            tex = decimal_marks(text[signs:-signs].strip(), language)
            text = opening + tex + closing
            if "<<" in tex:
                pieces += [(text, True), ("", False)]
                continue
        else:
            text = typography(text, language)
        pieces[-1] = pieces[-1][0] + text, False
    return pieces


@lru_cache(maxsize=8192)
def _tex_template(tex: str, language: Language, file: str) -> str:
    return decimal_marks(restored(tex, True, file), language)


def _decimals(quantity: Quantity) -> int:
    looked_up = quantity.expression is None
    if quantity.decimals is not None and (looked_up or quantity.half_unit):
        return quantity.decimals
    decimals = exact_decimals(quantity.number)
    decimals = decimals if quantity.decimals is None else min(decimals, quantity.decimals)
    return 2 if decimals == 1 and quantity.kind is MONEY else decimals


def _with_unit(number: Quantity) -> tuple[float, int, str]:
    if number.kind.percent:
        return 100 * number.number, max(0, _decimals(number) - 2), "%"
    return number.number, _decimals(number), "$" if number.kind is MONEY else ""


def _plain_number(value: float, decimals: int, unit: str, language: Language) -> str:
    digits = format_number(value, language, decimals)
    if unit and language == "fr":
        return f"{digits}{NO_BREAK_SPACE}{unit}"
    if unit == "$":
        return f"{MINUS}${digits[1:]}" if digits.startswith(MINUS) else f"${digits}"
    return digits + unit


def shown_answer(part: Part, language: Language, answer: float) -> str:
    """Write the answer to a numerical part as its solution would, without solving it."""
    number = Quantity("", answer, part.kind, part.decimals_at(answer), expression=Constant(answer))
    return _plain_number(*_with_unit(number), language)


class Writer:
    def __init__(self, work: Work, language: Language) -> None:
        self.language = language
        self._work = work
        self._fields = work.fields
        self._file = source_of(work.exercise)
        self._variables = sum(variable.bit for variable in work.variables)
        self._numbers: dict[Quantity, Piece] = {}
        self._symbols: dict[Quantity, Piece] = {}

    @cached_property
    def _shown(self) -> dict[Quantity, Quantity]:
        return shown_results(self._work)

    def worked_value(self, number: Expr) -> float:
        """Return the value that the printed solution reaches, from the figures as the statement rounds them."""
        if isinstance(number, Quantity):
            return self._shown.get(number, number).number if number.expression else number.number
        if not number.reach:
            return number.value
        return number.at({**self._work.as_printed, **{result: shown.number for result, shown in self._shown.items()}})

    def in_symbols(self, expression: Expr) -> str:
        return TexPrinter(self._symbol_leaf, in_symbols=True)(expression)

    def plain(self, label: Label) -> str:
        """Write a label as text with no markup, for a figure."""
        if isinstance(label, _WORDS):
            text = restored(label if isinstance(label, str) else label[self.language], False, self._file)
            return typography(fill(text, self._fields, self.plain), self.language)
        return _plain_number(*self._parts(label), self.language)

    def markdown(self, label: Label) -> str:
        if not isinstance(label, _WORDS):
            return self.plain(label).replace("$", r"\$")
        text, template = "", label if isinstance(label, str) else label[self.language]
        for piece, is_mathematics in _pieces(template, self.language, self._file):
            text += fill(piece, self._fields, self.tex if is_mathematics else self.markdown)
        return text.strip()

    def tex(self, label: Label) -> str:
        if isinstance(label, _WORDS):
            tex = _tex_template(label if isinstance(label, str) else label[self.language], self.language, self._file)
            return fill(tex, self._fields, self.tex) if "<<" in tex else tex
        if isinstance(label, Expr) and label.reach & self._variables:
            return self.formula(label)
        value, decimals, unit = self._parts(label)
        percent = (r"\,\%" if self.language == "fr" else r"\%") if unit == "%" else ""
        return format_tex(value, self.language, decimals) + percent

    def formula(self, expression: Expr) -> str:
        """Write a formula in LaTeX, with its arithmetic done."""
        return TexPrinter(self._number_leaf, in_symbols=True)(folded(expression, self._variables))

    def typed_formula(self, formula: Expr) -> str:
        def digits(value: float) -> str:
            text = format_number(value, "en", _constant_decimals(value)).replace(",", "").replace(MINUS, "-")
            return text.replace(".", ",") if self.language == "fr" else text

        return typed(formula, digits)

    def table(self, table: Table) -> str:
        rows = table.rows() if callable(table.rows) else table.rows
        lines = [[self.markdown(cell).replace("|", r"\vert ") for cell in row] for row in (table.header, *rows)]
        first = "---" if isinstance(rows[0][0], Text) else ":-:"
        lines.insert(1, [first, *["--:"] * (len(table.header) - 1)])
        grid = "\n".join(f"| {' | '.join(line)} |" for line in lines)
        return f"*{self.markdown(table.title)}*\n\n{grid}" if table.title else grid

    def equation(self, step: Step, *, worked: bool) -> str:
        """Write a step's formula in symbols and, if `worked`, with its numbers and result. It may be empty."""
        result, expression = step.result, step.expression
        members = [[self.tex(result.symbol)]]
        if step.via:
            members.append([self.tex(step.via)])
        if not (isinstance(expression, Function) and not expression.name):
            symbols = TexPrinter(self._symbol_leaf, in_symbols=True).terms(expression)
            numbers = TexPrinter(self._number_leaf, in_symbols=False).terms(expression)
            # A formula with no symbol in it would be the answer itself.
            members += [symbols, numbers] if worked else [symbols] if symbols != numbers else []
        if worked:
            members.append([self.tex(self._shown.get(result, result))])
        texts = ["".join(member).replace(r"\,", "").replace(r"\times", "").replace(" ", "") for member in members]
        members = [member for k, member in enumerate(members) if texts[k] not in texts[:k]]
        return f"$$\n{laid_out(members)}\n$$" if len(members) > 1 else ""

    def _parts(self, number: Expr | float) -> tuple[float, int, str]:
        """Return the value to print, its decimals and its unit."""
        if not isinstance(number, Quantity):
            value = self.worked_value(number) if isinstance(number, Expr) else number
            return value, _constant_decimals(value), ""
        if number.expression and number.bit:
            number = Quantity("", self.worked_value(number), number.kind, number.decimals, expression=number.expression)
        return _with_unit(number)

    def _symbol_leaf(self, leaf: Quantity | Constant) -> Piece:
        if isinstance(leaf, Constant):
            return _constant(leaf.number, self.language)
        if leaf not in self._symbols:
            self._symbols[leaf] = symbol_piece(self.tex(leaf.symbol))
        return self._symbols[leaf]

    def _number_leaf(self, leaf: Quantity | Constant) -> Piece:
        if isinstance(leaf, Constant):
            return _constant(leaf.number, self.language)
        if leaf not in self._numbers:
            self._numbers[leaf] = self._number(leaf)
        return self._numbers[leaf]

    def _number(self, leaf: Quantity) -> Piece:
        if isinstance(leaf, Variable):
            return self._symbol_leaf(leaf)
        if leaf.kind is FORMULA:
            return TexPrinter(self._number_leaf, in_symbols=True).piece(folded(leaf, self._variables))
        leaf = self._shown.get(leaf, leaf) if leaf.expression else leaf
        return atom(format_tex(leaf.number, self.language, _decimals(leaf)))
