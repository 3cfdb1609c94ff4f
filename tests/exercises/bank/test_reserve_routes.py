"""Honest work on reserves, expenses and profit: printed figures, five decimals, and every textbook route."""

import math
from itertools import permutations
from types import SimpleNamespace

import pytest

from exercises import load_bank, make_problem
from grader import grade
from solvers.life import ILLUSTRATIVE, STANDARD_SELECT, STANDARD_ULTIMATE, Interest
from tests.exercises.book import EDITIONS, Book
from tests.sweeps import seeds

BANK = load_bank()
SEEDS = seeds(40)


def five(value):
    return round(value, 5)


def printed(model, interest):
    coarsest = min(EDITIONS[model], key=sum)
    return Book(model, interest, coarsest, annuities_only=False)


def deferral(book, x, years):
    """From the column, which a statement prints for any term."""
    return five(book.basis.pure_endowment(x, years))


def discount(g):
    return five(g.i / (1 + g.i))


def premiums(g, insurance, annuity):
    d = discount(g)
    rates = [insurance / annuity, five(insurance / annuity), five(1 / annuity) - d]
    rates += [five(five(d * insurance) / (1 - insurance)), five(1 - d * annuity) / annuity]
    return [round(g.benefit * rate, 2) for rate in rates]


def net_reserves(g, premium, at_issue, attained):
    (insurance, annuity), (insurance_then, annuity_then) = at_issue, attained
    yield g.benefit * insurance_then - premium * annuity_then
    yield g.benefit * (1 - five(annuity_then / annuity))
    yield g.benefit * five((insurance_then - insurance) / (1 - insurance))
    yield (g.benefit * five(insurance_then / annuity_then) - premium) * annuity_then


def values(book, x, t=0):
    return book.A(x, t), book.a(x, t)


def one_year(g, invested, q, claim=None, interest=None):
    grown = invested * (1 + (g.i if interest is None else interest))
    return round((grown - q * (claim or g.benefit)) * five(1 / (1 - q)), 2)


def limited_premiums(g):
    book, end = printed(STANDARD_ULTIMATE, g.i), g.x + g.pay_years
    annuity, to_come = (five(book.a(x) - deferral(book, x, end - x) * book.a(end)) for x in (g.x, g.x + g.t1))
    so_far = deferral(book, g.x, g.t1)
    paid, claimed = (five(column(g.x) - so_far * column(g.x + g.t1)) for column in (book.a, book.A))
    for premium in (g.benefit * book.A(g.x) / annuity, g.benefit * five(book.A(g.x) / annuity)):
        yield {"premium": premium, "v1": g.benefit * book.A(g.x + g.t1) - round(premium, 2) * to_come}
        yield {"premium": premium, "v1": (round(premium, 2) * paid - g.benefit * claimed) / so_far}


def term_losses(g):
    book, v = printed(ILLUSTRATIVE, Interest.from_force(g.delta)), five(math.exp(-g.delta))

    def over(column, start, stop):
        x, y = g.x + start, g.x + stop
        factor = five(five(math.exp(-g.delta * (y - x))) * five(book.lives(y) / book.lives(x)))
        return five(column(x) - five(factor * column(y)))

    rate = over(book.A, 0, g.n) / over(book.a, 0, g.pay_years)
    for premium in (round(g.benefit * rate, 2), round(g.benefit * five(rate), 2)):
        years = math.ceil(g.death1) - g.t1
        received = premium * five(sum(v**k for k in range(min(years, g.pay_years - g.t1))))
        yield {
            "premium": premium,
            "loss1": g.benefit * five(v**years) - received,
            "loss2": g.benefit * five(v ** (math.ceil(g.death2) - g.t2)),
            "v1": g.benefit * over(book.A, g.t1, g.n) - premium * over(book.a, g.t1, g.pay_years),
            "v2": g.benefit * over(book.A, g.t2, g.n),
        }


