"""The review exercises against the life solver."""

import math

import pytest

from exercises import UserError, load_bank, make_problem
from grader import grade
from solvers.life import CONTINUOUS, ILLUSTRATIVE, STANDARD_SELECT, STANDARD_ULTIMATE
from solvers.policy import Policy
from tests.exercises.second_route import assert_agrees
from tests.exercises.typed_on_draws import drawn, refused, result
from tests.sweeps import seeds


def uniform_deaths(g):
    """Summed and integrated over a table whose deaths are uniform, with no α, β or i/δ."""
    basis = STANDARD_ULTIMATE.table(g.x).at(g.i)
    return {
        "whole_life": basis.insurance(g.x, frequency=CONTINUOUS),
        "endowment": basis.endowment_insurance(g.x, g.n, frequency=CONTINUOUS),
        "annuity": basis.annuity_due(g.x, frequency=g.m),
        "temporary": basis.annuity_due(g.x, g.n, frequency=g.m),
    }


def woolhouse(g):
    basis = ILLUSTRATIVE.at(g.i)
    return {
        "two_terms": basis.annuity_due(g.x, frequency=g.m, method="woolhouse2"),
        "force": -(math.log(ILLUSTRATIVE.survival(g.x - 1, 1)) + math.log(ILLUSTRATIVE.survival(g.x, 1))) / 2,
        "three_terms": basis.annuity_due(g.x, frequency=g.m, method="woolhouse3_estimated"),
        "temporary": basis.annuity_due(g.x, g.n, frequency=g.m, method="woolhouse3_estimated"),
    }


def select_table(g):
    anne, bruno = STANDARD_SELECT.life(g.x), STANDARD_SELECT.life(g.x - 1, 1)
    return {
        "survives": anne.survival(g.n),
        "selected_last_year": bruno.failure(2),
        "deferred": anne.failure(2, deferred=g.defer),
        "fractional": STANDARD_SELECT.table(g.x).life(g.x + g.s).failure(1),
    }


def recursions_and_deferred_annuities(g):
    basis = STANDARD_ULTIMATE.at(g.i)
    return {
        "annuity": basis.annuity_due(g.x),
        "insurance": basis.insurance(g.x),
        "deferred": basis.annuity_due(g.x, deferred=g.n),
        "premium": Policy(basis, g.x, annuity=g.pension, annuity_start=g.n, premium_term=g.n).net_premium,
    }


ROUTES = {"A1": uniform_deaths, "A2": woolhouse, "A3": select_table, "A4": recursions_and_deferred_annuities}


@pytest.mark.parametrize("exercise_id", ROUTES)
def test_a_second_route_agrees(exercise_id):
    assert_agrees(exercise_id, ROUTES[exercise_id])


@pytest.mark.parametrize("seed", range(1, 6))
def test_three_terms_come_close_to_the_exact_annuity(seed):
    problem = make_problem(load_bank()["A2"], seed)
    x, n, m, i = (problem.givens[name] for name in "xnmi")
    for part, term in (("three_terms", None), ("temporary", n)):
        exact = ILLUSTRATIVE.at(i).annuity_due(x, term, frequency=m)
        assert problem.keys[part].answer == pytest.approx(exact, abs=1e-4)


@pytest.mark.parametrize(
    ("exercise_id", "givens"),
    [
        ("A1", {"x": 20, "n": 1, "m": 365, "i": 0.001}),
        ("A2", {"x": 30, "n": 1, "i": 0}),
        ("A3", {"x": 21, "n": 2, "defer": 1, "s": 0.99}),
        ("A4", {"x": 20, "n": 2, "i": 0}),
    ],
)
def test_edge_cases_set_by_hand(exercise_id, givens):
    assert_agrees(exercise_id, ROUTES[exercise_id], seeds=[None], givens=givens)


@pytest.mark.parametrize(
    ("exercise_id", "givens", "reason"),
    [
        ("A1", {"i": 0}, "must be between"),
        ("A2", {"x": 0}, "The table runs"),
        ("A3", {"x": 20}, "The table runs"),
        ("A4", {"n": 70}, "The table runs"),
    ],
)
def test_senseless_givens_are_refused(exercise_id, givens, reason):
    with pytest.raises(UserError, match=reason):
        make_problem(load_bank()[exercise_id], givens=givens)


