"""The mean and the variance of the future loss on a whole life insurance."""

from collections.abc import Sequence
from typing import Any

from exercises import AGE, FACTOR, MONEY, RATE, YEARS, Exercise, Given, Givens, Part, Text, Work, between
from exercises.bank.reserves._yearly_policies import YEARLY_LOSS, loss_variance
from exercises.engine.figures import WholeCurve
from exercises.shared.life_tables import ANNUITY, INSURANCE, SECOND_MOMENT, SURVIVORS, ULTIMATE
from exercises.shared.losses import DEVIATION_PART, SPREAD, VARIANCE_PART, answer_deviation
from exercises.shared.mistakes.reserves import AFTER_PREMIUM, VARIANCE_AT_ISSUE
from exercises.shared.notation import reserve
from exercises.shared.reserve_figures import (
    RESERVE, cash_flows, reserve_chart, reserve_curve, with_results, years_to_old_age,
)
from exercises.shared.reserves import NET_PREMIUM_PART, NET_PREMIUMS_FOR_LIFE, PROSPECTIVE, WHOLE_LIFE
from exercises.shared.rounding import as_rounded
from exercises.shared.table_steps import add_reserve_routes, whole_life_premium, whole_life_routes, whole_life_values
from exercises.topics import RESERVES


def solve(g: Givens, w: Work) -> None:
    w.strict()
    w.show(flows := cash_flows(g.x, [g.t]))
    age = g.x + g.t
    table = ULTIMATE.excerpt(w, g.i, [g.x, age], [ANNUITY, INSURANCE, SECOND_MOMENT], in_the_book=[SURVIVORS])

    premium = whole_life_premium(w, table, g.x, g.benefit, g.i)
    value = g.benefit * table[INSURANCE, age] - premium * table[ANNUITY, age]
    mean = w.answer("v", value, Text("L'espérance de la perte est la réserve.", "The mean of the loss is the reserve.")
        + PROSPECTIVE, mistakes={AFTER_PREMIUM: value + premium},
        routes=whole_life_routes(table, g.x, g.t, g.benefit, premium, g.i))
    add_reserve_routes(w, mean, g.benefit, premium, g.i, table[ANNUITY, g.x], whole_life_values(table, g.x, g.t))

    spread = w.step(r"\mathrm{Var}(Z)", table[SECOND_MOMENT, age] - table[INSURANCE, age] ** 2, FACTOR, Text(
        "Soit $Z = v^{K+1}$, où $v = 1/(1 + i)$ et où $K$ compte les années entières vécues après <<x + t>> ans. Sa "
        "variance est son deuxième moment, moins le carré de son espérance.",
        "Let $Z = v^{K+1}$, where $v = 1/(1 + i)$ and $K$ counts the whole years lived after age <<x + t>>. Its "
        "variance is its second moment, less the square of its mean.",
    ), mistakes={VARIANCE_AT_ISSUE: table[SECOND_MOMENT, g.x] - table[INSURANCE, g.x] ** 2})
    variance = loss_variance(w, g.benefit, premium, g.i, spread, as_rounded(w, spread), table[INSURANCE, g.x])
    answer_deviation(w, variance)

    w.note(with_results(w, flows, {g.t: mean}, premium))
    curve = reserve_curve(ULTIMATE, g.i, g.x, death_benefit=g.benefit)

    def deviation(times: Sequence[float]) -> Any:
        first, second = (ULTIMATE.basis(g.i).insurance_curve(g.x, times, moment=order) for order in (1, 2))
        return (g.benefit + premium / (g.i / (1 + g.i))).value * (second - first**2) ** 0.5

    w.note(reserve_chart({RESERVE: curve, SPREAD: WholeCurve(deviation)}, years_to_old_age(g.x, g.t), [g.t]))


EXERCISE = Exercise(
    id="R1",
    topic=RESERVES,
    title=Text("Variance de la perte d'une vie entière", "Variance of the loss on a whole life insurance"),
    difficulty=2,
    minutes=12,
    original=True,
    givens={
        "x": Given(45, AGE, between(35, 60)),
        "benefit": Given(1000, MONEY, between(1000, 10_000, 1000), "b"),
        "t": Given(10, YEARS, between(5, 20)),
        "i": Given(0.05, RATE, between(0.04, 0.06, 0.005), "i"),
    },
    statement=WHOLE_LIFE + NET_PREMIUMS_FOR_LIFE + ULTIMATE.with_interest + YEARLY_LOSS,
    parts=[
        NET_PREMIUM_PART,
        Part("v", MONEY, reserve("<<t>>"), Text(
            "Calculez l'espérance de la perte ${}_{<<t>>}L$.", "Find the mean of the loss ${}_{<<t>>}L$.")),
        VARIANCE_PART,
        DEVIATION_PART,
    ],
    solve=solve,
)