def stepped(g):
    book, step = printed(ILLUSTRATIVE, g.i), g.x + g.change

    def layers(column, x, early, late):
        deferred = five(deferral(book, x, step - x) * column(step))
        return early * (column(x) - deferred) + late * deferred

    def both(x):
        return layers(book.A, x, g.benefit_early, g.benefit_late), layers(book.a, x, g.multiple, 1)

    premium, age = round(both(g.x)[0] / both(g.x)[1], 2), g.x + g.t1
    so_far = deferral(book, g.x, g.t1)
    paid, claimed = (five(column(g.x) - so_far * column(age)) for column in (book.a, book.A))
    yield {"premium": premium, "v1": both(age)[0] - premium * both(age)[1]}
    yield {"premium": premium, "v1": (g.multiple * premium * paid - g.benefit_early * claimed) / so_far}


def two_steps(g):
    first = one_year(g, g.premium, g.q[0])
    yield {"v1": first, "v2": one_year(g, first + g.premium, g.q[1])}
    v, p = five(1 / (1 + g.i)), 1 - g.q[0]
    premium_value, claim_value = five(1 + v * p), five(v * g.q[0] + five(v * v) * p * g.q[1])
    yield {"v2": (g.premium * premium_value - g.benefit * claim_value) / five(five(v * v) * p * (1 - g.q[1]))}


def last_premium(g):
    paid_up = one_year(g, g.v_start + g.premium, g.q[0])
    later = one_year(g, paid_up, g.q[1])
    yield {"v_paid": paid_up, "v_next": later, "insurance": later / g.benefit}
    insurance = five((five(five(paid_up / g.benefit) * (1 + g.i)) - g.q[1]) / (1 - g.q[1]))
    yield {"v_next": g.benefit * insurance, "insurance": insurance}


def annuity_ratio(g):
    book = printed(STANDARD_ULTIMATE, g.i)
    at_issue, attained = ((five(1 - discount(g) * book.a(x)), book.a(x)) for x in (g.x, g.x + g.t))
    for premium in premiums(g, *at_issue):
        yield {"v": next(net_reserves(g, premium, at_issue, attained))}
    yield from ({"v": reserve} for reserve in net_reserves(g, premiums(g, *at_issue)[0], at_issue, attained))


def first_year(g):
    book = printed(ILLUSTRATIVE, g.i)
    at_issue, attained = values(book, g.x), values(book, g.x + 1)
    for premium in premiums(g, *at_issue):
        *others, _ = net_reserves(g, premium, at_issue, attained)
        for reserve in (one_year(g, premium, book.q(g.x)), *others):
            yield {"premium": premium, "v1": reserve, "v_fraction": (1 - g.s) * premium + g.s * round(reserve, 2)}


def variances(g, premium, at_issue, spread):
    d = discount(g)
    for factor in (g.benefit + premium / d, g.benefit / five(d * at_issue[1]), g.benefit / (1 - at_issue[0])):
        yield factor**2 * spread


def whole_life_variance(g):
    book, age = printed(STANDARD_ULTIMATE, g.i), g.x + g.t
    at_issue, attained = values(book, g.x), values(book, age)
    for premium in premiums(g, *at_issue):
        yield from ({"premium": premium, "v": v} for v in net_reserves(g, premium, at_issue, attained))
        for variance in variances(g, premium, at_issue, five(book.A2(age) - five(book.A(age) ** 2))):
            yield {"premium": premium, "variance": variance, "deviation": variance**0.5}


def endowment(g):
    book, age, end = printed(ILLUSTRATIVE, g.i), g.x + g.t, g.x + g.n

    def endowment_values(x):
        factor = deferral(book, x, end - x)
        return five(book.A(x) + factor * (1 - book.A(end))), five(book.a(x) - factor * book.a(end))

    at_issue, attained, so_far = endowment_values(g.x), endowment_values(age), deferral(book, g.x, g.t)
    paid, claimed = (five(column(g.x) - so_far * column(age)) for column in (book.a, book.A))
    twice = five(deferral(book, age, end - age) * five((1 + g.i) ** (age - end)))
    square = five(book.A2(age) + twice * (1 - book.A2(end)))
    for premium in premiums(g, *at_issue):
        past = {"past_premiums": premium * five(paid / so_far), "past_claims": g.benefit * five(claimed / so_far)}
        yield {"premium": premium, **past, "v": past["past_premiums"] - past["past_claims"]}
        yield from ({"premium": premium, "v": v} for v in net_reserves(g, premium, at_issue, attained))
        for mean in (attained[0], five(1 - discount(g) * attained[1])):
            for variance in variances(g, premium, at_issue, five(square - five(mean**2))):
                yield {"premium": premium, "variance": variance}


