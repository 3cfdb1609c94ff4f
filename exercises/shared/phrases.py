"""Short sentences, symbols and labels that belong to no one topic."""

from exercises import Text
from exercises.shared.notation import present_value

BENEFITS = present_value(Text("prestations", "benefits"))
TIME = Text("Temps (années)", "Time (years)")

EQUIVALENCE = Text(
    "Par le principe d'équivalence, la valeur présente actuarielle des primes égale celle des prestations.",
    "By the equivalence principle, the premiums and the benefits have the same actuarial present value.",
)

SINGLE_PREMIUM = Text("Prime unique", "Single premium")
ON_THE_SHEET = Text("Sur la feuille de formules", "On the formula sheet")
