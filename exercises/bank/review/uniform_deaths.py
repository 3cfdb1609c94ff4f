"""From yearly values to continuous and m-thly ones, under uniform deaths."""

from exercises import (
    AGE, COUNT, FACTOR, FORCE, RATE, YEARS, Exercise, Given, Givens, Mistake, Part, Text, Work, between, one_of, sqrt,
)
from exercises.bank.review._temporary_annuity import TEMPORARY_BY_DIFFERENCE, term_timeline
from exercises.shared.interest import force_of_interest
from exercises.shared.life_tables import ANNUITY, FORCE_OF_MORTALITY, INSURANCE, ULTIMATE, pure_endowment
from exercises.shared.mistakes.valuation import (
    CORRECTION_ADDED, DELTA_OVER_I, NO_SURVIVAL, PAID_AT_MID_YEAR, PAID_AT_YEAR_END, TERM_IGNORED, UNDISCOUNTED_TAIL,
    WHOLE_LIFE_CORRECTION,
)
from exercises.shared.notation import annuity_due, endowment, insurance, symbol
from exercises.shared.rounding import as_rounded
from exercises.shared.uniform_deaths import PAID_SOONER, UNIFORM_DEATHS, excuse_mid_year
from exercises.topics import REVIEW

# These rates enter a small difference, or multiply a whole annuity: at five decimals, UDD would pass for Woolhouse.
RATE_DECIMALS = 8

WOOLHOUSE_FOR_UDD = Mistake("woolhouse_for_udd", Text(
    "Vous avez trouvé la valeur de la formule de Woolhouse à deux termes. On demande celle de l'hypothèse DUD, qui "
    r"passe par $\alpha(m)$ et $\beta(m)$. Gardez bien leurs décimales : trop arrondis, ils ramènent à Woolhouse.",
    "You found the value by Woolhouse's formula with two terms. The one under UDD is asked for, which comes from "
    r"$\alpha(m)$ and $\beta(m)$. Keep their decimals: rounded too much, they lead back to Woolhouse.",
))
THREE_TERMS_FOR_UDD = Mistake("three_terms_for_udd", Text(
    "Vous avez trouvé la valeur de la formule de Woolhouse à trois termes. On demande celle de l'hypothèse DUD, qui "
    r"passe par $\alpha(m)$ et $\beta(m)$.",
    "You found the value by Woolhouse's formula with three terms. The one under UDD is asked for, which comes from "
    r"$\alpha(m)$ and $\beta(m)$.",
))
ANNUITY_SCALED = Mistake("annuity_scaled_like_insurance", Text(
    "Vous avez seulement multiplié la rente par un rapport de taux. Cela vaut pour une assurance ou pour une rente "
    "certaine ; une rente viagère perd en plus des versements l'année du décès.",
    "You only multiplied the annuity by a ratio of rates. That works for an insurance or an annuity-certain; a life "
    "annuity also loses instalments in the year of death.",
))
MATURITY_ACCELERATED = Mistake("maturity_accelerated", Text(
    r"Vous avez appliqué $i/\delta$ à toute l'assurance mixte. Seule la prestation de décès est avancée : le capital "
    "de survie reste versé à l'échéance.",
    r"You applied $i/\delta$ to the whole endowment insurance. Only the death benefit comes sooner: the survival "
    "benefit is still paid at the end of the term.",
))


