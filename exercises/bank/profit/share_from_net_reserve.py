"""The mortality rate that a net reserve implies, then the first asset share."""

from exercises import (
    MONEY, PROBABILITY, RATE, SHARE, Exercise, Given, Givens, Mistake, Part, Text, Work, between, bind, number, one_of,
)
from exercises.bank.profit._asset_share_steps import AS_DEFINED, INVESTED, asset_share, shared_out
from exercises.bank.profit._fund_figures import FundYear, fund_chart, fund_series, note_shares, yearly_timeline
from exercises.engine.givens import Choices
from exercises.shared.mistakes.expenses import EXPENSES_AT_YEAR_END, EXPENSES_FORGOTTEN
from exercises.shared.mistakes.reserves import RESERVE_NOT_RELEASED
from exercises.shared.notation import q, reserve
from exercises.topics import PROFIT

GROSS_FOR_NET = Mistake("gross_for_net", Text(
    "Vous avez mis la prime brute dans la récurrence de la réserve nette. Celle-ci se calcule avec la prime nette, "
    "sans frais.",
    "You put the gross premium in the recursion for the net reserve, which takes the net premium and no expenses.",
))
NET_FOR_GROSS = Mistake("net_for_gross", Text(
    "Vous avez pris la prime nette. La quote-part de l'actif suit l'argent réellement encaissé : la prime brute.",
    "You started from the net premium. The asset share follows the money really received: the gross premium.",
))
EXPENSES_ON_NET_PREMIUM = Mistake("expenses_on_net_premium", Text(
    "Vous avez appliqué le pourcentage de frais à la prime nette. Il porte sur la prime brute, celle que l'assuré "
    "paie.",
    "You applied the expense percentage to the net premium. It is a share of the gross premium, the one that is paid.",
))


def net_reserves(g: Givens) -> Choices:
    """Whole dollars, for mortality rates that take up a fifth to a half of the net premium."""
    fund = g.net_premium * (1 + g.i)
    return between(round(0.5 * fund), round(0.8 * fund))


def solve(g: Givens, w: Work) -> None:
    fund = g.net_premium * (1 + g.i)
    w.require(g.v1 <= fund < g.benefit, Text(
        "La prime nette accumulée un an doit être au moins égale à la réserve (v1), et inférieure à la prestation.",
        "The net premium with a year's interest must be at least the reserve (v1), and less than the benefit.",
    ))
    w.strict()
    w.show(timeline := yearly_timeline(1))
    at_risk = w.step("R", g.benefit - g.v1, MONEY, Text(
        "Chaque contrat exige la réserve en fin d'année ; un décès coûte en plus le montant net au risque $R$.",
        "Every policy needs the reserve at the year end; a death costs the net amount at risk $R$ on top.",
    ), mistakes={RESERVE_NOT_RELEASED: g.benefit})
    rate = w.answer("q", (fund - g.v1) / at_risk, Text(
        r"La réserve nette part de zéro, donc la récurrence s'écrit $P(1+i) = {}_1V + q_x\,R$. On isole $q_x$.",
        r"The net reserve starts from zero, so the recursion reads $P(1+i) = {}_1V + q_x\,R$. Solve it for $q_x$.",
    ), mistakes={GROSS_FOR_NET: (g.gross_premium * (1 + g.i) - g.v1) / at_risk})

    expense = g.expense_rate * g.gross_premium
    invested = w.step("F_0", number(0, asset_share(0)) + g.gross_premium - expense, MONEY, bind(INVESTED, k=0),
        mistakes={EXPENSES_FORGOTTEN: g.gross_premium, NET_FOR_GROSS: g.net_premium - expense,
            EXPENSES_AT_YEAR_END: g.gross_premium - expense / (1 + g.i)})
    w.also(invested, mistakes={EXPENSES_ON_NET_PREMIUM: g.gross_premium - g.expense_rate * g.net_premium})
    share = shared_out(w, 1, invested, g.i, rate, g.benefit)
    # Both recursions have the same interest and mortality, so they differ by what is invested only.
    w.also(share, routes=[g.v1 + (invested - g.net_premium) * (1 + g.i) / (1 - rate)])
    w.prefer(0 < share < g.v1)
    note_shares(w, timeline, [share])
    w.note(fund_chart([
        fund_series(Text("Réserve nette", "Net reserve"), 0, [FundYear(g.net_premium, g.i, g.v1)]),
        fund_series(Text("Quote-part de l'actif", "Asset share"), 0, [FundYear(invested, g.i, share)]),
    ], 0, 1))


EXERCISE = Exercise(
    id="7.14",
    topic=PROFIT,
    title=Text("De la réserve nette à la quote-part de l'actif", "From the net reserve to the asset share"),
    difficulty=2,
    minutes=8,
    givens={
        "benefit": Given(1000, MONEY, one_of(1000, 2000, 5000, 10_000, 20_000), "b"),
        "net_premium": Given(80, MONEY, lambda g: between(0.04 * g.benefit, 0.09 * g.benefit, g.benefit / 200), "P"),
        "gross_premium": Given(
            100, MONEY, lambda g: one_of(*(5 * round(g.net_premium * load / 5) for load in (1.15, 1.2, 1.25))), "G"),
        "i": Given(0.1, RATE, between(0.03, 0.08, 0.005), "i"),
        "expense_rate": Given(0.4, SHARE, between(0.25, 0.5, 0.05), "c"),
        "v1": Given(40, MONEY, net_reserves, reserve(1)),
    },
    statement=Text(
        "Une assurance émise à une personne d'âge $x$ verse une prestation $b$ de <<benefit>> à la fin de l'année du "
        "décès. Les primes sont payables en début d'année : la prime nette $P$ est de <<net_premium>> et la prime "
        "brute $G$, de <<gross_premium>>. La réserve nette à la fin de la première année, ${}_1V$, est de <<v1>>.\n\n"
        "Les frais de la première année, payés à l'émission, sont une fraction $c = <<expense_rate>>$ de la prime "
        "brute. Le taux d'intérêt effectif annuel est $i = <<i>>$. L'intérêt et la mortalité réels sont ceux de la "
        "réserve, et il n'y a aucun abandon.",
        "An insurance on a life aged $x$ pays a benefit $b$ of <<benefit>> at the end of the year of death. Premiums "
        "are due at the start of each year: the net premium $P$ is <<net_premium>> and the gross premium $G$ is "
        "<<gross_premium>>. The net reserve at the end of the first year, ${}_1V$, is <<v1>>.\n\n"
        "The first year's expenses, paid at issue, are a share $c = <<expense_rate>>$ of the gross premium. The "
        "effective annual rate of interest is $i = <<i>>$. Actual interest and mortality are those of the reserve, "
        "and no policy lapses.",
    ) + AS_DEFINED + Text("Elle est nulle à l'émission.", "It is zero at issue."),
    parts=[
        Part("q", PROBABILITY, q("x"), Text(
            "Calculez le taux de mortalité de la première année.", "Find the mortality rate of the first year."
        )),
        Part("share1", MONEY, asset_share(1), Text(
            "Calculez la quote-part de l'actif à la fin de la première année.",
            "Find the asset share at the end of the first year.",
        )),
    ],
    solve=solve,
)
