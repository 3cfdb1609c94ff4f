"""Builds the three models that Chuard (1993) gives as an illustration, from the rates printed in that paper."""

import csv
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

from solvers.disability.models import PracticalModel, RationalModelA, RationalModelB


@dataclass(frozen=True)
class PublishedModels:
    """The three equivalent models of a paper, and the reference to show with them.

    Args:
        rational_b: The rational model B.
        practical: The practical model.
        rational_a: The rational model A.
        source: The reference to the paper.

    >>> from solvers.disability import chuard_1993
    >>> round(chuard_1993().practical.year(64).active)  # table 2 of the paper
    73006
    """

    rational_b: RationalModelB
    practical: PracticalModel
    rational_a: RationalModelA
    source: str


@cache
def chuard_1993() -> PublishedModels:
    """Return the models of Chuard's tables 1 (`rational_b`), 2 (`practical`) and 3 (`rational_a`), for ages 20 to 64.

    Show the result's `source` wherever you show its figures.

    >>> from solvers.disability import chuard_1993
    >>> round(chuard_1993().rational_b.year(64).disabled)  # table 1 of the paper
    13741
    """
    lines = files("solvers.disability").joinpath("chuard-1993.csv").read_text(encoding="utf-8").splitlines()
    rows = list(csv.DictReader(line for line in lines if not line.startswith("#")))
    rates = {name: [float(row[name]) for row in rows] for name in rows[0]}
    basis: dict[str, Any] = {name: rates[name] for name in ("active_mortality", "disabled_mortality")}
    basis["first_age"] = int(rows[0]["age"])
    return PublishedModels(
        RationalModelB(**basis, disablement=rates["b_disablement"], recovery=rates["b_recovery"]),
        PracticalModel(**basis, disablement=rates["practical_disablement"]),
        RationalModelA(**basis, disablement=rates["a_disablement"], recovery=rates["a_recovery"]),
        source="Philippe Chuard, « Modèles mathématiques pour actifs et invalides », "
        "Bulletin de l’Association suisse des actuaires, 1993 (2), https://doi.org/10.5169/seals-551245",
    )
