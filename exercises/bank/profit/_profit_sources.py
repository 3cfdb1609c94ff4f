"""A year's profit on a block of policies, split between mortality, interest and expenses in any order."""

from collections.abc import Sequence

from exercises import MONEY, Expr, Givens, Mistake, Part, Text, Work
from exercises.bank.profit._portfolio import PolicyBlock
from exercises.shared.mistakes.reserves import OPENING_RESERVE_FREED, RESERVE_NOT_RELEASED

RESERVE_ALONE_INVESTED = Mistake("reserve_alone_invested", Text(
    "Vous n'avez fait porter intérêt qu'à la réserve. La prime, nette de ses frais, est placée elle aussi toute "
    "l'année.",
    "You let only the reserve earn interest. The premium, net of its expenses, is also invested for the year.",
))
EXPENSES_NOT_ACCUMULATED = Mistake("expenses_not_accumulated", Text(
    "Le profit se mesure en fin d'année : l'écart sur les frais payés en début d'année doit porter intérêt.",
    "Profit is measured at the year end: the difference in the expenses paid at its start must earn interest.",
))
WRONG_ORDER = Mistake("wrong_order", Text(
    "Vous n'avez pas suivi l'ordre demandé. Une source déjà traitée garde sa valeur réelle ; celles qui restent "
    "à traiter gardent leur valeur prévue.",
    "You did not follow the order asked for. A source already dealt with keeps its actual value; those still to "
    "come keep their expected value.",
))
ONE_POLICY_ONLY = Mistake("one_policy_only", Text(
    "Votre résultat est le profit par contrat. On demande celui des $N$ contrats en vigueur au début de l'année.",
    "Your result is the profit per policy. The question is about all $N$ policies in force as the year begins.",
))
RESERVES_FOR_THE_DEAD = Mistake("reserves_for_the_dead", Text(
    "Vous avez payé les décès en entier, puis gardé une réserve pour les $N$ contrats. Seuls les survivants en "
    "exigent une en fin d'année.",
    "You paid for the deaths in full, then kept a reserve for all $N$ policies. Only the survivors need one at the "
    "year end.",
))
CLAIM_EXPENSE_ON_OTHER_DEATHS = Mistake("claim_expense_on_other_deaths", Text(
    "Vous avez appliqué l'écart sur les frais de règlement au mauvais nombre de décès. Si la mortalité est "
    "traitée avant les frais, ce sont les décès réels ; sinon, les décès prévus.",
    "You applied the gap in the claim expense to the wrong number of deaths. If mortality is dealt with before "
    "expenses, take the actual deaths; if not, the expected ones.",
))

SOURCES = {
    "mortality": Text("mortalité", "mortality"),
    "interest": Text("intérêt", "interest"),
    "expenses": Text("frais", "expenses"),
}
SPLIT = Text(
    "On répartit le profit en faisant passer les sources, une à une, de leur valeur prévue à leur valeur réelle, dans "
    "l'ordre **<<sequence>>**. Tout se mesure en fin d'année, pour l'ensemble des contrats ; une perte est négative. "
    r"On note $\Upsilon$ (upsilon) le profit total, et $\Upsilon_q$, $\Upsilon_i$ et $\Upsilon_e$ ses parts dues à la "
    "mortalité, à l'intérêt et aux frais.",
    "The profit is split by moving the sources, one at a time, from their expected to their actual value, in the "
    "order **<<sequence>>**. All is measured at the year end, for the whole block; a loss is negative. "
    r"Write $\Upsilon$ (upsilon) for the total profit, and $\Upsilon_q$, $\Upsilon_i$ and $\Upsilon_e$ for its parts "
    "from mortality, interest and expenses.",
)
AT_RISK = Text(
    "Un décès coûte la prestation et ses frais, mais libère la réserve de fin d'année : la différence $R$ est le "
    "montant net au risque.",
    "A death costs the benefit and its expense, but releases the year-end reserve: the difference $R$ is the net "
    "amount at risk.",
)
SOURCE_PARTS = [
    Part(source, MONEY, rf"\Upsilon_{letter}", Text(
        f"Calculez le profit dû {due_to}.", f"Find the profit from {source}."), may_be_zero=True)
    for source, letter, due_to in zip(SOURCES, "qie", ("à la mortalité", "à l'intérêt", "aux frais"), strict=True)
]
TOTAL_PART = Part("total", MONEY, r"\Upsilon", Text(
    "Calculez le profit total de l'année.", "Find the total profit for the year."), may_be_zero=True)

