"""The continuous multi-state exercises, held to the general solver."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

from exercises import UserError, load_bank, make_problem
from grader import grade
from solvers.multistate import Annuity, Contract, Euler, MultiStateModel, TransitionBenefit
from tests.exercises.second_route import assert_agrees
from tests.exercises.written_work import assert_diagnosed, assert_follows_through, exp, refused_work, written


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


def onset_by_hand(g):
    out = g.mu01 + g.mu02
    gap = g.mu12 - out
    yield "p01", g.mu01 / gap * (exp(-out * g.n) - exp(-g.mu12 * g.n))
    yield "p01", exp(-g.mu12 * g.n) * (exp(gap * g.n) - 1) / gap * g.mu01


def two_bases_by_hand(g):
    def integral(a, b, c):
        return g.n * a + written(float(b) / float(c) * (math.exp(c * (g.x + g.n)) - math.exp(c * g.x)))

    bases = {"a": (g.mu01 * g.n, g.mu02 * g.n), "b": (integral(g.a1, g.b1, g.c1), integral(g.a2, g.b2, g.c2))}
    for basis, (disabling, dying) in bases.items():
        active = exp(-disabling) * exp(-dying)
        yield f"p00_{basis}", active
        yield f"p01_{basis}", exp(-dying) - active
        yield f"p01_{basis}", exp(-dying) * (1 - exp(-disabling))
        yield f"p01_{basis}", active * (exp(disabling) - 1)


def one_path_by_hand(g):
    out0, out1 = g.mu01 + g.mu03, g.mu12 + g.mu13
    stays0, stays1 = exp(-out0 * g.n), exp(-out1 * g.n)
    yield "probability", g.mu13 / out1 * (g.mu01 / out0 * (1 - stays0) - g.mu01 * (stays0 - stays1) / (out1 - out0))
    yield "probability", ((1 - stays0) / out0 - (1 - stays1) / out1) * g.mu13 / (out1 - out0) * g.mu01


def euler_by_hand(g):
    if g.n * g.steps_per_year > 4:  # work for a spreadsheet
        return
    h = 1 / g.steps_per_year
    for grouped in (False, True):
        healthy, sick, dead = 1, 0, 0
        for k in range(g.n * g.steps_per_year):
            ill, dies = (written(force(k * h)) for force in ageing(g))
            heals = g.recovery * ill
            dead += h * (healthy + sick) * dies
            if grouped:
                healthy, sick = (
                    healthy * (1 - h * (ill + dies)) + sick * (h * heals),
                    sick * (1 - h * (heals + dies)) + healthy * (h * ill),
                )
            else:
                healthy, sick = (
                    healthy + h * (sick * heals - healthy * (ill + dies)),
                    sick + h * (healthy * ill - sick * (heals + dies)),
                )
        yield from (("p00", healthy), ("p01", sick), ("p02", dead), ("p02", 1 - healthy - sick))


def premium_by_hand(g):
    slow, fast = sorted(-np.linalg.eigvals([[-g.mu_am - g.mu_ad, g.mu_am], [g.mu_ma, -g.mu_ma - g.mu_md]]))
    weight, k = written((fast - g.mu_am - g.mu_ad) / (fast - slow)), written(float(g.mu_am) / (fast - slow))
    first, second = ((1 - exp(-(g.delta + r) * g.n)) / (g.delta + r) for r in (slow, fast))
    active, sick = weight * first + (1 - weight) * second, k * first - k * second
    death = g.death_active * (g.mu_ad * active) + g.death_sick * (g.mu_md * sick)
    yield from (("death", death), ("sickness", g.income * sick), ("premium", (death + g.income * sick) / active))


def onset_rivals(g):
    yield "p01", "one_mortality_for_all", model_of(mu01=g.mu01, mu02=g.mu02, mu12=g.mu02).probability("0", "1", g.n)
    yield "p01", "transition_taken_alone", model_of(mu01=g.mu01).probability("0", "1", g.n)


def two_bases_rivals(g):
    yield "p00_a", "force_as_yearly_probability", (1 - g.mu01 - g.mu02) ** g.n
    yield "p01_b", "transition_taken_alone", model_of(mu01=ageing(g)[0]).probability("0", "1", g.n)


def one_path_rivals(g):
    yield "probability", "infected_from_the_start", model_of(mu12=g.mu12, mu13=g.mu13).probability("1", "3", g.n)


def euler_rivals(g):
    h, model = 1 / g.steps_per_year, with_recovery(g)
    implicit, frozen, chained = (np.array([1.0, 0, 0]) for _ in range(3))
    for k in range(g.n * g.steps_per_year):
        implicit = implicit @ np.linalg.inv(np.eye(3) - h * model.generator((k + 1) * h))
        frozen = frozen + h * frozen @ model.generator(0)
        for j in (0, 1):
            chained[j] += h * chained @ model.generator(k * h)[:, j]
    for j in (0, 1):
        yield f"p0{j}", "implicit_euler_step", implicit[j]
        yield f"p0{j}", "forces_never_updated", frozen[j]
    yield "p01", "updated_too_soon", chained[1]


def premium_rivals(g):
    entries = Contract(
        sickness(g), term=g.n, force_of_interest=g.delta, benefits=[TransitionBenefit("a", "m", g.income)]
    )
    yield "sickness", "annuity_as_lump_sum", entries.benefit_value("a")


BY_HAND = {
    "2.5": onset_by_hand,
    "2.6": two_bases_by_hand,
    "2.7": one_path_by_hand,
    "2.9": euler_by_hand,
    "2.10": premium_by_hand,
}
RIVALS = {
    "2.5": onset_rivals,
    "2.6": two_bases_rivals,
    "2.7": one_path_rivals,
    "2.9": euler_rivals,
    "2.10": premium_rivals,
}


def test_a_key_is_made_when_nobody_stays_active():
    assert make_problem(load_bank()["2.6"], givens={"x": 120}).keys["p01_b"].tolerance < 1e-3


def test_the_disabled_as_a_multiple_of_the_students_own_active_follow_through():
    assert_follows_through("2.6", {"p00_a": 0.55, "p01_a": 0.55 * math.expm1(0.279)})


@pytest.mark.parametrize("exercise_id", BY_HAND)
def test_work_at_five_decimals_is_correct(exercise_id):
    assert refused_work(exercise_id, BY_HAND[exercise_id]) == []


@pytest.mark.parametrize("exercise_id", RIVALS)
def test_wrong_methods_are_diagnosed(exercise_id):
    assert_diagnosed(exercise_id, RIVALS[exercise_id])
