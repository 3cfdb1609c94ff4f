"""A whole life reserve from two annuities alone."""

from exercises import AGE, FACTOR, MONEY, RATE, YEARS, Exercise, Given, Givens, Mistake, Text, Work, between
from exercises.shared.life_tables import ANNUITY, INSURANCE, SURVIVORS, ULTIMATE
from exercises.shared.mistakes.reserves import AFTER_PREMIUM
from exercises.shared.mistakes.valuation import ANNUITY_IMMEDIATE
from exercises.shared.reserve_figures import cash_flows, reserve_chart, reserve_curve, with_results, years_to_old_age
from exercises.shared.reserves import NET_PREMIUMS_FOR_LIFE, RESERVE_TIMING, WHOLE_LIFE, reserve_part
from exercises.shared.rounding import as_rounded
from exercises.shared.table_steps import add_reserve_routes, whole_life_routes, whole_life_values
from exercises.topics import RESERVES

ANNUITIES_INVERTED = Mistake("annuities_inverted", Text(
    "Vous avez inversé le rapport : la rente à l'âge atteint va au numérateur, celle de l'émission au dénominateur.",
    "You inverted the ratio: the annuity at the attained age goes on top, and the one at issue below.",
))
RATIO_FOR_RESERVE = Mistake("ratio_for_reserve", Text(
    "Vous avez calculé le montant net au risque, $b - {}_tV$. La réserve vaut 0 à l'émission, quand le rapport des "
    "rentes vaut 1.",
    "You found the net amount at risk, $b - {}_tV$. The reserve is 0 at issue, when the ratio of the annuities is 1.",
))
BENEFIT_ALONE = Mistake("benefit_alone", Text(
    "Votre résultat est la valeur de la seule prestation. Il reste des primes à recevoir : la réserve en retranche "
    "la valeur.",
    "Your result is the value of the benefit alone. Premiums are still to come, and the reserve takes off their "
    "value.",
))
OVER_ATTAINED_ANNUITY = Mistake("over_attained_annuity", Text(
    "Vous avez rapporté la baisse de la rente à sa valeur à l'âge atteint. Le dénominateur vient de la prime, fixée à "
    "l'émission : c'est la rente à cet âge-là.",
    "You divided the fall in the annuity by its value at the attained age. The denominator comes from the premium, "
    "set at issue: it is the annuity at that age.",
))

DERIVATION = Text(
    r"Avec $d = i/(1 + i)$ et $A = 1 - d\,\ddot{a}$, la formule prospective ne contient plus que des rentes : "
    r"$$\begin{aligned} {}_tV &= b\,A_{x+t} - P\,\ddot{a}_{x+t} \\ &= b - (P + b\,d)\,\ddot{a}_{x+t} \end{aligned}$$ "
    r"Par le principe d'équivalence, ${}_0V = 0$, d'où $P + b\,d = b/\ddot{a}_x$. Il suffit donc du rapport $r$ "
    "des deux rentes.",
    r"With $d = i/(1 + i)$ and $A = 1 - d\,\ddot{a}$, the prospective formula holds only annuities: "
    r"$$\begin{aligned} {}_tV &= b\,A_{x+t} - P\,\ddot{a}_{x+t} \\ &= b - (P + b\,d)\,\ddot{a}_{x+t} \end{aligned}$$ "
    r"By the equivalence principle ${}_0V = 0$, so $P + b\,d = b/\ddot{a}_x$. All that is needed is the ratio $r$ of "
    "the two annuities.",
)


def solve(g: Givens, w: Work) -> None:
    w.strict()
    w.show(flows := cash_flows(g.x, [g.t]))
    table = ULTIMATE.excerpt(w, g.i, [g.x, g.x + g.t], [ANNUITY], in_the_book=[SURVIVORS, INSURANCE])
    at_issue, attained = table[ANNUITY, g.x], table[ANNUITY, g.x + g.t]

    ratio = w.step("r", attained / at_issue, FACTOR, DERIVATION, mistakes={
        ANNUITIES_INVERTED: at_issue / attained, ANNUITY_IMMEDIATE: (attained - 1) / (at_issue - 1)})
    value = g.benefit * (1 - ratio)
    # The solution needs no premium, but a student who finds one first rounds it to the cent.
    premium = as_rounded(w, g.benefit * table[INSURANCE, g.x] / at_issue, 2)
    found = w.answer("v", value, Text(
        r"En remplaçant $P + b\,d$ par $b/\ddot{a}_x$, il reste la prestation, moins sa fraction $r$.",
        r"With $b/\ddot{a}_x$ in place of $P + b\,d$, what is left is the benefit, less its fraction $r$.",
    ), mistakes={RATIO_FOR_RESERVE: g.benefit * ratio, AFTER_PREMIUM: value + premium},
        routes=whole_life_routes(table, g.x, g.t, g.benefit, premium, g.i))
    w.also(found, mistakes={BENEFIT_ALONE: g.benefit * (1 - g.i / (1 + g.i) * attained),
        OVER_ATTAINED_ANNUITY: g.benefit * (at_issue - attained) / attained})
    add_reserve_routes(w, found, g.benefit, premium, g.i, at_issue, whole_life_values(table, g.x, g.t))

    w.note(with_results(w, flows, {g.t: found}))
    curve = reserve_curve(ULTIMATE, g.i, g.x, death_benefit=g.benefit)
    w.note(reserve_chart(curve, years_to_old_age(g.x, g.t), [g.t]))


EXERCISE = Exercise(
    id="7.6",
    topic=RESERVES,
    title=Text("Réserve par le rapport de deux rentes", "A reserve from the ratio of two annuities"),
    difficulty=1,
    minutes=5,
    givens={
        "x": Given(40, AGE, between(35, 65)),
        "benefit": Given(10_000, MONEY, between(10_000, 200_000, 10_000), "b"),
        "t": Given(10, YEARS, between(5, 25)),
        "i": Given(0.05, RATE, between(0.04, 0.06, 0.005), "i"),
    },
    statement=WHOLE_LIFE + NET_PREMIUMS_FOR_LIFE + ULTIMATE.with_interest + RESERVE_TIMING,
    parts=[reserve_part("v", "<<t>>")],
    solve=solve,
)
