"""The yearly chains, held to the matrix solver."""

import pytest

from exercises import UserError, load_bank, make_problem
from solvers.chains import MarkovChain
from tests.exercises.second_route import assert_agrees
from tests.exercises.written_work import assert_diagnosed, assert_follows_through, refused_work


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


def after(row, *matrices):
    for matrix in matrices:
        row = [
            sum(share * entry for share, entry in zip(row, column, strict=True)) for column in zip(*matrix, strict=True)
        ]
    return row


def living(p01, p02, p10, p12):
    return [[1 - p01 - p02, p01, p02], [p10, 1 - p10 - p12, p12], [0, 0, 1]]


def yearly_matrices(g):
    return [living(*row) for row in zip(g.p01, g.p02, g.p10, g.p12, strict=True)]


def waiver_rows(g):
    matrix = living(g.p_hs, 1 - g.p_hh - g.p_hs, g.p_sh, g.p_sd)
    return [after([1, 0, 0], *[matrix] * k) for k in range(g.n + 1)]


def critical_illness_by_hand(g):
    matrix = living(g.p_si, g.p_sm, 0, g.p_im)
    for k in (2, 3):
        healthy, critical, dead = after([1, 0, 0], *[matrix] * k)
        yield from ((f"s{k}", healthy), (f"i{k}", critical), (f"m{k}", dead), (f"m{k}", 1 - healthy - critical))


def changing_chain_by_hand(g):
    first, second, third = yearly_matrices(g)
    yield "healthy3", after(first[0], second, third)[0]
    yield "healthy3", after(first[0], [after(row, third) for row in second])[0]
    yield "dead_from1", 1 - sum(after(second[1], third)[:2])


def machine_by_hand(g):
    """Backwards, in dollars."""
    a = b = c = d = 0
    for _ in range(g.n):
        paid = g.payment + a
        a, b, c, d = (g.v * (p * paid + (1 - p) * rest) for p, rest in ((g.p_aa, b), (g.p_ba, c), (g.p_ca, d), (1, 0)))
    yield "apv", a


def waiver_by_hand(g):
    rows, v = waiver_rows(g), 1 / (1 + g.i)
    benefits = g.benefit * sum(v**k * (rows[k][2] - rows[k - 1][2]) for k in range(1, g.n + 1))
    annuity = sum(v**k * rows[k][0] for k in range(g.n))
    yield from (("benefits", benefits), ("annuity", annuity))
    yield from (("premium", benefits / annuity), ("premium", benefits / round(annuity, 4)))


def critical_illness_rivals(g):
    yield "i3", "no_stay_after", after([1, 0, 0], *[living(g.p_si, g.p_sm, 0, 0)] * 3)[1]
    yield "m3", "one_mortality_for_all", after([1, 0, 0], *[living(g.p_si, g.p_sm, 0, g.p_sm)] * 3)[2]
    yield "i2", "yearly_transitions_added", 2 * g.p_si


def changing_chain_rivals(g):
    first, second, third = yearly_matrices(g)
    yield "sick2", "matrices_reversed", after(second[0], first)[1]
    yield "healthy3", "matrices_reversed", after(third[0], second, first)[0]
    yield "dead_from1", "matrices_reversed", after(third[1], second)[2]


def machine_rivals(g):
    certain = g.payment * g.v * (1 - g.v**g.n) / (1 - g.v)
    yield from (("apv", "paid_in_every_state", certain), ("apv", "one_year_probability_throughout", g.p_aa * certain))


def waiver_rivals(g):
    rows, v = waiver_rows(g), 1 / (1 + g.i)
    yield "benefits", "deaths_paid_again", g.benefit * sum(v**k * row[2] for k, row in enumerate(rows))
    yield "annuity", "paid_in_every_state", (1 - v**g.n) / (1 - v)
    yield "annuity", "no_recovery", sum((v * g.p_hh) ** k for k in range(g.n))


BY_HAND = {
    "2.1": critical_illness_by_hand,
    "2.2": changing_chain_by_hand,
    "2.3": machine_by_hand,
    "2.4": waiver_by_hand,
}
RIVALS = {"2.1": critical_illness_rivals, "2.2": changing_chain_rivals, "2.3": machine_rivals, "2.4": waiver_rivals}


def test_a_complement_of_the_students_own_answers_follows_through():
    assert_follows_through("2.1", {"s2": 0.83, "i2": 0.09, "m2": 0.08})


@pytest.mark.parametrize("exercise_id", BY_HAND)
def test_work_at_five_decimals_is_correct(exercise_id):
    assert refused_work(exercise_id, BY_HAND[exercise_id]) == []


@pytest.mark.parametrize("exercise_id", RIVALS)
def test_wrong_methods_are_diagnosed(exercise_id):
    assert_diagnosed(exercise_id, RIVALS[exercise_id])
