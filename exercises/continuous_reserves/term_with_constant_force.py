"""A continuous term insurance under a constant force: realised losses, reserves and the distribution of the loss."""

import math

from exercises import (
    DURATION, FACTOR, FORCE, MONEY, PROBABILITY, YEARS, Chart, Erratum, Exercise, Expr, Given, Givens, Mistake, Part,
    Series, Text, Work, between, bind, exp, ln, number, one_of,
)
from exercises.shared.basics import EQUIVALENCE
from exercises.shared.continuous import ANNUITY_WITHOUT_MORTALITY, AT_DEATH, PAID_CONTINUOUSLY, PAID_UP, PREMIUM_RATE
from exercises.shared.notation import continuous_annuity, insurance, reserve
from exercises.shared.reserves import PREMIUMS_FOR_LIFE, PROSPECTIVE, cash_flows, reserve_chart, with_results
from exercises.topics import CONTINUOUS_RESERVES

TIME_FROM_ISSUE = Mistake("time_from_issue", Text(
    "Vous avez calculé la perte à l'émission. Elle s'évalue au temps <<t1>>, sur les seuls paiements qui suivent.",
    "You found the loss at issue. It is valued at time <<t1>>, on the payments that come after it only.",
))
INTEREST_IN_SURVIVAL = Mistake("interest_in_survival", Text(
    r"Vous avez actualisé une probabilité. La survie ne dépend que de $\mu$, et non de $\delta$.",
    r"You discounted a probability. Survival depends on $\mu$ alone, not on $\delta$.",
))

COVER = Text(
    "Au temps <<t>>, il reste <<n - t>> ans de couverture. On intègre la densité actualisée du décès, "
    r"$\mu e^{-(\mu+\delta)s}$, sur cette durée.",
    "At time <<t>>, <<n - t>> years of cover remain. Integrate the discounted density of death, "
    r"$\mu e^{-(\mu+\delta)s}$, over that time.",
)
PAYING = Text(
    r"Les primes courent du temps <<t>> au temps <<pay_years>>. On intègre la survie actualisée, $e^{-(\mu+\delta)s}$.",
    r"Premiums run from time <<t>> to time <<pay_years>>. Integrate discounted survival, $e^{-(\mu+\delta)s}$.",
)
CERTAIN = Text(
    "La date du décès étant connue, les primes forment une rente certaine : du temps <<t1>> jusqu'au décès, ou "
    "jusqu'au temps <<pay_years>> s'il vient avant.",
    "With the time of death known, the premiums are an annuity-certain: from time <<t1>> until death, or until time "
    "<<pay_years>> if that comes first.",
)
LOSS = Text(
    "La perte est la prestation, si le décès est couvert, moins les primes, le tout actualisé au temps <<t1>>.",
    "The loss is the benefit, if the death is covered, less the premiums, all discounted to time <<t1>>.",
)
LATER_IS_BETTER = Text(
    "Plus le décès est tardif, plus la perte est petite. On cherche donc la durée $s$, comptée du temps <<t1>>, "
    "à laquelle elle passe sous le seuil $c$.",
    "The later the death, the smaller the loss. So find the time $s$, counted from time <<t1>>, at which it falls "
    "below the threshold $c$.",
)


def values(g: Givens, w: Work, t: int) -> tuple[Expr, Expr | None]:
    """The insurance and the premium annuity at time t."""
    age, force = f"x+{t}" if t else "x", g.mu + g.delta
    cover = w.step(insurance(age, g.n - t, bar=True), g.mu / force * (1 - exp(-force * (g.n - t))), FACTOR,
        bind(COVER, t=t))
    if t >= g.pay_years:
        return cover, None
    mistakes = {ANNUITY_WITHOUT_MORTALITY: (1 - exp(-g.delta * (g.pay_years - t))) / g.delta}
    if g.pay_years < g.n:
        mistakes[PREMIUMS_FOR_LIFE] = (1 - exp(-force * (g.n - t))) / force
    return cover, w.step(continuous_annuity(age, g.pay_years - t), (1 - exp(-force * (g.pay_years - t))) / force,
        FACTOR, bind(PAYING, t=t), mistakes=mistakes)


