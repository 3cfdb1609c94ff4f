import pytest

from exercises import FACTOR, MONEY, Mistake, Part, UserError, load_bank, make_problem
from tests.exercises.engine.sample import ANNUITY, SAMPLE, WHY, with_solution

A = 10 + 1 / 300
ONLY = Part("only", MONEY, "P", WHY)


def test_answers_are_exact_though_the_table_is_rounded():
    assert make_problem(SAMPLE).keys["premium"].answer == pytest.approx(1000 / A, rel=1e-14)


def test_tolerance_sums_what_rounding_can_do():
    keys = make_problem(SAMPLE).keys
    from_table = 1000 / A - 1000 / (A + 0.005)
    assert keys["premium"].tolerance == pytest.approx(from_table + 0.005)
    # The table, the premium to the cent and the step to six digits fall short of 0.05%.
    assert keys["double"].rounding == pytest.approx(2 * (from_table + 0.005 + 0.0005))
    assert keys["double"].tolerance == pytest.approx(5e-4 * 2 * (1000 / A + 20))


def test_a_probability_is_measured_by_its_smaller_side_and_a_count_is_exact():
    keys = make_problem(SAMPLE).keys
    assert keys["survival"].decimals == 6
    assert keys["survival"].tolerance == pytest.approx(5e-4 * 0.0049)
    assert keys["years"].tolerance == 0


def test_a_route_widens_the_tolerance_to_its_own_rounding():
    def solve(g, w):
        a = w.printed("a", A, FACTOR, 2)
        w.answer("only", 1000 + a, WHY, routes=[1000 + 201 * a - 200 * A])

    assert make_problem(with_solution(solve, ONLY)).keys["only"].tolerance == pytest.approx(201 * 0.005 + 0.005)


def test_a_factor_jotted_down_to_four_decimals_is_allowed_for():
    def solve(g, w):
        third = w.step("f", g.benefit / 3000, FACTOR, WHY)
        w.answer("only", 100_000 * third - 32_000, WHY)

    key = make_problem(with_solution(solve, ONLY)).keys["only"]
    assert key.tolerance == pytest.approx(100_000 * (1 / 3 - 0.3333) + 0.005)


def test_a_mistake_reaches_later_parts():
    traps = {trap.mistake.id: trap.value for trap in make_problem(SAMPLE).keys["double"].traps}
    assert traps == pytest.approx({"less_one": 2 * (1000 / (A - 1) + 20), "no_fee": 2000 / A})


def test_a_mistake_too_close_is_drawn_again_or_left_undiagnosed():
    def solve(g, w):
        w.answer("only", g.benefit, WHY, mistakes={Mistake("near", WHY): g.benefit + 4})

    exercise = with_solution(solve, ONLY)
    assert all(make_problem(exercise, seed).givens["benefit"] < 4000 for seed in range(30))
    assert make_problem(exercise, givens={"benefit": 5000}).keys["only"].traps == []


def test_a_draw_that_rounding_spoils_is_refused_with_the_reason():
    def solve(g, w):
        w.answer("only", w.printed("a", A, FACTOR, 2) - 10, WHY)

    with pytest.raises(UserError, match=r"rounding moves 'only' by more than 0\.5%"):
        make_problem(with_solution(solve, ONLY), 1)


def test_a_figure_that_is_not_printed_cannot_be_used():
    with pytest.raises(LookupError, match=r"a_\{51\}"):
        make_problem(with_solution(lambda g, w: w.excerpt("", [50], [ANNUITY])[ANNUITY, 51], ONLY))


def test_givens_set_by_hand_leave_the_rest_of_the_draw_alone():
    assert make_problem(SAMPLE, 3, {"fee": 11.5}).givens == {**make_problem(SAMPLE, 3).givens, "fee": 11.5}


def test_errata_apply_to_the_course_numbers_only():
    assert make_problem(SAMPLE, givens={"x": 50}).errata
    assert not make_problem(SAMPLE, givens={"x": 51}).errata


@pytest.mark.parametrize(
    ("givens", "reason"),
    [
        ({"benfit": 1}, "Did you mean 'benefit'"),
        ({"q": 1.2}, "'q' must be between 0 and 1"),
        ({"fee": -1}, "'fee' cannot be negative"),
        ({"x": 40.5}, "whole number"),
        ({"x": 10**400}, "between 1 and 100"),
        ({"fee": float("nan")}, "must be a number"),
        ({"fee": True}, "must be a number"),
        ({"fee": [1]}, "must be a number"),
        ({"fee": 2000}, "The fee is too high"),
        ({"fee": 0}, "divides by zero"),
    ],
)
def test_senseless_givens_are_refused_with_the_reason(givens, reason):
    with pytest.raises(UserError, match=reason):
        make_problem(SAMPLE, givens=givens)


def test_a_list_keeps_its_length():
    with pytest.raises(UserError, match="list of 2 numbers"):
        make_problem(load_bank()["2.21"], givens={"q1_single": [0.1]})
