"""One life and two independent lives are cases of the general Markov contract: two solvers, one answer."""

import random

import pytest

from solvers.interest import Interest
from solvers.life import CONTINUOUS, JointLife, LastSurvivor, Makeham, order_probability
from solvers.multistate import Annuity, Contract, LumpSum, MultiStateModel, TransitionBenefit
from solvers.policy import Policy


def same(value):
    return pytest.approx(value, rel=1e-7)


def random_life(chance):
    """A Makeham law, an age, and the force written out as a function of time."""
    a, b, c = chance.uniform(0, 0.003), chance.uniform(1e-5, 5e-5), chance.uniform(1.08, 1.1)
    age = chance.randint(40, 70)
    return Makeham(a, b, c), age, lambda t: a + b * c ** (age + t)


@pytest.mark.parametrize("continuous", [True, False], ids=["continuous premiums", "yearly premiums"])
@pytest.mark.parametrize("seed", range(3))
def test_two_states_are_one_life(seed, continuous):
    chance = random.Random(seed)
    law, age, force = random_life(chance)
    term, delta = chance.randint(12, 30), chance.uniform(0.01, 0.08)
    paying, on_death, at_term = chance.randint(5, term), chance.uniform(1e4, 1e5), chance.uniform(1e4, 1e5)
    policy = Policy(
        law.at(Interest.from_force(delta)),
        age,
        term=term,
        death_benefit=on_death,
        maturity_benefit=at_term,
        premium_term=paying,
        premium_frequency=CONTINUOUS if continuous else 1,
        benefit_frequency=CONTINUOUS,
    )
    contract = Contract(
        MultiStateModel({("alive", "dead"): force}),
        term=term,
        force_of_interest=delta,
        benefits=[TransitionBenefit("alive", "dead", on_death), LumpSum("alive", at_term, [term])],
        premiums=[Annuity("alive", end=paying) if continuous else LumpSum("alive", 1, range(paying))],
    ).priced("alive")

    assert contract.model.probability("alive", "alive", term) == same(law.survival(age, term))
    assert contract.premium == same(policy.net_premium)
    for time in (1, 3.4, paying, term - 0.5, term):
        assert contract.reserve("alive", time) == same(policy.reserve(time))


@pytest.mark.parametrize("seed", range(3))
def test_four_states_are_two_independent_lives(seed):
    chance = random.Random(seed)
    (law_x, age_x, mu_x), (law_y, age_y, mu_y) = random_life(chance), random_life(chance)
    term, delta = chance.randint(15, 35), chance.uniform(0.01, 0.08)
    x, y, basis = law_x.life(age_x), law_y.life(age_y), law_x.at(Interest.from_force(delta))
    both, either = JointLife(x, y), LastSurvivor(x, y)
    model = MultiStateModel({("both", "x"): mu_y, ("both", "y"): mu_x, ("x", "none"): mu_x, ("y", "none"): mu_y})

    def value(*benefits):
        return Contract(model, term=term, force_of_interest=delta, benefits=benefits).benefit_value("both")

    assert model.probability("both", "both", term) == same(both.survival(term))
    assert model.probability("both", "none", term) == same(either.failure(term))
    assert model.path_probability(["both", "x", "none"], term) == same(order_probability(x, y, order=2, term=term))

    assert value(Annuity("both")) == same(basis.annuity_continuous(both, term))
    assert value(*map(Annuity, ("both", "x", "y"))) == same(basis.annuity_continuous(either, term))
    assert value(LumpSum("both", 1, range(term))) == same(basis.annuity_due(both, term))
    assert value(Annuity("y")) == same(basis.reversionary_annuity(x, y, term, frequency=CONTINUOUS))

    assert value(TransitionBenefit("both", None)) == same(basis.insurance(both, term, frequency=CONTINUOUS))
    assert value(TransitionBenefit(None, "none")) == same(basis.insurance(either, term, frequency=CONTINUOUS))
    for order, move in ((1, ("both", "y")), (2, ("x", "none"))):
        contingent = basis.contingent_insurance(x, y, term, order=order, frequency=CONTINUOUS)
        assert value(TransitionBenefit(*move)) == same(contingent)
