"""The multiple-decrement exercises, held to the solvers, to quadrature and to root finding."""

import math

import pytest
from scipy.optimize import brentq

from exercises import UserError, load_bank, make_problem
from solvers.decrements import DecrementModel, DecrementTable, DeMoivre
from solvers.multistate import Contract, MultiStateModel, TransitionBenefit
from tests.exercises.decrement_answers import assert_accepted, assert_diagnosed, five
from tests.exercises.second_route import assert_agrees


def two_forces(g):
    model = MultiStateModel({("0", "1"): g.mu1, ("0", "2"): g.mu2})

    def between(cause):
        return model.probability("0", cause, g.defer + g.n) - model.probability("0", cause, g.defer)

    return {
        "q1": model.probability("0", "1", g.n),
        "q2_deferred": between("2"),
        "q_deferred": between("1") + between("2"),
        "density": lambda t: model.probability("0", "0", t) * g.mu1,
        "expectation": DecrementModel({1: lambda _: g.mu1, 2: lambda _: g.mu2}).expectation(),
    }


def reading(g):
    table = DecrementTable({1: g.deaths, 2: g.surrenders, 3: g.illnesses}, radix=g.l0, first_age=g.x)
    return {
        "stay3": table.survival(g.x, 3),
        "claim2": table.probability(g.x, 2, [1, 3]),
        "surrender_deferred": table.probability(g.x, 2, 2, deferred=1),
        "premium": table.insurance(g.x, {1: g.death_benefit, 3: g.illness_benefit}, interest=g.i),
    }


def fixed_shares(g):
    """Any total force that meets the two given probabilities will do: here, one constant on each period."""
    early, late = -math.log(1 - g.q_first) / g.first, math.log((1 - g.q_first) / g.p_second) / (g.second - g.first)
    shares = {1: g.share1, 2: g.share2, 3: 1 - g.share1 - g.share2}
    model = DecrementModel({j: lambda t, s=s: s * (early if t < g.first else late) for j, s in shares.items()})
    return {
        "q3": model.probability(g.first, 3),
        "between": model.probability(g.second - g.first, [1, 3], deferred=g.first),
    }


def rider(g):
    model = MultiStateModel({("alive", "accident"): g.mu_accident, ("alive", "other"): g.mu_other})

    def value(term, amount, *causes):
        benefits = [TransitionBenefit("alive", cause, amount) for cause in causes]
        return Contract(model, term=term, force_of_interest=g.delta, benefits=benefits).benefit_value("alive")

    base = value(math.inf, g.base_benefit, "accident", "other")
    return {"premium": base + value(g.n, g.accident_benefit, "accident")}


def building(g):
    table = DecrementTable.from_rates({1: g.q1, 2: g.q2}, radix=g.l0, first_age=g.x)
    exits = {f"d{j}_{k}": table.exits(g.x + k, 1, j) for j in (1, 2) for k in (0, 1)}
    return {"l1": table.lives(g.x + 1), "l2": table.lives(g.x + 2), "d1_both": table.exits(g.x, 2, 1), **exits}


def expected_time(g):
    def model(unit):
        return DecrementModel({j: weight * unit for j, weight in enumerate(g.weights, 1)})

    unit = brentq(lambda unit: model(unit).probability(g.n, 1) - g.q1, 1e-9, 10, xtol=1e-15)
    return {"expectation": model(unit).expectation()}


def cause_of_exit(g):
    model = DecrementModel({1: DeMoivre(g.omega), 2: g.mu2})
    return {
        "density": lambda t: model.density(t, 1),
        "cause1": model.cause_distribution()[1],
        "given_time": model.cause_distribution(time=g.n)[1],
        "given_exit": model.probability(g.n, 1) / model.probability(g.n),
    }


ROUTES = {
    "2.11": two_forces,
    "2.12": reading,
    "2.13": fixed_shares,
    "2.14": rider,
    "2.15": building,
    "2.16": expected_time,
    "E2": cause_of_exit,
}


@pytest.mark.parametrize("exercise", load_bank().in_topic("decrements"), ids=lambda exercise: exercise.id)
def test_second_route(exercise):
    assert_agrees(exercise.id, ROUTES[exercise.id])


@pytest.mark.parametrize(
    ("exercise_id", "givens"),
    [
        ("2.11", {"mu1": 0.2, "mu2": 0.2}),
        ("2.12", {"surrenders": [0, 0, 0], "i": 0}),
        ("2.13", {"share1": 0.75, "share2": 0.25}),
        ("2.14", {"delta": 0}),
        ("2.14", {"mu_accident": 0}),
        ("2.15", {"q1": [0, 0.5], "q2": [0.5, 0.5]}),
        ("2.16", {"weights": [1, 0, 0]}),
        ("E2", {"n": 49}),
    ],
)
def test_edge_cases(exercise_id, givens):
    assert_agrees(exercise_id, ROUTES[exercise_id], seeds=[None], givens=givens)


