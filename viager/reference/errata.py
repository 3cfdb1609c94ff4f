"""The errors in the course's sources: those that an exercise tells of, and those that none does."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from exercises import Text, Wording, load_bank, make_problem
from exercises.engine.language import Language
from viager.reference.prose import markdown

_NOTES = Text("Notes du chapitre 7", "Chapter 7 notes")
_SHEET = Text("Feuille de formules et diapositives", "Formula sheet and slides")
_CHUARD = Text("Chuard (1993)", "Chuard (1993)")
_CONSAEL = Text("Consael et Sonnenschein (1978)", "Consael and Sonnenschein (1978)")
_SOURCE_BY_INITIAL = {"7": _NOTES, "D": _CHUARD, "M": _CONSAEL}

# Each with its source, and the exercise that uses the right version.
_OTHERS = [
    (
        _NOTES,
        "7.3",
        Text(
            "À la section 1.5, chaque prestation de la somme doit aussi être multipliée par la probabilité de décéder "
            "dans l'année, $q_{x+h+k}$.",
            "In section 1.5, each benefit in the sum must also be multiplied by the probability of dying in the year, "
            "$q_{x+h+k}$.",
        ),
    ),
    (
        _NOTES,
        "R2",
        Text(
            "À la section 1.11, la prime de l'assurance mixte se calcule sur toute la durée $n$, et non sur les $h$ "
            "années écoulées.",
            "In section 1.11, the premium of the endowment insurance is found over the whole term $n$, not over the "
            "$h$ years gone by.",
        ),
    ),
    (
        _SHEET,
        "7.7",
        Text(
            "Dans la récurrence avec frais, la réserve du début et celle de la fin de l'année sont toutes deux brutes.",
            "In the recursion with expenses, the reserves at the start and at the end of the year are both gross.",
        ),
    ),
    (
        _SHEET,
        "7.22",
        Text(
            "Avec des frais nivelés, seule la réserve pour frais est nulle. Les réserves brute et nette sont alors "
            "égales, sans être nulles.",
            "With level expenses only the expense reserve is zero. The gross and net reserves are then equal, but not "
            "zero.",
        ),
    ),
    (
        _SHEET,
        "E1",
        Text(
            r"Sous DUD dans chaque table à décroissance unique, c'est le taux de l'année entière, $q_x^{\prime (j)}$, "
            "qui sort de l'intégrale, même pour une fraction d'année.",
            r"Under UDD in each single-decrement table, it is the whole year's rate, $q_x^{\prime (j)}$, that comes "
            "out of the integral, even for a fraction of a year.",
        ),
    ),
    (
        _SHEET,
        "2.11",
        Text(
            r"L'exposant de la probabilité de survie est négatif : ${}_tp_x^{(\tau)} = e^{-\int_0^t "
            r"\mu_{x+s}^{(\tau)}\,ds}$. La probabilité de sortie ${}_tq_x^{(\tau)}$ en est le complément à 1.",
            r"The exponent of the survival probability is negative: ${}_tp_x^{(\tau)} = e^{-\int_0^t "
            r"\mu_{x+s}^{(\tau)}\,ds}$. The probability of exit ${}_tq_x^{(\tau)}$ is 1 less that.",
        ),
    ),
    (
        _SHEET,
        "2.10",
        Text(
            r"Pour une prestation versée à l'entrée dans l'état $j$, la somme porte sur les états de départ $k \ne j$.",
            r"For a benefit paid on entering state $j$, the sum runs over the states of departure $k \ne j$.",
        ),
    ),
]


@dataclass(frozen=True)
class Slip:
    """`text` is Markdown. `exercise` is the id of the exercise that has the right version."""

    exercise: str
    text: str


@cache
def slips_by_source(language: Language) -> dict[str, Sequence[Slip]]:
    found: dict[Text, list[Slip]] = {_NOTES: [], _SHEET: [], _CHUARD: [], _CONSAEL: []}
    for exercise in load_bank():
        if exercise.errata:
            wording = Wording(make_problem(exercise), language)
            texts = dict.fromkeys(wording.markdown(erratum.text) for erratum in exercise.errata)
            found[_SOURCE_BY_INITIAL.get(exercise.id[0], _SHEET)].append(Slip(exercise.id, " ".join(texts)))
    for source, exercise_id, text in _OTHERS:
        found[source].append(Slip(exercise_id, markdown(text, language)))
    return {source[language]: slips for source, slips in found.items()}
