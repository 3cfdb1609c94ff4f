"""Quarterly premiums and claims at the end of the month: reserves on quarter dates."""

from exercises import DURATION, MONEY, Exercise, Given, Givens, Part, Text, Work, between
from exercises.bank.continuous_reserves._quarterly_policy import CONTRACT, CONTRACT_GIVENS, QuarterlyPolicy
from exercises.shared.notation import reserve
from exercises.shared.reserve_figures import with_results
from exercises.topics import CONTINUOUS_RESERVES


def solve(g: Givens, w: Work) -> None:
    dates = {"v1": g.t1, "v2": g.t2, "v3": g.t3}
    w.require(all(4 * t % 1 == 0 for t in dates.values()), Text(
        "Les dates (t1, t2, t3) doivent être des multiples de 0,25. L'exercice 7.21 traite les autres.",
        "The dates (t1, t2, t3) must be multiples of 0.25. Exercise 7.21 deals with the others.",
    ))
    policy = QuarterlyPolicy(g, w, dates.values())
    w.show(timeline := policy.timeline(dates.values()))
    kept = policy.kept_premium()
    reserves = {}
    for part, t in dates.items():
        value, why, mistakes = policy.prospective(t, kept)
        reserves[t] = w.answer(part, value, why, mistakes=mistakes)
        policy.complete(reserves[t], t, kept)
    w.strict()
    w.note(Text(
        "Des valeurs approchées par DUD à partir d'une table annuelle donneraient des réserves un peu différentes.",
        "Values approximated under UDD from a yearly table would give slightly different reserves.",
    ))
    w.note(with_results(w, timeline, reserves))
    w.note(Text(
        "La réserve monte tant que les primes dépassent le coût de la couverture, puis s'épuise à l'échéance.",
        "The reserve rises while the premiums exceed the cost of the cover, then runs out by the end of the term.",
    ))
    w.note(policy.chart(0, g.n, dates.values(), 0.25))


EXERCISE = Exercise(
    id="7.20",
    topic=CONTINUOUS_RESERVES,
    title=Text("Primes trimestrielles : réserves aux dates de prime", "Quarterly premiums: reserves on premium dates"),
    difficulty=2,
    minutes=12,
    givens={
        **CONTRACT_GIVENS,
        "t1": Given(2.75, DURATION, lambda g: between(2.25, g.pay_years - 1.25, 0.5)),
        "t2": Given(3, DURATION, lambda g: between(int(g.t1) + 1, g.pay_years - 1)),
        "t3": Given(6.5, DURATION, lambda g: between(g.pay_years + 0.5, g.n - 1.5, 0.5)),
    },
    statement=CONTRACT,
    parts=[
        Part(f"v{k}", MONEY, reserve(f"<<t{k}>>"), Text(
            f"Calculez la réserve brute <<t{k}>> ans après l'émission.",
            f"Find the gross reserve <<t{k}>> years after issue.",
        ), may_be_zero=True)
        for k in (1, 2, 3)
    ],
    solve=solve,
)
