"""Woolhouse's formula with two and three terms, the force of mortality being estimated from the table."""

from exercises import (
    AGE, COUNT, FACTOR, FORCE, RATE, YEARS, Exercise, Expr, Given, Givens, Mistake, Part, Text, Work, between, bind, ln,
    number, one_of,
)
from exercises.bank.review._temporary_annuity import TEMPORARY_BY_DIFFERENCE, term_timeline
from exercises.shared.interest import force_of_interest
from exercises.shared.life_tables import ANNUITY, ILLUSTRATIVE, SURVIVORS, pure_endowment
from exercises.shared.mistakes.valuation import (
    CORRECTION_ADDED, THIRD_TERM_LEFT_OUT, UDD_FOR_WOOLHOUSE, UNDISCOUNTED_TAIL, WHOLE_LIFE_CORRECTION,
)
from exercises.shared.notation import annuity_due, mu, p, symbol
from exercises.shared.rounding import as_rounded
from exercises.shared.uniform_deaths import annuity_under_udd
from exercises.topics import REVIEW

ARREARS_COEFFICIENT = Mistake("arrears_coefficient", Text(
    "Vous avez retranché $(m+1)/(2m)$, ce qui donne la rente payable en fin de période. En début de période, "
    "c'est $(m-1)/(2m)$.",
    "You took off $(m+1)/(2m)$, which gives the annuity paid in arrears. In advance, it is $(m-1)/(2m)$.",
))
ONE_YEAR_ONLY = Mistake("one_year_only", Text(
    r"Vous n'avez utilisé que l'année qui suit : $-\ln p_x$ estime la force à l'âge $x + 1/2$. Pour l'âge $x$, on "
    "fait la moyenne avec l'année qui précède.",
    r"You used only the year that follows: $-\ln p_x$ estimates the force at age $x + 1/2$. For age $x$, average it "
    "with the year before.",
))
THIRD_TERM_ADDED = Mistake("three_terms_for_two", Text(
    "Votre valeur est celle de la formule à trois termes, ou celle de l'hypothèse DUD, qui en est voisine. On demande "
    "ici deux termes seulement : la correction ne dépend alors que de $m$.",
    "Your value is that of the formula with three terms, or the one under UDD, which is close to it. Only two terms "
    "are asked for here: the correction then depends on $m$ alone.",
))
THIRD_TERM_WITHOUT_INTEREST = Mistake("third_term_without_interest", Text(
    r"Vous n'avez mis que $\mu$ dans le troisième terme. L'intérêt réduit lui aussi la valeur des versements : il faut "
    r"$\delta + \mu$.",
    r"You put $\mu$ alone in the third term. Interest also wears down the value of the instalments: it takes "
    r"$\delta + \mu$.",
))
RATES_AVERAGED = Mistake("rates_averaged_for_force", Text(
    r"Vous avez fait la moyenne des taux de mortalité. La force moyenne d'une année est $-\ln p$, qui dépasse $q$.",
    r"You averaged the mortality rates. The mean force over a year is $-\ln p$, which is more than $q$.",
))
ESTIMATE = Text(
    r"La force à <<x + k>> ans est voisine de sa moyenne entre <<x + k - 1>> et <<x + k + 1>> ans. Le produit des "
    r"deux probabilités de survie annuelles est un rapport de survivants.",
    r"The force at age <<x + k>> is close to its average from <<x + k - 1>> to <<x + k + 1>>. The product of the two "
    r"one-year survival probabilities is a ratio of survivors.",
)


