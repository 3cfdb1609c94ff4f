"""A term insurance with limited premiums: the loss realised on a death, and its mean, the reserve."""

from functools import cache

from exercises import (
    AGE, COUNT, DURATION, FACTOR, FORCE, MONEY, YEARS, Erratum, Exercise, Expr, Given, Givens, Mistake, Text, Work,
    between, bind, exp, floor, one_of,
)
from exercises.bank.reserves._yearly_policies import (
    LIMITED_NET_PREMIUMS, YEARLY_LOSS, annuity_certain, annuity_for, insurance_for,
)
from exercises.engine.givens import Choices
from exercises.shared.interest import FORCE_OF_INTEREST
from exercises.shared.life_tables import ANNUITY, ILLUSTRATIVE, INSURANCE, SURVIVORS
from exercises.shared.losses import REALISED_LOSS, loss_part
from exercises.shared.mistakes.reserves import (
    AFTER_PREMIUM, PAID_UNTIL_DEATH, PREMIUMS_CERTAIN, PREMIUMS_TOO_LONG, TIME_FROM_ISSUE,
)
from exercises.shared.mistakes.valuation import ANNUITY_IMMEDIATE, BENEFIT_TOO_EARLY, NO_SURVIVAL, TERM_IGNORED
from exercises.shared.notation import pure_endowment, symbol
from exercises.shared.phrases import EQUIVALENCE
from exercises.shared.reserve_figures import cash_flows, reserve_chart, reserve_curve, with_results
from exercises.shared.reserves import NET_PREMIUM_PART, PAID_UP, PROSPECTIVE, RESERVE_TIMING, reserve_part
from exercises.shared.rounding import as_rounded, five_decimals
from exercises.shared.table_steps import retrospective
from exercises.topics import RESERVES

PAID_AT_DEATH = Mistake("paid_at_death", Text(
    "Vous avez actualisé la prestation depuis le moment du décès. Elle est versée à la fin de l'année du décès.",
    "You discounted the benefit from the moment of death. It is paid at the end of the year of death.",
))
DISCOUNTED_TO_ISSUE = Mistake("discounted_to_issue", Text(
    "Vous avez actualisé la prestation jusqu'à l'émission. La perte s'évalue à la date de son indice : les durées "
    "se comptent à partir de cette date.",
    "You discounted the benefit back to issue. The loss is valued at the date of its subscript: count time from "
    "that date.",
))
PREMIUMS_FOR_THE_TERM = Mistake("premiums_for_the_term", Text(
    "Vous avez fait payer les primes jusqu'à l'échéance. Elles ne durent que <<pay_years>> ans : leur rente est plus "
    "courte que l'assurance.",
    "You had the premiums paid to the end of the term. They last <<pay_years>> years only: their annuity is shorter "
    "than the insurance.",
))

DEFERRAL = Text(
    "Pour ramener une valeur de <<age + years>> à <<age>> ans, on actualise et on multiplie par la probabilité de "
    "survie.",
    "To bring a value back from age <<age + years>> to <<age>>, discount it and multiply by the probability of "
    "survival.",
)
WHOLE_YEARS = Text(
    "On note $K_{<<x + t>>}$ le nombre d'années entières vécues après le temps <<t>>, soit après <<x + t>> ans. "
    "L'année du décès se termine un an plus tard.",
    "Let $K_{<<x + t>>}$ be the number of whole years lived after time <<t>>, that is after age <<x + t>>. The year of "
    "death ends one year later.",
)
PREMIUMS_PAID = Text(
    "La date du décès étant connue, les primes forment une rente certaine : une au temps <<t>>, puis une par année "
    "jusqu'au décès ou jusqu'à la dernière prime.",
    "The date of death is known, so the premiums are an annuity-certain: one at time <<t>>, then one a year until "
    "death or the last premium.",
)
BAD_ANNUITY = Text(
    "La prime de 170,18 \\$, la perte de 21 467,13 \\$ et la réserve de 9 646,47 \\$ reposent sur une rente de 35,28. "
    "C'est impossible : 20 paiements de 1, actualisés, valent moins de 20. Les notes ne nomment pas leur table.",
    "The premium of \\$170.18, the loss of \\$21,467.13 and the reserve of \\$9,646.47 rest on an annuity of 35.28. "
    "That is impossible: 20 discounted payments of 1 are worth less than 20. The notes do not name their table.",
)
BAD_INSURANCE = Text(
    "La réserve de 4 605,04 \\$ vient d'une table que les notes ne nomment pas, et n'égale pas le produit qu'elles "
    "écrivent, 30 000 × 0,231449.",
    "The reserve of \\$4,605.04 comes from a table that the notes do not name, and is not the product that they "
    "write, 30,000 × 0.231449.",
)


