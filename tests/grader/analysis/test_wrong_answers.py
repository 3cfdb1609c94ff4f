import random

import pytest

from grader.analysis import Key, commonest_mistakes, shared_wrong_answers

KEYS = {str(rank): 10 + 1.37 * rank for rank in range(30)}
PAPERS = {student: {"Q1a": Key(key, 0.0005 * key)} for student, key in KEYS.items()}
TOTALS = {student: 100 - int(student) for student in KEYS}


def shared(wrong, who):
    answers = {student: {"Q1a": round(wrong(key) if int(student) in who else key, 3)} for student, key in KEYS.items()}
    return shared_wrong_answers(PAPERS, answers, TOTALS)


@pytest.mark.parametrize(
    ("wrong", "relation", "amount"),
    [(lambda key: key * 1.05, "ratio", 1.05), (lambda key: key - 1, "difference", -1), (lambda key: 0, "value", 0)],
)
def test_strong_students_who_are_wrong_alike_are_found_though_their_numbers_differ(wrong, relation, amount):
    (found,) = shared(wrong, {0, 3, 5, 9, 20})
    assert (found.relation, found.students, found.asked) == (relation, ("0", "3", "5", "9"), 10)
    assert found.amount == pytest.approx(amount, abs=1e-3)


def test_weak_students_a_mere_pair_and_scattered_errors_are_no_hint():
    generator = random.Random(2)
    assert shared(lambda key: key * 1.05, range(10, 30)) == []
    assert shared(lambda key: key * 1.05, {0, 1}) == []
    assert shared(lambda key: key * generator.uniform(0.5, 2), range(30)) == []
    assert shared_wrong_answers({}, {}, {}) == []


def test_commonest_mistakes():
    found = commonest_mistakes({"X": {"Q1a": "sign", "Q2a": "due"}, "Y": {"Q2a": "due"}, "Z": {}})
    assert [(count.item, count.mistake, count.students) for count in found] == [
        ("Q2a", "due", ("X", "Y")),
        ("Q1a", "sign", ("X",)),
    ]
