"""Tables 1 to 3 of Chuard (1993), at all 45 ages."""

import csv
from pathlib import Path

import pytest
from pytest import approx

from solvers.disability import chuard_1993

with (Path(__file__).parents[2] / "data" / "chuard-1993.csv").open(encoding="utf-8") as file:
    ROWS = list(csv.DictReader(file))
PAPER = chuard_1993()
LIFE, RATE = 0.5, 5.1e-6
RATE_COLUMNS = {
    "B": {"disablement": "B_I", "recovery": "B_R"},
    "practical": {"disablement": "practical_i"},
    "A": {"disablement": "A_I", "recovery": "A_R"},
}


def assert_column(model, name, heading, tolerance):
    printed = [float(row[heading]) for row in ROWS]
    assert [getattr(year, name) for year in model.years] == approx(printed, abs=tolerance), heading


def assert_rates(model, table):
    shared = {"age": "x", "active_mortality": "q_active", "disabled_mortality": "q_disabled"}
    for name, heading in (shared | RATE_COLUMNS[table]).items():
        assert_column(model, name, heading, RATE)
    assert_column(model, "general_mortality", f"{table}_q", RATE)


def assert_table(model, table):
    assert len(model.years) == 45
    assert_rates(model, table)
    assert_column(model, "active", f"{table}_active", LIFE)
    assert_column(model, "disabled", f"{table}_disabled", LIFE)


@pytest.mark.parametrize(
    ("model", "table"), [(PAPER.rational_b, "B"), (PAPER.practical, "practical"), (PAPER.rational_a, "A")]
)
def test_each_table_from_its_printed_rates(model, table):
    assert_table(model, table)


@pytest.mark.parametrize(("conversion", "table"), [("to_practical", "practical"), ("to_rational_a", "A")])
def test_tables_2_and_3_from_table_1_alone(conversion, table):
    converted = getattr(PAPER.rational_b, conversion)()
    assert_rates(converted, table)
    # The paper projects the lives from the converted rates as it prints them.
    assert_table(converted.rounded(5), table)


def test_conversions_from_tables_2_and_3_carry_two_roundings():
    """Their rates are rounded conversions of table 1, so both ends of these comparisons are rounded.

    That allows 5e-6 twice, and a little more since rounded rates also move the lives that the conversion reads.
    """
    for converted, heading in [
        (PAPER.rational_a.to_practical(), "practical_i"),
        (PAPER.practical.to_rational_a(PAPER.rational_a.recovery), "A_I"),
        (PAPER.practical.to_rational_b(PAPER.rational_b.recovery), "B_I"),
        (PAPER.rational_a.to_rational_b(PAPER.rational_b.recovery), "B_I"),
    ]:
        assert_column(converted, "disablement", heading, 1.1e-5)


def test_unrounded_conversions_lead_back_to_table_1():
    model = PAPER.rational_b
    assert_table(model.to_practical().to_rational_b(model.recovery), "B")
    assert_table(model.to_rational_a(PAPER.rational_a.recovery).to_rational_b(model.recovery), "B")


def test_the_recovery_rates_follow_the_stated_law():
    assert PAPER.rational_b.recovery == approx([0.5 * 0.964867**year - 0.1 for year in range(45)], abs=RATE)