def solve(g: Givens, w: Work) -> None:
    w.show(term_timeline(g.x, g.n))
    survival = pure_endowment(g.n)
    table = ULTIMATE.excerpt(w, g.i, [g.x, g.x + g.n], [ANNUITY, INSURANCE, survival])
    whole, annuity, reach = table[INSURANCE, g.x], table[ANNUITY, g.x], table[survival, g.x]
    delta = force_of_interest(w, g.i)
    from_annuity = 1 - as_rounded(w, g.i / (1 + g.i)) * annuity
    at_death = w.answer("whole_life", g.i / delta * whole, PAID_SOONER,
        routes=[g.i / as_rounded(w, delta) * from_annuity], mistakes={DELTA_OVER_I: delta / g.i * whole})
    w.also(at_death, mistakes={PAID_AT_YEAR_END: whole, PAID_AT_MID_YEAR: sqrt(1 + g.i) * whole})
    term = w.step(insurance(g.x, g.n), whole - reach * table[INSURANCE, g.x + g.n], FACTOR, Text(
        "L'assurance temporaire est l'assurance vie entière, moins la couverture à partir de <<x + n>> ans.",
        "The term insurance is the whole life insurance, less the cover from age <<x + n>> on.",
    ))
    w.also(term, mistakes={TERM_IGNORED: whole, UNDISCOUNTED_TAIL: whole - table[INSURANCE, g.x + g.n]})
    temporary = annuity - reach * table[ANNUITY, g.x + g.n]
    mixed = w.answer("endowment", g.i / delta * term + reach, Text(
        "On avance la prestation de décès, puis on ajoute le capital de survie, dont la date ne change pas.",
        "Bring the death benefit forward, then add the survival benefit, whose date does not change.",
    ), routes=[g.i / delta * (1 - g.i / (1 + g.i) * temporary - reach) + reach],
        mistakes={MATURITY_ACCELERATED: g.i / delta * (term + reach), DELTA_OVER_I: delta / g.i * term + reach})
    from_temporary = as_rounded(w, 1 - as_rounded(w, g.i / (1 + g.i)) * temporary) - reach
    w.also(mixed, mistakes={PAID_AT_YEAR_END: term + reach, PAID_AT_MID_YEAR: sqrt(1 + g.i) * term + reach},
        routes=[as_rounded(w, g.i / as_rounded(w, delta)) * from_temporary + reach])
    excuse_mid_year(w, g.i)

    d, nominal, in_advance = (w.printed(name, rate.value, FORCE, RATE_DECIMALS) for name, rate in (
        ("d", g.i / (1 + g.i)),
        ("i^{(m)}", g.m * ((1 + g.i) ** (1 / g.m) - 1)),
        ("d^{(m)}", g.m * (1 - (1 + g.i) ** (-1 / g.m))),
    ))
    alpha = w.step(r"\alpha(m)", g.i / nominal * (d / in_advance), FACTOR, Text(
        "Deux coefficients mènent de la rente annuelle à la rente fractionnée. Le premier est voisin de 1.",
        "Two coefficients lead from the yearly annuity to the one paid in instalments. The first is close to 1.",
    ), via=r"\frac{i\,d}{i^{(m)}\,d^{(m)}}")
    beta = w.step(r"\beta(m)", (g.i / nominal - 1) / in_advance, FACTOR, Text(
        "Le second mesure le retard des versements. Son numérateur est petit : gardez toutes les décimales.",
        "The second measures how late the instalments come. Its numerator is small: keep every decimal.",
    ), via=r"\frac{i - i^{(m)}}{i^{(m)}\,d^{(m)}}")
    for_life = w.answer("annuity", alpha * annuity - beta, Text(
        "Sous l'hypothèse DUD, la rente fractionnée est une fonction affine de la rente annuelle.",
        "Under UDD the annuity paid in instalments is a linear function of the yearly one.",
    ), routes=[(1 - g.i / nominal * whole) / in_advance], mistakes={CORRECTION_ADDED: alpha * annuity + beta})
    delay, sooner = (g.m - 1) / (2 * g.m), as_rounded(w, g.i / nominal)
    rounded_alpha = as_rounded(w, sooner * as_rounded(w, d / in_advance))
    rounded_beta = as_rounded(w, (sooner - 1) / in_advance)
    third_term = (g.m**2 - 1) / (12 * g.m**2) * (delta + ULTIMATE.exact(FORCE_OF_MORTALITY, g.x))
    w.also(for_life, mistakes={WOOLHOUSE_FOR_UDD: annuity - delay, THREE_TERMS_FOR_UDD: annuity - delay - third_term,
        ANNUITY_SCALED: d / in_advance * annuity},
        routes=[rounded_alpha * annuity - rounded_beta, (1 - as_rounded(w, sooner * whole)) / in_advance])
    yearly = w.step(annuity_due(g.x, g.n), temporary, FACTOR, TEMPORARY_BY_DIFFERENCE,
        mistakes={UNDISCOUNTED_TAIL: annuity - table[ANNUITY, g.x + g.n]})
    w.also(yearly, mistakes={NO_SURVIVAL: annuity - table[ANNUITY, g.x + g.n] / (1 + g.i) ** g.n})
    limited = w.answer("temporary", alpha * yearly - beta * (1 - reach), Text(
        "La correction vaut pour la rente viagère, et en sens inverse pour les paiements que l'on en a retranchés.",
        "The correction applies to the whole life annuity, and the other way to the payments taken off it.",
    ), routes=[(1 - g.i / nominal * term - reach) / in_advance],
        mistakes={WHOLE_LIFE_CORRECTION: alpha * yearly - beta, CORRECTION_ADDED: alpha * yearly + beta * (1 - reach)})
    w.also(limited, mistakes={WOOLHOUSE_FOR_UDD: yearly - delay * (1 - reach), ANNUITY_SCALED: d / in_advance * yearly},
        routes=[rounded_alpha * yearly - rounded_beta * (1 - reach),
            for_life - reach * (alpha * table[ANNUITY, g.x + g.n] - beta),
            (1 - as_rounded(w, sooner * as_rounded(w, term)) - reach) / in_advance])
    w.strict()


