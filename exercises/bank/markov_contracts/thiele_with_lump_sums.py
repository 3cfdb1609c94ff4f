"""Thiele's system for two living states, stepped back by Euler's method across the dates of lump sums."""

from exercises import FORMULA, MONEY, YEARS, Exercise, Expr, Given, Givens, Mistake, Part, Text, Work, between, bind
from exercises.bank.markov_contracts._contract import (
    ANNUITY, DEATH_BENEFIT, DELTA, FORCES, MATURITY, MATURITY_PAID_TO_DISABLED, NO_NEW_RESERVE, WITH_RECOVERY, describe,
)
from exercises.bank.markov_contracts._rival_methods import rival_methods
from exercises.shared.interest import FORCE_OF_INTEREST
from exercises.shared.mistakes.reserves import AFTER_PREMIUM, RESERVE_NOT_RELEASED
from exercises.shared.mistakes.states import ONE_EULER_STEP_ONLY
from exercises.topics import MARKOV_CONTRACTS

NO_ANNUITY = Mistake("no_annuity", Text(
    "Il manque la rente : versée sans cesse durant l'invalidité, elle sort de la réserve de cet état.",
    "The annuity is missing: it is paid continuously during disability, out of that state's reserve.",
))
JUMP_REVERSED = Mistake("jump_reversed", Text(
    "Vous avez fait le saut à l'envers. La prime augmente la réserve : juste avant, celle-ci est donc plus petite.",
    "You made the jump the wrong way. The premium raises the reserve, so just before it the reserve is smaller.",
))
LUMP_SUM_AS_RATE = Mistake("lump_sum_as_rate", Text(
    "Vous avez mis la prime dans l'équation, comme si elle était continue. Elle est payée à dates fixes : elle fait "
    "sauter la réserve à ces dates, et n'agit pas entre elles.",
    "You put the premium in the equation, as if it were continuous. It is paid on set dates: it makes the reserve "
    "jump on those dates, and plays no part between them.",
))
PREMIUMS_SPREAD = Mistake("premiums_spread_over_the_year", Text(
    r"Vous avez étalé les deux primes de l'année en un taux continu $2\pi$. Elles sont payées à dates fixes : elles "
    "font sauter la réserve à ces dates, et n'entrent pas dans l'équation.",
    r"You spread the year's two premiums into a continuous rate $2\pi$. They are paid on set dates: they make the "
    "reserve jump on those dates, and stay out of the equation.",
))
SLOPE = Text(
    "L'équation de l'état <<j>> donne la pente juste avant le temps <<k>>.",
    "The equation for state <<j>> gives the slope just before time <<k>>.",
)
BACK = Text("On recule d'une demi-année le long de cette pente.", "Go back half a year along that slope.")
NO_JUMP_IF_DISABLED = BACK + Text(
    "Un invalide ne paie pas de prime : sa réserve ne saute pas.", "A disabled life pays no premium: there is no jump."
)
JUMP = Text(
    "Le pas mène juste après la prime. Juste avant, elle reste à recevoir : on la retranche.",
    "The step lands just after the premium. Just before, it is still to come: subtract it.",
)


