"""The reserve of a continuous whole life insurance, and the spread of the loss around it."""

from collections.abc import Sequence
from typing import Any

from exercises import AGE, FACTOR, MONEY, RATE, YEARS, Exercise, Expr, Given, Givens, Mistake, Text, Work, between
from exercises.bank.continuous_reserves._continuous_policies import (
    PREMIUM_RATE_PART, at_moment_of_death, continuous_flows,
)
from exercises.engine.figures import WholeCurve
from exercises.shared.interest import force_of_interest
from exercises.shared.life_tables import ANNUITY, INSURANCE, SECOND_MOMENT, ULTIMATE
from exercises.shared.losses import (
    DEVIATION_PART, FACTOR_NOT_SQUARED, FUTURE_LOSS, SPREAD, VARIANCE_PART, answer_deviation, rounded_spread,
)
from exercises.shared.mistakes.reserves import (
    MEAN_NOT_SUBTRACTED, PREMIUMS_NOT_RANDOM, VARIANCE_AT_ISSUE, VARIANCES_ADDED,
)
from exercises.shared.notation import continuous_annuity, insurance
from exercises.shared.phrases import EQUIVALENCE
from exercises.shared.reserve_figures import RESERVE, reserve_chart, with_results, years_to_old_age
from exercises.shared.reserves import PROSPECTIVE, reserve_part
from exercises.shared.rounding import as_rounded
from exercises.shared.uniform_deaths import UNIFORM_DEATHS
from exercises.topics import CONTINUOUS_RESERVES

# Keeping A or keeping ä moves the premium by almost the same amount, so one lesson covers the two.
ONE_VALUE_YEARLY = Mistake("one_value_left_yearly", Text(
    r"Vous avez gardé une valeur annuelle de la table, $A$ ou $\ddot{a}$. Ici, la prestation et la prime sont toutes "
    r"deux continues : il faut $\bar{A}$ et $\bar{a}$.",
    r"You kept one yearly value from the table, $A$ or $\ddot{a}$. Here the benefit and the premium are both "
    r"continuous: use $\bar{A}$ and $\bar{a}$.",
))
BOTH_VALUES_YEARLY = Mistake("both_values_left_yearly", Text(
    "Vous avez calculé la prime du contrat annuel. Les valeurs de la table doivent d'abord être rendues continues.",
    "You found the premium of the yearly policy. The table's values must first be made continuous.",
))
FORCE_NOT_DOUBLED = Mistake("force_not_doubled", Text(
    r"Vous avez multiplié le deuxième moment par $i/\delta$. Il se calcule à la force $2\delta$, dont le taux effectif "
    r"est $2i + i^2$ : le facteur change aussi.",
    r"You multiplied the second moment by $i/\delta$. It is taken at the force $2\delta$, whose effective rate is "
    r"$2i + i^2$, so the factor changes too.",
))
YEARLY_POLICY = Mistake("yearly_policy_valued", Text(
    "Vous avez évalué le contrat annuel, avec les valeurs de la table telles quelles. Ici, la prestation et la prime "
    "sont continues : il faut d'abord convertir ces valeurs.",
    "You valued the yearly policy, with the table's values as they stand. Here the benefit and the premium are "
    "continuous: those values must be converted first.",
))
SECOND_MOMENT_YEARLY = Mistake("second_moment_left_yearly", Text(
    r"Vous avez gardé le deuxième moment de la table, qui paie en fin d'année. Il se convertit comme $A$, mais à la "
    r"force $2\delta$.",
    r"You kept the table's second moment, which pays at the year end. It is converted as $A$ is, but at the force "
    r"$2\delta$.",
))

ANNUITY_FROM_INSURANCE = Text(
    r"La rente continue découle de l'identité $\bar{A} + \delta\,\bar{a} = 1$.",
    r"The continuous annuity follows from the identity $\bar{A} + \delta\,\bar{a} = 1$.",
)


