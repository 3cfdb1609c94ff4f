"""The whole life insurance on a select life, with first-year and renewal expenses, that two exercises value."""

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING

from exercises import (
    AGE, MONEY, RATE, SHARE, YEARS, Chart, Event, Expr, Given, Givens, Mistake, Text, Timeline, Work, between,
)
from exercises.engine.figures import WholeCurve
from exercises.engine.work import Mistakes
from exercises.shared.life_tables import ANNUITY, INSURANCE, SELECT, TableExcerpt
from exercises.shared.mistakes.expenses import (
    EXPENSES_FORGOTTEN, FIRST_YEAR_AGAIN, RENEWAL_IN_FIRST_YEAR, SHARE_OF_NET_AMOUNT,
)
from exercises.shared.mistakes.reserves import AFTER_PREMIUM
from exercises.shared.reserve_figures import FOR_LIFE, cash_flows, reserve_chart, reserve_curve
from exercises.shared.reserves import RESERVE_TIMING, WHOLE_LIFE

if TYPE_CHECKING:
    from solvers.policy import Policy

Curve = Callable[["Policy", Sequence[float]], Iterable[float]]

GIVENS = {
    "x": Given(50, AGE, between(58, 68)),
    "benefit": Given(100_000, MONEY, between(50_000, 250_000, 25_000), "b"),
    "i": Given(0.04, RATE, between(0.03, 0.05, 0.005), "i"),
    "rate_first": Given(0.5, SHARE, between(0.25, 0.5, 0.05), "c_0"),
    "fixed_first": Given(250, MONEY, between(100, 300, 25), "f_0"),
    "rate_later": Given(0.03, SHARE, between(0.02, 0.06, 0.01), "c"),
    "fixed_later": Given(25, MONEY, between(20, 50, 5), "f"),
    "t": Given(10, YEARS, between(5, 20)),
}
CONTRACT = WHOLE_LIFE + Text(
    "L'assuré vient d'être sélectionné. Les primes sont nivelées, payables au début de chaque année la vie durant "
    "et fixées selon le principe d'équivalence : sans les frais pour la prime nette $P^n$, avec eux pour la prime "
    "brute $P^g$.\n\n"
    "Les frais sont payés en début d'année. La première année, ils sont de $c_0 = <<rate_first>>$ de la prime "
    "brute, plus un montant fixe $f_0$ de <<fixed_first>> ; chacune des années suivantes, de $c = <<rate_later>>$ "
    "de la prime brute, plus un montant fixe $f$ de <<fixed_later>>.",
    "The life has just been selected. Premiums are level, due at the start of each year for life, and set by the "
    "equivalence principle: without expenses for the net premium $P^n$, and with them for the gross premium "
    "$P^g$.\n\n"
    "Expenses are paid at the start of the year. In the first year they are $c_0 = <<rate_first>>$ of the gross "
    "premium, plus a fixed amount $f_0$ of <<fixed_first>>; in each later year, $c = <<rate_later>>$ of the gross "
    "premium, plus a fixed amount $f$ of <<fixed_later>>.",
) + SELECT.with_interest + RESERVE_TIMING

FIRST_YEAR_TWICE = Mistake("first_year_twice", Text(
    r"Vous avez compté des frais de renouvellement en plus de ceux de première année. La rente $\ddot{a}$ comprend "
    "déjà un paiement au temps 0 : il ne faut y ajouter que l'excédent de la première année.",
    r"You counted renewal expenses on top of those of the first year. The annuity $\ddot{a}$ already has a payment "
    "at time 0: add only the first year's excess.",
))
NET_RESERVE_FOR_GROSS = Mistake("net_reserve_for_gross", Text(
    "Votre résultat est la réserve nette. Les deux réserves ne sont égales que si les frais sont nivelés : ici, "
    "ceux de la première année diffèrent des autres.",
    "Your result is the net reserve. The two reserves are equal only if expenses are level: here the first year's "
    "differ from the others.",
))
GROSS = Text("Brute", "Gross")
NET_PREMIUM = Text(
    "La prime nette ne paie que la prestation. L'assuré vient d'être sélectionné : on lit les colonnes de $[x]$.",
    "The net premium pays for the benefit alone. The life has just been selected, so read the columns for $[x]$.",
)
NET_RESERVE = Text(
    "La réserve nette ignore les frais : c'est la valeur de la prestation, moins celle des primes nettes futures.",
    "The net reserve ignores expenses: it is the value of the benefit, less that of the future net premiums.",
)
_GROSS_PREMIUM = Text(
    "Les primes brutes, nettes de leur pourcentage de frais, paient la prestation et les frais fixes. On compte les "
    "frais de renouvellement chaque année, la première comprise, puis on ajoute l'excédent de la première année.",
    "The gross premiums, net of their percentage expenses, pay for the benefit and the fixed expenses. Count the "
    "renewal expenses in every year, the first included, then add the first year's excess.",
)
GROSS_RESERVE = Text(
    "La réserve brute est la valeur de la prestation, moins celle des primes brutes futures nettes de leurs frais. "
    "Ceux de la première année sont passés : seuls restent les frais de renouvellement.",
    "The gross reserve is the value of the benefit, less that of the future gross premiums net of their expenses. "
    "Those of the first year are past: only the renewal expenses remain.",
)


