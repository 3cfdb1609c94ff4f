"""A chart asks for a whole curve at once, draws what point by point would draw, and costs nothing until drawn."""

import math

import pytest

from exercises import Chart, Series, Wording, load_bank, make_problem
from exercises.engine.figures import WholeCurve
from solvers.life.valuation import Valuation
from solvers.policy import Policy
from viager.figures import describe, svg

WITH_POLICIES = ["7.1", "7.2", "7.3", "7.6", "7.7", "7.8", "7.17", "7.18", "7.20", "7.21", "7.22", "7.23", "R1", "R2"]


def drawn(function, step=None):
    chart = Chart("Title", "Time", 0, 4, [Series("Curve", function)], step, marks=[1, 2.3])
    return svg(chart, str, "en"), describe(chart, str, "en")


def charts(id):
    wording = Wording(make_problem(load_bank()[id], 1), "en")
    return [(item, wording.plain) for item in wording.solution() if isinstance(item, Chart)]


def refuse(*_):
    pytest.fail("A solver was called.")


@pytest.mark.parametrize("step", [None, 1])
@pytest.mark.parametrize(
    "function", [math.sin, lambda x: x % 1.3, lambda x: math.sqrt(3 - x), lambda x: math.inf if x == 1 else x]
)
def test_jumps_and_missing_points_are_drawn_as_point_by_point(function, step):
    assert drawn(WholeCurve(lambda xs: [function(x) for x in xs]), step) == drawn(function, step)


def test_points_and_marks_come_from_one_call():
    calls = []
    drawn(WholeCurve(lambda xs: calls.append(xs) or xs), step=1)
    assert calls == [[0, 1, 2, 3, 4, 1, 2.3], [0, 1, 2, 3, 4]]  # the drawing, then the description


def test_a_mark_keeps_its_dot_despite_rounding():
    assert drawn(lambda x: abs(x - 1) - 1e-13, 1)[0].count('r="3.6"') == 2


@pytest.mark.parametrize("id", WITH_POLICIES)
def test_no_policy_is_built_until_the_chart_is_drawn_and_then_no_point_is_valued_alone(id, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(Policy, "__post_init__", refuse)
        ((chart, say),) = charts(id)
    monkeypatch.setattr(Policy, "reserve", refuse)
    monkeypatch.setattr(Policy, "loss", refuse)
    if id != "7.23":  # the full preliminary term premiums are single values
        monkeypatch.setattr(Valuation, "value", refuse)
    assert svg(chart, say, "en").count('r="3.6"') == len(chart.series) * len(set(chart.marks))
