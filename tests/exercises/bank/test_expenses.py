"""The exercises on expenses, held to the general policy and to a student's book of tables."""

from types import SimpleNamespace

import pytest

from exercises import Chart, UserError, Wording, load_bank, make_problem
from solvers.life import STANDARD_SELECT, STANDARD_ULTIMATE
from solvers.policy import Expenses, Policy
from tests.exercises.book import assert_book_work_is_correct, cents
from tests.exercises.second_route import assert_agrees

BANK = load_bank()


def fixed_expenses(g):
    expenses = Expenses(per_policy=[g.expense_first, g.expense_later])
    policy = Policy(STANDARD_ULTIMATE.at(g.i), age=g.x, death_benefit=g.benefit, expenses=expenses)
    return {"premium": policy.gross_premium, "v1": policy.reserve(1), "v2": policy.reserve(2)}


def loaded_policy(g):
    expenses = Expenses(of_premium=[g.rate_first, g.rate_later], per_policy=[g.fixed_first, g.fixed_later])
    return Policy(STANDARD_SELECT.at(g.i), age=g.x, death_benefit=g.benefit, expenses=expenses)


def acquisition_cost(g):
    policy = loaded_policy(g)
    return {
        "net_premium": policy.net_premium,
        "gross_premium": policy.gross_premium,
        "expense_premium": policy.expense_premium,
        "v_net": policy.net().reserve(g.t, "recursive"),
        "v_gross": policy.reserve(g.t, "recursive"),
        "v_expense": policy.expense_reserve(g.t),
    }


def preliminary_term(g):
    policy = loaded_policy(g)
    modified = policy.full_preliminary_term()
    return {
        "first_premium": modified.first_premium,
        "later_premium": modified.renewal_premium,
        "v1_net": policy.net().reserve(1, "retrospective"),
        "v1_gross": policy.reserve(1, "retrospective"),
        "v1_fpt": modified.reserve(1),
        "v_fpt": modified.reserve(g.t),
    }


ROUTES = {"7.7": fixed_expenses, "7.22": acquisition_cost, "7.23": preliminary_term}


@pytest.mark.parametrize("exercise_id", ROUTES)
def test_second_route(exercise_id):
    assert_agrees(exercise_id, ROUTES[exercise_id])


@pytest.mark.parametrize(
    ("exercise_id", "givens"),
    [
        ("7.7", {"expense_first": 0, "i": 0}),
        ("7.7", {"expense_first": 900}),
        ("7.22", {"t": 1}),
        ("7.22", {"t": 2, "x": 20}),
        ("7.22", {"rate_first": 0.03, "fixed_first": 25}),
        ("7.23", {"t": 1}),
        ("7.23", {"t": 2, "rate_first": 1}),
    ],
)
def test_givens_at_the_edges(exercise_id, givens):
    problem = make_problem(BANK[exercise_id], givens=givens)
    expected = ROUTES[exercise_id](SimpleNamespace(**problem.givens))
    assert {part: key.answer for part, key in problem.keys.items()} == pytest.approx(expected, rel=1e-6, abs=1e-6)


def test_expenses_that_take_every_premium_are_refused():
    with pytest.raises(UserError, match="take all of the premiums"):
        make_problem(BANK["7.22"], givens={"rate_first": 1, "rate_later": 1})


@pytest.mark.parametrize(
    ("exercise_id", "time", "parts"),
    [
        ("7.7", 2, ["v2"]),
        ("7.22", 10, ["v_net", "v_gross", "v_expense"]),
        ("7.23", 1, ["v1_net", "v1_gross", "v1_fpt"]),
    ],
)
def test_the_curves_pass_through_the_answers(exercise_id, time, parts):
    problem = make_problem(BANK[exercise_id])
    (chart,) = (block for block in Wording(problem, "en").solution() if isinstance(block, Chart))
    heights = [series.function(time) for series in chart.series[: len(parts)]]
    assert heights == pytest.approx([problem.keys[part].answer for part in parts], abs=1e-6)


def fixed_by_book(g, book):
    cost = g.benefit * book.A(g.x) + g.expense_first + g.expense_later * (book.a(g.x) - 1)
    yield "premium", (premium := cents(cost / book.a(g.x)))
    reserve = 0
    for t, expense in enumerate((g.expense_first, g.expense_later), 1):
        q = book.q(g.x + t - 1)
        yield f"v{t}", (reserve := cents(((reserve + premium - expense) * (1 + g.i) - g.benefit * q) / (1 - q)))
        yield f"v{t}", g.benefit * book.A(g.x + t) - (premium - g.expense_later) * book.a(g.x + t)


def premiums_by_book(g, book):
    renewals = book.a(g.x) - 1
    cost = g.benefit * book.A(g.x) + g.fixed_first + g.fixed_later * renewals
    return cents(g.benefit * book.A(g.x) / book.a(g.x)), cents(
        cost / (1 - g.rate_first + (1 - g.rate_later) * renewals)
    )


def acquisition_by_book(g, book):
    net, gross = premiums_by_book(g, book)
    cover, annuity = g.benefit * book.A(g.x, g.t), book.a(g.x, g.t)
    renewal = g.rate_later * gross + g.fixed_later
    yield from (("net_premium", net), ("gross_premium", gross), ("expense_premium", gross - net))
    yield "v_gross", (with_expenses := cents(cover - (gross - renewal) * annuity))
    for without in (cents(cover - net * annuity), cents(g.benefit * (1 - annuity / book.a(g.x)))):
        yield from (("v_net", without), ("v_expense", with_expenses - without))
    yield "v_expense", cents(renewal - (gross - net)) * annuity


def preliminary_by_book(g, book):
    (net, gross), q = premiums_by_book(g, book), book.q(g.x)
    yield "first_premium", g.benefit * q / (1 + g.i)
    yield "later_premium", (renewal := cents(g.benefit * book.A(g.x, 1) / book.a(g.x, 1)))
    yield "v1_net", (net * (1 + g.i) - g.benefit * q) / (1 - q)
    yield "v1_net", g.benefit * (1 - book.a(g.x, 1) / book.a(g.x))
    yield "v1_gross", (((1 - g.rate_first) * gross - g.fixed_first) * (1 + g.i) - g.benefit * q) / (1 - q)
    yield "v1_gross", g.benefit * book.A(g.x, 1) - ((1 - g.rate_later) * gross - g.fixed_later) * book.a(g.x, 1)
    yield "v1_fpt", g.benefit * book.A(g.x, 1) - renewal * book.a(g.x, 1)
    balancing = cents((net * book.a(g.x) - cents(g.benefit * q / (1 + g.i))) / (book.a(g.x) - 1))
    yield "later_premium", balancing
    yield "v1_fpt", g.benefit * book.A(g.x, 1) - balancing * book.a(g.x, 1)
    yield "v1_fpt", g.benefit - (renewal + g.benefit * g.i / (1 + g.i)) * book.a(g.x, 1)
    yield "v_fpt", g.benefit * (1 - book.a(g.x, g.t) / book.a(g.x, 1))


BY_BOOK = {
    "7.7": (STANDARD_ULTIMATE, fixed_by_book),
    "7.22": (STANDARD_SELECT, acquisition_by_book),
    "7.23": (STANDARD_SELECT, preliminary_by_book),
}


@pytest.mark.parametrize("exercise_id", BY_BOOK)
def test_work_from_a_book_of_tables_is_correct_by_every_usual_route(exercise_id):
    assert_book_work_is_correct(exercise_id, *BY_BOOK[exercise_id])
