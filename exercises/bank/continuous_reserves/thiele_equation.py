"""Thiele's equation for a policy with expenses, and the reserve's rate of change."""

import math

from exercises import (
    FORCE, FORMULA, MONEY, SHARE, YEARS, Exercise, Expr, Given, Givens, Mistake, Part, Text, Work, between, exp,
)
from exercises.bank.continuous_reserves._continuous_policies import continuous_flows
from exercises.shared.interest import FORCE_OF_INTEREST
from exercises.shared.mistakes.expenses import CLAIM_EXPENSE_FORGOTTEN, EXPENSES_FORGOTTEN
from exercises.shared.mistakes.reserves import RESERVE_NOT_RELEASED
from exercises.shared.notation import mu, reserve
from exercises.shared.reserve_figures import reserve_chart, with_results
from exercises.topics import CONTINUOUS_RESERVES

NO_INTEREST = Mistake("no_interest_on_reserve", Text(
    "Vous avez oublié l'intérêt : la réserve est placée, et rapporte à chaque instant la force d'intérêt.",
    "You left out interest: the reserve is invested, and earns the force of interest at every moment.",
))
PREMIUM_EARNS_INTEREST = Mistake("interest_on_premium_rate", Text(
    "Vous avez fait porter intérêt à la prime, comme dans la récurrence annuelle. Ici, elle arrive peu à peu : à un "
    "instant donné, seule la réserve porte intérêt.",
    "You gave the premium interest, as in the yearly recursion. Here it comes in bit by bit: at any one moment, only "
    "the reserve earns interest.",
))
NO_EXPENSE_AT_ALL = Mistake("thiele_without_expenses", Text(
    "Vous avez écrit l'équation sans aucuns frais. Pour la réserve brute, une fraction de la prime part en frais, et "
    "chaque décès coûte aussi ses frais de règlement.",
    "You wrote the equation with no expenses at all. For the gross reserve, a share of the premium goes in expenses, "
    "and each death also costs its claim expense.",
))
EFFECTIVE_RATE = Mistake("effective_rate_in_thiele", Text(
    r"Vous avez pris le taux effectif $i$. Une dérivée est instantanée : la réserve croît à la force $\delta$.",
    r"You used the effective rate $i$. A derivative is instantaneous: the reserve grows at the force $\delta$.",
))


def solve(g: Givens, w: Work) -> None:
    w.require(g.benefit > 0, Text("La prestation doit être positive.", "The benefit must be above 0."))
    w.show(timeline := continuous_flows(None, [g.t]))
    income = w.step("G^*", g.premium * (1 - g.expense_rate), MONEY, Text(
        "L'assureur ne garde de la prime que ce qui reste après les frais : on note $G^*$ ce taux annuel.",
        "The insurer keeps only what is left of the premium after expenses: call that annual rate $G^*$.",
    ), mistakes={EXPENSES_FORGOTTEN: g.premium})
    claim = g.benefit + g.claim_expense

    def thiele(part: str, held: Expr, force: Expr, why: Text, more: dict[Mistake, Expr]) -> Expr:
        cost = (claim - held) * force
        slope = w.answer(part, g.delta * held + income - cost, why, mistakes={
            RESERVE_NOT_RELEASED: g.delta * held + income - claim * force, NO_INTEREST: income - cost, **more})
        without_claim_expense = g.delta * held - (g.benefit - held) * force
        w.also(slope, mistakes={
            CLAIM_EXPENSE_FORGOTTEN: without_claim_expense + income,
            NO_EXPENSE_AT_ALL: without_claim_expense + g.premium,
            PREMIUM_EARNS_INTEREST: g.delta * (held + income) + income - cost,
            EFFECTIVE_RATE: (exp(g.delta) - 1) * held + income - cost})
        return slope

    thiele("equation", w.variable("V", 0, g.benefit), w.variable("mu", 0.001, 0.05, r"\mu"), Text(
        "À chaque instant, la réserve gagne l'intérêt et la prime nette de frais. Elle paie, au rythme de la force de "
        "mortalité, le montant net au risque : la prestation et ses frais, moins la réserve que le décès libère.",
        "At every moment the reserve gains interest and the premium net of expenses. At the force of mortality it pays "
        "the net amount at risk: the benefit and its expense, less the reserve that the death releases.",
    ), {})
    slope = thiele("slope", g.v, g.mu, Text(
        "L'équation de Thiele (intérêt, plus prime nette de frais, moins coût du montant net au risque) vaut à tout "
        "instant : on y porte la réserve et la force de mortalité du temps <<t>>.",
        "Thiele's equation (interest, plus premium net of expenses, less the cost of the net amount at risk) holds at "
        "every moment: put in the reserve and the force of mortality at time <<t>>.",
    ), {CLAIM_EXPENSE_FORGOTTEN: g.delta * g.v + income - (g.benefit - g.v) * g.mu})
    w.strict("slope")

    def if_force_stays(t: float) -> float:
        force, elapsed = (g.delta + g.mu).value, t - g.t
        return float(g.v.value + slope.value * (math.expm1(force * elapsed) / force if force else elapsed))

    w.note(with_results(w, timeline, {g.t: g.v}))
    w.note(reserve_chart({
        Text("Réserve, si μ restait constante", "Reserve, if μ stayed constant"): if_force_stays,
        Text("Tangente au temps <<t>>", "Tangent at time <<t>>"): lambda t: g.v.value + slope.value * (t - g.t),
    }, g.t + 5, [g.t], start=max(g.t - 5, 0), step=None))


