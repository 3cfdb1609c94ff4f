"""The rate of interest earned, from two asset shares in a year with deaths and lapses."""

from exercises import (
    MONEY, PROBABILITY, RATE, SHARE, YEARS, Exercise, Given, Givens, Mistake, Part, Text, Work, between, one_of,
)
from exercises.bank.profit._asset_share_steps import AS_DEFINED, FIXED_EXPENSE_FORGOTTEN, SHARE_FOR_ALL, asset_share
from exercises.bank.profit._fund_figures import FundYear, asset_share_chart, note_shares, yearly_timeline
from exercises.engine.givens import Choices
from exercises.shared.mistakes.decrements import DEPENDENT_RATES_MULTIPLIED, SURRENDERS_STAY
from exercises.shared.mistakes.expenses import EXPENSES_AT_YEAR_END, EXPENSES_FORGOTTEN
from exercises.shared.notation import TAU, p, q
from exercises.topics import PROFIT

NO_CASH_VALUE = Mistake("no_cash_value", Text(
    "Vous n'avez rien versé aux contrats rachetés. Le fonds paie aussi leur valeur de rachat.",
    "You paid nothing on the surrendered policies. The fund also pays their cash value.",
))


def closing_shares(g: Givens) -> Choices:
    """To the cent, for rates of interest from 3% to 8%."""
    fund = g.share_start + g.premium * (1 - g.expense_rate) - g.expense_fixed
    outgo, staying = g.q_death * g.benefit + g.q_lapse * g.cash_value, 1 - g.q_death - g.q_lapse
    return one_of(*(round((fund * (1 + k / 400) - outgo) / staying, 2) for k in range(12, 33)))


def solve(g: Givens, w: Work) -> None:
    w.require(g.q_death + g.q_lapse < 1, Text(
        "Les probabilités de décès et de rachat (q_death + q_lapse) doivent avoir une somme inférieure à 1.",
        "The probabilities of death and of surrender (q_death + q_lapse) must add up to less than 1.",
    ))
    w.strict()
    w.show(timeline := yearly_timeline(1, g.t, Text("Décès et rachats", "Deaths and surrenders")))
    expense = w.step("e", g.expense_rate * g.premium + g.expense_fixed, MONEY, Text(
        "Les frais de l'année ont une part proportionnelle à la prime et une part fixe.",
        "The year's expenses have a part in proportion to the premium, and a fixed part.",
    ), mistakes={EXPENSES_FORGOTTEN: 0, FIXED_EXPENSE_FORGOTTEN: g.expense_rate * g.premium})
    fund = w.step("F", g.share_start + g.premium - expense, MONEY, Text(
        "Le fonds $F$ placé en début d'année est la quote-part, plus la prime, moins les frais.",
        "The fund $F$ invested at the start of the year is the asset share, plus the premium, less the expenses.",
    ))
    w.require(fund > 0, Text(
        "Les frais absorbent la quote-part et la prime : il ne reste rien à placer.",
        "The expenses use up the asset share and the premium: nothing is left to invest.",
    ))
    stays = w.step(p("x+<<t>>", cause=TAU), 1 - g.q_death - g.q_lapse, PROBABILITY, Text(
        "Un contrat reste en vigueur s'il ne prend fin ni par décès ni par rachat.",
        "A policy stays in force if it ends neither by death nor by surrender.",
    ), mistakes={SURRENDERS_STAY: 1 - g.q_death})
    w.also(stays, mistakes={DEPENDENT_RATES_MULTIPLIED: (1 - g.q_death) * (1 - g.q_lapse), SHARE_FOR_ALL: 1})
    deaths, kept = g.q_death * g.benefit, stays * g.share_end
    needed = w.step("S", deaths + g.q_lapse * g.cash_value + kept, MONEY, Text(
        "En fin d'année, le fonds est devenu la somme $S$ qui paie les décès et les rachats, et laisse sa quote-part à "
        "chaque contrat restant.",
        "By the year end the fund has become the sum $S$ that pays for deaths and surrenders, and leaves each "
        "remaining policy its asset share.",
    ), mistakes={NO_CASH_VALUE: deaths + kept})
    rate = w.answer("i", needed / fund - 1, Text(
        "Seul l'intérêt a fait croître le fonds : $F(1+i) = S$.", "Only interest made the fund grow: $F(1+i) = S$."
    ))
    w.also(rate, mistakes={EXPENSES_AT_YEAR_END: (needed + expense) / (g.share_start + g.premium) - 1})
    w.prefer(g.cash_value < g.share_end < g.benefit)
    note_shares(w, timeline, [g.share_start, g.share_end])
    w.note(asset_share_chart(g.share_start.value, [FundYear(fund, rate, g.share_end)], g.t))


