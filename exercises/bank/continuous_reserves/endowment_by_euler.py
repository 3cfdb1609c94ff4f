"""A continuous endowment insurance: its reserve by Woolhouse's formula, then by Euler's method from the term."""

import math
from dataclasses import replace

from exercises import (
    AGE, DURATION, FACTOR, FORCE, MONEY, YEARS, Erratum, Event, Exercise, Expr, Given, Givens, Mistake, Part, Text,
    Work, between, exp, one_of,
)
from exercises.bank.continuous_reserves._continuous_policies import continuous_flows
from exercises.bank.continuous_reserves._euler import reserve_by_euler
from exercises.engine.givens import Choices
from exercises.shared.life_tables import ANNUITY, FORCE_OF_MORTALITY, SELECT, SURVIVORS, ULTIMATE
from exercises.shared.mistakes.reserves import MATURITY_FORGOTTEN
from exercises.shared.mistakes.valuation import THIRD_TERM_LEFT_OUT, UDD_FOR_WOOLHOUSE, WHOLE_LIFE_CORRECTION
from exercises.shared.notation import annuity_due, continuous_annuity, endowment, pure_endowment, reserve
from exercises.shared.reserve_figures import reserve_chart, reserve_curve, with_results
from exercises.shared.reserves import PROSPECTIVE
from exercises.shared.rounding import as_rounded
from exercises.shared.uniform_deaths import annuity_under_udd
from exercises.topics import CONTINUOUS_RESERVES

ANNUAL_FOR_CONTINUOUS = Mistake("annual_for_continuous", Text(
    r"Vous avez pris la rente annuelle $\ddot{a}$. Une prime continue s'étale sur toute l'année : il faut "
    r"$\bar{a}$, qui vaut moins.",
    r"You used the yearly annuity $\ddot{a}$. A continuous premium is spread over the whole year: use $\bar{a}$, "
    r"which is worth less.",
))
DISCOUNT_FOR_FORCE = Mistake("yearly_identity_for_continuous", Text(
    r"Vous avez pris l'identité du cas annuel, avec $d$. Quand tout est continu, elle s'écrit "
    r"$\bar{A} = 1 - \delta\,\bar{a}$.",
    r"You used the identity of the yearly case, with $d$. When all is continuous, it reads "
    r"$\bar{A} = 1 - \delta\,\bar{a}$.",
))

# With the usual digits, the table's rounding would hide the third term. No book prints it at these rates.
FINER_TABLE = replace(ULTIMATE, decimals={**ULTIMATE.decimals, "l": 2, "a": 6})
MOST_STEPS = 2000
EULER = Text(
    "Par la méthode d'Euler, à rebours depuis l'échéance, calculez la réserve au temps",
    "By Euler's method, backwards from maturity, find the reserve at time",
)


def annuity_by_woolhouse(g: Givens, w: Work) -> tuple[Expr, Expr, Expr]:
    """Answer the part "annuity". Return the annuity, the pure endowment, and the annuity from rounded factors."""
    age, end, years = g.x + g.t, g.x + g.n, g.n - g.t
    table = FINER_TABLE.excerpt(w, g.delta, [age, end], [SURVIVORS, FORCE_OF_MORTALITY, ANNUITY])
    survives = table[SURVIVORS, end] / table[SURVIVORS, age]
    deferred = w.step(pure_endowment(age, years), exp(-g.delta * years) * survives, FACTOR, Text(
        "Au temps <<t>>, la période de sélection est passée. On actualise la survie jusqu'à l'échéance.",
        "At time <<t>> the select period is over. Discount survival to maturity.",
    ))
    yearly = w.step(annuity_due(age, years), table[ANNUITY, age] - deferred * table[ANNUITY, end], FACTOR, Text(
        "La rente temporaire est la rente viagère, moins sa partie qui suit l'échéance.",
        "The temporary annuity is the whole life annuity, less the part of it that follows maturity.",
    ))
    now, then = g.delta + table[FORCE_OF_MORTALITY, age], g.delta + table[FORCE_OF_MORTALITY, end]
    third = w.step("D", now - deferred * then, FACTOR, Text(
        r"Le troisième terme de Woolhouse est le douzième de $D$ : la force $\delta + \mu$ au départ, moins sa "
        "valeur actualisée à l'échéance.",
        r"Woolhouse's third term is a twelfth of $D$: the force $\delta + \mu$ at the start, less its discounted "
        "value at maturity.",
    ))
    annuity = w.answer("annuity", yearly - (1 - deferred) / 2 - third / 12, Text(
        "La formule de Woolhouse retranche deux corrections de la rente annuelle.",
        "Woolhouse's formula takes two corrections off the yearly annuity.",
    ), mistakes={ANNUAL_FOR_CONTINUOUS: yearly, WHOLE_LIFE_CORRECTION: yearly - 0.5 - now / 12})

    two_terms = yearly - (1 - deferred) / 2
    uniform = annuity_under_udd(yearly, exp(g.delta) - 1, math.inf, deferred)
    for_life, after = (as_rounded(w, table[ANNUITY, x] - 0.5 - force / 12) for x, force in ((age, now), (end, then)))
    by_hand = for_life - as_rounded(w, as_rounded(w, exp(-g.delta * years)) * as_rounded(w, survives)) * after
    w.also(annuity, mistakes={THIRD_TERM_LEFT_OUT: two_terms, UDD_FOR_WOOLHOUSE: uniform}, routes=[by_hand])
    # At these ages, mortality's share of the third term is lost in the rounding, and UDD differs by no more.
    w.immaterial(table[FORCE_OF_MORTALITY, age], table[FORCE_OF_MORTALITY, end], UDD_FOR_WOOLHOUSE)
    return annuity, deferred, by_hand


