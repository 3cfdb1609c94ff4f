"""The associated single decrements, held to forces integrated numerically and to root finding."""

import math

import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from exercises import UserError, load_bank, make_problem
from grader import grade
from solvers.decrements import DecrementModel, DecrementTable, DeMoivre, dependent_rates
from tests.exercises.decrement_answers import assert_accepted, assert_diagnosed, five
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


@pytest.mark.parametrize(
    ("rates", "part", "typed"),
    [((0.026, 0.16, 0.25), "q2_uniform", "0.13794"), ((0.022, 0.15, 0.36), "q3_constant", "0.32944")],
)
def test_the_value_under_the_other_assumption_is_named(rates, part, typed):
    problem = make_problem(load_bank()["E1"], givens={f"q{j}_single": rate for j, rate in enumerate(rates, 1)})
    result = grade(problem, {part: typed}, "en")[part]
    assert (result.verdict, result.mistake) == ("mistake", "other_assumption")


@pytest.mark.parametrize("cause", [1, 2, 3])
@pytest.mark.parametrize(("asked", "used"), [("uniform", "constant"), ("constant", "uniform")])
def test_the_assumptions_are_told_apart_both_ways(cause, asked, used):
    assert_diagnosed("E1", f"q{cause}_{asked}", "other_assumption", lambda g: three_tables(g)[f"q{cause}_{used}"])


def missing_rate_by_hand(g):
    stays = five((1 - g.q1_single) * (1 - g.q2_single))
    yield {"q2_next": five(1 - g.l2 / (g.l0 * stays)) - five(g.q1_deferred / stays)}


def de_moivre_by_hand(g):
    first, second = five(1 / g.omega1), five(1 / g.omega2)
    yield {"q1": first * five(1 - second / 2), "q2": second * five(1 - first / 2)}
    q1 = five(1 / g.omega1 - 1 / (2 * g.omega1 * g.omega2))
    yield {"q1": q1, "q2": five(1 - (1 - 1 / g.omega1) * (1 - 1 / g.omega2)) - q1}


def powers_by_hand(g):
    leaves = 1 - five(math.exp(-five((g.k1 + g.k2) / (g.power + 1))))
    q1 = five(five(g.k1 / (g.k1 + g.k2)) * leaves)
    yield {"q1": q1, "q2": leaves - q1}
    yield {"q2": five(g.k2 / (g.k1 + g.k2)) * leaves}


def year_end_by_hand(g):
    leaves = five(1 - (1 - g.q1_single) * (1 - g.q2_single) * (1 - g.q3_single))
    yield {"q3": leaves - five(g.q1_single * (1 - g.q2_single / 2)) - five(g.q2_single * (1 - g.q1_single / 2))}


def benefit_by_hand(g):
    v, stays = five(1 / (1 + g.i)), five((1 - g.q1_single[0]) * (1 - g.q2_single[0]))

    def insurance(own, other):
        first, second = (five(own[k] * (1 - other[k] / 2)) for k in (0, 1))
        return five(v * first + five(v * v) * stays * second)

    yield {
        "premium": g.benefit1 * insurance(g.q1_single, g.q2_single) + g.benefit2 * insurance(g.q2_single, g.q1_single)
    }


def from_the_table_by_hand(g):
    leaves = g.q1 + g.q2 + g.q3
    stay = [five((1 - leaves) ** five(rate / leaves)) for rate in (g.q1, g.q2, g.q3)]
    singles = {f"q{j}_single": 1 - survival for j, survival in enumerate(stay, 1)}
    yield singles
    yield singles | {"q3_single": 1 - (1 - leaves) / five(stay[0] * stay[1])}


def unknown_rate_by_hand(g):
    y = 1 - five((1 - g.q1 - g.q2) / (1 - g.q1_single))
    second = five((1 - g.q1_single_next) * (1 - five(g.multiple * y)))
    yield {"y": y, "l2": g.l0 * five(five((1 - g.q1_single) * (1 - y)) * second)}


def three_tables_by_hand(g):
    rates = g.q1_single, g.q2_single, g.q3_single
    leaves = 1 - five(math.prod(1 - rate for rate in rates))
    found = {"q_total": leaves}
    for j, own in enumerate(rates, 1):
        a, b = rates[: j - 1] + rates[j:]
        found[f"q{j}_uniform"] = five(own * (1 - five((a + b) / 2) + five(a * b / 3)))
        found[f"q{j}_constant"] = five(five(five(math.log(1 - own)) / five(math.log(1 - leaves))) * leaves)
    yield found
    yield found | {f"q3_{name}": leaves - found[f"q1_{name}"] - found[f"q2_{name}"] for name in ("uniform", "constant")}


BY_HAND = {
    "2.17": missing_rate_by_hand,
    "2.18": de_moivre_by_hand,
    "2.19": powers_by_hand,
    "2.20": year_end_by_hand,
    "2.21": benefit_by_hand,
    "2.22": from_the_table_by_hand,
    "2.23": unknown_rate_by_hand,
    "E1": three_tables_by_hand,
}


@pytest.mark.parametrize("exercise_id", BY_HAND)
def test_other_routes_at_five_decimals_are_accepted(exercise_id):
    assert_accepted(exercise_id, BY_HAND[exercise_id])


def separate_policies(g):
    def insurance(rates):
        return rates[0] / (1 + g.i) + (1 - rates[0]) * rates[1] / (1 + g.i) ** 2

    return g.benefit1 * insurance(g.q1_single) + g.benefit2 * insurance(g.q2_single)


@pytest.mark.parametrize(
    ("exercise_id", "part", "mistake", "value"),
    [
        ("2.18", "q1_single", "de_moivre_force_held", lambda g: -math.expm1(-1 / g.omega1)),
        ("2.19", "q2", "force_without_survival", lambda g: g.k2 / (g.power + 1)),
        ("2.21", "premium", "separate_tables", separate_policies),
        ("2.22", "q2_single", "half_exposure_approximation", lambda g: g.q2 / (1 - (g.q1 + g.q3) / 2)),
        ("2.22", "q1_single", "dependent_rate_as_force", lambda g: -math.expm1(-g.q1)),
        ("2.23", "y", "constant_forces_assumed", lambda g: 1 - (1 - g.q1 - g.q2) ** (g.q2 / (g.q1 + g.q2))),
        ("E1", "q3_uniform", "mid_year_product", lambda g: g.q3_single * (1 - g.q1_single / 2) * (1 - g.q2_single / 2)),
    ],
)
def test_rival_methods_are_named(exercise_id, part, mistake, value):
    assert_diagnosed(exercise_id, part, mistake, value)