@pytest.mark.parametrize(
    ("exercise_id", "givens", "reason"),
    [
        ("2.11", {"mu1": 0, "mu2": 0}, "must be positive"),
        ("2.12", {"l0": 5000}, "less than l0"),
        ("2.12", {"deaths": [1, 2]}, "list of 3"),
        ("2.13", {"share2": 0.7}, "more than 1"),
        ("2.13", {"p_second": 0.95}, "cannot rise"),
        ("2.13", {"second": 30}, "less than second"),
        ("2.15", {"q2": [0.03, 0.99]}, "more than 1"),
        ("2.16", {"q1": 0.25}, "share of cause 1"),
        ("E2", {"n": 50}, "less than omega"),
    ],
)
def test_senseless_givens_are_refused(exercise_id, givens, reason):
    with pytest.raises(UserError, match=reason):
        make_problem(load_bank()[exercise_id], givens=givens)


def two_forces_by_hand(g):
    force = g.mu1 + g.mu2
    first, last, term = (five(math.exp(-force * t)) for t in (g.defer, g.defer + g.n, g.n))
    q1, q2 = five(five(g.mu1 / force) * (1 - term)), five(g.mu2 / force) * (first - last)
    yield {"q1": q1, "q2_deferred": q2, "q_deferred": first - last}
    yield {"q1": q1, "q2_deferred": first * (1 - term - q1), "q_deferred": first * (1 - term)}


def reading_by_hand(g):
    present, stays = g.l0, 1
    for exits in zip(g.deaths, g.surrenders, g.illnesses, strict=True):
        stays, present = five(stays * five(1 - sum(exits) / present)), present - sum(exits)
    yield {"stay3": stays, "claim2": five(sum(g.deaths[:2]) / g.l0) + five(sum(g.illnesses[:2]) / g.l0)}


def rider_by_hand(g):
    decay = g.mu_accident + g.mu_other + g.delta
    accident, tail = five(g.mu_accident / decay), five(math.exp(-decay * g.n))
    doubled = (g.base_benefit + g.accident_benefit) * five(accident * (1 - tail))
    yield {"premium": doubled + g.base_benefit * (five(accident * tail) + five(g.mu_other / decay))}


def building_by_hand(g):
    stays = 1 - g.q1[0] - g.q2[0]
    yield {
        "d1_1": g.l0 * five(stays * g.q1[1]),
        "d1_both": g.l0 * five(g.q1[0] + stays * g.q1[1]),
        "l2": g.l0 * five(stays * (1 - g.q1[1] - g.q2[1])),
    }


def cause_by_hand(g):
    stays = five(math.exp(-g.mu2 * g.n))
    death, withdrawal = five(stays / g.omega), five(g.mu2 * (1 - g.n / g.omega) * stays)
    died, left = five((1 - stays) / (g.mu2 * g.omega)), five(1 - five(1 - g.n / g.omega) * stays)
    yield {"given_time": death / (death + withdrawal), "given_exit": died / left}


@pytest.mark.parametrize(
    ("exercise_id", "work"),
    [
        ("2.11", two_forces_by_hand),
        ("2.12", reading_by_hand),
        ("2.14", rider_by_hand),
        ("2.15", building_by_hand),
        ("E2", cause_by_hand),
    ],
)
def test_other_routes_at_five_decimals_are_accepted(exercise_id, work):
    assert_accepted(exercise_id, work)


def premium_without_survival(g):
    present, premium = g.l0, 0
    for year, (deaths, surrenders, illnesses) in enumerate(zip(g.deaths, g.surrenders, g.illnesses, strict=True), 1):
        premium += (g.death_benefit * deaths + g.illness_benefit * illnesses) / present / (1 + g.i) ** year
        present -= deaths + surrenders + illnesses
    return premium


def undiscounted_rider(g):
    force = g.mu_accident + g.mu_other
    return g.base_benefit - g.accident_benefit * g.mu_accident / force * math.expm1(-force * g.n)


@pytest.mark.parametrize(
    ("exercise_id", "part", "mistake", "value"),
    [
        ("2.11", "q1", "density_for_probability", lambda g: g.mu1 * math.exp(-(g.mu1 + g.mu2) * g.n)),
        ("2.11", "q_deferred", "early_exits_counted", lambda g: -math.expm1(-(g.mu1 + g.mu2) * (g.n + g.defer))),
        ("2.12", "premium", "no_survival_first", premium_without_survival),
        ("2.13", "between", "survival_counted_twice", lambda g: (1 - g.share2) * (1 - g.q_first) * (1 - g.p_second)),
        ("2.14", "premium", "no_discount", undiscounted_rider),
        ("2.15", "d1_0", "converted_again", lambda g: g.l0 * g.q1[0] * (1 - g.q2[0] / 2)),
        ("2.15", "d2_1", "other_exits_kept", lambda g: g.l0 * (1 - g.q2[0]) * g.q2[1]),
        ("2.16", "expectation", "one_cause_for_all", lambda g: -g.n / math.log1p(-g.q1)),
        ("E2", "given_exit", "time_given_cause", lambda g: math.expm1(-g.mu2 * g.n) / math.expm1(-g.mu2 * g.omega)),
    ],
)
def test_rival_methods_are_named(exercise_id, part, mistake, value):
    assert_diagnosed(exercise_id, part, mistake, value)
