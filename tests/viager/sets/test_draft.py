"""A set while it is edited, and the numbers typed into it."""

import pytest

from exercises import Text, UserError
from tests.viager.sets.classroom import BANK
from viager.sets import make_set, number_text
from viager.sets.draft import QuestionDraft, SetDraft, TomlTable

LABEL = Text("Case", "Box")


@pytest.mark.parametrize(
    ("reader", "text", "language", "value"),
    [
        (number_text.number, "0,05", "en", 0.05),
        (number_text.number, "0.05", "fr", 0.05),
        (number_text.number, "7 %", "fr", 0.07),
        (number_text.numbers, "1,5; 2", "en", [1.5, 2]),
        (number_text.numbers, "3;", "en", [3]),
        (number_text.tolerance, "0,5 %", "en", "0.5%"),
        (number_text.tolerance, "10%", "fr", "10%"),
    ],
)
def test_decimals_are_read_in_either_style(reader, text, language, value):
    assert reader(text, language) == value


def test_an_unreadable_box_holds_the_set_back_until_it_is_put_right():
    draft = SetDraft.of(make_set({"question": [{"exercise": "2.11"}]}))
    draft.questions[0].type("points", "many", LABEL, number_text.numbers, "en")
    with pytest.raises(UserError, match="Question 1: Box:"):
        draft.question_set(BANK)
    draft.questions[0].type("points", "-1", LABEL, number_text.numbers, "en")
    with pytest.raises(UserError, match="Question 1: 'points' must be"):
        draft.question_set(BANK)
    draft.questions[0].type("points", "2", LABEL, number_text.numbers, "en")
    assert draft.question_set(BANK).total == 2


def test_points_and_tolerances_follow_their_parts():
    question = QuestionDraft({"exercise": "2.11", "parts": ["q1", "expectation"], "points": [3, 2]})
    question.put("tolerance.q1", 0.1)
    question.tick("density", True, BANK)
    question.tick("q1", False, BANK)
    assert question.values == {
        "exercise": "2.11",
        "parts": ["density", "expectation"],
        "points": [1, 2],
        "tolerance": {},
    }
    question.put("givens.mu1", 0.2)
    question.draw_from(["2.11", "7.4"], BANK)
    [made] = SetDraft(TomlTable(), [question]).question_set(BANK).questions
    assert (made.pick, made.parts, made.points, made.givens) == (("2.11", "7.4"), (), 3, {})
