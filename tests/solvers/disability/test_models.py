"""The solver against the paper's closed forms, which are numbered as there."""

import subprocess
import sys
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from solvers import InputError
from solvers.decrements import dependent_rates
from solvers.disability import (
    PracticalModel,
    RationalModelA,
    RationalModelB,
    chuard_1993,
    disabled_mortality_from_prevalence,
)
from solvers.disability.models import DisabilityModel

# Active mortality, disabled mortality, disablement, recovery, and disabled lives for each active one.
CASES = st.tuples(st.floats(0, 0.1), st.floats(0, 0.3), st.floats(0.05, 0.3), st.floats(0, 0.4), st.floats(0, 0.05))


def one_year(kind, qa=0.01, qi=0.05, i=0.02, r=0.2, ratio=0.05, **changes):
    rates = {"active_mortality": [qa], "disabled_mortality": [qi], "disablement": [i]}
    if kind in (RationalModelA, RationalModelB):
        rates["recovery"] = [r]
    return kind(**{"first_age": 50, "active": 1, "disabled": ratio} | rates | changes)


def ends(model):
    return model.years[-1].next_active, model.years[-1].next_disabled


@given(CASES)
def test_recursions_9_10_17_and_18(case):
    qa, qi, i, r, ratio = case
    entrants = i * (1 - qa / 2) * (1 - qi) / (1 - qi / 2)
    recovered = ratio * r * (1 - qi / 2) * (1 - qa) / (1 - qa / 2)
    assert ends(one_year(PracticalModel, *case)) == approx(((1 - qa) * (1 - i), ratio * (1 - qi) + entrants), 1e-12)
    assert ends(one_year(RationalModelA, *case)) == approx(
        ((1 - qa) * (1 - i) + recovered, ratio * (1 - qi) * (1 - r) + entrants), 1e-12
    )


@given(CASES)
def test_model_b_is_a_chain_of_double_decrements(case):
    qa, qi, i, r, ratio = case

    def paths(lives, death, move, other_death, back):
        first = dependent_rates({"death": death, "move": move}, "uniform_single")
        half = {"death": other_death / (2 - other_death), "back": back / (2 - back)}
        second = dependent_rates(half, "uniform_single")
        movers = lives * first["move"]
        last_quarter = 1 - death / (4 - 3 * death)
        return (
            lives * (1 - sum(first.values())),
            movers * (1 - sum(second.values())),
            movers * second["back"] * last_quarter,
        )

    year = one_year(RationalModelB, *case).year(50)
    assert (year.stayed_active, year.became_disabled, year.became_disabled_then_recovered) == approx(
        paths(1, qa, i, qi, r), 1e-10
    )
    assert (year.stayed_disabled, year.recovered, year.recovered_then_relapsed) == approx(
        paths(ratio, qi, r, qa, i), 1e-10
    )


@pytest.mark.parametrize("kind", [PracticalModel, RationalModelA, RationalModelB])
@given(case=CASES)
def test_equal_mortalities_are_the_general_mortality(kind, case):
    assert one_year(kind, case[0], case[0], *case[2:]).year(50).general_mortality == approx(case[0])


@given(CASES)
def test_formula_23_keeps_both_groups(case):
    qa, qi, i, r, ratio = case
    model = one_year(RationalModelA, *case)
    for match in ("active", "disabled"):
        practical = model.to_practical(match=match)
        assert practical.disablement[0] == approx(i - ratio * r * (1 - qi / 2) / (1 - qa / 2), 1e-10)
        assert ends(practical) == approx(ends(model), 1e-10)


@given(CASES)
def test_formulas_35_to_39(case):
    qa, qi, i, r, ratio = case
    model = one_year(RationalModelB, *case)
    half, quarter = (1 - qi / 2) / (1 - qa / 2), (1 - 3 * qi / 4) / (1 - 3 * qa / 4)
    from_active = i * (1 - quarter / half * r / (2 - r)) - ratio * r * half * (1 - i) / (1 - i / 2)
    from_disabled = i * (1 - r) / (1 - r / 2) - ratio * r * (1 - half / quarter * i / (2 - i)) * half
    assert model.to_practical().disablement[0] == approx(from_active, 1e-10)
    assert model.to_practical(match="disabled").disablement[0] == approx(from_disabled, 1e-10)
    assert from_active == approx(1 - ends(model)[0] / (1 - qa), 1e-10)
    simpler = model.to_rational_a()
    disablement = from_active / (1 - ratio * r / i * half)
    assert (*simpler.disablement, *simpler.recovery) == approx((disablement, r * disablement / i), 1e-10)


