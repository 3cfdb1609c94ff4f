"""An endowment insurance: the reserve from the past equals the reserve from the future; then the variance."""

from exercises import (
    AGE, FACTOR, MONEY, RATE, YEARS, Erratum, Event, Exercise, Expr, Given, Givens, Mistake, Part, Text, Work, between,
    bind,
)
from exercises.bank.reserves._yearly_policies import (
    NET_PREMIUMS_TO_MATURITY, YEARLY_LOSS, annuity_certain, annuity_for, insurance_for, loss_variance,
)
from exercises.shared.life_tables import ANNUITY, ILLUSTRATIVE, INSURANCE, SECOND_MOMENT, pure_endowment
from exercises.shared.losses import VARIANCE_PART, rounded_spread
from exercises.shared.mistakes.reserves import AFTER_PREMIUM, MATURITY_FORGOTTEN, PREMIUMS_CERTAIN, VARIANCE_AT_ISSUE
from exercises.shared.notation import endowment, reserve
from exercises.shared.phrases import EQUIVALENCE
from exercises.shared.reserve_figures import cash_flows, reserve_chart, reserve_curve, with_results
from exercises.shared.reserves import NET_PREMIUM_PART, RESERVE_TIMING, reserve_part
from exercises.shared.rounding import five_decimals
from exercises.shared.table_steps import add_premium_routes, add_reserve_routes
from exercises.topics import RESERVES

OLDEST_MATURITY = 80

ACCUMULATED_BY_INTEREST_ONLY = Mistake("accumulated_by_interest_only", Text(
    "Vous avez accumulé avec l'intérêt seul. Le fonds se partage entre les survivants : on divise par ${}_tE_x$.",
    "You accumulated with interest alone. The fund is shared among the survivors: divide by ${}_tE_x$.",
))
WHOLE_LIFE_FOR_ENDOWMENT = Mistake("whole_life_for_endowment", Text(
    "Vous avez pris telles quelles les valeurs de la table, qui sont celles d'une vie entière. Ce contrat prend fin "
    "après <<n>> ans, et paie alors les survivants.",
    "You used the table's values as they stand, and they are for whole life. This policy ends after <<n>> years, and "
    "then pays the survivors.",
))
PURE_ENDOWMENT_SQUARED = Mistake("pure_endowment_squared", Text(
    "Vous avez mis le capital différé ${}_nE$ au carré pour son deuxième moment. Seule l'actualisation se met au "
    "carré, et non la probabilité de survie.",
    "You squared the pure endowment ${}_nE$ for its second moment. Only the discount is squared, not the probability "
    "of survival.",
))

ENDOWMENT = Text(
    "À <<age>> ans, l'assurance mixte est une assurance vie entière où les survivants, à l'échéance, reçoivent 1 à la "
    "place de la couverture qui leur resterait.",
    "At age <<age>>, the endowment insurance is a whole life insurance whose survivors, at maturity, receive 1 in "
    "place of the cover that they would have left.",
)


