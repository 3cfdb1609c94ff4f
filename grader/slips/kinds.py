"""The kinds of slip, whose ids are stable, and how to say each way of making one.

In a way's phrase, `{a}` is the piece of the solution that was mishandled and `{b}` is what was used instead.
"""

from dataclasses import dataclass

from exercises import Mistake, Text

PREFIX = "slip_"
KINDS: dict[str, Mistake] = {}
"""Each kind by id, with a lesson that fits any exercise."""


@dataclass(frozen=True, eq=False)
class Way:
    """`phrase` ends "You would get this by…". `vague` does so when several slips of this kind fit."""

    kind: Mistake
    vague: Text
    phrase: Text
    number: int


WAYS: list[Way] = []


class _Kind:
    def __init__(self, name: str, vague: tuple[str, str], advice: tuple[str, str]) -> None:
        self._vague = Text(*vague)
        made = Text("Ces réponses s’obtiennent en {vague}.", "These answers come from {vague}.").format(
            vague=self._vague
        )
        self._kind = KINDS[PREFIX + name] = Mistake(PREFIX + name, made + Text(*advice))

    def way(self, fr: str = "", en: str = "") -> Way:
        WAYS.append(Way(self._kind, self._vague, Text(fr, en) if fr else self._vague, len(WAYS)))
        return WAYS[-1]


_kind = _Kind(
    "term_dropped",
    ("oubliant un terme", "leaving out a term"),
    ("Écrivez la formule en entier avant d’y mettre les nombres.", "Write the whole formula before its numbers."),
)
TERM_DROPPED = _kind.way("oubliant le terme {a}", "leaving out the term {a}")

_kind = _Kind(
    "term_added",
    ("comptant un terme de trop", "counting a term too many"),
    ("Demandez-vous ce que représente chaque terme.", "Ask what each term stands for."),
)
TERM_ADDED = _kind.way("ajoutant à tort {b} à {a}", "wrongly adding {b} to {a}")
TERM_SUBTRACTED = _kind.way("retranchant à tort {b} de {a}", "wrongly taking {b} off {a}")

_kind = _Kind(
    "factor_dropped",
    ("oubliant un facteur", "leaving out a factor"),
    ("Vérifiez le montant, la probabilité et l’actualisation.", "Check the amount, the probability and the discount."),
)
FACTOR_DROPPED = _kind.way("oubliant le facteur {a}", "leaving out the factor {a}")
NOT_DIVIDED = _kind.way("oubliant de diviser par {a}", "not dividing by {a}")

_kind = _Kind(
    "factor_added",
    ("appliquant un facteur de trop", "applying a factor too many"),
    ("Vérifiez à quelle date chaque montant est évalué.", "Check the date at which each amount is valued."),
)
FACTOR_ADDED = _kind.way("multipliant à tort {a} par {b}", "wrongly multiplying {a} by {b}")
FACTOR_SPREAD = _kind.way("appliquant le facteur {b} à tous les termes de {a}", "applying the factor {b} to all of {a}")
DIVISOR_ADDED = _kind.way("divisant à tort {a} par {b}", "wrongly dividing {a} by {b}")

_kind = _Kind(
    "sign",
    ("inversant un signe", "reversing a sign"),
    ("Revoyez ce qui s’ajoute et ce qui se retranche.", "Check what is added and what is taken away."),
)
WRONG_SIGN = _kind.way("inversant le signe de {a}", "reversing the sign of {a}")

_kind = _Kind(
    "inverted",
    ("confondant multiplication et division", "mixing up a product and a quotient"),
    ("Demandez-vous si le résultat doit grandir ou diminuer.", "Ask whether the result should grow or shrink."),
)
DIVIDED = _kind.way("divisant par {a} au lieu de multiplier", "dividing by {a} instead of multiplying")
MULTIPLIED = _kind.way("multipliant par {a} au lieu de diviser", "multiplying by {a} instead of dividing")
MULTIPLIED_BY_OTHER = _kind.way(
    "multipliant par {b} au lieu de diviser par {a}", "multiplying by {b} instead of dividing by {a}"
)
UPSIDE_DOWN = _kind.way("inversant le rapport {a}", "turning the ratio {a} upside down")

