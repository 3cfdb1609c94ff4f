"""Euler's method on the forward equations of a sickness model whose forces grow with age."""

from exercises import (
    AGE, CHOICE, COUNT, FACTOR, FORCE, PROBABILITY, YEARS, Arrow, Exercise, Expr, Given, Givens, Mistake, Part,
    StateDiagram, Table, Text, Work, between, bind, computed, exp, number,
)
from exercises.bank.multi_state._models import AGEING_CONSTANTS, AGEING_FORCES, force
from exercises.bank.multi_state._projection import Projection
from exercises.shared.mistakes.states import (
    EXACT_FOR_EULER, FORCES_AT_THE_END, IMPLICIT_EULER_STEP, NO_RECOVERY, ONE_EULER_STEP_ONLY, UPDATED_TOO_SOON,
)
from exercises.shared.notation import transition
from exercises.shared.rounding import as_rounded
from exercises.shared.states import DEAD, HEALTHY, SICK
from exercises.topics import MULTI_STATE

Pair = tuple[Expr, Expr]
MOST_STEPS_BY_HAND = 4
BEING = [("en santé", "healthy"), ("malade", "sick"), ("décédée", "dead")]

BLAMES_THE_METHOD = Mistake("blames_the_method", Text(
    "L'écart subsisterait avec un calcul exact : les deux symboles ne désignent pas le même événement.",
    "The gap would remain in an exact calculation: the two symbols do not stand for the same event.",
))
BLAMES_DEATH = Mistake("blames_death", Text(
    "Celui qui décède ne compte dans aucune des deux probabilités : il ne crée pas d'écart entre elles.",
    "A life who dies counts in neither probability, and so makes no gap between them.",
))
BLAMES_THE_FORCES = Mistake("blames_the_forces", Text(
    "Les forces varient aussi dans un modèle d'invalidité permanente, où les deux probabilités sont pourtant égales.",
    "Forces also change with age in a model of permanent disability, yet there the two probabilities are equal.",
))
FORCES_NEVER_UPDATED = Mistake("forces_never_updated", Text(
    "Vous avez gardé les forces de l'âge de départ. Elles croissent avec l'âge : il faut les recalculer au début de "
    "chaque pas.",
    "You kept the forces of the starting age. They grow with age, and must be worked out again at the start of each "
    "step.",
))

FALLS_ILL = Text(
    "Pour le pas <<k>>, on calcule la force de maladie à l'âge où il commence.",
    "For step <<k>>, find the force of sickness at the age at which it starts.",
)
DIES = Text(
    "On calcule la force de mortalité au même âge. Elle vaut pour les deux états.",
    "Find the force of mortality at the same age. It holds for both states.",
)
INTO_HEALTHY = Text(
    "Pendant le pas <<k>>, une transition a pour probabilité $h$ fois sa force. L'état 0 perd ceux qui tombent "
    "malades ou décèdent, et gagne les malades qui guérissent, s'il y en a déjà.",
    "During step <<k>>, a transition has probability $h$ times its force. State 0 loses those who fall sick or "
    "die, and gains the sick who recover, if there are any yet.",
)
INTO_SICK = Text(
    "Pendant le pas <<k>>, l'état 1 gagne les nouveaux malades, et perd les anciens qui guérissent ou décèdent.",
    "During step <<k>>, state 1 gains the newly sick, and loses those already sick who recover or die.",
)
REPEATED = Text(
    "On répète ce calcul dans un tableur, une ligne par pas, jusqu'au pas <<n * steps_per_year>>.",
    "Repeat this in a spreadsheet, one row a step, up to step <<n * steps_per_year>>.",
)


def euler_step(g: Givens, w: Work, h: Expr, k: int, before: list[Expr]) -> tuple[Pair, Pair]:
    """Write the forces of step `k`. Return the two probabilities at its end, then the same from rounded flows."""
    age = g.x + (k - 1) / g.steps_per_year
    ill = w.step(force("01", f"{age:.6g}"), g.a1 + g.b1 * exp(g.c1 * age), FORCE, bind(FALLS_ILL, k=k))
    dies = w.step(force("02", f"{age:.6g}"), g.a2 + g.b2 * exp(g.c2 * age), FORCE, DIES)
    if not before:
        first = 1 - h * ill - h * dies, h * ill
        return first, first
    healthy, sick = before
    heals = w.step(force("10", f"{age:.6g}"), g.recovery * ill, FORCE, Text(
        "La force de rétablissement est proportionnelle à celle de maladie.",
        "The force of recovery is proportional to that of sickness.",
    ))
    falling_ill, dying = healthy * h * ill, healthy * h * dies
    back_to_health, healing, dying_sick = sick * h * heals, sick * h * heals, sick * h * dies
    # A flow out of state 1 reaches the other probability only a step later, at third order.
    w.immaterial(back_to_health, parts=["p01"])
    w.immaterial(healing, dying_sick, parts=["p00"])
    after = healthy - falling_ill - dying + back_to_health, sick + falling_ill - healing - dying_sick
    net = as_rounded(w, falling_ill) - as_rounded(w, healing)
    return after, (healthy - net - as_rounded(w, dying), sick + net - as_rounded(w, dying_sick))


