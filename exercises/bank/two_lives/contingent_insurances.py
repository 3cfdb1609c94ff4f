"""Insurances on one life that pay according to the order of the two deaths."""

from exercises import FACTOR, MONEY, YEARS, Exercise, Given, Givens, Mistake, Part, Text, Work, between, exp
from exercises.bank.two_lives._mistakes import (
    LIVES_SWAPPED, OTHER_LIFE_IGNORED, OTHER_SURVIVES_THE_TERM, PROBABILITY_TIMES_VALUE, WRONG_PREMIUM_STATUS,
)
from exercises.bank.two_lives._statuses import (
    BOTH_REACH, CONSTANT_FORCES, CONSTANT_FORCES_STATED, JOINT, X_FIRST, X_SECOND, annuity_at_constant_force,
    independent_couple,
)
from exercises.shared.mistakes.valuation import TERM_IGNORED
from exercises.shared.notation import insurance
from exercises.shared.phrases import BENEFITS, EQUIVALENCE
from exercises.topics import TWO_LIVES

ANY_FIRST_DEATH = Mistake("any_first_death", Text(
    "Vous avez payé au premier décès, quel qu'il soit. Seul le décès de $(x)$ donne droit à la prestation : la "
    "survie dépend des deux forces, mais le paiement, de la sienne seulement.",
    "You paid on the first death, whoever dies. Only the death of $(x)$ brings the benefit: survival depends on both "
    "forces, but the payment on that life's force alone.",
))
PAID_AT_FIRST_DEATH = Mistake("paid_at_first_death", Text(
    "Vous avez évalué un paiement fait au décès de $(y)$. C'est bien le même ordre des décès, mais la prestation "
    "n'est versée que plus tard, au décès de $(x)$.",
    "You valued a payment made on the death of $(y)$. The order of the deaths is the same, but the benefit is paid "
    "only later, on the death of $(x)$.",
))
ANY_SECOND_DEATH = Mistake("any_second_death", Text(
    "Vous avez payé au second décès, quel qu'il soit. Rien n'est versé au décès de $(y)$ : il faut que le second "
    "décès soit celui de $(x)$.",
    "You paid on the second death, whoever dies. Nothing is paid on the death of $(y)$: the second death must be that "
    "of $(x)$.",
))


def solve(g: Givens, w: Work) -> None:
    w.show(independent_couple(g))
    decay = g.mu_x + g.mu_y + g.delta
    both = annuity_at_constant_force(w, JOINT, g.mu_x + g.mu_y, g.delta)
    first = w.answer("first", g.mu_x * both, Text(
        "Pour un paiement au temps $t$, les deux doivent vivre jusque-là, puis $(x)$ doit décéder. Sa force, "
        "constante, sort de l'intégrale.",
        "For a payment at time $t$, both must live until then, and $(x)$ must then die. That force is constant, "
        "so it comes out of the integral.",
    ), via=r"\int_0^\infty e^{-\delta t}\,{}_tp_{xy}\,\mu_x\,dt", mistakes={
        OTHER_LIFE_IGNORED: g.mu_x / (g.mu_x + g.delta), ANY_FIRST_DEATH: (g.mu_x + g.mu_y) * both,
        LIVES_SWAPPED: g.mu_y * both})

    deferred = w.step("{}_{<<n>>}E_{xy}", exp(-decay * g.n), FACTOR, BOTH_REACH,
        mistakes={TERM_IGNORED: 0, OTHER_LIFE_IGNORED: exp(-(g.mu_x + g.delta) * g.n)})
    term = w.answer("first_term", first * (1 - deferred), Text(
        "On retranche la garantie qui resterait après l'échéance. Les forces étant constantes, elle vaudrait alors "
        "autant qu'aujourd'hui, si les deux vivent encore.",
        "Take off the cover that would remain after the term. The forces are constant, so it would then be worth as "
        "much as today, if both are still alive.",
    ))

    on_x = annuity_at_constant_force(w, "x", g.mu_x, g.delta)
    second = w.answer("second", g.mu_x * on_x - first, Text(
        r"Le décès de $(x)$ est soit le premier, soit le second. Les deux garanties réunies forment donc une "
        r"assurance vie entière sur $(x)$, qui vaut $\bar{A}_x = \mu_x\,\bar{a}_x$.",
        r"The death of $(x)$ is either the first or the second. So the two covers together are a whole life "
        r"insurance on $(x)$, worth $\bar{A}_x = \mu_x\,\bar{a}_x$.",
    ), routes=[g.mu_y * both * g.mu_x * on_x],
        mistakes={PAID_AT_FIRST_DEATH: g.mu_y * both, LIVES_SWAPPED: g.mu_y / (g.mu_y + g.delta) - first})
    benefits = w.step(BENEFITS, g.benefit_first * first + g.benefit_second * second, MONEY, Text(
        "Chaque montant, $b_1$ si $(y)$ vit encore et $b_2$ sinon, multiplie la valeur de sa garantie.",
        "Each amount, $b_1$ if $(y)$ is still alive and $b_2$ if not, multiplies the value of its cover.",
    ))
    premium = w.answer("premium", benefits / on_x, EQUIVALENCE, mistakes={WRONG_PREMIUM_STATUS: benefits / both})

    x_insured = g.mu_x / (g.mu_x + g.delta)
    w.also(first, mistakes={PROBABILITY_TIMES_VALUE: x_insured * g.mu_x / (g.mu_x + g.mu_y)})
    w.also(term, mistakes={
        OTHER_SURVIVES_THE_TERM: x_insured * (1 - exp(-(g.mu_x + g.delta) * g.n)) * exp(-g.mu_y * g.n)})
    w.also(second, routes=[first * g.mu_y * on_x], mistakes={OTHER_LIFE_IGNORED: x_insured,
        ANY_SECOND_DEATH: x_insured + g.mu_y / (g.mu_y + g.delta) - (g.mu_x + g.mu_y) * both})
    w.also(premium, routes=[(g.benefit_second * x_insured + (g.benefit_first - g.benefit_second) * first) / on_x])
    w.strict()