_kind = _Kind(
    "exponent",
    ("vous trompant d’exposant", "getting an exponent wrong"),
    ("Comptez les périodes sur une ligne du temps.", "Count the periods on a timeline."),
)
POWER_TOO_HIGH = _kind.way("prenant un exposant trop grand de 1 dans {a}", "making the exponent of {a} one too high")
POWER_TOO_LOW = _kind.way("prenant un exposant trop petit de 1 dans {a}", "making the exponent of {a} one too low")
POWER_DROPPED = _kind.way("oubliant l’exposant de {a}", "leaving the exponent off {a}")
POWER_AS_PRODUCT = _kind.way("multipliant par l’exposant dans {a}", "multiplying by the exponent in {a}")

_kind = _Kind(
    "off_by_one",
    ("vous trompant d’une unité sur un âge ou une durée", "being out by one on an age or a term"),
    ("Placez les âges et les dates sur une ligne du temps.", "Put the ages and dates on a timeline."),
)
OFF_BY_ONE = _kind.way("prenant {b} au lieu de {a}", "taking {b} instead of {a}")
ONE_TOO_MANY, ONE_TOO_FEW = _kind.way(), _kind.way()
OTHER_AGE = _kind.way("prenant un âge de {b} ans au lieu de {a}", "taking the age as {b} instead of {a}")
OTHER_TERM = _kind.way("prenant une durée de {b} au lieu de {a}", "taking a duration as {b} instead of {a}")
YEARS_SHIFTED = _kind.way(
    "prenant les valeurs d’une autre année, comme {b} au lieu de {a}",
    "taking another year's values, such as {b} instead of {a}",
)

_kind = _Kind(
    "table_row",
    ("lisant la table à la mauvaise ligne", "reading the wrong row of the table"),
    ("Calculez l’âge atteint avant d’ouvrir la table.", "Work out the attained age before you open the table."),
)
OTHER_ROW = _kind.way(
    "lisant {b} à la ligne {row}, alors qu’il faut {a}", "reading {b} on the row {row}, where {a} is needed"
)
ROWS_SHIFTED = _kind.way(
    "lisant plusieurs valeurs à la mauvaise ligne, comme {b} à la ligne {row} au lieu de {a}",
    "reading several figures on the wrong row, such as {b} on the row {row} instead of {a}",
)

_kind = _Kind(
    "table_column",
    ("lisant la table dans la mauvaise colonne", "reading the wrong column of the table"),
    ("Relisez l’en-tête de chaque colonne.", "Read the heading of each column again."),
)
OTHER_COLUMN = _kind.way(
    "lisant la colonne de {b} au lieu de celle de {a}", "reading the column of {b} instead of that of {a}"
)
OTHER_CELL = _kind.way("lisant {b} au lieu de {a} dans la table", "reading {b} instead of {a} in the table")
COLUMNS_SHIFTED = _kind.way(
    "lisant plusieurs valeurs dans la mauvaise colonne, comme {b} au lieu de {a}",
    "reading several figures in the wrong column, such as {b} instead of {a}",
)

_kind = _Kind(
    "other_quantity",
    ("prenant une quantité pour une autre", "taking one quantity for another"),
    ("Notez chaque valeur avec son symbole complet.", "Write each value down with its full symbol."),
)
OTHER_QUANTITY = _kind.way("prenant {b} à la place de {a}", "using {b} in place of {a}")
OTHER_ANSWER = _kind.way("donnant {b} alors qu’on demande {a}", "giving {b} when {a} is asked")

_kind = _Kind(
    "interest",
    ("confondant deux mesures de l’intérêt", "mixing up two measures of interest"),
    (r"Distinguez $i$, $d$, $\delta$ et $v$.", r"Keep $i$, $d$, $\delta$ and $v$ apart."),
)
INTEREST_CONFUSED = _kind.way("prenant {b} à la place de {a}", "using {b} in place of {a}")
RATE_AS_FORCE = _kind.way("traitant {a} comme une force d’intérêt", "treating {a} as a force of interest")
RATE_AS_DISCOUNT = _kind.way("traitant {a} comme un taux d’escompte", "treating {a} as a rate of discount")
FORCE_AS_RATE = _kind.way("traitant {a} comme un taux effectif annuel", "treating {a} as an effective annual rate")
DISCOUNT_AS_RATE = _kind.way(
    "prenant un taux d’intérêt égal à 1 moins {a}", "taking the rate of interest to be 1 minus {a}"
)

