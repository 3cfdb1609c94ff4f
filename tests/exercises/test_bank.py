"""What holds for every exercise."""

import csv
import json
import re
import sys
from collections import Counter
from pathlib import Path

import pytest
import sympy

import exercises
from exercises import Mistake, Wording, load_bank, make_problem
from exercises.engine.keys import FormulaKey
from exercises.engine.problem import NOTES_ERROR
from exercises.shared import life_tables, rounding
from grader import audit, grade
from tests.exercises.second_route import assert_same_formula
from tests.sweeps import sweep

DATA = Path(__file__).parent.parent / "data"
COURSE = json.loads((DATA / "answers.json").read_text(encoding="utf-8"))
with (DATA / "typed-answers.tsv").open(encoding="utf-8", newline="") as rows:
    TYPED = list(csv.reader(rows, delimiter="\t", quoting=csv.QUOTE_NONE))[1:]
BANK = load_bank()


def test_every_file_loads():
    assert BANK.faults == ()


def test_no_two_mistakes_have_one_id():
    """Progress pages and class reports count by id, across exercises, with the grader's general mistakes."""
    modules = [module for name, module in list(sys.modules.items()) if name.startswith(("exercises.", "grader."))]
    mistakes = {value for module in modules for value in vars(module).values() if isinstance(value, Mistake)}
    ids = Counter([NOTES_ERROR, *(mistake.id for mistake in mistakes)])
    assert {"sign", "no_discount", "wrong_year"} < ids.keys()
    assert [name for name, count in ids.items() if count > 1] == []


@pytest.mark.parametrize("module", [life_tables, rounding])
def test_the_shared_names_promised_are_those_of_the_manual(module):
    manual = (DATA.parents[1] / "docs/writing-exercises.md").read_text(encoding="utf-8")
    constants_and_calls = set(re.findall(r"\b[A-Z_]{2,}\b|(?<=`)\w+(?=\(w,)", manual))
    assert set(module.__all__) == constants_and_calls & vars(module).keys() - set(exercises.__all__)


@pytest.mark.parametrize("exercise", sweep(BANK, quick=3), ids=lambda exercise: exercise.id)
def test_audit_is_clean(exercise):
    assert audit(exercise, range(1, 11)) == []


@pytest.mark.parametrize("exercise_id", COURSE)
def test_course_numbers_give_the_known_answers(exercise_id):
    problem, known = make_problem(BANK[exercise_id]), COURSE[exercise_id]
    assert known["givens"].items() <= problem.givens.items()
    assert list(problem.keys) == [part["id"] for part in known["parts"]]
    for part in known["parts"]:
        key = problem.keys[part["id"]]
        if isinstance(key, FormulaKey):
            names = {variable.name: sympy.Symbol(variable.name) for variable in key.step.variables}
            formula = sympy.sympify(part["answer"], locals=names)
            assert_same_formula(key, sympy.lambdify(list(names.values()), formula), 1e-7)
        elif isinstance(key.answer, str):
            assert key.answer == part["answer"]
        else:
            assert key.answer == pytest.approx(part["answer"], rel=1e-7)


@pytest.mark.parametrize(
    ("exercise_id", "part"),
    [(id, part) for id, known in COURSE.items() for part in known["parts"] if "printed" in part],
    ids=lambda value: value if isinstance(value, str) else value["id"],
)
def test_the_notes_figures_are_correct_unless_they_are_wrong(exercise_id, part):
    problem = make_problem(BANK[exercise_id])
    result = grade(problem, {part["id"]: str(part["printed"])}, "en")[part["id"]]
    reason = part.get("not_correct_because")
    if reason is None:
        assert result.verdict == "correct"
    elif "too few digits" in reason:
        assert result.verdict == "imprecise"
    else:
        assert result.mistake == "notes_error"
        assert any(result.message in block for block in Wording(problem, "en").solution() if isinstance(block, str))


@pytest.mark.parametrize(("exercise_id", "language", "typed", "verdicts", "note"), TYPED)
def test_typed_answers_get_their_verdict(exercise_id, language, typed, verdicts, note):
    answers = dict(answer.split("=", 1) for answer in typed.split(" | "))
    results = grade(make_problem(BANK[exercise_id]), answers, language)
    assert results[list(answers)[-1]].verdict in verdicts.split("|"), note
