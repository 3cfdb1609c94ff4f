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
from tests.exercises.written_work import assert_diagnosed, assert_follows_through, exp, refused_work, written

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


def plain(g):
    return SimpleNamespace(**{name: float(value) if value % 1 else value for name, value in vars(g).items()})


def kolmogorov_by_hand(g):
    exact = plain(g)
    known = model_of(exact, mu01=lambda t: exact.mu01 + exact.slope * t).transition_matrix(
        g.end - g.start, start=g.start
    )
    p00, p01, p11 = (written(known[cell]) for cell in ((0, 0), (0, 1), (1, 1)))
    first, last = g.mu01 + g.slope * g.start, g.mu01 + g.slope * g.end
    yield "later", p00 * last + p01 * (1 - g.mu10 - g.mu12)
    yield "later", p01 + p00 * last - p01 * g.mu10 - p01 * g.mu12
    yield "earlier", (1 - first - g.mu02) * p01 + first * p11
    yield "earlier", p01 - (first * p01 + g.mu02 * p01 - first * p11)


def transitions_by_hand(g):
    out0, out1 = g.mu01 + g.mu02, g.mu10 + g.mu12
    none, stays, gap = exp(-out0 * g.n), exp(-out1 * g.n), out1 - out0
    disabled, dead = g.mu01 / gap * (none - stays), g.mu02 / out0 * (1 - none)
    yield from (("one_disabled", disabled), ("one_dead", dead), ("two_or_more", 1 - none - disabled - dead))
    yield "two_active", g.mu01 * g.mu10 / gap * (g.n * none - (none - stays) / gap)
    yield "two_active", g.mu10 / gap * (g.mu01 * g.n * none - disabled)


def values_by_hand(g):
    alpha, beta = g.mu01 + g.mu02 + g.delta, g.mu10 + g.mu12 + g.delta
    first, cycle = g.annuity * (g.mu01 / alpha / beta), g.mu01 / alpha * (g.mu10 / beta)
    yield from (("first_spell", first), ("second_spell", cycle * first), ("all_spells", first / (1 - cycle)))
    yield "all_spells", g.annuity * g.mu01 / (alpha * beta - g.mu01 * g.mu10)
    yield "second_transition", g.benefit * (g.mu01 / alpha * (g.mu12 / beta))


def permanent_values(g, years, exp=exp):
    """The premium annuity, the benefits but for maturity in each state, and the discounted chance of each state."""
    alpha, beta = g.mu01 + g.mu02 + g.delta, g.mu12 + g.delta
    e00, e11, share = exp(-alpha * years), exp(-beta * years), g.mu01 / (beta - alpha)
    a00, a11, cost = (1 - e00) / alpha, (1 - e11) / beta, g.annuity + g.mu12 * g.benefit
    return a00, g.mu02 * g.benefit * a00 + cost * (share * (a00 - a11)), cost * a11, e00, share * (e00 - e11)


def reserves_by_hand(g):
    annuity, benefits, _, e00, _ = permanent_values(g, g.n)
    premium = round((benefits + g.maturity * e00) / annuity, 2)
    annuity, benefits, disabled, e00, _ = permanent_values(g, g.n - g.t)
    active = benefits + g.maturity * e00 - premium * annuity
    yield from (("premium", premium), ("disabled_reserve", disabled), ("active_reserve", active))
    annuity, benefits, _, e00, e01 = permanent_values(g, g.t)
    yield "active_reserve", (premium * annuity - benefits - e01 * disabled) / e00
    yield "fund", (premium * annuity - benefits) / exp(-g.delta * g.t)
    yield "fund", (e00 * active + e01 * disabled) * exp(g.delta * g.t)


def thiele_by_hand(g):
    """With the terms in each reserve collected, to the cent."""
    active, disabled = g.maturity, 0
    for part in ("active_half", "active_year"):
        active, disabled = (
            round(
                active * (1 - (g.delta + g.mu01 + g.mu02) / 2)
                + (g.mu01 * disabled + g.mu02 * g.benefit) / 2
                - g.premium,
                2,
            ),
            round(
                disabled * (1 - (g.delta + g.mu10 + g.mu12) / 2)
                + (g.mu10 * active + g.mu12 * g.benefit + g.annuity) / 2,
                2,
            ),
        )
        yield part, active
    yield "disabled_year", disabled


def entries_by_hand(g):
    exact = plain(g)
    in_0 = entry_exit_balance(model_of(exact), "0", "0", term=g.n, force_of_interest=exact.delta).interest / exact.delta
    a00, at_term = written(in_0), written(model_of(exact).probability("0", "1", g.n)) * exp(-g.delta * g.n)
    entries = g.mu01 * a00
    a01 = (entries - at_term) / (g.mu10 + g.mu12 + g.delta)
    yield from (("annuity", a01), ("exits", g.mu10 * a01 + g.mu12 * a01), ("exits", entries - at_term - g.delta * a01))
    yield "endowment", 1 + g.mu10 * a01 - entries - g.mu02 * a00 - g.delta * a00
    yield "endowment", 1 - g.delta * (a00 + a01) - g.mu02 * a00 - g.mu12 * a01 - at_term


