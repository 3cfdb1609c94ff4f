import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from solvers import InputError
from solvers.decrements import DecrementModel, DeMoivre, dependent_rates, single_rates
from solvers.decrements.associated import Assumption

RATES = st.lists(st.just(0.0) | st.floats(1e-6, 0.9), min_size=1, max_size=5).map(lambda rates: dict(enumerate(rates)))
MOMENTS = st.dictionaries(st.integers(0, 4), st.sampled_from([0, 0.25, 0.5, 1]) | st.floats(0, 1), max_size=3)
every_assumption = pytest.mark.parametrize("assumption", Assumption)


def forces_under(assumption, single):
    if assumption is Assumption.UNIFORM_SINGLE:
        return {cause: DeMoivre(1 / rate) if rate else 0 for cause, rate in single.items()}
    if assumption is Assumption.CONSTANT_FORCE:
        return {cause: -math.log(1 - rate) for cause, rate in single.items()}
    joint = dependent_rates(single, assumption)
    return {cause: lambda t, rate=rate: rate / (1 - t * sum(joint.values())) for cause, rate in joint.items()}


@every_assumption
@given(rates=st.lists(st.floats(0.001, 0.5), min_size=1, max_size=4), fraction=st.floats(0, 1))
def test_both_directions_agree_with_integrating_the_forces(assumption, rates, fraction):
    single = dict(enumerate(rates))
    model = DecrementModel(forces_under(assumption, single))
    assert {j: model.single_probability(1, j) for j in single} == approx(single)
    assert dependent_rates(single, assumption, fraction=fraction) == approx(
        {j: model.probability(fraction, j) for j in single}, 1e-9
    )
    assert single_rates(dependent_rates(single, assumption), assumption, fraction=fraction) == approx(
        {j: model.single_probability(fraction, j) for j in single}, 1e-9
    )


@every_assumption
@given(single=RATES, moments=MOMENTS, fraction=st.floats(0, 1))
def test_round_trip_with_fixed_times(assumption, single, moments, fraction):
    moments = {cause: moment for cause, moment in moments.items() if cause in single}
    joint = dependent_rates(single, assumption, moments=moments)
    assert single_rates(joint, assumption, moments=moments) == approx(single, abs=1e-9)
    part = {"fraction": fraction, "moments": moments}
    survival = math.prod(1 - rate for rate in single_rates(joint, assumption, **part).values())
    assert 1 - sum(dependent_rates(single, assumption, **part).values()) == approx(survival, abs=1e-9)


@every_assumption
def test_the_start_and_the_end_of_the_year(assumption):
    joint = dependent_rates({"end": 0.5, "all year": 0.1, "start": 0.2}, assumption, moments={"end": 1, "start": 0})
    assert joint == approx({"start": 0.2, "all year": 0.08, "end": 0.36})


@pytest.mark.parametrize(
    ("assumption", "deaths", "present"),
    [
        ("uniform_single", 0.1 * (0.25 + 0.75 * 0.8), 1 - 0.025),
        ("constant_force", 1 - 0.9**0.25 + 0.8 * (0.9**0.25 - 0.9), 0.9**0.25),
        # Deaths d fall evenly, and 0.8 * (1 - d / 4) - 3 * d / 4 = 0.72 are left.
        ("uniform_joint", 0.08 / 0.95, 1 - 0.02 / 0.95),
    ],
)
def test_a_cause_at_the_first_quarter(assumption, deaths, present):
    single, moments = {"death": 0.1, "lapse": 0.2}, {"lapse": 0.25}
    assert dependent_rates(single, assumption, moments=moments) == approx({"death": deaths, "lapse": 0.2 * present})
    assert dependent_rates(single, assumption, moments=moments, fraction=0.2)["lapse"] == 0
    assert dependent_rates(single, assumption, moments=moments, fraction=0.25)["lapse"] == approx(0.2 * present)


@every_assumption
def test_causes_at_one_moment_act_in_the_order_given(assumption):
    assert dependent_rates({1: 0.5, 2: 0.2}, assumption, moments={2: 1, 1: 1}) == approx({1: 0.4, 2: 0.2})


@every_assumption
@pytest.mark.parametrize("moment", [0.5, 1])
def test_everyone_left_retires(assumption, moment):
    single, moments = {"death": 0.1, "retirement": 1}, {"retirement": moment}
    if assumption is Assumption.UNIFORM_JOINT and moment < 1:
        with pytest.raises(InputError, match="empties the group"):
            dependent_rates(single, assumption, moments=moments)
    else:
        joint = dependent_rates(single, assumption, moments=moments)
        assert sum(joint.values()) == approx(1)
        assert single_rates(joint, assumption, moments=moments) == approx(single)


def test_rates_of_one():
    assert dependent_rates({1: 1, 2: 0.2}, "uniform_single") == approx({1: 0.9, 2: 0.1})
    assert single_rates({1: 0.9, 2: 0.1}, "uniform_single") == approx({1: 1, 2: 0.2})
    assert single_rates({1: 0.5, 2: 0.5}, "uniform_single") == approx({1: 1, 2: 1})
    assert dependent_rates({1: 1, 2: 0.2}, "constant_force") == {1: 1, 2: 0}
    assert single_rates({1: 0.3, 2: 0.7, 3: 0}, "uniform_joint") == {1: 1, 2: 1, 3: 0}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: dependent_rates({1: 1.2}, "uniform_single"), "cause 1 must be at most 1, not"),
        (lambda: dependent_rates({1: 0.1}, "udd"), "no assumption 'udd'; choose from uniform_single"),
        (lambda: dependent_rates({1: 0.1}, "uniform_joint", fraction=2), "fraction"),
        (lambda: dependent_rates({1: 0.1}, "uniform_joint", moments={2: 1}), "no cause 2"),
        (lambda: dependent_rates({1: 0.1}, "uniform_joint", moments={1: 12}), "moment of cause 1"),
        (lambda: dependent_rates({1: 1, 2: 1}, "constant_force"), "cannot say how they share"),
        (lambda: single_rates({1: 0.6, 2: 0.5}, "constant_force"), "add up to 1.1"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