def solve(g: Givens, w: Work) -> None:
    describe(w, g, Text(
        "Un contrat de <<n>> ans verse une rente continue $R$ de <<annuity>> par année durant l'invalidité et un "
        "capital $S$ de <<benefit>> au moment de tout décès. À l'échéance, il verse un capital $C$ de <<maturity>> si "
        r"l'assuré est actif. Une prime $\pi$ de <<premium>> est payable au début de chaque semestre si l'assuré est "
        "alors actif.\n\nOn note $V_j(t)$, ou $V_j$, la réserve dans l'état $j$, prise juste avant tout paiement dû "
        "au temps $t$. On la calcule à rebours depuis l'échéance par la méthode d'Euler, avec un pas de $h = 0.5$ : "
        "juste après les paiements du temps $t - h$, elle vaut $V_j(t) - h\\,V_j'(t)$.",
        "A policy for <<n>> years pays a continuous annuity $R$ of <<annuity>> a year during disability, and a sum "
        "$S$ of <<benefit>> at the moment of any death. At maturity it pays a sum $C$ of <<maturity>> if the life is "
        r"active. A premium $\pi$ of <<premium>> is due at the start of each half-year if the life is then "
        "active.\n\n"
        "Let $V_j(t)$, or $V_j$, be the reserve in state $j$, taken just before any payment due at time $t$. It is "
        "worked back from maturity by Euler's method with a step of $h = 0.5$: just after the payments of time "
        r"$t - h$, it is $V_j(t) - h\,V_j'(t)$.",
    ))

    def thiele(state: int, own: Expr, other: Expr) -> tuple[Expr, dict[Mistake, Expr]]:
        move, death, annuity = (g.mu10, g.mu12, g.annuity) if state else (g.mu01, g.mu02, 0)
        slope = g.delta * own - annuity - move * (other - own) - death * (g.benefit - own)
        slips = {RESERVE_NOT_RELEASED: g.delta * own - annuity - move * other - death * g.benefit}
        return slope, slips | ({NO_ANNUITY: slope + annuity} if state else {})

    def rivals(state: int, slope: Expr, other: Expr) -> dict[Mistake, Expr]:
        wrong = {NO_NEW_RESERVE: slope + (g.mu10 if state else g.mu01) * other}
        return wrong if state else wrong | {LUMP_SUM_AS_RATE: slope + g.premium}

    letters = [w.variable(f"V{state}", 0, 100_000, f"V_{state}") for state in (0, 1)]
    formula, slips = thiele(0, letters[0], letters[1])
    equation = w.answer("active_equation", formula, Text(
        "La réserve gagne l'intérêt et paie, pour chaque transition, sa force multipliée par le montant net au risque. "
        "Entre deux dates de paiement, aucune prime n'entre.",
        "The reserve earns interest and pays, for each transition, its force times the net amount at risk. Between "
        "payment dates no premium comes in.",
    ), mistakes=slips)
    w.also(equation, mistakes=rivals(0, formula, letters[1]) | {PREMIUMS_SPREAD: formula + 2 * g.premium})
    formula, slips = thiele(1, letters[1], letters[0])
    equation = w.answer("disabled_equation", formula, Text(
        "La réserve d'un invalide gagne l'intérêt, paie la rente, puis les montants nets au risque du rétablissement "
        "et du décès.",
        "A disabled life's reserve earns interest, pays the annuity, then the net amounts at risk on recovery and "
        "death.",
    ), mistakes=slips)
    w.also(equation, mistakes=rivals(1, formula, letters[0]))

    def step_back(state: int, time: float, reserves: list[Expr]) -> Expr:
        formula, slips = thiele(state, reserves[state], reserves[1 - state])
        slope = w.step(f"V_{state}'({time:g})", formula, MONEY, bind(SLOPE, j=state, k=time), mistakes=slips)
        w.also(slope, mistakes=rivals(state, formula, reserves[1 - state]))
        return reserves[state] - 0.5 * slope

    def active_before(part: str, time: float, reserves: list[Expr]) -> Expr:
        after = w.step(f"V_0({time - 0.5:g}^+)", step_back(0, time, reserves), MONEY, BACK)
        before = w.answer(part, after - g.premium, JUMP,
            mistakes={JUMP_REVERSED: after + g.premium, AFTER_PREMIUM: after})
        w.also(before, mistakes={LUMP_SUM_AS_RATE: after})
        return before

    at_term = [
        w.step("V_0(<<n>>)", g.maturity, MONEY, Text(
            "Juste avant l'échéance, il ne reste à un actif que le capital à recevoir.",
            "Just before maturity, an active life has only the survival benefit to come.")),
        w.step("V_1(<<n>>)", 0, MONEY, Text(
            "Un invalide n'a alors plus rien à recevoir.", "A disabled life then has nothing more to come.")),
    ]
    active = active_before("active_half", g.n, at_term)
    midway = [active, w.step("V_1(<<n - 1/2>>)", step_back(1, g.n, at_term), MONEY, NO_JUMP_IF_DISABLED)]
    disabled_year = w.answer("disabled_year", step_back(1, g.n - 0.5, midway), NO_JUMP_IF_DISABLED)
    active_year = active_before("active_year", g.n - 0.5, midway)

    w.also(at_term[1], mistakes={MATURITY_PAID_TO_DISABLED: g.maturity})
    w.also(disabled_year, mistakes={ONE_EULER_STEP_ONLY: -thiele(1, at_term[1], at_term[0])[0]})
    for mistake, values in rival_methods(g).items():
        for reserve, value in zip((active, active_year, disabled_year), values, strict=True):
            w.also(reserve, mistakes={mistake: value})
    w.strict()


def fair_premium(g: Givens) -> float:
    """Roughly what the benefits cost each half-year."""
    yearly = 0.7 * g.maturity / g.n + g.mu02 * g.benefit + g.mu01 * (g.annuity + g.mu12 * g.benefit) / (g.mu10 + 0.2)
    return float(50 * round(yearly / 100))


EXERCISE = Exercise(
    id="M5",
    topic=MARKOV_CONTRACTS,
    title=Text("Système de Thiele avec paiements ponctuels", "Thiele's system with lump sums"),
    difficulty=3,
    minutes=25,
    original=True,
    givens={
        **FORCES, "delta": DELTA, "annuity": ANNUITY, "benefit": DEATH_BENEFIT, "maturity": MATURITY,
        "n": Given(10, YEARS, between(10, 20)),
        "premium": Given(3300, MONEY, fair_premium, r"\pi"),
    },
    statement=WITH_RECOVERY + FORCE_OF_INTEREST,
    parts=[
        Part("active_equation", FORMULA, "V_0'(t)", Text(
            "Par l'équation de Thiele, exprimez $V_0'(t)$ entre deux dates de paiement, avec les valeurs données.",
            "By Thiele's equation, express $V_0'(t)$ between payment dates, with the given values put in.")),
        Part("disabled_equation", FORMULA, "V_1'(t)", Text(
            "Par l'équation de Thiele, exprimez $V_1'(t)$, avec les valeurs données.",
            "By Thiele's equation, express $V_1'(t)$, with the given values put in.")),
        Part("active_half", MONEY, "V_0(<<n - 1/2>>)", Text(
            "Par la méthode d'Euler, calculez la réserve d'un actif au temps <<n - 1/2>>, juste avant la prime.",
            "By Euler's method, find the reserve for an active life at time <<n - 1/2>>, just before the premium.")),
        Part("disabled_year", MONEY, "V_1(<<n - 1>>)", Text(
            "Par la méthode d'Euler, calculez la réserve d'un invalide au temps <<n - 1>>.",
            "By Euler's method, find the reserve for a disabled life at time <<n - 1>>.")),
        Part("active_year", MONEY, "V_0(<<n - 1>>)", Text(
            "Par la méthode d'Euler, calculez la réserve d'un actif au temps <<n - 1>>, juste avant la prime.",
            "By Euler's method, find the reserve for an active life at time <<n - 1>>, just before the premium.")),
    ],
    solve=solve,
)
