"""What a practising student waits for: a variant, a verdict, and the command's start."""

import statistics
import subprocess
import sys
import time
import timeit
from collections.abc import Callable

import sympy
from commands import report
from sympy.core.cache import clear_cache

from exercises import Exercise, Problem, Wording, load_bank, make_problem
from exercises.engine.keys import FormulaKey
from grader import Verdict, grade

SEEDS = range(1, 101)


def seconds(job: Callable[[], object], calls: int) -> float:
    return statistics.median(timeit.repeat(job, number=calls, repeat=5)) / calls


def variant_seconds(exercise: Exercise) -> float:
    """The mean, so that seeds that are drawn again many times count in full."""
    start = time.perf_counter()
    for seed in SEEDS:
        make_problem(exercise, seed)
    return (time.perf_counter() - start) / len(SEEDS)


def formula_ratio(problem: Problem, part: str, key: FormulaKey) -> float:
    """Against `simplify` on the same pair: the key, and the key multiplied out as a student might leave it."""
    names = {variable.name: sympy.Symbol(variable.name) for variable in key.step.variables}
    answer = sympy.sympify(Wording(problem, "en").shown(key), locals=names, rational=True)
    rewritten = sympy.expand(answer) if sympy.expand(answer) != answer else sympy.factor(answer)
    typed = str(rewritten)
    assert grade(problem, {part: typed}, "en")[part].verdict is Verdict.CORRECT, typed

    def simplify() -> None:
        clear_cache()
        sympy.simplify(sympy.sympify(typed, locals=names) - sympy.sympify(key.answer, locals=names))

    return seconds(simplify, 1) / seconds(lambda: grade(problem, {part: typed}, "en"), 50)


def main() -> int:
    bank = load_bank()
    times = {exercise.id: 1000 * variant_seconds(exercise) for exercise in bank}
    median, slowest = statistics.median(times.values()), max(times, key=times.__getitem__)

    rider = make_problem(bank["2.14"])
    right = 1e6 * seconds(lambda: grade(rider, {"premium": "6204.21"}, "en"), 2000)

    problems = [make_problem(exercise) for exercise in bank]
    ratios = [
        formula_ratio(p, part, key) for p in problems for part, key in p.keys.items() if isinstance(key, FormulaKey)
    ]
    ratio = statistics.median(ratios)

    command = [sys.executable, "-m", "viager", "solve", "2.11"]
    start = seconds(lambda: subprocess.run(command, check=True, capture_output=True), 1)

    spread = f"from {min(ratios):.0f} to {max(ratios):.0f}"
    met = [
        report(f"a variant, median of {len(bank)} exercises", f"{median:.2f} ms", "2 ms", median <= 2),
        report(f"a variant, slowest exercise ({slowest})", f"{times[slowest]:.1f} ms", "20 ms", times[slowest] <= 20),
        report("a plain number, right", f"{right:.1f} µs", "20 µs", right <= 20),
        report(
            f"a formula, median of {len(ratios)}", f"{ratio:.0f} times SymPy's speed ({spread})", "100", ratio >= 100
        ),
        report("viager solve 2.11", f"{start:.2f} s", "1 s", start < 1),
    ]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
