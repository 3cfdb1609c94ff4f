"""A whole life insurance whose benefit and premium both step down."""

from exercises import (
    AGE, COUNT, FACTOR, MONEY, RATE, YEARS, Erratum, Event, Exercise, Expr, Given, Givens, Mistake, Part, Text,
    Timeline, Work, between, bind,
)
from exercises.shared.life_tables import ANNUITY, ILLUSTRATIVE, INSURANCE, SURVIVORS, Tabulated, pure_endowment
from exercises.shared.mistakes.reserves import AFTER_PREMIUM
from exercises.shared.mistakes.valuation import NO_SURVIVAL
from exercises.shared.phrases import EQUIVALENCE
from exercises.shared.reserve_figures import FOR_LIFE, reserve_chart, reserve_curve, with_results, years_to_old_age
from exercises.shared.reserves import PROSPECTIVE, RESERVE_TIMING, reserve_part
from exercises.topics import RESERVES

PREMIUM_STEP_SIGN = Mistake("premium_step_sign", Text(
    "Vous avez compté la baisse de la prime avec le mauvais signe. Elle réduit les primes futures : elle augmente "
    "donc la réserve.",
    "You gave the fall in the premium the wrong sign. It lowers the future premiums, so it raises the reserve.",
))
PERIODS_OVERLAP = Mistake("periods_overlap", Text(
    "Vous avez compté les montants du début à vie, puis ajouté ceux d'après la baisse. Les seconds remplacent les "
    "premiers, qui ne durent que <<change>> ans.",
    "You counted the early amounts for life, then added the later ones. The later ones replace the early ones, which "
    "last <<change>> years only.",
))
PREMIUM_TAKEN_AS_LEVEL = Mistake("premium_taken_as_level", Text(
    "Vous avez compté la même prime chaque année. Elle vaut $mP$ pendant <<change>> ans, et $P$ seulement ensuite.",
    "You counted the same premium every year. It is $mP$ for <<change>> years, and $P$ only after that.",
))
EARLY_AMOUNTS_KEPT = Mistake("early_amounts_kept", Text(
    "Vous avez gardé $b_1$ et $mP$ pour toute la vie. À partir du temps <<change>>, la prestation est $b_2$ et la "
    "prime, $P$.",
    "You kept $b_1$ and $mP$ for life. From time <<change>> on, the benefit is $b_2$ and the premium is $P$.",
))

BENEFITS = Text(
    "Soit $B_{<<t>>}$ la valeur des prestations au temps <<t>>. On assure $b_1$ à vie, puis on retranche la baisse "
    "$b_1 - b_2$, qui ne s'applique qu'à partir de <<x + change>> ans.",
    "Let $B_{<<t>>}$ be the value of the benefits at time <<t>>. Insure $b_1$ for life, then take off the fall "
    "$b_1 - b_2$, which applies only from age <<x + change>>.",
)
PREMIUMS = Text(
    "Soit $Y_{<<t>>}$ la valeur des primes au temps <<t>>, pour $P = 1$. De même, on compte $m$ à vie, moins $m - 1$ à "
    "partir de <<x + change>> ans.",
    "Let $Y_{<<t>>}$ be the value of the premiums at time <<t>>, for $P = 1$. Likewise, count $m$ for life, less "
    "$m - 1$ from age <<x + change>>.",
)
AFTER_THE_STEP = Text(
    "La baisse a eu lieu : il reste une assurance vie entière de $b_2$, payée par des primes $P$.",
    "Both have stepped down: what remains is a whole life insurance of $b_2$, paid for by premiums of $P$.",
)


