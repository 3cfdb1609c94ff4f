"""Wrong methods on reserves, expenses and profit, worked from the givens: none earns marks, and each is named."""

import math
from types import SimpleNamespace

import pytest

from exercises import Wording, load_bank, make_problem
from grader import grade
from solvers.life import ILLUSTRATIVE, STANDARD_SELECT, STANDARD_ULTIMATE, Interest
from tests.exercises.second_route import is_told
from tests.sweeps import seeds

BANK = load_bank()
SEEDS = seeds(12)


def certain(interest, years):
    return sum((1 + interest) ** -k for k in range(years))


def limited_premiums(g):
    basis = STANDARD_ULTIMATE.at(g.i)
    cost = g.benefit * basis.insurance(g.x)
    yield "premiums_certain", "premium", cost / certain(g.i, g.pay_years)
    tail = basis.annuity_due(g.x + g.pay_years) / (1 + g.i) ** g.pay_years
    yield "no_survival", "premium", cost / (basis.annuity_due(g.x) - tail)


def term_losses(g):
    basis, i = ILLUSTRATIVE.at(Interest.from_force(g.delta)), math.expm1(g.delta)
    cost = g.benefit * basis.insurance(g.x, g.n)
    yield "premiums_for_the_term", "premium", cost / basis.annuity_due(g.x, g.n)
    yield "premiums_certain", "premium", cost / certain(i, g.pay_years)
    premium, years = cost / basis.annuity_due(g.x, g.pay_years), math.ceil(g.death1)
    yield "time_from_issue", "loss1", g.benefit / (1 + i) ** years - premium * certain(i, min(years, g.pay_years))
    yield "discounted_to_issue", "loss2", g.benefit / (1 + i) ** math.ceil(g.death2)
    left = math.ceil(g.death2) - g.t2
    yield "premiums_until_death", "loss2", g.benefit / (1 + i) ** left - premium * certain(i, left)


def stepped(g):
    basis, step = ILLUSTRATIVE.at(g.i), g.x + g.change
    cover, annuity = (basis.pure_endowment(g.x, g.change) * f(step) for f in (basis.insurance, basis.annuity_due))
    cost = g.benefit_early * basis.insurance(g.x, g.change) + g.benefit_late * cover
    yield "premium_taken_as_level", "premium", cost / basis.annuity_due(g.x)
    doubled = g.benefit_early * basis.insurance(g.x) + g.benefit_late * cover
    yield "periods_overlap", "premium", doubled / (g.multiple * basis.annuity_due(g.x) + annuity)
    early, age = g.multiple * cost / (g.multiple * basis.annuity_due(g.x, g.change) + annuity), g.x + g.t2
    yield "early_amounts_kept", "v2", g.benefit_early * basis.insurance(age) - early * basis.annuity_due(age)


def two_steps(g):
    yield "fund_without_deaths", "v1", g.premium * (1 + g.i)
    yield "claims_before_interest", "v1", (g.premium - g.benefit * g.q[0]) * (1 + g.i) / (1 - g.q[0])
    first = (g.premium * (1 + g.i) - g.benefit * g.q[0]) / (1 - g.q[0])
    fund = (first + g.premium) * (1 + g.i)
    yield "opening_reserve_freed", "v2", fund - g.q[1] * (g.benefit - first)
    yield "shared_since_issue", "v2", (fund - g.q[1] * g.benefit) / (1 - g.q[0]) / (1 - g.q[1])


def last_premium(g):
    invested = g.v_start + g.premium
    yield "opening_reserve_freed", "v_paid", invested * (1 + g.i) - g.q[0] * (g.benefit - g.v_start)
    yield "claims_before_interest", "v_paid", (invested - g.benefit * g.q[0]) * (1 + g.i) / (1 - g.q[0])


def annuity_ratio(g):
    yield "benefit_alone", "v", g.benefit * STANDARD_ULTIMATE.at(g.i).insurance(g.x + g.t)


def first_year(g):
    basis, q = ILLUSTRATIVE.at(g.i), ILLUSTRATIVE.death_probability(g.x)
    premium = g.benefit * basis.insurance(g.x) / basis.annuity_due(g.x)
    closing = g.benefit * basis.insurance(g.x + 1) - premium * basis.annuity_due(g.x + 1)
    yield "not_divided_by_p", "v1", closing * (1 - q)
    dies = (1 - g.s) * q / (1 - g.s * q)
    yield "exact_for_interpolated", "v_fraction", (dies * g.benefit + (1 - dies) * closing) / (1 + g.i) ** (1 - g.s)


