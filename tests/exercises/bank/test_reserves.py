"""The exercises on yearly reserves, held to the general policy and to a student's book of tables."""

import json
import math
from pathlib import Path

import numpy as np
import pytest

from exercises import RATE, Chart, Timeline, UserError, Wording, Work, load_bank, make_problem
from exercises.engine.expressions import Quantity
from exercises.engine.writer import Writer
from exercises.shared import life_tables
from exercises.shared.life_tables import ANNUITY, DEATH_RATE, INSURANCE, SECOND_MOMENT, SURVIVORS, pure_endowment
from grader import grade
from solvers.life import ILLUSTRATIVE, STANDARD_ULTIMATE, Interest, LifeTable
from solvers.policy import Policy, PolicyYear
from tests.exercises.book import assert_book_work_is_correct, cents
from tests.exercises.second_route import assert_agrees

BANK = load_bank()
PUBLISHED = {
    record["id"]: record["answer"]
    for record in json.loads((Path(__file__).parents[2] / "data" / "published.json").read_text(encoding="utf-8"))
}


def premium_and_reserves(policy, g):
    return {
        "premium": policy.net_premium,
        "v1": policy.reserve(g.t1, "recursive"),
        "v2": policy.reserve(g.t2, "recursive"),
    }


def limited_premiums(g):
    policy = Policy(STANDARD_ULTIMATE.at(g.i), age=g.x, death_benefit=g.benefit, premium_term=g.pay_years)
    return premium_and_reserves(policy, g)


def term_losses(g):
    basis = ILLUSTRATIVE.at(Interest.from_force(g.delta))
    policy = Policy(basis, age=g.x, term=g.n, death_benefit=g.benefit, premium_term=g.pay_years)
    losses = {"loss1": policy.loss(g.t1).if_death_at(g.death1), "loss2": policy.loss(g.t2).if_death_at(g.death2)}
    return premium_and_reserves(policy, g) | losses


def stepped(g):
    benefits, pattern = [g.benefit_early] * g.change + [g.benefit_late], [g.multiple] * g.change + [1]
    return premium_and_reserves(Policy(ILLUSTRATIVE.at(g.i), g.x, death_benefit=benefits, premium_pattern=pattern), g)


def two_steps(g):
    basis = LifeTable.from_death_probabilities([*g.q, 0.5, 1], first_age=g.x).at(g.i)
    policy = Policy(basis, age=g.x, death_benefit=g.benefit, premium=g.premium)
    return {f"v{t}": policy.reserve(t, "retrospective") for t in (1, 2)}


def last_premium(g):
    paid_up = PolicyYear(premium=g.premium, benefit=g.benefit, interest=g.i, mortality=g.q[0]).roll_forward(g.v_start)
    later = PolicyYear(premium=0, benefit=g.benefit, interest=g.i, mortality=g.q[1]).roll_forward(paid_up)
    return {"v_paid": paid_up, "v_next": later, "insurance": later / g.benefit}


def annuity_ratio(g):
    return {"v": Policy(STANDARD_ULTIMATE.at(g.i), age=g.x, death_benefit=g.benefit).reserve(g.t, "recursive")}


def first_year(g):
    policy = Policy(ILLUSTRATIVE.at(g.i), age=g.x, death_benefit=g.benefit)
    return {"premium": policy.net_premium, "v1": policy.reserve(1), "v_fraction": policy.interpolated_reserve(g.s)}


def whole_life_variance(g):
    policy = Policy(STANDARD_ULTIMATE.at(g.i), age=g.x, death_benefit=g.benefit)
    variance = policy.loss(g.t).variance
    return {"premium": policy.net_premium, "v": policy.reserve(g.t), "variance": variance, "deviation": variance**0.5}


def endowment(g):
    policy = Policy(ILLUSTRATIVE.at(g.i), age=g.x, term=g.n, death_benefit=g.benefit, maturity_benefit=g.benefit)
    lives = [ILLUSTRATIVE.survivors(g.x + k) for k in range(g.t + 1)]
    premiums = sum(policy.net_premium * lives[k] * (1 + g.i) ** (g.t - k) for k in range(g.t))
    claims = sum(g.benefit * (lives[k] - lives[k + 1]) * (1 + g.i) ** (g.t - k - 1) for k in range(g.t))
    return {
        "premium": policy.net_premium,
        "past_premiums": premiums / lives[-1],
        "past_claims": claims / lives[-1],
        "v": policy.reserve(g.t),
        "variance": policy.loss(g.t).variance,
    }


