"""A continuous whole life insurance whose benefit grows at a constant force."""

import math

from exercises import FACTOR, FORCE, MONEY, YEARS, Erratum, Exercise, Given, Givens, Mistake, Text, Work, between, exp
from exercises.bank.continuous_reserves._continuous_policies import (
    ANNUITY_WITHOUT_MORTALITY, PREMIUM_RATE_PART, RESERVE_VALUED_AT_ISSUE, continuous_flows,
)
from exercises.shared.phrases import EQUIVALENCE
from exercises.shared.reserve_figures import reserve_chart, with_results
from exercises.shared.reserves import PROSPECTIVE, reserve_part
from exercises.shared.rounding import as_rounded
from exercises.topics import CONTINUOUS_RESERVES

GROWTH_IGNORED = Mistake("growth_ignored", Text(
    "Vous avez évalué une prestation constante. Sa croissance compense une partie de l'actualisation : dans "
    r"l'exposant, $g$ se retranche de $\mu + \delta$.",
    "You valued a level benefit. Its growth offsets some of the discounting: in the exponent, $g$ comes off "
    r"$\mu + \delta$.",
))
GROWTH_RESTARTED = Mistake("growth_restarted", Text(
    "Vous avez fait repartir la prestation de son montant initial. À la date de la réserve, elle croît déjà depuis "
    "l'émission.",
    "You started the benefit again from its first amount. By the date of the reserve it has been growing since issue.",
))
GROWTH_STOPPED = Mistake("growth_stopped", Text(
    "Vous avez figé la prestation à son montant du temps <<t>>. Elle continue de croître jusqu'au décès.",
    "You held the benefit at its amount at time <<t>>. It goes on growing until death.",
))
GROWTH_AS_EFFECTIVE = Mistake("growth_as_effective_rate", Text(
    "Vous avez fait croître la prestation de $(1 + g)^t$, comme si $g$ était un taux effectif. C'est un taux continu "
    ": le facteur est $e^{gt}$.",
    "You grew the benefit by $(1 + g)^t$, as if $g$ were an effective rate. It is a continuous one: the factor is "
    "$e^{gt}$.",
))


def solve(g: Givens, w: Work) -> None:
    w.require(g.mu > 0 and g.growth < g.mu + g.delta, Text(
        "Il faut mu > 0 et growth < mu + delta : sinon, la valeur de la prestation est nulle ou infinie.",
        "The givens need mu > 0 and growth < mu + delta, or the benefit is worth nothing or has no finite value.",
    ))
    growing = Text("Prestation croissante, au moment du décès", "Growing benefit, at the moment of death")
    w.show(timeline := continuous_flows(None, [g.t], benefit=growing))
    benefits = w.step("B_0", g.benefit * g.mu / (g.mu + g.delta - g.growth), MONEY, Text(
        "La valeur $B_0$ de la prestation à l'émission intègre son montant, actualisé et pondéré par la densité du "
        "décès. Les trois exponentielles se réunissent en une seule.",
        "The value $B_0$ of the benefit at issue integrates its amount, discounted and weighted by the density of "
        "death. The three exponentials combine into one.",
    ), via=r"\int_0^\infty b\,e^{gs}\,e^{-\delta s}\,\mu e^{-\mu s}\,ds",
        mistakes={GROWTH_IGNORED: g.benefit * g.mu / (g.mu + g.delta)})
    annuity = w.step(r"\bar{a}", 1 / (g.mu + g.delta), FACTOR, Text(
        "Les forces étant constantes, la rente viagère continue a la même valeur à tout âge.",
        "With constant forces, the continuous life annuity has the same value at every age.",
    ), via=r"\int_0^\infty e^{-(\mu+\delta)s}\,ds", mistakes={ANNUITY_WITHOUT_MORTALITY: 1 / g.delta})
    premium = w.answer("premium", benefits / annuity, EQUIVALENCE)

    later = w.step("B_{<<t>>}", benefits * exp(g.growth * g.t), MONEY, Text(
        "Au temps <<t>>, l'intégrale est la même, mais toutes les prestations ont crû pendant <<t>> ans.",
        "At time <<t>> the integral is the same, but every benefit has grown for <<t>> years.",
    ), mistakes={GROWTH_RESTARTED: benefits})
    value = w.answer("v", later - premium * annuity, PROSPECTIVE)

    force, slower = g.mu + g.delta, g.mu + g.delta - g.growth
    cover, grown, reach = (as_rounded(w, f) for f in (g.mu / slower, exp(g.growth * g.t), exp(-force * g.t)))
    claims = as_rounded(w, cover * (1 - as_rounded(w, exp(-slower * g.t))))
    routes = [g.benefit * as_rounded(w, cover * grown) - premium * annuity, benefits * (grown - 1)]
    if reach > 0.05:  # or rounding would be magnified too much to be allowed for
        routes.append((premium * as_rounded(w, (1 - reach) / force) - g.benefit * claims) / reach)
    w.also(premium, routes=[g.benefit * cover * force])
    w.also(later, mistakes={GROWTH_STOPPED: g.benefit * exp(g.growth * g.t) * g.mu / force,
        GROWTH_AS_EFFECTIVE: benefits * (1 + g.growth) ** g.t})
    w.also(value, routes=routes, mistakes={RESERVE_VALUED_AT_ISSUE: exp(-force * g.t) * (later - premium * annuity)})
    w.note(with_results(w, timeline, {g.t: value}))
    w.note(reserve_chart(lambda t: benefits.value * math.expm1(g.growth.value * t), g.t + 15, [g.t], step=None))