EXERCISE = Exercise(
    id="A1",
    topic=REVIEW,
    title=Text("Valeurs continues et fractionnées sous DUD", "Continuous and m-thly values under UDD"),
    difficulty=1,
    minutes=18,
    original=True,
    givens={
        "x": Given(60, AGE, between(45, 72)),
        "n": Given(10, YEARS, between(10, 20)),
        "m": Given(12, COUNT, one_of(2, 4, 12), "m", limits=(2, 365)),
        "i": Given(0.05, RATE, between(0.04, 0.07, 0.005), "i", limits=(0.001, 1)),
    },
    statement=Text("Une personne a <<x>> ans.", "A life is aged <<x>>.") + ULTIMATE.with_interest + UNIFORM_DEATHS
    + Text(
        "Le taux d'escompte $d$ et les taux nominaux, composés $m = <<m>>$ fois par année, sont donnés plus bas. "
        "N'arrondissez ni ces taux, ni leurs produits ou leurs différences.",
        "The rate of discount $d$ and the nominal rates, compounded $m = <<m>>$ times a year, are given below. Do not "
        "round these rates, or their products or differences.",
    ),
    parts=[
        Part("whole_life", FACTOR, insurance("<<x>>", bar=True), Text(
            "Calculez la valeur présente actuarielle d'une assurance vie entière de 1, payable au moment du décès.",
            "Find the actuarial present value of a whole life insurance of 1, payable at the moment of death."), 5),
        Part("endowment", FACTOR, endowment("<<x>>", "<<n>>", bar=True), Text(
            "Calculez la valeur présente actuarielle d'une assurance mixte <<n>> ans de 1, payable au moment du décès "
            "ou à l'échéance.",
            "Find the actuarial present value of an endowment insurance of 1 for <<n>> years, payable at the moment "
            "of death or at the end of the term."), 5),
        Part("annuity", FACTOR, symbol(r"\ddot{a}", "<<x>>", "(<<m>>)"), Text(
            "Sous l'hypothèse DUD, calculez la valeur présente actuarielle d'une rente viagère de 1 par année, payable "
            "en $m = <<m>>$ versements égaux en début de période.",
            "Under UDD, find the actuarial present value of a whole life annuity of 1 a year, payable in advance in "
            "$m = <<m>>$ equal instalments."), 5),
        Part("temporary", FACTOR, symbol(r"\ddot{a}", r"<<x>>:\angl{<<n>>}", "(<<m>>)"), Text(
            "Sous l'hypothèse DUD, calculez la valeur présente actuarielle d'une rente temporaire <<n>> ans de 1 par "
            "année, payable en $m = <<m>>$ versements égaux en début de période tant que la personne vit.",
            "Under UDD, find the actuarial present value of a temporary life annuity of 1 a year for <<n>> years, "
            "payable in advance in $m = <<m>>$ equal instalments."), 5),
    ],
    solve=solve,
)