def solve(g: Givens, w: Work) -> None:
    age = g.x + g.t
    table = ULTIMATE.excerpt(w, g.i, [g.x, age], [ANNUITY, INSURANCE, SECOND_MOMENT])
    w.show(timeline := continuous_flows(g.x, [g.t]))
    delta = force_of_interest(w, g.i)

    def values(x: int) -> tuple[Expr, Expr]:
        cover = at_moment_of_death(w, insurance(x, bar=True), table[INSURANCE, x], g.i, delta, ONE_VALUE_YEARLY)
        return cover, w.step(continuous_annuity(x), (1 - cover) / delta, FACTOR, ANNUITY_FROM_INSURANCE)

    def by_alpha_beta(x: int) -> Expr:
        i: Expr = g.i
        return (i**2 / (1 + i) * table[ANNUITY, x] - (i - delta)) / delta**2

    cover, annuity = values(g.x)
    premium = w.answer("premium", g.benefit * cover / annuity, EQUIVALENCE,
        mistakes={BOTH_VALUES_YEARLY: g.benefit * table[INSURANCE, g.x] / table[ANNUITY, g.x]},
        routes=[g.benefit * (1 / by_alpha_beta(g.x) - delta)])
    later_cover, later_annuity = values(age)
    value = w.answer("v", g.benefit * later_cover - premium * later_annuity, PROSPECTIVE,
        routes=[g.benefit * (1 - by_alpha_beta(age) / by_alpha_beta(g.x))])

    yearly = table[SECOND_MOMENT, age]
    second = w.step(insurance(age, bar=True, moment=2), (2 * g.i + g.i**2) / (2 * delta) * yearly, FACTOR, Text(
        r"Le deuxième moment est la même assurance à la force $2\delta$, donc au taux effectif $2i + i^2$.",
        r"The second moment is the same insurance at the force $2\delta$, hence at the effective rate $2i + i^2$.",
    ), mistakes={FORCE_NOT_DOUBLED: g.i / delta * yearly})
    variance = w.step(r"\mathrm{Var}(Z)", second - later_cover**2, FACTOR, Text(
        r"Soit $Z = e^{-\delta T}$, où $T$ est la durée de vie restante à <<x + t>> ans. Sa variance est son deuxième "
        "moment, moins le carré de son espérance.",
        r"Let $Z = e^{-\delta T}$, where $T$ is the future lifetime at age <<x + t>>. Its variance is its second "
        "moment less the square of its mean.",
    ), mistakes={MEAN_NOT_SUBTRACTED: second})
    rounded = rounded_spread(w, second, later_cover)
    spread = w.answer("variance", (g.benefit + premium / delta) ** 2 * variance, Text(
        r"Les primes valent $P\,(1 - Z)/\delta$, donc la perte est $(b + P/\delta)\,Z - P/\delta$. La constante ne "
        "change pas la variance, et le coefficient de $Z$ se met au carré.",
        r"The premiums are worth $P\,(1 - Z)/\delta$, so the loss is $(b + P/\delta)\,Z - P/\delta$. The constant "
        "leaves the variance unchanged, and the coefficient of $Z$ is squared.",
    ), mistakes={PREMIUMS_NOT_RANDOM: g.benefit**2 * variance},
        routes=[c**2 * rounded for c in (g.benefit + premium / delta, g.benefit / delta / by_alpha_beta(g.x))])
    answer_deviation(w, spread)

    force = as_rounded(w, delta)
    first, then = (as_rounded(w, as_rounded(w, g.i / force) * table[INSURANCE, x]) for x in (g.x, age))
    annual, later_annual = table[INSURANCE, g.x], table[INSURANCE, age]
    w.also(premium, routes=[g.benefit * force * first / (1 - first),
        g.benefit * (as_rounded(w, force / (1 - first)) - force)])
    w.also(value, mistakes={YEARLY_POLICY: g.benefit * (later_annual - annual) / (1 - annual)}, routes=[
        g.benefit * (then - first) / (1 - first), g.benefit * (1 - as_rounded(w, later_annuity / annuity)),
        g.benefit * then - premium * (1 - then) / force])
    w.also(second, mistakes={SECOND_MOMENT_YEARLY: yearly})
    doubled = (2 * g.i + g.i**2) / (2 * force)
    at_issue = doubled * table[SECOND_MOMENT, g.x] - cover**2
    if 0.98 < at_issue / variance < 1.02:  # the variance rises with age then falls, so two ages can share one
        w.immaterial(VARIANCE_AT_ISSUE)
    w.also(spread, mistakes={FACTOR_NOT_SQUARED: (g.benefit + premium / delta) * variance,
        VARIANCES_ADDED: (g.benefit**2 + (premium / delta) ** 2) * variance,
        VARIANCE_AT_ISSUE: (g.benefit + premium / delta) ** 2 * at_issue,
        YEARLY_POLICY: (g.benefit / (1 - annual)) ** 2 * (yearly - later_annual**2)})
    if variance > 0.012:  # or all this rounding would come to more than 0.5%
        by_hand = rounded_spread(w, as_rounded(w, doubled) * yearly, then)
        w.also(spread, routes=[c**2 * by_hand for c in (g.benefit + premium / force, g.benefit / (1 - first))])

    def moment(times: Sequence[float], order: int) -> Any:
        sooner = ((1 + g.i.value) ** order - 1) / (order * delta.value)
        return sooner * ULTIMATE.basis(g.i).insurance_curve(g.x, times, moment=order)

    scale = (g.benefit + premium / delta).value
    w.note(with_results(w, timeline, {g.t: value}))
    w.note(reserve_chart({
        RESERVE: WholeCurve(lambda ts: scale * (moment(ts, 1) - cover.value)),
        SPREAD: WholeCurve(lambda ts: scale * (moment(ts, 2) - moment(ts, 1) ** 2).clip(0) ** 0.5),
    }, years_to_old_age(g.x, g.t), [g.t]))


EXERCISE = Exercise(
    id="R4",
    topic=CONTINUOUS_RESERVES,
    title=Text("Vie entière continue : réserve et variance", "Continuous whole life: reserve and variance"),
    difficulty=2,
    minutes=18,
    original=True,
    givens={
        "x": Given(45, AGE, between(35, 65)),
        "benefit": Given(100_000, MONEY, between(25_000, 250_000, 25_000), "b"),
        "i": Given(0.05, RATE, between(0.04, 0.06, 0.01), "i"),
        "t": Given(15, YEARS, between(5, 25)),
    },
    statement=Text(
        "Une assurance vie entière, émise à une personne de <<x>> ans, verse une prestation $b$ de <<benefit>> au "
        "moment du décès. La prime nette est payable de façon continue, au taux annuel $P$, la vie durant.",
        "A whole life insurance on a life aged <<x>> pays a benefit $b$ of <<benefit>> at the moment of death. The net "
        "premium is paid continuously, at the annual rate $P$, for life.",
    ) + ULTIMATE.with_interest + UNIFORM_DEATHS + FUTURE_LOSS,
    parts=[
        PREMIUM_RATE_PART,
        reserve_part("v", "<<t>>"),
        VARIANCE_PART,
        DEVIATION_PART,
    ],
    solve=solve,
)
