"""The continuous multi-state exercises, held to the general solver."""

import math
from types import SimpleNamespace

import pytest

from exercises import UserError, load_bank, make_problem
from grader import grade
from solvers.multistate import Annuity, Contract, Euler, MultiStateModel, TransitionBenefit
from tests.exercises.second_route import assert_agrees


def model_of(**forces):
    """`mu01=...` is the force from state 0 to state 1."""
    return MultiStateModel({(name[-2], name[-1]): force for name, force in forces.items()})


def ageing(g):
    return lambda t: g.a1 + g.b1 * math.exp(g.c1 * (g.x + t)), lambda t: g.a2 + g.b2 * math.exp(g.c2 * (g.x + t))


def sickness(g):
    return model_of(am=g.mu_am, ma=g.mu_ma, ad=g.mu_ad, md=g.mu_md)


def onset(g):
    model = model_of(mu01=g.mu01, mu02=g.mu02, mu12=g.mu12)
    return {
        "integrand": lambda t, u: model.probability("0", "0", t) * g.mu01 * model.probability("1", "1", u - t),
        "p01": model.probability("0", "1", g.n),
    }


def two_bases(g):
    answers = {}
    for basis, (disabling, dying) in {"a": (g.mu01, g.mu02), "b": ageing(g)}.items():
        model = model_of(mu01=disabling, mu02=dying, mu12=dying)
        answers |= {f"p0{state}_{basis}": model.probability("0", state, g.n) for state in "01"}
    return answers


def one_path(g):
    model = model_of(mu01=g.mu01, mu03=g.mu03, mu12=g.mu12, mu13=g.mu13, mu23=g.mu23)
    return {"probability": model.path_probability(["0", "1", "3"], g.n)}


def forward_equations(g):
    model = sickness(g)

    def derivative(start, target):
        column = model.generator()[:, model.index(target)]
        return lambda **p: sum(p[f"p{start}{state}"] * column[model.index(state)] for state in "amd")

    equations = {f"d_{start}{target}": derivative(start, target) for start in "am" for target in "amd"}
    return {f"stay_{state}": model.stay_probability(state, g.n) for state in "am"} | equations


def with_recovery(g):
    ill, dying = ageing(g)
    return model_of(mu01=ill, mu10=lambda t: g.recovery * ill(t), mu02=dying, mu12=dying)


def euler(g):
    method = Euler(1 / g.steps_per_year)
    return {f"p0{j}": with_recovery(g).probability("0", j, g.n, method=method) for j in "012"} | {"why": "recovery"}


def premium(g):
    def contract(*benefits):
        return Contract(sickness(g), term=g.n, force_of_interest=g.delta, benefits=benefits, premiums=[Annuity("a")])

    deaths = TransitionBenefit("a", "d", g.death_active), TransitionBenefit("m", "d", g.death_sick)
    income = Annuity("m", g.income)
    level = contract(*deaths, income).priced("a").premium
    # The premium is linear in the ratio of the annuities: one known point and the intercept fix it.
    ratio = contract(Annuity("m")).priced("a").premium
    intercept = contract(deaths[0]).priced("a").premium
    return {
        "equation": lambda aa, am: intercept + (level - intercept) * am / aa / ratio,
        "death": contract(*deaths).benefit_value("a"),
        "sickness": contract(income).benefit_value("a"),
        "premium": level,
    }


ROUTES = {"2.5": onset, "2.6": two_bases, "2.7": one_path, "2.8": forward_equations, "2.9": euler, "2.10": premium}


@pytest.mark.parametrize("exercise", load_bank().in_topic("multi_state"), ids=lambda exercise: exercise.id)
def test_second_route(exercise):
    assert_agrees(exercise.id, ROUTES[exercise.id])


@pytest.mark.parametrize(
    ("exercise_id", "givens"),
    [
        ("2.5", {"mu12": 0.04}),
        ("2.5", {"mu12": 0}),
        ("2.6", {"x": 0, "n": 1}),
        ("2.7", {"mu01": 0.1, "mu03": 0.2, "mu12": 0.15, "mu13": 0.15}),
        ("2.8", {"mu_ma": 0}),
        *(("2.9", {"n": 1, "steps_per_year": steps}) for steps in (1, 3, 4, 5)),
        ("2.10", {"mu_ma": 0}),
        ("2.10", {"delta": 0}),
    ],
)
def test_edge_cases(exercise_id, givens):
    assert_agrees(exercise_id, ROUTES[exercise_id], seeds=[None], givens=givens)


@pytest.mark.parametrize(
    ("exercise_id", "givens", "reason"),
    [
        ("2.5", {"mu01": -0.1}, "negative"),
        ("2.7", {"mu12": 0, "mu13": 0}, "way out"),
        ("2.9", {"recovery": 0}, "must be positive"),
        ("2.9", {"x": 100, "steps_per_year": 1}, "too long"),
        ("2.10", {"mu_ma": 0, "mu_md": 0.05}, "distinct"),
    ],
)
def test_senseless_givens_are_refused(exercise_id, givens, reason):
    with pytest.raises(UserError, match=reason):
        make_problem(load_bank()[exercise_id], givens=givens)


@pytest.mark.parametrize("seed", [None, 1, 2, 3])
def test_the_exact_solution_is_diagnosed_where_eulers_is_asked(seed):
    problem = make_problem(load_bank()["2.9"], seed)
    g = SimpleNamespace(**problem.givens)
    exact = with_recovery(g).probability("0", "0", g.n)
    assert grade(problem, {"p00": f"{exact:.6f}"}, "en")["p00"].mistake == "exact_for_euler"
    assert problem.work.spreadsheet == (seed is None)
