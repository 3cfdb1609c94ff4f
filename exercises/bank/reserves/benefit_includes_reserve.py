"""A death benefit of a fixed sum plus the reserve: the recursion needs no survival probability."""

from exercises import (
    AGE, FACTOR, MONEY, PROBABILITY, RATE, Event, Exercise, Expr, Given, Givens, Mistake, Part, Table, Text, Work,
    between, number, total,
)
from exercises.bank.reserves._yearly_policies import NET_PREMIUMS_TO_MATURITY, require_survivors
from exercises.shared.interest import RATE_OF_INTEREST, discount_factor
from exercises.shared.mistakes.valuation import ANNUITY_IMMEDIATE
from exercises.shared.notation import q, reserve
from exercises.shared.reserve_figures import cash_flows, reserve_chart, with_results
from exercises.shared.reserves import NET_PREMIUM_PART, RESERVE_TIMING, ZERO_AT_ISSUE, reserve_part
from exercises.topics import RESERVES

RESERVE_NOT_PAID = Mistake("reserve_not_paid", Text(
    "Vous avez traité le contrat comme si le décès ne coûtait que $b$. La réserve est versée aussi : les décédés ne "
    "laissent rien aux survivants, et aucune probabilité de survie n'intervient.",
    "You treated the policy as if a death cost only $b$. The reserve is paid too: those who die leave nothing to the "
    "survivors, and no probability of survival enters.",
))
DIVIDED_BY_P = Mistake("divided_by_p", Text(
    "Vous avez divisé par la probabilité de survie. Ici, la réserve de fin d'année est due à tous, vivants ou décédés.",
    "You divided by the probability of survival. Here the year-end reserve is owed to everyone, alive or dead.",
))
OPENING_RESERVE_PAID = Mistake("opening_reserve_paid", Text(
    "Vous avez ajouté la réserve du début de l'année. Le contrat verse celle de la fin de l'année du décès.",
    "You added the reserve at the start of the year. The policy pays the one at the end of the year of death.",
))
MATURITY_FOR_RESERVE = Mistake("maturity_for_reserve", Text(
    "Vous avez versé $b + M$ à chaque décès. Le contrat ajoute à $b$ la réserve de fin d'année, qui n'atteint $M$ qu'à "
    "l'échéance.",
    "You paid $b + M$ on every death. The policy adds to $b$ the year-end reserve, which reaches $M$ only at maturity.",
))
LIFE_ANNUITY_FOR_CERTAIN = Mistake("life_annuity_for_certain", Text(
    "Vous avez pondéré les primes par la survie, mais non le reste. Comme la réserve est versée au décès, la survie "
    "disparaît de toute l'équation : les primes forment une rente certaine.",
    "You weighted the premiums by survival, but not the rest. As the reserve is paid on death, survival drops out of "
    "the whole equation: the premiums are an annuity-certain.",
))

NO_SURVIVAL = Text(
    r"La réserve de fin d'année est due que l'assuré vive ou meure ; seul $b$ dépend du décès : "
    r"$$({}_kV + P)(1 + i) = {}_{k+1}V + b\,q_{x+k}$$ "
    "Actualisons ces trois égalités à l'émission et additionnons-les : les réserves intermédiaires s'annulent. Les "
    "primes, en rente certaine, paient donc le capital $M$ et le coût $C$ des décès, actualisé sans survie.",
    r"The year-end reserve is owed whether the insured lives or dies; only $b$ depends on death: "
    r"$$({}_kV + P)(1 + i) = {}_{k+1}V + b\,q_{x+k}$$ "
    "Discount these three equations to issue and add them: the reserves in between cancel. So the premiums, as an "
    "annuity-certain, pay for the sum $M$ and the cost $C$ of the deaths, discounted without survival.",
)


