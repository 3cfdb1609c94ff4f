"""Decrement tables to and from pandas."""

import io
from math import nan

import pandas as pd
import pytest
from pytest import approx

from solvers import InputError
from solvers.decrements import DecrementTable
from tests.solvers.multistate.cases import PUBLISHED

TABLE = DecrementTable({"lapse": [90, 72, 81], "death": [10, 18, 729]}, radix=1000, first_age=45)
FRAME = pd.DataFrame(
    {
        "age": [45, 45, 46, 46, 47, 47],
        "cause": ["lapse", "death"] * 3,
        "lives": [1000.0, 1000, 900, 900, 810, 810],
        "exits": [90.0, 10, 72, 18, 81, 729],
        "probability": [0.09, 0.01, 0.08, 0.02, 0.1, 0.9],
    }
)


def changed(column, row, value):
    return FRAME.assign(**{column: [value if index == row else old for index, old in enumerate(FRAME[column])]})


def test_one_row_for_each_age_and_cause():
    pd.testing.assert_frame_equal(TABLE.to_frame(), FRAME)


@pytest.mark.parametrize(
    "frame",
    [
        FRAME,
        FRAME.iloc[::-1],
        FRAME.set_index("age"),
        FRAME.set_index(["cause", "age"]),
        FRAME.astype({"age": float, "cause": "category"}),
        FRAME.convert_dtypes(),
        FRAME.assign(note="text"),
        FRAME.drop(columns="probability"),
        FRAME.drop(columns="exits"),
    ],
)
def test_each_layout_gives_the_same_table(frame):
    table = DecrementTable.from_frame(frame)
    assert (table.first_age, table.radix) == (45, 1000)
    assert dict(table.counts) == {"lapse": approx([90, 72, 81]), "death": approx([10, 18, 729])}


def test_the_radix_is_given_or_else_100_000():
    assert DecrementTable.from_frame(FRAME[["age", "cause", "exits"]], radix=2000).lives(46) == 1900
    assert DecrementTable.from_frame(FRAME[["age", "cause", "probability"]], radix=10).lives(46) == approx(9)
    assert DecrementTable.from_frame(FRAME.drop(columns="lives"), radix=1000) == TABLE
    assert DecrementTable.from_frame(FRAME[["age", "cause", "probability"]]).lives(46) == approx(90_000)


@pytest.mark.parametrize("causes", [(2, 1), ("b", 1)])
def test_a_table_that_runs_out_survives_a_round_trip(causes):
    table = DecrementTable.from_rates(dict(zip(causes, ([0.3] * 60 + [1, 0], [0.17] * 60 + [0, 0]), strict=True)))
    frame = table.to_frame()
    assert frame["probability"].tolist()[-2:] == [0, 0]
    assert DecrementTable.from_frame(frame) == table
    assert tuple(DecrementTable.from_frame(frame).counts) == causes


def test_a_round_trip_through_a_csv_file():
    table = DecrementTable.from_rates({1: [0.3] * 60, 2: [1 / 7] * 60})
    read = DecrementTable.from_frame(pd.read_csv(io.StringIO(table.to_frame().to_csv())))
    assert read.probability(3, 20, 2) == approx(table.probability(3, 20, 2))


def test_a_published_table_with_a_column_for_each_cause():
    printed = pd.DataFrame(
        {
            "age": [45, 46, 47],
            "lives": [78144, 74533, 71175],
            "death": [56, 57, 57],
            "surrender": [3496, 3239, 2983],
            "illness": [59, 62, 65],
        }
    )
    table = DecrementTable.from_frame(printed.melt(["age", "lives"], var_name="cause", value_name="exits"))
    assert table.survival(45, 3) == approx(PUBLISHED["amlcr2-8.9"]["a_i"], abs=5e-7)


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (FRAME.to_dict(), "must be a pandas DataFrame"),
        (FRAME.iloc[:0], "no rows"),
        (FRAME.drop(columns="age"), "no column 'age'"),
        (FRAME.drop(columns="cause"), "no column 'cause'"),
        (FRAME[["age", "cause", "exits"]], "'exits' with 'lives' or a radix"),
        (FRAME[["age", "cause", "lives"]], "needs a column 'probability'"),
        (FRAME.set_index("age", drop=False), "'age' twice"),
        (FRAME.rename(columns={"lives": "exits"}), "'exits' twice"),
        (FRAME.drop(index=3), "'death' has no row for age 46"),
        (FRAME.drop(index=1), "'death' has no row for age 45"),
        (FRAME.drop(index=5), "'lapse' has 3, 'death' has 2"),
        (pd.concat([FRAME, FRAME.iloc[[3]]]), "'death' has more than one row for age 46"),
        (changed("age", 2, 45.5), "whole number"),
        (changed("age", 2, nan), "age must be a finite number"),
        (changed("cause", 2, nan), "not by nan"),
        (changed("exits", 3, nan), "'death'.*'exits' at age 46 must be a finite number"),
        (changed("exits", 3, "18"), "'death'.*'exits' at age 46 must be a number"),
        (changed("exits", 3, -1), "at age 46 must be at least 0"),
        (changed("probability", 3, 0.03), "0.03 as 'probability' at age 46.* 18 exits among 900 lives"),
        (changed("lives", 3, 901), "901 as 'lives' at age 46"),
        (FRAME[FRAME["cause"] == "death"], "900 as 'lives' at age 46.* 990 lives"),
        (FRAME.drop(columns="lives"), "90 as 'exits' at age 45"),
        (changed("probability", 4, 0.2)[["age", "cause", "probability"]], "age 47 add up to 1.1"),
    ],
)
def test_a_faulty_frame_is_refused(frame, message):
    with pytest.raises(InputError, match=message):
        DecrementTable.from_frame(frame)
