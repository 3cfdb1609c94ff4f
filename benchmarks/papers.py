"""Issue and print a class's papers with the two commands, then do so for ten times the class.

Run: python benchmarks/papers.py [--papers 100] [--small-only]    (Linux or macOS)
"""

import argparse
import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from typing import NamedTuple

from exercises import load_bank

QUESTIONS = 10
TARGET_SECONDS_PER_PAPER = 0.12
TARGET_GROWTH = 12
TARGET_MEGABYTES = 2000


class Cost(NamedTuple):
    wall: float
    cpu: float
    megabytes: float


def run(*arguments: object) -> Cost:
    """One command in a process of its own, start-up included. The memory is its largest process's."""
    command = [sys.executable, "-m", "viager", *map(str, arguments)]
    with TemporaryFile() as said:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=said, stderr=said)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            said.seek(0)
            raise SystemExit(f"viager {arguments[0]} failed:\n{said.read().decode(errors='replace')}")
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes)


def report(what: str, measured: float, target: float, unit: str) -> bool:
    met = measured <= target
    print(f"{what}: {measured:,.1f} {unit} (target {target:,g} {unit}): {'met' if met else 'MISSED'}")
    return met


def spread_exercises() -> list[str]:
    ids = [exercise.id for exercise in load_bank()]
    exercises = [ids[index * len(ids) // QUESTIONS] for index in range(QUESTIONS)]
    print("Exercises, evenly spaced through the bank, with all their parts:", *exercises)
    return exercises


def measure(papers: int, exercises: list[str]) -> Cost:
    with TemporaryDirectory() as name:
        folder = Path(name)
        questions, roster, issued = folder / "set.toml", folder / "roster.csv", folder / "issued"
        questions.write_text("".join(f'[[question]]\nexercise = "{exercise}"\n' for exercise in exercises))
        roster.write_text("student,name\n" + "".join(f"{n:06},Student {n}\n" for n in range(papers)))
        costs = {
            "issue": run("issue", questions, "--roster", roster, "--out", issued),
            "print": run("export", issued, "--format", "pdf", "--out", folder / "papers.pdf"),
        }
    walls, cpus, memories = zip(*costs.values(), strict=True)
    total = Cost(sum(walls), sum(cpus), max(memories))
    for step, cost in (costs | {"both": total}).items():
        print(f"{papers:6} papers  {step:6}{cost.wall:7.1f} s  {cost.cpu:7.1f} s of CPU  {cost.megabytes:6.0f} MB")
    return total


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--papers", type=int, default=100)
    parser.add_argument("--small-only", action="store_true", help="skip the class ten times as large")
    options = parser.parse_args()
    papers, exercises = options.papers, spread_exercises()
    small = measure(papers, exercises)
    large = None if options.small_only else measure(10 * papers, exercises)
    met = [report(f"{papers:,} papers issued and printed", small.wall, TARGET_SECONDS_PER_PAPER * papers, "s")]
    if large:
        met.append(report("Ten times the class", large.wall / small.wall, TARGET_GROWTH, "times as long"))
    met.append(report("Peak memory", (large or small).megabytes, TARGET_MEGABYTES, "MB"))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
