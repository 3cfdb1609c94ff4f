"""What users' files and databases hold of each exercise must not change: its draws, part ids and mistake ids.

To record a new exercise, or a deliberate change to one: python -m tests.exercises.test_stable_draws ID...
"""

import json
import sys
import tomllib
from pathlib import Path

import pytest

from exercises import load_bank, make_problem
from tests.sweeps import sweep

RECORD = Path(__file__).with_name("stable_draws.toml")
HOW = "python -m tests.exercises.test_stable_draws"
# A practice variant has a number for its seed, and an issued paper a text.
SEEDS = (1, 2, "Zoé")
BANK = load_bank()
RECORDED = tomllib.loads(RECORD.read_text(encoding="utf-8"))


def named_mistakes(problem):
    steps = [*problem.work.steps, *problem.work.answers.values()]
    return {mistake for step in steps for mistake in step.mistakes}


def observed(exercise):
    drawn = [make_problem(exercise, seed) for seed in SEEDS]
    mistakes = {mistake.id for problem in (make_problem(exercise), *drawn) for mistake in named_mistakes(problem)}
    return {
        "parts": [part.id for part in exercise.parts],
        "mistakes": sorted(mistakes),
        **{f"seed {problem.seed}": json.loads(json.dumps(problem.givens)) for problem in drawn},
    }


def test_the_record_and_the_bank_have_the_same_exercises():
    assert RECORDED.keys() == {exercise.id for exercise in BANK}, f"record a new exercise with: {HOW} ID"


@pytest.mark.parametrize("exercise_id", sweep(RECORDED, quick=3))
def test_draws_and_ids_are_as_recorded(exercise_id):
    assert observed(BANK[exercise_id]) == RECORDED[exercise_id], f"if this change is meant: {HOW} {exercise_id}"


def as_toml(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{name} = {json.dumps(given)}" for name, given in value.items()) + " }"
    return json.dumps(value, ensure_ascii=False)


def record(exercise_ids):
    entries = RECORDED | {BANK[name].id: observed(BANK[name]) for name in exercise_ids}
    lines = [f"# Written by: {HOW} ID..."]
    for exercise_id in (exercise.id for exercise in BANK if exercise.id in entries):
        lines += ["", f"[{as_toml(exercise_id)}]"]
        lines += [f"{as_toml(key)} = {as_toml(value)}" for key, value in entries[exercise_id].items()]
    RECORD.write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    record(sys.argv[1:])
