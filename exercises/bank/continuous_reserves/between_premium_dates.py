"""Quarterly premiums: the reserve between two premium dates, exactly and by interpolation."""

import math

from exercises import (
    AGE, COUNT, DURATION, FACTOR, LIVES, MONEY, PROBABILITY, YEARS, Column, Exercise, Expr, Given, Givens, Mistake,
    Part, Text, Work, between, bind, number, one_of,
)
from exercises.bank.continuous_reserves._quarterly_policy import CONTRACT, CONTRACT_GIVENS, QuarterlyPolicy
from exercises.shared.life_tables import SELECT
from exercises.shared.mistakes.reserves import EXACT_FOR_INTERPOLATED, INTERPOLATED_WITHOUT_PREMIUM, WEIGHTS_SWAPPED
from exercises.shared.notation import q, reserve
from exercises.shared.reserve_figures import with_results
from exercises.shared.rounding import as_rounded
from exercises.topics import CONTINUOUS_RESERVES

NO_DEATHS = Mistake("interim_deaths_ignored", Text(
    "Vous avez seulement actualisé la réserve suivante. Il faut aussi payer les décès qui surviennent d'ici là.",
    "You only discounted the next reserve. The deaths that occur before then must be paid for too.",
))
INTERPOLATED_FOR_EXACT = Mistake("interpolated_for_exact", Text(
    "Vous avez trouvé la valeur interpolée. On demande ici la valeur exacte : reculez d'un mois à la fois, avec "
    "l'intérêt et les décès.",
    "You found the interpolated value. The exact one is asked for here: go back a month at a time, with interest and "
    "deaths.",
))
PREMIUM_NOT_RECEIVED = Mistake("quarter_premium_left_out", Text(
    "Vous avez avancé depuis la réserve du début du trimestre sans y ajouter la prime. Cette réserve précède la prime, "
    "qui est encaissée aussitôt, nette des frais.",
    "You went forward from the reserve at the start of the quarter without adding the premium. That reserve comes just "
    "before the premium, which is received at once, net of expenses.",
))
LINE_PAST_THE_JUMP = Mistake("interpolated_to_next_premium", Text(
    "Vous avez ajouté une prime aux deux bouts de la droite. Elle s'arrête à la fin du trimestre, juste avant la prime "
    "suivante.",
    "You added a premium at both ends of the line. It stops at the end of the quarter, just before the next premium.",
))
PAID_AT_QUARTER_END = Mistake("deaths_paid_at_quarter_end", Text(
    "Vous avez payé à la fin du trimestre tous les décès qui surviennent d'ici là. La prestation est versée à la fin "
    "du mois du décès : reculez d'un mois à la fois.",
    "You paid at the end of the quarter for every death until then. The benefit is paid at the end of the month of "
    "death: go back a month at a time.",
))

DIES = Text(
    "On recule à partir d'une réserve connue. Voici la probabilité de décéder entre <<k>> et <<end>> mois après "
    "l'émission.",
    "Work back from a known reserve. This is the probability of dying between <<k>> and <<end>> months after issue.",
)
BACK = Text(
    "Aucune prime n'est due dans l'intervalle. À la fin du mois, il faut la prestation en cas de décès et la réserve "
    "suivante en cas de survie ; on actualise le tout.",
    "No premium is due in between. At the month end, the benefit is needed on death and the next reserve on "
    "survival; discount both.",
)


def after(months: float) -> str:
    return reserve(f"{months / 12:g}" if months % 3 == 0 else f"{months:g}/12")


