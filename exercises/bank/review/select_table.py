"""Probabilities from a select table: within the select period, across its end, and between birthdays."""

from exercises import (
    AGE, DURATION, LIVES, PROBABILITY, YEARS, Event, Exercise, Expr, Given, Givens, Mistake, Part, Text, Timeline, Work,
    between, bind,
)
from exercises.shared.life_tables import SELECT, SURVIVORS
from exercises.shared.mistakes.survival import (
    EARLY_EXITS_COUNTED, NO_SURVIVAL_FIRST, SELECT_FOR_ULTIMATE, SELECTED_AGAIN, ULTIMATE_FOR_SELECT,
)
from exercises.shared.notation import p, q, symbol
from exercises.shared.rounding import as_rounded
from exercises.shared.uniform_deaths import UNIFORM_DEATHS
from exercises.topics import REVIEW

FRACTION_IGNORED = Mistake("fraction_ignored", Text(
    "Vous avez pris le taux d'une année d'âge entière. La période chevauche deux années, dont les taux diffèrent : "
    "il faut interpoler les survivants à ses deux bouts.",
    "You took the rate for a whole year of age. The period straddles two years with different rates: interpolate "
    "the survivors at both of its ends.",
))
SELECT_ROW_OF_ATTAINED_AGE = Mistake("select_row_of_attained_age", Text(
    "Vous avez lu la deuxième colonne sélecte sur la ligne de l'âge atteint. Les colonnes sélectes se lisent sur la "
    "ligne de l'âge à la sélection.",
    "You read the second select column on the row of the attained age. The select columns are read on the row of the "
    "age at selection.",
))
CONDITION_IGNORED = Mistake("seen_from_selection", Text(
    "Vous avez rapporté les décès aux survivants d'aujourd'hui. On sait qu'Anne atteint le début de la période : le "
    "dénominateur est le nombre de survivants à cet âge.",
    "You divided the deaths by today's survivors. Anne is known to reach the start of the period: the denominator is "
    "the number of survivors at that age.",
))
RATES_WEIGHTED = Mistake("yearly_rates_weighted", Text(
    "Vous avez fait une moyenne pondérée des deux taux annuels. Sous l'hypothèse DUD, ce sont les survivants qui "
    "s'interpolent en ligne droite, et non les taux.",
    "You took a weighted average of the two yearly rates. Under UDD it is the survivors that are interpolated in a "
    "straight line, not the rates.",
))
INTERPOLATED = Text(
    "Sous l'hypothèse DUD, les survivants décroissent en ligne droite entre <<x + k>> et <<x + k + 1>> ans ; $s$ est "
    "la fraction d'année écoulée.",
    "Under UDD the survivors fall in a straight line from age <<x + k>> to <<x + k + 1>>; $s$ is the fraction of the "
    "year gone by.",
)


