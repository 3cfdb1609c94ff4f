"""The gross premium and the first two gross reserves, with fixed expenses."""

from collections.abc import Sequence

from exercises import AGE, MONEY, RATE, Erratum, Event, Exercise, Given, Givens, Part, Text, Work, between, number
from exercises.bank.expenses._loaded_whole_life import FIRST_YEAR_TWICE, GROSS, NET_RESERVE_FOR_GROSS
from exercises.engine.figures import WholeCurve
from exercises.shared.life_tables import ANNUITY, DEATH_RATE, INSURANCE, SURVIVORS, ULTIMATE
from exercises.shared.mistakes.expenses import (
    EXPENSES_AT_YEAR_END, EXPENSES_FORGOTTEN, FIRST_YEAR_AGAIN, RENEWAL_IN_FIRST_YEAR,
)
from exercises.shared.mistakes.valuation import ANNUITY_IMMEDIATE
from exercises.shared.notation import reserve
from exercises.shared.phrases import ON_THE_SHEET
from exercises.shared.recursion import among_survivors, year_end_fund
from exercises.shared.reserve_figures import FOR_LIFE, cash_flows, reserve_chart, reserve_curve, with_results
from exercises.shared.reserves import FIND_GROSS_PREMIUM, RESERVE_TIMING, WHOLE_LIFE, ZERO_AT_ISSUE
from exercises.shared.rounding import as_rounded, five_decimals
from exercises.shared.table_steps import premium_rates
from exercises.topics import EXPENSES

FIRST_YEAR = Text(
    "La prime, moins les frais de la première année, porte intérêt un an et forme le fonds $F$ de fin d'année.",
    "The premium, less the first year's expenses, earns a year's interest and makes the year-end fund $F$.",
)
SECOND_YEAR = Text(
    "La deuxième année part de cette réserve, avec une nouvelle prime et les frais de renouvellement.",
    "The second year starts from that reserve, with a new premium and the renewal expenses.",
)


def solve(g: Givens, w: Work) -> None:
    w.strict()
    first = Event(0, Text("Frais <<expense_first>>", "Expenses <<expense_first>>"), 1)
    later = Event(1, Text("Frais <<expense_later>> par année", "Expenses <<expense_later>> a year"), FOR_LIFE)
    w.show(flows := cash_flows(g.x, [1, 2], above=[first, later]))
    table = ULTIMATE.excerpt(w, g.i, range(g.x, g.x + 3), [DEATH_RATE, ANNUITY, INSURANCE], in_the_book=[SURVIVORS])

    cover, annuity, excess = g.benefit * table[INSURANCE, g.x], table[ANNUITY, g.x], g.expense_first - g.expense_later
    premium = w.answer("premium", (cover + g.expense_later * annuity + excess) / annuity, Text(
        "Par le principe d'équivalence, les primes paient la prestation et les frais. On compte $e$ chaque année, la "
        "première comprise, puis on ajoute l'excédent de la première année.",
        "By the equivalence principle, the premiums pay for the benefit and the expenses. Count $e$ in every year, the "
        "first included, then add the first year's excess.",
    ), mistakes={
        RENEWAL_IN_FIRST_YEAR: cover / annuity + g.expense_later,
        FIRST_YEAR_TWICE: (cover + g.expense_first) / annuity + g.expense_later,
        ANNUITY_IMMEDIATE: (cover + g.expense_later * annuity + excess) / (annuity - 1),
    })
    rates = premium_rates(table[INSURANCE, g.x], annuity, g.i, five_decimals(w, premium, 2 * g.benefit.value))
    w.also(premium, routes=[g.benefit * rate + g.expense_later + excess / annuity for rate in rates])

    first_ahead, second_ahead = (
        g.benefit * table[INSURANCE, g.x + t] - (premium - g.expense_later) * table[ANNUITY, g.x + t] for t in (1, 2))

    fund = w.step(year_end_fund(1), (number(0, reserve(0)) + premium - g.expense_first) * (1 + g.i), MONEY,
        ZERO_AT_ISSUE + FIRST_YEAR, mistakes={EXPENSES_FORGOTTEN: premium * (1 + g.i)})
    w.also(fund, mistakes={EXPENSES_AT_YEAR_END: premium * (1 + g.i) - g.expense_first})
    one = among_survivors(w, "v1", fund, g.benefit, table[DEATH_RATE, g.x], g.i, [first_ahead])

    fund = w.step(year_end_fund(2), (one + premium - g.expense_later) * (1 + g.i), MONEY, SECOND_YEAR, mistakes={
        EXPENSES_FORGOTTEN: (one + premium) * (1 + g.i),
        FIRST_YEAR_AGAIN: (one + premium - g.expense_first) * (1 + g.i),
    })
    w.also(fund, mistakes={EXPENSES_AT_YEAR_END: (one + premium) * (1 + g.i) - g.expense_later})
    dies = table[DEATH_RATE, g.x + 1]
    one_of_each = ((first_ahead + premium - g.expense_later) * (1 + g.i) - g.benefit * dies) / (1 - dies)
    two = among_survivors(w, "v2", fund, g.benefit, dies, g.i, [second_ahead, one_of_each])

    for t, found in enumerate((one, two), 1):
        # The net reserve, less what is still to be recovered of the first year's excess.
        ratio = as_rounded(w, table[ANNUITY, g.x + t] / annuity)
        net_reserve = g.benefit * (1 - ratio)
        w.also(found, mistakes={NET_RESERVE_FOR_GROSS: net_reserve}, routes=[net_reserve - excess * ratio])

    w.note(with_results(w, flows, {1: one, 2: two}, premium))
    net = reserve_curve(ULTIMATE, g.i, g.x, death_benefit=g.benefit)

    def gross(times: Sequence[float]) -> list[float]:
        """The first year's excess is paid back over the premiums still to come."""
        owed = excess.value * ULTIMATE.basis(g.i).annuity_curve(g.x, times) / annuity.value
        return [value if t else 0 for t, value in zip(times, net.policy().reserve_curve(times) - owed, strict=True)]

    curves = {GROSS: WholeCurve(gross), Text("Nette, sans frais", "Net, no expenses"): net}
    w.note(reserve_chart(curves, 5, [1, 2]))


