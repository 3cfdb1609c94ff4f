"""Two De Moivre lives: the expected time to each death, and the force of each status."""

from exercises import (
    AGE, DURATION, FORCE, FORMULA, PROBABILITY, YEARS, Chart, Exercise, Given, Givens, Mistake, Part, Series, Text,
    Work, between, exp, number,
)
from exercises.bank.two_lives._mistakes import (
    AGE_FOR_YEARS_LEFT, FORCES_MULTIPLIED, OVERLAP_COUNTED_TWICE, STATUSES_SWAPPED,
)
from exercises.bank.two_lives._statuses import (
    AGES_STATED, BOTH_ALIVE, JOINT, JOINT_FORCE, LAST, SAME_TWO_DEATHS, SOMEONE_ALIVE, SURVIVALS_MULTIPLY,
    couple_diagram,
)
from exercises.shared.mistakes.survival import DE_MOIVRE_FORCE_HELD
from exercises.shared.notation import p, symbol
from exercises.shared.phrases import TIME
from exercises.shared.rounding import as_rounded
from exercises.topics import TWO_LIVES

MEAN_OF_ONE_LIFE = Mistake("mean_of_one_life", Text(
    "Vous avez pris l'espérance de vie d'une seule personne. L'aînée ne décède pas toujours la première : "
    "l'espérance d'un minimum ou d'un maximum n'est pas le minimum ou le maximum des espérances.",
    "You took the expectation of one life. The older does not always die first: the mean of a minimum or of a "
    "maximum is not the minimum or the maximum of the means.",
))
FORCE_AT_START = Mistake("force_at_start", Text(
    "Vous avez pris les forces aux âges de départ. Sous la loi de De Moivre, elles croissent avec l'âge atteint.",
    "You took the forces at the starting ages. Under De Moivre's law they grow with the attained age.",
))
DENSITY_FOR_FORCE = Mistake("density_for_force", Text(
    "Vous avez donné la densité. La force est la densité divisée par la probabilité que le statut dure encore.",
    "You gave the density. The force is the density divided by the probability that the status still holds.",
))
PAST_THE_FIRST_LIMIT = Mistake("past_the_first_limit", Text(
    "Vous avez intégré jusqu'à ce que la plus jeune atteigne l'âge limite. Le statut conjoint s'éteint au plus tard "
    "quand l'aînée l'atteint : l'intégrale s'arrête là.",
    "You integrated until the younger life reaches the limiting age. The joint-life status fails at the latest when "
    "the older one does: the integral stops there.",
))
OVER_JOINT_SURVIVAL = Mistake("density_over_joint_survival", Text(
    "Vous avez divisé par la probabilité que les deux soient en vie. Le statut dernier survivant dure tant qu'il "
    "reste une personne : c'est sa propre survie qui va au dénominateur.",
    "You divided by the probability that both are alive. The last-survivor status holds as long as one life does: its "
    "own survival goes in the denominator.",
))


