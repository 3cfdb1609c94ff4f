"""Marking on two cores, with an instructor's exercise that tells which process solves it."""

from pathlib import Path

import pytest

from exercises import load_bank
from viager.marking import class_verdicts
from viager.sets import issue, make_set, save_issued

VERSIONS = 24
EXERCISE = """
import multiprocessing, os, time
from pathlib import Path
from exercises import MONEY, Exercise, Given, Part, Text, between
from exercises.topics import REVIEW

WORDS, HERE = Text("Le double.", "Twice."), Path(__file__).parent

def solve(g, w):
    if (orders := HERE / "orders").exists():
        side = "other" if multiprocessing.parent_process() else "command"
        with (HERE / side).open("a") as tally:
            tally.write(".")
        if side == "other" and (HERE / side).stat().st_size == 20:
            (HERE / "far").touch()
            exec(orders.read_text())
        deadline = time.monotonic() + 60
        while side == "command" and not (HERE / "far").exists() and time.monotonic() < deadline:
            time.sleep(0.02)
    w.answer("double", 2 * g.b, WORDS)

EXERCISE = Exercise(
    "X1", REVIEW, WORDS, 1, 1, {"b": Given(5, MONEY, between(100, 900), "b")}, WORDS,
    [Part("double", MONEY, "D", WORDS)], solve,
)
"""


@pytest.mark.parametrize("orders", ["pass", "os._exit(1)", "time.sleep(600)"])
def test_another_process_shares_the_work_and_may_fail_without_harm(orders, viager, monkeypatch, tmp_path):
    monkeypatch.setattr(class_verdicts, "_BATCH", 1)
    monkeypatch.setattr(class_verdicts, "_BATCHES_A_PROCESS", VERSIONS)
    monkeypatch.setattr("viager.system.processes.usable_cores", lambda: 2)
    (own := tmp_path / "own").mkdir()
    (own / "double.py").write_text(EXERCISE, encoding="utf-8")
    issued = issue(make_set({"question": [{"exercise": "X1"}]}), VERSIONS, load_bank(own), secret="tests").issued
    save_issued(issued, Path("large"))
    rows = [f"s{n},{p.owner},{(2 + n % 2) * p.questions[0].givens['b']}" for n, p in enumerate(issued.papers)]
    Path("large.csv").write_text("\n".join(["student,version,Q1a", *rows]))
    (own / "orders").write_text(orders)

    students = viager("grade large large.csv --json --exercises", own)["students"]

    assert {each["student"]: each["score"] for each in students} == {f"s{n}": 1 - n % 2 for n in range(VERSIONS)}
    assert (own / "other").stat().st_size >= 20
    assert (own / "command").stat().st_size < VERSIONS