def solve(g: Givens, w: Work) -> None:
    w.show(Timeline([-1, 0, 1, 2], above=[Event(0, Text("Période de sélection d'Anne", "Anne's select period"), 2)],
        below=[Event(-1, Text("Période de sélection de Bruno", "Bruno's select period"), 1)], age=g.x, endless=True))
    ages = [g.x - 1, g.x, g.x + 1, g.x + 2, g.x + g.n, g.x + g.defer, g.x + g.defer + 2]
    table = SELECT.excerpt(w, None, ages, [SURVIVORS], around=(1,))

    def selected(years: int) -> Expr:
        return table[SURVIVORS, g.x, years]

    def ultimate(years: int) -> Expr:
        return table[SURVIVORS, g.x + years]

    def ratio(later: Expr, earlier: Expr) -> Expr:  # for students who round each probability of survival
        return as_rounded(w, later / earlier)

    w.answer("survives", selected(g.n) / selected(0), Text(
        "On part de la colonne sélecte. Deux ans après la sélection, on a rejoint la colonne ultime, qui se lit à "
        "l'âge atteint.",
        "Start in the select column. Two years after selection the life has joined the ultimate column, which is read "
        "at the attained age.",
    ), mistakes={ULTIMATE_FOR_SELECT: ultimate(g.n) / ultimate(0),
        SELECT_FOR_ULTIMATE: table[SURVIVORS, g.x + g.n, 0] / selected(0)})
    bruno = table[SURVIVORS, g.x - 1, 1]
    within_two = w.answer("selected_last_year", 1 - ultimate(2) / bruno, Text(
        "Bruno a été sélectionné à <<x - 1>> ans : on part de cette ligne, dans la deuxième colonne sélecte. Deux ans "
        "plus tard, il est dans la colonne ultime.",
        "Bruno was selected at age <<x - 1>>: start on that row, in the second select column. Two years later he is in "
        "the ultimate column.",
    ), routes=[1 - ratio(ultimate(1), bruno) * ratio(ultimate(2), ultimate(1))],
        mistakes={SELECTED_AGAIN: 1 - selected(2) / selected(0), ULTIMATE_FOR_SELECT: 1 - ultimate(2) / ultimate(0)})
    w.also(within_two, mistakes={SELECT_ROW_OF_ATTAINED_AGE: 1 - ultimate(2) / selected(1)})
    deaths = selected(g.defer) - selected(g.defer + 2)
    deferred = w.answer("deferred", deaths / selected(0), Text(
        "On rapporte les décès de la période aux survivants d'aujourd'hui.",
        "Divide the deaths in the period by today's survivors.",
    ), routes=[ratio(selected(g.defer), selected(0)) - ratio(selected(g.defer + 2), selected(0))],
        mistakes={NO_SURVIVAL_FIRST: deaths / selected(g.defer)})
    w.also(deferred, mistakes={EARLY_EXITS_COUNTED: 1 - selected(g.defer + 2) / selected(0),
        ULTIMATE_FOR_SELECT: (ultimate(g.defer) - ultimate(g.defer + 2)) / ultimate(0)},
        routes=[ratio(selected(g.defer), selected(0)) * (1 - ratio(selected(g.defer + 2), selected(g.defer)))])

    start, end = (
        w.step(symbol(r"\ell", f"[{g.x}]+<<{k} + s>>"), (1 - g.s) * selected(k) + g.s * selected(k + 1), LIVES,
            bind(INTERPOLATED, k=k), mistakes={ULTIMATE_FOR_SELECT: (1 - g.s) * ultimate(k) + g.s * ultimate(k + 1)})
        for k in (0, 1)
    )
    p0, p1 = ratio(selected(1), selected(0)), ratio(selected(2), selected(1))
    by_rates = 1 - as_rounded(w, p0 / (1 - g.s * (1 - p0))) * as_rounded(w, 1 - g.s * (1 - p1))
    fractional = w.answer("fractional", 1 - end / start, Text(
        "La probabilité de décès est la baisse relative des survivants entre les deux dates.",
        "The probability of death is the relative fall in survivors between the two dates.",
    ), routes=[by_rates], mistakes={FRACTION_IGNORED: 1 - selected(1) / selected(0)})
    w.also(fractional, mistakes={CONDITION_IGNORED: (start - end) / selected(0),
        RATES_WEIGHTED: 1 - (1 - g.s) * selected(1) / selected(0) - g.s * selected(2) / selected(1)})
    # Both are of second order in the rates: at the younger ages, rounding those to five decimals weighs more.
    s, q0, q1 = g.s.value, 1 - selected(1).value / selected(0).value, 1 - selected(2).value / selected(1).value
    for mistake, gap in ((CONDITION_IGNORED, s * q0 * fractional.value), (RATES_WEIGHTED, (s - s**2) * q0 * (q1 - q0))):
        if gap < 2.5e-5:
            w.immaterial(mistake)
    w.strict()


EXERCISE = Exercise(
    id="A3",
    topic=REVIEW,
    title=Text("Lire une table sélecte", "Reading a select table"),
    difficulty=1,
    minutes=12,
    original=True,
    givens={
        "x": Given(65, AGE, between(58, 80)),
        "n": Given(5, YEARS, between(3, 7), limits=(2, 80)),
        "defer": Given(3, YEARS, between(2, 5)),
        "s": Given(0.4, DURATION, between(0.2, 0.8, 0.1), "s", limits=(0.01, 0.99)),
    },
    statement=Text(
        "Anne et Bruno ont tous deux <<x>> ans aujourd'hui. Anne vient d'être sélectionnée ; Bruno l'a été il y a "
        "exactement un an.",
        "Anne and Bruno are both aged <<x>> today. Anne has just been selected; Bruno was selected exactly one year "
        "ago.",
    ) + SELECT.mortality + UNIFORM_DEATHS,
    parts=[
        Part("survives", PROBABILITY, p("[<<x>>]", "<<n>>"), Text(
            "Calculez la probabilité qu'Anne soit en vie dans <<n>> ans.",
            "Find the probability that Anne is alive in <<n>> years.")),
        Part("selected_last_year", PROBABILITY, q("[<<x - 1>>]+1", 2), Text(
            "Calculez la probabilité que Bruno décède d'ici deux ans.",
            "Find the probability that Bruno dies within two years.")),
        Part("deferred", PROBABILITY, q("[<<x>>]", 2, defer="<<defer>>"), Text(
            "Calculez la probabilité qu'Anne décède entre <<x + defer>> et <<x + defer + 2>> ans.",
            "Find the probability that Anne dies between ages <<x + defer>> and <<x + defer + 2>>."), 6),
        Part("fractional", PROBABILITY, q("[<<x>>]+<<s>>"), Text(
            "Sachant qu'Anne atteint l'âge de <<x + s>> ans, dans $s = <<s>>$ an, calculez la probabilité qu'elle "
            "décède avant <<x + s + 1>> ans.",
            "Given that Anne reaches age <<x + s>>, in $s = <<s>>$ of a year, find the probability that she dies "
            "before age <<x + s + 1>>.")),
    ],
    solve=solve,
)
