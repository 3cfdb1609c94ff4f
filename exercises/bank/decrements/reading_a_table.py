"""Probabilities and a premium read from a table of deaths, surrenders and critical illnesses."""

from math import prod

from exercises import (
    AGE, COUNT, MONEY, PROBABILITY, RATE, Exercise, Expr, Given, Givens, Mistake, Part, Table, Text, Work, between,
    bind, number, total,
)
from exercises.shared.decrements import exits, lives, written
from exercises.shared.interest import discount_factor
from exercises.shared.mistakes.decrements import ALL_CAUSES, DEPENDENT_RATES_MULTIPLIED, SURRENDERS_STAY
from exercises.shared.mistakes.survival import EARLY_EXITS_COUNTED, NO_SURVIVAL_FIRST
from exercises.shared.mistakes.valuation import BENEFIT_TOO_EARLY, NO_DISCOUNT
from exercises.shared.notation import TAU, p, q
from exercises.topics import DECREMENTS

ONE_YEAR_SHORT = Mistake("one_year_short", Text(
    "Vous vous êtes arrêté un an trop tôt. La dernière ligne donne l'effectif au début de la troisième année : il "
    "faut encore en retirer les sorties de cette année.",
    "You stopped a year early. The last row gives the number at the start of the third year: that year's exits must "
    "still be taken off.",
))
DEATHS_ONLY = Mistake("deaths_only", Text(
    "Vous n'avez compté que les décès. Une maladie grave donne aussi lieu à une prestation.",
    "You counted deaths only. A critical illness also brings a benefit.",
))
ONE_ROW_TOO_MANY = Mistake("one_row_too_many", Text(
    "Vous avez aussi compté la ligne de <<x + 2>> ans. Elle donne les sorties de l'année qui suit cet âge, donc après "
    "la période demandée.",
    "You counted the row for age <<x + 2>> too. It gives the exits in the year after that age, so after the period "
    "asked for.",
))

PAID = Text(
    "Soit $C_<<k + 1>>$ le total versé à la fin de l'année <<k + 1>> : $b^{(1)}$ par décès et $b^{(3)}$ par maladie.",
    "Let $C_<<k + 1>>$ be the total paid at the end of year <<k + 1>>: $b^{(1)}$ per death and $b^{(3)}$ per illness.",
)


def solve(g: Givens, w: Work) -> None:
    deaths, surrenders, illnesses = g.deaths, g.surrenders, g.illnesses
    w.require(total([*deaths, *surrenders, *illnesses]) < g.l0, Text(
        "Le total des sorties doit être inférieur à l0.", "The exits must add up to less than l0."
    ))
    present: list[Expr] = [g.l0]
    for k in (0, 1):
        present.append(number((present[k] - deaths[k] - surrenders[k] - illnesses[k]).value, lives(g.x + k + 1)))
    header = ["$x$", f"${lives('x')}$", *(f"${exits('x', cause)}$" for cause in (1, 2, 3))]
    w.show(Table(header, [[g.x + k, present[k], deaths[k], surrenders[k], illnesses[k]] for k in range(3)]))

    left = w.step(lives(g.x + 3), present[2] - deaths[2] - surrenders[2] - illnesses[2], COUNT, Text(
        "On prolonge la table d'une ligne, en retirant les sorties des trois causes.",
        "Extend the table by one row, taking off the exits by all three causes.",
    ), mistakes={ONE_YEAR_SHORT: present[2], SURRENDERS_STAY: g.l0 - total([*deaths, *illnesses])})
    stays = w.answer("stay3", left / g.l0, Text(
        "On rapporte les contrats encore en vigueur à ceux du départ.",
        "Divide the policies still in force by those at the start.",
    ))
    escapes = (1 - cause[k] / present[k] for cause in (deaths, surrenders, illnesses) for k in range(3))
    w.also(stays, mistakes={DEPENDENT_RATES_MULTIPLIED: prod(escapes, start=number(1))})
    claim = w.answer("claim2", (deaths[0] + deaths[1] + illnesses[0] + illnesses[1]) / g.l0, Text(
        "On compte les décès et les maladies graves des deux premières années, sur l'effectif de départ.",
        "Count the deaths and critical illnesses of the first two years, out of the number at the start.",
    ), mistakes={DEATHS_ONLY: (deaths[0] + deaths[1]) / g.l0,
        NO_SURVIVAL_FIRST: total((deaths[k] + illnesses[k]) / present[k] for k in (0, 1))})
    w.also(claim, mistakes={ALL_CAUSES: 1 - present[2] / g.l0, ONE_ROW_TOO_MANY: total([*deaths, *illnesses]) / g.l0},
        routes=[total(written(w, (cause[0] + cause[1]) / g.l0) for cause in (deaths, illnesses))])
    deferred = w.answer("surrender_deferred", (surrenders[1] + surrenders[2]) / g.l0, Text(
        "On compte les rachats des deuxième et troisième années. La probabilité est vue de l'émission : on divise "
        "par l'effectif de départ.",
        "Count the surrenders of the second and third years. The probability is seen from issue, so divide by the "
        "number at the start.",
    ), mistakes={NO_SURVIVAL_FIRST: (surrenders[1] + surrenders[2]) / present[1]})
    w.also(deferred, mistakes={EARLY_EXITS_COUNTED: total(surrenders) / g.l0, ALL_CAUSES: (present[1] - left) / g.l0})

    paid = [w.step(f"C_{k + 1}", g.death_benefit * deaths[k] + g.illness_benefit * illnesses[k], MONEY,
        bind(PAID, k=k), mistakes={DEATHS_ONLY: g.death_benefit * deaths[k]}) for k in range(3)]
    v = discount_factor(w, g.i)
    fund = total(v**year * amount for year, amount in enumerate(paid, 1))
    fund = w.step("F", fund, MONEY, Text(
        "Le fonds $F$ nécessaire à l'émission est la valeur présente de ces trois montants.",
        "The fund $F$ needed at issue is the present value of these three amounts.",
    ), mistakes={BENEFIT_TOO_EARLY: fund / v, NO_DISCOUNT: total(paid)})
    premium = w.answer("premium", fund / g.l0, Text(
        "La prime unique répartit ce fonds également entre les contrats émis.",
        "The single premium shares this fund equally among the policies issued.",
    ))
    by_year = (g.death_benefit * (deaths[k] / g.l0) + g.illness_benefit * (illnesses[k] / g.l0) for k in range(3))
    w.also(premium, routes=[total(v**year * cost for year, cost in enumerate(by_year, 1))],
        mistakes={NO_SURVIVAL_FIRST: total(v ** (k + 1) * paid[k] / present[k] for k in range(3))})