def solve(g: Givens, w: Work) -> None:
    w.require(2 <= g.t < g.n, Text(
        "La durée (t) doit suivre la période de sélection et précéder l'échéance : 2 ≤ t < n.",
        "The duration (t) must follow the select period and come before maturity: 2 ≤ t < n.",
    ))
    steps = round((g.n - g.t) / g.h.value)
    w.require(steps <= MOST_STEPS and abs(steps * g.h.value - (g.n - g.t)) < 1e-9, Text(
        f"Le pas (h) doit diviser n − t en un nombre entier de pas, {MOST_STEPS} au plus.",
        f"The step (h) must cut n − t into a whole number of steps, {MOST_STEPS} at most.",
    ))
    w.show(timeline := continuous_flows(g.x, [g.t], term=g.n, above=[Event(g.n, g.benefit)]))
    annuity, deferred, by_hand = annuity_by_woolhouse(g, w)
    cover = w.step(endowment(g.x + g.t, g.n - g.t, bar=True), 1 - g.delta * annuity, FACTOR, Text(
        r"L'assurance mixte découle de l'identité $\bar{A} + \delta\,\bar{a} = 1$.",
        r"The endowment insurance follows from the identity $\bar{A} + \delta\,\bar{a} = 1$.",
    ), mistakes={MATURITY_FORGOTTEN: 1 - g.delta * annuity - deferred})
    w.also(cover, mistakes={DISCOUNT_FOR_FORCE: 1 - (1 - exp(-g.delta)) * annuity})
    value = w.answer("v", g.benefit * cover - g.premium * annuity, PROSPECTIVE)
    w.also(value, routes=[g.benefit * as_rounded(w, 1 - g.delta * by_hand) - g.premium * by_hand])
    reserve_by_euler(g, w, steps, value)
    w.strict()
    w.note(Text(
        "L'écart entre les deux réserves au temps <<t>> est l'erreur de la méthode d'Euler, à peu près proportionnelle "
        "au pas.",
        "The gap between the two reserves at time <<t>> is the error of Euler's method, roughly in proportion to the "
        "step.",
    ))
    curve = reserve_curve(SELECT, g.delta, g.x, term=g.n, death_benefit=g.benefit, maturity_benefit=g.benefit,
        premium=g.premium, premium_frequency=math.inf, benefit_frequency=math.inf)
    w.note(with_results(w, timeline, {g.t: value}))
    w.note(reserve_chart(curve, g.n, [g.t], step=None))


def near_equivalence(g: Givens) -> Choices:
    saving = 100 * round(g.benefit * (g.delta / math.expm1(g.delta * g.n) + 0.002) / 100)
    return between(saving - 200, saving + 200, 100)


