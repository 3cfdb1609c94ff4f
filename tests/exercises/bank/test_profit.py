"""Asset shares and profit by source, against `PolicyYear` and against a count of the money in a whole portfolio."""

from dataclasses import replace
from itertools import permutations
from types import SimpleNamespace

import pytest

from exercises import UserError, load_bank, make_problem
from grader import grade
from solvers.policy import PolicyYear, asset_shares, profit_by_source
from tests.exercises.second_route import assert_agrees
from tests.sweeps import seeds

BANK = load_bank()


def expected_and_actual(g):
    expected = PolicyYear(
        premium=g.premium,
        benefit=g.benefit,
        interest=g.i,
        mortality=g.q,
        expense_rate=g.expense_rate,
        claim_expense=g.claim_expense,
    )
    actual = replace(
        expected,
        interest=g.i_actual,
        mortality=g.deaths / g.policies,
        expense_rate=g.expense_rate_actual,
        claim_expense=g.claim_expense_actual,
    )
    return expected, actual


def profit_counted(g, closing_reserve):
    """The cash that the insurer holds at the year end, less the survivors' reserves."""
    cash = g.policies * g.v_start + g.policies * g.premium - g.policies * g.premium * g.expense_rate_actual
    cash += cash * g.i_actual
    cash -= g.deaths * (g.benefit + g.claim_expense_actual)
    return cash - (g.policies - g.deaths) * closing_reserve


def answers(problem):
    return {part: key.answer for part, key in problem.keys.items()}


def test_profit_by_source():
    def route(g):
        expected, actual = expected_and_actual(g)
        total = g.policies * (actual.profit(g.v_start, g.v_end) - expected.profit(g.v_start, g.v_end))
        order = ["mortality", "interest", "expenses"]
        return {"total": total} | profit_by_source(
            expected, actual, g.v_start, g.v_end, policies=g.policies, order=order
        )

    assert_agrees("7.12", route)


@pytest.mark.parametrize("seed", seeds(20))
def test_profit_counted_from_the_cash_is_correct_too(seed):
    problem = make_problem(BANK["7.12"], seed)
    g = SimpleNamespace(**problem.givens)
    assert grade(problem, {"total": f"{profit_counted(g, g.v_end):.2f}"}, "en")["total"].verdict == "correct"


def test_the_courses_rounded_reserves_get_their_own_diagnosis():
    problem = make_problem(BANK["7.12"])
    g = SimpleNamespace(**problem.givens)
    result = grade(problem, {"total": f"{profit_counted(g, g.v_end):.2f}"}, "en")["total"]
    assert result.mistake == "reserves_for_expected"


def sources_in_order(g):
    expected, actual = expected_and_actual(g)
    end = expected.roll_forward(g.v_start)
    order = list(permutations(["mortality", "interest", "expenses"]))[g.order - 1]
    sources = profit_by_source(expected, actual, g.v_start, end, policies=g.policies, order=order)
    return {"v_end": end, "at_risk": g.benefit + g.claim_expense - end, "total": profit_counted(g, end)} | sources


def test_sources_in_a_drawn_order():
    assert_agrees("R5", sources_in_order)


@pytest.mark.parametrize("order", range(1, 7))
def test_sources_in_every_order(order):
    problem = make_problem(BANK["R5"], givens={"order": order})
    assert answers(problem) == pytest.approx(sources_in_order(SimpleNamespace(**problem.givens)))


def test_the_reverse_order_is_diagnosed():
    problem, reverse = (make_problem(BANK["R5"], givens={"order": order}) for order in (1, 6))
    for source in ("mortality", "interest", "expenses"):
        assert grade(problem, {source: f"{reverse.keys[source].answer:.2f}"}, "en")[source].mistake == "wrong_order"


def test_a_year_that_goes_as_expected_has_no_profit():
    same = {"deaths": 4, "i_actual": 0.04, "expense_rate_actual": 0.06, "claim_expense_actual": 250}
    found = answers(make_problem(BANK["R5"], givens=same))
    assert [found[part] for part in ("mortality", "interest", "expenses", "total")] == [0, 0, 0, 0]


def test_asset_shares():
    def route(g):
        common = {"premium": g.premium, "benefit": g.benefit, "claim_expense": g.claim_expense}
        years = [
            PolicyYear(interest=i, mortality=q, expense_rate=rate, **common)
            for i, q, rate in zip(g.i, g.q, g.expense_rate, strict=True)
        ]
        return dict(zip(["share1", "share2", "share3"], asset_shares(years)[1:], strict=True))

    assert_agrees("7.13", route)


def test_share_from_net_reserve():
    def route(g):
        net = PolicyYear(premium=g.net_premium, benefit=g.benefit, interest=g.i).solve("mortality", 0, g.v1)
        gross = replace(net, premium=g.gross_premium, expense_rate=g.expense_rate)
        return {"q": net.mortality, "share1": gross.roll_forward(0)}

    assert_agrees("7.14", route)


def test_premium_from_asset_share():
    def route(g):
        first = PolicyYear(
            benefit=g.benefit, interest=g.i, mortality=g.q[0], expense_rate=g.rate_first, expense_fixed=g.fixed_first
        ).solve("premium", 0, g.share1)
        second = replace(first, mortality=g.q[1], expense_rate=g.rate_later, expense_fixed=g.fixed_later)
        return {"premium": first.premium, "share2": asset_shares([first, second])[2]}

    assert_agrees("7.15", route)


def test_interest_with_lapses():
    def route(g):
        year = PolicyYear(
            premium=g.premium,
            benefit=g.benefit,
            mortality=g.q_death,
            lapse=g.q_lapse,
            cash_value=g.cash_value,
            expense_rate=g.expense_rate,
            expense_fixed=g.expense_fixed,
        )
        return {"i": year.solve("interest", g.share_start, g.share_end).interest}

    assert_agrees("7.19", route)


@pytest.mark.parametrize(
    ("exercise_id", "givens", "reason"),
    [
        ("7.12", {"deaths": 101}, "more deaths than policies"),
        ("7.12", {"policies": 0}, "between 1"),
        ("7.13", {"q": [0.1, 1, 0.1]}, "no policy is left"),
        ("7.13", {"i": [0.05, 0.05]}, "list of 3"),
        ("7.14", {"v1": 100}, "at least the reserve"),
        ("7.15", {"rate_first": 1}, "below 1"),
        ("7.19", {"q_lapse": 0.91}, "less than 1"),
        ("7.19", {"expense_fixed": 1000}, "nothing is left to invest"),
        ("R5", {"order": 7}, "between 1 and 6"),
        ("R5", {"q": 1}, "no policy is left"),
    ],
)
def test_senseless_givens_are_refused(exercise_id, givens, reason):
    with pytest.raises(UserError, match=reason):
        make_problem(BANK[exercise_id], givens=givens)


def test_an_asset_share_without_the_claim_expense_is_diagnosed():
    for seed in seeds(30):
        problem = make_problem(BANK["7.13"], seed)
        g = SimpleNamespace(**problem.givens)
        share = (g.premium * (1 - g.expense_rate[0]) * (1 + g.i[0]) - g.q[0] * g.benefit) / (1 - g.q[0])
        assert grade(problem, {"share1": f"{share:.2f}"}, "en")["share1"].mistake == "claim_expense_forgotten"
