"""A decrement model is the multi-state model whose only transitions leave the first state."""

import math

import pytest
from pytest import approx

from solvers.decrements import DecrementModel, DecrementTable, DeMoivre, dependent_rates
from solvers.multistate import Annuity, Contract, MultiStateModel, TransitionBenefit


def as_multistate(forces):
    return MultiStateModel({("in", cause): force for cause, force in forces.items()})


@pytest.mark.parametrize(
    "forces",
    [
        {"death": 0.02, "lapse": 0.11},
        {"death": lambda t: 0.002 * 1.1**t, "lapse": lambda t: 0.2 / (1 + t), "illness": 0.01},
        {"death": DeMoivre(25), "lapse": DeMoivre(40)},
    ],
    ids=["constant", "varying", "De Moivre"],
)
def test_probabilities_and_values(forces):
    model, states = DecrementModel(forces), as_multistate(forces)
    assert model.survival(12.5) == approx(states.probability("in", "in", 12.5), 1e-7)
    for cause in forces:
        later = states.probability("in", "in", 3) * states.probability("in", cause, 12.5, start=3)
        assert model.probability(12.5, cause, deferred=3) == approx(later, 1e-7)
    paid = {"death": 1000, "lapse": 70}
    benefits = [TransitionBenefit("in", cause, amount) for cause, amount in paid.items()]
    contract = Contract(states, term=20, force_of_interest=0.04, benefits=benefits, premiums=[Annuity("in", 1)])
    assert model.insurance(paid, force_of_interest=0.04, term=20) == approx(contract.benefit_value("in"), 1e-7)
    assert model.annuity(force_of_interest=0.04, term=20) == approx(contract.premium_value("in"), 1e-7)


def test_uniform_single_decrements_over_part_of_a_year():
    single = {"a": 0.1, "b": 0.25, "c": 0.4, "d": 0.05}
    states = as_multistate({cause: DeMoivre(1 / rate) for cause, rate in single.items()})
    expected = {cause: states.probability("in", cause, 0.7) for cause in single}
    assert dependent_rates(single, "uniform_single", fraction=0.7) == approx(expected, 1e-7)


def test_a_table_of_constant_forces():
    forces = {"death": 0.02, "lapse": 0.11}
    table = DecrementTable.from_single_rates({j: [1 - math.exp(-mu)] * 6 for j, mu in forces.items()}, "constant_force")
    assert table.probability(0, 6, "death") == approx(as_multistate(forces).probability("in", "death", 6), 1e-9)
