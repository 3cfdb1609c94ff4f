"""The associated single decrements, held to forces integrated numerically and to root finding."""

import math

import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from exercises import UserError, load_bank, make_problem
from solvers.decrements import DecrementModel, DecrementTable, DeMoivre, dependent_rates
from tests.exercises.second_route import assert_agrees


def uniform_in_each_table(*rates):
    return DecrementModel({j: DeMoivre(1 / rate) if rate else 0 for j, rate in enumerate(rates, 1)})


def root(function):
    return brentq(function, 1e-9, 0.6, xtol=1e-15)


def missing_rate(g):
    first = uniform_in_each_table(g.q1_single, g.q2_single)

    def table(rate):
        rates = {1: [first.probability(1, 1), g.q1_deferred / first.survival(1)], 2: [first.probability(1, 2), rate]}
        return DecrementTable.from_rates(rates, radix=g.l0)

    return {"q2_next": root(lambda rate: table(rate).lives(2) - g.l2)}


def de_moivre(g):
    model = DecrementModel({1: DeMoivre(g.omega1), 2: DeMoivre(g.omega2)})
    single = {f"q{j}_single": model.single_probability(1, j) for j in (1, 2)}
    return {"survival": lambda t: model.survival(t), **{f"q{j}": model.probability(1, j) for j in (1, 2)}, **single}


def powers(g):
    model = DecrementModel({1: lambda t: g.k1 * t**g.power, 2: lambda t: g.k2 * t**g.power})
    return {"survival": lambda t: model.survival(t), "q1": model.probability(1, 1), "q2": model.probability(1, 2)}


def year_end(g):
    return {
        "q3": dependent_rates({1: g.q1_single, 2: g.q2_single, 3: g.q3_single}, "uniform_single", moments={3: 1})[3]
    }


def benefit_by_cause(g):
    years = [uniform_in_each_table(*rates) for rates in zip(g.q1_single, g.q2_single, strict=True)]
    table = DecrementTable.from_rates({j: [year.probability(1, j) for year in years] for j in (1, 2)})
    return {"premium": table.insurance(0, {1: g.benefit1, 2: g.benefit2}, interest=g.i)}


def from_the_table(g):
    def alone(rate):
        return -math.expm1(-quad(lambda t: rate / (1 - t * (g.q1 + g.q2 + g.q3)), 0, 1)[0])

    return {f"q{j}_single": alone(rate) for j, rate in enumerate((g.q1, g.q2, g.q3), 1)}


def unknown_rate(g):
    y = root(lambda y: uniform_in_each_table(g.q1_single, y).probability(1) - g.q1 - g.q2)
    single = {1: [g.q1_single, g.q1_single_next], 2: [y, g.multiple * y]}
    return {"y": y, "l2": DecrementTable.from_single_rates(single, "constant_force", radix=g.l0).lives(2)}


def three_tables(g):
    rates = g.q1_single, g.q2_single, g.q3_single
    constant = DecrementModel({j: lambda _, q=rate: -math.log1p(-q) for j, rate in enumerate(rates, 1)})
    models = {"uniform": uniform_in_each_table(*rates), "constant": constant}
    split = {f"q{j}_{name}": model.probability(1, j) for name, model in models.items() for j in (1, 2, 3)}
    return {"q_total": constant.probability(1), **split}


ROUTES = {
    "2.17": missing_rate,
    "2.18": de_moivre,
    "2.19": powers,
    "2.20": year_end,
    "2.21": benefit_by_cause,
    "2.22": from_the_table,
    "2.23": unknown_rate,
    "E1": three_tables,
}


@pytest.mark.parametrize("exercise", load_bank().in_topic("single_decrements"), ids=lambda exercise: exercise.id)
def test_second_route(exercise):
    assert_agrees(exercise.id, ROUTES[exercise.id])


@pytest.mark.parametrize(
    ("exercise_id", "givens"),
    [
        ("2.18", {"omega1": 10}),
        ("2.18", {"omega1": 1}),
        ("2.19", {"power": 1, "k2": 0}),
        ("2.20", {"q3_single": 1}),
        ("2.21", {"q2_single": [0, 0]}),
        ("2.22", {"q1": 0}),
        ("2.23", {"q1": 0.25}),
        ("E1", {"q2_single": 0}),
    ],
)
def test_edge_cases(exercise_id, givens):
    assert_agrees(exercise_id, ROUTES[exercise_id], seeds=[None], givens=givens)


@pytest.mark.parametrize(
    ("exercise_id", "givens", "reason"),
    [
        ("2.17", {"l2": 600}, "too large"),
        ("2.18", {"omega1": 0.5}, "between 1 and"),
        ("2.19", {"k1": 0, "k2": 0}, "must be positive"),
        ("2.22", {"q1": 0.92}, "between 0 and 1"),
        ("2.23", {"q1": 0.3}, "do not fit"),
        ("2.23", {"q1": 0.1}, "do not fit"),
        ("2.23", {"multiple": 10}, "too large"),
        ("E1", {"q3_single": 1}, "less than 1"),
    ],
)
def test_senseless_givens_are_refused(exercise_id, givens, reason):
    with pytest.raises(UserError, match=reason):
        make_problem(load_bank()[exercise_id], givens=givens)
