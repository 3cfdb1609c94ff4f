"""The gross premium that a first asset share implies, then the second asset share."""

from exercises import (
    MONEY, PROBABILITY, RATE, SHARE, Erratum, Exercise, Given, Givens, Part, Text, Work, between, bind, one_of,
)
from exercises.bank.profit._asset_share_steps import (
    AS_DEFINED, FIXED_EXPENSE_FORGOTTEN, INVESTED, SHARE_FOR_ALL, asset_share, shared_out,
)
from exercises.bank.profit._fund_figures import FundYear, asset_share_chart, note_shares, yearly_timeline
from exercises.shared.mistakes.expenses import (
    EXPENSES_AT_YEAR_END, FIRST_YEAR_AGAIN, RENEWAL_IN_FIRST_YEAR, SHARE_OF_NET_AMOUNT,
)
from exercises.shared.reserves import FIND_GROSS_PREMIUM
from exercises.topics import PROFIT


def solve(g: Givens, w: Work) -> None:
    w.require(max(g.q) < 1 and g.rate_first < 1, Text(
        "Les taux de mortalité (q) et le taux de frais de première année (rate_first) doivent être inférieurs à 1.",
        "The mortality rates (q) and the first year's expense rate (rate_first) must be below 1.",
    ))
    w.strict()
    w.show(timeline := yearly_timeline(2))
    claims = g.q[0] * g.benefit
    first = w.step("F_0", (claims + (1 - g.q[0]) * g.share1) / (1 + g.i), MONEY, Text(
        "On prend la première année à rebours. Le fonds $F_0$ placé à l'émission doit, un an plus tard, payer les "
        "décès et laisser sa quote-part à chaque survivant.",
        "Work back through the first year. A year later, the fund $F_0$ invested at issue must pay for the deaths and "
        "leave each survivor with the asset share.",
    ), mistakes={SHARE_FOR_ALL: (claims + g.share1) / (1 + g.i)})
    premium = w.answer("premium", (first + g.fixed_first) / (1 - g.rate_first), Text(
        r"Ce fonds est la prime, nette des frais de première année : $F_0 = G - c_0\,G - f_0$. On isole $G$.",
        r"That fund is the premium, net of the first year's expenses: $F_0 = G - c_0\,G - f_0$. Solve it for $G$.",
    ), mistakes={RENEWAL_IN_FIRST_YEAR: (first + g.fixed_later) / (1 - g.rate_later),
        FIXED_EXPENSE_FORGOTTEN: first / (1 - g.rate_first)})
    w.also(premium, mistakes={
        SHARE_OF_NET_AMOUNT: first * (1 + g.rate_first) + g.fixed_first,
        EXPENSES_AT_YEAR_END: (first * (1 + g.i) + g.fixed_first) / (1 + g.i - g.rate_first),
    })

    expense = w.step("e_1", g.rate_later * premium + g.fixed_later, MONEY, Text(
        "La deuxième année ne porte que les frais de renouvellement.", "The second year bears renewal expenses only."
    ), mistakes={FIRST_YEAR_AGAIN: g.rate_first * premium + g.fixed_first,
        FIXED_EXPENSE_FORGOTTEN: g.rate_later * premium})
    second = w.step("F_1", g.share1 + premium - expense, MONEY, bind(INVESTED, k=1))
    w.also(second, mistakes={EXPENSES_AT_YEAR_END: g.share1 + premium - expense / (1 + g.i)})
    share = shared_out(w, 2, second, g.i, g.q[1], g.benefit)
    note_shares(w, timeline, [g.share1, share])
    w.note(asset_share_chart(0, [FundYear(first, g.i, g.share1), FundYear(second, g.i, share)]))


EXERCISE = Exercise(
    id="7.15",
    topic=PROFIT,
    title=Text("Retrouver la prime par la quote-part de l'actif", "Finding the premium from an asset share"),
    difficulty=2,
    minutes=10,
    givens={
        "benefit": Given(10_000, MONEY, between(10_000, 50_000, 5000), "b"),
        "i": Given(0.05, RATE, between(0.03, 0.07, 0.005), "i"),
        "rate_first": Given(0.1, SHARE, between(0.1, 0.4, 0.05), "c_0"),
        "fixed_first": Given(20, MONEY, between(20, 100, 10), "f_0"),
        "rate_later": Given(0.02, SHARE, between(0.02, 0.06, 0.01), "c"),
        "fixed_later": Given(5, MONEY, between(5, 15, 5), "f"),
        "share1": Given(400, MONEY, lambda g: between(0.02 * g.benefit, 0.05 * g.benefit, 25), asset_share(1)),
        "q": Given(
            [0.02, 0.025], PROBABILITY,
            one_of(*([k / 1000, (k + rise) / 1000] for k in range(8, 26) for rise in (1, 2, 3))),
            "q_{<<k>>}"),
    },
    statement=Text(
        "Une assurance émise à une personne d'âge $x$ verse une prestation $b$ de <<benefit>> à la fin de l'année du "
        "décès. La prime brute nivelée $G$ est payable en début d'année, de même que les frais :\n\n"
        "- la première année, $c_0 = <<rate_first>>$ de la prime, plus un montant fixe $f_0$ de <<fixed_first>> ;\n"
        "- ensuite, $c = <<rate_later>>$ de la prime, plus un montant fixe $f$ de <<fixed_later>>.\n\n"
        "On a observé un taux d'intérêt effectif annuel $i = <<i>>$, des taux de mortalité $q_0 = <<q[0]>>$ la "
        "première année et $q_1 = <<q[1]>>$ la deuxième, et aucun abandon.",
        "An insurance on a life aged $x$ pays a benefit $b$ of <<benefit>> at the end of the year of death. The level "
        "gross premium $G$ is due at the start of each year, as are the expenses:\n\n"
        "- in the first year, $c_0 = <<rate_first>>$ of the premium, plus a fixed amount $f_0$ of <<fixed_first>>;\n"
        "- after that, $c = <<rate_later>>$ of the premium, plus a fixed amount $f$ of <<fixed_later>>.\n\n"
        "Experience shows an effective annual rate of interest $i = <<i>>$, mortality rates $q_0 = <<q[0]>>$ in the "
        "first year and $q_1 = <<q[1]>>$ in the second, and no lapses.",
    ) + AS_DEFINED + Text(
        "Elle est nulle à l'émission ; au temps 1, $AS_1$ vaut <<share1>>.",
        "It is zero at issue; at time 1, $AS_1$ is <<share1>>.",
    ),
    parts=[
        Part("premium", MONEY, "G", FIND_GROSS_PREMIUM),
        Part("share2", MONEY, asset_share(2), Text(
            "Calculez la quote-part de l'actif à la fin de la deuxième année.",
            "Find the asset share at the end of the second year.",
        )),
    ],
    solve=solve,
    errata=[Erratum(Text(
        "L'énoncé indique $G = 100$, recopié de l'exemple précédent. Ici, la prime est l'inconnue.",
        "The statement has $G = 100$, copied from the example before. Here the premium is the unknown.",
    ), "premium", 100)],
)
