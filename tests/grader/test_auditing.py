from dataclasses import replace

import pytest

from exercises import MONEY, Part, Text
from grader import audit
from tests.exercises.engine.sample import NO_FEE, SAMPLE, WHY, with_solution

ONLY = Part("only", MONEY, "P", WHY)


def answering(expression, **options):
    return with_solution(lambda g, w: w.answer("only", expression(g), WHY, **options), ONLY)


def test_a_sound_exercise_is_clean():
    assert audit(SAMPLE, range(20)) == []


@pytest.mark.parametrize(
    ("exercise", "fault"),
    [
        (answering(lambda g: g.benefit), "no mistake is named"),
        (answering(lambda g: 5, mistakes={NO_FEE: 9}), "only 1 of 20 variants differ"),
        (answering(lambda g: 5, mistakes={NO_FEE: 5}), "'no_fee' cannot be told apart"),
        (answering(lambda g: g.benfit), "no given is named 'benfit'"),
        (replace(SAMPLE, statement=Text("<<age>>", "")), "<<age>> is neither a given"),
        (replace(SAMPLE, statement=Text("", r"\mu costs $5")), "is left in the text"),
        (replace(SAMPLE, statement=Text("", "$a_{x$")), "unbalanced braces"),
        (replace(SAMPLE, title=Text(r"\mu", "")), "plain text"),
        (
            with_solution(lambda g, w: w.answer("only", g.benefit, WHY, routes=[g.benefit * 1.002]), ONLY),
            "another route to 'only' gives another answer",
        ),
    ],
)
def test_faults_are_found(exercise, fault):
    assert fault in "\n".join(audit(exercise, range(20)))