EXERCISE = Exercise(
    id="7.16",
    topic=CONTINUOUS_RESERVES,
    title=Text("Équation de Thiele", "Thiele's equation"),
    difficulty=1,
    minutes=8,
    original=True,
    givens={
        "t": Given(10, YEARS, between(8, 15)),
        "benefit": Given(100_000, MONEY, between(25_000, 100_000, 5000), "b"),
        "claim_expense": Given(200, MONEY, between(250, 600, 50), "E"),
        "premium": Given(2500, MONEY, lambda g: between(0.018 * g.benefit, 0.03 * g.benefit, 50), "G"),
        "expense_rate": Given(0.05, SHARE, between(0.04, 0.1, 0.01), "c"),
        "delta": Given(0.04, FORCE, between(0.03, 0.06, 0.005), r"\delta"),
        "mu": Given(0.003, FORCE, between(0.005, 0.018, 0.001), mu("x+<<t>>")),
        "v": Given(
            30_000, MONEY, lambda g: between(500 * round(g.t * g.premium / 600), 1.2 * g.t * g.premium, 500),
            reserve("<<t>>"), limits=(-1e12, 1e12)),
    },
    statement=Text(
        r"Une assurance vie entière, émise à une personne d'âge $x$, verse une prestation $b$ de <<benefit>> au moment "
        r"du décès, avec des frais de règlement $E$ de <<claim_expense>>. La prime brute est payable de façon "
        r"continue, au taux annuel $G$ de <<premium>> ; une fraction $c = <<expense_rate>>$ de celle-ci sert à payer "
        "les frais.",
        r"A whole life insurance on a life aged $x$ pays a benefit $b$ of <<benefit>> at the moment of death, with a "
        r"claim expense $E$ of <<claim_expense>>. The gross premium is paid continuously, at the annual rate $G$ of "
        r"<<premium>>; a share $c = <<expense_rate>>$ of it goes in expenses.",
    ) + FORCE_OF_INTEREST,
    parts=[
        Part("equation", FORMULA, r"\frac{dV}{dt}", Text(
            "Écrivez l'équation de Thiele de ce contrat : donnez la dérivée de la réserve brute en fonction de la "
            r"réserve $V$ et de la force de mortalité $\mu$ du moment, avec les valeurs numériques des autres données.",
            r"Write Thiele's equation for this policy: give the derivative of the gross reserve in terms of the "
            r"reserve $V$ and the force of mortality $\mu$ at that moment, with numbers for all else.",
        )),
        Part("slope", MONEY, "{}_{<<t>>}V'", Text(
            r"Au temps <<t>>, la réserve brute ${}_{<<t>>}V$ est de <<v>> et $\mu_{x+<<t>>} = <<mu>>$. Calculez le "
            r"taux d'accroissement instantané de la réserve, par année.",
            r"At time <<t>> the gross reserve ${}_{<<t>>}V$ is <<v>> and $\mu_{x+<<t>>} = <<mu>>$. Find the reserve's "
            r"instantaneous rate of change, per year.",
        )),
    ],
    solve=solve,
)
