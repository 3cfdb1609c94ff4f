"""Disability models to and from pandas."""

from math import nan

import pandas as pd
import pytest
from pytest import approx

from solvers import InputError
from solvers.disability import PracticalModel, RationalModelA, RationalModelB, chuard_1993
from tests.solvers.multistate.cases import DATA

PAPER = chuard_1993()
PRINTED = pd.read_csv(DATA / "chuard-1993.csv")
NAMES = {"x": "age", "q_active": "active_mortality", "q_disabled": "disabled_mortality"}
RATES = PRINTED.rename(columns=NAMES | {"B_I": "disablement", "B_R": "recovery"})


@pytest.mark.parametrize("rates", [RATES, RATES.set_index("age"), RATES.iloc[::-1]])
def test_table_1_from_a_frame_of_its_rates(rates):
    frame = RationalModelB.from_frame(rates).to_frame()
    assert frame["age"].tolist() == list(range(20, 65))
    assert frame["active"].tolist() == approx(PRINTED["B_active"].tolist(), abs=0.5)
    assert frame["disabled"].tolist() == approx(PRINTED["B_disabled"].tolist(), abs=0.5)
    assert frame["next_disabled"].tolist()[:-1] == approx(PRINTED["B_disabled"].tolist()[1:], abs=0.5)
    assert frame["general_mortality"].tolist() == approx(PRINTED["B_q"].tolist(), abs=5.1e-6)


@pytest.mark.parametrize("model", [PAPER.practical, PAPER.rational_a, PAPER.rational_b])
def test_a_round_trip_of_all_ages_or_of_the_last_ones(model):
    frame = model.to_frame()
    assert type(model).from_frame(frame) == model
    assert type(model).from_frame(frame[frame["age"] >= 50]).years == model.years[30:]


@pytest.mark.parametrize(
    ("kind", "frame", "message"),
    [
        (PracticalModel, RATES, "practical model has no recovery"),
        (RationalModelA, RATES.drop(columns="recovery"), "no column 'recovery'"),
        (RationalModelA, RATES.drop(columns="age"), "no column 'age'"),
        (RationalModelA, RATES.rename(columns={"A_R": "recovery"}), "'recovery' twice"),
        (RationalModelA, RATES.drop(index=10), "no row for age 30"),
        (RationalModelA, pd.concat([RATES, RATES.tail(1)]), "more than one row for age 64"),
        (RationalModelA, RATES.replace(0.071, nan), "'recovery' at age 50 must be a finite number"),
        (RationalModelA, RATES.astype({"recovery": str}), "'recovery' at age 20 must be a number"),
        (RationalModelA, RATES.replace(0.071, 7.1), "recovery rate at age 50 must be at most 1"),
    ],
)
def test_a_faulty_frame_is_refused(kind, frame, message):
    with pytest.raises(InputError, match=message):
        kind.from_frame(frame)