def solve(g: Givens, w: Work) -> None:
    w.require(g.t <= g.n - 2, Text(
        "t doit précéder l'échéance n d'au moins 2 ans : ensuite, la perte n'est plus aléatoire.",
        "t must be at least 2 years before the term n: after that, the loss is no longer random."))
    w.prefer(g.x + g.n <= OLDEST_MATURITY)
    w.strict()
    at_term = Event(g.n, Text("<<benefit>> si survie", "<<benefit>> on survival"))
    w.show(flows := cash_flows(g.x, [g.t], term=g.n, above=[at_term]))
    age, end, left = g.x + g.t, g.x + g.n, g.n - g.t
    table = ILLUSTRATIVE.excerpt(w, g.i, [g.x, age, end],
        [ANNUITY, INSURANCE, SECOND_MOMENT, *map(pure_endowment, sorted({g.t, left, g.n}))], around=[1])
    to_term, so_far, from_then = (table[pure_endowment(n), x] for x, n in ((g.x, g.n), (g.x, g.t), (age, left)))

    def cover(age: int, deferral: Expr) -> Expr:
        value = table[INSURANCE, age] + deferral * (1 - table[INSURANCE, end])
        return w.step(endowment(age, end - age), value, FACTOR, bind(ENDOWMENT, age=age),
            mistakes={MATURITY_FORGOTTEN: value - deferral})

    insurance, annuity = cover(g.x, to_term), annuity_for(w, table, g.x, g.n, to_term)
    premium = w.answer("premium", g.benefit * insurance / annuity, EQUIVALENCE)
    w.also(premium, mistakes={WHOLE_LIFE_FOR_ENDOWMENT: g.benefit * table[INSURANCE, g.x] / table[ANNUITY, g.x]})
    add_premium_routes(w, premium, g.benefit, insurance, annuity, g.i)

    paid = premium * annuity_for(w, table, g.x, g.t, so_far)
    premiums = w.answer("past_premiums", paid / so_far, Text(
        "On évalue à l'émission les primes des <<t>> premières années. Diviser par le facteur $E$ les accumule avec "
        "intérêt et survie, ce qui donne $S_{<<t>>}$.",
        "Value at issue the premiums of the first <<t>> years. Dividing by the factor $E$ accumulates them with "
        "interest and survival, which gives $S_{<<t>>}$.",
    ), mistakes={ACCUMULATED_BY_INTEREST_ONLY: paid * (1 + g.i) ** g.t})
    w.also(premiums, mistakes={PREMIUMS_CERTAIN: premium * annuity_certain(1 / (1 + g.i), g.t) * (1 + g.i) ** g.t})
    annuity_then = table[ANNUITY, age] - from_then * table[ANNUITY, end]
    insurance_then = table[INSURANCE, age] + from_then * (1 - table[INSURANCE, end])
    prospective = [g.benefit * insurance_then - premium * annuity_then, g.benefit * (1 - annuity_then / annuity)]
    claimed = g.benefit * insurance_for(w, table, g.x, g.t, so_far)
    claims = w.answer("past_claims", claimed / so_far, Text(
        "On évalue à l'émission les décès des <<t>> premières années, puis on divise par le facteur $E$ pour "
        "obtenir leur coût accumulé $C_{<<t>>}$.",
        "Value at issue the deaths of the first <<t>> years, then divide by the factor $E$ to get their accumulated "
        "cost $C_{<<t>>}$.",
    ), mistakes={ACCUMULATED_BY_INTEREST_ONLY: claimed * (1 + g.i) ** g.t},
        routes=[premiums - route for route in prospective])

    found = w.answer("v", premiums - claims, Text(
        "La réserve rétrospective est ce qui reste des primes accumulées, une fois les décès payés.",
        "The retrospective reserve is what is left of the accumulated premiums, once the deaths are paid for.",
    ), mistakes={AFTER_PREMIUM: premiums - claims + premium}, routes=prospective)
    add_reserve_routes(w, found, g.benefit, premium, g.i, annuity, (insurance_then, annuity_then))

    mean = cover(age, from_then)
    w.step(reserve(g.t, r"\mathrm{pro}"), g.benefit * mean - premium * annuity_for(w, table, age, left, from_then),
        MONEY, Text(
        "Vérifions par la méthode prospective. Aux arrondis près, les deux réserves sont égales, parce que la prime "
        "équilibre le contrat : l'excédent du passé comble exactement le déficit de l'avenir.",
        "Check by the prospective method. Up to rounding the two reserves are equal, because the premium balances the "
        "policy: the surplus of the past exactly meets the shortfall of the future."))
    square = w.step(endowment(age, left, moment=2),
        table[SECOND_MOMENT, age] + from_then / (1 + g.i) ** left * (1 - table[SECOND_MOMENT, end]), FACTOR, Text(
        "Le deuxième moment suit la même formule, à force d'intérêt double : le facteur $E$ s'actualise une seconde "
        "fois.",
        "The second moment follows the same formula at twice the force of interest, so the factor $E$ is discounted a "
        "second time."))
    spread = w.step(r"\mathrm{Var}(Z)", square - mean**2, FACTOR, Text(
        "Soit $Z$ la valeur au temps <<t>> de 1 versé à la fin de l'année du décès, ou à l'échéance si elle vient "
        "avant. Sa variance est son deuxième moment, moins le carré de son espérance.",
        "Let $Z$ be the value at time <<t>> of 1 paid at the end of the year of death, or at maturity if sooner. Its "
        "variance is its second moment, less the square of its mean."))
    beyond = table[SECOND_MOMENT, end]
    w.also(square, mistakes={MATURITY_FORGOTTEN: table[SECOND_MOMENT, age] - from_then / (1 + g.i) ** left * beyond,
        PURE_ENDOWMENT_SQUARED: table[SECOND_MOMENT, age] + from_then**2 * (1 - beyond)})
    w.also(spread, mistakes={
        WHOLE_LIFE_FOR_ENDOWMENT: table[SECOND_MOMENT, age] - table[INSURANCE, age] ** 2,
        VARIANCE_AT_ISSUE: table[SECOND_MOMENT, g.x] + to_term / (1 + g.i) ** g.n * (1 - beyond) - insurance**2,
    })
    variance = loss_variance(w, g.benefit, premium, g.i, spread, rounded_spread(w, square, mean), insurance)
    discount = five_decimals(w, spread, 2 * mean.value * annuity_then.value)(g.i / (1 + g.i))
    from_annuities = rounded_spread(w, square, 1 - discount * annuity_then)
    w.also(variance, routes=[(g.benefit + premium / discount) ** 2 * from_annuities])

    w.note(with_results(w, flows, {g.t: found}, premium))
    curve = reserve_curve(ILLUSTRATIVE, g.i, g.x, term=g.n, death_benefit=g.benefit, maturity_benefit=g.benefit)
    w.note(reserve_chart(curve, g.n, [g.t]))


