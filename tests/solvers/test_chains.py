"""Discrete chains against the course's answers and a sum over every path."""

from itertools import pairwise, product
from math import nan, prod

import numpy as np
import pytest
from pytest import approx

from solvers import InputError
from solvers.chains import MarkovChain
from tests.solvers.multistate.cases import COURSE

ILLNESS = MarkovChain(["s", "i", "m"], [[0.92, 0.05, 0.03], [0, 0.76, 0.24], [0, 0, 1]])
CHANGING = MarkovChain.from_transitions(
    {
        ("0", "1"): [0.1, 0.12, 0.15],
        ("0", "2"): [0.02, 0.03, 0.04],
        ("1", "0"): [0.3, 0.25, 0.2],
        ("1", "2"): [0.08, 0.1, 0.12],
    }
)


def test_distributions_of_a_homogeneous_chain():
    found = {f"{state}{year}": p for year in (1, 2, 3) for state, p in ILLNESS.distribution("s", year).items()}
    assert found == approx(COURSE["2.1"])
    assert ILLNESS.distribution({"s": 0.5, "i": 0.5}, 1) == approx({"s": 0.46, "i": 0.405, "m": 0.135})


def test_a_chain_that_changes_each_year():
    assert {
        "sick2": CHANGING.probability("0", "1", 2),
        "healthy3": CHANGING.probability("0", "0", 3),
        "always3": CHANGING.stay_probability("0", 3),
        "dead_from1": CHANGING.probability("1", "2", 2, start=1),
    } == approx(COURSE["2.2"])


def test_payments_at_year_end():
    machine = MarkovChain(list("abcd"), [[0.25, 0.75, 0, 0], [0.5, 0, 0.5, 0], [0.8, 0, 0, 0.2], [1, 0, 0, 0]])
    assert machine.state_value("a", {"a": 100}, years=3, interest=1 / 0.9 - 1, timing="end") == approx(
        COURSE["2.3"]["apv"]
    )


def test_a_term_insurance():
    chain = MarkovChain.from_transitions({("H", "S"): 0.1, ("H", "D"): 0.1, ("S", "H"): 0.1, ("S", "D"): 0.2})
    benefits = chain.transition_value("H", {("H", "D"): 1e5, ("S", "D"): 1e5}, years=3, interest=0.1)
    annuity = chain.state_value("H", {"H": 1}, years=3, interest=0.1, timing="start")
    assert {"benefits": benefits, "annuity": annuity, "premium": benefits / annuity} == approx(COURSE["2.4"], rel=1e-8)


@pytest.mark.parametrize("seed", range(5))
def test_every_figure_equals_a_sum_over_paths(seed):
    random = np.random.default_rng(seed)
    matrices, rates = random.dirichlet(np.ones(3), (5, 3)), random.uniform(0, 0.1, 5)
    chain = MarkovChain(["0", "1", "2"], matrices)
    discount = dict(enumerate([1, *np.cumprod(1 / (1 + rates[1:]))], start=1))
    expected = np.zeros(4)
    for rest in product(range(3), repeat=4):
        path = (0, *rest)
        moves = dict(enumerate(pairwise(path), start=1))
        chance = prod(matrices[year][move] for year, move in moves.items())
        assert chain.path_probability(map(str, path), start=1) == approx(chance)
        expected += chance * np.array(
            [
                path[-1] == 2,
                sum(discount[year] * year for year, move in moves.items() if move[0] == 1),
                sum(discount[year + 1] * (year + 1) for year, move in moves.items() if move[1] == 1),
                sum(discount[year + 1] * (year + 1) for year, move in moves.items() if move == (1, 2)),
            ]
        )
    basis = {"years": 4, "start": 1, "interest": lambda year: rates[year]}
    assert [
        chain.probability("0", "2", 4, start=1),
        chain.state_value("0", {"1": lambda date: date}, timing="start", **basis),
        chain.state_value("0", {"1": lambda date: date}, timing="end", **basis),
        chain.transition_value("0", {("1", "2"): lambda date: date}, **basis),
    ] == approx(expected)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: MarkovChain(["a", "b"], [[0.5, 0.6], [0, 1]]), "from 'a' add up to 1.1"),
        (lambda: MarkovChain(["a", "b"], [[-0.1, 1.1], [0, 1]]), "must be at least 0,"),
        (lambda: MarkovChain(["a", "b"], [[nan, 1], [0, 1]]), "must be a finite number"),
        (lambda: MarkovChain(["a", "b"], [[1, 0], [1]]), "2 by 2"),
        (lambda: MarkovChain(["a", "b"], np.eye(3)), "2 by 2"),
        (lambda: MarkovChain.from_transitions({("a", "b"): [0.1, 0.7], ("a", "c"): 0.4}), "in year 1 add up to 1.1"),
        (lambda: MarkovChain.from_transitions({("a", "b"): [0.1], ("b", "a"): [0.1, 0.2]}), "same years"),
        (lambda: MarkovChain.from_transitions({("a", "a"): 0.5, ("a", "b"): 0.1}), "add up to 0.6"),
        (lambda: CHANGING.transition_matrix(3, start=1), "stops at time 3"),
        (lambda: ILLNESS.probability("s", "x"), "no state 'x'"),
        (lambda: ILLNESS.transition_matrix(1.5), "whole number"),
        (lambda: ILLNESS.transition_matrix(10**9), "must be at most"),
        (lambda: ILLNESS.distribution({"s": 0.5}, 1), "add up to 0.5"),
        (lambda: ILLNESS.state_value("s", {"s": 1}, years=1, interest=0, timing="middle"), "'start' or 'end'"),
        (lambda: ILLNESS.state_value("s", {"s": 1}, years=1, interest=-1, timing="end"), "interest must be at least"),
        (lambda: ILLNESS.state_value("s", {"m": 1}, years=1000, interest=-0.5, timing="end"), "without bound"),
        (lambda: ILLNESS.state_value("s", 100, years=1, interest=0, timing="end"), "dictionary"),
        (lambda: ILLNESS.transition_value("s", {"m": 1}, years=1, interest=0), "pair of states"),
    ],
)
def test_nonsense_is_refused_with_its_cause(call, message):
    with pytest.raises(InputError, match=message):
        call()
