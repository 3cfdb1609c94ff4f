"""The givens, statement and figures for one year of a block of identical policies, as expected and as it went."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from exercises import (
    COUNT, MONEY, PROBABILITY, RATE, SHARE, YEARS, Expr, Given, Givens, Table, Text, Work, between, one_of,
)
from exercises.bank.profit._fund_figures import FundYear, fund_chart, fund_series, yearly_timeline
from exercises.engine.givens import Choices
from exercises.shared.notation import reserve
from exercises.shared.reserve_figures import RESERVE, with_results

CLOSING_RESERVE = reserve("<<t + 1>>")
PORTFOLIO = Text(
    "Un assureur a $N = <<policies>>$ contrats d'assurance mixte identiques en vigueur au temps <<t>>. La prime brute "
    "$G$ de <<premium>> est payable au début de chaque année, et la prestation $b$ de <<benefit>> à la fin de l'année "
    "du décès. Les frais sont une fraction $c$ de la prime, payée avec elle, et un montant $E$ par décès, payé avec la "
    "prestation. Il n'y a aucun abandon. Le tableau compare, pour l'année <<t + 1>>, les hypothèses de la réserve à "
    "l'expérience réelle. Les valeurs réelles sont notées $D'$, $i'$, $c'$ et $E'$.",
    "An insurer has $N = <<policies>>$ identical endowment policies in force at time <<t>>. The gross premium $G$ of "
    "<<premium>> is due at the start of each year, and the benefit $b$ of <<benefit>> at the end of the year of death. "
    "Expenses are a share $c$ of the premium, paid with it, and an amount $E$ for each death, paid with the benefit. "
    "No policy lapses. For year <<t + 1>>, the table sets the reserve basis beside the actual experience. The actual "
    "values are written $D'$, $i'$, $c'$ and $E'$.",
)


def _apart_from(expected: str, *gaps: float) -> Callable[[Givens], Choices]:
    """Draw an actual value that differs from the given named `expected` by one of `gaps`."""
    return lambda g: one_of(*(getattr(g, expected) + gap for gap in gaps))


def _deaths(g: Givens) -> Choices:
    expected = g.policies * g.q
    return one_of(*(d for d in range(round(0.3 * expected), round(1.6 * expected) + 2) if abs(d - expected) > 0.2))


PORTFOLIO_GIVENS = {
    "t": Given(5, YEARS, between(3, 7)),
    "policies": Given(100, COUNT, one_of(200, 250, 400, 500, 800, 1000), "N", limits=(1, 1e9)),
    "benefit": Given(100_000, MONEY, between(20_000, 100_000, 10_000), "b"),
    "premium": Given(5200, MONEY, lambda g: between(0.035 * g.benefit, 0.055 * g.benefit, 50), "G"),
    "v_start": Given(
        29_068, MONEY, lambda g: between(round(0.9 * g.t * g.premium), 1.1 * g.t * g.premium), reserve("<<t>>"),
        limits=(-1e12, 1e12)),
    "i": Given(0.05, RATE, between(0.03, 0.06, 0.005), "i"),
    "i_actual": Given(0.065, RATE, _apart_from("i", -0.01, -0.005, 0.005, 0.01, 0.015), "i'"),
    "q": Given(0.005915, PROBABILITY, between(0.004, 0.012, 0.0001), "q"),
    "deaths": Given(1, COUNT, _deaths, "D'"),
    "expense_rate": Given(0.05, SHARE, between(0.04, 0.08, 0.01), "c"),
    "expense_rate_actual": Given(0.06, SHARE, _apart_from("expense_rate", -0.02, -0.01, 0.01, 0.02), "c'"),
    "claim_expense": Given(200, MONEY, between(200, 400, 50), "E"),
    "claim_expense_actual": Given(250, MONEY, _apart_from("claim_expense", -100, 100, 150, 200), "E'"),
}


def portfolio_givens(**course: float) -> dict[str, Given]:
    """Return the same givens with other course values."""
    return {name: replace(given, course=course[name]) for name, given in PORTFOLIO_GIVENS.items()}


@dataclass(frozen=True)
class PolicyBlock:
    """The givens of a block of policies, and the amounts that follow from them over the year."""

    g: Givens
    expense_saved: Expr  # on each premium: the expected expense less the actual one
    invested: Expr  # for each policy, as expected
    invested_actual: Expr
    assets: Expr  # what the whole block really holds at the year end, once its claims are paid


def opened_block(g: Givens, w: Work) -> PolicyBlock:
    """Show the year in the statement, and work out its expenses."""
    w.require(g.deaths <= g.policies, Text(
        "Il ne peut pas y avoir plus de décès (deaths) que de contrats (policies).",
        "There cannot be more deaths than policies.",
    ))
    w.show(Table(["", Text("Prévu", "Expected"), Text("Réel", "Actual")], [
        [Text("Mortalité", "Mortality"), "$q = <<q>>$", Text("$D' = <<deaths>>$ décès", "deaths $D' = <<deaths>>$")],
        [Text("Intérêt effectif", "Effective interest"), "$i = <<i>>$", "$i' = <<i_actual>>$"],
        [Text("Frais sur la prime", "Premium expense"), "$c = <<expense_rate>>$", "$c' = <<expense_rate_actual>>$"],
        [Text("Frais de règlement", "Claim expense"), "$E$ = <<claim_expense>>", "$E'$ = <<claim_expense_actual>>"],
    ]))
    w.show(yearly_timeline(1, g.t))
    expense = w.step("e", g.expense_rate * g.premium, MONEY, Text(
        "Les frais $e$ prévus en début d'année sont une fraction de la prime.",
        "The expenses $e$ expected at the start of the year are a share of the premium.",
    ))
    actual = w.step("e'", g.expense_rate_actual * g.premium, MONEY, Text(
        "Les frais réels $e'$ sont la fraction $c'$ de la prime.",
        "The actual expenses $e'$ are the share $c'$ of the premium.",
    ))
    invested, invested_actual = (g.v_start + g.premium - spent for spent in (expense, actual))
    assets = g.policies * invested_actual * (1 + g.i_actual) - g.deaths * (g.benefit + g.claim_expense_actual)
    return PolicyBlock(g, expense - actual, invested, invested_actual, assets)


def note_funds(w: Work, block: PolicyBlock, closing_reserve: Expr) -> None:
    """Chart the reserve over the year beside the fund that the policies really built."""
    g = block.g
    held = block.assets / (g.policies - g.deaths)
    years = {
        RESERVE: FundYear(block.invested, g.i, closing_reserve),
        Text("Fonds réel", "Actual fund"): FundYear(block.invested_actual, g.i_actual, held),
    }
    series = [fund_series(label, g.v_start.value, [year], g.t) for label, year in years.items()]
    w.note(with_results(w, yearly_timeline(1, g.t), {g.t: g.v_start, g.t + 1: closing_reserve}))
    w.note(fund_chart(series, g.t, g.t + 1))
