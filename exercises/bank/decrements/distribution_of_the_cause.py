"""The distribution of the cause of exit: overall, given the time, and given an exit by that time."""

from exercises import (
    DURATION, FORCE, FORMULA, PROBABILITY, YEARS, Chart, Exercise, Given, Givens, Mistake, Part, Series, Text, Work,
    between, exp,
)
from exercises.bank.decrements._mistakes import OWN_CAUSE_NOT_SURVIVED, SURVIVAL_FOR_DENSITY
from exercises.shared.decrements import DEATH, LEAVES_OR_STAYS, WITHDRAWAL, decrement_diagram, written
from exercises.shared.mistakes.decrements import SINGLE_RATES_ADDED
from exercises.shared.mistakes.survival import FORCE_NOT_INTEGRATED, ONE_FORCE_ONLY
from exercises.shared.notation import TAU, mu, p, q
from exercises.shared.phrases import TIME
from exercises.topics import DECREMENTS

DENSITY = r"\frac{1}{\omega}\,e^{-\mu^{(2)} t}"

INITIAL_SHARES = Mistake("initial_shares", Text(
    "Vous avez pris le rapport des forces au temps 0. Il ne vaudrait partout que si les forces restaient "
    "proportionnelles ; ici, celle du décès croît et l'autre non.",
    "You took the ratio of the forces at time 0. It would hold throughout only if the forces stayed in proportion; "
    "here that of death grows and the other does not.",
))
JOINT_FOR_CONDITIONAL = Mistake("joint_for_conditional", Text(
    "Vous avez donné la loi conjointe du temps et de la cause. Pour conditionner, il faut encore diviser par la loi "
    "du temps, toutes causes confondues.",
    "You gave the joint distribution of the time and the cause. To condition, you must still divide by that of the "
    "time, for all causes together.",
))
AT_FOR_BY = Mistake("at_for_by", Text(
    "Vous avez pris le rapport des forces au temps <<n>>. On sait seulement que la sortie a eu lieu d'ici là : il "
    "faut un rapport de probabilités sur toute la période.",
    "You took the ratio of the forces at time <<n>>. All that is known is that the exit came by then: you need a "
    "ratio of probabilities over the whole period.",
))
CONDITION_IGNORED = Mistake("exit_time_ignored", Text(
    "C'est la probabilité de sortir par décès tôt ou tard. Ce que l'on sait du moment de la sortie la modifie, car "
    "les deux forces ne restent pas proportionnelles.",
    "That is the probability of leaving by death sooner or later. What is known of the time of exit changes it, "
    "since the two forces do not stay in proportion.",
))
CONDITION_REVERSED = Mistake("time_given_cause", Text(
    "Vous avez divisé par la probabilité de la cause, ce qui donne la loi du temps sachant la cause. On demande "
    "l'inverse : divisez par la probabilité de ce que l'on sait.",
    "You divided by the probability of the cause, which gives the distribution of the time given the cause. The "
    "reverse is asked: divide by the probability of what is known.",
))


