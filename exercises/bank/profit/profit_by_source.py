"""A year's profit on a block of policies, then its split between mortality, interest and expenses."""

from exercises import MONEY, Erratum, Exercise, Given, Givens, Mistake, Text, Work
from exercises.bank.profit._portfolio import CLOSING_RESERVE, PORTFOLIO, PORTFOLIO_GIVENS, note_funds, opened_block
from exercises.bank.profit._profit_sources import (
    AT_RISK, SOURCE_PARTS, SPLIT, TOTAL_PART, answer_sources, at_risk_mistakes, total_mistakes,
)
from exercises.topics import PROFIT

RESERVES_FOR_EXPECTED = Mistake("reserves_for_expected", Text(
    "Vous avez comparé le fonds réel aux réserves données. Elles ne vérifient pas exactement la récurrence : "
    "l'énoncé demande de le comparer au fonds prévu, calculé par la même formule.",
    "You set the actual fund against the reserves given. They do not quite satisfy the recursion: the statement asks "
    "you to set it against the expected fund, worked out by the same formula.",
))


def closing_reserve(g: Givens) -> float:
    """By the recursion and to the cent, so that the basis expects no profit."""
    fund = (g.v_start + g.premium * (1 - g.expense_rate)) * (1 + g.i)
    return float(round((fund - g.q * (g.benefit + g.claim_expense)) / (1 - g.q), 2))


def solve(g: Givens, w: Work) -> None:
    w.strict()
    block = opened_block(g, w)
    at_risk = w.step("R", g.benefit + g.claim_expense - g.v_end, MONEY, AT_RISK, mistakes=at_risk_mistakes(g))
    grown = w.step("F", g.policies * block.invested * (1 + g.i), MONEY, Text(
        "Selon les hypothèses, les réserves et les primes, nettes des frais, deviennent en un an la somme $F$.",
        "On the basis, the reserves and the premiums, net of expenses, grow in a year to the sum $F$.",
    ))
    expected = w.step("V^E", grown - g.policies * g.q * at_risk, MONEY, Text(
        "Le fonds prévu est ce qui reste une fois payé le montant net au risque de chaque décès prévu.",
        "The expected fund is what is left after paying the net amount at risk on each expected death.",
    ))
    grown_actual = w.step("F'", g.policies * block.invested_actual * (1 + g.i_actual), MONEY, Text(
        "On refait l'accumulation avec les frais et l'intérêt réels.",
        "Accumulate again, with the actual expenses and interest.",
    ))
    at_risk_actual = at_risk + g.claim_expense_actual - g.claim_expense
    actual = w.step("V^A", grown_actual - g.deaths * at_risk_actual, MONEY, Text(
        "Le fonds réel paie les décès réels, avec leurs frais de règlement réels.",
        "The actual fund pays for the actual deaths, with their actual claim expense.",
    ))
    reserves = g.policies * g.v_end
    recursion_holds = abs((expected - reserves).value) <= 0.01 * g.policies.value
    profit = w.answer("total", actual - expected, Text(
        "Le profit est l'excédent du fonds réel sur le fonds prévu.",
        "The profit is the excess of the actual fund over the expected one.",
    ), mistakes=None if recursion_holds else {RESERVES_FOR_EXPECTED: actual - reserves},
        routes=[actual - reserves] if recursion_holds else [])
    w.also(profit, mistakes=total_mistakes(block, actual - expected, g.v_end))
    # Rounding the closing reserve to the cent must not show in the total.
    w.prefer(abs(profit.value) > 20 * g.policies.value)

    answer_sources(w, block, at_risk, ["mortality", "interest", "expenses"], profit)
    w.note(Text(
        "Pour vérifier : les trois sources ont pour somme le profit total. Un autre ordre changerait les parts, mais "
        "non leur somme.",
        "As a check, the three sources add up to the total profit. Another order would change the shares, but not "
        "their sum.",
    ))
    note_funds(w, block, g.v_end)


EXERCISE = Exercise(
    id="7.12",
    topic=PROFIT,
    title=Text("Profit d'une année, par source", "A year's profit by source"),
    difficulty=2,
    minutes=18,
    givens={
        **PORTFOLIO_GIVENS,
        "v_end": Given(35_324, MONEY, closing_reserve, CLOSING_RESERVE, limits=(-1e12, 1e12)),
    },
    statement=PORTFOLIO + Text(
        "\n\nLa réserve brute par contrat, juste avant la prime, est de <<v_start>> au temps <<t>> "
        "(${}_{<<t>>}V$) et de <<v_end>> au temps <<t + 1>> (${}_{<<t + 1>>}V$). "
        "Le profit est $V^A - V^E$ : le fonds réel en fin d'année moins le fonds prévu par les "
        "hypothèses. Pour chacun, on accumule les réserves du temps <<t>> et les primes nettes de frais, puis on "
        "retranche le montant net au risque de chaque décès.",
        "\n\nThe gross reserve per policy, just before the premium, is <<v_start>> at time <<t>> (${}_{<<t>>}V$) "
        "and <<v_end>> at time <<t + 1>> (${}_{<<t + 1>>}V$). "
        "The profit is $V^A - V^E$: the actual fund at the year end less the fund that the basis expects. "
        "For each, accumulate the reserves at time <<t>> and the premiums net of expenses, then take off the net "
        "amount at risk on every death.",
    ) + SPLIT,
    parts=[TOTAL_PART, *SOURCE_PARTS],
    solve=solve,
    errata=[Erratum(Text(
        "L'énoncé fixe les frais réels à 10 % de la prime, mais les résultats demandent 6 %. Les formules générales du "
        "profit ajoutent aussi les frais à la prime : il faut les en retrancher.",
        "The statement puts the actual expenses at 10% of the premium, but the results need 6%. The general profit "
        "formulas also add the expenses to the premium: they must be taken off it.",
    ))],
)
