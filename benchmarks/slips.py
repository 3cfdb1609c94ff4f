"""What a wrong answer costs to diagnose, and how often a mere guess gets an explanation."""

import random
import statistics
import sys
import time
from collections import Counter
from typing import NamedTuple

from practice import report

from exercises import Exercise, load_bank, make_problem
from exercises.engine.keys import NumberKey
from grader import Verdict, grade
from grader.changed_keys import with_key
from grader.slips.candidates import plan_for
from grader.tables.garbage_collection import collection_paused

SEEDS = range(1, 21)
GUESSES = 2
SPREAD = 0.3


class Outcome(NamedTuple):
    """`planned` says that the search met a new shape of solution, and had to plan it first."""

    milliseconds: float
    verdict: Verdict
    planned: bool


def guessed(exercise: Exercise, seed: int, chance: random.Random) -> list[Outcome]:
    """Each guess meets a problem solved afresh, with its key frozen as an issued paper's is."""
    drawn, outcomes = make_problem(exercise, seed), []
    for part, key in drawn.keys.items():
        for _ in range(GUESSES if isinstance(key, NumberKey) and key.answer and not key.kind.whole else 0):
            problem = with_key(make_problem(exercise, None, drawn.givens), part, key.answer, key.tolerance)
            typed = f"{key.answer * chance.uniform(1 - SPREAD, 1 + SPREAD):.{key.decimals}f}"
            plans = plan_for.cache_info().misses
            with collection_paused():  # as timeit does
                start = time.perf_counter()
                verdict = grade(problem, {part: typed}, "en")[part].verdict
                elapsed = time.perf_counter() - start
            outcomes.append(Outcome(1000 * elapsed, verdict, plan_for.cache_info().misses > plans))
    return outcomes


def main() -> int:
    chance = random.Random(1)
    outcomes = [each for exercise in load_bank() for seed in SEEDS for each in guessed(exercise, seed, chance)]
    times = sorted(each.milliseconds for each in outcomes if each.verdict is not Verdict.CORRECT)
    verdicts = Counter(each.verdict for each in outcomes)
    explained = (verdicts[Verdict.MISTAKE] + verdicts[Verdict.IMPRECISE]) / len(outcomes)
    median, spread = statistics.median(times), statistics.quantiles(times, n=100)
    print(f"{len(outcomes):,} guesses: {', '.join(f'{count:,} {verdict}' for verdict, count in verdicts.items())}")
    print(f"percentiles 10, 90 and 99: {spread[9]:.2f}, {spread[89]:.2f} and {spread[98]:.1f} ms")
    for planned, name in ((True, "with planning"), (False, "already planned")):
        some = [each.milliseconds for each in outcomes if each.planned == planned]
        print(f"{name}: {len(some):,}, median {statistics.median(some):.2f} ms, slowest {max(some):.1f} ms")
    met = [
        report("a wrong answer, median", f"{median:.2f} ms", "1 ms", median <= 1),
        report("a wrong answer, slowest", f"{times[-1]:.1f} ms", "20 ms", times[-1] <= 20),
        report("guesses explained", f"{explained:.1%}", "3%", explained <= 0.03),
    ]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
