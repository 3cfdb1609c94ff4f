"""The symbols of the topics on life tables, as the solvers compute them."""

from dataclasses import replace
from functools import partial

from solvers.life import (
    CONTINUOUS,
    STANDARD_SELECT,
    STANDARD_ULTIMATE,
    ConstantForce,
    order_probability,
)
from solvers.multistate import MultiStateModel
from solvers.policy import Expenses, Policy, PolicyYear, profit_by_source

X, Y, RATE, BENEFIT = 50, 45, 0.05, 1000
LIFE, SELECT = STANDARD_ULTIMATE.at(RATE), STANDARD_SELECT.at(RATE)


def _single_life(model=STANDARD_ULTIMATE, method="exact"):
    life = model.at(RATE)
    interest = life.interest
    return {"x": X, "t": 7, "u": 3, "n": 20, "m": 4, "s": 0.3, "b": BENEFIT, "i": RATE} | {
        "v": interest.discount(1),
        "d": interest.discount_rate,
        r"\delta": interest.force,
        "i^{(m)}": interest.nominal_rate(4),
        "d^{(m)}": interest.nominal_discount(4),
        r"\alpha(m)": interest.alpha(4),
        r"\beta(m)": interest.beta(4),
        r"\ell_{#}": model.survivors,
        r"\mu_{#}": model.force,
        "p_{#}": model.survival,
        "q_{#}": lambda x: model.death_probability(x) if x < 130 else 1,
        "{}_{#}p_{#}": lambda t, x: model.survival(x, t),
        "{}_{#}q_{#}": lambda t, x: model.death_probability(x, t),
        "{}_{#|#}q_{#}": lambda u, t, x: model.death_probability(x, t, deferred=u),
        "{}_{#}E_{#}": lambda n, x: life.pure_endowment(x, n),
        "A_{#}": life.insurance,
        "{}^{2}A_{#}": partial(life.insurance, moment=2),
        "A_{#}^{(m)}": partial(life.insurance, frequency=4),
        r"A_{#:\angl{#}}": life.endowment_insurance,
        r"A_{\overset{1}{#}:\angl{#}}": lambda x, n: life.insurance(x, term=n),
        r"\bar{A}_{#}": partial(life.insurance, frequency=CONTINUOUS),
        r"{}^{2}\bar{A}_{#}": partial(life.insurance, frequency=CONTINUOUS, moment=2),
        r"\bar{A}_{\overset{1}{#}:\angl{#}}": lambda x, n: life.insurance(x, term=n, frequency=CONTINUOUS),
        r"\ddot{a}_{#}": life.annuity_due,
        r"\ddot{a}_{#:\angl{#}}": lambda x, n: life.annuity_due(x, term=n),
        r"{}_{#|}\ddot{a}_{#}": lambda n, x: life.annuity_due(x, deferred=n),
        r"\ddot{a}_{#}^{(m)}": partial(life.annuity_due, frequency=4, method=method),
        r"\ddot{a}_{#:\angl{#}}^{(m)}": lambda x, n: life.annuity_due(x, term=n, frequency=4, method=method),
        r"\bar{a}_{#}": life.annuity_continuous,
        r"\bar{a}_{#:\angl{#}}": lambda x, n: life.annuity_continuous(x, term=n),
        r"\ell_{[x]+#}": partial(STANDARD_SELECT.survivors, X),
        "{}_{#}p_{[x]+#}": lambda t, s: STANDARD_SELECT.survival(X, t, duration=s),
        "q_{[x]}": STANDARD_SELECT.death_probability(X),
        "A_{[x]+#}": lambda t: SELECT.insurance(X, duration=t),
        r"\ddot{a}_{[x]+#}": lambda t: SELECT.annuity_due(X, duration=t),
    }


def _policy(policy, death_after):
    return {
        "P": policy.net_premium,
        "G": policy.gross_premium,
        "{}_{#}V": policy.reserve,
        "{}_{#}L": lambda t: policy.loss(t).if_death_at(death_after),
        r"\mathrm{Var}({}_{#}L)": lambda t: policy.loss(t).variance,
    }


def review(id):
    if id == "uniform":
        return _single_life(STANDARD_ULTIMATE.table(X))
    estimate = {r"\mu_{#}": lambda x: STANDARD_ULTIMATE.life(x).estimated_force()} if id == "estimated_force" else {}
    return _single_life(method="woolhouse3" if id == "woolhouse" else "exact") | estimate


def reserves(id):
    terms = {
        "limited": {"premium_term": 15},
        "term": {"term": 20},
        "endowment": {"term": 20, "maturity_benefit": BENEFIT},
    }
    policy = Policy(LIFE, X, death_benefit=BENEFIT, **terms.get(id, {}))
    interpolated = {"{}_{#}V": policy.interpolated_reserve} if id == "interpolation" else {}
    return _single_life() | _policy(policy, 7 + 4.6) | {"h": 15, "K": 4} | interpolated


