import json
import os
from fractions import Fraction
from pathlib import Path

import pytest

from exercises import UserError
from grader import Rules
from grader.roster import Student
from tests.viager.sets.classroom import BANK, by_hand, students
from viager.sets import dump_issued, issue_into, load_issued, make_set, restore

SAMPLE = Path(__file__).with_name("issued-v1.json")
FORCES = {"exercise": "2.11"}


def test_the_sample_of_format_1_opens_whole():
    issued = load_issued(SAMPLE)
    assert json.loads(dump_issued(issued)) == json.loads(SAMPLE.read_bytes())
    assert issued.students[0] == Student("00101", "Exemple, Zoé", "zoe@example.invalid", ("zexemple",))
    assert (issued.definition.title, issued.definition.rules(1)) == ("Devoir", Rules(0.5, 0.5, False))
    for paper in issued.papers:
        items = {item.in_set: item for item in paper.items}
        assert items["Q1a"].answer == pytest.approx(by_hand(items["Q1a"].question.givens)["q1"])
        assert (items["Q1a"].tolerance, items["Q1a"].points) == (0.001, Fraction(4, 3))
        assert restore(items["Q1a"].question, BANK).changes == ()


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"version":1', '"version":2', "newer Viager"),
        ('"version":1', '"version":"x"', "damaged"),
        ("viager-issued-set", "other", "not an issued set"),
        ("\n]\n}", "", "damaged"),
        ("[0.001,", "[", "damaged"),
        ("[0.001,", "[NaN,", "damaged"),
        ('["00102"', '["00101"', "damaged"),
        ('"4/3"', '"4/0"', "damaged"),
        ('"number":1', '"number":7', "damaged"),
    ],
)
def test_a_file_that_cannot_be_trusted_is_refused(old, new, words):
    with pytest.raises(UserError, match=words):
        load_issued(("issued.json", SAMPLE.read_text(encoding="utf-8").replace(old, new).encode()))


def test_issuing_again_adds_late_students_only(tmp_path):
    question_set = make_set({"question": [FORCES | {"points": 2.5, "givens": {"mu1": 0.1}}]})
    first = issue_into(tmp_path, question_set, students(2), BANK).issued
    assert issue_into(tmp_path, question_set, students(2), BANK).new == ()
    assert issue_into(tmp_path, question_set, students(3), BANK).new == ("00003",)
    stored = load_issued(tmp_path)
    assert (stored.secret, stored.papers[:2]) == (first.secret, first.papers)
    assert [path.name for path in tmp_path.iterdir()] == ["issued.json"]
    assert os.name == "nt" or (tmp_path / "issued.json").stat().st_mode & 0o077 == 0


def test_a_changed_set_needs_force_and_keeps_what_it_can(tmp_path):
    first = issue_into(tmp_path, make_set({"question": [FORCES]}), students(3), BANK).issued
    retitled = make_set({"title": "New", "question": [FORCES]})
    with pytest.raises(UserError, match="--force"):
        issue_into(tmp_path, retitled, students(3), BANK)
    assert load_issued(tmp_path) == first
    second, new, notes = issue_into(tmp_path, retitled, students(3), BANK, force=True)
    assert (second.papers, new) == (first.papers, ()) and "issued.backup-1.json" in notes[0].en
    longer = make_set({"question": [{"exercise": "2.21"}, FORCES]})
    third = issue_into(tmp_path, longer, students(3), BANK, force=True).issued
    for before, after in zip(first.papers, third.papers, strict=True):
        assert after.questions[1].givens == before.questions[0].givens and after.code != before.code
    assert [load_issued(tmp_path / f"issued.backup-{n}.json") for n in (1, 2)] == [first, second]


def test_an_interrupted_run_leaves_the_set_as_it_was(tmp_path, monkeypatch):
    question_set = make_set({"question": [FORCES]})
    first = issue_into(tmp_path, question_set, 2, BANK).issued

    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr(os, "fsync", interrupt)
    with pytest.raises(KeyboardInterrupt):
        issue_into(tmp_path, question_set, 3, BANK)
    assert load_issued(tmp_path) == first and len(list(tmp_path.iterdir())) == 1
