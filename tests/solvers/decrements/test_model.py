import math
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from solvers import InputError
from solvers.decrements import DecrementModel, DeMoivre

FORCES = st.floats(0.02, 2)
MODEL = DecrementModel({"death": 0.1, "lapse": 0.4})


@given(FORCES, FORCES, st.floats(-0.01, 0.1), st.floats(0, 20), st.floats(0, 5))
def test_quadrature_agrees_with_the_closed_form(first, second, interest, term, deferred):
    closed, numerical = DecrementModel({1: first, 2: second}), DecrementModel({1: lambda _: first, 2: second})
    contract = {"force_of_interest": interest, "term": term, "deferred": deferred}
    assert numerical.insurance({1: 3, 2: 5}, **contract) == approx(closed.insurance({1: 3, 2: 5}, **contract), 1e-9)
    assert numerical.annuity(**contract) == approx(closed.annuity(**contract), 1e-9)


def test_de_moivre_to_its_limit_and_beyond():
    model = DecrementModel({1: DeMoivre(4.5), 2: DeMoivre(10)})
    assert model.cause_distribution() == approx({1: 1 - 4.5 / 20, 2: 4.5 / 20}, 1e-10)
    assert model.expectation() == approx(4.5 / 2 - 4.5**2 / 60, 1e-10)
    assert model.cause_distribution(2) == approx({1: 8 / 10.5, 2: 2.5 / 10.5})
    assert model.survival(4.5) == model.density(4.5) == model.density(7, 2) == model.probability(1, deferred=6) == 0
    assert model.single_probability(7, 1) == 1
    assert model.single_probability(7, 2) == approx(0.7)


def test_an_unbounded_force_may_be_a_plain_function_before_its_limit():
    assert DecrementModel({1: lambda t: 1 / (5 - t), 2: 0}).probability(4.99, 1) == approx(4.99 / 5, 1e-9)


def test_a_simulation_of_competing_times_agrees():
    model = DecrementModel({"wear": lambda t: 0.02 * t, "shock": 0.05, "age": DeMoivre(30)})
    random, size = np.random.default_rng(1), 200_000
    times = np.array([10 * random.weibull(2, size), random.exponential(20, size), random.uniform(0, 30, size)])
    time, cause = times.min(axis=0), times.argmin(axis=0)
    insurance = model.insurance({"wear": 1, "age": 3}, force_of_interest=0.04, term=8, deferred=2)
    for exact, sample in [
        (model.expectation(), time),
        (model.cause_distribution()["shock"], cause == 1),
        (insurance, np.array([1, 0, 3])[cause] * np.exp(-0.04 * time) * ((time > 2) & (time < 10))),
    ]:
        assert exact == approx(sample.mean(), abs=4 * sample.std() / math.sqrt(size))


@pytest.mark.parametrize(
    "force",
    [
        lambda t: 0.00022 + 2.7e-6 * 1.124 ** (40 + t),
        lambda t: 1e7,
        lambda t: 0.5 / math.sqrt(t),
    ],
    ids=["makeham", "huge", "infinite at entry"],
)
def test_everyone_leaves_by_some_cause(force):
    model = DecrementModel({1: force, 2: 0.01})
    assert sum(model.cause_distribution().values()) == approx(1, abs=1e-8)
    assert model.survival(1e5) == 0


def test_a_force_that_jumps_within_a_year():
    model = DecrementModel({1: lambda t: 0 if t < 2.3 else 0.8}, breaks=[2.3])
    assert model.survival(2.3001) == approx(math.exp(-0.00008), 1e-12)
    assert model.expectation() == approx(2.3 + 1 / 0.8, 1e-10)


def test_a_force_that_fades_leaves_some_for_ever():
    model = DecrementModel({1: lambda t: math.exp(-t)})
    assert model.probability() == approx(1 - math.exp(-1))
    with pytest.raises(InputError, match="not finite"):
        model.expectation()


def test_no_force_no_exit():
    assert DecrementModel({1: 0}).probability() == 0
    assert DecrementModel({1: 0}).expectation(7) == 7


def test_the_model_keeps_its_own_copy():
    forces = {1: 0.1}
    model = DecrementModel(forces)
    forces[1] = 9
    assert model.force(0) == 0.1


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: DecrementModel({}), "at least one cause"),
        (lambda: DecrementModel([0.1, 0.2]), "dictionary"),
        (lambda: DecrementModel({None: 0.1}), "string or an integer"),
        (lambda: DecrementModel({1: -0.1}), "cause 1 must be at least 0"),
        (lambda: DecrementModel({1: math.nan}), "finite number"),
        (lambda: DecrementModel({1: lambda t: 1 - t}).survival(2), "at time 1.5 must be at least 0"),
        (lambda: DecrementModel({1: lambda t: math.nan}).probability(1), "finite number"),
        (lambda: DecrementModel({1: lambda t: 1 / t}).force(0), "cannot be computed at time 0"),
        (lambda: DecrementModel({1: lambda t: 1 / t}).survival(1), "cannot be integrated"),
        (lambda: DecrementModel({1: DeMoivre(5)}).force(5), "before its limit"),
        (lambda: DecrementModel({1: 0}).expectation(), "not finite"),
        (lambda: DecrementModel({1: 0}).cause_distribution(1), "Nobody leaves"),
        (lambda: DeMoivre(0), "above 0"),
        (lambda: MODEL.probability(1, "dead"), "no cause 'dead'; the causes are 'death', 'lapse'"),
        (lambda: MODEL.probability(-1), "term must be at least 0"),
        (lambda: MODEL.insurance({"fire": 1}, force_of_interest=0.05), "no cause 'fire'"),
        (lambda: MODEL.annuity(force_of_interest=-0.6), "not finite"),
        (lambda: MODEL.annuity(force_of_interest=-9, term=900), "not finite"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_constant_forces_load_no_heavy_library():
    code = (
        "import sys, solvers.decrements as d; d.DecrementModel({1: 0.1}).expectation();"
        "sys.exit(bool({'scipy', 'sympy', 'pandas'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