def benefit_with_reserve(g):
    v = [five((1 + g.i) ** -k) for k in range(4)]
    premium = round((g.maturity * v[3] + g.benefit * sum(five(v[k + 1] * g.q[k]) for k in range(3))) / sum(v[:3]), 2)
    second = (g.maturity + g.benefit * g.q[2]) * v[1] - premium
    first = (second + g.benefit * g.q[1]) * v[1] - premium
    yield {"premium": premium, "v1": first, "v2": second, "death_benefit": g.benefit + second}


def surrender(g):
    book = printed(ILLUSTRATIVE, g.i)
    at_issue, attained = values(book, g.x), values(book, g.x + g.t)
    for premium in premiums(g, *at_issue):
        for reserve in net_reserves(g, premium, at_issue, attained):
            cash = round(g.surrender_rate * round(reserve, 2) - g.surrender_charge, 2)
            yield {"premium": premium, "v": reserve, "cash_value": cash, "paid_up": cash / attained[0]}


def fixed_expenses(g):
    book, excess = printed(STANDARD_ULTIMATE, g.i), g.expense_first - g.expense_later
    for net in premiums(g, *values(book, g.x)):
        premium = round(net + g.expense_later + excess / book.a(g.x), 2)
        first = one_year(g, premium - g.expense_first, book.q(g.x))
        second = one_year(g, first + premium - g.expense_later, book.q(g.x + 1))
        yield {"premium": premium, "v1": first, "v2": second}
        ahead = {t: g.benefit * book.A(g.x + t) - (premium - g.expense_later) * book.a(g.x + t) for t in (1, 2)}
        yield {"premium": premium, "v1": ahead[1], "v2": ahead[2]}
    yield {f"v{t}": g.benefit - (g.benefit + excess) * five(book.a(g.x + t) / book.a(g.x)) for t in (1, 2)}


def gross_premium(g, net, annuity):
    fixed = g.fixed_first + g.fixed_later * (annuity - 1)
    return round((net * annuity + fixed) / five(1 - g.rate_first + (1 - g.rate_later) * (annuity - 1)), 2)


def acquisition_cost(g):
    book = printed(STANDARD_SELECT, g.i)
    at_issue, attained = values(book, g.x), values(book, g.x, g.t)
    for net in premiums(g, *at_issue):
        gross = gross_premium(g, net, at_issue[1])
        found = {"net_premium": net, "gross_premium": gross, "expense_premium": gross - net}
        excess = (g.rate_first - g.rate_later) * gross + g.fixed_first - g.fixed_later
        deferred = -excess * five(attained[1] / at_issue[1])
        for reserve in net_reserves(g, net, at_issue, attained):
            yield {**found, "v_net": reserve, "v_gross": reserve + deferred, "v_expense": deferred}
        ahead = g.benefit * attained[0] - ((1 - g.rate_later) * gross - g.fixed_later) * attained[1]
        renewal = g.rate_later * gross + g.fixed_later
        yield {**found, "v_gross": ahead, "v_expense": (renewal - (gross - net)) * attained[1]}


def preliminary_term(g):
    book = printed(STANDARD_SELECT, g.i)
    at_issue, renewed, attained = (values(book, g.x, t) for t in (0, 1, g.t))
    q = book.q(g.x)
    first = round(g.benefit * q * five(1 / (1 + g.i)), 2)
    yield {"first_premium": first, "v1_fpt": one_year(g, first, q)}
    for renewal in premiums(g, *renewed):
        yield {"later_premium": renewal, "v1_fpt": g.benefit * renewed[0] - renewal * renewed[1]}
        yield from ({"later_premium": renewal, "v_fpt": v} for v in net_reserves(g, renewal, renewed, attained))
    for net in premiums(g, *at_issue):
        yield {"v1_net": one_year(g, net, q)}
    net = premiums(g, *at_issue)[0]
    *reserves, _ = net_reserves(g, net, at_issue, renewed)
    yield from ({"v1_net": reserve} for reserve in reserves)
    gross = gross_premium(g, net, at_issue[1])
    yield {"v1_gross": one_year(g, (1 - g.rate_first) * gross - g.fixed_first, q)}
    yield {"v1_gross": g.benefit * renewed[0] - ((1 - g.rate_later) * gross - g.fixed_later) * renewed[1]}