def benefit_with_reserve(g):
    """An ordinary policy, whose benefits are reset from its own reserves until they stop moving."""
    basis = LifeTable.from_death_probabilities([*g.q, 1], first_age=g.x).at(g.i)
    reserves = [0, 0, g.maturity]
    for _ in range(10):
        benefits = [g.benefit + reserve for reserve in reserves]
        policy = Policy(basis, age=g.x, term=3, death_benefit=benefits, maturity_benefit=g.maturity)
        reserves = [policy.reserve(t) for t in (1, 2, 3)]
    return {"premium": policy.net_premium, "v1": reserves[0], "v2": reserves[1], "death_benefit": benefits[1]}


def surrender(g):
    policy = Policy(ILLUSTRATIVE.at(g.i), age=g.x, death_benefit=g.benefit)
    cash = policy.cash_value(g.t, share=g.surrender_rate, charge=g.surrender_charge, available_from=2)
    return {
        "premium": policy.net_premium,
        "v": policy.reserve(g.t, "recursive"),
        "cash_value": cash,
        "paid_up": policy.paid_up(g.t, cash),
        "extended_years": policy.extended_term(g.t, cash).years,
    }


ROUTES = {
    "7.1": limited_premiums,
    "7.2": term_losses,
    "7.3": stepped,
    "7.4": two_steps,
    "7.5": last_premium,
    "7.6": annuity_ratio,
    "7.8": first_year,
    "7.18": surrender,
    "R1": whole_life_variance,
    "R2": endowment,
    "R3": benefit_with_reserve,
}


@pytest.mark.parametrize("exercise_id", ROUTES)
def test_second_route(exercise_id):
    assert_agrees(exercise_id, ROUTES[exercise_id])


@pytest.mark.parametrize(
    ("exercise_id", "givens"),
    [
        ("7.1", {"t1": 20, "t2": 19}),
        ("7.1", {"pay_years": 1, "t1": 1, "i": 0}),
        ("7.2", {"death1": 24.5, "death2": 33.5}),
        ("7.2", {"death1": 31.5, "pay_years": 30}),
        ("7.2", {"death1": 10.1, "delta": 0, "t2": 20}),
        ("7.3", {"t1": 15, "t2": 14, "multiple": 1}),
        ("7.3", {"benefit_late": 80_000}),
        ("7.6", {"x": 20, "t": 80}),
        ("7.6", {"i": 0}),
        ("7.8", {"x": 0, "s": 0.5}),
        ("7.18", {"t": 1}),
        ("7.18", {"t": 2, "surrender_charge": 5000}),
        ("7.18", {"t": 45, "surrender_rate": 1, "surrender_charge": 0}),
        ("R2", {"t": 18}),
        ("R2", {"t": 10}),
        ("R3", {"i": 0, "maturity": 0, "q": [0.01, 0.02, 0.06]}),
    ],
)
def test_givens_at_the_edges_are_answered_and_worded(exercise_id, givens):
    problem = make_problem(BANK[exercise_id], givens=givens)
    expected = ROUTES[exercise_id](type("Givens", (), dict(problem.givens)))
    assert {part: key.answer for part, key in problem.keys.items()} == pytest.approx(expected, rel=1e-6, abs=1e-6)
    wording = Wording(problem, "fr")
    assert all(blocks for blocks in (wording.statement(), wording.solution()))
    results = grade(problem, {part: wording.shown(key) for part, key in problem.keys.items()}, "fr")
    assert {result.verdict for result in results.values()} == {"correct"}


@pytest.mark.parametrize(
    ("exercise_id", "givens", "reason"),
    [
        ("7.1", {"x": 15}, "from age 20 to 110.*age 15"),
        ("7.2", {"t2": 30}, "before the term"),
        ("7.2", {"pay_years": 31}, "at most n"),
        ("7.2", {"death1": 9.5}, "after t1"),
        ("7.2", {"death1": 14}, "anniversary"),
        ("7.4", {"q": [0.1, 1]}, "below 1"),
        ("7.5", {"v_start": 99_000}, "inconsistent"),
        ("7.6", {"t": 75}, "age 115"),
        ("7.8", {"s": 1}, "strictly between"),
        ("7.18", {"x": 105}, "age 115"),
        ("R2", {"t": 20}, "before the term"),
    ],
)
def test_impossible_givens_are_refused_with_the_reason(exercise_id, givens, reason):
    with pytest.raises(UserError, match=reason):
        make_problem(BANK[exercise_id], givens=givens)


