"""One step back by each recursion, then a deferred pension and its level premium."""

from exercises import (
    AGE, FACTOR, MONEY, PROBABILITY, RATE, YEARS, Event, Exercise, Given, Givens, Mistake, Part, Text, Timeline, Work,
    between, total,
)
from exercises.bank.review._temporary_annuity import TEMPORARY_BY_DIFFERENCE
from exercises.shared.interest import discount_factor
from exercises.shared.life_tables import SURVIVORS, ULTIMATE
from exercises.shared.mistakes.reserves import PREMIUMS_CERTAIN, PREMIUMS_TOO_LONG
from exercises.shared.mistakes.valuation import ANNUITY_IMMEDIATE, BENEFIT_TOO_EARLY, NO_SURVIVAL, UNDISCOUNTED_TAIL
from exercises.shared.notation import annuity_due, insurance, p, pure_endowment
from exercises.shared.phrases import EQUIVALENCE
from exercises.shared.rounding import as_rounded
from exercises.topics import REVIEW

FIRST_YEAR_DEATHS_LEFT_OUT = Mistake("first_year_deaths_left_out", Text(
    r"Vous n'avez gardé que la garantie des survivants. Il manque les décès de la première année, $v\,q_x$.",
    r"You kept only the survivors' cover. The deaths of the first year, $v\,q_x$, are missing.",
))
DEATHS_NOT_DISCOUNTED = Mistake("first_year_deaths_undiscounted", Text(
    "Vous n'avez pas actualisé les décès de la première année. Leur prestation est versée en fin d'année : $v$ "
    "multiplie aussi $q_x$.",
    "You did not discount the deaths of the first year. Their benefit is paid at the year end: $v$ multiplies $q_x$ "
    "too.",
))
YEAR_SURVIVAL_LEFT_OUT = Mistake("first_year_survival_left_out", Text(
    "Vous avez actualisé la valeur à <<x + 1>> ans sans exiger la survie jusque-là : elle se multiplie par "
    r"$v\,p_x$, et non par $v$ seul.",
    "You discounted the value at age <<x + 1>> without requiring survival until then: it is multiplied by "
    r"$v\,p_x$, not by $v$ alone.",
))


def solve(g: Givens, w: Work) -> None:
    end = g.x + g.n
    w.show(Timeline([0, g.n], above=[Event(g.n, Text("<<pension>> par année", "<<pension>> a year"), g.n + g.n / 2)],
        below=[Event(0, Text("Primes", "Premiums"), g.n)], age=g.x, endless=True))
    table = ULTIMATE.excerpt(w, None, [g.x, g.x + 1, end], [SURVIVORS])
    life = ULTIMATE.basis(g.i)
    next_annuity = w.printed(annuity_due(g.x + 1), life.annuity_due(g.x + 1), FACTOR, 4)
    next_insurance = w.printed(insurance(g.x + 1), life.insurance(g.x + 1), FACTOR, 5)
    at_retirement = w.printed(annuity_due(end), life.annuity_due(end), FACTOR, 4)
    # In A = 1 − dä, five decimals of d would cost as much as the discount on the first year's deaths.
    d = w.printed("d", (g.i / (1 + g.i)).value, FACTOR, 7)

    v = discount_factor(w, g.i)
    survives = w.step(p(g.x), table[SURVIVORS, g.x + 1] / table[SURVIVORS, g.x], PROBABILITY, Text(
        "La probabilité de survivre un an est un rapport de survivants.",
        "The probability of surviving a year is a ratio of survivors.",
    ))
    annuity = w.answer("annuity", 1 + v * survives * next_annuity, Text(
        "Le premier paiement est certain. Les suivants forment une rente à <<x + 1>> ans, si la personne survit.",
        "The first payment is certain. The later ones are an annuity at age <<x + 1>>, if the life survives.",
    ), mistakes={ANNUITY_IMMEDIATE: v * survives * next_annuity, UNDISCOUNTED_TAIL: 1 + next_annuity})
    w.also(annuity, mistakes={YEAR_SURVIVAL_LEFT_OUT: 1 + v * next_annuity},
        routes=[1 + as_rounded(w, as_rounded(w, v) * survives) * next_annuity])
    survivors_cover = v * survives * next_insurance
    cover = w.answer("insurance", v * (1 - survives) + survivors_cover, Text(
        "En fin d'année, on verse 1 si la personne est décédée ; sinon, il reste une assurance à <<x + 1>> ans.",
        "At the end of the year, 1 is paid if the life has died; if not, an insurance at age <<x + 1>> remains.",
    ), routes=[1 - d * annuity], mistakes={FIRST_YEAR_DEATHS_LEFT_OUT: survivors_cover,
        BENEFIT_TOO_EARLY: 1 - survives + survives * next_insurance})
    dies = as_rounded(w, 1 - survives)
    w.also(cover, mistakes={DEATHS_NOT_DISCOUNTED: 1 - survives + survivors_cover,
        YEAR_SURVIVAL_LEFT_OUT: v * (1 - survives) + v * next_insurance},
        routes=[as_rounded(w, v * dies) + as_rounded(w, v * (1 - dies)) * next_insurance])

    reach = w.step(pure_endowment(g.x, g.n), v**g.n * (table[SURVIVORS, end] / table[SURVIVORS, g.x]), FACTOR, Text(
        "On actualise sur <<n>> ans, et l'on pondère par la probabilité d'atteindre <<x + n>> ans.",
        "Discount over <<n>> years, and weight by the probability of reaching age <<x + n>>.",
    ), mistakes={NO_SURVIVAL: v**g.n, UNDISCOUNTED_TAIL: 1})
    deferred = w.answer("deferred", reach * at_retirement, Text(
        "À <<x + n>> ans, la rente différée devient une rente viagère ordinaire : on la ramène à aujourd'hui.",
        "At age <<x + n>> the deferred annuity becomes an ordinary whole life one: bring it back to today.",
    ), mistakes={ANNUITY_IMMEDIATE: reach * (at_retirement - 1)})
    paying = w.step(annuity_due(g.x, g.n), annuity - deferred, FACTOR, TEMPORARY_BY_DIFFERENCE,
        mistakes={PREMIUMS_TOO_LONG: annuity})
    w.also(paying, mistakes={PREMIUMS_CERTAIN: total(v**k for k in range(g.n))})
    premium = w.answer("premium", g.pension * deferred / paying, EQUIVALENCE)
    by_hand = as_rounded(w, as_rounded(w, as_rounded(w, v) ** g.n) * as_rounded(w, reach / v**g.n)) * at_retirement
    w.also(deferred, routes=[by_hand])
    w.also(premium, routes=[g.pension * by_hand / (annuity - by_hand)])
    w.immaterial(YEAR_SURVIVAL_LEFT_OUT, parts=["premium"])  # rounding hides it there; the recursions test it
    w.strict("annuity", "insurance")