def asset_shares(g):
    shares = [0]
    for rate, interest, q in zip(g.expense_rate, g.i, g.q, strict=True):
        shares.append(one_year(g, shares[-1] + g.premium * (1 - rate), q, g.benefit + g.claim_expense, interest))
    yield {f"share{k}": shares[k] for k in (1, 2, 3)}


def share_from_net_reserve(g):
    q = five((g.net_premium * (1 + g.i) - g.v1) / (g.benefit - g.v1))
    invested = g.gross_premium * (1 - g.expense_rate)
    yield {"q": q, "share1": one_year(g, invested, q)}
    yield {"q": q, "share1": g.v1 - (g.net_premium - invested) * five((1 + g.i) / (1 - q))}


def premium_from_share(g):
    needed = (g.q[0] * g.benefit + (1 - g.q[0]) * g.share1) * five(1 / (1 + g.i))
    premium = round((needed + g.fixed_first) * five(1 / (1 - g.rate_first)), 2)
    yield {"premium": premium, "share2": one_year(g, g.share1 + premium * (1 - g.rate_later) - g.fixed_later, g.q[1])}


def interest_with_lapses(g):
    at_risk = g.q_death * (g.benefit - g.share_end) + g.q_lapse * (g.cash_value - g.share_end)
    invested = round(g.share_start + g.premium * (1 - g.expense_rate) - g.expense_fixed, 2)
    yield {"i": five(round(g.share_end + at_risk, 2) / invested) - 1}


def sources_by_difference(g, closing, order):
    """The profit is counted afresh as each source takes its actual value."""
    expected = {"mortality": g.q, "interest": g.i, "expenses": (g.expense_rate, g.claim_expense)}
    actual = {
        "mortality": five(g.deaths / g.policies),
        "interest": g.i_actual,
        "expenses": (g.expense_rate_actual, g.claim_expense_actual),
    }

    def profit(mortality, interest, expenses):
        fund = (g.v_start + g.premium * (1 - expenses[0])) * (1 + interest)
        return g.policies * five(fund - mortality * (g.benefit + expenses[1]) - (1 - mortality) * closing)

    found = {"total": profit(**actual)}
    for source in order:
        before, expected[source] = profit(**expected), actual[source]
        found[source] = profit(**expected) - before
    yield found
    yield {**found, "expenses": found["total"] - found["mortality"] - found["interest"]}


def profit_by_source(g):
    return sources_by_difference(g, g.v_end, ["mortality", "interest", "expenses"])


def sources_in_any_order(g):
    claim = g.benefit + g.claim_expense
    closing = round(((g.v_start + g.premium * (1 - g.expense_rate)) * (1 + g.i) - g.q * claim) / (1 - g.q), 2)
    order = list(permutations(["mortality", "interest", "expenses"]))[g.order - 1]
    for found in sources_by_difference(g, closing, order):
        yield {"v_end": closing, "at_risk": claim - closing, **found}


PAPERS = {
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
    "7.14": share_from_net_reserve,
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


def refusals(exercise_id):
    for seed in SEEDS:
        problem = make_problem(BANK[exercise_id], seed)
        for number, paper in enumerate(PAPERS[exercise_id](SimpleNamespace(**problem.givens))):
            typed = {part: f"{value:.{problem.keys[part].decimals}f}" for part, value in paper.items()}
            results = grade(problem, typed, "en")
            for part in paper:
                if results[part].credit < 1 or results[part].mistake:
                    yield seed, number, part, typed[part], results[part].mistake or results[part].verdict


@pytest.mark.parametrize("exercise_id", PAPERS)
def test_five_decimals_earn_full_credit_by_every_route(exercise_id):
    refused = list(refusals(exercise_id))
    if exercise_id == "R2":
        # With A = 1 - dä, the fifth decimal of d alone can move a small variance by half a percent.
        assert {refusal[2:3] + refusal[4:] for refusal in refused} <= {("variance", "imprecise")}
        assert len({refusal[0] for refusal in refused}) <= 2
    else:
        assert refused == []