EXERCISE = Exercise(
    id="7.19",
    topic=PROFIT,
    title=Text("Taux d'intérêt réalisé, avec rachats", "The interest earned, with surrenders"),
    difficulty=2,
    minutes=8,
    givens={
        "t": Given(4, YEARS, between(3, 8)),
        "benefit": Given(1000, MONEY, one_of(1000, 2000, 5000, 10_000), "b"),
        "premium": Given(281.77, MONEY, lambda g: between(0.04 * g.benefit, 0.08 * g.benefit, 0.25), "G"),
        "share_start": Given(
            396.63, MONEY, lambda g: between(round(0.6 * g.t * g.premium), 0.9 * g.t * g.premium),
            asset_share("<<t>>")),
        "cash_value": Given(
            572.12, MONEY, lambda g: between(round(0.9 * g.share_start), g.share_start), "CV_{<<t + 1>>}"),
        "expense_rate": Given(0.05, SHARE, between(0.03, 0.08, 0.01), "c"),
        "expense_fixed": Given(7, MONEY, between(3, 10), "f"),
        "q_death": Given(0.09, PROBABILITY, between(0.005, 0.03, 0.001), q("x+<<t>>", cause=1)),
        "q_lapse": Given(0.26, PROBABILITY, between(0.04, 0.2, 0.01), q("x+<<t>>", cause=2)),
        "share_end": Given(694.5, MONEY, closing_shares, asset_share("<<t + 1>>")),
    },
    statement=Text(
        "Une assurance émise à une personne d'âge $x$ verse, en fin d'année, une prestation $b$ de <<benefit>> en "
        "cas de décès (cause 1), ou sa valeur de rachat si l'assuré y met fin (cause 2). Pour l'année <<t + 1>> :\n\n"
        "- la prime brute $G$ de <<premium>> est payée en début d'année, avec des frais de $c = <<expense_rate>>$ de "
        "la prime, plus un montant fixe $f$ de <<expense_fixed>> ;\n"
        "- la valeur de rachat $CV_{<<t + 1>>}$ est de <<cash_value>> ;\n"
        "- dans la table à deux décroissances, $q_{x+<<t>>}^{(1)} = <<q_death>>$ et "
        "$q_{x+<<t>>}^{(2)} = <<q_lapse>>$.\n\n",
        "At the year end, an insurance on a life aged $x$ pays a benefit $b$ of <<benefit>> on death (cause 1), or the "
        "cash value on surrender (cause 2). In year <<t + 1>>:\n\n"
        "- the gross premium $G$ of <<premium>> is paid at the start of the year, with expenses of "
        "$c = <<expense_rate>>$ of the premium plus a fixed amount $f$ of <<expense_fixed>>;\n"
        "- the cash value $CV_{<<t + 1>>}$ is <<cash_value>>;\n"
        "- in the double-decrement table, $q_{x+<<t>>}^{(1)} = <<q_death>>$ and "
        "$q_{x+<<t>>}^{(2)} = <<q_lapse>>$.\n\n",
    ) + AS_DEFINED + Text(
        "Au début de l'année, $AS_{<<t>>}$ vaut <<share_start>> ; à la fin, $AS_{<<t + 1>>}$ vaut <<share_end>>.",
        "At the start of the year $AS_{<<t>>}$ is <<share_start>>; at its end $AS_{<<t + 1>>}$ is <<share_end>>.",
    ),
    parts=[Part("i", RATE, "i", Text(
        "Calculez le taux d'intérêt effectif réalisé pendant l'année <<t + 1>>.",
        "Find the effective rate of interest earned in year <<t + 1>>.",
    ))],
    solve=solve,
)
