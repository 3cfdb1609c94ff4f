"""Tabulates the three life tables at any rate of interest, to read on the Reference page or to download."""

import csv
import io
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from exercises import Language, Text, UserError
from exercises.engine.numbers import format_number
from exercises.shared import life_tables as tabulated
from exercises.shared.life_tables import NamedTable, Tabulated
from grader.reading import read
from viager.reference.prose import grid

_LOWEST_RATE, _HIGHEST_RATE = -0.1, 0.5
_NO_RATE = Text("Écrivez un taux d’intérêt, comme 5 % ou 0,05.", "Type a rate of interest, such as 5% or 0.05.")
_BAD_RATE = Text(
    "Ce taux vaut {rate} % ; les tables vont de −10 % à 50 %. Pour cinq pour cent, écrivez 5 % ou 0,05.",
    "This rate is {rate}%; the tables run from −10% to 50%. For five percent, type 5% or 0.05.",
)


@dataclass(frozen=True)
class ReferenceColumn:
    """A column of a table.

    A file heads it with `name`; the page uses the LaTeX `symbol` and multiplies it by `scale`.
    """

    name: str
    symbol: str
    decimals: int
    values: Sequence[float]
    scale: int = 1


@dataclass(frozen=True)
class AgeTable:
    ages: Sequence[int]
    columns: Sequence[ReferenceColumn]

    def markdown(self, language: Language) -> str:
        header = [rf"${c.scale}\,{c.symbol}$" if c.scale > 1 else f"${c.symbol}$" for c in self.columns]
        cells = [[format_number(value * c.scale, language, c.decimals) for value in c.values] for c in self.columns]
        return grid(["$x$", *header], list(zip(map(str, self.ages), *cells, strict=True)))

    def csv(self, language: Language) -> bytes:
        """Write the table unscaled, to twelve digits, with the separators that the language's spreadsheets expect."""
        separator, mark = (";", ",") if language == "fr" else (",", ".")
        text = io.StringIO()
        lines = csv.writer(text, delimiter=separator)
        lines.writerow(["x", *(column.name for column in self.columns)])
        for row in zip(self.ages, *(column.values for column in self.columns), strict=True):
            lines.writerow(f"{value:.12g}".replace(".", mark) for value in row)
        return text.getvalue().encode("utf-8-sig")


@dataclass(frozen=True, eq=False)
class ReferenceBasis:
    """A life table and the columns to show for it.

    Each of `functions` is a name with `{}` for the age, the function to tabulate, and the years since selection.
    """

    table: NamedTable
    title: Text
    definition: Text
    usual_rate: float
    functions: Sequence[tuple[str, Tabulated, int]]


_WHOLE_LIFE = {
    "l_{}": tabulated.SURVIVORS,
    "q_{}": tabulated.DEATH_RATE,
    "adue_{}": tabulated.ANNUITY,
    "A_{}": tabulated.INSURANCE,
    "2A_{}": tabulated.SECOND_MOMENT,
}
_OTHERS = {
    **{f"{years}E_{{}}": tabulated.pure_endowment(years) for years in (5, 10, 20)},
    **{f"adue_{{}}:{years}": tabulated.temporary_annuity(years) for years in (10, 20)},
    **{f"A_{{}}:{years}": tabulated.endowment_insurance(years) for years in (10, 20)},
    "mu_{}": tabulated.FORCE_OF_MORTALITY,
}
_AT_ISSUE = [(name, function, 0) for name, function in (_WHOLE_LIFE | _OTHERS).items()]
_BY_DURATION = [(name, function, years) for name, function in _WHOLE_LIFE.items() for years in range(3)]

BASES = {
    "ultimate": ReferenceBasis(
        tabulated.ULTIMATE,
        Text("Ultime standard", "Standard Ultimate"),
        Text(
            r"Loi de Makeham, $\mu_x = 0.00022 + 2.7 \times 10^{-6} \times 1.124^x$, d'après Dickson, Hardy et Waters.",
            r"Makeham's law, $\mu_x = 0.00022 + 2.7 \times 10^{-6} \times 1.124^x$, after Dickson, Hardy and Waters.",
        ),
        0.05,
        _AT_ISSUE,
    ),
    "select": ReferenceBasis(
        tabulated.SELECT,
        Text("Sélecte standard", "Standard Select"),
        Text(
            r"Pendant les deux années qui suivent la sélection, $\mu_{[x]+s} = 0.9^{2-s}\,\mu_{x+s}$ ; la table ultime "
            "standard s'applique ensuite.",
            r"For two years after selection, $\mu_{[x]+s} = 0.9^{2-s}\,\mu_{x+s}$; the Standard Ultimate table applies "
            "from then on.",
        ),
        0.05,
        _BY_DURATION + _AT_ISSUE[len(_WHOLE_LIFE) :],
    ),
    "illustrative": ReferenceBasis(
        tabulated.ILLUSTRATIVE,
        Text("Illustrative (ILT)", "Illustrative"),
        Text(
            r"À partir de 13 ans, $1000\,\mu_x = 0.7 + 0.05 \times 10^{0.04x}$, d'après Bowers et ses coauteurs.",
            r"From age 13, $1000\,\mu_x = 0.7 + 0.05 \times 10^{0.04x}$, after Bowers and others.",
        ),
        0.06,
        _AT_ISSUE,
    ),
}


def percent(rate: float, language: Language) -> str:
    return format_number(round(100 * rate, 6), language) + ("\u00a0%" if language == "fr" else "%")


def read_rate(typed: str, language: Language) -> float:
    """Read an effective annual rate of interest, written in any form that an answer may take."""
    readings = read(typed, language)
    if not readings:
        raise UserError(_NO_RATE)
    rate = readings[0].value
    if not _LOWEST_RATE <= rate <= _HIGHEST_RATE:
        shown = f"{100 * rate:.6g}".replace("-", "−")
        raise UserError(_BAD_RATE.format(rate=Text(shown.replace(".", ","), shown)))
    return rate


@lru_cache(maxsize=32)
def life_table(basis: ReferenceBasis, rate: float) -> AgeTable:
    """Tabulate a life table at a rate, with the same symbols and decimals as the excerpts that exercises print."""
    table = basis.table
    ages, life = range(table.first_age, tabulated.LAST_AGE + 1), table.model.at(rate)
    columns = []
    for name, function, years in basis.functions:
        age = ("[x]", "[x]+1", "x+2")[years] if table.select_period else "x"
        shift = 3 * (function.family in table.per_thousand)
        values = [function.value(life, x, years) for x in ages]
        decimals = table.decimals[function.family] - shift
        columns.append(ReferenceColumn(name.format(age), function.symbol(age), decimals, values, 10**shift))
    return AgeTable(ages, columns)
