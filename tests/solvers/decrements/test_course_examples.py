"""Examples 2.11 to 2.23, from their givens through the general solvers."""

import json
import math
from pathlib import Path
from types import SimpleNamespace

import pytest
from scipy.optimize import brentq

from solvers.decrements import DecrementModel, DecrementTable, DeMoivre, dependent_rates, single_rates

ANSWERS = json.loads((Path(__file__).parents[2] / "data" / "answers.json").read_text(encoding="utf-8"))


def constant_forces(g):
    model = DecrementModel({1: g.mu1, 2: g.mu2})
    deferred = [model.probability(g.n, cause, deferred=g.defer) for cause in (2, None)]
    return [model.probability(g.n, 1), *deferred, lambda t: model.density(t, 1), model.expectation()]


def reading_a_table(g):
    table = DecrementTable({"death": g.deaths, "surrender": g.surrenders, "illness": g.illnesses}, g.l0, 45)
    return [
        table.survival(45, 3),
        table.probability(45, 2, ["death", "illness"]),
        table.probability(45, 2, "surrender", deferred=1),
        table.insurance(45, {"death": g.death_benefit, "illness": g.illness_benefit}, interest=g.i),
    ]


def fixed_shares(g):
    early, late = -math.log(1 - g.q_first) / 30, math.log((1 - g.q_first) / g.p_second) / 20
    shares = {1: g.share1, 2: g.share2, 3: 1 - g.share1 - g.share2}
    model = DecrementModel({j: lambda t, s=s: s * (early if t < 30 else late) for j, s in shares.items()})
    return [model.probability(30, 3), model.probability(20, [1, 3], deferred=30)]


def accident_rider(g):
    model = DecrementModel({"accident": g.mu_accident, "other": g.mu_other})
    base = model.insurance(dict.fromkeys(model.forces, g.base_benefit), force_of_interest=g.delta)
    return [base + model.insurance({"accident": g.accident_benefit}, force_of_interest=g.delta, term=g.n)]


def building_a_table(g):
    table = DecrementTable.from_rates({1: g.q1, 2: g.q2}, g.l0, 65)
    exits = [table.exits(age, 1, cause) for age in (65, 66) for cause in (1, 2)]
    return [table.lives(66), *exits, table.exits(65, 2, 1), table.lives(67)]


def expected_time(g):
    def model(unit):
        return DecrementModel({j: weight * unit for j, weight in enumerate(g.weights, 1)})

    return [model(brentq(lambda unit: model(unit).probability(g.n, 1) - g.q1, 0, 1)).expectation()]


def missing_rate(g):
    first = DecrementTable.from_single_rates({1: [g.q1_single], 2: [g.q2_single]}, "constant_force", g.l0)
    later = {1: g.l0 * g.q1_deferred, 2: first.lives(1) - g.l0 * g.q1_deferred - g.l2}
    return [DecrementTable({j: [first.exits(0, 1, j), later[j]] for j in later}, g.l0).probability(1, 1, 2)]


def de_moivre(g):
    model = DecrementModel({1: DeMoivre(g.omega1), 2: DeMoivre(g.omega2)})
    return [model.survival, *(rate(1, j) for rate in (model.probability, model.single_probability) for j in (1, 2))]


def powers(g):
    model = DecrementModel({1: lambda t: g.k1 * t**g.power, 2: lambda t: g.k2 * t**g.power})
    return [model.survival, model.probability(1, 1), model.probability(1, 2)]


def year_end_withdrawal(g):
    return [dependent_rates({1: g.q1_single, 2: g.q2_single, 3: g.q3_single}, "uniform_single", moments={3: 1})[3]]


def benefit_by_cause(g):
    table = DecrementTable.from_single_rates({1: g.q1_single, 2: g.q2_single}, "uniform_single")
    return [table.insurance(0, {1: g.benefit1, 2: g.benefit2}, interest=g.i)]


def to_single(g):
    return list(single_rates({1: g.q1, 2: g.q2, 3: g.q3}, "uniform_joint").values())


def unknown_rate(g):
    y = brentq(lambda y: sum(dependent_rates({1: g.q1_single, 2: y}, "uniform_single").values()) - g.q1 - g.q2, 0, 1)
    rates = {1: [g.q1_single, g.q1_single_next], 2: [y, g.multiple * y]}
    return [y, DecrementTable.from_single_rates(rates, "uniform_single", g.l0, 40).lives(42)]


EXAMPLES = {
    "2.11": constant_forces,
    "2.12": reading_a_table,
    "2.13": fixed_shares,
    "2.14": accident_rider,
    "2.15": building_a_table,
    "2.16": expected_time,
    "2.17": missing_rate,
    "2.18": de_moivre,
    "2.19": powers,
    "2.20": year_end_withdrawal,
    "2.21": benefit_by_cause,
    "2.22": to_single,
    "2.23": unknown_rate,
}


@pytest.mark.parametrize("example", EXAMPLES)
def test_the_solvers_give_the_course_answers(example):
    found = EXAMPLES[example](SimpleNamespace(**ANSWERS[example]["givens"]))
    for value, part in zip(found, ANSWERS[example]["parts"], strict=True):
        if callable(value):
            for t in (0, 0.4, 1, 2.7):
                assert value(t) == pytest.approx(
                    eval(part["answer"].replace("^", "**"), {"exp": math.exp, "t": t}), rel=1e-9
                )
        else:
            assert value == pytest.approx(part["answer"], rel=1e-8), part["id"]