EXERCISE = Exercise(
    id="7.7",
    topic=EXPENSES,
    title=Text("Prime et réserves brutes avec frais fixes", "Gross premium and reserves with fixed expenses"),
    difficulty=2,
    minutes=12,
    givens={
        "x": Given(40, AGE, between(58, 70)),
        "benefit": Given(10_000, MONEY, between(20_000, 50_000, 5000), "b"),
        "i": Given(0.05, RATE, between(0.04, 0.06, 0.005), "i"),
        "expense_first": Given(50, MONEY, between(70, 120, 10), "e_0"),
        "expense_later": Given(20, MONEY, between(25, 45, 5), "e"),
    },
    statement=WHOLE_LIFE + Text(
        "Les frais, payés en début d'année, s'élèvent à un montant $e_0$ de <<expense_first>> la première année, puis "
        "à un montant $e$ de <<expense_later>> chacune des années suivantes. La prime brute nivelée $G$, fixée selon "
        "le principe d'équivalence, est payable au début de chaque année, la vie durant.",
        "Expenses, paid at the start of the year, are an amount $e_0$ of <<expense_first>> in the first year, then an "
        "amount $e$ of <<expense_later>> in each later year. The level gross premium $G$, set by the equivalence "
        "principle, is due at the start of each year, for life.",
    ) + ULTIMATE.with_interest + RESERVE_TIMING,
    parts=[
        Part("premium", MONEY, "G", FIND_GROSS_PREMIUM),
        Part("v1", MONEY, reserve(1), Text(
            "Calculez la réserve brute au temps 1.", "Find the gross reserve at time 1.")),
        Part("v2", MONEY, reserve(2), Text(
            "Calculez la réserve brute au temps 2.", "Find the gross reserve at time 2.")),
    ],
    solve=solve,
    errata=[Erratum(Text(
        "La formule de la réserve au temps 1 omet le facteur $1 + i$ ; le calcul qui la suit en tient compte.",
        "The formula for the reserve at time 1 lacks the factor $1 + i$; the arithmetic under it has it.",
    ), "v1"), Erratum(Text(
        "Dans la récurrence avec frais, la réserve du début et celle de la fin de l'année sont toutes deux brutes.",
        "In the recursion with expenses, the reserves at the start and at the end of the year are both gross.",
    ), where=ON_THE_SHEET)],
)
