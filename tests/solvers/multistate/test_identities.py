"""Independent routes to each figure, on random contracts."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import cumulative_simpson, quad

from solvers.multistate import Annuity, Euler, LumpSum, TransitionBenefit, entry_exit_balance
from tests.solvers.multistate.cases import random_contract


@pytest.fixture(params=range(8), scope="module")
def contract(request):
    return random_contract(request.param).priced("s0")


def at(rate, time):
    return rate(time) if callable(rate) else rate


def test_forward_equals_backward_and_chapman_kolmogorov_holds(contract):
    model = contract.model
    forward = model.transition_matrix(7, start=1)
    assert forward.sum(axis=1) == approx(1, abs=1e-10)
    assert model.transition_matrix(7, start=1, equations="backward") == approx(forward, abs=1e-10)
    assert model.transition_matrix(3, start=1) @ model.transition_matrix(4, start=4) == approx(forward, abs=1e-10)
    assert model.probabilities("s1", [7, 0, 2, 7], start=1).values[[0, 3]] == approx(forward[[1, 1]], abs=1e-10)


def test_the_series_by_transitions_sums_to_the_whole(contract):
    model = contract.model
    series = model.matrices_by_transitions(6, 25, start=1)
    assert series.sum(axis=0) == approx(model.transition_matrix(6, start=1), abs=1e-10)
    assert series[0, 0, 0] == approx(np.exp(quad(lambda t: model.generator(t)[0, 0], 1, 7)[0]), abs=1e-10)
    paths = [model.path_probability(["s0", middle, "s0"], 6, start=1) for middle in model.states[1:]]
    assert series[2, 0, 0] == approx(sum(paths), abs=1e-10)
    assert contract.benefit_values_by_transitions("s0", 25, 1).sum() == approx(contract.benefit_value("s0", 1), 1e-9)


def test_values_are_counted_at_the_right_transition(contract):
    model, term = contract.model, contract.term
    free = replace(contract, force_of_interest=0.0)
    exactly = model.matrices_by_transitions(term, 3)[:, 0].sum(axis=1)
    on_any_move = replace(free, benefits=[TransitionBenefit(None, None)]).benefit_values_by_transitions("s0", 3)
    assert on_any_move == approx([0, *(1 - exactly.cumsum()[:3])], abs=1e-9)
    at_term = replace(free, benefits=[LumpSum(state, 1, [term]) for state in model.states])
    assert at_term.benefit_values_by_transitions("s0", 3) == approx(exactly, abs=1e-9)


def test_thiele_equals_the_prospective_reserve(contract):
    times = [0, 3, 4.2, contract.term]
    reserves = contract.reserves(times)
    assert reserves["s0"][0] == approx(0, abs=1e-6)
    for (row, time), state in product(enumerate(times), contract.model.states[:3]):
        assert reserves[state][row] == approx(contract.prospective_reserve(state, time), rel=1e-8, abs=1e-5)


def test_the_reserve_jumps_by_the_lump_sums(contract):
    jump = contract.reserve("s0", 3) - contract.reserve("s0", 3, after=True)
    assert jump == approx(at(contract.benefits[4].amount, 3) - 0.5 * contract.premium)


def test_the_retrospective_identity(contract):
    for time in (1.7, 3, contract.term):
        expected = contract.model.transition_matrix(time)[0] @ contract.reserves([time]).values[0]
        assert contract.retrospective_reserve("s0", time) == approx(expected, rel=1e-8, abs=1e-5)


def test_the_discounted_matrix(contract):
    discount = np.exp(-quad(lambda t: at(contract.force_of_interest, t), 1, 5)[0])
    assert contract.discounted_matrix(4, start=1).sum(axis=1) == approx(discount, rel=1e-9)


def test_entries_balance_exits(contract):
    for state in contract.model.states[:2]:
        terms = entry_exit_balance(contract.model, "s0", state, term=6, force_of_interest=contract.force_of_interest)
        assert terms.interest > 0
        assert terms.at_start + terms.entries == approx(terms.exits + terms.at_term + terms.interest, abs=1e-9)


def test_risk_plus_savings_is_the_premium(contract):
    for time in (0.5, 3.5, 5.5):
        split = contract.premium_split([time])
        before, now, later = contract.reserves([time - 1e-3, time, time + 1e-3]).values
        savings = (later - before) / 2e-3 - at(contract.force_of_interest, time) * now
        assert split.savings.values[0] == approx(savings, abs=2e-3)
        assert split.risk.values[0] + savings == approx(split.premium.values[0], abs=2e-3)
        assert split.premium["s0"][0] == approx(contract.premium * at(contract.premiums[0].amount, time) * (time < 5))


def test_the_split_holds_just_after_a_date_and_just_before_the_term(contract):
    on_dates = contract.premium_split([3, 5, contract.term]).risk.values
    nearby = contract.premium_split([3 + 1e-7, 5 + 1e-7, contract.term - 1e-7]).risk.values
    assert on_dates == approx(nearby, abs=1e-2)


def test_a_natural_premium_leaves_no_reserve(contract):
    natural, times = contract.with_natural_premiums(), np.linspace(0, contract.term, 9)
    assert natural.reserves(times).values == approx(0, abs=1e-6)
    assert natural.premium_split(times).premium.values == approx(contract.premium_split(times).natural.values)


@pytest.mark.parametrize("end", ["earlier", "later"])
def test_halving_eulers_step_halves_its_error(contract, end):
    for value in (
        lambda method: contract.reserves([0, 3], method=method).values,
        lambda method: contract.model.transition_matrix(5, method=method),
        lambda method: contract.model.transition_matrix(5, method=method, equations="backward"),
    ):
        exact = value(None)
        coarse, fine = (np.abs(value(Euler(step, end)) - exact).max() for step in (0.1, 0.05))
        assert coarse / fine == approx(2, abs=0.1)


def simulate(contract, lives, random):
    """Each life's final state and loss at issue. Moves are drawn by thinning a Poisson process of rate 1."""
    states, term = contract.model.states, contract.term
    grid = np.linspace(0, term, 200 * int(term) + 1)

    def sampled(rate):
        return np.array([at(rate, time) for time in grid])

    discount = np.exp(-cumulative_simpson(sampled(contract.force_of_interest), x=grid, initial=0))
    forces = np.zeros((len(grid), len(states), len(states)))
    for (source, target), force in contract.model.forces.items():
        forces[:, states.index(source), states.index(target)] = sampled(force)
    assert forces.sum(axis=2).max() < 1
    signed = [(1, payment) for payment in contract.benefits] + [(-contract.premium, p) for p in contract.premiums]
    values = [(payment, sign * discount * sampled(payment.amount)) for sign, payment in signed]
    now, state, loss = np.zeros(lives), np.zeros(lives, int), np.zeros(lives)
    while (now <= term).any():
        then = now + random.exponential(size=lives)
        nearest = np.rint(np.minimum(then, term) * 200).astype(int)
        drawn = (random.random((lives, 1)) > forces[nearest, state].cumsum(axis=1)).sum(axis=1)
        target = np.where((drawn < len(states)) & (then < term), drawn, state)
        for payment, value in values:
            if isinstance(payment, Annuity):
                total = cumulative_simpson(value, x=grid, initial=0)
                paid = np.interp(np.clip([now, then], payment.start, payment.end), grid, total)
                loss += (state == states.index(payment.state)) * (paid[1] - paid[0])
            elif isinstance(payment, LumpSum):
                for date in payment.dates:
                    there = (state == states.index(payment.state)) & (now <= date) & (date < then)
                    loss += there * value[round(date * 200)]
            else:
                moved = (target != state) & (target == states.index(payment.target))
                moved &= payment.source is None or state == states.index(payment.source)
                loss += (moved & (payment.start <= then) & (then < payment.end)) * value[nearest]
        now, state = then, target
    return state, loss


def test_a_simulation_agrees_within_its_error(contract):
    lives = 20_000
    state, loss = simulate(contract, lives, np.random.default_rng(7))
    error = loss.std() / lives**0.5
    assert abs(loss.mean()) < 4 * error < 0.04 * contract.benefit_value("s0")
    exact = contract.model.transition_matrix(contract.term)[0]
    observed = np.bincount(state, minlength=len(exact)) / lives
    assert (np.abs(observed - exact) <= 4 * np.sqrt(exact * (1 - exact) / lives)).all()