def solve(g: Givens, w: Work) -> None:
    steps = g.n * g.steps_per_year
    h = w.step("h", number(1) / g.steps_per_year, FACTOR, Text("Le pas s'exprime en années.", "The step is in years."))
    model = Projection(g.x, g.n, g.steps_per_year, g.recovery.value,
        (g.a1.value, g.b1.value, g.c1.value), (g.a2.value, g.b2.value, g.c2.value))
    ill, dies = model.forces(g.n - h.value)
    w.require(ill > 0 and g.recovery > 0, Text(
        "Les forces de maladie et de rétablissement doivent être positives.",
        "The forces of sickness and recovery must be positive.",
    ))
    w.require(h.value * (max(1, g.recovery.value) * ill + dies) <= 1, Text(
        "Ce pas est trop long pour ces forces : une probabilité deviendrait négative. Augmentez steps_per_year.",
        "This step is too long for these forces: a probability would turn negative. Raise steps_per_year.",
    ))
    w.define(h="1" if g.steps_per_year == 1 else f"1/{g.steps_per_year}")
    arrows = [Arrow(0, 1, "μ⁰¹"), Arrow(1, 0, "μ¹⁰"), Arrow(0, 2, "μ⁰²"), Arrow(1, 2, "μ¹²")]
    w.show(StateDiagram({0: HEALTHY, 1: SICK, 2: DEAD}, arrows))

    by_hand, now = steps <= MOST_STEPS_BY_HAND, list[Expr]()
    for k in range(1, steps if by_hand else 3):
        time = f"{k}h" if k > 1 else "h"
        after, _ = euler_step(g, w, h, k, now)
        now = [w.step(transition(f"0{j}", time, g.x), value, PROBABILITY, bind(why, k=k))
            for j, (value, why) in enumerate(zip(after, (INTO_HEALTHY, INTO_SICK), strict=True))]
    if by_hand:
        last, rounded = euler_step(g, w, h, steps, now)
        whys = bind(INTO_HEALTHY, k=steps), bind(INTO_SICK, k=steps)
    else:
        w.needs_spreadsheet()
        path = list(model.euler_steps())
        yearly = enumerate(path[g.steps_per_year - 1 :: g.steps_per_year], 1)
        header = ["$t$", f"${transition('00', 't', g.x)}$", f"${transition('01', 't', g.x)}$"]
        w.note(Table(header, [[t, f"${p00:.5f}$", f"${p01:.5f}$"] for t, (p00, p01) in yearly],
            Text("Pour vérifier votre tableur", "To check your spreadsheet")))
        # Naming the first steps keeps them in the solution of a paper that asks for one part only.
        last = rounded = computed(lambda *_: path[-1][0], *now), computed(lambda *_: path[-1][1], *now)
        whys = REPEATED, REPEATED

    wrong = {EXACT_FOR_EULER: model.accurate(), FORCES_AT_THE_END: model.with_forces_at_the_end(),
        NO_RECOVERY: model.without_recovery()}
    healthy, sick = (
        w.answer(f"p0{j}", last[j], whys[j], mistakes={mistake: pair[j] for mistake, pair in wrong.items()})
        for j in (0, 1))
    rivals = {IMPLICIT_EULER_STEP: model.implicit(), UPDATED_TOO_SOON: model.one_after_the_other(),
        ONE_EULER_STEP_ONLY: model.single_step(), FORCES_NEVER_UPDATED: model.without_ageing()}
    for j, result in enumerate((healthy, sick)):
        w.also(result, routes=[rounded[j]], mistakes={mistake: pair[j] for mistake, pair in rivals.items()})
    w.immaterial(g.a2, parts=["p01"])  # a small part of a force that thins the sick only at second order
    w.immaterial(UPDATED_TOO_SOON, parts=["p00"])  # it errs in the equation for the sick
    w.strict()
    dead = w.answer("p02", 1 - healthy - sick, Text(
        "Chaque pas d'Euler conserve la somme des trois probabilités, qui vaut 1.",
        "Each Euler step keeps the sum of the three probabilities at 1.",
    ))
    w.also(dead, routes=[1 - as_rounded(w, rounded[0]) - as_rounded(w, rounded[1])])
    w.choose("why", "recovery", Text(
        "Celui qui tombe malade puis guérit est en santé à la fin sans l'avoir toujours été. Il compte dans la "
        "première probabilité et non dans la seconde, qui est donc plus petite.",
        "A life who falls sick and recovers is healthy at the end without always having been so. That path counts in "
        "the first probability and not in the second, which is therefore smaller.",
    ), hint=Text(
        "Cherchez un parcours qui compte dans l'une des probabilités et non dans l'autre.",
        "Look for a path that counts in one of the probabilities and not in the other.",
    ), mistakes={BLAMES_THE_METHOD: "euler", BLAMES_THE_FORCES: "ageing", BLAMES_DEATH: "death"})


