"""Sentences, steps and mistakes about interest and premiums, common to every topic."""

from exercises import FACTOR, Expr, Mistake, Text, Work
from exercises.shared.notation import present_value

BENEFITS = present_value(Text("prestations", "benefits"))
PREMIUMS = present_value(Text("primes", "premiums"))
IN_THE_ARTICLE = Text("Dans l'article", "In the article")
TIME = Text("Temps (années)", "Time (years)")

EQUIVALENCE = Text(
    "Par le principe d'équivalence, la valeur présente actuarielle des primes égale celle des prestations.",
    "By the equivalence principle, the premiums and the benefits have the same actuarial present value.",
)

BENEFIT_TOO_EARLY = Mistake(
    "benefit_too_early",
    Text(
        "Vous avez actualisé d'une année de moins : la prestation est versée à la fin de l'année, non au début.",
        "You discounted one year too few: the benefit is paid at the end of the year, not at its start.",
    ),
)
ANNUITY_IMMEDIATE = Mistake(
    "annuity_immediate",
    Text(
        "Vous avez placé les paiements en fin d'année. Ils sont faits en début d'année : le premier, au temps 0, "
        "est certain et ne s'actualise pas.",
        "You put the payments at the end of each year. They are made at its start: the first, at time 0, "
        "is certain and is not discounted.",
    ),
)
NO_DISCOUNT = Mistake(
    "no_discount",
    Text(
        "Vous n'avez pas actualisé : chaque paiement se multiplie par sa probabilité et par son facteur "
        "d'actualisation.",
        "You did not discount: each payment is multiplied by its probability and by its discount factor.",
    ),
)


def discount_factor(w: Work, interest: Expr) -> Expr:
    why = Text(
        "Le facteur d'actualisation ramène un montant d'un an.", "The discount factor brings an amount back one year."
    )
    return w.step("v", 1 / (1 + interest), FACTOR, why)