def solve(g: Givens, w: Work) -> None:
    w.strict()
    early = Text("<<benefit_early>> si décès", "<<benefit_early>> on death")
    late = Text("<<benefit_late>> si décès", "<<benefit_late>> on death")
    w.show(flows := Timeline([0, g.t1, g.change, g.t2], [Event(0, early, g.change), Event(g.change, late, FOR_LIFE)],
        [Event(g.change, "P", FOR_LIFE), Event(0, "<<multiple>> × P", g.change)], g.x, endless=True))
    years_left = sorted({g.change - t for t in (0, g.t1, g.t2) if t < g.change})
    table = ILLUSTRATIVE.excerpt(w, g.i, [g.x + t for t in (0, g.t1, g.t2, g.change)],
        [ANNUITY, INSURANCE, *map(pure_endowment, years_left)], around=[1], in_the_book=[SURVIVORS])
    step_age = g.x + g.change

    def values_at(t: int) -> tuple[Expr, Expr]:
        age, deferral, interest_only = g.x + t, table[pure_endowment(g.change - t), g.x + t], (1 + g.i)**(t - g.change)
        fall = g.benefit_early - g.benefit_late
        benefits, wrong_benefits = (g.benefit_early * table[INSURANCE, age] - fall * back * table[INSURANCE, step_age]
            for back in (deferral, interest_only))
        annuity, wrong_annuity = (g.multiple * table[ANNUITY, age] - (g.multiple - 1) * back * table[ANNUITY, step_age]
            for back in (deferral, interest_only))
        benefits = w.step(f"B_{{{t}}}", benefits, MONEY, bind(BENEFITS, t=t), mistakes={NO_SURVIVAL: wrong_benefits})
        annuity = w.step(f"Y_{{{t}}}", annuity, FACTOR, bind(PREMIUMS, t=t), mistakes={NO_SURVIVAL: wrong_annuity})
        late_cover, late_annuity = deferral * table[INSURANCE, step_age], deferral * table[ANNUITY, step_age]
        w.also(benefits, mistakes={
            PERIODS_OVERLAP: g.benefit_early * table[INSURANCE, age] + g.benefit_late * late_cover})
        w.also(annuity, mistakes={
            PERIODS_OVERLAP: g.multiple * table[ANNUITY, age] + late_annuity,
            PREMIUM_TAKEN_AS_LEVEL: table[ANNUITY, age],
        })
        return benefits, annuity

    cost, income = values_at(0)
    premium = w.answer("premium", cost / income, EQUIVALENCE)

    def from_the_past(t: int) -> Expr:
        """The premiums less the claims of the first t years, per survivor."""
        turn = min(t, g.change)
        deferral: dict[int, Expr] = {
            k: table[SURVIVORS, g.x + k] / table[SURVIVORS, g.x] / (1 + g.i) ** k for k in {turn, t}}

        def beyond(column: Tabulated, k: int) -> Expr:
            return deferral[k] * table[column, g.x + k]

        fund = g.multiple * premium * (table[ANNUITY, g.x] - beyond(ANNUITY, turn))
        fund -= g.benefit_early * (table[INSURANCE, g.x] - beyond(INSURANCE, turn))
        if t > turn:
            fund += premium * (beyond(ANNUITY, turn) - beyond(ANNUITY, t))
            fund -= g.benefit_late * (beyond(INSURANCE, turn) - beyond(INSURANCE, t))
        per_survivor: Expr = fund / deferral[t]
        return per_survivor

    def reserve_at(part: str, t: int) -> Expr:
        if t >= g.change:
            value = g.benefit_late * table[INSURANCE, g.x + t] - premium * table[ANNUITY, g.x + t]
            found = w.answer(part, value, AFTER_THE_STEP, mistakes={AFTER_PREMIUM: value + premium})
        else:
            benefits, annuity = values_at(t)
            value = benefits - premium * annuity
            w.prefer(value > 0)
            found = w.answer(part, value, PROSPECTIVE, mistakes={
                AFTER_PREMIUM: value + g.multiple * premium,
                PREMIUM_STEP_SIGN: benefits - premium * (2 * g.multiple * table[ANNUITY, g.x + t] - annuity),
            })
        never_down = g.benefit_early * table[INSURANCE, g.x + t] - g.multiple * premium * table[ANNUITY, g.x + t]
        w.also(found, mistakes={EARLY_AMOUNTS_KEPT: never_down}, routes=[from_the_past(t)])
        return found

    w.note(with_results(w, flows, {g.t1: reserve_at("v1", g.t1), g.t2: reserve_at("v2", g.t2)}, premium))
    curve = reserve_curve(ILLUSTRATIVE, g.i, g.x, premium_pattern=[g.multiple.value] * g.change + [1],
        death_benefit=[g.benefit_early.value] * g.change + [g.benefit_late.value])
    w.note(reserve_chart(curve, years_to_old_age(g.x, g.t1, g.t2), [g.t1, g.t2]))


