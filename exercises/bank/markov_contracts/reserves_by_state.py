"""A contract with an annuity, a death benefit and a lump sum: premium, reserves by state, retrospective fund."""

from exercises import (
    FACTOR, FORCE, MONEY, YEARS, Chart, Exercise, Expr, Given, Givens, Mistake, Part, Series, Text, Work, between, bind,
    exp,
)
from exercises.bank.markov_contracts._contract import (
    ANNUITY, BEFORE_MATURITY, CONTRACT, COST_IF_DISABLED, DEATH_BENEFIT, DELTA, KEEP_DIGITS, MATURITY,
    MATURITY_PAID_TO_DISABLED, PERMANENT, PERMANENT_FORCES, describe, require_distinct,
)
from exercises.bank.markov_contracts._numerical_model import PermanentContract
from exercises.shared.interest import FORCE_OF_INTEREST
from exercises.shared.mistakes.states import ACTIVE_DEATHS_ONLY, DISABLED_PAY
from exercises.shared.phrases import EQUIVALENCE, TIME
from exercises.shared.reserves import PROSPECTIVE
from exercises.shared.rounding import as_rounded
from exercises.shared.states import ACTIVE, DISABLED, two_stays
from exercises.topics import MARKOV_CONTRACTS

NOT_ACCUMULATED = Mistake("not_accumulated", Text(
    "Vous avez évalué les flux passés au temps 0. Il reste à les accumuler avec intérêt jusqu'à la date demandée.",
    "You valued the past cash flows at time 0. They must still be accumulated with interest to the date asked.",
))
FUND_PER_SURVIVOR = Mistake("fund_per_survivor", Text(
    "Vous avez accumulé avec l'intérêt et la survie, comme pour une réserve rétrospective. Le fonds demandé est "
    "compté par contrat émis : il ne se partage pas entre les actifs.",
    "You accumulated with interest and survival, as for a retrospective reserve. The fund asked for is for each "
    "policy issued: it is not shared among the active lives.",
))
WHOLE_FUND_TO_THE_ACTIVE = Mistake("whole_fund_to_the_active", Text(
    "Vous avez partagé tout le fonds accumulé entre les actifs. Une partie de ce fonds constitue la réserve des "
    "invalides.",
    "You shared the whole accumulated fund among the active lives. Part of that fund is the reserve of the disabled.",
))
ELAPSED_FOR_REMAINING = Mistake("elapsed_for_remaining", Text(
    "Vous avez évalué les flux sur les <<t>> années écoulées. Une réserve prospective porte sur celles qui restent "
    "jusqu'à l'échéance.",
    "You valued the cash flows over the <<t>> years gone by. A prospective reserve covers those left until maturity.",
))

STAYING = Text(
    "On évalue une rente continue de 1 par année, versée pendant au plus <<k>> ans, tant que l'on reste dans l'état "
    "<<j>>.",
    "Value a continuous annuity of 1 a year, paid for at most <<k>> years while the life stays in state <<j>>.",
)
BENEFITS = Text(
    "La valeur $B(<<k>>)$ des prestations futures d'un actif au temps <<k>> compte le coût de chaque état, puis le "
    "capital de survie.",
    "The value $B(<<k>>)$ of an active life's future benefits at time <<k>> counts each state's cost, then the "
    "survival benefit.",
)
ONCE_DISABLED = Text(
    "On évalue ensuite la rente qu'un actif recevra s'il devient invalide. On intègre sur <<k>> ans sa probabilité "
    r"actualisée d'être invalide au temps $u$, soit $\mu_{01}(e^{-\alpha u} - e^{-\beta u})/(\beta - \alpha)$.",
    "Next, value the annuity that an active life will receive if disabled. Integrate over <<k>> years the discounted "
    r"probability of being disabled at time $u$, which is $\mu_{01}(e^{-\alpha u} - e^{-\beta u})/(\beta - \alpha)$.",
)


