"""Yearly values on two lives from a joint-life table, then Woolhouse's formula."""

from exercises import (
    AGE, COUNT, FACTOR, FORCE, MONEY, RATE, YEARS, Exercise, Given, Givens, Mistake, Part, Text, Work, between, number,
    one_of,
)
from exercises.bank.two_lives._mistakes import (
    DISCOUNTED_TWICE, OVERLAP_COUNTED_TWICE, STATUSES_SWAPPED, VALUES_MULTIPLIED,
)
from exercises.bank.two_lives._statuses import (
    AGES_STATED, JOINT_FORCE, SAME_TWO_DEATHS, YOUNGER_FIRST, couple_diagram, joint, joint_annuity, last, survivals,
)
from exercises.shared.interest import discount_factor, discount_rate, force_of_interest
from exercises.shared.life_tables import ANNUITY, FORCE_OF_MORTALITY, ILLUSTRATIVE, SURVIVORS
from exercises.shared.mistakes.valuation import (
    ANNUITY_IMMEDIATE, CORRECTION_ADDED, INTEREST_FOR_DISCOUNT, NO_SURVIVAL, THIRD_TERM_LEFT_OUT, UDD_FOR_WOOLHOUSE,
    UNDISCOUNTED_TAIL,
)
from exercises.shared.notation import annuity_due, mu, pure_endowment
from exercises.shared.phrases import BENEFITS
from exercises.topics import TWO_LIVES

JOINT, LAST = joint("<<x>>", "<<y>>"), last("<<x>>", "<<y>>")
OLDER_ROW_READ = Mistake("older_row_read", Text(
    "Vous avez lu la rente conjointe à la ligne de l'aînée. Cette colonne se lit à l'âge de la plus jeune.",
    "You read the joint-life annuity on the row of the older life. That column is read at the younger age.",
))


def solve(g: Givens, w: Work) -> None:
    w.require(g.x <= g.y, YOUNGER_FIRST)
    w.show(couple_diagram())
    together = joint_annuity(g.y - g.x)
    table = ILLUSTRATIVE.excerpt(w, g.i, [g.x, g.y, g.x + g.n, g.y + g.n],
        [SURVIVORS, FORCE_OF_MORTALITY, ANNUITY, together], around=(1,))
    on_x, on_y, both = table[ANNUITY, g.x], table[ANNUITY, g.y], table[together, g.x]
    either = w.answer("last_annuity", on_x + on_y - both, SAME_TWO_DEATHS, mistakes={
        OVERLAP_COUNTED_TWICE: on_x + on_y, STATUSES_SWAPPED: both, OLDER_ROW_READ: on_x + on_y - table[together, g.y]})
    d = discount_rate(w, g.i)
    cover = w.answer("last_insurance", g.benefit * (1 - d * either), Text(
        r"La relation $A = 1 - d\,\ddot{a}$ vaut pour tout statut. On multiplie par la prestation $b$.",
        r"The relation $A = 1 - d\,\ddot{a}$ holds for any status. Multiply by the benefit $b$.",
    ), mistakes={INTEREST_FOR_DISCOUNT: g.benefit * (1 - g.i * either)})

    x_lives, y_lives = survivals(w, table, g, g.n)
    v = discount_factor(w, g.i)
    reach = w.step(pure_endowment(JOINT, g.n), v**g.n * x_lives * y_lives, FACTOR, Text(
        "On actualise une seule fois, et l'on exige la survie des deux personnes.",
        "Discount once, and require both lives to survive.",
    ), mistakes={DISCOUNTED_TWICE: v ** (2 * g.n) * x_lives * y_lives, UNDISCOUNTED_TAIL: 1})
    temporary = w.answer("temporary", both - reach * table[together, g.x + g.n], Text(
        "De la rente viagère, on retranche les paiements à partir du temps <<n>> : ils forment alors une rente "
        "conjointe aux âges atteints.",
        "From the whole life annuity, take off the payments from time <<n>> on: they are then a joint-life annuity at "
        "the attained ages.",
    ))

    force = w.step(mu(JOINT), table[FORCE_OF_MORTALITY, g.x] + table[FORCE_OF_MORTALITY, g.y], FORCE, JOINT_FORCE)
    delta = force_of_interest(w, g.i)
    one = number(1)
    second, third = (g.m - 1) / (2 * g.m), (g.m**2 - one) / (12 * g.m**2) * (delta + force)
    woolhouse = w.answer("woolhouse", both - second - third, Text(
        "La formule de Woolhouse s'applique au statut conjoint comme à une seule vie, avec la force du statut.",
        "Woolhouse's formula applies to the joint-life status as to one life, with the force of the status.",
    ), mistakes={THIRD_TERM_LEFT_OUT: both - second, CORRECTION_ADDED: both + second - third})

    w.also(cover, mistakes={VALUES_MULTIPLIED: g.benefit * (1 - d * on_x) * (1 - d * on_y)})
    w.also(reach, mistakes={NO_SURVIVAL: v**g.n})
    w.also(temporary, mistakes={ANNUITY_IMMEDIATE: both - reach * table[together, g.x + g.n] - 1 + reach})
    nominal = g.m * ((1 + g.i) ** (1 / g.m) - 1)
    product = nominal**2 / (1 + g.i) ** (1 / g.m)
    w.also(woolhouse, mistakes={UDD_FOR_WOOLHOUSE: (g.i * d * both - (g.i - nominal)) / product})
    if g.m > 4:  # beside m², the 1 moves the third term by less than the table's rounding
        w.immaterial(one)
    w.strict()