def solve(g: Givens, w: Work) -> None:
    w.show(term_timeline(g.x, g.n))
    end, survival = g.x + g.n, pure_endowment(g.n)
    ages = [age + gap for age in (g.x, end) for gap in (-1, 0, 1)]
    table = ILLUSTRATIVE.excerpt(w, g.i, ages, [SURVIVORS, ANNUITY, survival], around=())
    annuity, reach = table[ANNUITY, g.x], table[survival, g.x]
    second = w.step("c_2", (g.m - 1) / (2 * g.m), FACTOR, Text(
        "Le coefficient $c_2$ du deuxième terme est le retard moyen des versements sur le début de l'année.",
        "The coefficient $c_2$ of the second term is the mean delay of the instalments after the start of the year.",
    ), mistakes={ARREARS_COEFFICIENT: (g.m + 1) / (2 * g.m), CORRECTION_ADDED: -(g.m - 1) / (2 * g.m)})
    two_terms = w.answer("two_terms", annuity - second, Text(
        "À deux termes, on retranche ce coefficient de la rente annuelle.",
        "With two terms, take that coefficient off the yearly annuity.",
    ))

    def estimate(age: int) -> Expr:
        return number(1) / 2 * ln(table[SURVIVORS, age - 1] / table[SURVIVORS, age + 1])

    force = w.answer("force", estimate(g.x), bind(ESTIMATE, k=0),
        via=rf"-\frac{{1}}{{2}}(\ln {p(g.x - 1)} + \ln {p(g.x)})",
        mistakes={ONE_YEAR_ONLY: ln(table[SURVIVORS, g.x] / table[SURVIVORS, g.x + 1])})
    delta = force_of_interest(w, g.i)
    one = number(1)
    third = w.step("c_3", (g.m**2 - one) / (12 * g.m**2), FACTOR, Text(
        "Le coefficient $c_3$ du troisième terme ne dépend lui aussi que de $m$.",
        "The coefficient $c_3$ of the third term also depends on $m$ alone.",
    ), mistakes={THIRD_TERM_LEFT_OUT: 0})
    three_terms = w.answer("three_terms", two_terms - third * (delta + force), Text(
        r"Le troisième terme tient compte de la vitesse, $\delta + \mu$, à laquelle l'intérêt et la mortalité "
        "réduisent la valeur des versements.",
        r"The third term allows for the rate, $\delta + \mu$, at which interest and mortality wear down the value of "
        "the instalments.",
    ))

    yearly = w.step(annuity_due(g.x, g.n), annuity - reach * table[ANNUITY, end], FACTOR, TEMPORARY_BY_DIFFERENCE)
    last_force = w.step(mu(end), estimate(end), FORCE, bind(ESTIMATE, k=g.n))
    slopes = w.step("D", delta + force - reach * (delta + last_force), FACTOR, Text(
        r"Pour une rente temporaire, $\delta + \mu$ fait place à $D$ : sa valeur au départ, moins sa valeur à "
        "l'échéance ramenée à aujourd'hui.",
        r"For a temporary annuity, $\delta + \mu$ gives way to $D$: its value at the start, less its value at the end "
        "of the term brought back to today.",
    ))
    temporary = w.answer("temporary", yearly - second * (1 - reach) - third * slopes, Text(
        "Chaque correction vaut au départ, et en sens inverse à l'échéance.",
        "Each correction applies at the start, and the other way at the end of the term.",
    ), mistakes={WHOLE_LIFE_CORRECTION: yearly - second - third * (delta + force)})

    survives = [as_rounded(w, table[SURVIVORS, age + 1] / table[SURVIVORS, age]) for age in (g.x - 1, g.x)]
    w.also(force, mistakes={RATES_AVERAGED: 1 - (survives[0] + survives[1]) / 2},
        routes=[-(as_rounded(w, ln(survives[0])) + as_rounded(w, ln(survives[1]))) / 2])
    uniform = annuity_under_udd(annuity, g.i, g.m.value)
    third_term = (g.m**2 - 1) / (12 * g.m**2) * (ln(1 + g.i) + estimate(g.x))
    w.also(two_terms, mistakes={THIRD_TERM_ADDED: annuity - second - third_term, UDD_FOR_WOOLHOUSE: uniform})
    in_one_go = annuity - second - third * (delta + force)
    w.also(three_terms, routes=[in_one_go], mistakes={UDD_FOR_WOOLHOUSE: uniform,
        THIRD_TERM_ADDED: in_one_go,  # which is no mistake here
        THIRD_TERM_WITHOUT_INTEREST: two_terms - third * force})
    w.also(yearly, mistakes={UNDISCOUNTED_TAIL: annuity - table[ANNUITY, end]})
    w.also(slopes, mistakes={THIRD_TERM_WITHOUT_INTEREST: force - reach * last_force})
    w.also(temporary, mistakes={UDD_FOR_WOOLHOUSE: annuity_under_udd(yearly, g.i, g.m.value, reach)},
        routes=[three_terms - reach * (table[ANNUITY, end] - second - third * (delta + last_force))])
    # These barely change the third term, itself small: no fair tolerance could see them.
    w.immaterial(ONE_YEAR_ONLY, RATES_AVERAGED, parts=["three_terms", "temporary"])
    w.immaterial(delta, parts=["temporary"])  # at the end of the term; to leave it out altogether is a named mistake
    if g.m >= 4:
        w.immaterial(one)
    w.strict()


EXERCISE = Exercise(
    id="A2",
    topic=REVIEW,
    title=Text("La formule de Woolhouse", "Woolhouse's formula"),
    difficulty=2,
    minutes=15,
    original=True,
    givens={
        "x": Given(80, AGE, between(77, 90)),
        "n": Given(10, YEARS, between(4, 10)),
        "m": Given(12, COUNT, one_of(2, 3, 4, 6, 12), "m", limits=(2, 365)),
        "i": Given(0.06, RATE, between(0.04, 0.08, 0.005), "i", limits=(0, 1)),
    },
    statement=Text(
        "Une personne de <<x>> ans reçoit une rente de 1 par année, payable en $m = <<m>>$ versements égaux en début "
        "de période tant qu'elle vit.",
        "A life aged <<x>> receives an annuity of 1 a year, payable in advance in $m = <<m>>$ equal instalments while "
        "alive.",
    ) + ILLUSTRATIVE.with_interest + Text(
        r"Estimez toute force de mortalité par $\mu_x \approx -\frac{1}{2}(\ln p_{x-1} + \ln p_x)$.",
        r"Estimate any force of mortality by $\mu_x \approx -\frac{1}{2}(\ln p_{x-1} + \ln p_x)$.",
    ),
    parts=[
        Part("two_terms", FACTOR, symbol(r"\ddot{a}", "<<x>>", r"(<<m>>),\mathrm{W2}"), Text(
            "Évaluez la rente viagère par la formule de Woolhouse à deux termes.",
            "Value the whole life annuity by Woolhouse's formula with two terms.")),
        Part("force", FORCE, mu("<<x>>"), Text(
            "Estimez la force de mortalité à <<x>> ans.", "Estimate the force of mortality at age <<x>>.")),
        Part("three_terms", FACTOR, symbol(r"\ddot{a}", "<<x>>", r"(<<m>>),\mathrm{W3}"), Text(
            "Évaluez la rente viagère par la formule de Woolhouse à trois termes.",
            "Value the whole life annuity by Woolhouse's formula with three terms."), 5),
        Part("temporary", FACTOR, symbol(r"\ddot{a}", r"<<x>>:\angl{<<n>>}", r"(<<m>>),\mathrm{W3}"), Text(
            "Évaluez la rente par la formule de Woolhouse à trois termes, si elle dure <<n>> ans au plus.",
            "Value the annuity by Woolhouse's formula with three terms, if it lasts at most <<n>> years."), 5),
    ],
    solve=solve,
)