EXERCISE = Exercise(
    id="7.10",
    topic=CONTINUOUS_RESERVES,
    title=Text("Vie entière continue à prestation croissante", "Continuous whole life with a growing benefit"),
    difficulty=2,
    minutes=10,
    givens={
        "benefit": Given(1000, MONEY, between(10_000, 100_000, 5000), "b"),
        "delta": Given(0.04, FORCE, between(0.03, 0.07, 0.005), r"\delta"),
        "growth": Given(0.04, FORCE, lambda g: between(0.01, min(g.delta, 0.04), 0.005), "g"),
        "mu": Given(0.02, FORCE, between(0.01, 0.05, 0.005), r"\mu"),
        "t": Given(2, YEARS, between(2, 15), limits=(0, 120)),
    },
    statement=Text(
        r"Une assurance vie entière verse, au moment du décès, une prestation qui croît avec le temps : si le décès "
        r"survient $s$ années après l'émission, elle vaut $b\,e^{gs}$, où $b$ est de <<benefit>> et $g = <<growth>>$. "
        r"La prime nette nivelée est payable de façon continue, au taux annuel $P$, jusqu'au décès. Les forces de "
        r"mortalité et d'intérêt sont constantes : $\mu = <<mu>>$ et $\delta = <<delta>>$.",
        "A whole life insurance pays, at the moment of death, a benefit that grows with time: on death $s$ years "
        r"after issue it is $b\,e^{gs}$, where $b$ is <<benefit>> and $g = <<growth>>$. The net level premium is paid "
        "continuously, at the annual rate $P$, until death. The forces of mortality and interest are constant: "
        r"$\mu = <<mu>>$ and $\delta = <<delta>>$.",
    ),
    parts=[
        PREMIUM_RATE_PART,
        reserve_part("v", "<<t>>", may_be_zero=True),
    ],
    solve=solve,
    errata=[Erratum(Text(
        r"L'énoncé donne deux forces de mortalité. Seule $\mu = 0.02$ sert ; l'autre vient de l'exemple précédent.",
        r"The statement gives two forces of mortality. Only $\mu = 0.02$ is used; the other is from the example "
        "before.",
    ))],
)
