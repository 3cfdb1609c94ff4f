"""The net amount at risk, and a year's profit split by source in an order that is drawn."""

from itertools import permutations

from exercises import COUNT, MONEY, Exercise, Given, Givens, Mistake, Part, Text, Work, between, total
from exercises.bank.profit._portfolio import CLOSING_RESERVE, PORTFOLIO, note_funds, opened_block, portfolio_givens
from exercises.bank.profit._profit_sources import (
    AT_RISK, SOURCE_PARTS, SOURCES, SPLIT, TOTAL_PART, answer_sources, at_risk_mistakes, total_mistakes,
)
from exercises.shared.mistakes.expenses import EXPENSES_FORGOTTEN
from exercises.shared.mistakes.reserves import CLAIMS_BEFORE_INTEREST, NOT_DIVIDED_BY_P
from exercises.shared.recursion import year_end_mistakes
from exercises.topics import PROFIT

EXPERIENCE_IN_RESERVE = Mistake("experience_in_reserve", Text(
    "Vous avez fait la récurrence avec l'expérience réelle, ce qui donne le fonds par survivant. La réserve ne dépend "
    "que des hypothèses : la colonne « Prévu ».",
    "You ran the recursion on the actual experience, which gives the fund per survivor. The reserve depends on the "
    "basis alone: the column “Expected”.",
))

RECURSION = Text(
    "La réserve du début d'année et la prime, accumulées un an, paient les décès de l'année ; le reste se partage "
    "entre les survivants.",
    "The opening reserve and the premium, with a year's interest, pay for the year's deaths; what is left is shared "
    "among the survivors.",
)
# The given `order` counts these from 1: mortality, interest, expenses first; expenses, interest, mortality last.
ORDERS = list(permutations(SOURCES))


def solve(g: Givens, w: Work) -> None:
    w.require(g.q < 1, Text(
        "Le taux de mortalité (q) doit être inférieur à 1 : sinon, il ne reste aucun contrat.",
        "The mortality rate (q) must be below 1, or no policy is left.",
    ))
    w.strict()
    block = opened_block(g, w)
    grown = w.step("F", block.invested * (1 + g.i), MONEY, Text(
        "La réserve ne dépend que des hypothèses. On accumule un an la réserve de départ et la prime, nette des frais "
        "prévus.",
        "The reserve depends on the basis alone. Accumulate for a year the opening reserve and the premium, net of "
        "the expected expenses.",
    ), mistakes={EXPENSES_FORGOTTEN: (g.v_start + g.premium) * (1 + g.i)})
    left = grown - g.q * (g.benefit + g.claim_expense)
    closing = w.answer("v_end", left / (1 - g.q), RECURSION, mistakes={NOT_DIVIDED_BY_P: left})
    survivors = g.policies - g.deaths
    w.also(closing, mistakes=year_end_mistakes(grown, g.benefit + g.claim_expense, g.q, g.i))
    w.also(closing, mistakes={EXPERIENCE_IN_RESERVE: block.assets / survivors})
    at_risk = w.answer("at_risk", g.benefit + g.claim_expense - closing, AT_RISK, mistakes=at_risk_mistakes(g))

    counted = block.assets - survivors * closing
    sources = answer_sources(w, block, at_risk, ORDERS[g.order - 1], counted)
    profit = w.answer("total", total(sources), Text(
        "Quand les trois sources ont pris leur valeur réelle, tout le profit est expliqué : leur somme ne dépend pas "
        "de l'ordre.",
        "Once all three sources have their actual value, the whole profit is explained: their sum does not depend on "
        "the order.",
    ), routes=[counted])
    w.also(profit, mistakes=total_mistakes(block, total(sources), closing))
    # The terms of the recursion are judged in its own part: these are far larger amounts, which it barely moves.
    w.immaterial(closing, CLAIMS_BEFORE_INTEREST, parts=["at_risk", "mortality", "total"])
    note_funds(w, block, closing)


EXERCISE = Exercise(
    id="R5",
    topic=PROFIT,
    title=Text("Montant net au risque et ordre des sources", "Net amount at risk and the order of the sources"),
    difficulty=3,
    minutes=20,
    original=True,
    givens={
        **portfolio_givens(
            t=4, policies=500, benefit=50_000, premium=2200, v_start=8600, i=0.04, i_actual=0.055, q=0.008, deaths=2,
            expense_rate=0.06, expense_rate_actual=0.08, claim_expense=250, claim_expense_actual=400),
        "order": Given(6, COUNT, between(1, 6), limits=(1, 6)),
    },
    statement=PORTFOLIO + Text(
        "\n\nAu temps <<t>>, juste avant la prime, la réserve brute par contrat ${}_{<<t>>}V$ est de <<v_start>>. "
        "Le profit de l'année est ce qui reste des réserves et des primes, après l'intérêt, les frais et les "
        "décès réels, une fois constituée la réserve des survivants.",
        "\n\nAt time <<t>>, just before the premium, the gross reserve per policy ${}_{<<t>>}V$ is <<v_start>>. The "
        "year's profit is what is left of the reserves and premiums, after the actual interest, expenses and deaths, "
        "once the survivors' reserves are set aside.",
    ) + SPLIT,
    parts=[
        Part("v_end", MONEY, CLOSING_RESERVE, Text(
            "Calculez la réserve brute par contrat au temps <<t + 1>>.",
            "Find the gross reserve per policy at time <<t + 1>>.",
        )),
        Part("at_risk", MONEY, "R", Text(
            "Calculez le montant net au risque d'un contrat pour l'année <<t + 1>>, frais de règlement prévus compris.",
            "Find the net amount at risk on one policy in year <<t + 1>>, the expected claim expense included.",
        )),
        *SOURCE_PARTS,
        TOTAL_PART,
    ],
    solve=solve,
)
