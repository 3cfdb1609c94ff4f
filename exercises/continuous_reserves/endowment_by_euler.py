"""A continuous endowment insurance: its reserve by Woolhouse's formula, then by Euler's method from the term."""

import math

from exercises import (
    AGE, DURATION, FACTOR, FORCE, MONEY, YEARS, Erratum, Event, Exercise, Expr, Given, Givens, Mistake, Part, Text,
    Work, between, bind, computed, exp, number, one_of,
)
from exercises.engine.givens import Choices
from exercises.shared.continuous import ANNUAL_FOR_CONTINUOUS, AT_DEATH, PAID_CONTINUOUSLY
from exercises.shared.life_tables import ANNUITY, FORCE_OF_MORTALITY, SELECT, SURVIVORS, ULTIMATE
from exercises.shared.notation import annuity_due, continuous_annuity, endowment, mu, pure_endowment, reserve
from exercises.shared.reserves import PROSPECTIVE, cash_flows, lazy_policy, reserve_chart, with_results
from exercises.topics import CONTINUOUS_RESERVES

MOST_STEPS_BY_HAND = 6
MOST_STEPS = 2000

MATURITY_FORGOTTEN = Mistake("maturity_forgotten", Text(
    "Vous avez oublié le capital versé à l'échéance. Une assurance mixte le paie aux survivants : à cette date, la "
    "réserve est égale à ce capital, et non à zéro.",
    "You left out the sum paid at maturity. An endowment insurance pays it to the survivors: at that date the reserve "
    "equals that sum, not zero.",
))
WHOLE_LIFE_CORRECTION = Mistake("whole_life_correction", Text(
    "Vous avez appliqué la formule de Woolhouse d'une rente viagère. Une rente temporaire est une différence de deux "
    "rentes : chaque correction se retranche aussi à l'échéance, pondérée par le capital différé.",
    "You used Woolhouse's formula for a whole life annuity. A temporary annuity is a difference of two annuities: each "
    "correction also comes off at the term, weighted by the pure endowment.",
))
STEP_OF_A_YEAR = Mistake("step_forgotten", Text(
    "Vous n'avez pas multiplié par le pas $h$. La prime et les forces sont des taux annuels.",
    "You did not multiply by the step $h$. The premium and the forces are annual rates.",
))
LATER_END = Mistake("derivative_at_later_end", Text(
    "Vous avez évalué la dérivée à la fin du pas, où la réserve est connue. L'énoncé la demande au début : la réserve "
    "cherchée figure alors des deux côtés, et il faut l'isoler.",
    "You took the derivative at the end of the step, where the reserve is known. The statement asks for it at the "
    "start: the reserve sought is then on both sides, and must be solved for.",
))

MAKEHAM = Text(
    "La force de mortalité se prend au début du pas. La période de sélection est passée.",
    "The force of mortality is taken at the start of the step. The select period is over.",
)
INFLOW = Text(
    "Pendant ce pas, les primes moins les prestations espérées apportent $F_<<k>>$.",
    "Over this step, the premiums less the expected benefits bring in $F_<<k>>$.",
)
FIRST_STEP = Text(
    r"À l'échéance, la réserve est le capital $b$. Sur un pas, l'équation de Thiele dit qu'elle croît de "
    r"$h\,[\delta V + P - \mu\,(b - V)]$, où $V$ est la réserve du début du pas. On isole $V$.",
    r"At maturity the reserve is the sum $b$. Over one step, Thiele's equation has it grow by "
    r"$h\,[\delta V + P - \mu\,(b - V)]$, where $V$ is the reserve at the start of the step. Solve for $V$.",
)
NEXT_STEP = Text("On recule d'un pas de plus, par la même formule.", "Go back one more step, by the same formula.")
OTHER_STEPS = Text(
    "On répète ce calcul, une ligne de tableur par pas, jusqu'au temps <<t>>.",
    "Repeat that calculation, one spreadsheet row a step, back to time <<t>>.",
)
EULER = Text(
    "Par la méthode d'Euler, à rebours depuis l'échéance, calculez la réserve au temps",
    "By Euler's method, backwards from maturity, find the reserve at time",
)