def solve(g: Givens, w: Work) -> None:
    w.require(g.n < g.omega.value and g.mu2 > 0, Text(
        "Il faut n < omega et mu2 > 0.", "n must be less than omega, and mu2 must be positive."
    ))
    w.show(decrement_diagram("1/(<<omega>> − t)", g.mu2, causes=(DEATH, WITHDRAWAL)))
    at_start = 1 / (1 + g.mu2 * g.omega)

    t = w.variable("t", 0, g.omega)
    stays = w.step(p("x", "t", cause=TAU), (1 - t / g.omega) * exp(-g.mu2 * t), FORMULA, Text(
        r"On intègre chaque force : le décès seul suit une loi de De Moivre, le départ seul une loi exponentielle. "
        r"Les deux survies se multiplient.",
        r"Integrate each force: death alone follows De Moivre's law, and withdrawal alone is exponential. The two "
        r"survival functions multiply.",
    ), via=rf"\exp\left(-\int_0^t {mu('x+s', cause=TAU)}\,ds\right)")
    density = w.answer("density", exp(-g.mu2 * t) / g.omega, Text(
        r"Décéder au temps $t$, c'est rester jusque-là puis subir la force du décès. Le facteur $\omega - t$ se "
        r"simplifie.",
        r"To die at time $t$ is to stay until then, and meet the force of death. The factor $\omega - t$ cancels.",
    ), via=rf"{p('x', 't', cause=TAU)}\,{mu('x+t', cause=1)}",
        mistakes={SURVIVAL_FOR_DENSITY: stays, ONE_FORCE_ONLY: 1 / g.omega})
    w.also(density, mistakes={FORCE_NOT_INTEGRATED: exp(-t / (g.omega - t) - g.mu2 * t) / (g.omega - t),
        OWN_CAUSE_NOT_SURVIVED: exp(-g.mu2 * t) / (g.omega - t)})
    ever = w.answer("cause1", (1 - exp(-g.mu2 * g.omega)) / (g.mu2 * g.omega), Text(
        "La loi marginale de la cause s'obtient en intégrant la densité conjointe sur tous les temps possibles.",
        "The marginal distribution of the cause is the integral of the joint density over every possible time.",
    ), via=rf"\int_0^{{\omega}} {DENSITY}\,dt", mistakes={INITIAL_SHARES: at_start})

    dying = w.step(mu(f"x+{g.n}", cause=1), 1 / (g.omega - g.n), FORCE, Text(
        "Sachant le moment de la sortie, seules comptent les forces à ce moment.",
        "Given the time of exit, only the forces at that time matter.",
    ))
    share = w.answer("given_time", dying / (dying + g.mu2), Text(
        "On divise la densité conjointe par celle de $T_x$. La survie se simplifie : il reste le rapport des forces.",
        "Divide the joint density by that of $T_x$. Survival cancels, leaving the ratio of the forces.",
    ), mistakes={INITIAL_SHARES: at_start, JOINT_FOR_CONDITIONAL: exp(-g.mu2 * g.n) / g.omega})
    by_death = written(w, exp(-g.mu2 * g.n) / g.omega)
    by_withdrawal = written(w, g.mu2 * (1 - g.n / g.omega) * exp(-g.mu2 * g.n))
    w.also(share, mistakes={CONDITION_IGNORED: ever}, routes=[by_death / (by_death + by_withdrawal)])

    died = w.step(q("x", g.n, cause=1), (1 - exp(-g.mu2 * g.n)) / (g.mu2 * g.omega), PROBABILITY, Text(
        "Pour un décès d'ici <<n>> ans, on arrête l'intégrale de la densité conjointe à ce moment.",
        "For a death within <<n>> years, stop the integral of the joint density at that time.",
    ), via=rf"\int_0^{{<<n>>}} {DENSITY}\,dt", mistakes={ONE_FORCE_ONLY: g.n / g.omega})
    left = w.step(q("x", g.n, cause=TAU), 1 - (1 - g.n / g.omega) * exp(-g.mu2 * g.n), PROBABILITY, LEAVES_OR_STAYS)
    w.also(left, mistakes={SINGLE_RATES_ADDED: g.n / g.omega + 1 - exp(-g.mu2 * g.n)})
    by_then = w.answer("given_exit", died / left, Text(
        "Parmi les sorties de cette période, on prend la part des décès.",
        "Among the exits of that period, take the share of the deaths.",
    ), mistakes={JOINT_FOR_CONDITIONAL: died, AT_FOR_BY: share})
    w.also(by_then, mistakes={CONDITION_IGNORED: ever, CONDITION_REVERSED: died / ever})
    w.strict()

    title = Text("Probabilité qu'une sortie au temps t soit un décès", "Probability that an exit at time t is a death")
    curve = Series(DEATH, lambda time: 1 / (1 + g.mu2.value * (g.omega.value - time)))
    w.note(Chart(title, TIME, 0, g.omega.value, [curve], marks=[g.n]))


EXERCISE = Exercise(
    id="E2",
    topic=DECREMENTS,
    title=Text("Loi de la cause de sortie", "The distribution of the cause of exit"),
    difficulty=3,
    minutes=15,
    original=True,
    givens={
        "omega": Given(50, DURATION, between(30, 70), r"\omega", limits=(1, 130)),
        "mu2": Given(0.04, FORCE, between(0.02, 0.1, 0.005), mu(cause=2)),
        "n": Given(10, YEARS, between(5, 25)),
    },
    statement=Text(
        r"Une personne d'âge $x$ quitte un groupe au temps $T_x$, par décès ($J = 1$) ou par départ ($J = 2$). Pour "
        r"$0 \le t < \omega$, où $\omega = <<omega>>$, les forces de décroissance sont "
        r"$\mu_{x+t}^{(1)} = 1/(\omega - t)$ et $\mu_{x+t}^{(2)} = \mu^{(2)} = <<mu2>>$.",
        r"A life aged $x$ leaves a group at time $T_x$, by death ($J = 1$) or by withdrawal ($J = 2$). For "
        r"$0 \le t < \omega$, where $\omega = <<omega>>$, the forces of decrement are "
        r"$\mu_{x+t}^{(1)} = 1/(\omega - t)$ and $\mu_{x+t}^{(2)} = \mu^{(2)} = <<mu2>>$.",
    ),
    parts=[
        Part("density", FORMULA, "f_{T_x,J}(t,1)", Text(
            r"Donnez la densité conjointe de $T_x$ et $J$ pour le décès, sur $0 \le t < <<omega>>$.",
            r"Give the joint density of $T_x$ and $J$ for death, on $0 \le t < <<omega>>$.",
        )),
        Part("cause1", PROBABILITY, r"\Pr(J = 1)", Text(
            "Calculez la probabilité que la personne sorte par décès, tôt ou tard.",
            "Find the probability that the life leaves by death, sooner or later.",
        )),
        Part("given_time", PROBABILITY, r"\Pr(J = 1 \mid T_x = <<n>>)", Text(
            "La personne sort exactement au temps <<n>>. Calculez la probabilité que ce soit par décès.",
            "The life leaves at exactly time <<n>>. Find the probability that it is by death.",
        )),
        Part("given_exit", PROBABILITY, r"\Pr(J = 1 \mid T_x \le <<n>>)", Text(
            "On sait seulement que la personne sort d'ici <<n>> ans. Calculez la probabilité que ce soit par décès.",
            "You know only that the life leaves within <<n>> years. Find the probability that it is by death.",
        )),
    ],
    solve=solve,
)
