"""Deferred probabilities of the two statuses: the joint-life one factors, the last-survivor one does not."""

from exercises import (
    AGE, CHOICE, PROBABILITY, YEARS, Event, Exercise, Given, Givens, Mistake, Part, Text, Timeline, Work, between,
)
from exercises.bank.two_lives._mistakes import OVERLAP_COUNTED_TWICE, STATUSES_SWAPPED
from exercises.bank.two_lives._statuses import AGES_STATED, AT_LEAST_ONE, SURVIVALS_MULTIPLY, joint, last, survivals
from exercises.shared.life_tables import ILLUSTRATIVE, SURVIVORS
from exercises.shared.mistakes.survival import EARLY_EXITS_COUNTED, NO_SURVIVAL_FIRST
from exercises.shared.notation import p, q
from exercises.topics import TWO_LIVES

JOINT, LAST = joint("<<x>>", "<<y>>"), last("<<x>>", "<<y>>")
LAST_SURVIVOR_FACTORED = Mistake("last_survivor_factored", Text(
    "Vous avez traité le statut dernier survivant comme celui de deux personnes plus âgées. S'il dure encore, "
    "l'une des deux peut déjà être décédée : ses probabilités ne se factorisent pas.",
    "You treated the last-survivor status as that of two older lives. If it still holds, one of the two may already "
    "be dead: its probabilities do not factor.",
))
BOTH_DIE_IN_THE_PERIOD = Mistake("both_die_in_the_period", Text(
    "Vous avez placé les deux décès dans la période. Seul le second doit y tomber ; le premier peut la précéder.",
    "You put both deaths in the period. Only the second must fall in it; the first may come earlier.",
))
BLAMES_DEPENDENCE = Mistake("blames_dependence", Text(
    "Les deux vies sont bien indépendantes. Demandez-vous ce que l'on sait de chacune quand le statut dure encore.",
    "The two lives are indeed independent. Ask what is known of each when the status still holds.",
))
BLAMES_AGEING = Mistake("blames_ageing", Text(
    "Le second facteur tient déjà compte des âges atteints, et l'égalité vaut pour le statut conjoint. "
    "Demandez-vous ce qui distingue les deux statuts.",
    "The second factor already allows for the attained ages, and the equality holds for the joint-life status. Ask "
    "what sets the two statuses apart.",
))
CONDITIONED_ON_BOTH = Mistake("conditioned_on_both", Text(
    "Vous avez divisé par la probabilité que les deux soient en vie. On sait seulement qu'au moins une l'est : c'est "
    "le statut dernier survivant.",
    "You divided by the probability that both are alive. All that is known is that at least one is: that is the "
    "last-survivor status.",
))