def kolmogorov_rivals(g):
    model = model_of(g, mu01=lambda time: g.mu01 + g.slope * time)
    known = model.transition_matrix(g.end - g.start, start=g.start)
    yield "later", "exact_for_euler", model.transition_matrix(g.end + 1 - g.start, start=g.start)[0, 1]
    yield "earlier", "exact_for_euler", model.transition_matrix(g.end + 1 - g.start, start=g.start - 1)[0, 1]
    yield "later", "forces_at_the_end", (known + known @ model.generator(g.end + 1))[0, 1]


def transitions_rivals(g):
    series = model_of(g, mu12=g.mu01 + g.mu02, mu10=0).matrices_by_transitions(g.n, 2)[:, 0]
    yield "one_disabled", "one_exit_force_throughout", series[1, 1]
    mean = (g.mu01 + g.mu02) * g.n
    yield "two_or_more", "poisson_count", sum(math.exp(-mean) * mean**k / math.factorial(k) for k in range(2, 30))


def values_rivals(g):
    benefits = [TransitionBenefit("1", "2", g.benefit)]
    contract = Contract(model_of(g), term=math.inf, force_of_interest=g.delta, benefits=benefits)
    yield "second_transition", "death_in_any_spell", contract.benefit_value("0")


def reserves_rivals(g):
    generous = contract_of(g, [Annuity("0")], LumpSum("1", g.maturity, [g.n])).priced("0")
    yield "premium", "maturity_paid_to_disabled", generous.premium
    yield "disabled_reserve", "maturity_paid_to_disabled", generous.reserve("1", g.t)
    yield "active_reserve", "maturity_paid_to_disabled", generous.reserve("0", g.t)
    yield "disabled_reserve", "elapsed_for_remaining", permanent_values(g, g.t, math.exp)[2]
    per_active = reserves(g)["fund"] / model_of(g).probability("0", "0", g.t)
    yield from (("fund", "fund_per_survivor", per_active), ("active_reserve", "whole_fund_to_the_active", per_active))


def thiele_rivals(g):
    exact = contract_of(g, [LumpSum("0", g.premium, np.arange(0, g.n, 0.5))])
    yield "active_half", "exact_for_euler", exact.reserve("0", g.n - 0.5)
    yield "disabled_year", "exact_for_euler", exact.reserve("1", g.n - 1)
    matrix = np.eye(2) + (g.delta * np.eye(2) - exact.model.generator()[:2, :2]) / 2
    costs, values = np.array([g.mu02 * g.benefit, g.annuity + g.mu12 * g.benefit]), np.array([g.maturity, 0])
    for _ in range(2):
        values = np.linalg.solve(matrix, values + costs / 2) - [g.premium, 0]
    yield from (("active_year", "implicit_euler_step", values[0]), ("disabled_year", "implicit_euler_step", values[1]))


def split_rivals(g):
    yield "risk", "natural_for_risk", premium_split(g)["natural_active"]


def entries_rivals(g):
    once = entry_exit_balance(model_of(g, mu10=0), "0", "1", term=g.n, force_of_interest=g.delta)
    yield "entries", "first_entry_only", once.entries
    yield "endowment", "staying_for_being", model_of(g).stay_probability("0", g.n) * math.exp(-g.delta * g.n)


BY_HAND = {
    "M1": kolmogorov_by_hand,
    "M2": transitions_by_hand,
    "M3": values_by_hand,
    "M4": reserves_by_hand,
    "M5": thiele_by_hand,
    "M7": entries_by_hand,
}
RIVALS = {
    "M1": kolmogorov_rivals,
    "M2": transitions_rivals,
    "M3": values_rivals,
    "M4": reserves_rivals,
    "M5": thiele_rivals,
    "M6": split_rivals,
    "M7": entries_rivals,
}


def test_a_death_benefit_scaled_from_the_students_own_annuity_follows_through():
    assert_follows_through("M3", {"first_spell": 18_000, "second_transition": 50_000 * 0.06 * 18_000 / 12_000})


@pytest.mark.parametrize("exercise_id", BY_HAND)
def test_work_at_five_decimals_is_correct(exercise_id):
    assert refused_work(exercise_id, BY_HAND[exercise_id]) == []


@pytest.mark.parametrize("exercise_id", RIVALS)
def test_wrong_methods_are_diagnosed(exercise_id):
    assert_diagnosed(exercise_id, RIVALS[exercise_id])
