"""A cash value, and the two covers that it can buy: reduced paid-up and extended term."""

from bisect import bisect_right
from functools import lru_cache
from itertools import accumulate

from exercises import (
    AGE, COUNT, FACTOR, MONEY, RATE, SHARE, YEARS, Event, Exercise, Given, Givens, Mistake, Part, Table, Text, Work,
    between, computed, maximum,
)
from exercises.engine.expressions import Quantity
from exercises.engine.figures import Label, WholeCurve
from exercises.shared.life_tables import ANNUITY, ILLUSTRATIVE, INSURANCE, LAST_AGE, SURVIVORS
from exercises.shared.mistakes.reserves import AFTER_PREMIUM
from exercises.shared.notation import insurance
from exercises.shared.reserve_figures import RESERVE, cash_flows, reserve_chart, reserve_curve, with_results
from exercises.shared.reserves import (
    NET_PREMIUM_PART, NET_PREMIUMS_FOR_LIFE, PROSPECTIVE, RESERVE_TIMING, WHOLE_LIFE, reserve_part,
)
from exercises.shared.table_steps import add_reserve_routes, whole_life_premium, whole_life_routes, whole_life_values
from exercises.topics import PROFIT

FIRST_CASH_VALUE = 2
TERM_COVER = insurance("<<x + t>>", "k")

CHARGE_FORGOTTEN = Mistake("charge_forgotten", Text(
    "Vous avez oublié de retrancher les frais de rachat.", "You did not take off the surrender charge."))
RESERVE_FOR_CASH_VALUE = Mistake("reserve_for_cash_value", Text(
    "Vous avez dépensé toute la réserve. L'assuré ne dispose que de la valeur de rachat.",
    "You spent the whole reserve. The policyholder has only the cash value to spend.",
))
YEAR_ROUNDED_UP = Mistake("year_rounded_up", Text(
    "Vous avez compté une année que la valeur de rachat ne paie pas en entier : on arrondit vers le bas.",
    "You counted a year that the cash value does not pay for in full: round down.",
))
PAID_UP_AT_ISSUE_AGE = Mistake("paid_up_at_issue_age", Text(
    "Vous avez acheté l'assurance libérée au prix de l'âge d'émission. Elle se souscrit au rachat, à l'âge atteint.",
    "You bought the paid-up insurance at the price for the age at issue. It is bought on surrender, at the attained "
    "age.",
))


@lru_cache(maxsize=512)
def term_costs(age: int, interest: float) -> list[float]:
    """The single premiums for 1 of term insurance over 0, 1, 2, ... years, to the end of the table."""
    alive = [ILLUSTRATIVE.exact(SURVIVORS, later) for later in range(age, LAST_AGE + 2)]
    yearly = ((alive[k - 1] - alive[k]) / alive[0] / (1 + interest) ** k for k in range(1, len(alive)))
    return list(accumulate(yearly, initial=0.0))


