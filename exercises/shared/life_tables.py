"""Prints excerpts of three published life tables in a statement, and lets the solution read their figures.

    statement = Text(...) + ILLUSTRATIVE.with_interest            # names the table, and <<i>>
    table = ILLUSTRATIVE.excerpt(w, g.i, [g.x, g.x + g.t], [ANNUITY, INSURANCE, pure_endowment(10)])
    table[INSURANCE, g.x]                                         # A_x; on SELECT, the ultimate value
    table[ANNUITY, g.x, g.t]                                      # the life [x]+t, select or not

Figures have the decimals of the coarsest edition in common use, so the tolerance that covers their rounding also
covers a student who works from the book.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from exercises import FACTOR, FORCE, LIVES, PROBABILITY, Column, Expr, Text, Work
from exercises.engine.expressions import Quantity
from exercises.engine.kinds import Kind
from exercises.engine.work import Excerpt, table_of
from exercises.shared import notation

if TYPE_CHECKING:
    from solvers.life import Basis, SurvivalModel

__all__ = ["ANNUITY", "ILLUSTRATIVE", "INSURANCE", "SELECT", "SURVIVORS", "ULTIMATE"]

LAST_AGE = 110
_MOST_COLUMNS = 6
_OUTSIDE = Text(
    "La table va de {first} à {last} ans, mais ces données demandent l’âge {age}.",
    "The table runs from age {first} to {last}, but these givens need age {age}.",
)


@dataclass(frozen=True, eq=False)
class Tabulated:
    """A column that a life table can print. `value` takes a basis, an age and the years since selection."""

    family: str
    symbol: Callable[[str], str]
    value: Callable[["Basis", float, int], float]
    kind: Kind = FACTOR


SURVIVORS = Tabulated("l", lambda x: notation.symbol(r"\ell", x), lambda b, x, s: b.mortality.survivors(x, s), LIVES)
DEATH_RATE = Tabulated("q", notation.q, lambda b, x, s: b.mortality.death_probability(x, duration=s), PROBABILITY)
FORCE_OF_MORTALITY = Tabulated("mu", notation.mu, lambda b, x, s: b.mortality.force(x, s), FORCE)
ANNUITY = Tabulated("a", notation.annuity_due, lambda b, x, s: b.annuity_due(x, duration=s))
INSURANCE = Tabulated("A", notation.insurance, lambda b, x, s: b.insurance(x, duration=s))
SECOND_MOMENT = Tabulated(
    "A", lambda x: notation.insurance(x, moment=2), lambda b, x, s: b.insurance(x, moment=2, duration=s)
)


@cache
def pure_endowment(years: int) -> Tabulated:
    return Tabulated(
        "E", lambda x: notation.pure_endowment(x, years), lambda b, x, s: b.pure_endowment(x, years, duration=s)
    )


@cache
def temporary_annuity(years: int) -> Tabulated:
    return Tabulated("a", lambda x: notation.annuity_due(x, years), lambda b, x, s: b.annuity_due(x, years, duration=s))


@cache
def endowment_insurance(years: int) -> Tabulated:
    return Tabulated(
        "A", lambda x: notation.endowment(x, years), lambda b, x, s: b.endowment_insurance(x, years, duration=s)
    )


@dataclass(frozen=True, eq=False)
class NamedTable:
    """A published life table, with the decimals of its printed editions.

    `name` is worded to fit inside a sentence. `decimals` and `per_thousand` refer to a column by its `family`; the
    families in `per_thousand` are printed multiplied by 1000.
    """

    solver_name: str
    name: Text
    first_age: int
    decimals: Mapping[str, int]
    per_thousand: Sequence[str] = ()
    select_period: int = 0

    @property
    def mortality(self) -> Text:
        """The sentence of a statement that names the table."""
        return Text("La mortalité suit la {name}.", "Mortality follows the {name}.").format(name=self.name)

    @property
    def with_interest(self) -> Text:
        """The sentence of a statement that names the table and states the given `i`."""
        return Text(
            "La mortalité suit la {name} et le taux d'intérêt effectif annuel est $i = <<i>>$.",
            "Mortality follows the {name} and the effective annual rate of interest is $i = <<i>>$.",
        ).format(name=self.name)

    @property
    def model(self) -> "SurvivalModel":
        import solvers.life  # NumPy loads only when an exercise needs a table

        model: SurvivalModel = getattr(solvers.life, self.solver_name)
        return model

    def basis(self, interest: Expr | None) -> "Basis":
        """Return the solver's basis. `interest` is a force if its kind is FORCE, and an effective rate otherwise."""
        return _basis(self, 0.0 if interest is None else interest.value, _is_force(interest))

    def excerpt(
        self,
        w: Work,
        interest: Expr | None,
        ages: Iterable[int],
        functions: Sequence[Tabulated],
        *,
        around: Sequence[int] = (-1, 1),
        select_years: int = 2,
        in_the_book: Sequence[Tabulated] = (),
    ) -> "TableExcerpt":
        """Print `functions` at `ages`, and at the ages `around` each, so that students must choose the right row.

        A select table prints each function at [x], at [x]+1 (unless `select_years` is 1) and at the attained age x.
        Functions `in_the_book` are not printed: they are for the `routes` of a student who has the whole table.
        """
        needed = set(ages)
        self.require_ages(w, needed)
        nearby = {age + gap for age in needed for gap in around}
        rows = sorted(needed | {age for age in nearby if self.first_age <= age <= LAST_AGE})
        rate, is_force = 0.0 if interest is None else interest.value, _is_force(interest)
        durations = [*range(min(select_years, self.select_period)), None]
        columns = {(f, s): _column(self, rate, is_force, f, s) for f in (*functions, *in_the_book) for s in durations}
        title = self._title(w, interest)
        per_table = _MOST_COLUMNS // len(durations)
        for start in range(0, len(functions), per_table):
            shown = [columns[f, s] for f in functions[start : start + per_table] for s in durations]
            w.show(table_of("" if start else title, rows, shown))
        printed, unprinted = ([columns[f, s] for f in each for s in durations] for each in (functions, in_the_book))
        return TableExcerpt(w.table(rows, printed, unprinted), columns, self.select_period)

    def require_ages(self, w: Work, ages: Iterable[int]) -> None:
        for age in ages:
            if not self.first_age <= age <= LAST_AGE:
                w.require(False, _OUTSIDE.format(first=self.first_age, last=LAST_AGE, age=age))

    def exact(self, function: Tabulated, age: int, interest: float = 0) -> float:
        """Return an unrounded ultimate value that the statement does not print, such as one needed for a search."""
        return _column(self, interest, False, function, None).value(age)

    def _title(self, w: Work, interest: Expr | None) -> Text:
        rate = ""
        if interest is not None:
            field = f"table_interest{len(w.exhibits)}"
            w.define(**{field: interest})
            rate = rf", $\delta = <<{field}>>$" if _is_force(interest) else f", $i = <<{field}>>$"
        return Text(f"Extrait de la {self.name.fr}{rate}", f"From the {self.name.en}{rate}")