EXERCISE = Exercise(
    id="7.17",
    topic=CONTINUOUS_RESERVES,
    title=Text("Assurance mixte continue : Woolhouse et Euler", "Continuous endowment insurance: Woolhouse and Euler"),
    difficulty=3,
    minutes=30,
    givens={
        "x": Given(30, AGE, between(30, 50)),
        "n": Given(20, YEARS, one_of(15, 20, 25)),
        "benefit": Given(100_000, MONEY, between(100_000, 300_000, 50_000), "b"),
        "delta": Given(0.04, FORCE, between(0.035, 0.065, 0.005), r"\delta"),
        "premium": Given(2500, MONEY, near_equivalence, "P"),
        # At a lower force, half a year's step by Euler's method is within the tolerance of the exact reserve.
        "h": Given(0.05, DURATION, lambda g: one_of(0.5, 1) if g.delta >= 0.05 else 1, "h", limits=(0.001, 10)),
        "t": Given(10, YEARS, lambda g: between(g.n - 4, g.n - 3) if g.h == 1 else g.n - 2),
    },
    statement=Text(
        "Une assurance mixte <<n>> ans est émise à une personne de <<x>> ans qui vient d'être sélectionnée. La "
        "prestation $b$ de <<benefit>> est versée au moment du décès, ou à l'échéance. La prime est payable de façon "
        "continue, au taux annuel $P$ de <<premium>>. Il n'y a pas de frais, et la force d'intérêt est "
        r"$\delta = <<delta>>$.",
        "A <<n>>-year endowment insurance is issued to a life aged <<x>> who has just been selected. The benefit $b$ "
        "of <<benefit>> is paid at the moment of death, or at maturity. The premium is paid continuously, at the "
        r"annual rate $P$ of <<premium>>. There are no expenses, and the force of interest is $\delta = <<delta>>$.",
    ) + SELECT.mortality + Text(
        "Passé la période de sélection, elle rejoint la table ultime, dont la force de mortalité est "
        r"$\mu_y = 0.00022 + 0.0000027 \times 1.124^y$ à l'âge $y$." "\n\n"
        "Pour la méthode d'Euler, le pas en années est $h = <<h>>$. Sur chaque pas, de $s$ à $s+h$, évaluez "
        r"l'équation de Thiele au début : avec la réserve ${}_sV$ et la force $\mu_{<<x>>+s}$.",
        "Once the select period is over, it joins the ultimate table, whose force of mortality is "
        r"$\mu_y = 0.00022 + 0.0000027 \times 1.124^y$ at age $y$." "\n\n"
        "For Euler's method, the step in years is $h = <<h>>$. On each step, from $s$ to $s+h$, evaluate Thiele's "
        r"equation at the start: with the reserve ${}_sV$ and the force $\mu_{<<x>>+s}$.",
    ),
    parts=[
        Part("annuity", FACTOR, continuous_annuity("<<x + t>>", "<<n - t>>"), Text(
            "Par la formule de Woolhouse à trois termes, calculez la valeur au temps <<t>> d'une rente continue de 1 "
            "par année, payable jusqu'au décès ou à l'échéance.",
            "By Woolhouse's formula with three terms, find the value at time <<t>> of a continuous annuity of 1 a "
            "year, paid until death or maturity.",
        ), 5),
        Part("v", MONEY, reserve("<<t>>"), Text(
            "Calculez la réserve prospective au temps <<t>>, avec la formule de Woolhouse à trois termes.",
            "Find the prospective reserve at time <<t>>, using Woolhouse's formula with three terms.",
        )),
        Part("v_one_step", MONEY, reserve("<<n - h>>"), EULER + Text("<<n - h>>.", "<<n - h>>.")),
        Part("v_euler", MONEY, reserve("<<t>>", r"\text{Euler}"), EULER + Text("<<t>>.", "<<t>>.")),
    ],
    solve=solve,
    errata=[
        Erratum(Text(
            r"La rente y vaut $6.964768$, car les rentes annuelles sont lues dans une table à $5\,\%$ alors que "
            r"$\delta = 4\,\%$. De plus, le troisième terme de Woolhouse a un mauvais signe : sa valeur à l'échéance "
            "se retranche de celle du départ.",
            r"The annuity is given as $6.964768$, because the yearly annuities are read from a table at $5\%$ while "
            r"$\delta = 4\%$. Woolhouse's third term also has a wrong sign: its value at maturity comes off the one "
            "at the start.",
        ), "annuity", 6.964768),
        Erratum(Text(
            "L'énoncé donne une prestation dix fois trop petite : elle est de <<benefit>>. Le premier pas d'Euler est "
            "imprimé avec un point décimal, qui le divise par mille.",
            "The statement has a benefit ten times too small: it is <<benefit>>. The first Euler step is printed with "
            "a decimal point, which divides it by a thousand.",
        ), "v_one_step", 99.676),
    ],
)
