"""The yearly chains, held to the matrix solver."""

import pytest

from exercises import UserError, load_bank, make_problem
from solvers.chains import MarkovChain
from tests.exercises.second_route import assert_agrees


def critical_illness(g):
    chain = MarkovChain.from_transitions({("s", "i"): g.p_si, ("s", "m"): g.p_sm, ("i", "m"): g.p_im})
    return {f"{state}{k}": chain.probability("s", state, k) for k in (1, 2, 3) for state in "sim"}


def changing_chain(g):
    chain = MarkovChain.from_transitions({("0", "1"): g.p01, ("0", "2"): g.p02, ("1", "0"): g.p10, ("1", "2"): g.p12})
    return {
        "sick2": chain.probability("0", "1", 2),
        "healthy3": chain.probability("0", "0", 3),
        "always3": chain.stay_probability("0", 3),
        "dead_from1": chain.probability("1", "2", 2, start=1),
    }


def machine(g):
    onward = {("a", "b"): 1 - g.p_aa, ("b", "c"): 1 - g.p_ba, ("c", "d"): 1 - g.p_ca}
    chain = MarkovChain.from_transitions({**onward, ("b", "a"): g.p_ba, ("c", "a"): g.p_ca, ("d", "a"): 1})
    return {"apv": chain.state_value("a", {"a": g.payment}, years=g.n, interest=1 / g.v - 1, timing="end")}


def waiver(g):
    deaths = {("h", "d"): 1 - g.p_hh - g.p_hs, ("s", "d"): g.p_sd}
    chain = MarkovChain.from_transitions({("h", "s"): g.p_hs, ("s", "h"): g.p_sh, **deaths})
    benefits = chain.transition_value("h", dict.fromkeys(deaths, g.benefit), years=g.n, interest=g.i)
    annuity = chain.state_value("h", {"h": 1}, years=g.n, interest=g.i, timing="start")
    return {"benefits": benefits, "annuity": annuity, "premium": benefits / annuity}


ROUTES = {"2.1": critical_illness, "2.2": changing_chain, "2.3": machine, "2.4": waiver}


@pytest.mark.parametrize("exercise", load_bank().in_topic("markov_chains"), ids=lambda exercise: exercise.id)
def test_second_route(exercise):
    assert_agrees(exercise.id, ROUTES[exercise.id])


@pytest.mark.parametrize(
    ("exercise_id", "givens"),
    [
        ("2.1", {"p_im": 1}),
        ("2.1", {"p_si": 0.75, "p_sm": 0.25}),
        ("2.2", {"p10": [0, 0, 0]}),
        ("2.3", {"n": 2}),
        ("2.3", {"n": 12}),
        ("2.3", {"p_aa": 0, "p_ba": 0, "p_ca": 0, "n": 4}),
        ("2.4", {"n": 10, "i": 0}),
    ],
)
def test_edge_cases(exercise_id, givens):
    assert_agrees(exercise_id, ROUTES[exercise_id], seeds=[None], givens=givens)


@pytest.mark.parametrize(
    ("exercise_id", "givens"),
    [("2.1", {"p_si": 0.98}), ("2.2", {"p10": [0.3, 0.3, 0.9]}), ("2.2", {"p01": [1, 0, 0]}), ("2.4", {"p_hs": 0.3})],
)
def test_a_row_over_one_is_refused(exercise_id, givens):
    with pytest.raises(UserError, match="more than 1"):
        make_problem(load_bank()[exercise_id], givens=givens)
