"""Holds the errors that say why a text was not understood, and what to type instead."""

from collections.abc import Sequence

from exercises import Text, UserError

MAX_LENGTH = 200
MAX_DEPTH = 30
_EXCERPT_LENGTH = 16


class Unreadable(UserError):
    """The text is no number or formula. `text` says where, and quotes only a short excerpt."""


class UnknownName(Unreadable):
    """The text holds a word that stands for nothing here."""


TOO_LONG = Text(
    f"La réponse dépasse {MAX_LENGTH} caractères. N’écrivez que le résultat.",
    f"The answer is over {MAX_LENGTH} characters long. Type the result alone.",
)
TOO_DEEP = Text(
    f"La réponse compte plus de {MAX_DEPTH} niveaux d’imbrication. Simplifiez-la.",
    f"The answer is nested more than {MAX_DEPTH} levels deep. Simplify it.",
)
NO_VALUE = Text(
    "Il manque la valeur. Terminez la réponse par le résultat.",
    "The value is missing. End the answer with the result.",
)
UNDEFINED = Text(
    "Ce calcul ne donne pas un nombre réel fini. Vérifiez les divisions, les puissances et les logarithmes.",
    "This does not work out to a finite real number. Check its divisions, powers and logarithms.",
)
MIXED_MARKS = Text(
    "Le point et la virgule servent tous deux de signe décimal. Gardez le même partout.",
    "Both the point and the comma are used as decimal marks. Keep to one of them.",
)
TWO_ANSWERS = Text(
    "Il semble y avoir deux réponses près de « {excerpt} ». N’en donnez qu’une.",
    "There seem to be two answers near '{excerpt}'. Give only one.",
)
BAD_NUMBER = Text(
    "« {excerpt} » n’est pas un nombre. Écrivez-le d’un seul tenant, par exemple 1234,56.",
    "'{excerpt}' is not one number. Type it in one piece, such as 1234.56.",
)
STRAY = Text(
    "« {excerpt} » n’est pas compris ici. Utilisez des nombres, des parenthèses et + - * / ^.",
    "'{excerpt}' is not understood here. Use numbers, brackets and + - * / ^.",
)
MISPLACED = Text(
    "Il manque un nombre ou une opération près de « {excerpt} ». Complétez le calcul.",
    "A number or an operation is missing near '{excerpt}'. Complete the calculation.",
)
UNFINISHED = Text(
    "Il manque la suite après « {excerpt} ». Complétez le calcul.",
    "Something is missing after '{excerpt}'. Complete the calculation.",
)
UNCLOSED = Text(
    "La parenthèse ouverte à « {excerpt} » n’est pas refermée. Refermez-la.",
    "The bracket opened at '{excerpt}' is not closed. Close it.",
)
UNOPENED = Text(
    "La parenthèse qui termine « {excerpt} » n’a pas été ouverte. Ouvrez-la ou retirez-la.",
    "The bracket that ends '{excerpt}' was never opened. Open it or remove it.",
)
AMBIGUOUS = Text(
    "« {excerpt} » peut désigner plusieurs valeurs dans cette question. Écrivez plutôt le nombre.",
    "'{excerpt}' could stand for several values in this question. Type the number instead.",
)
SYMBOL_OR_PRODUCT = Text(
    "« {excerpt} » s’écrit comme un symbole que l’énoncé ne donne pas. Pour un produit, écrivez {product}.",
    "'{excerpt}' is spelt like a symbol that the statement does not give. For a product, type {product}.",
)
SYMBOL_OR_SUM = Text(
    "« {excerpt} » a deux lectures. Écrivez {symbol} pour la valeur sélecte, ou {total} pour la somme.",
    "'{excerpt}' can be read in two ways. Type {symbol} for the select value, or {total} for the sum.",
)
NOMINAL_RATE = Text(
    "« {excerpt} » s’écrit comme un taux nominal, que l’énoncé ne donne pas. Écrivez son calcul ou sa valeur.",
    "'{excerpt}' is spelt like a nominal rate, which the statement does not give. Type its calculation or its value.",
)
_UNKNOWN_SYMBOL = Text(
    "« {excerpt} » n’est pas compris. Un nombre est attendu, ou un calcul qui peut utiliser : {allowed}.",
    "'{excerpt}' is not understood. A number is expected, or a calculation that may use: {allowed}.",
)
_NUMBER_EXPECTED = Text(
    "« {excerpt} » n’est pas compris. Un nombre est attendu, par exemple 1234,56.",
    "'{excerpt}' is not understood. A number is expected, such as 1234.56.",
)
_UNKNOWN_VARIABLE = Text(
    "« {excerpt} » n’est pas une variable de cette question. Utilisez seulement : {allowed}.",
    "'{excerpt}' is not a variable of this question. Use only: {allowed}.",
)


def quoting(message: Text, excerpt: str, **fields: str | Text) -> Unreadable:
    """The error that quotes the start of `excerpt`."""
    excerpt = excerpt.strip()
    shown = "".join(character if character.isprintable() else "?" for character in excerpt[:_EXCERPT_LENGTH])
    return Unreadable(message.format(excerpt=shown + "…" * (len(excerpt) > _EXCERPT_LENGTH), **fields))


def near(message: Text, text: str, position: int) -> Unreadable:
    """The error that quotes both sides of `position`."""
    reach = _EXCERPT_LENGTH // 2
    return quoting(message, text[max(0, position - reach) : position + reach])


def ending(message: Text, text: str) -> Unreadable:
    """The error that quotes the end of `text`."""
    return quoting(message, text[-_EXCERPT_LENGTH:])


def unknown_name(name: str, variables: Sequence[str], symbols: Text | None = None) -> UnknownName:
    """The error that says what could have been typed in place of `name`."""
    listed = [symbols] if symbols and symbols.en else []
    allowed = Text(", ".join([*variables, *(s.fr for s in listed)]), ", ".join([*variables, *(s.en for s in listed)]))
    message = _UNKNOWN_VARIABLE if variables else _UNKNOWN_SYMBOL if listed else _NUMBER_EXPECTED
    return UnknownName(quoting(message, name, allowed=allowed).text)
