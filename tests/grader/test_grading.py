import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises import UserError, Wording, make_problem
from grader import Rules, Verdict, grade
from grader.changed_keys import with_key
from grader.grading import grade_step
from tests.exercises.engine.sample import SAMPLE

# premium 99.9667, double 239.933, survival 0.9951, growth 99.9667 exp(-t/3), years 7
PROBLEM = make_problem(SAMPLE)


def last(language="en", rules=None, problem=PROBLEM, **typed):
    return grade(problem, typed, language, rules or Rules())[list(typed)[-1]]


@pytest.mark.parametrize(
    ("typed", "verdict", "mistake"),
    [
        ({"premium": "99.97"}, "correct", ""),
        ({"premium": "100.00"}, "correct", ""),
        ({"premium": "100.03"}, "wrong", ""),
        ({"premium": "99.9"}, "imprecise", ""),
        ({"premium": "111.07"}, "mistake", "less_one"),
        ({"premium": "-99.97"}, "mistake", "sign"),
        ({"premium": "12"}, "mistake", "notes_error"),
        ({"premium": " \u200b"}, "blank", ""),
        ({"premium": "about ninety"}, "unreadable", ""),
        ({"survival": "1"}, "wrong", ""),
        ({"survival": "0.995"}, "imprecise", ""),
        ({"survival": "99.51"}, "mistake", "percent"),
        ({"survival": "0.9951%"}, "mistake", "percent"),
        ({"survival": "0.0049"}, "mistake", "complement"),
        ({"years": "7.0"}, "correct", ""),
        ({"years": "7.001"}, "wrong", ""),
        ({"premium": "90", "double": "220"}, "follow_through", ""),
        ({"premium": "90", "double": "239.93"}, "correct", ""),
        ({"premium": "111.07", "double": "262.14"}, "follow_through", ""),
        ({"premium": "12", "double": "64"}, "follow_through", ""),
        ({"premium": "0", "double": "40"}, "wrong", ""),
        ({"premium": "45", "double": "130"}, "wrong", ""),
        ({"premium": "", "double": "262.14"}, "mistake", "less_one"),
        ({"premium": "90", "double": "180"}, "mistake", "no_fee"),
        ({"growth": "99.9667exp(-t/3)"}, "correct", ""),
        ({"growth": "99.97e^(-0.3333t)"}, "correct", ""),
        ({"growth": "99.97e^(-0.333t)"}, "imprecise", ""),
        ({"growth": "99.97e^(-0.33t)"}, "wrong", ""),
        ({"growth": "-99.97e^(-t/3)"}, "mistake", "sign"),
        ({"growth": "111.07e^(-t/3)"}, "mistake", "less_one"),
        ({"growth": "(1.000-1.000)*10^9+50"}, "wrong", ""),
        ({"growth": "ln(t-2)"}, "wrong", ""),
        ({"premium": "90", "growth": "90e^(-t/3)"}, "follow_through", ""),
        ({"reason": "age"}, "correct", ""),
        ({"reason": "2."}, "correct", ""),
        ({"reason": "(B)"}, "correct", ""),
        ({"reason": "l’age"}, "correct", ""),
        ({"reason": "1"}, "mistake", "guess"),
        ({"reason": "nothing"}, "wrong", ""),
        ({"reason": "1, 2"}, "unreadable", ""),
        ({"reason": "-"}, "unreadable", ""),
    ],
)
def test_verdicts(typed, verdict, mistake):
    result = last(**typed)
    assert (result.verdict, result.mistake) == (verdict, mistake)


def test_bounds_are_included():
    key = PROBLEM.keys["premium"]
    assert last(premium=repr(key.answer + key.tolerance)).verdict == "correct"
    assert last(premium=repr(key.answer + key.tolerance * 1.001)).verdict != "correct"


def test_the_order_of_typing_does_not_matter():
    assert grade(PROBLEM, {"double": "220", "premium": "90"}, "en")["double"].verdict == "follow_through"


def test_credits_follow_the_rules():
    rules = Rules(follow_through=0.25, imprecise=0.1)
    assert last(rules=rules, premium="90", double="220").credit == 0.25
    assert last(rules=rules, premium="99.9").credit == 0.1
    assert (last(premium="90", double="220").credit, last(premium="99.9").credit) == (1, 0.5)


def test_building_on_an_accepted_answer_costs_nothing():
    lenient = with_key(PROBLEM, "premium", PROBLEM.keys["premium"].answer, 5)
    result = last(problem=lenient, rules=Rules(follow_through=0), premium="103", double="246")
    assert (result.verdict, result.credit) == ("follow_through", 1)


def test_arithmetic_can_be_forbidden_but_not_a_fraction():
    rules = Rules(arithmetic=False)
    assert last(rules=rules, survival="1-0.0049").verdict == "unreadable"
    assert last(rules=rules, survival="9951/10000").verdict == "correct"


def test_a_second_reading_is_named():
    result = last(premium="99,967")
    assert (result.verdict, result.second_reading, result.read_as) == ("correct", True, "99.967")
    assert "read as 99.967" in result.message


def test_an_issued_key_replaces_todays():
    assert last(problem=with_key(PROBLEM, "premium", 50, 0.1), premium="50.05").verdict == "correct"
    assert last(problem=with_key(PROBLEM, "growth", "2*t", 1e-9), growth="t+t").verdict == "correct"
    assert last(problem=with_key(PROBLEM, "reason", "luck", 0), reason="1").verdict == "correct"


def test_an_unknown_part_is_named():
    with pytest.raises(UserError, match="Did you mean 'premium'"):
        last(premum="1")


def test_an_intermediate_step_is_checked_and_diagnosed():
    gross = Wording(PROBLEM, "en").guide()[1].key
    assert grade_step(PROBLEM, gross, "119.97", "en").verdict == "correct"
    assert grade_step(PROBLEM, gross, "99.97", "en").mistake == "no_fee"


def test_echoed_text_stays_text():
    assert "<b>" not in last(premium="<b>1").message.replace(r"\<", "")


@settings(max_examples=200)
@given(st.text("0123456789.,%-+*/^()et $", max_size=12) | st.text(max_size=12), st.sampled_from(list(PROBLEM.keys)))
def test_nothing_typed_raises_or_gives_the_answer_away(text, part):
    results = grade(PROBLEM, {**dict.fromkeys(PROBLEM.keys, text), "premium": "90", part: text}, "fr")
    assert all(result.verdict in Verdict and result.message for result in results.values())
    assert "239" in text or "239" not in results["double"].message


def test_a_mistake_carried_from_another_part_says_where_it_was_made():
    assert last(double="262.14").message == "The error goes back to your work on $P$. One less."
    assert last(premium="111.07").message == "One less."
