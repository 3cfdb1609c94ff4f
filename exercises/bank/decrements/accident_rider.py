"""A whole life insurance with a temporary rider for accidental death, under constant forces."""

from exercises import (
    AGE, FACTOR, FORCE, MONEY, YEARS, Event, Exercise, Given, Givens, Mistake, Part, Text, Timeline, Work, between, exp,
)
from exercises.shared.decrements import FORCES_ADD, SOME_FORCE
from exercises.shared.interest import FORCE_OF_INTEREST
from exercises.shared.mistakes.decrements import ALL_CAUSES
from exercises.shared.mistakes.survival import ONE_FORCE_ONLY
from exercises.shared.mistakes.valuation import NO_DISCOUNT, TERM_IGNORED
from exercises.shared.notation import TAU, insurance, mu
from exercises.shared.phrases import SINGLE_PREMIUM
from exercises.topics import DECREMENTS

BASE_WITHOUT_ACCIDENTS = Mistake("base_without_accidents", Text(
    "Vous avez réservé la prestation de base aux décès non accidentels. Elle est versée quelle que soit la cause ; "
    "l'avenant s'y ajoute.",
    "You paid the basic benefit on non-accidental deaths only. It is paid whatever the cause; the rider comes on top.",
))
RIDER_LEFT_OUT = Mistake("rider_left_out", Text(
    "C'est la prime de la seule garantie de base. Il reste à y ajouter celle de l'avenant.",
    "That is the premium for the basic cover alone. The rider's must be added to it.",
))
RIDER_REPLACES_BASE = Mistake("rider_replaces_base", Text(
    "Vous avez pris le montant de l'avenant pour tout ce que verse un accident des <<n>> premières années. Il "
    "s'ajoute à la prestation de base.",
    "You took the rider's amount as all that is paid for an accident in the first <<n>> years. It comes on top of "
    "the basic benefit.",
))
BASE_ENDS_WITH_RIDER = Mistake("base_ends_with_rider", Text(
    "Vous avez arrêté la garantie de base après <<n>> ans. Seul l'avenant est temporaire : elle dure toute la vie.",
    "You ended the basic cover after <<n>> years. Only the rider is temporary: the basic cover lasts for life.",
))


def solve(g: Givens, w: Work) -> None:
    w.require(g.mu_accident + g.mu_other > 0, SOME_FORCE)
    rider_cover = Event(0, Text("Accident : <<accident_benefit>> de plus", "Accident: <<accident_benefit>> more"), g.n)
    w.show(Timeline([0, g.n], above=[rider_cover], below=[Event(0, SINGLE_PREMIUM)],
        age=g.x, endless=True))

    force = w.step(mu(cause=TAU), g.mu_accident + g.mu_other, FORCE, FORCES_ADD)
    decay = w.step("k", force + g.delta, FORCE, Text(
        r"On réunit l'actualisation et la survie : $e^{-\delta t}\,{}_{t}p_{<<x>>}^{(\tau)} = e^{-kt}$.",
        r"Join discount and survival in one factor: $e^{-\delta t}\,{}_{t}p_{<<x>>}^{(\tau)} = e^{-kt}$.",
    ))
    base = w.step(insurance(g.x, bar=True), force / decay, FACTOR, Text(
        "La garantie de base couvre toutes les causes, sans limite de temps. On la calcule pour une prestation de 1.",
        "The basic cover is for every cause, with no time limit. Value it for a benefit of 1.",
    ), via=rf"\int_0^\infty e^{{-kt}}\,{mu(cause=TAU)}\,dt", mistakes={BASE_WITHOUT_ACCIDENTS: g.mu_other / decay})

    in_term, alone = 1 - exp(-decay * g.n), g.mu_accident + g.delta
    rider = w.step(r"\bar{A}^{(1)}", g.mu_accident / decay * in_term, FACTOR, Text(
        "L'avenant, pour une prestation de 1, ne couvre que l'accident, et seulement <<n>> ans. Pour décéder d'un "
        "accident au temps $t$, il faut avoir survécu jusque-là aux deux causes.",
        "The rider, for a benefit of 1, covers accidents only, and only for <<n>> years. To die by accident at time "
        "$t$, the life must have survived both causes until then.",
    ), via=rf"\int_0^{{<<n>>}} e^{{-kt}}\,{mu(cause=1)}\,dt", mistakes={
        TERM_IGNORED: g.mu_accident / decay,
        ONE_FORCE_ONLY: g.mu_accident / alone * (1 - exp(-alone * g.n)),
        ALL_CAUSES: force / decay * in_term,
    })
    w.also(decay, mistakes={NO_DISCOUNT: force})
    w.also(base, mistakes={BASE_ENDS_WITH_RIDER: force / decay * in_term})
    premium = w.answer("premium", g.base_benefit * base + g.accident_benefit * rider, Text(
        "La prime unique nette additionne les deux garanties : $b$ pour celle de base et $b^{(1)}$ pour l'avenant.",
        "The net single premium adds up the two covers: $b$ for the basic one and $b^{(1)}$ for the rider.",
    ), mistakes={RIDER_LEFT_OUT: g.base_benefit * base})
    w.also(premium, mistakes={RIDER_REPLACES_BASE: g.base_benefit * (base - rider) + g.accident_benefit * rider})


EXERCISE = Exercise(
    id="2.14",
    topic=DECREMENTS,
    title=Text("Avenant en cas de décès accidentel", "An accidental death rider"),
    difficulty=2,
    minutes=10,
    givens={
        "x": Given(50, AGE, between(35, 60, 5)),
        "base_benefit": Given(10_000, MONEY, between(10_000, 100_000, 10_000), "b"),
        "accident_benefit": Given(
            40_000, MONEY, lambda g: between(g.base_benefit, 4 * g.base_benefit, g.base_benefit), "b^{(1)}"),
        "n": Given(25, YEARS, between(10, 25, 5)),
        "mu_accident": Given(0.01, FORCE, between(0.003, 0.01, 0.001), mu(cause=1)),
        "mu_other": Given(0.05, FORCE, between(0.02, 0.05, 0.005), mu(cause=2)),
        "delta": Given(0.1, FORCE, between(0.03, 0.08, 0.01), r"\delta"),
    },
    statement=Text(
        r"Une assurance vie entière émise à une personne de <<x>> ans verse $b$ = <<base_benefit>> au moment du décès, "
        r"quelle qu'en soit la cause. Un avenant y ajoute $b^{(1)}$ = <<accident_benefit>>, versés au même moment, si "
        r"le décès est accidentel et survient dans les <<n>> premières années." "\n\n"
        r"À tout âge, la force de mortalité est $\mu^{(1)} = <<mu_accident>>$ pour les accidents et "
        r"$\mu^{(2)} = <<mu_other>>$ pour l'ensemble des autres causes.",
        r"A whole life insurance issued to a life aged <<x>> pays $b$ = <<base_benefit>> at the moment of death, "
        r"whatever the cause. A rider pays a further $b^{(1)}$ = <<accident_benefit>> at the same moment if death is "
        r"accidental and occurs in the first <<n>> years." "\n\n"
        r"At every age the force of mortality is $\mu^{(1)} = <<mu_accident>>$ for accidents and "
        r"$\mu^{(2)} = <<mu_other>>$ for all other causes together.",
    ) + FORCE_OF_INTEREST,
    parts=[Part("premium", MONEY, r"\Pi", Text(
        "Calculez la prime unique nette du contrat, avenant compris.",
        "Find the net single premium of the policy, rider included.",
    ))],
    solve=solve,
)