@pytest.mark.parametrize(
    ("exercise_id", "points"),
    [
        ("7.1", {10: "v1", 25: "v2"}),
        ("7.2", {10: "v1", 25: "v2"}),
        ("7.3", {10: "v1", 20: "v2"}),
        ("7.4", {1: "v1", 2: "v2"}),
        ("7.5", {10: "v_paid", 11: "v_next"}),
        ("7.6", {10: "v"}),
        ("7.8", {0.25: "v_fraction", 1: "v1"}),
        ("7.18", {10: "v"}),
        ("R1", {10: "v"}),
        ("R2", {5: "v"}),
        ("R3", {1: "v1", 2: "v2"}),
    ],
)
def test_the_solution_has_a_timeline_and_a_curve_through_its_answers(exercise_id, points):
    problem = make_problem(BANK[exercise_id])
    timeline, chart = (block for block in Wording(problem, "en").solution() if not isinstance(block, str))
    assert (type(timeline), type(chart)) == (Timeline, Chart)
    for time, part in points.items():
        assert chart.series[0].function(time) == pytest.approx(problem.keys[part].answer)
    assert all(math.isfinite(s.function(t)) for s in chart.series for t in np.arange(chart.start, chart.stop + 1))


@pytest.mark.parametrize("givens", [{"x": 20, "t": 85}, {"i": 0.0001}])
def test_an_ill_conditioned_route_buys_no_tolerance(givens):
    key = make_problem(BANK["7.6"], givens=givens).keys["v"]
    assert key.tolerance < 0.003 * key.answer


def test_no_hint_gives_the_extended_term_away():
    hints = Wording(make_problem(BANK["7.18"]), "en").hints("extended_years")
    assert hints
    assert not any("14" in hint or "64" in hint for hint in hints)


def whole_life_reserves(g, book, t):
    premium = cents(g.benefit * book.A(g.x) / book.a(g.x))
    yield g.benefit * book.A(g.x + t) - premium * book.a(g.x + t)
    yield g.benefit * (1 - book.a(g.x + t) / book.a(g.x))
    yield g.benefit * (book.A(g.x + t) - book.A(g.x)) / (1 - book.A(g.x))
    yield (premium * book.a_for(g.x, t) - g.benefit * book.A_for(g.x, t)) / book.E(g.x, t)


def limited_by_book(g, book):
    yield "premium", (premium := cents(g.benefit * book.A(g.x) / book.a_for(g.x, g.pay_years)))
    yield "v1", g.benefit * book.A(g.x + g.t1) - premium * book.a_for(g.x + g.t1, g.pay_years - g.t1)
    yield "v1", (premium * book.a_for(g.x, g.t1) - g.benefit * book.A_for(g.x, g.t1)) / book.E(g.x, g.t1)
    yield "v2", g.benefit * book.A(g.x + g.t2)


def stepped_by_book(g, book):
    def values(t):
        age, left, step = g.x + t, g.change - t, g.x + g.change
        benefits = g.benefit_early * book.A_for(age, left) + g.benefit_late * book.E(age, left) * book.A(step)
        return benefits, g.multiple * book.a_for(age, left) + book.E(age, left) * book.a(step)

    yield "premium", (premium := cents(values(0)[0] / values(0)[1]))
    yield "v1", values(g.t1)[0] - premium * values(g.t1)[1]
    past = g.multiple * premium * book.a_for(g.x, g.t1) - g.benefit_early * book.A_for(g.x, g.t1)
    yield "v1", past / book.E(g.x, g.t1)
    yield "v2", g.benefit_late * book.A(g.x + g.t2) - premium * book.a(g.x + g.t2)


def ratio_by_book(g, book):
    return (("v", reserve) for reserve in whole_life_reserves(g, book, g.t))


def first_year_by_book(g, book):
    yield "premium", (premium := cents(g.benefit * book.A(g.x) / book.a(g.x)))
    recursion = (premium * (1 + g.i) - g.benefit * book.q(g.x)) / (1 - book.q(g.x))
    for reserve in (recursion, *whole_life_reserves(g, book, 1)):
        yield "v1", reserve
        yield "v_fraction", (1 - g.s) * premium + g.s * cents(reserve)


