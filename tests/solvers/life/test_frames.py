"""Life tables and reserve schedules as DataFrames, and a life table read from one."""

import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

from solvers import InputError
from solvers.life import (
    ILLUSTRATIVE,
    STANDARD_SELECT,
    STANDARD_ULTIMATE,
    ConstantForce,
    DeMoivre,
    Gompertz,
    LifeTable,
    SelectTable,
)
from solvers.policy import Expenses, Policy

SMALL = LifeTable([1000, 900, 600, 0], 90)
RATES = pd.DataFrame({"age": [90, 91, 92], "death_probability": [0.1, 1 / 3, 1]})


def test_a_table_has_a_row_for_each_year_of_age():
    expected = RATES.assign(survivors=[1000.0, 900, 600], deaths=[100.0, 300, 600])
    pd.testing.assert_frame_equal(SMALL.to_frame(), expected[["age", "survivors", "deaths", "death_probability"]])


def test_a_basis_gives_the_published_row():
    row = STANDARD_ULTIMATE.at(0.05).to_frame().set_index("age").loc[65]
    published = {"death_probability": 0.005915, "annuity_due": 13.5498, "insurance": 0.35477, "second_moment": 0.1542}
    assert row[list(published)].to_dict() == approx(published, rel=1e-4)
    assert row["survivors"] == approx(94579.7, abs=0.05)


def test_a_select_table_has_a_row_for_each_select_year():
    frame = SelectTable(SMALL, {91: [0.2], 90: [0.04, 0.25]}).at(0).to_frame()
    assert frame[["age", "duration"]].to_numpy().tolist() == [[90, 0], [90, 1], [91, 0]]
    assert frame["survivors"].tolist() == approx([800 / 0.96, 800, 750])
    assert frame["annuity_due"].tolist() == approx([1 + 0.96 + 0.72, 1.75, 1.8])


@pytest.mark.parametrize(
    ("model", "first", "last"),
    [
        (STANDARD_SELECT, 20, 123),  # the integrated force reaches 45 at age 123.9
        (DeMoivre(100), 0, 99),
        (DeMoivre(100.5), 0, 100),
        (ConstantForce(1e-9), 0, 199),
        (Gompertz(3e-4, 1.07, first_age=20.5, last_age=80), 21, 80),
    ],
)
def test_the_ages_of_a_law(model, first, last):
    frame = model.at(0.05).to_frame()
    assert frame["age"].unique().tolist() == list(range(first, last + 1))
    assert frame.notna().all(axis=None)


@pytest.mark.parametrize("table", [SMALL, LifeTable([1000, 900, 600], 90), ILLUSTRATIVE.table(0)])
def test_a_table_comes_back_from_its_frame(table):
    frame = table.to_frame()
    for arranged in (frame, frame.set_index("age"), frame[::-1], frame.convert_dtypes(), frame.astype(float)):
        back = LifeTable.from_frame(arranged, "balducci")
        assert (back.first_age, back.fractional) == (table.first_age, "balducci")
        assert back.column == approx(table.column, rel=1e-9)


def test_the_frame_of_a_law_gives_a_closed_table():
    table = LifeTable.from_frame(STANDARD_ULTIMATE.to_frame())
    assert table.at(0.05).annuity_due(65) == approx(13.5498, abs=5e-5)


def test_either_column_is_enough():
    assert LifeTable.from_frame(RATES, radix=1000).column == approx(SMALL.column)
    assert LifeTable.from_frame(pd.DataFrame({"age": [90, 91, 92, 93], "survivors": [1000, 900, 600, 0]})) == SMALL


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (RATES.assign(age=[90, 91, 93]), "no row for age 92"),
        (RATES.assign(age=[90, 91, 91]), "more than one row for age 91"),
        (RATES.assign(age=[90, 91, None]), "Each age must be a finite number"),
        (RATES.assign(age=[90, 90.5, 91]), "whole number"),
        (RATES.assign(age=[90, 91, "92+"]), "must be a number, not '92\\+'"),
        (RATES.assign(death_probability=[0.1, None, 1]), "at age 91 must be a finite number"),
        (RATES.assign(death_probability=["10%", "33%", "100%"]), "at age 90 must be a number, not '10%'"),
        (RATES.assign(death_probability=[10, 33, 100]), "write 5% as 0.05"),
        (RATES.assign(death_probability=[-0.1, 0.5, 1]), "at age 90 must be at least 0"),
        (RATES.assign(survivors=[1000, 900, 601]), "At age 92, 'survivors' is 601 but .* 600"),
        (RATES.assign(survivors=[1000, 0, 7], death_probability=1), "At age 92, 'survivors' is 7"),
        (RATES[["age"]].assign(survivors=[5, 6, 0]), "increase from 5 at age 90"),
        (RATES.rename(columns={"death_probability": "qx"}), "needs a column 'survivors' or 'death_probability'.*qx"),
        (RATES.drop(columns="age"), "no column 'age'.*index"),
        (RATES.set_index("age", drop=False), "'age' twice"),
        (RATES[:0], "no rows"),
        (RATES.to_dict(), "must be a pandas DataFrame"),
        (STANDARD_SELECT.to_frame([40]), "more than one row for age 40"),
    ],
)
def test_a_faulty_frame_is_refused(frame, message):
    with pytest.raises(InputError, match=message):
        LifeTable.from_frame(frame)


@pytest.mark.parametrize(
    ("ages", "message"), [(40, "as a list"), ([], "one age"), ([10], "outside"), (["a"], "number")]
)
@pytest.mark.parametrize("model", [STANDARD_ULTIMATE, SelectTable(SMALL, {90: [0.04]})])
def test_bad_ages_are_refused(model, ages, message):
    with pytest.raises(InputError, match=message):
        model.to_frame(ages)


def test_a_reserve_schedule_by_hand():
    policy = Policy(SMALL.at(0), 90, term=2, death_benefit=100, maturity_benefit=50, premium=30)
    expected = {
        "time": [0.0, 1, 2],
        "probability": [1, 0.9, 0.6],
        "benefit_value": [70, 200 / 3, 50],
        "premium_annuity": [1.9, 1, 0],
        "reserve": [70 - 57, 200 / 3 - 30, 50],
    }
    pd.testing.assert_frame_equal(policy.to_frame(), pd.DataFrame(expected))


def test_a_schedule_runs_for_life_or_over_the_times_given():
    policy = Policy(STANDARD_SELECT.at(0.04), 50, death_benefit=1000, expenses=Expenses(initial=30))
    assert policy.to_frame()["reserve"].tolist() == approx(policy.reserves(), abs=1e-7)
    times = [2.5, 1, 2.5]
    assert policy.to_frame(times)["reserve"].tolist() == approx([policy.reserve(t, "recursive") for t in times])


def test_pandas_is_imported_only_on_use():
    code = "import sys, solvers.policy; sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parents[3]).returncode == 0
