"""A term insurance with quarterly premiums and claims at the end of the month, valued on its premium dates."""

from collections.abc import Iterable

from exercises import (
    AGE, FACTOR, MONEY, RATE, SHARE, YEARS, Chart, Column, Expr, Given, Givens, Mistake, Text, Timeline, Work, between,
    number, one_of,
)
from exercises.engine.givens import Choices
from exercises.shared.life_tables import SELECT
from exercises.shared.mistakes.expenses import EXPENSES_FORGOTTEN
from exercises.shared.mistakes.reserves import AFTER_PREMIUM, PREMIUMS_TOO_LONG
from exercises.shared.notation import annuity_due, insurance
from exercises.shared.reserve_figures import cash_flows, reserve_chart, reserve_curve
from exercises.shared.reserves import PAID_UP, PROSPECTIVE, RESERVE_TIMING

ONE_PREMIUM_A_YEAR = Mistake("one_premium_a_year", Text(
    r"Vous avez multiplié la rente par une seule prime. $\ddot{a}^{(4)}$ verse 1 par année, en quatre quarts : "
    "il faut la multiplier par les quatre primes de l'année.",
    r"You multiplied the annuity by one premium. $\ddot{a}^{(4)}$ pays 1 a year, in four quarters: multiply it by "
    "the year's four premiums.",
))
EXPENSES_ONCE_A_YEAR = Mistake("expenses_on_one_premium_in_four", Text(
    "Vous n'avez compté les frais que sur une prime par année. Ils se prennent sur chacune des quatre.",
    "You counted expenses on one premium a year only. They are taken from each of the four.",
))
PREMIUMS_COUNTED = Mistake("premiums_counted_not_valued", Text(
    "Vous avez additionné les primes à venir telles quelles. Il faut les actualiser et exiger la survie : c'est ce "
    r"que fait la rente $\ddot{a}^{(4)}$.",
    "You added up the premiums to come as they stand. They must be discounted and need survival, which is what "
    r"the annuity $\ddot{a}^{(4)}$ does.",
))

_TERMS = Text(
    "Une assurance temporaire <<n>> ans est émise à une personne de <<x>> ans qui vient d'être sélectionnée. La "
    "prestation $b$ de <<benefit>> est versée à la fin du mois du décès. Une prime $G$ de <<premium>> est payable au "
    "début de chaque trimestre, pendant au plus <<pay_years>> ans ; une fraction $c = <<expense_rate>>$ de chaque "
    "prime sert à payer les frais.",
    "A <<n>>-year term insurance is issued to a life aged <<x>> who has just been selected. The benefit $b$ of "
    "<<benefit>> is paid at the end of the month of death. A premium $G$ of <<premium>> is due at the start of each "
    "quarter, for at most <<pay_years>> years; a share $c = <<expense_rate>>$ of each premium goes in expenses.",
)
_NO_APPROXIMATION = Text(
    "Utilisez les valeurs fournies, et non l'hypothèse DUD ni la formule de Woolhouse : elles viennent directement de "
    "la loi de mortalité.",
    "Use the values given, not UDD or Woolhouse's formula: they come straight from the law of mortality.",
)
CONTRACT = _TERMS + SELECT.with_interest + RESERVE_TIMING + _NO_APPROXIMATION

_FOUR_A_YEAR = Text(
    "La rente verse 1 par année, et il y a quatre primes par année.",
    "The annuity pays 1 a year, and there are four premiums a year.",
)


def _near_equivalence(g: Givens) -> Choices:
    """Draw a round premium at or just under the equivalence premium, so that the reserve starts near zero."""
    basis = SELECT.basis(number(g.i))
    cost = g.benefit * basis.insurance(g.x, g.n, frequency=12)
    tens = int(cost / (4 * (1 - g.expense_rate) * basis.annuity_due(g.x, g.pay_years, frequency=4)) / 10)
    return between(10 * tens - 10, 10 * tens, 10)


CONTRACT_GIVENS = {
    "x": Given(50, AGE, between(45, 65)),
    "n": Given(10, YEARS, one_of(10, 12, 15)),
    "benefit": Given(500_000, MONEY, between(200_000, 750_000, 50_000), "b"),
    "pay_years": Given(5, YEARS, between(5, 7)),
    "expense_rate": Given(0.1, SHARE, between(0.05, 0.12, 0.01), "c"),
    "i": Given(0.05, RATE, between(0.04, 0.06, 0.01), "i"),
    "premium": Given(460, MONEY, _near_equivalence, "G"),
}