def crossing(g: Givens, w: Work, premium: Expr, all_paid: Expr) -> Expr:
    """When the loss falls below the threshold: during the premiums, after them, or as the cover ends."""
    paying, covered = max(g.pay_years - g.t1, 0), g.n - g.t1
    if g.threshold >= g.benefit * exp(-g.delta * paying) - premium * all_paid:
        time = ln((g.benefit + premium / g.delta) / (g.threshold + premium / g.delta)) / g.delta
        return w.step("s", time, DURATION, LATER_IS_BETTER + Text(
            r"À la fin des primes, elle y est déjà : on résout $b\,e^{-\delta s} - P\,\bar{a}_{\angl{s}} = c$.",
            r"It is below already when premiums end, so solve $b\,e^{-\delta s} - P\,\bar{a}_{\angl{s}} = c$.",
        ))
    if g.threshold >= g.benefit * exp(-g.delta * covered) - premium * all_paid:
        time = ln(g.benefit / (g.threshold + premium * all_paid)) / g.delta
        return w.step("s", time, DURATION, LATER_IS_BETTER + Text(
            r"À la fin des primes, elle dépasse encore le seuil : toutes sont donc payées, et seul $b\,e^{-\delta s}$ "
            "varie.",
            r"It is still above when premiums end, so they are all paid, and only $b\,e^{-\delta s}$ varies.",
        ))
    return w.step("s", number(g.n) - g.t1, DURATION, LATER_IS_BETTER + Text(
        "Tout décès couvert donne une perte supérieure au seuil : il faut survivre à la couverture.",
        "Every covered death gives a loss above the threshold: the life must outlast the cover.",
    ))


def certain_value(force: float, years: float) -> float:
    return -math.expm1(-force * max(years, 0)) / force


def reserve_at(g: Givens, premium: float, t: float) -> float:
    covered, paying = (certain_value((g.mu + g.delta).value, end - t) for end in (g.n, g.pay_years))
    return float((g.benefit * g.mu).value * covered - premium * paying)


def loss_chart(g: Givens, premium: float, crossed_at: float) -> Chart:
    def loss(death: float) -> float:
        benefit = (g.benefit * exp(-g.delta * (death - g.t1))).value if death <= g.n else 0
        return float(benefit - premium * certain_value(g.delta.value, min(death, g.pay_years) - g.t1))

    title = Text("Perte au temps <<t1>>, selon la date du décès", "Loss at time <<t1>>, by the time of death")
    curves = [Series(Text("Perte", "Loss"), loss), Series(Text("Seuil", "Threshold"), lambda _: g.threshold.value)]
    return Chart(title, Text("Date du décès", "Time of death"), g.t1, g.n + 5, curves, marks=[crossed_at])


def solve(g: Givens, w: Work) -> None:
    w.require(g.pay_years <= g.n and g.t1 < g.n and g.t2 <= g.n and g.t1 < min(g.death1, g.death2), Text(
        "Il faut pay_years ≤ n, t1 < n, t2 ≤ n, et des décès (death1, death2) survenus après t1.",
        "The givens need pay_years ≤ n, t1 < n, t2 ≤ n, and deaths (death1, death2) after t1.",
    ))
    w.require(g.mu > 0 and g.delta > 0 and 0 < g.threshold < g.benefit, Text(
        "Les forces (mu, delta) doivent être positives, et le seuil (threshold) compris entre 0 et la prestation.",
        "The forces (mu, delta) must be above 0, and the threshold between 0 and the benefit.",
    ))
    timeline = cash_flows(
        None, [g.t1, g.t2], term=g.n, pay_years=g.pay_years, benefit=AT_DEATH, premium=PAID_CONTINUOUSLY)
    w.show(timeline)
    cover, annuity = values(g, w, 0)
    premium = w.answer("premium", g.benefit * cover / annuity, EQUIVALENCE)

    certain: dict[float, Expr] = {}

    def paid_until(time: float) -> Expr:
        years = max(min(time, g.pay_years) - g.t1, 0)
        if years not in certain:
            certain[years] = w.step(rf"\bar{{a}}_{{\angl{{{years:.6g}}}}}", (1 - exp(-g.delta * years)) / g.delta,
                FACTOR, CERTAIN)
        return certain[years]

    for part, death in (("loss1", g.death1), ("loss2", g.death2)):
        paid = premium * paid_until(death)
        if death > g.n:
            w.answer(part, -paid, LOSS)
        else:
            since_issue = premium * (1 - exp(-g.delta * min(death, g.pay_years))) / g.delta
            w.answer(part, g.benefit * exp(-g.delta * (number(death) - g.t1)) - paid, LOSS,
                mistakes={TIME_FROM_ISSUE: g.benefit * exp(-g.delta * death) - since_issue})

    reserves = {}
    for part, t in (("v1", g.t1), ("v2", g.t2)):
        cover, annuity = values(g, w, t)
        if annuity is None:
            reserves[t] = w.answer(part, g.benefit * cover, PROSPECTIVE + PAID_UP)
        else:
            reserves[t] = w.answer(part, g.benefit * cover - premium * annuity, PROSPECTIVE)

    time = crossing(g, w, premium, paid_until(g.n))
    w.prefer(time < g.n - g.t1)
    w.answer("probability", exp(-g.mu * time), Text(
        "La perte est sous le seuil si l'assuré, en vie au temps <<t1>>, survit encore $s$ années.",
        "The loss is below the threshold if the life, alive at time <<t1>>, survives $s$ more years.",
    ), mistakes={INTEREST_IN_SURVIVAL: exp(-(g.mu + g.delta) * time)})
    w.note(loss_chart(g, premium.value, g.t1 + time.value))
    w.note(with_results(w, timeline, reserves))
    w.note(reserve_chart(lambda t: reserve_at(g, premium.value, t), g.n, [g.t1, g.t2], step=None))


