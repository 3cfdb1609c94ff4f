"""A pension to one life after the other's death: for life, up to a date, or if the death comes in time."""

import math

from exercises import (
    FACTOR, MONEY, YEARS, Chart, Exercise, Given, Givens, Mistake, Part, Series, Text, Work, between, exp,
)
from exercises.bank.two_lives._mistakes import (
    LIVES_SWAPPED, OTHER_LIFE_IGNORED, PROBABILITY_TIMES_VALUE, WRONG_PREMIUM_STATUS,
)
from exercises.bank.two_lives._statuses import (
    BOTH_ALIVE, BOTH_REACH, CONSTANT_FORCES, CONSTANT_FORCES_STATED, JOINT, ONLY_Y_ALIVE, PREMIUMS_WHILE_BOTH_LIVE,
    annuity_at_constant_force, independent_couple,
)
from exercises.shared.notation import continuous_annuity, pure_endowment
from exercises.shared.phrases import TIME
from exercises.topics import TWO_LIVES

SINGLE_LIFE_SUBTRACTED = Mistake("single_life_subtracted", Text(
    "Vous avez retranché la rente sur $(x)$. Il faut retrancher les paiements faits pendant que les deux vivent, "
    "soit la rente sur le statut conjoint.",
    "You took off the annuity on $(x)$. What must go are the payments made while both are alive: the annuity on the "
    "joint-life status.",
))
LIMITS_CONFUSED = Mistake("limits_confused", Text(
    "Vous avez confondu deux limites. Si elle porte sur les paiements, la rente cesse à l'échéance ; si elle porte "
    "sur la date du décès, une rente commencée à temps se poursuit à vie.",
    "You confused two limits. If it is on the payments, the annuity stops at the end of the term; if it is on the "
    "date of death, an annuity that starts in time goes on for life.",
))
EITHER_SURVIVOR_PAID = Mistake("either_survivor_paid", Text(
    "Vous avez versé la rente au survivant, quel qu'il soit. Elle n'est due qu'à $(y)$ : rien n'est versé si c'est "
    "$(x)$ qui survit.",
    "You paid the annuity to the survivor, whoever that is. It is due to $(y)$ only: nothing is paid if $(x)$ is the "
    "one who survives.",
))


def solve(g: Givens, w: Work) -> None:
    w.show(independent_couple(g))
    on_y = annuity_at_constant_force(w, "y", g.mu_y, g.delta)
    both = annuity_at_constant_force(w, JOINT, g.mu_x + g.mu_y, g.delta)
    on_x = 1 / (g.mu_x + g.delta)
    whole = w.answer("whole_life", on_y - both, Text(
        "On verse une rente à $(y)$ toute sa vie, puis on retranche ce qui est versé pendant que $(x)$ vit aussi.",
        "Pay $(y)$ an annuity for life, then take off what is paid while $(x)$ is alive too.",
    ), routes=[g.mu_x * both * on_y], mistakes={LIVES_SWAPPED: on_x - both, SINGLE_LIFE_SUBTRACTED: on_y - on_x})

    y_reaches = w.step(pure_endowment("y", g.n), exp(-(g.mu_y + g.delta) * g.n), FACTOR, Text(
        "On actualise sur <<n>> ans, en exigeant la survie de $(y)$.",
        "Discount over <<n>> years, with $(y)$ surviving.",
    ))
    both_reach = w.step(pure_endowment(JOINT, g.n), exp(-(g.mu_x + g.mu_y + g.delta) * g.n), FACTOR, BOTH_REACH)
    x_alone = on_x * (1 - exp(-(g.mu_x + g.delta) * g.n))
    y_alone, together = on_y * (1 - y_reaches), both * (1 - both_reach)
    paid_within = w.answer("paid_within", y_alone - together, Text(
        "De la rente temporaire sur $(y)$, on retranche celle sur le statut conjoint. À force constante, chacune est "
        "la rente viagère multipliée par $1 - {}_{<<n>>}E$.",
        "From the temporary annuity on $(y)$, take off the one on the joint-life status. At a constant force each is "
        "the whole life annuity times $1 - {}_{<<n>>}E$.",
    ), via=f"{continuous_annuity('y', g.n)} - {continuous_annuity(JOINT, g.n)}", mistakes={
        LIMITS_CONFUSED: whole * (1 - both_reach), LIVES_SWAPPED: x_alone - together,
        SINGLE_LIFE_SUBTRACTED: y_alone - x_alone})
    death_within = w.answer("death_within", whole * (1 - both_reach), Text(
        "Seules sont perdues les réversions qui commenceraient après <<n>> ans. Elles supposent les deux en vie à "
        "cette date, et valent alors autant qu'aujourd'hui, puisque les forces sont constantes.",
        "The only annuities lost are those that would start after <<n>> years. They need both alive at that date, and "
        "are then worth as much as today, since the forces are constant.",
    ), mistakes={LIMITS_CONFUSED: y_alone - together})
    w.answer("premium", g.pension * whole / both, PREMIUMS_WHILE_BOTH_LIVE,
        mistakes={WRONG_PREMIUM_STATUS: g.pension * whole / on_x})

    w.also(whole, mistakes={EITHER_SURVIVOR_PAID: on_x + on_y - 2 * both, OTHER_LIFE_IGNORED: g.mu_x * on_x * on_y})
    after_the_term = (y_reaches - both_reach) * on_y
    w.also(paid_within, routes=[whole * (1 - both_reach) - after_the_term],
        mistakes={EITHER_SURVIVOR_PAID: x_alone + y_alone - 2 * together})
    w.also(death_within, routes=[paid_within + after_the_term, g.mu_x * together * on_y],
        mistakes={PROBABILITY_TIMES_VALUE: whole * (1 - exp(-g.mu_x * g.n)),
            OTHER_LIFE_IGNORED: g.mu_x * x_alone * on_y})
    w.strict()

    x_force, y_force = g.mu_x.value, g.mu_y.value
    paying = Series(BOTH_ALIVE, lambda t: math.exp(-(x_force + y_force) * t))
    paid = Series(ONLY_Y_ALIVE, lambda t: -math.expm1(-x_force * t) * math.exp(-y_force * t))
    title = Text("Probabilité de payer la prime, ou de toucher la rente", "Probability of paying, or of being paid")
    w.note(Chart(title, TIME, 0, min(max(2 * g.n, 50), 100), [paying, paid], marks=[g.n]))