def by_woolhouse(g: Givens, w: Work) -> Expr:
    age, end, years = g.x + g.t, g.x + g.n, g.n - g.t
    table = ULTIMATE.excerpt(w, g.delta, [age, end], [SURVIVORS, FORCE_OF_MORTALITY, ANNUITY])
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
    third = w.step("C", now - deferred * then, FACTOR, Text(
        r"Le troisième terme de Woolhouse est le douzième de $C$ : la force $\delta + \mu$ au départ, moins sa valeur "
        "actualisée à l'échéance.",
        r"Woolhouse's third term is a twelfth of $C$: the force $\delta + \mu$ at the start, less its discounted value "
        "at maturity.",
    ))
    annuity = w.answer("annuity", yearly - (1 - deferred) / 2 - third / 12, Text(
        "La formule de Woolhouse retranche deux corrections de la rente annuelle.",
        "Woolhouse's formula takes two corrections off the yearly annuity.",
    ), mistakes={ANNUAL_FOR_CONTINUOUS: yearly, WHOLE_LIFE_CORRECTION: yearly - 0.5 - now / 12})
    cover = w.step(endowment(age, years, bar=True), 1 - g.delta * annuity, FACTOR, Text(
        r"L'assurance mixte découle de l'identité $\bar{A} + \delta\,\bar{a} = 1$.",
        r"The endowment insurance follows from the identity $\bar{A} + \delta\,\bar{a} = 1$.",
    ), mistakes={MATURITY_FORGOTTEN: 1 - g.delta * annuity - deferred})
    return w.answer("v", g.benefit * cover - g.premium * annuity, PROSPECTIVE)


def by_euler(g: Givens, w: Work, steps: int) -> None:
    def step_back(k: int, later: Expr) -> tuple[Expr, Expr]:
        age = round(g.x + g.n - k * g.h.value, 9)
        force = w.step(mu(age), 0.00022 + 0.0000027 * number(1.124) ** age, FORCE, MAKEHAM)
        inflow = w.step(f"F_{k}", g.h * (g.premium - g.benefit * force), MONEY, bind(INFLOW, k=k))
        return force, (later - inflow) / (1 + g.h * (g.delta + force))

    force, first = step_back(1, g.benefit)
    mistakes = {MATURITY_FORGOTTEN: first - g.benefit / (1 + g.h * (g.delta + force))}
    if g.h.value != 1:
        mistakes[STEP_OF_A_YEAR] = (g.benefit - g.premium + g.benefit * force) / (1 + g.delta + force)
    else:  # With a shorter step, this one is lost in the rounding.
        mistakes[LATER_END] = g.benefit - g.h * (g.delta * g.benefit + g.premium)
    value = w.answer("v_one_step", first, FIRST_STEP, mistakes=mistakes)

    def remaining_steps(later: float) -> float:
        h, benefit = g.h.value, g.benefit.value
        for k in range(2, steps + 1):
            force = 0.00022 + 0.0000027 * 1.124 ** (g.x + g.n - k * h)
            later = (later - h * (g.premium.value - benefit * force)) / (1 + h * (g.delta.value + force))
        return later

    if steps > MOST_STEPS_BY_HAND:
        w.needs_spreadsheet()
        w.answer("v_euler", computed(remaining_steps, value), OTHER_STEPS)
    elif steps == 1:
        w.answer("v_euler", value, Text("Un seul pas suffit.", "One step is enough."))
    else:
        for k in range(2, steps):
            value = w.step(reserve(g.n - k * g.h.value), step_back(k, value)[1], MONEY, NEXT_STEP)
        w.answer("v_euler", step_back(steps, value)[1], NEXT_STEP)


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
    w.show(timeline := cash_flows(
        g.x, [g.t], term=g.n, benefit=AT_DEATH, premium=PAID_CONTINUOUSLY, above=[Event(g.n, g.benefit)]))
    value = by_woolhouse(g, w)
    by_euler(g, w, steps)
    w.note(Text(
        "L'écart entre les deux réserves au temps <<t>> est l'erreur de la méthode d'Euler, à peu près proportionnelle "
        "au pas.",
        "The gap between the two reserves at time <<t>> is the error of Euler's method, roughly in proportion to the "
        "step.",
    ))
    policy = lazy_policy(SELECT, g.delta, g.x, term=g.n, death_benefit=g.benefit, maturity_benefit=g.benefit,
        premium=g.premium, premium_frequency=math.inf, benefit_frequency=math.inf)
    w.note(with_results(w, timeline, {g.t: value}))
    w.note(reserve_chart(lambda t: policy().reserve(t), g.n, [g.t], step=None))


