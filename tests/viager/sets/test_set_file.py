from fractions import Fraction
from pathlib import Path

import pytest

from exercises import UserError
from grader import Rules
from tests.viager.sets.classroom import BANK, HOSTILE
from viager.sets import make_set, minutes, read_set, write_set

EXAMPLES = sorted(Path(__file__).parents[3].glob("examples/*.toml"))
FULL = """\
title = "Été"
date = 2031-03-02
language = "FR"
paper = "A4"
shuffle = true
tolerance = "0,5 %"
imprecise = 0

[[question]]
exercise = 2.20
points = 0.3

[[question]]
exercise = "2.11"
parts = ["q1", "density", "expectation"]
points = [1, 0.1, "2,5"]
numbers = { n = 7, mu1 = 0.25 }
tolerance = { q1 = 0.001 }
follow_through = 0.5
arithmetic = false

[[question]]
pick = [2.20, "2.21"]
"""


def read(text, encoding="utf-8"):
    return read_set(("set.toml", text.encode(encoding)), BANK)


def test_every_option_is_read():
    found = read(FULL)
    assert (found.title, found.date, found.language, found.paper) == ("Été", "2031-03-02", "fr", "a4")
    first, second, third = found.questions
    assert (first.exercise, third.pick) == ("2.20", ("2.20", "2.21"))
    assert (second.numbers, second.givens) == ("course", {"n": 7, "mu1": 0.25})
    assert found.total == Fraction(49, 10)
    assert (found.rules(1), found.rules(2)) == (Rules(1, 0, True), Rules(0.5, 0, False))
    assert (found.tolerance_of(2, "q1"), found.tolerance_of(2, "expectation")) == (0.001, "0.5%")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows_is_the_same_set(encoding):
    assert read(FULL.replace("\n", "\r\n"), encoding) == read(FULL)


def test_another_code_page_is_not_guessed():
    with pytest.raises(UserError, match="in UTF-8"):
        read(FULL.replace("Été", "Задача"), "cp1251")


def test_no_break_spaces_from_a_pasted_page_are_forgiven():
    assert read(FULL.replace("points = ", "\u00a0points\u00a0=\u00a0")) == read(FULL)


def test_a_written_set_reads_back_the_same():
    assert read(write_set(read(FULL))) == read(FULL)
    for text in [*HOSTILE, 'a\n[[question]]\n"""b', "a\r\nb"]:
        odd = make_set({"title": text, "instructions": text, "question": [{"exercise": "2.11"}]})
        assert read(write_set(odd)) == odd


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("title", "titel", 1, "Did you mean 'title'"),
        ("points = 0.3", "pionts = 0.3", 11, "Did you mean 'points'"),
        ("exercise = 2.20", "exercice = 2.20", 10, "Did you mean 'exercise'"),
        ("exercise = 2.20", "exercise = 2.110", 10, "no exercise '2.110'"),
        ("exercise = 2.20", "", 9, "exactly one of"),
        ("exercise = 2.20", 'topic = "decrement"', 10, "Did you mean 'decrements'"),
        ("exercise = 2.20", "exercise = 2,20", 10, "with a point"),
        ("points = 0.3", "shuffle = true", 11, "move it above"),
        ("imprecise = 0", "points = 3", 7, "belongs to a question"),
        ("imprecise = 0", "imprecise = 50", 7, "from 0 to 1"),
        ("points = 0.3", "points = nan", 11, "from 0 to 1000"),
        ("points = 0.3", "points = -1", 11, "from 0 to 1000"),
        ('"Été"', "“Été”", 1, "straight quotation marks"),
        ('"Été"', '"' + "x" * 201 + '"', 1, "over 200 characters"),
        ('"FR"', '"de"', 3, "'fr' or 'en'"),
        ("shuffle = true", 'shuffle = "peut-être"', 5, "true or false"),
        ('"0,5 %"', "0.01", 6, "percentage"),
        ('"density", "exp', '"densty", "exp', 15, "Did you mean 'density'"),
        ('"density", "exp', '"q1", "exp', 15, "listed twice"),
        ("[1, 0.1, ", "[1, ", 16, "2 numbers"),
        ("n = 7", "m = 7", 17, "No given is named 'm'"),
        ("n = 7", "n = 7.5", 17, "whole number"),
        ("mu1 = 0.25", "mu1 = 0, mu2 = 0", 17, "must be positive"),
        ("{ q1 = 0.001 }", "{ density = 0.001 }", 18, "takes no tolerance"),
        ("{ q1 = 0.001 }", "{ q_deferred = 0.001 }", 18, "is not asked"),
        ('"2.21"]', '"9.99"]', 23, "Question 3: There is no exercise"),
    ],
)
def test_a_fault_is_named_with_its_line(old, new, line, words):
    with pytest.raises(UserError, match=f"^set.toml, line {line}: ") as error:
        read(FULL.replace(old, new, 1))
    assert words in str(error.value)
    assert f"ligne {line}" in error.value.text.fr


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "from 1 to 100 questions"),
        ('[question]\nexercise = "2.11"', "from 1 to 100 questions"),
        ('[[question]]\nexercise = "2.11"\n' * 101, "from 1 to 100 questions"),
        ("question = [1]", "from 1 to 100 questions"),
        ("a = " + "[" * 5000, "not valid TOML"),
        ("#" * 1_000_001, "at most 1 MB"),
    ],
    ids=range(6),
)
def test_what_is_no_set_is_refused(text, words):
    with pytest.raises(UserError, match=words):
        read(text)


def test_minutes_count_the_parts_asked():
    whole, some = ({"exercise": "2.11", "parts": parts} for parts in ([], ["q1", "density"]))
    assert minutes(make_set({"question": [whole, some]}), BANK) == round(BANK["2.11"].minutes * (1 + 2 / 5))


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.name)
def test_the_examples_fit_the_bank(path):
    assert minutes(read_set(path, BANK), BANK) > 0


def test_a_set_pasted_with_its_code_fence_is_read():
    assert read('```toml\n[[question]]\nexercise = "2.11"\n```\n').questions[0].exercise == "2.11"


@pytest.mark.parametrize("line", ["exercise = L1", "pick = [2.11, L1]"])
def test_an_id_with_a_letter_is_said_to_need_quotes(line):
    with pytest.raises(UserError, match=r"line 2.*Put text in quotes"):
        read(f"[[question]]\n{line}\n")
