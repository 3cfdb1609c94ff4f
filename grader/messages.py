"""What the grader says. No message holds the answer."""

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
IMPRECISE_FORMULA = Text(
    "La formule est la bonne, mais une constante est trop arrondie : donnez au moins quatre chiffres significatifs, "
    "ou une fraction.",
    "The formula is right, but a constant is rounded too much: give at least four significant digits, or a fraction.",
)
WRONG = Text("Ce n’est pas la réponse attendue.", "That is not the answer expected.")
NOT_A_PROBABILITY = Text("Une probabilité est comprise entre 0 et 1.", "A probability lies between 0 and 1.")
NOT_WHOLE = Text("La réponse est un nombre entier.", "The answer is a whole number.")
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