def near_equivalence(g: Givens) -> Choices:
    saving = 100 * round(g.benefit * (g.delta / math.expm1(g.delta * g.n) + 0.002) / 100)
    return between(saving - 200, saving + 200, 100)


EXERCISE = Exercise(
    id="7.17",
    topic=CONTINUOUS_RESERVES,
    title=Text("Mixte continue : Woolhouse et Euler", "Continuous endowment: Woolhouse and Euler"),
    difficulty=3,
    minutes=30,
    givens={
        "x": Given(30, AGE, between(30, 50)),
        "n": Given(20, YEARS, one_of(15, 20, 25)),
        "benefit": Given(100_000, MONEY, between(100_000, 300_000, 50_000), "b"),
        "delta": Given(0.04, FORCE, between(0.03, 0.06, 0.005), r"\delta"),
        "premium": Given(2500, MONEY, near_equivalence, "P"),
        "h": Given(0.05, DURATION, one_of(0.5, 1), "h", limits=(0.001, 10)),
        "t": Given(10, YEARS, lambda g: between(g.n - 4, g.n - 3) if g.h == 1 else g.n - 2),
    },
    statement=Text(
        r"Une assurance mixte <<n>> ans est émise à une personne de <<x>> ans qui vient d'être sélectionnée. Le "
        r"capital $b$ de <<benefit>> est versé au moment du décès, ou à l'échéance. La prime est payable de façon "
        r"continue, au taux annuel $P$ de <<premium>>. Il n'y a pas de frais, et la force "
        r"d'intérêt est $\delta = <<delta>>$.",
        r"A <<n>>-year endowment insurance is issued to a life aged <<x>> who has just been selected. The sum $b$ of "
        r"<<benefit>> is paid at the moment of death, or at maturity. The premium is paid continuously, at the annual "
        r"rate $P$ of <<premium>>. There are no expenses, and the force of interest is $\delta = <<delta>>$.",
    ) + SELECT.mortality + Text(
        r"Passé la sélection, c'est la table ultime : $\mu_y = 0.00022 + 0.0000027 \times 1.124^y$ à l'âge $y$." "\n\n"
        r"Pour la méthode d'Euler, le pas en années est $h = <<h>>$. Sur chaque pas, de $s$ à $s+h$, évaluez "
        r"l'équation de Thiele au début : avec la réserve ${}_sV$ et la force $\mu_{<<x>>+s}$.",
        r"After selection it is the ultimate table: $\mu_y = 0.00022 + 0.0000027 \times 1.124^y$ at age $y$." "\n\n"
        r"For Euler's method, the step in years is $h = <<h>>$. On each step, from $s$ to $s+h$, evaluate Thiele's "
        r"equation at the start: with the reserve ${}_sV$ and the force $\mu_{<<x>>+s}$.",
    ),
    parts=[
        Part("annuity", FACTOR, continuous_annuity("<<x + t>>", "<<n - t>>"), Text(
            "Par la formule de Woolhouse à trois termes, calculez la valeur au temps <<t>> d'une rente continue de 1 "
            "par an, payable jusqu'au décès ou à l'échéance.",
            "By Woolhouse's formula with three terms, find the value at time <<t>> of a continuous annuity of 1 a "
            "year, paid until death or maturity.",
        )),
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
            "L'en-tête donne un capital dix fois trop petit : il est de <<benefit>>. Le premier pas d'Euler est "
            "imprimé avec un point décimal, qui le divise par mille.",
            "The header has a sum insured ten times too small: it is <<benefit>>. The first Euler step is printed with "
            "a decimal point, which divides it by a thousand.",
        ), "v_one_step", 99.676),
    ],
)