def yearly_loss(g: Givens, w: Work, part: str, t: int, death: Expr, premium: Expr, v: Expr) -> Expr:
    lived = w.step(symbol("K", g.x + t), floor(death - t), COUNT, bind(WHOLE_YEARS, t=t))
    received: Expr | float = 0
    if (count := min(int(lived.value) + 1, g.pay_years - t)) > 0:
        certain = (1 - v**count) / (1 - v) if g.delta.value else count
        received = premium * w.step(rf"\ddot{{a}}_{{\angl{{{count}}}}}", certain, FACTOR, bind(PREMIUMS_PAID, t=t))
    why = bind(REALISED_LOSS, t=t)
    if death > g.n:
        return w.answer(part, 0 - received, why)
    mistakes = {
        PAID_AT_DEATH: g.benefit * v ** (death - t) - received,
        BENEFIT_TOO_EARLY: g.benefit * v**lived - received,
    }
    paid = g.benefit * v ** (lived + 1)
    loss = w.answer(part, paid - received, why, mistakes=mistakes)
    w.also(loss, mistakes={DISCOUNTED_TO_ISSUE: paid * v**t - received})
    if t == g.t1:
        at_issue = paid * v**t - premium * annuity_certain(v, min(int(death.value) + 1, g.pay_years))
        w.also(loss, mistakes={TIME_FROM_ISSUE: at_issue})
    if death > g.pay_years:
        w.also(loss, mistakes={PAID_UNTIL_DEATH: paid - premium * annuity_certain(v, int(lived.value) + 1)})
    return loss


def solve(g: Givens, w: Work) -> None:
    w.require(g.pay_years <= g.n and max(g.t1, g.t2) < g.n, Text(
        "Il faut pay_years ≤ n, et t1 et t2 avant l'échéance n.",
        "pay_years must be at most n, and t1 and t2 must be before the term n."))
    w.require(g.death1 > g.t1 and g.death2 > g.t2 and g.death1.value % 1 > 0 and g.death2.value % 1 > 0, Text(
        "death1 doit suivre t1 et death2 doit suivre t2, sans tomber sur un anniversaire du contrat.",
        "death1 must come after t1 and death2 after t2, and neither on a policy anniversary."))
    w.strict()
    # Made in the premium and again in the reserve, this nearly cancels. The premium's own part refuses it.
    w.immaterial(ANNUITY_IMMEDIATE, parts=["v1"])
    w.show(flows := cash_flows(g.x, [g.t1, g.t2], term=g.n, pay_years=g.pay_years))
    ages = [g.x + t for t in (0, g.t1, g.t2, g.pay_years, g.n)]
    table = ILLUSTRATIVE.excerpt(w, g.delta, ages, [SURVIVORS, ANNUITY, INSURANCE], around=[1])
    v = w.step("v", exp(-g.delta), FACTOR, Text(
        "La force d'intérêt donne le facteur d'actualisation d'un an.",
        "The force of interest gives the discount factor for one year."))

    @cache
    def deferral(age: int, years: int) -> Expr:
        value = v**years * (table[SURVIVORS, age + years] / table[SURVIVORS, age])
        factor = w.step(pure_endowment(age, years), value, FACTOR, bind(DEFERRAL, age=age, years=years))
        w.also(factor, mistakes={NO_SURVIVAL: v**years})
        return factor

    def cover(t: int) -> Expr:
        age, left = g.x + t, g.n - t
        return insurance_for(w, table, age, left, deferral(age, left), {TERM_IGNORED: table[INSURANCE, age]})

    def annuity(t: int) -> Expr:
        age, left = g.x + t, g.pay_years - t
        value = annuity_for(w, table, age, left, deferral(age, left), {PREMIUMS_TOO_LONG: table[ANNUITY, age]})
        w.also(value, mistakes={
            PREMIUMS_FOR_THE_TERM: table[ANNUITY, age] - deferral(age, g.n - t) * table[ANNUITY, g.x + g.n],
            PREMIUMS_CERTAIN: annuity_certain(v, left),
        })
        return value

    insurance, paying = cover(0), annuity(0)
    premium = w.answer("premium", g.benefit * insurance / paying, EQUIVALENCE)
    keep = five_decimals(w, premium, g.benefit.value)
    w.also(premium, routes=[g.benefit * keep(insurance / paying)])

    yearly_loss(g, w, "loss1", g.t1, g.death1, premium, v)
    yearly_loss(g, w, "loss2", g.t2, g.death2, premium, v)

    def reserve_at(part: str, t: int) -> Expr:
        routes = retrospective(table, g.x, t, g.benefit, premium, exp(g.delta) - 1, g.pay_years,
            lambda factor: as_rounded(w, factor))
        if t >= g.pay_years:
            return w.answer(part, g.benefit * cover(t), PAID_UP, routes=routes)
        value = g.benefit * cover(t) - premium * annuity(t)
        return w.answer(part, value, PROSPECTIVE, mistakes={AFTER_PREMIUM: value + premium}, routes=routes)

    w.note(with_results(w, flows, {g.t1: reserve_at("v1", g.t1), g.t2: reserve_at("v2", g.t2)}, premium))
    curve = reserve_curve(ILLUSTRATIVE, g.delta, g.x, term=g.n, death_benefit=g.benefit, premium_term=g.pay_years)
    w.note(reserve_chart(curve, g.n, [g.t1, g.t2]))


