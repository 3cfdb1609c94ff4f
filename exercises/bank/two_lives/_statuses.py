"""The notation, sentences, steps and diagram that the exercises on two lives have in common."""

from functools import cache

from exercises import FACTOR, FORCE, PROBABILITY, Arrow, Expr, Given, Givens, StateDiagram, Text, Work, between
from exercises.engine.figures import Label
from exercises.shared.interest import FORCE_OF_INTEREST
from exercises.shared.life_tables import SURVIVORS, TableExcerpt, Tabulated
from exercises.shared.notation import Index, annuity_due, continuous_annuity, insurance, mu, p
from exercises.shared.phrases import EQUIVALENCE

JOINT, LAST = "xy", r"\overline{xy}"
# The digit stands over the life that dies, and gives the order of that death.
X_FIRST, X_SECOND, Y_FIRST = r"\overset{1}{x}y", r"\overset{2}{x}y", r"x\overset{1}{y}"
BOTH_REACH = Text(
    "On actualise sur <<n>> ans, en exigeant la survie des deux personnes.",
    "Discount over <<n>> years, with both lives surviving.",
)
YOUNGER_FIRST = Text("x est le plus jeune des deux âges.", "x is the younger of the two ages.")


def joint(x: Index, y: Index) -> str:
    return f"{x}:{y}"


def last(x: Index, y: Index) -> str:
    return rf"\overline{{{x}:{y}}}"


BOTH_ALIVE = Text("Les deux en vie", "Both alive")
ONLY_Y_ALIVE = Text("Seul (y) en vie", "Only (y) alive")
SOMEONE_ALIVE = Text("Au moins une en vie", "At least one alive")

SURVIVALS_MULTIPLY = Text(
    "Le statut conjoint dure tant que les deux personnes vivent. Les vies étant indépendantes, leurs probabilités "
    "de survie se multiplient.",
    "The joint-life status lasts while both are alive. The lives are independent, so their survival probabilities "
    "multiply.",
)
AT_LEAST_ONE = Text(
    "Le statut dernier survivant dure tant qu'au moins une personne vit. La somme des deux probabilités de survie "
    "compte deux fois le cas où les deux vivent : on le retranche une fois.",
    "The last-survivor status lasts while at least one is alive. The sum of the two survival probabilities counts "
    "twice the case where both are alive: take it off once.",
)
SAME_TWO_DEATHS = Text(
    "Le premier et le second décès sont, dans un ordre ou dans l'autre, ceux des deux personnes. Les deux statuts "
    "valent donc ensemble autant que les deux vies prises séparément.",
    "The first and the second death are those of the two lives, in one order or the other. So the two statuses "
    "together are worth as much as the two single lives.",
)
PREMIUMS_WHILE_BOTH_LIVE = EQUIVALENCE + Text(
    "Les primes cessent au premier décès : elles forment une rente conjointe.",
    "The premiums stop at the first death: they are a joint-life annuity.",
)
JOINT_FORCE = Text(
    "Le statut conjoint s'éteint au décès de l'une ou de l'autre personne : les deux forces s'additionnent.",
    "The joint-life status fails on the death of either life, so the two forces add up.",
)

AGES_STATED = Text(
    "Deux personnes, $(x)$ de <<x>> ans et $(y)$ de <<y>> ans, ont des durées de vie indépendantes.",
    "Two lives, $(x)$ aged <<x>> and $(y)$ aged <<y>>, have independent lifetimes.",
)
CONSTANT_FORCES = {
    "mu_x": Given(0.04, FORCE, between(0.025, 0.08, 0.005), mu("x"), limits=(0.0001, 5)),
    "mu_y": Given(0.03, FORCE, lambda g: between(0.01, g.mu_x - 0.005, 0.005), mu("y"), limits=(0.0001, 5)),
    "delta": Given(0.05, FORCE, between(0.03, 0.07, 0.005), r"\delta", limits=(0, 1)),
}
CONSTANT_FORCES_STATED = Text(
    r"Deux personnes, $(x)$ et $(y)$, ont des durées de vie indépendantes. Leurs forces de mortalité sont les mêmes "
    r"à tout âge : $\mu_x = <<mu_x>>$ pour $(x)$ et $\mu_y = <<mu_y>>$ pour $(y)$.",
    r"Two lives, $(x)$ and $(y)$, have independent lifetimes. Their forces of mortality are the same at every age: "
    r"$\mu_x = <<mu_x>>$ for $(x)$ and $\mu_y = <<mu_y>>$ for $(y)$.",
) + FORCE_OF_INTEREST


def annuity_at_constant_force(w: Work, status: str, force: Expr, delta: Expr) -> Expr:
    """Write the step to the continuous whole life annuity on one life, or on the joint-life status."""
    why = Text(
        f"La rente sur $({status})$ est l'intégrale d'une exponentielle, qui décroît par la mortalité et par "
        "l'intérêt.",
        f"The annuity on $({status})$ is the integral of an exponential that decays by mortality and by interest.",
    )
    why = JOINT_FORCE + why if status == JOINT else why
    via = rf"\int_0^\infty e^{{-\delta t}}\,{{}}_tp_{{{status}}}\,dt"
    return w.step(continuous_annuity(status), 1 / (force + delta), FACTOR, why, via=via)


def survivals(w: Work, table: TableExcerpt, g: Givens, years: int) -> tuple[Expr, Expr]:
    """Write the steps to the probabilities that the lives aged `g.x` and `g.y` each survive `years` years."""

    def survival(age: int) -> Expr:
        why = Text(
            f"La probabilité que la personne de {age} ans atteigne {age + years} ans est un rapport de survivants.",
            f"The probability that the life aged {age} reaches {age + years} is a ratio of survivors.",
        )
        return w.step(p(age, years), table[SURVIVORS, age + years] / table[SURVIVORS, age], PROBABILITY, why)

    return survival(g.x), survival(g.y)


def _apart(age: str, gap: int) -> str:
    """Return the subscript for two lives `gap` years apart. `age` is a row's number, or the letter of the heading."""
    return joint(age, int(age) + gap if age.isdigit() else f"{age}+{gap}" if gap else age)


@cache
def joint_annuity(gap: int) -> Tabulated:
    """Return the column of joint-life annuities for two lives `gap` years apart, read at the younger age."""
    return Tabulated(
        "a", lambda x: annuity_due(_apart(x, gap)), lambda b, x, _: b.annuity_due(b.mortality.joint(x, x + gap))
    )


@cache
def joint_insurance(gap: int, moment: int = 1) -> Tabulated:
    return Tabulated(
        "A",
        lambda x: insurance(_apart(x, gap), moment=moment),
        lambda b, x, _: b.insurance(b.mortality.joint(x, x + gap), moment=moment),
    )


def couple_diagram(
    y_first: Label = "", x_first: Label = "", x_second: Label = "", y_second: Label = "", both: Label = ""
) -> StateDiagram:
    """Return the diagram of a couple's four states, numbered as in the course. `both` labels simultaneous deaths."""
    states = {
        0: BOTH_ALIVE,
        1: Text("Seul (x) en vie", "Only (x) alive"),
        2: ONLY_Y_ALIVE,
        3: Text("Les deux décédés", "Both dead"),
    }
    arrows = [Arrow(0, 1, y_first), Arrow(0, 2, x_first), Arrow(1, 3, x_second), Arrow(2, 3, y_second)]
    return StateDiagram(states, arrows if both == "" else [*arrows, Arrow(0, 3, both)])


def independent_couple(g: Givens) -> StateDiagram:
    return couple_diagram(g.mu_y, g.mu_x, g.mu_x, g.mu_y)
