"""The sentences and parts that the exercises on premiums and reserves have in common."""

from exercises import MONEY, Part, Text
from exercises.shared.notation import reserve

RESERVE_TIMING = Text(
    "Une réserve se calcule par contrat en vigueur, juste avant toute prime due à cette date.",
    "A reserve is for one policy in force, and is taken just before any premium then due.",
)
PROSPECTIVE = Text(
    "La réserve est la valeur présente actuarielle des prestations futures, moins celle des primes futures.",
    "The reserve is the actuarial present value of the future benefits, less that of the future premiums.",
)
SELECTION_OVER = Text(
    "Passé la période de sélection, on lit les colonnes ultimes à l'âge atteint.",
    "Once the select period is over, read the ultimate columns at the attained age.",
)
ZERO_AT_ISSUE = Text(
    "Par le principe d'équivalence, la réserve est nulle à l'émission.",
    "By the equivalence principle, the reserve at issue is zero.",
)

PAID_UP = Text(
    "Il ne reste aucune prime à recevoir : la réserve est la valeur présente actuarielle de la seule prestation.",
    "No premium is left to come, so the reserve is the actuarial present value of the benefit alone.",
)
WHOLE_LIFE = Text(
    "Une assurance vie entière émise à <<x>> ans verse une prestation $b$ de <<benefit>> à la fin de l'année du décès.",
    "A whole life insurance issued at age <<x>> pays a benefit $b$ of <<benefit>> at the end of the year of death.",
)
NET_PREMIUM_PART = Part("premium", MONEY, "P", Text("Calculez la prime nette nivelée.", "Find the net level premium."))
FIND_GROSS_PREMIUM = Text("Calculez la prime brute.", "Find the gross premium.")
NET_PREMIUMS = Text(
    "La prime nivelée $P$, fixée selon le principe d'équivalence et sans frais, est payable au début de chaque "
    "année{years}.",
    "The level premium $P$, set by the equivalence principle with no expenses, is due at the start of each "
    "year{years}.",
)
NET_PREMIUMS_FOR_LIFE = NET_PREMIUMS.format(years=Text(", la vie durant", ", for life"))


def reserve_part(part: str, time: int | str, *, may_be_zero: bool = False) -> Part:
    """Return the part that asks for the reserve at `time`, which is a number or a field such as "<<t>>"."""
    prompt = Text(f"Calculez la réserve au temps {time}.", f"Find the reserve at time {time}.")
    return Part(part, MONEY, reserve(time), prompt, may_be_zero=may_be_zero)
