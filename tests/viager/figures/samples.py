"""Figures like those of the bank, and some harder ones."""

import math

from exercises.engine.figures import Arrow, Chart, Event, Series, StateDiagram, Timeline
from exercises.engine.language import Text
from exercises.engine.numbers import format_number


def sayer(language):
    def say(label):
        if isinstance(label, Text):
            return label[language]
        return label if isinstance(label, str) else format_number(label, language)

    return say


def diagram(names, arrows, label="μ{} = 0,03"):
    raised = str.maketrans("01234567", "⁰¹²³⁴⁵⁶⁷")
    return StateDiagram(
        dict(enumerate(names.split("/"))),
        [Arrow(int(pair[0]), int(pair[1]), label.format(pair.translate(raised))) for pair in arrows.split()],
    )


SAMPLES = {
    "two": diagram("Vivant/Décédé", "01", "μₓ₊ₜ"),
    "triangle": diagram("En santé/Malade/Décédé", "01 10 02 12"),
    "loops": diagram("En santé/Maladie grave/Décédé", "00 01 10 02 11 12 22", "0,04"),
    "fan": diagram("Actif/Décès accidentel/Rachat/Maladie grave", "01 02 03"),
    "fork": diagram("Actif/Décès/Retrait", "01 02"),
    "lives": diagram("x et y vivants/x vivant, y décédé/x décédé, y vivant/Tous deux décédés", "01 02 13 23 03"),
    "machine": diagram("a/b/c/d", "00 01 10 12 20 23 30", "0,25"),
    "stages": diagram("Sain/Infecté/Malade/Décédé", "01 12 03 13 23"),
    "chain": diagram("A/B/C/D/E", "01 12 23 34", "0,1"),
    "formula": diagram("Actif/Invalide/Décédé", "01 02 12", "μ{} = 0,0004 + 3,4674×10⁻⁶ e^(0,138x)"),
    "five": diagram("Sain/Stade 1/Stade 2/Stade 3/Décédé", "01 12 23 04 14 24 34 10", "μ{}"),
    "eight": diagram("A/B/C/D/E/F/G/H", "01 10 12 23 34 45 56 07 17 27 67", "0,02"),
    "term": Timeline(
        [0, 1, 2, 20, 45],
        [Event(0, "100 000 $ à la fin de l’année du décès", 20), Event(20, "Capital de survie de 50 000 $")],
        [Event(0, "Prime nivelée P en début d’année", 20), Event(0, "Frais d’émission"), Event(45, "Réserve")],
        age=40,
    ),
    "months": Timeline(
        [2.75, 2 + 10 / 12, 3],
        [Event(2 + 10 / 12, "Réserve cherchée ₜV"), Event(3, "₃V"), Event(2.75, "Réserve à la dernière prime")],
        [Event(2.75, "Prime trimestrielle"), Event(3, "Prime trimestrielle")],
    ),
    "whole life": Timeline(
        [0, 5, 10, 20],
        [Event(0, "200 000 $", 10), Event(10, "100 000 $ au décès", math.inf), Event(5, "₅V"), Event(0, "Avenant", 20)],
        [Event(0, "2P", 10), Event(10, "P", 20), Event(0, "Frais de gestion annuels", math.inf)],
        age=35,
        endless=True,
    ),
    "probabilities": Chart(
        Text("Probabilité de chaque état", "Probability of each state"),
        Text("Années", "Years"),
        0,
        30,
        [Series(f"État numéro {k}", lambda t, k=k: math.exp(-t / 9) * (t / 9) ** k) for k in range(5)],
        marks=[10],
    ),
    "reserve": Chart(
        "Réserve", "Durée", 0, 20, [Series("ₜV", lambda t: 90 * t * (t - 6)), Series("Valeur", lambda t: 800 * t)], 1
    ),
    "jump": Chart("Perte", "Moment du décès", 0, 30, [Series("", lambda t: 1e5 * 0.95**t * (t < 20) - 900 * t)]),
}
