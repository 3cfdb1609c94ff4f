"""The exercises on the general Markov contract, against the multi-state solver."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

from exercises import Chart, load_bank, make_problem
from exercises.engine.givens import GivensError
from grader import grade
from solvers.multistate import (
    Annuity,
    Contract,
    Euler,
    LumpSum,
    MultiStateModel,
    TransitionBenefit,
    entry_exit_balance,
)
from tests.exercises.second_route import assert_agrees

BANK = load_bank()


def model_of(g, **forces):
    forces = {name: force for name, force in vars(g).items() if name.startswith("mu")} | forces
    return MultiStateModel({(name[2], name[3]): force for name, force in sorted(forces.items())})


def contract_of(g, premiums, *extra):
    benefits = [Annuity("1", g.annuity), TransitionBenefit(None, "2", g.benefit), LumpSum("0", g.maturity, [g.n])]
    return Contract(model_of(g), term=g.n, force_of_interest=g.delta, benefits=[*benefits, *extra], premiums=premiums)


def kolmogorov(g):
    model = model_of(g, mu01=lambda time: g.mu01 + g.slope * time)
    known = model.transition_matrix(g.end - g.start, start=g.start)

    def matrix(p00, p01, p10, p11):
        return np.array([[p00, p01, 1 - p00 - p01], [p10, p11, 1 - p10 - p11], [0, 0, 1]])

    def euler(start, equations):
        return model.transition_matrix(1, start=start, method=Euler(1), equations=equations)

    return {
        "forward": lambda s, t, **p: (matrix(**p) @ model.generator(t))[0, 1],
        "backward": lambda s, t, **p: -(model.generator(s) @ matrix(**p))[0, 1],
        "later": (known @ euler(g.end, "forward"))[0, 1],
        "earlier": (euler(g.start - 1, "backward") @ known)[0, 1],
    }


def by_transitions(g):
    series = model_of(g).matrices_by_transitions(g.n, 30)[:, 0]
    return {
        "none": series[0, 0],
        "one_disabled": series[1, 1],
        "one_dead": series[1, 2],
        "two_active": series[2, 0],
        "two_or_more": series[2:].sum(),
    }


def values_by_transitions(g):
    annuity, insurance = (
        Contract(model_of(g), term=math.inf, force_of_interest=g.delta, benefits=[benefit])
        for benefit in (Annuity("1", g.annuity), TransitionBenefit(None, "2", g.benefit))
    )
    spells = annuity.benefit_values_by_transitions("0", 3)
    return {
        "endowment": annuity.discounted_matrix(2 * g.n)[0, 1],
        "first_spell": spells[1],
        "second_spell": spells[3],
        "all_spells": annuity.benefit_value("0"),
        "second_transition": insurance.benefit_values_by_transitions("0", 2)[2],
    }


def reserves(g):
    contract = contract_of(g, [Annuity("0")]).priced("0")
    return {
        "premium": contract.premium,
        "disabled_reserve": contract.reserve("1", g.t),
        "active_reserve": contract.reserve("0", g.t),
        "fund": contract.model.transition_matrix(g.t)[0] @ contract.reserves([g.t]).values[0],
    }


def thiele(g):
    contract = contract_of(g, [LumpSum("0", g.premium, np.arange(0, g.n, 0.5))])
    stepped = contract.reserves([g.n - 0.5, g.n - 1], method=Euler(0.5))

    def slopes(V0, V1):
        # Death is worth its benefit, so it can stand as the third reserve.
        values = np.array([V0, V1, g.benefit])
        return g.delta * values - contract.model.generator() @ values - [0, g.annuity, 0]

    return {
        "active_equation": lambda **at: slopes(**at)[0],
        "disabled_equation": lambda **at: slopes(**at)[1],
        "active_half": stepped["0"][0],
        "disabled_year": stepped["1"][1],
        "active_year": stepped["0"][1],
    }


def premium_split(g):
    split = contract_of(g, [Annuity("0")], TransitionBenefit("0", "1", g.onset)).priced("0").premium_split([g.t])
    return {
        "natural_active": split.natural["0"][0],
        "natural_disabled": split.natural["1"][0],
        "risk": split.risk["0"][0],
        "savings": split.savings["0"][0],
        "savings_disabled": split.savings["1"][0],
    }


def entries_and_exits(g):
    active, disabled = (entry_exit_balance(model_of(g), "0", j, term=g.n, force_of_interest=g.delta) for j in "01")
    return {
        "entries": disabled.entries,
        "annuity": disabled.interest / g.delta,
        "exits": disabled.exits,
        "endowment": active.at_term,
    }


ROUTES = {
    "M1": kolmogorov,
    "M2": by_transitions,
    "M3": values_by_transitions,
    "M4": reserves,
    "M5": thiele,
    "M6": premium_split,
    "M7": entries_and_exits,
}


@pytest.mark.parametrize("exercise", ROUTES)
def test_the_solver_agrees(exercise):
    assert_agrees(exercise, ROUTES[exercise])


@pytest.mark.parametrize(
    ("exercise", "givens"),
    [
        ("M1", {"mu01": 0.2, "slope": 0.015, "mu10": 0.9, "start": 1, "end": 40}),
        ("M2", {"mu01": 0.6}),
        ("M3", {"mu01": 2, "mu10": 2, "n": 40}),
        ("M4", {"mu01": 0.2, "t": 1, "maturity": 0}),
        ("M4", {"delta": 0, "t": 19}),
        ("M5", {"n": 1}),
        ("M6", {"mu12": 0.01}),
        ("M7", {"mu10": 0, "mu12": 0.06, "n": 60}),
    ],
)
def test_unusual_givens_are_solved(exercise, givens):
    problem = make_problem(BANK[exercise], givens=givens)
    for part, expected in ROUTES[exercise](SimpleNamespace(**problem.givens)).items():
        if not callable(expected):
            assert problem.keys[part].answer == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize(
    ("exercise", "givens", "cause"),
    [
        ("M1", {"start": 6}, "before end"),
        ("M2", {"mu01": 0.25}, "differ"),
        ("M4", {"mu12": 0.03}, "differ"),
        ("M4", {"t": 20}, "before the term"),
        ("M6", {"mu12": 0.03}, "differ"),
        ("M6", {"t": 25}, "before the term"),
        ("M7", {"delta": 0, "mu02": 0}, "both be zero"),
    ],
)
def test_impossible_givens_are_refused(exercise, givens, cause):
    with pytest.raises(GivensError, match=cause):
        make_problem(BANK[exercise], givens=givens)


@pytest.mark.parametrize(
    ("exercise", "parts"),
    [
        ("M2", {0: "none", 2: "two_or_more"}),
        ("M4", {0: "active_reserve", 1: "disabled_reserve"}),
        ("M6", {1: "risk", 2: "savings"}),
    ],
)
def test_charts_pass_through_the_answers(exercise, parts):
    problem = make_problem(BANK[exercise], 1)
    (chart,) = (entry for entry in problem.work.entries if isinstance(entry, Chart))
    time = problem.givens.get("t", problem.givens["n"])
    for index, part in parts.items():
        assert chart.series[index].function(time) == pytest.approx(problem.keys[part].answer)


@pytest.mark.parametrize(
    ("exercise", "part", "typed"),
    [
        ("M1", "forward", "(0.03 + 0.004t) P00 - 0.26 P01"),
        ("M1", "forward", "P_{00}(s,t) (0.03 + 0.004t) - P_{01}(s, t) (0.2 + 0.06)"),
        ("M1", "backward", "(0.04 + 0.004s) P01(s,t) - (0.03 + 0.004s) P11(s,t)"),
        ("M5", "active_equation", "0.1 V_0(t) - 0.05 V_1(t) - 500"),
        ("M5", "disabled_equation", "0.04V1 - 12000 - 0.2(V0 - V1) - 0.06(50000 - V1)"),
    ],
)
def test_equations_may_be_typed_as_the_statement_writes_them(exercise, part, typed):
    assert grade(make_problem(BANK[exercise]), {part: typed}, "en")[part].verdict == "correct"
