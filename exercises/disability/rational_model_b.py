"""One year of rational model B, in which a life may change state twice."""

from exercises import LIVES, Exercise, Givens, Part, Text, Work, between
from exercises.shared.disability import ASSUMPTIONS, GROUP, MODEL_B, RATES, describe, group_givens, lives, rate_givens
from exercises.shared.disability_parts import ACTIVE_FALL, ALL_DISABLED, BECAME_DISABLED, RECOVERED
from exercises.shared.disability_paths import TOTAL, Paths, active_fall, sides
from exercises.topics import DISABILITY


def solve(g: Givens, w: Work) -> None:
    describe(w, ASSUMPTIONS, MODEL_B)
    active, disabled = sides(g)
    paths = Paths(w, diagnose=True)

    falling_ill = paths.leave(active, disabled)
    round_trip = falling_ill.returned("round_trip")
    entrants = falling_ill.settled("became_disabled")

    recovering = paths.leave(disabled, active)
    recovered = recovering.settled("recovered")
    active_fall(w, g, paths.count("a", paths.stayers(active) + recovered + round_trip, TOTAL))

    relapsed = recovering.returned()
    w.answer("disabled", paths.stayers(disabled) + entrants + relapsed, TOTAL)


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