def test_a_fractional_age_from_rates_rounded_to_five_decimals_is_correct():
    for seed in seeds(40):
        problem = make_problem(load_bank()["A3"], seed)
        life, s = STANDARD_SELECT.life(problem.givens["x"]), problem.givens["s"]
        first, second = (round(1 - life.survival(k + 1) / life.survival(k), 5) for k in (0, 1))
        typed = f"{1 - round((1 - first) / (1 - s * first), 5) * round(1 - s * second, 5):.6f}"
        assert grade(problem, {"fractional": typed}, "en")["fractional"].verdict == "correct", seed


def r(value):
    return round(value, 5)


def uniform_deaths_by_hand(g):
    basis, end = STANDARD_ULTIMATE.at(g.i), g.x + g.n
    a, a_end = (round(basis.annuity_due(x), 4) for x in (g.x, end))
    A, A_end, E = r(basis.insurance(g.x)), r(basis.insurance(end)), r(basis.pure_endowment(g.x, g.n))
    d, nominal, in_advance = (round(k * ((1 + g.i) ** (1 / k) - 1), 8) for k in (-1, g.m, -g.m))
    alpha, beta = r(g.i * d / (nominal * in_advance)), r((g.i - nominal) / (nominal * in_advance))
    at_death, sooner = r(g.i / r(math.log(1 + g.i))), r(g.i / nominal)
    term, yearly = r(A - r(E * A_end)), r(a - r(E * a_end))
    yield "whole_life", at_death * A
    yield "whole_life", at_death * r(1 - r(d) * a)
    yield "endowment", r(at_death * term) + E
    yield "endowment", r(at_death * r(1 - r(d) * yearly - E)) + E
    yield "annuity", alpha * a - beta
    yield "annuity", r(sooner * r(d / in_advance)) * a - r((sooner - 1) / in_advance)
    yield "annuity", (1 - r(sooner * A)) / in_advance
    yield "temporary", alpha * yearly - r(beta * (1 - E))
    yield "temporary", r(alpha * a - beta) - E * r(alpha * a_end - beta)
    yield "temporary", (1 - r(sooner * term) - E) / in_advance


def woolhouse_by_hand(g):
    basis, delta = ILLUSTRATIVE.at(g.i), r(math.log(1 + g.i))
    second, third = r((g.m - 1) / (2 * g.m)), r((g.m**2 - 1) / (12 * g.m**2))

    def force(x):
        lives = [round(ILLUSTRATIVE.survivors(age), 2) for age in (x - 1, x, x + 1)]
        return r(-(r(math.log(r(lives[1] / lives[0]))) + r(math.log(r(lives[2] / lives[1])))) / 2)

    def for_life(x):
        return r(round(basis.annuity_due(x), 4) - second - r(third * (delta + force(x))))

    yield "two_terms", round(basis.annuity_due(g.x), 4) - second
    yield "force", force(g.x)
    yield "three_terms", for_life(g.x)
    yield "temporary", for_life(g.x) - r(r(basis.pure_endowment(g.x, g.n)) * for_life(g.x + g.n))


def select_table_by_hand(g):
    def p(start, stop, x=g.x):
        return r(round(STANDARD_SELECT.survivors(x, stop), 2) / round(STANDARD_SELECT.survivors(x, start), 2))

    yield "survives", p(0, 2) * p(2, g.n)
    yield "selected_last_year", 1 - p(1, 2, g.x - 1) * p(2, 3, g.x - 1)
    yield "deferred", p(0, g.defer) - p(0, g.defer + 2)
    yield "deferred", r(p(0, g.defer) * (1 - p(g.defer, g.defer + 2)))


def recursions_by_hand(g):
    basis, v, d = STANDARD_ULTIMATE.at(g.i), r(1 / (1 + g.i)), round(g.i / (1 + g.i), 7)
    now, next_year, later = (round(STANDARD_ULTIMATE.survivors(g.x + k), 1) for k in (0, 1, g.n))
    p, cover = r(next_year / now), r(basis.insurance(g.x + 1))
    annuity = 1 + r(v * p) * round(basis.annuity_due(g.x + 1), 4)
    deferred = r(r(v**g.n) * r(later / now)) * round(basis.annuity_due(g.x + g.n), 4)
    yield "annuity", annuity
    yield "insurance", r(v * (1 - p)) + r(r(v * p) * cover)
    yield "insurance", v * r(1 - p + r(p * cover))
    yield "insurance", 1 - r(d * round(annuity, 4))
    yield "deferred", deferred
    yield "premium", g.pension * r(deferred) / r(annuity - deferred)


