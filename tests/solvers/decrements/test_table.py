import math

import numpy as np
import pytest
from pytest import approx

from solvers import InputError
from solvers.decrements import DecrementModel, DecrementTable, single_rates

TABLE = DecrementTable({"death": [10, 20, 30], "lapse": [90, 80, 770]}, radix=1000, first_age=60)


def test_a_table_of_constant_forces_agrees_with_the_forces():
    model = DecrementModel({1: 0.02, 2: 0.07, 3: 0.11})
    single = {j: np.full(10, 1 - math.exp(-force)) for j, force in model.forces.items()}
    table = DecrementTable.from_single_rates(single, "constant_force", first_age=30)
    assert table.survival(32, 8) == approx(model.survival(8))
    assert table.probability(31, 4, [1, 3], deferred=2) == approx(model.probability(4, [1, 3], deferred=2))
    assert single_rates(table.rates(35), "constant_force") == approx({j: rates[5] for j, rates in single.items()})


def test_year_end_values_by_hand():
    assert TABLE.insurance(60, {"death": 100}, interest=0.25, term=1, deferred=1) == approx(100 * 0.02 * 0.64)
    assert TABLE.annuity_due(60, interest=0.25, deferred=1) == approx(0.9 * 0.8 + 0.8 * 0.64)


def test_insurance_and_annuity_add_up_when_the_table_runs_out():
    insurance = TABLE.insurance(61, {"death": 1, "lapse": 1}, interest=0.05)
    assert insurance == approx(1 - 0.05 / 1.05 * TABLE.annuity_due(61, interest=0.05))


def test_a_last_rate_of_one_empties_the_table():
    table = DecrementTable.from_single_rates({1: [0.013, 0.07], 2: [0.1, 1]}, "uniform_single", moments={2: 1})
    assert table.lives(table.end_age) == 0


def test_a_cause_named_twice_counts_once():
    assert TABLE.exits(60, 2, ["death", "death"]) == 30


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: DecrementTable({1: [60, 50]}, 100, 40), "At age 41, 50 lives leave but only 40"),
        (lambda: DecrementTable({1: [1, 2], 2: [1]}, 100), "1 has 2, 2 has 1"),
        (lambda: DecrementTable({1: [1, -2]}, 100, 40), "cause 1 at age 41 must be at least 0"),
        (lambda: DecrementTable({1: 5}, 100), "one figure for each age"),
        (lambda: DecrementTable({1: []}, 100), "at least one age"),
        (lambda: DecrementTable({1: [0]}, 0), "radix"),
        (lambda: DecrementTable.from_rates({1: [0.1, 0.6], 2: [0.1, 0.5]}), "age 1 add up to 1.1"),
        (lambda: TABLE.lives(59), "from age 60 to age 63; it has no age 59"),
        (lambda: TABLE.probability(62, 2), "no age 64"),
        (lambda: TABLE.survival(60, 0.5), "whole number"),
        (lambda: TABLE.survival(63, 0), "Nobody is left"),
        (lambda: TABLE.insurance(60, {"death": 1}, interest=0.05, term=4), "no age 64"),
        (lambda: TABLE.annuity_due(60, interest=-1), "above -1"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
