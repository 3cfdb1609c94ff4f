"""The loss on a continuous term insurance: on a known death, and the chance that it is below a threshold.

The givens are `benefit`, `n`, `pay_years`, the constant forces `mu` and `delta`, `threshold`, and the time `t1`.
"""

import math

from exercises import DURATION, FACTOR, MONEY, Chart, Expr, Givens, Mistake, Series, Text, Work, bind, exp, ln, number
from exercises.shared.losses import REALISED_LOSS
from exercises.shared.mistakes.reserves import PAID_UNTIL_DEATH, TIME_FROM_ISSUE
from exercises.shared.rounding import as_rounded

INTEREST_IN_SURVIVAL = Mistake("interest_in_survival", Text(
    r"Vous avez actualisé une probabilité. La survie ne dépend que de $\mu$, et non de $\delta$.",
    r"You discounted a probability. Survival depends on $\mu$ alone, not on $\delta$.",
))
SURVIVAL_FROM_ISSUE = Mistake("survival_from_issue", Text(
    "Vous avez compté la survie depuis l'émission. Le contrat est en vigueur au temps <<t1>> : seule la suite est "
    "incertaine.",
    "You counted survival from issue. The policy is in force at time <<t1>>: only what follows is uncertain.",
))
PREMIUMS_WEIGHTED = Mistake("life_annuity_in_realised_loss", Text(
    r"Vous avez évalué les primes par une rente viagère, avec $\mu$. La date du décès est connue : elles forment "
    r"une rente certaine, actualisée à la seule force $\delta$.",
    r"You valued the premiums by a life annuity, with $\mu$. The time of death is known: they are an "
    r"annuity-certain, discounted at the force $\delta$ alone.",
))
LOSS_UNDISCOUNTED = Mistake("payments_added_as_they_stand", Text(
    "Vous avez pris la prestation et les primes sans les actualiser. La perte est une valeur présente, au temps "
    "<<t1>>.",
    "You took the benefit and the premiums without discounting them. The loss is a present value, at time <<t1>>.",
))
BENEFIT_ALONE = Mistake("threshold_on_benefit_alone", Text(
    "Vous avez comparé au seuil la seule prestation actualisée. La perte en retranche les primes reçues.",
    "You set the discounted benefit alone against the threshold. The loss takes the premiums received off it.",
))
ALL_PREMIUMS_PAID = Mistake("premiums_past_death", Text(
    "Vous avez compté des primes jusqu'au temps <<pay_years>>. Elles cessent au décès, qui survient ici avant.",
    "You counted premiums up to time <<pay_years>>. They stop at death, which here comes first.",
))
SURVIVORS_LEFT_OUT = Mistake("survivors_of_the_term_left_out", Text(
    "Vous n'avez compté que les décès d'ici l'échéance. Ceux qui y survivent ne touchent aucune prestation : leur "
    "perte est elle aussi sous le seuil.",
    "You counted only the deaths before the end of the term. Those who survive it get no benefit: their loss is below "
    "the threshold too.",
))

_CERTAIN = Text(
    "La date du décès étant connue, les primes forment une rente certaine : du temps <<t1>> jusqu'au décès, ou "
    "jusqu'au temps <<pay_years>> s'il vient avant.",
    "With the time of death known, the premiums are an annuity-certain: from time <<t1>> until death, or until time "
    "<<pay_years>> if that comes first.",
)
_LATER_IS_BETTER = Text(
    "Plus le décès est tardif, plus la perte est petite. On cherche donc la durée $s$, comptée du temps <<t1>>, "
    "à laquelle elle passe sous le seuil $c$.",
    "The later the death, the smaller the loss. So find the time $s$, counted from time <<t1>>, at which it falls "
    "below the threshold $c$.",
)
_SURVIVES = Text(
    "La perte est sous le seuil si l'assuré, en vie au temps <<t1>>, survit encore $s$ années.",
    "The loss is below the threshold if the life, alive at time <<t1>>, survives $s$ more years.",
)
_DURING_PREMIUMS = Text(
    r"À la fin des primes, elle y est déjà : on résout $b\,e^{-\delta s} - P\,\bar{a}_{\angl{s}} = c$.",
    r"It is below already when premiums end, so solve $b\,e^{-\delta s} - P\,\bar{a}_{\angl{s}} = c$.",
)
_AFTER_PREMIUMS = Text(
    r"À la fin des primes, elle dépasse encore le seuil : toutes sont donc payées, et seul $b\,e^{-\delta s}$ varie.",
    r"It is still above when premiums end, so they are all paid, and only $b\,e^{-\delta s}$ varies.",
)
_AFTER_COVER = Text(
    "Tout décès couvert donne une perte supérieure au seuil : il faut survivre à la couverture.",
    "Every covered death gives a loss above the threshold: the life must outlast the cover.",
)
_AT_LAST_PREMIUM = Text(
    "Pour savoir si le seuil est franchi avant ou après la fin des primes, on calcule la perte $L^*$ d'un décès "
    "survenu à ce moment-là.",
    "To see whether the threshold is crossed before or after the premiums end, find the loss $L^*$ on a death at "
    "that very moment.",
)


def certain_value(force: float, years: float) -> float:
    return -math.expm1(-force * max(years, 0)) / force


