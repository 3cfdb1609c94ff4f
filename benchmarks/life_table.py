"""Build the Standard Ultimate table, then the whole life premium and all reserves at age 40, beside two peers.

Needs the `benchmarks` extra, which has IPython because actuarialmath imports it without declaring it.
"""

import math
import sys
import time
from collections.abc import Callable

import numpy as np
import pyliferisk
from actuarialmath import SULT

from solvers.life import Makeham
from solvers.policy import Policy

A, B, C, INTEREST = 0.00022, 2.7e-6, 1.124, 0.05
FIRST_AGE, LAST_AGE, AGE = 20, 130, 40
DURATIONS = range(71)  # to age 110: the peers close their tables at 130, which moves the oldest reserves
ROUNDS, SECONDS_A_ROUND = 7, 0.15
TOLERANCE = 1e-9

Values = list[float]


def with_viager() -> Values:
    table = Makeham(A, B, C, first_age=FIRST_AGE).table(FIRST_AGE)
    policy = Policy(table.at(INTEREST), AGE, death_benefit=1)
    return [policy.net_premium, *policy.reserves()[: len(DURATIONS)]]


def with_pyliferisk() -> Values:
    per_mille = [1000 * -math.expm1(-A - B * C**age * (C - 1) / math.log(C)) for age in range(FIRST_AGE, LAST_AGE)]
    table = pyliferisk.Actuarial(lx=[], qx=[], nt=[FIRST_AGE, *per_mille, 1000], i=INTEREST)
    premium = pyliferisk.Ax(table, AGE) / pyliferisk.aax(table, AGE)
    return [premium, *(pyliferisk.Ax(table, AGE + t) - premium * pyliferisk.aax(table, AGE + t) for t in DURATIONS)]


def with_actuarialmath() -> Values:
    table = SULT(i=INTEREST)
    return [table.net_premium(AGE), *(table.net_policy_value(AGE, t=t) for t in DURATIONS)]


def seconds_a_call(job: Callable[[], Values]) -> float:
    calls, start = 0, time.process_time()
    while (elapsed := time.process_time() - start) < SECONDS_A_ROUND:
        job()
        calls += 1
    return elapsed / calls


def main() -> int:
    peers = {"pyliferisk": (with_pyliferisk, 2), "actuarialmath": (with_actuarialmath, 50)}
    jobs = [with_viager, *(job for job, _ in peers.values())]
    # The rounds alternate, so that a busy moment weighs on all three alike.
    ours, *theirs = np.median([[seconds_a_call(job) for job in jobs] for _ in range(ROUNDS)], axis=0)
    print(f"{'viager':14}{1000 * ours:8.3f} ms")
    all_met = True
    for (name, (job, target)), seconds in zip(peers.items(), theirs, strict=True):
        gap = max(abs(a - b) for a, b in zip(with_viager(), job(), strict=True))
        met = seconds / ours >= target and gap <= TOLERANCE
        all_met &= met
        print(
            f"{name:14}{1000 * seconds:8.3f} ms   viager is {seconds / ours:.1f} times as fast (target {target}); "
            f"largest difference {gap:.0e} (target {TOLERANCE:.0e}): {'met' if met else 'MISSED'}"
        )
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
