"""A grid, a formula, a choice and a wide table, with answers that can be seen at a glance."""

from exercises import CHOICE, FACTOR, FORMULA, MONEY, Exercise, Given, Mistake, Part, Table, Text, Topic, between

WHY = Text("Par définition.", "By definition.")
TRIPLED = Mistake("tripled", Text("Vous avez triplé.", "You tripled it."))


def solve(g, w):
    w.show(Table([f"Colonne {k}" for k in range(12)], [[1000 + k for k in range(12)]]))
    double = w.answer("double", 2 * g.b, WHY, mistakes={TRIPLED: 3 * g.b})
    w.answer("more", double + 7, WHY)
    w.answer("line", g.b * w.variable("t", 0, 5), WHY)
    w.choose("sign", "positive", WHY, hint=Text("Regardez $b$.", "Look at $b$."), mistakes={})


EXERCISE = Exercise(
    id="X1",
    topic=Topic("own", Text("Mon thème", "My topic")),
    title=Text("Toutes les <b>sortes</b>", "Every <b>kind</b>"),
    difficulty=1,
    minutes=3,
    original=True,
    givens={"b": Given(100, MONEY, between(200, 900), "b")},
    statement=Text(
        r"De <<b>> à <<2 * b>>, avec $\ddot{a}_{\angl{n}} = 5\$$.",
        r"From <<b>> to <<2 * b>>, with $\ddot{a}_{\angl{n}} = 5\$$.",
    ),
    parts=[
        Part("double", FACTOR, "D", Text("Doublez $b$.", "Double $b$."), row="first"),
        Part("more", FACTOR, "M", Text("Ajoutez 7 au double.", "Add 7 to the double."), row="first"),
        Part("line", FORMULA, "f(t)", Text("Multipliez $b$ par $t$.", "Multiply $b$ by $t$.")),
        Part(
            "sign",
            CHOICE,
            "",
            Text("Quel est le signe de $b$ ?", "What is the sign of $b$?"),
            options={
                "negative": Text("Négatif : $b < 0$", "Negative: $b < 0$"),
                "positive": Text("Positif", "Positive"),
            },
        ),
    ],
    solve=solve,
)
