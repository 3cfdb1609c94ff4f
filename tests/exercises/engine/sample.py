"""A small exercise whose every figure can be worked out by hand."""

from dataclasses import replace

from exercises import (
    CHOICE,
    COUNT,
    FACTOR,
    FORMULA,
    MONEY,
    PROBABILITY,
    Column,
    Erratum,
    Exercise,
    Given,
    Mistake,
    Part,
    Text,
    between,
    exp,
    floor,
)
from exercises.topics import REVIEW

WHY = Text("Parce que <<x>>.", "Because <<x>>.")
LESS_ONE = Mistake("less_one", Text("Un de moins.", "One less."))
NO_FEE = Mistake("no_fee", Text("Frais oubliés.", "Fee forgotten."))
GUESS = Mistake("guess", Text("Au hasard.", "A guess."))
ANNUITY = Column(lambda x: f"a_{{{x}}}", lambda x: 500 / x + 1 / 300, FACTOR, 2)


def solve(g, w):
    w.require(g.fee < g.benefit, Text("Frais trop élevés.", "The fee is too high."))
    table = w.excerpt("Table", [g.x, g.x + 10], [ANNUITY])
    a = table[ANNUITY, g.x]
    premium = w.answer("premium", g.benefit / a, WHY, mistakes={LESS_ONE: g.benefit / (a - 1)})
    w.note(Text("Remarque.", "Remark."))
    gross = w.step("G", premium + g.fee, MONEY, WHY, mistakes={NO_FEE: premium})
    w.answer("double", 2 * gross, WHY)
    w.answer("survival", 1 - g.q, WHY)
    t = w.variable("t", 0, 5)
    w.answer("growth", premium * exp(-t / 3), WHY)
    w.answer("years", floor(g.benefit / g.fee / 7), WHY)
    w.choose("reason", "age", WHY, hint=Text("Pensez-y.", "Think."), mistakes={GUESS: "luck"})


SAMPLE = Exercise(
    id="S1",
    topic=REVIEW,
    title=Text("Essai", "Sample"),
    difficulty=1,
    minutes=1,
    givens={
        "x": Given(50, COUNT, between(20, 60), limits=(1, 100)),
        "benefit": Given(1000, MONEY, between(1000, 9000, 100), "b"),
        "fee": Given(20, MONEY, between(10, 40), "e"),
        "q": Given(0.0049, PROBABILITY, between(0.001, 0.009, 0.0001), "q"),
    },
    statement=Text(
        "L'âge : <<x>> ; <<benefit>> et $q = <<q>> < 0.5$.", "Age <<x>>; <<benefit>> and $q = <<q>> < 0.5$."
    ),
    parts=[
        Part("premium", MONEY, "P", WHY),
        Part("double", MONEY, "D", WHY),
        Part("survival", PROBABILITY, "p", WHY),
        Part("growth", FORMULA, "f(t)", WHY),
        Part("years", COUNT, "n", WHY),
        Part(
            "reason",
            CHOICE,
            "",
            WHY,
            options={
                "luck": Text("La chance", "Luck"),
                "age": Text("L'âge", "Age itself"),
                "none": Text("Rien", "Nothing"),
            },
        ),
    ],
    solve=solve,
    errata=[Erratum(Text("Les notes impriment 12.", "The notes print 12."), "premium", 12)],
)


def with_solution(solve, *parts):
    """The sample's givens under another solution."""
    return replace(SAMPLE, solve=solve, parts=parts, errata=())
