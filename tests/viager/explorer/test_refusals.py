from dataclasses import replace

import pytest

from exercises import UserError
from viager.explorer.contract import Fields
from viager.explorer.design import MOST_MOVES, MOST_STATES, Design, DesignState, DesignTransition
from viager.explorer.presets import in_language
from viager.explorer.results import solve, solve_by_euler

ALIVE = DesignState("Alive", pays_premium=True)
DESIGN = Design((ALIVE, DesignState("Dead")), (DesignTransition(0, 1, "0.02", "1000"),), age="40", term="20")


def with_force(force, **changes):
    return replace(DESIGN, moves=(DesignTransition(0, 1, force, "1000"),), **changes)


def refusal(action, *arguments):
    with pytest.raises(UserError) as caught:
        action(*arguments)
    assert caught.value.text.fr != caught.value.text.en
    return caught.value.text.en


@pytest.mark.parametrize(
    ("force", "said"),
    [
        ("-0.01", "negative at t = 0."),
        ("0.1 - 0.01t", "negative at t = 10.08"),
        ("1/(50 - age)", "no finite value at t = 10"),
        ("sqrt(5 - t)", "no finite value at t = 5.083"),
        ("e^t", "passes the limit of 20 at t = 3"),
        ("e^(e^(age))", "no finite value"),
        ("9^9^9", "finite real number"),
        ("", "missing"),
        ("0.02y", "Use only: t, x, age"),
        ("__import__('os')", "not"),
        # Between two of the times sampled: the solver meets it.
        ("0.00001/(t - 5.04)^2", "passes the limit of 20 at t = 5.0"),
    ],
)
def test_a_bad_force_is_named_with_the_time_at_which_it_fails(force, said):
    message = refusal(solve, with_force(force))
    assert message.startswith("Force from 0 to 1: ") and said in message


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"term": "0"}, "Term, in years: type a number from 0.1 to 120"),
        ({"age": "t"}, "Age at issue"),
        ({"interest": "5"}, "Force of interest, δ: the value passes the limit of 0.5"),
        ({"interest": "-1"}, "below −0.1"),
        ({"premium_term": "25"}, "Premium term: type a number from 0.1 to 20"),
        ({"states": (replace(ALIVE, lump_sum="1", dates="5; 21"), DesignState(""))}, "Dates of the sum in 0"),
        ({"states": (replace(ALIVE, lump_sum="1", dates="1;" * 41), DesignState(""))}, "40 dates"),
        ({"states": (DesignState(""), DesignState(""), ALIVE)}, "no state that pays the premium"),
        ({"states": (ALIVE,) * (MOST_STATES + 1)}, "at most 6 states"),
        ({"moves": DESIGN.moves * 2}, "twice"),
        ({"moves": (DesignTransition(1, 1, "1"),)}, "to itself"),
    ],
)
def test_a_bad_contract_is_refused_with_its_cure(changes, said):
    assert said in refusal(solve, replace(DESIGN, **changes))


@pytest.mark.parametrize(
    ("force", "step", "said"), [("0.02", "3", "t = 20"), ("2", "1", "too long"), ("0.02", "0", "from 0.008 to 20")]
)
def test_a_bad_step_leaves_the_accurate_answer(force, step, said):
    design = with_force(force, step=step)
    assert said in refusal(solve_by_euler, design)
    assert solve(design).premium == pytest.approx(1000 * float(force))


def test_a_system_too_stiff_to_solve_is_refused_in_both_languages():
    moves = tuple(DesignTransition(0, target, "19 + t/200") for target in (1, 2))
    assert "too large" in refusal(solve, Design((ALIVE, DesignState(""), DesignState("")), moves, "0", "120"))


def test_a_model_grows_to_its_limits_and_no_further():
    assert "add a state" in refusal(DESIGN.with_new_move().with_new_move)
    assert "at least two" in refusal(DESIGN.without_state, 1)
    design = DESIGN
    while len(design.states) < MOST_STATES:
        design = design.with_new_state()
    while len(design.moves) < MOST_MOVES:
        design = design.with_new_move()
    assert "6 states" in refusal(design.with_new_state) and "15 transitions" in refusal(design.with_new_move)
    assert solve(design).premium == pytest.approx(20)


def test_removing_a_state_renumbers_the_transitions_left():
    design = Design(
        (ALIVE, DesignState("b"), DesignState("c")),
        (DesignTransition(0, 1, "1"), DesignTransition(0, 2, "2"), DesignTransition(2, 1, "3")),
        "40",
        "20",
    )
    assert design.without_state(1).moves == (DesignTransition(0, 1, "2"),)


def test_a_change_of_language_keeps_the_meaning_and_what_cannot_be_read():
    design = replace(DESIGN, states=(DesignState("Mine", "1,500", "0.5 +", "1.5, 2"), DesignState("Dead")))
    assert in_language(design, "fr").states == (
        DesignState("Mine", "1\u00a0500", "0.5 +", "1,5; 2"),
        DesignState("Décédé"),
    )


def test_the_reading_shows_that_x_alone_is_constant():
    def how_read(force):
        fields = Fields(with_force(force))
        return fields.of_move(0, "force").how_read(fields.period()).en

    assert how_read("0.001x").endswith("which is 0.04 at all times")
    assert how_read("0.001age").endswith("from 0.04 at issue to 0.06 at the term")
