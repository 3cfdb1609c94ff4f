"""The numerical illustration of Chuard (1993), from its printed rates."""

import csv
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

from solvers.disability.models import PracticalModel, RationalModelA, RationalModelB


@dataclass(frozen=True)
class PublishedModels:
    """Three equivalent models, and the credit to show with them."""

    rational_b: RationalModelB
    practical: PracticalModel
    rational_a: RationalModelA
    source: str


@cache
def chuard_1993() -> PublishedModels:
    """The paper's tables 1 (model B), 2 (practical) and 3 (model A), for ages 20 to 64."""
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
