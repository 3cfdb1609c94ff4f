import pytest

from exercises import Wording, make_problem
from exercises.engine.templates import decimal_marks
from tests.exercises.engine.sample import SAMPLE

PROBLEM = make_problem(SAMPLE)


@pytest.mark.parametrize(
    ("language", "statement"),
    [
        ("fr", "L’âge\u00a0: 50\u00a0; 1\u00a0000\u00a0\\$ et $q = 0{,}0049 < 0{,}5$."),
        ("en", r"Age 50; \$1,000 and $q = 0.0049 < 0.5$."),
    ],
)
def test_fields_follow_the_language_in_prose_and_in_mathematics(language, statement):
    assert Wording(PROBLEM, language).statement()[0] == statement


def test_an_excerpt_prints_every_row_at_its_decimals():
    assert Wording(PROBLEM, "en").statement()[1].splitlines()[-2:] == ["| 50 | 10.00 |", "| 60 | 8.34 |"]


def test_a_step_shows_the_formula_the_numbers_and_the_result():
    step = Wording(PROBLEM, "en").solution()[0]
    assert "P = \\frac{b}{a_{50}} = \\frac{1{,}000}{10.00} = 100\n" in step
    assert step.endswith(r"**Answer (a):** \$100")


def test_the_exact_values_are_given_once():
    (remark,) = [block for block in Wording(PROBLEM, "en").solution() if "no rounding" in block]
    assert r"\$99.97 in (a); \$239.93 in (b). Both are accepted." in remark


def test_hints_hold_no_result_and_skip_what_earlier_parts_cover():
    assert Wording(PROBLEM, "en").hints("double") == [
        "Because 50.\n\n$$\nG = P + e\n$$",
        "Because 50.\n\n$$\nD = 2\\,G\n$$",
    ]
    assert Wording(PROBLEM, "en").hints("reason") == ["Think."]


def test_a_later_part_asked_alone_keeps_the_steps_it_needs():
    wording = Wording(PROBLEM, "en", ["double"])
    premium, remark, gross, double, _exact = wording.solution()
    assert "Answer" not in premium + gross
    assert (remark, "**Answer (a):**" in double) == ("Remark.", True)
    assert len(wording.hints("double")) == 3


def test_the_solution_says_what_the_notes_print():
    assert Wording(PROBLEM, "en").solution()[-1] == "**In the course notes.** The notes print 12."


def test_a_decimal_inside_a_field_is_not_made_french():
    assert decimal_marks("0.5 V(<<n - 0.5>>)", "fr") == "0{,}5 V(<<n - 0.5>>)"


def test_a_formula_may_end_with_a_money_sign():
    assert Wording(PROBLEM, "en").markdown(r"So $P = 5\$$.") == r"So $P = 5\$$."