@dataclass(slots=True)
class TableExcerpt:
    """`table[function, x]` is a figure at the attained age x; `table[function, x, t]`, one for the life [x]+t."""

    _figures: Excerpt
    _columns: Mapping[tuple[Tabulated, int | None], Column]
    _select_period: int

    def __getitem__(self, cell: tuple[Tabulated, int] | tuple[Tabulated, int, int]) -> Expr:
        if len(cell) == 2:
            place = self._columns[cell[0], None], cell[1]
        elif cell[2] < self._select_period:
            place = self._columns[cell[0], cell[2]], cell[1]
        else:
            place = self._columns[cell[0], None], cell[1] + cell[2]
        return self._figures.read.get(place) or self._figures[place]


def select_age(age: int | str, duration: int = 0) -> str:
    """Return the subscript for the life [age]+duration."""
    return f"[{age}]+{duration}" if duration else f"[{age}]"


def _is_force(interest: Expr | None) -> bool:
    return isinstance(interest, Quantity) and interest.kind is FORCE


@lru_cache(maxsize=256)
def _basis(table: NamedTable, rate: float, is_force: bool) -> "Basis":
    from solvers.interest import Interest

    return table.model.at(Interest.from_force(rate) if is_force else rate)


@lru_cache(maxsize=1024)
def _column(table: NamedTable, rate: float, is_force: bool, function: Tabulated, duration: int | None) -> Column:
    """Return a column that caches its values. It is the ultimate column if `duration` is None."""
    basis = _basis(ULTIMATE if table is SELECT and duration is None else table, rate, is_force)
    return Column(
        cache(lambda age: function.symbol(str(age) if duration is None else select_age(age, duration))),
        cache(lambda age: function.value(basis, age, duration or 0)),
        function.kind,
        table.decimals[function.family],
        1000 if function.family in table.per_thousand else 1,
    )


ULTIMATE = NamedTable(
    "STANDARD_ULTIMATE",
    Text("table ultime standard", "Standard Ultimate Life Table"),
    20,
    {"l": 1, "q": 6, "mu": 6, "a": 4, "A": 5, "E": 5},
)
SELECT = NamedTable(
    "STANDARD_SELECT",
    Text("table sélecte standard (période de sélection de 2 ans)", "Standard Select Life Table (2-year select period)"),
    20,
    {"l": 2, "q": 6, "mu": 6, "a": 4, "A": 5, "E": 5},
    select_period=2,
)
ILLUSTRATIVE = NamedTable(
    "ILLUSTRATIVE",
    Text("table illustrative (ILT)", "Illustrative Life Table"),
    0,
    {"l": 2, "q": 5, "mu": 6, "a": 4, "A": 5, "E": 5},
    per_thousand=("q", "A", "E"),
)
