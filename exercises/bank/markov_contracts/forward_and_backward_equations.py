"""Kolmogorov's forward and backward equations, with a force of disablement that rises with time."""

from exercises import (
    COUNT, FACTOR, FORCE, FORMULA, PROBABILITY, YEARS, Exercise, Expr, Given, Givens, Mistake, Part, Text, Work,
    between,
)
from exercises.bank.markov_contracts._contract import FORCES, PROBABILITIES, STATES, describe, over
from exercises.bank.markov_contracts._numerical_model import living_probabilities
from exercises.shared.mistakes.states import EXACT_FOR_EULER, FORCES_AT_THE_END, INFLOW_MISWEIGHTED, NO_OUTFLOW
from exercises.shared.mistakes.survival import ONE_FORCE_ONLY
from exercises.topics import MARKOV_CONTRACTS

OTHER_EQUATION = Mistake("other_equation", Text(
    "Vous avez confondu les deux équations. La prospective regarde le dernier instant, donc l'état d'arrivée ; la "
    "rétrospective regarde le premier, donc l'état de départ.",
    "You mixed up the two equations. The forward one looks at the last instant, so at the state reached; the "
    "backward one looks at the first, so at the starting state.",
))
WRONG_END = Mistake("force_at_wrong_end", Text(
    "Vous avez pris la force à la mauvaise extrémité de l'intervalle. Elle se prend au temps que l'on fait varier.",
    "You took the force at the wrong end of the interval. It is taken at the time that is being varied.",
))
PAIRS = ("00", "01", "10", "11")


def solve(g: Givens, w: Work) -> None:
    w.require(g.start < g.end, Text("start doit précéder end.", "start must come before end."))
    describe(w, g, disablement="μ₀₁(t)")
    rows = [living_probabilities(g, source, g.start, g.end, g.slope.value) for source in (0, 1)]
    known = {pair: w.printed(over(f"P_{{{pair}}}", "<<start>>", "<<end>>"), value, PROBABILITY, 5)
        for pair, value in zip(PAIRS, rows[0] + rows[1], strict=True)}
    letters = {pair: w.variable(f"p{pair}", 0.1, 0.9, f"P_{{{pair}}}") for pair in PAIRS}
    for source in "01":
        w.add_up([letters[f"{source}0"], letters[f"{source}1"]], exactly=False)  # the rest have died
    s, t = w.variable("s", 0, 10), w.variable("t", 10, 30)
    variables = [*letters.values(), s, t]

    out1: Expr = g.mu10 + g.mu12
    mu02: Expr = g.mu02

    def forward(p: dict[str, Expr], force: Expr) -> Expr:
        return force * p["00"] - out1 * p["01"]

    def backward(p: dict[str, Expr], force: Expr) -> Expr:
        return force * (p["01"] - p["11"]) + mu02 * p["01"]

    p: dict[str, Expr] = dict(letters)
    at_s, at_t = g.mu01 + g.slope * s, g.mu01 + g.slope * t
    equation = w.answer("forward", forward(p, at_t), Text(
        "On regarde le dernier instant : l'état 1 gagne les actifs qui deviennent invalides au temps $t$, et perd "
        "les invalides qui se rétablissent ou décèdent.",
        "Look at the last instant: state 1 gains the active lives who become disabled at time $t$, and loses the "
        "disabled who recover or die.",
    ), variables=variables, mistakes={WRONG_END: forward(p, at_s), OTHER_EQUATION: -backward(p, at_t),
        ONE_FORCE_ONLY: at_t * p["00"] - g.mu10 * p["01"]})
    w.also(equation, mistakes={NO_OUTFLOW: at_t * p["00"], INFLOW_MISWEIGHTED: (at_t - out1) * p["01"]})
    w.answer("backward", backward(p, at_s), Text(
        "On regarde le premier instant. Pour un actif qui devient invalide au temps $s$, la probabilité d'être "
        "invalide au temps $t$ passe de $P_{01}$ à $P_{11}$ ; s'il décède, elle tombe à 0. Retarder $s$ supprime ces "
        "deux variations, chacune pondérée par sa force.",
        "Look at the first instant. For an active life who becomes disabled at time $s$, the probability of being "
        "disabled at time $t$ goes from $P_{01}$ to $P_{11}$; on death it falls to 0. A later $s$ removes these two "
        "changes, each weighted by its force.",
    ), variables=variables, mistakes={WRONG_END: backward(p, at_t), OTHER_EQUATION: -forward(p, at_s),
        ONE_FORCE_ONLY: at_s * (p["01"] - p["11"])})

    def force_at(time: int, other: int, landing: int) -> Expr:
        force = w.step(rf"\mu_{{01}}({time})", g.mu01 + g.slope * time, FORCE, Text(
            "La force se prend à l'extrémité que l'on déplace.", "The force is taken at the end that is moved.",
        ), mistakes={WRONG_END: g.mu01 + g.slope * other})
        w.also(force, mistakes={FORCES_AT_THE_END: g.mu01 + g.slope * landing})
        return force

    force = force_at(g.end, g.start, g.end + 1)
    slope = w.step(r"\partial_t P_{01}", forward(known, force), FACTOR, Text(
        "L'équation prospective donne la pente en $t$.", "The forward equation gives the slope in $t$.",
    ), mistakes={OTHER_EQUATION: -backward(known, force)})
    w.also(slope, mistakes={NO_OUTFLOW: force * known["00"], INFLOW_MISWEIGHTED: (force - out1) * known["01"]})
    later = w.answer("later", known["01"] + slope, Text(
        "Un pas d'Euler suit cette pente pendant un an.", "One Euler step follows that slope for a year."))
    force = force_at(g.start, g.end, g.start - 1)
    slope = w.step(r"\partial_s P_{01}", backward(known, force), FACTOR, Text(
        "L'équation rétrospective donne la pente en $s$.", "The backward equation gives the slope in $s$.",
    ), mistakes={OTHER_EQUATION: -forward(known, force)})
    earlier = w.answer("earlier", known["01"] - slope, Text(
        "On recule $s$ d'un an : la pente se soustrait.", "Move $s$ back a year: the slope is subtracted."))
    for estimate, start, end in ((later, g.start, g.end + 1), (earlier, g.start - 1, g.end)):
        w.also(estimate, mistakes={EXACT_FOR_EULER: living_probabilities(g, 0, start, end, g.slope.value)[1]})
    w.strict()


