"""What each printed symbol means, as the solvers compute it. Each function is one topic, given a formula's id."""

import math
from dataclasses import replace
from functools import cache

from solvers.chains import MarkovChain
from solvers.decrements import DecrementModel, DecrementTable, dependent_rates, single_rates
from solvers.disability import PracticalModel, RationalModelA, RationalModelB
from solvers.multistate import (
    Annuity,
    Contract,
    Euler,
    LumpSum,
    MultiStateModel,
    TransitionBenefit,
    entry_exit_balance,
)
from tests.viager.reference.printed import INDICES

X, DELTA = 40, 0.04
# All different, and changing with time, so that a wrong index or a wrong age shows.
FORCES = {
    ("0", "1"): lambda t: 0.05 + 0.004 * t,
    ("0", "2"): lambda t: 0.01 * 1.07**t,
    ("1", "0"): lambda t: 0.2 - 0.005 * t,
    ("1", "2"): lambda t: 0.09 + 0.002 * t,
}
BENEFITS = [Annuity("1", 3), TransitionBenefit(None, "2", 20)]


def markov_chains(_):
    years = [{("0", "1"): 0.1 + k / 50, ("0", "2"): 0.05, ("1", "0"): 0.3 - k / 40, ("1", "2"): 0.2} for k in range(8)]
    chain = MarkovChain.from_transitions({move: [year[move] for year in years] for move in years[0]})

    def paid(timing):
        return lambda n, i, j: chain.state_value(str(i), {str(j): 1}, years=n, interest=0.05, timing=timing)

    def on_entry(n, i, j):
        return chain.transition_value(str(i), {(s, str(j)): 1 for s in "012" if s != str(j)}, years=n, interest=0.05)

    return {INDICES: range(3), "i": 0, "j": 1, "n": 3, "k": 2, "v": 1 / 1.05} | {
        "Q_{#}^{@@}": lambda n, i, j: chain.probability(str(i), str(j), 1, start=n),
        "{}_{#}Q_{#}^{@@}": lambda k, n, i, j: chain.probability(str(i), str(j), k, start=n),
        r"{}_{#}Q_{#}^{\overline{@@}}": lambda k, n, i, _: chain.stay_probability(str(i), k, start=n),
        r"\ddot{a}_{\angl{#}}^{@@}": paid("start"),
        r"a_{\angl{#}}^{@@}": paid("end"),
        r"A_{\angl{#}}^{@@}": on_entry,
    }


def multi_state(id):
    forces = {move: force for move, force in FORCES.items() if move != ("1", "0") or "permanent" not in id}
    model = MultiStateModel({move: force(0) for move, force in forces.items()} if "constant" in id else forces)
    matrix = cache(lambda t, x: model.transition_matrix(t, start=x - X, method=Euler(0.5) if id == "euler" else None))
    contract = Contract(model, term=8, force_of_interest=DELTA, benefits=BENEFITS, premiums=[Annuity("0")])

    def value(i, payment):
        return replace(contract, benefits=[payment]).benefit_value(str(i))

    return {INDICES: range(3), "i": 0, "j": 1, "x": X, "t": 3, "u": 2, "h": 0.5, "n": 8, r"\delta": DELTA} | {
        r"\mu_{#}^{@@}": lambda x, i, j: model.generator(x - X)[i, j],
        r"\mu^{@@}": lambda i, j: model.generator()[i, j],
        "{}_{#}p_{#}^{@@}": lambda t, x, i, j: matrix(t, x)[i, j],
        r"{}_{#}p_{#}^{\overline{@@}}": lambda t, x, i, _: model.stay_probability(str(i), t, start=x - X),
        r"\bar{a}_{x:\angl{n}}^{@@}": lambda i, j: value(i, Annuity(str(j))),
        r"\bar{A}_{x:\angl{n}}^{@@}": lambda i, j: value(i, TransitionBenefit(None, str(j))),
        "P": lambda: contract.equivalence_premium("0"),
        "B": 3,
        "S": 20,
    }


