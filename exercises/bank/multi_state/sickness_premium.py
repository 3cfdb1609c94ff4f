"""The continuous premium for death and sickness benefits, from probabilities that are sums of exponentials."""

import math

from exercises import (
    FACTOR, FORCE, FORMULA, MONEY, YEARS, Erratum, Exercise, Expr, Given, Givens, Mistake, Part, Text, Work, between,
    bind, exp, number,
)
from exercises.bank.multi_state._models import SICKNESS_FORCES, SICKNESS_MODEL, sickness_diagram
from exercises.shared.interest import FORCE_OF_INTEREST
from exercises.shared.mistakes.states import ACTIVE_DEATHS_ONLY, ANNUITY_AS_LUMP_SUM, DISABLED_PAY, PAID_IN_EVERY_STATE
from exercises.shared.mistakes.valuation import NO_DISCOUNT, TERM_IGNORED
from exercises.shared.notation import present_value
from exercises.shared.phrases import EQUIVALENCE, ON_THE_SHEET
from exercises.shared.states import two_stays
from exercises.topics import MULTI_STATE

WHILE_ACTIVE, WHILE_SICK = r"\bar{a}^{aa}", r"\bar{a}^{am}"

BENEFIT_AS_ANNUITY = Mistake("benefit_as_annuity", Text(
    "Vous avez traité la prestation de décès comme une rente. Elle n'est versée que lors d'une transition : il faut "
    "la multiplier par la force de cette transition.",
    "You treated the death benefit as an annuity. It is paid only on a transition, so it is multiplied by the force "
    "of that transition.",
))

PROBABILITIES = (
    r"$${}_{t}p_x^{aa} = c_1\,e^{-r_1 t} + c_2\,e^{-r_2 t}$$"
    r"$${}_{t}p_x^{am} = k\,\left(e^{-r_1 t} - e^{-r_2 t}\right)$$"
)
SOLUTION = Text(
    "Les équations de Kolmogorov ont pour solution :" + PROBABILITIES,
    "Kolmogorov's equations have the solution:" + PROBABILITIES,
)
INTEGRAL = Text(
    "Une rente est l'intégrale d'une probabilité actualisée. Notons $I_<<j>>$ celle de l'exponentielle en $r_<<j>>$.",
    "An annuity is the integral of a discounted probability. Let $I_<<j>>$ be that of the exponential in $r_<<j>>$.",
)


def printed_constants(g: Givens, w: Work) -> list[Expr]:
    """Print the solution of Kolmogorov's equations, and return its rates r1 < r2 and its weights c1, c2 and k.

    The rates are the generator's eigenvalues with their signs changed.
    """
    out_of_a, out_of_m = (g.mu_am + g.mu_ad).value, (g.mu_ma + g.mu_md).value
    gap = math.sqrt((out_of_a - out_of_m) ** 2 + 4 * g.mu_am.value * g.mu_ma.value)
    slow, fast = (out_of_a + out_of_m - gap) / 2, (out_of_a + out_of_m + gap) / 2
    w.require(gap > 1e-4 and slow + g.delta.value > 1e-4, Text(
        "Ces forces ne donnent pas deux exponentielles distinctes et décroissantes : augmentez mu_ma ou delta.",
        "These forces do not give two distinct, decaying exponentials: raise mu_ma or delta.",
    ))
    w.show(SOLUTION)
    weight = (fast - out_of_a) / gap
    constants = {"r_1": slow, "r_2": fast, "c_1": weight, "c_2": 1 - weight, "k": g.mu_am.value / gap}
    return [w.printed(name, value, FACTOR, 6) for name, value in constants.items()]


