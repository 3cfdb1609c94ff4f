"""A term that an exercise teaches must count, and naming more mistakes must move no seed."""

import pytest

from exercises import FACTOR, MONEY, Mistake, Part, make_problem
from grader import audit, grade
from tests.exercises.engine.sample import LESS_ONE, WHY, with_solution

ONLY = Part("only", MONEY, "P", WHY)
RIVAL = Mistake("rival", WHY)


def with_small_term(then=lambda w, answer, term: None, share=1 / 100):
    """On the course's numbers, 1000 plus a term of 0.20, which 0.05% would let go."""

    def solve(g, w):
        term = share * g.fee
        then(w, w.answer("only", g.benefit + term, WHY, mistakes={LESS_ONE: g.benefit / 2}), term)

    return with_solution(solve, ONLY)


def verdict(problem, typed):
    return grade(problem, {"only": typed}, "en")["only"]


def test_the_audit_reports_a_term_and_a_rival_that_pass():
    faults = audit(
        with_small_term(lambda w, answer, term: w.also(answer, mistakes={RIVAL: answer.expression + 0.1})), [1]
    )
    assert faults == [
        "course numbers: mistake 'rival' passes at 'only'",
        r"course numbers: dropping the term 0.01\,e from P passes at 'only'",
    ]


@pytest.mark.parametrize(
    "declare",
    [
        lambda w, answer, term: w.immaterial(term),
        lambda w, answer, term: w.immaterial(answer, parts=["only"]),
        lambda w, answer, term: w.strict(),
    ],
)
def test_a_term_is_declared_immaterial_or_made_to_count(declare):
    assert audit(with_small_term(declare), range(20)) == []


def test_a_strict_tolerance_narrows_only_as_far_as_it_must():
    problem = make_problem(with_small_term(lambda w, *_: w.strict("only")))
    assert 0.05 < problem.keys["only"].tolerance < 0.1
    assert verdict(make_problem(with_small_term()), "1000.00").verdict == "correct"
    assert verdict(problem, "1000.00").verdict != "correct"
    assert make_problem(with_small_term(lambda w, *_: w.strict(), share=1)).keys["only"].tolerance == pytest.approx(
        0.51
    )


def test_a_strict_tolerance_leaves_room_for_five_decimals():
    def solve(g, w):
        w.answer("only", g.benefit * w.step("r", g.fee / 61, FACTOR, WHY) + g.q * 3, WHY)
        w.strict()

    problem = make_problem(with_solution(solve, ONLY))
    assert problem.keys["only"].tolerance == pytest.approx(1000 * 0.000005 + 0.005)
    assert verdict(problem, f"{1000 * round(20 / 61, 5) + 0.0147:.2f}").verdict == "correct"
    assert verdict(problem, f"{1000 * round(20 / 61, 4) + 0.0147:.2f}").verdict == "imprecise"


def test_a_draw_is_made_again_only_if_the_term_cannot_show():
    loose, strict = with_small_term(share=1 / 4000), with_small_term(lambda w, *_: w.strict(), share=1 / 4000)
    redrawn = 0
    for seed in range(40):
        before, after = make_problem(loose, seed).givens, make_problem(strict, seed).givens
        assert after["fee"] > 20  # the term is then over half a cent
        assert after == before or before["fee"] <= 20
        redrawn += after != before
    assert redrawn


def test_what_is_added_with_also_changes_no_draw():
    def more(w, answer, term):
        wide = w.printed("a", 1 / 3, FACTOR, 1)
        w.also(answer, mistakes={RIVAL: answer.expression + 0.001}, routes=[answer.expression * 3 * wide])

    for seed in range(20):
        problem = make_problem(with_small_term(more), seed)
        assert problem.givens == make_problem(with_small_term(), seed).givens
        assert problem.keys["only"].tolerance > 0.1 * problem.keys["only"].answer
        assert RIVAL not in [trap.mistake for trap in problem.keys["only"].traps]


def test_also_refuses_what_a_replay_could_not_follow():
    with pytest.raises(TypeError, match="only use the steps before it"):
        make_problem(with_small_term(lambda w, answer, term: w.also(answer, mistakes={RIVAL: answer + 1})))
    with pytest.raises(TypeError, match="takes the result of a step"):
        make_problem(with_small_term(lambda w, answer, term: w.also(term)))