class QuarterlyPolicy:
    """Prints the values on some quarter dates, and writes the prospective reserve on any of them."""

    def __init__(self, g: Givens, w: Work, dates: Iterable[float]) -> None:
        dates = set(dates)
        w.require(g.pay_years <= g.n and max(dates) <= g.n, Text(
            "Ni les primes (pay_years) ni la date d'une réserve ne peuvent dépasser la durée du contrat (n).",
            "Neither the premiums (pay_years) nor the date of a reserve can go past the term (n).",
        ))
        SELECT.require_ages(w, [g.x, g.x + g.n])
        self.g, self.w = g, w
        self._basis = SELECT.basis(g.i)
        self._cover = Column(
            lambda t: insurance(*self._status(t, g.n), m=12),
            lambda t: self._basis.insurance(g.x, g.n - t, frequency=12, duration=t),
            FACTOR,
            6,
        )
        self._paying, self._to_term = self._annuity(g.pay_years), self._annuity(g.n)
        rows = {t + gap for t in dates for gap in (-0.25, 0, 0.25) if 0 <= t + gap <= g.n}
        title = Text("Valeurs actuarielles, $t$ années après l'émission", "Actuarial values, $t$ years after issue")
        columns = [self._cover, self._paying] + [self._to_term] * (g.pay_years < g.n)
        self._table = w.excerpt(title, sorted(rows), columns, "t")

    def _status(self, t: float | str, end: int) -> tuple[str, str]:
        if isinstance(t, str):
            return f"[{self.g.x}]+{t}", f"{end}-{t}"
        return f"[{self.g.x}]+{t:g}" if t < 2 else f"{self.g.x + t:g}", f"{end - t:g}"

    def _annuity(self, end: int) -> Column:
        def value(t: float) -> float:
            return self._basis.annuity_due(self.g.x, max(end - t, 0), frequency=4, duration=t)

        return Column(lambda t: annuity_due(*self._status(t, end), m=4), value, FACTOR, 5)

    def kept_premium(self) -> Expr:
        g = self.g
        return self.w.step("G^*", g.premium * (1 - g.expense_rate), MONEY, Text(
            "L'assureur ne garde de chaque prime que ce qui reste après les frais, noté $G^*$.",
            "The insurer keeps only what is left of each premium after expenses, written $G^*$.",
        ), mistakes={EXPENSES_FORGOTTEN: g.premium})

    def prospective(self, t: float, kept: Expr) -> tuple[Expr, Text, dict[Mistake, Expr]]:
        """Return the formula of the reserve on a quarter date, its explanation and its mistakes."""
        g, table = self.g, self._table
        benefits = g.benefit * table[self._cover, t]
        mistakes = {PREMIUMS_TOO_LONG: benefits - 4 * kept * table[self._to_term, t]} if g.pay_years < g.n else {}
        if t >= g.pay_years:
            return benefits, PAID_UP, mistakes
        value = benefits - 4 * kept * table[self._paying, t]
        mistakes |= {ONE_PREMIUM_A_YEAR: benefits - kept * table[self._paying, t], AFTER_PREMIUM: value + kept}
        return value, PROSPECTIVE + _FOUR_A_YEAR, mistakes

    def complete(self, reserve: Expr, t: float, kept: Expr) -> None:
        """Add more mistakes and a route to the step that was written from `prospective`."""
        g = self.g
        if t >= g.pay_years:
            return
        benefits, annuity = g.benefit * self._table[self._cover, t], self._table[self._paying, t]
        mistakes = {
            EXPENSES_ONCE_A_YEAR: benefits - (4 - g.expense_rate) * g.premium * annuity,
            PREMIUMS_COUNTED: benefits - 4 * (g.pay_years - t) * kept,
        }
        expenses = 4 * g.expense_rate * g.premium * annuity
        self.w.also(reserve, mistakes=mistakes, routes=[benefits + expenses - 4 * g.premium * annuity])

    def timeline(self, dates: Iterable[float]) -> Timeline:
        benefit = Text("<<benefit>> en fin de mois du décès", "<<benefit>> at the end of the month of death")
        premium = Text("<<premium>> par trimestre", "<<premium>> each quarter")
        g = self.g
        return cash_flows(g.x, list(dates), term=g.n, pay_years=g.pay_years, benefit=benefit, premium=premium)

    def chart(self, start: float, stop: float, marks: Iterable[float], step: float | None) -> Chart:
        g = self.g
        curve = reserve_curve(SELECT, g.i, g.x, {"of_premium": g.expense_rate}, term=g.n, death_benefit=g.benefit,
            benefit_frequency=12, premium=4 * g.premium, premium_term=g.pay_years, premium_frequency=4)
        return reserve_chart(curve, stop, list(marks), start=start, step=step)