EXERCISE = Exercise(
    id="L6",
    topic=TWO_LIVES,
    title=Text("Assurances selon l'ordre des décès", "Contingent insurances"),
    difficulty=2,
    minutes=15,
    original=True,
    givens={
        **CONSTANT_FORCES,
        "n": Given(10, YEARS, between(5, 20, 5)),
        "benefit_first": Given(200_000, MONEY, between(100_000, 500_000, 50_000), "b_1"),
        "benefit_second": Given(50_000, MONEY, between(20_000, 80_000, 10_000), "b_2"),
    },
    statement=CONSTANT_FORCES_STATED + Text(
        "Les prestations sont versées au moment du décès de $(x)$.",
        "Benefits are paid at the moment of the death of $(x)$.",
    ),
    parts=[
        Part("first", FACTOR, insurance(X_FIRST, bar=True), Text(
            "Calculez la valeur présente actuarielle de 1 versé au décès de $(x)$, si $(y)$ est alors en vie.",
            "Find the actuarial present value of 1 paid on the death of $(x)$, if $(y)$ is then alive."), 5),
        Part("first_term", FACTOR, rf"\bar{{A}}_{{{X_FIRST}:\angl{{<<n>>}}}}", Text(
            "Calculez la valeur présente actuarielle de 1 versé au décès de $(x)$, s'il survient d'ici <<n>> ans et "
            "que $(y)$ est alors en vie.",
            "Find the actuarial present value of 1 paid on the death of $(x)$, if it occurs within <<n>> years and "
            "$(y)$ is then alive."), 5),
        Part("second", FACTOR, insurance(X_SECOND, bar=True), Text(
            "Calculez la valeur présente actuarielle de 1 versé au décès de $(x)$, s'il survient après celui de $(y)$.",
            "Find the actuarial present value of 1 paid on the death of $(x)$, if it comes after that of $(y)$."), 5),
        Part("premium", MONEY, "P", Text(
            "Au décès de $(x)$, une assurance vie entière verse une prestation $b_1$ de <<benefit_first>> si $(y)$ "
            "est en vie, ou $b_2$ de <<benefit_second>> sinon. Calculez le taux annuel de sa prime nette nivelée, "
            "payable de façon continue tant que $(x)$ vit.",
            "On the death of $(x)$, a whole life insurance pays a benefit $b_1$ of <<benefit_first>> if $(y)$ is "
            "alive, or $b_2$ of <<benefit_second>> if not. Find the annual rate of its net level premium, payable "
            "continuously while $(x)$ lives.")),
    ],
    solve=solve,
)
