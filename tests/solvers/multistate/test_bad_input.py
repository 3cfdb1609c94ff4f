"""Whatever makes no sense is refused with its cause, after a bounded amount of work."""

from itertools import count
from math import exp, inf, log, nan, sin

import pytest

from solvers import InputError
from solvers.multistate import Annuity, Contract, Euler, LumpSum, MultiStateModel, TransitionBenefit
from tests.solvers.multistate.cases import SICKNESS


def life(force):
    return MultiStateModel({("a", "d"): force})


def contract(model=SICKNESS, **changes):
    return Contract(model, **{"term": 10, "force_of_interest": 0.05, "benefits": [Annuity("a")], **changes})


@pytest.mark.parametrize(
    ("force", "message"),
    [
        (-0.1, "must be at least 0,"),
        (nan, "must be a finite number"),
        (inf, "must be a finite number"),
        (1e6, "must be at most"),
        (10**400, "too large"),
        ("0.1", "must be a number"),
        (lambda t: 0.1 - 0.01 * t, "at time .* must be at least 0,"),
        (lambda t: nan, "must be a finite number"),
        (lambda t: None, "must be a number"),
        (lambda t: (5 - t) ** 0.5, "must be a number"),
        (lambda t: log(5 - t) ** 2, "cannot be computed"),
        (lambda t: exp(t * t), "must be at most|cannot be computed"),
        (lambda t: 0.01 / (t - 7.77) ** 2, "must be at most"),
        (lambda t: 1 / (40 - t), "must be at most"),
        (lambda t: 900.0, "too stiff"),
        (lambda t: 1 + sin(1e5 * t), "changes too fast"),
    ],
)
def test_a_bad_force_is_refused_by_both_directions(force, message):
    for solve in (lambda: life(force).probability("a", "d", 40), lambda: contract(life(force), term=40).reserve("a")):
        with pytest.raises(InputError, match=message):
            solve()


def test_the_work_before_a_refusal_is_bounded_however_many_forces_there_are():
    calls = count()

    def force(t):
        next(calls)
        return 1 + sin(1e5 * t)

    states = [str(index) for index in range(20)]
    model = MultiStateModel({(a, b): force for a in states for b in states if a != b})
    with pytest.raises(InputError, match="changes too fast"):
        model.transition_matrix(40)
    assert next(calls) < 300_000


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: MultiStateModel({}), "at least one state"),
        (lambda: MultiStateModel([0.1]), "dictionary"),
        (lambda: MultiStateModel({"ad": 0.1}), "pair of states"),
        (lambda: MultiStateModel({(0, 1): 0.1}), "must be some text"),
        (lambda: MultiStateModel({("a", "a"): 0.1}), "to itself"),
        (lambda: MultiStateModel({("a", "d"): 0.1}, ["a", "a", "d"]), "named twice"),
        (lambda: MultiStateModel({("a", "d"): 0.1}, ["a", "b"]), "no state 'd'"),
        (lambda: MultiStateModel({("a", str(n)): 0.1 for n in range(20)}), "states are too many"),
        (lambda: SICKNESS.probability("a", "x", 1), "no state 'x'; the states are 'a', 'm', 'd'"),
        (lambda: SICKNESS.probability("a", "d", -1), "years must be at least 0,"),
        (lambda: SICKNESS.probability("a", "d", 1, method="euler"), r"Euler\(step\)"),
        (lambda: SICKNESS.probability("a", "d", 1, method=Euler(0.3)), "do not land on time 1"),
        (lambda: SICKNESS.probability("a", "d", 100, method=Euler(1e-5)), "would take over"),
        (lambda: life(3).probability("a", "d", 2, method=Euler(1)), "too long"),
        (lambda: SICKNESS.transition_matrix(1, equations="up"), "'forward' or 'backward'"),
        (lambda: SICKNESS.probabilities("a", []), "At least one time"),
        (lambda: SICKNESS.probabilities("a", 5), "must be a list"),
        (lambda: SICKNESS.probabilities("a", count()), "too many"),
        (lambda: SICKNESS.path_probability([], 1), "at least one state"),
        (lambda: SICKNESS.path_probability(["a", "a"], 1), "follow itself"),
        (lambda: SICKNESS.matrices_by_transitions(1, 1.5), "whole number"),
        (lambda: SICKNESS.matrices_by_transitions(1, 10_000), "must be at most"),
        (lambda: Euler(0), "step must be at least"),
        (lambda: Euler(1, "middle"), "'earlier' or 'later'"),
        (lambda: Annuity("a", nan), "must be a finite number"),
        (lambda: Annuity("a", start=5, end=2), "end must be at least 5"),
        (lambda: contract(model="life"), "needs a MultiStateModel"),
        (lambda: contract(term=-1), "term must be at least 0,"),
        (lambda: contract(benefits=Annuity("a")), "must be a list"),
        (lambda: contract(benefits=[100]), "A payment is"),
        (lambda: contract(benefits=[Annuity("x")]), "no state 'x'"),
        (lambda: contract(benefits=[TransitionBenefit("d", "a")]), "no such transition"),
        (lambda: contract(benefits=[LumpSum("a", 1, [11])]), "after the term"),
        (lambda: contract(benefits=[LumpSum("a", 1, [2.5])]).reserve("a", method=Euler(1)), "land on time 2.5"),
        (lambda: contract(benefits=[Annuity("a", lambda t: exp(9 * t))]).reserve("a"), "annuity .* must be at most"),
        (lambda: contract(force_of_interest=lambda t: nan).reserve("a"), "interest at time .* finite"),
        (lambda: contract(force_of_interest=-1, term=1000).reserve("a"), "without bound"),
        (lambda: contract(force_of_interest=5).retrospective_reserve("a", 10), "too great"),
        (lambda: contract().reserve("a", 11), "after the term"),
        (lambda: contract().equivalence_premium("a"), "never pay"),
        (lambda: contract(premiums=[Annuity("a")]).equivalence_premium("d"), "never pay"),
        (lambda: contract(life(lambda t: 0.1), term=inf), "must be finite"),
        (lambda: contract(life(0), term=inf, force_of_interest=0).reserve("a"), "no finite value"),
    ],
)
def test_nonsense_is_refused_with_its_cause(call, message):
    with pytest.raises(InputError, match=message):
        call()