EXERCISE = Exercise(
    id="M1",
    topic=MARKOV_CONTRACTS,
    title=Text("Équations prospectives et rétrospectives", "Forward and backward equations"),
    difficulty=2,
    minutes=15,
    original=True,
    givens={
        **FORCES,
        "mu01": Given(0.03, FORCE, between(0.02, 0.06, 0.005), "a", limits=(0, 2)),
        "slope": Given(0.004, FORCE, between(0.002, 0.006, 0.001), "b", limits=(0, 0.1)),
        "start": Given(2, COUNT, between(2, 6), limits=(1, 40)),
        "end": Given(6, YEARS, lambda g: between(g.start + 3, g.start + 6), limits=(2, 40)),
    },
    statement=STATES + Text(
        r"La force d'invalidité croît : $\mu_{01}(t) = a + b\,t$, avec $a = <<mu01>>$ et $b = <<slope>>$. Les autres "
        r"sont constantes : $\mu_{02} = <<mu02>>$, $\mu_{10} = <<mu10>>$ et $\mu_{12} = <<mu12>>$.",
        r"The force of disablement rises: $\mu_{01}(t) = a + b\,t$, with $a = <<mu01>>$ and $b = <<slope>>$. The "
        r"others are constant: $\mu_{02} = <<mu02>>$, $\mu_{10} = <<mu10>>$ and $\mu_{12} = <<mu12>>$.",
    ) + PROBABILITIES + Text("Dans une formule, on l'abrège en $P_{ij}$.", "In a formula it is written $P_{ij}$."),
    parts=[
        Part("forward", FORMULA, r"\partial_t P_{01}(s, t)", Text(
            "Écrivez l'équation prospective (*forward*) de Kolmogorov : la dérivée de $P_{01}(s, t)$ par rapport à "
            "$t$, avec les valeurs des forces.",
            "Write Kolmogorov's forward equation: the derivative of $P_{01}(s, t)$ with respect to $t$, with the "
            "values of the forces put in.",
        )),
        Part("backward", FORMULA, r"\partial_s P_{01}(s, t)", Text(
            "Écrivez l'équation rétrospective (*backward*) de Kolmogorov : la dérivée de $P_{01}(s, t)$ par rapport "
            "à $s$, avec les valeurs des forces.",
            "Write Kolmogorov's backward equation: the derivative of $P_{01}(s, t)$ with respect to $s$, with the "
            "values of the forces put in.",
        )),
        Part("later", PROBABILITY, over(r"\hat{P}_{01}", "<<start>>", "<<end + 1>>"), Text(
            r"Estimez $P_{01}(<<start>>\,;\,<<end + 1>>)$ par un seul pas d'Euler d'un an sur l'équation "
            "prospective, la dérivée étant prise en $s = <<start>>$ et $t = <<end>>$.",
            "Estimate $P_{01}(<<start>>, <<end + 1>>)$ by a single one-year Euler step on the forward equation, "
            "taking the derivative at $s = <<start>>$ and $t = <<end>>$.",
        )),
        Part("earlier", PROBABILITY, over(r"\hat{P}_{01}", "<<start - 1>>", "<<end>>"), Text(
            r"Estimez $P_{01}(<<start - 1>>\,;\,<<end>>)$ par un seul pas d'Euler d'un an sur l'équation "
            "rétrospective, la dérivée étant prise en $s = <<start>>$ et $t = <<end>>$.",
            "Estimate $P_{01}(<<start - 1>>, <<end>>)$ by a single one-year Euler step on the backward equation, "
            "taking the derivative at $s = <<start>>$ and $t = <<end>>$.",
        )),
    ],
    solve=solve,
)