def whole_life_variance(g):
    basis, age = STANDARD_ULTIMATE.at(g.i), g.x + g.t
    perpetuity = g.benefit * basis.insurance(g.x) / (1 - basis.insurance(g.x))
    spread = basis.insurance(age, moment=2) - basis.insurance(age) ** 2
    yield "variances_added", "variance", (g.benefit**2 + perpetuity**2) * spread


def endowment(g):
    basis = ILLUSTRATIVE.at(g.i)
    yield "whole_life_for_endowment", "premium", g.benefit * basis.insurance(g.x) / basis.annuity_due(g.x)
    mean = basis.endowment_insurance(g.x, g.n)
    premium = g.benefit * mean / basis.annuity_due(g.x, g.n)
    yield "premiums_certain", "past_premiums", premium * sum((1 + g.i) ** (k + 1) for k in range(g.t))
    spread = basis.endowment_insurance(g.x, g.n, moment=2) - mean**2
    yield "variance_at_issue", "variance", (g.benefit / (1 - mean)) ** 2 * spread


def benefit_with_reserve(g):
    v, alive = 1 / (1 + g.i), [math.prod(1 - q for q in g.q[:k]) for k in range(4)]
    annuity, term = sum(v**k * alive[k] for k in range(3)), sum(v ** (k + 1) * alive[k] * g.q[k] for k in range(3))
    at_maturity = g.maturity * v**3 * alive[3]
    yield "maturity_for_reserve", "premium", ((g.benefit + g.maturity) * term + at_maturity) / annuity
    yield "maturity_for_reserve", "death_benefit", g.benefit + g.maturity
    ordinary = (g.benefit * term + at_maturity) / annuity
    yield "reserve_not_paid", "v1", (ordinary * (1 + g.i) - g.benefit * g.q[0]) / alive[1]


def fixed_expenses(g):
    basis = STANDARD_ULTIMATE.at(g.i)
    yield "net_reserve_for_gross", "v2", g.benefit * (1 - basis.annuity_due(g.x + 2) / basis.annuity_due(g.x))


def acquisition_cost(g):
    select, ultimate = STANDARD_SELECT.at(g.i), STANDARD_ULTIMATE.at(g.i)
    yield "ultimate_for_select", "net_premium", g.benefit * ultimate.insurance(g.x) / ultimate.annuity_due(g.x)
    annuity = select.annuity_due(g.x)
    net = g.benefit * select.insurance(g.x) / annuity
    expenses = g.rate_first * net + g.fixed_first + (g.rate_later * net + g.fixed_later) * (annuity - 1)
    yield "share_of_net_amount", "gross_premium", net + expenses / annuity
    yield "net_reserve_for_gross", "v_gross", g.benefit * (1 - ultimate.annuity_due(g.x + g.t) / annuity)


def preliminary_term(g):
    basis = STANDARD_SELECT.at(g.i)
    net = g.benefit * basis.insurance(g.x) / basis.annuity_due(g.x)
    yield "level_premium_kept", "later_premium", net


def asset_shares(g):
    def closing(years, claim_expense, since_issue):
        share = 0
        for k in range(years):
            fund = (share + g.premium * (1 - g.expense_rate[k])) * (1 + g.i[k])
            alive = math.prod(1 - q for q in g.q[0 if since_issue else k : k + 1])
            share = (fund - g.q[k] * (g.benefit + claim_expense)) / alive
        return share

    for years in (2, 3):
        yield "claim_expense_forgotten", f"share{years}", closing(years, 0, since_issue=False)
        yield "shared_since_issue", f"share{years}", closing(years, g.claim_expense, since_issue=True)


def premium_from_share(g):
    needed = (g.q[0] * g.benefit + (1 - g.q[0]) * g.share1) / (1 + g.i)
    yield "share_of_net_amount", "premium", needed * (1 + g.rate_first) + g.fixed_first


def surrender(g):
    basis = ILLUSTRATIVE.at(g.i)
    reserve = g.benefit * (1 - basis.annuity_due(g.x + g.t) / basis.annuity_due(g.x))
    yield "paid_up_at_issue_age", "paid_up", (g.surrender_rate * reserve - g.surrender_charge) / basis.insurance(g.x)


def interest_with_lapses(g):
    invested = g.share_start + g.premium * (1 - g.expense_rate) - g.expense_fixed
    outgo, staying = g.q_death * g.benefit + g.q_lapse * g.cash_value, (1 - g.q_death) * (1 - g.q_lapse)
    yield "dependent_rates_multiplied", "i", (outgo + staying * g.share_end) / invested - 1
    yield "share_for_all", "i", (outgo + g.share_end) / invested - 1