EXERCISE = Exercise(
    id="L8",
    topic=TWO_LIVES,
    title=Text("Rentes de réversion", "Reversionary annuities"),
    difficulty=3,
    minutes=18,
    original=True,
    givens={
        **CONSTANT_FORCES,
        "n": Given(15, YEARS, between(10, 25, 5)),
        "pension": Given(20_000, MONEY, between(10_000, 50_000, 2000), "R"),
    },
    statement=CONSTANT_FORCES_STATED + Text(
        "Une rente de réversion est versée à $(y)$ de façon continue, à compter du décès de $(x)$ et tant que $(y)$ "
        "vit. Rien n'est versé si $(y)$ décède en premier.",
        "A reversionary annuity is paid continuously to $(y)$, from the death of $(x)$ and while $(y)$ lives. "
        "Nothing is paid if $(y)$ dies first.",
    ),
    parts=[
        Part("whole_life", FACTOR, continuous_annuity("x|y"), Text(
            "Calculez la valeur présente actuarielle de cette rente, pour 1 par année, sans limite de temps.",
            "Find the actuarial present value of this annuity, for 1 a year, with no limit of time.")),
        Part("paid_within", FACTOR, "Y_1", Text(
            "Calculez la valeur présente actuarielle de cette rente, pour 1 par année, si tout paiement cesse dans "
            "<<n>> ans.",
            "Find the actuarial present value of this annuity, for 1 a year, if all payments stop <<n>> years from "
            "today.")),
        Part("death_within", FACTOR, "Y_2", Text(
            "Calculez la valeur présente actuarielle de cette rente, pour 1 par année, si elle n'est due que lorsque "
            "$(x)$ décède d'ici <<n>> ans, mais qu'elle dure alors toute la vie de $(y)$.",
            "Find the actuarial present value of this annuity, for 1 a year, if it is due only when $(x)$ dies within "
            "<<n>> years, but then lasts for the life of $(y)$.")),
        Part("premium", MONEY, "P", Text(
            "Pour une rente $R$ de <<pension>> par année sans limite de temps, calculez le taux annuel de la prime "
            "nette nivelée, payable de façon continue tant que les deux vivent.",
            "For an annuity $R$ of <<pension>> a year with no limit of time, find the annual rate of the net level "
            "premium, payable continuously while both live.")),
    ],
    solve=solve,
)
