"""One year of rational model A: recovery is explicit, and a life changes state at most once."""

from exercises import Erratum, Exercise, Givens, Mistake, Text, Work, between
from exercises.bank.disability._mistakes import TWO_CHANGES
from exercises.bank.disability._parts import ACTIVE_FALL, ALL_DISABLED, BECAME_DISABLED, GENERAL_MORTALITY, RECOVERED
from exercises.bank.disability._paths import (
    NEARLY_UDD, TOTAL, Paths, active_fall, by_probability, corrections, general_mortality, sides,
)
from exercises.bank.disability._statements import (
    ASSUMPTIONS, GROUP, IN_CHUARD, MODEL_A, RATES, describe, group_givens, rate_givens,
)
from exercises.topics import DISABILITY

RECOVERED_KEPT = Mistake("recovered_kept", Text(
    "Vous avez laissé parmi les invalides ceux qui se sont rétablis. Pour rester invalide, il faut échapper au décès "
    "et au rétablissement.",
    "You left those who recovered among the disabled. To stay disabled is to escape both death and recovery.",
))
FORMULA_15 = Text(
    "La formule (15) de Chuard porte $q^a$ au dernier dénominateur. Il y faut $q^i$, comme dans sa formule (18) : "
    "après le milieu de l'année, les nouveaux invalides suivent la mortalité des invalides.",
    "Chuard's formula (15) prints $q^a$ in its last denominator. It should be $q^i$, as in his formula (18): after "
    "mid-year the newly disabled die as the disabled do.",
)
ACTIVE_RATE_IN_DENOMINATOR = Mistake("active_rate_in_denominator", FORMULA_15)


def solve(g: Givens, w: Work) -> None:
    describe(w, ASSUMPTIONS, MODEL_A)
    active, disabled = sides(g)
    paths = Paths(w, steer=True)

    movers, active_deaths = paths.movers(disabled), paths.late_deaths("a", g.q_active)
    recovered = paths.settled(disabled, movers, active_deaths, "recovered")
    w.also(recovered, mistakes={TWO_CHANGES: g.disabled * disabled.settles(active)},
        routes=[by_probability(g.disabled, disabled.arrives(g.q_active))])
    stayers = paths.stayers(active)
    next_active = paths.count("a", stayers + recovered, TOTAL)
    w.also(next_active, mistakes={TWO_CHANGES: stayers + recovered + g.active * active.returns(disabled)})
    fall = active_fall(w, g, next_active, recovered)

    movers = paths.movers(active)
    as_printed = movers * (1 - g.q_disabled) / (1 - g.q_active / 2)
    entrants = paths.settled(active, movers, paths.late_deaths("i", g.q_disabled), "became_disabled",
        mistakes={ACTIVE_RATE_IN_DENOMINATOR: as_printed})
    w.also(entrants, mistakes={TWO_CHANGES: g.active * active.settles(disabled)},
        routes=[by_probability(g.active, active.arrives(g.q_disabled))])
    stayers = paths.stayers(disabled, mistakes={RECOVERED_KEPT: g.disabled * (1 - g.q_disabled)})
    next_disabled = w.answer("disabled", stayers + entrants, TOTAL)
    w.also(next_disabled, mistakes={TWO_CHANGES: stayers + entrants + g.disabled * disabled.returns(active)},
        routes=[g.disabled * disabled.stays() + entrants])
    general = general_mortality(w, active, g.disabled, g.q_disabled, next_active + next_disabled)
    w.also(general, routes=[(fall + g.disabled - next_disabled) / (g.active + g.disabled)])

    # The active die too seldom for the second-order term of their half-year rate to show.
    w.immaterial(*corrections(active_deaths))
    w.immaterial(*NEARLY_UDD, parts=["recovered", "active_fall"])
    w.strict()


EXERCISE = Exercise(
    id="D2",
    topic=DISABILITY,
    title=Text("Le modèle rationnel A", "Rational model A"),
    difficulty=2,
    minutes=15,
    original=True,
    givens=group_givens(55, between(52, 60), 92_135, 2112) | rate_givens(0.00496, 0.03734, 0.00651, 0.04193),
    statement=GROUP + RATES + Text(
        "On projette le groupe selon le modèle rationnel A.", "The group is projected by rational model A."
    ),
    parts=[
        RECOVERED,
        ACTIVE_FALL,
        BECAME_DISABLED,
        ALL_DISABLED,
        GENERAL_MORTALITY,
    ],
    solve=solve,
    errata=[Erratum(FORMULA_15, "became_disabled", where=IN_CHUARD)],
)