BY_HAND = {"A1": uniform_deaths_by_hand, "A2": woolhouse_by_hand, "A3": select_table_by_hand, "A4": recursions_by_hand}


@pytest.mark.parametrize("exercise_id", BY_HAND)
def test_each_route_at_five_decimals_is_correct(exercise_id):
    assert refused(exercise_id, BY_HAND[exercise_id]) == []


def uniform_deaths_rivals(g):
    basis = STANDARD_ULTIMATE.at(g.i)
    yield "endowment", basis.endowment_insurance(g.x, g.n), "paid_at_year_end"
    yield "annuity", basis.annuity_due(g.x, frequency=g.m, method="woolhouse2"), "woolhouse_for_udd"
    yield "annuity", basis.annuity_due(g.x, frequency=g.m, method="woolhouse3"), "three_terms_for_udd"
    yield "temporary", basis.annuity_due(g.x, g.n, frequency=g.m, method="woolhouse2"), "woolhouse_for_udd"


def woolhouse_rivals(g):
    def annuity(method, term=None):
        return ILLUSTRATIVE.at(g.i).annuity_due(g.x, term, frequency=g.m, method=method)

    yield "two_terms", annuity("woolhouse3_estimated"), "three_terms_for_two"
    yield (
        "force",
        (ILLUSTRATIVE.death_probability(g.x - 1) + ILLUSTRATIVE.death_probability(g.x)) / 2,
        "rates_averaged_for_force",
    )
    for part, term in (("three_terms", None), ("temporary", g.n)):
        yield part, annuity("woolhouse2", term), "third_term_left_out"
        yield part, annuity("uniform", term), "udd_for_woolhouse"


def select_table_rivals(g):
    yield "deferred", STANDARD_ULTIMATE.life(g.x).failure(2, deferred=g.defer), "ultimate_for_select"
    yield "deferred", STANDARD_SELECT.life(g.x).failure(g.defer + 2), "early_exits_counted"


def recursions_rivals(g):
    basis, v, q = STANDARD_ULTIMATE.at(g.i), 1 / (1 + g.i), STANDARD_ULTIMATE.death_probability(g.x)
    yield "annuity", 1 + v * basis.annuity_due(g.x + 1), "first_year_survival_left_out"
    yield "insurance", q + v * (1 - q) * basis.insurance(g.x + 1), "first_year_deaths_undiscounted"
    yield "premium", g.pension * basis.annuity_due(g.x, deferred=g.n) * (1 - v) / (1 - v**g.n), "premiums_certain"


RIVALS = {"A1": uniform_deaths_rivals, "A2": woolhouse_rivals, "A3": select_table_rivals, "A4": recursions_rivals}


@pytest.mark.parametrize("exercise_id", RIVALS)
def test_a_rival_method_is_refused_and_named(exercise_id):
    named = {}
    for problem, g in drawn(exercise_id):
        for part, value, mistake in RIVALS[exercise_id](g):
            found = result(problem, part, value)
            # Hasty rounding can land on the same value, and the grader then gives both causes.
            assert found.verdict in ("mistake", "imprecise"), (problem.seed, part, mistake)
            named.setdefault((part, mistake), []).append(found.mistake == mistake)
    assert {rival: sum(hits) for rival, hits in named.items() if sum(hits) < 0.9 * len(hits)} == {}


@pytest.mark.parametrize(
    ("exercise_id", "givens", "part", "typed", "mistake"),
    [
        ("A1", {"x": 53, "n": 18, "m": 4, "i": 0.04}, "annuity", "18.2202", "woolhouse_for_udd"),
        (
            "A4",
            {"x": 55, "n": 12, "pension": 15_000, "i": 0.05},
            "insurance",
            "0.23534",
            "first_year_deaths_undiscounted",
        ),
    ],
)
def test_a_near_miss_by_a_wrong_method_is_diagnosed(exercise_id, givens, part, typed, mistake):
    found = grade(make_problem(load_bank()[exercise_id], givens=givens), {part: typed}, "en")[part]
    assert (found.credit, found.mistake) == (0, mistake)
