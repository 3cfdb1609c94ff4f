"""A whole life insurance paid at the moment of death, with yearly premiums, on a select life."""

from exercises import AGE, MONEY, RATE, YEARS, Erratum, Exercise, Expr, Given, Givens, Mistake, Text, Work, between
from exercises.bank.continuous_reserves._continuous_policies import AT_DEATH, at_moment_of_death
from exercises.engine.figures import WholeCurve
from exercises.shared.interest import force_of_interest
from exercises.shared.life_tables import ANNUITY, INSURANCE, SELECT, SURVIVORS, select_age
from exercises.shared.mistakes.reserves import AFTER_PREMIUM
from exercises.shared.mistakes.survival import SELECT_FOR_ULTIMATE, ULTIMATE_FOR_SELECT
from exercises.shared.mistakes.valuation import ANNUITY_IMMEDIATE
from exercises.shared.notation import insurance
from exercises.shared.phrases import EQUIVALENCE
from exercises.shared.reserve_figures import cash_flows, reserve_chart, with_results, years_to_old_age
from exercises.shared.reserves import NET_PREMIUM_PART, PROSPECTIVE, RESERVE_TIMING, SELECTION_OVER, reserve_part
from exercises.shared.rounding import as_rounded
from exercises.shared.uniform_deaths import UNIFORM_DEATHS
from exercises.topics import CONTINUOUS_RESERVES

PREMIUMS_CONTINUOUS = Mistake("continuous_for_annual", Text(
    r"Vous avez pris la rente continue, ou une rente tirée de $\bar{A}$. Seule la prestation est versée au moment du "
    r"décès : les primes restent annuelles, et leur rente $\ddot{a}$ se lit dans la table.",
    r"You used the continuous annuity, or one derived from $\bar{A}$. Only the benefit is paid at the moment of death: "
    r"the premiums are still yearly, and their annuity $\ddot{a}$ is in the table.",
))
IDENTITY_MIXED = Mistake("identity_on_mixed_values", Text(
    r"Vous avez tiré la rente de $\bar{A}$. L'identité $\ddot{a} = (1 - A)/d$ ne vaut que pour l'assurance payable en "
    "fin d'année ; la rente annuelle se lit dans la table.",
    r"You derived the annuity from $\bar{A}$. The identity $\ddot{a} = (1 - A)/d$ holds only for the insurance paid at "
    "the year end; the yearly annuity is in the table.",
))


