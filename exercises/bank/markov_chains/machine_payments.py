"""A four-state machine: the value of a payment at each year end spent in the first state."""

from exercises import (
    FACTOR, MONEY, PROBABILITY, YEARS, Arrow, Exercise, Expr, Given, Givens, Mistake, Part, StateDiagram, Text, Work,
    between, bind, number, total,
)
from exercises.bank.markov_chains._chains import chain, steps_notation
from exercises.shared.mistakes.states import PAID_IN_EVERY_STATE
from exercises.shared.mistakes.valuation import NO_DISCOUNT
from exercises.shared.notation import present_value
from exercises.topics import MARKOV_CHAINS

NO_RETURN = Mistake("no_return", Text(
    "Vous n'avez compté que le chemin qui ne quitte jamais $a$. Le paiement est dû chaque fois que la machine est "
    "dans cet état, même si elle y revient après un détour.",
    "You counted only the path that never leaves $a$. The payment is due whenever the machine is in that state, "
    "even if it has come back by a detour.",
))
ANNUITY_DUE = Mistake("annuity_due", Text(
    "Vous avez placé les paiements en début d'année. Ils sont faits en fin d'année : rien n'est dû au temps 0.",
    "You put the payments at the start of each year. They are made at its end: nothing is due at time 0.",
))
ONE_YEAR_PROBABILITY_THROUGHOUT = Mistake("one_year_probability_throughout", Text(
    "Vous avez pondéré tous les paiements par $Q^{aa}$. Cette probabilité ne couvre qu'un an : pour le temps $k$, il "
    "faut celle d'être en $a$ après $k$ transitions.",
    "You weighted every payment by $Q^{aa}$. That probability covers one year only: for time $k$, use that of being "
    "in $a$ after $k$ transitions.",
))

BACK_IN_A = Text(
    "Pour l'état $a$ au temps <<k>>, on fait la somme sur tous les états où la machine peut être un an plus tôt.",
    "For state $a$ at time <<k>>, sum over every state that the machine can be in a year before.",
)


def only_way(source: str, target: str, time: int) -> Text:
    return Text(
        f"La machine n'est en ${target}$ au temps {time} que si elle était en ${source}$ un an plus tôt.",
        f"The machine is in ${target}$ at time {time} only if it was in ${source}$ a year before.",
    )


def solve(g: Givens, w: Work) -> None:
    back = {"a": g.p_aa, "b": g.p_ba, "c": g.p_ca, "d": 1}
    onward = {(i, j): number(round(1 - back[i].value, 12), chain(i + j)) for i, j in ("ab", "bc", "cd")}
    w.define(p_ab=onward["a", "b"], p_bc=onward["b", "c"], p_cd=onward["c", "d"])
    arrows = [Arrow(i, j, label) for (i, j), label in onward.items()] + [Arrow(i, "a", back[i]) for i in back]
    w.show(StateDiagram(dict.fromkeys(back, ""), arrows))

    w.note(steps_notation("a"))
    now: dict[str, Expr] = {"a": g.p_aa, "b": onward["a", "b"]}
    in_a = [now["a"]]
    for k in range(2, g.n + 1):
        before = now
        now = {"a": w.step(chain("aa", k), total(share * back[state] for state, share in before.items()), PROBABILITY,
            bind(BACK_IN_A, k=k), mistakes={NO_RETURN: g.p_aa**k})}
        in_a.append(now["a"])
        for (source, target), moves in onward.items():
            if k < g.n and source in before:
                why = only_way(source, target, k)
                now[target] = w.step(chain(f"a{target}", k), before[source] * moves, PROBABILITY, why)

    due = total(g.v**k * share for k, share in enumerate([1, *in_a[:-1]]))
    unit = w.step(r"a^{aa}_{\angl{<<n>>}}", total(g.v**k * share for k, share in enumerate(in_a, 1)), FACTOR, Text(
        "Pour un paiement de 1, on actualise chaque fin d'année et on pondère par la probabilité d'être alors en $a$.",
        "For a payment of 1, discount each year end and weight it by the probability of being in $a$ then.",
    ), mistakes={ANNUITY_DUE: due, NO_DISCOUNT: total(in_a)})
    certain = total(g.v**k for k in range(1, g.n + 1))
    w.also(unit, mistakes={PAID_IN_EVERY_STATE: certain, ONE_YEAR_PROBABILITY_THROUGHOUT: g.p_aa * certain})
    w.answer("apv", g.payment * unit, Text(
        "Il reste à multiplier par le montant $C$ du paiement.", "Finally, multiply by the amount $C$ of each payment."
    ))
    w.strict()


EXERCISE = Exercise(
    id="2.3",
    topic=MARKOV_CHAINS,
    title=Text("Paiements selon l'état d'une machine", "Payments that depend on a machine's state"),
    difficulty=2,
    minutes=12,
    givens={
        "p_aa": Given(0.25, PROBABILITY, between(0.2, 0.7, 0.05), chain("aa")),
        "p_ba": Given(0.5, PROBABILITY, between(0.3, 0.7, 0.1), chain("ba")),
        "p_ca": Given(0.8, PROBABILITY, between(0.5, 0.9, 0.1), chain("ca")),
        "payment": Given(100, MONEY, between(100, 1000, 100), "C"),
        "v": Given(0.9, FACTOR, between(0.9, 0.97, 0.01), "v", limits=(0.5, 1)),
        "n": Given(3, YEARS, between(3, 4), limits=(2, 12)),
    },
    statement=Text(
        "Une machine passe d'année en année par les états $a$, $b$, $c$ et $d$, selon une chaîne de Markov homogène. "
        "Les seules probabilités de transition non nulles sont $Q^{aa} = <<p_aa>>$, $Q^{ab} = <<p_ab>>$, "
        "$Q^{ba} = <<p_ba>>$, $Q^{bc} = <<p_bc>>$, $Q^{ca} = <<p_ca>>$, $Q^{cd} = <<p_cd>>$ et $Q^{da} = 1$.\n\n"
        "La machine est dans l'état $a$ au temps 0. À la fin de chacune des <<n>> prochaines années, son exploitant "
        "paie un montant $C$ de <<payment>> si elle se trouve alors dans l'état $a$. Le facteur d'actualisation "
        "annuel est $v = <<v>>$.",
        "From year to year a machine moves among states $a$, $b$, $c$ and $d$, following a homogeneous Markov chain. "
        "The only non-zero transition probabilities are $Q^{aa} = <<p_aa>>$, $Q^{ab} = <<p_ab>>$, "
        "$Q^{ba} = <<p_ba>>$, $Q^{bc} = <<p_bc>>$, $Q^{ca} = <<p_ca>>$, $Q^{cd} = <<p_cd>>$ and $Q^{da} = 1$.\n\n"
        "The machine is in state $a$ at time 0. At the end of each of the next <<n>> years, its operator pays "
        "an amount $C$ of <<payment>> if it is then in state $a$. The annual discount factor is $v = <<v>>$.",
    ),
    parts=[Part("apv", MONEY, present_value(Text("paiements", "payments")), Text(
        "Calculez la valeur présente actuarielle de ces paiements au temps 0.",
        "Find the actuarial present value of these payments at time 0.",
    ))],
    solve=solve,
)
