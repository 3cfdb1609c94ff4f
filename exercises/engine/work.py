"""Records an exercise's solution once, as `solve` writes it, so that it can be replayed with changes."""

import math
import weakref
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from exercises.engine.expressions import Changes, Expr, Operand, Quantity, Variable, lift
from exercises.engine.figures import Figure, Label, Table
from exercises.engine.givens import GivensError
from exercises.engine.kinds import CHOICE, FACTOR, FORMULA, Kind
from exercises.engine.language import Text
from exercises.engine.numbers import round_half_up
from exercises.engine.parts import Declared, Mistake, Part

Mistakes = Mapping[Mistake, Operand]
_ZERO = 1e-7
_rounded = lru_cache(maxsize=4096)(round_half_up)  # variants share the figures of a table


@dataclass(slots=True, eq=False)
class Step:
    """One line of the solution. `part` is the part it answers, if any; `variables` make it a formula."""

    result: Quantity
    expression: Expr
    why: Text
    via: str | Text
    mistakes: Mapping[Mistake, Expr]
    routes: Sequence[Expr]
    variables: Sequence[Variable]
    part: Part | None

    @property
    def reach(self) -> int:
        """The bits of all that the result depends on, by the solution's formula or by a route."""
        reach = self.result.reach
        for route in self.routes:
            reach |= route.reach
        return reach


@dataclass(frozen=True, eq=False)
class Decision:
    """The answer to a multiple-choice part."""

    part: Part
    option: str
    why: Text
    hint: Text
    mistakes: Mapping[Mistake, str]


@dataclass(frozen=True, eq=False)
class Column:
    """A column of a printed table: the symbol and the exact value at each row, and the decimals of its figures.

    A `scale` of 1000 says that the table prints each figure times 1000, and so with three decimals fewer.
    """

    symbol: Callable[[Any], str]
    value: Callable[[Any], float]
    kind: Kind
    decimals: int
    scale: int = 1
    _printed: dict[float, float] = field(default_factory=dict, init=False, repr=False)

    def printed(self, row: float) -> float:
        """Return the figure as a student reads it, without the column's scale."""
        if row not in self._printed:
            self._printed[row] = round_half_up(self.value(row), self.decimals)
        return self._printed[row]

    def cell(self, row: float) -> Label:
        return Quantity("", self.value(row) * self.scale, FACTOR, self.decimals - round(math.log10(self.scale)))

    def header(self, heading: str) -> str:
        return (rf"${self.scale}\," if self.scale > 1 else "$") + self.symbol(heading) + "$"


def table_of(title: Label, rows: Sequence[float], columns: Sequence[Column], heading: str = "x") -> Table:
    """Lay columns out as a table, whose figures are computed only if it is shown."""
    header = [f"${heading}$", *(column.header(heading) for column in columns)]
    return Table(header, lambda: [[row, *(column.cell(row) for column in columns)] for row in rows], title)


@dataclass(frozen=True, slots=True)
class Excerpt:
    """A table printed in the statement. `excerpt[column, row]` is one of its figures, so none can be left out.

    The columns `in_the_book` are not printed: only a student who has the whole table can read them.
    """

    work: "Work"
    rows: Sequence[float]
    columns: Sequence[Column]
    in_the_book: Sequence[Column] = ()
    heading: str = "x"
    read: dict[tuple[Column, float], Quantity] = field(default_factory=dict)

    def __getitem__(self, cell: tuple[Column, float]) -> Expr:
        if cell in self.read:
            return self.read[cell]
        column, row = cell
        if (column not in self.columns and column not in self.in_the_book) or row not in self.rows:
            raise LookupError(f"the statement does not print {column.symbol(row)}")
        figure = self.work.rounded_figure(column.symbol(row), column.value(row), column.kind, column.decimals)
        self.read[cell] = figure
        return figure


class Shares(NamedTuple):
    """Letters of a formula that add up to `total`: `exactly`, or else at most."""

    letters: Sequence[Variable]
    total: float
    exactly: bool


Entry = Step | Decision | Text | Table | Figure