def solve(g: Givens, w: Work) -> None:
    w.require(g.t < g.n, BEFORE_MATURITY)
    describe(w, g, CONTRACT + KEEP_DIGITS)
    alpha = w.step(r"\alpha", g.mu01 + g.mu02 + g.delta, FORCE, Text(
        "Un paiement réservé aux actifs s'actualise pour l'intérêt et pour les deux sorties de l'état 0, à la force "
        r"totale $\alpha$.",
        "A payment to active lives only is discounted for interest and for both exits from state 0, at the total "
        r"force $\alpha$."))
    beta = w.step(r"\beta", g.mu12 + g.delta, FORCE, Text("De même dans l'état 1.", "Likewise in state 1."))
    require_distinct(w, alpha, beta)
    cost0 = w.step("c_0", g.mu02 * g.benefit, MONEY, Text(
        "Le coût annuel espéré $c_0$ d'un actif est le capital $S$ multiplié par sa force de mortalité.",
        "An active life's expected cost a year, $c_0$, is the sum $S$ times the force of mortality."))
    cost1 = w.step("c_1", g.annuity + g.mu12 * g.benefit, MONEY, COST_IF_DISABLED,
        mistakes={ACTIVE_DEATHS_ONLY: g.annuity})

    def annuities(years: int) -> tuple[Expr, Expr, Expr]:
        a00, a11 = (w.step(rf"\bar{{a}}_{{{j}{j}}}({years})", (1 - exp(-force * years)) / force, FACTOR,
            bind(STAYING, k=years, j=j)) for j, force in enumerate((alpha, beta)))
        a01 = g.mu01 * (a00 - a11) / (beta - alpha)
        return a00, a11, w.step(rf"\bar{{a}}_{{01}}({years})", a01, FACTOR, bind(ONCE_DISABLED, k=years))

    def benefits(time: int, a00: Expr, a01: Expr) -> Expr:
        value = cost0 * a00 + cost1 * a01 + g.maturity * exp(-alpha * (g.n - time))
        result = w.step(f"B({time})", value, MONEY, bind(BENEFITS, k=time))
        to_disabled = g.maturity * g.mu01 * two_stays(alpha, beta, g.n - time)
        w.also(result, mistakes={MATURITY_PAID_TO_DISABLED: value + to_disabled})
        return result

    a00, _, a01 = annuities(g.n)
    value = benefits(0, a00, a01)
    premium = w.answer("premium", value / a00, EQUIVALENCE, mistakes={DISABLED_PAY: value / (a00 + a01)})
    a00, a11, a01 = annuities(g.n - g.t)
    disabled = w.answer("disabled_reserve", cost1 * a11, Text(
        "Un invalide ne paie plus de prime et perd le capital de survie : il ne reste que son coût annuel.",
        "A disabled life pays no more premiums and gets no survival benefit: only the yearly cost is left."))
    active = w.answer("active_reserve", benefits(g.t, a00, a01) - premium * a00, PROSPECTIVE)

    # The annuities over the years gone by, which the solution only reaches at the fund.
    past00, past11 = ((1 - as_rounded(w, exp(-force * g.t))) / force for force in (alpha, beta))
    past01 = g.mu01 * (past00 - past11) / (beta - alpha)
    net = (premium - cost0) * past00 - cost1 * past01
    w.also(disabled, mistakes={DISABLED_PAY: (cost1 - premium) * a11, ELAPSED_FOR_REMAINING: cost1 * past11,
        MATURITY_PAID_TO_DISABLED: cost1 * a11 + g.maturity * exp(-beta * (g.n - g.t))})
    to_active = net - as_rounded(w, g.mu01 * two_stays(alpha, beta, g.t)) * disabled
    w.also(active, routes=[to_active / as_rounded(w, exp(-alpha * g.t))], mistakes={
        WHOLE_FUND_TO_THE_ACTIVE: net * exp(alpha * g.t), ELAPSED_FOR_REMAINING: g.maturity * exp(-alpha * g.t) - net})

    a00, _, a01 = annuities(g.t)
    past = w.step("N", (premium - cost0) * a00 - cost1 * a01, MONEY, Text(
        "On note $N$ la valeur à l'émission des primes moins les prestations des <<t>> premières années.",
        "Write $N$ for the value at issue of the premiums less the benefits of the first <<t>> years."))
    p00 = exp(-(g.mu01 + g.mu02) * g.t)
    p01 = g.mu01 * (p00 - exp(-g.mu12 * g.t)) / (beta - alpha)
    fund = w.answer("fund", exp(g.delta * g.t) * past, Text(
        "On accumule à l'intérêt seul, car le fonds est compté par contrat émis et non par survivant.",
        "Accumulate with interest alone, since the fund is for each policy issued, not for each survivor.",
    ), mistakes={NOT_ACCUMULATED: past}, routes=[p00 * active + p01 * disabled])
    w.also(fund, mistakes={FUND_PER_SURVIVOR: exp(alpha * g.t) * past})
    w.strict()

    w.define(p00=round(p00.value, 6), p01=round(p01.value, 6))
    identity = r"$$F(<<t>>) = P_{00}\,V_0(<<t>>) + P_{01}\,V_1(<<t>>)$$"
    w.note(Text(
        f"À la prime d'équivalence, le fonds égale l'espérance de la réserve :{identity}Les probabilités d'être actif "
        "et invalide au temps <<t>> sont ici $P_{00} = <<p00>>$ et $P_{01} = <<p01>>$. Le passé ne fixe que cette "
        "moyenne, non la réserve de chaque état.",
        f"At the equivalence premium the fund equals the expected reserve:{identity}Here the probabilities of being "
        "active and disabled at time <<t>> are $P_{00} = <<p00>>$ and $P_{01} = <<p01>>$. The past fixes only this "
        "average, not the reserve in each state.",
    ))
    contract = PermanentContract(g, cost0.value, cost1.value)
    curves = [Series(ACTIVE, contract.active_reserve), Series(DISABLED, contract.disabled_reserve)]
    w.note(Chart(Text("Réserve selon l'état", "Reserve by state"), TIME, 0, g.n, curves, marks=[g.t]))


