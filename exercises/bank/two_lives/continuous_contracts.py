"""Continuous annuities and insurances on the two statuses, at constant forces."""

from exercises import (
    FACTOR, FORCE, MONEY, YEARS, Exercise, Expr, Given, Givens, Mistake, Part, Text, Work, between, exp,
)
from exercises.bank.two_lives._mistakes import (
    DISCOUNTED_TWICE, FORCES_MULTIPLIED, OVERLAP_COUNTED_TWICE, STATUSES_SWAPPED, VALUES_MULTIPLIED,
    WRONG_PREMIUM_STATUS,
)
from exercises.bank.two_lives._statuses import (
    CONSTANT_FORCES, CONSTANT_FORCES_STATED, JOINT, JOINT_FORCE, LAST, PREMIUMS_WHILE_BOTH_LIVE, SAME_TWO_DEATHS,
    annuity_at_constant_force, independent_couple,
)
from exercises.shared.mistakes.valuation import NO_DISCOUNT, TERM_IGNORED
from exercises.shared.notation import continuous_annuity, insurance, mu
from exercises.topics import TWO_LIVES

SURVIVORS_PAID_TOO = Mistake("survivors_paid_too", Text(
    r"Vous avez évalué une assurance mixte : la relation $\bar{A} = 1 - \delta\,\bar{a}$, avec une rente temporaire, "
    "compte aussi un paiement à l'échéance si les deux vivent. Ici, seul un décès donne lieu à un paiement.",
    r"You valued an endowment insurance: with a temporary annuity, the relation $\bar{A} = 1 - \delta\,\bar{a}$ also "
    "counts a payment at the end of the term if both are alive. Here only a death brings a payment.",
))


def solve(g: Givens, w: Work) -> None:
    w.show(independent_couple(g))
    force = w.step(mu(JOINT), g.mu_x + g.mu_y, FORCE, JOINT_FORCE)
    both = w.answer("joint_annuity", 1 / (force + g.delta), Text(
        "Le statut conjoint se comporte comme une seule vie de force constante. La rente est l'intégrale de sa "
        "probabilité de survie actualisée.",
        "The joint-life status behaves as one life with a constant force. The annuity is the integral of its "
        "discounted survival probability.",
    ), via=r"\int_0^\infty e^{-(\mu_{xy} + \delta)t}\,dt",
        mistakes={DISCOUNTED_TWICE: 1 / (force + 2 * g.delta), NO_DISCOUNT: 1 / force})
    term = w.answer("joint_term", force * both * (1 - exp(-(force + g.delta) * g.n)), Text(
        "On actualise la densité du premier décès, puis on l'intègre jusqu'à l'échéance.",
        "Discount the density of the first death, then integrate it to the end of the term.",
    ), via=r"\int_0^{<<n>>} \mu_{xy}\,e^{-(\mu_{xy} + \delta)t}\,dt",
        mistakes={TERM_IGNORED: force * both, NO_DISCOUNT: 1 - exp(-force * g.n),
            DISCOUNTED_TWICE: force * both * (1 - exp(-(force + 2 * g.delta) * g.n))})

    on_x = annuity_at_constant_force(w, "x", g.mu_x, g.delta)
    on_y = annuity_at_constant_force(w, "y", g.mu_y, g.delta)
    either = w.answer("last_annuity", on_x + on_y - both, SAME_TWO_DEATHS, mistakes={
        OVERLAP_COUNTED_TWICE: on_x + on_y, NO_DISCOUNT: 1 / g.mu_x + 1 / g.mu_y - both})
    cover = w.answer("last_insurance", 1 - g.delta * either, Text(
        r"La relation $\bar{A} = 1 - \delta\,\bar{a}$ vaut pour tout statut, même si sa force n'est pas constante.",
        r"The relation $\bar{A} = 1 - \delta\,\bar{a}$ holds for any status, even one whose force is not constant.",
    ), routes=[g.mu_x * on_x + g.mu_y * on_y - force * both],
        mistakes={VALUES_MULTIPLIED: g.mu_x * on_x * g.mu_y * on_y, STATUSES_SWAPPED: force * both})
    premium = w.answer("premium", g.benefit * cover / both, PREMIUMS_WHILE_BOTH_LIVE,
        mistakes={WRONG_PREMIUM_STATUS: g.benefit * cover / either})

    def insured(dying: Expr) -> Expr:
        decay: Expr = dying + g.delta
        return dying / decay * (1 - exp(-decay * g.n))

    reach = exp(-(force + g.delta) * g.n)
    w.also(term, routes=[1 - g.delta * both * (1 - reach) - reach], mistakes={
        SURVIVORS_PAID_TOO: insured(force) + reach, OVERLAP_COUNTED_TWICE: insured(g.mu_x) + insured(g.mu_y),
        VALUES_MULTIPLIED: insured(g.mu_x) * insured(g.mu_y)})
    w.also(either, mistakes={FORCES_MULTIPLIED: 1 / (g.mu_x * g.mu_y + g.delta)})
    w.also(premium, routes=[g.benefit * (1 - g.delta * either) / both])
    w.strict()


EXERCISE = Exercise(
    id="L5",
    topic=TWO_LIVES,
    title=Text("Rentes et assurances continues sur deux vies", "Continuous annuities and insurances on two lives"),
    difficulty=2,
    minutes=15,
    original=True,
    givens={
        **CONSTANT_FORCES,
        "n": Given(10, YEARS, between(5, 20, 5)),
        "benefit": Given(100_000, MONEY, between(50_000, 500_000, 50_000), "b"),
    },
    statement=CONSTANT_FORCES_STATED + Text(
        "Les rentes et les primes sont versées de façon continue, et les prestations au moment du décès.",
        "Annuities and premiums are paid continuously, and benefits at the moment of death.",
    ),
    parts=[
        Part("joint_annuity", FACTOR, continuous_annuity(JOINT), Text(
            "Calculez la valeur présente actuarielle d'une rente de 1 par année versée jusqu'au premier décès.",
            "Find the actuarial present value of an annuity of 1 a year paid until the first death.")),
        Part("joint_term", FACTOR, insurance(JOINT, "<<n>>", bar=True), Text(
            "Calculez la valeur présente actuarielle de 1 versé au premier décès, s'il survient d'ici <<n>> ans.",
            "Find the actuarial present value of 1 paid on the first death, if it occurs within <<n>> years."), 5),
        Part("last_annuity", FACTOR, continuous_annuity(LAST), Text(
            "Calculez la valeur présente actuarielle d'une rente de 1 par année versée jusqu'au second décès.",
            "Find the actuarial present value of an annuity of 1 a year paid until the second death.")),
        Part("last_insurance", FACTOR, insurance(LAST, bar=True), Text(
            "Calculez la valeur présente actuarielle de 1 versé au second décès, peu importe quand il survient.",
            "Find the actuarial present value of 1 paid on the second death, whenever it occurs."), 5),
        Part("premium", MONEY, "P", Text(
            "Une assurance vie entière verse une prestation $b$ de <<benefit>> au second décès. Calculez le taux "
            "annuel de sa prime nette nivelée, payable jusqu'au premier décès.",
            "A whole life insurance pays a benefit $b$ of <<benefit>> on the second death. Find the annual rate of "
            "its net level premium, payable until the first death.")),
    ],
    solve=solve,
)