def solve(g: Givens, w: Work) -> None:
    w.require(g.months2 % 3 != 0 and max(g.months1, g.months2) < 12 * g.n, Text(
        "Les deux dates doivent précéder l'échéance, et months2 tomber à l'intérieur d'un trimestre.",
        "Both dates must come before the end of the term, and months2 must fall inside a quarter.",
    ))
    starts = {3 * math.floor(months / 3) for months in (g.months1, g.months2)}
    policy = QuarterlyPolicy(g, w, [(start + gap) / 12 for start in starts for gap in (0, 3)])
    alive = Column(lambda k: rf"\ell_{{[{g.x}]+{k if isinstance(k, str) else f'{k:g}'}/12}}",
        lambda k: SELECT.model.survivors(g.x, k / 12), LIVES, 3)
    rows = [g.months2, *(start + half / 2 for start in starts for half in range(7))]
    title = Text("Survivants, $k$ mois après l'émission", "Survivors, $k$ months after issue")
    lives = w.excerpt(title, rows, [alive], "k")
    w.show(timeline := policy.timeline(start / 12 + gap for start in starts for gap in (0, 0.25)))
    kept = policy.kept_premium()
    known: dict[float, Expr] = {}
    by_hand: dict[float, Expr] = {}  # from rounded probabilities, whose error the benefit magnifies

    def derived(months: float) -> tuple[Expr, Text, dict[Mistake, Expr]]:
        if months % 3 == 0:
            return policy.prospective(months / 12, kept)
        end = math.floor(months) + 1
        following = reserve_after(end)
        dies = w.step(q(f"[{g.x}]+{months:g}/12", f"{end - months:g}/12"), 1 - lives[alive, end] / lives[alive, months],
            PROBABILITY, bind(DIES, k=months, end=end))
        growth = (1 + g.i) ** (number(end - months) / 12)
        value = (dies * g.benefit + (1 - dies) * following) / growth
        # What the deaths release from the reserve is no more than the rounding of two such rates. Part "v1" tests it.
        w.immaterial(dies, parts=["v2"])
        rounded = as_rounded(w, dies)
        by_hand[months] = (rounded * g.benefit + (1 - rounded) * by_hand.get(end, following)) / growth
        return value, BACK, {NO_DEATHS: following / growth}

    def reserve_after(months: float) -> Expr:
        if months not in known:
            value, why, mistakes = derived(months)
            known[months] = w.step(after(months), value, MONEY, why, mistakes=mistakes)
            if months % 3 == 0:
                policy.complete(known[months], months / 12, kept)
        return known[months]

    start = 3 * math.floor(g.months2 / 3)
    before, following = reserve_after(start), reserve_after(start + 3)
    opening = before + kept if start < 12 * g.pay_years else before

    def forwards(value: Expr, months: float) -> Expr:
        """From the start of the quarter. Each month's deaths are paid at its end, even if that comes later."""
        for k in range(start, math.ceil(months)):
            end = min(k + 1, months)
            dies = 1 - lives[alive, end] / lives[alive, k]
            claims = dies * g.benefit * (1 + g.i) ** ((end - k - 1) / 12)
            value = (value * as_rounded(w, (1 + g.i) ** ((end - k) / 12)) - claims) / (1 - dies)
        return value

    for part, months in (("v1", g.months1), ("v2", g.months2)):
        if months in known:
            exact = w.answer(part, known[months], Text("Elle a été calculée plus haut.", "It was found above."),
                routes=[by_hand.get(months, known[months])])
        else:
            value, why, mistakes = derived(months)
            if start < months < start + 3:
                mistakes[INTERPOLATED_FOR_EXACT] = opening + (following - opening) * (months - start) / 3
            known[months] = exact = w.answer(part, value, why, mistakes=mistakes, routes=[by_hand.get(months, value)])
        if start < months < start + 3:
            w.also(exact, routes=[forwards(opening, months)], mistakes={PREMIUM_NOT_RECEIVED: forwards(before, months),
                INTERPOLATED_FOR_EXACT: opening + (following - opening) * (months - start) / 3})
        if start < months < start + 2:
            stays = lives[alive, start + 3] / lives[alive, months]
            at_the_end = g.benefit - stays * (g.benefit - following)
            w.also(exact, mistakes={PAID_AT_QUARTER_END: at_the_end / (1 + g.i) ** ((start + 3 - months) / 12)})

    share = w.step("s", (number(g.months2) - start) / 3, FACTOR, Text(
        "On mesure la fraction $s$ du trimestre déjà écoulée.",
        "Measure the fraction $s$ of the quarter that has passed.",
    ))
    mistakes = {INTERPOLATED_WITHOUT_PREMIUM: (1 - share) * before + share * following,
        EXACT_FOR_INTERPOLATED: known[g.months2]}
    if share.value != 0.5:
        mistakes[WEIGHTS_SWAPPED] = share * opening + (1 - share) * following
    linear = w.answer("v2_linear", (1 - share) * opening + share * following, Text(
        "On trace une droite du début du trimestre, une fois toute prime encaissée et ses frais payés, jusqu'à sa fin, "
        "avant la prime suivante.",
        "Draw a line from the start of the quarter, once any premium is in and its expenses are paid, to its end, "
        "before the next premium.",
    ), mistakes=mistakes)
    if start + 3 < 12 * g.pay_years:
        w.also(linear, mistakes={LINE_PAST_THE_JUMP: (1 - share) * opening + share * (following + kept)})
    w.immaterial(PAID_AT_QUARTER_END)  # a month's interest on a month's claims is less than the rounding of one rate
    w.strict()
    w.note(with_results(w, timeline, {start / 12: before, start / 12 + 0.25: following}))
    w.note(policy.chart(max(start / 12 - 0.5, 0), min(start / 12 + 0.75, g.n), [g.months2 / 12], None))


EXERCISE = Exercise(
    id="7.21",
    topic=CONTINUOUS_RESERVES,
    title=Text("Primes trimestrielles : réserves entre deux primes", "Quarterly premiums: reserves between premiums"),
    difficulty=3,
    minutes=22,
    givens={
        **CONTRACT_GIVENS,
        # The exact and the interpolated reserves can be told apart only while the reserve is small beside a year's
        # claims, and those are large beside the rounding: early in the contract, at older ages.
        "x": Given(50, AGE, between(70, 77)),
        "n": Given(10, YEARS, None),
        "months1": Given(34, COUNT, one_of(5, 8, 11)),
        "months2": Given(33.5, DURATION, lambda g: one_of(4.5, 5.5) if g.months1 == 5 else g.months1 - 0.5),
    },
    statement=CONTRACT + Text(
        "La probabilité de décéder au cours d'un mois est petite, et multiplie toute la prestation : gardez "
        "sept décimales.",
        "The probability of dying in one month is small, and multiplies the whole benefit: keep seven of its decimals.",
    ),
    parts=[
        Part("v1", MONEY, reserve("<<months1>>/12"), Text(
            "Calculez la réserve brute exacte <<months1>> mois après l'émission.",
            "Find the exact gross reserve <<months1>> months after issue.",
        )),
        Part("v2", MONEY, reserve("<<months2>>/12"), Text(
            "Calculez la réserve brute exacte <<months2>> mois après l'émission.",
            "Find the exact gross reserve <<months2>> months after issue.",
        )),
        Part("v2_linear", MONEY, reserve("<<months2>>/12", r"\text{lin}"), Text(
            "Estimez la réserve brute <<months2>> mois après l'émission, par interpolation linéaire sur le trimestre "
            "en cours.",
            "Estimate the gross reserve <<months2>> months after issue, by linear interpolation over the current "
            "quarter.",
        )),
    ],
    solve=solve,
)