def solve(g: Givens, w: Work) -> None:
    end = g.defer + g.n
    w.show(Timeline([0, g.defer, end], above=[Event(g.defer, Text("Période visée", "Period asked about"), end)]))
    ages = [age + years for age in (g.x, g.y) for years in (0, g.defer, end)]
    table = ILLUSTRATIVE.excerpt(w, None, ages, [SURVIVORS], around=(1,))
    (x_start, y_start), (x_end, y_end) = survivals(w, table, g, g.defer), survivals(w, table, g, end)
    both_start = w.step(p(JOINT, g.defer), x_start * y_start, PROBABILITY, SURVIVALS_MULTIPLY)
    same = Text("On fait de même à la fin de la période.", "Do the same at the end of the period.")
    both_end = w.step(p(JOINT, end), x_end * y_end, PROBABILITY, same)
    first = w.answer("first_death", both_start - both_end, Text(
        "Le premier décès tombe dans la période si le statut conjoint dure à son début, mais non à sa fin.",
        "The first death falls in the period if the joint-life status holds at its start, but not at its end.",
    ), mistakes={NO_SURVIVAL_FIRST: 1 - both_end / both_start})

    either_start = w.step(p(LAST, g.defer), x_start + y_start - both_start, PROBABILITY, AT_LEAST_ONE)
    either_end = w.step(p(LAST, end), x_end + y_end - both_end, PROBABILITY, same)
    older_couple_dies = (1 - x_end / x_start) * (1 - y_end / y_start)
    second = w.answer("second_death", either_start - either_end, Text(
        "Le second décès tombe dans la période si le statut dernier survivant dure à son début, mais non à sa fin.",
        "The second death falls in the period if the last-survivor status holds at its start, but not at its end.",
    ), routes=[x_start - x_end + y_start - y_end - first], mistakes={
        LAST_SURVIVOR_FACTORED: either_start * older_couple_dies, STATUSES_SWAPPED: first,
        BOTH_DIE_IN_THE_PERIOD: (x_start - x_end) * (y_start - y_end)})
    given = w.answer("given_a_survivor", second / either_start, Text(
        "C'est une probabilité conditionnelle : on divise par la probabilité de la condition.",
        "This is a conditional probability: divide by the probability of the condition.",
    ))
    x_dies, y_dies = x_start - x_end, y_start - y_end
    w.also(first, mistakes={EARLY_EXITS_COUNTED: 1 - both_end, OVERLAP_COUNTED_TWICE: x_dies + y_dies,
        STATUSES_SWAPPED: x_dies + y_dies - (both_start - both_end)})
    w.also(second, routes=[(1 - x_end) * (1 - y_end) - (1 - x_start) * (1 - y_start)], mistakes={
        EARLY_EXITS_COUNTED: 1 - either_end, OVERLAP_COUNTED_TWICE: x_dies + y_dies,
        STATUSES_SWAPPED: both_start - both_end})
    w.also(given, routes=[1 - either_end / either_start], mistakes={CONDITIONED_ON_BOTH: second / both_start})
    w.strict()
    w.choose("why", "one_may_be_dead", Text(
        "Le second facteur suppose les deux personnes en vie au temps <<defer>>. Le premier garantit seulement qu'au "
        "moins une l'est, et un survivant seul éteint le statut par un seul décès.",
        "The second factor assumes both alive at time <<defer>>. The first ensures only that at least one is, and a "
        "lone survivor ends the status with a single death.",
    ), hint=Text(
        "Comparez ce que chaque facteur suppose au temps <<defer>>.",
        "Compare what each factor assumes at time <<defer>>.",
    ), mistakes={BLAMES_DEPENDENCE: "dependence", BLAMES_AGEING: "ageing"})


PRODUCT = rf"{p(LAST, '<<defer>>')} \times {q(last('<<x + defer>>', '<<y + defer>>'), '<<n>>')}"
EXERCISE = Exercise(
    id="L2",
    topic=TWO_LIVES,
    title=Text("Décès différés sur deux vies", "Deferred deaths on two lives"),
    difficulty=2,
    minutes=15,
    original=True,
    givens={
        "x": Given(70, AGE, between(60, 78)),
        "y": Given(65, AGE, lambda g: between(g.x - 9, g.x - 2)),
        "defer": Given(10, YEARS, between(5, 12)),
        "n": Given(5, YEARS, between(4, 10)),
    },
    statement=AGES_STATED + ILLUSTRATIVE.mortality,
    parts=[
        Part("first_death", PROBABILITY, q(JOINT, "<<n>>", defer="<<defer>>"), Text(
            "Calculez la probabilité que le premier décès survienne entre les temps <<defer>> et <<defer + n>>.",
            "Find the probability that the first death occurs between times <<defer>> and <<defer + n>>.")),
        Part("second_death", PROBABILITY, q(LAST, "<<n>>", defer="<<defer>>"), Text(
            "Calculez la probabilité que le second décès survienne entre les temps <<defer>> et <<defer + n>>.",
            "Find the probability that the second death occurs between times <<defer>> and <<defer + n>>.")),
        Part("given_a_survivor", PROBABILITY,
            rf"\Pr(T_{{{LAST}}} \le <<defer + n>> \mid T_{{{LAST}}} > <<defer>>)", Text(
            "Sachant seulement qu'au moins une personne est en vie au temps <<defer>>, calculez la probabilité que "
            "les deux soient décédées au temps <<defer + n>>.",
            "Knowing only that at least one life is alive at time <<defer>>, find the probability that both are dead "
            "at time <<defer + n>>.")),
        Part("why", CHOICE, "", Text(
            f"Pourquoi ${q(LAST, '<<n>>', defer='<<defer>>')}$ diffère-t-elle de ${PRODUCT}$ ?",
            f"Why does ${q(LAST, '<<n>>', defer='<<defer>>')}$ differ from ${PRODUCT}$?",
        ), options={
            "ageing": Text("La mortalité augmente avec l'âge", "Mortality rises with age"),
            "one_may_be_dead": Text("Le statut peut durer après un décès", "The status can hold after one death"),
            "dependence": Text("Un décès modifie la mortalité du survivant", "A death alters the survivor's mortality"),
        }),
    ],
    solve=solve,
)
