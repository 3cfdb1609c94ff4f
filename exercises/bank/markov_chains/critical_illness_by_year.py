"""Healthy, critically ill or dead: the distribution after one, two and three years."""

from exercises import (
    PROBABILITY, Arrow, Chart, Exercise, Given, Givens, Part, Series, StateDiagram, Text, Work, between, bind, total,
)
from exercises.bank.markov_chains._chains import (
    CURRENT_YEAR_DEATHS, ROW_OVER_ONE, YEARLY_TRANSITIONS_ADDED, chain, rest_of_row, steps_notation,
)
from exercises.shared.mistakes.states import ENTRY_POWERED, NEW_CASES_ONLY, NO_STAY_AFTER, ONE_MORTALITY_FOR_ALL
from exercises.shared.phrases import TIME
from exercises.shared.states import DEAD, HEALTHY
from exercises.topics import MARKOV_CHAINS

STATES = {"s": HEALTHY, "i": Text("État critique", "Critical"), "m": DEAD}
BEING = {
    "s": Text("en santé", "healthy"), "i": Text("dans un état critique", "critically ill"), "m": Text("décédée", "dead")
}

FIRST_YEAR = Text(
    "La personne part de l'état $s$ : après un an, la probabilité cherchée est celle d'une seule transition.",
    "The life starts in state $s$, so after one year the probability is that of a single transition.",
)
STILL_HEALTHY = Text(
    "On ne guérit pas : pour être en santé au temps <<k>>, il faut l'avoir été un an plus tôt et l'être resté.",
    "There is no recovery: to be healthy at time <<k>>, the life must have been so a year before and stayed so.",
)
NOW_CRITICAL = Text(
    "Deux chemins mènent à l'état critique au temps <<k>> : y entrer pendant l'année, ou y être déjà et y rester.",
    "Two paths lead to the critical state at time <<k>>: entering it during the year, or being there and staying.",
)
DEAD_BY_THEN = Text(
    "Aux décès antérieurs s'ajoutent ceux de l'année <<k>>, qui viennent des deux autres états.",
    "To the earlier deaths, add those of year <<k>>, which come from both other states.",
)


def distribution_chart(g: Givens, p_ss: float, p_ii: float, years: int) -> Chart:
    """Chart the probability of each state, year by year, for a life who starts healthy."""
    shares = [(1.0, 0.0, 0.0)]
    for _ in range(years):
        healthy, critical, dead = shares[-1]
        dead = sum([healthy * g.p_sm.value, critical * g.p_im.value, dead])
        shares.append((healthy * p_ss, healthy * g.p_si.value + critical * p_ii, dead))

    def curve(state: int, name: Text) -> Series:
        return Series(name, lambda time: shares[round(time)][state])

    title = Text("Probabilité d'être dans chaque état", "Probability of being in each state")
    return Chart(title, TIME, 0, years, [curve(*state) for state in enumerate(STATES.values())], step=1)


def solve(g: Givens, w: Work) -> None:
    w.require(g.p_si + g.p_sm <= 1, ROW_OVER_ONE.format(names="p_si, p_sm"))
    arrows = [Arrow("s", "i", g.p_si), Arrow("s", "m", g.p_sm), Arrow("i", "m", g.p_im)]
    w.show(StateDiagram(STATES, [*arrows, Arrow("s", "s"), Arrow("i", "i")]))

    w.note(steps_notation("s"))
    healthy = p_ss = w.answer("s1", 1 - g.p_si - g.p_sm, rest_of_row("s"))
    critical = w.answer("i1", g.p_si, FIRST_YEAR)
    dead = w.answer("m1", g.p_sm, FIRST_YEAR)
    for k in (2, 3):
        was_healthy, was_critical, was_dead = healthy, critical, dead
        healthy = w.answer(f"s{k}", was_healthy * p_ss, bind(STILL_HEALTHY, k=k))
        if k == 2:
            p_ii = w.step(chain("ii"), 1 - g.p_im, PROBABILITY, rest_of_row("i"))
        critical = w.answer(f"i{k}", was_healthy * g.p_si + was_critical * p_ii, bind(NOW_CRITICAL, k=k),
            mistakes={NEW_CASES_ONLY: was_healthy * g.p_si, ENTRY_POWERED: g.p_si**k})
        from_healthy, from_critical = was_healthy * g.p_sm, was_critical * g.p_im
        dead = w.answer(f"m{k}", was_dead + from_healthy + from_critical, bind(DEAD_BY_THEN, k=k),
            mistakes={CURRENT_YEAR_DEATHS: from_healthy + from_critical}, routes=[1 - healthy - critical])
        w.also(healthy, routes=[p_ss**k])
        w.also(critical, mistakes={
            NO_STAY_AFTER: g.p_si * total(p_ss**year for year in range(k)), YEARLY_TRANSITIONS_ADDED: k * g.p_si})
        w.also(dead, mistakes={ENTRY_POWERED: g.p_sm**k, YEARLY_TRANSITIONS_ADDED: k * g.p_sm,
            ONE_MORTALITY_FOR_ALL: 1 - (1 - g.p_sm) ** k})
    w.strict()

    w.note(Text(
        "Pour vérifier : à chaque date, les trois probabilités ont pour somme 1.",
        "As a check, the three probabilities add up to 1 at each time.",
    ))
    w.note(distribution_chart(g, p_ss.value, p_ii.value, 15))


EXERCISE = Exercise(
    id="2.1",
    topic=MARKOV_CHAINS,
    title=Text("Maladie grave : l'état année après année", "Critical illness: the state year by year"),
    difficulty=1,
    minutes=10,
    givens={
        "p_si": Given(0.05, PROBABILITY, between(0.03, 0.15, 0.005), chain("si")),
        "p_sm": Given(0.03, PROBABILITY, between(0.01, 0.05, 0.005), chain("sm")),
        "p_im": Given(0.24, PROBABILITY, between(0.15, 0.4, 0.01), chain("im")),
    },
    statement=Text(
        "Chaque année, une personne est en santé ($s$), dans un état critique ($i$) ou décédée ($m$). Son état suit "
        "une chaîne de Markov homogène, dont les probabilités de transition annuelles sont $Q^{si} = <<p_si>>$, "
        "$Q^{sm} = <<p_sm>>$ et $Q^{im} = <<p_im>>$. On ne guérit pas de l'état critique.\n\n"
        "La personne est en santé au temps 0.",
        "Each year a life is healthy ($s$), critically ill ($i$) or dead ($m$). The state follows a homogeneous "
        "Markov chain, whose one-year transition probabilities are $Q^{si} = <<p_si>>$, $Q^{sm} = <<p_sm>>$ and "
        "$Q^{im} = <<p_im>>$. There is no recovery from critical illness.\n\n"
        "The life is healthy at time 0.",
    ),
    parts=[
        Part(f"{state}{k}", PROBABILITY, chain(f"s{state}", k), Text(
            f"Calculez la probabilité que la personne soit {being.fr} au temps {k}.",
            f"Find the probability that the life is {being.en} at time {k}.",
        ), row=str(k))
        for k in (1, 2, 3) for state, being in BEING.items()
    ],
    solve=solve,
)