EXERCISE = Exercise(
    id="M4",
    topic=MARKOV_CONTRACTS,
    title=Text("Prime, réserves par état et fonds rétrospectif", "Premium, reserves by state and retrospective fund"),
    difficulty=3,
    minutes=30,
    original=True,
    givens={
        **PERMANENT_FORCES, "delta": DELTA, "annuity": ANNUITY, "benefit": DEATH_BENEFIT, "maturity": MATURITY,
        "n": Given(20, YEARS, between(15, 25, 5)),
        "t": Given(12, YEARS, lambda g: between(g.n // 2 + 1, g.n - 3)),
    },
    statement=PERMANENT + FORCE_OF_INTEREST,
    parts=[
        Part("premium", MONEY, r"\pi", Text(
            "Calculez le taux annuel de la prime.", "Find the annual rate of premium.")),
        Part("disabled_reserve", MONEY, "V_1(<<t>>)", Text(
            "Calculez la réserve au temps <<t>> si l'assuré est alors invalide.",
            "Find the reserve at time <<t>> if the policyholder is then disabled.")),
        Part("active_reserve", MONEY, "V_0(<<t>>)", Text(
            "Calculez la réserve au temps <<t>> si l'assuré est alors actif.",
            "Find the reserve at time <<t>> if the policyholder is then active.")),
        Part("fund", MONEY, "F(<<t>>)", Text(
            "Calculez le fonds espéré au temps <<t>>, par contrat émis : les primes moins les prestations passées, "
            "accumulées avec intérêt.",
            "Find the expected fund at time <<t>> for each policy issued: past premiums less past benefits, "
            "accumulated with interest.")),
    ],
    solve=solve,
)