def solve(g: Givens, w: Work) -> None:
    w.show(sickness_diagram(g))
    r1, r2, c1, c2, k = printed_constants(g, w)

    def deaths(active: Expr, sick: Expr) -> tuple[Expr, dict[Mistake, Expr]]:
        of_active = g.death_active * g.mu_ad * active
        wrong = {ACTIVE_DEATHS_ONLY: of_active, BENEFIT_AS_ANNUITY: g.death_active * active + g.death_sick * sick}
        return of_active + g.death_sick * g.mu_md * sick, wrong

    aa, am = w.variable("aa", 5, 15, WHILE_ACTIVE), w.variable("am", 1, 5, WHILE_SICK)
    certain = (1 - exp(-g.delta * g.n)) / g.delta if g.delta.value else g.n
    w.add_up([aa, am], certain, exactly=False)  # less than the annuity-certain
    value, wrong = deaths(aa, am)
    on_death = w.step("D", value, FORMULA, Text(
        "Soit $D$ la valeur des prestations de décès, $b^{ad}$ et $b^{md}$. Dans chaque état, les décès coûtent à "
        "chaque instant la prestation multipliée par la force de mortalité : c'est une rente versée dans cet état.",
        "Let $D$ be the value of the death benefits, $b^{ad}$ and $b^{md}$. In each state, deaths cost the benefit "
        "times the force of mortality, continuously: this is an annuity paid in that state.",
    ), mistakes=wrong)
    equation = w.answer("equation", (on_death + g.income * am) / aa, Text(
        rf"Les primes valent $P\,{WHILE_ACTIVE}$. Par équivalence, elles couvrent les décès et la rente de "
        "maladie, de $B$ par année.",
        rf"The premiums are worth $P\,{WHILE_ACTIVE}$. By equivalence, they cover deaths and the sickness income "
        "of $B$ a year.",
    ), mistakes={DISABLED_PAY: (on_death + g.income * am) / (aa + am)})

    first, second = (
        w.step(f"I_{j}", (1 - exp(-(g.delta + r) * g.n)) / (g.delta + r), FACTOR, bind(INTEGRAL, j=j),
            via=rf"\int_0^{{<<n>>}} e^{{-\delta t}}\,e^{{-r_{j} t}}\,dt",
            mistakes={NO_DISCOUNT: (1 - exp(-r * g.n)) / r})
        for j, r in ((1, r1), (2, r2)))
    active = w.step(WHILE_ACTIVE, c1 * first + c2 * second, FACTOR, Text(
        "La rente versée à l'actif combine ces intégrales comme ${}_{t}p_x^{aa}$ combine les exponentielles.",
        "The annuity while active combines these integrals as ${}_{t}p_x^{aa}$ combines the exponentials.",
    ))
    sick = w.step(WHILE_SICK, k * (first - second), FACTOR, Text(
        "La rente versée au malade combine ces intégrales comme ${}_{t}p_x^{am}$ combine les exponentielles.",
        "The annuity while sick combines these integrals as ${}_{t}p_x^{am}$ combines the exponentials.",
    ))
    value, wrong = deaths(active, sick)
    death = w.answer("death", value, Text(
        "Pour chaque état, on multiplie la prestation de décès par la force de mortalité et par la rente de l'état.",
        "For each state, multiply the death benefit by the force of mortality and by that state's annuity.",
    ), mistakes=wrong)
    sickness = w.answer("sickness", g.income * sick, Text(
        "La prestation de maladie est une rente de $B$ par année, versée tant que l'assuré est malade.",
        "The sickness benefit is an annuity of $B$ a year, paid while the policyholder is sick.",
    ))
    premium = w.answer("premium", (death + sickness) / active, EQUIVALENCE,
        mistakes={DISABLED_PAY: (death + sickness) / (active + sick)})

    for integral, r in ((first, r1), (second, r2)):
        w.also(integral, mistakes={TERM_IGNORED: 1 / (g.delta + r)})
    w.also(equation, mistakes={ANNUITY_AS_LUMP_SUM: on_death / aa + g.income * g.mu_am})
    w.also(sickness, mistakes={ANNUITY_AS_LUMP_SUM: g.income * g.mu_am * active})
    w.also(premium, mistakes={PAID_IN_EVERY_STATE: (death + sickness) / two_stays(g.delta, number(0), g.n)})
    w.strict()


EXERCISE = Exercise(
    id="2.10",
    topic=MULTI_STATE,
    title=Text("Prime continue d'une assurance décès et maladie", "Continuous premium for death and sickness cover"),
    difficulty=3,
    minutes=20,
    original=True,
    givens={
        **SICKNESS_FORCES,
        "delta": Given(0.05, FORCE, between(0.03, 0.06, 0.005), r"\delta"),
        "n": Given(25, YEARS, between(10, 30, 5)),
        "death_active": Given(20_000, MONEY, between(20_000, 100_000, 10_000), "b^{ad}"),
        "death_sick": Given(30_000, MONEY, lambda g: between(g.death_active + 10_000, 150_000, 10_000), "b^{md}"),
        "income": Given(3000, MONEY, between(3000, 12_000, 1000), "B"),
    },
    statement=SICKNESS_MODEL + Text(
        "\n\n"
        "Une personne active d'âge $x$ souscrit un contrat de <<n>> ans. Au moment du décès, celui-ci verse une "
        "prestation $b^{ad}$ de <<death_active>> si l'assuré était actif, ou $b^{md}$ de <<death_sick>> s'il était "
        "malade. Il verse aussi une rente continue $B$ de <<income>> par année tant que l'assuré est malade. La "
        "prime nivelée, au taux annuel $P$, est payée de façon continue tant qu'il est actif. Tout cesse à "
        "l'échéance.",
        "\n\n"
        "An active life aged $x$ buys a <<n>>-year policy. At the moment of death it pays a benefit $b^{ad}$ of "
        "<<death_active>> if the life was active, or $b^{md}$ of <<death_sick>> if sick. It also pays a continuous "
        "annuity $B$ of <<income>> a year while the life is sick. The level premium, at the annual rate $P$, is paid "
        "continuously while the life is active. Everything stops at the end of the term.",
    ) + FORCE_OF_INTEREST,
    parts=[
        Part("equation", FORMULA, "P", Text(
            f"Soit ${WHILE_ACTIVE}$ et ${WHILE_SICK}$ les valeurs, à l'émission, de rentes continues de 1 par année "
            "versées pendant le contrat, l'une tant que l'assuré est actif, l'autre tant qu'il est malade. Exprimez "
            "$P$ en fonction de ces deux rentes, selon le principe d'équivalence.",
            f"Let ${WHILE_ACTIVE}$ and ${WHILE_SICK}$ be the values at issue of continuous annuities of 1 a year, paid "
            "during the term while the life is active and while it is sick, respectively. Write $P$ in terms of these "
            "two annuities, by the equivalence principle.",
        )),
        Part("death", MONEY, present_value(Text("décès", "death")), Text(
            "Calculez la valeur présente actuarielle des prestations de décès.",
            "Find the actuarial present value of the death benefits.",
        )),
        Part("sickness", MONEY, present_value(Text("maladie", "sickness")), Text(
            "Calculez la valeur présente actuarielle de la prestation de maladie.",
            "Find the actuarial present value of the sickness benefit.",
        )),
        Part("premium", MONEY, "P", Text(
            "Calculez le taux annuel de la prime selon le principe d'équivalence.",
            "Find the annual rate of premium by the equivalence principle.",
        )),
    ],
    solve=solve,
    errata=[Erratum(Text(
        r"Pour une prestation versée à l'entrée dans l'état $j$, la somme porte sur les états de départ $k \ne j$.",
        r"For a benefit paid on entering state $j$, the sum runs over the states of departure $k \ne j$.",
    ), "death", where=ON_THE_SHEET)],
)
