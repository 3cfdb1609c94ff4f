"""A pure endowment. Change anything here: docs/writing-exercises.md explains each piece."""

# fmt: off
from exercises import (  # noqa: I001
    AGE, FACTOR, MONEY, PROBABILITY, RATE, YEARS, Event, Exercise, Given, Givens, Mistake, Part, Text, Timeline, Work,
    between,
)
from exercises.topics import REVIEW

# Every Text is French, then English. A mistake's lesson must not give the answer away.
NO_SURVIVAL = Mistake("no_survival", Text(
    "Le capital n'est versé qu'en cas de survie : il manque une probabilité.",
    "The sum is paid only on survival: a probability is missing.",
))


# Write the solution once. Answers, tolerances, hints and follow-through marks all come from it.
def solve(g: Givens, w: Work) -> None:
    w.show(Timeline([0, g.n], above=[Event(g.n, g.benefit)], age=g.x))
    v = w.step("v", 1 / (1 + g.i), FACTOR, Text("On actualise d'un an.", "Discount for one year."))
    factor = w.answer("factor", v**g.n * g.survival, Text(
        "On actualise sur <<n>> ans, puis on pondère par la probabilité de survie.",
        "Discount over <<n>> years, then weight by the probability of survival.",
    ), mistakes={NO_SURVIVAL: v**g.n})
    w.answer("premium", g.benefit * factor, Text(
        "La prime unique est la valeur présente actuarielle du capital.",
        "The single premium is the actuarial present value of the sum.",
    ))


EXERCISE = Exercise(
    id="X1",
    topic=REVIEW,
    title=Text("Capital différé", "Pure endowment"),
    difficulty=1,
    minutes=5,
    # Given(value in the course, kind, how to draw others, symbol)
    givens={
        "x": Given(50, AGE, between(40, 60)),
        "n": Given(10, YEARS, between(10, 20)),
        "survival": Given(0.95, PROBABILITY, between(0.8, 0.97, 0.01), "{}_{<<n>>}p_{<<x>>}"),
        "benefit": Given(10_000, MONEY, between(5000, 50_000, 5000), "b"),
        "i": Given(0.05, RATE, between(0.02, 0.07, 0.005), "i"),
    },
    # Markdown with $mathematics$; <<name>> prints a given.
    statement=Text(
        "Une personne de <<x>> ans recevra <<benefit>> dans <<n>> ans si elle est en vie. "
        "On donne ${}_{<<n>>}p_{<<x>>} = <<survival>>$ et $i = <<i>>$.",
        "A life aged <<x>> will receive <<benefit>> in <<n>> years if then alive. "
        "You are given ${}_{<<n>>}p_{<<x>>} = <<survival>>$ and $i = <<i>>$.",
    ),
    # A paper may ask one part alone, so each prompt must stand by itself.
    parts=[
        Part("factor", FACTOR, "{}_{<<n>>}E_{<<x>>}", Text(
            "Calculez la valeur présente actuarielle d'un capital de 1.",
            "Find the actuarial present value of a sum of 1.")),
        Part("premium", MONEY, "P", Text("Calculez la prime unique nette.", "Find the net single premium.")),
    ],
    solve=solve,
)