EXERCISE = Exercise(
    id="L7",
    topic=TWO_LIVES,
    title=Text("Valeurs tirées d'une table à deux vies", "Values from a joint-life table"),
    difficulty=2,
    minutes=18,
    original=True,
    givens={
        "x": Given(65, AGE, between(64, 76)),
        "y": Given(75, AGE, lambda g: between(g.x + 3, g.x + 10)),
        "n": Given(10, YEARS, between(5, 12)),
        "m": Given(12, COUNT, one_of(2, 4, 12), "m", limits=(2, 365)),
        "benefit": Given(100_000, MONEY, between(50_000, 500_000, 50_000), "b"),
        "i": Given(0.06, RATE, between(0.04, 0.07, 0.005), "i", limits=(0.001, 1)),
    },
    statement=AGES_STATED + ILLUSTRATIVE.with_interest,
    parts=[
        Part("last_annuity", FACTOR, annuity_due(LAST), Text(
            "Calculez la valeur présente actuarielle de 1 versé au début de chaque année jusqu'au second décès.",
            "Find the actuarial present value of 1 paid at the start of each year until the second death.")),
        Part("last_insurance", MONEY, BENEFITS, Text(
            "Calculez la valeur présente actuarielle d'une prestation $b$ de <<benefit>>, versée à la fin de l'année "
            "du second décès.",
            "Find the actuarial present value of a benefit $b$ of <<benefit>>, paid at the end of the year of the "
            "second death.")),
        Part("temporary", FACTOR, annuity_due(JOINT, "<<n>>"), Text(
            "Calculez la valeur présente actuarielle de 1 versé au début de chaque année tant que les deux vivent, "
            "pendant au plus <<n>> ans.",
            "Find the actuarial present value of 1 paid at the start of each year while both live, for at most "
            "<<n>> years.")),
        Part("woolhouse", FACTOR, rf"\ddot{{a}}_{{{JOINT}}}^{{(<<m>>)}}", Text(
            "Par la formule de Woolhouse à trois termes, évaluez une rente de 1 par année, payable en $m = <<m>>$ "
            "versements égaux en début de période tant que les deux vivent.",
            "By Woolhouse's formula with three terms, value an annuity of 1 a year, payable in advance in "
            "$m = <<m>>$ equal instalments while both live.")),
    ],
    solve=solve,
)