def markov_contracts(_):
    model, lump_sums = MultiStateModel(FORCES), [LumpSum("0", 7, [8]), LumpSum("1", 2, [8])]
    terms = {"term": 8, "force_of_interest": DELTA}
    benefits = [*BENEFITS, Annuity("0", 0.4), *lump_sums]
    contract = Contract(model, **terms, benefits=benefits, premiums=[Annuity("0")]).priced("0")
    matrix = cache(lambda s, t: model.transition_matrix(t - s, start=s))
    layers = cache(lambda s, t: model.matrices_by_transitions(t - s, 12, start=s))
    discounted = cache(lambda s, t: contract.discounted_matrix(t - s, start=s))
    split, reserves = cache(lambda t: contract.premium_split([t])), cache(lambda t: contract.reserves([t]))
    balance = cache(lambda j: entry_exit_balance(model, "0", str(j), **terms))
    return {INDICES: range(3), "i": 0, "j": 0, "k": 1, "s": 1, "t": 3, "n": 8, r"\delta": DELTA} | {
        r"\mu_{@@}(#)": lambda i, j, t: model.generator(t)[i, j],
        r"\mu_{@}(#)": lambda i, t: -model.generator(t)[i, i],
        "P_{@@}(#, #)": lambda i, j, s, t: matrix(s, t)[i, j],
        "P^{(#)}_{@@}(#, #)": lambda k, i, j, s, t: layers(s, t)[k, i, j] if k <= 12 else 0,
        "E_{@@}(#, #)": lambda i, j, s, t: discounted(s, t)[i, j],
        "R_{@}": lambda i: (0.4, 3, 0)[i],
        "S_{@@}": lambda _, j: 20 * (j == 2),
        "C_{@}": lambda i: (7, 2, 0)[i],
        r"\pi_{@}": lambda i: contract.premium * (i == 0),
        r"\pi^{N}_{@}(#)": lambda i, t: split(t).natural[str(i)][0],
        r"\pi^{R}_{@}(#)": lambda i, t: split(t).risk[str(i)][0],
        r"\pi^{E}_{@}(#)": lambda i, t: split(t).savings[str(i)][0],
        "V_{@}(#)": lambda i, t: reserves(t)[str(i)][0],
        "F(#)": lambda t: contract.retrospective_reserve("0", t),
        "A^{+}_{@}": lambda j: balance(j).entries,
        "A^{-}_{@}": lambda j: balance(j).exits,
        r"\bar{a}_{0@}": lambda j: Contract(model, **terms, benefits=[Annuity(str(j))]).benefit_value("0"),
    }


def decrements(id):
    @cache
    def model(x=X):
        varying = {1: lambda t: 0.1 + 0.004 * (x - X + t), 2: 0.08, 3: lambda t: 0.02 * 1.03 ** (x - X + t)}
        return DecrementModel({1: 0.1, 2: 0.08, 3: 0.3} if id == "constant" else varying)

    table = DecrementTable({1: [10, 12, 15], 2: [90, 70, 40], 3: [5, 6, 8]}, radix=1000, first_age=X)
    benefits = {1: 5, 2: 3, 3: 11}
    return {INDICES: (1, 2, 3), "j": 1, "x": X, "t": 3, "u": 2, "n": 3, r"\tau": None, r"\delta": DELTA} | {
        r"\mu_{#}^{(@)}": lambda x, j: model().force(x - X, j),
        r"\mu^{(@)}": lambda j: model().force(0, j),
        r"{}_{#}p_{x}^{(\tau)}": model().survival,
        r"{}_{#}p_{x}^{\prime (@)}": lambda t, j: 1 - model().single_probability(t, j),
        "{}_{#}q_{#}^{(@)}": lambda t, x, j: (
            table.probability(x, t, j) if id == "table" else model(x).probability(t, j)
        ),
        "{}_{#|#}q_{x}^{(@)}": lambda u, t, j: model().probability(t, j, deferred=u),
        "f_{T_x,J}(#, @)": model().density,
        r"\Pr(J = @)": lambda j: model().cause_distribution()[j],
        r"\Pr(J = @ \mid T_x = #)": lambda j, t: model().cause_distribution(t)[j],
        r"\mathrm{E}[T_x]": model().expectation,
        r"\ell_{#}^{(\tau)}": table.lives,
        "d_{#}^{(@)}": lambda x, j: table.exits(x, 1, j),
        "b_{@}": benefits.get,
        r"\bar{A}": lambda: model().insurance(benefits, force_of_interest=DELTA, term=3),
    }