class Work:
    """The record that `solve` writes its steps into. An author uses the public methods down to `prefer`."""

    def __init__(self, exercise: Declared, fields: dict[str, Any]) -> None:
        self.exercise = exercise
        self.fields = fields
        self.exhibits: list[Text | Table | Figure] = []
        self.entries: list[Entry] = []
        self.steps: list[Step] = []
        self.answers: dict[str, Step | Decision] = {}
        self.figures: list[Quantity] = []
        self.listed: list[Quantity] = []
        self.excerpts: list[Excerpt] = []
        self.variables: list[Variable] = []
        self.shares: list[Shares] = []
        self.as_drawn: dict[Step, tuple[Mapping[Mistake, Expr], Sequence[Expr]]] = {}
        self.strict_parts: set[str] = set()
        self.excused: list[tuple[Expr | Mistake, Sequence[str]]] = []
        self.spreadsheet = False
        self.preferred = True
        self._bit = 1  # the last one given to a quantity
        self._step_bits = 0
        self._by_result: dict[Expr, Step] = {}

    def step(
        self,
        symbol: str | Text,
        expression: Operand,
        kind: Kind,
        why: Text,
        *,
        via: str | Text = "",
        mistakes: Mistakes | None = None,
    ) -> Expr:
        """Record an intermediate result.

        `via` is LaTeX shown before the formula, such as the integral it comes from.
        """
        return self._record(symbol, lift(expression), kind, why, via, mistakes)

    def answer(
        self,
        part: str,
        expression: Operand,
        why: Text,
        *,
        via: str | Text = "",
        mistakes: Mistakes | None = None,
        routes: Sequence[Expr] = (),
        variables: Sequence[Variable] = (),
    ) -> Expr:
        """Record the step that answers a part.

        `routes` are other honest ways to it from the printed figures: the tolerance allows for their rounding too.
        `variables` are the letters that a formula may use, if more than it does use.
        """
        asked = self.exercise.part(part)
        return self._record(asked.symbol, lift(expression), asked.kind, why, via, mistakes, routes, variables, asked)

    def choose(self, part: str, option: str, why: Text, *, hint: Text, mistakes: Mapping[Mistake, str]) -> None:
        """Record the right option of a multiple-choice part. `mistakes` names the error behind each other option."""
        asked = self.exercise.part(part)
        if asked.kind is not CHOICE or not {option, *mistakes.values()} <= asked.options.keys():
            raise TypeError(f"part '{part}' must be a CHOICE that offers every option named")
        self.answers[part] = decision = Decision(asked, option, why, hint, mistakes)
        self.entries.append(decision)

    def also(self, result: Expr, *, mistakes: Mistakes | None = None, routes: Sequence[Expr] = ()) -> None:
        """Add mistakes and routes to the step that gave `result`. They never change the numbers that a seed draws."""
        step = self._by_result.get(result)
        if step is None:
            raise TypeError("w.also(...) takes the result of a step or of an answer")
        wrong, reach = dict(step.mistakes), 0
        for mistake, instead in mistakes.items() if mistakes else ():
            wrong[mistake] = instead = instead if isinstance(instead, Expr) else lift(instead)
            reach |= instead.reach
        for route in routes:
            reach |= route.reach
        if reach & self._step_bits & -step.result.bit:  # bits rise with each step
            raise TypeError(f"{step.result.symbol}: a mistake or a route can only use the steps before it")
        self.as_drawn.setdefault(step, (step.mistakes, step.routes))
        step.mistakes, step.routes = wrong, (*step.routes, *routes)

    def strict(self, *parts: str) -> None:
        """Narrow the tolerance of these parts, or of all, until no dropped term or named mistake passes."""
        chosen = map(self.exercise.part, parts) if parts else self.exercise.parts
        self.strict_parts |= {part.id for part in chosen}

    def immaterial(self, *things: Expr | Mistake, parts: Sequence[str] = ()) -> None:
        """Let a term be dropped, or a mistake be made, without loss in these parts or in all.

        A step's result stands for itself as a term, and for every term of its formula.
        """
        parts = [self.exercise.part(part).id for part in parts]
        self.excused += [(thing, parts) for thing in things]

    def variable(self, name: str, low: Operand, high: Operand, symbol: str = "") -> Variable:
        """Declare a letter for formula parts, and the range over which formulas are compared."""
        self._bit *= 2
        variable = Variable(name, symbol or name, lift(low).value, lift(high).value, self._bit)
        self.variables.append(variable)
        return variable

    def add_up(self, letters: Sequence[Variable], total: Operand = 1, *, exactly: bool = True) -> None:
        """These positive letters add up to `total`, or to less unless `exactly`, as the probabilities of states do.

        Moodle and Canvas ask for a formula's value at a point, which then respects this. Typed formulas are still
        compared with each letter free.
        """
        taken = {letter for shares in self.shares for letter in shares.letters}
        if len(letters) < 2 or not taken.isdisjoint(letters) or not lift(total).value > 0:
            raise TypeError("w.add_up(...) takes two letters or more that are in no other sum, and a positive total")
        self.shares.append(Shares(tuple(letters), lift(total).value, exactly))

    def printed(self, symbol: str | Text, value: float, kind: Kind, decimals: int) -> Expr:
        """Give the student a value that the statement prints rounded, in a list under its text."""
        figure = self.rounded_figure(symbol, value, kind, decimals)
        self.listed.append(figure)
        return figure

    def excerpt(self, title: Label, rows: Sequence[float], columns: Sequence[Column], heading: str = "x") -> Excerpt:
        """Print a table in the statement. Until the table is shown, only the figures that are used are computed."""
        rows = sorted(set(rows))
        self.show(table_of(title, rows, columns, heading))
        return self.table(rows, columns, heading=heading)

    def show(self, exhibit: Text | Table | Figure) -> None:
        """Add a paragraph, a table or a figure to the statement."""
        self.exhibits.append(exhibit)

    def note(self, remark: Text | Table | Figure) -> None:
        """Add a paragraph, a table or a figure to the solution. It is never used as a hint."""
        self.entries.append(remark)

    def define(self, **fields: object) -> None:
        """Name more `<<fields>>`: numbers, expressions or `Text`."""
        self.fields.update(fields)

    def needs_spreadsheet(self) -> None:
        """Say in the statement that these numbers are too long for a calculator."""
        self.spreadsheet = True

    def require(self, condition: bool, reason: Text) -> None:
        """Refuse givens that make no sense together; `reason` is plain text."""
        if not condition:
            raise GivensError(reason)

    def prefer(self, condition: bool) -> None:
        """Draw again unless this holds. Givens set by hand are let through."""
        self.preferred = self.preferred and condition

    def table(
        self, rows: Sequence[float], columns: Sequence[Column], in_the_book: Sequence[Column] = (), heading: str = "x"
    ) -> Excerpt:
        """Work as `excerpt`, but print nothing: the caller shows the table in another layout."""
        # A cycle would keep the whole solution in memory until the collector runs.
        self.excerpts.append(Excerpt(weakref.proxy(self), rows, columns, in_the_book, heading))
        return self.excerpts[-1]

    @cached_property
    def as_printed(self) -> Changes:
        """Each figure as the statement rounds it. Read this only after `solve` has ended."""
        return {figure: _rounded(figure.number, figure.decimals or 0) for figure in self.figures}

    @cached_property
    def numerical_answers(self) -> list[Quantity]:
        """The results that answer a part with a number, in order. Read this only after `solve` has ended."""
        return [step.result for step in self.steps if step.part and not step.variables]

    def steps_towards(self, step: Step) -> list[Step]:
        """Return the steps that this step or one of its routes depends on, followed by the step itself."""
        reach = step.reach
        return [other for other in self.steps if other.result.bit & reach]

    def rounded_figure(self, symbol: str | Text, value: float, kind: Kind, decimals: int) -> Quantity:
        """Record an exact value that a student knows only to so many decimals."""
        self._bit *= 2
        figure = Quantity(symbol, value, kind, decimals, self._bit)
        self.figures.append(figure)
        return figure

    def _record(
        self,
        symbol: str | Text,
        expression: Expr,
        kind: Kind,
        why: Text,
        via: str | Text,
        mistakes: Mistakes | None,
        routes: Sequence[Expr] = (),
        variables: Sequence[Variable] = (),
        part: Part | None = None,
    ) -> Expr:
        wrong = {}
        for mistake, instead in mistakes.items() if mistakes else ():
            wrong[mistake] = instead if isinstance(instead, Expr) else lift(instead)
        if not variables and self.variables:
            variables = [variable for variable in self.variables if variable.bit & expression.reach]
        if (kind is FORMULA) != bool(variables):
            raise TypeError(f"{symbol}: a step is a FORMULA exactly when it has variables")
        value = expression.at({})
        if not math.isfinite(value):
            raise OverflowError(symbol)
        if part and part.may_be_zero and abs(value) < _ZERO:
            value = 0.0
        decimals = part.decimals_at(value) if part else kind.working_decimals(value)
        self._bit *= 2
        result = Quantity(symbol, value, kind, None if variables else decimals, self._bit, expression)
        step = Step(result, expression, why, via, wrong, routes, variables, part)
        self._step_bits |= result.bit
        self._by_result[result] = step
        self.steps.append(step)
        self.entries.append(step)
        if part:
            self.answers[part.id] = step
        return result


def replay(steps: Sequence[Step], pinned: Changes, mistake: Mistake | None = None) -> dict[Quantity, float]:
    """Return the results that change when some quantities are pinned and `mistake` is made wherever it is named.

    A result that cannot be computed is NaN.
    """
    changes = dict(pinned)
    touched = 0
    for quantity in pinned:
        touched |= quantity.bit
    for step in steps:
        result = step.result
        instead = step.mistakes.get(mistake) if mistake else None
        if (instead or result.reach & touched) and result not in pinned:
            try:
                changes[result] = (instead or step.expression).at(changes)
            except (ArithmeticError, ValueError):
                changes[result] = math.nan
            touched |= result.bit
    return changes


def or_nan(function: Callable[..., float], *arguments: object) -> float:
    """Call the function, and return NaN where it is undefined."""
    try:
        return function(*arguments)
    except (ArithmeticError, ValueError):
        return math.nan


def value_or_nan(expression: Expr, changes: Changes) -> float:
    try:
        return expression.at(changes)
    except (ArithmeticError, ValueError):
        return math.nan
