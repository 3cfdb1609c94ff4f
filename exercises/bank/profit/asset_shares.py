"""Asset shares over three years of actual experience."""

from exercises import (
    MONEY, PROBABILITY, RATE, SHARE, Exercise, Expr, Given, Givens, Part, Table, Text, Work, between, bind, number,
    one_of,
)
from exercises.bank.profit._asset_share_steps import AS_DEFINED, INVESTED, asset_share, shared_out
from exercises.bank.profit._fund_figures import FundYear, asset_share_chart, note_shares, yearly_timeline
from exercises.shared.mistakes.expenses import EXPENSES_AT_YEAR_END, FIRST_YEAR_AGAIN
from exercises.shared.mistakes.reserves import SHARED_SINCE_ISSUE
from exercises.topics import PROFIT

EXPENSES = Text(
    "Les frais de l'année <<k + 1>> sont une fraction de la prime, payée au temps <<k>>.",
    "The expenses of year <<k + 1>> are a share of the premium, paid at time <<k>>.",
)
PROMPT = Text(
    "Calculez la quote-part de l'actif à la fin de l'année <<k>>.", "Find the asset share at the end of year <<k>>."
)


def solve(g: Givens, w: Work) -> None:
    w.require(max(g.q) < 1, Text(
        "Chaque taux de mortalité (q) doit être inférieur à 1 : sinon, il ne reste aucun contrat.",
        "Each mortality rate (q) must be below 1, or no policy is left.",
    ))
    w.strict()
    headings: list[str | Text] = [Text("Année", "Year"), "$k$", Text("Frais $c_k$", "Expenses $c_k$"),
        Text("Intérêt $i_k$", "Interest $i_k$"), Text("Mortalité $q_k$", "Mortality $q_k$")]
    w.show(Table(headings, [[k + 1, k, g.expense_rate[k], g.i[k], g.q[k]] for k in range(3)]))
    w.show(timeline := yearly_timeline(3))

    share: Expr = number(0, asset_share(0))
    in_force: Expr = number(1)
    years = []
    for k in range(3):
        expense = w.step(f"e_{k}", g.expense_rate[k] * g.premium, MONEY, bind(EXPENSES, k=k),
            mistakes={FIRST_YEAR_AGAIN: g.expense_rate[0] * g.premium} if k else None)
        fund = w.step(f"F_{k}", share + g.premium - expense, MONEY, bind(INVESTED, k=k),
            mistakes={EXPENSES_AT_YEAR_END: share + g.premium - expense / (1 + g.i[k])})
        share = shared_out(w, k + 1, fund, g.i[k], g.q[k], g.benefit, g.claim_expense)
        in_force *= 1 - g.q[k]
        if k:
            left = fund * (1 + g.i[k]) - g.q[k] * (g.benefit + g.claim_expense)
            w.also(share, mistakes={SHARED_SINCE_ISSUE: left / in_force})
        years.append(FundYear(fund, g.i[k], share))
    w.prefer(years[0].closing > 0)
    note_shares(w, timeline, [year.closing for year in years])
    w.note(asset_share_chart(0, years))


EXERCISE = Exercise(
    id="7.13",
    topic=PROFIT,
    title=Text("Quote-part de l'actif sur trois ans", "Asset shares over three years"),
    difficulty=1,
    minutes=10,
    original=True,
    givens={
        "benefit": Given(50_000, MONEY, between(10_000, 40_000, 5000), "b"),
        "premium": Given(1200, MONEY, lambda g: between(0.02 * g.benefit, 0.036 * g.benefit, 10), "G"),
        "expense_rate": Given(
            [0.3, 0.05, 0.05], SHARE,
            one_of(*([first, later, later] for first in (0.2, 0.25, 0.3, 0.4, 0.5) for later in (0.03, 0.05, 0.06))),
            "c_{<<k>>}"),
        "i": Given([0.045, 0.052, 0.048], RATE, between(0.03, 0.065, 0.001), "i_{<<k>>}"),
        "q": Given([0.002, 0.0025, 0.003], PROBABILITY, between(0.002, 0.006, 0.0001, ordered=True), "q_{<<k>>}"),
        "claim_expense": Given(100, MONEY, between(250, 500, 50), "E"),
    },
    statement=Text(
        "Un assureur a émis un grand nombre de contrats identiques à des personnes d'âge $x$. La prime brute $G$ de "
        "<<premium>> est payable au début de chaque année. La prestation $b$ de <<benefit>> est versée à la fin de "
        "l'année du décès, avec des frais de règlement $E$ de <<claim_expense>>. Il n'y a aucun abandon.",
        "An insurer has issued many identical policies to lives aged $x$. The gross premium $G$ of <<premium>> is due "
        "at the start of each year. The benefit $b$ of <<benefit>> is paid at the end of the year of death, with a "
        "claim expense $E$ of <<claim_expense>>. No policy lapses.",
    ) + AS_DEFINED + Text(
        "Elle est nulle à l'émission.\n\n"
        "Le tableau donne l'expérience réelle. Pour l'année $k+1$, les frais sont une fraction $c_k$ de la prime, "
        "payée avec elle ; $i_k$ est le taux d'intérêt effectif obtenu, et $q_k$ le taux de mortalité observé.",
        "It is zero at issue.\n\n"
        "The table gives the actual experience. In year $k+1$, expenses are a share $c_k$ of the premium, paid with "
        "it; $i_k$ is the effective rate of interest earned, and $q_k$ the mortality rate observed.",
    ),
    parts=[Part(f"share{k}", MONEY, asset_share(k), bind(PROMPT, k=k)) for k in (1, 2, 3)],
    solve=solve,
)