def assets(g):
    fund = g.policies * (g.v_start + g.premium * (1 - g.expense_rate_actual)) * (1 + g.i_actual)
    return fund - g.deaths * (g.benefit + g.claim_expense_actual)


def profit_by_source(g):
    if g.deaths:
        yield "reserves_for_the_dead", "total", assets(g) - g.policies * g.v_end
    yield "one_policy_only", "mortality", (g.q - g.deaths / g.policies) * (g.benefit + g.claim_expense - g.v_end)


def sources_in_any_order(g):
    yield "experience_in_reserve", "v_end", assets(g) / (g.policies - g.deaths)


WRONG_METHODS = {
    "7.1": limited_premiums,
    "7.2": term_losses,
    "7.3": stepped,
    "7.4": two_steps,
    "7.5": last_premium,
    "7.6": annuity_ratio,
    "7.7": fixed_expenses,
    "7.8": first_year,
    "7.12": profit_by_source,
    "7.13": asset_shares,
    "7.15": premium_from_share,
    "7.18": surrender,
    "7.19": interest_with_lapses,
    "7.22": acquisition_cost,
    "7.23": preliminary_term,
    "R1": whole_life_variance,
    "R2": endowment,
    "R3": benefit_with_reserve,
    "R5": sources_in_any_order,
}


@pytest.mark.parametrize("exercise_id", WRONG_METHODS)
def test_a_wrong_method_earns_nothing_and_is_named(exercise_id):
    for seed in SEEDS:
        problem = make_problem(BANK[exercise_id], seed)
        for mistake, part, value in WRONG_METHODS[exercise_id](SimpleNamespace(**problem.givens)):
            result = grade(problem, {part: f"{value:.{problem.keys[part].decimals}f}"}, "en")[part]
            assert result.credit == 0 and is_told(problem, result, mistake), f"seed {seed}, {part}"


def test_a_small_mistake_is_pointed_out_even_where_hasty_rounding_gives_the_same_value():
    for seed in SEEDS:
        problem = make_problem(BANK["7.23"], seed)
        g = SimpleNamespace(**problem.givens)
        basis, q = STANDARD_SELECT.at(g.i), STANDARD_SELECT.death_probability(g.x)
        net, selected_again = (g.benefit * basis.insurance(x) / basis.annuity_due(x) for x in (g.x, g.x + 1))
        for part, value, lesson in (
            ("later_premium", selected_again, "$[x+1]$ for $[x]+1$"),
            ("v1_net", net * (1 + g.i) - g.benefit * q, "did not divide"),
        ):
            result = grade(problem, {part: f"{value:.2f}"}, "en")[part]
            assert result.credit < 1
            assert lesson in result.message


def test_a_prospective_reserve_from_an_accepted_premium_has_full_credit():
    problem = make_problem(BANK["7.8"], givens={"x": 60, "benefit": 25_000, "i": 0.04, "s": 0.7})
    results = grade(problem, {"premium": "944.25", "v1": "648.41"}, "en")
    assert (results["premium"].credit, results["v1"].credit) == (1, 1)


def test_a_premium_from_the_annuity_alone_is_correct():
    problem = make_problem(BANK["R1"], givens={"x": 46, "benefit": 4000, "t": 17, "i": 0.06})
    assert grade(problem, {"premium": "29.64"}, "en")["premium"].verdict == "correct"


def test_a_premium_added_after_the_last_is_not_said_to_be_deducted():
    givens = {"pay_years": 20, "x": 50, "benefit": 75_000, "i": 0.04, "v_start": 34_600, "premium": 1340}
    problem = make_problem(BANK["7.5"], givens={**givens, "q": [0.012, 0.014]})
    result = grade(problem, {"v_next": "39291.15"}, "en")["v_next"]
    assert result.mistake == "premium_after_the_last"
    assert "one premium too many" in result.message


def test_no_drawn_endowment_matures_past_eighty():
    drawn = (make_problem(BANK["R2"], seed).givens for seed in range(1, 41))
    assert max(g["x"] + g["n"] for g in drawn) <= 80


@pytest.mark.parametrize("exercise_id", ["7.12", "R5"])
@pytest.mark.parametrize("language", ["fr", "en"])
def test_the_statement_names_the_symbols_of_profit(exercise_id, language):
    blocks = Wording(make_problem(BANK[exercise_id]), language).statement()
    statement = " ".join(block for block in blocks if isinstance(block, str))
    for symbol in (r"$\Upsilon$", r"$\Upsilon_q$", r"$\Upsilon_i$", r"$\Upsilon_e$", "$i' = ", "$c' = ", "$E'$"):
        assert symbol in statement
