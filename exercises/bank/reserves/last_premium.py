"""From a reserve to the value of a whole life insurance, as the premiums end."""

from exercises import (
    AGE, FACTOR, MONEY, PROBABILITY, RATE, YEARS, Erratum, Event, Exercise, Given, Givens, Mistake, Part, Text,
    Timeline, Work, between, one_of,
)
from exercises.bank.reserves._yearly_policies import FUND, IF_DEAD, PREMIUM_AFTER_THE_LAST, require_survivors
from exercises.shared.interest import RATE_OF_INTEREST
from exercises.shared.mistakes.reserves import OPENING_RESERVE_FREED
from exercises.shared.notation import insurance, q, reserve
from exercises.shared.recursion import among_survivors, year_end_fund
from exercises.shared.reserve_figures import reserve_chart, with_results
from exercises.shared.reserves import RESERVE_TIMING, WHOLE_LIFE, reserve_part
from exercises.shared.rounding import as_rounded
from exercises.topics import RESERVES

LAST_PREMIUM_FORGOTTEN = Mistake("last_premium_forgotten", Text(
    "Vous avez oublié la dernière prime. La première étant payée au temps 0, la dernière l'est au temps "
    "<<pay_years - 1>>, juste après la réserve donnée.",
    "You left out the last premium. The first is paid at time 0, so the last is paid at time <<pay_years - 1>>, just "
    "after the reserve given.",
))


def solve(g: Givens, w: Work) -> None:
    require_survivors(w, g.q)
    w.strict()
    last = g.pay_years - 1
    w.show(flows := Timeline([last, last + 1, last + 2], [Event(last + k, IF_DEAD) for k in (1, 2)],
        [Event(last, Text("Prime <<premium>>", "Premium <<premium>>"))], g.x, endless=True))

    fund = w.step(year_end_fund(last + 1), (g.v_start + g.premium) * (1 + g.i), MONEY, Text(
        "La dernière prime est due au temps <<pay_years - 1>>.", "The last premium is due at time <<pay_years - 1>>.",
    ) + FUND, mistakes={LAST_PREMIUM_FORGOTTEN: g.v_start * (1 + g.i)})
    paid_up = among_survivors(w, "v_paid", fund, g.benefit, g.q[0], g.i)
    w.also(paid_up, mistakes={OPENING_RESERVE_FREED: fund - g.q[0] * (g.benefit - g.v_start)})

    fund = w.step(year_end_fund(last + 2), paid_up * (1 + g.i), MONEY, Text(
        "L'année suivante, il n'y a plus de prime : seule la réserve porte intérêt.",
        "In the next year there is no premium: only the reserve earns interest.",
    ), mistakes={PREMIUM_AFTER_THE_LAST: (paid_up + g.premium) * (1 + g.i)})
    later = among_survivors(w, "v_next", fund, g.benefit, g.q[1], g.i)
    w.also(later, mistakes={OPENING_RESERVE_FREED: fund - g.q[1] * (g.benefit - paid_up)})
    w.require(later > 0 and (later <= g.benefit or g.i < 0), Text(
        "Ces données sont incohérentes : la réserve d'un contrat libéré doit se situer entre 0 et la prestation.",
        "These givens are inconsistent: the reserve of a paid-up policy must lie between 0 and the benefit."))

    cover = w.answer("insurance", later / g.benefit, Text(
        "Sans prime future, la réserve est la valeur de la seule prestation : $b$ fois l'assurance vie entière à "
        "l'âge atteint.",
        "With no premium to come, the reserve is the value of the benefit alone: $b$ times the whole life insurance at "
        "the attained age.",
    ))
    # The recursion of whole life insurances, from the first answer alone.
    before = as_rounded(w, paid_up / g.benefit)
    w.also(cover, routes=[as_rounded(w, before * (1 + g.i) - g.q[1]) / (1 - g.q[1])])
    w.note(with_results(w, flows, {last + 1: paid_up, last + 2: later}))
    w.note(reserve_chart(lambda t: (g.v_start, paid_up, later)[round(t) - last].value, last + 2, start=last))


def premium_behind(g: Givens) -> float:
    """A round premium that could have built the reserve, a tenth of it having paid for deaths."""
    accumulation = sum((1 + g.i) ** year for year in range(1, g.pay_years))
    return float(round(g.v_start / accumulation / 0.9, -1))


EXERCISE = Exercise(
    id="7.5",
    topic=RESERVES,
    title=Text("De la réserve à l'assurance vie entière", "From a reserve to a whole life insurance"),
    difficulty=2,
    minutes=10,
    givens={
        "pay_years": Given(10, YEARS, one_of(10, 15, 20), limits=(2, 80)),
        "x": Given(30, AGE, lambda g: between(68 - g.pay_years, 74 - g.pay_years)),
        "benefit": Given(100_000, MONEY, between(50_000, 250_000, 25_000), "b"),
        "i": Given(0.05, RATE, between(0.04, 0.06, 0.005), "i"),
        "v_start": Given(
            65_070, MONEY, lambda g: between(0.38 * g.benefit, 0.5 * g.benefit, 10), reserve("<<pay_years - 1>>")),
        "premium": Given(4156, MONEY, premium_behind, "P"),
        "q": Given(
            [0.011, 0.012], PROBABILITY, one_of(*([k / 1000, (k + 2) / 1000] for k in range(12, 25))),
            q("<<x + pay_years - 1 + k>>")),
    },
    statement=WHOLE_LIFE + Text(
        "Une prime nivelée $P$ de <<premium>> est payable au début de chaque année, pendant au plus <<pay_years>> ans. "
        "Il n'y a pas de frais. La réserve ${}_{<<pay_years - 1>>}V$, au temps <<pay_years - 1>>, est de <<v_start>>. "
        "On donne $q_{<<x + pay_years - 1>>} = <<q[0]>>$ et $q_{<<x + pay_years>>} = <<q[1]>>$.",
        "A level premium $P$ of <<premium>> is due at the start of each year, for at most <<pay_years>> years. There "
        "are no expenses. The reserve ${}_{<<pay_years - 1>>}V$, at time <<pay_years - 1>>, is <<v_start>>. You are "
        "given $q_{<<x + pay_years - 1>>} = <<q[0]>>$ and $q_{<<x + pay_years>>} = <<q[1]>>$.",
    ) + RATE_OF_INTEREST + RESERVE_TIMING,
    parts=[
        reserve_part("v_paid", "<<pay_years>>"),
        reserve_part("v_next", "<<pay_years + 1>>"),
        Part("insurance", FACTOR, insurance("<<x + pay_years + 1>>"), Text(
            "Calculez la valeur présente actuarielle, à <<x + pay_years + 1>> ans, d'une assurance vie entière de 1.",
            "Find the actuarial present value of a whole life insurance of 1 at age <<x + pay_years + 1>>.",
        ), decimals=5),
    ],
    solve=solve,
    errata=[Erratum(Text(
        "L'énoncé donne un âge de 50 ans et une réserve de 65 075 \\$, mais les calculs utilisent 30 ans et "
        "65 070 \\$, comme ici.",
        "The statement has an age of 50 and a reserve of \\$65,075, but the work uses 30 and \\$65,070, as here.",
    ))],
)
