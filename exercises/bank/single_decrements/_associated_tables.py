"""The mistakes and sentences for going between a multiple-decrement table and its single-decrement tables."""

from exercises import Expr, Mistake, Text, Work
from exercises.engine.work import value_or_nan

DEPENDENT_FOR_SINGLE = Mistake("dependent_for_single", Text(
    r"Vous avez pris $q^{(j)}$ pour $q^{\prime(j)}$. Une cause qui agit seule atteint aussi ceux que les autres "
    "auraient fait sortir avant elle : son taux est plus élevé.",
    r"You took $q^{(j)}$ for $q^{\prime(j)}$. A cause acting alone also reaches the lives that the others would "
    "have removed first, so its rate is higher.",
))
SHARES_OF_RATES = Mistake("shares_of_rates", Text(
    r"Vous avez partagé les sorties en proportion des taux $q^{\prime(j)}$. À chaque instant, elles se partagent "
    "en proportion des forces, qui ne sont pas proportionnelles à ces taux.",
    r"You split the exits in proportion to the rates $q^{\prime(j)}$. At each moment they split in proportion to "
    "the forces, which are not proportional to those rates.",
))
UNIFORM_ASSUMED = Mistake("uniform_assumed", Text(
    "Vous avez utilisé une formule qui suppose des sorties uniformes (DUD) dans les tables à décroissance unique. "
    "L'énoncé ne fait pas cette hypothèse, et ses données suffisent au calcul exact.",
    "You used a formula that assumes uniform exits (UDD) in the single-decrement tables. The statement makes no "
    "such assumption, and gives enough for the exact answer.",
))
CONSTANT_FORCES_ASSUMED = Mistake("constant_forces_assumed", Text(
    "Vous avez utilisé une formule qui suppose que chaque cause garde toute l'année la même part de la force "
    "totale, comme sous des forces constantes. L'énoncé ne fait pas cette hypothèse.",
    "You used a formula that has each cause keep the same share of the total force all year, as under constant "
    "forces. The statement makes no such assumption.",
))
OTHERS_LEAVE_FIRST = Mistake("others_leave_first", Text(
    "Vous avez retiré les sorties des autres causes dès le début de l'année. Elles s'étalent sur toute l'année : "
    "ceux qui sortent ainsi ont été exposés un certain temps.",
    "You removed the exits by other causes at the start of the year. They are spread over the whole year, so those "
    "who leave that way were exposed for some of it.",
))
SINGLE_SURVIVALS_MULTIPLY = Text(
    "Pour rester dans le groupe, il faut échapper à chaque cause : les probabilités de survie des tables à "
    "décroissance unique se multiplient.",
    "To stay in the group is to escape every cause, so the survival probabilities of the single-decrement tables "
    "multiply.",
)
DEPENDENT_RATES_ADD = Text(
    "On ne sort qu'une fois, par une seule cause : les probabilités de la table à décroissances multiples "
    "s'additionnent.",
    "A life leaves only once, by one cause, so the probabilities of the multiple-decrement table add up.",
)
_ROUNDING_OF_A_SPLIT = 3e-5


def rival_split(w: Work, rate: Expr, mistake: Mistake, instead: Expr) -> None:
    """Name a wrong way to split the exits by cause. It is excused when five decimals cannot tell it from `rate`."""
    w.also(rate, mistakes={mistake: instead})
    if abs(value_or_nan(instead, {}) - rate.value) < _ROUNDING_OF_A_SPLIT:
        w.immaterial(mistake)