_kind = _Kind(
    "complement",
    ("prenant une probabilité pour son complément", "taking a probability for its complement"),
    ("Demandez-vous s’il s’agit de rester ou de sortir.", "Ask whether it is about staying or leaving."),
)
OPPOSITE_EVENT = _kind.way("confondant {a} et son complément à 1", "mixing up {a} and its complement to 1")

_kind = _Kind(
    "swapped",
    ("intervertissant deux quantités", "swapping two quantities"),
    ("Relisez à qui ou à quoi chacune se rapporte.", "Read again whom or what each belongs to."),
)
SWAPPED = _kind.way("intervertissant {a} et {b}", "swapping {a} and {b}")
LIVES_SWAPPED = _kind.way(
    "intervertissant les deux vies, de {a} et de {b} ans", "swapping the two lives, aged {a} and {b}"
)

_kind = _Kind(
    "power_of_ten",
    ("déplaçant la virgule", "misplacing a decimal point"),
    ("Vérifiez l’ordre de grandeur du résultat.", "Check that the result has a sensible size."),
)
POWER_OF_TEN = _kind.way("déplaçant la virgule de {a}", "misplacing the decimal point of {a}")

_kind = _Kind(
    "per_thousand",
    ("oubliant qu’une colonne de la table est multipliée par 1000", "missing the 1000 at the head of a column"),
    ("Divisez ses valeurs par 1000.", "Divide its figures by 1000."),
)
PER_THOUSAND = _kind.way("oubliant que la table donne 1000 fois {a}", "forgetting that the table prints 1000 times {a}")
THOUSAND_AS_BENEFIT = _kind.way(
    "prenant telle quelle une colonne multipliée par 1000, comme si la prestation {a} était de 1000",
    "using a column headed 1000 as it stands, as if the benefit {a} were 1000",
)

_kind = _Kind(
    "logarithm",
    ("prenant le logarithme décimal", "taking the logarithm to base 10"),
    ("Il faut la touche ln, et non log.", "Use the ln key, not log."),
)
COMMON_LOGARITHM = _kind.way("prenant le logarithme décimal dans {a}", "taking the logarithm to base 10 in {a}")

_kind = _Kind(
    "brackets",
    ("oubliant des parenthèses", "leaving out brackets"),
    ("Calculez d’abord ce qu’elles contiennent.", "Work out what they hold first."),
)
BRACKETS = _kind.way("oubliant les parenthèses autour de {b} dans {a}", "leaving out the brackets round {b} in {a}")

_kind = _Kind(
    "transposed",
    ("intervertissant deux chiffres", "transposing two digits"),
    ("Relisez chaque nombre recopié.", "Read each copied number again."),
)
TRANSPOSED = _kind.way("intervertissant deux chiffres de {a}", "transposing two digits of {a}")

_kind = _Kind(
    "stopped_early",
    ("vous arrêtant à un résultat intermédiaire", "stopping at an intermediate result"),
    ("Relisez la question avant de répondre.", "Read the question again before you answer."),
)
STOPPED_EARLY = _kind.way(
    "vous arrêtant à {b}, qui n’est qu’une étape vers {a}", "stopping at {b}, a step short of {a}"
)
FUNCTION_DROPPED = _kind.way("vous arrêtant à {b} au lieu de calculer {a}", "stopping at {b} instead of finding {a}")

_kind = _Kind(
    "in_step",
    ("faisant une seule erreur", "making a single slip"),
    ("Refaites le calcul ligne par ligne.", "Redo the work line by line."),
)
UNSURE = _kind.way("faisant une seule erreur sur {a}", "making a single slip with {a}")

ON_A_RESULT = {
    *(TERM_ADDED, TERM_SUBTRACTED, FACTOR_ADDED, DIVISOR_ADDED, WRONG_SIGN, UPSIDE_DOWN, OPPOSITE_EVENT),
    *(POWER_OF_TEN, TRANSPOSED, STOPPED_EARLY, OTHER_ANSWER, FUNCTION_DROPPED),
}
"""When one of these is done to a step's whole formula, the message names its result instead."""
