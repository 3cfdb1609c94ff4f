"""Sentences, steps and mistakes about interest and premiums, common to every topic."""

from exercises import FACTOR, Expr, Text, Work
from exercises.shared.notation import present_value

BENEFITS = present_value(Text("prestations", "benefits"))
PREMIUMS = present_value(Text("primes", "premiums"))
IN_THE_ARTICLE = Text("Dans l'article", "In the article")
TIME = Text("Temps (années)", "Time (years)")

EQUIVALENCE = Text(
    "Par le principe d'équivalence, la valeur présente actuarielle des primes égale celle des prestations.",
    "By the equivalence principle, the premiums and the benefits have the same actuarial present value.",
)


def discount_factor(w: Work, interest: Expr) -> Expr:
    why = Text(
        "Le facteur d'actualisation ramène un montant d'un an.", "The discount factor brings an amount back one year."
    )
    return w.step("v", 1 / (1 + interest), FACTOR, why)
