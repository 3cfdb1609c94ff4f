"""What the explorer plots, against closed forms and the single-life solver."""

from dataclasses import replace
from functools import partial
from math import exp

import pytest

from solvers.life import CONTINUOUS, STANDARD_ULTIMATE, Interest
from viager.explorer import figures
from viager.explorer.design import Design, DesignState, DesignTransition
from viager.explorer.presets import PRESETS, in_language
from viager.explorer.results import solve, solve_by_euler
from viager.explorer.summary import summary
from viager.figures import svg
from viager.reference.prose import plain

LIFE = STANDARD_ULTIMATE.at(Interest.from_force(0.04))
PERMANENT = Design(
    (DesignState("a", pays_premium=True), DesignState("i", annuity="1000"), DesignState("d")),
    (DesignTransition(0, 1, "0.03"), DesignTransition(0, 2, "0.01", "5000"), DesignTransition(1, 2, "0.08")),
    age="40",
    term="20",
    interest="5%",
    step="1/2",
)


def plotted(chart, time):
    return [series.function(time) for series in chart.series]


def certain(force, years):
    return (1 - exp(-force * years)) / force


@pytest.mark.parametrize("t", [0, 7.5, 13.3, 20])
def test_permanent_disability_at_constant_forces(t):
    def values(left):
        active, disabled = certain(0.09, left), certain(0.13, left)
        return active, 50 * active + 1000 * 0.03 * (active - disabled) / 0.04, 1000 * disabled

    premium = values(20)[1] / values(20)[0]
    annuity, benefits, disabled_reserve = values(20 - t)
    reserve = benefits - premium * annuity
    risk = 0.03 * (disabled_reserve - reserve) + 0.01 * (5000 - reserve)
    active, disabled = exp(-0.04 * t), 0.03 * (exp(-0.04 * t) - exp(-0.08 * t)) / 0.04

    results = solve(PERMANENT)
    assert results.premium == pytest.approx(premium)
    probabilities = [active, disabled, 1 - active - disabled]
    assert plotted(figures.probability_chart(results), t) == pytest.approx(probabilities, abs=1e-5)
    assert plotted(figures.reserve_chart(results), t) == pytest.approx([reserve, disabled_reserve], abs=0.2)
    assert plotted(figures.split_chart(results, 0), t) == pytest.approx([premium, risk, premium - risk], abs=0.01)


def test_euler_is_the_geometric_recursion():
    results, euler = solve(PERMANENT), solve_by_euler(PERMANENT)
    assert plotted(figures.euler_charts(results, euler, 0)[0], 10) == pytest.approx([exp(-0.4), 0.98**20])
    stepped = 1000 * (1 - (1 - 0.5 * 0.13) ** 20) / 0.13
    assert plotted(figures.euler_charts(results, euler, 1)[1], 10) == pytest.approx([1000 * certain(0.13, 10), stepped])
    first_step_back = f"| {1000 * certain(0.13, 0.5):.2f} | 500.00 |"
    assert first_step_back in figures.euler_table(euler, 1, "en")
    finer = solve_by_euler(replace(PERMANENT, step="1/20"))
    assert (euler.premium - results.premium) / (finer.premium - results.premium) == pytest.approx(10, rel=0.05)


def test_a_lump_sum_makes_the_reserve_jump_and_premiums_may_stop():
    saver = DesignState("a", lump_sum="100t", dates="4, 10", pays_premium=True)
    design = Design((saver, DesignState("d")), (DesignTransition(0, 1, "0.01"),), age="40", term="10", premium_term="3")
    results = solve(design)
    assert results.premium == pytest.approx((400 * exp(-0.2) + 1000 * exp(-0.5)) / certain(0.05, 3))
    chart, later = figures.reserve_chart(results), 1000 * exp(-0.3)
    assert [plotted(chart, t)[0] for t in (4, 4.00001, 10)] == pytest.approx([400 + later, later, 1000], rel=1e-5)
    assert [plotted(figures.split_chart(results, 0), t)[0] for t in (2.9999, 3)] == [pytest.approx(results.premium), 0]


def test_the_first_model_is_an_endowment_on_the_standard_table():
    results = solve(PRESETS["life"].design)
    premium = 1e5 * LIFE.endowment_insurance(60, 20, frequency=CONTINUOUS) / LIFE.annuity_continuous(60, term=20)
    reserve = 1e5 * (1 - LIFE.annuity_continuous(70, term=10) / LIFE.annuity_continuous(60, term=20))
    assert results.premium == pytest.approx(premium)
    assert plotted(figures.reserve_chart(results), 10) == pytest.approx([reserve])


def test_the_couple_is_two_independent_lives():
    x, y = STANDARD_ULTIMATE.life(65), STANDARD_ULTIMATE.life(60)
    benefits = 20_000 * LIFE.reversionary_annuity(x, y, term=30, frequency=CONTINUOUS)
    benefits += 50_000 * LIFE.insurance(STANDARD_ULTIMATE.last_survivor(65, 60), term=30, frequency=CONTINUOUS)
    annuity = LIFE.annuity_continuous(STANDARD_ULTIMATE.joint(65, 60), term=30)
    assert solve(PRESETS["couple"].design).premium == pytest.approx(benefits / annuity)


def test_with_no_premium_the_reserve_is_the_value_of_the_benefits():
    design = Design(
        (DesignState("a", annuity="1"), DesignState("d")),
        (DesignTransition(0, 1, "0.02"),),
        "40",
        "10",
        interest="0.03 + 0*t",
    )
    results = solve(design)
    assert results.premium is None and solve_by_euler(design).premium is None
    assert [results.benefit_value, results.reserves["0"][0]] == pytest.approx([certain(0.05, 10)] * 2)


def test_the_equations_hold_the_model_s_own_terms():
    results = solve(PERMANENT)
    assert results.kolmogorov()[1].endswith(r"{}_{t}p_{x}^{00}\,\mu_{x+t}^{01} - {}_{t}p_{x}^{01}\,\mu_{x+t}^{12}")
    active, disabled = results.thiele()
    assert [[letter in tex for letter in "PBS"] for tex in (active, disabled)] == [[1, 0, 1], [0, 1, 0]]


@pytest.mark.parametrize("id", PRESETS)
def test_a_model_is_the_same_in_french_and_can_be_drawn(id):
    english = PRESETS[id].design
    french = in_language(english, "fr")
    assert "." not in repr(french) and not {state.name for state in french.states} & {s.name for s in english.states}
    assert summary(french) == summary(english)
    results = solve(french)
    assert results.premium == solve(english).premium == solve(in_language(french, "en")).premium
    charts = figures.euler_charts(results, solve_by_euler(french), 0)
    for figure in (figures.diagram(french), figures.split_chart(results, 0), *charts):
        assert "nan" not in svg(figure, partial(plain, language="fr"), "fr")