EXERCISE = Exercise(
    id="R2",
    topic=RESERVES,
    title=Text("Assurance mixte : réserve rétrospective et variance", "Endowment: retrospective reserve and variance"),
    difficulty=3,
    minutes=25,
    original=True,
    givens={
        "x": Given(50, AGE, between(40, 58)),
        "n": Given(20, YEARS, between(20, 30, 5)),
        "t": Given(5, YEARS, between(5, 10)),
        "benefit": Given(1000, MONEY, between(1000, 10_000, 1000), "b"),
        "i": Given(0.06, RATE, between(0.04, 0.07, 0.01), "i"),
    },
    statement=Text(
        "Une assurance mixte <<n>> ans émise à <<x>> ans verse une prestation $b$ de <<benefit>> à la fin de l'année "
        "du décès, ou à l'échéance en cas de survie.",
        "A <<n>>-year endowment insurance issued at age <<x>> pays a benefit $b$ of <<benefit>> at the end of the year "
        "of death, or at maturity on survival.",
    ) + NET_PREMIUMS_TO_MATURITY + ILLUSTRATIVE.with_interest + RESERVE_TIMING + YEARLY_LOSS,
    parts=[
        NET_PREMIUM_PART,
        Part("past_premiums", MONEY, "S_{<<t>>}", Text(
            "Calculez la valeur accumulée au temps <<t>>, par survivant, des primes reçues avant cette date.",
            "Find the accumulated value at time <<t>>, per survivor, of the premiums received before that date.")),
        Part("past_claims", MONEY, "C_{<<t>>}", Text(
            "Calculez la valeur accumulée au temps <<t>>, par survivant, des prestations pour les décès survenus avant "
            "cette date.",
            "Find the accumulated value at time <<t>>, per survivor, of the benefits for deaths before that date.")),
        reserve_part("v", "<<t>>"),
        VARIANCE_PART,
    ],
    solve=solve,
    errata=[Erratum(Text(
        "À la section 1.11, la prime de l'assurance mixte se calcule sur toute la durée $n$, et non sur les $h$ années "
        "écoulées.",
        "In section 1.11, the premium of the endowment insurance is found over the whole term $n$, not over the $h$ "
        "years gone by.",
    ), "premium")],
)
