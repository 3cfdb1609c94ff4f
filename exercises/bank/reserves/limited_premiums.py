"""A whole life insurance with limited premiums: reserves before and after they stop."""

from exercises import AGE, MONEY, RATE, YEARS, Exercise, Expr, Given, Givens, Text, Work, between, one_of
from exercises.bank.reserves._yearly_policies import (
    LIMITED_NET_PREMIUMS, PREMIUM_AFTER_THE_LAST, annuity_certain, annuity_for,
)
from exercises.shared.life_tables import ANNUITY, INSURANCE, SURVIVORS, ULTIMATE, pure_endowment
from exercises.shared.mistakes.reserves import AFTER_PREMIUM, PREMIUMS_CERTAIN, PREMIUMS_TOO_LONG
from exercises.shared.mistakes.valuation import ANNUITY_IMMEDIATE, NO_SURVIVAL
from exercises.shared.phrases import EQUIVALENCE
from exercises.shared.reserve_figures import cash_flows, reserve_chart, reserve_curve, with_results, years_to_old_age
from exercises.shared.reserves import NET_PREMIUM_PART, PAID_UP, PROSPECTIVE, RESERVE_TIMING, WHOLE_LIFE, reserve_part
from exercises.shared.rounding import five_decimals
from exercises.shared.table_steps import retrospective
from exercises.topics import RESERVES


def solve(g: Givens, w: Work) -> None:
    w.strict()
    # Made in the premium and again in the reserve, these nearly cancel. The premium's own part refuses them.
    w.immaterial(ANNUITY_IMMEDIATE, PREMIUMS_CERTAIN, parts=["v1"])
    w.show(flows := cash_flows(g.x, [g.t1, g.t2], pay_years=g.pay_years))
    years_left = sorted({g.pay_years - t for t in (0, g.t1, g.t2) if t < g.pay_years})
    table = ULTIMATE.excerpt(w, g.i, [g.x + t for t in (0, g.t1, g.t2, g.pay_years)],
        [ANNUITY, INSURANCE, *map(pure_endowment, years_left)], around=[1], in_the_book=[SURVIVORS])

    def premium_annuity(t: int) -> Expr:
        age, left, v = g.x + t, g.pay_years - t, 1 / (1 + g.i)
        annuity = annuity_for(w, table, age, left, table[pure_endowment(left), age],
            {PREMIUMS_TOO_LONG: table[ANNUITY, age]})
        w.also(annuity, mistakes={
            PREMIUMS_CERTAIN: annuity_certain(v, left),
            NO_SURVIVAL: table[ANNUITY, age] - v**left * table[ANNUITY, age + left],
        })
        return annuity

    annuity = premium_annuity(0)
    premium = w.answer("premium", g.benefit * table[INSURANCE, g.x] / annuity, EQUIVALENCE)
    rate = five_decimals(w, premium, g.benefit.value)(table[INSURANCE, g.x] / annuity)
    w.also(premium, routes=[g.benefit * rate])

    def reserve_at(part: str, t: int) -> Expr:
        age = g.x + t
        cover = g.benefit * table[INSURANCE, age]
        if t >= g.pay_years:
            still_paying = cover - premium * table[ANNUITY, age]
            found = w.answer(part, cover, PAID_UP, mistakes={PREMIUM_AFTER_THE_LAST: still_paying})
        else:
            to_come = premium_annuity(t)
            value = cover - premium * to_come
            found = w.answer(part, value, PROSPECTIVE, mistakes={AFTER_PREMIUM: value + premium},
                routes=retrospective(table, g.x, t, g.benefit, premium, g.i))
            w.also(found, routes=[cover - g.benefit * rate * to_come])
        keep = five_decimals(w, found, 2 * g.benefit.value * (1 + g.i.value) ** t)
        w.also(found, routes=retrospective(table, g.x, t, g.benefit, premium, g.i, g.pay_years, keep))
        return found

    w.note(with_results(w, flows, {g.t1: reserve_at("v1", g.t1), g.t2: reserve_at("v2", g.t2)}, premium))
    curve = reserve_curve(ULTIMATE, g.i, g.x, death_benefit=g.benefit, premium_term=g.pay_years)
    w.note(reserve_chart(curve, years_to_old_age(g.x, g.t1, g.t2), [g.t1, g.t2]))
    w.note(Text(
        "La courbe fait un coude à la fin des primes : la réserve ne croît plus alors que par l'intérêt, net du coût "
        "des décès.",
        "The curve bends where the premiums stop: from then on the reserve grows only by interest, less the cost of "
        "deaths.",
    ))


EXERCISE = Exercise(
    id="7.1",
    topic=RESERVES,
    title=Text("Vie entière à primes limitées", "Whole life with limited premiums"),
    difficulty=1,
    minutes=12,
    original=True,
    givens={
        "x": Given(40, AGE, between(30, 55)),
        "benefit": Given(100_000, MONEY, between(50_000, 500_000, 25_000), "b"),
        "pay_years": Given(20, YEARS, one_of(10, 15, 20, 25)),
        "i": Given(0.05, RATE, between(0.04, 0.06, 0.005), "i"),
        "t1": Given(10, YEARS, lambda g: between(5, g.pay_years - 5, 5)),
        "t2": Given(25, YEARS, lambda g: between(g.pay_years, g.pay_years + 15, 5)),
    },
    statement=WHOLE_LIFE + LIMITED_NET_PREMIUMS + ULTIMATE.with_interest + RESERVE_TIMING,
    parts=[
        NET_PREMIUM_PART,
        reserve_part("v1", "<<t1>>"),
        reserve_part("v2", "<<t2>>"),
    ],
    solve=solve,
)
