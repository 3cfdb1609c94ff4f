"""Published tables and textbook results, to their printed digits."""

import csv
import json
from decimal import Decimal
from pathlib import Path

import pytest

from solvers.life import CONTINUOUS, ILLUSTRATIVE, STANDARD_SELECT, STANDARD_ULTIMATE, LastSurvivor, LifeTable
from solvers.policy import Policy

DATA = Path(__file__).parents[2] / "data"
RECORDS = json.loads((DATA / "published.json").read_text(encoding="utf-8"), parse_float=Decimal)
BY_ID = {record["id"]: record for record in RECORDS}
ULTIMATE, SELECT, ILT = STANDARD_ULTIMATE.at(0.05), STANDARD_SELECT.at(0.05), ILLUSTRATIVE.at(0.06)


def values(basis, status, name):
    return {
        f"adue_{name}": basis.annuity_due(status),
        f"A_{name}": basis.insurance(status),
        f"2A_{name}": basis.insurance(status, moment=2),
        f"1000A_{name}": 1000 * basis.insurance(status),
        f"1000*2A_{name}": 1000 * basis.insurance(status, moment=2),
        **{f"adue_{name}:{n}": basis.annuity_due(status, n) for n in (10, 20)},
        **{f"A_{name}:{n} endowment": basis.endowment_insurance(status, n) for n in (10, 20)},
        **{f"{n}E_{name}": basis.pure_endowment(status, n) for n in (5, 10, 20)},
    }


def single(basis, x):
    return values(basis, x, "x") | {"l_x": basis.mortality.survivors(x), "q_x": basis.mortality.death_probability(x)}


def joint(basis, x):
    return values(basis, basis.mortality.joint(x, x), "xx") | values(basis, basis.mortality.joint(x, x + 10), "x:x+10")


def select(basis, x):
    survivors = {name: basis.mortality.survivors(x, s) for s, name in enumerate(["l_[x]", "l_[x]+1", "l_x+2"])}
    return survivors | values(basis, x, "[x]") | values(basis, basis.mortality.life(x, 1), "[x]+1")


TABLES = {
    "table/SULT": (single, ULTIMATE),
    "table/SULT joint life": (joint, ULTIMATE),
    "table/Standard Select": (select, SELECT),
    "table/ILT": (single, ILT),
    "table/ILT joint life": (joint, ILT),
}


# Figures whose last printed digit is itself off, with the gap allowed in units of that digit. The three from the
# Standard Ultimate table lie on a rounding boundary. The Illustrative ones come from a table of survivors that strays
# from its own law by 2 in 10 million (see test_illustrative_survivors).
LAST_DIGIT_OFF = {
    "sult-55": (0.53, {"A_x:10 endowment"}),
    "sult-joint-50": (0.53, {"adue_xx:10"}),
    "sult-joint-70": (0.53, {"adue_xx:10"}),
    "ilt-0": (1, {"adue_x", "1000A_x"}),
    "ilt-2": (2, {"1000A_x"}),
    "ilt-joint-40": (2, {"1000A_xx", "1000*2A_xx", "1000A_x:x+10", "1000*2A_x:x+10"}),
    "ilt-joint-53": (2, {"1000A_xx", "1000*2A_xx", "1000A_x:x+10", "1000*2A_x:x+10"}),
    "ilt-joint-78": (1, {"1000*2A_xx"}),
}


def misses(found, printed, units=0.5):
    """The figures further than so many units of their last printed digit from the value found."""
    return {
        name: (found[name], figure)
        for name, figure in printed.items()
        if abs(found[name] - float(figure)) > units * 10.0 ** Decimal(figure).as_tuple().exponent
    }


@pytest.mark.parametrize("name", [record["id"] for record in RECORDS if record["topic"].startswith("table/")])
def test_table_row(name):
    record = BY_ID[name]
    row, basis = TABLES[record["topic"]]
    found, (units, off) = row(basis, record["givens"]["x"]), LAST_DIGIT_OFF.get(name, (0.5, set()))
    assert set(misses(found, record["answer"])) == off
    assert not misses(found, record["answer"], units)


def test_two_life_values_on_the_illustrative_table():
    found = {
        "A last survivor 60,70": ILT.insurance(ILLUSTRATIVE.last_survivor(60, 70)),
        "adue joint 60,70": ILT.annuity_due(ILLUSTRATIVE.joint(60, 70)),
        "adue last survivor 50,60": ILT.annuity_due(ILLUSTRATIVE.last_survivor(50, 60)),
    }
    assert not misses(found, BY_ID["ilt-last-survivor"]["answer"])


def test_last_survivor_on_two_table_excerpts():
    record = BY_ID["amlcr2-9.1"]
    husband, wife = LifeTable(record["givens"]["l_65_to_69"], 65), LifeTable(record["givens"]["l_60_to_64"], 60)
    couple = LastSurvivor(husband.life(65), wife.life(60))
    assert not misses({"2p": couple.survival(2), "adue_5": wife.at(0.05).annuity_due(couple, 5)}, record["answer"])


def test_textbook_premium_and_continuous_insurance():
    found = {
        "amlcr-7.1a": Policy(SELECT, 50, term=20, death_benefit=500_000, maturity_benefit=500_000).net_premium,
        "amlcr-Abar40": ULTIMATE.insurance(40, benefit=100_000, frequency=CONTINUOUS),
    }
    assert not misses(found, {name: BY_ID[name]["answer"] for name in found})


def test_illustrative_survivors():
    with (DATA / "illustrative-life-table.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 111
    for row in rows:
        survivors = ILLUSTRATIVE.survivors(int(row["x"]))
        assert survivors == pytest.approx(float(row["lx_bowers_radix_1e5"]), rel=1e-8)
        if row["lx_soa_exam_radix_1e7"]:
            assert 100 * survivors == pytest.approx(int(row["lx_soa_exam_radix_1e7"]), abs=2.1)
