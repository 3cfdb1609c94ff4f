"""Transition probabilities, reserves and premium splits as DataFrames, against closed forms."""

from math import exp

import pandas as pd
import pytest
from pytest import approx

from solvers import InputError
from solvers.chains import MarkovChain
from solvers.multistate import Annuity, Contract, Euler, LumpSum, MultiStateModel
from tests.solvers.multistate.cases import PUBLISHED, disability

CHAIN = MarkovChain.from_transitions({("working", "dead"): [0.1, 0.2, 0.5]})
MODEL = MultiStateModel({("working", "dead"): 0.02})
ENDOWMENT = Contract(
    MODEL, term=10, force_of_interest=0.03, benefits=[LumpSum("working", 1000, [10])], premiums=[Annuity("working")]
).priced("working")


def assert_rows(frame, columns, rows):
    pd.testing.assert_frame_equal(frame, pd.DataFrame(rows, columns=columns), rtol=1e-9)


def assert_survival(frame, survival_by_time):
    rows = []
    for time, survival in survival_by_time:
        rows += [(time, "working", "working", survival), (time, "working", "dead", 1 - survival)]
        rows += [(time, "dead", "working", 0.0), (time, "dead", "dead", 1.0)]
    assert_rows(frame, ["time", "from_state", "to_state", "probability"], rows)


def test_a_chain_from_a_later_start_in_the_order_asked():
    assert_survival(CHAIN.to_frame([2, 0, 1], start=1), [(3, 0.8 * 0.5), (1, 1.0), (2, 0.8)])


def test_a_model_from_a_later_start_in_the_order_asked():
    model = MultiStateModel({("working", "dead"): lambda t: 0.01 * t})
    frame = model.to_frame([3, 0.5], start=2)
    assert_survival(frame, [(time, exp(-0.005 * (time**2 - 4))) for time in (5.0, 2.5)])


def test_published_probabilities_by_euler():
    found = disability(60).to_frame([10], method=Euler(1 / 12)).set_index(["from_state", "to_state"])["probability"]
    assert found["0", "1"] == approx(PUBLISHED["amlcr2-8.5"]["10p01"], abs=5e-8)


def test_reserves_by_state():
    rows = []
    for time in (0.0, 4.0, 10.0):
        rows += [(time, "working", 1000 * (exp(0.05 * time) - 1) / (exp(0.5) - 1)), (time, "dead", 0.0)]
    assert_rows(ENDOWMENT.reserves([0, 4, 10]).to_frame(), ["time", "state", "reserve"], rows)


def test_a_premium_split():
    premium, risk = 50 / (exp(0.5) - 1), -0.02 * 1000 * (exp(0.2) - 1) / (exp(0.5) - 1)
    rows = [(4.0, "working", premium, 0.0, risk, premium - risk), (4.0, "dead", 0.0, 0.0, 0.0, 0.0)]
    split = ENDOWMENT.premium_split([4])
    assert_rows(split.to_frame(), ["time", "state", "premium", "natural", "risk", "savings"], rows)
    assert split.risk.to_frame()["risk"].tolist() == approx([risk, 0])


def test_editing_a_frame_leaves_the_curves_alone():
    curves = MODEL.probabilities("working", [0])
    frame = curves.to_frame()
    frame.loc[0, "probability"] = 0.5
    assert curves["working"].tolist() == [1]


@pytest.mark.parametrize(
    ("model", "years", "message"),
    [
        (CHAIN, 3, "times must be a list"),
        (MODEL, 3, "times must be a list"),
        (CHAIN, [0.5], "whole number"),
        (CHAIN, [4], "stops at time 3"),
        (MODEL, [-1], "at least 0"),
    ],
)
def test_bad_times_are_refused(model, years, message):
    with pytest.raises(InputError, match=message):
        model.to_frame(years)
