"""Holds the messages that go with verdicts. No message gives the answer away."""

from exercises import Mistake, Text

CORRECT = Text("Votre réponse concorde avec le corrigé.", "Your answer agrees with the key.")
FOLLOW_THROUGH = Text(
    "Cette réponse découle correctement de votre résultat en {letters}.",
    "This follows correctly from your result in {letters}.",
)
IMPRECISE = Text(
    "Vous y êtes, mais avec trop peu de chiffres : répondez {form}.",
    "You are there, but with too few digits: answer {form}.",
)
FAR_TOO_FEW_DIGITS = Text(
    "Les chiffres donnés sont justes, mais il en faut davantage pour obtenir des points\u00a0: répondez {form}.",
    "The digits you gave are right, but more digits are needed to earn marks: answer {form}.",
)
ROUNDED_EARLY = Text(
    "La démarche semble juste, mais vous avez sans doute arrondi trop tôt. Gardez toutes les décimales des résultats "
    "intermédiaires, et n’arrondissez que la réponse.",
    "The method seems right, but you have probably rounded too early. Keep every decimal of the intermediate results, "
    "and round the answer alone.",
)
OR_ELSE = Text(
    "Une erreur mène aussi à cette valeur\u00a0; voyez si c’est la vôtre.",
    "A mistake leads to this value too; see if it is yours.",
)
OR_ANOTHER = Text("Une autre erreur mène à la même valeur.", "Another mistake leads to the same value.")
OR_ROUNDING = Text(
    "Sinon, vous avez peut-être arrondi trop tôt\u00a0: gardez toutes les décimales en cours de calcul.",
    "If that is not so, you may have rounded too early: keep every decimal along the way.",
)
MADE_EARLIER = Text("L’erreur remonte au calcul de ${symbol}$.", "The error goes back to your work on ${symbol}$.")
STARTING_FROM = Text("Vous partez de votre résultat en {letters}.", "This starts from your result in {letters}.")
IMPRECISE_FORMULA = Text(
    "La formule est la bonne, mais une constante est trop arrondie : donnez au moins quatre chiffres significatifs, "
    "ou une fraction.",
    "The formula is right, but a constant is rounded too much: give at least four significant digits, or a fraction.",
)
WRONG = Text("Ce n’est pas la réponse attendue.", "That is not the answer expected.")
BLANK = Text("Aucune réponse n’a été donnée.", "No answer was given.")
NO_ARITHMETIC = Text(
    "Donnez le résultat du calcul, et non le calcul lui-même.",
    "Give the result of the calculation, not the calculation.",
)
NO_SUCH_OPTION = Text(
    "Répondez par le numéro d’un seul choix, de 1 à {count}.",
    "Answer with the number of one option, from 1 to {count}.",
)
SECOND_READING = Text("Votre réponse a été lue ainsi : {reading}.", "Your answer was read as {reading}.")

SIGN = Mistake(
    "sign",
    Text(
        "Le signe est inversé : revoyez ce qui s’ajoute et ce qui se retranche.",
        "The sign is reversed: check what is added and what is taken away.",
    ),
)
PERCENT = Mistake(
    "percent",
    Text(
        "Un pourcentage et un nombre décimal ont été confondus : 5 % s’écrit avec son signe, ou bien 0,05.",
        "A percentage and a decimal were mixed up: write 5% with its sign, or else 0.05.",
    ),
)
COMPLEMENT = Mistake(
    "complement",
    Text(
        "Vous avez calculé la probabilité de l’événement contraire : relisez la question.",
        "You found the probability of the opposite event: read the question again.",
    ),
)
