import csv
import io
import random
import re
from xml.etree import ElementTree

import pytest

from exercises import Wording
from grader.roster import Student
from grader.tables import read_sheets
from viager.export import export
from viager.marking import mark_files
from viager.reports.resemblances import resemblances
from viager.sets import issue, make_set, restore

SPREAD = ["2.11", "2.14", "2.20", "2.22", "7.4"]


def as_file(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return "responses.csv", text.getvalue().encode()


def issued_to(count, exercises, bank, **settings):
    definition = make_set({**settings, "question": [{"exercise": id} for id in exercises]})
    return issue(definition, [Student(f"s{n:03}") for n in range(count)], bank, secret="tests").issued


def whole_bank(bank):
    ids = [exercise.id for exercise in bank]
    return [ids[start : start + 50] for start in range(0, len(ids), 50)]


def faults(marks):
    return [(i.question.exercise, i.part, i.typed) for s in marks.students for i in s.items if i.verdict != "correct"]


@pytest.mark.sweep
@pytest.mark.parametrize("language", ["fr", "en"])
def test_shown_answers_in_our_own_sheet_earn_full_marks_on_every_exercise(language, bank):
    for ids in whole_bank(bank):
        issued = issued_to(2, ids, bank, language=language, shuffle=True)
        [blank] = export(issued, "sheet", bank).files.items()
        header, *rows = (row.texts for row in read_sheets(blank)[0].rows)
        filled = [header]
        for row, paper in zip(rows, issued.papers, strict=True):
            wordings = {q.number: Wording(restore(q, bank).problem, language, q.parts) for q in paper.questions}
            shown = {i.name: (w := wordings[i.question.number]).shown(w.problem.keys[i.part]) for i in paper.items}
            filled.append([*row[:3], *(shown.get(item, "") for item in header[3:])])
        marks = mark_files(issued, [as_file(filled)], bank)
        assert faults(marks) == []
        assert [(s.score, s.out_of) for s in marks.students] == [(len(ids), len(ids))] * 2
        assert marks.review == ()


@pytest.mark.sweep
def test_what_our_moodle_export_accepts_earns_full_marks_on_every_exercise(bank):
    for ids in whole_bank(bank):
        issued = issued_to(1, ids, bank)
        [xml] = export(issued, "moodle", bank).files.values()
        header, row = ["ID number"], ["s000"]
        for number, question in enumerate(ElementTree.fromstring(xml).findall("question[@type='cloze']"), 1):
            text = question.findtext("questiontext/text")
            gaps = re.findall(r"\{\d+:(?:NUMERICAL|MULTICHOICE):([^}]*)\}", text)
            # The last entry that Moodle accepts: for a rate, the percentage without its sign.
            accepted = [re.findall(r"(?:^|~)=([-\d.]+)", gap)[-1] for gap in gaps]
            header += [f"Question {number}", f"Response {number}"]
            row += [text[:80], "; ".join(f"part {n}: {entry}" for n, entry in enumerate(accepted, 1))]
        marks = mark_files(issued, [as_file([header, row])], bank)
        assert faults(marks) == []
        assert marks.students[0].score == len(ids)


def honest_answers(paper, bank, chance):
    """Right, a named mistake, a slip of up to a quarter, or a blank, by the student's own ability."""
    ability, answers = chance.uniform(0.1, 0.95), {}
    problems = {question.number: restore(question, bank).problem for question in paper.questions}
    for item in paper.items:
        if isinstance(item.answer, float):
            wrong = [trap.value for trap in problems[item.question.number].keys[item.part].traps]
            wrong += [item.answer * chance.uniform(0.75, 1.25), item.answer * chance.uniform(0.98, 1.02)]
            answers[item.name] = f"{item.answer if chance.random() < ability else chance.choice(wrong):.6g}"
    return answers


@pytest.mark.sweep
@pytest.mark.parametrize("size", [12, 300])
def test_an_honest_class_raises_no_flag_and_a_copier_is_found(size, bank):
    issued, chance = issued_to(size, SPREAD, bank, shuffle=True), random.Random(size)
    answers = {paper.owner: honest_answers(paper, bank, chance) for paper in issued.papers}

    def flagged():
        rows = [[student, *(own.get(item, "") for item in issued.items)] for student, own in answers.items()]
        marks = mark_files(issued, [as_file([["student", *issued.items], *rows])], bank)
        return [(found.student, found.sources) for found in resemblances(marks, bank)]

    assert flagged() == []
    theirs = {item.in_set: str(item.answer) for item in issued.by_owner["s007"].items}
    answers["s003"] = {item.name: theirs[item.in_set] for item in issued.by_owner["s003"].items}
    assert flagged() == [("s003", ("s007",))]
