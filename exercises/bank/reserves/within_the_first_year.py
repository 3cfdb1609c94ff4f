"""A reserve within the first year, by linear interpolation."""

import math
from functools import cache

from exercises import (
    AGE, DURATION, MONEY, RATE, Erratum, Exercise, Given, Givens, Mistake, Part, Text, Work, between, number, one_of,
)
from exercises.bank.reserves._yearly_policies import FUND
from exercises.shared.life_tables import ANNUITY, DEATH_RATE, ILLUSTRATIVE, INSURANCE, SURVIVORS
from exercises.shared.mistakes.reserves import EXACT_FOR_INTERPOLATED, INTERPOLATED_WITHOUT_PREMIUM, WEIGHTS_SWAPPED
from exercises.shared.notation import reserve
from exercises.shared.recursion import among_survivors, year_end_fund
from exercises.shared.reserve_figures import cash_flows, reserve_chart, reserve_curve, with_results
from exercises.shared.reserves import (
    NET_PREMIUM_PART, NET_PREMIUMS_FOR_LIFE, RESERVE_TIMING, WHOLE_LIFE, ZERO_AT_ISSUE, reserve_part,
)
from exercises.shared.table_steps import add_reserve_routes, whole_life_premium, whole_life_routes, whole_life_values
from exercises.topics import RESERVES

NATURAL_FOR_LEVEL = Mistake("natural_premium_for_level", Text(
    "Vous avez calculé le coût de la première année de couverture seulement. La prime nivelée finance toute la "
    "durée du contrat, y compris les années plus coûteuses qui suivent.",
    "You found the cost of the first year's cover alone. The level premium pays for the whole policy, including "
    "the dearer years that follow.",
))


def solve(g: Givens, w: Work) -> None:
    w.require(0 < g.s < 1, Text(
        "La date s doit être strictement comprise entre 0 et 1.", "The time s must be strictly between 0 and 1."))
    w.strict()
    w.show(flows := cash_flows(g.x, [g.s.value, 1]))
    table = ILLUSTRATIVE.excerpt(w, g.i, [g.x, g.x + 1], [DEATH_RATE, ANNUITY, INSURANCE], in_the_book=[SURVIVORS])

    premium = whole_life_premium(w, table, g.x, g.benefit, g.i)
    opening = number(0, reserve(0)) + premium
    fund = w.step(year_end_fund(1), opening * (1 + g.i), MONEY, ZERO_AT_ISSUE + FUND)
    routes = whole_life_routes(table, g.x, 1, g.benefit, premium, g.i)
    dies = table[DEATH_RATE, g.x]
    w.also(premium, mistakes={NATURAL_FOR_LEVEL: g.benefit * dies / (1 + g.i)})
    closing = among_survivors(w, "v1", fund, g.benefit, dies, g.i, routes)
    # Not dividing by p moves the reserve by the share q: no allowance for rounding may come near that.
    add_reserve_routes(w, closing, g.benefit, premium, g.i, table[ANNUITY, g.x], whole_life_values(table, g.x, 1),
        most=dies.value / 8)

    between_dates = w.answer("v_fraction", (1 - g.s) * opening + g.s * closing, Text(
        "Juste après la prime, la réserve vaut ${}_0V + P$. On la fait passer en ligne droite de cette valeur à "
        "${}_1V$, et l'on s'arrête à la fraction $s$ de l'année.",
        "Just after the premium, the reserve is ${}_0V + P$. Move it in a straight line from there to ${}_1V$, and "
        "stop at the fraction $s$ of the year.",
    ), mistakes={INTERPOLATED_WITHOUT_PREMIUM: g.s * closing, WEIGHTS_SWAPPED: g.s * opening + (1 - g.s) * closing},
        routes=[(1 - g.s) * opening + g.s * route for route in routes])
    claims_so_far = g.benefit * g.s * dies / (1 + g.i) ** (1 - g.s)
    under_udd = (opening * (1 + g.i) ** g.s - claims_so_far) / (1 - g.s * dies)
    w.also(between_dates, mistakes={EXACT_FOR_INTERPOLATED: under_udd})

    w.note(with_results(w, flows, {g.s.value: between_dates, 1: closing}, premium))
    curve = reserve_curve(ILLUSTRATIVE, g.i, g.x, death_benefit=g.benefit)
    yearly = cache(lambda: curve.policy().reserve_curve(range(4)).tolist())

    def interpolated(time: float) -> float:
        year = max(math.ceil(time) - 1, 0)
        start, end = yearly()[year : year + 2]
        return float(end - (year + 1 - time) * (end - start - curve.policy().net_premium) if time else start)

    w.note(reserve_chart(interpolated, 3, [g.s.value, 1], step=None))


EXERCISE = Exercise(
    id="7.8",
    topic=RESERVES,
    title=Text("Réserve en cours de première année", "A reserve within the first year"),
    difficulty=1,
    minutes=10,
    givens={
        "x": Given(65, AGE, between(50, 75)),
        "benefit": Given(1, MONEY, between(10_000, 100_000, 5000), "b"),
        "i": Given(0.06, RATE, between(0.04, 0.07, 0.01), "i"),
        "s": Given(0.25, DURATION, one_of(0.2, 0.25, 0.3, 0.4, 0.6, 0.7, 0.75, 0.8), "s"),
    },
    statement=WHOLE_LIFE + NET_PREMIUMS_FOR_LIFE + ILLUSTRATIVE.with_interest + RESERVE_TIMING,
    parts=[
        NET_PREMIUM_PART,
        reserve_part("v1", 1),
        Part("v_fraction", MONEY, reserve("<<s>>"), Text(
            "Estimez la réserve au temps $s = <<s>>$, par interpolation linéaire entre sa valeur juste après la "
            "première prime et sa valeur au temps 1.",
            "Estimate the reserve at time $s = <<s>>$, by linear interpolation between its value just after the first "
            "premium and its value at time 1.",
        )),
    ],
    solve=solve,
    errata=[Erratum(Text(
        "La réserve au temps 1 y est de 0,002635 : il y a un zéro de trop, que l'interpolation reprend ensuite.",
        "The reserve at time 1 is printed as 0.002635: it has one zero too many, which the interpolation then keeps.",
    ), "v1", 0.002635)],
)