def solve(g: Givens, w: Work) -> None:
    require_survivors(w, g.q)
    w.strict()
    w.show(Table(["$x$", "$q_x$"], [[g.x + k, dies] for k, dies in enumerate(g.q)]))
    on_death = Text("<<benefit>> + réserve, si décès", "<<benefit>> + reserve, on death")
    at_term = Event(3, Text("<<maturity>> si survie", "<<maturity>> on survival"))
    w.show(flows := cash_flows(g.x, [1, 2], term=3, benefit=on_death, above=[at_term]))

    v = discount_factor(w, g.i)
    cost = w.step("C", total(g.benefit * v**year * dies for year, dies in enumerate(g.q, 1)), MONEY, NO_SURVIVAL)
    annuity = w.step(r"\ddot{a}_{\angl{3}}", 1 + v + v**2, FACTOR, Text(
        "La rente certaine compte trois paiements de début d'année.",
        "The annuity-certain has three payments, each at the start of a year.",
    ), mistakes={ANNUITY_IMMEDIATE: v + v**2 + v**3})
    alive = [1, 1 - g.q[0], (1 - g.q[0]) * (1 - g.q[1])]
    term_insurance = total(v ** (k + 1) * alive[k] * g.q[k] for k in range(3))
    life_annuity = total(v**k * alive[k] for k in range(3))
    ordinary = term_insurance * g.benefit + g.maturity * v**3 * alive[2] * (1 - g.q[2])
    premium = w.answer("premium", (g.maturity * v**3 + cost) / annuity, Text(
        "La réserve part de 0 et doit atteindre $M$ à l'échéance, ce qui fixe la prime.",
        "The reserve starts at 0 and must reach $M$ at maturity, which fixes the premium.",
    ), mistakes={RESERVE_NOT_PAID: ordinary / life_annuity})
    w.also(premium, mistakes={
        MATURITY_FOR_RESERVE: (ordinary + g.maturity * term_insurance) / life_annuity,
        LIFE_ANNUITY_FOR_CERTAIN: (g.maturity * v**3 + cost) / life_annuity,
    })
    # The same recursion, back from maturity.
    backwards = [(g.maturity + g.benefit * g.q[2]) * v - premium]
    backwards.insert(0, (backwards[0] + g.benefit * g.q[1]) * v - premium)

    def year(k: int, opening: Expr, why: Text) -> Expr:
        dies = g.q[k - 1]
        value = (opening + premium) * (1 + g.i) - g.benefit * dies
        closing = w.answer(f"v{k}", value, why, mistakes={DIVIDED_BY_P: value / (1 - dies)})
        w.also(closing, mistakes={RESERVE_NOT_PAID: value / (1 - dies)}, routes=[backwards[k - 1]])
        return closing

    at_issue = number(0, reserve(0))
    first = year(1, at_issue, ZERO_AT_ISSUE + Text(
        "On accumule la prime et l'on retranche le coût espéré de $b$, sans diviser par la probabilité de survie.",
        "Accumulate the premium and take off the expected cost of $b$, with no division by the survival probability."))
    second = year(2, first, Text(
        "On refait le calcul pour la deuxième année.", "Do the same for the second year."))
    paid = w.answer("death_benefit", g.benefit + second, Text(
        "Un décès de la deuxième année est réglé au temps 2, avec la réserve de cette date.",
        "A death in the second year is settled at time 2, with the reserve at that date.",
    ), mistakes={OPENING_RESERVE_PAID: g.benefit + first})
    w.also(paid, mistakes={MATURITY_FOR_RESERVE: g.benefit + g.maturity})

    w.note(with_results(w, flows, {1: first, 2: second}, premium))
    w.note(reserve_chart(lambda t: (at_issue, first, second, g.maturity)[round(t)].value, 3, [1, 2]))


EXERCISE = Exercise(
    id="R3",
    topic=RESERVES,
    title=Text("Prestation de décès qui comprend la réserve", "A death benefit that includes the reserve"),
    difficulty=3,
    minutes=15,
    original=True,
    givens={
        "x": Given(65, AGE, between(62, 75)),
        "benefit": Given(10_000, MONEY, between(10_000, 100_000, 5000), "b"),
        "maturity": Given(10_000, MONEY, lambda g: between(5000, g.benefit, 5000), "M"),
        "i": Given(0.05, RATE, between(0.03, 0.07, 0.005), "i"),
        "q": Given([0.02, 0.025, 0.03], PROBABILITY, between(0.015, 0.04, 0.001, ordered=True), q("<<x + k>>")),
    },
    statement=Text(
        "Un contrat de 3 ans est émis à <<x>> ans. En cas de survie, il verse à l'échéance un capital $M$ de "
        "<<maturity>>. En cas de décès, il verse à la fin de l'année une somme $b$ de <<benefit>>, plus la réserve "
        "qu'aurait un survivant à cette date (soit $M$ la troisième année).",
        "A 3-year policy is issued at age <<x>>. On survival it pays a sum $M$ of <<maturity>> at maturity. On death "
        "it pays, at the end of the year, an amount $b$ of <<benefit>> plus the reserve that a survivor would have at "
        "that date (which is $M$ in the third year).",
    ) + NET_PREMIUMS_TO_MATURITY + RATE_OF_INTEREST + RESERVE_TIMING,
    parts=[
        NET_PREMIUM_PART,
        reserve_part("v1", 1),
        reserve_part("v2", 2),
        Part("death_benefit", MONEY, "b_2", Text(
            "Calculez le montant total versé pour un décès survenu la deuxième année.",
            "Find the total amount paid for a death in the second year.")),
    ],
    solve=solve,
)