def single_decrements(id):
    if id == "definition":
        return decrements(id)
    single = {1: 0.1, 2: 0.25} | ({} if id in ("two_causes", "year_end") else {3: 0.17})
    assumption = id if id in ("uniform_joint", "constant_force") else "uniform_single"
    options = {"moments": {2: 1}} if id == "year_end" else {}

    def q(s, j):
        rates = dependent_rates(single, assumption, fraction=s, **options)
        return rates[j] if j else sum(rates.values())

    return {INDICES: tuple(single), "j": 1, "s": 0.4, r"\tau": None} | {
        "{}_{#}q_{x}^{(@)}": q,
        "q_{x}^{(@)}": lambda j: q(1, j),
        r"p_{x}^{(\tau)}": 1 - q(1, None),
        r"q_{x}^{\prime (@)}": single.get,
        r"p_{x}^{\prime (@)}": lambda j: 1 - single[j],
        r"{}_{#}p_{x}^{\prime (@)}": lambda s, j: (
            1 - single_rates(dependent_rates(single, assumption), assumption, fraction=s)[j]
        ),
    }


def disability(id):
    qa, qi, rate, recovery = 0.03, 0.11, 0.08, 0.2
    basis = {"first_age": X, "active": 9000, "disabled": 900, "active_mortality": [qa], "disabled_mortality": [qi]}
    a, b = (kind(**basis, disablement=[rate], recovery=[recovery]) for kind in (RationalModelA, RationalModelB))
    practical = PracticalModel(**basis, disablement=[0.05])
    year = {"practical": practical, "model_a": a, "prevalence": a}.get(id, b).year(X)
    # Those who change state are one cause of a double-decrement table.
    disabled = dependent_rates({"move": rate, "death": qa}, "uniform_single")["move"]
    recovered = dependent_rates({"move": recovery, "death": qi}, "uniform_single")["move"]

    def late(q):
        return 1 - (1 - q) / (1 - q / 2)

    paths = {
        "a": year.next_active,
        "i": year.next_disabled,
        "aa": year.stayed_active,
        "ii": year.stayed_disabled,
        "ai": year.became_disabled,
        "ia": year.recovered,
        "aia": year.became_disabled_then_recovered,
        "iai": year.recovered_then_relapsed,
    }
    return {rf"\Lambda^{{{path}}}_{{x+1}}": lives for path, lives in paths.items()} | {
        r"\Lambda^{a}_{x}": 9000,
        r"\Lambda^{i}_{x}": 900,
        **{"q^a": qa, "q^i": qi, "I": rate, "R": recovery, "i": 0.05, "q_{x}": year.general_mortality},
        **{r"\tilde{q}^a": late(qa), r"\tilde{q}^i": late(qi), r"\tilde{I}": late(rate), r"\tilde{R}": late(recovery)},
        "G^{ai}": 9000 * disabled,
        "G^{ia}": 900 * recovered,
        "i_A": a.to_practical().disablement[0],
        "i_B": b.to_practical().disablement[0],
        "I_A": b.to_rational_a().disablement[0],
        "R_A": b.to_rational_a().recovery[0],
        "j_{x}": year.prevalence,
        "j_{x+1}": year.next_disabled / math.fsum([year.next_active, year.next_disabled]),
        "s": 1 - year.stayed_disabled / year.disabled,
        r"I^{\ast}": disabled,
    }