@given(CASES)
def test_every_conversion_can_be_undone(case):
    for kind, back in [(RationalModelA, "to_rational_a"), (RationalModelB, "to_rational_b")]:
        model = one_year(kind, *case)
        for other in (model.to_practical(), model.to_rational_a([0.1]), model.to_rational_b([0.1])):
            assert getattr(other, back)(model.recovery).disablement == approx(model.disablement, 1e-10)


@pytest.mark.parametrize("match", ["active", "disabled"])
def test_the_matched_group_is_equal_at_every_age(match):
    paper = chuard_1993()
    for model, other in [
        (paper.rational_b, paper.rational_b.to_practical(match=match)),
        (paper.rational_a, paper.rational_a.to_rational_b(paper.rational_b.recovery, match=match)),
    ]:
        assert [getattr(year, match) for year in other.years] == approx(
            [getattr(year, match) for year in model.years], 1e-10
        )


def test_b_converts_to_a_when_recoveries_outweigh_disablements():
    model = one_year(RationalModelB, ratio=0.5)
    assert ends(model.to_rational_a())[0] == approx(ends(model)[0], 1e-12)
    with pytest.raises(InputError, match=r"At age 50 .* recoveries outweigh"):
        model.to_practical()


def test_no_moves_convert_to_no_moves():
    model = one_year(RationalModelB, i=0, r=0).to_rational_a()
    assert model.disablement == model.recovery == (0,)


def test_prevalence_gives_back_the_disabled_mortality():
    years = chuard_1993().rational_a.years
    for year, following in pairwise(years):
        assert disabled_mortality_from_prevalence(
            prevalence=year.prevalence,
            next_prevalence=following.prevalence,
            general_mortality=year.general_mortality,
            dependent_disablement=year.disablement * (1 - year.active_mortality / 2),
            disabled_exit=1 - (1 - year.disabled_mortality) * (1 - year.recovery),
        ) == approx(year.disabled_mortality, 1e-9)


def test_rates_round_half_up():
    assert one_year(PracticalModel, i=0.0125).rounded(3).disablement == (0.013,)


def from_prevalence(**changes):
    figures = {"prevalence": 0.05, "next_prevalence": 0.06, "general_mortality": 0.01}
    return disabled_mortality_from_prevalence(
        **figures | {"dependent_disablement": 0.02, "disabled_exit": 0.1} | changes
    )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: one_year(DisabilityModel), "Choose a model"),
        (lambda: one_year(RationalModelA, r=1.2), "recovery rate at age 50 must be at most 1, not"),
        (lambda: one_year(RationalModelA, qa=float("nan")), "active mortality rate at age 50 must be a finite"),
        (lambda: one_year(RationalModelB, recovery=[0.1, 0.1]), "'recovery' has 2"),
        (lambda: one_year(PracticalModel, disablement=0.1), "one figure for each age"),
        (lambda: one_year(PracticalModel, active=-1), "active lives must be at least 0"),
        (lambda: one_year(PracticalModel, active=0, disabled=0), "Nobody is alive at age 50"),
        (lambda: one_year(PracticalModel).year(49), "age must be at least 50, not 49"),
        (lambda: one_year(PracticalModel).to_rational_a(), "give the recovery rates"),
        (lambda: one_year(PracticalModel).to_rational_b([0.1, 0.1]), "'recovery' has 2"),
        (lambda: one_year(PracticalModel, ratio=9).to_rational_a([0.5]), "too few lives would be disabled"),
        (lambda: one_year(RationalModelB).to_practical(match="both"), "not 'both'"),
        (lambda: from_prevalence(next_prevalence=0.2), "figures disagree"),
        (lambda: from_prevalence(dependent_disablement=0), "Nobody becomes disabled"),
        (lambda: from_prevalence(prevalence=5), "prevalence must be at most 1, not"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_converting_loads_no_heavy_library():
    code = (
        "import sys, solvers.disability as d; d.chuard_1993().rational_b.to_rational_a();"
        "sys.exit(bool({'scipy', 'sympy', 'pandas'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
