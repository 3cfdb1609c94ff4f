"""Mark a simulated class with `viager grade`, copying check and workbook included, then ten times the class.

Run: python benchmarks/marking.py [--students 1000] [--small-only] [--keep DIR]    (Linux or macOS)
"""

import argparse
import csv
import os
import random
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from exercises import load_bank
from viager.sets import Item, load_issued

QUESTIONS = 10
TARGET_SECONDS = 10
TARGET_MEGABYTES = 500
TARGET_GROWTH = 12


class Cost(NamedTuple):
    wall: float
    cpu: float
    megabytes: float


def run(*arguments: object) -> Cost:
    """One command in a process of its own, start-up included."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, "-m", "viager", *map(str, arguments)], stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"viager {' '.join(map(str, arguments))} failed.")
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes)


def typed(item: Item, chance: random.Random) -> str:
    """Seven answers in ten are right, two wrong, and the rest blank or, rarely, unreadable."""
    luck = chance.random()
    if luck > 0.9:
        return "see paper" if luck > 0.995 else ""
    if isinstance(item.answer, str):
        return item.answer if luck < 0.7 else "1"
    return f"{item.answer * (1 if luck < 0.7 else chance.uniform(0.7, 1.3)):.7g}"


def prepare(folder: Path, students: int) -> None:
    """Exercises from across the bank, with all their parts and other numbers for each student."""
    ids = [exercise.id for exercise in load_bank()]
    folder.mkdir(parents=True, exist_ok=True)
    chosen = ids[:: len(ids) // QUESTIONS][:QUESTIONS]
    (folder / "set.toml").write_text("".join(f'[[question]]\nexercise = "{id}"\n' for id in chosen))
    (folder / "roster.csv").write_text("student,name\n" + "".join(f"{n:06},Student {n}\n" for n in range(students)))
    run("issue", folder / "set.toml", "--roster", folder / "roster.csv", "--out", folder)
    issued, chance = load_issued(folder), random.Random(1)
    with (folder / "responses.csv").open("w", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(["student", *issued.items])
        rows.writerows([paper.owner, *(typed(item, chance) for item in paper.items)] for paper in issued.papers)
    print(f"{students:,} students, {len(issued.items)} items of {', '.join(chosen)}", flush=True)


def measure(students: int, root: Path) -> Cost:
    folder = root / str(students)
    if not (folder / "responses.csv").exists():
        prepare(folder, students)
    with TemporaryDirectory() as out:
        cost = run("grade", folder, folder / "responses.csv", "--out", out)
    print(f"{students:6} students {cost.wall:7.1f} s  {cost.cpu:7.1f} s of CPU  {cost.megabytes:6.0f} MB", flush=True)
    return cost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=1000)
    parser.add_argument("--small-only", action="store_true", help="skip the class ten times as large")
    parser.add_argument("--keep", type=Path, help="keep the issued sets and responses here, for the next run")
    options = parser.parse_args()
    with TemporaryDirectory() as scratch:
        root = options.keep or Path(scratch)
        small = measure(options.students, root)
        print(f"Targets for 1,000: {TARGET_SECONDS} s and {TARGET_MEGABYTES} MB")
        met = small.cpu <= TARGET_SECONDS and small.megabytes <= TARGET_MEGABYTES
        if not options.small_only:
            growth = measure(10 * options.students, root).cpu / small.cpu
            print(f"Ten times the class takes {growth:.1f} times the CPU; the target is {TARGET_GROWTH}")
            met &= growth <= TARGET_GROWTH
    raise SystemExit(0 if met else "A target is missed.")


if __name__ == "__main__":
    main()