def solve(g: Givens, w: Work) -> None:
    w.strict()
    w.show(flows := cash_flows(g.x, [g.t], above=[Event(g.t, Text("Rachat", "Surrender"))]))
    age = g.x + g.t
    ILLUSTRATIVE.require_ages(w, [g.x, age])
    costs = term_costs(age, g.i.value)

    def years_bought(budget: float) -> int:
        return max(bisect_right(costs, budget) - 1, 0)

    def cash_for(reserve: float, t: float) -> float:
        return max(g.surrender_rate.value * reserve - g.surrender_charge.value, 0) if t >= FIRST_CASH_VALUE else 0

    # The table shows a whole decade of ages, so that it does not point to the answer.
    ratio = ILLUSTRATIVE.exact(ANNUITY, age, g.i.value) / ILLUSTRATIVE.exact(ANNUITY, g.x, g.i.value)
    cover_ends = age + years_bought(cash_for(g.benefit.value * (1 - ratio), g.t) / g.benefit.value)
    decade = range(max(age, cover_ends // 10 * 10), cover_ends // 10 * 10 + 11)
    table = ILLUSTRATIVE.excerpt(w, g.i, [g.x, age, *decade], [SURVIVORS, ANNUITY, INSURANCE], around=[])

    premium = whole_life_premium(w, table, g.x, g.benefit, g.i)
    value = g.benefit * table[INSURANCE, age] - premium * table[ANNUITY, age]
    routes = whole_life_routes(table, g.x, g.t, g.benefit, premium, g.i)
    held = w.answer("v", value, PROSPECTIVE, mistakes={AFTER_PREMIUM: value + premium}, routes=routes)
    add_reserve_routes(w, held, g.benefit, premium, g.i, table[ANNUITY, g.x], whole_life_values(table, g.x, g.t))

    share = g.surrender_rate if g.t >= FIRST_CASH_VALUE else 0
    by_other_routes = [maximum(share * route - g.surrender_charge, 0) for route in routes]
    cash = w.answer("cash_value", maximum(share * held - g.surrender_charge, 0) if share else 0, Text(
        "On applique la règle du contrat : rien avant le temps 2, puis une part de la réserve, moins les frais.",
        "Apply the policy's rule: nothing before time 2, then a share of the reserve, less the charge.",
    ), mistakes={CHARGE_FORGOTTEN: share * held}, routes=by_other_routes)
    paid_up = w.answer("paid_up", cash / table[INSURANCE, age], Text(
        "La valeur de rachat sert de prime unique nette à une assurance vie entière souscrite à l'âge atteint.",
        "The cash value is the net single premium of a whole life insurance bought at the attained age.",
    ), mistakes={RESERVE_FOR_CASH_VALUE: held / table[INSURANCE, age]},
        routes=[route / table[INSURANCE, age] for route in by_other_routes])
    w.also(paid_up, mistakes={PAID_UP_AT_ISSUE_AGE: cash / table[INSURANCE, g.x]})

    budget = w.step("u", cash / g.benefit, FACTOR, Text(
        "Pour la prolongation, on cherche d'abord la prime unique $u$ disponible par dollar assuré. On la compare "
        "ensuite au coût de $k$ années de couverture, qui croît avec $k$ ; avec $y = <<x + t>>$ et $v = 1/(1 + i)$ : "
        rf"$${insurance('y', 'k')} = A_y - v^k\,\frac{{\ell_{{y+k}}}}{{\ell_y}}\,A_{{y+k}}$$",
        "For extended term, first find the single premium $u$ available for each dollar insured. Then compare it with "
        "the cost of $k$ years of cover, which grows with $k$; with $y = <<x + t>>$ and $v = 1/(1 + i)$: "
        rf"$${insurance('y', 'k')} = A_y - v^k\,\frac{{\ell_{{y+k}}}}{{\ell_y}}\,A_{{y+k}}$$",
    ), mistakes={RESERVE_FOR_CASH_VALUE: held / g.benefit})
    years = cover_ends - age

    def trial(k: int) -> list[Label]:
        alive = ILLUSTRATIVE.exact(SURVIVORS, age + k) / ILLUSTRATIVE.exact(SURVIVORS, age)
        figures = (Quantity("", figure, FACTOR, 5) for figure in (alive / (1 + g.i.value) ** k, costs[k]))
        return [k, *figures, Text("oui", "yes") if k <= years else Text("non", "no")]

    w.note(Table(["$k$", r"$v^k\,\ell_{y+k}/\ell_y$", f"${TERM_COVER}$", Text("Au plus $u$ ?", "At most $u$?")],
        lambda: [trial(years), trial(years + 1)]))
    w.answer("extended_years", computed(years_bought, budget), Text(
        "On garde la plus longue durée dont le coût ne dépasse pas ce qui est disponible.",
        "Keep the longest term whose cost is no more than what is available.",
    ), via=rf"\max\{{k : {TERM_COVER} \le u\}}",
        mistakes={YEAR_ROUNDED_UP: computed(lambda available: years_bought(available) + 1, budget)})
    # Rounded table figures must not tip the count either way.
    w.prefer(all(abs(budget.value - cost) > 1e-4 for cost in costs[years : years + 2]))

    w.note(with_results(w, flows, {g.t: held}, premium))
    curve = reserve_curve(ILLUSTRATIVE, g.i, g.x, death_benefit=g.benefit)
    on_surrender = WholeCurve(lambda times: map(cash_for, curve.heights(times), times))
    w.note(reserve_chart({RESERVE: curve, Text("Valeur de rachat", "Cash value"): on_surrender}, g.t + 5, [g.t]))


EXERCISE = Exercise(
    id="7.18",
    topic=PROFIT,
    title=Text("Rachat, assurance libérée et prolongation", "Cash value, paid-up amount and extended term"),
    difficulty=3,
    minutes=20,
    givens={
        "x": Given(40, AGE, between(30, 55)),
        "benefit": Given(10_000, MONEY, between(10_000, 50_000, 5000), "b", limits=(1, 1e12)),
        "i": Given(0.06, RATE, between(0.04, 0.07, 0.01), "i"),
        "t": Given(10, YEARS, between(5, 20)),
        "surrender_rate": Given(0.9, SHARE, between(0.8, 0.95, 0.05), "r"),
        "surrender_charge": Given(10, MONEY, between(25, 100, 25), "f"),
    },
    statement=WHOLE_LIFE + NET_PREMIUMS_FOR_LIFE + ILLUSTRATIVE.with_interest + RESERVE_TIMING + Text(
        "\n\nLa valeur de rachat est nulle avant le temps 2. Elle vaut ensuite $r = <<surrender_rate>>$ de la réserve, "
        "moins des frais $f$ de <<surrender_charge>>, sans jamais être négative. Au temps <<t>>, l'assuré ne paie pas "
        "la prime due. Il peut toucher la valeur de rachat, ou s'en servir comme prime unique nette, sur la même base.",
        "\n\nThe cash value is nil before time 2. From then on it is $r = <<surrender_rate>>$ of the reserve, less a "
        "charge $f$ of <<surrender_charge>>, and never negative. At time <<t>> the policyholder does not pay the "
        "premium due, and may take the cash value or use it as a net single premium, on the same basis.",
    ),
    parts=[
        NET_PREMIUM_PART,
        reserve_part("v", "<<t>>"),
        Part("cash_value", MONEY, r"CV_{<<t>>}", Text(
            "Calculez la valeur de rachat au temps <<t>>.", "Find the cash value at time <<t>>."), may_be_zero=True),
        Part("paid_up", MONEY, "b'", Text(
            "Calculez le montant $b'$ d'assurance vie entière libérée (sans autre prime) que la valeur de rachat "
            "achète.",
            "Find the amount $b'$ of paid-up whole life insurance (with no more premiums) that the cash value buys.",
        ), may_be_zero=True),
        Part("extended_years", COUNT, "n", Text(
            "Pendant combien d'années entières la valeur de rachat peut-elle prolonger la prestation de <<benefit>>, "
            "en assurance temporaire ? Arrondissez vers le bas.",
            "For how many whole years can the cash value keep up the benefit of <<benefit>>, as term insurance? Round "
            "down.",
        ), may_be_zero=True),
    ],
    solve=solve,
)
