"""A continuous term insurance under a constant force: realised losses, reserves and the distribution of the loss."""

from exercises import (
    DURATION, FACTOR, FORCE, MONEY, PROBABILITY, YEARS, Erratum, Exercise, Expr, Given, Givens, Mistake, Part, Text,
    Work, between, bind, exp, number, one_of,
)
from exercises.bank.continuous_reserves._continuous_policies import (
    ANNUITY_WITHOUT_MORTALITY, PREMIUM_RATE_PART, RESERVE_VALUED_AT_ISSUE, continuous_flows,
)
from exercises.bank.continuous_reserves._losses import ContinuousLosses, certain_value
from exercises.shared.losses import FUTURE_LOSS, loss_part
from exercises.shared.mistakes.reserves import PREMIUMS_TOO_LONG
from exercises.shared.mistakes.valuation import TERM_IGNORED
from exercises.shared.notation import continuous_annuity, insurance
from exercises.shared.phrases import EQUIVALENCE
from exercises.shared.reserve_figures import reserve_chart, with_results
from exercises.shared.reserves import PAID_UP, PROSPECTIVE, reserve_part
from exercises.shared.rounding import as_rounded
from exercises.topics import CONTINUOUS_RESERVES

COVER_NOT_SHORTENED = Mistake("cover_not_shortened", Text(
    "Vous avez gardé les <<n>> ans de couverture du départ. À la date de la réserve, seules comptent les années qui "
    "restent.",
    "You kept the <<n>> years of cover there were at issue. At the date of the reserve, only the years left count.",
))

SMALLEST_DIVISOR = 0.02  # below it, the retrospective route magnifies rounding too much to be allowed for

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


def values(g: Givens, w: Work, t: int) -> tuple[Expr, Expr]:
    """The insurance and the premium annuity at time t."""
    age, force = f"x+{t}" if t else "x", g.mu + g.delta
    cover = w.step(insurance(age, g.n - t, bar=True), g.mu / force * (1 - exp(-force * (g.n - t))), FACTOR,
        bind(COVER, t=t))
    w.also(cover, mistakes={TERM_IGNORED: g.mu / force})
    if t:
        w.also(cover, mistakes={COVER_NOT_SHORTENED: g.mu / force * (1 - exp(-force * g.n))})
    if t >= g.pay_years:
        return cover, number(0)
    mistakes = {ANNUITY_WITHOUT_MORTALITY: (1 - exp(-g.delta * (g.pay_years - t))) / g.delta}
    if g.pay_years < g.n:
        mistakes[PREMIUMS_TOO_LONG] = life_annuity(g, g.n - t)
    return cover, w.step(continuous_annuity(age, g.pay_years - t), life_annuity(g, g.pay_years - t), FACTOR,
        bind(PAYING, t=t), mistakes=mistakes)


def life_annuity(g: Givens, years: float) -> Expr:
    force: Expr = g.mu + g.delta
    return (1 - exp(-force * years)) / force


def annuity_by_hand(g: Givens, w: Work, years: float) -> Expr:
    force = g.mu + g.delta
    return as_rounded(w, (1 - as_rounded(w, exp(-force * years))) / force)


def more_on_reserve(g: Givens, w: Work, t: int, value: Expr, premium: Expr) -> None:
    """From the past or from the future; with a constant force, an insurance is μ times its annuity."""
    cost, reach = g.benefit * g.mu, exp(-(g.mu + g.delta) * t)
    paid, left = min(t, g.pay_years), max(g.pay_years - t, 0)
    future = cost * life_annuity(g, g.n - t) - premium * life_annuity(g, left)
    claims = as_rounded(w, g.mu * annuity_by_hand(g, w, t))
    mistakes = {RESERVE_VALUED_AT_ISSUE: reach * future}
    if not left and g.pay_years < g.n:
        mistakes[PREMIUMS_TOO_LONG] = (cost - premium) * life_annuity(g, g.n - t)
    routes = [cost * annuity_by_hand(g, w, g.n - t) - premium * annuity_by_hand(g, w, left)]
    if reach > SMALLEST_DIVISOR:
        routes.append((premium * annuity_by_hand(g, w, paid) - g.benefit * claims) / as_rounded(w, reach))
    w.also(value, mistakes=mistakes, routes=routes)


def reserve_at(g: Givens, premium: float, t: float) -> float:
    covered, paying = (certain_value((g.mu + g.delta).value, end - t) for end in (g.n, g.pay_years))
    return float((g.benefit * g.mu).value * covered - premium * paying)