def solve(g: Givens, w: Work) -> None:
    table = SELECT.excerpt(w, g.i, [g.x, g.x + g.t], [ANNUITY, INSURANCE], select_years=2 if g.t == 1 else 1,
        in_the_book=[SURVIVORS])
    w.show(timeline := cash_flows(g.x, [g.t], benefit=AT_DEATH))
    delta = force_of_interest(w, g.i)

    def cover(t: int) -> Expr:
        age = select_age(g.x, t) if t < 2 else g.x + t
        return at_moment_of_death(w, insurance(age, bar=True), table[INSURANCE, g.x, t], g.i, delta)

    def cover_from_annuity(t: int) -> Expr:
        i: Expr = g.i
        return i / delta * (1 - i / (1 + i) * table[ANNUITY, g.x, t])

    annuity = table[ANNUITY, g.x, 0]
    at_issue = cover(0)
    ultimate = g.benefit * g.i / delta * table[INSURANCE, g.x] / table[ANNUITY, g.x]
    from_annuities = g.benefit * cover_from_annuity(0) / annuity
    premium = w.answer("premium", g.benefit * at_issue / annuity, EQUIVALENCE + Text(
        "L'assuré vient d'être sélectionné, et ses primes restent annuelles.",
        "The life has just been selected, and the premiums are still yearly.",
    ), mistakes={ANNUITY_IMMEDIATE: g.benefit * at_issue / (annuity - 1), ULTIMATE_FOR_SELECT: ultimate},
        routes=[from_annuities])

    later = table[ANNUITY, g.x, g.t]
    later_cover = cover(g.t)
    value = g.benefit * later_cover - premium * later
    mistakes: dict[Mistake, Expr] = {AFTER_PREMIUM: value + premium}
    if g.t:
        reselected = g.benefit * g.i / delta * table[INSURANCE, g.x + g.t, 0] - premium * table[ANNUITY, g.x + g.t, 0]
        mistakes[SELECT_FOR_ULTIMATE] = reselected
    found = w.answer("v", value, PROSPECTIVE + SELECTION_OVER, mistakes=mistakes, routes=[
        g.benefit * cover_from_annuity(g.t) - from_annuities * later,
        g.benefit * cover_from_annuity(g.t) - premium * later,
        g.benefit * g.i / delta * (1 - later / annuity)])

    for mistake, rate in ((PREMIUMS_CONTINUOUS, delta), (IDENTITY_MIXED, g.i / (1 + g.i))):
        w.also(premium, mistakes={mistake: g.benefit * at_issue * rate / (1 - at_issue)})
        w.also(found, mistakes={mistake: g.benefit * later_cover - premium * (1 - later_cover) / rate})
    sooner, d = as_rounded(w, g.i / as_rounded(w, delta)), as_rounded(w, g.i / (1 + g.i))
    first, then = (as_rounded(w, sooner * table[INSURANCE, g.x, t]) for t in (0, g.t))
    reach = as_rounded(w, table[SURVIVORS, g.x, g.t] / table[SURVIVORS, g.x, 0] / (1 + g.i) ** g.t)
    w.also(premium, routes=[g.benefit * first / annuity])
    if ultimate - premium > 2.5e-5 * g.benefit:  # or this route's rounding would blur the select and ultimate premiums
        w.also(premium, routes=[g.benefit * sooner * (as_rounded(w, 1 / annuity) - d)])
    w.also(found, routes=[g.benefit * (then - first / annuity * later), g.benefit * then - premium * later,
        g.benefit * sooner * (1 - as_rounded(w, later / annuity))])
    if reach > 0.05:  # or rounding would be magnified too much to be allowed for
        w.also(found, routes=[(premium * (annuity - reach * later) - g.benefit * (first - reach * then)) / reach])

    curve = WholeCurve(lambda times: (g.benefit * g.i / delta).value
        * (1 - SELECT.basis(g.i).annuity_curve(g.x, times) / annuity.value))
    w.note(with_results(w, timeline, {g.t: found}, premium))
    w.note(reserve_chart(curve, years_to_old_age(g.x, g.t), [g.t]))


EXERCISE = Exercise(
    id="7.11",
    topic=CONTINUOUS_RESERVES,
    title=Text("Prestation au moment du décès, primes annuelles", "Benefit at the moment of death, yearly premiums"),
    difficulty=2,
    minutes=12,
    givens={
        "x": Given(40, AGE, between(50, 70)),
        "benefit": Given(100, MONEY, between(25_000, 250_000, 25_000), "b"),
        "i": Given(0.05, RATE, between(0.04, 0.06, 0.01), "i"),
        "t": Given(5, YEARS, between(4, 15), limits=(0, 90)),
    },
    statement=Text(
        "Une assurance vie entière est émise à une personne de <<x>> ans qui vient d'être sélectionnée. La prestation "
        "$b$ de <<benefit>> est versée au moment du décès. La prime nette nivelée $P$ est payable au début de chaque "
        "année, la vie durant.",
        "A whole life insurance is issued to a life aged <<x>> who has just been selected. The benefit $b$ of "
        "<<benefit>> is paid at the moment of death. The net level premium $P$ is due at the start of each year, for "
        "life.",
    ) + SELECT.with_interest + UNIFORM_DEATHS + RESERVE_TIMING,
    parts=[
        NET_PREMIUM_PART,
        reserve_part("v", "<<t>>", may_be_zero=True),
    ],
    solve=solve,
    errata=[Erratum(Text(
        "Dans le rappel sur les tables sélectes, $p_{[25]}$ porte un 9 de trop : sa valeur est $0.99976659$.",
        "In the reminder on select tables, $p_{[25]}$ has one 9 too many: its value is $0.99976659$.",
    ))],
)
