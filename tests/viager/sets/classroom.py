"""A small class and a bank to try sets on."""

import math
from dataclasses import replace

from exercises import Bank, load_bank, one_of
from grader.roster import Student
from viager.sets import issue, make_set

BANK = load_bank()
HOSTILE = ["=1+1", "<b>", "#set", "50% {a}_$", "Nguyễn", "../x\\y", "<r>&</r>", '*a* [b](c) "d"']


def students(count):
    return [Student(f"{n:05}", f"Student {n}") for n in range(1, count + 1)]


def issued_set(*questions, owners=3, bank=BANK, secret="test", **settings):
    question_set = make_set({"question": list(questions), **settings})
    return issue(question_set, students(owners) if isinstance(owners, int) else owners, bank, secret=secret).issued


def bank_with(**changes):
    """The bank, with exercise 2.11 altered."""
    return Bank(replace(exercise, **changes) if exercise.id == "2.11" else exercise for exercise in BANK)


def narrow_bank():
    """Exercise 2.11 with six variants, none of them the course's."""
    givens = {name: replace(given, draw=None) for name, given in BANK["2.11"].givens.items()}
    givens["n"] = replace(givens["n"], draw=one_of(3, 4, 5))
    givens["defer"] = replace(givens["defer"], draw=one_of(2, 3))
    return bank_with(givens=givens)


def revised_bank():
    """Exercise 2.11 after someone has doubled its first force by mistake."""
    solve = BANK["2.11"].solve

    def revised(g, w):
        g.mu1 = 2 * g.mu1
        solve(g, w)

    return bank_with(solve=revised)


def by_hand(givens):
    """The answers to 2.11, from the textbook's formulas."""
    force = givens["mu1"] + givens["mu2"]
    leaves = 1 - math.exp(-force * givens["n"])
    return {
        "q1": givens["mu1"] / force * leaves,
        "q_deferred": math.exp(-force * givens["defer"]) * leaves,
        "expectation": 1 / force,
    }
