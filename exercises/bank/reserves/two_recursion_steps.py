"""Two turns of the reserve recursion, from issue."""

from exercises import (
    AGE, MONEY, PROBABILITY, RATE, Event, Exercise, Expr, Given, Givens, Mistake, Text, Timeline, Work, between, number,
)
from exercises.bank.reserves._yearly_policies import FUND, IF_DEAD, require_survivors
from exercises.shared.interest import RATE_OF_INTEREST
from exercises.shared.mistakes.reserves import OPENING_RESERVE_FREED, SHARED_SINCE_ISSUE
from exercises.shared.notation import q, reserve
from exercises.shared.recursion import among_survivors, year_end_fund
from exercises.shared.reserve_figures import reserve_chart, with_results
from exercises.shared.reserves import RESERVE_TIMING, WHOLE_LIFE, ZERO_AT_ISSUE, reserve_part
from exercises.topics import RESERVES

NO_INTEREST_ON_PREMIUM = Mistake("no_interest_on_premium", Text(
    "Vous n'avez pas accumulé la prime. Reçue en début d'année, elle porte intérêt toute l'année, comme la réserve.",
    "You gave the premium no interest. It is received at the start of the year, and earns interest as the reserve "
    "does.",
))

SECOND_YEAR = Text(
    "La deuxième année part de la réserve de la première, à laquelle s'ajoute une nouvelle prime.",
    "The second year starts from the first year's reserve, to which a new premium is added.",
)


def solve(g: Givens, w: Work) -> None:
    require_survivors(w, g.q)
    w.strict()
    premiums = [Event(k, g.premium) for k in (0, 1)]
    w.show(flows := Timeline([0, 1, 2], [Event(k, IF_DEAD) for k in (1, 2)], premiums, g.x, endless=True))

    def year(k: int, opening: Expr, why: Text) -> Expr:
        fund = w.step(year_end_fund(k), (opening + g.premium) * (1 + g.i), MONEY, why,
            mistakes={NO_INTEREST_ON_PREMIUM: opening * (1 + g.i) + g.premium})
        closing = among_survivors(w, f"v{k}", fund, g.benefit, g.q[k - 1], g.i)
        if k == 2:
            w.also(closing, mistakes={
                OPENING_RESERVE_FREED: fund - g.q[1] * (g.benefit - opening),
                SHARED_SINCE_ISSUE: (fund - g.q[1] * g.benefit) / ((1 - g.q[0]) * (1 - g.q[1])),
            })
        return closing

    at_issue = number(0, reserve(0))
    first = year(1, at_issue, ZERO_AT_ISSUE + FUND)
    second = year(2, first, SECOND_YEAR)
    w.prefer(first > 0 and second > first)
    w.note(with_results(w, flows, {1: first, 2: second}))
    w.note(reserve_chart(lambda t: (at_issue, first, second)[round(t)].value, 2))


EXERCISE = Exercise(
    id="7.4",
    topic=RESERVES,
    title=Text("Deux pas de la récurrence des réserves", "Two steps of the reserve recursion"),
    difficulty=1,
    minutes=6,
    givens={
        "x": Given(50, AGE, between(50, 60)),
        "benefit": Given(1000, MONEY, between(5000, 100_000, 5000), "b"),
        "premium": Given(
            13.1, MONEY, lambda g: between(0.018 * g.benefit, 0.03 * g.benefit, 0.0002 * g.benefit), "P"),
        "i": Given(0.06, RATE, between(0.03, 0.07, 0.005), "i"),
        "q": Given([0.005, 0.01], PROBABILITY, between(0.005, 0.012, 0.0005, ordered=True), q("<<x + k>>")),
    },
    statement=WHOLE_LIFE + Text(
        "La prime nivelée $P$, payable au début de chaque année, est de <<premium>> ; elle a été fixée selon le "
        "principe d'équivalence. Il n'y a pas de frais. On donne $q_{<<x>>} = <<q[0]>>$ et $q_{<<x + 1>>} = <<q[1]>>$.",
        "The level premium $P$, due at the start of each year, is <<premium>>; it was set by the equivalence "
        "principle. There are no expenses. You are given $q_{<<x>>} = <<q[0]>>$ and $q_{<<x + 1>>} = <<q[1]>>$.",
    ) + RATE_OF_INTEREST + RESERVE_TIMING,
    parts=[
        reserve_part("v1", 1),
        reserve_part("v2", 2),
    ],
    solve=solve,
)