EXERCISE = Exercise(
    id="2.9",
    topic=MULTI_STATE,
    title=Text("Méthode d'Euler pour les équations de Kolmogorov", "Euler's method for Kolmogorov's equations"),
    difficulty=3,
    minutes=20,
    givens={
        "x": Given(60, AGE, between(68, 75)),
        "n": Given(10, YEARS, between(1, 3), limits=(1, 50)),
        "steps_per_year": Given(12, COUNT, lambda g: 2 if g.n == 1 else 1, limits=(1, 52)),
        "recovery": Given(0.1, FACTOR, between(0.3, 0.8, 0.1), "r", limits=(0, 100)),
        **AGEING_FORCES,
    },
    statement=Text(
        r"Une personne de <<x>> ans est en santé (0). Elle peut tomber malade (1), guérir ou décéder (2). À l'âge "
        r"$y$, les forces de transition sont $\mu_y^{01} = a_1 + b_1 e^{c_1 y}$, $\mu_y^{10} = r\,\mu_y^{01}$ avec "
        r"$r = <<recovery>>$, et $\mu_y^{02} = \mu_y^{12} = a_2 + b_2 e^{c_2 y}$." + AGEING_CONSTANTS + "\n\n"
        r"On résout les équations prospectives (*forward*) de Kolmogorov par la méthode d'Euler, avec un pas de "
        r"$h = <<h>>$ an. À chaque pas, on prend les forces et les probabilités au début de l'intervalle.",
        r"A life aged <<x>> is healthy (0), and can fall sick (1), recover, or die (2). At age $y$ the forces of "
        r"transition are $\mu_y^{01} = a_1 + b_1 e^{c_1 y}$, $\mu_y^{10} = r\,\mu_y^{01}$ with $r = <<recovery>>$, "
        r"and $\mu_y^{02} = \mu_y^{12} = a_2 + b_2 e^{c_2 y}$." + AGEING_CONSTANTS + "\n\n"
        r"Kolmogorov's forward equations are solved by Euler's method, with a step of $h = <<h>>$ year. Each step "
        r"uses the forces and the probabilities at its start.",
    ),
    parts=[
        *(Part(f"p0{j}", PROBABILITY, transition(f"0{j}", "<<n>>", "<<x>>"), Text(
            f"Par la méthode d'Euler, calculez la probabilité que la personne soit {fr} à <<x + n>> ans.",
            f"By Euler's method, find the probability that the life is {en} at age <<x + n>>.",
        ), row="euler") for j, (fr, en) in enumerate(BEING)),
        Part("why", CHOICE, "", Text(
            r"Dans ce modèle, pourquoi ${}_{t}p_{<<x>>}^{00}$ diffère-t-elle de ${}_{t}p_{<<x>>}^{\overline{00}}$ ?",
            r"In this model, why does ${}_{t}p_{<<x>>}^{00}$ differ from ${}_{t}p_{<<x>>}^{\overline{00}}$?",
        ), options={
            "euler": Text("La méthode d'Euler n'est qu'une approximation", "Euler's method is only approximate"),
            "ageing": Text("Les forces varient avec l'âge", "The forces change with age"),
            "recovery": Text("Un malade peut guérir", "A sick life can recover"),
            "death": Text("On peut décéder sans avoir été malade", "A life can die without having been sick"),
        }),
    ],
    solve=solve,
)