def timeline(g: Givens) -> Timeline:
    first = Event(0, Text("Frais <<rate_first>> + <<fixed_first>>", "Expenses <<rate_first>> + <<fixed_first>>"), 1)
    later = Text("Frais <<rate_later>> + <<fixed_later>>", "Expenses <<rate_later>> + <<fixed_later>>")
    return cash_flows(g.x, [1, g.t], above=[first, Event(1, later, FOR_LIFE)])


def gross_premium(g: Givens, w: Work, table: TableExcerpt, net: Expr, part: str = "") -> Expr:
    """Write the step to the gross premium, as the answer to `part` if one is named. `net` is the net premium."""
    annuity = table[ANNUITY, g.x, 0]
    outgo, income = g.benefit * table[INSURANCE, g.x, 0] + g.fixed_later * annuity, (1 - g.rate_later) * annuity
    w.require(income > g.rate_first - g.rate_later, Text(
        "Les frais absorbent toutes les primes : réduisez rate_first ou rate_later.",
        "Expenses take all of the premiums: lower rate_first or rate_later.",
    ))
    formula = (outgo + (g.fixed_first - g.fixed_later)) / (income - (g.rate_first - g.rate_later))
    wrong = {RENEWAL_IN_FIRST_YEAR: outgo / income, FIRST_YEAR_TWICE: (outgo + g.fixed_first) / (income - g.rate_first)}
    if part:
        gross = w.answer(part, formula, _GROSS_PREMIUM, mistakes=wrong)
    else:
        gross = w.step("P^g", formula, MONEY, _GROSS_PREMIUM, mistakes=wrong)
    first, later = g.rate_first * net + g.fixed_first, g.rate_later * net + g.fixed_later
    w.also(gross, mistakes={SHARE_OF_NET_AMOUNT: net + later + (first - later) / annuity})
    return gross


def gross_reserve(g: Givens, table: TableExcerpt, gross: Expr, time: int) -> tuple[Expr, Mistakes, Mistakes]:
    """Return the formula of the gross reserve after year 1, its mistakes for `w.answer`, and those for `w.also`."""
    cover, annuity = g.benefit * table[INSURANCE, g.x, time], table[ANNUITY, g.x, time]
    kept = (1 - g.rate_later) * gross - g.fixed_later
    formula = cover - kept * annuity
    added = {FIRST_YEAR_AGAIN: formula + first_year_excess(g, gross), AFTER_PREMIUM: cover - kept * (annuity - 1)}
    return formula, {EXPENSES_FORGOTTEN: cover - gross * annuity}, added


def first_year_excess(g: Givens, gross: Expr) -> Expr:
    excess: Expr = (g.rate_first - g.rate_later) * gross + (g.fixed_first - g.fixed_later)
    return excess


def chart_beside(g: Givens, stop: int, marks: Sequence[int], name: Text, third: Curve) -> Chart:
    """Chart the net and the gross reserve, and beside them a `third` reserve that is called `name`."""
    shares, fixed = [g.rate_first.value, g.rate_later.value], [g.fixed_first.value, g.fixed_later.value]
    gross = reserve_curve(SELECT, g.i, g.x, {"of_premium": shares, "per_policy": fixed}, death_benefit=g.benefit)
    net = WholeCurve(lambda times: gross.policy().net().reserve_curve(times))
    other = WholeCurve(lambda times: third(gross.policy(), times))
    return reserve_chart({Text("Nette", "Net"): net, GROSS: gross, name: other}, stop, marks)