EXERCISE = Exercise(
    id="7.3",
    topic=RESERVES,
    title=Text("Prestation et prime par paliers", "A benefit and a premium that step down"),
    difficulty=2,
    minutes=18,
    givens={
        "x": Given(50, AGE, between(40, 55)),
        "benefit_early": Given(50_000, MONEY, between(50_000, 200_000, 25_000), "b_1"),
        "benefit_late": Given(10_000, MONEY, lambda g: between(g.benefit_early / 5, g.benefit_early / 2, 5000), "b_2"),
        "change": Given(15, YEARS, between(10, 20, 5)),
        "multiple": Given(5, COUNT, between(2, 5), "m", limits=(1, 100)),
        "i": Given(0.06, RATE, between(0.04, 0.07, 0.01), "i"),
        "t1": Given(10, YEARS, lambda g: between(5, g.change - 5, 5)),
        "t2": Given(20, YEARS, lambda g: between(g.change + 5, g.change + 15, 5)),
    },
    statement=Text(
        "Une assurance vie entière est émise à <<x>> ans. À la fin de l'année du décès, elle verse une prestation "
        "$b_1$ de <<benefit_early>> si le décès survient dans les <<change>> premières années, et $b_2$ de "
        "<<benefit_late>> s'il survient plus tard. Les primes sont payables au début de chaque année, la vie durant : "
        "$mP$, avec $m = <<multiple>>$, pendant les <<change>> premières années, puis $P$. Elles sont fixées selon le "
        "principe d'équivalence, sans frais.",
        "A whole life insurance is issued at age <<x>>. At the end of the year of death it pays a benefit $b_1$ of "
        "<<benefit_early>> if death occurs in the first <<change>> years, and $b_2$ of <<benefit_late>> if it occurs "
        "later. Premiums are due at the start of each year, for life: $mP$, with $m = <<multiple>>$, for the first "
        "<<change>> years, and $P$ afterwards. They are set by the equivalence principle, with no expenses.",
    ) + ILLUSTRATIVE.with_interest + RESERVE_TIMING,
    parts=[
        Part("premium", MONEY, "P", Text(
            "Calculez $P$, la prime payable après les <<change>> premières années.",
            "Find $P$, the premium due after the first <<change>> years.")),
        reserve_part("v1", "<<t1>>"),
        reserve_part("v2", "<<t2>>"),
    ],
    solve=solve,
    errata=[
        Erratum(Text(
            r"L'énoncé donne $\delta = 6\,\%$, mais les résultats sont ceux de $i = 6\,\%$.",
            r"The statement has $\delta = 6\%$, but the results are those of $i = 6\%$.")),
        Erratum(Text(
            "Dans la formule de la réserve au temps 10, le dernier terme doit être ajouté, et non soustrait. Le "
            "résultat imprimé est pourtant le bon, aux arrondis près.",
            "In the formula for the reserve at time 10, the last term must be added, not subtracted. The printed "
            "result is right all the same, up to rounding."), "v1"),
        Erratum(Text(
            "À la section 1.5, chaque prestation de la somme doit aussi être multipliée par la probabilité de décéder "
            "dans l'année, $q_{x+h+k}$.",
            "In section 1.5, each benefit in the sum must also be multiplied by the probability of dying in the year, "
            "$q_{x+h+k}$.",
        )),
    ],
)
