"""SymPy's closed forms and equations against the numerical solver."""

import pytest
import sympy
from pytest import approx

from solvers import InputError
from solvers.multistate import Annuity, Contract, MultiStateModel, TransitionBenefit
from solvers.multistate.symbolic import (
    backward_equations,
    force_values,
    forward_equations,
    t,
    thiele_equations,
    transition_probabilities,
)
from tests.solvers.multistate.cases import COURSE, SICKNESS, disability, random_contract

PERMANENT = MultiStateModel({("0", "1"): 0.03, ("0", "2"): 0.01, ("1", "2"): 0.06})
EQUAL_EXITS = MultiStateModel({("0", "1"): 0.1, ("1", "2"): 0.1, ("2", "3"): 0.1})
TWO_LIVES = MultiStateModel({("0", "1"): 0.02, ("0", "2"): 0.03, ("1", "3"): 0.04, ("2", "3"): 0.025})
TWO_LOOPS = MultiStateModel({("0", "1"): 0.1, ("1", "0"): 0.3, ("1", "2"): 0.07, ("2", "3"): 0.2, ("3", "2"): 0.11})


@pytest.mark.parametrize(
    ("model", "numbers"),
    [(model, True) for model in (SICKNESS, PERMANENT, EQUAL_EXITS, TWO_LIVES, TWO_LOOPS)]
    + [(model, False) for model in (SICKNESS, PERMANENT, TWO_LIVES)],
)
def test_closed_forms_equal_the_matrix_exponential(model, numbers):
    for source in model.states[:2]:
        forms = transition_probabilities(model, source, numbers=numbers)
        values = [float(form.right.subs(force_values(model)).subs(t, 7)) for form in forms.values()]
        assert values == approx(model.transition_matrix(7)[model.index(source)], abs=1e-12)


def test_the_forward_equations_of_the_course():
    for source in "am":
        names = {f"p{source}{state}": sympy.Symbol(f"p_{source}_{state}") for state in "amd"}
        for state, equation in zip("amd", forward_equations(SICKNESS, source), strict=True):
            expected = sympy.sympify(COURSE["2.8"][f"d_{source}{state}"], names, rational=True)
            assert sympy.expand(equation.right.subs(force_values(SICKNESS)) - expected) == 0


def assert_slopes(equations, model, curve, time, **others):
    """The equations give the slope of `curve`, which maps a time to the value of each left side."""
    generator, size = model.generator(time), range(len(model.states))
    known = {f"mu_{row}_{column}": generator[row, column] for row in size for column in size} | others
    known |= {equation.left.name: value for equation, value in zip(equations, curve(time), strict=True)}
    slopes = [float(e.right.subs({symbol: known[symbol.name] for symbol in e.right.free_symbols})) for e in equations]
    assert slopes == approx((curve(time + 1e-3) - curve(time - 1e-3)) / 2e-3, rel=1e-5, abs=1e-7)


@pytest.mark.parametrize("seed", [3, 5, 6])
def test_the_equations_give_the_slopes_of_the_numerical_solutions(seed):
    model = random_contract(seed).model
    assert_slopes(forward_equations(model, "s1"), model, lambda time: model.transition_matrix(time)[1], 2)
    backward = backward_equations(model, "s1")
    assert_slopes(backward, model, lambda time: model.transition_matrix(6 - time, start=time)[:, 1], 2)
    benefits = [Annuity("s1", 3), TransitionBenefit("s0", "s1", 20)]
    contract = Contract(model, term=6, force_of_interest=0.04, benefits=benefits, premiums=[Annuity("s0", 2)])
    payments = {"delta": 0.04, "B_1": 3, "S_0_1": 20, "P_0": 2}
    assert_slopes(thiele_equations(contract), model, lambda time: contract.reserves([time]).values[0], 2, **payments)


def test_latex_is_in_the_notation_of_the_course():
    assert forward_equations(SICKNESS, "a")[0].latex() == (
        r"\frac{d}{dt}\,{}_{t}p_{x}^{aa} = {}_{t}p_{x}^{am}\,\mu_{x+t}^{ma}"
        r" - {}_{t}p_{x}^{aa}\,\left(\mu_{x+t}^{am} + \mu_{x+t}^{ad}\right)"
    )
    staying = transition_probabilities(PERMANENT, "0", digits=4)["0"]
    assert staying.latex(decimal_comma=True) == r"{}_{t}p_{x}^{00} = e^{- 0{,}04\,t}"


def test_names_of_states_never_reach_the_latex():
    model = MultiStateModel({(r"\href{x}", "$"): 0.1})
    assert forward_equations(model, r"\href{x}")[1].latex() == (
        r"\frac{d}{dt}\,{}_{t}p_{x}^{01} = {}_{t}p_{x}^{00}\,\mu_{x+t}^{01}"
    )


CYCLE = MultiStateModel({("0", "1"): 0.1, ("1", "2"): 0.2, ("2", "0"): 0.3})


@pytest.mark.parametrize(
    ("model", "options", "message"),
    [
        (disability(60), {}, "constant forces"),
        (CYCLE, {}, "No simple closed form"),
        (CYCLE, {"numbers": False}, "in symbols"),
        (TWO_LOOPS, {"numbers": False}, "in symbols"),
        (MultiStateModel({("0", str(n)): 0.1 for n in range(1, 9)}), {}, "limited to 6 states"),
        (PERMANENT, {"digits": 0}, "digits"),
    ],
)
def test_closed_forms_out_of_reach_are_refused(model, options, message):
    with pytest.raises(InputError, match=message):
        transition_probabilities(model, "0", **options)