def solve(g: Givens, w: Work) -> None:
    w.require(g.pay_years <= g.n and g.t1 < g.n and g.t2 <= g.n and g.t1 < min(g.death1, g.death2), Text(
        "Il faut pay_years ≤ n, t1 < n, t2 ≤ n, et des décès (death1, death2) survenus après t1.",
        "The givens need pay_years ≤ n, t1 < n, t2 ≤ n, and deaths (death1, death2) after t1.",
    ))
    w.require(g.mu > 0 and g.delta > 0 and 0 < g.threshold < g.benefit, Text(
        "Les forces (mu, delta) doivent être positives, et le seuil (threshold) compris entre 0 et la prestation.",
        "The forces (mu, delta) must be above 0, and the threshold between 0 and the benefit.",
    ))
    w.show(timeline := continuous_flows(None, [g.t1, g.t2], term=g.n, pay_years=g.pay_years))
    cover, annuity = values(g, w, 0)
    premium = w.answer("premium", g.benefit * cover / annuity, EQUIVALENCE)

    by_hand = g.benefit * as_rounded(w, cover) / as_rounded(w, annuity, 4)
    w.also(premium, routes=[by_hand, g.benefit * g.mu * annuity_by_hand(g, w, g.n) / annuity])
    losses = ContinuousLosses(g, w, premium)
    losses.answer("loss1", g.death1, by_hand)
    losses.answer("loss2", g.death2, by_hand)

    reserves = {}
    for part, t in (("v1", g.t1), ("v2", g.t2)):
        cover, annuity = values(g, w, t)
        if t >= g.pay_years:
            reserves[t] = w.answer(part, g.benefit * cover, PAID_UP)
        else:
            reserves[t] = w.answer(part, g.benefit * cover - premium * annuity, PROSPECTIVE,
                routes=[g.benefit * as_rounded(w, cover) - by_hand * as_rounded(w, annuity, 4)])
        more_on_reserve(g, w, t, reserves[t], premium)

    losses.answer_probability()
    w.strict("loss1", "loss2", "probability")
    w.note(with_results(w, timeline, reserves))
    w.note(reserve_chart(lambda t: reserve_at(g, premium.value, t), g.n, [g.t1, g.t2], step=None))


EXERCISE = Exercise(
    id="7.9",
    topic=CONTINUOUS_RESERVES,
    title=Text("Assurance temporaire continue : pertes et réserves", "Continuous term insurance: losses and reserves"),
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
        "Une assurance temporaire <<n>> ans, émise à une personne d'âge $x$, verse une prestation $b$ de <<benefit>> "
        "au moment du décès. La prime nette est payable de façon continue, au taux annuel $P$, tant que l'assuré est "
        "en vie, pendant au plus <<pay_years>> ans. Les forces de mortalité et d'intérêt sont constantes : "
        r"$\mu = <<mu>>$ et $\delta = <<delta>>$.",
        "A <<n>>-year term insurance on a life aged $x$ pays a benefit $b$ of <<benefit>> at the moment of death. The "
        "net premium is paid continuously, at the annual rate $P$, while the insured is alive, for at most "
        r"<<pay_years>> years. The forces of mortality and interest are constant: $\mu = <<mu>>$ and "
        r"$\delta = <<delta>>$.",
    ) + FUTURE_LOSS,
    parts=[
        PREMIUM_RATE_PART,
        loss_part(1, "t1"),
        loss_part(2, "t1"),
        *(reserve_part(f"v{k}", f"<<t{k}>>", may_be_zero=True) for k in (1, 2)),
        Part("probability", PROBABILITY, r"\Pr({}_{<<t1>>}L < c)", Text(
            "Pour un contrat en vigueur au temps <<t1>>, calculez la probabilité que la perte ${}_{<<t1>>}L$ soit "
            "inférieure au seuil $c$ de <<threshold>>.",
            "For a policy in force at time <<t1>>, find the probability that the loss ${}_{<<t1>>}L$ is less than a "
            "threshold $c$ of <<threshold>>.",
        )),
    ],
    solve=solve,
    errata=[Erratum(Text(
        r"L'énoncé donne $\delta = 6\,\%$, mais tous les calculs prennent $5\,\%$. À la dernière ligne, l'exposant "
        r"porte $0.05$ au lieu de $\mu = 0.04$ ; le résultat, lui, est juste.",
        r"The statement has $\delta = 6\%$, but all the work uses $5\%$. In the last line the exponent has $0.05$ for "
        r"$\mu = 0.04$, though the result is right.",
    ))],
)