def continuous_reserves(id):
    model = {"constant": ConstantForce(0.03), "semicontinuous": STANDARD_ULTIMATE.table(X)}.get(id, STANDARD_ULTIMATE)
    frequencies = {"semicontinuous": (1, CONTINUOUS), "fractional": (4, 4), "between": (1, 1)}
    premiums, claims = frequencies.get(id, (CONTINUOUS, CONTINUOUS))
    policy = Policy(model.at(RATE), X, death_benefit=BENEFIT, premium_frequency=premiums, benefit_frequency=claims)
    if id == "thiele":
        policy = replace(policy, expenses=Expenses(of_premium=0.06, claim=30))
    if id == "euler":
        policy = replace(policy, term=20, maturity_benefit=BENEFIT)
    euler = {"{}_{#}V": lambda t: policy.euler_reserve(t, 0.5)} if id == "euler" else {}
    numbers = {"T": 4.6, r"\mu": 0.03, "c": 0.06, "E": 30, "h": 0.5}
    return _single_life(model) | _policy(policy, 7 + 4.6) | numbers | euler


def expenses(id):
    first_share, first_amount = (0.03, 2) if id == "level" else (0.5, 25)
    costs = Expenses(of_premium=[first_share, 0.03], per_policy=[first_amount, 2])
    policy = Policy(SELECT if id == "preliminary_term" else LIFE, X, death_benefit=BENEFIT, expenses=costs)
    modified = policy.full_preliminary_term()
    return _single_life() | {
        **{"c_0": first_share, "f_0": first_amount, "c": 0.03, "f": 2},
        **{"P^n": policy.net_premium, "P^g": policy.gross_premium, "P^e": policy.expense_premium},
        "{}_{#}V^{n}": policy.net_reserve,
        "{}_{#}V^{g}": policy.reserve,
        "{}_{#}V^{e}": policy.expense_reserve,
        r"{}_{#}V^{\mathrm{FPT}}": modified.reserve,
        r"\alpha": modified.first_premium,
        r"\beta": modified.renewal_premium,
    }


def profit(_):
    expected = PolicyYear(premium=52, benefit=BENEFIT, interest=RATE, mortality=0.006, expense_fixed=3, claim_expense=2)
    actual = replace(expected, interest=0.065, mortality=0.01, expense_fixed=4, claim_expense=5)
    lapsing = replace(expected, lapse=0.04, cash_value=80)
    held = {7: 290, 8: expected.roll_forward(290)}
    sources = profit_by_source(expected, actual, held[7], held[8], policies=100)
    policy = Policy(LIFE, X, death_benefit=BENEFIT)
    return _single_life() | {
        **{"N": 100, "G": 52, "e": 3, "E": 2, "q": 0.006, "i'": 0.065, "q'": 0.01, "e'": 4, "E'": 5},
        **{"q_{x+t}^{(1)}": 0.006, "q_{x+t}^{(2)}": 0.04, "CV_{#}": {7: 60, 8: 80}.get},
        "{}_{#}V": held.get,
        "AS_{#}": {7: 100, 8: lapsing.roll_forward(100)}.get,
        r"\Upsilon": 100 * actual.profit(held[7], held[8]),
        r"\Upsilon_q": sources["mortality"],
        r"\Upsilon_i": sources["interest"],
        r"\Upsilon_e": sources["expenses"],
        "R": policy.paid_up(7, 60),
        "n": policy.extended_term(7, 60).years,
    }


def two_lives(_):
    model = STANDARD_ULTIMATE
    x, y = model.life(X), model.life(Y)
    forces = {("0", "1"): 0.02, ("0", "2"): 0.03, ("0", "3"): 0.005, ("1", "3"): 0.06, ("2", "3"): 0.04}
    dependent = MultiStateModel(forces)
    world = _single_life() | {
        "y": Y,
        r"\mathring{e}_{#}": lambda age: model.life(age).expectation(),
        r"{}_{#}q_{\overset{@}{x}y}": lambda n, order: order_probability(x, y, order=order, term=n),
        r"\bar{A}_{\overset{@}{x}y}": lambda order: LIFE.contingent_insurance(x, y, order=order, frequency=CONTINUOUS),
        r"\bar{a}_{x|y}": partial(LIFE.reversionary_annuity, x, y, frequency=CONTINUOUS),
        "Y_1": partial(LIFE.reversionary_annuity, x, y, frequency=CONTINUOUS, term=20),
        "Y_2": partial(LIFE.reversionary_annuity, x, y, frequency=CONTINUOUS, death_within=20),
        r"\mathrm{Cov}(Z_1, Z_2)": partial(LIFE.covariance, x, y, LIFE.insurance),
        r"\mu^{@@}": lambda i, j: forces[str(i), str(j)],
        "{}_{#}p_{xy}^{@@}": lambda t, i, j: dependent.probability(str(i), str(j), t),
    }
    for name, status in (("xy", model.joint(X, Y)), (r"\overline{xy}", model.last_survivor(X, Y))):
        symbols = {
            "{}_{#}p_{*}": status.survival,
            "{}_{#}q_{*}": status.failure,
            "{}_{#|#}q_{*}": lambda u, t, status=status: status.failure(t, deferred=u),
            r"\mu_{*}(#)": status.force,
            r"\mathring{e}_{*}": status.expectation,
            "A_{*}": partial(LIFE.insurance, status),
            r"\bar{A}_{*}": partial(LIFE.insurance, status, frequency=CONTINUOUS),
            r"\ddot{a}_{*}": partial(LIFE.annuity_due, status),
            r"\bar{a}_{*}": partial(LIFE.annuity_continuous, status),
            r"\bar{a}_{*:\angl{#}}": lambda n, status=status: LIFE.annuity_continuous(status, term=n),
        }
        world |= {symbol.replace("*", name): meaning for symbol, meaning in symbols.items()}
    return world
