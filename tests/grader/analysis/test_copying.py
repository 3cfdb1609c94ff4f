import math
import random

import pytest

from grader.analysis import Key, find_resemblances, spares_needed

AGES, RATES = range(30, 60), (0.03, 0.04, 0.05, 0.06, 0.07)


def keys(question, age, rate):
    """Three parts that follow from each other. Few variants, and probabilities that huddle together near 1."""
    annuity = (1 - (1 + rate) ** (age - 95 - question)) / rate
    values = (1 - age / 9000, annuity, 1000 * (1 / annuity - rate / 2))
    return {f"Q{question}{letter}": Key(value, 0.0005 * value) for letter, value in zip("abc", values, strict=True)}


def draw(generator, questions):
    givens = [(question, generator.choice(AGES), generator.choice(RATES)) for question in range(1, questions + 1)]
    return givens, {item: key for given in givens for item, key in keys(*given).items()}


def honest_class(size, seed, questions=10):
    """Errors are the worst for the check: a misread age or rate gives, in every part, the key of another variant."""
    generator, papers, answers = random.Random(seed), {}, {}
    for student in map(str, range(size)):
        givens, papers[student] = draw(generator, questions)
        weakness, answers[student] = generator.random(), {}
        for question, age, rate in givens:
            slips = [(age + 1, rate, 1), (age, 0.05, 1), (45, 0.05, 1), (age, rate, generator.uniform(0.9, 1.1))]
            age, rate, factor = generator.choice(slips) if generator.random() < weakness else (age, rate, 1)
            answers[student] |= {item: round(key.value * factor, 4) for item, key in keys(question, age, rate).items()}
    return papers, answers


def copy(paper, questions):
    return {item: round(key.value, 4) for item, key in paper.items() if int(item[1:-1]) in questions}


@pytest.mark.parametrize("seed", range(5))
def test_an_honest_class_of_300_raises_no_flag(seed):
    assert find_resemblances(*honest_class(300, seed)) == []


def test_a_planted_copier_is_found_even_if_the_source_is_absent():
    papers, answers = honest_class(300, 0)
    answers["7"] |= copy(papers["42"], range(1, 7))
    del answers["42"]
    (found,) = find_resemblances(papers, answers)
    assert (found.student, found.sources) == ("7", ("42",))
    assert {f"Q{question}b" for question in range(1, 7)} <= set(found.items)


def test_false_alarms_are_no_commoner_than_the_risk_accepted():
    # The risk also bounds the mean number of alarms, which a large one makes measurable.
    alarms = [len(find_resemblances(*honest_class(60, seed), risk=10)) for seed in range(20)]
    assert 0 < sum(alarms) / len(alarms) <= 10


def test_the_chance_of_a_case_simple_enough_to_work_out():
    papers = {str(n): {f"Q{q}{part}": Key(100 * n + q, 0.1) for q in range(1, 5) for part in "ab"} for n in range(11)}
    answers = {"0": {item: key.value for item, key in papers["3"].items()}, "1": {"Q1a": -1, "Q2a": math.nan}}
    # Each of four questions fits one of the ten other papers; two students with wrong answers make twenty pairs.
    assert find_resemblances(papers, answers)[0].chance == pytest.approx(20 / 10**4)


def test_one_question_is_never_enough_however_many_parts_it_has():
    papers = {str(n): {f"Q1{part}": Key(n, 0.1) for part in "abcdefgh"} for n in range(300)}
    assert find_resemblances(papers, {"0": dict.fromkeys(papers["0"], 5)}, risk=0.9) == []


def test_spare_papers_let_a_few_versions_be_told_apart():
    generator = random.Random(3)
    versions = [draw(generator, 4)[1] for _ in range(2)]
    papers = {student: versions[at % 2] for at, student in enumerate("WXYZ")}
    answers = {"W": copy(versions[1], range(1, 5))}
    spare = [draw(generator, 4)[1] for _ in range(300)]
    assert find_resemblances(papers, answers) == []
    assert [found.sources for found in find_resemblances(papers, answers, spare_papers=spare)] == [("X", "Z")]


def test_identical_papers_and_an_empty_class_give_nothing():
    assert find_resemblances(dict.fromkeys("XY", keys(1, 40, 0.05)), {"X": {"Q1a": 0.5}}) == []
    assert find_resemblances({}, {}) == []


def test_spares_are_passed_over_only_when_they_could_find_nobody():
    outcomes = set()
    for seed in range(12):
        papers, answers = honest_class(60, seed, questions=4)
        answers["1"] = copy(papers["2"], range(1, seed % 5 + 1))
        needed = spares_needed(papers, answers, 1000)
        # Spares that fit nothing make every fit as rare as it can be.
        found = find_resemblances(papers, answers, spare_papers=[{}] * 940)
        outcomes.add((needed, bool(found)))
    assert {(0, False), (940, True)} <= outcomes
    assert (0, True) not in outcomes