def solve(g: Givens, w: Work) -> None:
    w.require(g.y <= g.x and g.x + g.n < g.omega, Text(
        "Il faut que y ne dépasse pas x, et que x + n soit inférieur à l'âge limite omega.",
        "y must not exceed x, and x + n must be below the limiting age omega.",
    ))
    w.show(couple_diagram("μ(y+t)", "μ(x+t)", "μ(x+t)", "μ(y+t)"))
    a = w.step(r"\omega_x", number(g.omega, r"\omega") - number(g.x, "x"), DURATION, Text(
        r"Notons $\omega_x$ le temps qui sépare $(x)$ de l'âge limite. Sous la loi de De Moivre, sa durée de vie est "
        r"uniforme entre 0 et $\omega_x$.",
        r"Write $\omega_x$ for the time left to $(x)$ before the limiting age. Under De Moivre's law that lifetime is "
        r"uniform from 0 to $\omega_x$.",
    ))
    b = w.step(r"\omega_y", number(g.omega, r"\omega") - number(g.y, "y"), DURATION, Text(
        r"De même, celle de $(y)$ est uniforme entre 0 et $\omega_y$.",
        r"Likewise that of $(y)$ is uniform from 0 to $\omega_y$.",
    ))
    t = w.variable("t", 0, a)
    survival = w.answer("survival", (1 - t / a) * (1 - t / b), SURVIVALS_MULTIPLY, via=rf"{p('x', 't')}\,{p('y', 't')}",
        mistakes={STATUSES_SWAPPED: 1 - t**2 / (a * b)})

    first = w.answer("first_death", a / 2 - a**2 / (6 * b), Text(
        r"L'espérance est l'aire sous la courbe de survie du statut, nulle après $\omega_x$. On intègre terme à terme "
        r"${}_tp_{xy} = 1 - t/\omega_x - t/\omega_y + t^2/(\omega_x\,\omega_y)$.",
        r"The expectation is the area under the survival curve of the status, which is zero after $\omega_x$. "
        r"Integrate ${}_tp_{xy} = 1 - t/\omega_x - t/\omega_y + t^2/(\omega_x\,\omega_y)$ term by term.",
    ), via=rf"\int_0^{{\omega_x}} {p(JOINT, 't')}\,dt", mistakes={MEAN_OF_ONE_LIFE: a / 2})
    second = w.answer("second_death", a / 2 + b / 2 - first, SAME_TWO_DEATHS + Text(
        "L'espérance d'une durée uniforme est la moitié de son maximum.",
        "The mean of a uniform lifetime is half its greatest value.",
    ), via=r"\mathring{e}_x + \mathring{e}_y - \mathring{e}_{xy}",
        mistakes={OVERLAP_COUNTED_TWICE: a / 2 + b / 2, STATUSES_SWAPPED: first})

    joint_force = w.answer("joint_force", 1 / (a - g.n) + 1 / (b - g.n), JOINT_FORCE,
        via=r"\mu_{x+<<n>>} + \mu_{y+<<n>>}", mistakes={FORCE_AT_START: 1 / a + 1 / b})
    holds = w.step(p(LAST, g.n), 1 - number(g.n) ** 2 / (a * b), PROBABILITY, Text(
        "Le statut dernier survivant ne s'éteint que si les deux sont décédés : "
        r"${}_tq_{\overline{xy}} = t^2/(\omega_x\,\omega_y)$.",
        r"The last-survivor status has failed only if both have died: "
        r"${}_tq_{\overline{xy}} = t^2/(\omega_x\,\omega_y)$.",
    ))
    density = w.step(r"f_{\overline{xy}}(<<n>>)", number(2) * g.n / (a * b), FORCE, Text(
        r"La densité du second décès est la dérivée de $t^2/(\omega_x\,\omega_y)$.",
        r"The density of the second death is the derivative of $t^2/(\omega_x\,\omega_y)$.",
    ))
    # By hand, the density is often that of (x), plus that of (y), less that of the first death, each rounded.
    densities = [as_rounded(w, f) for f in (1 / a, 1 / b, (1 - g.n / a) * (1 - g.n / b) * joint_force)]
    last_force = w.answer("last_force", density / holds, Text(
        "La force d'un statut est sa densité divisée par sa probabilité de survie.",
        "The force of a status is its density divided by its survival probability.",
    ), routes=[(densities[0] + densities[1] - densities[2]) / holds],
        mistakes={DENSITY_FOR_FORCE: density, STATUSES_SWAPPED: joint_force})

    w.also(survival, mistakes={DE_MOIVRE_FORCE_HELD: exp(-t / a - t / b),
        AGE_FOR_YEARS_LEFT: (1 - t / g.x) * (1 - t / g.y)})
    w.also(first, mistakes={PAST_THE_FIRST_LIMIT: b / 2 - b**2 / (6 * a), DE_MOIVRE_FORCE_HELD: a * b / (a + b)})
    w.also(second, mistakes={DE_MOIVRE_FORCE_HELD: a + b - first})
    w.also(joint_force, mistakes={DENSITY_FOR_FORCE: (a + b - 2 * g.n) / (a * b)})
    w.also(last_force, mistakes={FORCES_MULTIPLIED: 1 / ((a - g.n) * (b - g.n)),
        OVER_JOINT_SURVIVAL: density / ((1 - g.n / a) * (1 - g.n / b))})
    if g.x - g.y < 5:  # the area past the first limit is of third order in the gap between the ages
        w.immaterial(PAST_THE_FIRST_LIMIT)
    w.strict()

    def alive(time: float) -> tuple[float, float]:
        return max(1 - time / a.value, 0), 1 - time / b.value

    both = Series(BOTH_ALIVE, lambda time: alive(time)[0] * alive(time)[1])
    either = Series(SOMEONE_ALIVE, lambda time: 1 - (1 - alive(time)[0]) * (1 - alive(time)[1]))
    title = Text("Chaque espérance est l'aire sous une courbe", "Each expectation is the area under a curve")
    w.note(Chart(title, TIME, 0, b.value, [both, either], marks=[a.value]))


EXERCISE = Exercise(
    id="L3",
    topic=TWO_LIVES,
    title=Text("Espérance et force de chaque statut", "Expectation and force of each status"),
    difficulty=2,
    minutes=18,
    original=True,
    givens={
        "omega": Given(100, AGE, between(95, 115, 5)),
        "x": Given(60, AGE, between(55, 75)),
        "y": Given(50, AGE, lambda g: between(g.x - 15, g.x - 2)),
        "n": Given(10, YEARS, between(8, 18)),
    },
    statement=AGES_STATED + Text(
        r"Chacune suit la loi de De Moivre d'âge limite $\omega = <<omega>>$ : la force de mortalité à l'âge $z$ est "
        r"$\mu_z = 1/(\omega - z)$.",
        r"Each follows De Moivre's law with limiting age $\omega = <<omega>>$: the force of mortality at age $z$ is "
        r"$\mu_z = 1/(\omega - z)$.",
    ),
    parts=[
        Part("survival", FORMULA, p(JOINT, "t"), Text(
            r"Donnez la probabilité que les deux soient en vie au temps $t$, pour $0 \le t \le <<omega - x>>$.",
            r"Give the probability that both are alive at time $t$, for $0 \le t \le <<omega - x>>$.")),
        Part("first_death", DURATION, symbol(r"\mathring{e}", JOINT), Text(
            "Calculez l'espérance complète du temps jusqu'au premier décès, en années.",
            "Find the complete expectation of the time to the first death, in years.")),
        Part("second_death", DURATION, symbol(r"\mathring{e}", LAST), Text(
            "Calculez l'espérance complète du temps jusqu'au second décès, en années.",
            "Find the complete expectation of the time to the second death, in years.")),
        Part("joint_force", FORCE, r"\mu_{xy}(<<n>>)", Text(
            "Calculez la force de mortalité du statut conjoint au temps <<n>>.",
            "Find the force of mortality of the joint-life status at time <<n>>.")),
        Part("last_force", FORCE, r"\mu_{\overline{xy}}(<<n>>)", Text(
            "Calculez la force de mortalité du statut dernier survivant au temps <<n>>, sachant seulement qu'au "
            "moins une personne est alors en vie.",
            "Find the force of mortality of the last-survivor status at time <<n>>, knowing only that at least one "
            "life is then alive."), 6),
    ],
    solve=solve,
)
