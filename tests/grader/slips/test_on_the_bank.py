"""The search on the built-in exercises: what it explains, and what it must leave alone."""

import json
import random
import re
from pathlib import Path

import pytest

from exercises import Wording, load_bank, make_problem
from exercises.engine.keys import NumberKey
from exercises.engine.templates import split_mathematics
from grader import grade
from grader.slips.candidates import plan_for
from grader.slips.kinds import KINDS
from grader.slips.numbers_at_hand import NumbersAtHand
from grader.slips.tape import Tape
from viager.typeset import compile_pdf, convert, typst_preamble

BANK = load_bank()
# Model-written, from the statements alone. `told` is what the diagnosis must be, once read against `slip`.
SLIPS = json.loads((Path(__file__).parents[2] / "data" / "slips.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", SLIPS, ids=lambda case: f"{case['exercise']}-{case['part']}-{case['typed']}")
def test_known_slips_earn_nothing_and_keep_their_diagnosis(case):
    problem = make_problem(BANK[case["exercise"]], givens=case["givens"])
    result = grade(problem, {case["part"]: case["typed"]}, case["language"])[case["part"]]
    assert (result.credit, result.mistake) == (0, case["told"]), case["slip"]
    assert all(tex.count("{") == tex.count("}") for tex in split_mathematics(result.message)[1::2])


def test_a_column_per_thousand_taken_for_the_benefit():
    """The Illustrative table at 6% prints 161.32 and 14.8166 at age 40, and the benefit is 10,000."""
    result = grade(make_problem(BANK["7.18"]), {"premium": "161.32/14.8166"}, "en")["premium"]
    assert result.mistake == "slip_per_thousand" and "as if the benefit $b$ were 1000" in result.message


@pytest.mark.sweep
def test_no_message_holds_a_result_and_all_can_be_printed():
    """Each answer typed is the outcome of a change drawn at random, on the solution or on a route."""
    chance, messages = random.Random(1), set()
    for exercise in BANK:
        problem = make_problem(exercise, 1)
        pool = NumbersAtHand(problem.work, problem.key_maker.from_printed)
        # Nine digits leave no doubt, but no message may hold as many as five that the statement does not print.
        printed = " ".join(block for block in Wording(problem, "en").statement() if isinstance(block, str))
        for part, key in problem.keys.items():
            for way in (key.step.expression, *key.step.routes) if isinstance(key, NumberKey) else ():
                outcomes = plan_for(Tape(pool, key.step.result, way, ()).shape).outcomes(pool.values, ())
                usable = [value for value in outcomes if abs(value) < 1e12]
                for value in chance.sample(usable, min(2, len(usable))):
                    result = grade(problem, {part: f"{value:.9f}"}, "en")[part]
                    if result.mistake in KINDS:
                        messages.add(result.message)
                        long = re.findall(r"\d+\.\d{4,}", result.message)
                        assert all(number in printed or number == "0.08333333" for number in long), result.message
    assert len(messages) > 500
    assert compile_pdf(typst_preamble("en") + "\n\n".join(convert(each, "typst") for each in messages)).data


@pytest.mark.sweep
def test_few_guesses_are_explained():
    chance, results = random.Random(1), []
    for exercise in BANK:
        problem = make_problem(exercise, 1)
        for part, key in problem.keys.items():
            if isinstance(key, NumberKey) and key.answer and not key.kind.whole:
                guesses = (f"{key.answer * chance.uniform(0.7, 1.3):.{key.decimals}f}" for _ in range(8))
                results += [grade(problem, {part: guess}, "en")[part] for guess in guesses]
    assert len(results) > 2000
    assert sum(result.verdict == "mistake" for result in results) <= 0.03 * len(results)


def test_the_ids_are_stable():
    """Databases and marking records hold them."""
    names = """brackets complement exponent factor_added factor_dropped in_step interest inverted logarithm off_by_one
        other_quantity per_thousand power_of_ten sign stopped_early swapped table_column table_row term_added
        term_dropped transposed"""
    assert KINDS.keys() >= {f"slip_{name}" for name in names.split()}
