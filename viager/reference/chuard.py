"""Rebuilds the three tables of Chuard (1993) from their published rates, and charts them for the Reference page."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from exercises import Chart, Series, Text
from solvers.disability import chuard_1993
from viager.reference.tables import AgeTable, ReferenceColumn

_AGE = Text("Âge", "Age")
_MODEL_B = Text("Modèle rationnel B", "Rational model B")
_PRACTICAL = Text("Modèle pratique", "Practical model")
_MODEL_A = Text("Modèle rationnel A", "Rational model A")


@dataclass(frozen=True)
class RebuiltTable:
    """One of the three tables. `number` is its number in Chuard's paper."""

    number: int
    title: Text
    table: AgeTable

    def __getitem__(self, name: str) -> Sequence[float]:
        return next(column.values for column in self.table.columns if column.name == name)


def credit() -> str:
    return chuard_1993().source


@cache
def rebuilt_tables() -> tuple[RebuiltTable, ...]:
    paper = chuard_1993()
    tables: list[RebuiltTable] = []
    for title, model in ((_MODEL_B, paper.rational_b), (_PRACTICAL, paper.practical), (_MODEL_A, paper.rational_a)):
        changes = {"disablement": "i"} if model is paper.practical else {"disablement": "I", "recovery": "R"}
        rates = {"active_mortality": "q^a", "disabled_mortality": "q^i", **changes}
        lives = {"active": r"\Lambda^a", "disabled": r"\Lambda^i"}
        columns = [
            ReferenceColumn(
                name, f"{symbol}_x", 0 if name in lives else 5, [getattr(year, name) for year in model.years]
            )
            for name, symbol in (rates | lives | {"general_mortality": "q"}).items()
        ]
        tables.append(RebuiltTable(len(tables) + 1, title, AgeTable([year.age for year in model.years], columns)))
    return tuple(tables)


def charts() -> list[Chart]:
    b, practical, a = rebuilt_tables()
    first, last = b.table.ages[0], b.table.ages[-1]

    def chart(title: Text, curves: dict[Text, Sequence[float]]) -> Chart:
        def series(label: Text, values: Sequence[float]) -> Series:
            return Series(label, lambda age: values[round(age) - first])

        return Chart(title, _AGE, first, last, [series(*curve) for curve in curves.items()], step=1)

    active, disabled = Text("Actifs", "Active"), Text("Invalides", "Disabled")
    return [
        chart(Text("Effectifs du modèle B", "Lives in model B"), {active: b["active"], disabled: b["disabled"]}),
        chart(Text("Taux d'invalidité", "Disablement rates"), {t.title: t["disablement"] for t in (b, a, practical)}),
        chart(Text("Taux de rétablissement", "Recovery rates"), {t.title: t["recovery"] for t in (b, a)}),
        chart(
            Text("Taux de mortalité", "Mortality rates"),
            {
                active: b["active_mortality"],
                disabled: b["disabled_mortality"],
                Text("Ensemble, modèle B", "Together, model B"): b["general_mortality"],
            },
        ),
    ]
