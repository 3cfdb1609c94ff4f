"""A large class's variants are not solved when their answers match the key. Nothing that a grader sees may show it."""

import math
import random
from dataclasses import replace

import pytest

from exercises import Bank, Wording
from tests.sweeps import sweep
from tests.viager.sets.classroom import BANK, issued_set
from viager.marking import class_verdicts, mark_files, variant_verdicts


def marked(issued, typed, bank, monkeypatch, large):
    """The marks, and how many variants were solved."""
    solved = []
    with monkeypatch.context() as patch:
        restore = variant_verdicts.restore
        patch.setattr(variant_verdicts, "restore", lambda *arguments: solved.append(1) or restore(*arguments))
        patch.setattr(class_verdicts, "_LARGE_CLASS", 0 if large else 10**9)
        rows = [["student", *issued.items]]
        rows += [[owner, *answers] for owner, answers in typed.items()]
        marks = mark_files(issued, [("r.tsv", "\n".join(map("\t".join, rows)).encode())], bank)
    assert len(marks.graded) > 1
    for item in (item for student in marks.students for item in student.items):
        problem = restore(item.question, bank).problem
        assert item.shown == Wording(problem, marks.language).shown(problem.keys[item.part])
    return (marks.students, marks.review), len(solved)


def spellings(item, language):
    if isinstance(item.answer, str):
        return [item.answer, ""]
    near = [f"{item.answer + share * item.tolerance:.8f}" for share in (0, 0.9, -0.9)]
    right = [*near, f"{100 * item.answer:.7f} %", f"{item.answer:,.7f}".replace(",", " ")]
    return [text.replace(".", ",") if language == "fr" else text for text in right] + [""]


@pytest.mark.parametrize("exercise", sweep([BANK["2.3"], BANK["7.4"], *BANK], quick=2), ids=lambda each: each.id)
def test_the_marks_are_those_of_solving_every_variant(exercise, monkeypatch):
    chance = random.Random(exercise.id)
    language = chance.choice(["fr", "en"])
    issued = issued_set({"exercise": exercise.id}, owners=8, language=language)
    typed = {paper.owner: [chance.choice(spellings(item, language)) for item in paper.items] for paper in issued.papers}
    last = issued.papers[-1]
    if not isinstance(first := last.items[0].answer, str):
        typed[last.owner][0] = f"{first + 1.5 * last.items[0].tolerance + 1e-6:.8f}"
    quickly, fewer = marked(issued, typed, BANK, monkeypatch, large=True)
    slowly, every = marked(issued, typed, BANK, monkeypatch, large=False)
    assert quickly == slowly
    assert fewer < every or any(isinstance(item.answer, str) for item in last.items)


@pytest.mark.parametrize("shown_by", ["the first variant", "a wrong answer"])
def test_a_changed_key_is_counted_on_every_variant_that_it_affects(shown_by, monkeypatch):
    issued = issued_set({"exercise": "7.4"}, owners=10)
    typed = {paper.owner: [f"{item.answer:.7f}" for item in paper.items] for paper in issued.papers}
    spared = issued.papers[0].questions[0].givens if shown_by == "a wrong answer" else None
    if spared:
        typed[issued.papers[5].owner][0] = "123"
    exercise = BANK["7.4"]

    def revised(g, w):
        exercise.solve(g, w)
        if not spared or any(w.fields[name].value != spared[name] for name in ("i", "benefit", "premium")):
            w.answer(exercise.parts[0].id, 2 * w.answers[exercise.parts[0].id].result, exercise.title)

    bank = Bank([replace(exercise, solve=revised)])
    quickly, _ = marked(issued, typed, bank, monkeypatch, large=True)
    assert quickly == marked(issued, typed, bank, monkeypatch, large=False)[0]
    [line] = [line for line in quickly[1] if line.kind == "key_changed"]
    assert f"Variants affected: {9 if spared else 10}." in line.message.en


def test_a_key_whose_last_bit_differs_on_this_computer_is_shown_alike(monkeypatch):
    issued = issued_set({"exercise": "2.1"}, owners=4)

    def nudged(question):
        return question._replace(answers=tuple(math.nextafter(answer, 2) for answer in question.answers))

    papers = tuple(replace(paper, questions=tuple(map(nudged, paper.questions))) for paper in issued.papers)
    issued = replace(issued, papers=papers)
    typed = {paper.owner: [f"{item.answer:.7f}" for item in paper.items] for paper in issued.papers}
    quickly, fewer = marked(issued, typed, BANK, monkeypatch, large=True)
    slowly, every = marked(issued, typed, BANK, monkeypatch, large=False)
    assert fewer < every
    assert quickly == slowly