EXERCISE = Exercise(
    id="2.12",
    topic=DECREMENTS,
    title=Text("Lire une table à trois décroissances", "Reading a triple-decrement table"),
    difficulty=1,
    minutes=12,
    original=True,
    givens={
        "x": Given(45, AGE, between(40, 55)),
        "l0": Given(78_144, COUNT, between(60_000, 100_000, 500), lives("<<x>>")),
        "deaths": Given([56, 57, 57], COUNT, between(65, 90, ordered=True), exits("<<x + k>>", 1)),
        "surrenders": Given([3496, 3239, 2983], COUNT, between(3000, 3800, 10), exits("<<x + k>>", 2)),
        "illnesses": Given([59, 62, 65], COUNT, between(75, 110, ordered=True), exits("<<x + k>>", 3)),
        "death_benefit": Given(100_000, MONEY, between(100_000, 250_000, 25_000), "b^{(1)}"),
        "illness_benefit": Given(50_000, MONEY, between(25_000, 75_000, 25_000), "b^{(3)}"),
        "i": Given(0.05, RATE, between(0.03, 0.07, 0.005), "i"),
    },
    statement=Text(
        "Un contrat de 3 ans, émis à <<x>> ans, prend fin au premier de trois événements : le décès (1), le rachat (2) "
        "ou une maladie grave (3). À la fin de l'année de l'événement, il verse $b^{(1)}$ = <<death_benefit>> pour un "
        "décès et $b^{(3)}$ = <<illness_benefit>> pour une maladie grave ; un rachat ne donne droit à rien. Le taux "
        "d'intérêt effectif annuel est $i = <<i>>$.\n\n"
        "La table donne les contrats en vigueur à chaque âge et les sorties de l'année qui suit, par cause.",
        "A 3-year policy issued at age <<x>> ends at the first of three events: death (1), surrender (2) or critical "
        "illness (3). At the end of the year of the event it pays $b^{(1)}$ = <<death_benefit>> for a death and "
        "$b^{(3)}$ = <<illness_benefit>> for a critical illness; nothing is paid on surrender. The effective annual "
        "rate of interest is $i = <<i>>$.\n\n"
        "The table gives the policies in force at each age, and the exits in the year that follows, by cause.",
    ),
    parts=[
        Part("stay3", PROBABILITY, p("<<x>>", 3, cause=TAU), Text(
            "Calculez la probabilité, à l'émission, que le contrat reste en vigueur jusqu'à <<x + 3>> ans.",
            "Find the probability, at issue, that the policy stays in force until age <<x + 3>>.",
        )),
        Part("claim2", PROBABILITY, f"{q('<<x>>', 2, cause=1)} + {q('<<x>>', 2, cause=3)}", Text(
            "Calculez la probabilité, à l'émission, que le contrat prenne fin avant <<x + 2>> ans par un événement "
            "qui donne droit à une prestation.",
            "Find the probability, at issue, that the policy ends before age <<x + 2>> by an event that pays a "
            "benefit.",
        )),
        Part("surrender_deferred", PROBABILITY, q("<<x>>", 2, defer=1, cause=2), Text(
            "Calculez la probabilité, à l'émission, que le contrat soit racheté entre <<x + 1>> et <<x + 3>> ans.",
            "Find the probability, at issue, that the policy is surrendered between ages <<x + 1>> and <<x + 3>>.",
        )),
        Part("premium", MONEY, r"\Pi", Text(
            "Calculez la prime unique nette, sans arrondir les probabilités.",
            "Find the net single premium, without rounding the probabilities.",
        )),
    ],
    solve=solve,
)