_MORTALITY = Text(
    "Chaque décès de moins que prévu épargne un montant net au risque ; chaque décès de plus en coûte un.",
    "Each death fewer than expected saves one net amount at risk; each death more costs one.",
)
_INTEREST = Text(
    "L'écart de taux s'applique à tout ce qui est placé en début d'année : réserve et prime, moins les frais.",
    "The gap between the rates applies to all that is invested at the start of the year: reserve and premium, less "
    "expenses.",
)
_EXPENSES = Text(
    "L'écart sur les frais de début d'année porte intérêt ; l'écart sur les frais de règlement joue à chaque décès.",
    "The gap in the opening expenses earns interest; the gap in the claim expense counts once for each death.",
)
_VALUE_USED = {
    ("expenses", False): Text(
        "Les frais viennent après : on prend ceux prévus.", "Expenses come later, so take the expected ones."
    ),
    ("expenses", True): Text(
        "Les frais sont déjà traités : on prend les frais réels.", "Expenses are done already: take the actual ones."
    ),
    ("interest", False): Text(
        "L'intérêt vient après : on prend le taux prévu.", "Interest comes later, so take the expected rate."
    ),
    ("interest", True): Text(
        "L'intérêt est déjà traité : on prend le taux réel.", "Interest is done already: take the actual rate."
    ),
    ("mortality", False): Text(
        "La mortalité vient après : on prend les décès prévus.", "Mortality comes later, so take the expected deaths."
    ),
    ("mortality", True): Text(
        "La mortalité est déjà traitée : on prend les décès réels.",
        "Mortality is done already: take the actual deaths.",
    ),
}


def at_risk_mistakes(g: Givens) -> dict[Mistake, Expr]:
    claim = g.benefit + g.claim_expense
    return {RESERVE_NOT_RELEASED: claim, OPENING_RESERVE_FREED: claim - g.v_start}


def total_mistakes(block: PolicyBlock, profit: Expr, closing_reserve: Expr) -> dict[Mistake, Expr]:
    g = block.g
    mistakes = {ONE_POLICY_ONLY: profit / g.policies}
    if g.deaths > 0:
        mistakes[RESERVES_FOR_THE_DEAD] = block.assets - g.policies * closing_reserve
    return mistakes


def answer_sources(w: Work, block: PolicyBlock, at_risk: Expr, order: Sequence[str], profit: Expr) -> list[Expr]:
    """Answer the three `SOURCE_PARTS`. `at_risk` has the expected claim expense in it, and `profit` is their total."""
    g = block.g
    names = [SOURCES[source] for source in order]
    w.define(sequence=Text(", ".join(name.fr for name in names), ", ".join(name.en for name in names)))

    def choice(other: str, source: str, expected: Expr, actual: Expr) -> tuple[Expr, Expr, Text]:
        """Return the value of `other` to use for `source` in this order, the value not to use, and the reason."""
        done = order.index(other) < order.index(source)
        return (actual, expected, _VALUE_USED[other, done]) if done else (expected, actual, _VALUE_USED[other, done])

    spared = g.policies * g.q - g.deaths
    risk, other_risk, why = choice("expenses", "mortality", at_risk, at_risk + g.claim_expense_actual - g.claim_expense)
    mortality = w.answer("mortality", risk * spared, _MORTALITY + why, mistakes={WRONG_ORDER: other_risk * spared})

    gap = g.i_actual - g.i
    fund, other_fund, why = choice("expenses", "interest", block.invested, block.invested_actual)
    interest = w.answer("interest", g.policies * fund * gap, _INTEREST + why,
        mistakes={RESERVE_ALONE_INVESTED: g.policies * g.v_start * gap, WRONG_ORDER: g.policies * other_fund * gap})

    saved, saved_on_claim = g.policies * block.expense_saved, g.claim_expense - g.claim_expense_actual
    rate, other_rate, why_rate = choice("interest", "expenses", g.i, g.i_actual)
    deaths, other_deaths, why = choice("mortality", "expenses", g.policies * g.q, g.deaths)
    on_premiums, on_claims, on_other_claims = saved * (1 + rate), saved_on_claim * deaths, saved_on_claim * other_deaths
    mistakes = {EXPENSES_NOT_ACCUMULATED: saved + on_claims, WRONG_ORDER: saved * (1 + other_rate) + on_other_claims}
    expenses = w.answer("expenses", on_premiums + on_claims, _EXPENSES + why_rate + why, mistakes=mistakes)

    w.also(mortality, mistakes={ONE_POLICY_ONLY: risk * spared / g.policies})
    w.also(interest, mistakes={ONE_POLICY_ONLY: fund * gap})
    w.also(expenses, routes=[profit - mortality - interest], mistakes={
        ONE_POLICY_ONLY: (on_premiums + on_claims) / g.policies,
        CLAIM_EXPENSE_ON_OTHER_DEATHS: on_premiums + on_other_claims,
    })
    return [mortality, interest, expenses]
