"""Models and contracts shared by the multi-state tests."""

import json
from math import exp, sin
from pathlib import Path

import numpy as np

from solvers.multistate import Annuity, Contract, LumpSum, MultiStateModel, TransitionBenefit

DATA = Path(__file__).parents[2] / "data"
PUBLISHED = {record["id"]: record["answer"] for record in json.loads((DATA / "published.json").read_text("utf-8"))}
COURSE = {
    name: {part["id"]: part["answer"] for part in example["parts"]}
    for name, example in json.loads((DATA / "answers.json").read_text("utf-8")).items()
}
SICKNESS = MultiStateModel({("a", "m"): 0.04, ("m", "a"): 0.005, ("a", "d"): 0.01, ("m", "d"): 0.02})


def disability(age, recovery=0.1):
    def onset(t):
        return 4e-4 + 3.4674e-6 * exp(0.138155 * (age + t))

    def death(t):
        return 5e-4 + 7.5858e-5 * exp(0.087498 * (age + t))

    return MultiStateModel(
        {("0", "1"): onset, ("1", "0"): lambda t: recovery * onset(t), ("0", "2"): death, ("1", "2"): death}
    )


def random_contract(seed):
    """Two to five states and every kind of payment; constant for even seeds, and varying in time for odd ones."""
    random = np.random.default_rng(seed)

    def rate(low, high):
        level, phase = random.uniform(low, high), random.uniform(0, 6)
        return (lambda t: level * (1 + 0.5 * sin(0.4 * t + phase))) if seed % 2 else level

    states = [f"s{index}" for index in range(2 + seed // 2 % 4)]
    pairs = [(a, b) for a in states for b in states if a != b and ((a, b) == ("s0", "s1") or random.random() < 0.6)]
    term = int(random.integers(6, 11))
    benefits = [
        Annuity("s1", rate(500, 2000)),
        Annuity(states[-1], rate(100, 300), start=2, end=5),
        TransitionBenefit(None, "s1", rate(1000, 9000)),
        TransitionBenefit(*pairs[-1], rate(1000, 9000), start=1, end=4),
        LumpSum("s0", rate(1000, 5000), [3, term]),
        LumpSum("s1", rate(100, 500), [2.5, 3]),
    ]
    return Contract(
        MultiStateModel({pair: rate(0.02, 0.15) for pair in pairs}, states),
        term=term,
        force_of_interest=rate(0.01, 0.06),
        benefits=benefits,
        premiums=[Annuity("s0", rate(1, 2), end=5), LumpSum("s0", 0.5, range(4))],
    )