def loss_part(k: int) -> Part:
    return Part(f"loss{k}", MONEY, "{}_{<<t1>>}L", Text(
        f"Calculez la perte ${{}}_{{<<t1>>}}L$ si le décès survient <<death{k}>> ans après l'émission.",
        f"Find the loss ${{}}_{{<<t1>>}}L$ if death occurs <<death{k}>> years after issue.",
    ), may_be_zero=True)


EXERCISE = Exercise(
    id="7.9",
    topic=CONTINUOUS_RESERVES,
    title=Text("Temporaire continue : pertes et réserves", "Continuous term insurance: losses and reserves"),
    difficulty=3,
    minutes=30,
    givens={
        "benefit": Given(10_000, MONEY, between(10_000, 100_000, 10_000), "b"),
        "n": Given(20, YEARS, one_of(20, 25, 30)),
        "pay_years": Given(10, YEARS, one_of(10, 12, 15)),
        "mu": Given(0.04, FORCE, between(0.015, 0.05, 0.005), r"\mu"),
        "delta": Given(0.05, FORCE, between(0.03, 0.07, 0.005), r"\delta"),
        "t1": Given(5, YEARS, lambda g: between(3, g.pay_years - 4), limits=(0, 120)),
        "t2": Given(15, YEARS, lambda g: between(g.pay_years + 1, g.n - 3), limits=(0, 120)),
        "death1": Given(14.1, DURATION, lambda g: between(g.pay_years + 1.1, g.n - 1.1, 0.2)),
        "death2": Given(8.2, DURATION, lambda g: between(g.t1 + 1.1, g.pay_years - 0.5, 0.2)),
        "threshold": Given(3000, MONEY, lambda g: between(0.25 * g.benefit, 0.7 * g.benefit, 0.05 * g.benefit), "c"),
    },
    statement=Text(
        r"Une assurance temporaire <<n>> ans, émise à une personne d'âge $x$, verse une prestation $b$ de <<benefit>> "
        r"au moment du décès. La prime nette est payable de façon continue, au taux annuel $P$, tant que l'assuré est "
        r"en vie et pendant <<pay_years>> ans au plus. Les forces de mortalité et d'intérêt sont constantes : "
        r"$\mu = <<mu>>$ et $\delta = <<delta>>$." "\n\n"
        r"Pour un contrat en vigueur au temps $t$, la perte ${}_tL$ est la valeur, à cette date, de la prestation "
        r"future moins celle des primes futures.",
        r"A <<n>>-year term insurance on a life aged $x$ pays a benefit $b$ of <<benefit>> at the moment of death. The "
        r"net premium is paid continuously, at the annual rate $P$, while the life is alive and for at most "
        r"<<pay_years>> years. The forces of mortality and interest are constant: $\mu = <<mu>>$ and "
        r"$\delta = <<delta>>$." "\n\n"
        r"For a policy in force at time $t$, the loss ${}_tL$ is the value at that time of the future benefit less "
        r"that of the future premiums.",
    ),
    parts=[
        Part("premium", MONEY, "P", PREMIUM_RATE),
        loss_part(1),
        loss_part(2),
        *(Part(f"v{k}", MONEY, reserve(f"<<t{k}>>"), Text(
            f"Calculez la réserve au temps <<t{k}>>.", f"Find the reserve at time <<t{k}>>."
        ), may_be_zero=True) for k in (1, 2)),
        Part("probability", PROBABILITY, r"\Pr({}_{<<t1>>}L < c)", Text(
            "Pour un contrat en vigueur au temps <<t1>>, calculez la probabilité que la perte ${}_{<<t1>>}L$ soit "
            "inférieure au seuil $c$ de <<threshold>>.",
            "For a policy in force at time <<t1>>, find the probability that the loss ${}_{<<t1>>}L$ is less than a "
            "threshold $c$ of <<threshold>>.",
        )),
    ],
    solve=solve,
    errata=[Erratum(Text(
        r"L'en-tête donne $\delta = 6\,\%$, mais tous les calculs prennent $5\,\%$. À la dernière ligne, l'exposant "
        r"porte $0.05$ au lieu de $\mu = 0.04$ ; le résultat, lui, est juste.",
        r"The header has $\delta = 6\%$, but all the work uses $5\%$. In the last line the exponent has $0.05$ for "
        r"$\mu = 0.04$, though the result is right.",
    ))],
)