EXERCISE = Exercise(
    id="A4",
    topic=REVIEW,
    title=Text("Récurrences et rente différée", "Recursions and a deferred annuity"),
    difficulty=1,
    minutes=12,
    original=True,
    givens={
        "x": Given(50, AGE, between(42, 58)),
        "n": Given(15, YEARS, lambda g: between(max(62 - g.x, 8), 71 - g.x), limits=(2, 90)),
        "pension": Given(24_000, MONEY, between(12_000, 60_000, 3000), "R"),
        "i": Given(0.05, RATE, between(0.03, 0.07, 0.005), "i", limits=(0, 1)),
    },
    statement=Text(
        "Une personne de <<x>> ans achète une rente viagère d'un montant annuel $R$ de <<pension>>, versée en début "
        "d'année à compter de <<x + n>> ans. Elle paie une prime nivelée au début de chacune des <<n>> premières "
        "années, si elle est en vie. Rien n'est remboursé au décès.",
        "A life aged <<x>> buys a life annuity with an annual amount $R$ of <<pension>>, paid at the start of each "
        "year from age <<x + n>>. A level premium is due at the start of each of the first <<n>> years, if the life "
        "is alive. Nothing is refunded on death.",
    ) + ULTIMATE.with_interest,
    parts=[
        Part("annuity", FACTOR, annuity_due("<<x>>"), Text(
            "Calculez la valeur présente actuarielle d'une rente viagère de 1, versée au début de chaque année dès "
            "aujourd'hui.",
            "Find the actuarial present value of a whole life annuity of 1, paid at the start of each year from "
            "today.")),
        Part("insurance", FACTOR, insurance("<<x>>"), Text(
            "Calculez la valeur présente actuarielle d'une assurance vie entière de 1 sur cette personne, payable à "
            "la fin de l'année du décès.",
            "Find the actuarial present value of a whole life insurance of 1 on this life, payable at the end of the "
            "year of death."), 6),
        Part("deferred", FACTOR, annuity_due("<<x>>", defer="<<n>>"), Text(
            "Calculez la valeur présente actuarielle d'une rente viagère de 1, versée au début de chaque année à "
            "compter de <<x + n>> ans.",
            "Find the actuarial present value of a life annuity of 1, paid at the start of each year from age "
            "<<x + n>>.")),
        Part("premium", MONEY, "P", Text(
            "Calculez la prime nette nivelée de la rente achetée.",
            "Find the net level premium for the annuity bought.")),
    ],
    solve=solve,
)
