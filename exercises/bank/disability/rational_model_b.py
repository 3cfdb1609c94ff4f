"""One year of rational model B, in which a life may change state twice."""

from exercises import LIVES, Exercise, Givens, Part, Text, Work, between
from exercises.bank.disability._mistakes import ONE_CHANGE_ONLY, ROUND_TRIPS_LEFT_OUT
from exercises.bank.disability._parts import ACTIVE_FALL, ALL_DISABLED, BECAME_DISABLED, RECOVERED
from exercises.bank.disability._paths import NEARLY_UDD, TOTAL, Paths, active_fall, by_probability, corrections, sides
from exercises.bank.disability._statements import (
    ASSUMPTIONS, GROUP, MODEL_B, RATES, describe, group_givens, lives, rate_givens,
)
from exercises.topics import DISABILITY


def solve(g: Givens, w: Work) -> None:
    describe(w, ASSUMPTIONS, MODEL_B)
    active, disabled = sides(g)
    paths = Paths(w, steer=True)

    falling_ill = paths.leave(active, disabled)
    round_trip = falling_ill.returned("round_trip")
    w.also(round_trip.alive, routes=[by_probability(g.active, active.returns(disabled))])
    entrants = falling_ill.settled("became_disabled")
    w.also(entrants, routes=[by_probability(g.active, active.settles(disabled))])

    recovering = paths.leave(disabled, active)
    recovered = recovering.settled("recovered")
    w.also(recovered, routes=[by_probability(g.disabled, disabled.settles(active))])
    next_active = paths.count("a", paths.stayers(active) + recovered + round_trip.alive, TOTAL)
    one_way = g.active * active.stays() + recovered
    w.also(next_active, mistakes={ONE_CHANGE_ONLY: one_way, ROUND_TRIPS_LEFT_OUT: one_way})
    active_fall(w, g, next_active, recovered + round_trip.alive)

    relapsed = recovering.returned()
    next_disabled = w.answer("disabled", paths.stayers(disabled) + entrants + relapsed.alive, TOTAL)
    w.also(next_disabled, routes=[g.disabled * (disabled.stays() + disabled.returns(active)) + entrants])

    # The rates of the active are too small for the second-order terms of their half-year rates to show.
    w.immaterial(*corrections(recovering.deaths, recovering.change))
    w.immaterial(*NEARLY_UDD, parts=["recovered"])
    w.immaterial(*corrections(falling_ill.deaths), parts=["round_trip", "active_fall"])  # third order on a round trip
    # A total must count its round trip, but the deaths on the way are a fraction of a life.
    w.immaterial(*corrections(falling_ill.movers), *round_trip.deaths, parts=["active_fall"])
    w.immaterial(*corrections(recovering.movers), *relapsed.deaths, parts=["disabled"])
    w.strict()


EXERCISE = Exercise(
    id="D3",
    topic=DISABILITY,
    title=Text("Le modèle rationnel B", "Rational model B"),
    difficulty=3,
    minutes=25,
    original=True,
    givens=group_givens(55, between(50, 60), 92_135, 2111) | rate_givens(0.00496, 0.03734, 0.00668, 0.043),
    statement=GROUP + RATES + Text(
        "On projette le groupe selon le modèle rationnel B.", "The group is projected by rational model B."
    ),
    parts=[
        Part("round_trip", LIVES, lives("aia"), Text(
            "Combien des actifs de <<x>> ans deviennent invalides, se rétablissent et sont en vie à <<x + 1>> ans ?",
            "How many of the lives active at age <<x>> become disabled, recover, and are alive at <<x + 1>>?",
        )),
        BECAME_DISABLED,
        RECOVERED,
        ACTIVE_FALL,
        ALL_DISABLED,
    ],
    solve=solve,
)
