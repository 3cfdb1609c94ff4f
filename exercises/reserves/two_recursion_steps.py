"""Two turns of the reserve recursion, from issue."""

from exercises import (
    AGE, MONEY, PROBABILITY, RATE, Event, Exercise, Expr, Given, Givens, Mistake, Part, Text, Timeline, Work, between,
    number,
)
from exercises.shared.notation import q, reserve
from exercises.shared.recursion import FUND, among_survivors, require_survivors, year_end_fund
from exercises.shared.reserves import RESERVE_TIMING, ZERO_AT_ISSUE, reserve_chart, with_results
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
    if_dead = Text("<<benefit>> si décès", "<<benefit>> on death")
    premiums = [Event(k, g.premium) for k in (0, 1)]
    w.show(flows := Timeline([0, 1, 2], [Event(k, if_dead) for k in (1, 2)], premiums, g.x, endless=True))

    def year(k: int, opening: Expr, why: Text) -> Expr:
        fund = w.step(year_end_fund(k), (opening + g.premium) * (1 + g.i), MONEY, why,
            mistakes={NO_INTEREST_ON_PREMIUM: opening * (1 + g.i) + g.premium})
        return among_survivors(w, f"v{k}", fund, g.benefit, g.q[k - 1])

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
    statement=Text(
        "Une assurance vie entière émise à <<x>> ans verse une prestation $b$ de <<benefit>> à la fin de l'année du "
        "décès. La prime nivelée $P$, payable au début de chaque année, est de <<premium>> ; elle a été fixée selon "
        "le principe d'équivalence. Il n'y a pas de frais. On donne $q_{<<x>>} = <<q[0]>>$, "
        "$q_{<<x + 1>>} = <<q[1]>>$ et le taux d'intérêt effectif annuel $i = <<i>>$.",
        "A whole life insurance issued at age <<x>> pays a benefit $b$ of <<benefit>> at the end of the year of "
        "death. The level premium $P$, due at the start of each year, is <<premium>>; it was set by the equivalence "
        "principle. There are no expenses. You are given $q_{<<x>>} = <<q[0]>>$, $q_{<<x + 1>>} = <<q[1]>>$ and the "
        "effective annual rate of interest $i = <<i>>$.",
    ) + RESERVE_TIMING,
    parts=[
        Part("v1", MONEY, reserve(1), Text("Calculez la réserve au temps 1.", "Find the reserve at time 1.")),
        Part("v2", MONEY, reserve(2), Text("Calculez la réserve au temps 2.", "Find the reserve at time 2.")),
    ],
    solve=solve,
)