class ContinuousLosses:
    """Writes the steps about the loss. An annuity-certain that several parts need is written only once."""

    def __init__(self, g: Givens, w: Work, premium: Expr) -> None:
        self.g, self.w, self.premium = g, w, premium
        self._certain: dict[float, Expr] = {}
        self._paying = max(g.pay_years - g.t1, 0)
        self._all_premiums = premium * (1 - exp(-g.delta * self._paying)) / g.delta
        # When the loss falls to the threshold, if premiums are still being paid then.
        self._while_paying = ln((g.delta * g.benefit + premium) / (g.delta * g.threshold + premium)) / g.delta

    def answer(self, part: str, death: float, rounded_premium: Expr) -> Expr:
        """Answer `part` with the loss on a death at time `death`. `rounded_premium` comes from rounded factors."""
        g, w, why = self.g, self.w, bind(REALISED_LOSS, t=self.g.t1)
        annuity = self._paid_until(death)
        if death > g.n:
            return w.answer(part, -(self.premium * annuity), why)
        discount = exp(-g.delta * (number(death) - g.t1))
        since_issue = self.premium * (1 - exp(-g.delta * min(death, g.pay_years))) / g.delta
        mistakes = {TIME_FROM_ISSUE: g.benefit * exp(-g.delta * death) - since_issue}
        if death > g.pay_years:
            mistakes[PAID_UNTIL_DEATH] = g.benefit * discount - self.premium * (1 - discount) / g.delta
        by_hand = g.benefit * as_rounded(w, discount) - rounded_premium * as_rounded(w, annuity, 4)
        loss = w.answer(part, g.benefit * discount - self.premium * annuity, why, mistakes=mistakes, routes=[by_hand])
        years, force = max(min(death, g.pay_years) - g.t1, 0), g.mu + g.delta
        more = {
            PREMIUMS_WEIGHTED: g.benefit * discount - self.premium * (1 - exp(-force * years)) / force,
            LOSS_UNDISCOUNTED: g.benefit - self.premium * years,
        }
        if death < g.pay_years:
            more[ALL_PREMIUMS_PAID] = g.benefit * discount - self._all_premiums
        certain = (1 - as_rounded(w, exp(-g.delta * years))) / g.delta
        w.also(loss, mistakes=more, routes=[g.benefit * as_rounded(w, discount) - rounded_premium * certain])
        return loss

    def answer_probability(self) -> None:
        g, w = self.g, self.w
        formula, why = self._crossing()
        time = w.step("s", formula, DURATION, _LATER_IS_BETTER + why)
        w.prefer(time < g.n - g.t1)
        more = {BENEFIT_ALONE: ln(g.benefit / g.threshold) / g.delta}
        if why is _DURING_PREMIUMS:
            more[ALL_PREMIUMS_PAID] = ln(g.benefit / (g.threshold + self._all_premiums)) / g.delta
        elif why is _AFTER_PREMIUMS:
            more[PAID_UNTIL_DEATH] = self._while_paying
        w.also(time, mistakes=more)
        mistakes = {
            INTEREST_IN_SURVIVAL: exp(-(g.mu + g.delta) * time),
            SURVIVAL_FROM_ISSUE: exp(-g.mu * (g.t1 + time)),
        }
        by_hand = exp(-g.mu * as_rounded(w, time, 3))
        below = w.answer("probability", exp(-g.mu * time), _SURVIVES, mistakes=mistakes, routes=[by_hand])
        w.also(below, mistakes={SURVIVORS_LEFT_OUT: exp(-g.mu * time) - exp(-g.mu * (g.n - g.t1))})
        w.note(self._chart(g.t1 + time.value))

    def _paid_until(self, time: float) -> Expr:
        g = self.g
        years = max(min(time, g.pay_years) - g.t1, 0)
        if years not in self._certain:
            symbol = rf"\bar{{a}}_{{\angl{{{years:.6g}}}}}"
            self._certain[years] = self.w.step(symbol, (1 - exp(-g.delta * years)) / g.delta, FACTOR, _CERTAIN)
        return self._certain[years]

    def _crossing(self) -> tuple[Expr, Text]:
        """Return when the loss falls below the threshold, and why: during the premiums, after them, or at the term."""
        g, paying = self.g, self._paying
        all_paid = self.premium * self._paid_until(g.n)
        if g.threshold >= self.w.step("L^*", g.benefit * exp(-g.delta * paying) - all_paid, MONEY, _AT_LAST_PREMIUM):
            return self._while_paying, _DURING_PREMIUMS
        if g.threshold >= g.benefit * exp(-g.delta * (g.n - g.t1)) - all_paid:
            return ln(g.benefit / (g.threshold + all_paid)) / g.delta, _AFTER_PREMIUMS
        return number(g.n) - g.t1, _AFTER_COVER

    def _chart(self, crossed_at: float) -> Chart:
        g, premium = self.g, self.premium.value

        def loss(death: float) -> float:
            benefit = (g.benefit * exp(-g.delta * (death - g.t1))).value if death <= g.n else 0
            return float(benefit - premium * certain_value(g.delta.value, min(death, g.pay_years) - g.t1))

        title = Text("Perte au temps <<t1>>, selon la date du décès", "Loss at time <<t1>>, by the time of death")
        curves = [Series(Text("Perte", "Loss"), loss), Series(Text("Seuil", "Threshold"), lambda _: g.threshold.value)]
        return Chart(title, Text("Date du décès", "Time of death"), g.t1, g.n + 5, curves, marks=[crossed_at])
