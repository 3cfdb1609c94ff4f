"""Published and course figures, and closed forms worked by hand."""

import pickle
import subprocess
import sys
from math import exp, floor, inf, log

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import simpson
from scipy.linalg import expm

from solvers.multistate import Annuity, Contract, Euler, LumpSum, MultiStateModel, TransitionBenefit
from tests.solvers.multistate.cases import COURSE, DATA, PUBLISHED, SICKNESS, disability

MONTHLY = Euler(1 / 12)
ROOT = DATA.parents[1]


def test_permanent_disability():
    model, printed = disability(60, recovery=0), PUBLISHED["amlcr2-8.4"]
    for source, target in ("00", "01", "11"):
        assert model.probability(source, target, 10) == approx(printed[f"10p{source}{target}"], abs=5e-8)
    assert model.path_probability(["0", "1"], 10) == approx(COURSE["2.6"]["p01_b"], rel=1e-9)


def test_euler_forward():
    curves, printed = disability(60).probabilities("0", [1 / 12, 10], method=MONTHLY), PUBLISHED["amlcr2-8.5"]
    assert curves["0"] == approx([printed["(1/12)p00"], printed["10p00"]], abs=5e-8)
    assert curves["1"] == approx([printed["(1/12)p01"], printed["10p01"]], abs=5e-8)
    assert disability(60).transition_matrix(10)[0, :2] == approx([0.586873, 0.202844], abs=5e-7)


def test_premium_by_simpson_on_euler_probabilities():
    model, printed, times = disability(60), PUBLISHED["amlcr2-8.6a"], np.linspace(0, 10, 121)
    discounted = model.probabilities("0", times, method=MONTHLY).values * 1.05 ** -times[:, None]
    healthy, sick, _ = simpson(discounted, x=times, axis=0)
    death = simpson([row[:2] @ model.generator(t)[:2, 2] for row, t in zip(discounted, times, strict=True)], x=times)
    assert [healthy, sick, death] == approx([printed["abar00"], printed["abar01"], printed["Abar02"]], rel=3e-5)
    assert (20_000 * sick + 50_000 * death) / healthy == approx(printed["P"], abs=5e-4)


def test_thiele_by_euler_at_the_later_end():
    benefits = [Annuity("1", 100_000), TransitionBenefit(None, "2", 500_000)]
    contract = Contract(
        disability(40), term=20, force_of_interest=0.04, benefits=benefits, premiums=[Annuity("0")], premium=5500
    )
    reserves, printed = contract.reserves([10, 0], method=MONTHLY), PUBLISHED["amlcr2-8.7"]
    assert reserves["0"] == approx([printed["10V0"], printed["0V0"]], rel=3e-7)
    assert reserves["1"][0] == approx(printed["10V1"], abs=0.05)
    assert contract.equivalence_premium("0", method=MONTHLY) == approx(printed["P_equivalence"], abs=0.005)


def test_thiele_by_euler_at_the_earlier_end():
    model = MultiStateModel({("alive", "dead"): lambda t: 0.00022 + 2.7e-6 * 1.124 ** (30 + t)})
    benefits = [TransitionBenefit("alive", "dead", 100_000), LumpSum("alive", 100_000, [20])]
    contract = Contract(model, term=20, force_of_interest=0.04, benefits=benefits, premiums=[Annuity("alive", 2500)])
    reserves = contract.reserves([19.95, 10], method=Euler(0.05, derivative_at="earlier"))["alive"]
    assert reserves == approx([COURSE["7.17"]["v_one_step"], COURSE["7.17"]["v_euler"]], rel=1e-9)


def test_course_examples_with_constant_forces():
    forces = {("0", "1"): 0.004, ("0", "3"): 0.006, ("1", "2"): 0.4, ("1", "3"): 0.2, ("2", "3"): 0.35}
    assert MultiStateModel(forces).path_probability(["0", "1", "3"], 10) == approx(COURSE["2.7"]["probability"], 1e-9)
    assert SICKNESS.stay_probability("m", 10) == approx(COURSE["2.8"]["stay_m"], rel=1e-9)
    benefits = [Annuity("m", 3000), TransitionBenefit("a", "d", 20_000), TransitionBenefit("m", "d", 30_000)]
    contract = Contract(SICKNESS, term=25, force_of_interest=0.05, benefits=benefits, premiums=[Annuity("a")])
    assert contract.benefit_value("a") == approx(COURSE["2.10"]["death"] + COURSE["2.10"]["sickness"], rel=1e-9)
    assert contract.equivalence_premium("a") == approx(COURSE["2.10"]["premium"], rel=1e-9)


@pytest.mark.parametrize("largest", [1e-4, 0.1, 5, 1000])
def test_the_exponential_agrees_with_scipy(largest):
    random = np.random.default_rng(1)
    model = MultiStateModel({(a, b): random.uniform(0, largest) for a in "abcd" for b in "abcde" if a != b})
    for years in (0, 0.01, 30):
        assert model.transition_matrix(years) == approx(expm(model.generator() * years), abs=1e-11)


def test_whole_life_at_a_constant_force():
    model = MultiStateModel({("alive", "dead"): 0.02})
    benefits = [TransitionBenefit("alive", "dead", 1e9, start=10)]
    contract = Contract(model, term=inf, force_of_interest=0.03, benefits=benefits, premiums=[Annuity("alive")])
    assert contract.premium_value("alive") == approx(20, rel=1e-12)
    assert contract.benefit_value("alive") == approx(0.4e9 * exp(-0.5), rel=1e-12)
    assert contract.priced("alive").reserve("alive", 15) == approx(0.4e9 * (1 - exp(-0.5)), rel=1e-12)
    assert contract.benefit_values_by_transitions("alive", 2) == approx([0, 0.4e9 * exp(-0.5), 0], rel=1e-12)


def test_forces_read_from_a_table():
    rates = np.linspace(0.001, 0.2, 80)
    model = MultiStateModel({("alive", "dead"): lambda t: -log(1 - rates[floor(t)])}, breaks=range(80))
    assert model.stay_probability("alive", 80) == approx(np.prod(1 - rates), rel=1e-9)


def test_a_jump_that_was_not_declared_is_still_found():
    model = MultiStateModel({("alive", "dead"): lambda t: 0.01 if t < 3.3 else 0.05})
    benefits = [Annuity("alive", lambda t: 1e6 if 5 < t < 6 else 0)]
    contract = Contract(model, term=40, force_of_interest=0, benefits=benefits)
    expected = 1e6 * exp(-0.033 - 0.05 * 1.7) * (1 - exp(-0.05)) / 0.05
    assert [contract.benefit_value("alive"), contract.reserve("alive")] == approx([expected] * 2, rel=1e-7)


def test_a_model_cannot_be_changed_but_can_be_pickled():
    with pytest.raises(TypeError):
        SICKNESS.forces["a", "d"] = 0.5
    assert pickle.loads(pickle.dumps(SICKNESS)) == SICKNESS


def test_constant_forces_and_euler_load_no_heavy_library():
    code = """
import sys, solvers.chains, solvers.decrements, solvers.disability
from solvers.multistate import *
MultiStateModel({("a", "b"): 0.1}).probability("a", "b", 3)
MultiStateModel({("a", "b"): lambda t: 0.1}).probability("a", "b", 3, method=Euler(1))
solvers.disability.chuard_1993()
sys.exit(bool({"pandas", "scipy", "sympy"} & sys.modules.keys()))
"""
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0
