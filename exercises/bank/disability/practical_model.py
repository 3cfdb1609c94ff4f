"""Two years of the practical model, in which nobody recovers."""

from exercises import LIVES, PROBABILITY, Exercise, Given, Givens, Mistake, Part, Table, Text, Work, between
from exercises.bank.disability._parts import ALL_DISABLED, BECAME_DISABLED, GENERAL_MORTALITY
from exercises.bank.disability._paths import Paths, Side, by_probability, general_mortality
from exercises.bank.disability._statements import (
    ASSUMPTIONS, GROUP, PRACTICAL_MODEL, by_age, describe, group_givens, lives,
)
from exercises.shared.mistakes.decrements import RADIX_REUSED, SINGLE_RATES_ADDED
from exercises.topics import DISABILITY

DISABLED_NEVER_DIE = Mistake("disabled_never_die", Text(
    "Vous avez gardé tous les invalides du début de l'année. Ils ne se rétablissent pas, mais certains décèdent.",
    "You kept every life who was disabled at the start of the year. They do not recover, but some of them die.",
))
FIRST_RATES_KEPT = Mistake("first_rates_kept", Text(
    "Vous avez gardé les taux de <<x>> ans pour la deuxième année. Le groupe a vieilli : il faut ceux de "
    "<<x + 1>> ans.",
    "You kept the rates of age <<x>> for the second year. The group has aged: use those of age <<x + 1>>.",
))
OLD_AND_NEW = Text(
    "Aux nouveaux invalides s'ajoutent ceux du début de l'année qui ont survécu, puisque nul ne se rétablit.",
    "To the newly disabled, add those disabled at the start of the year who survived, since nobody recovers.",
)


def solve(g: Givens, w: Work) -> None:
    rates = [[g.x + k, g.q_active[k], g.q_disabled[k], g.disablement[k]] for k in (0, 1)]
    w.show(Table(["$x$", "$q^a_x$", "$q^i_x$", "$i_x$"], rates))
    describe(w, ASSUMPTIONS, PRACTICAL_MODEL, disablement="i", recovery="")

    first = Paths(w, steer=True, index="_{<<x>>}")
    active = Side("a", g.active, g.q_active[0], g.disablement[0])
    next_active = first.stayers(active, "active")
    entrants = first.settled(active, first.movers(active), first.late_deaths("i", g.q_disabled[0]), "became_disabled")
    w.also(entrants, routes=[by_probability(g.active, active.arrives(g.q_disabled[0]))])
    next_disabled = w.answer("disabled", g.disabled * (1 - g.q_disabled[0]) + entrants, OLD_AND_NEW,
        mistakes={DISABLED_NEVER_DIE: g.disabled + entrants})
    general_mortality(w, active, g.disabled, g.q_disabled[0], next_active + next_disabled)

    second = Paths(w, steer=True, year=2, index="_{<<x + 1>>}")
    older = Side("a", next_active, g.q_active[1], g.disablement[1])
    movers = second.movers(older)
    w.also(movers, mistakes={RADIX_REUSED: g.active * older.moves()})
    entrants = second.settled(older, movers, second.late_deaths("i", g.q_disabled[1]))
    survivors = next_disabled * (1 - g.q_disabled[1])
    later = w.answer("disabled_later", survivors + entrants, OLD_AND_NEW,
        mistakes={DISABLED_NEVER_DIE: next_disabled + entrants})
    arrivals = by_probability(next_active, older.arrives(g.q_disabled[1]))
    w.also(later, routes=[survivors + arrivals], mistakes={
        FIRST_RATES_KEPT: next_disabled * (1 - g.q_disabled[0]) + next_active * active.arrives(g.q_disabled[0])})

    if active.mortality * active.change <= 0.00005:  # adding the rates is then the same as keeping four decimals
        w.immaterial(SINGLE_RATES_ADDED, parts=["active", "disabled_later"])
    w.strict()


EXERCISE = Exercise(
    id="D1",
    topic=DISABILITY,
    title=Text("Le modèle pratique", "The practical model"),
    difficulty=1,
    minutes=15,
    original=True,
    givens={
        **group_givens(60, between(54, 62), 85_207, 5681),
        "q_active": Given([0.00766, 0.00828], PROBABILITY, by_age(0.0032, 1.095, 0.0001), "q^a_{<<x + k>>}"),
        "q_disabled": Given([0.0379, 0.03775], PROBABILITY, between(0.035, 0.045, 0.001, ordered=True),
            "q^i_{<<x + k>>}"),
        "disablement": Given([0.01887, 0.02439], PROBABILITY, by_age(0.0025, 1.23, 0.0001), "i_{<<x + k>>}"),
    },
    statement=GROUP + Text(
        "On le projette selon le modèle pratique. Voici, par âge, le taux de mortalité des actifs $q^a_x$, celui des "
        "invalides $q^i_x$ et le taux d'invalidité $i_x$.",
        "It is projected by the practical model. Here, by age, are the mortality rate of the active $q^a_x$, that of "
        "the disabled $q^i_x$, and the disablement rate $i_x$.",
    ),
    parts=[
        Part("active", LIVES, lives("a"), Text(
            "Calculez le nombre d'actifs à <<x + 1>> ans.", "Find the number of active lives at age <<x + 1>>.",
        )),
        BECAME_DISABLED,
        ALL_DISABLED,
        GENERAL_MORTALITY,
        Part("disabled_later", LIVES, lives("i", 2), Text(
            "Calculez le nombre total d'invalides à <<x + 2>> ans.",
            "Find the total number of disabled lives at age <<x + 2>>.",
        )),
    ],
    solve=solve,
)