def surrender_by_book(g, book):
    for reserve in whole_life_reserves(g, book, g.t):
        yield "v", reserve
        yield "cash_value", (cash := cents(g.surrender_rate * cents(reserve) - g.surrender_charge))
        yield "paid_up", cash / book.A(g.x + g.t)
    yield "extended_years", next(k for k in range(50) if g.benefit * book.A_for(g.x + g.t, k + 1) > cash)


def variance_by_book(g, book):
    premium, d = cents(g.benefit * book.A(g.x) / book.a(g.x)), g.i / (1 + g.i)
    for factor in (g.benefit + premium / d, g.benefit / (d * book.a(g.x)), g.benefit / (1 - book.A(g.x))):
        yield "variance", (variance := factor**2 * (book.A2(g.x + g.t) - book.A(g.x + g.t) ** 2))
        yield "deviation", variance**0.5


def endowment_by_book(g, book):
    d, age, left = g.i / (1 + g.i), g.x + g.t, g.n - g.t
    yield "premium", (premium := cents(g.benefit * (1 / book.a_for(g.x, g.n) - d)))
    yield "past_premiums", premium * book.a_for(g.x, g.t) / book.E(g.x, g.t)
    yield "past_claims", g.benefit * book.A_for(g.x, g.t) / book.E(g.x, g.t)
    mean = 1 - d * book.a_for(age, left)
    yield "v", g.benefit * mean - premium * book.a_for(age, left)
    yield "v", g.benefit * (1 - book.a_for(age, left) / book.a_for(g.x, g.n))
    square = book.A2(age) + book.E(age, left) / (1 + g.i) ** left * (1 - book.A2(g.x + g.n))
    yield "variance", (g.benefit + premium / d) ** 2 * (square - mean**2)


BY_BOOK = {
    "7.1": (STANDARD_ULTIMATE, limited_by_book),
    "7.3": (ILLUSTRATIVE, stepped_by_book),
    "7.6": (STANDARD_ULTIMATE, ratio_by_book),
    "7.8": (ILLUSTRATIVE, first_year_by_book),
    "7.18": (ILLUSTRATIVE, surrender_by_book),
    "R1": (STANDARD_ULTIMATE, variance_by_book),
    "R2": (ILLUSTRATIVE, endowment_by_book),
}


@pytest.mark.parametrize("exercise_id", BY_BOOK)
def test_work_from_a_book_of_tables_is_correct_by_every_usual_route(exercise_id):
    assert_book_work_is_correct(exercise_id, *BY_BOOK[exercise_id])


def printed_row(table, rate, age, functions):
    """The headings and the numbers that a statement prints for one age."""
    work = Work(BANK["7.1"], {})
    table.excerpt(work, Quantity("i", rate, RATE), [age], functions, around=[])
    lines = [Writer(work, "en").table(exhibit).splitlines() for exhibit in work.exhibits]
    headings, cells = ([cell for table in lines for cell in table[k].strip("| ").split(" | ")[1:]] for k in (-3, -1))
    return headings, [float(cell.replace(",", "")) for cell in cells]


def test_an_excerpt_prints_the_published_row():
    functions = [SURVIVORS, DEATH_RATE, ANNUITY, INSURANCE, SECOND_MOMENT, pure_endowment(10), pure_endowment(20)]
    _, cells = printed_row(life_tables.ULTIMATE, 0.05, 45, functions)
    assert cells == [PUBLISHED["sult-45"][name] for name in ("l_x", "q_x", "adue_x", "A_x", "2A_x", "10E_x", "20E_x")]


def test_a_select_excerpt_has_both_select_years_and_the_attained_age():
    headings, cells = printed_row(life_tables.SELECT, 0.05, 80, [INSURANCE])
    assert headings == ["$A_{[x]}$", "$A_{[x]+1}$", "$A_{x}$"]
    assert cells == [PUBLISHED["select-80"]["A_[x]"], PUBLISHED["select-80"]["A_[x]+1"], PUBLISHED["sult-80"]["A_x"]]


def test_the_illustrative_table_prints_insurances_per_thousand():
    headings, cells = printed_row(life_tables.ILLUSTRATIVE, 0.06, 43, [ANNUITY, INSURANCE])
    assert headings == [r"$\ddot{a}_{x}$", r"$1000\,A_{x}$"]
    assert cells == [round(PUBLISHED["ilt-43"]["adue_x"], 4), round(PUBLISHED["ilt-43"]["1000A_x"], 2)]