def within_years(first: int, stop: int) -> Choices:
    return one_of(*(year + part for year in range(first, stop) for part in (0.2, 0.4, 0.6, 0.8)))


EXERCISE = Exercise(
    id="7.2",
    topic=RESERVES,
    title=Text("Pertes et réserves d'une assurance temporaire", "Losses and reserves of a term insurance"),
    difficulty=3,
    minutes=25,
    original=True,
    givens={
        "x": Given(30, AGE, between(30, 50)),
        "benefit": Given(30_000, MONEY, between(20_000, 200_000, 10_000), "b"),
        "n": Given(30, YEARS, between(20, 30, 5)),
        "pay_years": Given(20, YEARS, lambda g: between(10, g.n - 10, 5)),
        "delta": Given(0.06, FORCE, between(0.04, 0.07, 0.01), r"\delta"),
        "t1": Given(10, YEARS, lambda g: between(5, g.pay_years - 3)),
        "t2": Given(25, YEARS, lambda g: between(g.pay_years + 1, g.n - 4)),
        "death1": Given(14.6, DURATION, lambda g: within_years(g.t1 + 1, g.pay_years + 3), "T_1"),
        "death2": Given(28.2, DURATION, lambda g: within_years(g.t2 + 1, g.n), "T_2"),
    },
    statement=Text(
        "Une assurance temporaire <<n>> ans émise à <<x>> ans verse une prestation $b$ de <<benefit>> à la fin de "
        "l'année du décès.",
        "A <<n>>-year term insurance issued at age <<x>> pays a benefit $b$ of <<benefit>> at the end of the year of "
        "death.",
    ) + LIMITED_NET_PREMIUMS + FORCE_OF_INTEREST + ILLUSTRATIVE.mortality + YEARLY_LOSS + RESERVE_TIMING,
    parts=[
        NET_PREMIUM_PART,
        loss_part(1, "t1", "T_1"),
        loss_part(2, "t2", "T_2"),
        reserve_part("v1", "<<t1>>"),
        reserve_part("v2", "<<t2>>"),
    ],
    solve=solve,
    errata=[
        Erratum(BAD_ANNUITY, "premium", 170.18),
        Erratum(BAD_ANNUITY, "loss1", 21_467.13),
        Erratum(BAD_ANNUITY, "v1", 9646.47),
        Erratum(BAD_INSURANCE, "v2", 4605.04),
    ],
)
